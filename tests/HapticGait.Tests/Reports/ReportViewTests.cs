using System.Net;
using System.Text.RegularExpressions;
using HapticGait.Analysis.History;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;
using HapticGait.Tests.Sessions;

namespace HapticGait.Tests.Reports;

[TestClass]
public sealed class ReportViewTests
{
    private static readonly WalkPlan RaceWalk = new()
    {
        DurationS = 60,
        RateHz = 200,
        SpeedMps = 4,
        CadenceSpm = 200,
        FlightS = 0.04,
    };

    [TestMethod]
    public void OnePageHoldsAllThreeViewsAndLoadsNothing()
    {
        string page = SessionReport.ToHtml(
            Visits.Simulated(new WalkPlan(), "intermittent-vibration") with { Person = "<b>", Note = "<b>" });

        Assert.AreEqual(
            "Researcher Therapist Coach",
            string.Join(' ', Regex.Matches(page, "data-tab=\"(\\w+)").Select(tab => tab.Groups[1])));
        Assert.Contains("Phase hit: ", page);
        Assert.Contains("Synthetic data.", page);
        Assert.DoesNotContain("<b>", page);
        Assert.DoesNotMatchRegex(new Regex("<[^>]* (src|href)=\"|\"[^\"\n]*NaN[^\"\n]*\"/>"), page);
    }

    [TestMethod]
    public void TheResearcherSeesEveryStrideMeasure()
    {
        string text = TextOf(Visits.Simulated(new WalkPlan()), ReportView.Researcher);

        Assert.IsEmpty(GaitMeasure.OfStrides.Select(measure => measure.Label).Where(label => !text.Contains(label)));
    }

    [TestMethod]
    public void VariabilityIsOneFigureWithNoRange()
    {
        string page = SessionReport.ToHtml(Visits.Simulated(new WalkPlan()));

        Assert.Contains(" to ", Regex.Match(page, @"Stride time \(s\)</t.*?</tr>").Value);
        Assert.AreEqual(2, Regex.Match(page, @"Stride-time variability \(%\)</t.*?</tr>").Value.Count('–'));
    }

    [TestMethod]
    [DataRow(-0.004, "0.00")]
    [DataRow(-0.006, "−0.01")]
    public void ANumberThatRoundsToZeroHasNoMinus(double value, string shown)
    {
        Assert.AreEqual(shown, GaitMeasure.Of(Measure.SpeedMps).Number(value));
        Assert.AreEqual(shown, HtmlPage.Number(value, "0.00"));
    }

    [TestMethod]
    public void SummariesLeaveOutFirstLastAndTurningStrides()
    {
        Session session = new();
        StrideMarks[] bout = [StrideMarks.First, 0, StrideMarks.Turn, 0, StrideMarks.Last];
        foreach ((int i, StrideMarks marks) in bout.Index())
        {
            float[] values = [.. Enumerable.Repeat(marks == 0 ? 1f : 9f, MeasureNames.Count)];
            session.Strides.Add(new(i * 10_000_000, values, marks));
            session.Steps.Add(new((i * 10_000_000) + 1_000_000, 0, Leg.Left, values[..MeasureNames.StepCount]));
        }

        VisitDigest digest = VisitDigest.Of(new Visit(session));

        Assert.AreEqual(new Spread(2, 1, 0), digest.Measures["speed_mps"]);
        Assert.AreEqual(new Spread(2, 1, 0), digest.Measures["flight_s"]);
        Assert.AreEqual(29, digest.DistanceM);
        Assert.AreEqual(1, SessionSummary.Of(session).MedianCadenceSpm);
        Assert.Contains("|Step time (s)|1.000 ± 0.000|– ± –|", TextOf(new Visit(session), ReportView.Researcher));
    }

    [TestMethod]
    public void TheMeanCycleOfALongRecordingRestsOnUnthinnedSamples()
    {
        Session session = new();
        for (long us = 0; us < 9_000_000_000; us += 10_000)
        {
            // Over an hour at rest, which fills the trace, and then a sine for each one-second stride.
            session.Signal.Add(us, us < 5_000_000_000 ? 0 : 300 * MathF.Sin(MathF.Tau * (us % 1_000_000) / 1e6f));
        }

        session.Strides.AddRange(Enumerable.Range(5001, 3900).Select(s => new SessionStride(s * 1_000_000L, [1f])));

        MeanCycle cycle = MeanCycle.Of(session)!;
        Assert.IsInRange(1900, 2000, cycle.Strides);
        Assert.AreEqual(300 * Math.Sin(Math.Tau / 10), cycle.MeanDps[10], 0.01);
        Assert.IsLessThan(0.01, cycle.SdDps.Max());
    }

    [TestMethod]
    public void MarksCutLapsAndEveryStrideLiesInOne()
    {
        Session session = Visits.Simulated(RaceWalk, "race-walk-flight", new Script { MarksS = [15, 40] }).Session;

        IReadOnlyList<Lap> laps = Laps.Of(session).All;

        Assert.HasCount(3, laps);
        Assert.AreEqual(25, laps[1].DurationS, 1e-6);
        Assert.AreEqual(100, laps[1].Strides.DistanceM, 10);
        Assert.AreEqual(250, laps[1].PaceSPerKm, 20);
        Assert.AreEqual(session.Strides.Count, laps.Sum(lap => lap.Strides.Strides.Count));
    }

    [TestMethod]
    public void TheCoachSeesFlightTimeWithItsUncertaintyAndScaleButNoRuling()
    {
        string text = TextOf(Visits.Simulated(RaceWalk, "race-walk-flight"), ReportView.Coach);

        Assert.MatchesRegex(new Regex($@"\(ms\)\|[345]\d ± {FlightUncertainty.BoundMs(Placement.Shank)}\|"), text);
        Assert.Contains(FlightUncertainty.Caveat, text);
        Assert.Contains("Hanley and others, 2019", text);
        Assert.Contains("does not say whether a walk is legal", text);
        Assert.HasCount(1, Regex.Matches(text, "legal"));
    }

    [TestMethod]
    public void AHeelSensorsContactsAreHeldAgainstTheGyrosStrikes()
    {
        Session session = new();
        foreach (long us in new[] { 1_000_000, 2_000_000, 3_000_000 })
        {
            session.Events.AddRange(
                [new(GaitEventKind.HeelContact, us, us), new(GaitEventKind.HeelStrike, us + 12_000, us)]);
        }

        session.Events.Add(new(GaitEventKind.HeelContact, 4_000_000, 4_000_000));

        Assert.Contains("|4|3|1|0|12.0|0.0|", TextOf(new Visit(session), ReportView.Researcher));
        Assert.DoesNotContain("Heel sensor", TextOf(new Visit(new Session()), ReportView.Researcher));
    }

    [TestMethod]
    [DataRow(ReportView.Researcher)]
    [DataRow(ReportView.Therapist)]
    [DataRow(ReportView.Coach)]
    public void ASessionWithNoWalkingSaysSo(ReportView view) =>
        Assert.Contains("No walking was found", TextOf(new Visit(new Session()), view));

    /// <summary>What a reader sees, with a bar between the cells.</summary>
    private static string TextOf(Visit visit, ReportView view) => WebUtility.HtmlDecode(Regex.Replace(
        SessionReport.ToHtml(visit, view), @"(\s*(<script.*?</script>|<style.*?</style>|<[^>]*>))+", "|",
        RegexOptions.Singleline));
}
