using HapticGait.Analysis.Recordings.Tables;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Recordings.Streams;

/// <summary>When a line came, by the host's clock.</summary>
/// <param name="AtS">The moment.</param>
/// <param name="WaitedS">How long the host had waited for lines until then, in all.</param>
internal readonly record struct Arrival(double AtS, double WaitedS);

/// <summary>
/// Holds a stream's samples against the host's clock. That shows which are too old to begin a cue and, where time is
/// counted at a given rate, whether the rate is right and whether rows are missing. A file that is poured in keeps
/// nobody waiting, and none of this applies to it.
/// </summary>
/// <param name="lastLine">When the newest line that has been read came.</param>
/// <param name="nowS">The host's clock.</param>
internal sealed class StreamPace(Func<Arrival> lastLine, Func<double> nowS)
{
    /// <summary>A sensor keeps the host waiting for at least this share of its samples' time.</summary>
    private const double LeastWaitedShare = 0.2;

    /// <summary>How much of that waiting, or of its lack, is remembered.</summary>
    private const double MostCreditS = 2, MostDebtS = 0.2;

    /// <summary>A sensor's own clock is off by a percent or two. Its rate takes seconds to judge.</summary>
    private const double MostRateError = 0.04, LeastJudgedS = 5;

    /// <summary>A longer pause is a sensor that stopped, and says nothing of its rate.</summary>
    private const double LongestBurstS = 0.5;

    private readonly Lateness _lateness = new();
    private readonly List<Sample> _held = [];
    private double _newestS, _creditS;
    private Arrival _arrival;

    // Of the rows that are held: the delay that was usual before them, their own least, and when that last shrank.
    private double _usualS, _leastS, _shrankAtS;
    private long _lostUs;

    // The rate is judged by the time that has passed on each clock, give or take the longest pause.
    private double _countedS, _passedS, _longestPauseS;
    private bool _hasToldRate;

    /// <summary>Is told, once at most, that the lines do not come at the rate that they are counted at.</summary>
    public Action<string>? OnWrongRate { get; init; }

    /// <summary>Is told of each gap that the rows themselves do not show.</summary>
    public Action<string>? OnGap { get; init; }

    private bool IsPaced => _creditS > 0;

    /// <param name="samples">As they are read.</param>
    /// <param name="clock">What timed them, if a table's did.</param>
    /// <param name="readUs">The time of the last sample whose line had come before the first sample was given.</param>
    public IEnumerable<(Sample Sample, bool IsLate)> Watch(IEnumerable<Sample> samples, Clock? clock, long readUs)
    {
        bool isFirst = true;
        foreach (Sample sample in samples)
        {
            double timeS = sample.TimeUs / 1e6;
            if (isFirst)
            {
                (isFirst, _newestS) = (false, timeS);
                Take(readUs / 1e6);
            }

            if (timeS > _newestS)
            {
                JudgeRate(timeS, clock);
                Take(timeS);
            }

            _held.Add(sample);
            if (clock is not { HidesGaps: true } || sample.TimeUs <= readUs || !AwaitsBacklog(timeS))
            {
                foreach (Sample due in _held)
                {
                    yield return Timed(due);
                }

                _held.Clear();
            }
        }

        // Whether these follow a gap will never be known.
        _lostUs += _held.Count > 0 && _leastS - _usualS > LongestBurstS ? (long)((_leastS - _usualS) * 1e6) : 0;
        foreach (Sample due in _held)
        {
            yield return Timed(due);
        }
    }

    private (Sample, bool) Timed(Sample sample) => (
        sample with { TimeUs = sample.TimeUs + _lostUs },
        IsPaced && _lateness.AgeS(sample.TimeUs / 1e6, nowS()) > Lateness.OldestS);

    private void Take(double timeS)
    {
        Arrival arrival = lastLine();
        _creditS += arrival.WaitedS - _arrival.WaitedS - (LeastWaitedShare * (timeS - _newestS));
        (_creditS, _newestS, _arrival) = (Math.Clamp(_creditS, -MostDebtS, MostCreditS), timeS, arrival);
        _lateness.Take(timeS, arrival.AtS);
    }

    /// <summary>After a pause, rows either catch up with the clock or never do. If not, some were lost in it.</summary>
    private bool AwaitsBacklog(double timeS)
    {
        double delayS = _arrival.AtS - timeS;
        if (_held.Count == 1)
        {
            (_usualS, _leastS) = (delayS - _lateness.AgeS(timeS, _arrival.AtS), double.PositiveInfinity);
        }

        _shrankAtS = delayS < _leastS - Lateness.ShrinkS ? _arrival.AtS : _shrankAtS;
        _leastS = Math.Min(_leastS, delayS);
        double lostS = _leastS - _usualS;
        if (!IsPaced || lostS <= Lateness.OldestS)
        {
            return false;
        }

        if (_arrival.AtS - _shrankAtS <= 2 * Lateness.LastingS)
        {
            return true;
        }

        OnGap?.Invoke(Invariant($"its lines paused for {lostS:0.00} s and never caught up, which is taken as a gap."));
        _lostUs += (long)(lostS * 1e3) * 1000;
        return false;
    }

    private void JudgeRate(double timeS, Clock? clock)
    {
        double pauseS = lastLine().AtS - _arrival.AtS;
        if (clock is not { IsCounted: true } || _hasToldRate || !IsPaced)
        {
            return;
        }

        if (pauseS > LongestBurstS)
        {
            // What follows may be a backlog, or may not.
            (_countedS, _passedS, _longestPauseS) = (0, 0, Math.Max(_longestPauseS, Math.Min(pauseS, LeastJudgedS)));
            return;
        }

        (_countedS, _passedS) = (_countedS + timeS - _newestS, _passedS + pauseS);
        _longestPauseS = Math.Max(_longestPauseS, pauseS);
        double toleranceS = (MostRateError * _passedS) + (2 * _longestPauseS);
        if (_passedS > LeastJudgedS && Math.Abs(_countedS - _passedS) > toleranceS)
        {
            _hasToldRate = true;
            double givenHz = 1 / clock.StepS;
            OnWrongRate?.Invoke(Invariant($"Samples come at about {givenHz * _countedS / _passedS:0} a second, ")
                + Invariant($"but are timed at {givenHz:0.#}. Unless this is a replay, every time is wrong by as ")
                + "much, so there is no length or speed. Give the true --rate, or print the sensor's own time.");
        }
    }
}
