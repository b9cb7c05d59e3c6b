using HapticGait.Analysis.History;
using HapticGait.Analysis.Sessions;
using static HapticGait.Analysis.Reports.HtmlPage;

namespace HapticGait.Analysis.Reports;

/// <summary>
/// One person's history as a page: what changed, a plot of each measure, and the figures behind them.
/// </summary>
public static class HistoryReport
{
    /// <inheritdoc cref="Write(GaitHistory, TextWriter, Period?)"/>
    public static string ToHtml(GaitHistory history, Period? period = null) =>
        ToText(html => Write(history, html, period));

    /// <param name="history">The person's sessions.</param>
    /// <param name="html">Where the page goes.</param>
    /// <param name="period">One grouping alone, or null for weeks, months, quarters and years behind buttons.</param>
    public static void Write(GaitHistory history, TextWriter html, Period? period = null) =>
        Write(history, html, period, []);

    /// <summary>The same, with warnings of what the history cannot know, such as files that never reached it.</summary>
    internal static void Write(GaitHistory history, TextWriter html, Period? period, string[] warnings)
    {
        Begin(html, "History", history.Person == "" ? "Walking over time" : history.Person);
        bool isSynthetic = history.Counted.Any(visit => visit.IsSynthetic);
        string[] notices = [.. warnings, .. history.Warnings];
        html.Write(Notices(isSynthetic ? [Synthetic, .. notices] : notices));
        if (history.Counted is [var first, ..] and [.., var last])
        {
            html.Write(Tiles(
                ("Visits", Number(history.Counted.DistinctBy(visit => visit.Date?.Date).Count())),
                ("First", DateOf(first.Date?.Date)!),
                ("Latest", DateOf(last.Date?.Date)!), ("Review due", DateOf(history.ReviewDue)!)));
            Period[] periods = period is Period only
                ? [only]
                : [Period.Week, Period.Month, Period.Quarter, Period.Year];
            GaitHistory? cued = history.WithCues ? null : new(history.Counted, like: null, withCues: true);
            Tabs(
                html,
                [.. periods.Select(one => ($"{one}", (Action)(() => html.Write(PeriodPart(history, cued, one)))))],
                Array.IndexOf(periods, history.Fitting));
            html.Write(WalkTests(history));
        }
        else
        {
            html.Write(Muted("There is no session with a date yet."));
        }

        End(html);
    }

    private static string PeriodPart(GaitHistory history, GaitHistory? cued, Period period)
    {
        IReadOnlyList<Trend> trends = history.Trends(period);
        string name = period.ToString().ToLowerInvariant();
        string freezes = TrendChart.Freezes(history.Counted);
        (string[] header, string[][] rows) = ByPeriod(history, period);
        string table =
            Card($"By {name}", "Each figure is the mean of the days, latest first.", Table(header, rows.Reverse()));
        if (trends.Count == 0)
        {
            return Muted("No visit has enough steady strides.") + Figures([freezes]) + table;
        }

        bool hasCued = cued?.Trends(period).Count > 0;
        string which = hasCued ? "In the strides without cues." : "";
        return Card("What changed", which, Changes(history) + Muted(NoiseRule.Text))
            + Card(
                "Over time",
                $"A dot is a day, and the line joins the means by {name}. The grey band is the noise round the {name} "
                + "before the latest.",
                Figures([freezes, .. trends.Select(trend => TrendChart.ToHtml(trend, trend.Latest))]))
            + (hasCued ? Card("With cues", $"The strides with “{cued!.Like!.ProfileName}”.", Changes(cued)) : "")
            + table;

        string Changes(GaitHistory some) => TrendChart.Table(
            [
                "Measure", $"Latest {name}", $"The {name} before", "First", "Noise",
                "Since the one before", "Since the first",
            ],
            some.Trends(period).Select(trend => some.IsUpToDate(trend, period)
                ? RowOf(trend)
                : EarlierRowOf(trend, some.Trends(period))));
    }

    private static string WalkTests(GaitHistory history)
    {
        VisitDigest[][] tests = [.. WalkTestSentences.TestsIn(history.Counted).Reverse()];
        return tests.Length == 0 ? "" : Card(
            "Walk tests",
            "By the marked distance, latest first. They also calibrate the lengths and speeds above.",
            TrendChart.Table(
                ["Test", "Date", "Result", "Walked with"],
                from test in tests
                let day = Prose.Day(test[0])
                let result = WalkTestSentences.ResultOf(test)
                select ((string[])[WalkTestSentences.NameOf(test), day, result, test[0].Details.DescribeSupport()],
                    (Change?[])[])));
    }

    /// <summary>For a measure that the latest period lacks. An earlier verdict would pass for that period's.</summary>
    private static (string[] Cells, Change?[] Verdicts) EarlierRowOf(Trend trend, IReadOnlyList<Trend> all)
    {
        string before = all.SelectMany(one => one.Points).OrderByDescending(point => point.LastDay)
            .Select(point => point.Name).Distinct().ElementAt(1);
        GaitMeasure measure = trend.Measure;
        string then = measure.Number(trend.Points[^1].Name == before ? trend.Points[^1].Mean : double.NaN);
        return ([measure.Heading, Unknown, then, measure.Number(trend.Points[0].Mean), Unknown], [null, null]);
    }

    private static (string[] Cells, Change?[] Verdicts) RowOf(Trend trend)
    {
        GaitMeasure measure = trend.Measure;
        string[] cells =
        [
            measure.Heading,
            measure.Number(trend.Points[^1].Mean),
            measure.Number(trend.Latest?.From.Mean ?? double.NaN),
            measure.Number(trend.Points[0].Mean),
            trend.Latest is null ? Unknown : $"± {measure.Number(trend.Latest.Noise)}",
        ];
        return (cells, [trend.Latest, trend.Overall ?? trend.Latest]);
    }

    /// <summary>Each period's sessions and measures as plain text, earliest first.</summary>
    public static (string[] Header, string[][] Rows) ByPeriod(GaitHistory history, Period period)
    {
        IReadOnlyList<Trend> trends = history.Trends(period);
        var means = trends.Select(trend => trend.Points.ToDictionary(point => point.Name, point => point.Mean))
            .ToArray();
        bool hasFreezes = history.Counted.Any(visit => visit.Frozen is not null);
        string[] header =
        [
            $"{period}", "Sessions", "Walking (min)", .. trends.Select(trend => trend.Measure.Heading),
            .. hasFreezes ? (string[])["Time frozen (%)", "Longest freeze (s)"] : [],
        ];
        return (header, [.. history.Counted.GroupBy(visit => period.NameOf(visit.Date!.Value)).Select(Row)]);

        string[] Row(IGrouping<string, VisitDigest> visits) =>
        [
            visits.Key,
            Number(visits.Count()),
            Number(visits.Sum(visit => visit.WalkingS) / 60, "N1"),
            .. trends.Select((trend, i) => trend.Measure.Number(means[i].GetValueOrDefault(visits.Key, double.NaN))),
            .. hasFreezes ? Freezes(FreezeTotals.Of(visits)) : [],
        ];

        static string[] Freezes(FreezeTotals? totals) => [Number(totals?.SharePct), Number(totals?.LongestS)];
    }
}
