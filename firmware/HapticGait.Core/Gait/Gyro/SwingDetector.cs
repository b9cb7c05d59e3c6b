using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Follows the shank's or the foot's rate, forward positive, through one swing after another. It starts from Breitman,
/// Yona and Fischer (IEEE Sensors Journal 23(17), 2023) and departs from them in three ways: a swing is known by the
/// angle that it sweeps, so slow ones count; a fitted model finds the contact; and toe-off is measured.
/// </summary>
internal sealed class SwingDetector
{
    private const int ShortestSwingUs = 100_000;
    private const int LongestSwingUs = 2_000_000;

    /// <summary>The next swing is due after this share of the last wait for one.</summary>
    private const float DueShare = 0.8f;

    /// <summary>In this first part of that wait, a leg that does not move forward needs no watching.</summary>
    private const float QuietShare = 0.55f;
    private const int LongestQuietUs = 500_000;

    /// <summary>A smaller dip is a ripple on the way up.</summary>
    private const float PastPeakShare = 0.75f;

    /// <summary>
    /// A swing that picks up again to this share of its peak has a second hump, unless it does so as abruptly as only
    /// the ground can make it.
    /// </summary>
    private const float SecondHumpShare = 0.85f;
    private const float SteepestHumpDps2 = 5000;

    /// <summary>The swing under way, or the one that has just ended.</summary>
    public readonly Swing Swing = new();

    public readonly LandingFinder Landing;
    public readonly StepEvidence Evidence;

    private readonly SwingAxis _axis;
    private readonly SwingThresholds _thresholds;
    private readonly LiftWatcher _lift;
    private readonly RunnerToeOff? _runner;
    private Stage _stage;
    private bool _reviewing, _inWalk, _peakTold;
    private float _previousDps, _secondHumpDps;
    private long _quietUntilUs = Sample.LongAgoUs;

    public SwingDetector(SwingAxis axis, SwingThresholds thresholds, GaitSettings settings, StepModel model)
    {
        _axis = axis;
        _thresholds = thresholds;
        _lift = new LiftWatcher(axis, thresholds, Swing, settings);
        _runner = model.RunOdds == null ? null : new RunnerToeOff(model.RunOdds, settings.Style);
        Evidence = new StepEvidence(settings.Placement == Placement.Foot);
        Landing = new LandingFinder(axis, model, Swing, settings.Placement == Placement.Foot);
    }

    private enum Stage
    {
        Stance,

        /// <summary>The stance that follows a step, while its landing is reviewed or it may be a runner's.</summary>
        EarlyStance,
        Speeding,
        Slowing,
    }

    /// <summary>The swing that has just landed was a step.</summary>
    public void Accept()
    {
        _stage = Stage.EarlyStance;
        _reviewing = _inWalk = true;
        _lift.HitchUs = Sample.LongAgoUs;
        _lift.StepUs = Swing.LandingUs;
    }

    /// <summary>Follows <see cref="Accept"/>, and says what to expect of the stance.</summary>
    /// <param name="cycleUs">How long the last stride took.</param>
    /// <param name="backswingDps">The usual backswing.</param>
    public void Expect(int cycleUs, float backswingDps)
    {
        int stanceUs = cycleUs - (int)(Swing.LandingUs - Swing.StartUs);
        _lift.DueUs = Swing.LandingUs + (int)(DueShare * stanceUs);
        _quietUntilUs = Swing.LandingUs + (int)Arithmetic.Clamp(QuietShare * stanceUs, 0, LongestQuietUs);
        _lift.UsualBackswingDps = backswingDps;
        if (cycleUs < RunnerToeOff.LongestCycleUs)
        {
            _runner?.Begin(Swing, cycleUs, backswingDps);
        }
    }

    /// <summary>No swing is due, since the walk has stopped.</summary>
    public void Rest()
    {
        _lift.DueUs = long.MaxValue;
        _inWalk = false;
    }

    /// <summary>Forgets the swing under way, and all that was before this time.</summary>
    public void Restart(long timeUs)
    {
        Swing.LandingUs = Sample.LongAgoUs;
        Evidence.Total = 0;
        _lift.Restart(timeUs);
        End();
    }

    /// <summary>A swing that has landed is yet to be judged: <see cref="Evidence"/> says what it was.</summary>
    public SwingNews Update(in Sample sample, float elapsedS, float rateDps)
    {
        switch (_stage)
        {
            case Stage.Stance:
                if (sample.TimeUs < _quietUntilUs)
                {
                    if (rateDps < SwingThresholds.FloorDps)
                    {
                        return SwingNews.None;
                    }

                    _quietUntilUs = Sample.LongAgoUs;
                }

                return _lift.Update(sample, elapsedS, rateDps) ? Lift(sample, rateDps) : SwingNews.None;
            case Stage.EarlyStance:
                return Stand(sample, elapsedS, rateDps);
            case Stage.Speeding:
                return Speed(sample, elapsedS, rateDps);
            default:
                return Slow(sample, elapsedS, rateDps);
        }
    }

