using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Measures how far and how high the foot goes from one stance to the next. In a window of each stance the ankle is
/// still, and the sensor only tips over it. Two such windows fix what dead reckoning cannot know: the starting speed,
/// and the constant acceleration that is gravity.
/// </summary>
internal sealed class StrideIntegrator
{
    private const float GravityMps2 = 9.80665f;

    /// <summary>
    /// The still window, in shares of the ground time: after the foot is flat, and before the heel rises.
    /// </summary>
    private const float WindowFrom = 0.35f;
    private const float WindowTo = 0.52f;

    /// <summary>If gravity comes out beyond these, the sensor clipped or the ankle was not still.</summary>
    private const float LeastGravityG = 0.85f;
    private const float MostGravityG = 1.15f;

    /// <summary>
    /// Each stride corrects this share of the gyro bias that it shows; but one bad stride, only so much.
    /// </summary>
    private const float BiasGain = 0.2f;
    private const float LargestCorrectionDps = 2;

    /// <summary>The impact's peak, which the samples miss in part, comes this long after contact.</summary>
    private const float ContactToPeakS = 0.02f;

    /// <summary>The foot's height is looked at this many times in a swing, this far apart.</summary>
    private const int Glimpses = 7;
    private const float GlimpseEveryS = 0.05f;

    /// <summary>A shank that turns forward faster than this is swinging, not straightening on a stair.</summary>
    private const float FastestStraighteningDps = 90;

    /// <summary>A shorter stride has no direction to speak of.</summary>
    private const float LeastDirectedM = 0.2f;

    /// <summary>It takes every sample of a walk, straight from the meter, which saves a call.</summary>
    public readonly Strapdown Reckoning;

    public readonly LimbAttitude Attitude;

    private readonly PathMisfit _misfit;
    private readonly ShakeGate _shakeGate = new();
    private readonly SwingAxis _axis;
    private readonly Leg _leg;
    private readonly bool _onFoot;
    private readonly float _leverG;

    // At the window's start, and then over the window: the ankle's reckoned speed, the specific force and the rotation.
    private readonly Vector _speed = new(), _force = new(), _tipped = new();

    // The same of the window before, in the frame that the reckoning now has.
    private readonly Vector _earlierSpeed = new(), _earlierForce = new();
    private readonly Vector _gravity = new(), _way = new(), _laterWay = new(), _shank = new();

    /// <summary>Time, and the ankle's reckoned place, for each glimpse.</summary>
    private readonly float[] _glimpses = new float[4 * Glimpses];

    private int _glimpsed;
    private bool _anchored;

    /// <summary>A motor's shaking may be in the last stride that was measured.</summary>
    private bool _spoiled;

    private bool _landed;
    private bool _inWindow;
    private float _groundS;
    private float _strikeS;
    private float _openedS;
    private float _earlierHalfS;

    // What a window's closing leaves for Measure: the square of gravity (0: no result), and the terms that go with it.
    private float _gravityG2, _climbGS, _startHalfS, _turnHalfSine, _biasGain, _spanS;

    /// <summary>The closed stride had a saturated reading, or a window in which the leg seemed to lift.</summary>
    private bool _doubtful;
    private bool _liftedEarly, _liftedEarlyBefore;

    /// <summary>A channel that the set-up lacks stays 0. Without it the rise can be off by a whole step.</summary>
    private bool _hasSixAxes;

    // The last stride's gravity and this one's, each in the frame that followed it; 0 when not known.
    private readonly Vector _earlierGravity = new(), _laterGravity = new();

    public StrideIntegrator(StepFinder gyro, GaitSettings settings)
    {
        _axis = gyro.Axis;
        _leg = settings.Leg;
        _onFoot = settings.Placement == Placement.Foot;
        _leverG = _onFoot ? 0 : settings.SensorHeightM / GravityMps2;
        Reckoning = new Strapdown(_axis.Bias);
        _misfit = new PathMisfit(gyro);
        Attitude = new LimbAttitude(gyro, Reckoning, _onFoot);
    }

