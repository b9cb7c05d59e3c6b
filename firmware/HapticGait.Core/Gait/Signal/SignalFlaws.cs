using System;

namespace HapticGait.Core.Gait;

/// <summary>
/// What was wrong with the signal during a stride. Each row of <see cref="MeasureTable"/> names those that leave it
/// empty. Logs carry these numbers, so they never change.
/// </summary>
[Flags]
internal enum SignalFlaws
{
    None = 0,

    /// <summary>The axes that read one value all through the stride, as a channel that the set-up lacks does.</summary>
    FlatGyroX = 1, FlatGyroY = 2, FlatGyroZ = 4, FlatAccX = 8, FlatAccY = 16, FlatAccZ = 32,

    /// <summary>The flat axes are not those that a set-up with one gyro channel, or with one sensor, lacks.</summary>
    Stuck = 1 << 6,

    /// <summary>Samples are missing, or their stamps came in bursts.</summary>
    Gap = 1 << 7,
    LowRate = 1 << 8,
    GyroClipped = 1 << 9,

    /// <summary>Clipping or a low rate at a pace that may be a run, which then looks like a walk.</summary>
    BluntAtPace = 1 << 10,

    /// <summary>The accelerometer's readings stopped at an end of their range, or went on from the other.</summary>
    AccClipped = 1 << 11,

    /// <summary>The accelerometer does not feel the motion that the gyro tells of.</summary>
    SensorsDisagree = 1 << 12,

    /// <summary>The sensor moves as on a thigh or in a pocket, and not as on a shank or a shoe.</summary>
    Misplaced = 1 << 13,

    /// <summary>A reader mended the axes. Physics cannot tell the result from its mirror image.</summary>
    Rewired = 1 << 14,

    /// <summary>The sensor moves as on a shoe where the profile says the shank, or the other way round.</summary>
    OtherPlacement = 1 << 15,

    /// <summary>The gyro's readings went past one end of their range, and on from the other.</summary>
    GyroOverflowed = 1 << 16,

    /// <summary>With <see cref="Stuck"/>: one of those axes is the gyro's, which toe-off is found by.</summary>
    GyroStuck = 1 << 17,

    /// <summary>What only several strides show. It lasts until several more have been sound.</summary>
    Verdicts = SensorsDisagree | Misplaced | OtherPlacement,

    FlatGyro = FlatGyroX | FlatGyroY | FlatGyroZ,
    FlatAcc = FlatAccX | FlatAccY | FlatAccZ,
    Flat = FlatGyro | FlatAcc,

    /// <summary>What spoils the moment of a heel strike, by more than a stride's time minds.</summary>
    OfLanding = Gap | GyroOverflowed | Misplaced,

    /// <summary>What spoils the moment of toe-off.</summary>
    OfToeOff = OfLanding | BluntAtPace | GyroStuck | Verdicts,

    /// <summary>What spoils a flight, which is a small difference between two times.</summary>
    OfFlight = OfToeOff | Stuck | LowRate,

    /// <summary>What spoils the rate about the swing axis. Gravity helps to find that axis.</summary>
    OfSwing = Gap | GyroClipped | GyroOverflowed | Stuck | Verdicts,

    /// <summary>What spoils a measure of both sensors that allows for a set-up's missing channels by itself.</summary>
    OfBothSensors = OfSwing | AccClipped | LowRate,

    /// <summary>What spoils dead reckoning, which needs all six axes.</summary>
    OfPath = OfBothSensors | Flat,

    /// <summary>What spoils a stair's rise. A clipped impact is too brief to.</summary>
    OfRise = OfPath & ~AccClipped,
}
