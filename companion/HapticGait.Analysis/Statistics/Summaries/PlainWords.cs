using HapticGait.Core.Feedback;

namespace HapticGait.Analysis.Sessions;

/// <summary>Faults and reasons as a therapist would say them.</summary>
internal static class PlainWords
{
    /// <summary>Null for a fault that changes neither the figures nor the cues.</summary>
    public static string? Of(Fault fault) => fault switch
    {
        Fault.SamplesStopped or Fault.TimeRanBack or Fault.SensorOverflow =>
            "The signal has a gap, so some strides and cues may be missing.",
        Fault.SensorBus or Fault.SensorSilent or Fault.SensorFrozen =>
            "The sensor dropped out, so some strides and cues may be missing. Have its cable checked.",
        Fault.RuleFailed or Fault.CoreFailed => "The wearable had an error, and gave no cues from then on.",
        Fault.FlashFull => "The wearable's memory filled up, which ended the walk.",
        Fault.BatteryEmpty => "The battery ran out, which ended the walk.",
        Fault.BoardFailed => "The wearable had an error, which ended the walk.",
        Fault.Charging => "The charging cable was plugged in, and no cues are given while it is.",
        _ => null,
    };

    /// <summary>Words that follow a count of withheld cues.</summary>
    public static string Of(CueReason reason) => reason switch
    {
        CueReason.Late or CueReason.EmptyWindow => "as too late in the stride",
        CueReason.LongestOn or CueReason.DutyLimit => "by the safety limit on buzzing time",
        CueReason.Muted => "while muted, charging or waiting for samples",
        CueReason.Fault => "after a fault",
        CueReason.Finished or CueReason.BlockEnded => "as feedback had ended",
        CueReason.Sham => "in the sham block",
        CueReason.Condition => "as the goal's condition was not met",
        CueReason.NotItsTurn or CueReason.Chance => "as the goal cues only some strides",
        CueReason.Faded => "as the feedback was fading out",
        CueReason.StillLimit => "by the limit on cueing someone who stands still",
        CueReason.LegUnknown => "as the leg or the affected side was not given",
        CueReason.PerceptionUnknown => "as the faintest buzz that is felt has not been found yet",
        CueReason.Staircase => "while the faintest buzz was being found",
        CueReason.OnStairs => "on stairs",
        CueReason.NoSignal => "as the goal's signal was not measured",
        CueReason.NoEvent => "as the toe-off or the other leg's step that times them was not seen",
        CueReason.NoRoom => "as the sham found no room beside the real cue",
        _ => "for a reason that this version does not know",
    };
}
