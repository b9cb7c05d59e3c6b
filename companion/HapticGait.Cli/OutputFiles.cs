using HapticGait.Analysis;
using HapticGait.Analysis.Exports;

namespace HapticGait.Cli;

/// <summary>Writes files whole or not at all, and never over one of the command's inputs.</summary>
internal sealed class OutputFiles(IEnumerable<string> inputPaths)
{
    private const int MostLinks = 40;

    /// <summary>ENOSPC, and Windows's two errors for the same.</summary>
    private static readonly int[] DiskFull = [28, unchecked((int)0x80070027), unchecked((int)0x80070070)];

    /// <summary>Letter case is ignored, as the usual file systems of Windows and macOS do.</summary>
    private readonly HashSet<string> _inputs =
        new(inputPaths.Where(File.Exists).Select(path => RealPath(path)), StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<string> _swept = [];

    /// <summary>Whether a file that is there already is refused, even one that came while this waited.</summary>
    public bool NeverReplaces { get; init; }

    public void Write(string folder, params (string Name, Action<TextWriter> Write)[] files) =>
        Write(folder, files.Select(file => new ExportFile(file.Name, file.Write)));

    public void Write(string folder, IEnumerable<ExportFile> files, IEnumerable<string>? outdated = null) =>
        Make(folder, files.Select(Maker), outdated);

    public static (string Name, Action<string> MakeAt) Maker(ExportFile file) => (file.Path, draft =>
    {
        using StreamWriter text = new(draft) { NewLine = "\n" };
        file.Write(text);
    }
    );

    /// <summary>
    /// Has each file made at a path of its own. None takes its place until all are made, so a failure leaves an earlier
    /// run's files as they were. The files are listed only once no other command is writing in the folder.
    /// An earlier run's <paramref name="outdated"/> files go in the same turn, unless they are inputs.
    /// </summary>
    public void Make(
        string folder, IEnumerable<(string Name, Action<string> MakeAt)> toMake, IEnumerable<string>? outdated = null)
    {
        try
        {
            using OutputFolder turn = new(folder);
            if (_swept.Add(folder))
            {
                turn.DeleteAbandonedDrafts();
            }

            (string Name, Action<string> MakeAt)[] files = [.. toMake];
            IEnumerable<string> paths = files.Select(file => Path.Combine(folder, file.Name));
            foreach (string path in paths)
            {
                RequireReplaceable(path);
            }

            foreach ((int index, var file) in files.Index())
            {
                file.MakeAt(turn.DraftOf(index));
            }

            foreach (string path in paths)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            }

            turn.Complete(paths, (outdated ?? []).Select(name => Path.Combine(folder, name))
                .Where(path => !_inputs.Contains(RealPath(path))));
        }
        catch (IOException error) when (DiskFull.Contains(error.HResult))
        {
            throw new InputException($"{folder}: the results cannot be written there. The disk is full.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: the results cannot be written there. {error.Message}", error);
        }
    }

    private void RequireReplaceable(string path)
    {
        if (_inputs.Contains(RealPath(path)) || Directory.Exists(path))
        {
            string what = Directory.Exists(path) ? "a folder" : "an input";
            throw new InputException($"{path}: this is {what}, so it is not overwritten. Choose another --out.");
        }

        if (NeverReplaces && File.Exists(path))
        {
            throw new InputException($"{path}: it is there already, and is never overwritten. Choose another place.");
        }
    }

    /// <summary>The full path with every link in it followed.</summary>
    private static string RealPath(string path, int links = 0)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not string parent)
        {
            return full;
        }

        FileInfo file = new(Path.Combine(RealPath(parent, links), Path.GetFileName(full)));
        return file.LinkTarget is string target && links < MostLinks
            ? RealPath(Path.Combine(file.DirectoryName!, target), links + 1)
            : file.FullName;
    }
}
