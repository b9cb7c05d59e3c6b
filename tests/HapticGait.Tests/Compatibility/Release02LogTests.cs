using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Tests.Compatibility;

/// <summary>
/// What release 0.2 added to version 1 of the log. Every value here was stored, so none depends on a replay.
/// </summary>
[TestClass]
public sealed class Release02LogTests
{
    private const SignalFlaws StuckY = SignalFlaws.Stuck | SignalFlaws.FlatAccY;

    [TestMethod]
    [DataRow("wearable", 158, 1865, "Sensor Calibration OutputDelay Late OtherLeg Finish")]
    [DataRow("replayed", 50, 1626, "Sensor Calibration OutputDelay Finish")]
    [DataRow("phone", 46, 712, "OutputDelay Mark Mute SignalFlaws Finish")]
    [DataRow("stream", 22, 800, "Finish")]
    [DataRow("noted", 23, 480, "SignalFlaws Finish")]
    public void EachOpensWhole(string name, int records, int samples, string inputs)
    {
        SessionLog log = Log(name);

        Assert.IsTrue(log is { DamagedBytes: 0, IsClosed: true, Header: { IsSynthetic: true, Firmware: "0.2.0" } });
        Assert.IsNull(log.Profile.Profile.Unreadable);
        Assert.HasCount(records, log.Records);
        Assert.HasCount(samples, log.Samples());
        Assert.AreEqual(
            inputs,
            string.Join(' ', log.RawEntries().Select(one => one.Entry.Input?.Kind).OfType<InputKind>().Distinct()));
    }

    [TestMethod]
    public void AWearablesStridesKeepTheirNewMeasuresAndFlaws()
    {
        Session session = Log("wearable").ToSession();

        Assert.HasCount(10, session.Strides);
        Assert.AreEqual("4944000: 1.165 1.47 0 19.7 1.99 203 NaN NaN", Text(session.Strides[1]));
        Assert.AreEqual("9582000: 1.186 1.517 0 20.3 NaN 209 NaN NaN", Text(session.Strides[5]));
        Assert.AreEqual("14239000: 1.182 NaN NaN NaN NaN NaN NaN NaN", Text(session.Strides[9]));
        Assert.AreEqual(4, session.Strides.Count(stride => stride.Flaws.HasFlag(StuckY)));
        Assert.HasCount(21, session.Steps);
        Assert.AreEqual(
            "0.611 0.781 0.107 0 0.718 98.2 90.671 1.015 0.974 9.8", Text(session.Steps[3].Values.Take(10)));
    }

    [TestMethod]
    public void AWearablesLogKeepsItsSensorLoadBlocksAndNotes()
    {
        SessionLog log = Log("wearable");
        Session session = log.ToSession();

        Assert.IsTrue(log.Sensor is { Name: "MPU6050", RateHz: 100, CountsPerDps: 16.4f });
        Assert.AreEqual(58, session.LoadPct);
        Assert.AreEqual(
            "Before 120000, On 1 7645000, Clear 1 11645000, On 2 13645000, Clear 2 17645000",
            string.Join(", ", session.Study.Blocks.Select(block => Invariant($"{block.Name} {block.StartUs}"))));
        Assert.AreEqual("Lean 5, Swing 7, Heel 5, Other 4", Counted(session.Cues.Select(cue => cue.Rule)));
        Assert.AreEqual("Condition 1, Sham 1, NoEvent 1", Counted(session.Withheld.Select(cue => $"{cue.Reason}")));
        Assert.Contains(note => note is { Kind: NoteKind.Pace, Subject: 1 }, session.Study.Notes);

        // From −5° to −1°, each stored in thousandths, less 1.
        Assert.Contains(
            note => note is { Kind: NoteKind.Target, Subject: 4, First: -5001, Second: -1001 }, session.Study.Notes);
    }

