using System.Text;
using HapticGait.Analysis;
using HapticGait.Analysis.History;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Board;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;
using HapticGait.Studio.Devices;
using HapticGait.Studio.Storage;
using HapticGait.Studio.Walking;
using HapticGait.Tests.Board;

namespace HapticGait.Tests.Records;

/// <summary>A faulty signal on its way through Studio, whose notes and history read a log's journal alone.</summary>
[TestClass]
public sealed class FaultyWalkTests
{
    private readonly Store _store = new();

    private static Sample[] Clean => [.. Recording.Open(Repository.Shared("cases", "clean.csv")).Samples()];

    [TestMethod]
    public async Task WhatOnlyTheSamplesShowReachesTheHistoryAndABackup()
    {
        await _store.WithAsync(PhonesLog(Clean, number: 1), "Ana");
        await _store.WithAsync(PhonesLog(SensorFaults.Scaled(Clean, 0.5f), number: 2), "Ana", day: 9);
        Store restored = new();
        await restored.RestoreAsync(_store.Backup());

        foreach (Store store in new[] { _store, restored })
        {
            GaitHistory history = new(store.Library.Reader.DigestsOf(store["Ana"]));
            Assert.IsEmpty(history.Visits[0].Warnings);
            Assert.Contains("times its readings", string.Concat(history.Warnings));
            Assert.IsFalse(history.Visits[1].Measures.ContainsKey("speed_mps"));
            Assert.IsEmpty(history.Notices(Period.Week));
            Visit exported = (await store.Library.Reader.VisitsAsync(store.Library.Sessions.First(), null)).Single();
            CollectionAssert.AreEquivalent(exported.Session.Warnings.ToArray(), history.Visits[1].Warnings.ToArray());
        }
    }

    [TestMethod]
    public async Task AWalkThatWasStoredUnjudgedIsJudgedWhenItIsOpened()
    {
        await _store.WithAsync(PhonesLog(SensorFaults.Scaled(Clean, 0.5f), number: 1), "Ana");
        await _store.Library.ChangeAsync(
            catalog => catalog.Sessions[_store.Walk.Id] = _store.Walk with { Findings = null, DigestFormat = 0 });
        Assert.DoesNotContain("times its readings", _store.Walk.Digest);

        await _store.Library.Filing.JudgeAsync(_store.Walk);

        Assert.Contains("times its readings", _store.Walk.Digest);
    }

    [TestMethod]
    [DataRow("clean.csv", null)]
    [DataRow("phone-log.txt", null)]
    [DataRow("acc-stuck.csv", "stuck")]
    [DataRow("clipped.csv", "clipped")]
    [DataRow("25-hz.csv", "40 Hz")]
    public void AReplayedRecordingWarnsAtSetUpInTheWalkAndInItsLog(string name, string? warning)
    {
        RecordingFile file = RecordingFile.Of(name, File.ReadAllBytes(Repository.Shared("cases", name)));
        OwnRecording recording = OwnRecording.In(name, [file], new()).Single();
        Rig rig = new(json: ProfileFile.Shipped("record-only").Json);
        rig.Wearable.Start();
        rig.Board.Play(recording.Samples);
        rig.Board.Run(20);
        rig.Finish();
        string replayed = recording.Describe(Placement.Shank, beginsUs: 0);
        SessionLog log = SessionLog.Read("log", VirtualMark.AddTo(rig.Board.ReadLog(1), replayed));

        LiveWalk walk = new(log.Profile.Profile) { Replayed = { [0] = replayed } };
        foreach (LogRecord record in log.Records)
        {
            walk.Add(record);
        }

        string[] said =
            [string.Concat(recording.Warnings), walk.SignalWarning ?? "", string.Concat(log.ToSession().Warnings)];
        Array.ForEach(said, text => Assert.IsTrue(warning is null ? text == "" : text.Contains(warning), text));
        Assert.AreEqual(name == "clean.csv", walk.DistanceM > 0);
    }

