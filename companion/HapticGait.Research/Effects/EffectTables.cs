using HapticGait.Analysis.Exports;

namespace HapticGait.Research.Effects;

/// <summary>A study's results as tables.</summary>
internal static class EffectTables
{
    public static TidyTable Effects(StudyData study, IEnumerable<Effect> effects) =>
        new TableOf<Effect>("effects", "One contrast of one measure.", effects)
            .Text("measure", "Its name, which ends in the unit of the figures.", effect => effect.Measure.Name)
            .Text("contrast", "The two conditions.", effect => effect.Contrast.Name)
            .Whole("n", "The participants who have all that it needs.", effect => effect.Observations.Count)
            .Precise("difference", "The first condition minus the second.", effect => effect.Difference.Value)
            .Precise("ci_low", "The lower end of its 95% interval.", effect => effect.Difference.Low)
            .Precise("ci_high", "The upper end.", effect => effect.Difference.High)
            .Precise("p", "Two-sided, and not corrected for the number of tests.", effect => effect.Difference.P)
            .Precise("effect_size", "Hedges' g.", effect => effect.Size)
            .Text(
                "effect_size_kind",
                "hedges_gz over the SD of paired differences, or hedges_g over the groups' pooled SD.",
                effect => effect.Contrast.IsPaired ? "hedges_gz" : "hedges_g")
            .Whole("df", "The degrees of freedom.", effect => effect.Difference.Df)
            .Text("role", "One of primary, secondary, exploratory.", effect => effect.Role)
            .Flag("synthetic", "a model made the samples, not people", _ => study.IsSynthetic)
            .Flag("simulated", "nobody got the cues", _ => !study.WasWorn)
            .Text("note", "Why a figure is missing or frail.", effect => effect.Note);

    /// <summary>All that the effects rest on, for fitting another model.</summary>
    public static TidyTable Means(StudyData study) =>
        new TableOf<(Participant Who, Slot Slot, string Measure, double Mean)>(
            "means", "One participant's mean of one measure in one block.",
            from one in study.Analysed
            from slot in one.Slots
            from outcome in Outcomes.All.Index()
            let mean = one.Mean(slot, outcome.Index)
            where double.IsFinite(mean)
            select (one, slot, outcome.Item.Name, mean))
        .Text("participant", "The blind code.", row => row.Who.Code)
        .Text("sequence", "Their order of the blinded conditions.", row => row.Who.Sequence)
        .Whole("period", "The place in that order.", row => row.Who.PeriodOf(row.Slot))
        .Whole("block", "The block's number in its profile.", row => row.Slot.Place + 1)
        .Text("condition", "The block's condition.", row => row.Who.ConditionOf(row.Slot))
        .Text("measure", "Its name.", row => row.Measure)
        .Precise("mean", "Its mean.", row => row.Mean)
        .Flag("synthetic", "a model made the samples, not people", _ => study.IsSynthetic);

    public static TidyTable LeftOut(StudyData study) =>
        new TableOf<Remark>("left_out", "A file, block or participant that was not used.", study.LeftOut)
            .Text("participant", "The blind code, if it is known.", remark => remark.Participant)
            .Text("what", "What was left out.", remark => remark.What)
            .Text("why", "The reason.", remark => remark.Why);

    public static TidyTable Warnings(StudyData study) =>
        new TableOf<Remark>("warnings", "What to know of a file or block that was used.", study.Warnings)
            .Text("participant", "The blind code.", remark => remark.Participant)
            .Text("what", "The file or block.", remark => remark.What)
            .Text("warning", "What was wrong.", remark => remark.Why);
}
