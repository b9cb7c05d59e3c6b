using System.CommandLine;
using HapticGait.Analysis;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Recordings.Tables;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Cli.Commands;
using HapticGait.Core.Feedback;
using HapticGait.Core.Sensors;

namespace HapticGait.Cli.Visits;

/// <summary>
/// The session files of <c>export</c> and <c>history</c>. A log gives what the wearable did; any other recording is
/// run through the core.
/// </summary>
internal sealed class SessionFiles(ParseResult parsed, Terminal terminal, string outFolder)
{
    /// <summary>Several, since a recording that is alone in its lot is named after its folder.</summary>
    private const int FewestInLot = 8;

    private static readonly Option<string> ProfilePath = CommonOptions.Profile("record-only");

    private static readonly Option<int?> WornOn = CommonOptions.Choice(
        "--placement", "Where the sensor of the recordings was worn, if not where the profile says.", Names.Placements);

    private readonly RecordingFinder _finder = new(ReadingOptions.Of(parsed));
    private readonly ProfileFile _profile = ProfileFile.Load(parsed.GetRequiredValue(ProfilePath));
    private readonly List<string> _seen = [];

    public static Symbol[] Options => [ProfilePath, WornOn, .. ReadingOptions.All];

    /// <summary>When the mark button is pressed in a recording, on its own clock.</summary>
    public IReadOnlyList<double> MarksS { get; init; } = [];

    public VisitLabels Labels { get; } = new(terminal);

    /// <summary>Every file that was looked at, for none to be overwritten.</summary>
    public IEnumerable<string> Inputs => [.. _seen, .. Labels.Sheets, parsed.GetRequiredValue(ProfilePath)];

    /// <summary>All that a session depends on, apart from its files and this program.</summary>
    public string Settings => string.Join(' ', Options.OfType<Option>().Select(Setting).Append(_profile.Hash));

