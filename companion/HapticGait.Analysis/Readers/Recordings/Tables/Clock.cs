using HapticGait.Analysis.Recordings.Streams;
using static System.FormattableString;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>Turns a track's times, dates, counts or row numbers into microseconds that run strictly forward.</summary>
internal sealed class Clock
{
    public const string AskForRate = "the samples a second with --rate.";

    private const int SurveyedRows = 3000;

    /// <summary>No gait can be read below the first, and no worn sensor runs above the second.</summary>
    private const double SlowestHz = 9.5;
    private const double FastestHz = 5000;

    /// <summary>At most one unit gives a rate between these, and a 32,768 Hz crystal's ticks seldom do.</summary>
    private const double SlowestJudgedHz = 19;
    private const double FastestJudgedHz = 520;

    /// <summary>Later than any Unix time, and small enough for microseconds in a long.</summary>
    private const double LatestS = 1e11;

    /// <summary>Steady stamps show their step in the first of these times, and others in the second.</summary>
    private const double SteadyS = 0.14, UnevenS = 4;
    private const int FewestStamps = 8;

    private static readonly int[] CounterBits = [8, 16, 24, 32];

    private readonly Track _track;
    private readonly double _unitS;
    private readonly double _stepS;
    private readonly bool _counts;
    private readonly bool _spreads;
    private readonly bool _bursts;
    private readonly int _surveyedRows;

    public Clock(Track track, ReadOptions options)
    {
        _track = track;
        _counts = track.Time?.Role != Role.Time;

        // With no step to go by, no row is moved, but packets that came twice are left out.
        Reading[] first = [.. RowOrder.Restore(track.Read(new Omissions()).Take(SurveyedRows), double.NaN, new())];
        Interleaving.RequireNone(track.Table, first);
        int unstamped = first.Zip(first.Skip(1)).Count(pair => double.IsNaN(pair.Second.Time)
            || (pair.Second.Time == pair.First.Time
                && (pair.Second.Gyro, pair.Second.Acc) != (pair.First.Gyro, pair.First.Acc)));
        _spreads = unstamped >= Math.Max(10, first.Length / 20);
        var bunched = _counts ? null : ArrivalStamps.Survey(first);
        (_bursts, _surveyedRows) = (bunched is { IsPunctual: false }, first.Length);
        double step = bunched?.Step ?? UsualStep(first);

        if (double.IsNaN(step) && _spreads)
        {
            throw track.Table.Error($"{track.Time!.Name} does not advance. Give {AskForRate}");
        }

        (Unit unit, string basis) = _counts ? CountedUnit(options, first) : TimedUnit(options, step);

        // Where a packet's rows share its number, the rate is still that of the rows.
        double rateHz = 1 / unit.Size;
        unit = _counts && _spreads ? Unit.Tick(rateHz * step) : unit;
        (_unitS, _stepS) = (unit.Size, step * unit.Size);
        IsSettled = first.Length > 0.9 * SurveyedRows || ShowTheirStep(first);
        string timed = track.HasDates ? "time of day" : $"time in {unit.Name}{basis}";
        Description = _counts ? Invariant($"time counted at {rateHz:0.###} Hz{basis}") : timed;
        if (1 / _stepS is < SlowestHz or > FastestHz)
        {
            string too = _stepS > 0.01 ? "too far" : "too close";
            throw track.Table.Error(
                Invariant($"with {Description}, samples are {_stepS:0.#########} s apart, {too} for gait. ")
                + $"Give the right unit with --time-unit, or {AskForRate}");
        }
    }

    public string Description { get; }

    /// <summary>Whether the rows were enough to show how they are stamped, as a stream's first may not be.</summary>
    public bool IsSettled { get; }

    /// <summary>Whether the time rests on a rate that was given or stated.</summary>
    public bool IsCounted => _counts;

    /// <summary>Whether nothing in the rows would show that some are missing.</summary>
    public bool HidesGaps => _track.Time is null;

