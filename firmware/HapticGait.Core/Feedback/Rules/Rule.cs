namespace HapticGait.Core.Feedback;

/// <summary>
/// One entry of a profile's "rules", and the base of every rule kind. A rule only asks for cues: the scheduler times
/// them and the supervisor lets them through. It keeps no state; what changes in a session lives in what
/// <see cref="Start"/> sets up.
/// </summary>
public abstract class Rule
{
    internal static readonly string[] CommonKeys =
    [
        "kind", "name", "output", "intensity", "ramp_to", "pulse", "pattern", "perception_pct",
        "leg", "when", "target", "every", "share_pct", "fade", "scale",
    ];

    /// <summary>Reads the keys that every kind has.</summary>
    protected Rule(Section section)
    {
        Kind = section.Text("kind");
        Output = (Output)section.Choice("output", Names.Outputs);
        Pattern = new Pattern(section);
        Modifiers = new Modifiers(section);
    }

    /// <summary>Its place in the profile's list, from 0.</summary>
    public int Index { get; internal set; }

    /// <summary>
    /// The profile's name for it, or else its kind and number, such as "phase1". No two are the same.
    /// </summary>
    public string Name { get; internal set; } = string.Empty;

    public string Kind { get; }

    public Output Output { get; }

    public Pattern Pattern { get; }

    public Modifiers Modifiers { get; }

    /// <summary>The part of each stride that it cues, for drawing; null if it is not locked to the stride.</summary>
    public virtual Window? Window => null;

    /// <summary>Whether its window begins or ends at an event of the other leg.</summary>
    internal bool NeedsOtherLeg => Window is { From.OfOtherLeg: true } or { To.OfOtherLeg: true };

    /// <summary>Whether it may go on cueing a wearer who is not walking.</summary>
    internal virtual bool CuesWhileStill => false;

    /// <summary>Begins a session: makes the rule's tracks, and says what it is to hear.</summary>
    public abstract void Start(CueRequests cues);
}
