using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static System.FormattableString;
using static HapticGait.Analysis.Reports.HtmlPage;

namespace HapticGait.Analysis.Reports;

/// <summary>The signal with its events and cues, every measure, and how the study went.</summary>
internal static class ResearcherView
{
    private const int MostBouts = 40;

    public static void Write(Visit visit, TextWriter html)
    {
        Session session = visit.Session;
        Stretch all = new(session);
        IReadOnlyList<BlockFigures> blocks = BlockFigures.Of(session);
        html.Write(Notices(visit.WarningsOfLegs(SessionSummary.WarningsOf)));
        string cuesLabel = session.Study.ReachedBlindedBlock ? "Cues in open blocks" : "Cues";
        html.Write(Tiles(
            ("Duration", Clock((session.Signal.EndUs - session.Signal.StartUs) / 1e6)),
            ("Strides", Number(all.Strides.Count)),
            ("Steps", Number(all.Strides is [.., var last] ? last[Measure.StepCount] : null)),
            ("Distance", GaitMeasure.Of(Measure.DistanceM).Format(all.DistanceM)),
            ("Steps a minute", Number(all[Measure.CadenceSpm].Mean)),
            (cuesLabel, Number(session.Cues.Count))));
        TimelineSection.Write(session, html);
        if (all.Strides.Count > 0)
        {
            string charts = Figures([Cycle(session, all), .. Courses(session, all, blocks)]);
            html.Write(Card("Strides", Steadiness(all) + WordCounts(all), charts));
            html.Write(Measures(all, session.Study.Profile?.Gait));
        }

        StudySections.Write(session, blocks, html);
        html.Write(TwoLegs(all) + HeelSensor(visit) + Bouts(session) + Source(visit));
    }

    private static string Source(Visit visit)
    {
        string setUp = Line(
            $"Firmware {visit.Firmware}",
            visit.Sensor is { } sensor ? Describe(sensor) : null,
            $"Worn on the {StudyTables.Word(visit.Placement)}",
            visit.Leg == Leg.Unknown ? null : $"{visit.Leg} leg",
            visit.Profile is null ? null : $"Profile SHA-256 {visit.Profile.Hash}");
        return Card("Source", "", Muted($"Read: {visit.Session.Source}") + Muted(setUp));
    }

    private static string Describe(SensorInfo sensor) => Invariant(
        $"{sensor.Name} at {sensor.RateHz} Hz, {sensor.CountsPerDps} counts per °/s and {sensor.CountsPerG} per g");

    private static string Steadiness(Stretch all)
    {
        return $"Summaries rest on the {Number(all.Steady.Count)} steady strides of {Number(all.Strides.Count)}. "
            + $"Left out: {Marked(StrideMarks.First)} first and {Marked(StrideMarks.Last)} last of a bout, "
            + $"{Marked(StrideMarks.Turn)} in a turn, and {Marked(StrideMarks.Stairs)} on stairs."
            + (Marked(StrideMarks.Gap) == "0" ? "" : $" So are {Marked(StrideMarks.Gap)} that the signal mistimed.")
            + (Marked(StrideMarks.Doubled) == "0" ? "" : $" {Marked(StrideMarks.Doubled)} more missed a heel strike.");

        string Marked(StrideMarks mark) => Number(all.Strides.Count(stride => stride.Marks.HasFlag(mark)));
    }

    /// <summary>For each measure whose values are words, how many strides have each word.</summary>
    private static string WordCounts(Stretch all) => string.Concat(
        from measure in GaitMeasure.OfStrides
        where measure.Row!.Words is not null
        let values = all.Strides.Select(stride => measure.ValueIn(stride.Values)).Where(measure.Row!.IsPlausible)
        let counts = values.Order().CountBy(value => measure.Number(value))
        where counts.Any()
        select $" {measure.Label}: {string.Join(", ", counts.Select(word => $"{Number(word.Value)} {word.Key}"))}.");

