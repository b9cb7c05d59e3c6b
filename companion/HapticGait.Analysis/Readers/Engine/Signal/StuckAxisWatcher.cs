using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Finds axes that keep one reading while the sensor moves. The core finds those in strides, but with the swing's own
/// axis stuck there are no strides, and the walk would merely seem to have ended.
/// </summary>
internal sealed class StuckAxisWatcher
{
    /// <summary>Longer than any clipped swing, and than any run of samples that a recorder repeats.</summary>
    private const long LeastStuckUs = 2_000_000;

    /// <summary>Without its swing's axis, a sensor seems to move for only a small part of each stride.</summary>
    private const long LeastMovingUs = 600_000;

    private const int Axes = 6;

    // For each axis: its reading, since when, for how long of that the sensor moved, and when it was first stuck.
    private readonly float[] _last = [.. Enumerable.Repeat(float.NaN, Axes)];
    private readonly long[] _sinceUs = new long[Axes], _movingUs = new long[Axes], _stuckUs = new long[Axes];
    private long _lastUs;
    private SignalFlaws _stuck;

    public static StuckAxisWatcher Of(IEnumerable<Sample> samples)
    {
        StuckAxisWatcher watcher = new();
        foreach (Sample sample in samples)
        {
            watcher.Take(sample);
        }

        return watcher;
    }

    public void Take(in Sample sample)
    {
        ReadOnlySpan<float> values =
            [sample.GyroXDps, sample.GyroYDps, sample.GyroZDps, sample.AccXG, sample.AccYG, sample.AccZG];
        bool moves = SampleVectors.Moves(sample.GyroDps(), sample.AccG());
        long stepUs = moves ? Math.Clamp(sample.TimeUs - _lastUs, 0, Sampling.LongestGapUs) : 0;
        _lastUs = sample.TimeUs;
        for (int axis = 0; axis < Axes; axis++)
        {
            if (values[axis] != _last[axis])
            {
                (_last[axis], _sinceUs[axis], _movingUs[axis]) = (values[axis], sample.TimeUs, 0);
            }
            else if ((_movingUs[axis] += stepUs) > LeastMovingUs && sample.TimeUs - _sinceUs[axis] > LeastStuckUs
                && !_stuck.HasFlag((SignalFlaws)(1 << axis)))
            {
                _stuck |= (SignalFlaws)(1 << axis);
                _stuckUs[axis] = _sinceUs[axis];
            }
        }
    }

    /// <summary>Notes the stuck axes that the session's strides do not already tell of.</summary>
    public void Tell(Session session)
    {
        SignalFlaws untold = session.Strides
            .Aggregate(_stuck & ~session.AbsentAxes, (left, one) => left & ~one.Flaws);
        if (untold != SignalFlaws.None)
        {
            long firstUs = _stuckUs.Where((_, axis) => untold.HasFlag((SignalFlaws)(1 << axis))).Min();
            session.Notes.Add(FormattableString.Invariant(
                $"The sensor was stuck on {SignalWarnings.AxesOf(untold)} from {session.SecondsAt(firstUs):0} s, ")
                + "so steps may have been missed. Repeat the walk with another sensor.");
        }
    }
}
