using HapticGait.Analysis.Profiles;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Board;

namespace HapticGait.Tests.Compatibility;

/// <summary>What release 0.2 added to version 1 of the profile. The phone's log has the foot's two measures.</summary>
[TestClass]
public sealed class Release02ProfileTests
{
    private static ProfileFile File => ProfileFile.Load(Fixture.PathOf("0.2.0-profile.json"));

    [TestMethod]
    public void ItsHashIsTheSame() =>
        Assert.AreEqual("e2e3ac29550ee7a4bc2bcb918122424a409c22190a5ea5c638b53a43220b4405", File.Hash);

    [TestMethod]
    public void ItsKeysMeanTheSame()
    {
        Profile profile = File.Profile;
        Rule[] rules = profile.Rules;

        Assert.IsTrue(profile is
        {
            Gait: { AffectedSide: Leg.Left, LengthScale: 1.05f }, CuesOnStairs: true,
            Perception: { LeastPct: 130, FullPct: 240 },
        });
        Assert.IsTrue(rules[0] is SignalRule
        {
            Signal: LiveSignal.SwingRateDps, AtLeast: 100, AtMost: 900, WeakestAt: 120, StrongestAt: 380,
            Window.From.Event: PointEvent.ToeOff, Modifiers: { OnAffectedLeg: true, Leg: Leg.Left },
        });
        Assert.IsTrue(rules[1] is SignalRule { Signal: LiveSignal.ShankAngleDeg, AtMost: -10 });
        Assert.IsTrue(rules[2] is SignalRule { Signal: LiveSignal.HeelForceN, AtLeast: 50 });
        Assert.IsTrue(rules[3] is
        {
            Window.From: { Event: PointEvent.OtherToeOff, OffsetUs: 150_000 },
            Window.To.Event: PointEvent.OtherHeelStrike, Pattern.NoisePct: 35, Modifiers.When.Word: "level",
        });
        Assert.IsTrue(rules[4] is ThresholdRule
        {
            Side: MissSide.Below, Pattern.NoisePct: 70, Modifiers.Target: { AtLeast: -5, AtMost: -1 },
        });
        Assert.IsTrue(rules[5] is ThresholdRule { Side: MissSide.Above, Modifiers.Target.Relative: true });
        Assert.AreEqual(
            "shank_angle_deg impact_g push_off_dps stance_ratio step_asymmetry_pct",
            string.Join(' ', rules[4..].Select(rule => rule.Modifiers.Target!.MeasureName)));
        Assert.AreEqual("Before,On 1,Clear 1,On 2,Clear 2", string.Join(',', profile.Blocks.Select(one => one.Name)));
        Assert.IsTrue(profile.Blocks is [{ Metres: 4 }, _, { Shown.KeepsClear: true }, ..]);
    }

    [TestMethod]
    public void TheWearableRunsIt() => Assert.IsNotEmpty(
        new Rig(json: File.Json).Walk(20, new() { HeelSensor = true }).Finish().Cues);
}
