using HapticGait.Analysis;
using HapticGait.Analysis.History;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Sensors;

namespace HapticGait.Benchmarks;

/// <summary>
/// Gives history the same real walk four times, and then once more with a faulty sensor. The person has not
/// changed, and their days have no scatter to hide behind, so any verdict comes from the fault.
/// </summary>
internal static class VerdictBenchmark
{
    private const int SoundVisits = 4, FormsOfEach = 2;
    private const double MostFalsePct = 5;

    /// <summary>Whether the target is met.</summary>
    public static bool Run(string recordings)
    {
        (Trial Trial, Sample[] Samples)[] walks =
            [.. FaultTrial.Walks(TrialSet.FoldersIn(recordings).SelectMany(folder => TrialSet.Load(folder).Trials))];
        VisitDigest[] sound = [.. walks.Select(walk => DigestOf(walk.Samples, walk.Trial)!)];
        List<string[]> rows = [];
        double worstPct = 0;
        foreach ((string kind, Func<Sample[], Random, Sample[]> record) in SensorFaults.Kinds)
        {
            Random random = new(rows.Count + 2000);
            Change[][] trials =
            [
                .. from at in Enumerable.Range(0, walks.Length)
                   from form in Enumerable.Range(0, FormsOfEach)
                   select ChangesOf(sound[at], DigestOf(record(walks[at].Samples, random), walks[at].Trial)),
            ];
            double judgedPct = SharePct(change => change.Verdict is Verdict.Better or Verdict.Worse);
            worstPct = Math.Max(worstPct, judgedPct);
            IEnumerable<string> measures = trials.SelectMany(changes => changes).CountBy(change => change.Measure.Name)
                .OrderByDescending(one => one.Value).Take(5).Select(one => $"{one.Key} {one.Value}");
            rows.Add([kind, $"{judgedPct:0.0}", $"{SharePct(_ => true):0.0}", string.Join(", ", measures)]);

            double SharePct(Func<Change, bool> counts) =>
                100.0 * trials.Count(changes => changes.Any(counts)) / trials.Length;
        }

        Results.Table(
            $"{FormsOfEach} forms of each fault in {walks.Length} walks and runs: histories with a verdict, in %",
            ["Fault", "Better or worse", "Any change", "Commonest, with their counts"],
            rows);
        return Results.AtMost("better or worse through a fault, in %", worstPct, MostFalsePct);
    }

    /// <summary>Null if the file is refused.</summary>
    private static VisitDigest? DigestOf(Sample[] samples, Trial trial)
    {
        try
        {
            return VisitDigest.Of(new Visit(FaultTrial.Filed(samples, trial.Placement)));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Change[] ChangesOf(VisitDigest sound, VisitDigest? faulty) => faulty is null
        ? []
        : [.. new GaitHistory(Enumerable.Repeat(sound, SoundVisits).Append(faulty)
            .Select((visit, week) => visit with { Date = new DateTime(2026, 3, 2).AddDays(7 * week) }))
            .Notices(Period.Week)];
}
