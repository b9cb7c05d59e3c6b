using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>Turns samples into gait events, strides and a predicted phase, from the samples so far alone.</summary>
public sealed class GaitTracker
{
    /// <summary>A longer gap could hide a whole swing, so it ends the walk.</summary>
    private const int LongestGapUs = Sampling.LongestGapUs;

    /// <summary>What the first sample after a gap is taken to cover.</summary>
    private const int NominalPeriodUs = 10_000;

    /// <summary>The phase is predicted about this often, since no cue could follow finer corrections.</summary>
    private const int PredictionsPerCycle = 70;

    /// <summary>The first fifth of a stride foretells little, so it is looked at a third as often.</summary>
    private const int EarlyParts = 5, EarlySparing = 3;

    public readonly StridePhase Phase;

    /// <summary>The latest angular rate about the swing axis, forward positive.</summary>
    public float SwingRateDps;

    private readonly IGaitListener _listener;
    private readonly Leg _leg;
    private readonly StepFinder _gyro;
    private readonly AccelerometerSteps _accelerometer;
    private readonly FreezeDetector? _freezes;
    private readonly HeelGate? _heel;
    private readonly PhasePredictor _predictor;
    private readonly LegPair _pair;
    private readonly StrideMeter _meter;
    private readonly GaitEvent _event = new();
    private readonly SignalJudge _judge = new();

    /// <summary>
    /// A reading whose square is less than these cannot be clipped, so the judge need not see it. The first is 0 while
    /// the judge suspects that an axis is stuck.
    /// </summary>
    private float _safeDps2, _safeG2;

    /// <summary>What the first is otherwise. A set-up that lacks an axis is under suspicion all the time.</summary>
    private float _unclippedDps2;

    /// <summary>The source that finds the steps: the accelerometer, until the gyro reads anything but 0.</summary>
    private StepSource _steps;

    private long _nowUs = Sample.LongAgoUs;
    private float _netAngleDeg;
    private float _meanRateDps;
    private bool _justLanded;

    // When the phase was last predicted, the net angle then, and when it is due again: never, between walks.
    private long _predictedUs, _predictDueUs = long.MaxValue;
    private float _predictedDeg;

    // What has been raised of the stride under way.
    private bool _toeOffPredicted, _toeOffRaised, _midSwingRaised;

    public GaitTracker(GaitSettings settings, IGaitListener listener)
    {
        Phase = new StridePhase { ToeOffShare = settings.ToeOffShare };
        _listener = listener;
        _leg = settings.Leg;
        _gyro = new StepFinder(settings);
        _steps = _accelerometer = new AccelerometerSteps(settings.Placement);
        _freezes = settings.FreezeSensitivity > 0
            ? new FreezeDetector(settings.FreezeSensitivity, settings.Fitted.Freezing) : null;
        _heel = settings.HeelSensor == HeelSensorUse.Off
            ? null : new HeelGate(settings.HeelSensor == HeelSensorUse.Source);
        _predictor = new PhasePredictor(Phase, settings.LearnsToeOff, settings.Fitted.Phase);
        _pair = new LegPair(listener) { AffectedSide = settings.AffectedSide };
        _judge.Presumed = settings.Flaws;
        _meter = new StrideMeter(_gyro, _accelerometer.Load, settings, _pair, _judge, listener);
    }

