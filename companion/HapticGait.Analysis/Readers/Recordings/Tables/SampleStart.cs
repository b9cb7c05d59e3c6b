using System.Globalization;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Finds the line that opens a sample from how the lines are laid out. A monitor is opened at any moment, so a
/// capture's first line need not be one.
/// </summary>
internal static class SampleStart
{
    /// <summary>Lines whose times are apart by this share of a sample's period belong to two samples.</summary>
    private const double LeastPauseShare = 0.75;

    /// <summary>The places in a run of lines that lie outside every sensor's heading and axes.</summary>
    public static int[] Possible(PrintedLine[] run)
    {
        int[] places = Narrowed([.. Enumerable.Range(0, run.Length)], at =>
            !Before(at).IsHeading && !SensorsOf(Before(at)).Intersect(SensorsOf(run[at])).Any());
        return Narrowed(places, at =>
            !run[at].Labels.Take(1).SelectMany(Vocabulary.Words).Any(one => one is "y" or "z"));

        PrintedLine Before(int at) => run[(at + run.Length - 1) % run.Length];

        static IEnumerable<(Role, string)> SensorsOf(PrintedLine line) => line.Labels.Select(Vocabulary.Read)
            .Where(column => column.IsMotion).Select(column => (column.Role, column.Device));
    }

    /// <summary>Those of the possible places that a time, a rule or a blank line points to. Never empty.</summary>
    /// <param name="runs">Each time that the run of lines came.</param>
    /// <param name="afterBlanks">The lines that follow a blank one.</param>
    public static int[] Likely(PrintedLine[][] runs, HashSet<PrintedLine> afterBlanks)
    {
        int period = runs[0].Length;
        PrintedLine[][] alike = [.. Enumerable.Range(0, period).Select(at => Array.ConvertAll(runs, run => run[at]))];
        int[] places = Narrowed(Possible(runs[0]), ByClocks([.. alike.Select(LeadingClockOf)]));
        places = Narrowed(places, at =>
            2 * alike[at].Count(afterBlanks.Contains) > runs.Length || runs[0][(at + period - 1) % period].IsRule);
        return Narrowed(places, ByClocks([.. alike.Select(StampsOf)]));
    }

    /// <summary>The time or count that the sketch prints first on these lines of one shape, if it does.</summary>
    private static double[]? LeadingClockOf(PrintedLine[] alike)
    {
        if (alike[0].Labels is not [string label, ..])
        {
            return null;
        }

        double[] values = [.. alike.Select(line => double.Parse(line.Values[0], CultureInfo.InvariantCulture))];
        bool isClock = Vocabulary.Read(label).Role is Role.Time or Role.Counter
            || (alike[0].Values.Length % 3 != 0 && Headerless.Rises(values, isFirst: false));
        return isClock ? values : null;
    }

    private static int[] Narrowed(int[] places, Predicate<int> test) =>
        Array.FindAll(places, test) is { Length: > 0 } passed ? passed : places;

    private static double[]? StampsOf(PrintedLine[] alike)
    {
        TimeText times = new();
        return alike[0].Time == "" ? null : [.. alike.Select(line => times.TryRead(line.Time, out double time)
            || double.TryParse(line.Time, CultureInfo.InvariantCulture, out time) ? time : double.NaN)];
    }

    /// <summary>A sample opens with the only line that has a clock, or else with the line after a pause.</summary>
    /// <param name="clocks">For each place, its time in each run; null if its line has none.</param>
    private static Predicate<int> ByClocks(double[]?[] clocks) => at =>
    {
        if (clocks[at] is not double[] own)
        {
            return false;
        }

        double[]? earlier = clocks[..at].LastOrDefault(clock => clock is not null);
        double pauses = earlier is null
            ? own.Skip(1).Zip(clocks.Last(clock => clock is not null)!, (time, before) => time - before).Sum()
            : own.Zip(earlier, (time, before) => time - before).Skip(1).Sum();
        return pauses > LeastPauseShare * (own[^1] - own[0]);
    };
}