    /// <summary>The usual step from row to row.</summary>
    public double StepS => _stepS;

    public IEnumerable<Reading> Read(Omissions omissions, Action<double>? progress)
    {
        TimeOrder order = new(_track.Table.File.Name, omissions);
        foreach (Reading reading in Evened(InOrder(InSeconds(omissions, progress), omissions), omissions))
        {
            double timeUs = Math.Round(reading.Time * 1e6);
            if (double.IsNaN(timeUs))
            {
                omissions.Drop($"with no {_track.Time!.Name}", reading.Line);
            }
            else if (order.Advances((long)timeUs, reading.Line))
            {
                yield return reading with { Time = timeUs };
            }
        }
    }

    private IEnumerable<Reading> InOrder(IEnumerable<Reading> readings, Omissions omissions)
    {
        if (_track.Table.File.Feed is null)
        {
            return RowOrder.Restore(readings, _stepS, omissions);
        }

        // Stamps of arrival are in order already, and have holes that nothing will fill.
        readings = _bursts ? readings : StreamOrder.Restore(readings, _stepS, omissions);
        return StreamClock.Mend(readings, _stepS, _track.Table, omissions);
    }

    private IEnumerable<Reading> Evened(IEnumerable<Reading> readings, Omissions omissions)
    {
        bool isLive = _track.Table.File.Feed is not null;
        if (_bursts)
        {
            return ArrivalStamps.Even(readings, new(_stepS, _surveyedRows, isLive, omissions), omissions);
        }

        if (_spreads)
        {
            return new SharedStamps(_stepS, _track.Table.File, omissions).Spread(readings, mayBeArrivals: !_counts);
        }

        return _counts ? readings : ArrivalStamps.EvenOnceBunched(readings, _stepS, isLive, omissions);
    }

    private bool ShowTheirStep(Reading[] first)
    {
        double[] timesS = [.. first.Select(row => row.Time * _unitS).Where(double.IsFinite)];
        double spanS = timesS.Length == 0 ? 0 : timesS.Max() - timesS.Min();
        int steady = timesS.Zip(timesS.Skip(1)).Count(pair => Math.Abs(pair.Second - pair.First - _stepS) < _stepS / 3);
        return (spanS >= SteadyS && steady >= 0.9 * (first.Length - 1) && steady * _stepS >= 0.8 * spanS)
            || (spanS >= UnevenS && first.Length >= ArrivalStamps.FewestRows
                && timesS.Distinct().Count() >= FewestStamps);
    }

    /// <summary>The median step from row to row; NaN if there is none.</summary>
    private double UsualStep(Reading[] first)
    {
        (double Time, int Row)[] stamps = [.. first.Select((reading, row) => (reading.Time, row))
            .Where(stamp => !double.IsNaN(stamp.Time)).DistinctBy(stamp => stamp.Time)];

        // Bursts make single steps uneven, so each is taken over several stamps.
        int span = Math.Clamp(stamps.Length / 8, 1, 16);
        double[] steps = [.. stamps
            .Zip(stamps.Skip(span), (a, b) => (b.Time - a.Time) / (_spreads ? b.Row - a.Row : span))
            .Where(step => step > 0).Order()];
        return steps.Length == 0 ? double.NaN : steps[(steps.Length - 1) / 2];
    }

    private (Unit, string) CountedUnit(ReadOptions options, Reading[] first)
    {
        if (options.RateHz is double given)
        {
            return (Unit.Tick(given), "");
        }

        if ((_track.Feeds[0].Column.RateHz ?? _track.Table.RateHz) is > 0 and double stated)
        {
            // Either every second row was thrown away since, or the counter runs faster than the samples.
            bool skips = first.Length > 10 && first.Zip(first.Skip(1))
                .Count(pair => pair.Second.Time - pair.First.Time > 1) > 0.9 * first.Length;
            return skips && _track.Time is Column counter && !_track.SharesRows
                ? throw _track.Table.Error(Invariant($"{counter.Name} skips numbers in every row, so the stated ")
                    + Invariant($"{stated:0.###} Hz may not be its own. Give its counts a second with --rate."))
                : (Unit.Tick(stated), " as the file states");
        }

        return RateFromVelocity() is double derived
            ? (Unit.Tick(derived), " from VelInc ÷ Acc")
            : throw _track.Table.Error($"no column holds the time, and no rate is stated. Give {AskForRate}");
    }

