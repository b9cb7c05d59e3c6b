using System.CommandLine;
using HapticGait.Analysis;
using HapticGait.Analysis.Exports;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Research.Effects;

namespace HapticGait.Cli.Commands;

internal sealed class AnalyseCommand : UserCommand
{
    private const int MostListed = 10;

    private static readonly Argument<string[]> Logs = new("LOGS")
    {
        Description = "The wearables' logs, or folders that hold them at any depth.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Key = new("--key")
    {
        Description = "The key that `hapticgait study` wrote.",
        HelpName = "FILE",
        Required = true,
    };

    private static readonly Option<string> Out = CommonOptions.Out();

    public AnalyseCommand()
        : base(
            "analyse",
            "Unblind a study's logs, and write its effects, figures and methods paragraph.",
            "hapticgait analyse logs --key pilot-key.json --out results",
            Logs, Key, Out) => Aliases.Add("analyze");

    protected override void Run(ParseResult parsed, Terminal terminal, bool json)
    {
        string keyPath = parsed.GetRequiredValue(Key), folder = parsed.GetRequiredValue(Out);
        StudyData study = new(StudyKey.Load(keyPath), keyPath);
        string[] paths = [.. parsed.GetRequiredValue(Logs).SelectMany(LogsAt).DistinctBy(Path.GetFullPath)];
        foreach (string path in paths)
        {
            if (terminal.Attempt(path, () => Add(study, path)) is string error)
            {
                study.LeftOut.Add(new("", path, error.Replace($"{path}: ", "", StringComparison.Ordinal)));
            }
        }

        study.Finish();
        if (!study.Analysed.Any())
        {
            throw new InputException(
                $"No log has a block of \"{study.Key.Study}\" that can be used, so nothing was written.\n"
                + string.Join('\n', study.LeftOut.Take(MostListed).Select(Describe)));
        }

        IReadOnlyList<Effect> effects = Effect.AllOf(study);
        Save(new StudyReport(study, effects).Files(), folder, new OutputFiles([keyPath, .. paths]));
        if (json)
        {
            terminal.Json(new
            {
                Participants = study.Analysed.Count(),
                Effects = EffectTables.Effects(study, effects).Records,
                study.LeftOut,
                study.Warnings,
                Folder = folder,
            });
        }
        else
        {
            Show(study, effects, folder, terminal);
        }
    }

    private static IEnumerable<string> LogsAt(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        EnumerationOptions below = new() { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.GetFiles(path, "*" + SessionLog.Extension, below) is { Length: > 0 } found
            ? found.Order(StringComparer.Ordinal)
            : throw new InputException(
                $"{path}: it holds no {SessionLog.Extension} file, which is a wearable's log.");
    }

    private static void Add(StudyData study, string path)
    {
        SessionLog log = SessionLog.Load(path);
        if (study.Key.EntryOf(log.Profile) is null)
        {
            study.LeftOut.Add(new("", path, $"Its profile, \"{log.Profile.Profile.Name}\", is not in this key."));
        }
        else
        {
            study.Add(path, Visit.Of(log, log.ToSession(study.Key)));
        }
    }

    /// <summary>An earlier run's figures would pass for this one's, so they are removed.</summary>
    private static void Save(IReadOnlyList<ExportFile> files, string folder, OutputFiles output)
    {
        // The query runs during this command's turn at the folder, so it sees the figures of one that came just before.
        IEnumerable<string> earlier =
            from figures in new[] { Path.Combine(folder, StudyReport.FigureFolder) }
            where Directory.Exists(figures)
            from path in Directory.GetFiles(figures, "*.svg")
            where StudyReport.IsFigure(path)
            select $"{StudyReport.FigureFolder}/{Path.GetFileName(path)}";
        output.Write(folder, files, outdated: earlier.Except(files.Select(file => file.Path)));
    }

    private static string Describe(Remark remark) => $"{remark.Participant} {remark.What}: {remark.Why}".TrimStart();

    private static void Show(StudyData study, IReadOnlyList<Effect> effects, string folder, Terminal terminal)
    {
        terminal.Line(
            $"{study.Key.Study}: {study.Analysed.Count()} of {study.Participants.Count} participants"
            + (study.IsSynthetic ? ", in synthetic data" : ""),
            "bold");
        if (!study.WasWorn)
        {
            terminal.Line(MethodsText.NotWorn, "yellow");
        }

        Effect[] shown = [.. effects.Where(
            effect => study.Key.Primary is null ? effect.Contrast.IsMain : effect.Role != Effect.Exploratory)];
        terminal.Table(
            ["Measure", "Contrast", "n", "Difference", "95% CI", "p", "Role"],
            shown.Select(string[] (effect) =>
            [
                effect.Measure.Heading, effect.Contrast.Name, $"{effect.Observations.Count}",
                StudyReport.Figure(effect, effect.Difference.Value), StudyReport.IntervalOf(effect),
                StudyReport.POf(effect), effect.Role,
            ]));
        IEnumerable<string> warnings =
        [
            .. shown.Select(effect => effect.Note).Where(note => note != "").Distinct()
                .Select(note => $"Warning  {note}"),
            .. study.LeftOut.Take(MostListed).Select(remark => $"Left out {Describe(remark)}"),
            .. study.Warnings.Take(MostListed).Select(remark => $"Warning  {Describe(remark)}"),
        ];
        warnings.ToList().ForEach(warning => terminal.Line(warning, "yellow"));
        if (Math.Max(study.LeftOut.Count, study.Warnings.Count) > MostListed)
        {
            terminal.Line("The report lists more.", "yellow");
        }

        terminal.Line($"Effects  {Path.Combine(folder, "effects.csv")}");
        terminal.Line($"Report   {Path.Combine(folder, StudyReport.PageName)}");
    }
}
