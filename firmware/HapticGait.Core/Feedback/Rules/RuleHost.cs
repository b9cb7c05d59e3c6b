using System;
using System.ComponentModel;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Core.Feedback;

/// <summary>
/// Passes events and strides to the listener and then to the rules. It is the only caller of a rule's code.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleHost(Profile profile, SafetySupervisor supervisor, IEngineListener listener)
    : IGaitListener, IContactListener
{
    /// <summary>How many steps easier or harder a session can get.</summary>
    public const int MostDifficulty = 10;

    internal readonly SessionState Session = new(profile, listener);
    internal readonly LiveSignals Signals = new();

    /// <summary>Counts the strides of a block that they end.</summary>
    internal Course? Course;

    /// <summary>Each list holds only the rules that have a use for it, and ends at its first null.</summary>
    private readonly RuleInstance?[] _all = NewList(), _hearEvents = NewList(), _hearStrides = NewList(),
        _hearSteps = NewList(), _hearContacts = NewList();

    /// <summary>Steps count as steady until the stride after a steady one is overdue.</summary>
    private long _steadyUntilUs = StrideClock.AtOnce;

    /// <summary>Before the first sample there is no clock, so rules hear of no change.</summary>
    private bool _begun;

    private bool _failed;
    private StrideClock _clock = null!;

    private enum Change
    {
        Block,
        Difficulty,

        /// <summary>All cues begin or cease to be withheld, for a perception staircase or on stairs.</summary>
        Hold,
    }

    public void Start(Scheduler scheduler)
    {
        _clock = scheduler.Clock;
        foreach (Rule rule in Session.Profile.Rules)
        {
            // The limit while still is the wearer's, so the other leg's rules run here too, in silence, and use it up.
            if (Session.IsOfOtherLeg(rule) && !rule.CuesWhileStill)
            {
                continue;
            }

            try
            {
                RuleInstance run = new(rule, this, scheduler);
                rule.Start(run.Cues);
                run.Cues.Complete();
                Append(_all, run, true);
                Append(_hearEvents, run, run.Cues.OnEvent != null);
                Append(_hearStrides, run, run.HearsStrides);
                Append(_hearSteps, run, run.HearsSteps);
                Append(_hearContacts, run, rule.Modifiers.JudgeAtContact);
            }
            catch (Exception error)
            {
                Fail(rule, error, 0);
                return;
            }
        }
    }

    public void OnEvent(GaitEvent gaitEvent)
    {
        listener.OnEvent(gaitEvent);
        if (gaitEvent.Kind == GaitEventKind.FreezeStart)
        {
            supervisor.NoteFreeze();
        }
        else if (gaitEvent.Kind == GaitEventKind.ToeOff)
        {
            _clock.Observe(PointEvent.ToeOff, gaitEvent.TimeUs, gaitEvent.RaisedUs);
        }

        for (int i = 0; _hearEvents[i] is { } run; i++)
        {
            try
            {
                run.Cues.OnEvent!(gaitEvent);
            }
            catch (Exception error)
            {
                Fail(run.Rule, error, gaitEvent.RaisedUs);
            }
        }
    }

    public void OnStride(Stride stride)
    {
        listener.OnStride(stride);
        if (Session.Baselines.Watches)
        {
            Session.Baselines.Take(stride);
        }

        Course?.CountStride(stride);
        if (!Session.Profile.CuesOnStairs && Session.Stairs.Take(stride))
        {
            TellAll(Change.Hold, stride.RaisedUs);
        }

        _steadyUntilUs = stride.Marks == StrideMarks.None
            ? stride.StartUs + (3L * stride.DurationUs)
            : StrideClock.AtOnce;
        for (int i = 0; _hearStrides[i] is { } run; i++)
        {
            try
            {
                run.Take(stride);
            }
            catch (Exception error)
            {
                Fail(run.Rule, error, stride.RaisedUs);
            }
        }
    }

    public void OnStep(Footstep footstep)
    {
        listener.OnStep(footstep);
        for (int i = 0; _hearSteps[i] is { } run; i++)
        {
            try
            {
                run.Take(footstep, footstep.TimeUs < _steadyUntilUs);
            }
            catch (Exception error)
            {
                Fail(run.Rule, error, footstep.RaisedUs);
            }
        }
    }

    void IContactListener.OnContact(Stride stride)
    {
        for (int i = 0; _hearContacts[i] is { } run; i++)
        {
            try
            {
                run.Judge(stride);
            }
            catch (Exception error)
            {
                Fail(run.Rule, error, stride.RaisedUs);
            }
        }
    }

    void IContactListener.OnContact(Footstep footstep)
    {
        for (int i = 0; footstep.TimeUs < _steadyUntilUs && _hearContacts[i] is { } run; i++)
        {
            try
            {
                run.Judge(footstep);
            }
            catch (Exception error)
            {
                Fail(run.Rule, error, footstep.RaisedUs);
            }
        }
    }

    /// <summary>Moves every target by some steps; fewer than 0 is easier.</summary>
    public void Harden(int steps, long nowUs)
    {
        Session.Difficulty = WholeNumbers.Clamp((long)Session.Difficulty + steps, -MostDifficulty, MostDifficulty);
        Session.Tell(NoteKind.Difficulty, nowUs, Session.Difficulty, 0, 0);
        if (_begun)
        {
            TellAll(Change.Difficulty, nowUs);
        }
    }

    /// <summary>An event of the other leg, timed on this leg's clock.</summary>
    internal void Hear(GaitEventKind kind, long timeUs, long nowUs)
    {
        if (kind is GaitEventKind.HeelStrike or GaitEventKind.ToeOff)
        {
            PointEvent heard = kind == GaitEventKind.ToeOff ? PointEvent.OtherToeOff : PointEvent.OtherHeelStrike;
            _clock.Observe(heard, timeUs, nowUs);
        }
    }

    /// <summary>How strong a rule wants its cue at this sample.</summary>
    internal float Ask(Rule rule, SignalHearer hearer, long nowUs)
    {
        try
        {
            return _failed ? 0 : hearer(Signals);
        }
        catch (Exception error)
        {
            Fail(rule, error, nowUs);
            return 0;
        }
    }

    /// <summary>The session or a block begins.</summary>
    internal void Enter(Arm? arm, long nowUs)
    {
        if (Session.Arm is { Condition: BlockCondition.Baseline })
        {
            Session.Baselines.EndBlock(nowUs);
        }

        Session.Arm = arm;
        _begun = true;
        TellAll(Change.Block, nowUs);
        if (arm is { Condition: BlockCondition.Baseline })
        {
            Session.Baselines.BeginBlock();
        }
    }

    internal void SetStaircase(bool running, long nowUs)
    {
        Session.InStaircase = running;
        TellAll(Change.Hold, nowUs);
    }

    private static RuleInstance?[] NewList() => new RuleInstance[ProfileReader.MostRules + 1];

    private static void Append(RuleInstance?[] list, RuleInstance run, bool wanted)
    {
        int end = 0;
        while (list[end] != null)
        {
            end++;
        }

        list[end] = wanted ? run : null;
    }

    private void TellAll(Change change, long nowUs)
    {
        for (int i = 0; _all[i] is { } run; i++)
        {
            try
            {
                switch (change)
                {
                    case Change.Block:
                        run.Enter(nowUs);
                        break;
                    case Change.Difficulty:
                        run.Retune(nowUs, true);
                        break;
                    default:
                        run.Refresh(nowUs);
                        break;
                }
            }
            catch (Exception error)
            {
                Fail(run.Rule, error, nowUs);
            }
        }
    }

    private void Fail(Rule rule, Exception error, long nowUs)
    {
        for (int i = 0; i < _all.Length; i++)
        {
            _all[i] = _hearEvents[i] = _hearStrides[i] = _hearSteps[i] = _hearContacts[i] = null;
        }

        _failed = true;
        supervisor.Halt(Fault.RuleFailed, nowUs, rule.Name + ": " + error.Message);
    }
}
