using System.Diagnostics;
using System.Text;
using HapticGait.Analysis;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Recordings.Streams;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;

namespace HapticGait.Cli.Live;

/// <summary>Runs the core on lines of text as they arrive, and ends the cues when they stop coming.</summary>
internal sealed class TextRun(LineSource source, JsonLines lines, SessionFolder? folder, CancellationToken stop)
{
    /// <summary>After this many, only every thousandth bad line is told of.</summary>
    private const int MostWarnings = 20;

    /// <summary>More lines than any sample is printed on.</summary>
    private const int MostLinesToASample = 16;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromMicroseconds(SafetyLimits.LongestSilenceUs);

    /// <summary>Null until the first lines have been understood.</summary>
    private Action? _stall;
    private long _sampleAt;
    private int _linesSinceSample;
    private long _warnings;

    /// <summary>
    /// Walks a synthetic walker through the same code and prints nothing, since the first run of any code is slow.
    /// </summary>
    public static void WarmUp(ProfileFile profile, Script script)
    {
        using StringWriter text = new();
        WalkPlan plan = new() { DurationS = 9, StandS = 0.5, RateHz = 50 };
        OwnForm.Write(new SyntheticWalker(plan).Samples(), Channels.Gyro | Channels.Acc, isSynthetic: true, text);
        using LineSource walk = new("warm-up", () => new MemoryStream(Encoding.ASCII.GetBytes(text.ToString())));
        new TextRun(walk, new(TextWriter.Null, () => { }), null, default).Run(new(), _ => profile, script);
    }

    /// <summary>Gives one line on what was read; null if it was stopped before anything could be.</summary>
    /// <param name="options">What the user says of the lines.</param>
    /// <param name="profileAt">The profile, given the placement that the lines' tool implies.</param>
    /// <param name="script">What people do meanwhile.</param>
    public string? Run(ReadOptions options, Func<Placement?, ProfileFile> profileAt, Script script)
    {
        SampleStream stream = new(source.Name, options, NextLine, Warn);
        try
        {
            Recording recording = stream.Settle();
            SampleSource origin = new(SourceKind.Stream, source.Name)
            {
                AbsentAxes = SignalFlaws.Flat & ~(SignalFlaws)recording.Channels,
            };
            using HostSession session =
                new(profileAt(recording.Placement), script, origin, recording.IsSynthetic, lines, folder);
            _stall = session.Stall;
            stream.OnFlaws = session.Presume;
            stream.OnWrongRate = session.DoubtClock;
            stream.OnMend = () => session.Note(recording.Omissions);
            StreamPace pace = new(() => source.LastLine, LineSource.NowS)
            {
                OnWrongRate = session.DoubtClock,
                OnGap = message => Warn($"{source.Name}: {message}"),
            };
            foreach ((Sample sample, bool isLate) in
                pace.Watch(stream.Samples(), recording.Table?.Clocks[0], recording.LastUs))
            {
                session.Process(sample, isLate);
                (_sampleAt, _linesSinceSample) = (Stopwatch.GetTimestamp(), 0);
            }

            session.Note(recording.Omissions);
            return recording.Describe();
        }
        catch (InputException) when (stop.IsCancellationRequested && stream.FirstLines.Count == 0)
        {
            return null;
        }
        catch (InputException error) when (_stall is null && folder is not null && stream.FirstLines.Count > 0)
        {
            string path = Path.Combine(folder.FullName, "unread.txt");
            File.WriteAllLines(path, stream.FirstLines);
            throw new InputException($"{error.Message} Its lines are kept in {path}.", error);
        }
        finally
        {
            if (source.Failure is string failure)
            {
                lines.Write("warning", ("message", $"{source.Name}: {failure}"));
            }
        }
    }

    /// <summary>Lines that are waiting are no stall, unless many of them give no sample.</summary>
    private string? NextLine()
    {
        if (source.IsFile)
        {
            return source.Next(Timeout.InfiniteTimeSpan, stop);
        }

        TimeSpan left = LongestSilence - Stopwatch.GetElapsedTime(_sampleAt);
        if (++_linesSinceSample > MostLinesToASample && left < TimeSpan.Zero)
        {
            _stall?.Invoke();
        }

        string? line = source.Next(left > TimeSpan.Zero ? left : TimeSpan.Zero, stop);
        if (line is null && !source.HasEnded && !stop.IsCancellationRequested)
        {
            _stall?.Invoke();
            line = source.Next(Timeout.InfiniteTimeSpan, stop);
        }

        return line;
    }

    private void Warn(string message)
    {
        if (++_warnings <= MostWarnings || _warnings % 1000 == 0)
        {
            string count = _warnings < MostWarnings ? "" : $" That makes {_warnings} warnings; not all are shown.";
            lines.Write("warning", ("message", message + count));
        }
    }
}
