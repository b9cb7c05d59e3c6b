using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// How far one stride's dead reckoning is from what physics allows. If the gyro turns the accelerometer's readings
/// rightly, their mean over a stride is gravity: 1 g, the same as in the stride before, and what the sensor feels in
/// mid-stance. The leg also goes the way that it swings. A swapped axis, a wrong sign or a wrong scale breaks these.
/// </summary>
internal sealed class PathMisfit(StepFinder gyro)
{
    /// <summary>The cosine of half of 30°. A leg that has turned further between two stances goes any way.</summary>
    private const float StraightHalfCosine = 0.966f;

    /// <summary>The same of 14°. A turn on the spot can be made of shuffles that each turn little more.</summary>
    private const float HardlyTurnedHalfCosine = 0.9925f;

    /// <summary>A shorter path has no direction to speak of.</summary>
    private const float LeastRunM = 0.15f;

    private const float GravityMps2 = 9.80665f;

    /// <summary>Whether the leg faces about the way that it did a stride ago.</summary>
    public bool IsStraight => _halfCosine > StraightHalfCosine;

    /// <summary>Whether it has gone somewhere too.</summary>
    public bool Advances => IsStraight && RunM > LeastRunM;

    public bool HardlyTurns => _halfCosine > HardlyTurnedHalfCosine;

    /// <summary>Gravity's size less 1 g, and the square of its change since the last stride.</summary>
    public float GravityG, DriftG2;

    /// <summary>Gravity less what the sensor feels along it in mid-stance. A poor calibration cancels out.</summary>
    public float ExcessG;

    /// <summary>How far the force in mid-stance leans from gravity: forward, and to the side.</summary>
    public float PitchG, RollG;

    /// <summary>One less the cosine of the angle between the path and the way that the leg swings.</summary>
    public float Astray;

    /// <summary>The path's level part, however wrong.</summary>
    public float RunM;

    /// <summary>How fast the limb tipped forward as the still window opened.</summary>
    public float TippingDps;

    private readonly Vector _gravity = new(), _force = new(), _way = new(), _forward = new();

    // The last stride's gravity and force, in the frame that the reckoning has had since.
    private readonly Vector _earlierGravity = new(), _earlierForce = new();
    private float _halfCosine;
    private bool _follows;

    /// <summary>The still window opens at this sample.</summary>
    public void Open() => TippingDps = -gyro.RateDps;

    /// <summary>The next stride does not begin where the last one ended.</summary>
    public void Break() => _follows = false;

    /// <summary>
    /// Takes a stride as its reckoning closes; the way may still hold gravity's part. <see cref="Weigh"/> does the rest
    /// on a later sample.
    /// </summary>
    public void Take(Strapdown reckoning, Vector gravity, Vector force, Vector way)
    {
        _halfCosine = Arithmetic.Abs(reckoning.TurnW);
        _gravity.Copy(gravity);
        _way.Copy(way);
        _force.Mix(0.5f, force, 0.5f, _follows ? _earlierForce : force);
        _earlierGravity.Mix(1, gravity, -1, _follows ? _earlierGravity : gravity);
        DriftG2 = _earlierGravity.Dot(_earlierGravity);

        _earlierGravity.Copy(gravity);
        reckoning.Rotate(_earlierGravity, -1);
        _earlierForce.Copy(force);
        reckoning.Rotate(_earlierForce, -1);
        _follows = true;
    }

    /// <summary>Works out the stride that was taken; null if there is none.</summary>
    public PathMisfit? Weigh()
    {
        if (!_follows)
        {
            return null;
        }

        Vector up = _gravity, forward = _forward;
        float gravityG = Arithmetic.Sqrt(up.Dot(up));
        GravityG = gravityG - 1;

        // The small terms keep a reading of nothing from dividing by zero.
        up.Mix(1 / (gravityG + 1e-6f), up, 0, up);
        SwingAxis axis = gyro.Axis;
        float x = gyro.Sign * axis.X, y = gyro.Sign * axis.Y, z = gyro.Sign * axis.Z;
        forward.Set((up.Y * z) - (up.Z * y), (up.Z * x) - (up.X * z), (up.X * y) - (up.Y * x));
        float perForward = 1 / (Arithmetic.Sqrt(forward.Dot(forward)) + 1e-6f);

        float along = _force.Dot(up), pitch = _force.Dot(forward) * perForward;
        ExcessG = gravityG - along;
        PitchG = pitch;
        RollG = Arithmetic.Sqrt(_force.Dot(_force) - (along * along) - (pitch * pitch));

        float rise = _way.Dot(up);
        float run = Arithmetic.Sqrt(_way.Dot(_way) - (rise * rise));
        RunM = run * GravityMps2;
        Astray = RunM > LeastRunM ? 1 - (_way.Dot(forward) * perForward / run) : 0;
        return this;
    }
}