    /// <summary>
    /// Takes the next sample. One that repeats the last one's time, or is not a number, is passed over.
    /// </summary>
    public void Process(in Sample sample)
    {
        long nowUs = sample.TimeUs;
        long elapsedUs = nowUs - _nowUs;
        float x = sample.GyroXDps, y = sample.GyroYDps, z = sample.GyroZDps;
        float a = sample.AccXG, b = sample.AccYG, c = sample.AccZG;

        // NaN is not less than a number, on the board's interpreter too, so it takes the longer way.
        bool isSafe = (x * x) + (y * y) + (z * z) < _safeDps2 && (a * a) + (b * b) + (c * c) < _safeG2;
        if (!isSafe && (elapsedUs == 0 || !ShowJudge(sample)))
        {
            return;
        }

        if (elapsedUs is <= 0 or > SignalJudge.LongestStepUs)
        {
            if (elapsedUs == 0)
            {
                return;
            }

            if (elapsedUs is < 0 or > LongestGapUs)
            {
                _judge.TakeRestart(_nowUs == Sample.LongAgoUs ? Sample.LongAgoUs : nowUs);
                Restart(sample);
                elapsedUs = NominalPeriodUs;
            }
            else
            {
                _judge.TakeLongStep(nowUs, (int)elapsedUs);
            }
        }

        _nowUs = nowUs;
        float elapsedS = elapsedUs * 1e-6f;
        SwingNews news = _steps == _gyro ? _gyro.Update(sample, elapsedS) : UpdateWithoutGyro(sample, elapsedS);
        float rateDps = SwingRateDps = _steps.RateDps;
        if (_heel != null)
        {
            news = FeelHeel(sample, elapsedS, news);
        }

        StridePhase phase = Phase;
        if (phase.Walking)
        {
            _netAngleDeg += rateDps * elapsedS;
            if (_justLanded)
            {
                _meter.Update(sample, elapsedS, true);
                Study(nowUs);
            }
            else
            {
                _meter.Update(sample, elapsedS, news != SwingNews.None);
            }
        }

        if (news != SwingNews.None)
        {
            _safeDps2 = _judge.Look(sample, elapsedS) ? 0 : _safeDps2;
            Follow(sample, news);
        }

        if (_freezes != null && _freezes.Activity.Update(sample) && _steps == _gyro
            && _freezes.Judge(phase.Walking, phase.Walking && _meter.OnStairs))
        {
            Raise(_freezes.Frozen ? GaitEventKind.FreezeStart : GaitEventKind.FreezeEnd, nowUs);
        }

        if (nowUs >= _predictDueUs)
        {
            Predict(nowUs);
        }
    }

    /// <summary>
    /// Takes an event of the other leg, timed on this leg's clock. It means nothing if the leg is not known.
    /// </summary>
    public void Hear(GaitEventKind kind, long timeUs)
    {
        if (_leg != Leg.Unknown)
        {
            _pair.Take(_leg == Leg.Left ? Leg.Right : Leg.Left, kind, timeUs, _nowUs);
        }
    }

    /// <summary>
    /// Ends a walk or a freeze that is under way, because the samples have ended or cannot be trusted.
    /// </summary>
    public void Interrupt()
    {
        Rest();
        if (_freezes != null && _freezes.Frozen)
        {
            _freezes.Frozen = false;
            Raise(GaitEventKind.FreezeEnd, _nowUs);
        }
    }

    /// <summary>Has the measures and the freeze detector allow for real motors.</summary>
    internal void AllowFor(MotorShake? shake)
    {
        _meter.Shake = shake;
        if (_freezes != null)
        {
            _freezes.Shake = shake;
        }
    }

    internal void Presume(SignalFlaws flaws) => _judge.Presumed |= flaws;

    internal void StopMeasuringLength() => _meter.StopMeasuringLength();

    /// <summary>
    /// A signal at the latest sample; NaN if the set-up lacks it, or the last stride cast doubt on it.
    /// </summary>
    internal float Read(LiveSignal signal)
    {
        const SignalFlaws Lasting = SignalFlaws.Stuck | SignalFlaws.Verdicts;
        if (signal == LiveSignal.HeelForceN)
        {
            return _heel == null ? float.NaN : _heel.ForceN;
        }

        if (_steps != _gyro || (_pair.Flaws & Lasting) != SignalFlaws.None)
        {
            return float.NaN;
        }

        return signal == LiveSignal.SwingRateDps ? SwingRateDps : _meter.LiveShankDeg();
    }

