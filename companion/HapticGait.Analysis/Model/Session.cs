using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// What happened in one walk, wherever it came from. Files, reports and scores are all made from this.
/// Times are microseconds on the recording's own clock.
/// </summary>
public sealed class Session
{
    private static readonly Comparer<SessionStride> ByStart =
        Comparer<SessionStride>.Create((a, b) => a.StartUs.CompareTo(b.StartUs));

    private SignalFlaws? _absentAxes;

    public string Name { get; set; } = "";

    /// <summary>One line on where the samples came from.</summary>
    public string Source { get; set; } = "";

    /// <summary>Whether a synthetic walker made the samples. Everything that shows the session must say so.</summary>
    public bool IsSynthetic { get; set; }

    public string ProfileName { get; set; } = "";

    /// <summary>The SHA-256 of a log's profile; empty for a simulation.</summary>
    public string ProfileHash { get; set; } = "";

    /// <summary>The date of time 0, if the wearable's clock was set.</summary>
    public DateTimeOffset? StartUtc { get; set; }

    /// <summary>Whether a log's replay matched it; null for a simulation.</summary>
    public ReplayVerdict? Replay { get; set; }

    /// <summary>The recording that the virtual board replayed; null if it did not make this session.</summary>
    internal string? ReplayOf { get; set; }

    /// <summary>What gave the samples, if the core ran live on a phone or computer; else null.</summary>
    internal SampleSource? HostSource { get; set; }

    /// <summary>Whether the virtual board logged it, on a synthetic walker or a recording. Nobody wore that.</summary>
    internal bool IsVirtual => ReplayOf is not null || (IsSynthetic && Replay is not null);

    /// <summary>Whether a person got its cues. A simulation or the virtual board only works them out.</summary>
    internal bool WasWorn => Replay is not null && !IsVirtual && HostSource?.PlaysCues != false;

    /// <summary>The share of a logged session for which the wearable's loop was awake, if the log says.</summary>
    public int? LoadPct { get; internal set; }

    /// <summary>What its reader found wrong with the source, in whole sentences.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>
    /// What to know of the source and its signal before trusting a figure: the flaws that the core found in strides,
    /// and then <see cref="Notes"/>. Every report, history and export shows these.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. SignalWarnings.Of(this), .. Notes];

    /// <summary>
    /// The axes that the source has no channel for. They read 0, and that is no fault. Unless its reader knows them,
    /// they are those that the core took for a smaller set-up's at the first stride.
    /// </summary>
    internal SignalFlaws AbsentAxes { get => _absentAxes ?? SignalFlaws.None; set => _absentAxes = value; }

    /// <summary>What its lengths are the sensor's times: its profile's scale, unless it was calibrated since.</summary>
    internal double LengthScale { get => field > 0 ? field : Study.Profile?.Gait.LengthScale ?? 1; set; }

    public List<SessionMark> Marks { get; } = [];

    /// <summary>In the order that they were raised.</summary>
    public List<SessionEvent> Events { get; } = [];

    /// <summary>In the order that they were switched on. Those of a blinded block are not here.</summary>
    public List<SessionCue> Cues { get; } = [];

    public List<SessionStride> Strides { get; } = [];

    /// <summary>Both legs' steps; empty unless the other leg was heard.</summary>
    public List<SessionStep> Steps { get; } = [];

    /// <summary>Cues that were due and did not begin.</summary>
    public List<WithheldCue> Withheld { get; } = [];

    public List<SessionFault> Faults { get; } = [];

    public StudyRecord Study { get; } = new();

    /// <summary>The swing rate in degrees a second, forward swing positive.</summary>
    public SignalTrace Signal { get; } = new();

    /// <summary>Keeps an event. A walk's stop shows which stride was its last.</summary>
    public void Add(GaitEvent gaitEvent)
    {
        Events.Add(new(gaitEvent.Kind, gaitEvent.TimeUs, gaitEvent.RaisedUs));
        if (gaitEvent.Kind == GaitEventKind.WalkStop && Strides.Count > 0)
        {
            Strides[^1] = Strides[^1] with { Marks = Strides[^1].Marks | StrideMarks.Last };
        }
    }

    /// <summary>Keeps a stride. A flaw that takes the core some strides to see spoils those strides too.</summary>
    public void Add(Stride stride)
    {
        _absentAxes ??= stride.Flaws.HasFlag(SignalFlaws.Stuck) ? SignalFlaws.None : stride.Flaws & SignalFlaws.Flat;
        SignalFlaws begun = stride.Flaws & ~(Strides.Count > 0 ? Strides[^1].Flaws : SignalFlaws.None);
        Spoil(begun & SignalFlaws.Verdicts, SignalJudge.LagStrides);
        Spoil(
            begun & (SignalFlaws.Stuck | SignalFlaws.GyroStuck | SignalFlaws.Flat | SignalFlaws.GyroOverflowed),
            SignalJudge.AxisLagStrides);
        float[] values = (float[])stride.Values.Clone();
        if (Study.IsBlind)
        {
            // The core leaves these empty while a motor runs, so their holes would show every cue.
            values[(int)Measure.StepHeightM] = values[(int)Measure.ImpactG] = float.NaN;
        }

        Strides.Add(new(stride.StartUs, values, stride.Marks, stride.Bout) { Flaws = stride.Flaws });
    }

