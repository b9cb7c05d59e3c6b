namespace HapticGait.Core.Gait;

/// <summary>
/// Decides which events a leg tells the other. That one cannot see this leg's flaws, and would cue on steps that are
/// made of mistimed events. A gap is over by the time that its stride is known, and holds nothing back.
/// </summary>
internal static class SharedEvents
{
    /// <summary>Whether to tell an event, going by the flaws of the latest stride.</summary>
    public static bool Includes(GaitEventKind kind, SignalFlaws flaws) => kind switch
    {
        GaitEventKind.HeelStrike => (flaws & SignalFlaws.OfLanding & ~SignalFlaws.Gap) == SignalFlaws.None,
        GaitEventKind.ToeOff => (flaws & SignalFlaws.OfFlight & ~SignalFlaws.Gap) == SignalFlaws.None,
        _ => true,
    };
}