    /// <summary>False if a reading is not a number.</summary>
    private bool ShowJudge(in Sample sample)
    {
        float x = sample.GyroXDps, y = sample.GyroYDps, z = sample.GyroZDps;
        float a = sample.AccXG, b = sample.AccYG, c = sample.AccZG;
        if (float.IsNaN(0 * (x + y + z + a + b + c)))
        {
            return false;
        }

        if ((x * x) + (y * y) + (z * z) >= _unclippedDps2)
        {
            _unclippedDps2 = _judge.Gyro.Take(x, y, z, sample.TimeUs, _nowUs);
        }

        if ((a * a) + (b * b) + (c * c) >= _safeG2)
        {
            _safeG2 = _judge.Acc.Take(a, b, c, sample.TimeUs, _nowUs);
        }

        _safeDps2 = _judge.Axes.Watch(sample) ? 0 : _unclippedDps2;
        return true;
    }

    /// <summary>The sample that calls a landing has work enough, so the next one learns from it.</summary>
    private void Study(long nowUs)
    {
        _justLanded = false;
        _predictor.Study(_steps.Swing);
        _gyro.Axis.Trim(_gyro.Sign * _meanRateDps);
        _meanRateDps = 0;
        _predictDueUs = nowUs;
    }

    private void Predict(long nowUs)
    {
        StridePhase phase = Phase;
        float elapsedS = (nowUs - _predictedUs) * 1e-6f;
        _predictor.Update(nowUs, elapsedS, (_netAngleDeg - _predictedDeg) / elapsedS);
        _predictedUs = nowUs;
        _predictedDeg = _netAngleDeg;
        int waitUs = phase.UsualCycleUs / PredictionsPerCycle;
        if (_midSwingRaised)
        {
            // Past the swing's peak, nothing but the landing corrects the cycle.
            waitUs = phase.UsualCycleUs;
        }
        else if (nowUs - phase.HeelStrikeUs < phase.UsualCycleUs / EarlyParts)
        {
            waitUs *= EarlySparing;
        }

        long dueUs = nowUs + waitUs;
        if (!_toeOffPredicted)
        {
            long toeOffUs = phase.HeelStrikeUs + (int)(phase.ToeOffShare * phase.CycleUs);
            if (nowUs >= toeOffUs)
            {
                _toeOffPredicted = true;
                Raise(GaitEventKind.ToeOffPredicted, toeOffUs);
            }
            else if (toeOffUs < dueUs)
            {
                dueUs = toeOffUs;
            }
        }

        _predictDueUs = dueUs;

        // A swing may put the walk's end off, but not for good: cues have no limit in time while the wearer walks.
        if (nowUs > _predictor.GiveUpUs
            && (!phase.Swinging || nowUs - _predictor.GiveUpUs > PhasePredictor.LongestCycleUs))
        {
            Rest();
        }
    }

    private void Restart(in Sample sample)
    {
        Interrupt();
        _gyro.Restart(sample);
        _accelerometer.Restart(sample);
        _freezes?.Restart(sample);
    }

    private SwingNews UpdateWithoutGyro(in Sample sample, float elapsedS)
    {
        if (sample.GyroXDps == 0 && sample.GyroYDps == 0 && sample.GyroZDps == 0)
        {
            return _accelerometer.Update(sample, elapsedS);
        }

        Restart(sample);
        _steps = _gyro;
        return _gyro.Update(sample, elapsedS);
    }

    private void Rest()
    {
        _steps.Rest();
        _heel?.Rest();
        EndWalk();
    }

    private SwingNews FeelHeel(in Sample sample, float elapsedS, SwingNews news)
    {
        news = _heel!.Update(_nowUs, elapsedS, sample.HeelForceN, news, _steps.Swing);
        if (_heel.Paired)
        {
            Raise(GaitEventKind.HeelContact, _heel.ContactUs);
        }

        return news;
    }