    [TestMethod]
    public void ARecordingThatIsStuckAlongGravityIsNotBlamedOnItsHeaderAlone()
    {
        using StringWriter text = new();
        IEnumerable<Sample> stuck = new SyntheticWalker(new() { DurationS = 20 }).Samples()
            .Select(sample => sample with { AccXG = 0.1f });
        OwnForm.Write(stuck, Channels.Gyro | Channels.Acc, isSynthetic: true, text);
        RecordingFile file = RecordingFile.Of("stuck.csv", Encoding.UTF8.GetBytes(text.ToString()));

        string said;
        try
        {
            said = string.Concat(OwnRecording.In("stuck.csv", [file], new()).Single().Warnings);
        }
        catch (InputException refusal)
        {
            said = refusal.Message;
        }

        Assert.Contains("was stuck", said);
    }

    [TestMethod]
    public async Task EveryReportAndTheWalkScreenNameTheFaultyLeg()
    {
        PairBench bench = await RaceWalkAsync(isRightStuck: true);
        Visit left = (await _store.Library.Reader.ReadAsync(_store.Walk, withSamples: false)).Open();
        LiveWalk walk = new(bench.Left.Log().Profile.Profile) { HasTwoLegs = true };
        foreach ((LogRecord record, int leg) in bench.Left.Log().Records.Select(record => (record, 0))
            .Concat(bench.Right.Log().Records.Select(record => (record, 1)))
            .Where(one => one.record.TimeMs < 35_000).OrderBy(one => one.record.TimeUs))
        {
            walk.Add(record, leg);
        }

        foreach (string text in Enum.GetValues<ReportView>().Select(view => SessionReport.ToHtml(left, view))
            .Append(walk.SignalWarning!))
        {
            Assert.MatchesRegex("Right leg: [^.]*stuck", text);
            Assert.DoesNotMatchRegex(@"Left leg: |\bRan\b", text);
        }

        Assert.IsTrue(walk.IsWalking);
        Assert.AreEqual((double.NaN, null), (walk.Now(walk.Lead), walk.IsInTarget));
    }

    [TestMethod]
    public async Task ALapThatOneLegMarkedCalibratesBoth()
    {
        await RaceWalkAsync(isRightStuck: false);
        Visit[] legs = await _store.Library.Reader.AsLoggedAsync(_store.Walk);
        List<SessionMark> marks = legs[0].Session.Marks;

        LengthScale scale = KnownDistance.ScaleOf(legs, lap: 2, 1.1 * 4 * (marks[1].TimeUs - marks[0].TimeUs) / 1e6);

        Assert.AreEqual(1.1, scale.Value, 0.03);
    }

    private static byte[] PhonesLog(Sample[] samples, int number)
    {
        List<byte> log = [];
        using HostRunner runner = new(ProfileFile.Shipped("record-only"), new(SourceKind.Phone, "a phone"))
        {
            SessionId = number,
            OnLogBytes = log.AddRange,
        };
        Array.ForEach(samples, sample => runner.Process(sample));
        runner.Finish();
        return [.. log];
    }

    /// <summary>At 4 m/s with no phone, and two presses of the left mark button.</summary>
    private async Task<PairBench> RaceWalkAsync(bool isRightStuck)
    {
        PairBench bench = new();
        bench.Right.Board.Sensor.Misread = (channel, counts) => isRightStuck && channel == 0 ? 300 : counts;
        bench.Run("race-walk-flight-pair", async () =>
        {
            WalkPlan plan = new() { DurationS = 35, RateHz = 200, SpeedMps = 4, CadenceSpm = 200, FlightS = 0.05 };
            Task walking = bench.SessionAsync(withPhone: false, plan);
            foreach (int afterS in (int[])[15, 15])
            {
                await bench.WaitAsync(afterS);
                await bench.Time.PressAsync(bench.Left.Board, Pins.MarkButton, TimeSpan.FromSeconds(0.2));
            }

            await walking;
        });
        await _store.WithAsync(bench.Left.Board.ReadLog(1), "Ana");
        await _store.WithAsync(bench.Right.Board.ReadLog(1), "Ana");
        return bench;
    }
}
