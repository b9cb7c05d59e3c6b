using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static HapticGait.Analysis.Reports.HtmlPage;

namespace HapticGait.Analysis.Reports;

/// <summary>Laps, and cadence, ground time and flight time against pace.</summary>
internal static class CoachView
{
    /// <summary>
    /// Judges seldom see a flight below the first, and nearly always one of the second (Hanley and others, 2019).
    /// </summary>
    public const int SeldomSeenMs = 40, NearlyAlwaysSeenMs = 60;

    private const int MostLaps = 200;

    public static void Write(Visit visit, TextWriter html)
    {
        Stretch all = new(visit.Session);
        html.Write(Notices(visit.WarningsOfLegs(SessionSummary.PlainWarningsOf)));
        if (all.Steady.Count == 0)
        {
            html.Write(Card("Laps", "There were no steady strides, so there is nothing to show.", ""));
            return;
        }

        int boundMs = FlightUncertainty.BoundMs(visit.Placement);
        Distribution flightMs = FlightMs(all);
        html.Write(Tiles(
            ("Time moving", Clock(all.WalkingS)),
            ("Distance", GaitMeasure.Of(Measure.DistanceM).Format(all.DistanceM)),
            ("Pace (min/km)", Clock(1000 / all[Measure.SpeedMps].Mean)),
            ("Steps a minute", Number(all[Measure.CadenceSpm].Mean)),
            ("Ground time (ms)", Number(all[Measure.StanceTimeS].Mean * 1e3)),
            ("Flight time (ms)", flightMs.Count == 0 ? Unknown : $"{Number(flightMs.Mean)} ± {boundMs}")));
        html.Write(LapTable(visit.Session, boundMs));
        html.Write(FlightTrend.ToHtml(visit.Session, all, boundMs));
        html.Write(AgainstPace(visit.Session, all));
        html.Write(Flight(all, boundMs));
    }

    /// <summary>A shuffle's pace has no upper limit, and is not let squeeze all the rest against one edge.</summary>
    public static Scale PaceScale(Distribution paces) => Scale.Clock(
        "Pace (min/km), faster to the right",
        [paces.Percentile(0), Math.Min(paces.Percentile(100), 2 * paces.Median)]).Reversed();

    /// <summary>Between the two feet if both were measured, and else one leg's estimate.</summary>
    private static IEnumerable<double> FlightsMs(Stretch strides) => strides.SteadySteps.Count > 0
        ? strides.SteadySteps.Select(step => step[StepMeasure.FlightS] * 1e3)
        : strides.Steady.Select(stride => stride[Measure.MeanFlightS] * 1e3);

    private static Distribution FlightMs(Stretch strides) => new(FlightsMs(strides));

    /// <summary>Pace, cadence and flight come first, so that a phone shows them with no scrolling.</summary>
    private static string LapTable(Session session, int boundMs)
    {
        Laps laps = Laps.Of(session);
        bool hasTargets = session.Study.Notes.Exists(note => note.Kind == NoteKind.Verdict);
        string[] header =
        [
            "Lap", "Pace (min/km)", "Cadence (steps/min)", $"Flight (ms\u00A0±{boundMs})", "Time", "Distance (m)",
            "Stride (m)", "Ground (ms)", "In target (%)",
        ];
        int columns = header.Length - (hasTargets ? 0 : 1);
        string table = Table(header[..columns], laps.All.Take(MostLaps).Select((lap, i) => Row(lap, i)[..columns]));
        return Card(
            "Laps",
            laps.CutBy + " Pace, cadence and flight are means of the steady strides."
            + (laps.All.Count > MostLaps ? $" The first {MostLaps} of {laps.All.Count} laps are listed." : ""),
            $"<div class=\"laps\">{table}</div>");

        string[] Row(Lap lap, int index) =>
        [
            Line(Number(index + 1), lap.Block?.Name), Clock(lap.PaceSPerKm),
            Number(lap.Strides[Measure.CadenceSpm].Mean), Number(FlightMs(lap.Strides).Mean), Clock(lap.DurationS),
            Number(lap.Strides.DistanceM), Number(lap.Strides[Measure.LengthM].Mean, "0.00"),
            Number(lap.Strides[Measure.StanceTimeS].Mean * 1e3), Number(InTargetPct(session.Study, lap)),
        ];
    }

