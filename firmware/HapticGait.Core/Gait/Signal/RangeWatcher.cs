using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Finds the ends of one sensor's range, which few sources state. A leg never reaches quite the same extreme again, so
/// an axis that keeps reading its greatest value is clipped there. Offsets differ, so each end of each axis is apart.
/// </summary>
/// <param name="leastRange">Less than the smallest range of any such sensor.</param>
/// <param name="hitsToClip">How often an extreme must be read. Coarse readings repeat one by chance.</param>
/// <param name="nearMiss">Readings pile up at a range's end. At a smooth peak, more lie this little under it.</param>
internal sealed class RangeWatcher(float leastRange, int hitsToClip, float nearMiss)
{
    /// <summary>The ends of one sensor's axes lie within this share of the greatest.</summary>
    private const float NearShare = 0.9f;

    /// <summary>At a high rate, a smooth peak reads the same for up to this long.</summary>
    private const int LongestPeakUs = 15_000;

    /// <summary>
    /// The MPU6050's narrowest range in g, doubled for each next one, and how far an offset moves it.
    /// </summary>
    private const float NarrowestG = 2, WidestG = 16, OffsetShare = 0.02f;

    /// <summary>
    /// A number that overflows leaps from one end to the other between two samples. A knock can do so too, but not this
    /// often between ends that lie within this share of each other and of the greatest.
    /// </summary>
    private const int LeapsToOverflow = 3;
    private const float EndsShare = 0.95f;

    /// <summary>From then on, a leap from this far inside the range counts.</summary>
    private const float LeapingShare = 0.6f;

    /// <summary>When a reading was last clipped, and when one last went past an end and on from the other.</summary>
    public long ClippedUs = Sample.LongAgoUs, OverflowedUs = Sample.LongAgoUs;

    // For the high and then the low end of x, y and z.
    private readonly float[] _extremes = new float[6];
    private readonly int[] _hits = new int[6], _misses = new int[6];
    private readonly long[] _firstUs = new long[6], _lastUs = new long[6];

    private float _near = leastRange;
    private float _square;

    /// <summary>The time of the sample before the one in hand.</summary>
    private long _earlierUs;

    // The greatest reading at the last leap, and how many leaps there have been at about that range.
    private float _leaptAt, _greatest;
    private int _leaps;

    /// <summary>Returns the square under which a reading cannot be clipped, and need not be shown.</summary>
    public float Take(float x, float y, float z, long nowUs, long earlierUs)
    {
        // Some recorders repeat a whole sample in place of a lost one. That is no clipping, unless one axis is all.
        float square = (x * x) + (y * y) + (z * z);
        if (square == _square && square != x * x && square != y * y && square != z * z)
        {
            return _near * _near;
        }

        _square = square;
        _earlierUs = earlierUs;
        float near = _near;
        if (x >= near || -x >= near)
        {
            Reach(0, x, nowUs);
        }

        if (y >= near || -y >= near)
        {
            Reach(2, y, nowUs);
        }

        if (z >= near || -z >= near)
        {
            Reach(4, z, nowUs);
        }

        return _near * _near;
    }

    private static bool IsUsualRange(float size)
    {
        float range = NarrowestG;
        while (range < WidestG && size > 1.5f * range)
        {
            range *= 2;
        }

        return Arithmetic.Abs(size - range) < OffsetShare * range;
    }

    private void Reach(int end, float size, long nowUs)
    {
        if (size < 0)
        {
            size = -size;
            end++;
        }

        float extreme = _extremes[end];
        if (size > extreme)
        {
            _misses[end] = size - extreme < nearMiss ? _misses[end] + _hits[end] : 0;
            _extremes[end] = size;
            _hits[end] = IsUsualRange(size) ? 2 : 1;
            _firstUs[end] = nowUs;
            if (size > _greatest)
            {
                _greatest = size;
                _leaps = NearShare * size > _leaptAt ? 0 : _leaps;
                _near = Arithmetic.Max(_near, NearShare * size);
            }
        }
        else if (size < extreme)
        {
            _misses[end] += extreme - size < nearMiss ? 1 : 0;
        }
        else if (++_hits[end] >= hitsToClip && _hits[end] > 2 * _misses[end] && nowUs - _firstUs[end] > LongestPeakUs)
        {
            ClippedUs = nowUs;
        }

        _lastUs[end] = nowUs;
        if (_lastUs[end ^ 1] == _earlierUs && _hits[end ^ 1] > 0)
        {
            Leap(end, nowUs);
        }
    }

    private void Leap(int end, long nowUs)
    {
        _leaptAt = _greatest;
        float leastEnd = EndsShare * _greatest;
        if (++_leaps >= LeapsToOverflow && _extremes[end] > leastEnd && _extremes[end ^ 1] > leastEnd)
        {
            OverflowedUs = nowUs;
            _near = LeapingShare * _greatest;
        }
    }
}
