using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Finds the axes that tell nothing while the leg swings: those that keep one reading, and those that give only noise,
/// as one does whose mass is stuck behind working electronics. It looks at a stride's turning points, and asks for
/// every sample only while it suspects an axis.
/// </summary>
internal sealed class AxisWatcher
{
    /// <summary>How far a reading can be from another with nothing but a cheap sensor's noise between them.</summary>
    private const float QuietDps = 2, QuietG = 0.05f;

    /// <summary>A model that moves in one plane has quiet axes too. A leg turns out of it faster than this.</summary>
    private const float SwayDps = 15;

    // The last sample that was looked at, and the axes that had not changed at each of the last three looks.
    private readonly Vector _gyro = new(), _acc = new();
    private int _same, _sameBefore, _sameEarlier;

    // An earlier one, and the axes that have stayed within noise of it.
    private readonly Vector _firstGyro = new(), _firstAcc = new(), _work = new();
    private int _quiet;

    // Whether the leg has swayed since that one, and whether every sample of this stride has been seen.
    private bool _swayed, _suspects;
    private int _dead;

    /// <summary>The flat axes so far, and whether they are stuck or merely lacking.</summary>
    public SignalFlaws Flaws
    {
        get
        {
            SignalFlaws flat = (SignalFlaws)((_same & _sameBefore & _sameEarlier) | (_dead & _quiet));
            if (flat == SignalFlaws.None || IsSmallerSetUp(flat))
            {
                return flat;
            }

            bool isOfGyro = (flat & SignalFlaws.FlatGyro) != SignalFlaws.None;
            return flat | SignalFlaws.Stuck | (isOfGyro ? SignalFlaws.GyroStuck : SignalFlaws.None);
        }
    }

    /// <summary>Takes a sample at a turning point of the stride. True if <see cref="Watch"/> needs the next.</summary>
    public bool Look(in Sample sample)
    {
        _sameEarlier = _sameBefore;
        _sameBefore = _same;
        _same = Unchanged(sample);
        if (_quiet != 0 && (_quiet &= Quiet(sample)) != 0 && !_swayed)
        {
            _work.Set(sample.GyroXDps, sample.GyroYDps, sample.GyroZDps);
            float now2 = _work.Dot(_work), then2 = _gyro.Dot(_gyro), shared = _work.Dot(_gyro);
            _swayed = (now2 * then2) - (shared * shared) > SwayDps * SwayDps * Arithmetic.Max(now2, then2);
        }

        _gyro.Set(sample.GyroXDps, sample.GyroYDps, sample.GyroZDps);
        _acc.Set(sample.AccXG, sample.AccYG, sample.AccZG);
        return _same != 0 || (_suspects && _quiet != 0);
    }

    /// <summary>Clears each axis that has changed. True while any has not.</summary>
    public bool Watch(in Sample sample)
    {
        if (_same != 0)
        {
            _same &= Unchanged(sample);
        }

        // An axis that has not changed at all is quiet too.
        return (_suspects && _quiet != 0 && ((_quiet & ~_same) == 0 || (_quiet &= Quiet(sample)) != 0)) || _same != 0;
    }

    /// <summary>An axis is dead if it was quiet at one stride's looks, and then in every sample of the next.</summary>
    public void EndStride()
    {
        _dead = _suspects ? _quiet : 0;
        _suspects = _quiet != 0 && _swayed;
        if (!_suspects)
        {
            _firstGyro.Copy(_gyro);
            _firstAcc.Copy(_acc);
            _quiet = (int)SignalFlaws.Flat;
            _swayed = false;
        }
    }

    private int Unchanged(in Sample sample)
    {
        Vector gyro = _gyro, acc = _acc;
        return (int)((gyro.X == sample.GyroXDps ? SignalFlaws.FlatGyroX : 0)
            | (gyro.Y == sample.GyroYDps ? SignalFlaws.FlatGyroY : 0)
            | (gyro.Z == sample.GyroZDps ? SignalFlaws.FlatGyroZ : 0)
            | (acc.X == sample.AccXG ? SignalFlaws.FlatAccX : 0)
            | (acc.Y == sample.AccYG ? SignalFlaws.FlatAccY : 0)
            | (acc.Z == sample.AccZG ? SignalFlaws.FlatAccZ : 0));
    }

    private int Quiet(in Sample sample)
    {
        Vector gyro = _firstGyro, acc = _firstAcc;
        return (int)((gyro.X - sample.GyroXDps is < QuietDps and > -QuietDps ? SignalFlaws.FlatGyroX : 0)
            | (gyro.Y - sample.GyroYDps is < QuietDps and > -QuietDps ? SignalFlaws.FlatGyroY : 0)
            | (gyro.Z - sample.GyroZDps is < QuietDps and > -QuietDps ? SignalFlaws.FlatGyroZ : 0)
            | (acc.X - sample.AccXG is < QuietG and > -QuietG ? SignalFlaws.FlatAccX : 0)
            | (acc.Y - sample.AccYG is < QuietG and > -QuietG ? SignalFlaws.FlatAccY : 0)
            | (acc.Z - sample.AccZG is < QuietG and > -QuietG ? SignalFlaws.FlatAccZ : 0));
    }

    /// <summary>
    /// Whether the flat axes read 0, and leave one whole sensor, or one gyro channel with any others.
    /// </summary>
    private bool IsSmallerSetUp(SignalFlaws flat)
    {
        SignalFlaws zeros = (_gyro.X == 0 ? SignalFlaws.FlatGyroX : 0) | (_gyro.Y == 0 ? SignalFlaws.FlatGyroY : 0)
            | (_gyro.Z == 0 ? SignalFlaws.FlatGyroZ : 0) | (_acc.X == 0 ? SignalFlaws.FlatAccX : 0)
            | (_acc.Y == 0 ? SignalFlaws.FlatAccY : 0) | (_acc.Z == 0 ? SignalFlaws.FlatAccZ : 0);
        int gyro = (int)(flat & SignalFlaws.FlatGyro);
        bool lacksTwoGyroAxes = (gyro & (gyro - 1)) != 0;
        return (flat & ~zeros) == SignalFlaws.None && (lacksTwoGyroAxes || flat == SignalFlaws.FlatAcc);
    }
}
