using HapticGait.Analysis.History;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Reports;

namespace HapticGait.Tests.History;

[TestClass]
public sealed class NoiseRuleTests
{
    private static readonly DateTime Monday = new(2026, 1, 5);

    [TestMethod]
    [DataRow("speed_mps", 0.02, new[] { 1.0, 1.01, 0.99, 1.0, 1.2 }, Verdict.Better)]
    [DataRow("speed_mps", 0.02, new[] { 1.0, 1.01, 0.99, 1.0, 0.8 }, Verdict.Worse)]
    [DataRow("stride_time_cv_pct", 0.2, new[] { 6.0, 6.1, 5.9, 6.0, 3.0 }, Verdict.Better)]
    [DataRow("cadence_spm", 2, new[] { 100.0, 101, 99, 100, 115 }, Verdict.Higher)]
    [DataRow("mean_flight_s", 0.002, new[] { 0.05, 0.051, 0.049, 0.05, 0.02 }, Verdict.Lower)]
    [DataRow("step_height_m", 0.005, new[] { 0.11, 0.11, 0.11, 0.11, 0.15 }, Verdict.Higher)]
    [DataRow("step_height_m", 0.005, new[] { 0.11, 0.11, 0.11, 0.11, 0.13 }, Verdict.WithinNoise,
        DisplayName = "Another sensor would do as much")]
    [DataRow("cadence_spm", 20, new[] { 100.0, 101, 99, 100, 115 }, Verdict.WithinNoise,
        DisplayName = "Strides vary more")]
    [DataRow("speed_mps", 0.02, new[] { 1.0, 1.0, 1.0, 1.0, 1.1 }, Verdict.WithinNoise,
        DisplayName = "Under the published figure")]
    [DataRow("speed_mps", 0.02, new[] { 1.0, 1.2, 0.9, 1.0, 1.2 }, Verdict.WithinNoise, DisplayName = "Days vary more")]
    [DataRow("speed_mps", 0.02, new[] { 1.0, 1.5 }, Verdict.Better, DisplayName = "A published figure needs two days")]
    [DataRow("cadence_spm", 2, new[] { 100.0, 101, 150 }, Verdict.TooEarly)]
    [DataRow("cadence_spm", 2, new[] { 100.0, 101, 100, 150 }, Verdict.Higher, DisplayName = "Four days are enough")]
    public void AChangeCountsOnlyBeyondBothNoises(string measure, double strideSd, double[] weekly, Verdict expected)
    {
        GaitHistory history = new(weekly.Select((mean, week) => Digest(7 * week, mean, strideSd, measure)).Reverse());

        Assert.AreEqual(expected, history.Trends(Period.Week).Single().Latest!.Verdict);
    }

    [TestMethod]
    [DataRow(4, 7)]
    [DataRow(12, 7)]
    [DataRow(42, 1)]
    public void AnUnchangedPersonIsCalledChangedAtMostAboutOnceInTwenty(int days, int daysApart)
    {
        Random random = new(days);

        // The strides hardly vary and cadence has no published figure, so the day-to-day limit stands alone.
        int alarms = Enumerable.Range(0, 2000).Count(_ =>
            new GaitHistory(
                Enumerable.Range(0, days).Select(day =>
                    Digest(day * daysApart, 100 + (5 * Normal(random)), 1e-4, "cadence_spm")))
                .Trends(Period.Week).Single().Latest!.IsReal);

        Assert.IsInRange(40, 130, alarms);
    }

    /// <summary>The day's SD is what the published figure implies: 0.11 or 0.21 m/s over 1.96 √2.</summary>
    [TestMethod]
    [DataRow(2, 0.6, 0.040)]
    [DataRow(3, 1.2, 0.076)]
    [DataRow(5, 0.6, 0.040)]
    [DataRow(12, 0.6, 0.040)]
    [DataRow(12, 0.6, 0.080, DisplayName = "Twice as variable as published")]
    public void AnUnchangedSpeedIsSeldomCalledChanged(int visits, double speedMps, double daySd)
    {
        Random random = new(visits);
        Trend[] trends = [.. Enumerable.Range(0, 2000).Select(_ =>
            new GaitHistory(Enumerable.Range(0, visits)
                .Select(i => Digest(30 * i, speedMps + (daySd * Normal(random)))))
                .Trends(Period.Day).Single())];

        Console.WriteLine($"{trends.Count(trend => trend.Latest!.IsReal) / 20.0}% were called changed.");
        Assert.IsInRange(1, 130, trends.Count(trend => trend.Latest!.IsReal));
        Assert.IsLessThanOrEqualTo(130, trends.Count(trend => trend.Overall is { IsReal: true }));
    }

    [TestMethod]
    [DataRow(new[] { 0.46, 0.57, 0.68, 0.80, 0.91 })]
    [DataRow(new[] { 0.46, 0.56, 0.69, 0.81, 0.91 })]
    public void ASteadyRecoveryReadsBetterFromTheSecondVisit(double[] speedsMps)
    {
        VisitDigest[] visits = [.. speedsMps.Select((speedMps, month) => Digest(31 * month, speedMps, 0.04))];

        foreach (int count in Enumerable.Range(2, 4))
        {
            GaitHistory history = new(visits[..count]);
            Assert.AreEqual(Verdict.Better, history.Trends(Period.Month).Single().Latest!.Verdict, $"Visit {count}");
            Assert.Contains("), speed is better.", Note(visits[count - 1], visits));
        }
    }

