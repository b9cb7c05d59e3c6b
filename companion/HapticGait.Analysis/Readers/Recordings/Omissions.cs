using static System.FormattableString;

namespace HapticGait.Analysis.Recordings;

/// <summary>What a reader judged or mended in a file, and what it left out, tallied by cause.</summary>
internal sealed class Omissions
{
    private const int MostColumnsNamed = 3;

    private readonly Dictionary<string, (int Count, int FirstLine)> _dropped = [];
    private readonly List<string> _ignoredColumns = [];
    private readonly List<string> _notes = [];
    private readonly List<string> _mends = [];
    private (int Count, int FirstLine) _moved;

    public bool HasDropped => _dropped.Count > 0;

    /// <summary>Whether the rows have so far been taken as they stand.</summary>
    public bool IsUntouched => !HasDropped && _mends.Count == 0;

    /// <summary>Each kind of fault that has been mended so far, as a clause with no count.</summary>
    public IReadOnlyList<string> Mends => _mends;

    /// <summary>Counts a lost sample. The cause reads on from "dropped 3 samples".</summary>
    public void Drop(string cause, int line, int count = 1) => _dropped[cause] =
        _dropped.TryGetValue(cause, out var tally) ? (tally.Count + count, tally.FirstLine) : (count, line);

    /// <summary>Counts a row that came late, and was put in its place.</summary>
    public void Move(int line)
    {
        if (_moved.Count++ == 0)
        {
            _moved.FirstLine = line;
            _mends.Add("rows came out of order, and were put back");
        }
    }

    /// <summary>Notes a fault that was mended, of which a stream's user is told at once.</summary>
    public void Mend(string clause)
    {
        Note(clause);
        if (!_mends.Contains(clause))
        {
            _mends.Add(clause);
        }
    }

    public void IgnoreColumn(string name) => _ignoredColumns.Add(name);

    public void Note(string clause)
    {
        if (!_notes.Contains(clause))
        {
            _notes.Add(clause);
        }
    }

    /// <summary>One clause for each note and cause, each led by a semicolon.</summary>
    public override string ToString()
    {
        IEnumerable<string> columns = _ignoredColumns.Count switch
        {
            0 => [],
            <= MostColumnsNamed => [$"ignored {string.Join(", ", _ignoredColumns)}"],
            _ => [$"ignored {_ignoredColumns[0]} and {_ignoredColumns.Count - 1} more columns"],
        };
        var inOrder = _dropped.OrderBy(pair => pair.Value.FirstLine);
        IEnumerable<string> dropped = inOrder.Select(pair => pair.Value.Count == 1
            ? $"dropped 1 sample {pair.Key} (line {pair.Value.FirstLine})"
            : Invariant($"dropped {pair.Value.Count:N0} samples {pair.Key} (first on line {pair.Value.FirstLine})"));
        IEnumerable<string> moved = _moved.Count switch
        {
            0 => [],
            1 => [$"moved 1 row that was out of order (line {_moved.FirstLine})"],
            _ => [Invariant($"moved {_moved.Count:N0} rows that were out of order (first on line {_moved.FirstLine})")],
        };
        return string.Concat(_notes.Concat(columns).Concat(moved).Concat(dropped).Select(clause => $"; {clause}"));
    }
}
