using System.Numerics;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Finds the rows that a recorder wrote in place of samples that it lost: zeros, or the last reading again. Once they
/// are dropped, the core sees the gap, or the sensor's true rate. It needs all six axes, since fewer repeat by chance.
/// </summary>
internal sealed class FillerRows
{
    /// <summary>A reading that comes twice at 100 Hz does no harm.</summary>
    private const double HarmlessUs = 15_000;

    /// <summary>A sensor that keeps one reading for longer is stuck, and is reported so.</summary>
    public const double LongestHoldUs = 2_000_000;

    /// <summary>A coarse sensor at rest repeats itself, but not after so many changes on most axes.</summary>
    private const int LivelyReadings = 8, LivelyAxes = 4;

    private readonly HeldSensor _gyro = new(), _acc = new();
    private Reading _last;
    private int _lively;
    private bool _hasMoved, _hasHeld;

    /// <param name="readings">In microseconds, deg/s and g.</param>
    /// <param name="omissions">Counts the rows that are dropped.</param>
    public static IEnumerable<Reading> Dropped(IEnumerable<Reading> readings, Omissions omissions)
    {
        FillerRows fillers = new();
        foreach (Reading reading in readings)
        {
            if (fillers.CauseOf(reading) is string cause)
            {
                omissions.Drop(cause, reading.Line);
            }
            else
            {
                yield return reading;
            }
        }
    }

    /// <summary>Why the row is no sample, to follow "dropped 3 samples"; null if it is one.</summary>
    private string? CauseOf(in Reading reading)
    {
        if (_hasMoved && reading.Gyro == Vector3.Zero && reading.Acc == Vector3.Zero)
        {
            return "of only zeros";
        }

        bool moves = SampleVectors.Moves(reading.Gyro, reading.Acc);
        bool holdsGyro = _gyro.IsRepeat(reading.Time, reading.Gyro, moves);
        bool holdsAcc = _acc.IsRepeat(reading.Time, reading.Acc, moves);
        int changed = reading.AxesChangedFrom(_last);
        if (changed > 0)
        {
            _lively = changed >= LivelyAxes ? Math.Min(_lively + 1, LivelyReadings) : 0;
            _hasMoved |= _lively == LivelyReadings;
            _last = reading;
            string slow = holdsGyro ? "gyro" : "accelerometer";
            return holdsGyro || holdsAcc ? $"with the {slow}'s last reading repeated" : null;
        }

        // A model with no noise may stand perfectly still.
        double heldUs = reading.Time - _last.Time;
        bool isFiller = _lively == LivelyReadings && reading.Gyro != Vector3.Zero
            && (_hasHeld || heldUs > HarmlessUs) && heldUs < LongestHoldUs;
        _hasHeld |= isFiller;
        return isFiller || holdsGyro || holdsAcc ? "with the last reading repeated" : null;
    }

    /// <summary>Whether two readings differ on most of the six axes.</summary>
    public static bool IsLively(in Reading a, in Reading b) => a.AxesChangedFrom(b) >= LivelyAxes;
}
