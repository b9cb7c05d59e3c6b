using HapticGait.Analysis.Device;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Studies;
using HapticGait.Cli.Devices;
using HapticGait.Core.Logging;

namespace HapticGait.Cli.Live;

/// <summary>
/// Prints a wearable's session as it goes. It follows the one that runs, and leaves that running. Otherwise it starts
/// one, and stops it at the end.
/// </summary>
internal sealed class WearableRun(DeviceContext device, JsonLines lines, CancellationToken stop)
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    /// <summary>After a stop, the session's last records get this long to arrive.</summary>
    private static readonly TimeSpan LastRecords = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private readonly List<LogRecord> _early = [];
    private byte[] _header = [];
    private (SessionBuilder Builder, SessionPrinter Printer, bool IsBlinded)? _heard;

    /// <param name="profile">What to load first; null to run the profile that it has.</param>
    /// <param name="folder">Where its log goes, if anywhere.</param>
    public async Task RunAsync(ProfileFile? profile, SessionFolder? folder)
    {
        DeviceClient client = device.Client;
        int? running = (await client.StatusAsync()).Session;
        int session = running is int number && profile is null ? number : await StartAsync(profile);
        using CancellationTokenSource leaving = new();
        Task following = client.FollowAsync(session, Take, onJournal: TakeHeader, cancellation: leaving.Token);
        try
        {
            Task walking = device.Virtual?.WalkAsync(session) ?? following;
            while (!stop.IsCancellationRequested && !walking.IsCompleted && !following.IsCompleted)
            {
                await Task.Delay(Poll, client.Channel.Time);
            }
        }
        finally
        {
            if (running is null)
            {
                await client.StopAsync();
                await Task.WhenAny(following, Task.Delay(LastRecords, client.Channel.Time));
            }

            leaving.Cancel();
        }

        await Task.WhenAny(following);
        await (following.IsFaulted ? following : Task.CompletedTask);
        if (folder is not null)
        {
            await SessionPull.RunAsync(client, session, folder.FullName, null, device.Virtual?.RecordingOf(session));
        }
    }

    private async Task<int> StartAsync(ProfileFile? profile)
    {
        device.Virtual?.CheckRecording();
        if (profile is not null)
        {
            await EarlierFirmware.LoadAsync(one => device.Client.LoadAsync(one), profile, mayChange: false);
        }

        await device.Client.SyncClockAsync();
        return await device.Client.StartAsync();
    }

    /// <summary>Records mean nothing until the journal's first block has told the profile.</summary>
    private void TakeHeader(byte[] bytes)
    {
        lock (_gate)
        {
            if (_heard is null && Block.SizeAt(_header = [.. _header, .. bytes], 0, SessionLog.Crc) is > 0 and int size)
            {
                ProfileFile profile = SessionLog.Read("the wearable's log", _header[..size]).Profile;
                SessionBuilder builder = new(profile.Profile);
                _heard = (builder, new(lines, builder.Session), profile.Profile.IsBlinded);
                _early.OrderBy(record => record.TimeMs).ToList().ForEach(Take);
                _early.Clear();
            }
        }
    }

    private void Take(LogRecord record)
    {
        lock (_gate)
        {
            if (_heard is not var (builder, printer, isBlinded))
            {
                _early.Add(record);
            }
            else if (!(isBlinded && record.Type == RecordType.Cue))
            {
                // Records can come out of order, so a blinded study's cue could not be told from an open block's.
                builder.Add(record);
                printer.PrintNews();
            }
        }
    }
}
