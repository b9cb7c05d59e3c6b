using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;

namespace HapticGait.Cli.Visits;

/// <summary>
/// Gives a session file its person, date and note. A file's modification time is never taken for its date.
/// </summary>
internal sealed class VisitLabels(Terminal terminal)
{
    /// <summary>On Linux, two names that differ only in letter case are two files, perhaps of two people.</summary>
    private readonly Dictionary<string, VisitRow> _rows =
        new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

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
        else if (Directory.Exists(folder) && Directory.EnumerateFiles(folder).FirstOrDefault(IsMisnamed) is string file)
        {
            terminal.Warn($"{file}: to give people and dates, save it as CSV named {VisitSheet.FileName}.");
        }

        _searched.Add(place);
    }

    /// <summary>Such as visits.xlsx, or the visits.csv.csv that Windows makes where it hides extensions.</summary>
    private static bool IsMisnamed(string path) =>
        Path.GetFileName(path).StartsWith("visits.", StringComparison.OrdinalIgnoreCase);

    private void Read(string sheet, string folder)
    {
        Dictionary<string, string> namedAs = new(_rows.Comparer);
        foreach (VisitRow row in VisitSheet.Read(RecordingFile.Of(sheet), terminal.Warn))
        {
            string path = InAnyCase(Path.GetFullPath(Path.Combine(folder, row.File))) ?? throw new InputException(
                $"{sheet}: it names {row.File}, but there is no such file or folder beside it.");
            _rows[path] = namedAs.TryAdd(path, row.File)
                ? row
                : throw new InputException($"{sheet}: {namedAs[path]} and {row.File} are the same. Keep one row.");
        }

        _sheets.Add(Path.GetFullPath(sheet));
    }

    /// <summary>The file or folder that Windows and macOS would find at a full path; null if there is none.</summary>
    private static string? InAnyCase(string path)
    {
        if (Path.Exists(path))
        {
            return path;
        }

        string? parent = Path.GetDirectoryName(path) is string above ? InAnyCase(above) : null;
        string[] found = Directory.Exists(parent)
            ? [.. Directory.EnumerateFileSystemEntries(parent).Where(
                entry => Path.GetFileName(entry).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase))]
            : [];
        return found.FirstOrDefault(entry => Path.GetFileName(entry) == Path.GetFileName(path)) ?? (found.Length > 1
            ? throw new InputException($"{path}: {found[0]} and {found[1]} could both be meant. Name one exactly.")
            : found.FirstOrDefault());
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