    /// <summary>
    /// The files that may be sessions, folder by folder, in a folder and all below it. Hidden folders, links to
    /// folders, BIDS data sets and the results' folder are passed over.
    /// </summary>
    public IEnumerable<(string Folder, string[] Files)> Walk(string folder)
    {
        Labels.ReadSheetIn(folder);
        string[] files = [.. Directory.EnumerateFiles(folder).Where(RecordingFinder.MayBeRecording)
            .Where(file => !Path.GetFileName(file).Equals(VisitSheet.FileName, StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)];
        _seen.AddRange(files);
        EnumerationOptions plain = new() { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint };
        return Directory.GetDirectories(folder, "*", plain).Order(StringComparer.Ordinal)
            .Where(inner => Path.GetFullPath(inner) != Path.TrimEndingDirectorySeparator(Path.GetFullPath(outFolder))
                && !File.Exists(Path.Combine(inner, "dataset_description.json")))
            .SelectMany(Walk).Prepend((folder, files));
    }

    /// <summary>
    /// The recordings at a path that the user named. A folder's are opened a few at a time, as they are asked for,
    /// since each holds its first rows or its whole log.
    /// </summary>
    public IEnumerable<Recording> At(string path)
    {
        if (Directory.Exists(path))
        {
            return Walk(path).SelectMany(one => EachAmong(one.Folder, one.Files))
                .DefaultIfEmpty().Select(recording => recording ?? throw NoSessions(path));
        }

        Labels.ReadSheetIn(Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".");
        IReadOnlyList<Recording> recordings = _finder.At(path);
        _seen.AddRange(recordings.SelectMany(recording => recording.Files).Select(file => file.Name).Append(path));
        return recordings;
    }

    /// <summary>Does some work on each recording at these paths, once. One that fails does not stop the rest.</summary>
    public void ForEach(IEnumerable<string> paths, Action<Recording, SessionSource> work)
    {
        HashSet<(string, string)> done = [];
        foreach (string path in paths)
        {
            terminal.Attempt(path, () => ForEachAt(path));
        }

        void ForEachAt(string path)
        {
            foreach (Recording recording in At(path))
            {
                SessionSource source = SourceOf(recording, path);
                if (done.Add((Path.GetFullPath(source.Paths[0]), source.Sensor)))
                {
                    terminal.Attempt(recording.Name, () => work(recording, source));
                }
            }
        }
    }

    /// <summary>Opens again a recording that was let go.</summary>
    public Recording Reopen(SessionSource source) => new RecordingFinder(ReadingOptions.Of(parsed))
        .Reopen(source.Paths).FirstOrDefault(recording => SourceOf(recording, source.Paths[0]).Sensor == source.Sensor)
        ?? throw new InputException($"{source.Paths[0]}: it changed while it was being read.");

    /// <summary>The same as <see cref="Among"/>, but opened a few at a time, as they are asked for.</summary>
    public IEnumerable<Recording> EachAmong(string folder, string[] paths) =>
        Lots(paths).SelectMany(lot => Among(folder, lot));

    /// <summary>The recordings among some files of one folder. A file that cannot be opened is reported.</summary>
    public IReadOnlyList<Recording> Among(string folder, IEnumerable<string> paths)
    {
        List<RecordingFile> files = [];
        foreach (string path in paths)
        {
            terminal.Attempt(path, () => files.Add(RecordingFile.Of(path)));
        }

        return _finder.Among(folder, files);
    }

    /// <summary>The files that hold no recording, in one line; null if there are none.</summary>
    public static string? Skipped(IReadOnlyList<string> files) => files.Count switch
    {
        0 => null,
        <= 5 => $"Skipped, as no recording: {string.Join(", ", files)}",
        _ => $"Skipped, as no recording: {string.Join(", ", files.Take(5))} and {files.Count - 5} more",
    };

    public IReadOnlyList<string> SkippedFiles => [.. _finder.Skipped.Distinct()];

    public static InputException NoSessions(string folder) =>
        new($"{folder}: it holds no session file. Those are .hglog files, and any recording that simulate reads.");

    /// <summary>A file inside an archive or a workbook is named by the file that holds it.</summary>
    public static SessionSource SourceOf(Recording recording, string root)
    {
        string[] paths =
        [
            .. recording.Files.Select(file => file.Name).DefaultIfEmpty(recording.Name).Select(OnDisk).Distinct(),
        ];
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
        string above = Path.GetDirectoryName(Directory.Exists(root) ? full : Path.GetDirectoryName(full)) ?? full;
        string inside = recording.Files is [var first, ..] && first.Name != paths[0]
            ? first.Name[paths[0].Length..]
            : "";
        return new SessionSource(paths, inside + recording.Sensor, Path.GetRelativePath(above, paths[0]));

        static string OnDisk(string name) =>
            File.Exists(name) || Path.GetDirectoryName(name) is not { Length: > 0 } parent || Directory.Exists(parent)
                ? name
                : OnDisk(parent);
    }

    public Visit Read(Recording recording, StudyKey? key = null)
    {
        if (recording.Log is SessionLog log)
        {
            return MarksS.Count == 0
                ? Visit.Of(log, log.ToSession(key))
                : throw new InputException($"{recording.Name}: a log has its own marks. Leave out --mark.");
        }

        ProfileFile file = ProfileFor(recording);
        Script script = new()
        {
            Conditions = key?.ConditionsOf(file),
            MarksS = MarksS,
            Leg = recording.Sensor switch { "left" => Leg.Left, "right" => Leg.Right, _ => null },
        };
        Visit? visit = null;
        terminal.Progress(
            recording.Stem,
            recording.Files.Sum(part => part.Length),
            progress => visit = Visit.Of(Simulation.Run(recording, file.Profile, script, progress), file, recording));
        return visit!;
    }

    /// <summary>Reads again the two legs that <see cref="LegKey.Walks"/> joined, as one walk.</summary>
    public VisitPair Read(
        (SessionSource Source, LegKey Key) left, (SessionSource Source, LegKey Key) right, StudyKey? key = null)
    {
        (Recording one, Recording other) = (Reopen(left.Source), Reopen(right.Source));
        if (one.Log is SessionLog leftLog && other.Log is SessionLog rightLog)
        {
            return VisitPair.Of(leftLog, rightLog, key);
        }

        ProfileFile file = ProfileFor(one);
        Script script = new() { Conditions = key?.ConditionsOf(file), MarksS = MarksS };
        return left.Key.SharesClockWith(right.Key)
            ? VisitPair.Simulate((one, file), (other, ProfileFor(other)), script)
            : VisitPair.Join(Read(one, key), Read(other, key));
    }

    private ProfileFile ProfileFor(Recording recording) =>
        _profile.With(axis: null, (Placement?)parsed.GetValue(WornOn) ?? recording.EvidentPlacement);

    /// <summary>
    /// A folder's files in lots. Files that may be one recording stay together, and each lot has the tool's notes.
    /// </summary>
    private static IEnumerable<string[]> Lots(string[] files)
    {
        string[] notes = [.. files.Where(RecordingFinder.IsMetadata)];
        var groups = files.Except(notes).GroupBy(FileGroups.KeyOf).ToArray();
        int lots = Math.Max(1, groups.Length / FewestInLot);
        return groups.Index().GroupBy(group => (long)group.Index * lots / groups.Length, group => group.Item)
            .Select(lot => lot.SelectMany(group => group).Concat(notes).ToArray());
    }

    private string Setting(Option option) =>
        $"{option.Name}={string.Join(',', parsed.GetResult(option)?.Tokens ?? [])}";
}