    /// <summary>Every rule is judged throughout, but a repeat is held only to those that it runs.</summary>
    private static double InTargetPct(StudyRecord study, Lap lap)
    {
        Arm? arm = lap.Block is null ? null : study.Profile!.Blocks[lap.Block.Number - 1].Shown;
        return TimeInTarget.Of(study.Notes.Where(note => note.TimeUs >= lap.StartUs && note.TimeUs < lap.EndUs
            && (arm is null || (study.Profile!.Rules.ElementAtOrDefault(note.Subject) is Rule rule && arm.Runs(rule)))))
            .Pct;
    }

    private static string AgainstPace(Session session, Stretch all)
    {
        Distribution paces = new(all.Steady.Select(Pace).Where(double.IsFinite));

        Scale x = paces.Count > 0 ? PaceScale(paces) : Scale.Clock("Time from the start", all.Steady.Select(Time));
        string squeezed = x.From < paces.Percentile(100) ? " The slowest lie on the left edge." : "";
        return Card(
            paces.Count > 0 ? "Against pace" : "Over time",
            paces.Count > 0
                ? $"A dot is a steady stride.{squeezed}"
                : "This set-up does not measure stride length, so there is no pace. A dot is a steady stride.",
            Figures(
            [
                Plot("Cadence", "steps/min", stride => stride[Measure.CadenceSpm]),
                Plot("Ground time", "ms", stride => stride[Measure.StanceTimeS] * 1e3),
            ]));

        static double Pace(SessionStride stride) => 1000.0 / stride[Measure.SpeedMps];

        double Time(SessionStride stride) => (stride.StartUs - session.Signal.StartUs) / 1e6;

        string Plot(string title, string unit, Func<SessionStride, double> value)
        {
            (double X, double Y)[] points = [.. all.Steady
                .Select(stride => (X: paces.Count > 0 ? Pace(stride) : Time(stride), Y: value(stride)))
                .Where(point => double.IsFinite(point.X + point.Y))];
            Chart chart = new Chart(x, Scale.Over(unit, points.Select(point => point.Y))).Dots(points);
            return points.Length == 0 ? "" : chart.ToHtml(title);
        }
    }

    private static string Flight(Stretch all, int boundMs)
    {
        double[] flightsMs = [.. FlightsMs(all).Where(double.IsFinite)];
        Distribution flights = new(flightsMs);
        bool hasBothLegs = all.SteadySteps.Count > 0;
        string method = hasBothLegs
            ? $"It is measured between the two feet: {Before(Leg.Left)} ms before a left heel strike and "
                + $"{Before(Leg.Right)} ms before a right one, on average."
            : "With one sensor it is half the stride time less the ground time, which assumes that the legs are alike.";
        string how = flights.Count == 0
            ? "This set-up did not measure toe-off, so there is no flight time."
            : $"{method} One step's flight time may be off by up to {boundMs} ms (95%), "
                + $"and part of that does not average out. {FlightUncertainty.Caveat}";
        string chart = flights.Count == 0 ? "" : Histogram();
        return Card("Flight time", "", $"""
            <div class="beside">{chart}<div><p>{Escape(how)}</p>
            <p>For scale: judges seldom see a flight under {SeldomSeenMs} ms, and nearly always one of
            {NearlyAlwaysSeenMs} ms (Hanley and others, 2019).</p>
            <p><strong>This is a training aid. It does not say whether a walk is legal, and it does not measure the
            bent-knee rule.</strong></p></div></div>
            """);

        string Histogram()
        {
            Scale x = Scale.Over("Flight time (ms)", [0, NearlyAlwaysSeenMs + 20, .. flightsMs]);
            return Chart.Histogram(x, flightsMs, 5, hasBothLegs ? "Steps" : "Strides")
                .Upright(SeldomSeenMs, $"{SeldomSeenMs}").Upright(NearlyAlwaysSeenMs, $"{NearlyAlwaysSeenMs}")
                .Range(Math.Max(0, flights.Mean - boundMs), flights.Mean + boundMs)
                .ToHtml($"Mean {Number(flights.Mean)} ms", $"Shaded: its uncertainty, ± {boundMs} ms.");
        }

        string Before(Leg leg) => Number(
            new Distribution(all.SteadySteps.Where(step => step.Leg == leg)
                .Select(step => step[StepMeasure.FlightS] * 1e3)).Mean);
    }
}
