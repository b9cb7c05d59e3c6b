using System.CommandLine;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Sessions;

namespace HapticGait.Cli.Devices;

/// <summary>The original device, or the virtual board's legacy service in its place.</summary>
/// <param name="Client">Its client, which is connected.</param>
/// <param name="Source">What a log names it.</param>
/// <param name="IsSynthetic">Whether a synthetic walker wears it.</param>
/// <param name="WalkEnded">Is cancelled when a virtual wearer's recording has ended.</param>
internal sealed record OriginalAccess(
    OriginalClient Client, SampleSource Source, bool IsSynthetic = false, CancellationToken WalkEnded = default)
{
    /// <summary>The recording that a virtual wearer walks; null for the real device.</summary>
    public string? ReplayOf { get; init; }

    public static void Run(ParseResult parsed, Func<OriginalAccess, Task> work)
    {
        if (parsed.GetResult(DeviceAccess.Recording) is null)
        {
            DeviceAccess.OverBlueZ(parsed, GattService.Original, async link =>
            {
                await using OriginalClient client = new(link, TimeProvider.System);
                await client.ConnectAsync();
                await work(new(client, OriginalClient.Source));
            });
            return;
        }

        // A new board each time, so that the user's own virtual board keeps its settings.
        DirectoryInfo state = Directory.CreateTempSubdirectory("hapticgait-");
        try
        {
            VirtualWearable.Run(parsed.GetValue(DeviceAccess.Recording), state.FullName, async (owner, board) =>
            {
                board.CheckRecording();
                await owner.SetLegacyAsync(new(On: true));
                await owner.DisposeAsync();
                await using OriginalClient client = await board.ConnectAsOriginalAsync();
                using CancellationTokenSource walk = new();
                SampleSource source = OriginalClient.Source with
                {
                    Name = $"the virtual board's legacy service, replaying {board.RecordingName}",
                };
                Task working = work(new(client, source, board.IsWalkSynthetic, walk.Token)
                {
                    ReplayOf = board.DescribeRecording(beginsUs: null),
                });
                await Task.WhenAny(board.PlayAsync(() => !working.IsCompleted), working);
                walk.Cancel();
                await working;
            });
        }
        finally
        {
            state.Delete(recursive: true);
        }
    }
}
