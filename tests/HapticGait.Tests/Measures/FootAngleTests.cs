using System.Globalization;
using System.Numerics;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Gait;
using static HapticGait.Benchmarks.Fitting.WorseSensor;
using static HapticGait.Tests.Measures.RealLandings;

namespace HapticGait.Tests.Measures;

/// <summary>The angles of a shoe, against motion capture. A seed turns the sensor at random; 0 leaves it.</summary>
[TestClass]
public sealed class FootAngleTests
{
    [TestMethod]
    [DataRow(Measure.FootStrikeDeg, 1, 0)]
    [DataRow(Measure.FootStrikeDeg, 1, 3)]
    [DataRow(Measure.FootProgressionDeg, 2, 0)]
    [DataRow(Measure.FootProgressionDeg, 2, 3)]
    public void EachStridesAngleAgreesWithTheMarkers(Measure measure, int column, int seed)
    {
        List<double> errors = [];
        int references = 0;
        foreach ((Trial trial, Sample[] samples) in RealSets.Trials(Shoes))
        {
            Session session = Run(trial, seed == 0 ? samples : Mishaps.Turned(samples, seed));
            foreach (string[] row in Rows(Shoes, $"{trial.Id}.angles.csv"))
            {
                references++;
                errors.AddRange(session.Strides
                    .Where(stride => Math.Abs((Stretch.EndUs(stride) / 1e6) - Number(row[0])) < 0.15)
                    .Select(stride => stride[measure] - Number(row[column])).Where(double.IsFinite));
            }
        }

        Distribution error = new(errors);
        Console.WriteLine($"{measure}: {error.Mean:0.0} ± {error.Sd:0.0}°, {error.Count} of {references} strides");
        Assert.IsGreaterThanOrEqualTo(0.9 * references, error.Count);
        Assert.IsLessThanOrEqualTo(2.5, error.Sd);
        Assert.AreEqual(0, error.Mean, 5);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(7)]
    public void EachTrialsMeanStrikeAngleAfterStrokeAgreesWithTheMarkers(int seed)
    {
        (double Found, double Marked)[] pairs =
        [
            .. from row in Rows(ShoesAfterStroke, "strike_angles.csv")
               let feet = RealSets.Trials(ShoesAfterStroke).Where(one => one.Trial.Id.Contains(row[0]))
               select (feet.Average(foot => MeanDeg(foot.Trial, foot.Samples)), Number(row[1])),
        ];
        Distribution error = new(pairs.Select(pair => pair.Found - pair.Marked));

        Console.WriteLine($"r = {Correlation(pairs):0.000}; {error.Mean:0.0} ± {error.Sd:0.0}°");
        Assert.HasCount(18, pairs);
        Assert.IsGreaterThanOrEqualTo(0.95, Correlation(pairs));
        Assert.IsLessThanOrEqualTo(3, error.Sd);

        double MeanDeg(Trial trial, Sample[] samples) =>
            Run(trial, seed == 0 ? samples : Mishaps.Turned(samples, seed)).Strides.Values(Measure.FootStrikeDeg).Mean;
    }

    /// <summary>From half way, the sensor is turned about the flat foot's vertical, as with the foot.</summary>
    [TestMethod]
    [DataRow("stroke05_plain_left", 8)]
    [DataRow("stroke05_plain_right", -8)]
    public void AFootThatTurnsLeftAndStaysSoIsNotLearnedAway(string id, double outwardDeg)
    {
        (Trial trial, Sample[] samples) = Of(ShoesAfterStroke, id);
        Vector3 up = Vector3.Normalize(
            samples.Where(s => Gyro(s).Length() < 15).Aggregate(Vector3.Zero, (sum, s) => sum + Acc(s)));
        Quaternion seen = Quaternion.CreateFromAxisAngle(up, float.DegreesToRadians(-8));
        IEnumerable<Sample> turned = samples.Select((s, i) => 2 * i < samples.Length
            ? s
            : With(s, Vector3.Transform(Gyro(s), seen), Vector3.Transform(Acc(s), seen)));

        Assert.AreEqual(outwardDeg, LastDeg(turned) - LastDeg(samples), 1);

        double LastDeg(IEnumerable<Sample> walk) =>
            Run(trial, walk).Strides.TakeLast(8).Values(Measure.FootProgressionDeg).Mean;
    }

    [TestMethod]
    public void WhatASetUpCannotGiveStaysEmpty()
    {
        (Trial trial, Sample[] samples) = Of(ShoesAfterStroke, "stroke04_plain_left");
        Session noLeg = Simulation.Run(samples, ProfileFile.Shipped("toe-in").Profile);

        Assert.AreEqual("FootStrikeDeg FootProgressionDeg PushOffDps", Given(Run(trial, samples)));
        Assert.AreEqual("FootStrikeDeg PushOffDps", Given(noLeg));
        Assert.Contains("needs the leg that wears", string.Concat(SessionSummary.WarningsOf(noLeg)));
        Assert.AreEqual("PushOffDps", Given(Run(trial, samples.Select(s => With(s, Gyro(s), Vector3.Zero)))));
        Assert.AreEqual("", Given(Run(trial, samples.Select(s => With(s, Vector3.Zero, Acc(s))))));
        Assert.AreEqual("", Given(Run(trial, Clipped(samples, 250, 16))));
        Assert.AreEqual("ShankAngleDeg ImpactG PushOffDps", Given(Run(RealSets.Stroke, "stroke04_left")));
        Assert.AreEqual("ImpactG", Given(Run("bach_shank_run", "s02_walk_t05")));

        static string Given(Session session) => string.Join(' ', new[]
        {
            Measure.FootStrikeDeg, Measure.FootProgressionDeg, Measure.ShankAngleDeg, Measure.ImpactG,
            Measure.PushOffDps,
        }.Where(measure => session.Strides.Values(measure).Count > 0));
    }

    private static IEnumerable<string[]> Rows(string set, string name) =>
        File.ReadLines(Path.Combine(Repository.Shared("recordings", set), name)).Skip(1)
            .Select(line => line.Split(','));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
