using HapticGait.Analysis.Exports;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using static HapticGait.Analysis.Reports.HtmlPage;

namespace HapticGait.Research.Effects;

/// <summary>A study's results as one page, with its tables, its methods and each figure as files beside it.</summary>
internal sealed class StudyReport(StudyData study, IReadOnlyList<Effect> effects)
{
    public const string PageName = "analysis.html", FigureFolder = "figures";

    private const int MostRemarks = 300;

    private static readonly string[] Colours = ["grey", "blue", "green", "orange", "purple", "gold"];

    private readonly List<ExportFile> _figures = [];

    public static string IntervalOf(Effect effect) => effect.Difference.HasInterval
        ? $"{Figure(effect, effect.Difference.Low)} to {Figure(effect, effect.Difference.High)}"
        : Unknown;

    /// <summary>With enough decimals to show two digits of the interval's width.</summary>
    public static string Figure(Effect effect, double value)
    {
        double width = (effect.Difference.High - effect.Difference.Low) * effect.Measure.Factor;
        double more = effect.Difference.HasInterval ? 1 - Math.Floor(Math.Log10(width)) - effect.Measure.Decimals : 1;
        return effect.Measure.Number(value, (int)Math.Clamp(more, 1, 3));
    }

    public static string POf(Effect effect) =>
        effect.Difference.P < 0.001 ? "< 0.001" : Number(effect.Difference.P, "0.000");

    /// <summary>Whether a file is a figure that an earlier run wrote, and not one of the user's own.</summary>
    public static bool IsFigure(string path) =>
        File.ReadLines(path).FirstOrDefault()?.Contains(Chart.FileMark, StringComparison.Ordinal) == true;

    public IReadOnlyList<ExportFile> Files()
    {
        _figures.Clear();
        string methods = MethodsText.Of(study);
        string page = ToText(html => Write(html, methods));
        return
        [
            CsvExport.File(EffectTables.Effects(study, effects)),
            CsvExport.File(EffectTables.Means(study)),
            CsvExport.File(EffectTables.LeftOut(study)),
            CsvExport.File(EffectTables.Warnings(study)),
            new("methods.txt", text => text.WriteLine(methods)),
            new(PageName, text => text.Write(page)),
            .. _figures,
        ];
    }

    private static string Summary(Effect effect)
    {
        string interval = effect.Difference.HasInterval ? $"95% CI {IntervalOf(effect)}" : effect.Note.TrimEnd('.');
        return $"{Figure(effect, effect.Difference.Value)} {effect.Measure.Unit} ({interval}), "
            + $"n = {effect.Observations.Count}";
    }

    private static string Remarks(List<Remark> remarks) =>
        "<div class=\"prose\">"
        + Table(
            ["Participant", "What", "Why"],
            remarks.Take(MostRemarks).Select(string[] (one) =>
                [one.Participant == "" ? Unknown : one.Participant, one.What, one.Why]))
        + "</div>" + Muted(remarks.Count > MostRemarks ? $"These are the first {MostRemarks} of {remarks.Count}." : "");

    private void Write(TextWriter html, string methods)
    {
        Begin(html, "Study results", study.Key.Study);
        html.Write(Notices(study.IsSynthetic ? [Synthetic] : []));
        html.Write(Notices(study.WasWorn ? [] : [MethodsText.NotWorn]));
        html.Write(Notices(effects.Any(effect => effect.Note == Effect.Frail) ? [Effect.Frail] : []));
        html.Write(Notices(study.Warnings.Count == 0 ? [] : ["Some logs were used with a warning, as listed below."]));
        html.Write(Tiles(
            ("Design", study.Key.Design.ToString()),
            ("Participants analysed", $"{study.Analysed.Count()} of {study.Participants.Count}"),
            ("Logs used", Number(study.SetUps.Count)),
            ("Items left out", Number(study.LeftOut.Count))));
        WriteEffects(html);

        var byCondition = study.Analysed.SelectMany(one => one.Runs.Select(run => (Who: one, Run: run)))
            .GroupBy(row => row.Who.ConditionOf(row.Run.Slot))
            .OrderBy(condition => condition.Key, StringComparer.Ordinal).ToArray();
        html.Write(Cycles(byCondition));
        html.Write(Cues([.. byCondition.Where(condition => Allocation.IsArm(condition.Key))]));
        html.Write(study.LeftOut.Count == 0
            ? Card("Left out", "Nobody and nothing was left out.", "")
            : Card("Left out", "", Remarks(study.LeftOut)));
        html.Write(study.Warnings.Count == 0 ? "" : Card("Used, with a warning", "", Remarks(study.Warnings)));
        html.Write(Card(
            "Methods",
            "Written from the key, the profile and the logs. Add the people, the setting, and who was blind.",
            $"<p>{Escape(methods)}</p>"));
        End(html);
    }

    private void WriteEffects(TextWriter html)
    {
        const string HowToRead = "A dot is a participant. The black bar is the difference with its 95% interval, "
            + "measured from the dashed line.";
        var measures = effects.GroupBy(effect => effect.Measure)
            .ToLookup(measure => measure.Key.Name == study.Key.Primary);
        foreach (var primary in measures[true])
        {
            html.Write(Card($"Primary measure: {primary.Key.Heading}", HowToRead, Measure(primary)));
        }

        bool hasPrimary = measures[true].Any();
        html.Write(Card(
            "Exploratory measures",
            (hasPrimary ? "" : $"The plan named no primary measure. {HowToRead} ")
            + "With this many tests, some p-values will be under 0.05 by chance.",
            string.Concat(measures[false].Select((measure, i) => $"""
                <details{(i == 0 && !hasPrimary ? " open" : "")}><summary><strong>{Escape(measure.Key.Label)}</strong>
                <span class="muted">{Escape($"{measure.First().Contrast.Name}: {Summary(measure.First())}")}</span>
                </summary>{Measure(measure)}</details>
                """))));
    }

