using System.Text;
using System.Text.Json.Nodes;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;

namespace HapticGait.Benchmarks.Fuzzing;

/// <summary>Changes, drops and grafts a profile's values, and runs a walk through each one that is accepted.</summary>
internal sealed class ProfileFuzz
{
    private static readonly string[] Odd =
    [
        "null", "true", "[]", "{}", "[[]]", "1e999", "-1e999", "1e-320", "-0", "0.5", "1e5", "4294967297",
        "\"\"", "\"%\"",
        "\"0%\"", "\"100%\"", "\"100% swing+500ms\"", "\"0%-500ms\"", "\"0% baseline\"", "\"999% baseline\"", "\"٣%\"",
        "\"1e9%\"", "\"+ms\"", "\"\\u0000\"", "\"İ</svg>😀\"", "\"2026-01-01T00:00:00Z\"",
        $"\"{new string('9', 400)}%\"", "\"baseline\"", "\"baseline − 9.9 sd\"", "\"baseline - 99999\"",
        "\"measured-toe-off+500ms\"", "\"other-toe-off\"",
    ];

    /// <summary>The keys that neither a shipped profile nor the fixture of version 1 has.</summary>
    private const string LaterKeys = """
        { "version": 1, "heel_sensor": "reference", "baseline_strides": 5, "perception": { "least_pct": 110 },
          "patterns": { "hiss": { "noise_pct": 50 } },
          "rules": [
            { "kind": "signal", "output": "motor1", "signal": "shank_angle_deg", "at_least": -10, "at_most": 20,
              "from": "measured-toe-off", "to": "10%", "shortest_ms": 100, "pattern": "hiss",
              "follow": { "weakest_at": -10, "strongest_at": 20, "least_pct": 30 } },
            { "kind": "threshold", "output": "motor2", "side": "above", "from": "other-toe-off", "to": "40%",
              "target": { "measure": "length_m", "around": "baseline - 1 sd", "within": 0.5 } }],
          "blocks": [{ "condition": "baseline", "strides": 6 }, { "condition": "feedback", "seconds": 6 },
                     { "condition": "sham", "buzz": true, "keep_clear": true, "seconds": 9 }] }
        """;

    private readonly string[] _seeds;
    private readonly (string Key, JsonNode? Value)[] _members;
    private readonly Sample[] _walk = [.. new SyntheticWalker(new WalkPlan { DurationS = 25 }).Samples()];

    public ProfileFuzz()
    {
        string everyKey = ProfileFile.Load($"{FuzzCommand.Fixtures}/v1-profile.json").Json;
        _seeds = [.. ProfileFile.ShippedNames.SelectMany(name =>
            new[] { ProfileFile.Shipped(name).Json, everyKey, LaterKeys })];
        _members =
        [
            .. _seeds.Distinct().SelectMany(seed => Tables(JsonNode.Parse(seed)))
                .SelectMany(table => table.Select(member => (member.Key, member.Value))),
        ];
    }

    public bool Run(Mutator mutator)
    {
        ProfileFile file;
        try
        {
            file = ProfileFile.Read(new MemoryStream(Mutant(mutator)), "fuzz.json");
        }
        catch (ProfileException)
        {
            return false;
        }

        if (ProfileFile.Parse(file.Json).Hash != file.Hash)
        {
            throw new InvalidDataException($"The clean form is not stable: {file.Json}");
        }

        ProfilePicture.Draw(file.Profile);
        Session session = Simulation.Run(_walk, file.Profile, new Script
        {
            Leg = mutator.Pick(Leg.Left, Leg.Right),
            MarksS = [mutator.Below(25)],
            HarderS = [mutator.Below(25)],
            PerceptionPct = mutator.Pick(0, 1, 100),
        });
        Downstream.RequireNoFailure(session);
        Downstream.Write(Visit.Of(session, file));
        return true;
    }

    public byte[] Mutant(Mutator mutator)
    {
        JsonNode profile = JsonNode.Parse(mutator.Pick(_seeds))!;
        mutator.Repeat(() => Change(mutator.Pick<JsonObject>([.. Tables(profile)]), mutator));
        byte[] bytes = (mutator.OneIn(10) ? Encoding.Unicode : Encoding.UTF8).GetBytes(profile.ToJsonString());
        return mutator.OneIn(5) ? mutator.Bytes(bytes) : bytes;
    }

    public static IEnumerable<JsonObject> Tables(JsonNode? node) => node switch
    {
        JsonObject table => table.SelectMany(member => Tables(member.Value)).Prepend(table),
        JsonArray list => list.SelectMany(Tables),
        _ => [],
    };

    private void Change(JsonObject table, Mutator mutator)
    {
        string key = table.Count == 0 || mutator.OneIn(5)
            ? mutator.Pick(_members).Key
            : table.GetAt(mutator.Below(table.Count)).Key;
        mutator.Pick<Action>(
            () => table.Remove(key),
            () => table[key] = mutator.Number(1),
            () => table[key] = JsonNode.Parse(mutator.Pick(Odd)),
            () => table[key] = mutator.Pick(Array.FindAll(_members, member => member.Key == key)).Value?.DeepClone())();
    }
}
