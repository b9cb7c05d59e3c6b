using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Recordings.Tables;

namespace HapticGait.Analysis.Recordings;

/// <summary>
/// Finds the recordings in what a user names. It joins files that hold one sensor each, and parts a file that holds
/// several devices. Where one of several files is bad, its recording raises the error when it is read.
/// </summary>
public sealed class RecordingFinder(ReadOptions options)
{
    private const int DeepestFolder = 4;
    private const string MetadataName = "Metadata.csv";

    private static readonly string[] Extensions =
        [".csv", ".tsv", ".txt", ".log", ".dat", ".xlsx", ".xls", ".xml", ".zip", SessionLog.Extension];

    private readonly List<string> _skipped = [];

    /// <summary>The files in a folder or archive that hold no recording, or an unused part of one.</summary>
    public IReadOnlyList<string> Skipped => _skipped;

    /// <summary>
    /// The recordings in a folder, or in a file and the files beside it that hold its other sensors. Never empty.
    /// </summary>
    public IReadOnlyList<Recording> At(string path)
    {
        if (Directory.Exists(path))
        {
            return Require(path, InFolder(Path.TrimEndingDirectorySeparator(path), 0));
        }

        RecordingFile file = RecordingFile.Of(path);
        List<DevicePart> halves = [];
        List<Recording> whole = Read(file, halves, mayUnpack: true) ?? throw TableFinder.NoTable(file);
        if (halves.Count == 0)
        {
            return whole;
        }

        string folder = Path.GetDirectoryName(path) ?? "";
        string[] beside = [.. FilesIn(folder)];
        string key = FileGroups.KeyOf(path);
        foreach (string other in beside.Where(FileGroups.NamesASensor).Where(other => FileGroups.KeyOf(other) == key))
        {
            if (Path.GetFileName(other) != Path.GetFileName(path)
                && Read(RecordingFile.Of(other), halves, mayUnpack: false) is null)
            {
                _skipped.Add(other);
            }
        }

        DevicePart[] devices = FileGroups.Group(halves).First();
        Recording found = Join(devices, beside.Where(IsMetadata).Select(RecordingFile.Of).FirstOrDefault());
        if (devices.Length > 1 && beside.Where(FileGroups.NamesASensor).All(other => FileGroups.KeyOf(other) == key))
        {
            found.Stem = FolderName(folder);
        }

        return [found];
    }

    /// <summary>The recordings among files that were picked or dropped together. Never empty.</summary>
    /// <param name="name">What messages call these files together.</param>
    /// <param name="files">The content tells each one's format.</param>
    public IReadOnlyList<Recording> In(string name, IReadOnlyList<RecordingFile> files)
    {
        if (files is not [RecordingFile only])
        {
            return Require(name, Gather(name, Path.GetFileName(name), files, mayUnpack: true));
        }

        List<DevicePart> halves = [];
        List<Recording> whole = Read(only, halves, mayUnpack: true) ?? throw TableFinder.NoTable(only);
        return halves.Count == 0 ? whole : [Join([.. halves], null)];
    }

    /// <summary>
    /// The recordings, if any, among some of a folder's files. A recording of one file is named after it.
    /// </summary>
    public IReadOnlyList<Recording> Among(string folder, IReadOnlyList<RecordingFile> files)
    {
        List<Recording> found = Gather(folder, FolderName(folder), files, mayUnpack: true);
        foreach (Recording recording in found)
        {
            if (recording.Files is [RecordingFile only] && files.Contains(only))
            {
                recording.Stem = recording.Sensor == "" ? only.Stem : $"{only.Stem}-{recording.Sensor}";
            }
        }

        return found;
    }

