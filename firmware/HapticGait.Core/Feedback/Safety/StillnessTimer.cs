using HapticGait.Core.Gait;

namespace HapticGait.Core.Feedback;

/// <summary>
/// Holds the time for which a wearer who is still may be cued, by all rules and on all outputs together. The time runs
/// from the first cue after a walk, through any pause or change of block, and only a heel strike starts it anew.
/// </summary>
internal sealed class StillnessTimer(StridePhase phase, int longestUs, StillnessTimer? unanswered = null)
{
    /// <summary>
    /// Counts a staircase's buzzes as well as the rules' cues. A wearer who answers may stand through a whole
    /// staircase, so a press starts that timer anew.
    /// </summary>
    public readonly StillnessTimer? Unanswered = unanswered;

    /// <summary>What a pause before a freeze counts as, so that brief freezes also use the time up.</summary>
    private const int ExcusedPauseUs = 1_000_000;

    private int _strideNumber;
    private bool _running;
    private bool _froze;
    private long _askedUs;
    private long _spentUs;

    public void Restart() => _running = false;

    /// <summary>
    /// Someone who freezes on rising from a long rest still needs the cue, so that rest is not counted.
    /// </summary>
    public void NoteFreeze()
    {
        _froze = true;
        Unanswered?.NoteFreeze();
    }

    public bool Allows(long nowUs)
    {
        if (phase.Walking)
        {
            return true;
        }

        long sinceUs = nowUs - _askedUs;
        if (!_running || phase.StrideNumber != _strideNumber)
        {
            _spentUs = 0;
        }
        else if (sinceUs > 0)
        {
            _spentUs += _froze && sinceUs > SafetyLimits.StillPauseUs ? ExcusedPauseUs : sinceUs;
        }

        _running = true;
        _froze = false;
        _strideNumber = phase.StrideNumber;
        _askedUs = nowUs;
        return (Unanswered == null || Unanswered.Allows(nowUs)) && _spentUs < longestUs;
    }
}
