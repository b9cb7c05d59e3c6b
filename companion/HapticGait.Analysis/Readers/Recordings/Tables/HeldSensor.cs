using System.Numerics;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Finds one sensor's reading that is written again in the other's rows: because it reads under 40 times a second, or
/// because its samples were lost for a while.
/// </summary>
internal sealed class HeldSensor
{
    /// <summary>A coarse sensor at rest repeats itself too, but then changes one axis at a time.</summary>
    private const int ChangesToTell = 6;

    private Vector3 _last;
    private double _changedUs, _firstUs;
    private int _changes, _livelyChanges;
    private bool _hasRepeated, _isSlow, _hasStalled;

    /// <param name="timeUs">The row's time.</param>
    /// <param name="reading">This sensor's axes.</param>
    /// <param name="moves">Whether either sensor tells of a moving leg.</param>
    public bool IsRepeat(double timeUs, Vector3 reading, bool moves)
    {
        if (reading == _last)
        {
            double heldUs = timeUs - _changedUs;
            _hasRepeated = true;
            _hasStalled |= moves && _livelyChanges == ChangesToTell && heldUs > SignalJudge.LongestPeriodUs;
            return (_isSlow || _hasStalled) && heldUs < FillerRows.LongestHoldUs;
        }

        bool isLively = Reading.Changes(reading, _last) > 1;
        (_livelyChanges, _hasStalled) = (isLively ? Math.Min(_livelyChanges + 1, ChangesToTell) : 0, false);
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
