using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Says which flaws the core found in a session's signal, what they left empty, and how to mend them.
/// </summary>
internal static class SignalWarnings
{
    private static readonly (SignalFlaws Flaws, string Word)[] Words =
    [
        (SignalFlaws.Flat, "stuck_axis"), (SignalFlaws.Misplaced, "misplaced"),
        (SignalFlaws.SensorsDisagree, "sensors_disagree"), (SignalFlaws.GyroClipped, "gyro_clipped"),
        (SignalFlaws.AccClipped, "acc_clipped"), (SignalFlaws.Gap, "gap"), (SignalFlaws.LowRate, "low_rate"),
        (SignalFlaws.Rewired, "axes_mended"), (SignalFlaws.OtherPlacement, "other_placement"),
        (SignalFlaws.GyroOverflowed, "gyro_overflowed"),
    ];

    public static string AllWords { get; } = string.Join(", ", Words.Select(one => one.Word));

    /// <summary>As a table's cell holds them, parted by spaces; null if there are none.</summary>
    public static string? WordsOf(SignalFlaws flaws) => flaws == SignalFlaws.None
        ? null
        : string.Join(' ', Words.Where(one => (one.Flaws & flaws) != SignalFlaws.None).Select(one => one.Word));

    /// <param name="session">Its strides carry the flaws.</param>
    /// <param name="strides">What to call the flawed strides, while a walk goes on and they cannot be counted.</param>
    public static IEnumerable<string> Of(Session session, string? strides = null)
    {
        SignalFlaws all = FlawsIn(session);
        SignalFlaws flat = all & SignalFlaws.Flat & ~session.AbsentAxes;
        string run = all.HasFlag(SignalFlaws.BluntAtPace)
            ? " The fast ones may be a run, and have no ground time or flight."
            : "";
        if (flat != SignalFlaws.None)
        {
            yield return $"The sensor was stuck on {AxesOf(flat)} in {Share(flat)}, which have {LeftByFlat(all)}. "
                + "Repeat the walk with another sensor.";
        }

        if (all.HasFlag(SignalFlaws.Misplaced))
        {
            yield return $"The sensor moved as on a thigh or in a pocket in {Share(SignalFlaws.Misplaced)}, which have "
                + "only their stride time. Strap it to the shin, and repeat the walk.";
        }

        if (all.HasFlag(SignalFlaws.OtherPlacement))
        {
            (string seems, string said) =
                session.Study.Profile?.Gait.Placement == Placement.Foot ? ("shin", "shoe") : ("shoe", "shin");
            yield return $"The sensor moved as on the {seems} in {Share(SignalFlaws.OtherPlacement)}, which have "
                + $"only their stride time. Strap it to the {said}, or say where it is worn.";
        }

        if (all.HasFlag(SignalFlaws.SensorsDisagree))
        {
            yield return $"The gyro and the accelerometer disagree in {Share(SignalFlaws.SensorsDisagree)}, which have "
                + "only their stride time. Tighten the strap, or check the sensor's axes and scales.";
        }

        if (all.HasFlag(SignalFlaws.GyroClipped))
        {
            yield return $"The gyro clipped in {Share(SignalFlaws.GyroClipped)}, which have no length, speed, peak or "
                + $"angle.{run} Use a sensor with a wider range.";
        }

        if (all.HasFlag(SignalFlaws.GyroOverflowed))
        {
            yield return $"The gyro's readings overflowed in {Share(SignalFlaws.GyroOverflowed)}, which are left out "
                + "of every mean. Store them in a larger type of number, or in a coarser unit.";
        }

        // An accelerometer alone gives times, which a clipped impact does not change.
        if (all.HasFlag(SignalFlaws.AccClipped) && !session.AbsentAxes.HasFlag(SignalFlaws.FlatGyro))
        {
            yield return $"The accelerometer clipped in {Share(SignalFlaws.AccClipped)}, which have no length, "
                + "speed or impact. Use a sensor with a wider range.";
        }

        if (all.HasFlag(SignalFlaws.Gap))
        {
            yield return $"There are gaps between samples in {Share(SignalFlaws.Gap)}, which have no length, speed, "
                + "peak or ground time. Samples were lost, or stamped in bursts.";
        }

        if (all.HasFlag(SignalFlaws.LowRate))
        {
            yield return $"The sample rate is under 40 Hz in {Share(SignalFlaws.LowRate)}, which have coarse times "
                + $"and no length, speed or flight.{run} Use a sensor that records at 100 Hz.";
        }

        string Share(SignalFlaws flaws)
        {
            if (strides is not null)
            {
                return strides;
            }

            SessionStride[] flawed = [.. session.Strides.Where(stride => (stride.Flaws & flaws) != SignalFlaws.None)];
            return flawed.Length == session.Strides.Count
                ? "all strides"
                : Invariant($"{flawed.Length:N0} of {session.Strides.Count:N0} strides ")
                    + Invariant($"(first at {session.SecondsAt(flawed[0].StartUs):0} s)");
        }
    }

    /// <summary>Clauses on what a sound set-up with fewer channels cannot measure. They are no warnings.</summary>
    public static IEnumerable<string> Limits(Session session)
    {
        if (session.AbsentAxes != SignalFlaws.None)
        {
            SignalFlaws all = FlawsIn(session);
            yield return all.HasFlag(SignalFlaws.Stuck)
                ? $"without {AxesOf(session.AbsentAxes)}, strides have {LeftByFlat(all)}"
                : "length and speed need all six axes, and are left empty";
        }

        int pivots = session.Strides.Count(stride => stride.Flaws == SignalFlaws.None
            && stride.Marks.HasFlag(StrideMarks.Turn) && float.IsNaN(stride[Measure.LengthM]));
        if (pivots > session.Strides.Count(stride => stride[Measure.LengthM] >= 0))
        {
            yield return "turning on the spot has no length or speed";
        }

        int clipped = session.Strides.Count(stride => stride.Flaws.HasFlag(SignalFlaws.AccClipped));
        if (clipped > 0 && session.AbsentAxes.HasFlag(SignalFlaws.FlatGyro))
        {
            yield return Invariant($"no impact for the strides that passed the accelerometer's range ({clipped:N0})");
        }
    }

    /// <summary>Such as "gyro x and accelerometer yz".</summary>
    public static string AxesOf(SignalFlaws flat)
    {
        string?[] sensors = [Named("gyro", (int)flat), Named("accelerometer", (int)flat / (int)SignalFlaws.FlatAccX)];
        return string.Join(" and ", sensors.OfType<string>());

        static string? Named(string sensor, int bits) =>
            (bits & 7) == 0 ? null : $"{sensor} {string.Concat("xyz".Where((_, bit) => (bits >> bit & 1) == 1))}";
    }

    private static SignalFlaws FlawsIn(Session session) =>
        session.Strides.Aggregate(SignalFlaws.None, (found, stride) => found | stride.Flaws);

    private static string LeftByFlat(SignalFlaws all) => all switch
    {
        _ when all.HasFlag(SignalFlaws.GyroStuck) => "only their stride time",
        _ when all.HasFlag(SignalFlaws.Stuck) => "no length, speed, angle or flight",
        _ => "no length or speed",
    };
}
