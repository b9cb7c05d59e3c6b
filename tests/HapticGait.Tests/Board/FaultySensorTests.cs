using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Commands;
using HapticGait.Tests.Profiles;

namespace HapticGait.Tests.Board;

/// <summary>A faulty part on the virtual board, and a faulty recording replayed on a sound one.</summary>
[TestClass]
public sealed class FaultySensorTests
{
    [TestMethod]
    [DataRow(0, 0, 0, "stuck on accelerometer x")]
    [DataRow(2, 32767, 32767, "stuck on accelerometer z")]
    [DataRow(4, 300, 300, "stuck on gyro y")]
    [DataRow(0, -3072, 3072, "accelerometer clipped")]
    [DataRow(4, -2050, 2050, "gyro clipped")]
    public void APartThatSticksOrSaturatesGivesAWarningAndNoLengths(int channel, int least, int most, string warning)
    {
        Rig rig = new();
        rig.Board.Sensor.Misread = (which, counts) => which == channel ? Math.Clamp(counts, least, most) : counts;
        rig.Wearable.Start();
        rig.Board.Play(RealWalks.Stroke("stroke05_left").Skip(2000));
        rig.Board.Run(25);
        rig.Finish();

        foreach (Session session in BothWays(rig.Board.ReadLog(1)))
        {
            Assert.Contains(warning, string.Concat(session.Warnings));
            Assert.IsGreaterThan(15, session.Strides.Count);
            Assert.IsEmpty(LengthsM(session));
        }
    }

    [TestMethod]
    [DataRow("clipped", "gyro clipped in all strides", 0)]
    [DataRow("acc-stuck", "stuck on accelerometer z", 0)]
    [DataRow("25-hz", "under 40 Hz", 0)]
    [DataRow("short-gaps", "gaps between samples", 1)]
    [DataRow("acc-swapped", "They were mended", 16)]
    [DataRow("left-handed", "They were mended", 16)]
    public void TheVirtualBoardsLogKeepsTheFlawsOfItsRecording(string name, string warning, int mostLengths)
    {
        using Desk desk = new();
        Session[] replayed = Replay(desk, Repository.Shared("cases", name + ".csv"));
        Session clean = Simulate(RealWalks.Stroke("stroke05_left").Take(2000));

        foreach (Session session in replayed)
        {
            Assert.AreEqual(name + ".csv", session.ReplayOf);
            Assert.Contains(warning, string.Concat(session.Warnings));
            Assert.HasCount(clean.Strides.Count, session.Strides);
            Assert.IsInRange(mostLengths - 2, mostLengths, LengthsM(session).Length);
            Assert.DoesNotContain(
                pair => Math.Abs(pair.First[Measure.LengthM] - pair.Second[Measure.LengthM]) > 0.06,
                session.Strides.Zip(clean.Strides));
        }
    }

    [TestMethod]
    public void TheWholeLogOfAGyroThatReadsHalfNamesItsScale()
    {
        Rig rig = new(json: ProfileFile.Shipped("record-only").Json);
        rig.Board.Sensor.Misread = (channel, counts) => channel >= 3 ? counts / 2 : counts;
        rig.Wearable.Start();
        rig.Board.Play(RealWalks.Stroke("stroke05_left").Skip(2000));
        rig.Board.Run(25);
        rig.Finish();

        Session session = SessionLog.Read("whole", rig.Board.ReadLog(1)).ToSession();

        Assert.Contains("at about 2 times its readings", string.Concat(session.Warnings));
        Assert.IsEmpty(LengthsM(session));
    }

    [TestMethod]
    public void ASoundRecordingsLogHasNoWarning()
    {
        using Desk desk = new();

        Session session = Replay(desk, Repository.Shared("cases", "clean.csv"))[0];

        Assert.IsEmpty(session.Warnings);
        Assert.AreEqual(0.85, LengthsM(session).Order().ElementAt(8), 0.03);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void AGapThatTheVirtualSensorBridgesSpoilsItsStrideOrElseAll(bool startIsKnown)
    {
        Sample[] walk =
            [.. RealWalks.Stroke("stroke05_left").Take(4000).Where((_, index) => index is < 1500 or > 1530)];
        Session simulated = Simulate(walk);
        Rig rig = new(json: ProfileFile.Shipped("record-only").Json);
        rig.Wearable.Start();
        rig.Board.Play(walk);
        rig.Board.Run(40);
        rig.Finish();

        string mark = ReplayedRecording.Describe("gap.csv", simulated, walk, startIsKnown ? 0 : null);
        Session session = SessionLog.Read("log", VirtualMark.AddTo(rig.Board.ReadLog(1), mark)).ToSession();

        Assert.Contains("gaps between samples", string.Concat(session.Warnings));
        Assert.IsTrue(float.IsNaN(session.Strides.Last(stride => stride.StartUs < 15_150_000)[Measure.LengthM]));
        Assert.AreEqual(startIsKnown, LengthsM(session).Length > 15);
        Assert.AreEqual(!startIsKnown, LengthsM(session).Length == 0);
    }

    private static Session Simulate(IEnumerable<Sample> samples) =>
        Simulation.Run(samples, ProfileFile.Shipped("record-only").Profile);

    private static Session[] Replay(Desk desk, string recording)
    {
        string[] state = ["--state", desk.PathOf("board")];
        Assert.AreEqual(0, Desk.Run(["device", "start", "--virtual", recording, .. state]).ExitCode);
        Assert.AreEqual(0, Desk.Run(["device", "pull", "--virtual", "--out", desk.PathOf("logs"), .. state]).ExitCode);
        return BothWays(File.ReadAllBytes(Directory.GetFiles(desk.PathOf("logs"), "*.hglog").Single()));
    }

    /// <summary>From the whole log, and from its journal alone.</summary>
    private static Session[] BothWays(byte[] log) =>
        [SessionLog.Read("whole", log).ToSession(), SessionLog.Read("journal", SessionLog.JournalOf(log)).ToSession()];

    private static float[] LengthsM(Session session) =>
        [.. session.Strides.Select(stride => stride[Measure.LengthM]).Where(float.IsFinite)];
}
