using System.Globalization;
using System.Net;
using HapticGait.Analysis.Sessions;
using static System.FormattableString;

namespace HapticGait.Analysis.Reports;

/// <summary>The frame that all reports share: one file, which loads nothing from anywhere.</summary>
internal static class HtmlPage
{
    public const string Unknown = "–";

    public const string Synthetic =
        "Synthetic data. A model made it, not a person, and it shows nothing about accuracy.";

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>A file of <c>Assets</c>, by its name.</summary>
    public static string Asset(string name)
    {
        using StreamReader reader = new(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>
    /// A table whose first column heads its rows. Its cells are plain text unless it is told otherwise.
    /// </summary>
    public static string Table(string[] header, IEnumerable<string[]> rows, bool cellsAreHtml = false) =>
        $"<div class=\"wide\" tabindex=\"0\"><table><thead><tr>{Cells("th", header.Select(Escape))}</tr></thead><tbody>"
        + string.Concat(rows.Select(row => cellsAreHtml ? row : [.. row.Select(Escape)])
            .Select(row => $"<tr>{Cells("th", row[..1])}{Cells("td", row[1..])}</tr>\n"))
        + "</tbody></table></div>";

    /// <summary>A titled box round some HTML, with a line of plain text under the title.</summary>
    public static string Card(string title, string note, string html) =>
        $"<section class=\"card\"><h2>{Escape(title)}</h2>{Muted(note)}{html}</section>\n";

    public static string Muted(string text) => text == "" ? "" : $"<p class=\"muted\">{Escape(text)}</p>";

    public static string Notices(IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => $"<p class=\"notice\">{Escape(text)}</p>\n"));

    /// <summary>Headline figures. One that is not known is left out.</summary>
    public static string Tiles(params (string Label, string Value)[] tiles) => "<dl class=\"tiles\">"
        + string.Concat(tiles.Where(tile => tile.Value != Unknown)
            .Select(tile => $"<div><dt>{Escape(tile.Label)}</dt><dd>{Escape(tile.Value)}</dd></div>"))
        + "</dl>\n";

    /// <summary>Small charts side by side.</summary>
    public static string Figures(IEnumerable<string> charts) => $"<div class=\"figures\">{string.Concat(charts)}</div>";

    public static string Number(double? value, string format = "N0") => value is double known && double.IsFinite(known)
        ? GaitMeasure.WithMinus(known.ToString(format, CultureInfo.InvariantCulture))
        : Unknown;

    /// <summary>Such as 4:07 or 1:04:07.</summary>
    public static string Clock(double seconds) => !double.IsFinite(seconds) ? Unknown : (long)Math.Round(seconds) switch
    {
        < 3600 and long whole => Invariant($"{whole / 60}:{whole % 60:00}"),
        long whole => Invariant($"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}"),
    };

    /// <summary>The parts that are known, with dots between them.</summary>
    public static string Line(params string?[] parts) =>
        string.Join(" · ", parts.Where(part => !string.IsNullOrEmpty(part)));

    public static string? DateOf(DateTime? date) => date switch
    {
        null => null,
        { TimeOfDay.Ticks: 0 } => Invariant($"{date:d MMM yyyy}"),
        _ => Invariant($"{date:d MMM yyyy}, {date:HH:mm}"),
    };

    /// <summary>Parts of a page, one shown and printed at a time. One part alone gets no buttons.</summary>
    public static void Tabs(TextWriter html, IReadOnlyList<(string Name, Action Write)> parts, int first = 0)
    {
        if (parts.Count == 1)
        {
            parts[0].Write();
            return;
        }

        html.WriteLine($"<nav class=\"tabs\" aria-label=\"Views\" data-first=\"{first}\"></nav>");
        foreach ((string name, Action write) in parts)
        {
            html.WriteLine($"<div data-tab=\"{name}\">");
            write();
            html.WriteLine("</div>");
        }

        html.WriteLine($"<script type=\"module\">{Asset("tabs.js")}</script>");
    }

    public static string ToText(Action<TextWriter> write)
    {
        using StringWriter html = new(CultureInfo.InvariantCulture);
        write(html);
        return html.ToString();
    }

    public static void Begin(TextWriter html, string kind, string title, params string[] styles) => html.Write($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        <title>{Escape(title)} · HapticGait</title>
        <style>{string.Concat(styles.Append("report.css").Select(Asset))}</style>
        </head>
        <body>
        <main>
        <p class="kind">HapticGait · {kind}</p>
        <h1>{Escape(title)}</h1>

        """);

    public static void End(TextWriter html) => html.Write("""
        <footer>HapticGait is a research and training tool, not a medical device.</footer>
        </main>
        </body>
        </html>

        """);

    private static string Cells(string tag, IEnumerable<string> cells) =>
        string.Concat(cells.Select(cell => $"<{tag}>{cell}</{tag}>"));
}
