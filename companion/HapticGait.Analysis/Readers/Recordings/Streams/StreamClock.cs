using HapticGait.Analysis.Recordings.Tables;
using HapticGait.Core.Gait;
using static System.FormattableString;

namespace HapticGait.Analysis.Recordings.Streams;

/// <summary>
/// Keeps a stream's time running forward, where a file would be refused. Readings whose time leaps are held until the
/// next show whether the leap is real. No other reading waits.
/// </summary>
internal static class StreamClock
{
    private const double LongestStepS = Recording.LongestStepUs / 1e6;

    /// <summary>A restarted clock is carried on after this gap, which ends the walk.</summary>
    private const double RestartS = 1;

    /// <summary>Dropping the rows of a smaller step back hides no more than the core lets pass as a step.</summary>
    private const double HarmlessS = SignalJudge.LongestStepUs / 2e6;

    /// <summary>More rows than a late packet holds.</summary>
    private const int MostBehind = 128;

    /// <summary>Takes and gives times in seconds.</summary>
    public static IEnumerable<Reading> Mend(
        IEnumerable<Reading> readings, double stepS, Table table, Omissions omissions)
    {
        (double lastS, double carriedS) = (double.NaN, 0);
        List<Reading> held = [];
        foreach (Reading stamped in readings)
        {
            Reading reading = stamped with { Time = stamped.Time + carriedS };
            if (double.IsNaN(reading.Time))
            {
                if (held.Count is 0 or >= MostBehind)
                {
                    yield return reading;
                }
                else
                {
                    held.Add(reading with { Time = held[^1].Time });
                }

                continue;
            }

            if (held.Count > 0)
            {
                (double leapS, double sinceS) = (held[0].Time, reading.Time - held[^1].Time);
                if (leapS < lastS && reading.Time < lastS && Follows(held[^1].Time, reading.Time)
                    && leapS >= lastS - RestartS && held.Count < MostBehind)
                {
                    held.Add(reading);
                    continue;
                }

                // After a late packet the time leaps on to where it was. After a clock was set back, it runs on.
                bool runsOn = reading.Time < lastS
                    ? Follows(held[^1].Time, reading.Time)
                    : sinceS < 1.5 * stepS * held.Count(one => one.Time == held[^1].Time);
                double shiftS = 0;
                if (leapS < lastS - HarmlessS && runsOn)
                {
                    shiftS = lastS + RestartS - leapS;
                    omissions.Note("its clock restarted");
                    table.File.Feed!.Warn(held[0].Line, $"{table.File.Name}, line {held[0].Line}: its clock restarted "
                        + Invariant($"or was set back. Times go on from {lastS + RestartS:0.###} s."));
                    carriedS += shiftS;
                    reading.Time = stamped.Time + carriedS;
                }

                bool isReal = shiftS > 0 || (leapS > lastS && sinceS >= 0);
                foreach (Reading leap in held)
                {
                    if (isReal)
                    {
                        // A sum's last bit must not put a row after the next one, which may share its stamp.
                        lastS = Math.Min(leap.Time + shiftS, reading.Time);
                        yield return leap with { Time = lastS };
                    }
                    else
                    {
                        table.Refuse(leap.Line, "its time does not fit between its neighbours'.", omissions);
                    }
                }

                held.Clear();
            }

            if (double.IsNaN(lastS) || Follows(lastS, reading.Time))
            {
                lastS = reading.Time;
                yield return reading;
            }
            else
            {
                held.Add(reading);
            }
        }

        foreach (Reading last in held.Where(one => one.Time > lastS))
        {
            yield return last;
        }
    }

    private static bool Follows(double earlierS, double laterS) => laterS - earlierS is >= 0 and <= LongestStepS;
}
