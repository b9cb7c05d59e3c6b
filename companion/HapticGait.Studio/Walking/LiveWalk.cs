using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;
using HapticGait.Studio.Platform;

namespace HapticGait.Studio.Walking;

/// <summary>
/// The figures of a walk under way. Records may come in any order, as they do after a spell out of range, so a
/// blinded study shows no cue at all: one that comes early could not be told from one of an open block.
/// </summary>
public sealed class LiveWalk
{
    /// <summary>The other large figures are means of this many strides, so that they can be read.</summary>
    private const int ShownStrides = 3;

    /// <summary>
    /// A flaw that comes and goes is shown until this long after its last stride, so that it can be read.
    /// </summary>
    private const int FlawShownUs = 15_000_000;

    /// <summary>One for each leg, since a decoder derives variability and totals from its strides.</summary>
    private readonly SessionBuilder[] _decoders;

    private readonly List<SessionStride> _strides = [];
    private readonly List<long> _marksUs = [];
    private readonly HashSet<long> _blockEndsUs = [];
    private readonly List<(long TimeUs, float FlightS)> _flights = [];
    private readonly Dictionary<NoteKind, SessionNote> _latest = [];
    private readonly Dictionary<int, SessionNote> _targets = [];
    private readonly int? _judge;
    private readonly Band? _band;
    private readonly Leg _judgedLeg;

    /// <summary>Of each leg's latest stride. A step rests on both legs' events.</summary>
    private readonly SignalFlaws[] _flaws = new SignalFlaws[2];

    private SessionStep[] _judgedSteps = [];
    private TimeInTarget _inTarget;
    private (string? Warning, long TimeUs) _flaw;
    private string? _doubt;
    private bool _isLeadSpoiled;
    private SessionEvent? _lastFreezeEvent;
    private (int Strides, double Metres) _measured;

    public LiveWalk(Profile profile)
    {
        Profile = profile;
        _decoders = [new(profile), new(profile)];
        Rule? judge = profile.Rules.FirstOrDefault(rule => rule.Modifiers.Target is not null);
        (_judge, _band) = (judge?.Index, judge?.Modifiers.Target);
        _judgedLeg = judge?.Modifiers.Leg == Leg.Right ? Leg.Right : Leg.Left;
        Lead = _band is null ? GaitMeasure.Of(Measure.CadenceSpm) : GaitMeasure.Of(_band);
        IsBlinded = profile.IsBlinded;
    }

    public Profile Profile { get; }

    public Plot Plot { get; } = new();

    /// <summary>What the profile aims at, or else cadence.</summary>
    public GaitMeasure Lead { get; }

    public bool IsBlinded { get; }

    /// <summary>If so, a warning names its leg.</summary>
    public bool HasTwoLegs { get; set; }

    /// <summary>For each leg that is a virtual board, its <see cref="ReplayedRecording"/>.</summary>
    public string?[] Replayed { get; } = new string?[2];

    public bool HasTarget => _judge is not null;

    public long NowUs { get; private set; }

    public int Strides => _strides.Count;

    public int Cues { get; private set; }

    /// <summary>As in the report, a stride with no length counts as the mean one. NaN if most have none.</summary>
    public double DistanceM =>
        2 * _measured.Strides > Strides ? _measured.Metres / _measured.Strides * Strides : double.NaN;

    /// <summary>Whether a leg's session has ended, as by its own button.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Leaves out what needs nobody's attention, such as a spell out of range.</summary>
    public Fault? LastFault { get; private set; }

    /// <summary>What has lately been wrong with either leg's signal.</summary>
    public string? SignalWarning => _doubt ?? (NowUs - _flaw.TimeUs < FlawShownUs ? _flaw.Warning : null);

    /// <summary>Whether the phone's sensors were found to be at fault for the whole walk.</summary>
    public bool IsDoubted => _doubt is not null;

    /// <summary>Whether a stride has ended lately. If not, the last figures are no longer true.</summary>
    public bool IsWalking => _strides.Count > 0
        && NowUs - _strides[^1].StartUs < 2_000_000 + (2.5e6 * _strides[^1][Measure.StrideTimeS]);

    public double InTargetPct => _isLeadSpoiled ? double.NaN : _inTarget.Pct;

    /// <summary>Null if the judged figure is empty, as it is while the other leg's sensor is faulty.</summary>
    public bool? IsInTarget =>
        !double.IsNaN(Now(Lead)) && Latest(NoteKind.Verdict) is { } verdict ? verdict.First == 1 : null;

    /// <summary>The limits of <see cref="Lead"/>; null until the baseline that they depend on is known.</summary>
    internal TargetRange? Target =>
        Judge is int rule && _targets.TryGetValue(rule, out SessionNote note) ? TargetRange.Of(note) : null;

