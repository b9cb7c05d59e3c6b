using System.Globalization;
using System.Numerics;
using HapticGait.Analysis;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Commands;
using static HapticGait.Benchmarks.Fitting.WorseSensor;

namespace HapticGait.Tests.Signal;

/// <summary>Faults that leave every row looking like a sample, put into real walks.</summary>
[TestClass]
public sealed class DisguisedFaultTests
{
    private const string SlowShank = "stroke_slow_swing/stroke01_right";
    private const string FastShank = "healthy_lab/treadmill_fast";
    private const string Shoe = "gaitmap_foot_walk/s01_out_left";

    [TestMethod]
    [DataRow(FastShank, Placement.Shank, true, "of only zeros")]
    [DataRow(FastShank, Placement.Shank, false, "with the last reading repeated")]
    [DataRow(Shoe, Placement.Foot, true, "of only zeros")]
    [DataRow(Shoe, Placement.Foot, false, "with the last reading repeated")]
    public void RowsWrittenInPlaceOfLostSamplesAreAGap(string name, Placement placement, bool zeros, string said)
    {
        Sample[] sound = Walk(name), filled = [.. sound];
        for (int i = 1; i < filled.Length; i++)
        {
            if (filled[i].TimeUs % 4_100_000 > 3_950_000)
            {
                filled[i] = (zeros ? default : filled[i - 1]) with { TimeUs = filled[i].TimeUs };
            }
        }

        Session session = FaultTrial.Filed(filled, placement);
        FaultTrial trial = FaultTrial.Of(FaultTrial.Live(sound, placement), () => session);

        Assert.Contains(said, session.Source);
        Assert.Contains("gaps between samples", session.Warnings.Single());
        Assert.AreEqual(0, trial.Wrong);
        Assert.IsGreaterThan(trial.Strides / 3, trial.Right);
    }

    [TestMethod]
    public void ASlowSensorThatIsPolledFastHasItsOwnRate()
    {
        Sample[] sound = Walk(SlowShank);

        Session session = FaultTrial.Filed(
            [.. sound.Select((sample, i) => sound[i / 4 * 4] with { TimeUs = sample.TimeUs })], Placement.Shank);

        Assert.Contains("under 40 Hz", session.Warnings.Single());
        AssertNoLength(session);
    }

    [TestMethod]
    public void ACoarseSensorThatRestsLosesNoRow()
    {
        Sample[] coarse = [.. Walk(Shoe).Select(one =>
            With(one, Vector3.Round(Gyro(one) / 4) * 4, Vector3.Round(Acc(one) * 16) / 16))];

        Assert.DoesNotContain("dropped", FaultTrial.Filed(coarse, Placement.Foot).Source);
    }

    [TestMethod]
    [DataRow(SlowShank, Placement.Shank, false, 2, "stuck on accelerometer z")]
    [DataRow(FastShank, Placement.Shank, true, 0, "stuck on gyro x")]
    [DataRow(Shoe, Placement.Foot, false, 1, "stuck on accelerometer y")]
    public void AnAxisThatGivesOnlyNoiseIsStuck(string name, Placement placement, bool ofGyro, int axis, string said)
    {
        Random random = new(1);
        Sample[] dead = [.. Walk(name).Select(one => ofGyro
            ? With(one, Gyro(one).WithElement(axis, 2 + (0.4f * random.NextSingle())), Acc(one))
            : With(one, Gyro(one), Acc(one).WithElement(axis, 0.1f + (0.02f * random.NextSingle()))))];

        Session session = FaultTrial.Filed(dead, placement);

        Assert.Contains(said, session.Warnings[0]);
        AssertNoLength(session);
    }

