using System.Numerics;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Drops packets that a link delivered twice. Stamped on arrival they have times of their own, and would each add a
/// period to the walk.
/// </summary>
internal static class ResentRows
{
    public const string Cause = "that came twice";

    /// <summary>More than a radio's packet holds, and fewer than a stride.</summary>
    private const int Remembered = 24;

    /// <summary>A coarse sensor at rest repeats itself, but not a reading that had changed on so many axes.</summary>
    private const int LivelyAxes = 5;

    public static IEnumerable<Reading> Dropped(IEnumerable<Reading> rows, Omissions omissions)
    {
        var lively = new (Vector3 Gyro, Vector3 Acc)[Remembered];
        (Reading last, int count, int next) = (default, 0, 0);
        foreach (Reading row in rows)
        {
            if (lively.AsSpan(0, count).Contains((row.Gyro, row.Acc)))
            {
                omissions.Drop(Cause, row.Line);
                continue;
            }

            if (row.AxesChangedFrom(last) >= LivelyAxes && (row.Gyro, row.Acc) != default)
            {
                lively[next] = (row.Gyro, row.Acc);
                (next, count) = ((next + 1) % Remembered, Math.Min(count + 1, Remembered));
            }

            last = row;
            yield return row;
        }
    }
}
