using System.Text.Json;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Logs;
using HapticGait.Cli;
using HapticGait.Core.Feedback;
using HapticGait.Core.Sensors;
using HapticGait.Simulator;
using HapticGait.Simulator.Radio;

namespace HapticGait.Tests.Compatibility;

/// <summary>A wearable's files as each release left them. Their owner's secret is all zeros.</summary>
[TestClass]
public sealed class FlashFixtureTests
{
    [TestMethod]
    [DataRow("0.1.0", 392, 3, 1075)]
    [DataRow("0.2.0", 391, 2, 984)]
    public void AnUpdatedWearableKeepsItsOwnerSettingsAndSession(string release, int bias, int strides, int samples)
    {
        VirtualBoard board = BoardOf(release);
        Assert.AreEqual(bias, board.Wearable.Calibrator.Current.Values[0]);
        Assert.AreEqual(35, board.Wearable.Perception.Of(Output.Motor2));
        SessionLog log = SessionLog.Read("log", board.ReadLog(1));
        Assert.HasCount(strides, log.ToSession().Strides);
        Assert.HasCount(samples, log.Samples());

        VirtualTime time = new(DateTimeOffset.UnixEpoch.AddYears(56));
        time.Drive(board);
        time.Run(async () =>
        {
            await using DeviceClient owner = new(new VirtualGattLink(board, time), new byte[32], time);
            await Task.Delay(TimeSpan.FromSeconds(1), time);
            Assert.IsTrue(await owner.StatusAsync() is { Leg: Leg.Right, ProfileName: "Stance light", KeyCount: 1 });
            Assert.AreEqual(1, (await owner.ListAsync()).Single().Number);
            Assert.AreEqual(2, await owner.StartAsync());
        });
    }

    [TestMethod]
    public void TheSettingsThatRelease02AddedMeanTheSame()
    {
        VirtualBoard board = BoardOf("0.2.0");

        Assert.AreEqual(1020, board.Wearable.Battery.TrimPerMille);
        Assert.AreEqual((int)Fault.BatteryEmpty, board.Wearable.EndingFault.Code);
        Assert.AreEqual(56, board.Wearable.Load.SessionPct);

        // Its flash was found to hold 688 blocks, of which 4 are used.
        Assert.AreEqual(684 * 4088, board.Wearable.Sessions.FreeBytes);
    }

    private static VirtualBoard BoardOf(string release)
    {
        string json = File.ReadAllText(Fixture.PathOf($"synthetic-{release}-flash.json"));
        return new(null, JsonSerializer.Deserialize<Dictionary<string, byte[]>>(json)!
            .ToDictionary(file => file.Key, file => file.Value.ToList()));
    }
}
