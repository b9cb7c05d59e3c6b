using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Simulator;
using HapticGait.Simulator.Walking;

namespace HapticGait.Tests.Board;

/// <summary>The motors shake the sensor. The walks and the trembling are synthetic.</summary>
[TestClass]
public sealed class MotorShakeTests
{
    [TestMethod]
    [DataRow(100)]
    [DataRow(200)]
    public void ACuedStridesLengthIsRightOrEmpty(int rateHz)
    {
        float[] calm = Lengths(0, 0);
        Assert.IsGreaterThan(25, calm.Length);

        foreach (double hz in new[] { 150, 170, 200, ShakeBenchmark.FoldsToZeroHz, 206, 230 })
        {
            Assert.IsTrue(Lengths(1.5, hz).All(lengthM => Math.Abs((lengthM / calm.Average()) - 1) < 0.1), $"{hz} Hz");
        }

        float[] Lengths(double shakeG, double hz) => [.. ShakeBenchmark
            .Walk("intermittent-vibration", rateHz, shakeG, hz, new SyntheticWalker(new() { DurationS = 45 }).Samples())
            .Where(stride => stride.IsSteady).Select(stride => stride[Measure.LengthM]).Where(float.IsFinite)];
    }

    [TestMethod]
    [DataRow(100, 0, 3f)]
    [DataRow(200, 0, -5f)]
    [DataRow(100, 0.3, 3f)]
    public void AGyroThatDriftsInACuedWalkLosesItsLengthsOnlyUntilTheBiasIsLearned(int rateHz, double shakeG, float dps)
    {
        IEnumerable<Sample> walk = new SyntheticWalker(new() { DurationS = 80, Variability = 0 }).Samples()
            .Select(one => one.TimeUs < 15_000_000 ? one : one with { GyroZDps = one.GyroZDps + dps });

        SessionStride[] late = [.. ShakeBenchmark.Walk("intermittent-vibration", rateHz, shakeG, 150, walk)
            .Where(stride => stride.IsSteady && stride.StartUs > 50_000_000)];

        Assert.IsGreaterThan(20, late.Length);
        Assert.IsTrue(late.All(stride => Math.Abs(stride[Measure.SpeedMps] - 1.2) < 0.04));
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(200)]
    public void AFreezeCueLastsWhileTheLegTremblesAndDoesNotSustainItself(int rateHz)
    {
        string json = ProfileFile.Shipped("freezing-cue").Json
            .Replace("\"version\"", $"\"rate_hz\":{rateHz},\"version\"");
        Sample[] walk = [.. new SyntheticWalker(new() { DurationS = 40, SpeedMps = 0.8 }).Samples().Take(2000)];
        IEnumerable<Sample> trembling = Enumerable.Range(1, 601).Select(i => new Sample
        {
            TimeUs = walk[^1].TimeUs + (10_000 * i),
            AccXG = 1,
            AccYG = 0.3f * MathF.Sin(MathF.Tau * i / 20),
            GyroZDps = 30 * MathF.Cos(MathF.Tau * i / 20),
        });

        foreach (double hz in new double[] { 150, 170, 190, 197, 208, 230 })
        {
            Rig rig = new(new BoardTraits { MotorShakeG = 1.5, MotorHz = hz }, json);
            rig.Wearable.Start();
            rig.Board.Play(walk.Concat(trembling));
            rig.Board.Run(60);

            Session session = rig.Finish();
            Assert.IsNotEmpty(session.Cues, $"{hz} Hz");
            Assert.IsInRange(25_000_000, 31_000_000, session.Cues[^1].OffUs, $"{hz} Hz");
        }
    }
}
