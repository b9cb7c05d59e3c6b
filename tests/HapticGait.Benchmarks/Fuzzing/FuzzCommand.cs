using System.CommandLine;
using System.Diagnostics;

namespace HapticGait.Benchmarks.Fuzzing;

/// <summary>Runs one case. False if its input was refused as documented; whatever it throws is a finding.</summary>
internal delegate bool FuzzTarget(Mutator mutator);

/// <summary>
/// Feeds our parsers damaged inputs for a time. A case follows from its seed alone, so it can be run again.
/// Checksums and tags are kept valid, and what is accepted must then replay, report and export. A finding is any
/// exception but the documented refusal, or a case that takes 10 s of processor time or allocates 500 MB.
/// </summary>
internal sealed class FuzzCommand : Command
{
    public const string Fixtures = "tests/HapticGait.Tests/Compatibility";

    /// <summary>
    /// Inputs are some tens of kilobytes. The time is the processor's, so a busy machine finds no more.
    /// </summary>
    private const int MostCpuS = 10, MostAllocatedMb = 500;

    private static readonly Dictionary<string, Func<FuzzTarget>> Targets = new()
    {
        ["log"] = () => new LogFuzz().Run,
        ["server"] = () => new ServerFuzz().Run,
        ["client"] = () => new ClientFuzz().Run,
        ["profile"] = () => new ProfileFuzz().Run,
        ["table"] = () => new TableFuzz().Run,
        ["workbook"] = () => WorkbookFuzz.Run,
        ["side"] = () => SideFileFuzz.Run,
        ["backup"] = () => new BackupFuzz().Run,
    };

    public FuzzCommand()
        : base("fuzz", "Feeds the parsers damaged inputs. The exit code is 1 if anything is found.")
    {
        Argument<string[]> names = new("TARGET") { Description = "All if none is named." };
        Option<int> seconds = new("--seconds") { Description = "For each target.", DefaultValueFactory = _ => 60 };
        Option<int> seed = new("--seed") { Description = "The first case's seed.", DefaultValueFactory = _ => 1 };
        Add(names.AcceptOnlyFromAmong([.. Targets.Keys]));
        Add(seconds);
        Add(seed);
        SetAction(parsed => (parsed.GetValue(names) is { Length: > 0 } named ? named : [.. Targets.Keys])
            .Sum(name => Fuzz(name, parsed.GetValue(seed), parsed.GetValue(seconds))) > 0 ? 1 : 0);
    }

    private static int Fuzz(string name, int firstSeed, int seconds)
    {
        FuzzTarget target = Targets[name]();
        HashSet<string> findings = [];
        (int cases, int refused) = (0, 0);
        for (var clock = Stopwatch.StartNew(); cases == 0 || clock.Elapsed.TotalSeconds < seconds; cases++)
        {
            int seed = firstSeed + cases;
            string again = $"fuzz {name} --seed {seed} --seconds 0";
            TimeSpan limit = Environment.CpuUsage.TotalTime + TimeSpan.FromSeconds(MostCpuS);
            Task<bool> run = Task.Run(() => RunCase(target, seed));
            while (Task.WaitAny([run], 100) < 0)
            {
                if (Environment.CpuUsage.TotalTime > limit)
                {
                    // A thread cannot be stopped, so this is the last finding.
                    Console.WriteLine($"{again}\nIt hangs.");
                    Environment.Exit(1);
                }
            }

            refused += run is { IsFaulted: false, Result: false } ? 1 : 0;
            if (run.Exception?.InnerException is Exception error && findings.Add(PlaceOf(error)))
            {
                Console.WriteLine($"{again}\n{error}\n");
            }
        }

        Console.WriteLine($"{name}: {cases:N0} cases, {refused:N0} refused, {findings.Count} findings");
        return findings.Count;
    }

    private static string PlaceOf(Exception error) =>
        $"{error.GetType()}{error.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("HapticGait"))}";

    private static bool RunCase(FuzzTarget target, int seed)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        bool accepted = target(new Mutator(seed));
        long megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) >> 20;
        return megabytes <= MostAllocatedMb
            ? accepted
            : throw new InvalidDataException($"It allocated {megabytes} MB.");
    }
}
