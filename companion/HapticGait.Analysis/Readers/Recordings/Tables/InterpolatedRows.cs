using System.Numerics;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Drops the rows that a program drew along a straight line across a gap, or between the samples of a slow sensor. No
/// leg keeps all six axes on one line for as long as the core calls a gap.
/// </summary>
internal static class InterpolatedRows
{
    /// <summary>
    /// A row is on the line if it is off by less than this share of its step, which allows for rounding.
    /// </summary>
    private const float MostOffShare = 0.04f;

    /// <summary>One row may lie between its neighbours by chance.</summary>
    private const int FewestRows = 2;

    /// <summary>Longer lines are cut up, so that memory stays flat.</summary>
    private const int MostRows = 4096;

    /// <param name="readings">With times in microseconds.</param>
    /// <param name="isLive">If so, a line's first rows get through, so that a sound row never waits.</param>
    /// <param name="omissions">Counts the rows that are dropped.</param>
    public static IEnumerable<Reading> Dropped(IEnumerable<Reading> readings, bool isLive, Omissions omissions)
    {
        // The line runs from its start to the last row. The rows that wait are the last of those on it.
        List<Reading> waiting = [];
        (Reading start, Reading last, int inside) = (default, default, 0);
        foreach (Reading reading in readings.Append(new Reading { Time = double.NaN }))
        {
            bool isOnLine = waiting.Count < MostRows && IsBetween(start, last, reading);
            if (!isOnLine)
            {
                bool isDrawn = last.Time - start.Time > SignalJudge.LongestStepUs && inside >= FewestRows;
                for (int row = 0; row < waiting.Count; row++)
                {
                    if (isDrawn && row < waiting.Count - 1)
                    {
                        omissions.Drop("on a straight line between two others", waiting[row].Line);
                    }
                    else
                    {
                        yield return waiting[row];
                    }
                }

                waiting.Clear();
                start = last;
            }

            (last, inside) = (reading, isOnLine ? inside + 1 : 0);
            if (inside >= FewestRows || !isLive)
            {
                waiting.Add(reading);
            }
            else if (!double.IsNaN(reading.Time))
            {
                yield return reading;
            }
        }
    }

    private static bool IsBetween(in Reading start, in Reading middle, in Reading end)
    {
        float share = (float)((middle.Time - start.Time) / (end.Time - start.Time));
        return IsBetween(start.Acc, middle.Acc, end.Acc, share) && IsBetween(start.Gyro, middle.Gyro, end.Gyro, share);
    }

    private static bool IsBetween(Vector3 start, Vector3 middle, Vector3 end, float share) =>
        Vector3.DistanceSquared(Vector3.Lerp(start, end, share), middle)
            < MostOffShare * MostOffShare * Vector3.DistanceSquared(middle, end);
}
