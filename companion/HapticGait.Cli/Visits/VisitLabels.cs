using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;

namespace HapticGait.Cli.Visits;

/// <summary>
/// Gives a session file its person, date and note. A file's modification time is never taken for its date.
/// </summary>
internal sealed class VisitLabels(Terminal terminal)
{
    private readonly Dictionary<string, VisitRow> _rows = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _sheets = [];
    private readonly HashSet<string> _searched = [];

    public IEnumerable<string> Sheets => _sheets;

    /// <summary>
    /// Takes in a folder's sheet, if it has one. A row that names nothing is a mistake, and is refused.
    /// </summary>
    public void ReadSheetIn(string folder)
    {
        string place = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (_searched.Contains(place))
        {
            return;
        }

        if (InputFile.Find(Path.Combine(folder, VisitSheet.FileName)) is string sheet)
        {
            Read(sheet, folder);
        }

        _searched.Add(place);
    }

    private void Read(string sheet, string folder)
    {
        foreach (VisitRow row in VisitSheet.Read(RecordingFile.Of(sheet), terminal.Warn))
        {
            string path = Path.GetFullPath(Path.Combine(folder, row.File));
            _rows[path] = Path.Exists(path) || InputFile.Find(path) is not null
                ? row
                : throw new InputException(
                    $"{sheet}: it names {row.File}, but there is no such file or folder beside it.");
        }

        _sheets.Add(Path.GetFullPath(sheet));
    }

    /// <param name="source">The session's files.</param>
    /// <param name="clock">The date that they hold themselves, if any.</param>
    /// <param name="isLog">A wearable's clock was set on purpose, so it goes before a date in the name.</param>
    public (string? Person, DateTime? Date, string Note) Of(SessionSource source, DateTime? clock, bool isLog)
    {
        VisitRow[] rows = [.. RowsOf(source)];
        DateTime? given = rows.Select(row => row.Date).FirstOrDefault(date => date is not null)
            ?? (isLog ? clock : null) ?? VisitSheet.DateIn(Path.GetFileName(source.Paths[0])) ?? clock
            ?? VisitSheet.DateIn(source.Route);

        // A clock on the wrong day still tells the order of that day's walks.
        return (
            rows.Select(row => row.Person).FirstOrDefault(person => person != "") ?? VisitSheet.PersonIn(source.Route),
            given == given?.Date ? given + (clock?.TimeOfDay ?? TimeSpan.Zero) : given,
            rows.Select(row => row.Note).FirstOrDefault(note => note != "") ?? "");
    }

    /// <summary>What the sheet says of a session, or else of its folders.</summary>
    public VisitDetails DetailsOf(SessionSource source) =>
        RowsOf(source).Aggregate(VisitDetails.None, (known, row) => known.Or(row.Details));

    private IEnumerable<VisitRow> RowsOf(SessionSource source) => source.Paths.Select(Path.GetFullPath)
        .SelectMany(Upwards).OrderByDescending(path => path.Length)
        .Select(path => _rows.GetValueOrDefault(path)).OfType<VisitRow>();

    private static IEnumerable<string> Upwards(string path) =>
        Path.GetDirectoryName(path) is string parent ? Upwards(parent).Prepend(path) : [path];
}
