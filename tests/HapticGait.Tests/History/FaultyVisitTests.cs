using HapticGait.Analysis.History;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;

namespace HapticGait.Tests.History;

/// <summary>What history makes of a visit with a faulty sensor, after sound ones.</summary>
[TestClass]
public sealed class FaultyVisitTests
{
    [TestMethod]
    public void TheSoundPartOfAFaultyWalkIsNotTakenForAChange()
    {
        Sample[] slow = Walk(0.7);
        Sample[] stuckLater = [.. slow.Select(s => s.TimeUs > 20_000_000 ? s with { AccZG = 0.1f } : s)];
        VisitDigest usual = DigestOf(Walk(1.2));

        Assert.Contains(IsSlower, HistoryOf(usual, usual, DigestOf(slow)).Notices(Period.Week));
        GaitHistory history = HistoryOf(usual, usual, DigestOf(stuckLater));
        Assert.DoesNotContain(IsSlower, history.Notices(Period.Week));
        Assert.AreEqual("cadence_spm", history.SinceLastVisit().Single().Measure.Name);
        Assert.Contains(warning => warning.Contains("count only for cadence"), history.Warnings);
    }

    [TestMethod]
    public void AnEarlierVerdictIsNotShownAsTheLatestPeriods()
    {
        (VisitDigest usual, VisitDigest slow) = (DigestOf(Walk(1.2)), DigestOf(Walk(0.7)));
        VisitDigest stuck = DigestOf([.. Walk(0.7).Select(s => s with { AccZG = 0.1f })]);

        Assert.Contains(">worse<", HistoryReport.ToHtml(HistoryOf(usual, slow), Period.Week));
        Assert.DoesNotContain(">worse<", HistoryReport.ToHtml(HistoryOf(usual, slow, stuck), Period.Week));
    }

    [TestMethod]
    [DataRow("25-hz.csv")]
    [DataRow("short-gaps.csv")]
    [DataRow("acc-stuck.csv")]
    public void PoorlyTimedStridesGiveNoVariability(string name)
    {
        Assert.AreEqual(3.3, StretchOf("clean.csv")[Measure.StrideTimeCvPct].Mean, 0.1);
        Assert.AreEqual(0, StretchOf(name)[Measure.StrideTimeCvPct].Count);

        static Stretch StretchOf(string name) => new(
            FaultTrial.Filed([.. Recording.Open(Repository.Shared("cases", name)).Samples()], Placement.Shank));
    }

    [TestMethod]
    public void AWalkThatLongGapsBreakUpCountsOnlyForCadence()
    {
        Sample[] walk = Walk(1.2);

        Assert.IsTrue(DigestOf([.. walk.Where(s => s.TimeUs % 6_000_000 < 5_600_000)]).IsFaulty);
        Assert.IsFalse(DigestOf([.. walk.Where(s => s.TimeUs is < 20_000_000 or > 20_400_000)]).IsFaulty);
    }

    [TestMethod]
    public void AStrideWithNoLengthDoesNotShortenTheDistance()
    {
        Sample[] walk = Walk(1.2);
        VisitDigest gapped = DigestOf([.. walk.Where(s => s.TimeUs % 10_000_000 < 9_900_000)]);

        Assert.IsLessThan(gapped.SteadyStrides, gapped.Measures["length_m"].N);
        Assert.AreEqual(DigestOf(walk).DistanceM!.Value, gapped.DistanceM!.Value, 0.5);
    }

    private static bool IsSlower(Change change) => change is { Measure.Name: "speed_mps", Verdict: Verdict.Worse };

    private static Sample[] Walk(double speedMps) =>
        [.. new SyntheticWalker(new WalkPlan { DurationS = 40, SpeedMps = speedMps, Seed = 1 }).Samples()];

    private static VisitDigest DigestOf(Sample[] samples) =>
        VisitDigest.Of(new Visit(FaultTrial.Filed(samples, Placement.Shank)));

    private static GaitHistory HistoryOf(params VisitDigest[] weeks) =>
        new(weeks.Select((visit, week) => visit with { Date = new DateTime(2026, 3, 2).AddDays(7 * week) }));
}
