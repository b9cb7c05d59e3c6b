using System.Text.RegularExpressions;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Names the columns of a table that has no header, as Axivity's tools write: a time, two triples and perhaps slow
/// readings such as a temperature. An accelerometer averages to gravity and a walking leg's gyro to nothing, which
/// tells the two apart in any unit.
/// </summary>
internal static class Headerless
{
    private const int SurveyedRows = 30_000, MostColumns = 16;

    /// <summary>Some strides, at any usual rate.</summary>
    private const int RowsAveraged = 500;

    /// <summary>
    /// An accelerometer's <see cref="Steadiness"/> is above the first, and a gyro's under the second.
    /// </summary>
    private const double LeastOfAcc = 0.4, MostOfGyro = 0.25;

    private const string Skip = "skip";

    /// <summary>A date alone, or with no seconds, as a spreadsheet may save it.</summary>
    private static readonly Regex Date = new(@"^\d{1,4}[-./]\w{1,9}[-./]\d{1,4}(?: \d\d?:\d\d(?: [AP]M)?)?$");
    private static readonly Tool Judged = new("table with no header (columns told by gravity)", "");

    /// <summary>Null unless the physics leaves one answer.</summary>
    public static Table? Find(RecordingFile file, string[] head)
    {
        var commonest = Dialect.All
            .SelectMany(way => head.Select(line => CellsOf(way, line)).Where(IsRow).Select(row => (way, row.Length)))
            .CountBy(shape => shape).OrderByDescending(shape => shape.Value).FirstOrDefault();
        if (commonest is not { Value: > 0, Key: (Dialect dialect, int width) })
        {
            return null;
        }

        // Titles may come first. A line as wide as the rows and with no number is a header that we cannot read.
        int first = Array.FindIndex(head, line => CellsOf(dialect, line).Length == width);
        return !CellsOf(dialect, head[first]).Any(Numbers.IsNumber)
            ? null
            : Named(width, names => new(file, head, first, dialect, Judged,
                [.. names.Select((name, index) => Vocabulary.Read(index, name, "", Role.None))]));
    }

    /// <summary>Null unless the physics leaves one answer.</summary>
    /// <param name="width">How many columns have no name.</param>
    /// <param name="tableOf">Makes the table with these names for them.</param>
    public static Table? Named(int width, Func<string[], Table> tableOf)
    {
        if (width is < 3 or > MostColumns)
        {
            return null;
        }

        string[] names = [.. Enumerable.Repeat(Skip, width)];
        Table unnamed = tableOf(names);
        Column[] columns = unnamed.Columns[..width];
        Column[] numeric = Array.FindAll(columns, one => IsMostly(unnamed.CellsOf(one), Numbers.IsNumber));
        double[][] rows = [.. unnamed.NumbersOf(numeric, SurveyedRows)];
        if (rows.Length < RowsAveraged / 2)
        {
            return null;
        }

        Dictionary<int, double[]> values = numeric.Index()
            .ToDictionary(one => one.Item.Index, one => Array.ConvertAll(rows, row => row[one.Index]));
        int[] dates =
            [.. columns.Where(one => IsMostly(unnamed.CellsOf(one), TimeText.IsTime)).Select(one => one.Index)];
        int[] rising = [.. values.Keys.Where(at => Rises(values[at], isFirst: at == 0))];
        foreach (int at in dates.Concat(rising))
        {
            bool counts = rising.Contains(at) && IsMostly(Steps(values[at]), step => step == 1);
            names[at] = counts && (dates.Length + rising.Length > 1 || unnamed.RateHz > 0) ? "counter" : "time";
        }

        // With no column to spare, a quiet one is a stuck axis, which is told later.
        int[] readings = [.. values.Keys.Except(rising)];
        int[] lively = [.. readings.Where(at => IsLively(values[at]))];
        bool isBare = readings.Length == 3 || (readings.Length, lively.Length) is (6, > 3);
        int[][] triples =
            [.. (isBare ? readings : lively).Chunk(3).TakeWhile(triple => triple is [int x, _, int z] && z == x + 2)];

        // A magnetometer is steady too. One triple could be many things, so it needs a date or a stated rate as well.
        int[][] swinging = [.. triples.Where(triple => Steadiness(Of(triple)) < MostOfGyro)];
        int[][] steady = [.. triples.Where(triple => Steadiness(Of(triple)) > LeastOfAcc
            && ((isBare && triples.Length == 2) || IsGravity(Of(triple)))
            && (swinging.Length == 0 || FeelsMotion(Of(triple))))];
        bool isAlone = (isBare ? readings : lively).Length == 3 && (dates.Length > 0 || unnamed.RateHz > 0);
        if (steady.Length != 1 || !(isAlone || swinging.Length == 1))
        {
            return null;
        }

        foreach ((string sensor, int[] triple) in swinging.Select(one => ("gyro", one)).Append(("acc", steady[0])))
        {
            Array.ForEach(triple, at => names[at] = $"{sensor}_{"xyz"[at - triple[0]]}");
        }

        return tableOf(names);

        double[][] Of(int[] triple) => Array.ConvertAll(triple, at => values[at]);
    }

