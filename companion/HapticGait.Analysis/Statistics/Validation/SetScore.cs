namespace HapticGait.Analysis.Validation;

/// <summary>A set's pooled figures.</summary>
/// <param name="Name">The set's folder.</param>
/// <param name="Recordings">How many were scored.</param>
/// <param name="People">How many different subjects they come from.</param>
/// <param name="References">Where their truth comes from.</param>
/// <param name="Sections">Those that the set's references allow.</param>
public sealed record SetScore(
    string Name, int Recordings, int People, IReadOnlyList<string> References, IReadOnlyList<ScoreSection> Sections)
{
    /// <summary>What every display of the figures says beside them.</summary>
    public const string Limits =
        "Timing against a reference derived from another sensor is agreement, not accuracy. The figures hold "
        + "only for the people and activities in these recordings, which may be few; they say nothing of stairs, "
        + "cycling or race walking unless a set has them.";

    /// <summary>Each gives the sections that apply to the runs, or none. A new topic is one more line here.</summary>
    private static readonly Func<IReadOnlyList<TrialRun>, IEnumerable<ScoreSection>>[] Topics =
    [
        EventSections.Of,
        MeasureSections.Of,
        PairSections.Of,
        ActivitySections.Of,
        FreezeSections.Of,
        TerrainSections.Of,
    ];

    private string[] WithoutEvents { get; init; } = [];

    public ScoreSection this[string id] => Sections.Single(section => section.Id == id);

    public static SetScore Of(string name, IReadOnlyList<TrialRun> runs) => new(
        name,
        runs.Count,
        runs.Select(run => run.Trial.Subject).Distinct().Count(),
        [.. runs.Select(run => run.Trial.Reference).Where(reference => reference != "").Distinct()],
        SectionsOf(runs))
    {
        WithoutEvents = [.. runs.Where(run => run.Trial.LacksEvents).Select(run => run.Trial.Id)],
    };

    public string Describe() => $"{Recordings} {(Recordings == 1 ? "recording" : "recordings")} of {People} "
        + $"{(People == 1 ? "person" : "people")}; reference: "
        + $"{string.Join(", ", References.DefaultIfEmpty("not stated")).Replace('_', ' ')}"
        + (Sections.Count == 0 ? "; nothing here is scored against it" : "")
        + (WithoutEvents is [string id, ..]
            ? $"; no events are scored in {WithoutEvents.Length}, for want of a file such as {id}.events.csv"
            : "");

    private static ScoreSection[] SectionsOf(IReadOnlyList<TrialRun> runs)
    {
        ILookup<bool, TrialRun> onWalkway = runs.ToLookup(WalkwaySections.Applies);
        ScoreSection[] usual = [.. Topics.SelectMany(topic => topic([.. onWalkway[false]]))];
        string prefix = usual.Any(section => section.Id is "heel_strike" or "toe_off") ? "walkway_" : "";
        return [.. usual, .. WalkwaySections.Of([.. onWalkway[true]], prefix)];
    }
}