    private SwingNews Lift(in Sample sample, float rateDps)
    {
        Swing.LiftLoadG = _axis.LoadOf(sample);
        _stage = Stage.Speeding;
        _previousDps = rateDps;
        return SwingNews.Lifted;
    }

    private SwingNews Stand(in Sample sample, float elapsedS, float rateDps)
    {
        if (_reviewing)
        {
            _reviewing = !Landing.Review(sample, rateDps);
        }
        else if (_lift.Update(sample, elapsedS, rateDps))
        {
            return Lift(sample, rateDps);
        }

        RunnerToeOff? runner = _runner;
        if (runner == null || !runner.Watching)
        {
            _stage = _reviewing ? Stage.EarlyStance : Stage.Stance;
        }
        else if (runner.Update(sample.TimeUs, elapsedS, rateDps))
        {
            _lift.ToeIsOff = true;
            Swing.ToeOffUs = runner.ToeOffUs;
            return SwingNews.PushedOff;
        }

        return SwingNews.None;
    }

    /// <summary>The swing has not plainly passed its peak.</summary>
    private SwingNews Speed(in Sample sample, float elapsedS, float rateDps)
    {
        Swing swing = Swing;
        float angleDeg = swing.AngleDeg += rateDps * elapsedS;
        if (rateDps > swing.PeakDps)
        {
            swing.PeakDps = rateDps;
            swing.PeakUs = sample.TimeUs;
        }
        else if (rateDps < PastPeakShare * swing.PeakDps && (angleDeg > _thresholds.FarEnoughDeg || rateDps < 0))
        {
            return PassPeak(sample, elapsedS, rateDps);
        }

        _previousDps = rateDps;
        return sample.TimeUs - swing.StartUs > LongestSwingUs ? Abandon() : SwingNews.None;
    }

    private SwingNews PassPeak(in Sample sample, float elapsedS, float rateDps)
    {
        Swing swing = Swing;
        if (rateDps < 0
            && (sample.TimeUs - swing.StartUs < ShortestSwingUs || swing.AngleDeg < _thresholds.LeastAngleDeg / 2))
        {
            return Abandon();
        }

        _stage = Stage.Slowing;
        _secondHumpDps = SecondHumpShare * swing.PeakDps;
        swing.PeakLoadG = _axis.LoadOf(sample);
        Landing.Begin(sample, rateDps, (rateDps - _previousDps) / elapsedS);
        _previousDps = rateDps;
        SwingNews news = _peakTold || rateDps < 0 ? SwingNews.None : SwingNews.Peaked;
        _peakTold = true;
        return news;
    }

    /// <summary>The swing slows, and the ground is due.</summary>
    private SwingNews Slow(in Sample sample, float elapsedS, float rateDps)
    {
        Swing swing = Swing;
        if (rateDps > 0)
        {
            swing.AngleDeg += rateDps * elapsedS;
        }

        if (Landing.Update(sample, rateDps))
        {
            return Land(sample.TimeUs);
        }

        if (rateDps - _previousDps > SteepestHumpDps2 * elapsedS)
        {
            _secondHumpDps = float.MaxValue;
        }
        else if (rateDps > _secondHumpDps)
        {
            _stage = Stage.Speeding;
        }

        _previousDps = rateDps;
        return sample.TimeUs - swing.StartUs > LongestSwingUs ? Abandon() : SwingNews.None;
    }

    private SwingNews Land(long nowUs)
    {
        Swing swing = Swing;
        if (swing.LandingUs - swing.StartUs < ShortestSwingUs / 2 || swing.AngleDeg < 1)
        {
            return Abandon();
        }

        swing.TwistDeg = _axis.TwistDeg - swing.TwistDeg;
        Evidence.Weigh(swing, Landing, _inWalk && swing.AngleDeg > _thresholds.FarEnoughDeg);
        _lift.HitchUs = nowUs;
        End();
        return SwingNews.Landed;
    }

    private SwingNews Abandon()
    {
        _lift.HitchUs = Sample.LongAgoUs;
        End();
        return SwingNews.Abandoned;
    }

    private void End()
    {
        _stage = Stage.Stance;
        _peakTold = false;
        _quietUntilUs = Sample.LongAgoUs;
        _runner?.Stop();
        _lift.Begin();
    }
}
