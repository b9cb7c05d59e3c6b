namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>A file's layout: its columns, where its rows begin, and the first of them.</summary>
internal sealed class Table
{
    private const int RowsKept = 100;

    private readonly int _linesBefore;

    /// <param name="file">Where it is.</param>
    /// <param name="head">The file's first lines.</param>
    /// <param name="linesBefore">How many of them come before the first row.</param>
    /// <param name="dialect">How its rows part.</param>
    /// <param name="tool">What wrote it.</param>
    /// <param name="columns">One for each cell of the header.</param>
    public Table(RecordingFile file, string[] head, int linesBefore, Dialect dialect, Tool tool, Column[] columns)
    {
        (File, _linesBefore, Dialect, Tool) = (file, linesBefore, dialect, tool);
        Columns = [.. columns.Select(column => tool.Complete(column, file.Stem))];
        Preamble = head[..linesBefore];
        FirstRows = [.. dialect.SplitEach(head.Skip(linesBefore)).Where(row => row.Any(cell => cell != ""))
            .Take(RowsKept)];
        Numbers = Numbers.Of(FirstRows, dialect.Separator);
        Width = columns.Length;

        // Rows may leave out their empty last cells, if that is the table's habit.
        int named = Array.FindLastIndex(columns, column => column.Label != "") + 1;
        int[] widths = [.. FirstRows.Select(row => row.Length).Order()];
        int lastUsed = Array.FindLastIndex(columns, column => column.IsChannel || column.Role == Role.Time);
        int usualWidth = widths.Length > 2 ? widths[1] : named;
        LeastWidth = tool.IsRagged ? 0 : Math.Clamp(usualWidth, lastUsed + 1, named);
    }

    public RecordingFile File { get; }

    public Dialect Dialect { get; }

    public Tool Tool { get; }

    public Column[] Columns { get; }

    /// <summary>Every line above the first row, the header among them.</summary>
    public string[] Preamble { get; }

    public string[][] FirstRows { get; }

    public Numbers Numbers { get; }

    /// <summary>The most cells that a row may fill.</summary>
    public int Width { get; }

    /// <summary>The fewest cells that a row may have.</summary>
    public int LeastWidth { get; }

    /// <summary>How the lines of a capture's two sensors were paired, if its layout did not tell.</summary>
    public string? Pairing { get; set; }

    /// <summary>The rate that the preamble gives, if it does.</summary>
    public double? RateHz => StatedRate.In(Preamble);

    /// <summary>The column's cells in the first rows.</summary>
    public IEnumerable<string> CellsOf(Column column) =>
        FirstRows.Select(row => row.ElementAtOrDefault(column.Index) ?? "");

    /// <summary>Steps through the body. It is the same object at each step.</summary>
    public IEnumerable<Rows> Body(Action<double>? progress = null) =>
        File.Feed?.Rows(Dialect, _linesBefore) ?? FileBody(progress);

    /// <summary>Refuses a file for one bad row. A stream cannot be mended, so it drops the row and goes on.</summary>
    public void Refuse(int line, InputException error, Omissions omissions)
    {
        (File.Feed ?? throw error).Warn(line, error.Message);
        omissions.Drop("as unreadable", line);
    }

    public void Refuse(int line, string cause, Omissions omissions) =>
        Refuse(line, new InputException($"{File.Name}, line {line}: {cause}"), omissions);

    private IEnumerable<Rows> FileBody(Action<double>? progress)
    {
        using StreamReader text = File.OpenText();
        Lines.Head(File.Name, text, _linesBefore);
        using Rows rows = new(
            File.Name,
            Dialect.NewRewrite is null
                ? text
                : Lines.Rewritten(File.Name, text, Dialect.NewRewrite(), [], _linesBefore),
            Dialect.Separator,
            _linesBefore);
        for (int count = 0; rows.Next(); count++)
        {
            if (count % 4096 == 0)
            {
                progress?.Invoke((double)text.BaseStream.Position / File.Length);
            }

            yield return rows;
        }
    }

    /// <summary>Some columns of the first rows that have a number in each.</summary>
    public IEnumerable<double[]> NumbersOf(Column[] columns, int mostRows) => Body().Take(mostRows)
        .Select(row => columns
            .Select(one => Numbers.TryRead(row[one.Index], out double value) ? value : double.NaN).ToArray())
        .Where(values => values.All(double.IsFinite));

    public InputException Error(string cause) => new($"{File.Name}: {cause}");
}
