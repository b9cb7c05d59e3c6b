using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Some strides, such as a session's, a bout's or a lap's. Totals count them all. Summaries rest on the steady ones,
/// and on the two-leg steps that end within those.
/// </summary>
public sealed class Stretch
{
    /// <summary>
    /// A log rounds times, so a heel strike may lie this far from the end of the stride that it ends.
    /// </summary>
    private const int SlackUs = 2000;

    /// <summary>
    /// These flaws do not take strides at random: clipping takes the fastest. Where they have emptied a measure in more
    /// than this share of the strides, the rest would pass for a slower walk.
    /// </summary>
    private const SignalFlaws Selective = SignalFlaws.GyroClipped | SignalFlaws.BluntAtPace | SignalFlaws.AccClipped
        | SignalFlaws.Verdicts;
    private const double MostSelectedShare = 0.2;

    private const SignalFlaws Faults = Selective | SignalFlaws.Stuck | SignalFlaws.LowRate | SignalFlaws.GyroOverflowed;

    private static readonly Comparer<SessionStep> ByTime =
        Comparer<SessionStep>.Create((a, b) => a.TimeUs.CompareTo(b.TimeUs));

    private readonly Distribution?[] _measures = new Distribution?[MeasureTable.Strides.Length];

    public Stretch(Session session, IEnumerable<SessionStride>? strides = null)
    {
        Strides = strides is null ? session.Strides : [.. strides];
        Steady = [.. Strides.Where(stride => stride.IsSteady)];
        SteadySteps = session.Steps.Count == 0 ? [] : [.. Steady.SelectMany(stride => StepsIn(stride, session.Steps))];
    }

    public IReadOnlyList<SessionStride> Strides { get; }

    public IReadOnlyList<SessionStride> Steady { get; }

    public IReadOnlyList<SessionStep> SteadySteps { get; }

    public double WalkingS => Strides.Sum(stride => (double)stride[Measure.StrideTimeS]);

    /// <summary>All the strides' lengths, counting an unknown one as the mean; NaN if most are unknown.</summary>
    public double DistanceM => 2 * LengthsM.Count() > Strides.Count && !IsSelected(MeasureTable.Of(Measure.LengthM))
        ? LengthsM.Average() * Strides.Count
        : double.NaN;

    private IEnumerable<double> LengthsM =>
        Strides.Select(stride => (double)stride[Measure.LengthM]).Where(double.IsFinite);

    public Distribution this[Measure measure] =>
        _measures[(int)measure] ??= measure == Measure.StrideTimeCvPct
            ? Variability.Of(Steady)
            : new(IsSelected(MeasureTable.Of(measure)) ? [] : Steady.Select(stride => (double)stride[measure]));

    public Distribution this[StepMeasure measure] =>
        new(IsSelected(MeasureTable.Of(measure)) ? [] : SteadySteps.Select(step => (double)step[measure]));

    /// <summary>
    /// Whether its sensor was faulty for much of it. What the fault leaves is then only a part of the walk, or is timed
    /// differently. Gaps fall at random and spoil only their own strides.
    /// </summary>
    internal bool IsFaulty => Lacks(Strides, Faults, MostSelectedShare);

    /// <summary>Each averaged measure that is known here.</summary>
    public IEnumerable<(GaitMeasure Measure, Distribution Values)> Measures() =>
        from measure in GaitMeasure.Averaged
        let row = measure.Row!
        let values = row.OfSteps ? this[(StepMeasure)row.Index] : this[(Measure)row.Index]
        where values.Count > 0
        select (measure, values);

    internal static long EndUs(SessionStride stride) => stride.StartUs + (long)(stride[Measure.StrideTimeS] * 1e6);

    /// <summary>Whether a flaw has left this measure only in strides that do not stand for the rest.</summary>
    internal static bool IsSelected(IReadOnlyList<SessionStride> strides, MeasureInfo row) =>
        Lacks(strides, row.SpoiledBy & Selective, MostSelectedShare);

    private static bool Lacks(IReadOnlyList<SessionStride> strides, SignalFlaws flaws, double share) =>
        strides.Count(stride => (stride.Flaws & flaws) != SignalFlaws.None) > share * strides.Count;

    private bool IsSelected(MeasureInfo row) => IsSelected(Steady, row);

    private static IEnumerable<SessionStep> StepsIn(SessionStride stride, List<SessionStep> steps)
    {
        int found = steps.BinarySearch(default(SessionStep) with { TimeUs = stride.StartUs + SlackUs }, ByTime);
        for (int i = found >= 0 ? found : ~found; i < steps.Count && steps[i].TimeUs < EndUs(stride) + SlackUs; i++)
        {
            yield return steps[i];
        }
    }
}
