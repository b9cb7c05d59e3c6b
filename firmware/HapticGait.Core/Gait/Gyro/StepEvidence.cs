using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Weighs the swings of one direction about the axis. A fitted network gives each the log odds of being a step forward,
/// and not a stance seen backward, a pedal stroke, a free swing or a shift of the foot. The odds of swings in a row add
/// up: one plain step starts a walk, so do a few faint ones, and a walk under way outlasts an odd one.
/// </summary>
internal sealed class StepEvidence(bool onFoot)
{
    private const int InputCount = 22;

    /// <summary>The most that is kept, so that a few swings that are no steps still end a walk.</summary>
    public const float Most = 8;

    /// <summary>No swing counts for more than this, either way: the network is never as sure as it says.</summary>
    private const float MostOfOneSwing = 5;

    /// <summary>
    /// In a walk that is beyond doubt, a swing of about the usual size is this much likelier to be a step.
    /// </summary>
    private const float ExpectedOdds = 3;

    /// <summary>
    /// Only the ground ends such a swing with a jolt of this level, some 1 g a tick, whatever the pace.
    /// </summary>
    private const float ViolentJolt = 4.8f;

    /// <summary>
    /// The network has learned from no race walker and no runner's shoe, and can take so wide a swing for a free one.
    /// But no pedal stroke is so wide, and no free swing so brief.
    /// </summary>
    private const float LeastRacingDeg = 80, LongestRacingS = 0.42f;

    /// <summary>
    /// Such a swing's backswing, as a share of its peak: a shank's lies between these, and a foot's above both. That of
    /// a stance seen backward does not.
    /// </summary>
    private const float LeastRacingShare = 0.33f, MostRacingShare = 0.85f;

    /// <summary>
    /// Large swings that are no steps, such as pedal strokes, build up doubt, so that it takes two steps to start a
    /// walk. It fades by 1 in this time, which outlasts a spell of coasting.
    /// </summary>
    private const int DoubtFadesUs = 10_000_000;
    private const float DoubtedDeg = 20, DoubtOfOneSwing = 2.5f;

    // An input is x / (x + scale), which is a half at its scale.
    private const float AngleScaleDeg = 40;
    private const float PeakScaleDps = 200;
    private const float DurationScaleS = 0.4f;

    /// <summary>The sum over the recent swings, up to <see cref="Most"/>.</summary>
    public float Total;

    /// <summary>The latest swing's log odds.</summary>
    public float Odds;

    private readonly float[] _inputs = new float[InputCount];
    private long _weighedUs = Sample.LongAgoUs;

    /// <summary>Takes a swing that has just ended.</summary>
    public void Weigh(Swing swing, LandingFinder landing, bool expected)
    {
        LandingWindow window = landing.Window;
        float[] inputs = _inputs;
        float angleDeg = swing.AngleDeg, peakDps = swing.PeakDps;
        float lastedS = Arithmetic.Max((swing.LandingUs - swing.StartUs) * 1e-6f, 0.05f);
        float twistDeg = Arithmetic.Abs(swing.TwistDeg);
        inputs[0] = angleDeg / (angleDeg + AngleScaleDeg);
        inputs[1] = peakDps / (peakDps + PeakScaleDps);
        inputs[2] = lastedS / (lastedS + DurationScaleS);
        inputs[3] = angleDeg / (angleDeg + (peakDps * lastedS));
        inputs[4] = Arithmetic.Clamp((swing.PeakUs - swing.StartUs) * 1e-6f / lastedS, 0, 1);
        inputs[5] = swing.BackswingDps / (swing.BackswingDps + peakDps);
        inputs[6] = swing.BegunSoon ? 1 : 0;
        inputs[7] = twistDeg / (twistDeg + angleDeg);
        inputs[8] = swing.ContactOdds > 0 ? 0 : swing.ContactOdds / (2 - swing.ContactOdds);
        inputs[9] = swing.RetractedDeg / (swing.RetractedDeg + (0.1f * angleDeg));
        inputs[10] = swing.FinalDps / (Arithmetic.Abs(swing.FinalDps) + peakDps);
        inputs[11] = swing.HasAccelerometer ? 1 : 0;
        inputs[12] = Arithmetic.Clamp(swing.BackswingLoadG, -1, 1);
        inputs[13] = Arithmetic.Clamp(swing.PeakLoadG, -1, 1);
        inputs[14] = window.Latest(LandingWindow.Bend);
        inputs[15] = window.Latest(LandingWindow.Jolt);
        inputs[16] = window.Oldest(LandingWindow.Bend);
        inputs[17] = window.Oldest(LandingWindow.Jolt);
        inputs[18] = swing.BackswingDeg / (swing.BackswingDeg + angleDeg);
        inputs[19] = lastedS / (lastedS + Arithmetic.Max(swing.WaitedS, 0));
        inputs[20] = swing.ReversalS / (swing.ReversalS + (0.3f * lastedS));
        inputs[21] = Arithmetic.Clamp(swing.LiftLoadG, -1, 1);

        Odds = landing.Model.StepOdds.Evaluate(inputs) + (expected && Total > 0 ? ExpectedOdds * Total / Most : 0);
        if (expected && window.Latest(LandingWindow.Jolt) > ViolentJolt)
        {
            Odds = Arithmetic.Max(Odds, 1);
        }

        if (angleDeg > LeastRacingDeg && lastedS < LongestRacingS && FollowsPushOff(swing))
        {
            Odds = Arithmetic.Max(Odds, MostOfOneSwing);
        }

        long sinceUs = swing.LandingUs - _weighedUs;
        float total = Total > 0 && sinceUs < PhasePredictor.LongestCycleUs ? Total : 0;
        if (Total < 0 && sinceUs < -Total * DoubtFadesUs)
        {
            total = Total + ((float)sinceUs / DoubtFadesUs);
        }

        float least = Arithmetic.Clamp(total, -Most, 0) - (angleDeg > DoubtedDeg ? DoubtOfOneSwing : 0);
        Total = Arithmetic.Clamp(
            total + Arithmetic.Clamp(Odds, -MostOfOneSwing, MostOfOneSwing), Arithmetic.Max(least, -Most), Most);
        _weighedUs = swing.LandingUs;
    }

    /// <summary>A shank is loaded as it pushes off and lifts. A runner's is falling as it turns to land.</summary>
    private bool FollowsPushOff(Swing swing)
    {
        float share = swing.BackswingDps / swing.PeakDps;
        return onFoot
            ? share > MostRacingShare
            : share is > LeastRacingShare and < MostRacingShare && swing.BackswingLoadG + swing.LiftLoadG >= 0;
    }
}
