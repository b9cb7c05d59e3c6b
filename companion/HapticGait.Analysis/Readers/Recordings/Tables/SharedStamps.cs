using HapticGait.Core.Gait;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>Gives rows that came in one packet, or under a coarse clock, even steps up to the next stamp.</summary>
/// <param name="usualS">The usual step from row to row.</param>
/// <param name="file">Where they are.</param>
/// <param name="omissions">Is told what was done.</param>
internal sealed class SharedStamps(double usualS, RecordingFile file, Omissions omissions)
{
    private const int MostRowsToAStamp = 10_000;

    /// <summary>A tick's rows are stretched over no more than the core lets pass as a step.</summary>
    private const double MostStretchS = SignalJudge.LongestStepUs / 1e6;

    /// <summary>Stamps this far apart are a clock's ticks, and no radio's packets.</summary>
    private const double CoarseS = 0.5;

    /// <summary>The step is taken to be known as well as from so many rows.</summary>
    private const int KnownRows = 400;

    // The last packet that was given: its stamp, and its last row's time. And how many rows a whole one has.
    private double _stampS = double.NaN, _givenS = double.NaN;
    private int _wholeRows;

    /// <summary>Takes and gives times in seconds.</summary>
    /// <param name="readings">In order.</param>
    /// <param name="mayBeArrivals">Whether the stamps may turn out to be those of bursts.</param>
    public IEnumerable<Reading> Spread(IEnumerable<Reading> readings, bool mayBeArrivals)
    {
        omissions.Note("rows that share a time stamp were spaced evenly");
        using IEnumerator<Packet> packets = Packets(ResentRows.Dropped(readings, omissions)).GetEnumerator();

        // A gap may be only a late stamp, which the next packet shows by holding too many rows for its time.
        Packet[] waiting = [];
        while (packets.MoveNext())
        {
            Packet packet = packets.Current;
            if (mayBeArrivals && double.IsFinite(_givenS) && IsBurst(packet))
            {
                foreach (Reading row in AsArrivals([.. waiting, packet], packets))
                {
                    yield return row;
                }

                yield break;
            }

            Packet[] due = HasGap(packet) ? waiting : [.. waiting, packet];
            waiting = HasGap(packet) ? [packet] : [];
            foreach (Reading row in due.SelectMany(Spaced))
            {
                yield return row;
            }
        }

        foreach (Reading row in waiting.SelectMany(Spaced))
        {
            yield return row;
        }
    }

    private double SpareS(Packet packet) => packet.SpanS - (usualS * packet.Rows.Length);

    private bool HasGap(Packet packet) => !(packet.SpanS > 0 && SpareS(packet) < (packet.SpanS < CoarseS
        ? ArrivalStamps.MostCrowdedSteps * usualS
        : Math.Max(MostStretchS, 1.5 * usualS)));

    /// <summary>
    /// A link that hands over what has gathered gives a row more at one turn, and a row less at another.
    /// </summary>
    private bool IsBurst(Packet packet) => packet.SpanS is > 0 and < CoarseS
        && (SpareS(packet) < -ArrivalStamps.MostCrowdedSteps * usualS
            || (HasGap(packet) && SpareS(packet) < MostStretchS && packet.Rows.Length < _wholeRows));

    private IEnumerable<Reading> Spaced(Packet packet)
    {
        (Reading[] rows, double spanS) = packet;
        bool hasGap = HasGap(packet);

        // A whole packet has its gap after it. Under a coarse clock, the gap may lie between any two rows.
        if (hasGap && spanS > 0 && double.IsFinite(spanS) && (_wholeRows - rows.Length) * usualS > MostStretchS)
        {
            Array.ForEach(rows, row => omissions.Drop(SteadyLine.UnsureCause, row.Line));
            return [];
        }

        if (file.Feed is not null && !hasGap && spanS >= CoarseS)
        {
            omissions.Mend("its stamps are so coarse that samples wait too long for cues, unless you give --rate");
        }

        // A file may begin in the middle of a packet, so its first rows are counted back from the next stamp.
        double stepS = hasGap ? usualS : spanS / rows.Length;
        double startS = rows[0].Time + (double.IsNaN(_givenS) && hasGap && spanS is > 0 and <= 1 ? SpareS(packet) : 0);
        (_stampS, _givenS) = (rows[0].Time, startS + ((rows.Length - 1) * stepS));
        _wholeRows = hasGap ? _wholeRows : rows.Length;
        return rows.Select((row, at) => row with { Time = startS + (at * stepS) });
    }

    /// <summary>A burst's last row is the one that its stamp fits, so the stamps move to keep the time whole.</summary>
    private IEnumerable<Reading> AsArrivals(Packet[] first, IEnumerator<Packet> rest) => ArrivalStamps.Even(
        first.Concat(ArrivalStamps.Remaining(rest)).SelectMany(packet => packet.Rows)
            .Select(row => row with { Time = row.Time + _givenS - _stampS }),
        new(usualS, KnownRows, file.Feed is not null, omissions, _givenS),
        omissions);

    private IEnumerable<Packet> Packets(IEnumerable<Reading> readings)
    {
        List<Reading> run = [];
        foreach (Reading reading in readings.Append(new Reading { Time = double.PositiveInfinity }))
        {
            if (run.Count > 0 && reading.Time != run[0].Time && !double.IsNaN(reading.Time))
            {
                yield return new([.. run], reading.Time - run[0].Time);
                run.Clear();
            }

            run.Add(run.Count < MostRowsToAStamp
                ? reading
                : throw new InputException(
                    $"{file.Name}, line {run[0].Line}: time stands still from here. Give {Clock.AskForRate}"));
        }
    }

    /// <summary>The rows of one stamp, and the time until the next.</summary>
    private readonly record struct Packet(Reading[] Rows, double SpanS);
}
