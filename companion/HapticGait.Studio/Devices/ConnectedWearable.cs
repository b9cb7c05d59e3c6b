using HapticGait.Analysis.Device;
using HapticGait.Core.Protocol;
using HapticGait.Studio.Storage;

namespace HapticGait.Studio.Devices;

/// <summary>One connected wearable, and what was last heard from it.</summary>
public sealed class ConnectedWearable(
    DeviceClient client, TimeProvider time, string linkId, Library library, Shell shell)
{
    public DeviceClient Client => client;

    public string LinkId => linkId;

    public string Id => client.Identity!.Id;

    public string Name => NameOf(Id);

    /// <summary>The recording that it replays, if it is the virtual board.</summary>
    internal OwnRecording? Recording { get; init; }

    public string? ReplayOf => Recording?.Name;

    /// <summary>By a session's number, what its log is to say of that recording and its flaws.</summary>
    internal Dictionary<int, string> Replayed { get; } = [];

    public DeviceStatus Status { get; private set; } = null!;

    public SessionDownloader Downloader => field ??= new(this, library, shell);

    /// <summary>As a wearable advertises itself.</summary>
    public static string NameOf(string id) => $"HapticGait-{id[..4]}";

    public async Task RefreshAsync(CancellationToken cancellation = default) =>
        Status = await client.StatusAsync(cancellation);

    /// <summary>
    /// Proves our key. If the wearable does not know it, this waits for the long press that lets it enrol.
    /// </summary>
    public async Task GreetAsync(Action onWaiting, CancellationToken cancellation)
    {
        if (!await IsLetInAsync(() => RefreshAsync(cancellation)))
        {
            while (!await IsLetInAsync(() => client.EnrolAsync(cancellation)))
            {
                onWaiting();
                await Task.Delay(TimeSpan.FromMilliseconds(500), time, cancellation);
            }

            await RefreshAsync(cancellation);
        }

        await client.SyncClockAsync(cancellation);
    }

    private static async Task<bool> IsLetInAsync(Func<Task> request)
    {
        try
        {
            await request();
            return true;
        }
        catch (RefusalException refusal) when (refusal.Outcome == Outcome.Locked)
        {
            return false;
        }
    }
}
