using System.Numerics;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Settles whether the gyro's line belongs with the accelerometer's before it or after it. The more the layout tells,
/// the more it takes of the motion to overrule it. The wrong pair puts a stride's length off by some percent.
/// </summary>
internal static class LinePairing
{
    public const string ByMotion = "the two sensors' lines were paired by how their motion fits";

    private const string Unsure =
        "nothing shows for sure which line opens a sample, so lengths may be some 4% off";

    /// <summary>A sensor's own filters may delay one half, so the wrong pair can fit a little better.</summary>
    private const double PlainGain = 1.06;

    /// <summary>Two minutes at 100 Hz, since a wearer may stand at first.</summary>
    private const int SurveyedRows = 12_000;

    /// <summary>More than any sample's lines take.</summary>
    private const int TailBytes = 4096;

    /// <summary>The table as it is, or with its samples opened by the other sensor's line.</summary>
    /// <param name="table">Has a column for each of the sample's numbers, and then one for its stamp.</param>
    /// <param name="sample">Its lines.</param>
    /// <param name="tableOf">Makes another such table.</param>
    public static Table Settled(Table table, PrintedSample sample, Func<PrintedSample, Column[], Table> tableOf)
    {
        Column[] gyro = [.. table.Columns.Where(column => column.Role == Role.Gyro).Take(3)];
        Column[] acc = [.. table.Columns.Where(column => column.Role is Role.Acc or Role.Linear)
            .OrderBy(column => column.Device != gyro.FirstOrDefault()?.Device).Take(3)];
        if (gyro.Length < 3 || acc.Length < 3)
        {
            return table;
        }

        (Column[] first, Column[] second) = gyro[0].Index < acc[0].Index ? (gyro, acc) : (acc, gyro);
        int opener = SampleStart.Possible(sample.Lines)
            .LastOrDefault(at => ValuesBefore(at) > first[^1].Index && ValuesBefore(at) <= second[0].Index);
        if (opener == 0)
        {
            return table;
        }

        double gain = PairingFit.GainOf(
            [.. table.NumbersOf([.. gyro, .. acc], SurveyedRows).Select(row => (VectorAt(row, 0), VectorAt(row, 3)))],
            first == acc ? 1 : -1);

        // A sketch mostly waits between two samples, so a capture is seldom cut inside one at both of its ends.
        double needed = sample switch
        {
            { HasSureStart: true } => PlainGain * PlainGain,
            { BeginsTheCapture: true } when EndsWith(table.File, sample) => PlainGain,
            _ => 1,
        };
        if (gain > needed)
        {
            (int moved, int count) = (ValuesBefore(opener), sample.Whole.Values.Length);
            Column[] columns = [.. table.Columns[moved..count], .. table.Columns[..moved], .. table.Columns[count..]];
            table = tableOf(
                new([.. sample.Lines[opener..], .. sample.Lines[..opener]]),
                [.. columns.Select((column, index) => column with { Index = index })]);
        }

        if (gain >= needed / PlainGain)
        {
            table.Pairing = gain > Math.Max(needed, PlainGain) ? ByMotion : Unsure;
        }
        else if (!sample.HasSureStart)
        {
            table.Pairing = ByMotion;
        }

        return table;

        int ValuesBefore(int line) => sample.Lines.Take(line).Sum(one => one.Values.Length);

        static Vector3 VectorAt(double[] row, int at) => new((float)row[at], (float)row[at + 1], (float)row[at + 2]);
    }

    /// <summary>A stream's end is not known, and is taken to be whole.</summary>
    private static bool EndsWith(RecordingFile file, PrintedSample sample)
    {
        if (file.Feed is not null)
        {
            return true;
        }

        using StreamReader text = file.OpenText();

        // An even place keeps UTF-16 in step.
        text.BaseStream.Position = Math.Max(0, file.Length - TailBytes) & ~1;
        return Lines.Each(file.Name, text, 0).Select(PrintedLine.Of)
            .Where(line => !line.IsBlank).TakeLast(sample.Lines.Length).Select(line => line.Shape)
            .SequenceEqual(sample.Lines.Select(line => line.Shape));
    }
}
