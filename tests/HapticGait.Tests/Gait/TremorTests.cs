using System.Numerics;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static HapticGait.Benchmarks.Fitting.WorseSensor;

namespace HapticGait.Tests.Gait;

/// <summary>A real walk, two minutes of a synthetic tremor of ±5°, and the same walk again.</summary>
[TestClass]
public sealed class TremorTests
{
    private const long WalkUs = 20_000_000, TremorUs = 120_000_000;

    [TestMethod]
    [DataRow(4)]
    [DataRow(6)]
    [DataRow(8)]
    public void ATremorAfterAWalkIsNotCuedForLong(int hertz)
    {
        Sample[] walk = [.. Recording.Open(Repository.Shared("recordings", RealSets.Stroke, "stroke05_left.csv"))
            .Samples().TakeWhile(sample => sample.TimeUs < WalkUs)];
        long stopUs = Run(walk).Strides[^2].StartUs + 250_000, goesOnUs = stopUs + TremorUs;
        Vector3 axis = Vector3.Normalize(walk.Select(Gyro).MaxBy(rate => rate.Length()));
        Vector3 up = Vector3.Normalize(walk.Select(Acc).Aggregate(Vector3.Add));
        IEnumerable<Sample> tremor = Enumerable.Range(1, (int)(TremorUs / 10_000) - 1).Select(i =>
        {
            (float sine, float cosine) = MathF.SinCos(MathF.Tau * hertz * i / 100);
            return With(
                new() { TimeUs = stopUs + (10_000L * i) },
                5 * MathF.Tau * hertz * cosine * axis,
                up + (0.3f * sine * (up + Vector3.Cross(up, axis))));
        });

        Session session = Run(walk.TakeWhile(sample => sample.TimeUs < stopUs).Concat(tremor)
            .Concat(walk.Select(sample => sample with { TimeUs = sample.TimeUs + goesOnUs })));

        Assert.Contains(stride => stride.StartUs > stopUs && stride[Measure.StrideTimeS] < 0.6, session.Strides);
        Assert.DoesNotContain(cue => cue.OnUs > stopUs + 15_000_000 && cue.OnUs < goesOnUs, session.Cues);
        Assert.IsGreaterThan(12, session.Cues.Count(cue => cue.OnUs > goesOnUs));
    }

    private static Session Run(IEnumerable<Sample> samples) =>
        Simulation.Run(samples, ProfileFile.Load("intermittent-vibration").Profile);
}