    /// <summary>A walk begins at this sample.</summary>
    public void Begin(in Sample sample)
    {
        Reckoning.Restart();
        Reckoning.Prime(sample);

        // The wearer has just been standing, so gravity's recent mean lies along the shank.
        _shank.Set(_axis.UpXG, _axis.UpYG, _axis.UpZG);
        _earlierGravity.Set(0, 0, 0);
        Attitude.Lose();
        _anchored = false;
    }

    /// <summary>The foot landed this long ago, and will be down for about this long.</summary>
    public void Land(float agoS, float groundS)
    {
        _strikeS = Reckoning.ElapsedS + Reckoning.HeldS - agoS;
        _groundS = groundS;
        Reckoning.DueS = _strikeS + (WindowFrom * groundS);
        _anchored &= !_landed;
        _inWindow = _liftedEarly = false;
        _landed = true;
    }

    /// <summary>
    /// The leg seems to be in the air. False if the window is to be awaited all the same: on the way up stairs, the
    /// shank turns forward in stance as it does in a swing. Such a window gives a terrain, and no length.
    /// </summary>
    public bool Lift()
    {
        if (_landed && !_onFoot && !_liftedEarly)
        {
            _liftedEarly = true;
            return false;
        }

        if (!_landed)
        {
            Attitude.Lift();
        }

        _anchored &= !_landed;
        _landed = _inWindow = false;
        _glimpsed = 0;
        Reckoning.DueS = 0;
        return true;
    }

    /// <summary>
    /// Call it when <see cref="Reckoning"/> is due. Returns whether this sample closes a still window, after which
    /// <see cref="Measure"/> has something to tell.
    /// </summary>
    public bool Attend(in Sample sample)
    {
        if (_inWindow)
        {
            _hasSixAxes = _hasSixAxes || (sample.GyroXDps * sample.GyroYDps * sample.GyroZDps != 0
                && sample.AccXG * sample.AccYG * sample.AccZG != 0);
            Close();
            return true;
        }

        if (_landed)
        {
            Open();
        }
        else
        {
            Glimpse();
        }

        return false;
    }

    /// <summary>How well the closed stride keeps to physics; null if its windows cannot be trusted to tell.</summary>
    public PathMisfit? Weigh() => _doubtful ? null : _misfit.Weigh();

    /// <summary>The closed stride's signal was flawed, so it gives no length and teaches nothing of the bias.</summary>
    public void Distrust(bool keepsRise)
    {
        _doubtful = true;
        _gravityG2 = keepsRise ? _gravityG2 : 0;
        _laterGravity.Set(0, 0, 0);
    }

    /// <summary>Gives the stride its path, length, step height and turn, as far as they are known.</summary>
    /// <param name="stride">The stride that is held.</param>
    /// <param name="shaken">Whether a motor ran during it.</param>
    public void Measure(Stride stride, bool shaken)
    {
        float gravityG2 = _gravityG2;
        bool wasSpoiled = _spoiled;
        _spoiled = shaken && gravityG2 > 0 && !_shakeGate.Passes(_earlierGravity, _gravity, _spanS);
        if (gravityG2 > 0 && !_spoiled)
        {
            // So near 1, this is its root.
            float gravityG = 0.5f * (1 + gravityG2);
            float rise = _way.Dot(_gravity);
            float run = Arithmetic.Sqrt(_way.Dot(_way) - (rise * rise / gravityG2));
            stride.RiseM = _hasSixAxes ? rise / gravityG * GravityMps2 : float.NaN;
            stride.RunM = run * GravityMps2;
            stride.TippingDps = _leverG * run > 0
                ? _tipped.Dot(_way) / (run * _leverG * 2 * _earlierHalfS * Arithmetic.RadiansPerDegree)
                : float.NaN;

            if (_liftedEarly && !(stride.TippingDps > -FastestStraighteningDps))
            {
                stride.RiseM = float.NaN;
            }

            // A toe that strikes a step can pass for a glitch. That spoils a length, but hardly a stair's rise.
            if (!_doubtful)
            {
                stride.Values[(int)Gait.Measure.LengthM] = Metres(run);

                // A height is so small that shaking which passes the gate can change it by a quarter.
                stride.Values[(int)Gait.Measure.StepHeightM] = shaken ? float.NaN : Metres(Highest() / gravityG);
                stride.Marks |= LimbAttitude.IsTurn(_turnHalfSine) ? StrideMarks.Turn : StrideMarks.None;
                MeasureAttitude(stride);
            }
        }

        if (gravityG2 > 0 && !_doubtful && (!(_spoiled || wasSpoiled) || _shakeGate.SeesBias))
        {
            CorrectBias();
        }

        _earlierGravity.Copy(_laterGravity);
    }

