using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;

namespace HapticGait.Tests.Profiles;

[TestClass]
public sealed class RelativeTargetTests
{
    private const string Band = """{ "measure": "length_m", "around": "baseline − 0.2 sd", "within": 0.8 }""";

    public const string TwoSides = $$"""
        "rules": [
          { "kind": "threshold", "name": "Short", "output": "motor1", "side": "below", "target": {{Band}} },
          { "kind": "threshold", "name": "Long", "output": "motor2", "side": "above", "target": {{Band}} }]
        """;

    [TestMethod]
    [DataRow("110% baseline")]
    [DataRow("baseline + 1 sd")]
    public void AWalkersFlightOfNothingIsNotRewardedAsMoreThanItsBaseline(string atLeast)
    {
        Session session = RealWalks.Run("stroke05_left", $$"""
            "rules": [{ "kind": "threshold", "name": "Air", "output": "motor1", "mode": "reward",
                        "target": { "measure": "mean_flight_s", "at_least": "{{atLeast}}" } }]
            """);

        Assert.IsEmpty(session.Cues);
        Assert.Contains("was 0 in the baseline", SessionSummary.WarningsOf(session).Single());
    }

    [TestMethod]
    public void ARealWalkIsCuedOnEachSideOfABandRoundItsBaseline()
    {
        Session session = RealWalks.Run("stroke03_left", TwoSides);
        SessionNote set = session.Study.Notes.First(note => note.Kind == NoteKind.Target);
        (double low, double high) = TargetRange.Of(set);
        SessionStride[] steady = [.. session.Strides.Where(stride =>
            (stride.Marks & ~StrideMarks.Last) == 0 && float.IsFinite(stride[Measure.LengthM]))];
        double[] learned = [.. steady.Where(IsBefore).TakeLast(20).Select(stride => (double)stride[Measure.LengthM])];
        double[] judged = [.. steady.Where(stride => !IsBefore(stride)).Select(one => (double)one[Measure.LengthM])];
        double mean = learned.Average();
        double sd = Math.Sqrt(learned.Sum(length => Math.Pow(length - mean, 2)) / 19);

        Assert.AreEqual(mean - sd, low, 0.001);
        Assert.AreEqual(mean + (0.6 * sd), high, 0.001);
        Assert.AreEqual(judged.Count(length => length < mean - sd), session.CuesOf(Output.Motor1).Count());
        Assert.AreEqual(judged.Count(length => length > mean + (0.6 * sd)), session.CuesOf(Output.Motor2).Count());
        Assert.IsTrue(session.CuesOf(Output.Motor1).Any() && session.CuesOf(Output.Motor2).Any());
        Assert.AreEqual(
            100 - (100.0 * session.Cues.Count / judged.Length), BlockFigures.Of(session)[0].Rules[0].InTargetPct, 3);

        bool IsBefore(SessionStride stride) => Stretch.EndUs(stride) <= set.TimeUs;
    }

    [TestMethod]
    public void ARehearsalShowsBothSidesAndTheWordsNameThem()
    {
        Profile profile = RealWalks.ProfileOf(TwoSides).Profile;

        Assert.AreEqual(
            "cues a miss below the target; target length_m baseline − 1 sd to baseline + 0.6 sd",
            ProfileWords.Of(profile.Rules[0]));
        Assert.HasCount(2, new Rehearsal(profile).Session.Cues.DistinctBy(cue => cue.Rule));
    }

    [TestMethod]
    [DataRow(""" "at_least": "baseline + 10%" """, "written like \"110% baseline\"")]
    [DataRow(""" "at_least": "baseline + 12 sd" """, "less than 10 sd")]
    [DataRow(""" "at_least": "baseline + 1", "at_most": "baseline + 2 sd" """, "written the same way")]
    [DataRow(""" "around": "baseline" """, "has no \"within\"")]
    [DataRow(""" "at_most": "baseline" """, "no limit on that side")]
    public void AFaultyTargetIsRefusedWithItsCause(string limits, string cause) => Assert.Contains(
        cause,
        Assert.ThrowsExactly<ProfileException>(() => RealWalks.ProfileOf($$"""
            "rules": [{ "kind": "threshold", "output": "aux", "side": "below",
                        "target": { "measure": "length_m", {{limits}} } }]
            """)).Message);
}
