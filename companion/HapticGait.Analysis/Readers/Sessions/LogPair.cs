using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Logs;

/// <summary>
/// The two legs' logs of one walk, put on one clock. Logs that do not belong together raise an
/// <see cref="InputException"/>.
/// </summary>
public sealed class LogPair
{
    /// <summary>The clocks' doubt is looked at in so many places between a walk's ends.</summary>
    private const int DoubtPlaces = 200;

    private readonly SessionLog _left;
    private readonly SessionLog _right;
    private readonly ClockTie[] _ties;
    private readonly bool _wereLinked;

    public LogPair(SessionLog left, SessionLog right)
    {
        (_left, _right) = (left, right);
        if (left.Header.Leg == Leg.Right || right.Header.Leg == Leg.Left)
        {
            throw new InputException(left.Header.Leg == Leg.Right
                ? $"{left.Name}: this is a right leg's log, and was given as the left one's."
                : $"{right.Name}: this is a left leg's log, and was given as the right one's.");
        }

        Dictionary<int, ClockTrack> lefts = ClockTrack.Shared(left), rights = ClockTrack.Shared(right);
        _ties = [.. lefts.Keys.Intersect(rights.Keys).Select(token => new ClockTie(lefts[token], rights[token]))];
        _wereLinked = _ties.Length > 0;
        _ties = _wereLinked ? _ties : [new(DateOf(left), DateOf(right))];
        if (LeftUs(0) > EndUs(left) || LeftUs(EndUs(right)) < 0)
        {
            throw new InputException($"{left.Name} and {right.Name}: these sessions did not run at the same time.");
        }
    }

    /// <summary>What the left session's clock showed when the right one's showed this.</summary>
    public long LeftUs(long rightUs) => TieAt(_ties[0].LeftUs(rightUs)).LeftUs(rightUs);

    /// <summary>
    /// What each leg logged, with the steps of the whole walk, whether or not the legs heard each other.
    /// </summary>
    public SessionPair Merge(StudyKey? key = null)
    {
        SessionPair pair = new(_left.ToSession(key), _right.ToSession(key));
        List<SessionStep> steps = [];
        Leg affectedSide = new[] { _left, _right }.Select(log => log.Profile.Profile.Gait.AffectedSide)
            .FirstOrDefault(side => side != Leg.Unknown);
        StepMerger merger = new(steps.Add, affectedSide);
        IEnumerable<(long NowUs, Leg Leg, LogRecord Record)> both =
        [
            .. _left.Records.Select(record => (record.TimeUs, Leg.Left, record)),
            .. _right.Records.Select(record => (LeftUs(record.TimeUs), Leg.Right, record)),
        ];
        foreach ((long nowUs, Leg leg, LogRecord record) in both.OrderBy(one => one.NowUs))
        {
            merger.TakeLength(record);
            if (EventRecord.Is(record))
            {
                long lagUs = record.TimeUs - EventRecord.TimeUs(record);
                merger.Take(leg, EventRecord.Kind(record), nowUs - lagUs, nowUs);
            }
        }

        pair.Share(steps, leftUs => TieAt(leftUs).RightUs(leftUs));
        return NoteDoubts(pair);
    }

    /// <summary>What other profiles would have done on this walk. Both sessions are on the left one's clock.</summary>
    public SessionPair Simulate(Profile leftProfile, Profile rightProfile, Script? script = null)
    {
        if (new[] { _left, _right }.FirstOrDefault(log => !log.Samples().Any()) is SessionLog bare)
        {
            throw new InputException(
                $"{bare.Name}: it holds no raw samples, so no other profile, axis or placement can be tried.");
        }

        IEnumerable<Sample> rights = _right.Samples().Select(sample => sample with { TimeUs = LeftUs(sample.TimeUs) });
        SessionPair pair = SessionPair.Simulate(_left.Samples(), rights, leftProfile, rightProfile, script);
        _left.Label(pair.Left, SessionLog.RunAnew);
        _right.Label(pair.Right, SessionLog.RunAnew);
        return NoteDoubts(pair);
    }

    private static long EndUs(SessionLog log) =>
        log.Records.Select(record => record.TimeUs).DefaultIfEmpty().Max();

    private static ClockTrack DateOf(SessionLog log) => ClockTrack.Date(log) ?? throw new InputException(
        $"{log.Name}: it shares no clock with the other log. "
        + "The two legs were not linked in this session, and this one's date was not set.");

    private ClockTie TieAt(long leftUs) => _ties is [ClockTie only] ? only : _ties.MinBy(tie => tie.DoubtUs(leftUs))!;

    private SessionPair NoteDoubts(SessionPair pair)
    {
        const string Affected = "Step times, double support and flight";
        long endUs = Math.Max(EndUs(_left), LeftUs(EndUs(_right)));
        double doubtUs = Enumerable.Range(0, DoubtPlaces + 1).Select(place => endUs * place / DoubtPlaces)
            .Max(timeUs => TieAt(timeUs).DoubtUs(timeUs));
        if (!_wereLinked)
        {
            pair.Note($"The legs were not linked, and are aligned by their dates alone. {Affected} may be off by some "
                + "milliseconds, and by 3 ms more for each minute since the dates were set.");
        }
        else if (doubtUs > ClockTie.LinkErrorUs)
        {
            string when = _ties is [ClockTie only]
                ? Invariant($"from {only.FirstUs / 1e6:0} to {only.LastUs / 1e6:0} s")
                : "now and then";
            pair.Note($"The legs compared clocks only {when}. {Affected} far from that may be off by "
                + Invariant($"{(doubtUs + ClockTie.LinkErrorUs) / 1000:0} ms more."));
        }

        return pair;
    }
}
