using System.Text.RegularExpressions;
using HapticGait.Analysis.History;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Board;

namespace HapticGait.Tests.Reports;

/// <summary>What the note says of feedback. The figures are worked out by hand from made strides.</summary>
[TestClass]
public sealed class FeedbackNoteTests
{
    /// <summary>
    /// Each phase has 20 steady strides, 0.05 m over and under its mean. So the SD is 0.05 √(20/19) = 0.0513, and the
    /// interval of a difference is ± t(38) × 0.0513 × √(2/20) = ± 0.033.
    /// </summary>
    [TestMethod]
    [DataRow(1.2, 1.2, "With feedback, stride length rose, as the goal asks: 1.00 m before and 1.20 m with it "
        + "(+0.20, 95% interval +0.17 to +0.23). That lasted: afterwards it was 1.20 m (against before, +0.20, ")]
    [DataRow(1.2, 1.1, "Part of that lasted: afterwards it was 1.10 m (against before, +0.10, 95% interval +0.07 to")]
    [DataRow(1.2, 1.0, "That did not last: afterwards it was 1.00 m (against before, 0.00, "
        + "95% interval −0.03 to +0.03")]
    [DataRow(1.05, 1.02, "It is not clear whether that lasted: afterwards it was 1.02 m")]
    [DataRow(0.9, 1.0, "With feedback, stride length fell, against the goal: 1.00 m before and 0.90 m with it (−0.10")]
    [DataRow(1.02, 1.0, "With feedback, stride length did not clearly change: 1.00 m before and 1.02 m with it "
        + "(+0.02, 95% interval −0.01 to +0.05). Afterwards it was 1.00 m")]
    public void TheNoteLeadsWithWhetherFeedbackWorkedAndLasted(double withM, double afterM, string expected)
    {
        string text = NoteText.Of(Course(1, withM).Block(2).Strides(20, afterM, offM: 0.05).Digest());

        Assert.Contains(expected, text.Split("In short\n")[1].Split('\n')[0]);
    }

    [TestMethod]
    public void WhatWasNotMeasuredIsSaid()
    {
        MadeWalk atOnce = new MadeWalk("intermittent-vibration").Cues(9).Strides(21, 1.1);

        Assert.Contains("Whether that lasts without cues was not measured.", NoteText.Of(Course(1, 1.2).Digest()));
        Assert.Contains("The walk ended early, in part 2 of 3.", NoteText.Of(Course(1, 1.2).Digest()));
        Assert.Contains("With feedback, speed was 1.10 m/s. Too few steady strides came", NoteText.Of(atOnce.Digest()));
        Assert.Contains(
            "ended before feedback began", NoteText.Of(new MadeWalk("longer-stride").Strides(9, 1).Digest()));
        Assert.Contains(
            "step asymmetry, was not measured: it needs a sensor on each leg",
            NoteText.Of(new MadeWalk("symmetry").Strides(9, 1).Digest()));
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(0.6)]
    public void TheIntervalCoversTheTruthThoughStridesResembleTheLast(double likeness)
    {
        Random random = new(1);

        int missed = Enumerable.Range(0, 2000)
            .Count(_ => Phase(120).Less(Phase(20)) is var (low, high) && (low > 0 || high < 0));

        Assert.IsInRange(20, 140, missed);

        PhaseMean Phase(int strides)
        {
            double last = 0;
            var values = Enumerable.Range(0, 20 + strides).Select(_ => last = (likeness * last) + random.NextDouble());
            return PhaseMean.Of([.. values.ToArray().Skip(20)], null)!;
        }
    }

    [TestMethod]
    public void ABandsGoalIsJudgedByTheStridesWithinIt()
    {
        // Strides of 1.1 and 0.9 s are 109 and 133 steps a minute, and those of 1 s are 120.
        MadeWalk walk = new MadeWalk("cadence-band").Strides(1, 1).Strides(10, 1, offS: 0.1).Strides(10, 1)
            .Note(NoteKind.Target, 0, 114_000, 126_000).Cues(2).Strides(2, 1, offS: 0.1).Strides(18, 1);

        Assert.Contains("Strides within the band: 50% before, 90% with feedback.", NoteText.Of(walk.Digest()));
    }

