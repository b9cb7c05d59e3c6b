using HapticGait.Core.Sensors;

namespace HapticGait.Core.Feedback;

/// <summary>
/// What all of a session's rules share: the block under way, the difficulty, and the wearer's thresholds.
/// </summary>
internal sealed class SessionState
{
    public readonly Profile Profile;
    public readonly IEngineListener Listener;
    public readonly Leg Leg;
    public readonly BaselineKeeper Baselines;

    /// <summary>Each output's perception threshold; 0 where it is not known.</summary>
    public readonly int[] PerceptionPct = new int[Names.Outputs.Length];

    /// <summary>What the block under way does; null in a profile without blocks.</summary>
    public Arm? Arm;

    /// <summary>How many steps harder than the profile's own targets; below 0 is easier.</summary>
    public int Difficulty;

    public bool InStaircase;

    public readonly StairsHold Stairs = new();

    /// <summary>A third stream of draws for each rule, which lies past the two below of all rules.</summary>
    public const int NoiseStream = StreamsOfRule * ProfileReader.MostRules;

    /// <summary>
    /// Each rule has two streams of draws, so that a sham's buzzes do not change which cues are chosen.
    /// </summary>
    private const int StreamsOfRule = 2;

    private readonly Note _note = new();

    public SessionState(Profile profile, IEngineListener listener)
    {
        Profile = profile;
        Listener = listener;
        Leg = profile.Gait.Leg;
        Baselines = new BaselineKeeper(this, profile.BaselineStrides);
    }

    public BandMonitor? MonitorOf(Band? band) => band == null ? null : new BandMonitor(band, Baselines);

    public bool IsOfOtherLeg(Rule rule) =>
        rule.Modifiers.Leg != Leg.Unknown && Leg != Leg.Unknown && rule.Modifiers.Leg != Leg;

    public Dice DiceOf(Rule rule, int stream) =>
        new(Dice.Mix(Profile.Seed) + (StreamsOfRule * rule.Index) + stream);

    public void Tell(NoteKind kind, long timeUs, int subject, int first, int second)
    {
        Note note = _note;
        note.Kind = kind;
        note.TimeUs = timeUs;
        note.Subject = subject;
        note.First = first;
        note.Second = second;
        Listener.OnNote(note);
    }
}
