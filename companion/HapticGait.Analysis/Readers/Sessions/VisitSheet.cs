using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using HapticGait.Analysis.Recordings;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Whose each session file is and when it was made, which few files say themselves. A row names a file, or a folder
/// for all that it holds.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class VisitSheet
{
    public const string FileName = "visits.csv";

    /// <summary>
    /// No form with slashes and the year last is here, since 3/4/2026 means different days in different places.
    /// </summary>
    private static readonly string[] DateForms =
    [
        .. from day in "yyyy-M-d|yyyy/M/d|d.M.yyyy|d MMM yyyy|d MMMM yyyy".Split('|')
           from time in new[] { "", " H:mm", " H:mm:ss", "'T'H:mm", "'T'H:mm:ss" }
           select day + time,
    ];

    public static IReadOnlyList<VisitRow> Read(RecordingFile file) => Read(file, _ => { });

    /// <summary>A column that means nothing here may be a misspelt one, so it is warned of.</summary>
    internal static IReadOnlyList<VisitRow> Read(RecordingFile file, Action<string> warn)
    {
        using StreamReader text = file.OpenText();
        using CsvTable table = new(file.Name, text);
        int path = table.Require("file");
        (int person, int date, int note) = (table.Find("person"), table.Find("date"), table.Find("note"));
        DetailColumns details = new(table);
        if (person < 0 && date < 0 && !details.HasAny)
        {
            table.Require("person");
        }

        string[] known = ["file", "person", "date", "note", .. DetailColumns.Names];
        if (table.Header.Where(name => name != "").Except(known).Select(CsvTable.Quote).ToArray() is [_, ..] unknown)
        {
            warn($"{file.Name}: ignored {string.Join(", ", unknown)}. Its columns can be {string.Join(", ", known)}.");
        }

        List<VisitRow> rows = [];
        HashSet<string> files = [];
        while (table.NextRow())
        {
            string named = table.Text(path).Trim().Replace('\\', '/').TrimEnd('/');
            if (named == "")
            {
                throw table.Error("the row names no file.");
            }

            if (!files.Add(named))
            {
                throw table.Error($"{CsvTable.Quote(named)} has a row already.");
            }

            string day = table.Text(date).Trim();
            DateTime? when = ParseDate(day);
            if (day != "" && when is null)
            {
                throw table.Error(
                    $"the date is {CsvTable.Quote(day)}. Write the year first, as in 2026-03-14 or 2026-03-14 09:30.");
            }

            rows.Add(new(named, table.Text(person).Trim(), when, table.Text(note).Trim()) { Details = details.Read() });
        }

        return rows;
    }

    public static DateTime? ParseDate(string text) =>
        DateTime.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
        && date.Year is >= 1900 and < 2200
            ? date
            : null;

    /// <summary>The last date in a name, as in "walk 2026-03-14", "2026-03-14_09-30-00" or "20260314T0930".</summary>
    public static DateTime? DateIn(string name) => DatePattern().Matches(name)
        .Select(found => found.Result(found.Groups["h"].Success ? "${y}-${m}-${d} ${h}:${min}" : "${y}-${m}-${d}"))
        .Select(ParseDate)
        .LastOrDefault(date => date is not null);

    /// <summary>The person of a path that has a BIDS label, such as "sub-07".</summary>
    public static string? PersonIn(string path) => PersonPattern().Matches(path).LastOrDefault()?.Groups[1].Value;

    [GeneratedRegex(@"(?<!\d)(?<y>20\d\d)([-_.]?)(?<m>\d\d)\1(?<d>\d\d)"
        + @"(?:[-_ T]?(?<h>[01]\d|2[0-3])[-_.:h]?(?<min>[0-5]\d)(?:[-_.:]?\d\d)?)?(?!\d)")]
    private static partial Regex DatePattern();

    // With capitals only a number is a label, since "Sub-maximal" is a word.
    [GeneratedRegex(@"(?<![A-Za-z0-9])(?:sub-|(?:Sub|SUB)-(?=\p{L}?\d))([\p{L}\p{M}\p{Nd}]+)")]
    private static partial Regex PersonPattern();
}

/// <summary>A row of the sheet. Its file is relative to the sheet; what it does not say is empty or null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record VisitRow(string File, string Person, DateTime? Date, string Note)
{
    internal VisitDetails Details { get; init; } = VisitDetails.None;
}
