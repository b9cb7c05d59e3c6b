using HapticGait.Core.Gait;

namespace HapticGait.Core.Feedback;

/// <summary>
/// The kind "freeze": turns on the detector of freezing of gait, and beats a rhythm until the freeze ends.
/// </summary>
public sealed class FreezeRule : Rule
{
    /// <summary>Stands in for the wearer's cadence when a freeze comes before that is known.</summary>
    private const float UsualCadenceSpm = 100;

    /// <summary>Steps quicken before a freeze, so the cadence that it goes by is slow to follow them.</summary>
    private const float CadenceGain = 0.1f;

    private readonly int _longestUs;
    private readonly int _lingerUs;

    public FreezeRule(Section section, GaitSettings gait)
        : base(section)
    {
        Beat = new Beat(section, Pattern);
        _longestUs = 1_000_000 * section.Whole("longest_s", 1, SafetyLimits.MostStillS, 30);
        _lingerUs = 1_000_000 * section.Whole("linger_s", 0, 10, 0);
        Sensitivity = section.Has("sensitivity")
            ? (float)section.Number("sensitivity", 0.01, 1)
            : GaitSettings.DefaultFreezeSensitivity;
        gait.FreezeSensitivity = Sensitivity > gait.FreezeSensitivity ? Sensitivity : gait.FreezeSensitivity;
    }

    public Beat Beat { get; }

    /// <summary>There is one detector, so of several rules the most sensitive sets it.</summary>
    public float Sensitivity { get; }

    internal override bool CuesWhileStill => true;

    public override void Start(CueRequests cues)
    {
        TimedTrack track = cues.Timed();
        CadenceFollower cadence = new(Beat.Basis, CadenceGain, cues);
        cues.OnEvent = gaitEvent =>
        {
            if (gaitEvent.Kind == GaitEventKind.FreezeStart)
            {
                int periodUs = Beat.PeriodUs(Beat.SpmAt(float.IsNaN(cadence.Spm) ? UsualCadenceSpm : cadence.Spm));
                long firstUs = track.IsPlanned ? track.NextUs : track.Soonest(gaitEvent.RaisedUs);
                track.Repeat(firstUs, Beat.LengthUs(periodUs), periodUs);
                track.StopAt(gaitEvent.RaisedUs + _longestUs);
            }
            else if (gaitEvent.Kind == GaitEventKind.FreezeEnd)
            {
                track.StopAt(gaitEvent.RaisedUs + _lingerUs);
            }
        };
    }
}