    private static string Cycle(Session session, Stretch all)
    {
        if (MeanCycle.Of(session) is not MeanCycle cycle || cycle.MeanDps.All(rate => rate == 0))
        {
            return "";
        }

        (double X, double Low, double High)[] band =
            [.. cycle.MeanDps.Zip(cycle.SdDps)
                .Select((at, pct) => ((double)pct, at.First - at.Second, at.First + at.Second))];
        Chart chart = new Chart(
            Scale.Cycle(), Scale.Over("Swing rate (°/s)", band.SelectMany(at => new[] { at.Low, at.High })))
            .Band(band).Line(cycle.MeanDps.Select((rate, pct) => ((double)pct, rate)));
        if (all[Measure.StancePct] is { Count: > 0 } stance)
        {
            chart.Upright(stance.Mean, "toe-off");
        }

        return chart.ToHtml("Mean cycle", Invariant($"± 1 SD, of {cycle.Strides:N0} strides."));
    }

    /// <summary>The usual measures, and those that a rule has as its target, stride by stride.</summary>
    private static IEnumerable<string> Courses(Session session, Stretch all, IReadOnlyList<BlockFigures> blocks)
    {
        IEnumerable<Measure> targets = (session.Study.Profile?.Rules ?? []).Select(rule => rule.Modifiers.Target)
            .Where(target => target is { OfSteps: false }).Select(target => (Measure)target!.Index);
        Measure[] usual =
        [
            Measure.CadenceSpm, Measure.SpeedMps, Measure.LengthM, Measure.StancePct, Measure.PeakSwingDps,
        ];
        foreach (Measure measure in targets.Union(usual))
        {
            GaitMeasure shown = GaitMeasure.Of(measure);
            (double X, double Y)[] points = [.. all.Steady.Where(stride => float.IsFinite(stride[measure]))
                .Select(stride => (Seconds(stride.StartUs), stride[measure] * shown.Factor))];
            Chart chart = new Chart(
                Scale.Clock("Time from the start", [0, Seconds(session.Signal.EndUs)]),
                Scale.Over(shown.Unit, points.Select(point => point.Y))).Dots(points);
            foreach (BlockFigures one in blocks.Where(one => one.Block.Number > 0))
            {
                chart.Upright(Seconds(one.Block.StartUs), Number(one.Block.Number));
                if (one.Measures.FirstOrDefault(figures => figures.Name == shown.Name)?.Mean * shown.Factor
                    is double mean)
                {
                    chart.Line([(Seconds(one.Block.StartUs), mean), (Seconds(one.EndUs), mean)], "orange");
                }
            }

            string caption = blocks[0].Block.Number > 0 ? "Lines are block means." : "";
            yield return points.Length == 0 ? "" : chart.ToHtml(shown.Label, caption);
        }

        double Seconds(long timeUs) => (timeUs - session.Signal.StartUs) / 1e6;
    }

    /// <summary>A sentence for each setting that keeps some of a stride's measures empty.</summary>
    private static string Needs(GaitSettings? gait) => string.Concat(
        from measure in GaitMeasure.OfStrides
        let need = gait is null ? null : MeasureNeeds.Of(measure.Row!, gait)
        where need is not null
        select $" {measure.Label} needs {need}.");

    private static string Measures(Stretch all, GaitSettings? gait) => all.Steady.Count == 0 ? "" : Card(
        "Measures",
        "Of the steady strides. What this set-up cannot measure is not listed." + Needs(gait),
        Table(
            ["Measure", "Mean", "SD", "Median", "5th to 95th percentile", "n"],
            all.Measures().Select(string[] (one) =>
            [
                one.Measure.Heading, one.Measure.Number(one.Values.Mean),
                one.Measure.Number(one.Values.Sd, 1), one.Measure.Number(one.Values.Median),
                RangeOf(one.Measure, one.Values), Number(one.Values.Count),
            ])));

    /// <summary>Variability is one figure for all the strides, so it has no SD and no range.</summary>
    private static string RangeOf(GaitMeasure measure, Distribution values) => double.IsNaN(values.Sd)
        ? Number(null)
        : $"{measure.Number(values.Percentile(5))} to {measure.Number(values.Percentile(95))}";