    [TestMethod]
    public void TheVirtualBoardsLogKeepsItsRecordingsNameAndGap()
    {
        Session session = Log("replayed").ToSession();

        Assert.AreEqual("synthetic-gap.csv", session.ReplayOf);
        Assert.AreEqual(2, session.Strides.Count(stride => stride.Marks.HasFlag(StrideMarks.Gap)));
        Assert.AreEqual("4404000: 1.154 NaN NaN NaN NaN NaN NaN NaN", Text(session.Strides[1]));
        Assert.AreEqual("11348000: 1.163 1.421 0 27.9 1.97 205 NaN NaN", Text(session.Strides[7]));
    }

    [TestMethod]
    public void APhonesLogKeepsItsSourceSamplesAndFootAngles()
    {
        SessionLog log = Log("phone");
        Session session = log.ToSession();

        Assert.AreEqual(new(SourceKind.Phone, "a synthetic phone") { PlaysCues = true }, log.HostSource);
        Assert.IsTrue(log.Header is { RateHz: 60, Leg: Leg.Right });
        Assert.AreEqual(Placement.Foot, log.Profile.Profile.Gait.Placement);
        Assert.IsTrue(log.Samples().ElementAt(400) is { TimeUs: 6_800_000, GyroZDps: -229.9292f, AccXG: 2.302347f });
        Assert.AreEqual("3314000: 1.154 1.384 0 NaN NaN 361 17.2 0.2", Text(session.Strides[1]));
        Assert.AreEqual(
            "None 3, Gap 2, AccClipped 1", Counted(session.Strides.Select(stride => $"{stride.Flaws}")));
        Assert.AreEqual(new(3_333_000, MarkSource.Button), session.Marks.Single());
        Assert.IsTrue(session.Cues[0] is
        {
            OnUs: 4_880_000, OffUs: 5_000_000, Rule: "Toes", CutShortBy: CueReason.Muted, SwitchedOnUs: null,
        });
    }

    [TestMethod]
    public void AStreamsLogKeepsWhichChannelsItLacked()
    {
        SessionLog log = Log("stream");
        Session session = log.ToSession();

        Assert.IsTrue(log.HostSource is { Kind: SourceKind.Stream, PlaysCues: false });
        Assert.AreEqual(SignalFlaws.FlatGyroX | SignalFlaws.FlatGyroY | SignalFlaws.FlatAcc, session.AbsentAxes);
        Assert.IsTrue(log.Samples().ElementAt(400) is { TimeUs: 4_000_000, GyroZDps: -203.80556f, AccXG: 0 });
        Assert.AreEqual("3309000: 1.152 NaN NaN NaN NaN 204 NaN NaN", Text(session.Strides[1]));
    }

    [TestMethod]
    public void AHostsLogKeepsItsLatestMendsItsWarningAndItsFlaws()
    {
        Session session = Log("noted").ToSession();

        Assert.Contains("; dropped 2 short rows", session.Source);
        Assert.DoesNotContain("dropped 1", session.Source);
        Assert.Contains("The synthetic clock runs 10% fast.", session.Warnings);
        Assert.IsTrue(session.Strides[2].Flaws.HasFlag(SignalFlaws.OtherPlacement | SignalFlaws.GyroOverflowed));
        Assert.AreEqual("4457000: 1.14 NaN NaN NaN NaN NaN NaN NaN", Text(session.Strides[2]));
    }

    private static SessionLog Log(string name) => SessionLog.Load(Fixture.PathOf($"synthetic-0.2.0-{name}.hglog"));

    private static string Text(SessionStride stride) => Invariant($"{stride.StartUs}: ") + Text(new[]
    {
        Measure.StrideTimeS, Measure.LengthM, Measure.Terrain, Measure.ShankAngleDeg, Measure.ImpactG,
        Measure.PushOffDps, Measure.FootStrikeDeg, Measure.FootProgressionDeg,
    }.Select(measure => stride[measure]));

    private static string Text(IEnumerable<float> values) =>
        string.Join(' ', values.Select(value => Invariant($"{value:0.###}")));

    private static string Counted(IEnumerable<string> words) =>
        string.Join(", ", words.CountBy(word => word).Select(pair => Invariant($"{pair.Key} {pair.Value}")));
}
