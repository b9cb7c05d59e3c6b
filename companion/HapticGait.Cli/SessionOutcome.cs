using System.Text.Json;
using HapticGait.Analysis.Exports;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;

namespace HapticGait.Cli;

/// <summary>What became of one recording: where its files went and what they hold, or else the error.</summary>
internal sealed record SessionOutcome(string Recording)
{
    public const string ReportName = "report.html";

    public string? Error { get; init; }

    public string? Folder { get; init; }

    public string? Read { get; init; }

    public bool Synthetic { get; init; }

    /// <summary>Whether the cues of blinded blocks are left out.</summary>
    public bool Blinded { get; init; }

    public string? Profile { get; init; }

    public string? ProfileHash { get; init; }

    /// <summary>For a log, whether its replay matched.</summary>
    public string? Replay { get; init; }

    public SessionSummary? Summary { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static SessionOutcome Save(string recording, Visit visit, string folder, OutputFiles files)
    {
        Session session = visit.Session;
        ILookup<bool, ExportFile> tables =
            SessionTables.Of(session).ToLookup(table => IsWritten(table, session), CsvExport.File);

        // What an earlier run left would pass for this one's, and might be unblinded.
        files.Write(
            folder, [.. tables[true], new(ReportName, text => SessionReport.Write(visit, text))],
            outdated: tables[false].Select(file => file.Path));
        return new SessionOutcome(recording)
        {
            Folder = folder,
            Read = session.Source,
            Synthetic = session.IsSynthetic,
            Blinded = session.Study.IsBlind,
            Profile = session.ProfileName,
            ProfileHash = visit.Profile?.Hash,
            Replay = session.Replay is { } verdict ? JsonNamingPolicy.SnakeCaseLower.ConvertName($"{verdict}") : null,
            Summary = SessionSummary.Of(session),
            Warnings = [.. SessionSummary.WarningsOf(session)],
        };
    }

    public void Show(Terminal terminal)
    {
        if (Summary is null)
        {
            return;
        }

        string cadence = Summary.MedianCadenceSpm is double spm ? $", median cadence {spm:0} steps a minute" : "";
        terminal.Line(Recording, "bold");
        terminal.Line($"  Read     {Read}");
        terminal.Line($"  Found    {Summary.HeelStrikes} heel strikes, {Summary.Strides} strides{cadence}");
        string scope = Blinded ? " outside the blinded blocks," : "";
        terminal.Line($"  Cues     {Summary.Cues}{scope} from the profile \"{Profile}\"");
        foreach (string warning in Warnings)
        {
            terminal.Line($"  Warning  {warning}", "yellow");
        }

        terminal.Line($"  Report   {Path.Combine(Folder!, ReportName)}");
    }

    /// <summary>Scripts can count on three tables. The rest are written if they have something to say.</summary>
    private static bool IsWritten(TidyTable table, Session session) => table.Name switch
    {
        "events" or "cues" or "strides" => true,
        "blocks" or "block_rules" or "block_measures" when session.Study is { Blocks: [], Notes: [] } => false,
        _ => table.Rows.Any(),
    };
}