    [TestMethod]
    public void ScatterIsMeasuredAboutTheTrend()
    {
        // The first four lie 1 above, below, below and above the line 80 + 10 a week, which is their best fit.
        double[] cadences = [81, 89, 99, 111, 120];

        Change change = new GaitHistory(cadences.Select((mean, week) => Digest(7 * week, mean, 1, "cadence_spm")))
            .SinceLastVisit().Single();

        Assert.AreEqual(4.30 * Math.Sqrt(4 / 2.0) * Math.Sqrt(2), change.DayNoise!.Value, 1e-9);
    }

    [TestMethod]
    [DataRow(6, 2.447)]
    [DataRow(10, 2.228)]
    [DataRow(60, 2.000)]
    public void StudentsPointsMatchTheTables(int degrees, double expected) =>
        Assert.AreEqual(expected, Analysis.Scoring.StudentT.Point95(degrees), 0.015);

    [TestMethod]
    public void SlowProgressShowsAgainstTheFirstPeriod()
    {
        Random random = new(1);
        GaitHistory history = new(
            Enumerable.Range(0, 140).Select(day => Digest(day, 0.7 + (0.002 * day) + (0.03 * Normal(random)), 0.04)));

        Assert.AreEqual(Verdict.WithinNoise, history.Trends(Period.Week).Single().Latest!.Verdict);
        Assert.StartsWith("Speed: better, ", history.Notices(Period.Week).Single().Sentence);
        Assert.Contains("in 2026-W02", history.Notices(Period.Week).Single().Sentence);
    }

    [TestMethod]
    public void ManySessionsOnOneDayCountAsOneDay()
    {
        GaitHistory history = new([Digest(0, 1), Digest(0, 1), Digest(0, 1), Digest(1, 2), Digest(2, 9, strides: 4)]);

        TrendPoint week = history.Trends(Period.Week).Single().Points.Single();
        Assert.AreEqual((2, 4, 1.5), (week.Days, week.Sessions, week.Mean));
        Assert.Contains("fewer than 5 steady strides: 1", history.Warnings.Single());
    }

    [TestMethod]
    public void TheOtherLegsStanceIsNotTakenForAChange()
    {
        GaitHistory history = new(Enumerable.Range(0, 6)
            .Select(week => Digest(7 * week, week < 5 ? 70 : 58, 1, "stance_pct")
                with
            { Leg = week < 5 ? Leg.Left : Leg.Right }));

        Assert.IsEmpty(history.Notices(Period.Week));
        Assert.Contains("same leg", history.Warnings.Single());
    }

    [TestMethod]
    public void PeriodsFollowTheCalendar()
    {
        DateTime sunday = new(2027, 1, 3, 23, 59, 0);

        Assert.AreEqual(
            "3 Jan 2027|2026-W53|Jan 2027|Q1 2027|2027", string.Join(
                '|', Enum.GetValues<Period>().Select(period => period.NameOf(sunday))));
        Assert.AreEqual(new DateTime(2026, 12, 28), Period.Week.StartOf(sunday));
        Assert.AreEqual(new DateTime(2026, 4, 1), Period.Quarter.StartOf(new DateTime(2026, 6, 30)));
    }

    [TestMethod]
    public void ADigestSurvivesStorageAndADamagedOneIsRefused()
    {
        string json = Digest(3, 1.25).ToJson();

        Assert.AreEqual(json, VisitDigest.FromJson(json)!.ToJson());
        Assert.AreEqual(1.25, VisitDigest.FromJson(json)!.Measures["speed_mps"].Mean);
        Assert.IsNull(VisitDigest.FromJson(json[..^9]));
        Assert.IsNull(VisitDigest.FromJson(json.Replace("\"format\":1", "\"format\":2")));
    }

    [TestMethod]
    public void TheNoteComparesWithTheLastEarlierVisitInPlainWords()
    {
        VisitDigest[] all = [Digest(0, 0.8), Digest(7, 0.81), Digest(14, 0.8), Digest(21, 1), Digest(28, 1.01)];

        Assert.Contains("no earlier visit", Note(all[0], all));
        Assert.Contains("Since the last visit (19 Jan 2026), speed is better.", Note(all[3], all));
        Assert.Contains("(26 Jan 2026), nothing has clearly changed", Note(all[4], all));
        Assert.Contains("(5 Jan 2026), speed is better.", Note(all[3], all[..1]));
        Assert.Contains("Since the first (5 Jan 2026), speed is better.", Note(all[3], all));
    }

    private static string Note(VisitDigest visit, VisitDigest[] others) => NoteText.Of(visit, others);

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    private static VisitDigest Digest(
        int day, double mean, double sd = 0.02, string measure = "speed_mps", int strides = 50) => new()
        {
            Name = "walk",
            Date = Monday.AddDays(day),
            SteadyStrides = strides,
            Measures = new Dictionary<string, Spread> { [measure] = new(strides, mean, sd) },
        };
}
