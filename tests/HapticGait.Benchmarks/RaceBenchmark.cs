using System.Text.Json.Nodes;
using HapticGait.Analysis.Profiles;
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
        Worn[] legs = [.. Walk(rateHz: 100), .. Walk(rateHz: 200)];
        Results.Table(
            $"Two hours of a synthetic race walk, at {CadenceSpm} steps a minute with {FlightMs} ms of flight",
            ["Rate (Hz)", "Leg", "Strides", "Cues", "Journal (MB)", "Raw samples (min)"],
            legs.Select(string[] (leg) =>
            [
                $"{leg.RateHz}", leg.Side, $"{leg.Strides:N0}", $"{leg.Cues:N0}", $"{leg.JournalBytes / 1e6:0.00}",
                $"{leg.RawMinutes:0.0}",
            ]));
        return Results.AtMost("sessions that ended early", legs.Count(leg => leg.LastedS < DurationS), 0);
    }

    private static Worn[] Walk(int rateHz)
    {
        JsonNode profile = JsonNode.Parse(ProfileFile.Shipped("race-walk-flight-pair").Json)!;
        profile["rate_hz"] = rateHz;
        PairBench bench = new();
        bench.Run(
            profile.ToJsonString(),
            () => bench.SessionAsync(withPhone: false, FlightScore.Plan(CadenceSpm, FlightMs, DurationS)));
        return
        [
            .. from leg in new[] { bench.Left, bench.Right }
               let log = leg.Log()
               let session = log.ToSession()
               select new Worn(
                   rateHz, $"{log.Header.Leg}", session.Strides.Count, session.Cues.Count,
                   leg.Board.Wearable.Sessions[0].Length(SessionPart.Journal), log.Samples().Last().TimeUs / 6e7,
                   session.Signal.EndUs / 1e6),
        ];
    }

    private sealed record Worn(
        int RateHz, string Side, int Strides, int Cues, int JournalBytes, double RawMinutes, double LastedS);
}
