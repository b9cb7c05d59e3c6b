using System.Numerics;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis;

/// <summary>A sample's two sensors as vectors, which the core's own library lacks.</summary>
internal static class SampleVectors
{
    private const float MovingDps = 30, MovingG = 0.2f;

    /// <summary>Whether either sensor tells of a moving leg. One that is absent reads zero.</summary>
    public static bool Moves(Vector3 gyroDps, Vector3 accG) =>
        gyroDps.Length() > MovingDps || (accG != Vector3.Zero && Math.Abs(accG.Length() - 1) > MovingG);

    public static Vector3 GyroDps(this in Sample sample) => new(sample.GyroXDps, sample.GyroYDps, sample.GyroZDps);

    public static Vector3 AccG(this in Sample sample) => new(sample.AccXG, sample.AccYG, sample.AccZG);

    public static Sample With(this in Sample sample, Vector3 gyroDps, Vector3 accG) => sample with
    {
        GyroXDps = gyroDps.X,
        GyroYDps = gyroDps.Y,
        GyroZDps = gyroDps.Z,
        AccXG = accG.X,
        AccYG = accG.Y,
        AccZG = accG.Z,
    };
}
