using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Measures each stride and raises it. Its times and its landing are known at the heel strike that ends it, and are
/// announced then. Its length is known only when the foot has come to rest, so it is held until then.
/// </summary>
internal sealed class StrideMeter(
    StepFinder gyro, LegLoad load, GaitSettings settings, LegPair pair, SignalJudge judge, IGaitListener listener)
{
    /// <summary>The ground time of a walk's first stance, as a share of the predicted cycle.</summary>
    private const float WalkingStanceShare = 0.62f;

    /// <summary>A brisk descent can pass for a run, whose early toe-off would put the still window too soon.</summary>
    private const float StairsStanceShare = 0.55f;

    /// <summary>The next cycle is taken to last no more than this many times the last.</summary>
    private const float MostSlowing = 1.1f;

    /// <summary>A whole swing sweeps this share of the last step's angle. A hitch sweeps far less.</summary>
    private const float WholeSwingShare = 0.75f;

    /// <summary>Null unless real motors follow the cues.</summary>
    public MotorShake? Shake;

    private readonly Stride _stride = new() { IsOfShank = settings.Placement == Placement.Shank };
    private readonly StrideTally _tally = new();
    private readonly TerrainClassifier _terrain = new(settings);
    private readonly IContactListener? _contacts = listener as IContactListener;
    private StrideIntegrator? _integrator = settings.MeasuresLength ? new(gyro, settings) : null;
    private ContactMeter? _contact =
        settings.MeasuresLength ? new(gyro, load, settings.Placement == Placement.Foot) : null;

    /// <summary>The contact meter's history, while it is to take each sample.</summary>
    private ContactHistory? _history;

    /// <summary>When the held stride's landing can be measured; never, once it has been.</summary>
    private long _landingDueUs = long.MaxValue;

    /// <summary>The integrator, in a walk that has a gyro.</summary>
    private StrideIntegrator? _path;
    private StrideMarks _nextMarks;
    private float _stanceShare;

    /// <summary>The last step's swing angle, and the largest since of a swing that was not seen to land.</summary>
    private float _steppedDeg, _abandonedDeg;
    private bool _held;
    private bool _judged;

    /// <summary>This wearer has landed before a swing was seen to slow, so the history begins at each lift.</summary>
    private bool _landsAbruptly;
    private bool _pathClosed;

    /// <summary>Whether the latest stride of the latest walk was on stairs.</summary>
    public bool OnStairs => _terrain.OnStairs;

    /// <summary>A walk begins with the landing at this sample.</summary>
    public void Begin(in Sample sample, StridePhase phase, bool hasGyro)
    {
        _path = hasGyro ? _integrator : null;
        _terrain.Begin();
        _nextMarks = StrideMarks.First;
        _stanceShare = WalkingStanceShare;
        _steppedDeg = _abandonedDeg = 0;
        _pathClosed = false;
        _path?.Begin(sample);

        // With no gyro nothing tells that a landing is near, so the history takes every sample.
        _contact?.History.Clear();
        _history = hasGyro || settings.Placement == Placement.Foot ? null : _contact?.History;
        AwaitRest(phase, sample.TimeUs, phase.UsualCycleUs);
    }

    /// <summary>The swing has ended the stride that began at <paramref name="startUs"/>.</summary>
    public void End(long startUs, Swing swing, StridePhase phase, long nowUs)
    {
        Flush(nowUs);
        Stride stride = _stride;
        stride.StartUs = startUs;
        stride.DurationUs = (int)(swing.LandingUs - startUs);
        stride.StanceUs = swing.ToeOffUs > startUs ? (int)(swing.ToeOffUs - startUs) : 0;
        StrideMarks landing = judge.MayBeMistimed(swing.LandingUs) ? StrideMarks.Gap : StrideMarks.None;
        stride.Marks = _nextMarks | landing | (IsSecondWhole(swing) ? StrideMarks.Doubled : StrideMarks.None);
        _steppedDeg = swing.AngleDeg;
        _abandonedDeg = 0;
        _nextMarks = landing;
        _judged = false;
        stride.Misfit = null;
        judge.Land(stride, swing);
        bool tellsStance = stride.StanceUs > 0 && (stride.Marks & StrideMarks.Doubled) == StrideMarks.None;
        _stanceShare = tellsStance ? (float)stride.StanceUs / stride.DurationUs : _stanceShare;
        _stanceShare = OnStairs && _stanceShare < StairsStanceShare ? StairsStanceShare : _stanceShare;

        float[] values = stride.Values;
        bool hasGyro = !float.IsNaN(swing.PeakDps);
        values[(int)Measure.PeakSwingDps] = hasGyro ? (int)(swing.PeakDps + 0.5f) : float.NaN;
        values[(int)Measure.SwingAngleDeg] = hasGyro ? (int)((swing.AngleDeg * 10) + 0.5f) / 10f : float.NaN;
        values[(int)Measure.LengthM] = values[(int)Measure.StepHeightM] = stride.RiseM = float.NaN;
        values[(int)Measure.PushOffDps] = hasGyro && swing.PushOffDps > 0 ? (int)(swing.PushOffDps + 0.5f) : float.NaN;
        values[(int)Measure.FootStrikeDeg] = values[(int)Measure.FootProgressionDeg] =
            values[(int)Measure.ShankAngleDeg] = values[(int)Measure.ImpactG] = float.NaN;
        _landingDueUs = swing.LandingUs + (_history == null ? 0 : _contact!.WaitsUs);
        _held = true;
        _pathClosed = _path == null;

        // A wearer who breaks into a run would otherwise have left the ground before the still window.
        float longestUs = MostSlowing * stride.DurationUs;
        AwaitRest(phase, nowUs, phase.UsualCycleUs < longestUs ? phase.UsualCycleUs : longestUs);
    }

    /// <summary>The swing has ended with no landing.</summary>
    public void Abandon(Swing swing)
    {
        if (!float.IsNaN(swing.AngleDeg))
        {
            _abandonedDeg = Arithmetic.Max(_abandonedDeg, swing.AngleDeg);
        }
    }

    /// <summary>The swing has passed its peak, so a landing is near.</summary>
    public void Peak()
    {
        if (_path != null && !_landsAbruptly)
        {
            BeginHistory();
        }
    }

    /// <summary>Follows the heel strike's event, and tells what is known of the stride if its impact is over.</summary>
    public void Announce(long nowUs)
    {
        if (nowUs < _landingDueUs)
        {
            return;
        }

        MeasureLanding(nowUs);

        // Some flaws show only in a whole stride, so after one of those the rules wait for the stride.
        bool wasSound = (pair.Flaws & SignalFlaws.Verdicts) == SignalFlaws.None;
        if (_stride.Marks == StrideMarks.None && !OnStairs && wasSound && _path?.Attitude is not { Turns: true })
        {
            _stride.RaisedUs = nowUs;
            _stride.Flaws = judge.FlawsSoFar(_stride);
            StrideTally.DeriveTimes(_stride);
            _contacts?.OnContact(_stride);
        }
    }

    public void Lift(long nowUs)
    {
        if (_path == null || _path.Lift())
        {
            Flush(nowUs);
            if (_path != null && _landsAbruptly)
            {
                BeginHistory();
            }
        }
    }

    /// <summary>
    /// Takes each sample of a walk, before its news. Heavy work is left for a sample that is not busy.
    /// </summary>
    public void Update(in Sample sample, float elapsedS, bool busy)
    {
        if (_pathClosed && !busy)
        {
            _pathClosed = false;
            judge.Look(sample, elapsedS);
            _stride.Misfit = _path?.Weigh();
            if ((Judge() & SignalFlaws.OfPath) != SignalFlaws.None)
            {
                _path?.Distrust(keepsRise: (_stride.Flaws & SignalFlaws.OfRise) == SignalFlaws.None);
            }

            _path?.Measure(_stride, Shake != null && Shake.Since(_stride.StartUs));
            Flush(sample.TimeUs);
        }

        if (_path != null && _path.Reckoning.Add(sample, elapsedS) && !busy && _path.Attend(sample))
        {
            _pathClosed = _held;
        }

        if (_history != null)
        {
            _history.Add(sample, elapsedS, gyro.RateDps);
            if (sample.TimeUs >= _landingDueUs)
            {
                Announce(sample.TimeUs);
            }
        }
    }

    /// <summary>Raises a stride that is held, with what is known of it.</summary>
    public void Flush(long nowUs)
    {
        if (_held)
        {
            _held = _pathClosed = false;
            _landingDueUs = long.MaxValue;
            if (_path?.Attitude is { Strayed: true })
            {
                float[] values = _stride.Values;
                values[(int)Measure.FootStrikeDeg] = values[(int)Measure.FootProgressionDeg] =
                    values[(int)Measure.ShankAngleDeg] = float.NaN;
            }

            _stride.RaisedUs = nowUs;
            pair.Flaws = Judge();
            if (judge.DoubtsPath)
            {
                MeasureTable.Empty(MeasureTable.Strides, _stride.Values, SignalFlaws.Flat);
            }

            _terrain.Classify(_stride);
            if (settings.LengthScale != 1 && _stride.Values[(int)Measure.LengthM] is > 0 and float lengthM)
            {
                // To the millimetre, as a log stores it.
                _stride.Values[(int)Measure.LengthM] = (int)((lengthM * settings.LengthScale * 1000) + 0.5f) / 1000f;
            }

            _tally.Complete(_stride);
            pair.StrideLengthM = OnStairs ? float.NaN : _stride.Values[(int)Measure.LengthM];
            listener.OnStride(_stride);
        }
    }

    /// <summary>The shank's angle at the latest sample, with the zero that it has at a landing; or NaN.</summary>
    public float LiveShankDeg() =>
        _path == null || settings.Placement == Placement.Foot ? float.NaN : _path.Attitude.PitchDeg();

    public void StopMeasuringLength()
    {
        _integrator = _path = null;
        _contact = null;
        _history = null;
        _pathClosed = _held;
    }

    private bool IsSecondWhole(Swing swing) => _abandonedDeg > 0
        && _abandonedDeg > WholeSwingShare * _steppedDeg && swing.AngleDeg > WholeSwingShare * _steppedDeg
        && _abandonedDeg > WholeSwingShare * swing.AngleDeg;

    private void BeginHistory()
    {
        _history = _contact!.History;
        _history.Clear();
    }

    private void MeasureLanding(long nowUs)
    {
        _landingDueUs = long.MaxValue;
        _landsAbruptly |= _history == null;
        if (_history != null)
        {
            long contactUs = _stride.StartUs + _stride.DurationUs;
            _contact!.Measure(
                _stride.Values, (int)(nowUs - contactUs), _path?.Attitude, Shake != null && Shake.Since(contactUs));
            _landsAbruptly |= float.IsNaN(_history.TurnedDeg);
            _history = _path == null ? _history : null;
        }
    }

    private SignalFlaws Judge()
    {
        if (!_judged)
        {
            _judged = true;
            _stride.Flaws = judge.Judge(_stride);
        }

        return _stride.Flaws;
    }

    private void AwaitRest(StridePhase phase, long nowUs, float cycleUs) =>
        _path?.Land((nowUs - phase.HeelStrikeUs) * 1e-6f, _stanceShare * cycleUs * 1e-6f);
}
