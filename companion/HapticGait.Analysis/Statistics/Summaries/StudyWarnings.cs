using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Studies;

/// <summary>
/// Why a session may not have gone as its profile meant. None of it depends on a blinded block's condition.
/// </summary>
internal static class StudyWarnings
{
    public static IEnumerable<string> Of(Session session)
    {
        StudyRecord study = session.Study;
        if (study.Profile is not Profile profile)
        {
            yield break;
        }

        if (study.ReachedBlindedBlock)
        {
            yield return "Blinded: the cues of the blinded blocks are left out of every count, table and plot. "
                + "So are step height and impact, which a running motor empties. The study's key shows them.";
        }

        if (study.Current is int current)
        {
            yield return $"The session ended in block {study.Blocks[current].Number} of {profile.Blocks.Length}.";
        }

        if (profile.Gait.Leg == Leg.Unknown && profile.Rules.Any(rule => rule.Modifiers.Leg != Leg.Unknown))
        {
            yield return "Rules that are limited to a leg gave no cues: the leg was not set. Set it before the walk "
                + "(on the command line, with --leg).";
        }

        if (profile.Gait.AffectedSide == Leg.Unknown && profile.Rules.Any(rule => rule.Modifiers.OnAffectedLeg))
        {
            yield return "Rules for the affected leg gave no cues: no side was given. Give it before the walk "
                + "(on the command line, with --affected-side).";
        }

        if (session.Withheld.Any(cue => cue.Reason == CueReason.PerceptionUnknown))
        {
            yield return "Cues were withheld: their intensity goes by a perception threshold that was not known. "
                + "Find the faintest buzz first (on the command line, simulate takes --perception).";
        }

        foreach (string warning in profile.Rules.Select(rule => WhySilent(rule, session)).OfType<string>())
        {
            yield return warning;
        }

        int onStairs = session.Strides.Count(stride => stride.Marks.HasFlag(StrideMarks.Stairs));
        if (onStairs > 0 && !profile.CuesOnStairs && profile.Rules.Length > 0)
        {
            yield return $"Cues were withheld on stairs ({onStairs} of {session.Strides.Count} strides). "
                + "To cue there too, switch on “Cue on stairs” in the goal.";
        }

        if (study.Notes.Any(note => note is { Kind: NoteKind.Perception, First: 0 }))
        {
            yield return "A staircase ended with no perception threshold.";
        }

        foreach (string warning in OfBaselines(session))
        {
            yield return warning;
        }

        HashSet<int> judged =
            [.. study.Notes.Where(note => note.Kind == NoteKind.Verdict).Select(note => note.Subject)];
        foreach (Rule rule in profile.Rules.Where(rule => !judged.Contains(rule.Index) && RunsOnThisLeg(rule, profile)))
        {
            if (rule.Modifiers.Target is Band target && session.Strides.Count > 0)
            {
                yield return $"\"{rule.Name}\" judged nothing: {WhyUnjudged(target, session)}.";
            }
        }
    }

    /// <summary>Baselines that drifted, or whose pace was waited for in vain.</summary>
    public static IEnumerable<string> OfBaselines(Session session)
    {
        foreach (SessionBlock block in session.Study.Blocks.Where(block => block.IsBaseline))
        {
            WarmUp warmUp = new(session, block.StartUs, block.EndUs ?? long.MaxValue);
            if (warmUp.Warning($"The baseline in block {block.Number}") is string warning)
            {
                yield return warning;
            }
        }

        if (session.Study.Blocks.Count == 0 && LastPace(session) == PaceState.Overdue)
        {
            yield return "The pace never settled, so the baseline was taken while it was changing. A target that goes "
                + "by it may be too easy or too hard.";
        }

        if (LastPace(session) == PaceState.Waiting && session.Study.Blocks.LastOrDefault()?.IsBaseline != true)
        {
            yield return "The pace was still changing when the walk ended, so what goes by the baseline gave no cues.";
        }
    }

    /// <summary>Null unless the rule lacked its signal or its event in more than a walk's first strides.</summary>
    private static string? WhySilent(Rule rule, Session session)
    {
        int Count(CueReason reason) => session.Withheld.Count(cue => cue.Reason == reason && cue.Rule == rule.Name);
        int notable = session.Strides.Count / 4;
        if (Count(CueReason.NoSignal) is int blind && blind > notable)
        {
            string needs = (rule as SignalRule)?.Signal switch
            {
                LiveSignal.HeelForceN => "The heel sensor showed no load.",
                LiveSignal.ShankAngleDeg => "It needs a sensor on the shank, and a length for the stride before.",
                _ => "It needs a sound gyro.",
            };
            return $"\"{rule.Name}\" did not know its signal in {blind} strides, and gave no cue there. {needs}";
        }

        if (Count(CueReason.NoRoom) is > 0 and int cramped && !session.Study.IsOfBlindedStudy)
        {
            return $"The sham of \"{rule.Name}\" found no room beside the real cue {cramped} times, "
                + "so its dose is less.";
        }

        return Count(CueReason.NoEvent) is int missed && missed > notable
            ? $"\"{rule.Name}\" gave no cue in {missed} strides, as the event that times it did not come."
                + (rule.NeedsOtherLeg ? " It needs a linked wearable on each leg." : "")
            : null;
    }

    private static PaceState? LastPace(Session session) => session.Study.Notes
        .Where(note => note.Kind == NoteKind.Pace).Select(note => (PaceState?)note.Subject).LastOrDefault();

    private static bool RunsOnThisLeg(Rule rule, Profile profile) =>
        rule.Modifiers.Leg == Leg.Unknown || rule.Modifiers.Leg == profile.Gait.Leg;

    private static string NameOf(Band target) => BandWords.NameOf(target.Measure);

    private static bool BeginsAtZero(Measure measure, Session session) => session.Strides
        .Where(stride => stride.IsSteady && float.IsFinite(stride[measure]))
        .TakeWhile(stride => stride[measure] == 0).Count() >= Baseline.FewestValues;

    private static string WhyUnjudged(Band target, Session session) => target switch
    {
        { OfSteps: true } when session.Steps.Count == 0 => $"{NameOf(target)} needs a sensor on each leg",
        _ when MeasureNeeds.Of(target.Measure, session.Study.Profile!.Gait) is string need =>
            $"{NameOf(target)} needs {need}",
        { OfSteps: false } when session.Strides.All(stride => float.IsNaN(stride[(Measure)target.Index])) =>
            $"this set-up did not measure {NameOf(target)}",
        { Relative: true, OfSteps: false, AtLeast: >= 0 } when BeginsAtZero((Measure)target.Index, session) =>
            $"{NameOf(target)} was 0 in the baseline, so no target could be set by it",
        { Relative: true } when LastPace(session) == PaceState.Waiting => "its baseline waited for a settled pace",
        { Relative: true } => "there were no steady strides after those that make the baseline",
        _ => "there were too few steady strides",
    };
}
