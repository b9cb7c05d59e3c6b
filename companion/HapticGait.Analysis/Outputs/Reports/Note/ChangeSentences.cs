using HapticGait.Analysis.History;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using static HapticGait.Analysis.Reports.Prose;

namespace HapticGait.Analysis.Reports;

/// <summary>What the note says of this visit against the last and the first.</summary>
internal static class ChangeSentences
{
    public static string Of(VisitReview review, Change[] sinceLast, Change[] sinceFirst)
    {
        if (sinceLast.Length == 0)
        {
            return Join(WhyNone(review), OtherAidToday(review));
        }

        TrendPoint lastDay = LastDay(sinceLast);
        VisitDigest[] then = review.SessionsOf(lastDay);
        string strides = review.History.WithCues ? "with the same cues" : review.UncuedName;
        bool anyCued = review.Passes.Concat(then).Any(one => one.Cued is not null);
        string which = review.EarlierDays.Last().Date?.Date == lastDay.LastDay ? "last" : "last comparable";
        Change[] recent = [.. sinceLast.Where(change => change.From.LastDay == lastDay.LastDay)];
        Change[] early = [.. recent.Where(change => change.Verdict == Verdict.TooEarly)];
        string found = Found(recent) is { Length: > 0 } real ? real : "nothing has clearly changed";
        return Join(
            $"Since the {which} visit ({lastDay.Name}){(anyCued ? $", comparing strides {strides}" : "")}, {found}.",
            LostSpeed(review, then),
            review.Passes.All(pass => pass.IsFaulty) ? "With this signal, only cadence is compared." : "",
            OtherSupport(then[0], review.Walk),
            then.Any(one => one.Firmware != review.Walk.Firmware)
                ? "Another version of HapticGait measured that visit, which may explain a small change."
                : "",
            SinceFirst(review, sinceFirst),
            early.Length == 0
                ? ""
                : $"Not yet confirmed, which takes four visits: {string.Join("; ", Moved(early))}.",
            OtherAidToday(review));
    }

    public static TrendPoint LastDay(Change[] changes) =>
        changes.Select(change => change.From).MaxBy(day => day.LastDay)!;

    /// <summary>Without this, "nothing has clearly changed" would seem to speak of speed too.</summary>
    private static string LostSpeed(VisitReview review, VisitDigest[] then)
    {
        GaitMeasure speed = GaitMeasure.Of(Measure.SpeedMps);
        return review.Compared[speed] is null && review.History.PoolOf(then)[speed] is not null
            ? "Speed and stride length could not be measured this time."
            : "";
    }

    private static string Labels(IEnumerable<Change> changes) =>
        Listed(changes.Select(change => change.Measure.Label.ToLowerInvariant()));

    private static IEnumerable<string> Moved(Change[] changes) =>
        changes.GroupBy(change => change.Amount > 0)
            .Select(some => $"{Labels(some)} went {(some.Key ? "up" : "down")}");

    private static string Found(IEnumerable<Change> changes) => string.Join(
        "; ",
        changes.Where(change => change.IsReal).GroupBy(change => change.Verdict).OrderBy(some => some.Key)
            .Select(some => $"{Labels(some)} {(some.Count() > 1 ? "are" : "is")} {some.First().Word}"));

    /// <summary>Only measures with a better direction, to keep it short.</summary>
    private static string SinceFirst(VisitReview review, Change[] changes)
    {
        if (changes.Select(change => change.From).MinBy(day => day.FirstDay) is not TrendPoint firstDay)
        {
            return "";
        }

        VisitDigest first = review.SessionsOf(firstDay)[0];
        string found = Found(changes.Where(change => change.From.Name == firstDay.Name && change.Measure.Better != 0));
        string aid = first.HasSameSupportAs(review.Walk)
            ? ""
            : $", when the aid differed: {first.Details.DescribeSupport()}";
        return found == "" ? "" : $"Since the first ({firstDay.Name}{aid}), {found}.";
    }

    private static string WhyNone(VisitReview review)
    {
        if (!review.EarlierDays.Any())
        {
            return "There is no earlier visit here to compare with.";
        }

        return review.Compared.Strides < NoiseRule.FewestStrides
            ? "There were too few steady strides to compare with the last visit."
            : "No earlier visit has enough steady strides at this pace "
                + $"{(review.History.WithCues ? "with the same cues" : "without cues")} to compare with.";
    }

    private static string OtherAidToday(VisitReview review)
    {
        VisitDigest walk = review.Walk;
        VisitDigest[] others = [.. review.History.Counted.Where(one =>
            one.Date?.Date == walk.Date?.Date && one.Effort == walk.Effort && !one.HasSameSupportAs(walk))];
        GaitMeasure speed = GaitMeasure.Of(Measure.SpeedMps);
        return others is [.., var last] && review.History.PoolOf(others.Where(last.HasSameSupportAs))[speed] is { } then
            ? $"Earlier that day ({last.Details.DescribeSupport()}), speed was {speed.Format(then.Mean)}."
            : "";
    }
}
