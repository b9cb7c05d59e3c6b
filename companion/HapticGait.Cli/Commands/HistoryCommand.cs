using System.CommandLine;
using HapticGait.Analysis;
using HapticGait.Analysis.History;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Cli.Visits;

namespace HapticGait.Cli.Commands;

internal sealed class HistoryCommand() : UserCommand(
    "history",
    "Show one person's measures by week, month, quarter and year, and write the note on the latest visit.",
    "hapticgait history visits/p01 --by month --out out",
    [Folder, By, Person, Out, .. SessionFiles.Options])
{
    private const string PageName = "history.html", NoteName = "note.html";

    private static readonly Argument<string> Folder = new("FOLDER")
    {
        Description = "The person's .hglog files and recordings, in this folder and below it.",
    };

    private static readonly Option<int?> By = CommonOptions.Choice(
        "--by", "The period to print. Without it, one that suits the time spanned. The page has week to year.",
        ["day", "week", "month", "quarter", "year"]);

    private static readonly Option<string?> Person = new("--person")
    {
        Description = "Whose history, where the folder holds several people's sessions; else the name to show.",
        HelpName = "NAME",
    };

    private static readonly Option<string> Out = CommonOptions.Out();

    protected override void Run(ParseResult parsed, Terminal terminal, bool json)
    {
        (string folder, string results) = (parsed.GetRequiredValue(Folder), parsed.GetRequiredValue(Out));
        if (!Directory.Exists(folder))
        {
            throw new InputException(File.Exists(folder)
                ? $"{folder}: this is a file. Name the folder that holds the person's sessions."
                : $"{folder}: there is no such folder.");
        }

        SessionFiles files = new(parsed, terminal, results);
        DigestCache cache = new(folder, results, files, terminal);
        IReadOnlyList<(string Path, VisitDigest Digest)> walks = cache.Scan();
        OutputFiles output = new(files.Inputs);
        if (walks.Count == 0)
        {
            throw SessionFiles.NoSessions(folder);
        }

        // Saved first, so that mending a date or choosing a person does not read every file again.
        output.Write(results, [cache.File]);
        (string Path, VisitDigest Digest)[] visits = OfOnePerson([.. walks], parsed.GetValue(Person), folder);
        foreach (string path in visits.Where(visit => visit.Digest.Date is null).Select(visit => visit.Path))
        {
            terminal.Error($"{path}: it has no date, so it is left out. Put one such as 2026-03-14 in its name, "
                + $"or list it in {VisitSheet.FileName} under the header file,date.");
        }

        GaitHistory history = new(visits.Select(visit => visit.Digest));
        if (history.Counted.Count == 0)
        {
            return;
        }

        Period period = (Period?)parsed.GetValue(By) ?? history.Fitting;

        // The pages are read without the terminal. They name no file, since it may be another person's.
        string[] ofFolder = [.. OfFilesLeftOut(terminal.ErrorCount), .. OfSeveralParticipants(history)];
        VisitReview latest = new(history.Counted[^1], history.Counted.SkipLast(1));
        output.Write(
            results,
            (PageName, html => HistoryReport.Write(history, html, period: null, ofFolder)),
            (NoteName, html => TherapistNote.Write(latest, html, ofFolder)));
        string[] warnings =
        [
            .. ofFolder,
            .. history.Warnings,
            .. from visit in history.Counted
               where visit.Test?.Problem is not null
               select $"{visit.Name}: its {WalkTest.NameOf(visit.Test!.Kind)} has no result: {visit.Test.Problem}",
            .. new[] { SessionFiles.Skipped(cache.Skipped) }.OfType<string>(),
        ];
        (string Page, string Note) written = (Path.Combine(results, PageName), Path.Combine(results, NoteName));
        if (json)
        {
            terminal.Json(ToJson(history, period, cache.Fresh, warnings, written));
        }
        else
        {
            Show(history, period, warnings, written, terminal);
        }
    }

    /// <summary>Sessions with no person count as the only person's; among several people they are nobody's.</summary>
    private static (string Path, VisitDigest Digest)[] OfOnePerson(
        (string Path, VisitDigest Digest)[] all, string? wanted, string folder)
    {
        string[] people = [.. all.Select(one => one.Digest.Person).Where(person => person != "")
            .Distinct().Order(StringComparer.Ordinal)];
        string name = Pseudonym.Composed(wanted ?? people.FirstOrDefault() ?? "");
        if (people.Length > 0 && (wanted is null ? people.Length > 1 : !people.Contains(name)))
        {
            throw new InputException(
                $"{folder}: it holds the sessions of {string.Join(", ", people.Take(20))}. "
                + "Choose one of them with --person.");
        }

        return [.. all.Where(one => people.Length < 2 || one.Digest.Person == name)
            .Select(one => (one.Path, one.Digest with { Person = name }))];
    }

    private static string[] OfFilesLeftOut(int count) => count == 0
        ? []
        : [$"Files left out for being unreadable or undated: {count}. A visit may be missing, even the latest."];

    /// <summary>A study's logs are pulled into one folder, and name nobody.</summary>
    private static IEnumerable<string> OfSeveralParticipants(GaitHistory history)
    {
        string[] codes = [.. history.Counted.Where(visit => visit.Cues is null)
            .Select(visit => StudyPlan.CodeIn(visit.ProfileName)).OfType<string>().Distinct()];
        if (codes.Length > 1)
        {
            yield return $"These sessions have {codes.Length} participants' codes, such as {codes[0]} and {codes[1]}, "
                + $"and are taken for one person's. Say whose each is in {VisitSheet.FileName}.";
        }
    }

    private static object ToJson(
        GaitHistory history, Period period, int fresh, string[] warnings, (string Page, string Note) written) => new
        {
            history.Person,
            Sessions = history.Visits.Count,
            Read = fresh,
            Synthetic = history.Counted.Any(visit => visit.IsSynthetic),
            By = period.ToString().ToLowerInvariant(),
            Measures = history.Trends(period).Select(trend => new
            {
                trend.Measure.Name,
                Periods = trend.Points.Select(point => new
                {
                    point.Name,
                    point.Days,
                    point.Sessions,
                    point.Strides,
                    Mean = Math.Round(point.Mean, 4),
                }),
                Latest = history.IsUpToDate(trend, period) ? ToJson(trend.Latest) : null,
                Overall = history.IsUpToDate(trend, period) ? ToJson(trend.Overall ?? trend.Latest) : null,
            }),
            history.WithCues,
            WalkTests = WalkTestSentences.TestsIn(history.Counted).Select(test => new
            {
                Date = $"{test[0].Date:yyyy-MM-dd}",
                Test = WalkTest.Keys[(int)test[0].Test!.Kind],
                Result = Math.Round(WalkTestSentences.ValueOf(test), 3),
                Unit = WalkTest.SecondsOf(test[0].Test!.Kind) is null ? "m/s" : "m",
            }),
            Rule = NoiseRule.Text,
            Warnings = warnings,
            written.Page,
            written.Note,
        };

    private static object? ToJson(Change? change) => change is null ? null : new
    {
        Verdict = System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(change.Verdict.ToString()),
        Change = Math.Round(change.Amount, 4),
        StrideNoise = Math.Round(change.StrideNoise, 4),
        DayNoise = Rounded(change.DayNoise),
        DetectableChange = Rounded(change.Published),
        Noise = Rounded(change.Noise),
    };

    private static double? Rounded(double? value) => value is double known ? Math.Round(known, 4) : null;

    private static void Show(
        GaitHistory history, Period period, string[] warnings, (string Page, string Note) written, Terminal terminal)
    {
        const int MostRows = 12, MostMeasures = 5;
        (string[] header, string[][] rows) = HistoryReport.ByPeriod(history, period);
        terminal.Line(
            $"{history.Person}{(history.Person == "" ? "" : ": ")}{history.Counted.Count} "
            + (history.Counted.Count == 1 ? "session, " : "sessions, ")
            + $"{history.Counted[0].Date:yyyy-MM-dd} to "
            + $"{history.Counted[^1].Date:yyyy-MM-dd}"
            + $"{(history.Counted.Any(visit => visit.IsSynthetic) ? " (synthetic data)" : "")}",
            "bold");
        terminal.Table(
            [.. header.Take(3 + MostMeasures)],
            rows.TakeLast(MostRows).Select(string[] (row) => [.. row.Take(3 + MostMeasures)]));
        IEnumerable<Change> early = history.Trends(period).Select(trend => trend.Latest).OfType<Change>()
            .Where(change => change.Verdict == Verdict.TooEarly);
        string none = rows.Length < 2
            ? $"All sessions lie in one {header[0].ToLowerInvariant()}, so there is nothing to compare."
                + (history.Days.Count > 1 ? " Try --by day." : "")
            : "No measure has changed by more than its noise.";
        history.Notices(period).Concat(early).Select(change => change.Sentence).DefaultIfEmpty(none).ToList()
            .ForEach(sentence => terminal.Line(sentence));
        string[] unknown = [.. history.Trends(period).Where(trend => !history.IsUpToDate(trend, period))
            .Select(trend => trend.Measure.Label.ToLowerInvariant())];
        if (unknown.Length > 0)
        {
            terminal.Line($"Not known for the latest {header[0].ToLowerInvariant()}: {string.Join(", ", unknown)}.");
        }

        foreach (VisitDigest[] test in WalkTestSentences.TestsIn(history.Counted).TakeLast(MostRows))
        {
            terminal.Line($"Test     {test[0].Date:yyyy-MM-dd}, "
                + $"{WalkTestSentences.NameOf(test)}: {WalkTestSentences.ResultOf(test)}");
        }

        terminal.Line($"Rule     {NoiseRule.Text}", "dim");
        Array.ForEach(warnings, warning => terminal.Line($"Warning  {warning}", "yellow"));
        terminal.Line($"Plots    {written.Page}");
        terminal.Line($"Note     {written.Note}");
    }
}
