using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Benchmarks.Fitting;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;

namespace HapticGait.Tests.Board;

/// <summary>A synthetic race walker, whose brief impact a filter or a low rate can hide.</summary>
[TestClass]
public sealed class FastWalkTests
{
    [TestMethod]
    [DataRow("race-walk-cadence")]
    [DataRow("race-walk-flight")]
    [DataRow("race-walk-flight-pair")]
    public void EveryGoalForRaceWalkingFindsTheStridesOfAFastOne(string goal)
    {
        Rig rig = new(json: ProfileFile.Shipped(goal).Json);

        rig.Walk(36, Plan(seed: 1) with { DurationS = 60, RateHz = 200 });

        // Thirty seconds at 230 steps a minute are 57 strides.
        Assert.IsGreaterThan(57, rig.Finish().Strides.Count);
    }

    /// <summary>A runner's shoe loses landings when it is smoothed. Its strides are 2.74 m long.</summary>
    [TestMethod]
    public void AStrideThatMissedAHeelStrikeIsNotSteady()
    {
        WalkPlan run = new() { Placement = Placement.Foot, SpeedMps = 4, CadenceSpm = 175, FlightS = 0.12 };
        SessionStride[] strides = [.. Enumerable.Range(1, 16)
            .Select(seed => WorseSensor.Smoothed([.. new SyntheticWalker(run with { Seed = seed }).Samples()], 20))
            .SelectMany(samples => FaultTrial.Live(samples, Placement.Foot).Strides)];

        SessionStride[] doubled = Array.FindAll(strides, stride => stride[Measure.CadenceSpm] < 150);
        Assert.IsNotEmpty(doubled, "Some landings must be missed, or this shows nothing.");
        Assert.DoesNotContain(stride => stride.IsSteady, doubled);
        Assert.DoesNotContain(stride => stride.Marks.HasFlag(StrideMarks.Doubled), strides.Except(doubled));
        Assert.DoesNotContain(stride => stride.IsSteady && Math.Abs(stride[Measure.LengthM] - 2.74) > 0.3, strides);
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(200)]
    public void EveryStrideIsFound(int rateHz)
    {
        SessionStride[] strides = Walk(rateHz, 1);

        Assert.HasCount(new SyntheticWalker(Plan(1)).Steps.Count - 1, strides);
        Assert.AreEqual(230, strides.Average(stride => stride[Measure.CadenceSpm]), 2);
    }

    [TestMethod]
    [DataRow(Placement.Shank, 2.6, 150)]
    [DataRow(Placement.Shank, 3.4, 180)]
    [DataRow(Placement.Foot, 4.5, 230)]
    public void APhonesRateOrALabsFilterLosesNoStride(Placement placement, double speedMps, int cadenceSpm)
    {
        SyntheticWalker walker = new(
            Plan(seed: 3) with { Placement = placement, SpeedMps = speedMps, CadenceSpm = cadenceSpm, RateHz = 400 });
        Sample[] samples = [.. walker.Samples()];

        foreach (Sample[] worse in (Sample[][])
            [WorseSensor.Resampled(samples, 60, 0), WorseSensor.Resampled(WorseSensor.Smoothed(samples, 15), 100, 0)])
        {
            Assert.HasCount(walker.Steps.Count - 1, FaultTrial.Live(worse, placement).Strides);
        }
    }

    private static WalkPlan Plan(int seed) => new() { SpeedMps = 4.4, CadenceSpm = 230, FlightS = 0.04, Seed = seed };

    private static SessionStride[] Walk(int rateHz, int seed) =>
        ShakeBenchmark.Walk("record-only", rateHz, 0, 0, new SyntheticWalker(Plan(seed)).Samples());
}
