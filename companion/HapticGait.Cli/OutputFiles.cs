using HapticGait.Analysis;
using HapticGait.Analysis.Exports;

namespace HapticGait.Cli;

/// <summary>Writes files whole or not at all, and never over one of the command's inputs.</summary>
internal sealed class OutputFiles(IEnumerable<string> inputPaths)
{
    private const int MostLinks = 40;

    /// <summary>Letter case is ignored, as the usual file systems of Windows and macOS do.</summary>
    private readonly HashSet<string> _inputs =
        new(inputPaths.Where(File.Exists).Select(path => RealPath(path)), StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<string> _swept = [];

    public void Write(string folder, params (string Name, Action<TextWriter> Write)[] files) =>
        Write(folder, files.Select(file => new ExportFile(file.Name, file.Write)));

    public void Write(string folder, IEnumerable<ExportFile> files) => Make(folder, files.Select(Maker));

    public static (string Name, Action<string> MakeAt) Maker(ExportFile file) => (file.Path, draft =>
    {
        using StreamWriter text = new(draft) { NewLine = "\n" };
        file.Write(text);
    }
    );

    /// <summary>
    /// Has each file made at a path of its own. None takes its place until all are made, so a failure leaves an earlier
    /// run's files as they were. The files are listed only once no other command is writing in the folder.
    /// </summary>
    public void Make(string folder, IEnumerable<(string Name, Action<string> MakeAt)> toMake)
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

            foreach ((int index, string path) in paths.Index())
            {
                File.Move(turn.DraftOf(index), path, overwrite: true);
            }

            turn.IsComplete = true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: the results cannot be written there. {error.Message}", error);
        }
    }

    /// <summary>Deletes those of an earlier run's files that are there, and are no input.</summary>
    public void Remove(string folder, IEnumerable<string> names) => names.Select(name => Path.Combine(folder, name))
        .Where(path => File.Exists(path) && !_inputs.Contains(RealPath(path))).ToList().ForEach(File.Delete);

    private void RequireReplaceable(string path)
    {
        if (_inputs.Contains(RealPath(path)) || Directory.Exists(path))
        {
            string what = Directory.Exists(path) ? "a folder" : "an input";
            throw new InputException($"{path}: this is {what}, so it is not overwritten. Choose another --out.");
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
