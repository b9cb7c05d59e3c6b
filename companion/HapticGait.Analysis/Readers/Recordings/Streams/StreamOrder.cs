using HapticGait.Analysis.Recordings.Tables;

namespace HapticGait.Analysis.Recordings.Streams;

/// <summary>
/// Puts back a stream's packets that overtook each other, and drops those that came twice. A row waits only after a
/// hole, and only as long as a packet that would fill the hole takes to come.
/// </summary>
internal static class StreamOrder
{
    /// <summary>Stamps this many usual steps apart have lost a row, even under a clock that jitters.</summary>
    private const double HoleSteps = 1.75;

    /// <summary>No packet is so long, so a wider hole is a gap.</summary>
    private const double WidestHoleS = 0.5;

    /// <summary>A late packet is awaited for this many times its hole.</summary>
    private const double AwaitedHoles = 2;

    /// <summary>Enough for a second of most sensors.</summary>
    private const int RememberedRows = 512;

    /// <param name="readings">With times in seconds.</param>
    /// <param name="stepS">The usual step from row to row. Rows that share a stamp each cover one.</param>
    /// <param name="omissions">Counts the rows that moved or were dropped.</param>
    public static IEnumerable<Reading> Restore(IEnumerable<Reading> readings, double stepS, Omissions omissions)
    {
        List<Reading> held = [];
        Queue<Reading> sent = [];
        (double lastS, int sharing, double newestS, double widestS) = (double.NaN, 0, double.NaN, 0);
        foreach (Reading reading in readings)
        {
            if (reading.Time < newestS && held.Concat(sent).Any(one => one with { Line = reading.Line } == reading))
            {
                omissions.Drop(ResentRows.Cause, reading.Line);
                continue;
            }

            int at = held.FindLastIndex(one => !(one.Time > reading.Time)) + 1;
            bool fillsHole = at < held.Count && reading.Time >= lastS;
            if (fillsHole)
            {
                omissions.Move(reading.Line);
            }
            else if (!double.IsNaN(reading.Time))
            {
                newestS = reading.Time;
            }

            widestS = held.Count == 0 ? 0 : widestS;
            held.Insert(fillsHole ? at : held.Count, reading);
            while (held.Count > 0 && !AwaitsLateRows())
            {
                Reading next = held[0];
                held.RemoveAt(0);
                bool shares = double.IsNaN(next.Time) || next.Time == lastS;
                (lastS, sharing) = shares ? (lastS, sharing + 1) : (next.Time, 1);
                sent.Enqueue(next);
                if (sent.Count > RememberedRows)
                {
                    sent.Dequeue();
                }

                yield return next;
            }
        }

        foreach (Reading reading in held)
        {
            yield return reading;
        }

        bool AwaitsLateRows()
        {
            double holeS = held[0].Time - lastS - ((sharing - 1) * stepS);
            double waitedS = newestS - held[0].Time;

            // Rows in a bunch after a pause were only stamped late.
            bool isBunch = held.Count > 2 && sharing == 1 && held[2].Time - held[0].Time is >= 0 and double twoS
                && twoS < stepS;

            // A hole narrows as its packet comes in, and the rest of that is still awaited.
            widestS = holeS > widestS ? holeS : widestS;
            return holeS > HoleSteps * stepS && holeS <= WidestHoleS && waitedS >= 0 && waitedS < AwaitedHoles * widestS
                && !isBunch && held.Count < RememberedRows;
        }
    }
}