    private (Unit, string) TimedUnit(ReadOptions options, double step)
    {
        Column time = _track.Time!;
        if ((_track.HasDates ? Unit.Second : options.TimeUnit ?? time.Unit) is Unit known)
        {
            return (known, "");
        }

        // Steps of exactly 1 are more often a count of samples than a clock at 1 kHz.
        Unit? judged = step == 1 || time.Label.Contains("tick", StringComparison.OrdinalIgnoreCase)
            ? null
            : Unit.OfTime.FirstOrDefault(unit => unit.Name != "min"
                && 1 / (step * unit.Size) is >= SlowestJudgedHz and <= FastestJudgedHz);
        return judged is not null || double.IsNaN(step)
            ? (judged ?? Unit.Second, " (judged by its steps)")
            : throw _track.Table.Error(
                Invariant($"{time.Name} has no unit, and its steps of {step:G4} do not tell one. ")
                + $"Give --time-unit s, ms, us or ns, a tick's rate as in --time-unit 32768Hz, or {AskForRate}");
    }

    private double? RateFromVelocity()
    {
        Column[] columns = [.. _track.Device.Of(Role.Acc), .. _track.Device.Of(Role.VelocityStep)];
        double[] rates = columns.Length != 6 ? [] : [.. _track.Table.NumbersOf(columns, SurveyedRows)
            .Select(row => Math.Sqrt(row[..3].Sum(acc => acc * acc) / row[3..].Sum(gain => gain * gain)))
            .Where(double.IsNormal).Order()];
        return rates.Length == 0 ? null : Math.Max(1, Math.Round(rates[rates.Length / 2]));
    }

    private IEnumerable<Reading> InSeconds(Omissions omissions, Action<double>? progress)
    {
        (double last, double carried, double knownPeriod) = (double.NaN, 0, 0);
        foreach (Reading reading in _track.Read(omissions, progress))
        {
            if (reading.Time < last && _track.SharesRows && reading == new Reading { Line = reading.Line })
            {
                // Zeros pad a column that ends before its neighbours.
                continue;
            }

            if (reading.Time < last && RollOver(last, reading.Time) is > 0 and double period)
            {
                (carried, knownPeriod) = (carried + period, period);
                omissions.Note($"{_track.Time!.Name} rolled over");
            }
            else if (reading.Time > last && knownPeriod > 0 && RollOver(reading.Time, last) == knownPeriod)
            {
                // A late row from before the roll-over.
                carried -= knownPeriod;
            }

            carried = _counts && double.IsNaN(last) ? -reading.Time : carried;
            last = double.IsNaN(reading.Time) ? last : reading.Time;
            double timeS = (reading.Time + carried) * _unitS;
            if (Math.Abs(timeS) > LatestS)
            {
                _track.Table.Refuse(
                    reading.Line,
                    "the time is too large for its unit. Give the right one with --time-unit.",
                    omissions);
                continue;
            }

            yield return reading with { Time = timeS };
        }
    }

    /// <summary>The counter's period if adding it leaves a short step forward; else 0.</summary>
    private double RollOver(double last, double next) => CounterBits
        .Where(_ => double.IsInteger(last) && double.IsInteger(next))
        .Select(bits => Math.Pow(2, bits))
        .FirstOrDefault(period => Math.Abs(last) < period && next + period - last is > 0 and double step
            && step <= Math.Min(period / 4, 1 / _unitS));
}
