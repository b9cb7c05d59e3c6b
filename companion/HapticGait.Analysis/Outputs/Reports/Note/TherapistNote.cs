using HapticGait.Analysis.History;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using static HapticGait.Analysis.Reports.HtmlPage;

namespace HapticGait.Analysis.Reports;

/// <summary>One printed page in plain words. It leads with the answer, and the figures behind it follow.</summary>
public static class TherapistNote
{
    /// <summary>More would not fit on the page.</summary>
    private const int MostWarnings = 3, MostDaysDrawn = 12, MostCharactersAtFullSize = 1900;

    private const string Sources =
        "Detectable change: Hosoi 2023 and Kesar 2010, after stroke; 6 minutes: Perera 2006. "
        + "Walking categories are for stroke. Norms: Bohannon and Williams Andrews 2011.";

    private static readonly (GaitMeasure Measure, string Plainly)[] Rows =
    [
        (GaitMeasure.Of(Measure.SpeedMps), "Walking speed"),
        (GaitMeasure.Of(Measure.LengthM), "Stride length (two steps)"),
        (GaitMeasure.Of(Measure.CadenceSpm), "Cadence"),
        (GaitMeasure.Of(Measure.StrideTimeCvPct), "Stride-time variability (less is steadier)"),
        (GaitMeasure.Of(StepMeasure.SymmetryPct), "Step symmetry (100% is even)"),
        (GaitMeasure.Of(Measure.StancePct), "Stance share (of the stride, on the ground)"),
        (GaitMeasure.Of(StepMeasure.DoubleSupportS), "Double support (on both feet, each step)"),
        (GaitMeasure.Of(Measure.StepHeightM), "Step height"),
    ];

    /// <summary>The note as a page of its own.</summary>
    /// <param name="visit">The session that the note is about.</param>
    /// <param name="others">The same person's sessions. Those before it count, and its own day's are pooled.</param>
    /// <param name="html">Where the page goes.</param>
    public static void Write(VisitDigest visit, IEnumerable<VisitDigest> others, TextWriter html) =>
        Write(new VisitReview(visit, Earlier(visit, others)), html);

    internal static void Write(VisitReview review, TextWriter html, params string[] warnings)
    {
        VisitDigest walk = review.Walk;
        Begin(html, "Visit note", walk.Person == "" ? walk.Name : walk.Person);
        html.WriteLine(Muted(Line(DateOf(review.Date), walk.Person == "" ? null : walk.Name, walk.Note)));
        html.Write(Notices(walk.IsSynthetic ? [Synthetic, .. warnings] : warnings));
        WriteBody(review, html);
        End(html);
    }

    internal static void WriteBody(VisitDigest visit, IEnumerable<VisitDigest> others, TextWriter html) =>
        WriteBody(new VisitReview(visit, Earlier(visit, others)), html);

    private static void WriteBody(VisitReview review, TextWriter html)
    {
        VisitDigest walk = review.Walk;
        Change[] changes = Shown(review.History.SinceLastVisit(), review.Walk);
        (string notices, string inShort) = (Notices(WarningsOf(review)), InShort(review, changes));
        bool isLong = notices.Length + inShort.Length + walk.Note.Length > MostCharactersAtFullSize;
        html.WriteLine($"<div class=\"note{(isLong ? " long" : "")}\">{Muted(Recorded(review))}{notices}");
        html.Write(Card("In short", "", inShort));
        string charts = Figures(Charts(review, changes).Where(chart => chart != ""));
        if (review.Compared.Strides >= Pool.FewestShown)
        {
            html.Write(Card("Measures", WalkSentences.Basis(review), charts + Measures(review, changes)));
        }
        else if (WalkChart.ToHtml(walk) != "")
        {
            html.Write(Card("Through the walk", "", charts));
        }

        html.Write(Muted(changes.Length > 0 ? $"{NoiseRule.Text} {Sources}" : Sources));
        html.WriteLine("<p class=\"lines muted\">Remarks and signature</p></div>");
    }

    /// <summary>The usual rows, after the goal's measure if that is none of them.</summary>
    private static (GaitMeasure Measure, string Plainly)[] RowsOf(VisitDigest walk) =>
        walk.Goal is { IsAimedAt: true } goal && goal.Measured() is var aim && Rows.All(row => row.Measure != aim)
            ? [(aim, aim.Label), .. Rows]
            : Rows;

    private static Change[] Shown(IEnumerable<Change> changes, VisitDigest walk) =>
        [.. changes.Where(change => RowsOf(walk).Any(row => row.Measure == change.Measure))];

    private static VisitDigest[] Earlier(VisitDigest visit, IEnumerable<VisitDigest> others) =>
        [.. others.Where(other => other.Date < visit.Date || (other.Date is not null && other.Date == visit.Date
            && string.CompareOrdinal(other.Name, visit.Name) < 0))];

    private static string Recorded(VisitReview review)
    {
        VisitDetails details = review.Walk.Details;
        string side = details.AffectedSide.ToString().ToLowerInvariant();
        return Line(
            details.AffectedSide == Side.Unknown ? null : $"Affected side: {side}",
            details.Aid == "" ? null : $"Aid: {details.Aid}",
            details.Orthosis == "" ? null : $"Orthosis: {details.Orthosis}");
    }

