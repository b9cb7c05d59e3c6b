using System.ComponentModel;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Core.Feedback;

/// <summary>
/// Stands between the scheduler and the outputs. It holds what stops all of them at once; each output's
/// <see cref="OutputGuard"/> holds its time limits, and one <see cref="StillnessTimer"/> the time for which a still
/// wearer may be cued. No rule can reach any of them. <see cref="Shutoffs"/> lists all that they do.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SafetySupervisor
{
    internal readonly MotorShake Shake = new();

    private readonly OutputGuard[] _guards = new OutputGuard[Names.Outputs.Length];
    private readonly IEngineListener _listener;
    private readonly int _longestStillUs;
    private StillnessTimer? _stillness;
    private bool _halted;
    private bool _late;
    private CueReason _blocker;

    public SafetySupervisor(SafetyLimits limits, IEngineListener listener)
    {
        _listener = listener;
        _longestStillUs = limits.LongestStillUs;
        for (int i = 0; i < _guards.Length; i++)
        {
            _guards[i] = new OutputGuard((Output)i, limits, listener)
            {
                Shake = i <= (int)Output.Motor2 ? Shake : null,
            };
        }
    }

    internal OutputGuard GuardOf(Output output) => _guards[(int)output];

    internal StillnessTimer WatchStillness(StridePhase phase) =>
        _stillness ??= new(phase, _longestStillUs, new(phase, SafetyLimits.MostStillS * 1_000_000));

    internal void NoteFreeze() => _stillness?.NoteFreeze();

    /// <summary>Switches every output off, and keeps them off if the row says so. The caller logs its fault.</summary>
    internal void Trip(Shutoff shutoff, long nowUs)
    {
        if (shutoff.Effect is ShutoffEffect.Mutes or ShutoffEffect.Halts)
        {
            _halted |= shutoff.Effect == ShutoffEffect.Halts;
            Block(shutoff.Reason);
        }

        SwitchAllOff(shutoff.Reason, nowUs);
    }

    public void Mute(long nowUs) => Trip(Shutoffs.Muted, nowUs);

    public void Unmute() => Block(CueReason.None);

    public void SetLate(bool late)
    {
        _late = late;
        Block(_blocker);
    }

    /// <summary>Switches everything off for the rest of the session.</summary>
    public void Halt(Fault fault, long nowUs, string detail)
    {
        Trip(fault == Shutoffs.RuleFailed.Fault ? Shutoffs.RuleFailed : Shutoffs.CoreFailed, nowUs);
        Report(fault, nowUs, detail);
    }

    public void Report(Fault fault, long nowUs, string detail) => _listener.OnFault(fault, nowUs, detail);

    public void SwitchAllOff(CueReason reason, long nowUs)
    {
        // Every level first: a listener that fails while it logs one cue must not leave another output on.
        foreach (OutputGuard guard in _guards)
        {
            guard.Abort(nowUs);
        }

        foreach (OutputGuard guard in _guards)
        {
            guard.CloseCue(reason);
        }
    }

    /// <summary>Keeps rests and allowances as they are when the samples' clock jumps.</summary>
    public void ShiftClock(long byUs)
    {
        foreach (OutputGuard guard in _guards)
        {
            guard.ShiftClock(byUs);
        }
    }

    private void Block(CueReason reason)
    {
        _blocker = reason;
        if (_halted)
        {
            reason = CueReason.Fault;
        }
        else if (_late && reason == CueReason.None)
        {
            reason = Shutoffs.LateSamples.Reason;
        }

        foreach (OutputGuard guard in _guards)
        {
            guard.Blocker = reason;
        }
    }
}
