using System.Text.Json.Nodes;
using HapticGait.Analysis;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Cli.Devices;
using HapticGait.Core.Protocol;
using HapticGait.Tests.Commands;

namespace HapticGait.Tests.Bluetooth;

/// <summary>Today's goals on a stand-in for release 0.1.0's firmware, with that release's keys and refusals.</summary>
[TestClass]
public sealed class EarlierFirmwareTests
{
    private static readonly string[] KnownKeys =
    [
        "version", "name", "description", "axis", "placement", "toe_off", "rate_hz", "heel_sensor", "outputs", "safety",
        "rules", "$schema", "style", "sensor_height_cm", "measure_length", "patterns", "blocks", "arms", "seed",
        "baseline_strides",
    ];

    private ProfileFile? _held;

    [TestMethod]
    [DataRow("longer-stride")]
    [DataRow("cadence-band")]
    [DataRow("race-walk-flight-pair")]
    public async Task AGoalThatItShippedWithIsLoadedWithItsRulesAsTheyAre(string name)
    {
        ProfileFile goal = new Wearer(Side.Left, 1.1).Personalise(ProfileFile.Shipped(name));

        Assert.AreSame(await EarlierFirmware.LoadAsync(LoadAsync, goal), _held);
        Assert.AreEqual(1, _held!.Profile.Gait.LengthScale);
        Assert.IsTrue(JsonNode.DeepEquals(JsonNode.Parse(goal.Json)!["rules"], JsonNode.Parse(_held.Json)!["rules"]));
    }

    [TestMethod]
    public async Task ALaterMeasureOrABlindedStudyIsRefusedInPlainWords()
    {
        StudyPlan study = new(ProfileFile.Shipped("sham-study"), "s", participants: 2, seed: 7, StudyDesign.Crossover);
        ProfileFile[] goals = [ProfileFile.Shipped("symmetry"), ProfileFile.Parse(study.Profiles.First().Value)];
        foreach (ProfileFile goal in goals)
        {
            InputException refusal =
                await Assert.ThrowsAsync<InputException>(() => EarlierFirmware.LoadAsync(LoadAsync, goal));
            Assert.StartsWith($"This wearable's firmware is too old for “{goal.Profile.Name}”", refusal.Message);
            Assert.IsNull(_held);
        }
    }

    [TestMethod]
    public async Task ARefusalForAnotherCauseIsNotTakenForOldFirmware()
    {
        int tries = 0;
        await Assert.ThrowsAsync<RefusalException>(() => EarlierFirmware.LoadAsync(
            _ => throw new RefusalException(Outcome.Refused, $"A session is running. Stop it first. ({++tries})"),
            ProfileFile.Shipped("longer-stride")));
        Assert.AreEqual(1, tries);
    }

    [TestMethod]
    [DataRow("longer-stride", "Loaded Take longer strides, without the settings that its old firmware does not know.")]
    [DataRow("record-only", "Loaded Record only.")]
    public async Task DeviceLoadSaysWhetherAShippedGoalLostSettings(string name, string expected)
    {
        (ProfileFile held, string line) = await DeviceCommand.LoadAsync(name, new Wearer(), LoadAsync);

        Assert.AreSame(_held, held);
        Assert.AreEqual(expected, line);
    }

    [TestMethod]
    public async Task DeviceLoadNeverDropsWhatTheUserWroteOrAskedFor()
    {
        using Desk desk = new();
        string own = desk.Write("mine.json", ProfileFile.Shipped("longer-stride").Json);
        (string, Wearer)[] loads =
            [(own, new()), ("longer-stride", new(Side.Left)), ("record-only", new(LengthScale: 1.1))];
        foreach ((string path, Wearer wearer) in loads)
        {
            InputException refusal =
                await Assert.ThrowsAsync<InputException>(() => DeviceCommand.LoadAsync(path, wearer, LoadAsync));
            Assert.StartsWith("This wearable's firmware is too old", refusal.Message);
            Assert.IsNull(_held);
        }
    }

    private Task LoadAsync(ProfileFile goal)
    {
        IEnumerable<string> keys = JsonNode.Parse(goal.Json)!.AsObject().Select(entry => entry.Key);
        if (keys.Except(KnownKeys).FirstOrDefault() is string key)
        {
            throw new RefusalException(Outcome.Refused, $"{key} is not a known key. Did you mean \"description\"?");
        }

        _held = goal.Json.Contains("step_asymmetry_pct")
            ? throw new RefusalException(
                Outcome.Refused, "rules[0].target.measure is \"step_asymmetry_pct\", but there is no such measure.")
            : goal;
        return Task.CompletedTask;
    }
}
