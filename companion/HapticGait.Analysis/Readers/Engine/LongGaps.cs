using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Finds the gaps so long that the core starts afresh. The strides in them are missing, so none can carry a flaw.
/// </summary>
internal sealed class LongGaps
{
    private const int MostKept = 10_000;

    /// <summary>The time of the last sample before each.</summary>
    private readonly HashSet<long> _startsUs = [];
    private long? _lastUs;

    public long Count { get; private set; }

    public static LongGaps Of(IEnumerable<Sample> samples)
    {
        LongGaps gaps = new();
        foreach (Sample sample in samples)
        {
            gaps.Take(sample.TimeUs);
        }

        return gaps;
    }

    /// <summary>True if the sample ends such a gap.</summary>
    public bool Take(long timeUs)
    {
        bool isGap = timeUs - _lastUs > Sampling.LongestGapUs;
        if (isGap && ++Count <= MostKept)
        {
            _startsUs.Add(_lastUs!.Value);
        }

        _lastUs = timeUs;
        return isGap;
    }

    /// <summary>Warns of those that broke off a walk, unless gaps are warned of already.</summary>
    public void Tell(Session session)
    {
        // A log keeps whole milliseconds.
        HashSet<long> startsMs = [.. _startsUs.SelectMany(startUs => new[] { startUs / 1000, (startUs / 1000) + 1 })];
        SessionEvent[] stops = [.. session.Events
            .Where(one => one.Kind == GaitEventKind.WalkStop && startsMs.Contains(one.RaisedUs / 1000))];
        if (stops.Length > 0 && !session.Strides.Exists(stride => stride.Flaws.HasFlag(SignalFlaws.Gap))
            && !session.Faults.Exists(fault => fault.Fault == Fault.SamplesStopped))
        {
            session.Notes.Add(Invariant($"There are gaps between samples that broke off the walk ({stops.Length:N0}, ")
                + Invariant($"first at {session.SecondsAt(stops[0].RaisedUs):0} s), so some strides are missing."));
        }
    }
}
