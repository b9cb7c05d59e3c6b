using System;

namespace HapticGait.Core.Gait;

/// <summary>Why a stride is not a steady one, so that summaries can leave it out. Logs carry these numbers.</summary>
[Flags]
public enum StrideMarks
{
    None = 0,

    /// <summary>It is its bout's first.</summary>
    First = 1,

    /// <summary>The wearer changed direction during it.</summary>
    Turn = 2,

    /// <summary>
    /// It is its bout's last. Only the walk's stop shows that, so it is marked by whoever keeps the strides.
    /// </summary>
    Last = 4,

    /// <summary>It went up or down stairs.</summary>
    Stairs = 8,

    /// <summary>
    /// One of its heel strikes may have fallen in a gap between samples, or where the gyro overflowed, so its time may
    /// be off.
    /// </summary>
    Gap = 16,

    /// <summary>It holds two whole swings, so a heel strike was missed, and its time is that of two strides.</summary>
    Doubled = 32,
}