    [TestMethod]
    public void AnAxisThatDiesLateLeavesTheStridesBeforeIt()
    {
        Random random = new(1);
        Sample[] samples = [.. Recording.Open(PathOf(SlowShank)).Samples().Select(one => one.TimeUs < 100_000_000
            ? one
            : one with { AccZG = 0.01f * random.NextSingle() })];

        Session session = FaultTrial.Filed(samples, Placement.Shank);

        Assert.Contains("stuck on accelerometer z", session.Warnings[0]);
        Assert.IsGreaterThan(35, session.Strides.Count(stride => stride[Measure.LengthM] > 0));
        Assert.DoesNotContain(stride => stride.StartUs > 98_000_000 && stride[Measure.LengthM] > 0, session.Strides);
    }

    [TestMethod]
    [DataRow(FastShank, Placement.Shank)]
    [DataRow(Shoe, Placement.Foot)]
    public void AGyroThatOverflowsLeavesNoWrongStrideInAMean(string name, Placement placement)
    {
        Sample[] walk = Walk(name);
        float[] soundS = [.. FaultTrial.Live(walk, placement).Strides.Select(stride => stride[Measure.StrideTimeS])];

        // Hundredths of a degree a second, in 16 bits.
        Session session = FaultTrial.Live(SensorFaults.Overflowed(walk, 327.68f), placement);

        Assert.Contains("overflowed", string.Concat(session.Warnings));
        Assert.DoesNotContain(stride => stride.IsSteady && stride[Measure.StrideTimeS] < soundS.Min(), session.Strides);
        Assert.AreEqual(0, FaultTrial.Of(FaultTrial.Live(walk, placement), () => session).Wrong);
    }

    [TestMethod]
    public void AnAccelerometerThatOverflowsIsToldAsTooNarrow()
    {
        Sample[] walk = Walk(FastShank);

        // Past 2 g, a reading goes on from the other end.
        Session session = FaultTrial.Live(
            [.. walk.Select(one => With(one, Gyro(one), Acc(one) - (4 * Vector3.Round(Acc(one) / 4))))],
            Placement.Shank);

        Assert.Contains("accelerometer clipped", string.Concat(session.Warnings));
    }

    [TestMethod]
    public void AStrideWhoseGyroClippedHasNoImpact()
    {
        Session run = FaultTrial.Live(Clipped(Walk("healthy_lab/run_slow"), 250, 16), Placement.Shank);
        SessionStride[] clipped = [.. run.Strides.Where(stride => stride.Flaws.HasFlag(SignalFlaws.GyroClipped))];

        Assert.IsGreaterThan(20, clipped.Length);
        Assert.DoesNotContain(stride => stride[Measure.ImpactG] > 0, clipped);
    }

    [TestMethod]
    [DataRow("acc_z_g", true, "without accelerometer z, strides have no length")]
    [DataRow("gyro_x_dps", false, "without gyro x, strides have only their stride time")]
    public void AFileThatLacksAnAxisSaysWhatThatCosts(string column, bool hasGroundTimes, string said)
    {
        using Desk desk = new();
        string path = desk.Write("five.csv", File.ReadAllText(PathOf(FastShank)).Replace(column, "other"));

        Session session = Simulation.Run(Recording.Open(path), ProfileFile.Load("record-only").Profile);

        Assert.Contains(said, session.Source);
        Assert.AreEqual(hasGroundTimes, session.Strides.Any(stride => stride[Measure.StanceTimeS] > 0));
        AssertNoLength(session);
    }

    [TestMethod]
    public void AColumnThatIsPrintedTwiceIsNotMendedIntoAWalk()
    {
        Session session =
            FaultTrial.Filed([.. Walk(FastShank).Select(one => one with { AccZG = one.AccYG })], Placement.Shank);

        Assert.Contains("One column is a copy of another: accelerometer yz.", session.Warnings);
        AssertNoLength(session);
    }

