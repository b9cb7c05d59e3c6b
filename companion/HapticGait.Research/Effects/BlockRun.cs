using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;

namespace HapticGait.Research.Effects;

/// <summary>A block in a participant's plan: its day, from 1, and its place in that day's profile, from 0.</summary>
internal readonly record struct Slot(int Day, int Place);

/// <summary>What is kept of one block of one log. It is small, so that a study of any size fits in memory.</summary>
/// <param name="Slot">Which block it is.</param>
/// <param name="Means">In the order of <see cref="Outcomes.All"/>.</param>
/// <param name="CycleDps">The mean cycle; null without raw samples.</param>
/// <param name="Doses">By the rule's name.</param>
internal sealed record BlockRun(
    Slot Slot, double[] Means, IReadOnlyList<double>? CycleDps, IReadOnlyList<(string Rule, Dose Dose)> Doses)
{
    public const int FewestStrides = 5;

    public static BlockRun Of(int day, BlockFigures block, Session session) => new(
        new(day, block.Block.Number - 1),
        Outcomes.Of(block),
        MeanCycle.Of(session, StridesIn(block, session).Where(stride => stride.StartUs >= block.SettledUs))?.MeanDps,
        [.. block.Rules.Where(rule => rule.Dose is { Cues: > 0 } or { Withheld.Count: > 0 })
            .Select(rule => (rule.Name, rule.Dose!))]);

    /// <summary>Why a block cannot stand for its condition; null if it can.</summary>
    public static string? FaultOf(BlockFigures block, Session session)
    {
        StudyBlock plan = session.Study.Profile!.Blocks[block.Block.Number - 1];
        if (block.SteadyStrides < FewestStrides)
        {
            return $"It has {block.SteadyStrides} steady strides, and a mean needs {FewestStrides}.";
        }

        if (block.NeverSettled)
        {
            return "It is a baseline, and the pace was still changing when it ended.";
        }

        Stretch walked = new(session, StridesIn(block, session));
        double share = new[] { block.DurationS / plan.Seconds, (double)walked.Strides.Count / plan.Strides }
            .Append(walked.DistanceM / plan.Metres).Where(double.IsFinite).DefaultIfEmpty().Max();
        return block.Block.EndUs is null && !plan.EndsAtMark && share < 0.5
            ? $"The session ended {100 * share:0}% of the way through it, and it needs half."
            : null;
    }

    private static IEnumerable<SessionStride> StridesIn(BlockFigures block, Session session) =>
        session.Strides.Where(stride => stride.StartUs >= block.Block.StartUs && Stretch.EndUs(stride) <= block.EndUs);
}
