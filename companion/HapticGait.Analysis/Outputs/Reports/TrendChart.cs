using HapticGait.Analysis.History;
using static HapticGait.Analysis.Reports.HtmlPage;

namespace HapticGait.Analysis.Reports;

/// <summary>How history is drawn and worded, in its own page and in the therapist's note.</summary>
internal static class TrendChart
{
    /// <summary>A dot for each day, a line through the periods, and the noise round the one before the last.</summary>
    public static string ToHtml(Trend trend, Change? change, int mostDays = int.MaxValue)
    {
        double factor = trend.Measure.Factor;
        DateTime first = trend.Days.TakeLast(mostDays).First().FirstDay;
        (double X, double Y)[] days = [.. trend.Days.TakeLast(mostDays).Select(At)];
        double[] noise = change is null
            ? []
            : [(change.From.Mean - change.Noise) * factor, (change.From.Mean + change.Noise) * factor];
        Scale x = Scale.Dates(first, trend.Days[^1].LastDay);

        // One day alone would get an axis of thousandths.
        double[] room = days is [var only] ? [0.9 * only.Y, 1.1 * only.Y] : [];
        Scale y = Scale.Over("", [.. days.Select(day => day.Y), .. noise.Select(edge => Math.Max(0, edge)), .. room]);
        Chart chart = new(x, y, height: 190);
        if (change is not null)
        {
            chart.Band([(x.From, noise[0], noise[1]), (x.To, noise[0], noise[1])], "grey");
        }

        return chart.Dots(days).Line(trend.Points.Where(point => point.LastDay >= first).Select(At))
            .ToHtml(trend.Measure.Label, $"({trend.Measure.UnitOrRatio}){(change is null ? "" : ". Grey: noise.")}");

        (double X, double Y) At(TrendPoint point) =>
            ((Scale.DayOf(point.FirstDay) + Scale.DayOf(point.LastDay)) / 2, point.Mean * factor);
    }

    /// <summary>Each day's share of time frozen; empty if under two days have one, or nobody ever froze.</summary>
    public static string Freezes(IEnumerable<VisitDigest> visits, int mostDays = int.MaxValue)
    {
        (DateTime Day, double Pct)[] days =
        [
            .. (from day in visits.GroupBy(visit => visit.Date!.Value.Date)
                let totals = FreezeTotals.Of(day)
                where totals is not null
                select (day.Key, totals.SharePct)).TakeLast(mostDays),
        ];
        if (days.Length < 2 || days.All(day => day.Pct == 0))
        {
            return "";
        }

        (double X, double Y)[] points = [.. days.Select(day => (Scale.DayOf(day.Day), day.Pct))];
        Scale y = Scale.Over("", [0, .. days.Select(day => day.Pct)]);
        return new Chart(Scale.Dates(days[0].Day, days[^1].Day), y, height: 190)
            .Dots(points, "orange").Line(points, "orange").ToHtml("Time frozen", "(%)");
    }

    /// <summary>The verdict in words, so that it survives a printer with no colour.</summary>
    public static string Badge(Change? change) =>
        change is null
            ? Unknown
            : $"<span class=\"verdict {change.Verdict.ToString().ToLowerInvariant()}\">{change.Word}</span>";

    /// <summary>
    /// A table of plain cells, each row followed by verdicts. Each cell carries its heading, for a phone shows a row as
    /// a few lines, so that nothing hides beyond a sideways scroll.
    /// </summary>
    public static string Table(string[] header, IEnumerable<(string[] Cells, Change?[] Changes)> rows) =>
        $"<div class=\"{(header.Length > 3 ? "stacked" : "brief")}\">"
        + HtmlPage.Table(
            header,
            rows.Select(row => row.Cells.Select(Escape).Concat(row.Changes.Select(Badge))
                .Select((cell, i) => i == 0 ? cell : $"<span data-label=\"{Escape(header[i])}\">{cell}</span>")
                .ToArray()),
            cellsAreHtml: true)
        + "</div>";
}