    [TestMethod]
    [DataRow(SlowShank, Placement.Shank, 100, "later")]
    [DataRow(Shoe, Placement.Foot, 200, "later")]
    [DataRow(FastShank, Placement.Shank, -100, "earlier")]
    [DataRow(FastShank, Placement.Shank, 50, "later")]
    [DataRow("stroke_strike_angle/stroke01_plain_right", Placement.Foot, 100, "later")]
    public void SensorsOnClocksThatAreApartGiveNoLength(string name, Placement placement, int lagMs, string said)
    {
        Session session = FaultTrial.Filed(SensorFaults.Lagged(Walk(name), lagMs), placement);

        Assert.Contains($"ms {said} than the gyro", session.Warnings[^1]);
        int toldMs = int.Parse(session.Warnings[^1].Split(' ')[5], CultureInfo.InvariantCulture);
        Assert.AreEqual(Math.Abs(lagMs), toldMs, 20);
        AssertNoLength(session);
    }

    [TestMethod]
    [DataRow(5)]
    [DataRow(10)]
    public void AWalkThatALabHasSmoothedHasNoLag(int cutOffHz)
    {
        Trial[] trials = [.. TrialSet.Load(Repository.Shared("recordings", "healthy_lab")).Trials
            .Where(trial => trial.Activity == "walk")];

        Assert.IsGreaterThan(5, trials.Length);
        Assert.DoesNotContain("stamped", string.Concat(trials.SelectMany(trial =>
            FaultTrial.Filed(Smoothed([.. trial.Samples().Take(8000)], cutOffHz), Placement.Shank).Warnings)));
    }

    [TestMethod]
    public void ARowThatLostItsDecimalPointIsDroppedWithItsLine()
    {
        Sample[] sound = Walk(SlowShank), garbled = [.. sound];
        garbled[1500] = sound[1500] with { AccXG = 10 * sound[1500].AccG().Length() };

        Session session = FaultTrial.Filed(garbled, Placement.Shank);
        FaultTrial trial = FaultTrial.Of(FaultTrial.Live(sound, Placement.Shank), () => session);

        Assert.Contains("dropped 1 sample with a garbled reading (line 1502)", session.Source);
        Assert.AreEqual((0, trial.Strides), (trial.Wrong, trial.Right));
    }

    [TestMethod]
    [DataRow(SlowShank, Placement.Shank)]
    [DataRow("stroke_strike_angle/stroke01_plain_right", Placement.Foot)]
    public void AGyroThatWasNeverZeroedGivesTheSoundLengths(string name, Placement placement)
    {
        Sample[] sound = Walk(name, fromS: 40);

        Session session =
            FaultTrial.Filed([.. sound.Select(one => With(one, Gyro(one) + new Vector3(15), Acc(one)))], placement);
        FaultTrial trial = FaultTrial.Of(FaultTrial.Live(sound, placement), () => session);

        Assert.Contains("deg/s off the gyro", session.Source);
        Assert.IsEmpty(session.Warnings);
        Assert.AreEqual((0, trial.Strides), (trial.Wrong, trial.Right));
    }

    [TestMethod]
    [DataRow(0, false)]
    [DataRow(20, true)]
    public void LiveKeepsTheLengthsOfABiasedGyroOnlyIfTheWearerStoodFirst(int standS, bool hasLengths)
    {
        Sample[] walk = Walk(SlowShank, fromS: 40);
        Random random = new(1);
        Vector3 Noise(float size) => size * new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle());
        IEnumerable<Sample> standing = Enumerable.Range(-100 * standS, 100 * standS).Select(i =>
            With(new() { TimeUs = walk[0].TimeUs + (10_000 * i) }, Noise(0.2f), Vector3.UnitX + Noise(0.01f)));
        using Desk desk = new();
        using StringWriter text = new();
        OwnForm.Write(
            standing.Concat(walk).Select(one => With(one, Gyro(one) + new Vector3(15), Acc(one))),
            Channels.Gyro | Channels.Acc, isSynthetic: false, text);

        string said = Desk.Run("live", desk.Write("walk.csv", text.ToString()), "--out", desk.PathOf("kept")).Output;

