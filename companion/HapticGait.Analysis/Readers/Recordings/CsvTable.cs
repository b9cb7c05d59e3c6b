using HapticGait.Analysis.Recordings.Tables;

namespace HapticGait.Analysis.Recordings;

/// <summary>
/// A small table with named columns, such as a set's index or a reference's events, read row by row. It takes the
/// separators, title rows and decimal marks that recordings may have. Its errors name the file and the line.
/// </summary>
internal sealed class CsvTable : IDisposable
{
    private const int LongestQuote = 40;

    private readonly Rows _rows;
    private readonly Numbers _numbers;

    public CsvTable(string name, TextReader text)
    {
        string[] head = Lines.Head(name, text);
        var candidates =
            from at in Enumerable.Range(0, head.Length)
            from way in Dialect.Separated
            let names = way.Split(head[at]).Select(NameOf).ToArray()
            where names.Any(one => one != "")
            orderby names.Length > 1 && names.Any(IsKey) descending, at, names.Length descending
            select (at, way, names);
        (int line, Dialect dialect, string[] header) = candidates.FirstOrDefault();
        Header = header ?? throw new InputException($"{name}: the file is empty.");

        // A data row has a digit in it or names a file, so any other row just under the header holds the units.
        string next = head.ElementAtOrDefault(line + 1) ?? "0";
        bool namesFile = dialect.Split(next).ElementAtOrDefault(Array.IndexOf(Header, "file")) is { Length: > 0 };
        line += namesFile || next.Any(char.IsDigit) ? 0 : 1;
        string[] body = head[(line + 1)..];
        _numbers = Numbers.Of(body.Select(dialect.Split), dialect.Separator);
        _rows = new Rows(name, Lines.Rewritten(name, text, line => line, body), dialect.Separator, line + 1);
    }

    /// <summary>The columns' names in lower case, with underscores between their words.</summary>
    public string[] Header { get; }

    /// <summary>A cell's text made fit to show in a message: short, and with no control characters.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? '?' : c))}"
        + (text.Length > LongestQuote ? "…\"" : "\"");

    /// <summary>A name in lower case, with underscores between its words.</summary>
    public static string NameOf(string text)
    {
        char[] breaks = [' ', '_', '-', '(', ')', '[', ']', '#', '\u00A0'];
        return string.Join('_', text.ToLowerInvariant().Split(breaks, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The column's place, or -1.</summary>
    public int Find(string column)
    {
        int first = Array.IndexOf(Header, column);
        return first == Array.LastIndexOf(Header, column) ? first : throw Error($"two columns are named {column}.");
    }

    public int Require(string column) => Find(column) is >= 0 and int found
        ? found
        : throw Error($"no column is named {column}. The header reads {Quote(string.Join(',', Header))}.");

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool NextRow()
    {
        bool more = _rows.Next();
        return more && _rows.FilledCount > Header.Length
            ? throw Error($"the row has {_rows.FilledCount} cells, but the header has {Header.Length}.")
            : more;
    }

    /// <summary>The cell, trimmed; empty if the table or the row has no such column.</summary>
    public string Text(int column) => column < 0 ? "" : _rows[column].ToString().Replace("\"\"", "\"");

    /// <summary>The cell's number; NaN if the cell is empty or says that there is no value.</summary>
    public double Number(int column) => _numbers.TryRead(Text(column), out double value)
        ? value
        : throw Error(_numbers.Complaint(Header[column], Text(column)));

    public string RequiredText(int column) =>
        Text(column) is { Length: > 0 } text ? text : throw Error($"{Header[column]} is empty.");

    public double RequiredNumber(int column) => Number(column) is double value && double.IsFinite(value)
        ? value
        : throw Error($"{Header[column]} is {Quote(Text(column))}, but it needs a number.");

    public InputException Error(string cause) => _rows.Error(cause);

    public void Dispose() => _rows.Dispose();

    /// <summary>Tells a header from a title row: each table's header has one of these columns.</summary>
    private static bool IsKey(string name) => name is "id" or "file" or "time_s" or "start_s";
}
