using HapticGait.Analysis.Sessions;
using HapticGait.Research.Statistics;

namespace HapticGait.Research.Effects;

/// <summary>One contrast of one measure, in the measure's unit.</summary>
/// <param name="Measure">What was measured.</param>
/// <param name="Contrast">What was compared.</param>
/// <param name="Role">One of primary, secondary and exploratory.</param>
/// <param name="Observations">One for each participant who has all that it needs.</param>
/// <param name="Difference">The first condition minus the second.</param>
/// <param name="Size">Hedges' g, over the SD of the differences if it is paired, and else of the groups.</param>
internal sealed record Effect(
    GaitMeasure Measure, Contrast Contrast, string Role, IReadOnlyList<Observation> Observations, Estimate Difference,
    double Size)
{
    public const string Primary = "primary", Secondary = "secondary", Exploratory = "exploratory";

    public const string Frail = "With so few participants, an interval can be narrow and p small by chance alone.";

    /// <summary>Why a figure is missing or frail; empty if none is.</summary>
    public string Note => Difference switch
    {
        { Value: double.NaN } when Contrast.IsPaired => "Too few orders to tell the condition from the period.",
        { Value: double.NaN } => "Too few participants in the two groups.",
        { Df: 0 } => "Too few participants for an interval.",
        { HasInterval: false } => "The participants do not vary, so there is no interval.",
        { Df: < 3 } => Frail,
        _ => "",
    };

    /// <summary>Every contrast of every measure that someone has, with the primary measure first.</summary>
    public static IReadOnlyList<Effect> AllOf(StudyData study)
    {
        IReadOnlyList<Contrast> contrasts = Contrasts.Of(study);
        return
        [
            .. from outcome in Enumerable.Range(0, Outcomes.All.Count)
               from contrast in contrasts
               let effect = Of(study, outcome, contrast)
               where effect.Observations.Count > 0 || effect.Role == Primary
               orderby effect.Role == Exploratory
               select effect,
        ];
    }

    /// <param name="study">Its participants' blocks.</param>
    /// <param name="outcome">A place in <see cref="Outcomes.All"/>.</param>
    /// <param name="contrast">One of its design's.</param>
    public static Effect Of(StudyData study, int outcome, Contrast contrast) => Of(
        Outcomes.All[outcome],
        contrast,
        RoleOf(Outcomes.All[outcome].Name == study.Key.Primary, contrast),
        Complete(contrast, study.Analysed.Select(one => contrast.Observe(one, outcome))));

    private static string RoleOf(bool isPrimary, Contrast contrast) => (isPrimary, contrast.IsMain) switch
    {
        (true, true) => Primary,
        (true, false) => Secondary,
        _ => Exploratory,
    };

    /// <summary>A covariate that nobody has, such as a baseline that the plan lacks, is not allowed for.</summary>
    private static Observation[] Complete(Contrast contrast, IEnumerable<Observation> observations)
    {
        Observation[] known = [.. observations.Where(one => contrast.IsPaired
            ? double.IsFinite(one.Value + one.Reference)
            : double.IsFinite(one.Value) || double.IsFinite(one.Reference))];
        int[] columns = [.. Enumerable.Range(0, known.Length == 0 ? 0 : known[0].Covariates.Length)
            .Where(column => known.Any(one => double.IsFinite(one.Covariates[column])))];
        return [.. known.Select(one => one with { Covariates = [.. columns.Select(column => one.Covariates[column])] })
            .Where(one => one.Covariates.All(double.IsFinite))];
    }

    private static Effect Of(GaitMeasure measure, Contrast contrast, string role, Observation[] all)
    {
        double[] ones = [.. all.Select(_ => 1.0)];
        IEnumerable<double[]> covariates = Enumerable.Range(0, all.Length == 0 ? 0 : all[0].Covariates.Length)
            .Select(column => all.Select(one => one.Covariates[column]).ToArray());
        if (contrast.IsPaired)
        {
            Estimate paired = Estimate.Fit([.. all.Select(one => one.Value - one.Reference)], ones, covariates);
            return new(measure, contrast, role, all, paired, paired.Standardised(paired.ResidualSd, paired.Df));
        }

        double[] values = [.. all.Select(one => double.IsFinite(one.Value) ? one.Value : one.Reference)];
        double[] group = [.. all.Select(one => double.IsFinite(one.Value) ? 1.0 : 0)];
        Estimate adjusted = Estimate.Fit(values, group, covariates), plain = Estimate.Fit(values, group, [ones]);
        return new(measure, contrast, role, all, adjusted, adjusted.Standardised(plain.ResidualSd, plain.Df));
    }
}
