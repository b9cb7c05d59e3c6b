using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;
using HapticGait.Studio.Platform;

namespace HapticGait.Studio.Walking;

/// <summary>The core in this page for one walk: samples go in, cues are played, and the log is kept.</summary>
internal sealed class HostedWalk : IDisposable
{
    /// <summary>
    /// How long the page may take from a sample to scheduling its cue. Cues are decided this much earlier, so their
    /// timing does not depend on how long it really took.
    /// </summary>
    private const int SchedulingMs = 20;

    /// <summary>The sound's latency wavers by less than this. Earphones that connect change it by far more.</summary>
    private const int LeastDelayChangeMs = 10;

    private const int LongestDelayMs = 500;

    /// <summary>The survey works until this long after a sample, which is half the time to the next.</summary>
    private const int SurveyingMs = 8;

    /// <summary>After this long with no sample the sensor has been put away, and the walk is over.</summary>
    public const int LongestSilenceS = 30;

    private readonly HostRunner _runner;
    private readonly RunningSurvey? _survey;
    private readonly Func<bool> _hasTimeToSurvey;
    private readonly KeptLog _log;

    /// <summary>If so, the core leaves empty what a motor may have spoiled.</summary>
    private readonly bool _shakesSensor;
    private double _takenMs = CuePlayer.NowMs();
    private int _delayMs;
    private bool _isLate;

    public HostedWalk(ProfileFile profile, SampleSource origin, int number, bool vibrates, KeptLog log)
    {
        (_log, _shakesSensor) = (log, vibrates && origin.Kind == SourceKind.Phone);
        Walk = new(profile.Profile);
        _runner = new(profile, origin)
        {
            SessionId = number,
            OnLevel = Switch,
            OnRecord = record => Walk.Add(record),
            OnLogBytes = log.Add,
        };
        _survey = origin.AbsentAxes == SignalFlaws.None ? new(_runner, Walk.Doubt) : null;
        _hasTimeToSurvey = () => SilenceMs < SurveyingMs;
        FollowOutputs();
    }

    public LiveWalk Walk { get; }

    /// <summary>Whether anyone sees the live signal. If not, it is not kept for the chart.</summary>
    public bool IsWatched { get; set; }

    /// <summary>Whether cues are withheld, because they could not reach the walker.</summary>
    public bool IsMuted { get; private set; }

    public bool HasSamples => _runner.SampleCount > 0;

    public long NowUs => _runner.NowUs;

    /// <summary>How long no sample has come.</summary>
    public double SilenceMs => CuePlayer.NowMs() - _takenMs;

    public bool IsStalled => SilenceMs * 1000 > SafetyLimits.LongestSilenceUs;

    public bool IsAbandoned => SilenceMs > LongestSilenceS * 1000;

    /// <summary>What the core threw. It has then switched everything off.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>
    /// Runs the core on a synthetic walk and throws the result away. The browser compiles code as it first runs it,
    /// which would make the first strides' cues late.
    /// </summary>
    public static async Task WarmUpAsync(ProfileFile profile, SampleSource origin, CancellationToken cancellation)
    {
        LiveWalk walk = new(profile.Profile);
        using HostRunner runner = new(profile, origin) { OnRecord = record => walk.Add(record), OnLogBytes = _ => { } };
        RunningSurvey survey = new(runner, _ => { });
        foreach (Sample[] second in new SyntheticWalker(new() { DurationS = 20 }).Samples().Chunk(100))
        {
            foreach (Sample sample in second)
            {
                runner.Process(sample);
                survey.Take(sample, () => false);
            }

            await Task.Delay(1, cancellation);
        }
    }

    public void Take(in Sample sample, double takenMs)
    {
        // A page that was frozen may get a sample before any timer tells it how long that took.
        if (IsAbandoned)
        {
            return;
        }

        try
        {
            _takenMs = takenMs;
            if (SilenceMs * 1000 > SafetyLimits.OldestSampleUs != _isLate)
            {
                _isLate = !_isLate;
                _runner.Apply(new(InputKind.Late, _isLate ? 1 : 0));
            }

            if (Failure is null && _runner.Process(sample))
            {
                CuePlayer.Renew();
                if (IsWatched)
                {
                    Walk.AddSignal(_runner.NowUs, _runner.SwingRateDps, trace: 0);
                }

                _survey?.Take(sample, _hasTimeToSurvey);
            }
        }
        catch (Exception error)
        {
            Failure = error;
        }
    }

    /// <summary>Does what samples cannot: notices that they have stopped. Call it several times a second.</summary>
    public void Tend()
    {
        FollowOutputs();
        if (IsStalled)
        {
            _runner.Stall();
        }

        Walk.AdvanceTo(_runner.NowUs);
        _log.Save();
    }

    /// <summary>A page that is hidden may be closed with no further word, so its log is saved now.</summary>
    public void FollowVisibility(bool isHidden)
    {
        Mute(isHidden || !CuePlayer.CanPlay);
        if (isHidden)
        {
            _runner.Stall();
            _log.Save();
        }
    }

    public void Mark() => _runner.Mark();

    public void Harden(int steps) => _runner.Apply(new(InputKind.Harden, steps));

    public void Finish() => _runner.Finish();

    public void Dispose() => _runner.Dispose();

    private void FollowOutputs()
    {
        Mute(!CuePlayer.CanPlay);
        int delayMs = Math.Min(SchedulingMs + (int)Math.Round(CuePlayer.LatencyMs), LongestDelayMs);
        if (Math.Abs(delayMs - _delayMs) >= LeastDelayChangeMs)
        {
            _runner.Apply(new(InputKind.OutputDelay, _delayMs = delayMs, _shakesSensor ? 0 : 1));
        }
    }

    private void Mute(bool mutes)
    {
        if (mutes != IsMuted)
        {
            IsMuted = mutes;
            _runner.Apply(new(InputKind.Mute, mutes ? 1 : 0));
        }
    }

    /// <summary>A planned switching lies ahead of its sample. One that does not is the supervisor's cut.</summary>
    private void Switch(Output output, int intensityPct, long timeUs)
    {
        long aheadUs = timeUs - _runner.NowUs;
        if (intensityPct == 0 && aheadUs <= 0)
        {
            CuePlayer.Cut(output);
        }
        else
        {
            CuePlayer.Set(output, intensityPct, _takenMs + (aheadUs / 1e3), Walk.Profile.LeadUs(output) / 1000);
        }
    }
}
