using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Protocol;

namespace HapticGait.Benchmarks;

/// <summary>
/// Whether a long race walk fits the flash: two virtual boards, linked leg to leg, on a synthetic walker whose flight
/// is over the profile's limit.
/// </summary>
internal static class RaceBenchmark
{
    private const int DurationS = 7200, CadenceSpm = 230, FlightMs = 50;

    public static bool Run()
    {
        PairBench bench = new();
        bench.Run(
            "race-walk-flight-pair",
            () => bench.SessionAsync(withPhone: false, FlightScore.Plan(CadenceSpm, FlightMs, DurationS)));
        List<string[]> rows = [];
        int fewestStrides = int.MaxValue;
        foreach (PairBench.Worn leg in new[] { bench.Left, bench.Right })
        {
            SessionLog log = leg.Log();
            Session session = log.ToSession();
            fewestStrides = Math.Min(fewestStrides, session.Strides.Count);
            rows.Add(
            [
                $"{log.Header.Leg}", $"{session.Strides.Count:N0}", $"{session.Cues.Count:N0}",
                $"{leg.Board.Wearable.Sessions[0].Length(SessionPart.Journal) / 1e6:0.00}",
                $"{log.Samples().Last().TimeUs / 6e7:0.0}",
            ]);
        }

        Results.Table(
            $"Two hours of a synthetic race walk, at {CadenceSpm} steps a minute with {FlightMs} ms of flight",
            ["Leg", "Strides", "Cues", "Journal (MB)", "Raw samples (min)"], rows);

        // A journal also fits if strides were missed, or if the session ended early.
        const double Walked = DurationS * CadenceSpm / 120.0;
        return Results.AtMost("strides that a leg did not log (%)", 100 * (1 - (fewestStrides / Walked)), 1);
    }
}
