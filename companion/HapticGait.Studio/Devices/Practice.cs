using System.Diagnostics;
using HapticGait.Analysis.Device;
using HapticGait.Board;
using HapticGait.Core.Feedback;
using HapticGait.Simulator;
using HapticGait.Simulator.Radio;
using HapticGait.Simulator.Walking;

namespace HapticGait.Studio.Devices;

/// <summary>Virtual boards in the page, worn by a synthetic walker or moved as the user's own recording was.</summary>
public sealed class Practice
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongPress = TimeSpan.FromSeconds(3.2);

    /// <summary>A slow or hidden page loses time rather than freezing to catch up.</summary>
    private static readonly TimeSpan LongestStep = TimeSpan.FromMilliseconds(100);

    private readonly VirtualTime _time = new(DateTimeOffset.UtcNow);
    private readonly LinkConditions _air = new() { Payload = 244, PacketsPerInterval = 4 };
    private readonly List<VirtualBoard> _boards = [];
    private bool _isWalking;
    private bool _ended;

    public Practice(OwnRecording? recording = null)
    {
        Recordings = recording is null ? [] : [recording];
        _ = RunAsync();
    }

    /// <summary>One for each board, in order; none for a synthetic walker.</summary>
    public List<OwnRecording> Recordings { get; }

    /// <summary>Null for a synthetic walker.</summary>
    public string? RecordingName =>
        Recordings.Count == 0 ? null : string.Join(" and ", Recordings.Select(one => one.Name));

    /// <summary>One of <see cref="SyntheticWalkers.Names"/>, or empty for the one that suits the goal.</summary>
    public string Walker { get; set; } = "";

    public bool IsFast { get; set; }

    public bool InRange { get => _air.InRange; set => _air.InRange = value; }

    public TimeProvider Time => _time;

    /// <summary>Whether the recording, or the walker's hour, has run out.</summary>
    public bool HasFinished => _isWalking && !_boards.Exists(board => board.Motion.IsPlaying);

    public bool IsOn(Output output) => _boards[0].Outputs.IsDriven(output);

    /// <summary>Switches a board on, and holds its button so that it can be enrolled.</summary>
    public IGattLink AddBoard()
    {
        bool isSynthetic = Recordings.LastOrDefault()?.IsSynthetic ?? true;
        VirtualBoard board = new(new() { Seed = Random.Shared.Next(), IsSynthetic = isSynthetic });
        board.RunUntil(_time.NowUs);
        board.Press(LongPress.TotalSeconds, Pins.MainButton);
        _time.Advance(LongPress);
        _time.Drive(board);
        _boards.Add(board);
        return new Link(board.Radio, _time) { Air = _air };
    }

    /// <summary>
    /// A session begins at its true speed, whatever the last ran at. Nobody moves unless it is a walk.
    /// </summary>
    public void Begin(Profile profile, bool isWalk)
    {
        (IsFast, _isWalking) = (false, isWalk);
        WalkPlan plan =
            SyntheticWalkers.For(profile, Walker) with { DurationS = 3600, Seed = Random.Shared.Next(1 << 20) };
        long startUs = Recordings.Select(recording => recording.Samples[0].TimeUs).DefaultIfEmpty().Min();
        foreach ((int index, VirtualBoard board) in isWalk ? _boards.Index() : [])
        {
            board.Play(Recordings.ElementAtOrDefault(index)?.From(startUs)
                ?? new SyntheticWalker(plan with { SecondLeg = index > 0 }).Samples());
        }
    }

    /// <summary>When in the running session a recording's first sample is played.</summary>
    internal long BeginsUs(OwnRecording recording)
    {
        VirtualBoard board = _boards[Recordings.IndexOf(recording)];
        return board.Clock.BoardUsAt(recording.Samples[0].TimeUs + board.Motion.OffsetUs)
            - board.Wearable.SessionStartUs;
    }

    public void Stand()
    {
        _isWalking = false;
        _boards.ForEach(board => board.Motion.Rest(1, 0, 0));
    }

    public void End() => _ended = true;

    internal VirtualBuilder BuilderOf(string name) =>
        new(_boards.First(board => board.Radio.Server.DeviceName == name), _time);

    private async Task RunAsync()
    {
        for (long last = Stopwatch.GetTimestamp(); !_ended;)
        {
            await Task.Delay(Tick);
            TimeSpan passed = Stopwatch.GetElapsedTime(last);
            last = Stopwatch.GetTimestamp();
            _time.Advance((passed < LongestStep ? passed : LongestStep) * (IsFast ? 10 : 1));
        }
    }

    private sealed class Link(VirtualRadio radio, VirtualTime time) : VirtualLink(radio, time), IGattLink;
}
