using System.Globalization;
using System.Numerics;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>A row's time and channels, at first in the file's own units.</summary>
internal record struct Reading(double Time, int Line, Vector3 Gyro, Vector3 Acc, float Heel)
{
    public readonly int AxesChangedFrom(in Reading other) => Changes(Gyro, other.Gyro) + Changes(Acc, other.Acc);

    public static int Changes(Vector3 a, Vector3 b) =>
        (a.X == b.X ? 0 : 1) + (a.Y == b.Y ? 0 : 1) + (a.Z == b.Z ? 0 : 1);
}

/// <summary>A column that adds to one of a sample's seven channels.</summary>
internal readonly record struct Feed(Column Column, int Channel, double Weight = 1);

/// <summary>The columns of one device that are filled in the same rows and share a time column.</summary>
/// <param name="Device">Whose they are.</param>
/// <param name="Time">A time or a counter. Without one, rows are counted.</param>
/// <param name="Feeds">The channels.</param>
internal sealed record Track(DevicePart Device, Column? Time, Feed[] Feeds)
{
    /// <summary>Past any reading in any unit, and well within a float.</summary>
    private const double LargestValue = 1e9;

    public Table Table => Device.Table;

    /// <summary>Whether other sensors' readings fill the rows between its own.</summary>
    public bool SharesRows { get; init; }

    public bool HasDates => Time is not null && Table.CellsOf(Time).Any(TimeText.IsTime);

    /// <summary>The time is NaN where a row has none.</summary>
    public IEnumerable<Reading> Read(Omissions omissions, Action<double>? progress = null)
    {
        TimeText? dates = HasDates ? new() : null;
        double[] channels = new double[7];
        long rowNumber = 0;
        RaggedRows ragged = new(omissions);
        foreach (Rows row in Table.Body(progress))
        {
            ragged.SettleLast(rowNumber);
            if (Device.Mark is var (naming, mark)
                && !row[naming.Index].SequenceEqual(mark) && !row[naming.Index].IsEmpty)
            {
                continue;
            }

            if (row[0] is PrintedSample.LostRows && Table.Tool == Tool.SerialMonitor)
            {
                // They keep their turns, so that counted time shows the gap.
                int lost = int.Parse(row[1], CultureInfo.InvariantCulture);
                rowNumber += lost;
                omissions.Drop("that the board's log says it lost", row.Line, lost);
                continue;
            }

            double time = rowNumber;
            Column? unread = ReadCells(row, dates, channels, ref time, out Column? empty);
            bool fits = row.Count >= Table.LeastWidth && (row.Count <= Table.Width || row.FilledCount <= Table.Width);
            if ((unread is not null || !fits) && !HasValue(row))
            {
                omissions.Drop("that held only text", row.Line);
                continue;
            }

            rowNumber++;
            bool isCut = unread?.Index == row.Count - 1 && IsHalfANumber(row[unread.Index]);
            if ((!fits || isCut) && Table.File.Feed is null)
            {
                ragged.Add(Misread(row, fits ? unread : null), row.Line, isShort: fits || row.Count < Table.LeastWidth);
            }
            else if (!fits || unread is not null)
            {
                Table.Refuse(row.Line, Misread(row, fits ? unread : null), omissions);
            }
            else if (empty is null)
            {
                yield return new Reading(
                    time,
                    row.Line,
                    new((float)channels[0], (float)channels[1], (float)channels[2]),
                    new((float)channels[3], (float)channels[4], (float)channels[5]),
                    (float)channels[6]);
            }
            else if (!SharesRows)
            {
                omissions.Drop($"with no {empty.Name}", row.Line);
            }
        }

        ragged.End(rowNumber);
    }

    private static bool IsHalfANumber(ReadOnlySpan<char> cell) =>
        cell is ['-'] or [.., <= '9', 'e' or 'E'] or [.., 'e' or 'E', '-'] or ['"', ..];

    /// <summary>Whether any cell holds a number, as none does in a comment, a footer or a repeated header.</summary>
    private static bool HasValue(Rows row) => Enumerable.Range(0, row.Count).Select(column => row[column].ToString())
        .Any(cell => Numbers.IsNumber(cell) || cell is [>= '0' and <= '9', ..]);

    /// <summary>Gives the first column that holds no number, if one does.</summary>
    private Column? ReadCells(Rows row, TimeText? dates, double[] channels, ref double time, out Column? empty)
    {
        empty = null;
        Numbers numbers = Table.Numbers;
        if (Time is not null && !(dates is null
            ? numbers.TryRead(row[Time.Index], out time)
            : dates.TryRead(row[Time.Index].ToString(), out time)
                || (numbers.TryRead(row[Time.Index], out time) && double.IsNaN(time))))
        {
            return Time;
        }

        Array.Clear(channels);
        foreach (ref readonly Feed feed in Feeds.AsSpan())
        {
            if (!numbers.TryRead(row[feed.Column.Index], out double value) || Math.Abs(value) > LargestValue)
            {
                return feed.Column;
            }

            // A wearable leaves the heel's force unknown during a stall, and the motion beside it is still good.
            bool mayBeUnknown = !feed.Column.IsMotion && Feeds[0].Column.IsMotion;
            empty ??= double.IsNaN(value) && !mayBeUnknown ? feed.Column : null;
            channels[feed.Channel] += value * feed.Weight;
        }

        return null;
    }

    private InputException Misread(Rows row, Column? column)
    {
        if (column is null)
        {
            string advice = row.Count > Table.Width && Table.Dialect.Separator == ','
                ? " If its numbers have decimal commas, save it with semicolons between the cells."
                : "";
            return row.Error($"the row has {row.Count} cells, but the header has {Table.Width}.{advice}");
        }

        string cell = row[column.Index].ToString();
        if (column == Time && HasDates)
        {
            return row.Error($"{column.Name} is {CsvTable.Quote(cell)}, which is not a time like the others.");
        }

        if (column == Time && !Table.CellsOf(column).Any(Numbers.IsNumber))
        {
            return row.Error($"{column.Name} is {CsvTable.Quote(cell)}, which is not a number or a time such as "
                + "2026-03-14 09:30:00.250. If no sample is missing, give the samples a second with --rate.");
        }

        return row.Error(Table.Numbers.TryRead(cell, out _)
            ? $"{column.Name} is {CsvTable.Quote(cell)}, too large for any unit."
            : Table.Numbers.Complaint(column.Name, cell));
    }
}
