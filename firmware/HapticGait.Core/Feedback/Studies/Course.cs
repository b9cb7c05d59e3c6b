using System.ComponentModel;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Core.Feedback;

/// <summary>Takes a session through its profile's blocks, and through any staircase that is asked for.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Course
{
    /// <summary>When <see cref="Advance"/> must next be called. The first sample begins the first block.</summary>
    public long DueUs = StrideClock.AtOnce;

    /// <summary>
    /// Staircase blocks may repeat, so with the rules they buzz a still wearer who never answers only so long.
    /// </summary>
    internal readonly StillnessTimer Unanswered;

    private readonly StudyBlock[] _blocks;
    private readonly RuleHost _rules;
    private readonly Scheduler _scheduler;
    private readonly SafetySupervisor _supervisor;
    private readonly Arm _afterLast = new();
    private readonly StaircaseTrack?[] _staircases = new StaircaseTrack[Names.Outputs.Length];
    private StaircaseTrack? _running;
    private StudyBlock? _block;
    private int _next;
    private int _stridesLeft;

    /// <summary>A baseline block that is counted in strides goes on while the pace is changing.</summary>
    private int _addedStrides;

    private float _metresLeft;

    public Course(RuleHost rules, Scheduler scheduler, SafetySupervisor supervisor)
    {
        _blocks = rules.Session.Profile.Blocks;
        _rules = rules;
        _scheduler = scheduler;
        _supervisor = supervisor;
        Unanswered = scheduler.WatchStillness().Unanswered!;
        rules.Course = _blocks.Length > 0 ? this : null;
        foreach (StudyBlock block in _blocks)
        {
            if (block.Arm.Condition == BlockCondition.Staircase)
            {
                StaircaseOn(block.Arm.Output);
            }
        }
    }

    /// <summary>Begins the next block.</summary>
    public void Advance(long nowUs)
    {
        DueUs = StrideClock.Never;
        if (_blocks.Length == 0)
        {
            _rules.Enter(null, nowUs);
            return;
        }

        // A cue is closed before the next block is told, so that each belongs to one block, blinded or not.
        if (_block != null)
        {
            Silence(Shutoffs.BlockEnded, nowUs);
            Interrupt(nowUs);
        }

        _rules.Session.Tell(NoteKind.Block, nowUs, _next, 0, 0);
        _block = _next < _blocks.Length ? _blocks[_next++] : null;
        _stridesLeft = _block == null ? 0 : _block.Strides;
        _addedStrides = 0;
        _metresLeft = _block == null ? 0 : _block.Metres;
        DueUs = _block is { Seconds: > 0 } ? nowUs + (_block.Seconds * 1_000_000L) : StrideClock.Never;
        _rules.Enter(_block == null ? _afterLast : _block.Arm, nowUs);
        if (_block is { Arm.Condition: BlockCondition.Staircase })
        {
            StartStaircase(_block.Arm.Output, nowUs);
        }
    }

    /// <summary>A press answers a staircase if one is running, and else ends a block that waits for one.</summary>
    public void Mark()
    {
        Unanswered.Restart();
        if (_running != null)
        {
            _running.Answer();
        }
        else if (_block is { EndsAtMark: true })
        {
            DueUs = StrideClock.AtOnce;
        }
    }

    /// <summary>Starts a staircase, unless one is running. The rules' cues are withheld until it ends.</summary>
    public void FindPerception(Output output, long nowUs)
    {
        Unanswered.Restart();
        StartStaircase(output, nowUs);
    }

    /// <summary>Gives up a staircase that is running, because its buzzes have been cut off.</summary>
    public void Interrupt(long nowUs) => _running?.Abandon(nowUs);

    public void SetPerception(Output output, int thresholdPct) =>
        _rules.Session.PerceptionPct[(int)output] = WholeNumbers.Clamp(thresholdPct, 0, 100);

    /// <summary>Keeps the block's remaining time as it is when the samples' clock jumps.</summary>
    public void ShiftClock(long byUs) => DueUs += DueUs == StrideClock.Never ? 0 : byUs;

    internal void CountStride(Stride stride)
    {
        if (_stridesLeft > 0 && --_stridesLeft == 0)
        {
            bool waits = _block!.Arm.Condition == BlockCondition.Baseline && _rules.Session.Baselines.Pace.IsChanging
                && _addedStrides++ < PaceWatch.LongestWindow + PaceWatch.MostWaited;
            _stridesLeft = waits ? 1 : 0;
            DueUs = waits ? DueUs : StrideClock.AtOnce;
        }

        // A length that is not known is NaN, and counts for nothing.
        if (_metresLeft > 0 && stride.Values[(int)Measure.LengthM] is > 0 and float lengthM)
        {
            _metresLeft -= lengthM;
            DueUs = _metresLeft > 0 ? DueUs : StrideClock.AtOnce;
        }
    }

    internal void EndStaircase(Output output, int thresholdPct, long nowUs)
    {
        _running = null;
        if (thresholdPct > 0)
        {
            SetPerception(output, thresholdPct);
            Unanswered.Restart();
        }

        _rules.Session.Tell(NoteKind.Perception, nowUs, (int)output, thresholdPct, 0);
        _rules.SetStaircase(false, nowUs);
        DueUs = _block is { Arm.Condition: BlockCondition.Staircase } ? StrideClock.AtOnce : DueUs;
    }

    private void StartStaircase(Output output, long nowUs)
    {
        if (_running == null)
        {
            Silence(Shutoffs.StaircaseBegan, nowUs);
            _rules.SetStaircase(true, nowUs);
            _running = StaircaseOn(output);
            _running.Start();
        }
    }

    private void Silence(Shutoff shutoff, long nowUs)
    {
        _supervisor.Trip(shutoff, nowUs);
        _scheduler.Clock.Replan();
    }

    private StaircaseTrack StaircaseOn(Output output)
    {
        StaircaseTrack? track = _staircases[(int)output];
        if (track == null)
        {
            track = new StaircaseTrack(output, this, _rules.Session, _scheduler.Clock, _scheduler.GuardOf(output));
            _scheduler.Add(_staircases[(int)output] = track);
        }

        return track;
    }
}
