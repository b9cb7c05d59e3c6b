using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Tells steps from other movements of the leg, and forward from backward. One detector watches each direction about
/// the swing axis; forward is the one whose swings are steps.
/// </summary>
internal sealed class StepFinder : StepSource
{
    /// <summary>
    /// The axis changes slowly, so one sample in this time is enough to learn from; fewer once it is known.
    /// </summary>
    public const int EagerLearningUs = 37_500, SettledLearningUs = 125_000;

    /// <summary>The samples after a landing have work enough, so the axis is not learned from them.</summary>
    private const int BusyUs = 100_000;

    /// <summary>Steps in a row after which the axis and its direction count as learned.</summary>
    private const int StepsToLearn = 3;

    /// <summary>The evidence that starts a walk, in log odds: three to one.</summary>
    private const float StartOdds = 1.1f;

    /// <summary>Once a walk has shown which way is forward, the other way needs this much: two steps or more.</summary>
    private const float TurnRoundOdds = 7;

    /// <summary>In a walk, a swing with odds under this is no step, whatever came before it.</summary>
    private const float LeastOddsInWalk = -3;

    /// <summary>A first step that twists by more than this share of its swing is a turn on the spot.</summary>
    private const float MostTwistShare = 0.7f;

    /// <summary>
    /// A shank tips over the foot before every step, at this share of the swing's rate or more. One that is stretched
    /// out from a chair, or lifted onto a bed, does not.
    /// </summary>
    private const float LeastBackswingShare = 0.12f;

    /// <summary>A foot that is only shifted turns by less than this.</summary>
    private const float LeastFirstFootDeg = 10;

    /// <summary>
    /// A heel that is raised and dropped turns the foot less than this, and only as far as it has just turned back. Of
    /// that turn, the backswing's angle keeps some two thirds.
    /// </summary>
    private const float LargestHeelDropDeg = 25, HeelDropShare = 1.6f;

    /// <summary>The usual swing is that of the last three or so.</summary>
    private const float UsualGain = 0.3f;

    public readonly SwingAxis Axis;

    /// <summary>1 when a forward swing is positive about <see cref="Axis"/>, else -1.</summary>
    public float Sign = 1;

    private readonly SwingThresholds _thresholds;
    private readonly TremorWatcher _tremor = new();
    private readonly bool _directionGiven;
    private readonly bool _onFoot;
    private SwingDetector _forward;
    private SwingDetector _backward;

    /// <summary>The direction is certain, so this walk goes on without watching the other one.</summary>
    private bool _settled;
    private bool _directionLearned;
    private long _learnedUs, _learnDueUs;
    private float _usualAngleDeg, _usualPeakDps, _usualBackswingDps;
    private long _stepUs = Sample.LongAgoUs;

    public StepFinder(GaitSettings settings)
    {
        _onFoot = settings.Placement == Placement.Foot;
        StepModel model = _onFoot ? settings.Fitted.FootSteps : settings.Fitted.ShankSteps;
        Axis = new SwingAxis(settings.Axis);
        _directionGiven = settings.Axis != Sensors.Axis.Auto;
        _thresholds = new SwingThresholds(settings.Placement);
        _forward = new SwingDetector(Axis, _thresholds, settings, model);
        _backward = new SwingDetector(Axis, _thresholds, settings, model);
        Swing = _forward.Swing;
        Rest();
    }

    /// <summary>Between walks there is no lift or peak to report: only a landing can tell that one has begun.</summary>
    public SwingNews Update(in Sample sample, float elapsedS)
    {
        float rateDps = RateDps = Sign * Axis.Project(sample);
        SwingNews news = _forward.Update(sample, elapsedS, rateDps);
        if (news == SwingNews.Landed)
        {
            return Judge();
        }

        if (!_settled)
        {
            if (!_directionGiven && _backward.Update(sample, elapsedS, -rateDps) == SwingNews.Landed && TurnsRound())
            {
                return Judge();
            }

            news = WalkSteps > 0 ? news : SwingNews.None;
        }

        if (sample.TimeUs >= _learnDueUs && news == SwingNews.None)
        {
            Learn(sample);
        }

        return news;
    }

