namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Finds a sensor's period from stamps that came in bursts. The last row of a burst is its promptest, so the slope from
/// one such row to another is the period, unless samples were lost between them. The slope that most pairs agree on
/// wins, where a mean would stretch the time over every loss.
/// </summary>
internal static class SamplePeriod
{
    private const int Candidates = 60, Refinements = 6;

    /// <summary>Pairs further apart than this share of the rows are too likely to hold a loss.</summary>
    private const int ShortestParts = 16;
    private const int FewestRowsApart = 120, FewestBurstsApart = 4;

    /// <summary>Pairs agree to within so many periods, or so many times the link's jitter, if that is more.</summary>
    private const double AgreeingSteps = 2, AgreeingJitters = 5;

    /// <summary>Or to within so many times a burst's earliness, or this share of a packet's time.</summary>
    private const double AgreeingEarly = 3, AgreeingPackets = 0.8;

    private const int RecentBursts = 12;

    /// <summary>The median slope over a sixth of the rows, which losses make too large. NaN if there is none.</summary>
    public static double Roughly(Reading[] rows)
    {
        int span = rows.Length / 6;
        double[] slopes = [.. rows.Zip(rows.Skip(span), (a, b) => (b.Time - a.Time) / span).Order()];
        double median = slopes[slopes.Length / 2];
        return median > 0 ? median : (rows[^1].Time - rows[0].Time) / rows.Length;
    }

    /// <summary>In the stamps' unit; NaN if the rows hold fewer than two bursts.</summary>
    public static double Of(Reading[] rows)
    {
        double rough = Roughly(rows);
        int[] ends = [.. Enumerable.Range(0, rows.Length - 1).Where(at => rows[at + 1].Time - rows[at].Time > rough)];
        int mostRows = Math.Max(FewestRowsApart, rows.Length / ShortestParts);
        List<(int Rows, double Time)> legs = [];
        for (int from = 0; from < ends.Length; from++)
        {
            for (int to = from + 1; to < ends.Length; to += 1 + ((to - from) / 3))
            {
                if (to > from + FewestBurstsApart && ends[to] - ends[from] > mostRows)
                {
                    break;
                }

                legs.Add((ends[to] - ends[from], rows[ends[to]].Time - rows[ends[from]].Time));
            }
        }

        if (legs.Count == 0)
        {
            return double.NaN;
        }

        double[] slopes = [.. legs.Select(leg => leg.Time / leg.Rows).Order()];
        double[] candidates =
            [.. Enumerable.Range(0, Candidates).Select(rank => slopes[rank * slopes.Length / Candidates])];

        // A third of the bursts are taken to hold no loss, and the best slope leaves them only their jitter.
        double jitter = candidates.Min(slope => ends.Zip(ends.Skip(1))
            .Select(end => Math.Abs(rows[end.Second].Time - rows[end.First].Time - ((end.Second - end.First) * slope)))
            .Order().ElementAt((ends.Length - 1) / 3));
        double tolerance = Math.Max(AgreeingSteps * rough, AgreeingJitters * jitter);

        // A link that has its turn every 30 ms brings packets of 80 ms mostly 90 apart, and now and then 60. Those of
        // 100 ms come 97.5 apart at turns of 48.75 ms, and now and then 146. Those odd spans hold no loss.
        double usual = candidates.MaxBy(slope => legs.Sum(leg => Weight(leg, slope)));
        double early = Earliness([.. ends.Select(end => rows[end].Time - (end * usual))]);
        tolerance = Math.Max(tolerance, Math.Max(AgreeingEarly * early, AgreeingPackets * PacketRows(ends) * usual));
        double step = candidates.MaxBy(slope => legs.Sum(leg => Weight(leg, slope)));
        for (int pass = 0; pass < Refinements; pass++)
        {
            step = legs.Sum(leg => Weight(leg, step) * leg.Time) / legs.Sum(leg => Weight(leg, step) * leg.Rows);
        }

        return step;

        double Weight((int Rows, double Time) leg, double slope)
        {
            double misfit = (leg.Time - (leg.Rows * slope)) / tolerance;
            return Math.Max(0, 1 - (misfit * misfit));
        }
    }

    /// <summary>
    /// How early a burst can be, as no loss makes one. A stall's backlog is early too, but is rare, and no prompter
    /// than the bursts before the stall. The promptest is passed over, since it may be a clock that was set.
    /// </summary>
    private static double Earliness(double[] lateness)
    {
        double often = lateness.Zip(lateness.Skip(1), (before, own) => before - own).OrderDescending()
            .ElementAt((lateness.Length - 1) / RecentBursts);
        double lasting = Enumerable.Range(0, lateness.Length).Skip(RecentBursts / 2)
            .Select(at => lateness[Math.Max(0, at - RecentBursts)..at].Min() - lateness[at])
            .OrderDescending().ElementAtOrDefault(1);
        return Math.Max(often, lasting);
    }

    /// <summary>The rows that every burst holds a multiple of. A link loses no fewer than a packet's.</summary>
    private static int PacketRows(int[] ends)
    {
        int[] sizes = [.. ends.Zip(ends.Skip(1), (from, to) => to - from)];
        return Enumerable.Range(1, sizes.Min()).Last(rows => sizes.All(size => size % rows == 0));
    }
}
