using HapticGait.Core.Sensors;

namespace HapticGait.Core.Feedback;

/// <summary>Applies one rule's modifiers and the block's condition to each cue that falls due.</summary>
internal sealed class CueGate(Rule rule, SessionState session)
{
    /// <summary>A cue's full strength, as <see cref="Admit"/> counts it.</summary>
    public const int Full = 1000;

    public readonly BandMonitor? When = session.IsOfOtherLeg(rule) ? null : session.MonitorOf(rule.Modifiers.When);
    public readonly BandMonitor? Target = session.IsOfOtherLeg(rule) ? null : session.MonitorOf(rule.Modifiers.Target);

    /// <summary>False while every cue passes as it is, so that a plain rule costs no call.</summary>
    public bool Decides = true;

    /// <summary>The supervisor's limit on cues while the wearer is still, for a rule that could give such.</summary>
    public StillnessTimer? Still;

    /// <summary>Plays the random buzzes of a sham block, if the profile has any.</summary>
    public ShamTrack? Sham;

    /// <summary>Set while a cue is admitted whose length only <see cref="EndCue"/> will tell.</summary>
    public bool AwaitsLength;

    /// <summary>What is left of a cue that began late, which is all that its sham may give.</summary>
    public int LongestBuzzUs = int.MaxValue;

    private readonly Modifiers _modifiers = rule.Modifiers;
    private readonly Dice _dice = session.DiceOf(rule, 0);
    private readonly bool _legUnknown = (rule.Modifiers.Leg != Leg.Unknown && session.Leg == Leg.Unknown)
        || (rule.Modifiers.OnAffectedLeg && session.Profile.Gait.AffectedSide == Leg.Unknown);

    private readonly bool _ofOtherLeg = session.IsOfOtherLeg(rule);

    private Arm? _arm;
    private bool _active = true;
    private long _activeUs;
    private long _countedUs = StrideClock.Never;
    private int _asked;
    private int _successes;

    /// <summary>The strength of the buzz that a sham owes for such a cue; 0 if it owes none.</summary>
    private int _owedStrength;

    /// <summary>Takes in a new block, or the start or end of a perception staircase or of real stairs.</summary>
    public void Refresh(long nowUs)
    {
        CountTime(nowUs);
        _arm = session.Arm;
        _active = _arm == null || _arm.Runs(rule);
        Decides = _modifiers.Act || _legUnknown || Still != null || _arm != null || session.InStaircase
            || session.Stairs.IsSet;
        _owedStrength = 0;
        Sham?.Clear();
    }

    /// <summary>A miss takes a success back, so that faded cues return when they are needed again.</summary>
    public void Count(bool hit)
    {
        if (_active && (hit ? _successes < _modifiers.FadeSuccesses : _successes > 0))
        {
            _successes += hit ? 1 : -1;
        }
    }

    /// <summary>The cue's strength, in thousandths of its pattern's; 0 if it is not to be given.</summary>
    public int Admit(long fromUs, int lengthUs, int periodUs, long nowUs)
    {
        if (!_active)
        {
            return 0;
        }

        if (_ofOtherLeg)
        {
            if (Still != null && !session.InStaircase)
            {
                Still.Allows(nowUs);
            }

            return 0;
        }

        Modifiers modifiers = _modifiers;
        int fade = modifiers.FadeS + modifiers.FadeSuccesses > 0 ? Fade(nowUs) : Full;
        CueReason reason = ReasonToWithhold(nowUs);
        if (reason == CueReason.None && (modifiers.SharePct < 100 || fade < Full))
        {
            reason = Draw(modifiers.FadesIntensity && fade > 0 ? Full : fade);
        }

        if (reason == CueReason.None)
        {
            int strength = Strength(modifiers.FadesIntensity ? fade : Full);
            if (_arm is not { Condition: BlockCondition.Sham })
            {
                return strength;
            }

            reason = CueReason.Sham;
            if (_arm.Buzzes && AwaitsLength)
            {
                _owedStrength = strength;
            }
            else if (_arm.Buzzes && lengthUs > 0)
            {
                Sham!.NoteRealCue(fromUs, lengthUs, periodUs);
                Sham.Scatter(fromUs, lengthUs < LongestBuzzUs ? lengthUs : LongestBuzzUs, strength, _arm);
            }
        }

        session.Listener.OnWithheld(rule, fromUs, reason);
        return 0;
    }

    /// <summary>
    /// A cue that followed a signal has ended, so a sham now knows how long and how strong to make it.
    /// </summary>
    public void EndCue(long nowUs, int lengthUs, float share, long windowUs, int windowLengthUs)
    {
        if (_owedStrength > 0 && lengthUs > 0)
        {
            Sham!.NoteRealCue(windowUs, windowLengthUs, 0);
            Sham.Scatter(nowUs, lengthUs, (int)((_owedStrength * share) + 0.5f), _arm!);
        }

        _owedStrength = 0;
    }

    /// <summary>Logs a cue that could not be timed, if the rule runs in this block.</summary>
    public void Miss(long targetUs, CueReason reason)
    {
        if (_active)
        {
            session.Listener.OnWithheld(rule, targetUs, reason);
        }
    }

    private CueReason ReasonToWithhold(long nowUs)
    {
        if (session.InStaircase)
        {
            return CueReason.Staircase;
        }

        if (nowUs < session.Stairs.UntilUs)
        {
            return CueReason.OnStairs;
        }

        if (_legUnknown)
        {
            return CueReason.LegUnknown;
        }

        if (_modifiers.PerceptionPct > 0 && session.PerceptionPct[(int)rule.Output] == 0)
        {
            return CueReason.PerceptionUnknown;
        }

        if (Still != null && !Still.Allows(nowUs))
        {
            return Shutoffs.StillLimit.Reason;
        }

        if (When is { Hit: false })
        {
            return CueReason.Condition;
        }

        return _asked++ % _modifiers.Every == 0 ? CueReason.None : CueReason.NotItsTurn;
    }

    private CueReason Draw(int fade)
    {
        int draw = _dice.Next(100 * Full);
        if (draw >= _modifiers.SharePct * Full)
        {
            return CueReason.Chance;
        }

        return draw >= _modifiers.SharePct * fade ? CueReason.Faded : CueReason.None;
    }

    private int Fade(long nowUs)
    {
        CountTime(nowUs);
        long done = _modifiers.FadeS > 0
            ? _activeUs / (1000L * _modifiers.FadeS)
            : _successes * Full / _modifiers.FadeSuccesses;
        return Full - ((100 - _modifiers.FadeToPct) * (done < Full ? (int)done : Full) / 100);
    }

    private int Strength(int strength)
    {
        Modifiers modifiers = _modifiers;
        if (modifiers.FullError > 0)
        {
            float fullError = Target!.Aimed ? modifiers.FullError * Target.Unit : float.MaxValue;
            float share = Target.Error < fullError ? Target.Error / fullError : 1;
            strength = (int)(strength * (modifiers.LeastScalePct + (share * (100 - modifiers.LeastScalePct))) / 100);
        }

        if (modifiers.PerceptionPct > 0)
        {
            strength = strength * session.PerceptionPct[(int)rule.Output] * modifiers.PerceptionPct / 10_000;
        }

        return strength > 0 ? strength : 1;
    }

    private void CountTime(long nowUs)
    {
        _activeUs += _active && nowUs > _countedUs ? nowUs - _countedUs : 0;
        _countedUs = nowUs;
    }
}
