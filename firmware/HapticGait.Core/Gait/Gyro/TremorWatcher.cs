using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Tells a tremor or clonus from steps. One such swing can pass for a shuffle, so that the walk would never end, and a
/// wearer who stands would be cued with no limit. But nobody goes on with swings that are both so quick and so small.
/// </summary>
internal sealed class TremorWatcher
{
    /// <summary>Such a cycle is over 190 steps a minute, at which a runner's leg swings far further.</summary>
    private const float LargestDeg = 25;
    private const int LongestCycleUs = 620_000;

    /// <summary>More in a row than in the hurried shuffles of any public set.</summary>
    private const int SwingsToTell = 12;

    /// <summary>A tremor's swings are not all seen to land, so it outlasts this many that come later.</summary>
    private const int SwingsToSpare = 3;

    private int _swings;
    private long _lastUs = Sample.LongAgoUs;

    /// <summary>Takes every swing that lands. True if it belongs to a tremor.</summary>
    public bool Trembles(Swing swing)
    {
        bool isQuick = swing.LandingUs - _lastUs < LongestCycleUs;
        _lastUs = swing.LandingUs;
        if (swing.AngleDeg >= LargestDeg || (!isQuick && _swings < SwingsToTell))
        {
            _swings = 0;
        }
        else if (!isQuick)
        {
            _swings--;
        }
        else if (_swings < SwingsToTell + SwingsToSpare)
        {
            _swings++;
        }

        return _swings >= SwingsToTell;
    }
}
