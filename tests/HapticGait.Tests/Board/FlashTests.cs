using System.Text;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Board;
using HapticGait.Board.Storage;
using HapticGait.Core.Feedback;
using HapticGait.Core.Logging;
using HapticGait.Core.Protocol;
using HapticGait.Simulator;
using HapticGait.Simulator.Walking;

namespace HapticGait.Tests.Board;

[TestClass]
public sealed class FlashTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void PowerLostAtEveryByteOfAProfileSwapLeavesTheOldProfileOrTheNew(bool keepsPart)
    {
        VirtualBoard before = new Rig().Board;
        before.Wearable.LoadProfile(Encoding.UTF8.GetBytes(Rig.Vibration));
        byte[] json = Encoding.UTF8.GetBytes(ProfileFile.Shipped("stance-light").Json);
        List<string> names = [];

        for (int bytes = 0; bytes <= json.Length + 8; bytes++)
        {
            VirtualBoard board = new(files: before.Flash.Files);
            board.Flash.CutPowerAfter(bytes, keepsPart);
            board.Wearable.LoadProfile(json);
            board.PowerOn();
            names.Add(board.Wearable.Profiles.Profile.Name);
        }

        Assert.AreEqual("Intermittent vibration", names[..^1].Distinct().Single());
        Assert.AreEqual(ProfileFile.Shipped("stance-light").Profile.Name, names[^1]);
    }

    /// <summary>From the session's number and both headers through a raw block and a journal block.</summary>
    [TestMethod]
    public void PowerLostAtEveryByteOfASessionsWritesLosesNothingWrittenAndAtMostFiveSeconds()
    {
        const string Profile = """{"rules":[{"from":"0%","kind":"phase","output":"motor1","to":"60%"}],"version":1}""";
        WalkPlan plan = new() { DurationS = 20, StandS = 0.2 };
        Core.Sensors.Sample[] walk = [.. new SyntheticWalker(plan).Samples().Take(700)];
        (Rig whole, long total, _) = Cut(int.MaxValue);
        SessionLog all = whole.Log();
        Assert.IsGreaterThan(3, all.Records.Count);

        Parallel.For(0, total, bytes =>
        {
            (Rig rig, _, long cutUs) = Cut(bytes);
            Assert.IsTrue(rig.MotorsOff);
            int samples = 0;
            if (rig.Wearable.Sessions.Count > 0
                && rig.Wearable.Sessions[0].Length(SessionPart.Journal) >= LogHeader.ProfileAt + Profile.Length + 4)
            {
                byte[] kept = rig.Board.ReadLog(1, withRaw: false);
                CollectionAssert.AreEqual(whole.Board.ReadLog(1)[..kept.Length], kept);
                Assert.AreNotEqual(ReplayVerdict.Differed, rig.Log().ToSession().Replay);
                samples = rig.Log().Samples().Count();
            }

            Assert.IsGreaterThanOrEqualTo(all.Samples().Count(sample => sample.TimeUs < cutUs - 5_000_000), samples);
            Assert.AreEqual(Refusal.None, rig.Wearable.Start());
        });

        (Rig Rig, long Written, long CutUs) Cut(long bytes)
        {
            Rig rig = new(json: Profile);
            long before = rig.Board.Flash.BytesWritten;
            rig.Board.Flash.CutPowerAfter(bytes, keepsPart: true);
            rig.Wearable.Start();
            rig.Board.Play(walk);
            while (rig.Board.IsOn && rig.Board.Clock.TrueUs < 5_700_000)
            {
                rig.Board.Step();
            }

            long cutUs = rig.Board.Clock.NowUs - rig.Wearable.SessionStartUs;
            rig.Board.PowerOn();
            return (rig, rig.Board.Flash.BytesWritten - before, cutUs);
        }
    }

    [TestMethod]
    [DataRow("\"intensity\":100", DisplayName = "with pauses between cues")]
    [DataRow("\"pulse\":{\"on_ms\":50,\"off_ms\":50}", DisplayName = "with none")]
    public void WhatIsOlderThanFiveSecondsIsAlwaysInFlash(string pattern)
    {
        string to = pattern.Contains("pulse") ? "99%" : "60%";
        Rig rig = new Rig(json: $$"""
            {"version":1,"rules":[{"kind":"phase","output":"led1","from":"0%","to":"{{to}}",{{pattern}}}]}
            """).Walk(6);
        StoredSession session = rig.Wearable.Session!;
        Dictionary<SessionPart, (int Length, long SealedUs)> last = [];

        for (int step = 0; step < 12_000; step++)
        {
            long beforeUs = rig.Board.Clock.TrueUs;
            rig.Board.Step();
            foreach (SessionPart part in Enum.GetValues<SessionPart>())
            {
                (int length, long sealedUs) = last.GetValueOrDefault(part, (0, beforeUs));
                Assert.IsLessThan(5_000_000, rig.Board.Clock.TrueUs - sealedUs);
                last[part] = (session.Length(part), session.Length(part) == length ? sealedUs : beforeUs);
            }
        }
    }

    [TestMethod]
    public void ThirtyMinutesOfRawSamplesFitAndThenTheJournalGoesOnAlone()
    {
        Rig rig = new Rig().Walk(30 * 60, new WalkPlan { DurationS = 3600 });
        Assert.IsTrue(rig.Wearable.KeepsRawSamples);
        int halfHourBytes = rig.Wearable.Session!.Length(SessionPart.Journal);

        rig.Until(() => !rig.Wearable.KeepsRawSamples, mostS: 600);
        Assert.IsInRange(51, 53, rig.CuesIn(60));

        Assert.IsLessThan(66_000, halfHourBytes);
        Assert.IsGreaterThan(
            16 * halfHourBytes, rig.Wearable.Sessions.FreeBytes + rig.Wearable.Session.Length(SessionPart.Journal));
        Assert.AreEqual(0, rig.Board.Clock.ForcedCollections);
        Session session = rig.Finish(ReplayVerdict.MatchedInPart);
        Assert.AreEqual(Fault.RawFull, session.Faults.Single().Fault);
        Assert.IsGreaterThan(session.Faults[0].TimeUs + 55_000_000, session.Strides[^1].StartUs);
    }

    /// <summary>A race walk with every output in use, which makes a longer journal than usual.</summary>
    [TestMethod]
    public void RawSamplesLeaveRoomForTwoHoursOfAnyJournalAt100Hz()
    {
        IEnumerable<string> rules =
            from output in Names.Outputs
            from pct in (int[])[0, 30, 60]
            select $$"""{ "kind": "phase", "output": "{{output}}", "from": "{{pct}}%", "to": "{{pct + 20}}%" }""";
        string profile = $$"""{ "version": 1, "rules": [{{string.Join(',', rules)}}] }""";
        Rig rig = new(new BoardTraits { InterpreterCost = 0 }, profile);

        rig.Walk(0, FlightScore.Plan(200, 40, 3600)).Until(() => !rig.Wearable.KeepsRawSamples, mostS: 1800);

        int journalBytes = rig.Wearable.Session!.Length(SessionPart.Journal);
        double twoHoursBytes = journalBytes * 7200e6 / (rig.Board.Clock.NowUs - rig.Wearable.SessionStartUs);
        Assert.IsGreaterThan(SessionStore.JournalReserveBytes, twoHoursBytes);
        Assert.IsGreaterThan(twoHoursBytes, rig.Wearable.Sessions.FreeBytes + journalBytes);
    }

    [TestMethod]
    public void OnlyADownloadedSessionGivesWayAndAFullFlashEndsTheSessionCleanly()
    {
        Rig rig = new();
        rig.Board.Flash.Files["s7.j"] = [.. new byte[2_968_000]];
        rig.Board.PowerOn();

        rig.Walk(1, new WalkPlan { DurationS = 3600 }).Until(() => !rig.Wearable.IsRunning, mostS: 1500);

        Assert.IsTrue(rig.Log().IsClosed);
        Assert.AreEqual(Fault.FlashFull, rig.Finish(ReplayVerdict.NoRawSamples).Faults[^1].Fault);
        Assert.AreEqual((Refusal.FlashFull, WearableState.Fault), (rig.Wearable.Start(), rig.Wearable.State));
        Assert.AreEqual(2_968_000, rig.Board.Flash.Length("s7.j"));
        rig.Wearable.Note(Fault.Backlog, 0);
        Assert.AreEqual(Fault.FlashFull, rig.Wearable.LastFault, "What ended the session is still named.");

        rig.Wearable.Sessions.MarkDownloaded(rig.Wearable.Sessions.Find(7)!);
        rig.Board.PowerOn();
        Assert.AreEqual(Refusal.None, rig.Wearable.Start());
        Assert.AreEqual((8, 9), (rig.Wearable.Sessions[0].Id, rig.Wearable.Sessions[1].Id));
    }

    [TestMethod]
    public void AFlashThatIsFullSoonerThanExpectedLosesNothingWritten()
    {
        Rig rig = new();
        rig.Board.Flash.Blocks = 16;

        rig.Walk(1).Until(() => !rig.Wearable.IsRunning, mostS: 280);

        Assert.AreEqual((Fault.FlashFull, WearableState.Fault), (rig.Wearable.LastFault, rig.Wearable.State));
        Session session = rig.Finish(ReplayVerdict.MatchedInPart);
        Assert.AreEqual(Fault.RawFull, session.Faults[0].Fault);
        Assert.IsGreaterThan(60, session.Strides.Count);
    }

    [TestMethod]
    public void ASessionsNumberIsNeverUsedAgainAndARunningOneCannotBeDeleted()
    {
        Rig rig = new Rig().Walk(1);
        StoredSession first = rig.Wearable.Session!;

        Assert.IsFalse(rig.Wearable.Sessions.Delete(first) || rig.Wearable.Sessions.MarkDownloaded(first));
        rig.Wearable.Stop();
        Assert.IsTrue(rig.Wearable.Sessions.Delete(first));
        rig.Board.PowerOn();
        rig.Wearable.Start();

        Assert.AreEqual((1, 2), (rig.Wearable.Sessions.Count, rig.Wearable.Session!.Id));
    }
}
