using System.Numerics;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Finds samples that were taken steadily and stamped as they arrived, in bursts, and has a <see cref="SteadyLine"/>
/// even their times.
/// </summary>
internal static class ArrivalStamps
{
    public const int FewestRows = 100;

    /// <summary>A punctual packet holds no more rows than fit its time, but for this share of one.</summary>
    public const double MostCrowdedSteps = 0.5;

    /// <summary>Stamps are bunched if this share of their steps are under this share of the usual one.</summary>
    private const double LeastShortShare = 0.15, BriefStep = 0.8;

    /// <summary>As shares of the usual step: the longest inside a burst, and the shortest pause.</summary>
    private const double ShortStep = 0.6, LongStep = 1.3;

    /// <summary>Most punctual packets fill their time to within this share.</summary>
    private const double EvenShare = 0.05;

    /// <summary>The step that was found may be too long by this share.</summary>
    private const double MostStepError = 0.005;

    /// <summary>Up to this share of the steps between bursts may hold a real gap.</summary>
    private const double MostLossyShare = 0.3;

    /// <summary>
    /// After so many steady steps, a pause and then so many rows in a bunch show that bursts have begun.
    /// </summary>
    private const int SteadyRows = 8, BunchRows = 3;
    private const double PauseSteps = 2.5;

    /// <summary>The usual step is the mean of about this many.</summary>
    private const int AveragedSteps = 256;

    /// <summary>
    /// The time from one sample to the next in the stamps' unit, and whether the bursts are punctual packets. Null if
    /// the stamps are steady, or uneven because the samples themselves were.
    /// </summary>
    /// <param name="rows">A recording's first rows. One with no time shares its predecessor's.</param>
    public static (double Step, bool IsPunctual)? Survey(Reading[] rows)
    {
        rows = [.. Filled(rows)];
        if (rows.Length < FewestRows)
        {
            return null;
        }

        var steps = rows.Zip(rows.Skip(1), (a, b) => (Time: b.Time - a.Time, Change: Change(a, b))).ToArray();
        double rough = SamplePeriod.Roughly(rows);
        var brief = Array.FindAll(steps, one => one.Time >= 0 && one.Time < BriefStep * rough);
        var lengthy = Array.FindAll(steps, one => one.Time > LongStep * rough);
        if (brief.Length < LeastShortShare * steps.Length || lengthy.Length == 0)
        {
            return null;
        }

        rows = [.. ResentRows.Dropped(rows, new())];
        if (SamplePeriod.Of(rows) is not (> 0 and double step))
        {
            return null;
        }

        if (ArePunctual(rows, step))
        {
            return (step, true);
        }

        // Rows that differ cannot have been taken at one moment.
        if (brief.Count(one => one.Time == 0 && one.Change > 0) >= LeastShortShare * steps.Length)
        {
            return (step, false);
        }

        // Across a real gap the readings change by more, and across a repeated row not at all. Here neither is so.
        double longer = lengthy.Average(one => one.Time) / brief.Average(one => one.Time);
        double mostRatio = Math.Min(Math.Sqrt(longer), lengthy.Length < FewestRows ? 3 : 2);
        return UsualChange(lengthy) < mostRatio * UsualChange(brief) ? (step, false) : null;

        static double UsualChange((double Time, double Change)[] some) => some.Select(one => one.Change).Order()
            .Take((int)Math.Ceiling((1 - MostLossyShare) * some.Length)).Average();
    }

    /// <summary>Evens stamps that come in bursts from the start.</summary>
    /// <param name="readings">With times in seconds.</param>
    /// <param name="line">Knows the step.</param>
    /// <param name="omissions">Is told what was done.</param>
    public static IEnumerable<Reading> Even(IEnumerable<Reading> readings, SteadyLine line, Omissions omissions)
    {
        omissions.Mend("the time stamps came in bursts, and were evened");
        return line.Even(ResentRows.Dropped(Filled(readings), omissions));
    }

