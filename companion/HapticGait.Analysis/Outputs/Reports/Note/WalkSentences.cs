using HapticGait.Analysis.History;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static HapticGait.Analysis.Reports.HtmlPage;
using static HapticGait.Analysis.Reports.Prose;

namespace HapticGait.Analysis.Reports;

/// <summary>What the note says of the walking itself: how much, how fast, freezes, and the two legs.</summary>
internal static class WalkSentences
{
    /// <summary>Faster than this is sport, which categories and norms of comfortable walking say nothing of.</summary>
    private const double FastestComfortableMps = 2;

    private static readonly GaitMeasure Speed = GaitMeasure.Of(Measure.SpeedMps);

    /// <summary>Strides, distance and time are of the same strides, so that they agree.</summary>
    public static string Amount(VisitReview review)
    {
        VisitDigest[] passes = review.Passes;
        (int strides, int bouts) = (passes.Sum(pass => pass.Strides), passes.Sum(pass => pass.Bouts));
        if (strides == 0)
        {
            string hint = review.Walk.Freezes > 0 ? "" : " If there was some, check where the sensor was strapped on.";
            return review.Compared.Strides > 0 ? "" : $"No walking was found.{hint}";
        }

        string far = passes.All(pass => pass.WalkedM is not null || pass.Strides == 0)
            ? $", about {Number(passes.Sum(pass => pass.WalkedM))} m,"
            : "";

        // To say that a race walker ran would be to rule on the walk.
        string verb = IsRun(review) ? "Took" : "Walked";
        string recorded = Duration(passes.Sum(pass => pass.DurationS));
        return Join(
            $"{verb} {Count(strides, "stride")}{far} in {Duration(passes.Sum(pass => pass.WalkingS))}"
            + (bouts > 1 ? $", in {Number(bouts)} stretches." : "."),
            passes.Length > 1
                ? $"That is {Number(passes.Length)} recordings of this day, {recorded} in all."
                : $"The recording lasted {recorded}.",
            review.Compared.Strides < Pool.FewestShown ? "Too few strides were straight and level to measure." : "");
    }

    /// <summary>The usual speed against the categories and norms. A walk test's own speed goes before it.</summary>
    public static string UsualSpeed(VisitReview review)
    {
        bool isCued = review.Uncued.Strides < NoiseRule.FewestStrides && review.Cued.Strides > review.Uncued.Strides;
        if ((isCued ? review.Cued : review.Uncued)[Speed] is not { N: >= Pool.FewestShown } speed
            || review.Walk.Test is { Problem: null })
        {
            return "";
        }

        string kind = isCued ? "with feedback" : review.UncuedName;
        string which = review.Cued.Strides == 0 ? "" : $" {kind}";
        string said = $"Steady speed{which} was {Speed.Format(speed.Mean)}";
        bool wasTested = review.Passes.Any(pass => pass.Test is { Problem: null });
        return speed.N < NoiseRule.FewestStrides
            ? $"{said}, from only {Count(speed.N, "stride")}."
            : Join($"{said}.", review.Walk.Effort is null && !wasTested && !IsRun(review) ? Standing(review, speed.Mean) : "");
    }

    public static string Standing(VisitReview review, double speedMps)
    {
        VisitDetails details = review.Walk.Details;
        string norm = review.Date?.Year - details.BirthYear is int age
            && SpeedNorms.Of(details.Sex, age) is var (meanMps, group)
            ? $", and {Number(100 * speedMps / meanMps)}% of the mean of healthy {group} ({Speed.Format(meanMps)})"
            : "";
        return speedMps > FastestComfortableMps ? "" : $"That is the speed of {SpeedNorms.CategoryOf(speedMps)}{norm}.";
    }

    public static string Freezes(VisitReview review)
    {
        if (FreezeTotals.Of(review.Passes) is not FreezeTotals now)
        {
            return "";
        }

        string found = now.Count switch
        {
            0 => $"No freeze was detected in {Duration(now.RecordedS)}.",
            1 => $"{Share(now)}, in one freeze.",
            _ => $"{Share(now)}, in {Number(now.Count)} freezes. The longest lasted {Duration(now.LongestS)}.",
        };
        var lastDay = review.EarlierDays.Where(one => one.Frozen is not null && one.Effort == review.Walk.Effort)
            .GroupBy(one => one.Date?.Date).LastOrDefault();
        if (lastDay is null || FreezeTotals.Of(lastDay.Where(lastDay.Last().HasSameSupportAs)) is not FreezeTotals then)
        {
            return found;
        }

        string cues = (lastDay.Last().IsSimulated, review.Walk.IsSimulated) switch
        {
            (true, false) => ", without cues",
            (false, true) => ", with cues",
            _ => "",
        };
        string before = then.Count == 0
            ? $"none was detected in {Duration(then.RecordedS)}"
            : $"it was {Percent(then.SharePct)} of {Duration(then.RecordedS)}, "
                + $"and the longest {Duration(then.LongestS)}";
        string aid = now.Count + then.Count == 0 ? "" : OtherSupport(lastDay.Last(), review.Walk);
        return Join(found, $"On {Day(lastDay.Last())}{cues}, {before}.", aid);

        static string Share(FreezeTotals all) =>
            $"Frozen for {Percent(all.SharePct)} of the time ({Duration(all.FrozenS)} of {Duration(all.RecordedS)})";

        static string Percent(double pct) => $"{Number(pct, pct < 1 ? "0.0" : "0")}%";
    }

