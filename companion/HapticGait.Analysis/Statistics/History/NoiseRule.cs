using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.History;

/// <summary>Decides whether a change is more than measuring the same person again would give.</summary>
/// <remarks>
/// For periods of a and b days, the limit from a person's scatter is t × s × √(1/a + 1/b). Here s is the residual SD
/// about one line through the days before the later period, and another through that period. Variability is itself a
/// spread of strides, so the strides' SD sets no limit on it.
/// </remarks>
public static class NoiseRule
{
    /// <summary>With fewer strides than this, a visit says nothing about a measure.</summary>
    public const int FewestStrides = 5;

    public const string Text =
        "A change is called better or worse only when it exceeds both the published minimal detectable change and, "
        + "from the fourth visit, this person's scatter about their own trend. Small steps in one direction add up. "
        + "Speed, stride length and stance share have a published figure; other measures wait for the fourth visit.";

    /// <summary>Older days say little about how a person varies now.</summary>
    private const int MostDays = 30;

    /// <summary>
    /// A published figure guards against a scatter that came out small by chance, as this many more days would.
    /// </summary>
    private const int DaysInAPublishedFigure = 3;

    /// <summary>
    /// Another accelerometer's offsets can move a step's height by about this, which is more than its strides vary.
    /// </summary>
    private const double UncalibratedHeightM = 0.03;

    /// <param name="measure">What is compared.</param>
    /// <param name="days">Every day with the measure, in order.</param>
    /// <param name="from">The earlier period.</param>
    /// <param name="to">The later period.</param>
    internal static Change Compare(GaitMeasure measure, IReadOnlyList<TrendPoint> days, TrendPoint from, TrendPoint to)
    {
        double? published = DetectableChange.Of(measure, from.Mean);

        // The later period gets a line of its own, or a sudden change would count as its own noise.
        (double Squares, int Degrees)[] parts =
        [
            ScatterOf([.. days.Where(day => day.FirstDay < to.FirstDay).TakeLast(MostDays)]),
            ScatterOf([.. days.Where(day => day.FirstDay >= to.FirstDay && day.FirstDay <= to.LastDay)]),
        ];
        int degrees = parts.Sum(part => part.Degrees);
        double? dayNoise = degrees == 0
            ? null
            : StudentT.Point95(degrees + (published is null ? 0 : DaysInAPublishedFigure))
                * Math.Sqrt(parts.Sum(part => part.Squares) / degrees * ((1.0 / from.Days) + (1.0 / to.Days)));

        double strideSd = double.Hypot(from.StrideSd, to.StrideSd) / Math.Sqrt(2);
        double ofMeans = StudentT.Normal95
            * double.Hypot(from.StrideSd / Math.Sqrt(from.Strides), to.StrideSd / Math.Sqrt(to.Strides));
        double least = published switch
        {
            null when measure == Variability.Measure => 0,
            null when measure == GaitMeasure.Of(Measure.StepHeightM) => Math.Max(strideSd, UncalibratedHeightM),
            null => strideSd,
            _ when dayNoise is not null && ContinuesARealChange(measure, days[0], from, to) => 0,
            double known => known,
        };
        return new Change(measure, from, to, strideSd, dayNoise)
        {
            Published = published,
            Least = Math.Max(least, ofMeans),
        };
    }

    /// <summary>Whether the person had changed detectably since the first day, and has now gone further.</summary>
    private static bool ContinuesARealChange(GaitMeasure measure, TrendPoint first, TrendPoint from, TrendPoint to) =>
        (from.Mean - first.Mean) * Math.Sign(to.Mean - from.Mean) > DetectableChange.Of(measure, first.Mean);

    /// <summary>The squared distances of days from their least-squares line, and their degrees of freedom.</summary>
    private static (double Squares, int Degrees) ScatterOf(TrendPoint[] days)
    {
        if (days.Length < 3)
        {
            return (0, 0);
        }

        double[] x = [.. days.Select(day => (day.FirstDay - days[0].FirstDay).TotalDays)];
        (double meanX, double meanY) = (x.Average(), days.Average(day => day.Mean));
        (double X, double Y)[] centred = [.. days.Select((day, i) => (x[i] - meanX, day.Mean - meanY))];
        double slope = centred.Sum(day => day.X * day.Y) / centred.Sum(day => day.X * day.X);
        return (centred.Sum(day => Math.Pow(day.Y - (slope * day.X), 2)), days.Length - 2);
    }
}