    /// <summary>Gives the latest strides, and the steps in them, flaws that were found afterwards.</summary>
    internal void Spoil(SignalFlaws flaws, int strides)
    {
        if (flaws == SignalFlaws.None || Strides.Count == 0)
        {
            return;
        }

        int first = Math.Max(Strides.Count - strides, 0);
        for (int i = first; i < Strides.Count; i++)
        {
            Strides[i] = Strides[i].Spoiled(flaws);
        }

        for (int i = Steps.Count - 1; i >= 0 && Steps[i].TimeUs >= Strides[first].StartUs; i--)
        {
            Steps[i] = Steps[i].Spoiled(flaws);
        }
    }

    /// <summary>The flaws of the stride that is under way just before this time.</summary>
    internal SignalFlaws FlawsAt(long timeUs)
    {
        int found = Strides.BinarySearch(new(timeUs - 1, []), ByStart);
        return Strides.Count == 0 ? SignalFlaws.None : Strides[found >= 0 ? found : Math.Max(~found - 1, 0)].Flaws;
    }

    public void Add(Footstep footstep) =>
        Steps.Add(new(footstep.TimeUs, footstep.RaisedUs, footstep.Leg, (float[])footstep.Values.Clone()));

    /// <summary>Keeps a cue that has just ended, unless the block under way is blinded.</summary>
    public void Add(SessionCue cue)
    {
        if (!Study.HidesCues)
        {
            Cues.Add(cue with { Block = Study.Current });
        }
    }

    /// <summary>Keeps a cue that has just been withheld, unless the block under way is blinded.</summary>
    public void Add(WithheldCue cue)
    {
        if (!Study.HidesCues)
        {
            Withheld.Add(cue with { Block = Study.Current });
        }
    }

    /// <summary>The seconds from its start to a time, or to the nearer end if the time lies outside it.</summary>
    internal double SecondsAt(long timeUs) =>
        Math.Round((Math.Max(Math.Min(timeUs, Signal.EndUs), Signal.StartUs) - Signal.StartUs) / 1e6, 3);

    public IEnumerable<SessionEvent> EventsOf(GaitEventKind kind) => Events.Where(found => found.Kind == kind);

    public IEnumerable<SessionCue> CuesOf(Output output) => Cues.Where(cue => cue.Output == output);
}

/// <summary>A gait event: when it happened, and when the core knew.</summary>
public readonly record struct SessionEvent(GaitEventKind Kind, long TimeUs, long RaisedUs);

/// <summary>One spell of an output being on, the moment that it aimed at, and why it ended early if it did.</summary>
public readonly record struct SessionCue(
    long OnUs, long OffUs, Output Output, int IntensityPct, string Rule, long TargetUs,
    CueReason CutShortBy = CueReason.None)
{
    /// <summary>When a wearable really switched it; null in a simulation.</summary>
    public long? SwitchedOnUs { get; init; }

    public long? SwitchedOffUs { get; init; }

    /// <summary>The place in <see cref="StudyRecord.Blocks"/> of its block, if it lies in one.</summary>
    public int? Block { get; init; }
}

public readonly record struct SessionMark(long TimeUs, MarkSource Source);

public readonly record struct WithheldCue(long TargetUs, string Rule, CueReason Reason, int? Block = null);

/// <summary>A moment at which something went wrong.</summary>
public readonly record struct SessionFault(long TimeUs, Fault Fault, string Detail);

/// <summary>A stride from its heel strike. Its values are indexed by <see cref="Measure"/>; NaN is not known.</summary>
public readonly record struct SessionStride(
    long StartUs, IReadOnlyList<float> Values, StrideMarks Marks = StrideMarks.None, int Bout = 1)
{
    /// <summary>It has none of the marks, such as a turn's or the stairs': the kind that summaries rest on.</summary>
    public bool IsSteady => Marks == StrideMarks.None;

    /// <summary>What was wrong with its signal. The measures that this spoils are NaN.</summary>
    internal SignalFlaws Flaws { get; init; }

    public float this[Measure measure] => (int)measure < Values.Count ? Values[(int)measure] : float.NaN;

    internal SessionStride Spoiled(SignalFlaws flaws)
    {
        float[] values = [.. Values];
        MeasureTable.Empty(MeasureTable.Strides, values, flaws);
        StrideMarks mistimed = flaws.HasFlag(SignalFlaws.GyroOverflowed) ? StrideMarks.Gap : StrideMarks.None;
        return this with { Values = values, Flaws = Flaws | flaws, Marks = Marks | mistimed };
    }
}

/// <summary>
/// A step up to the heel strike of its leg. Its values are indexed by <see cref="StepMeasure"/>; NaN is not known.
/// </summary>
public readonly record struct SessionStep(long TimeUs, long RaisedUs, Leg Leg, IReadOnlyList<float> Values)
{
    public float this[StepMeasure measure] => (int)measure < Values.Count ? Values[(int)measure] : float.NaN;

    internal SessionStep Spoiled(SignalFlaws flaws)
    {
        float[] values = [.. Values];
        MeasureTable.Empty(MeasureTable.Steps, values, flaws);
        return flaws == SignalFlaws.None ? this : this with { Values = values };
    }
}
