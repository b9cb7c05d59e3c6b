using HapticGait.Analysis;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Logs;
using HapticGait.Core.Protocol;
using HapticGait.Studio.Storage;

namespace HapticGait.Studio.Devices;

/// <summary>
/// Brings a wearable's sessions into the library: first every journal, which is all that a note needs, and then the
/// raw samples. The wearable may let go of a session only once all of it is stored.
/// </summary>
public sealed class SessionDownloader(ConnectedWearable wearable, Library library, Shell shell)
{
    private readonly Dictionary<int, Parts> _held = [];
    private readonly HashSet<int> _unreadable = [];

    /// <summary>The share of the present download that has come; null between downloads.</summary>
    public double? Progress { get; private set; }

    /// <summary>How many sessions are not yet stored whole.</summary>
    public int Waiting { get; private set; }

    /// <summary>Journal bytes that came while the session was followed, and need not come again.</summary>
    public void Offer(int session, byte[] journal) => PartsOf(session).Journal.Write(journal);

    /// <summary>Null for a session that is no walk, and so is not kept.</summary>
    public async Task<StoredSession?> StoreJournalAsync(int session, CancellationToken cancellation)
    {
        Parts parts = PartsOf(session);
        if (parts.Stored is null && library.ClaimOf(wearable.Id, session) is not { IsNoWalk: true })
        {
            await wearable.Client.DownloadAsync(session, SessionPart.Journal, parts.Journal, null, cancellation);
            parts.Stored = await StoreAsync(session, parts.Journal.ToArray());
            shell.Refresh();
        }

        return parts.Stored;
    }

    public async Task DownloadAllAsync(CancellationToken cancellation)
    {
        int[] sessions = [.. (await wearable.Client.ListAsync(cancellation))
            .Where(one => one is { IsRunning: false, IsDownloaded: false }).Select(one => one.Number).Reverse()];
        Waiting = sessions.Length;
        try
        {
            foreach (int session in sessions.Except(_unreadable))
            {
                await TryStoreJournalAsync(session, cancellation);
            }

            foreach (int session in sessions.Except(_unreadable))
            {
                await PullAsync(session, cancellation);
            }
        }
        finally
        {
            Progress = null;
        }
    }

    private async Task TryStoreJournalAsync(int session, CancellationToken cancellation)
    {
        try
        {
            await StoreJournalAsync(session, cancellation);
        }
        catch (InputException error)
        {
            _unreadable.Add(session);
            shell.Warn($"{error.Message} It stays on the wearable.");
        }
    }

    private async Task PullAsync(int session, CancellationToken cancellation)
    {
        Parts parts = PartsOf(session);
        if (await wearable.Client.PullAsync(session, parts.Journal, parts.Raw, StoreWholeAsync, Report, cancellation))
        {
            _held.Remove(session);
            Waiting--;
            await library.DropClaimAsync(wearable.Id, session);
        }

        // One that the user deleted while its samples were coming stays deleted.
        Task StoreWholeAsync() => parts.Stored is null || library.SessionOf(parts.Stored.Id) is null
            ? Task.CompletedTask
            : StoreAsync(session, [.. parts.Journal.ToArray(), .. parts.Raw.ToArray()]);
    }

    private void Report(DownloadProgress progress)
    {
        Progress = (double)progress.DoneBytes / Math.Max(1, progress.TotalBytes);
        shell.Refresh();
    }

    private Task<StoredSession> StoreAsync(int session, byte[] log) =>
        library.Filing.StoreAsync(
            $"{wearable.Name}, session {session}",
            (wearable.Replayed.GetValueOrDefault(session) ?? wearable.ReplayOf) is string replayed
                ? VirtualMark.AddTo(log, replayed)
                : log,
            library.ClaimOf(wearable.Id, session));

    private Parts PartsOf(int session) =>
        _held.TryGetValue(session, out Parts? parts) ? parts : _held[session] = new(new(), new());

    private sealed record Parts(MemoryStream Journal, MemoryStream Raw)
    {
        public StoredSession? Stored { get; set; }
    }
}
