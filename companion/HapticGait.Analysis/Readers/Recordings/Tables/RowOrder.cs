namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Puts back rows that arrived late, as radio packets can. A row moves only into a hole among its neighbours, so that
/// a clock that was set back, or a second recording, stays out of order and is refused.
/// </summary>
internal static class RowOrder
{
    private const double LatestS = 1;

    /// <summary>More than a second of the fastest sensor.</summary>
    private const int MostHeld = 8192;

    /// <summary>Several packets' rows.</summary>
    private const int MostSearched = 128;

    /// <summary>Neighbours this many usual steps apart have room for a row, even under a clock that jitters.</summary>
    private const double HoleSteps = 1.25;

    /// <param name="readings">With times in seconds. One with no time, or its predecessor's, stays behind that.</param>
    /// <param name="stepS">The usual step from stamp to stamp.</param>
    /// <param name="omissions">Counts the rows that moved.</param>
    public static IEnumerable<Reading> Restore(IEnumerable<Reading> readings, double stepS, Omissions omissions)
    {
        // Rows before "sent" have been passed on, and are cleared away in batches.
        List<(double TimeS, Reading Reading)> held = [];
        (int sent, int at, double timeS) = (0, 0, double.NaN);
        foreach (Reading reading in readings)
        {
            if (IsInResentPacket(reading, held))
            {
                omissions.Drop("with a repeated time", reading.Line);
                continue;
            }

            bool follows = held.Count > 0 && (double.IsNaN(reading.Time) || reading.Time == timeS);
            timeS = follows ? timeS : reading.Time;
            at = follows ? Math.Max(at + 1, sent) : PlaceOf(reading, held, sent, stepS);
            if (at < held.Count)
            {
                omissions.Move(reading.Line);
            }

            held.Insert(at, (timeS, reading));
            while (sent < held.Count
                && (!(held[^1].TimeS - held[sent].TimeS <= LatestS) || held.Count - sent > MostHeld))
            {
                yield return held[sent++].Reading;
            }

            if (sent > MostHeld)
            {
                held.RemoveRange(0, sent - 1);
                (at, sent) = (at - (sent - 1), 1);
            }
        }

        foreach ((_, Reading reading) in held.Skip(sent))
        {
            yield return reading;
        }
    }

    /// <summary>
    /// Whether the same row is among those that share its stamp, which would else all be given times of their own. It
    /// takes both sensors in motion, since fewer or quieter channels repeat by chance.
    /// </summary>
    private static bool IsInResentPacket(in Reading reading, List<(double TimeS, Reading Reading)> held)
    {
        if (held.Count < 2 || !(reading.Time <= held[^1].TimeS))
        {
            return false;
        }

        for (int at = held.Count - 1; at > 0 && held.Count - at < MostSearched && held[at].TimeS >= reading.Time; at--)
        {
            if (held[at].Reading == reading with { Line = held[at].Reading.Line })
            {
                return FillerRows.IsLively(reading, held[at - 1].Reading);
            }
        }

        return false;
    }

    private static int PlaceOf(Reading reading, List<(double TimeS, Reading Reading)> held, int sent, double stepS)
    {
        int at = held.Count;
        while (at > sent && held[at - 1].TimeS > reading.Time)
        {
            at--;
        }

        if (at == held.Count)
        {
            return at;
        }

        if (at == 0)
        {
            return stepS > 0 && held[^1].TimeS - reading.Time <= LatestS ? 0 : held.Count;
        }

        (double beforeS, Reading before) = held[at - 1];
        bool isResent = reading == before with { Line = reading.Line };
        return isResent || (beforeS < reading.Time && held[at].TimeS - beforeS > HoleSteps * stepS) ? at : held.Count;
    }
}