    /// <summary>The axis and direction are kept; the next walk may be of any size.</summary>
    public override void Rest()
    {
        Axis.Held |= WalkSteps >= StepsToLearn;
        WalkSteps = 0;
        _settled = Axis.Walking = false;
        _thresholds.Scale(0, 0);
        _forward.Rest();
        _backward.Rest();
    }

    /// <summary>Takes this sample as the first, since what came just before it is not known.</summary>
    public void Restart(in Sample sample)
    {
        _forward.Restart(sample.TimeUs);
        _backward.Restart(sample.TimeUs);
        _stepUs = Sample.LongAgoUs;
        _learnedUs = sample.TimeUs - LandingWindow.TickUs;
        _learnDueUs = _learnedUs + EagerLearningUs;
    }

    private void Learn(in Sample sample)
    {
        long nowUs = sample.TimeUs;
        Axis.Learn(sample, (nowUs - _learnedUs) * 1e-6f);
        _learnedUs = nowUs;
        _learnDueUs = nowUs + (_settled ? SettledLearningUs : EagerLearningUs);
    }

    /// <summary>Whether the swing that has just landed the other way shows that way to be forward.</summary>
    private bool TurnsRound()
    {
        float needed = _directionLearned ? TurnRoundOdds : StartOdds;
        float evidence = _backward.Evidence.Total;
        if (evidence < needed || (WalkSteps > 0 && evidence < _forward.Evidence.Total + StartOdds))
        {
            return false;
        }

        SwingDetector forward = _backward;
        _backward = _forward;
        _forward = forward;
        Swing = forward.Swing;
        Sign = -Sign;
        RateDps = -RateDps;
        Rest();
        return true;
    }

    private SwingNews Judge()
    {
        Swing swing = Swing;
        StepEvidence evidence = _forward.Evidence;
        bool inWalk = WalkSteps > 0;
        if (_tremor.Trembles(swing) || evidence.Odds < LeastOddsInWalk
            || (inWalk ? evidence.Total <= 0 : !StartsWalk(swing, evidence)))
        {
            return inWalk ? SwingNews.Abandoned : SwingNews.None;
        }

        float gain = inWalk ? UsualGain : 1;
        _usualAngleDeg += gain * (swing.AngleDeg - _usualAngleDeg);
        _usualPeakDps += gain * (swing.PeakDps - _usualPeakDps);
        _usualBackswingDps += gain * (swing.BackswingDps - _usualBackswingDps);
        _thresholds.Scale(_usualAngleDeg, _usualPeakDps);
        _forward.Accept();
        if (inWalk)
        {
            _forward.Expect((int)(swing.LandingUs - _stepUs), _usualBackswingDps);
        }

        Axis.Held &= !inWalk;
        Axis.Walking = true;
        WalkSteps += WalkSteps < StepsToLearn ? 1 : 0;
        _stepUs = swing.LandingUs;
        _learnDueUs = _learnDueUs > _stepUs + BusyUs ? _learnDueUs : _stepUs + BusyUs;
        if (!_settled && WalkSteps == StepsToLearn && evidence.Total == StepEvidence.Most)
        {
            _settled = _directionLearned = true;
            _backward.Restart(Sample.LongAgoUs);
        }

        return SwingNews.Landed;
    }

    private static bool IsHeelDrop(Swing swing) => swing.HasAccelerometer
        && swing.AngleDeg < LargestHeelDropDeg && swing.AngleDeg < HeelDropShare * swing.BackswingDeg;

    /// <summary>
    /// A walk that stopped a moment ago may go on with a pivot or a shuffle, but no new one begins so.
    /// </summary>
    private bool StartsWalk(Swing swing, StepEvidence evidence)
    {
        if (evidence.Total <= StartOdds || swing.LandingUs - _stepUs < PhasePredictor.LongestCycleUs)
        {
            return evidence.Total > StartOdds;
        }

        bool strides = _onFoot
            ? swing.AngleDeg > LeastFirstFootDeg && !IsHeelDrop(swing)
            : swing.BegunSoon || swing.BackswingDps > LeastBackswingShare * swing.PeakDps;
        return strides && Arithmetic.Abs(swing.TwistDeg) < MostTwistShare * swing.AngleDeg;
    }
}