    /// <summary>Whose target is shown: of the rules about <see cref="Lead"/>, the one that this block runs.</summary>
    private int? Judge => Profile.Rules.FirstOrDefault(rule => rule.Modifiers.Target is { } band
        && GaitMeasure.Of(band) == Lead && CurrentBlock?.Shown?.Runs(rule) == true)?.Index ?? _judge;

    /// <summary>The steps above the profile's own targets.</summary>
    public int Difficulty => Latest(NoteKind.Difficulty)?.Subject ?? 0;

    /// <summary>How a baseline's wait for a settled pace goes; null if this block has had no news of it.</summary>
    internal PaceState? Pace =>
        Latest(NoteKind.Pace) is { } note && (note.TimeUs >= BlockStartUs || note.Subject == (int)PaceState.Waiting)
            ? (PaceState)note.Subject
            : null;

    public int Block => Latest(NoteKind.Block)?.Subject ?? 0;

    public bool IsComplete => Profile.Blocks.Length > 0 && Block >= Profile.Blocks.Length;

    public StudyBlock? CurrentBlock => Profile.Blocks.ElementAtOrDefault(Block);

    public bool FindsPerception => CurrentBlock?.Shown?.Condition == BlockCondition.Staircase;

    /// <summary>Whether all that it does is to find the faintest buzz.</summary>
    public bool IsNoWalk => Profile.Blocks is [{ Shown.Condition: BlockCondition.Staircase }];

    public bool WatchesFreezes => Profile.Rules.Any(rule => rule is FreezeRule);

    public int Freezes { get; private set; }

    public bool IsFrozen => _lastFreezeEvent is { Kind: GaitEventKind.FreezeStart };

    public int Trials { get; private set; }

    public long BlockStartUs => Latest(NoteKind.Block)?.TimeUs ?? 0;

    public int StridesInBlock => Strides - StridesBefore(BlockStartUs);

    public IReadOnlyList<double> MarksS => [.. _marksUs.Order().Select(markUs => markUs / 1e6)];

    public double MetresInBlock => _strides[StridesBefore(BlockStartUs)..]
        .Select(stride => stride[Measure.LengthM]).Where(float.IsFinite).Sum();

    /// <summary>Each mark and each block ends a lap. The latest comes first.</summary>
    public IEnumerable<LiveLap> LastLaps(int count) =>
        LiveLap.Last(count, Laps.Ends(_marksUs, _blockEndsUs), Profile.Blocks.Length > 0, _strides, _flights);

    public SessionNote? Latest(NoteKind kind) => _latest.TryGetValue(kind, out SessionNote note) ? note : null;

    /// <summary>The recent mean. For <see cref="Lead"/> it is the mean that its rule judges.</summary>
    public double Now(GaitMeasure measure)
    {
        if (!IsWalking)
        {
            return double.NaN;
        }

        int count = measure == Lead && _band is not null ? _band.MeanOf : ShownStrides;
        return measure.Row!.OfSteps
            ? _judgedSteps.Select(step => (double)measure.ValueIn(step.Values)).DefaultIfEmpty(double.NaN).Average()
            : Mean(_strides.TakeLast(count), measure);
    }

    public void AdvanceTo(long timeUs) => NowUs = Math.Max(NowUs, timeUs);

    public void AddSignal(long timeUs, float swingRateDps, int trace)
    {
        AdvanceTo(timeUs);
        Plot.AddSignal(timeUs, swingRateDps, trace);
    }

    /// <summary>
    /// Takes a record of the first wearable, trace 0, or of the other leg's, which adds only its cues.
    /// </summary>
    public void Add(LogRecord record, int trace = 0)
    {
        _decoders[trace].Add(record);
        HasEnded |= InputRecord.Is(record, InputKind.Finish);
        Session heard = _decoders[trace].Session;
        if (heard.Strides.Count > 0)
        {
            NoteFlaws(heard, trace, record.TimeUs);
        }

        Drain(heard.Cues, cue => Take(cue, trace), !IsBlinded);
        Drain(heard.Faults, Take, true);
        Drain(heard.Withheld, _ => { }, false);
        Drain(heard.Events, Take, trace == 0);
        Drain(heard.Strides, Take, trace == 0);
        Drain(heard.Steps, Take, trace == 0);
        Drain(heard.Marks, Take, trace == 0);
        heard.Study.Notes.RemoveAll(note => trace > 0 && !IsOfRightLegsRule(note));
        Drain(heard.Study.Notes, Take, true);
        NowUs = Math.Max(NowUs, record.TimeUs);
    }

    /// <summary>Takes back what the strides so far have shown, since the sensors were wrong from the start.</summary>
    internal void Doubt(AxisSurvey found)
    {
        _doubt = $"{found.Cause}, so there is no length, speed or ground time, and no cue that needs them. "
            + "Try another browser or phone.";
        _isLeadSpoiled = (Lead.Row!.SpoiledBy & found.Unmended) != SignalFlaws.None;
        _measured = default;
        for (int i = 0; i < _strides.Count; i++)
        {
            _strides[i] = _strides[i].Spoiled(found.Unmended);
        }

        if (_isLeadSpoiled)
        {
            Plot.ClearStrides();
        }
    }

