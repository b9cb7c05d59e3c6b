namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Gives steady times to samples that were stamped as they arrived. A sample can arrive late but never early, so the
/// true times are the line that the promptest stamps lie on. A prompt row shows that none before it was lost, so a row
/// waits only for the next prompt one, which is mostly the last of its own burst.
/// </summary>
/// <param name="stepS">The sensor's period as far as it is known. It is then followed.</param>
/// <param name="knownRows">How many rows it was found from.</param>
/// <param name="isLive">Whether cues wait on the rows, so that a loss must be settled sooner.</param>
/// <param name="omissions">Counts the rows that have no sure time.</param>
/// <param name="startS">The time of the row before the first, if there was one.</param>
internal sealed class SteadyLine(
    double stepS, double knownRows, bool isLive, Omissions omissions, double startS = double.NaN)
{
    public const string UnsureCause = "of unsure time beside lost ones";

    /// <summary>A row that is later than the line by both of these is not prompt.</summary>
    private const double PromptS = 0.025, PromptSteps = 1.5;

    /// <summary>Samples were lost if none is prompt for so many bursts, and so long. A radio stalls for less.</summary>
    private const int PatientBursts = 8, LastBursts = 3;
    private const double FilePatienceS = 5, LivePatienceS = 1;

    /// <summary>
    /// The line is lifted to the promptest row of each such span. The period is the mean of the last.
    /// </summary>
    private const double SpanS = 2, RememberedS = 60;

    /// <summary>The times close in on the line this slowly, and by at most this share of their step.</summary>
    private const double FollowS = 3, MostSlew = 0.004;

    /// <summary>
    /// No burst that was cut off is later than this, and no steady sensor's stamp is so much earlier.
    /// </summary>
    private const double FarS = 0.5;

    /// <summary>A phone's link has its turn at least this often, and a run of packets may each just miss one.</summary>
    private const double LongestTurnS = 0.05;

    /// <summary>A change this many times any other near it is a gap. A heel's impact spans several rows.</summary>
    private const double PlainJump = 3;

    /// <summary>The step is found again from at most so many rows, and then changes by less than this share.</summary>
    private const int SurveyedRows = 6000;
    private const double MostStepError = 0.2;

    private readonly List<Reading> _held = [], _first = [];
    private readonly Queue<Reading> _ready = [];
    private Reading _last;
    private double _stepS = stepS, _knownRows = knownRows, _surveyed = knownRows;

    // Where the last row that was given lies on the line, and the time that it was given.
    private double _lineS = startS, _givenS = startS;

    // Of the span under way: its rows, the least that one was late, and how far the line has been moved.
    private int _spanRows;
    private double _leastLateS = double.PositiveInfinity, _movedS;

    // How late the last bursts may be with nothing lost. It is 0 until a run of late ones has ended by itself.
    private double _passingLateS;

    private double ToleranceS => Math.Max(PromptS, PromptSteps * _stepS);

    /// <summary>Takes and gives times in seconds.</summary>
    public IEnumerable<Reading> Even(IEnumerable<Reading> readings)
    {
        (double stampS, bool hasBroken) = (double.NaN, false);
        foreach (Reading reading in readings)
        {
            hasBroken |= reading.Time < _givenS - FarS;
            if (!hasBroken)
            {
                Take(reading);
            }
            else if (reading.Time < stampS || reading.Time > _givenS + FarS)
            {
                // A clock that was set back is refused later on. Under a higher rate the stamps stand as they are.
                _held.Clear();
                _ready.Enqueue(reading);
            }
            else
            {
                omissions.Drop("where the rate changed", reading.Line);
            }

            stampS = reading.Time;
            while (_ready.TryDequeue(out Reading ready))
            {
                yield return ready;
            }
        }

        while (_held.Count > 0)
        {
            double lastLateS = LateS(_held.Count - 1);
            if (!double.IsNaN(_lineS) && lastLateS < (BurstsFrom(0) < LastBursts ? FarS : _passingLateS))
            {
                Give(_held.Count);
            }
            else
            {
                MoveLine(FirstOfPromptest());
            }
        }

        foreach (Reading ready in _ready)
        {
            yield return ready;
        }
    }

    private void Take(Reading reading)
    {
        _held.Add(reading);
        if (isLive && _first.Count < SurveyedRows)
        {
            _first.Add(reading);
        }

        double patienceS = isLive ? LivePatienceS : FilePatienceS;
        if (!double.IsNaN(_lineS) && LateS(_held.Count - 1) <= ToleranceS)
        {
            _passingLateS = BurstsFrom(0) < LastBursts ? _passingLateS : LongestTurnS;
            Give(_held.Count);
        }
        else if (reading.Time - _held[0].Time >= patienceS && EndsBurst(_held.Count - 2))
        {
            // While a backlog is being sent, each burst is prompter than the last.
            int first = FirstOfPromptest();
            if (reading.Time - _held[first].Time >= patienceS && BurstsFrom(first) >= PatientBursts && !HasNewStep())
            {
                MoveLine(first);
            }
        }
    }

    /// <summary>
    /// How late a held row is, if none before it was lost. Before there is a line, only differences count.
    /// </summary>
    private double LateS(int row) =>
        _held[row].Time - (double.IsNaN(_lineS) ? _held[0].Time : _lineS) - ((row + 1) * _stepS);

    /// <summary>
    /// A stream's step comes from its first seconds. One that is too short looks like a loss, so it is found again from
    /// more rows before a loss is believed.
    /// </summary>
    private bool HasNewStep()
    {
        if (_first.Count < Math.Max(_surveyed * 1.25, ArrivalStamps.FewestRows))
        {
            return false;
        }

        _surveyed = _first.Count;
        double foundS = SamplePeriod.Of([.. _first]);
        _stepS = Math.Abs((foundS / _stepS) - 1) < MostStepError ? foundS : _stepS;
        return true;
    }

    private bool EndsBurst(int row) => _held[row + 1].Time - _held[row].Time > 0.9 * _stepS;

    private int BurstsFrom(int row) => Enumerable.Range(row, _held.Count - 1 - row).Count(EndsBurst);

    private double LeastLateS() => Enumerable.Range(0, _held.Count).Min(LateS);

    /// <summary>The end of the first held burst that is about as prompt as any.</summary>
    private int FirstOfPromptest()
    {
        double promptS = LeastLateS() + ToleranceS;
        int row = Enumerable.Range(0, _held.Count).First(at => LateS(at) <= promptS);
        while (row + 1 < _held.Count && !EndsBurst(row))
        {
            row++;
        }

        return row;
    }

    /// <summary>
    /// Lays the line through the promptest held row. The loss lies somewhere before the first prompt one. Unless the
    /// readings show where, the rows up to there could be on either side of it.
    /// </summary>
    private void MoveLine(int firstPrompt)
    {
        double lostS = LeastLateS();
        if (double.IsNaN(_lineS))
        {
            _givenS = _lineS = _held[0].Time + lostS;
        }
        else if (JumpUpTo(firstPrompt) is int jump)
        {
            Give(jump);
            lostS = LeastLateS();
            (_lineS, _givenS) = (_lineS + lostS, _givenS + lostS);
        }
        else
        {
            _held[..firstPrompt].ForEach(row => omissions.Drop(UnsureCause, row.Line));
            _held.RemoveRange(0, firstPrompt);
            _lineS += lostS + (firstPrompt * _stepS);
            _givenS += lostS + (firstPrompt * _stepS);
        }

        Give(1 + Enumerable.Range(0, _held.Count).LastOrDefault(row => LateS(row) <= ToleranceS));
    }

    /// <summary>The held row whose reading plainly leaps from the last, if there is one.</summary>
    private int? JumpUpTo(int lastRow)
    {
        (int Row, double Change)[] changes = [.. Enumerable.Range(0, Math.Min(lastRow + 2, _held.Count))
            .Select(row => (Row: row, Change: ArrivalStamps.Change(row == 0 ? _last : _held[row - 1], _held[row])))
            .OrderByDescending(one => one.Change)];
        return changes is [var most, var next, _, ..] && most.Row <= lastRow && most.Change > PlainJump * next.Change
            ? most.Row
            : null;
    }

    private void Give(int count)
    {
        for (int row = 0; row < count; row++)
        {
            _lineS += _stepS;
            Follow(_held[row].Time - _lineS);
            _givenS += _stepS;
            _givenS += Math.Clamp((_lineS - _givenS) / FollowS, -MostSlew, MostSlew) * _stepS;
            _last = _held[row] with { Time = _givenS };
            _ready.Enqueue(_last);
        }

        _held.RemoveRange(0, count);
    }

    private void Follow(double lateS)
    {
        if (lateS < 0)
        {
            // A larger step is the clock's or the link's, and says nothing of the period.
            _lineS += lateS;
            _movedS += lateS > -ToleranceS ? lateS : 0;
        }

        _leastLateS = Math.Min(_leastLateS, Math.Max(lateS, 0));
        if (++_spanRows * _stepS >= SpanS && _leastLateS <= ToleranceS)
        {
            _lineS += _leastLateS;
            _knownRows = Math.Min(_knownRows + _spanRows, RememberedS / _stepS);
            _stepS += Math.Max((_movedS + _leastLateS) / _knownRows, -_stepS / 2);
            (_spanRows, _leastLateS, _movedS) = (0, double.PositiveInfinity, 0);
        }
    }
}