    [TestMethod]
    public void TheNoteGivesTheTargetItsStepsAndWhyCuesWereWithheld()
    {
        MadeWalk walk = Course(1, 1.2).Note(NoteKind.Verdict, 0, 1, 3000).Note(NoteKind.Verdict, 0, 0, 1000)
            .Note(NoteKind.Difficulty, -1).Note(NoteKind.Target, 0, 1080, Note.NoLimit).Strides(20, 1.2)
            .Note(NoteKind.Difficulty, 0).Note(NoteKind.Difficulty, 1).Note(NoteKind.Target, 0, 1120, Note.NoLimit);
        CueReason[] reasons = [CueReason.OnStairs, CueReason.DutyLimit, CueReason.LongestOn, CueReason.DutyLimit];
        walk.Session.Withheld.AddRange(reasons.Select(reason => new WithheldCue(0, "Short", reason)));

        Assert.Contains(
            "“Longer” gave 7 cues. The target, at least 1.10 m, was met 75% of the time. The goal was made easier at "
            + "0:41, harder at 1:01 and harder at 1:01, and ended 1 step harder (at least 1.12 m). Cues withheld: 3 by "
            + "the safety limit on buzzing time; 1 on stairs.",
            NoteText.Of(walk.Digest()));
        Assert.Contains("Stride length in this walk", NoteText.Of(walk.Digest()));
        Assert.AreEqual(3, Regex.Count(NoteText.HtmlOf(walk.Digest()), "class=\"guide dashed"));
    }

    [TestMethod]
    public void EveryReasonForWithholdingHasItsWords() => Assert.IsEmpty(Enum.GetValues<CueReason>().Skip(1)
        .Where(reason => PlainWords.Of(reason) == PlainWords.Of(CueReason.None)));

    /// <summary>A note keeps "would have" for cues that nobody felt, as in a replayed recording.</summary>
    [TestMethod]
    public void NoReasonForWithholdingMakesAWornWalkSoundLikeAReplay()
    {
        foreach (CueReason reason in Enum.GetValues<CueReason>().Skip(1))
        {
            MadeWalk walk = new MadeWalk("intermittent-vibration").Cues(9).Strides(20, 1);
            walk.Session.Withheld.Add(new(0, "Rule", reason));

            string text = NoteText.Of(walk.Digest());

            Assert.Contains(" gave 9 cues.", text);
            Assert.DoesNotContain("would have", text, $"{reason}");
        }
    }

    [TestMethod]
    public void OnlyFaultsThatMatterAreToldAndInPlainWords()
    {
        MadeWalk walk = new MadeWalk().Strides(20, 1);
        Fault[] faults = [Fault.RadioLost, Fault.SensorClone, Fault.BatteryEmpty];
        walk.Session.Faults.AddRange(faults.Select(fault => new SessionFault(56_680_000, fault, "")));

        Assert.AreEqual("The battery ran out, which ended the walk.", walk.Digest().Warnings.Single());
        Assert.DoesNotContain("_", NoteText.Of(walk.Digest()));

        walk.Session.Withheld.Add(new(0, "Rule", CueReason.DutyLimit));
        string coachs = string.Join(' ', SessionSummary.PlainWarningsOf(walk.Session));
        Assert.Contains("The battery ran out, which ended the walk. Cues cut short or withheld by the safety", coachs);
        Assert.DoesNotMatchRegex("_|link", coachs);
    }

    [TestMethod]
    public void ABlocksVariabilityIsThatOfItsOwnStrides()
    {
        MadeWalk walk = new MadeWalk(MadeWalk.LongerStrides).Block(0).Strides(21, 1, offS: 0.1)
            .Block(1).Strides(20, 1, offS: 0.02).Block(2);
        Session session = walk.On(2).Session;
        double expectedPct = 2 * Math.Sqrt(20 / 19.0);

        MeasureFigures block = BlockFigures.Of(session)[1].Measures.Single(one => one.Name == "stride_time_cv_pct");

        Assert.AreEqual(expectedPct, block.Mean, 0.001);
        Assert.AreEqual(20, block.Count);
        Assert.AreEqual(expectedPct, new Stretch(session, session.Strides[21..])[Measure.StrideTimeCvPct].Mean, 0.001);
    }

