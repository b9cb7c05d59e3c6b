namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// A capture in which the gyro's lines and the accelerometer's come in any order, each with a time of its own. Each
/// kind of line fills its own columns of one table, and the two are then joined by their times.
/// </summary>
internal static class TimedLines
{
    private const int CellsOfEach = 4;

    /// <summary>Null unless each sensor has a common line with a time and its three axes.</summary>
    /// <param name="file">Where it is.</param>
    /// <param name="head">Its first lines.</param>
    /// <param name="lines">The same, parsed.</param>
    /// <param name="columnsOf">What a line's numbers are, and then its stamp.</param>
    public static Table? Find(
        RecordingFile file, string[] head, PrintedLine[] lines, Func<PrintedLine, Column[]> columnsOf)
    {
        (string Shape, Column[] Columns)[] kinds =
        [
            .. from same in lines.GroupBy(line => line.Shape)
               where same.Count() * 10 > lines.Length
               let all = columnsOf(same.First())
               where all.Any(column => column.Role is Role.Gyro or Role.Acc)
               select (same.Key, all.Where(column => column.Role == Role.Time).Take(1)
                   .Concat(all.Where(column => column.IsMotion)).ToArray()),
        ];
        if (kinds is not [var one, var other] || kinds.Any(kind => kind.Columns is not [{ Role: Role.Time }, _, _, _])
            || one.Columns[1].Role == other.Columns[1].Role)
        {
            return null;
        }

        Column[] columns =
            [.. kinds.SelectMany(kind => kind.Columns).Select((column, index) => column with { Index = index })];
        int first = Array.FindIndex(lines, line => line.Shape == one.Shape);
        return new(file, head, first, new('\t', () => RowOf), Tool.SerialMonitor, columns);

        string RowOf(string text)
        {
            PrintedLine line = PrintedLine.Of(text);
            if (line.Shape != one.Shape && line.Shape != other.Shape)
            {
                return line.IsBlank ? "" : PrintedSample.NoRow;
            }

            return string.Join('\t', kinds.SelectMany(kind => kind.Shape == line.Shape
                ? kind.Columns.Select(column => line.Values.ElementAtOrDefault(column.Index) ?? line.Time)
                : Enumerable.Repeat("", CellsOfEach)));
        }
    }
}