    /// <summary>The recordings in files of one folder that were found to belong together.</summary>
    internal IReadOnlyList<Recording> Reopen(IReadOnlyList<string> paths)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(paths[0]))!;
        string[] notes = InputFile.Find(Path.Combine(folder, MetadataName)) is string found ? [found] : [];
        return Among(folder, [.. paths.Concat(notes).Select(RecordingFile.Of)]);
    }

    /// <summary>The file or folder that a name with no extension stands for.</summary>
    internal static string Resolve(string stem) => Extensions.Select(end => InputFile.Find(stem + end))
        .FirstOrDefault(path => path is not null) ?? (Path.Exists(stem) ? stem : stem + Extensions[0]);

    /// <summary>False for hidden files and a spreadsheet's lock files.</summary>
    public static bool MayBeRecording(string path) => Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..])
        && Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    internal static bool IsMetadata(string path) =>
        MetadataName.Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase);

    private static string FolderName(string folder) => new DirectoryInfo(folder == "" ? "." : folder).Name;

    private static IEnumerable<string> FilesIn(string folder) => Directory
        .EnumerateFiles(folder == "" ? "." : folder).Where(MayBeRecording)
        .Select(path => Path.Combine(folder, Path.GetFileName(path))).Order(StringComparer.Ordinal);

    private static List<Recording> Require(string name, List<Recording> found) => found.Count > 0
        ? found
        : throw new InputException($"{name}: it holds no table with gyro or accelerometer columns. "
            + "Name one CSV file to see what is missing, and give its columns with --columns.");

    private static Recording Failed(string name, InputException error) =>
        new(name, Path.GetFileNameWithoutExtension(name), [], () => throw error);

    /// <summary>Folders inside are searched only where the folder itself holds no recording.</summary>
    private List<Recording> InFolder(string folder, int depth)
    {
        List<RecordingFile> files = [];
        List<Recording> failed = [];
        foreach (string path in FilesIn(folder))
        {
            try
            {
                files.Add(RecordingFile.Of(path));
            }
            catch (InputException error)
            {
                failed.Add(Failed(path, error));
            }
        }

        List<Recording> found = [.. Gather(folder, FolderName(folder), files, mayUnpack: true), .. failed];
        return found.Count > 0 || depth == DeepestFolder
            ? found
            : [.. Directory.GetDirectories(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal)
                .SelectMany(inner => InFolder(inner, depth + 1))];
    }

    /// <summary>
    /// If the files make one recording, or are the devices of one file, the recordings take the given name.
    /// </summary>
    private List<Recording> Gather(string name, string stem, IReadOnlyList<RecordingFile> files, bool mayUnpack)
    {
        List<List<Recording>> lots = [];
        List<DevicePart> halves = [];
        foreach (RecordingFile file in files)
        {
            try
            {
                List<Recording>? whole = Read(file, halves, mayUnpack);
                if (whole is null)
                {
                    _skipped.Add(file.Name);
                }
                else if (whole.Count > 0)
                {
                    lots.Add(whole);
                }
            }
            catch (InputException error)
            {
                lots.Add([Failed(file.Name, error)]);
            }
        }

        RecordingFile? metadata = files.FirstOrDefault(file => IsMetadata(file.Name));
        lots.AddRange(FileGroups.Group(halves).Select(devices => new List<Recording> { Join(devices, metadata) }));
        if (lots is [List<Recording> only] && (only.Count == 1 || only.All(found => found.Sensor != "")))
        {
            only.ForEach(found => found.Stem = only.Count == 1 ? stem : $"{stem}-{found.Sensor}");
            only[0].Name = only[0].Files.Count > 1 ? name : only[0].Name;
        }

        return [.. lots.SelectMany(lot => lot)];
    }

    /// <summary>
    /// A file's complete recordings, or null if it has none. A device that lacks a sensor is added to
    /// <paramref name="halves"/>, to be joined with another file's.
    /// </summary>
    private List<Recording>? Read(RecordingFile file, List<DevicePart> halves, bool mayUnpack)
    {
        if (file.Kind is FileKind.Xml or FileKind.NrfConnectLog)
        {
            return [new Recording(file.Name, file.Stem, [file], () => new NrfConnectReader(file))];
        }

        if (file.Kind == FileKind.Log)
        {
            return [new Recording(file.Name, file.Stem, [file], () => new LogSampleReader(file))];
        }

        if (file.Kind is FileKind.Zip or FileKind.OldWorkbook && mayUnpack)
        {
            IReadOnlyList<RecordingFile> inside = Archive.Unpack(file, options);
            List<Recording> found = Gather(file.Name, file.Stem, inside, mayUnpack: false);
            found.FindAll(one => !one.Stem.StartsWith(file.Stem, StringComparison.Ordinal))
                .ForEach(one => one.Stem = $"{file.Stem}-{one.Stem}");
            return found.Count > 0 ? found : null;
        }

        if (TableFinder.Find(file, options) is not Table table)
        {
            return null;
        }

        DevicePart[] devices = DevicePart.AllIn(table, options.Sensor);
        if (devices is [{ IsWhole: false, Name: "" } half])
        {
            halves.Add(half);
            return [];
        }

        return [.. devices.Select(device => new Recording(
            device.Name == "" ? file.Name : $"{file.Name} ({device.Name})",
            devices.Length == 1 ? file.Stem : $"{file.Stem}-{device.Name}",
            [file],
            () => new TableSampleReader([device], options, null))
        {
            Sensor = device.Name,
            Placement = table.Tool.Placement,
        })];
    }

    private Recording Join(DevicePart[] devices, RecordingFile? metadata)
    {
        RecordingFile[] files = [.. devices.Select(device => device.Table.File).OrderBy(file => file.Name)];
        return new Recording(
            string.Join(" + ", files.Select((file, i) => i == 0 ? file.Name : Path.GetFileName(file.Name))),
            files.Length == 1 ? files[0].Stem : FileGroups.StemOf(files[0].Name),
            files,
            () => new TableSampleReader(devices, options, metadata));
    }
}
