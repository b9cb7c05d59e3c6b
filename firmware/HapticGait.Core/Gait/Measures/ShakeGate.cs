using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Judges whether a motor has spoiled a stride's path. Shaking that folds down to a slow wave adds a false speed, which
/// the integrator takes for gravity. Gravity does not change, so its change from stride to stride shows the harm.
/// </summary>
internal sealed class ShakeGate
{
    /// <summary>
    /// The change of gravity, as a speed over the stride, that passes: in one stride, and lately on the whole. Heel
    /// impacts alone leave about half of the first. These were chosen on the treadmill walks after stroke.
    /// </summary>
    private const float LargestGS = 0.035f, LargestUsualGS = 0.026f;

    /// <summary>A walk's first stride has nothing to be held against, and passes only after such calm ones.</summary>
    private const float LargestUsualUncheckedGS = 0.018f;

    /// <summary>The rotor's phase is chance, so one stride can agree by luck. The mean is over some eight.</summary>
    private const float Gain = 1f / 8;

    /// <summary>A stumble counts as this much, so that it does not empty the many strides after it.</summary>
    private const float MostCountedGS = 0.055f;

    /// <summary>
    /// A bias turns gravity the same way in every stride, so its changes add up. What shaking adds in one stride it
    /// takes back in the next, which leaves a mean whose square is about a hundredth of the changes' own.
    /// </summary>
    private const float LeastSteadyShare = 0.25f;

    private readonly Vector _changeGS = new(), _meanChangeGS = new();

    /// <summary>It begins in doubt, which two strides that agree dispel.</summary>
    private float _usualGS2 = 1.15f * LargestUsualGS * LargestUsualGS;

    /// <summary>
    /// Whether the gyro's bias, and not the shaking, has lately changed gravity. The gate would never open again if
    /// such strides were not allowed to correct the bias.
    /// </summary>
    public bool SeesBias => _meanChangeGS.Dot(_meanChangeGS) > LeastSteadyShare * _usualGS2;

    /// <summary>Takes a shaken stride's gravity and the one before, which is 0 if it is not known.</summary>
    public bool Passes(Vector was, Vector now, float spanS)
    {
        if (was.Dot(was) == 0)
        {
            return _usualGS2 < LargestUsualUncheckedGS * LargestUsualUncheckedGS;
        }

        _changeGS.Mix(spanS, now, -spanS, was);
        float changeGS2 = _changeGS.Dot(_changeGS);
        float counted = changeGS2 > MostCountedGS * MostCountedGS ? MostCountedGS / Arithmetic.Sqrt(changeGS2) : 1;
        _usualGS2 += Gain * ((counted * counted * changeGS2) - _usualGS2);
        _meanChangeGS.Mix(1 - Gain, _meanChangeGS, Gain * counted, _changeGS);
        return changeGS2 < LargestGS * LargestGS && _usualGS2 < LargestUsualGS * LargestUsualGS;
    }
}