    /// <summary>The decoder keeps nothing, so memory does not grow with events and cues.</summary>
    private static void Drain<T>(List<T> heard, Action<T> take, bool wanted)
    {
        if (wanted)
        {
            heard.ForEach(take);
        }

        heard.Clear();
    }

    private static double Mean(IEnumerable<SessionStride> strides, GaitMeasure measure) =>
        new Distribution(strides.Where(stride => !stride.Marks.HasFlag(StrideMarks.Stairs))
            .Select(stride => (double)measure.ValueIn(stride.Values))).Mean;

    private void NoteFlaws(Session heard, int trace, long timeUs)
    {
        ReplayedRecording.Tell(Replayed[trace] ?? "", heard);
        heard.Notes.Clear();
        _flaws[trace] = heard.Strides[^1].Flaws;
        if (timeUs >= _flaw.TimeUs && SignalWarnings.Of(heard, "the latest strides").FirstOrDefault() is string warning)
        {
            string leg = trace == 0 ? "Left leg: " : "Right leg: ";
            _flaw = (HasTwoLegs ? leg + warning : warning, timeUs);
        }
    }

    /// <summary>The first wearable of two is the left, and knows nothing of a rule that only the right runs.</summary>
    private bool IsOfRightLegsRule(SessionNote note) =>
        note.Kind is NoteKind.Target or NoteKind.Verdict && _judgedLeg == Leg.Right;

    private int StridesBefore(long timeUs) => _strides.FindLastIndex(stride => stride.StartUs < timeUs) + 1;

    private void Take(SessionCue cue, int trace)
    {
        Cues++;
        Plot.Add(cue, trace);
    }

    /// <summary>A walk's stop shows which stride was its last, and so not steady.</summary>
    private void Take(SessionEvent found)
    {
        Plot.Add(found);
        Freezes += found.Kind == GaitEventKind.FreezeStart ? 1 : 0;
        if (found.Kind is GaitEventKind.FreezeStart or GaitEventKind.FreezeEnd
            && !(_lastFreezeEvent?.RaisedUs > found.RaisedUs))
        {
            _lastFreezeEvent = found;
        }

        if (found.Kind == GaitEventKind.WalkStop && StridesBefore(found.RaisedUs) - 1 is >= 0 and int last)
        {
            _strides[last] = _strides[last] with { Marks = _strides[last].Marks | StrideMarks.Last };
        }
    }

    private void Take(SessionStride stride)
    {
        _strides.Insert(StridesBefore(stride.StartUs), stride);
        if (float.IsFinite(stride[Measure.LengthM]))
        {
            _measured = (_measured.Strides + 1, _measured.Metres + stride[Measure.LengthM]);
        }

        if (!Lead.Row!.OfSteps)
        {
            Plot.AddStride(stride.StartUs, Lead.ValueIn(stride.Values) * Lead.Factor);
        }
    }

    private void Take(SessionStep step)
    {
        step = step.Spoiled(_flaws[0] | _flaws[1]);
        _flights.Add((step.TimeUs, step[StepMeasure.FlightS]));
        if (_band is not { OfSteps: true })
        {
            return;
        }

        Plot.AddStride(step.TimeUs, step.Values[_band.Index] * Lead.Factor);
        if (_band.Steps == WhoseSteps.Both || (_band.Steps == WhoseSteps.Own) == (step.Leg == _judgedLeg))
        {
            _judgedSteps = [.. _judgedSteps.Append(step).OrderBy(one => one.TimeUs).TakeLast(_band.MeanOf)];
        }
    }

    private void Take(SessionFault fault) =>
        LastFault = PlainWords.Of(fault.Fault) is null ? LastFault : fault.Fault;

    private void Take(SessionMark mark)
    {
        _marksUs.AddRange(mark.Source == MarkSource.SyncPin ? [] : [mark.TimeUs]);
        Plot.Add(mark);
    }

    private void Take(SessionNote note)
    {
        if (note is { Kind: NoteKind.Block, Subject: > 0 })
        {
            _blockEndsUs.Add(note.TimeUs);
        }

        if (note.Kind == NoteKind.Target && !(_targets.GetValueOrDefault(note.Subject).TimeUs > note.TimeUs))
        {
            _targets[note.Subject] = note;
        }

        if (note.Kind is NoteKind.Target or NoteKind.Verdict && note.Subject != Judge)
        {
            return;
        }

        Trials += note.Kind == NoteKind.Trial ? 1 : 0;
        _inTarget = _inTarget.Add(note);
        _latest[note.Kind] = Latest(note.Kind) is { } known && known.TimeUs > note.TimeUs ? known : note;
    }
}
