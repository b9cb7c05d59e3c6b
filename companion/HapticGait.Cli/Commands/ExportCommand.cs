using System.CommandLine;
using HapticGait.Analysis;
using HapticGait.Analysis.Exports;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Cli.Visits;
using HapticGait.Workbooks;

namespace HapticGait.Cli.Commands;

internal sealed class ExportCommand() : UserCommand(
    "export",
    "Write sessions as tidy CSV with a data dictionary, an xlsx workbook, SQLite, Motion-BIDS or TCX.",
    "hapticgait export study/ --format csv,bids --out published",
    [
        Batch.Paths, Formats, Out, Title, Authors, Person, Date, ScriptOptions.Marks, ScriptOptions.Key,
        .. SessionFiles.Options,
    ])
{
    private const int MostListed = 1000, MostNamed = 5;

    private static readonly string[] AllFormats = ["csv", "xlsx", "sqlite", "bids", "tcx"];

    private static readonly Option<string[]> Formats = new("--format", "-f")
    {
        Description = "Which to write, with commas between them. Without it, all but tcx.",
        HelpName = string.Join('|', AllFormats),
        CustomParser = result =>
        {
            string[] given = [.. result.Tokens
                .SelectMany(token => token.Value.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries))];
            given.Except(AllFormats).ToList()
                .ForEach(bad => result.AddError($"--format has \"{bad}\", but takes {string.Join(", ", AllFormats)}."));
            return given;
        },
    };

    private static readonly Option<string> Out = CommonOptions.Out();

    private static readonly Option<string> Title = new("--name")
    {
        Description = "The data set's title.",
        HelpName = "TEXT",
        DefaultValueFactory = _ => "HapticGait sessions",
    };

    private static readonly Option<string[]> Authors = new("--author")
    {
        Description = "An author of the BIDS data set; give it once for each.",
        HelpName = "NAME",
    };

    private static readonly Option<string?> Person = new("--person")
    {
        Description = $"Whose sessions these are, where neither {VisitSheet.FileName} nor a name such as sub-07 says.",
        HelpName = "NAME",
    };

    private static readonly Option<DateTime?> Date = new("--date")
    {
        Description = $"When they were made, where neither {VisitSheet.FileName}, the file nor its name says.",
        HelpName = "YYYY-MM-DD",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            DateTime? date = VisitSheet.ParseDate(result.Tokens[0].Value);
            if (date is null)
            {
                result.AddError($"--date is \"{result.Tokens[0].Value}\". Write the year first, as in 2026-03-14.");
            }

            return date;
        },
    };

    protected override void Run(ParseResult parsed, Terminal terminal, bool json)
    {
        string folder = parsed.GetRequiredValue(Out);
        SessionFiles sessions = new(parsed, terminal, folder) { MarksS = parsed.GetValue(ScriptOptions.Marks) ?? [] };
        string[] given = [.. (parsed.GetValue(Formats) ?? []).Distinct()];
        using SpooledSessions spooled = new(sessions, given.Contains("tcx"));
        StudyKey? key = ScriptOptions.ReadKey(parsed);
        sessions.ForEach(
            parsed.GetRequiredValue(Batch.Paths),
            (recording, source) => spooled.Add(Read(parsed, sessions, recording, source, key), recording, source));
        spooled.JoinLegs(key, terminal);
        DataSet set = new(spooled.All, parsed.GetRequiredValue(Title))
        {
            Authors = parsed.GetValue(Authors) ?? [],
        };
        if (set.Visits.Count == 0)
        {
            throw new InputException("No session could be read, so nothing was written.");
        }

        if (given.Contains("tcx") && !spooled.TcxFiles().Any())
        {
            throw new InputException(string.Join('\n', spooled.Warnings.Take(10).Append("Nothing was written.")));
        }

        string[] usual = [.. AllFormats.Except(BidsExport.CanHold(set) ? ["tcx"] : ["tcx", "bids"])];
        string[] formats = given.Length > 0 ? given : usual;
        new OutputFiles([.. sessions.Inputs, parsed.GetValue(ScriptOptions.Key) ?? ""])
            .Make(folder, formats.SelectMany(format => FilesOf(format, set, spooled, folder)));

        string[] warnings =
        [
            .. new[] { SessionFiles.Skipped(sessions.SkippedFiles) }.OfType<string>(),
            .. spooled.Warnings,
            .. formats.Contains("bids") || (given.Length == 0 && !BidsExport.CanHold(set))
                ? BidsExport.WarningsOf(set)
                : [],
            .. OfEarlierExports(folder, formats, spooled),
        ];
        Show(set, [.. formats.Select(format => Path.Combine(folder, PlaceOf(format)))], warnings, terminal, json);
    }

    private static Visit Read(
        ParseResult parsed, SessionFiles sessions, Recording recording, SessionSource source, StudyKey? key)
    {
        Visit visit = sessions.Read(recording, key);
        (string? person, DateTime? date, string note) = sessions.Labels.Of(
            source, visit.Date, recording.Log is not null);
        person ??= parsed.GetValue(Person) ?? StudyPlan.CodeOf(visit.Profile?.Profile);
        return PersonalVisit.Of(visit, sessions.Labels.DetailsOf(source)) with
        {
            Person = person ?? "",
            Date = date ?? parsed.GetValue(Date),
            Note = note,
        };
    }

    private static string PlaceOf(string format) => format is "xlsx" or "sqlite" ? $"hapticgait.{format}" : format;

    private static IEnumerable<(string Name, Action<string> MakeAt)> FilesOf(
        string format, DataSet set, SpooledSessions spooled, string folder) => format switch
        {
            "xlsx" => [(PlaceOf(format), draft => WriteWorkbook(set, draft))],
            "sqlite" => [(PlaceOf(format), draft => SqliteExport.Write(set, draft))],
            "csv" => Under(format, CsvExport.Files(set)),
            "tcx" => Under(format, spooled.TcxFiles()),
            _ => Under(format, Bids(set, Path.Combine(folder, format))),
        };

    private static IEnumerable<(string Name, Action<string> MakeAt)> Under(
        string folder, IEnumerable<ExportFile> files) =>
        files.Select(file => OutputFiles.Maker(file with { Path = $"{folder}/{file.Path}" }));

    private static void WriteWorkbook(DataSet set, string path)
    {
        using FileStream file = File.Create(path);
        WorkbookExport.WriteAsync(set, file).GetAwaiter().GetResult();
    }

    /// <summary>An earlier export's runs would mix with the new ones unseen, and are not ours to delete.</summary>
    private static IReadOnlyList<ExportFile> Bids(DataSet set, string folder)
    {
        IReadOnlyList<ExportFile> files = BidsExport.Files(set);
        string[] earlierRuns = Directory.Exists(folder)
            ? Directory.GetFiles(folder, "*_motion.tsv", SearchOption.AllDirectories)
            : [];
        string? left = earlierRuns
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Except(files.Select(file => file.Path))
            .FirstOrDefault();
        return left is null ? files : throw new InputException(
            $"{folder}: it holds {left} of another export, which would be mixed into this one. "
            + "Remove that folder, or choose another --out.");
    }

    /// <summary>What this export did not replace lies beside it, and would pass for the same data set.</summary>
    private static IEnumerable<string> OfEarlierExports(string folder, string[] formats, SpooledSessions spooled)
    {
        List<string> left =
            [.. AllFormats.Except(formats).Select(PlaceOf).Where(place => Path.Exists(Path.Combine(folder, place)))];
        if (formats.Contains("tcx"))
        {
            left.AddRange(Directory.GetFiles(Path.Combine(folder, "tcx"), "*.tcx").Select(Path.GetFileName)
                .Except(spooled.TcxFiles().Select(file => file.Path))
                .Order(StringComparer.Ordinal).Select(name => $"tcx/{name}"));
        }

        if (left.Count > 0)
        {
            string more = left.Count > MostNamed ? $" and {left.Count - MostNamed} more" : "";
            yield return $"{folder} still holds {string.Join(", ", left.Take(MostNamed))}{more} of an earlier export, "
                + "which may be of other people, or unblinded.";
        }
    }

    private static void Show(DataSet set, string[] written, string[] warnings, Terminal terminal, bool json)
    {
        var sessions = set.Visits.Select((visit, i) => new
        {
            Session = i + 1,
            visit.Person,
            Date = $"{visit.Date:yyyy-MM-dd}",
            visit.Session.Name,
            set.Sessions[i].Strides,
            ProfileHash = visit.Profile?.Hash,
            FirmwareVersion = visit.Firmware,
        });
        if (json)
        {
            terminal.Json(new { Sessions = sessions, Written = written, Warnings = warnings });
            return;
        }

        terminal.Table(
            ["Session", "Person", "Date", "Name", "Strides"],
            sessions.Take(MostListed)
                .Select(string[] (one) => [$"{one.Session}", one.Person, one.Date, one.Name, $"{one.Strides}"]));
        if (set.Visits.Count > MostListed)
        {
            terminal.Line($"and {set.Visits.Count - MostListed} more, which the table of sessions lists.");
        }

        Array.ForEach(warnings, warning => terminal.Line($"Warning  {warning}", "yellow"));
        Array.ForEach(written, path => terminal.Line($"Wrote    {path}"));
    }
}
