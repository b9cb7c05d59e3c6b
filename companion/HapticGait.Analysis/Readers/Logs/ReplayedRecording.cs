using System.Globalization;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Logs;

/// <summary>
/// The text of a <see cref="VirtualMark"/>: a recording's name, and then a line for each thing that is wrong with it.
/// The virtual sensor samples a recording anew and adds noise, which hides its gaps, rate, clipping and stuck axes from
/// the core. So the log carries them.
/// </summary>
internal static class ReplayedRecording
{
    private const string Absent = "absent", Flawed = "flawed", Mistimed = "mistimed", Note = "note";

    /// <summary>These keep the text within one block. Flaws after the last span are joined to it.</summary>
    private const int LongestName = 200, MostSpans = 150, MostNotes = 6, LongestNote = 400;

    /// <summary>The stride that holds a gap has its middle within this time of it.</summary>
    private const long AroundGapUs = 1_500_000;

    /// <summary>The board learns a wrong gyro bias from an unseen flaw, and needs this long to recover.</summary>
    private const long LingersUs = 6_000_000;

    /// <param name="name">The recording's.</param>
    /// <param name="simulated">What the core made of the recording itself.</param>
    /// <param name="samples">The recording's.</param>
    /// <param name="beginsUs">When it began in the session. If unknown, each flaw spoils every stride.</param>
    public static string Describe(string name, Session simulated, IEnumerable<Sample> samples, long? beginsUs)
    {
        List<FlawedSpan> spans = [.. SpansOfStrides(simulated), .. LongGaps(samples)];
        int kept = beginsUs is null ? 0 : Math.Min(spans.Count, MostSpans);
        long shiftUs = (beginsUs ?? 0) - samples.FirstOrDefault().TimeUs;
        List<string> lines = [Line(name, LongestName)];
        lines.AddRange(spans.Take(kept).Select(span => Invariant(
            $"{(span.IsMistimed ? Mistimed : Flawed)} {(int)span.Flaws} {Ms(span.FromUs)} {Ms(span.ToUs)}")));
        if (kept < spans.Count)
        {
            SignalFlaws rest = spans.Skip(kept).Aggregate(SignalFlaws.None, (all, span) => all | span.Flaws);
            long fromMs = beginsUs is null ? 0 : Ms(spans.Skip(kept).Min(span => span.FromUs));
            lines.Add(Invariant($"{Flawed} {(int)rest} {fromMs} {int.MaxValue}"));
        }

        if (simulated.AbsentAxes != SignalFlaws.None)
        {
            lines.Add(Invariant($"{Absent} {(int)simulated.AbsentAxes}"));
        }

        lines.AddRange(simulated.Notes.Take(MostNotes).Select(note => $"{Note} {Line(note, LongestNote)}"));
        return string.Join('\n', lines);

        long Ms(long timeUs) => (long)Math.Clamp(((double)timeUs + shiftUs) / 1000, 0, int.MaxValue);
    }

    public static string NameIn(string text) => text.Split('\n')[0];

    /// <summary>Gives the virtual board's session the recording's flaws. An unknown line is passed over.</summary>
    public static void Tell(string text, Session session)
    {
        foreach (string line in text.Split('\n').Skip(1))
        {
            string[] words = line.Split(' ');
            int[] numbers = [.. words.Skip(1).Select(
                word => int.TryParse(word, CultureInfo.InvariantCulture, out int number) ? number : 0)];
            switch (words[0], numbers)
            {
                case (Note, [_, ..]):
                    session.Notes.Add($"In the recording that was replayed: {line[(Note.Length + 1)..]}");
                    break;
                case (Absent, [int axes]):
                    session.AbsentAxes = (SignalFlaws)axes & SignalFlaws.Flat;
                    ExcuseAbsentAxes(session);
                    break;
                case (Flawed or Mistimed, [int flaws, int fromMs, int toMs]):
                    Spoil(session, new((SignalFlaws)flaws, words[0] == Mistimed, fromMs * 1000L, toMs * 1000L));
                    break;
                default:
                    break;
            }
        }
    }

    private static string Line(string text, int most) => text[..Math.Min(text.Length, most)].Replace('\n', ' ');

    /// <summary>The board may find a stride that the recording's own run did not, so spans leave no holes.</summary>
    private static List<FlawedSpan> SpansOfStrides(Session session)
    {
        List<FlawedSpan> spans = [];
        foreach (SessionStride stride in session.Strides)
        {
            FlawedSpan next = new(stride.Flaws, stride.Marks.HasFlag(StrideMarks.Gap), stride.StartUs, long.MaxValue);
            if (spans.Count == 0)
            {
                spans.Add(next with { FromUs = long.MinValue });
            }
            else if ((spans[^1].Flaws, spans[^1].IsMistimed) != (next.Flaws, next.IsMistimed))
            {
                spans[^1] = spans[^1] with { ToUs = next.FromUs };
                spans.Add(next);
            }
        }

        return spans.FindAll(span => span.Flaws != SignalFlaws.None || span.IsMistimed);
    }

    /// <summary>Such a gap ends the recording's own walk, but the virtual sensor draws a line across it.</summary>
    private static IEnumerable<FlawedSpan> LongGaps(IEnumerable<Sample> samples)
    {
        long? lastUs = null;
        foreach (Sample sample in samples)
        {
            if (sample.TimeUs - lastUs > Sampling.LongestGapUs)
            {
                yield return new(SignalFlaws.Gap, true, lastUs!.Value - AroundGapUs, sample.TimeUs + AroundGapUs);
            }

            lastUs = sample.TimeUs;
        }
    }

    /// <summary>The virtual sensor has six axes, so the core takes a recording's absent ones for a fault.</summary>
    private static void ExcuseAbsentAxes(Session session)
    {
        for (int i = 0; i < session.Strides.Count; i++)
        {
            SessionStride stride = session.Strides[i];
            session.Strides[i] = stride with { Flaws = stride.Flaws & ~SignalFlaws.SensorsDisagree };
        }
    }

    private static void Spoil(Session session, FlawedSpan span)
    {
        for (int i = 0; i < session.Strides.Count; i++)
        {
            SessionStride stride = session.Strides[i];
            long middleUs = stride.StartUs + (long)(stride[Measure.StrideTimeS] * 0.5e6);
            if (span.Spoils(middleUs))
            {
                bool isMistimed = span.IsMistimed && middleUs < span.ToUs;
                StrideMarks marks = stride.Marks | (isMistimed ? StrideMarks.Gap : StrideMarks.None);
                session.Strides[i] = stride.Spoiled(span.Flaws) with { Marks = marks };
            }
        }

        for (int i = 0; i < session.Steps.Count; i++)
        {
            SessionStep step = session.Steps[i];
            session.Steps[i] = span.Spoils(step.TimeUs) ? step.Spoiled(span.Flaws) : step;
        }
    }

    private readonly record struct FlawedSpan(SignalFlaws Flaws, bool IsMistimed, long FromUs, long ToUs)
    {
        public bool Spoils(long timeUs) => timeUs >= FromUs && timeUs - LingersUs < ToUs;
    }
}
