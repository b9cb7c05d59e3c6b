using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Benchmarks;
using HapticGait.Benchmarks.Fitting;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Gait;

namespace HapticGait.Tests.Signal;

/// <summary>Seeded faults in real walks of many people, on the shank and on the shoe.</summary>
[TestClass]
public sealed class InjectedFaultTests
{
    private static readonly string[] Sets =
        [RealSets.Healthy, RealSets.Stroke, "parkinson_walking", "stroke_strike_angle", "gaitmap_foot_walk"];

    private static readonly Lazy<(Placement Placement, Sample[] Samples, Session Sound)[]> Walks = new(() =>
    [
        .. from walk in FaultTrial.Walks(Sets
               .SelectMany(set => TrialSet.Load(Repository.Shared("recordings", set)).Trials)
               .Where((_, i) => i % 3 == 0))
           select (walk.Trial.Placement, walk.Samples, FaultTrial.Live(walk.Samples, walk.Trial.Placement)),
    ]);

    [TestMethod]
    [DataRow("axes swapped or negated", 85)]
    [DataRow("gyro's scale wrong", 0)]
    [DataRow("an axis stuck", 10)]
    [DataRow("gyro clipped", 0)]
    [DataRow("accelerometer clipped", 0)]
    [DataRow("gaps", 30)]
    [DataRow("stamped on arrival", 95)]
    [DataRow("15 to 35 Hz", 0)]
    [DataRow("an axis gives only noise", 0)]
    [DataRow("gyro overflows", 0)]
    [DataRow("clocks 40 to 150 ms apart", 0)]
    [DataRow("one sensor stalls", 30)]
    [DataRow("garbled rows", 90)]
    public void AFaultInAFileIsToldAndFewWrongLengthsGetThrough(string kind, int leastRightPct)
    {
        FaultTrial sum = Inject(kind, FaultTrial.Filed);

        Assert.IsGreaterThan(25, sum.Trials);
        Assert.IsGreaterThanOrEqualTo(0.85 * sum.Trials, sum.Told);
        Assert.IsLessThanOrEqualTo(0.04 * sum.Strides, sum.Wrong);
        Assert.IsGreaterThanOrEqualTo(leastRightPct / 100.0 * sum.Strides, sum.Right);
    }

    [TestMethod]
    [DataRow("axes swapped or negated", 75, 5)]
    [DataRow("gyro's scale wrong", 65, 15)]
    [DataRow("an axis gives only noise", 85, 1)]
    [DataRow("gyro overflows", 85, 1)]
    [DataRow("an axis stuck", 85, 1)]
    [DataRow("stamped on arrival", 90, 4)]
    public void TheCoreAloneTellsMostFaults(string kind, int leastToldPct, int mostWrongPct)
    {
        FaultTrial sum = Inject(kind, FaultTrial.Live);

        Assert.IsGreaterThanOrEqualTo(leastToldPct / 100.0 * sum.Trials, sum.Told);
        Assert.IsLessThanOrEqualTo(mostWrongPct / 100.0 * sum.Strides, sum.Wrong);
    }

    [TestMethod]
    public void AnUncalibratedSensorIsNoFault() =>
        Assert.AreEqual(0, Inject("none, but uncalibrated", FaultTrial.Filed).Told);

    [TestMethod]
    public void ARunClippedAt250DegreesASecondDoesNotReadAsAWalk()
    {
        foreach ((_, Sample[] samples) in RealSets.Trials(RealSets.Healthy).Where(one => one.Trial.Activity == "run"))
        {
            Session run = FaultTrial.Live(WorseSensor.Clipped(samples, 250, 16), Placement.Shank);

            Assert.Contains("may be a run", run.Warnings.Single());
            Assert.IsGreaterThan(30, run.Strides.Count);
            Assert.AreEqual(0, new Stretch(run)[Measure.MeanFlightS].Count + new Stretch(run)[Measure.StancePct].Count);
            Assert.IsLessThanOrEqualTo(2, run.Strides.Count(stride => stride[Measure.MeanFlightS] == 0));
        }
    }

    [TestMethod]
    [DataRow(null)]
    [DataRow(0.0, DisplayName = "A level pelvis, which gives the loads of many real thighs")]
    public void ASyntheticThighDoesNotPassForAShank(double? bobM)
    {
        Session[] thighs = [.. Enumerable.Range(0, 25)
            .Select(seed => FaultTrial.Filed(SyntheticThigh.Of(seed, 20, bobM), Placement.Shank))
            .Where(thigh => thigh.Strides.Count >= 5)];

        Assert.IsGreaterThan(12, thighs.Length);
        foreach (Session thigh in thighs)
        {
            Assert.Contains("thigh or in a pocket", thigh.Warnings[0]);
            Assert.IsTrue(thigh.Strides.All(stride => float.IsNaN(stride[Measure.LengthM])
                && float.IsNaN(stride[Measure.MeanFlightS]) && float.IsNaN(stride[Measure.StancePct])));
        }
    }

    [TestMethod]
    [DataRow(30)]
    [DataRow(8)]
    public void ASwingAxisThatSticksInMidWalkIsNotTakenForTheWalksEnd(int lastS)
    {
        Sample[] walk = RealSets.Trials(RealSets.Healthy).Single(one => one.Trial.Id == "treadmill_slow").Samples;
        long stuckUs = walk[^1].TimeUs - (lastS * 1_000_000L);
        Sample[] stuck = [.. walk.Select(s => s.TimeUs < stuckUs ? s : s with { GyroZDps = 0 })];

        Assert.Contains("stuck on gyro z", FaultTrial.Filed(stuck, Placement.Shank).Warnings.Single());
    }

    [TestMethod]
    public void SamplesLostBetweenBurstsAreStillAGap()
    {
        Sample[] walk = RealSets.Trials(RealSets.Stroke)[0].Samples[..3000];
        Sample[] arrived = [.. walk.Where(s => s.TimeUs is < 15_000_000 or >= 15_200_000)
            .Select((s, i) => s with { TimeUs = (s.TimeUs / 100_000 * 100_000) + 100_000 + (i % 10 * 100) })];
        Session sound = FaultTrial.Live(walk, Placement.Shank), read = FaultTrial.Filed(arrived, Placement.Shank);

        Assert.Contains("gaps between samples", read.Warnings.Single());
        FaultTrial lengths = FaultTrial.Of(sound, () => read);
        Assert.AreEqual(0, lengths.Wrong);
        Assert.IsGreaterThanOrEqualTo(lengths.Strides - 3, lengths.Right);
    }

    private static FaultTrial Inject(string kind, Func<Sample[], Placement, Session> run)
    {
        Random random = new(7);
        return Walks.Value.Aggregate(default(FaultTrial), (sum, walk) =>
            sum + FaultTrial.Of(walk.Sound, () => run(SensorFaults.Kinds[kind](walk.Samples, random), walk.Placement)));
    }
}
