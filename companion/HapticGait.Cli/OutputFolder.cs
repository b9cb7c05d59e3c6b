using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using HapticGait.Analysis;

namespace HapticGait.Cli;

/// <summary>
/// One command's turn at writing into a folder. Another waits for it, so that their files never mix. The drafts that
/// are left when the turn ends are deleted.
/// </summary>
internal sealed partial class OutputFolder : IDisposable
{
    private const string LockName = ".hapticgait.lock";

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);
    private static readonly PosixSignal[] Endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly string _path;
    private readonly FileStream _lock;
    private readonly PosixSignalRegistration[] _onEndings;
    private readonly Guid _turn = Guid.NewGuid();
    private readonly Lock _moving = new();
    private bool _isComplete;

    public OutputFolder(string path)
    {
        _path = Directory.CreateDirectory(path).FullName;
        string lockPath = Path.Combine(_path, LockName);
        long untilMs = Environment.TickCount64 + (long)LongestWait.TotalMilliseconds;
        FileStream? held;
        while ((held = ExclusiveFile.TryOpen(lockPath, FileOptions.DeleteOnClose)) is null)
        {
            Thread.Sleep(Environment.TickCount64 < untilMs ? 20 : throw new InputException(
                $"{path}: another hapticgait command is writing there. Let it end, or choose another --out."));
        }

        _lock = held;

        // A signal skips Dispose. Windows does not let a file that is open be deleted.
        _onEndings = OperatingSystem.IsWindows()
            ? []
            : [.. Endings.Select(signal => PosixSignalRegistration.Create(signal, _ => Abandon()))];
    }

    private string[] Drafts => Directory.Exists(_path) ? Directory.GetFiles(_path, $".*.{_turn:N}.part") : [];

    /// <summary>The hidden path at which a file is made. It is not kept, since an export can have 100,000.</summary>
    public string DraftOf(int file) => Path.Combine(_path, $".{file}.{_turn:N}.part");

    /// <summary>Nobody else is writing here, so any draft is that of a command that was killed.</summary>
    public void DeleteAbandonedDrafts() => Delete(
        [.. Directory.EnumerateFiles(_path, ".*.part").Where(path => DraftName().IsMatch(Path.GetFileName(path)))]);

    /// <summary>Moves the drafts, in order, to these paths, and deletes what they outdate.</summary>
    public void Complete(IEnumerable<string> paths, IEnumerable<string> outdated)
    {
        lock (_moving)
        {
            foreach ((int index, string path) in paths.Index())
            {
                File.Move(DraftOf(index), path, overwrite: true);
            }

            _isComplete = true;
            Delete([.. outdated]);
        }
    }

    /// <summary>Tidies up for a signal. Moves that have begun end first, or two runs' files would be mixed.</summary>
    public void Abandon()
    {
        lock (_moving)
        {
            Delete([.. Drafts, _lock.Name]);
        }
    }

    public void Dispose()
    {
        using (_lock)
        {
            Array.ForEach(_onEndings, registration => registration.Dispose());
            Delete(_isComplete ? [] : Drafts);
        }
    }

    private static void Delete(string[] paths) => paths.Where(File.Exists).ToList().ForEach(File.Delete);

    [GeneratedRegex(@"^\..+\.[0-9a-f]{32}\.part$")]
    private static partial Regex DraftName();
}