        string log = Directory.GetFiles(desk.PathOf("kept"), "*.hglog", SearchOption.AllDirectories).Single();
        float[] lengthsM = [.. SessionLog.Load(log).ToSession().Strides.Select(stride => stride[Measure.LengthM])
            .Where(float.IsFinite)];
        Assert.AreEqual(!hasLengths, said.Contains("Stand still", StringComparison.Ordinal));
        Assert.AreEqual(hasLengths, lengthsM.Length > 0);
        Assert.DoesNotContain(lengthM => lengthM is < 0.45f or > 0.8f, lengthsM);
    }

    [TestMethod]
    public void TheVirtualBoardTellsOfAFlawThatItsOwnSensorHides()
    {
        using Desk desk = new();

        Desk.Outcome outcome = Desk.Run(
            "device", "start", "--virtual", Repository.Shared("cases", "clipped.csv"), "--state", desk.PathOf("board"));

        Assert.Contains("The gyro clipped in all strides", outcome.Output);
    }

    [TestMethod]
    [DataRow("healthy_lab/run_slow", 400)]
    [DataRow("healthy_lab/run_fast", 400)]
    [DataRow("healthy_lab/run_fast", 190)]
    public void ARunsStridesAfterAGapHaveTheRightGroundTimeOrNone(string name, int gapMs)
    {
        Sample[] samples = Walk(name);
        Session sound = FaultTrial.Live(samples, Placement.Shank);

        Session run = FaultTrial.Live(
            [.. samples.Where(sample => sample.TimeUs % 6_237_000 < 6_237_000 - (1000 * gapMs))], Placement.Shank);

        SessionStride[] timed = [.. run.Strides.Where(stride => stride[Measure.StanceTimeS] > 0)];
        Assert.IsGreaterThan(sound.Strides.Count / 3, timed.Length);
        Assert.DoesNotContain(stride => Math.Abs(stride[Measure.StanceTimeS] - sound.Strides
            .MinBy(one => Math.Abs(one.StartUs - stride.StartUs))[Measure.StanceTimeS]) > 0.08, timed);
    }

    [TestMethod]
    public void ARunAt30HertzHasNoWalkersGroundTime()
    {
        Session run = FaultTrial.Live(Resampled(Walk("healthy_lab/run_slow"), 30, 0), Placement.Shank);

        Assert.Contains("may be a run", run.Warnings.Single());
        Assert.IsGreaterThan(20, run.Strides.Count);
        Assert.DoesNotContain(stride => stride.IsSteady && stride[Measure.StanceTimeS] > 0, run.Strides);
    }

    [TestMethod]
    public void TurningOnTheSpotHasNoLengthAndNoWarning()
    {
        Session[] turns = [.. TrialSet.Load(Repository.Shared("recordings", "parkinson_turning")).Trials
            .Select(trial => Simulation.Run(Recording.Open(trial.Path), ProfileFile.Load("record-only").Profile))];
        SessionStride[] strides = [.. turns.SelectMany(turn => turn.Strides)];

        Assert.IsGreaterThan(200, strides.Count(stride => stride[Measure.StrideTimeS] > 0));
        Assert.DoesNotContain(stride => stride[Measure.LengthM] >= 0 || stride[Measure.DistanceM] > 0, strides);
        Assert.IsEmpty(turns.SelectMany(turn => turn.Warnings));
        Assert.Contains("turning on the spot has no length", turns.MaxBy(turn => turn.Strides.Count)!.Source);
    }

    private static void AssertNoLength(Session session)
    {
        Assert.IsGreaterThan(8, session.Strides.Count);
        Assert.DoesNotContain(stride => stride[Measure.LengthM] >= 0, session.Strides);
    }

    private static string PathOf(string name) => Repository.Shared("recordings", name + ".csv");

    private static Sample[] Walk(string name, int fromS = 0) => [.. Recording.Open(PathOf(name)).Samples()
        .Where(sample => sample.TimeUs >= fromS * 1_000_000L && sample.TimeUs < (fromS + 30) * 1_000_000L)];
}
