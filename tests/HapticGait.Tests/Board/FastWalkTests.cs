using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Core.Gait;
using HapticGait.Simulator.Walking;

namespace HapticGait.Tests.Board;

/// <summary>
/// At 100 Hz the sensor's filter blurs the synthetic race walker's brief impact, and landings are missed.
/// </summary>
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

    [TestMethod]
    public void AStrideThatMissedAHeelStrikeIsNotSteady()
    {
        SessionStride[] strides = [.. Enumerable.Range(1, 16).SelectMany(seed => Walk(100, seed))];

        SessionStride[] doubled = Array.FindAll(strides, stride => stride[Measure.CadenceSpm] < 200);
        Assert.IsNotEmpty(doubled, "Some landings must be missed, or this shows nothing.");
        Assert.DoesNotContain(stride => stride.IsSteady, doubled);
        Assert.DoesNotContain(stride => stride.Marks.HasFlag(StrideMarks.Doubled), strides.Except(doubled));
        Assert.DoesNotContain(stride => stride.IsSteady && Math.Abs(stride[Measure.LengthM] - 2.3) > 0.3, strides);
    }

    [TestMethod]
    public void At200HzEveryStrideIsFound()
    {
        SessionStride[] strides = Walk(200, 1);

        Assert.HasCount(new SyntheticWalker(Plan(1)).Steps.Count - 1, strides);
        Assert.AreEqual(230, strides.Average(stride => stride[Measure.CadenceSpm]), 2);
    }

    private static WalkPlan Plan(int seed) => new() { SpeedMps = 4.4, CadenceSpm = 230, FlightS = 0.04, Seed = seed };

    private static SessionStride[] Walk(int rateHz, int seed) =>
        ShakeBenchmark.Walk("record-only", rateHz, 0, 0, new SyntheticWalker(Plan(seed)).Samples());
}
