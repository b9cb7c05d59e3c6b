using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.Studies;

/// <summary>
/// The stride-time variability of some strides, from their own times. Each stride's own value of that measure is over
/// a rolling window, so a mean of those would reach into the block or lap before.
/// </summary>
internal static class Variability
{
    private const int FewestStrides = 5;

    /// <summary>
    /// A few odd strides make much of a spread, so a part of the strides does not stand for them all.
    /// </summary>
    private const double LeastTimedShare = 0.9;

    /// <summary>
    /// These move heel strikes by as much as strides differ. A mean evens that out, and a spread does not.
    /// </summary>
    private const SignalFlaws OfTiming =
        SignalFlaws.OfLanding | SignalFlaws.LowRate | SignalFlaws.Stuck | SignalFlaws.SensorsDisagree;

    public static GaitMeasure Measure { get; } = GaitMeasure.Of(Core.Gait.Measure.StrideTimeCvPct);

    /// <summary>One value that rests on all the strides that were timed well; empty if they are too few.</summary>
    public static Distribution Of(IEnumerable<SessionStride> strides)
    {
        SessionStride[] all = [.. strides];
        Distribution times = new(all.Where(stride => (stride.Flaws & OfTiming) == SignalFlaws.None)
            .Select(stride => (double)stride[Core.Gait.Measure.StrideTimeS]));
        return times.Count < Math.Max(FewestStrides, LeastTimedShare * all.Length)
            ? new([])
            : new([100 * times.Sd / times.Mean]) { Basis = times.Count };
    }

    /// <summary>The standard deviation that, over the root of the strides, gives its standard error.</summary>
    public static double SdOf(double cvPct) => cvPct / Math.Sqrt(2);
}
