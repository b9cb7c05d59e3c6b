using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Validation;
using HapticGait.Benchmarks.Fitting;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static HapticGait.Tests.Gait.RealSets;

namespace HapticGait.Tests.Gait;

/// <summary>Floors for the terrain on the real recordings, and what stairs do to summaries and cues.</summary>
[TestClass]
public class TerrainTests
{
    private const string Stairs = "gaitmap_foot_stairs";

    [TestMethod]
    [DataRow("stairs_up_named_pct", 85)]
    [DataRow("stairs_down_named_pct", 85)]
    public void AShoesStairStridesAreNamedWhicheverWayUpItIs(string figure, int leastPct)
    {
        Assert.IsGreaterThanOrEqualTo(leastPct, Score(Stairs).Ours("terrain", figure));
        Assert.IsGreaterThanOrEqualTo(
            leastPct, Score(Stairs, (_, samples) => Mishaps.Turned(samples, 1)).Ours("terrain", figure));
    }

    [TestMethod]
    [DataRow("stairs_up_named_pct")]
    [DataRow("stairs_down_named_pct")]
    public void AnAccelerometerThatClipsAt4GStillShowsMostStairs(string figure) => Assert.IsGreaterThanOrEqualTo(
        75, Score(Stairs, (_, samples) => WorseSensor.Clipped(samples, 2000, 4)).Ours("terrain", figure));

    [TestMethod]
    [DataRow(Healthy)]
    [DataRow(Stroke)]
    [DataRow("stroke_slow_swing")]
    [DataRow("stroke_strike_angle")]
    [DataRow("parkinson_walking")]
    [DataRow("gaitmap_foot_walk")]
    [DataRow("moticon_foot_walk")]
    public void LevelStridesAreCalledLevel(string set)
    {
        Assert.IsGreaterThanOrEqualTo(99, Score(set).Ours("terrain", "level_left_alone_pct"));
        Assert.IsLessThanOrEqualTo(10, Score(set).Ours("terrain", "level_unknown_pct"));
    }

    [TestMethod]
    [DataRow("bliss_shank_walk")]
    [DataRow("bach_shank_run")]
    [DataRow("truong_foot_clinic")]
    public void ASensorThatLacksAChannelGivesNoTerrain(string set)
    {
        SessionStride[] strides =
            [.. Trials(set).Take(6).SelectMany(one => TrialRun.Of(one.Trial, one.Samples).Ours.Strides)];

        Assert.IsNotEmpty(strides);
        Assert.IsTrue(strides.All(stride => float.IsNaN(stride[Measure.Terrain])));
    }

    [TestMethod]
    public void StairsAreNotSteadyAndStayOutOfTheMeanLength()
    {
        Session session = Climb();

        SessionStride[] climbed = [.. session.Strides.Where(stride => stride[Measure.Terrain] == 1)];
        Assert.IsGreaterThan(10, climbed.Length);
        Assert.IsFalse(climbed.Any(stride => stride.IsSteady));
        Assert.IsFalse(new Stretch(session).Steady.Any(stride => stride[Measure.LengthM] < 0.8));
    }

    [TestMethod]
    public void CuesAreWithheldOnStairsWithTheReasonUnlessTheProfileAsksForThem()
    {
        Session quiet = Climb();
        Session cued = Climb("\"cue_on_stairs\": true,");

        Assert.IsLessThanOrEqualTo(4, quiet.Cues.Count);
        Assert.AreEqual(
            cued.Cues.Count - quiet.Cues.Count, quiet.Withheld.Count(cue => cue.Reason == CueReason.OnStairs));
        Assert.IsGreaterThan(15, cued.Cues.Count);
        Assert.Contains(warning => warning.Contains("Cue on stairs"), SessionSummary.WarningsOf(quiet));
        Assert.DoesNotContain(warning => warning.Contains("Cue on stairs"), SessionSummary.WarningsOf(cued));
    }

    [TestMethod]
    public void WithLengthOffStairsAreNotSeen()
    {
        Session session = Climb("\"measure_length\": false,");

        Assert.IsTrue(session.Strides.All(stride => float.IsNaN(stride[Measure.Terrain])));
        Assert.IsGreaterThan(15, session.Cues.Count);
    }

    [TestMethod]
    public void ARuleCanCueOnOneTerrainAlone()
    {
        Assert.IsGreaterThan(10, CuesWhen("stairs_up"));
        Assert.AreEqual(0, CuesWhen("stairs_down"));

        static int CuesWhen(string terrain) => Climb(
            "\"cue_on_stairs\": true,", $$""", "when": { "measure": "terrain", "is": "{{terrain}}" }""").Cues.Count;
    }

    private static Session Climb(string settings = "", string modifiers = "")
    {
        Sample[] samples = Trials(Stairs).Single(one => one.Trial.Id == "s01_stairs_up_left").Samples;
        return Simulation.Run(samples, ProfileFile.Parse($$"""
            {
              "version": 1, "placement": "foot", {{settings}}
              "rules": [{ "kind": "phase", "output": "motor1", "from": "30%", "to": "60%"{{modifiers}} }]
            }
            """).Profile);
    }
}