    [TestMethod]
    public void CuedStridesAreNotTakenForAChangeSinceTheLastVisit()
    {
        VisitDigest last = new MadeWalk().Strides(41, 1, offM: 0.05).Digest(2);
        VisitDigest now = Course(1, 1.5).Block(2).Strides(20, 1.4).Digest(9);

        string text = NoteText.Of(now, last);

        Assert.Contains("(2 Mar 2026), comparing strides before feedback, nothing has clearly changed.", text);
        Assert.Contains("Walking speed|1.00 m/s|1.50 m/s|1.00 m/s|0.00|", text);
        Assert.IsEmpty(new GaitHistory([last, now]).Notices(Period.Week));
    }

    [TestMethod]
    public void WalksThatAreCuedThroughoutAreComparedOnlyWithTheSameCues()
    {
        VisitDigest uncued = new MadeWalk().Strides(21, 0.5).Digest(1);
        VisitDigest Cued(string profile, double lengthM, int day) =>
            new MadeWalk(profile).Cues(9).Strides(21, lengthM).Digest(day);
        VisitDigest now = Cued("intermittent-vibration", 1, 9);

        Assert.Contains("No earlier visit has enough steady strides at this pace with the same cues",
            NoteText.Of(now, uncued, Cued("stance-light", 0.5, 2)));
        Assert.Contains(
            "comparable visit (2 Mar 2026), comparing strides with the same cues, speed and stride length are better",
            NoteText.Of(now, Cued("intermittent-vibration", 0.7, 2), uncued with { Date = new DateTime(2026, 3, 5) }));
    }

    [TestMethod]
    public void BothLegsCuesAreCounted()
    {
        MadeWalk Leg(int cues) => new MadeWalk("intermittent-vibration").Cues(cues).Strides(20, 1);

        foreach (Leg leg in (Leg[])[Core.Sensors.Leg.Left, Core.Sensors.Leg.Right])
        {
            Assert.Contains("gave 51 cues (26 left, 25 right).",
                NoteText.Of(MadeWalk.Digest(Leg(26), Leg(25), leg: leg)));
        }
    }

    [TestMethod]
    public void AReplayedRecordingIsNoTreatment()
    {
        Rig rig = new(json: Analysis.Profiles.ProfileFile.Shipped("intermittent-vibration").Json);
        rig.Walk(15).Wearable.Stop();
        byte[] worn = AsReal(rig.Board.ReadLog(1)), replayed = VirtualMark.AddTo(worn, "mine.csv");
        VisitDigest real = DigestOf(worn, 2), replay = DigestOf(replayed, 20);

        Assert.Contains($" gave {real.Cues} cues.", NoteText.Of(real));
        Assert.Contains($"would have given {real.Cues} cues on the recording mine.csv.", NoteText.Of(replay));
        Assert.Contains("The virtual board replayed mine.csv.", NoteText.Of(replay));
        Assert.Contains("the virtual board's log of mine.csv", SessionLog.Read("log", replayed).ToSession().Source);
        Assert.AreEqual(ReplayVerdict.Matched, SessionLog.Read("log", replayed).ToSession().Replay);
        Assert.AreEqual("mine.csv", SessionLog.Read("log", SessionLog.JournalOf(replayed)).ReplayOf);
        Assert.AreEqual((true, false), (real.Cued is not null, replay.Cued is not null));
        Assert.AreEqual(new DateTime(2026, 3, 30), new GaitHistory([real, replay]).ReviewDue);
        VisitDigest practice = replay with { IsSynthetic = true };
        Assert.AreEqual(new DateTime(2026, 3, 30), new GaitHistory([real, practice]).ReviewDue);

        static VisitDigest DigestOf(byte[] log, int day) =>
            VisitDigest.Of(Visit.Of(SessionLog.Read("log", log)) with { Date = new DateTime(2026, 3, day) });
    }

    /// <summary>The log with its headers' synthetic flag cleared.</summary>
    private static byte[] AsReal(byte[] log)
    {
        Core.Logging.LogHeader header = Core.Logging.LogHeader.Read(log, 0)!;
        header.IsSynthetic = false;
        byte[] block = header.ToBlock(SessionLog.Crc);
        block.CopyTo(log, SessionLog.JournalOf(log).Length);
        block.CopyTo(log, 0);
        return log;
    }

    private static MadeWalk Course(double beforeM, double withM) => new MadeWalk(MadeWalk.LongerStrides)
        .Block(0).Strides(1, 0.5).Strides(20, beforeM, offM: 0.05)
        .Block(1).Note(NoteKind.Target, 0, 1100, Note.NoLimit).Cues(7).Strides(20, withM, offM: 0.05);
}
