using System.Text;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Board;
using HapticGait.Core.Feedback;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;
using HapticGait.Tests.Board;

namespace HapticGait.Tests.Profiles;

[TestClass]
public sealed class StandingLimitTests
{
    private const string TwoBeats = """
        "rules": [{ "kind": "rhythm", "name": "a", "output": "motor1", "tempo": 120, "while_still": true },
                  { "kind": "rhythm", "name": "b", "output": "motor2", "tempo": 90, "while_still": true }]
        """;

    private static IEnumerable<Sample> Standing(int seconds) =>
        Enumerable.Range(0, 100 * seconds).Select(index => new Sample { TimeUs = index * 10_000L, AccXG = 1 });

    private static double CuedS(Session session) => (session.Cues.Max(cue => cue.OnUs) - session.Cues[0].OnUs) / 1e6;

    [TestMethod]
    public void RulesInAlternatingBlocksCueAStandingWearerForAMinuteInAll()
    {
        Profile profile = ProfileFile.Load(Repository.Shared("cases", "still-blocks.json")).Profile;

        Assert.IsInRange(59, 60, CuedS(Simulation.Run(Standing(230), profile)));
    }

    [TestMethod]
    [DataRow("""{ "condition": "feedback", "rules": ["b"], "seconds": 12""")]
    [DataRow("""{ "condition": "retention", "seconds": 12""")]
    [DataRow("""{ "condition": "sham", "buzz": true, "spread_strides": 8, "seconds": 12""")]
    public void NeitherAnotherOutputNorARestNorAShamRenewsIt(string between)
    {
        ProfileFile file = RealWalks.ProfileOf(TwoBeats + $$"""
            , "blocks": [{ "name": "on", "condition": "feedback", "rules": ["a"], "seconds": 5 },
                         {{between}}, "repeat": 20, "repeat_from": "on" }]
            """);

        Assert.IsInRange(50, 60, CuedS(Simulation.Run(Standing(300), file.Profile)));
    }

    [TestMethod]
    public void AShamsDelayDoesNotCarryItsBuzzesPastTheLimit()
    {
        ProfileFile file = RealWalks.ProfileOf(TwoBeats + """
            , "safety": { "longest_still_s": 10 },
            "blocks": [{ "condition": "sham", "buzz": true, "spread_strides": 8, "seconds": 30 }]
            """);

        Assert.IsInRange(8_000_000, 10_100_000, Simulation.Run(Standing(30), file.Profile).Cues.Max(cue => cue.OnUs));
    }

    [TestMethod]
    public void ALegThatTakesOverFromTheOtherGetsOnlyWhatIsLeft()
    {
        string rules = TwoBeats.Replace("120,", "120, \"leg\": \"left\",").Replace("90,", "90, \"leg\": \"right\",");
        ProfileFile file = RealWalks.ProfileOf(rules + """
            , "blocks": [{ "condition": "feedback", "rules": ["a"], "seconds": 45 },
                         { "condition": "feedback", "rules": ["b"], "seconds": 100 }]
            """);

        Session right = Simulation.Run(Standing(150), file.Profile, new() { Leg = Leg.Right });

        Assert.IsInRange(45_000_000, 46_000_000, right.Cues[0].OnUs);
        Assert.IsInRange(59_000_000, 60_100_000, right.Cues[^1].OnUs);
        Assert.IsTrue(right.Withheld.All(cue => cue.Rule == "b"));
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void AWalkEndsWhereverInTheStrideTheLegStops(bool hasGyro)
    {
        Sample[] walk = [.. new SyntheticWalker(new() { DurationS = 14 }).Samples()
            .Select(one => hasGyro ? one : one with { GyroXDps = 0, GyroYDps = 0, GyroZDps = 0 })];
        Profile profile = RealWalks.ProfileOf(TwoBeats + """, "safety": { "longest_still_s": 2 }""").Profile;
        for (int last = 800; last < 920; last += 5)
        {
            Sample held = walk[last];
            Session session = Simulation.Run(
                walk.Take(last).Concat(Enumerable.Range(last, 2000).Select(i => held with { TimeUs = i * 10_000L })),
                profile);

            Assert.IsInRange(held.TimeUs, held.TimeUs + 10_000_000, session.Cues[^1].OnUs);
        }
    }

    [TestMethod]
    public void RepeatedStaircasesThatNobodyAnswersFallSilent()
    {
        ProfileFile file =
            RealWalks.ProfileOf(""" "rules": [], "blocks": [{ "condition": "staircase", "repeat": 50 }] """);

        Assert.IsInRange(50, 60, CuedS(Simulation.Run(Standing(300), file.Profile)));
    }

    [TestMethod]
    [DataRow("""{ "name": "a", "condition": "staircase" }, { "condition": "feedback", "seconds": 20""")]
    [DataRow("""{ "name": "a", "condition": "feedback", "seconds": 50 }, { "condition": "staircase" """)]
    public void RulesAndStaircasesThatNobodyAnswersShareTheMinute(string blocks)
    {
        ProfileFile file =
            RealWalks.ProfileOf(TwoBeats + $$""", "blocks": [{{blocks}}, "repeat": 12, "repeat_from": "a" }]""");

        Assert.IsInRange(50, 60, CuedS(Simulation.Run(Standing(300), file.Profile)));
    }

    [TestMethod]
    public void ARealWalkAfterTheLimitIsCuedAgain()
    {
        IEnumerable<Sample> walk =
            RealWalks.Stroke("stroke05_left").Select(one => one with { TimeUs = one.TimeUs + 90_000_000 });
        Session session = Simulation.Run(Standing(89).Concat(walk), RealWalks.ProfileOf(TwoBeats).Profile);

        Assert.IsFalse(session.Cues.Any(cue => cue.OnUs is > 61_000_000 and < 90_000_000));
        Assert.IsGreaterThan(200, session.Cues.Count(cue => cue.OnUs > 90_000_000));
    }

    [TestMethod]
    public void AnotherProfileCannotRenewItDuringASession()
    {
        string json = RealWalks.ProfileOf(TwoBeats + """, "safety": { "longest_still_s": 3 }""").Json;
        Rig rig = new(json: json);
        Assert.AreEqual(Refusal.None, rig.Wearable.Start());
        Assert.IsGreaterThan(3, rig.CuesIn(4));

        Assert.IsNotNull(rig.Wearable.LoadProfile(Encoding.UTF8.GetBytes(json)), "A session keeps its profile.");
        Assert.AreEqual(0, rig.CuesIn(12));
        Assert.AreEqual(CueReason.StillLimit, rig.Finish().Withheld[^1].Reason);
    }
}