    /// <summary>A shank's vertical comes from the whole stride, and so does the way that a foot has gone.</summary>
    private void MeasureAttitude(Stride stride)
    {
        if (!_onFoot)
        {
            Attitude.Anchor(_laterGravity, runs: stride.StanceUs > 0 && 2 * stride.StanceUs < stride.DurationUs
                && stride.DurationUs < RunnerToeOff.LongestCycleUs);
        }
        else if (_leg != Leg.Unknown && stride.RunM > LeastDirectedM
            && !LimbAttitude.IsTurn(_turnHalfSine))
        {
            float rightDeg = Attitude.RightOfDeg(_laterWay);
            stride.Values[(int)Gait.Measure.FootProgressionDeg] =
                StoredNumber.Round(_leg == Leg.Right ? rightDeg : -rightDeg, 10);
        }
    }

    /// <summary>The greatest height among the glimpses, times gravity.</summary>
    private float Highest()
    {
        float highest = 0;
        for (int i = 0; i < _glimpsed; i += 4)
        {
            float atS = _glimpses[i];
            float height =
                (_glimpses[i + 1] * _gravity.X) + (_glimpses[i + 2] * _gravity.Y) + (_glimpses[i + 3] * _gravity.Z)
                - (atS * (_climbGS + (_gravityG2 * ((atS / 2) + _startHalfS))));
            highest = height > highest ? height : highest;
        }

        return highest;
    }

    /// <summary>
    /// Gravity does not turn, so if it seems to from one stride to the next, the gyro is off. A tenth of a degree a
    /// second would put 2 cm on a slow walker's stride.
    /// </summary>
    private void CorrectBias()
    {
        Vector was = _earlierGravity, now = _gravity;
        GyroBias bias = _axis.Bias;
        bias.XDps += Correction((was.Y * now.Z) - (was.Z * now.Y));
        bias.YDps += Correction((was.Z * now.X) - (was.X * now.Z));
        bias.ZDps += Correction((was.X * now.Y) - (was.Y * now.X));
        bias.Known |= was.Dot(now) > 0;
    }

    private float Correction(float radians) =>
        Arithmetic.Clamp(_biasGain * radians, -LargestCorrectionDps, LargestCorrectionDps);

    /// <summary>From g·s², to the millimetre.</summary>
    private static float Metres(float value) => (int)((value * GravityMps2 * 1000) + 0.5f) / 1000f;

    private void Open()
    {
        _inWindow = true;
        _misfit.Open();
        _openedS = Reckoning.ElapsedS;
        Reckoning.DueS = _strikeS + (WindowTo * _groundS);
        _speed.Copy(Reckoning.DoublePlace);
        _force.Copy(Reckoning.Speed);

        if (!_anchored)
        {
            _shank.Mix(_leverG / Arithmetic.Max(Arithmetic.Sqrt(_shank.Dot(_shank)), 1e-6f), _shank, 0, _shank);
        }

        _tipped.Copy(_shank);
        Reckoning.Rotate(_tipped, 1);
    }