    /// <summary>Which leg is worse, and how. Empty with one sensor.</summary>
    public static string Legs(VisitDigest walk)
    {
        if (walk.Legs is not { } all || walk.Strides == 0)
        {
            return "";
        }

        // A long step may be either leg's doing, so it decides only where nothing else does.
        LegDifference[] clear = [.. all.Where(one => one.Worse != Leg.Unknown)];
        Leg[] pointedAt = [.. clear.Where(one => clear.Length == 1 || !MeasureOf(one).Row!.OfSteps)
            .Select(one => one.Worse).Distinct()];
        if (pointedAt is [Leg worse])
        {
            bool isUnexpected = (walk.Details.AffectedSide, worse) is (Side.Left, Leg.Right) or (Side.Right, Leg.Left);
            return Join(
            [
                $"The {NameOf(worse)} leg does worse: it {Listed(clear.Where(one => one.Worse == worse).Select(How))}.",
                .. clear.Where(one => one.Worse != worse).Select(one => $"The {NameOf(one.Worse)} {How(one)}."),
                isUnexpected ? "The other side is recorded as affected, so check which sensor was on which leg." : "",
            ]);
        }

        if (clear.Length > 0)
        {
            IEnumerable<string> each =
                clear.GroupBy(one => one.Worse).Select(leg => $"the {NameOf(leg.Key)} {Listed(leg.Select(How))}");
            return $"The legs differ, but neither is worse throughout: {string.Join("; ", each)}.";
        }

        IEnumerable<string> alike = all.Select(one => MeasureOf(one).Label.ToLowerInvariant());
        return all.Length == 0
            ? "There were too few steady strides to compare the legs."
            : $"The legs do not clearly differ in {Listed(alike)}.";
    }

    /// <summary>What the table's figures rest on.</summary>
    public static string Basis(VisitReview review)
    {
        (VisitDigest walk, Pool pool) = (review.Walk, review.Compared);
        string leg = walk.Leg == Leg.Unknown ? "" : $"{NameOf(walk.Leg)} ";
        string place = walk.Placement == Placement.Foot ? "foot" : "shin";
        return Join(
            pool.IsShort
                ? $"Means of {Count(pool.Strides, "stride")}. The walks were short, so their first and last strides "
                    + "count too, and may read slow."
                : $"Means of {Count(pool.Strides, "steady stride")}; turns, stairs, starts and stops are left out.",
            walk.Frozen is [_, ..] ? "Strides within a freeze count." : "",
            walk.Legs is null ? $"The sensor was on the {leg}{place}." : $"The strides are the {leg}{place}'s.",
            (walk.LengthFactor ?? 1) * (walk.LengthScale ?? 1) is not 1 and double scale
                ? $"Lengths and speeds are the sensor's times {Number(scale, "0.00")}, as a marked distance gives."
                : "");
    }

    /// <summary>A foot that is on the ground for under half the stride leaves a flight.</summary>
    private static bool IsRun(VisitReview review) =>
        review.Compared[GaitMeasure.Of(Measure.StancePct)] is { N: >= NoiseRule.FewestStrides, Mean: < 50 }
        && !review.Compared.IsShort;

    private static string NameOf(Leg leg) => leg == Leg.Left ? "left" : "right";

    private static GaitMeasure MeasureOf(LegDifference one) =>
        GaitMeasure.Averaged.First(measure => measure.Name == one.MeasureName);

    private static string How(LegDifference one)
    {
        GaitMeasure measure = MeasureOf(one);
        string sign = measure switch
        {
            _ when measure == GaitMeasure.Of(Measure.StancePct) => "is on the ground for less of the stride",
            _ when measure == GaitMeasure.Of(StepMeasure.StepTimeS) => "takes longer over its step",
            _ => "swings through a smaller angle",
        };
        (double own, double other) = one.Worse == Leg.Left ? (one.Left, one.Right) : (one.Right, one.Left);
        int fewerDecimals = measure.Decimals > 0 ? -1 : 0;
        return $"{sign} ({measure.Format(own, fewerDecimals)} against {measure.Format(other, fewerDecimals)})";
    }
}