    private string Measure(IGrouping<GaitMeasure, Effect> measure) =>
        Table(
            ["Contrast", "n", $"Difference ({measure.Key.UnitOrRatio})", "95% CI", "p", "Hedges' g", "Role"],
            measure.Select(string[] (effect) =>
            [
                effect.Contrast.Name, Number(effect.Observations.Count), Figure(effect, effect.Difference.Value),
                IntervalOf(effect), POf(effect), Number(effect.Size, "0.00"), effect.Role,
            ]))
        + Figures(measure.Where(effect => effect.Observations.Count > 0).Select(effect => Keep(
            $"{measure.Key.Name}-{effect.Contrast.Name}",
            EffectChart.Of(effect),
            effect.Contrast.Name,
            Summary(effect))));

    private string Cycles(IGrouping<string, (Participant Who, BlockRun Run)>[] conditions)
    {
        (string Name, double[] Dps)[] curves =
        [
            .. from condition in conditions
               let people = condition.Where(row => row.Run.CycleDps is not null)
                   .GroupBy(row => row.Who, row => row.Run.CycleDps!).Select(Mean).ToArray()
               where people.Length > 0
               select ($"{condition.Key} (n = {people.Length})", Mean(people)),
        ];
        Scale y = Scale.Over("Swing rate (°/s)", curves.SelectMany(curve => curve.Dps));
        return curves.Length == 0
            ? Card("Mean cycle by condition", "The logs hold no raw samples, so there is none.", "")
            : Card("Mean cycle by condition", "Each participant has the same weight.", Figures(
                curves.Chunk(Colours.Length).Select(Plot)));

        static double[] Mean(IEnumerable<IReadOnlyList<double>> cycles) =>
            [.. Enumerable.Range(0, 101).Select(pct => cycles.Average(cycle => cycle[pct]))];

        string Plot((string Name, double[] Dps)[] some)
        {
            Chart chart = new(Scale.Cycle(), y);
            foreach ((var curve, string colour) in some.Zip(Colours))
            {
                chart.Line(curve.Dps.Select((rate, pct) => ((double)pct, rate)), colour).Key(curve.Name, colour);
            }

            return Keep("mean-cycle", chart, "Mean cycle", "");
        }
    }

    private string Cues(IGrouping<string, (Participant Who, BlockRun Run)>[] conditions)
    {
        var rules =
            (from condition in conditions
             from rule in condition.SelectMany(row => row.Run.Doses).GroupBy(one => one.Rule, one => one.Dose)
             select (Condition: condition.Key, Name: rule.Key, Blocks: (double)condition.Count(), Doses: rule,
                 PhasesPct: rule.SelectMany(dose => dose.PhasesPct).ToArray())).ToArray();
        string table = Table(
            ["Condition", "Rule", "Cues", "Time on (s)", "Dose (s)", "Withheld", "Aimed at", "Phase hit (%)"],
            rules.Select(string[] (rule) =>
            [
                rule.Condition, rule.Name,
                .. new Func<Dose, double>[]
                {
                    dose => dose.Cues, dose => dose.TimeOnS, dose => dose.FullS, dose => dose.Withheld.Values.Sum(),
                }.Select(figure => Number(rule.Doses.Sum(figure) / rule.Blocks, "N1")),
                Aim(rule.Condition, rule.Name), Hit(rule.PhasesPct),
            ]));
        IEnumerable<string> charts = rules.Where(rule => rule.PhasesPct.Length > 0).Select(rule => Keep(
            $"phase-{rule.Condition}-{rule.Name}", Chart.Histogram(Scale.Cycle(), rule.PhasesPct, 2, "Cues"),
            $"{rule.Condition}, {rule.Name}", $"Where {Number(rule.PhasesPct.Length)} cues began."));
        return rules.Length == 0
            ? Card("Dose and timing", "No cue was given or withheld in any block.", "")
            : Card(
                "Dose and timing",
                "Means for one block. Dose is seconds at full strength. The phase is the circular mean ± SD of all "
                + "cues, as they were switched, with the output's lead added.",
                table + Figures(charts));

        static string Hit(double[] phasesPct) => CuePhases.Summarise(phasesPct) is (double mean, >= 0 and double sd)
            ? $"{Number(mean, "0.0")} ± {Number(sd, "0.0")}"
            : Unknown;

        string Aim(string condition, string name) => Allocation.Is(condition, BlockCondition.Sham)
            ? Unknown
            : study.Profile!.Profile.Rules.FirstOrDefault(rule => rule.Name == name)?.Window?.From.Text ?? Unknown;
    }

    /// <summary>Gives a figure for the page, and keeps it as a file with a name of its own.</summary>
    private string Keep(string name, Chart chart, string title, string caption)
    {
        string words = string.Concat(name.Take(100).Select(c => char.IsAsciiLetterOrDigit(c) || c == '_' ? c : ' '));
        string stem = string.Join('-', words.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries));
        string path = Enumerable.InfiniteSequence(1, 1)
            .Select(n => $"{FigureFolder}/{stem}{(n > 1 ? $"-{n}" : "")}.svg")
            .First(free => !_figures.Exists(figure => figure.Path == free));
        string label = (study.IsSynthetic, study.WasWorn) switch
        {
            (true, _) => "Synthetic data: ",
            (_, false) => "Virtual board: ",
            _ => "",
        };
        _figures.Add(new(path, text => text.Write(chart.ToSvg(label + title, caption))));
        return chart.ToHtml(title, caption);
    }
}