    /// <summary>
    /// Whether a column is a clock or a count. The first column may be a coarse clock, which often waits.
    /// </summary>
    public static bool Rises(double[] values, bool isFirst) => values.Length > 2 && values[^1] != values[0]
        && (isFirst
            ? Steps(values).Count(step => step > 0) > 2 * Steps(values).Count(step => step < 0)
                && IsMostly(Steps(values), step => step >= 0)
            : IsMostly(Steps(values), step => step > 0));

    private static IEnumerable<double> Steps(double[] values) => values.Zip(values.Skip(1), (a, b) => b - a);

    private static bool IsMostly<T>(IEnumerable<T> all, Func<T, bool> test) =>
        all.Select(one => test(one) ? 1.0 : 0).DefaultIfEmpty().Average() >= 0.9;

    private static string[] CellsOf(Dialect dialect, string line) =>
        [.. dialect.Split(line).Reverse().SkipWhile(cell => cell == "").Reverse()];

    private static bool IsRow(string[] cells) => cells.Count(Numbers.IsNumber) >= 3
        && cells.All(cell => cell == "" || Numbers.IsNumber(cell) || TimeText.IsTime(cell) || Date.IsMatch(cell));

    /// <summary>A temperature or a battery seldom changes, or only by a small share of itself.</summary>
    private static bool IsLively(double[] values)
    {
        double mean = values.Average();
        return 5 * Steps(values).Count(step => step != 0) > values.Length
            && values.Average(value => Math.Abs(value - mean)) > 0.03 * Math.Abs(mean);
    }

    private static bool IsGravity(double[][] axes)
    {
        double size = Enumerable.Range(0, axes[0].Length).Average(row => SizeAt(axes, row));
        return Unit.OfAcc.Any(unit => size * unit.Size is > 0.84 and < 2);
    }

    /// <summary>A phone's gravity alone, or a direction, keeps its size however the leg moves.</summary>
    private static bool FeelsMotion(double[][] axes)
    {
        double[] sizes = [.. Enumerable.Range(0, axes[0].Length).Select(row => SizeAt(axes, row))];
        return sizes.Max() > 1.05 * sizes.Min();
    }

    private static double SizeAt(double[][] axes, int row) => Math.Sqrt(axes.Sum(axis => axis[row] * axis[row]));

    /// <summary>A triple's mean over its usual size: 1 if it never changes, and 0 if it only swings.</summary>
    private static double Steadiness(double[][] axes)
    {
        double[] shares = [.. Enumerable.Range(0, axes[0].Length).Chunk(RowsAveraged).Select(rows =>
            Math.Sqrt(axes.Sum(axis => Math.Pow(rows.Average(row => axis[row]), 2)))
            / rows.Average(row => SizeAt(axes, row))).Order()];

        // A gyro's bias is steady too while the wearer stands, so the livelier part of the recording decides.
        return shares[shares.Length / 4];
    }
}
