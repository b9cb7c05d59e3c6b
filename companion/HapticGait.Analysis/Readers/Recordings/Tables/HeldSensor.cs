using System.Numerics;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Finds one sensor that reads under 40 times a second, and is written again in the other's rows between.
/// </summary>
internal sealed class HeldSensor
{
    /// <summary>A coarse sensor at rest repeats itself too, but then changes one axis at a time.</summary>
    private const int ChangesToTell = 6;

    private Vector3 _last;
    private double _changedUs, _firstUs;
    private int _changes;
    private bool _hasRepeated, _isSlow;

    public bool IsRepeat(double timeUs, Vector3 reading)
    {
        if (reading == _last)
        {
            _hasRepeated = true;
            return _isSlow && timeUs - _changedUs < FillerRows.LongestHoldUs;
        }

        if (!_hasRepeated || Vector3.EqualsAny(reading, _last))
        {
            (_changes, _firstUs, _isSlow) = (0, timeUs, _isSlow && _hasRepeated);
        }
        else if (++_changes == ChangesToTell)
        {
            _isSlow = timeUs - _firstUs > ChangesToTell * SignalJudge.LongestPeriodUs;
            (_changes, _firstUs) = (0, timeUs);
        }

        (_last, _changedUs, _hasRepeated) = (reading, timeUs, false);
        return false;
    }
}