    private void Follow(in Sample sample, SwingNews news)
    {
        Swing swing = _steps.Swing;
        if (_steps.WalkSteps == (news == SwingNews.Landed ? 1 : 0))
        {
            // The source has begun anew: forward has turned out to be the other way.
            EndWalk();
        }

        _predictDueUs = Phase.Walking ? _nowUs : long.MaxValue;
        switch (news)
        {
            case SwingNews.PushedOff:
                RaiseToeOff(swing);
                break;
            case SwingNews.Lifted:
                _meter.Lift(_nowUs);
                _predictor.Lift(swing.StartUs, _nowUs);
                RaiseToeOff(swing);
                break;
            case SwingNews.Peaked:
                _predictor.Peak(_nowUs);
                _meter.Peak();
                _midSwingRaised = true;
                Raise(GaitEventKind.MidSwing, swing.PeakUs);
                break;
            case SwingNews.Landed:
                Land(sample, swing);
                break;
            default:
                _toeOffRaised = _midSwingRaised = false;
                _predictor.Abandon();
                _meter.Abandon(swing);
                break;
        }
    }

    private void RaiseToeOff(Swing swing)
    {
        if (!_toeOffRaised)
        {
            _toeOffRaised = true;
            Raise(GaitEventKind.ToeOff, swing.ToeOffUs);
            swing.ToeOffUs = _event.TimeUs;
        }
    }

    private void Land(in Sample sample, Swing swing)
    {
        StridePhase phase = Phase;
        bool begins = !phase.Walking;
        long startUs = phase.HeelStrikeUs;
        swing.LandingUs = Rounded(swing.LandingUs);
        _predictor.Land(swing);
        if (begins)
        {
            // Only its landing showed that this swing was a step, so its earlier moments are told late.
            _meter.Begin(sample, phase, _steps == _gyro);
            Raise(GaitEventKind.WalkStart, swing.ToeOffUs);
            _toeOffRaised = _midSwingRaised = swing.BegunUnseen;
            RaiseToeOff(swing);
        }
        else
        {
            _meter.End(startUs, swing, phase, _nowUs);

            // An angle that was lost in a gap or to clipping would be taken for the gyro's bias.
            _meanRateDps = _judge.IsRateWholeSince(startUs) ? _netAngleDeg * 1e6f / (swing.LandingUs - startUs) : 0;
        }

        if (!_midSwingRaised)
        {
            Raise(GaitEventKind.MidSwing, swing.PeakUs);
        }

        Raise(GaitEventKind.HeelStrike, swing.LandingUs);
        _meter.Announce(_nowUs);
        _toeOffPredicted = _toeOffRaised = _midSwingRaised = false;
        _justLanded = true;
        _netAngleDeg = _predictedDeg = 0;
        _predictedUs = _nowUs;
        _predictDueUs = long.MaxValue;
    }

    /// <summary>A walk ends when its next heel strike fails to come.</summary>
    private void EndWalk()
    {
        if (Phase.Walking)
        {
            Phase.Walking = _toeOffRaised = _midSwingRaised = false;
            _predictDueUs = long.MaxValue;
            _predictor.Abandon();
            _meter.Flush(_nowUs);
            long dueUs = Phase.HeelStrikeUs + Phase.CycleUs;
            Raise(GaitEventKind.WalkStop, dueUs < _nowUs ? dueUs : _nowUs);
        }
    }

    /// <summary>
    /// An event lies whole milliseconds before the sample that raises it, which a log can store briefly.
    /// </summary>
    private long Rounded(long timeUs) => _nowUs - ((_nowUs - timeUs + 500) / 1000 * 1000);

    private void Raise(GaitEventKind kind, long timeUs)
    {
        _event.Kind = kind;
        _event.TimeUs = Rounded(timeUs);
        _event.RaisedUs = _nowUs;
        _listener.OnEvent(_event);
        if (_leg != Leg.Unknown)
        {
            _pair.Take(_leg, kind, _event.TimeUs, _nowUs);
        }
    }
}