    /// <summary>
    /// Passes on steady stamps as they are, and evens all from the first burst on. Only a row after a pause waits.
    /// </summary>
    public static IEnumerable<Reading> EvenOnceBunched(
        IEnumerable<Reading> readings, double stepS, bool isLive, Omissions omissions)
    {
        List<Reading> bunch = [];
        (double lastS, int steady) = (double.NaN, 0);
        using IEnumerator<Reading> rows = readings.GetEnumerator();
        while (bunch.Count < BunchRows && rows.MoveNext())
        {
            Reading row = rows.Current;
            if (bunch.Count > 0)
            {
                if (row.Time - bunch[^1].Time is >= 0 and double sinceS && sinceS < ShortStep * stepS
                    && Change(bunch[^1], row) > 0)
                {
                    bunch.Add(row);
                    continue;
                }

                foreach (Reading alone in bunch)
                {
                    yield return alone;
                }

                lastS = bunch[^1].Time;
                bunch.Clear();
            }

            double steps = (row.Time - lastS) / stepS;
            if (steady >= SteadyRows && steps > PauseSteps)
            {
                bunch.Add(row);
                continue;
            }

            bool isSteady = Math.Abs(steps - 1) < 1 - ShortStep;
            steady = isSteady ? Math.Min(steady + 1, 2 * SteadyRows) : Math.Max(steady - 2, 0);
            stepS *= isSteady ? 1 + ((steps - 1) / AveragedSteps) : 1;
            lastS = row.Time;
            yield return row;
        }

        IEnumerable<Reading> rest = bunch.Count < BunchRows
            ? bunch
            : Even(bunch.Concat(Remaining(rows)), new(stepS, AveragedSteps, isLive, omissions, lastS), omissions);
        foreach (Reading row in rest)
        {
            yield return row;
        }
    }

    public static IEnumerable<T> Remaining<T>(IEnumerator<T> rows)
    {
        while (rows.MoveNext())
        {
            yield return rows.Current;
        }
    }

    /// <summary>
    /// Whether rows share stamps only as a coarse clock or punctual packets make them. A loss gives a packet's rows too
    /// much time until the next stamp, but only a late stamp gives them too little.
    /// </summary>
    private static bool ArePunctual(Reading[] rows, double step)
    {
        // The first packet may be the end of one.
        KeyValuePair<double, int>[] packets = [.. rows.CountBy(row => row.Time).OrderBy(one => one.Key).Skip(1)];
        (double Span, double Filled)[] spans =
            [.. packets.Zip(packets.Skip(1), (a, b) => (b.Key - a.Key, a.Value * step))];

        // Under a coarse clock, a sampler that wavers puts a few more rows in one tick than in the next.
        double tick = spans.Select(one => one.Span).DefaultIfEmpty().Min();
        bool ticks = spans.All(one => Math.Abs(Math.IEEERemainder(one.Span, tick)) < 1e-3 * tick);
        double mostCrowded = Math.Max(MostCrowdedSteps * step, ticks ? EvenShare * tick : 0);

        // Packets that each come a little early, until one misses the link's turn, are not punctual either.
        double ahead = 0;
        foreach ((double span, double filled) in spans.TakeWhile(_ => ahead <= mostCrowded + step))
        {
            ahead = Math.Max(0, ahead + ((1 - MostStepError) * filled) - span);
        }

        return ahead <= mostCrowded + step && packets.Length < (1 - LeastShortShare) * rows.Length
            && 2 * spans.Count(one => Math.Abs(one.Span - one.Filled) < EvenShare * one.Filled) >= spans.Length
            && spans.All(one => one.Filled - one.Span <= mostCrowded);
    }

    public static double Change(Reading a, Reading b) =>
        (a.Gyro, b.Gyro) == default ? Vector3.Distance(a.Acc, b.Acc) : Vector3.Distance(a.Gyro, b.Gyro);

    private static IEnumerable<Reading> Filled(IEnumerable<Reading> rows)
    {
        double time = double.NaN;
        foreach (Reading row in rows.SkipWhile(row => double.IsNaN(row.Time)))
        {
            time = double.IsNaN(row.Time) ? time : row.Time;
            yield return row with { Time = time };
        }
    }
}