    private void Close()
    {
        Strapdown reckoning = Reckoning;
        float perS = 1 / (reckoning.ElapsedS - _openedS);
        float halfS = 0.5f / perS;
        _force.Mix(perS, reckoning.Speed, -perS, _force);
        _speed.Mix(0.5f, reckoning.DoublePlace, -0.5f, _speed);
        _way.Copy(_shank);
        reckoning.Rotate(_way, 1);
        _tipped.Mix(1, _way, -1, _tipped);
        _speed.Mix(perS, _speed, -perS, _tipped);

        _gravityG2 = 0;
        _laterGravity.Set(0, 0, 0);
        _doubtful = _axis.Glitched || _liftedEarly || _liftedEarlyBefore;
        _liftedEarlyBefore = _liftedEarly;
        if (_anchored)
        {
            Solve(reckoning.ElapsedS, halfS);
        }
        else
        {
            _misfit.Break();
        }

        _earlierSpeed.Mix(1, _speed, -1, reckoning.Speed);
        reckoning.Rotate(_earlierSpeed, -1);
        if (_onFoot)
        {
            _earlierForce.Copy(_force);
            reckoning.Rotate(_earlierForce, -1);
            reckoning.Rotate(_laterWay, -1);
        }

        Attitude.Carry();
        if (_axis.Glitched)
        {
            Attitude.Lose();
        }

        reckoning.Restart();
        if (_onFoot && _force.Dot(_force) is > LeastGravityG * LeastGravityG and < MostGravityG * MostGravityG)
        {
            Attitude.Anchor(_earlierForce, runs: false);
        }

        _earlierHalfS = halfS;
        _anchored = true;
        _axis.Glitched = false;
        _landed = _inWindow = false;
        Reckoning.DueS = float.MaxValue;
    }

    private void Solve(float nowS, float halfS)
    {
        // The ankle was still in both windows, so all the speed gained between their middles is gravity's.
        float spanS = nowS - halfS + _earlierHalfS;
        _gravity.Mix(1 / spanS, _speed, -1 / spanS, _earlierSpeed);
        _way.Mix(0.5f, Reckoning.DoublePlace, -nowS, _earlierSpeed);
        _misfit.Take(Reckoning, _gravity, _force, _way);
        float gravityG2 = _gravity.Dot(_gravity);
        if (gravityG2 is < LeastGravityG * LeastGravityG or > MostGravityG * MostGravityG)
        {
            return;
        }

        if (_onFoot)
        {
            // The correction below is for the blow of a landing, and would only scatter the way's direction.
            _laterWay.Mix(1, _way, -nowS * ((nowS / 2) + _earlierHalfS), _gravity);

            // A foot at rest feels gravity alone. What else the speed gained is an error, made at the impact.
            float erredS2 = spanS * (nowS - _strikeS - ContactToPeakS);
            _way.Mix(1, _way, -erredS2, _gravity);
            _gravity.Mix(0.5f, _force, 0.5f, _earlierForce);
            _way.Mix(1, _way, erredS2, _gravity);
            gravityG2 = _gravity.Dot(_gravity);
            if (gravityG2 is < LeastGravityG * LeastGravityG or > MostGravityG * MostGravityG)
            {
                return;
            }
        }

        _way.Mix(1, _way, -nowS * ((nowS / 2) + _earlierHalfS), _gravity);
        _gravityG2 = gravityG2;
        _climbGS = _earlierSpeed.Dot(_gravity);
        _startHalfS = _earlierHalfS;
        _spanS = spanS;
        _turnHalfSine = Reckoning.Turn.Dot(_gravity);
        _biasGain = BiasGain / Arithmetic.RadiansPerDegree / spanS;
        if (!_doubtful)
        {
            _laterGravity.Copy(_gravity);
            Reckoning.Rotate(_laterGravity, -1);
        }
    }

    private void Glimpse()
    {
        Vector place = Reckoning.DoublePlace;
        _tipped.Copy(_shank);
        Reckoning.Rotate(_tipped, 1);
        _glimpses[_glimpsed++] = Reckoning.ElapsedS;
        _glimpses[_glimpsed++] = (place.X / 2) - _tipped.X + _shank.X;
        _glimpses[_glimpsed++] = (place.Y / 2) - _tipped.Y + _shank.Y;
        _glimpses[_glimpsed++] = (place.Z / 2) - _tipped.Z + _shank.Z;
        Reckoning.DueS = _glimpsed < _glimpses.Length ? Reckoning.ElapsedS + GlimpseEveryS : float.MaxValue;
    }
}