    private static string TwoLegs(Stretch all) => all.SteadySteps.Count == 0 ? "" : Card(
        "Left and right",
        "Mean ± SD. A step is named after the leg whose heel strike ends it. Step length is an estimate: the stride's "
        + "length, split as the two step times are.",
        Table(
            ["Measure", "Left", "Right"],
            from measure in Enum.GetValues<StepMeasure>()
            let shown = GaitMeasure.Of(measure)
            where shown.Row!.HasMean && all[measure].Count > 0
            select (string[])[shown.Heading, OfLeg(all, measure, Leg.Left), OfLeg(all, measure, Leg.Right)]));

    private static string OfLeg(Stretch all, StepMeasure measure, Leg leg)
    {
        Distribution values = new(all.SteadySteps.Where(step => step.Leg == leg).Select(step => (double)step[measure]));
        GaitMeasure shown = GaitMeasure.Of(measure);
        return $"{shown.Number(values.Mean)} ± {shown.Number(values.Sd)}";
    }

    private static string HeelSensor(Visit visit)
    {
        const string Title = "Heel sensor against the gyro";
        long[] contactsUs = [.. visit.Session.EventsOf(GaitEventKind.HeelContact).Select(found => found.TimeUs)];
        if (contactsUs.Length == 0)
        {
            return "";
        }

        if (visit.Session.Study.Profile?.Gait.HeelSensor == HeelSensorUse.Source)
        {
            return Card(
                Title, "The heel sensor timed the heel strikes. To compare the two, set “Heel sensor” to “Reference”.",
                "");
        }

        var strikes = visit.Session.EventsOf(GaitEventKind.HeelStrike).Select(found => (found.TimeUs, found.RaisedUs));
        EventScore score = EventScore.Match(contactsUs, strikes, long.MinValue / 2, long.MaxValue / 2);
        double[] errorsMs = [.. score.Matches.Select(match => match.ErrorMs)];
        string[] row =
        [
            Number(contactsUs.Length), Number(errorsMs.Length), Number(score.MissedUs.Count),
            Number(score.ExtraUs.Count), Number(score.ErrorMs.Mean, "0.0"), Number(score.ErrorMs.Sd, "0.0"),
        ];
        Scale x = Scale.Over("Gyro − heel sensor (ms)", [-20, 20, .. errorsMs]);
        return Card(
            Title,
            "Each contact takes the nearest heel strike within 150 ms. A positive difference is a later gyro.",
            Table(["Contacts", "Matched", "Sensor alone", "Gyro alone", "Mean difference (ms)", "SD (ms)"], [row])
            + Figures([Chart.Histogram(x, errorsMs, 2, "Strikes").ToHtml("Differences")]));
    }

    private static string Bouts(Session session)
    {
        IGrouping<int, SessionStride>[] bouts = [.. session.Strides.GroupBy(stride => stride.Bout)];
        Measure[] measures = [Measure.CadenceSpm, Measure.LengthM, Measure.SpeedMps];
        string[] header =
        [
            "Bout", "From", "Time", "Strides", "Steady", "Distance (m)",
            .. measures.Select(measure => GaitMeasure.Of(measure).Heading),
        ];
        var longest = bouts.OrderByDescending(bout => bout.Count()).Take(MostBouts).OrderBy(bout => bout.Key);
        string cut = bouts.Length > MostBouts
            ? Invariant($" The {MostBouts} longest of {bouts.Length:N0}; strides.csv has all.")
            : "";
        return bouts.Length == 0
            ? ""
            : Card("Bouts", $"Each walk between two stops.{cut}", Table(header, longest.Select(Row)));

        string[] Row(IGrouping<int, SessionStride> bout)
        {
            Stretch one = new(session, bout);
            return
            [
                Number(bout.Key), Clock((bout.First().StartUs - session.Signal.StartUs) / 1e6), Clock(one.WalkingS),
                Number(one.Strides.Count), Number(one.Steady.Count), Number(one.DistanceM, "N1"),
                .. measures.Select(measure => GaitMeasure.Of(measure).Number(one[measure].Mean)),
            ];
        }
    }
}
