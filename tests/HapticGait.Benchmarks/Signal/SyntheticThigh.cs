using System.Numerics;
using HapticGait.Benchmarks.Fitting;
using HapticGait.Core.Sensors;

namespace HapticGait.Benchmarks;

/// <summary>
/// A synthetic sensor on a walker's thigh, or loose in a trouser pocket: a pendulum under a pelvis that bobs, surges
/// and sways. It stands in for real thighs in the tests, since the one set that has them cannot be passed on.
/// </summary>
internal static class SyntheticThigh
{
    private const double GravityMps2 = 9.80665, StepS = 0.01;

    /// <summary>The thigh's textbook angle from the vertical, at each twentieth of a stride from heel strike.</summary>
    private static readonly double[] AnglesDeg =
        [22, 22, 20, 16, 11, 5, 0, -5, -9, -13, -15, -14, -9, -1, 8, 16, 21, 24, 24, 23];

    /// <param name="seed">Draws the walker and the way that the sensor is worn.</param>
    /// <param name="durationS">How long the walk lasts.</param>
    /// <param name="bobM">How far the pelvis rises and falls from its mean height, if it is not to be drawn.</param>
    public static Sample[] Of(int seed, double durationS, double? bobM = null)
    {
        Random random = new(seed);
        double Between(double least, double most) => least + (random.NextDouble() * (most - least));
        float Noise(double size) => (float)Between(-size, size);

        (double cycleS, double size, double belowHipM) = (Between(0.85, 1.4), Between(0.75, 1.3), Between(0.1, 0.35));
        (double impactG, double wobbleDps) = (Between(0.3, 1.5), Between(10, 80));
        double riseM = bobM ?? Between(0.01, 0.025);
        (double Cos, double Sin)[] harmonics = [.. Enumerable.Range(1, random.Next(1, 6)).Select(Harmonic)];
        Quaternion worn = Quaternion.Normalize(new(Noise(1), Noise(1), Noise(1), Noise(1)));
        return [.. Enumerable.Range(0, (int)(durationS / StepS)).Select(i => At(i * StepS))];

        double Phase(double timeS) => (timeS / cycleS) + (0.02 * Math.Sin(timeS * 1.3));

        double Angle(double timeS) => size * double.DegreesToRadians(harmonics.Index().Sum(one =>
            (one.Item.Cos * Math.Cos(Math.Tau * (one.Index + 1) * Phase(timeS)))
            + (one.Item.Sin * Math.Sin(Math.Tau * (one.Index + 1) * Phase(timeS)))));

        // Forward, up and sideways. The pelvis is lowest and fastest just after each heel strike.
        (double X, double Y, double Z) Place(double timeS)
        {
            double step = 2 * Math.Tau * (Phase(timeS) - 0.05);
            return (
                (0.6 * riseM * Math.Sin(step)) + (belowHipM * Math.Sin(Angle(timeS))),
                (-riseM * Math.Cos(step)) - (belowHipM * Math.Cos(Angle(timeS))),
                0.02 * Math.Sin(step / 2));
        }

        Sample At(double timeS)
        {
            var (before, now, after) = (Place(timeS - StepS), Place(timeS), Place(timeS + StepS));
            double Felt(double a, double b, double c) => (a - b - b + c) / (StepS * StepS * GravityMps2);
            double sinceS = Phase(timeS) % 1 * cycleS;
            double ring = Math.Exp(-sinceS / 0.04) * Math.Sin(Math.Tau * 14 * sinceS);
            Vector3 force = new(
                (float)(Felt(before.X, now.X, after.X) - (impactG * ring)),
                (float)(Felt(before.Y, now.Y, after.Y) + (impactG * ring) + 1),
                (float)Felt(before.Z, now.Z, after.Z));
            double rateDps = double.RadiansToDegrees(Angle(timeS + StepS) - Angle(timeS - StepS)) / (2 * StepS);
            Vector3 gyro = new(Noise(1), Noise(1), (float)(rateDps + (wobbleDps * ring)) + Noise(1));
            Vector3 acc = Vector3.Transform(force, Quaternion.CreateFromAxisAngle(Vector3.UnitZ, (float)-Angle(timeS)))
                + new Vector3(Noise(0.01), Noise(0.01), Noise(0.01));
            return WorseSensor.With(
                new() { TimeUs = (long)Math.Round(timeS * 1e6) },
                Vector3.Transform(gyro, worn),
                Vector3.Transform(acc, worn));
        }
    }

    private static (double Cos, double Sin) Harmonic(int order) => (
        AnglesDeg.Index().Average(one => 2 * one.Item * Math.Cos(Math.Tau * order * one.Index / AnglesDeg.Length)),
        AnglesDeg.Index().Average(one => 2 * one.Item * Math.Sin(Math.Tau * order * one.Index / AnglesDeg.Length)));
}