    private static IEnumerable<string> WarningsOf(VisitReview review)
    {
        string[] all = [.. review.Passes.Reverse().SelectMany(pass => pass.Warnings).Distinct()];
        string[] warnings = all.Length > MostWarnings
            ? [.. all[..MostWarnings], "The researcher's view lists further warnings."]
            : all;
        if (review.Walk.IsVirtual)
        {
            yield return review.Walk.ReplayOf is string name
                ? $"The virtual board replayed {name}. Nobody wore it, and no cue was felt."
                : "A practice walk on the virtual board. No cue was felt.";
        }

        if (review.Walk.Device is string device)
        {
            yield return $"Measured by {device} at {review.Walk.DeviceRateHz} Hz, and compared only with such walks.";
        }

        if (warnings.Length > 0)
        {
            yield return Prose.Join(warnings);
        }
    }

    /// <summary>What the walk was for comes first; with no test, goal or freeze, that is the change.</summary>
    private static string InShort(VisitReview review, Change[] changes)
    {
        VisitDigest walk = review.Walk;
        string effect = FeedbackSentences.Effect(walk), freezes = WalkSentences.Freezes(review);
        effect += effect != "" && review.Passes.Length > 1 ? " That is of the last walk alone." : "";
        bool freezesLead = walk.Freezes > 0 || walk.Goal is not { CuesStrides: true };
        string change = ChangeSentences.Of(review, changes, Shown(review.History.SinceFirstVisit(), walk));
        string[] tests = [.. WalkTestSentences.Of(review)];
        string[] paragraphs =
        [
            .. walk.Test is null ? [] : tests,
            walk.IsSimulated ? "" : effect,
            freezesLead ? freezes : "",
            changes.Length > 0 ? change : "",
            .. walk.Test is null ? tests : [],
            WalkSentences.UsualSpeed(review),
            WalkSentences.Legs(walk),
            Prose.Join(WalkSentences.Amount(review), freezesLead ? "" : freezes),
            FeedbackSentences.Dose(walk, review.Passes.Length > 1),
            walk.IsSimulated ? effect : "",
            changes.Length > 0 ? "" : change,
        ];
        return string.Concat(paragraphs.Where(text => text != "")
            .Select((text, i) => i == 0 ? Lead(text) : $"<p>{Escape(text)}</p>\n"));
    }

    private static string Lead(string text)
    {
        int end = $"{text} ".IndexOf(". ", StringComparison.Ordinal) + 1;
        return $"<p class=\"lead\"><strong>{Escape(text[..end])}</strong>{Escape(text[end..])}</p>\n";
    }

    private static string Measures(VisitReview review, Change[] changes)
    {
        bool hasBoth = Math.Min(review.Uncued.Strides, review.Cued.Strides) >= Pool.FewestShown;
        string uncued = char.ToUpperInvariant(review.UncuedName[0]) + review.UncuedName[1..];
        (string Heading, bool WithCues)[] columns = hasBoth
            ? [(uncued, false), ("With feedback", true)]
            : [(review.History.WithCues ? "With feedback" : "This visit", review.History.WithCues)];
        TrendPoint? lastDay = changes.Length == 0 ? null : ChangeSentences.LastDay(changes);
        string which = review.History.WithCues ? ", with feedback" : ", without cues";
        string[] compared =
            lastDay is null ? [] : [lastDay.Name + (hasBoth ? which : ""), "Change", "Noise", "Verdict"];
        return TrendChart.Table(
            ["Measure", .. columns.Select(column => column.Heading), .. compared],
            from row in RowsOf(review.Walk)
            let means = columns.Select(column => review.MeanOf(row.Measure, column.WithCues)).ToArray()
            where means.Any(double.IsFinite)
            let change = changes.FirstOrDefault(change => change.Measure == row.Measure)
            select (
                (string[])[row.Plainly, .. means.Select(mean => row.Measure.Format(mean)), .. Against(change, lastDay)],
                lastDay is null ? [] : (Change?[])[change]));
    }

    private static string[] Against(Change? change, TrendPoint? lastDay)
    {
        if (change is null)
        {
            return lastDay is null ? [] : [Unknown, Unknown, Unknown];
        }

        string otherDay = change.From.Name == lastDay?.Name ? "" : $" ({change.From.Name})";
        return
        [
            change.Measure.Format(change.From.Mean) + otherDay,
            change.Measure.Difference(change.From.Mean, change.To.Mean),
            $"± {change.Measure.Number(change.Noise)}",
        ];
    }

    private static IEnumerable<string> Charts(VisitReview review, Change[] changes)
    {
        yield return WalkChart.ToHtml(review.Walk);
        string freezes = TrendChart.Freezes(review.History.Counted, MostDaysDrawn);
        yield return freezes;
        string? goal = review.Walk.Goal is { Targets: [_, ..] } aimed ? aimed.MeasureName : null;
        foreach (Trend trend in review.History.Trends(Period.Day).Where(trend => trend.Days.Count > 1)
            .OrderBy(trend => trend.Measure.Name != goal).Take(freezes == "" ? 2 : 1))
        {
            yield return TrendChart.ToHtml(
                trend, changes.FirstOrDefault(change => change.Measure == trend.Measure), MostDaysDrawn);
        }
    }
}
