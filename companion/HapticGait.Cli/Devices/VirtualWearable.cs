using System.Text.Json;
using HapticGait.Analysis;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Board;
using HapticGait.Core.Protocol;
using HapticGait.Simulator;
using HapticGait.Simulator.Radio;
using HapticGait.Workbooks;

namespace HapticGait.Cli.Devices;

/// <summary>
/// A virtual board that is switched on for one command, and whose flash is kept in a folder between them.
/// </summary>
internal sealed class VirtualWearable
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongPress = TimeSpan.FromSeconds(3.2);

    private readonly VirtualTime _time = new(DateTimeOffset.UtcNow);
    private readonly VirtualBoard _board;
    private readonly Recording? _recording;
    private readonly string _folder;

    private VirtualWearable(VirtualBoard board, Recording? recording, string folder) =>
        (_board, _recording, _folder) = (board, recording, folder);

    public string RecordingName => Path.GetFileName(Walk.Name);

    public bool IsWalkSynthetic => Walk.IsSynthetic;

    private Recording Walk => _recording ?? throw new InputException(
        "Name the recording to walk: --virtual walk.csv. If you have none: hapticgait synthesize walk.csv");

    private Session Simulated => field ??= Simulation.Run(
        Walk, ProfileFile.Shipped("record-only").With(null, _board.Wearable.Profiles.Profile.Gait.Placement).Profile);

    public static void Run(string? recordingPath, string stateFolder, Func<DeviceClient, VirtualWearable, Task> work)
    {
        Recording? recording =
            recordingPath is null ? null : Recording.Open(recordingPath, new() { Workbooks = WorkbookSheets.Read });
        string folder = Directory.CreateDirectory(Path.Combine(stateFolder, "virtual")).FullName;
        using FileStream inUse = ExclusiveFile.Open(
            Path.Combine(folder, "lock"),
            $"{stateFolder}: another hapticgait command is using this virtual board. Let it end, or give --state "
            + "another folder for a second board.");
        string flashPath = Path.Combine(folder, "flash.json");
        byte[] secret = SecretFile.LoadOrCreate(Path.Combine(folder, "secret"));

        // A random seed gives each new board its own id, so that two boards' logs never share a name.
        BoardTraits traits = new() { Seed = Random.Shared.Next(), IsSynthetic = IsSynthetic(recording) };
        VirtualWearable wearable = new(new VirtualBoard(traits, LoadFlash(flashPath)), recording, folder);
        try
        {
            wearable._time.Drive(wearable._board);
            wearable._time.Run(async () =>
            {
                VirtualGattLink link = new(wearable._board, wearable._time) { Air = { Payload = Packets.MostPayload } };
                await using DeviceClient client = new(link, secret, wearable._time);
                await wearable.EnrolAsync(client);
                await work(client, wearable);
            });
        }
        finally
        {
            wearable._board.Wearable.Stop();
            string draft = flashPath + ".part";
            var files = wearable._board.Flash.Files.ToDictionary(file => file.Key, file => file.Value.ToArray());
            File.WriteAllText(draft, JsonSerializer.Serialize(files));
            File.Move(draft, flashPath, overwrite: true);
        }
    }

    /// <summary>
    /// Reads it all first, so that a fault in the file is an error here and not a fault of the board's sensor.
    /// </summary>
    public void CheckRecording()
    {
        _ = Walk.Samples().LongCount();
    }

    public IReadOnlyList<string> WarningsOfRecording() => [.. SignalWarnings.Of(Simulated).Concat(Simulated.Notes)];

    /// <summary>The text for a log's <see cref="VirtualMark"/>, given when in the session the walk began.</summary>
    public string DescribeRecording(long? beginsUs) =>
        ReplayedRecording.Describe(RecordingName, Simulated, Walk.Samples(), beginsUs);

    /// <summary>The wearer walks the whole recording. Gives how long that took.</summary>
    public async Task<TimeSpan> WalkAsync(int session)
    {
        long started = _time.GetTimestamp();
        long? beginsUs = _board.Wearable.IsRunning ? _board.Clock.NowUs - _board.Wearable.SessionStartUs : null;
        File.WriteAllText(NameFileOf(session), DescribeRecording(beginsUs));
        await PlayAsync(() => _board.Wearable.IsRunning);
        return _time.GetElapsedTime(started);
    }

    /// <summary>The wearer walks the recording to its end, or for as long as this holds.</summary>
    public async Task PlayAsync(Func<bool> goesOn)
    {
        _board.Play(Walk.Samples());
        while (_board.Motion.IsPlaying && goesOn())
        {
            await Task.Delay(Moment, _time);
        }

        _board.Motion.Rest(0, 1, 0);
    }

    /// <summary>The owner must have switched the legacy service on, and left.</summary>
    public async Task<OriginalClient> ConnectAsOriginalAsync()
    {
        await Task.Delay(Moment, _time);
        VirtualGattLink link = new(_board, _time)
        {
            IsLegacy = true,
            Air = { IntervalUs = 7_500, PacketsPerInterval = 4 },
        };
        OriginalClient client = new(link, _time);
        await client.ConnectAsync();
        return client;
    }

    /// <summary>Describes the recording that a session walked, which may have been in an earlier command.</summary>
    public string RecordingOf(int session) =>
        File.Exists(NameFileOf(session)) ? File.ReadAllText(NameFileOf(session)) : "a recording";

    private string NameFileOf(int session) => Path.Combine(_folder, $"walked-{session}.txt");

    public ISelfTestOperator Operator() => new VirtualOperator(_board, _time);

    /// <summary>A broken file stops only the command that walks it, in <see cref="CheckRecording"/>.</summary>
    private static bool IsSynthetic(Recording? recording)
    {
        try
        {
            return recording is { IsSynthetic: true };
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static Dictionary<string, List<byte>> LoadFlash(string path)
    {
        try
        {
            Dictionary<string, byte[]>? files = File.Exists(path)
                ? JsonSerializer.Deserialize<Dictionary<string, byte[]>>(File.ReadAllBytes(path))
                : [];
            return files?.ToDictionary(file => file.Key, file => file.Value?.ToList() ?? []) ?? [];
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{path}: the virtual board's flash is damaged. Delete this file for a new board.", error);
        }
    }

    private async Task EnrolAsync(DeviceClient client)
    {
        await Task.Delay(Moment, _time);
        try
        {
            await client.EnrolAsync();
        }
        catch (RefusalException refusal) when (refusal.Outcome == Outcome.Locked)
        {
            await _time.PressAsync(_board, Pins.MainButton, LongPress);
            await client.EnrolAsync();
        }
    }
}
