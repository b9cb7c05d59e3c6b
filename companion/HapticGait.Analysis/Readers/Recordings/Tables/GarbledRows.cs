using System.Numerics;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Drops a row that leaps far from its neighbours while those agree, as when a serial line loses a digit or a bus
/// flips a bit. One such row can change a stride's length by half. A landing leaps too, but the leg rings after it.
/// </summary>
internal static class GarbledRows
{
    /// <summary>Changes are counted in these. A smaller one does little harm in one row.</summary>
    private const float LeapDps = 150, LeapG = 1;

    /// <summary>How many times the changes around it a leap must be. The sharpest real landings come to four.</summary>
    private const float LeastRatio = 6;

    /// <summary>Only a row that leaps waits for the next, so a stream is hardly delayed.</summary>
    /// <param name="readings">In deg/s and g.</param>
    /// <param name="omissions">Counts the rows that are dropped.</param>
    public static IEnumerable<Reading> Dropped(IEnumerable<Reading> readings, Omissions omissions)
    {
        (Reading? last, Reading? waiting) = (null, null);
        (float lastChange, float leap) = (float.NaN, 0);
        foreach (Reading reading in readings)
        {
            if (waiting is Reading doubted && leap > LeastRatio * Change(last!.Value, reading))
            {
                omissions.Drop("with a garbled reading", doubted.Line);
            }
            else if (waiting is Reading sound)
            {
                (lastChange, last) = (Change(last!.Value, sound), sound);
                yield return sound;
            }

            leap = last is null ? 0 : Leap(last.Value, reading);
            waiting = leap > 1 && leap > LeastRatio * lastChange ? reading : null;
            if (waiting is null)
            {
                (lastChange, last) = (last is null ? float.NaN : Change(last.Value, reading), reading);
                yield return reading;
            }
        }

        if (waiting is Reading final)
        {
            yield return final;
        }
    }

    private static float Change(in Reading from, in Reading to) =>
        Math.Max(Vector3.Distance(from.Gyro, to.Gyro) / LeapDps, Vector3.Distance(from.Acc, to.Acc) / LeapG);

    /// <summary>An impact can be as brief as one row, so an accelerometer's leap must be on one axis alone.</summary>
    private static float Leap(in Reading from, in Reading to)
    {
        float turn = Vector3.Distance(from.Gyro, to.Gyro) / LeapDps;
        Vector3 pushes = Vector3.Abs(to.Acc - from.Acc) / LeapG;
        float most = Math.Max(pushes.X, Math.Max(pushes.Y, pushes.Z));
        return most > LeastRatio * Math.Max(turn, Vector3.Sum(pushes) - most) ? most : turn;
    }
}
