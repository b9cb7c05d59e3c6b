using System.CommandLine;
using System.Reflection;
using HapticGait.Benchmarks;
using HapticGait.Benchmarks.Counting;
using HapticGait.Benchmarks.Fitting;
using HapticGait.Benchmarks.Fuzzing;

Argument<string[]> parts = new("PART")
{
    Description = "The benchmarks to run; all if none is named.",
    Arity = ArgumentArity.ZeroOrMore,
};
Option<string> recordings = new("--recordings")
{
    Description = "A set, or a folder of sets.",
    DefaultValueFactory = _ => "../shared/recordings",
};
Option<string> profile = new("--profile")
{
    Description = "A profile's file or name.",
    DefaultValueFactory = _ => "intermittent-vibration",
};
Option<bool> byMethod = new("--by-method") { Description = "Break the instruction count down by method." };
Option<int[]> hours = new("--hours") { Description = "A further length of recording to time, beside 1 and 24 hours." };

Dictionary<string, Func<ParseResult, bool>> benchmarks = new()
{
    ["core"] = parsed => CoreBenchmark.Run(
        parsed.GetRequiredValue(recordings), parsed.GetRequiredValue(profile), parsed.GetValue(byMethod)),
    ["board"] = parsed => BoardBenchmark.Run(
        parsed.GetRequiredValue(recordings), parsed.GetRequiredValue(profile), parsed.GetValue(byMethod)),
    ["loop"] = parsed => LoopBenchmark.Run(
        parsed.GetRequiredValue(recordings), parsed.GetRequiredValue(profile), parsed.GetValue(byMethod)),
    ["hour"] = parsed => LoopBenchmark.RunHours(parsed.GetRequiredValue(profile)),
    ["shake"] = parsed => ShakeBenchmark.Run(parsed.GetRequiredValue(recordings), parsed.GetRequiredValue(profile)),
    ["signal"] = parsed => SignalBenchmark.Run(parsed.GetRequiredValue(recordings)),
    ["verdicts"] = parsed => VerdictBenchmark.Run(parsed.GetRequiredValue(recordings)),
    ["units"] = parsed => UnitsBenchmark.Run(parsed.GetRequiredValue(recordings)),
    ["desk"] = parsed => DeskBenchmark.Run(parsed.GetRequiredValue(profile), parsed.GetValue(hours) ?? []),
    ["live"] = parsed => LiveBenchmark.Run(parsed.GetRequiredValue(profile)),
    ["pair"] = _ => PairBenchmark.Run(),
    ["race"] = _ => RaceBenchmark.Run(),
    ["radio"] = parsed => RadioBenchmark.Run(
        parsed.GetRequiredValue(recordings), parsed.GetRequiredValue(profile), parsed.GetValue(byMethod)),
    ["history"] = _ => HistoryBenchmark.Run(),
    ["scale"] = _ => ScaleBenchmark.Run(),
};
parts.AcceptOnlyFromAmong([.. benchmarks.Keys]);

RootCommand root = new("Measures what HapticGait costs. The exit code tells whether every target is met.")
{
    parts, recordings, profile, byMethod, hours, new FuzzCommand(),
    new CountsCommand(), new FitCommand(),
};
root.SetAction(parsed =>
{
    var build = Assembly.GetExecutingAssembly().GetCustomAttribute<AssemblyConfigurationAttribute>();
    if (build?.Configuration != "Release")
    {
        Console.Error.WriteLine("Only a Release build gives true figures: add -c Release.");
        return 1;
    }

    string[] names = parsed.GetValue(parts) is { Length: > 0 } named ? named : [.. benchmarks.Keys];
    bool[] met = [.. names.Select(name => Succeeds(name, parsed))];
    return met.Contains(false) ? 1 : 0;
});
return root.Parse(args).Invoke();

bool Succeeds(string name, ParseResult parsed)
{
    try
    {
        return benchmarks[name](parsed);
    }
    catch (Exception error)
    {
        Console.Error.WriteLine($"{name}: {error.Message}");
        return false;
    }
}
