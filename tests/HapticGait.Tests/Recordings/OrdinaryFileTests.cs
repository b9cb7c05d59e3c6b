using System.IO.Compression;
using System.Text;
using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;
using HapticGait.Core.Sensors;
using HapticGait.Workbooks;
using static System.FormattableString;

namespace HapticGait.Tests.Recordings;

/// <summary>Files as loggers, phones and sketches really write them.</summary>
[TestClass]
public sealed class OrdinaryFileTests
{
    private const string Header = "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,acc_x_g,acc_y_g,acc_z_g";
    private const string Data = "19120001-1713-4AE2-5A50-946B02A2FFAF";

    private static readonly ReadOptions At100Hz = new() { RateHz = 100 };

    private static Sample[] Clean => [.. Recording.Open(Repository.Shared("cases", "clean.csv")).Samples()];

    private static List<string> OwnRows =>
        [.. Walk.Rows((s, n) => $"{n / 100.0},{Walk.Gyro(s)},{Walk.Acc(s)}").TrimEnd().Split('\n')];

    [TestMethod]
    [DataRow("swapped-packets.csv", "moved 16 rows that were out of order (first on line 306)")]
    [DataRow("axivity-ax6.csv", "no header")]
    [DataRow("actigraph.csv", "100 Hz as the file states")]
    [DataRow("two-lines.txt", "gyro xyz, accelerometer xyz")]
    public void ARewrittenRecordingGivesTheCleanOnesSamples(string name, string said)
    {
        Recording recording = Recording.Open(Repository.Shared("cases", name));

        Walk.AssertSame(Clean, [.. recording.Samples().Select(Rounded)]);
        Assert.Contains(said, recording.Describe());

        static Sample Rounded(Sample sample) => sample with { TimeUs = (sample.TimeUs + 5) / 10 * 10 };
    }

    [TestMethod]
    public void ANordicLogIsReadGivenItsRateAndRanges() => Walk.AssertSame(Clean, [.. Recording.Open(
        Repository.Shared("cases", "nordic-log.txt"),
        At100Hz with { GyroUnit = Unit.GyroCounts[1], AccUnit = Unit.AccCounts[1] }).Samples()]);

    [TestMethod]
    public void ShortRowsAreDroppedAndCounted()
    {
        Recording recording = Recording.Open(Repository.Shared("cases", "short-rows.csv"));

        Walk.AssertSame([.. Clean.Where((_, n) => n % 700 != 350)], [.. recording.Samples()]);
        Assert.Contains("dropped 3 samples with too few cells (first on line 352)", recording.Describe());
    }

    [TestMethod]
    public void APhonesLogGivesTheSwingsChannel()
    {
        Sample[] samples = [.. Recording.Open(Repository.Shared("cases", "phone-log.txt")).Samples()];

        Walk.AssertSame([.. Clean.Select(s => new Sample { TimeUs = s.TimeUs, GyroZDps = s.GyroYDps })], samples);
    }

    [TestMethod]
    public void AFormattedCellInTheFarCornerIsNoPartOfTheTable() => Assert.HasCount(2000, Recording
        .Open(Repository.Shared("cases", "far-corner.xlsx"), new() { Workbooks = WorkbookSheets.Read }).Samples());

    [TestMethod]
    [DataRow("s=\"0\"/>", "><v>1</v></c>", "row 1048576 and column 16384")]
    [DataRow("<row r=\"1048576\"", "<row r=\"2147483647\"/><row", "the workbook is damaged")]
    public void AValueInTheFarCornerOrBeyondItIsRefused(string was, string becomes, string said)
    {
        using MemoryStream workbook = new();
        workbook.Write(File.ReadAllBytes(Repository.Shared("cases", "far-corner.xlsx")));
        using (ZipArchive zip = new(workbook, ZipArchiveMode.Update, leaveOpen: true))
        using (Stream sheet = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open())
        {
            string xml = new StreamReader(sheet).ReadToEnd().Replace(was, becomes);
            sheet.Position = 0;
            sheet.Write(Encoding.UTF8.GetBytes(xml));
        }

        Assert.Contains(said, Assert.ThrowsExactly<InputException>(
            () => WorkbookSheets.Read(RecordingFile.Of("walk.xlsx", workbook.ToArray()))).Message);
    }

    [TestMethod]
    [DataRow(0, 3, 3)]
    [DataRow(400, 1, 1)]
    [DataRow(400, 10, 60)]
    [DataRow(990, 5, 5)]
    public void RowsThatCameLateArePutBack(int first, int count, int lateBy)
    {
        List<string> rows = OwnRows;
        List<string> late = rows.GetRange(first, count);
        rows.RemoveRange(first, count);
        rows.InsertRange(first + lateBy, late);

        Walk.AssertRead(Table(rows));
    }

    [TestMethod]
    public void APacketThatCameTwiceIsReadOnce()
    {
        List<string> rows = OwnRows;
        rows.InsertRange(420, rows.GetRange(400, 4));

        Walk.AssertRead(Table(rows));
    }

    [TestMethod]
    [DataRow(0.305)]
    [DataRow(0.3)]
    [DataRow(4)]
    public void AClockThatWasSetBackIsRefused(double backS) => Assert.Contains("line 502: time goes back", Refusal(
        $"{Header}\n" + Walk.Rows((s, n) => $"{(n / 100.0) - (n < 500 ? 0 : backS)},{Walk.Gyro(s)},{Walk.Acc(s)}")));

    [TestMethod]
    public void RowsThatRanTogetherAreDroppedUnlessThereAreMany()
    {
        List<string> rows = OwnRows;
        rows[500] += rows[501];
        rows.RemoveAt(501);

        Walk.AssertSame([.. Walk.Samples.Where((_, n) => n is not (500 or 501))], [.. Table(rows).Samples()]);
        Assert.Contains("line 2: the row has 8 cells", Refusal(
            $"{Header}\n" + string.Join('\n', OwnRows.Select((row, n) => n % 5 == 0 ? $"{row},1" : row))));
    }

    [TestMethod]
    public void ATableWithNoHeaderIsReadInAnyOrderAndUnit()
    {
        Walk.AssertRead(Open(Walk.Rows((s, n) => $"{n * 10};{Walk.Gyro(s, Walk.Rad, ";")};{Walk.Acc(s, 9.807, ";")}")));
        Walk.AssertRead(Open("My walk\n" + Walk.Rows((s, n) => $"{Walk.Clock(n):O},{Walk.Gyro(s)},{Walk.Acc(s)}")));
        Walk.AssertRead(Open(Walk.Rows((s, n) => $"{Walk.Acc(s, 1, " ")} {Walk.Gyro(s, 1, " ")}"), At100Hz));
        Assert.AreEqual(Channels.Acc, Open(Walk.Rows((s, n) => $"{Walk.Clock(n):O},{Walk.Acc(s)}")).Channels);
    }

    [TestMethod]
    public void ATableWithNoHeaderIsRefusedWhereThePhysicsDoesNotSettleIt()
    {
        Assert.Contains("--columns", Refusal(Walk.Rows((s, n) => $"{n / 100.0},{Walk.Acc(s)},{Walk.Acc(s, 40)}")));
        Assert.Contains("--columns", Refusal(Walk.Rows((s, n) => $"{n / 100.0},{Walk.Gyro(s)},{Walk.Gyro(s)}")));
    }

    [TestMethod]
    [DataRow("Walk, recorded at 100Hz", true)]
    [DataRow("IMU @ 0.1 kHz\nlow-pass filtered at 20 Hz", true)]
    [DataRow("Low-pass filtered at 20 Hz", false)]
    [DataRow("Gyro at 100 Hz, accelerometer at 50 Hz", false)]
    [DataRow("Gyro at 100 Hz, compass at 50 Hz", true)]
    [DataRow("Low-pass filter, 4th order, at 20 Hz", false)]
    [DataRow("Low pass 20 Hz, recorded at 100 Hz", true)]
    [DataRow("EMG sampling rate: 2000 Hz\nIMU sampling rate: 100 Hz", true)]
    [DataRow("Sample rate: 200 Hz\nOutput rate: 100 Hz", false)]
    [DataRow("Sample rate divider: 19\nData rate: 115200 baud\nSample Rate (Hz),100", true)]
    [DataRow("Gyro FS: 500\nfs: 2000 dps\nODR: 100 Hz", true)]
    [DataRow("Sampling rate: 10 ms", true)]
    [DataRow("Sample interval: 10", false)]
    [DataRow("Frequency: 100 Hz", true)]
    [DataRow("Filter frequency: 20 Hz", false)]
    [DataRow("Subject 12, left shank (100 Hz)", true)]
    [DataRow("100 samples/s", true)]
    [DataRow("Vibration at 50 Hz", false)]
    public void ATitleGivesTheRateOnlyWhereItLeavesNoDoubt(string title, bool isStated)
    {
        string text = $"{title}\n{Header[7..]}\n{Walk.Rows((s, _) => $"{Walk.Gyro(s)},{Walk.Acc(s)}")}";

        if (isStated)
        {
            Walk.AssertRead(Open(text));
        }
        else
        {
            Assert.Contains("--rate", Refusal(text));
        }
    }

    /// <summary>0 to 2 are the accelerometer's axes, 3 to 5 the gyro's, and 6 the milliseconds.</summary>
    [TestMethod]
    [DataRow("Acceleration X: {0}, Y: {1}, Z: {2} g\nRotation X: {3}, Y: {4}, Z: {5} deg/s\nTemperature: 25.1 degC\n")]
    [DataRow("\nAccelerometer:\n X = {0}\n Y = {1}\n Z = {2}\n\nGyroscope:\n X = {3}\n Y = {4}\n Z = {5}")]
    [DataRow("Accel: {0}, {1}, {2}\nGyro data: {3}, {4}, {5}\n-----")]
    [DataRow("Acc X:{0} Y:{1} Z:{2} | Gyro X:{3} Y:{4} Z:{5}")]
    [DataRow("00> <info> app: ACC x = {0} y = {1} z = {2}\n00> <info> app: GYRO x = {3} y = {4} z = {5}")]
    [DataRow("\e[0;32mI ({6}) imu: acce_x:{0}, acce_y:{1}, acce_z:{2}\e[0m\nI ({6}) imu: gyro: {3} {4} {5}")]
    [DataRow("[00:00:{7:00.000},000] <inf> main: accel x:{0} y:{1} z:{2} gyro x:{3} y:{4} z:{5}")]
    [DataRow("ax={0:+0.0000;-0.0000;+0} ay={1} az={2} gx={3} gy={4} gz={5:+0.00;-0.00;+0}")]
    [DataRow("gx={3} gy={4} gz={5}\nax={0} ay={1} az={2} t={6}")]
    [DataRow("[{6:00000000}] <info> app: Accel: {0} {1} {2}\n[{6:00000000}] <info> app: Gyro: {3} {4} {5}")]
    [DataRow("[2025-01-31 09:00:{7:00.000}] Accel: {0} {1} {2}\n[2025-01-31 09:00:{7:00.000}] Gyro: {3} {4} {5}")]
    [DataRow("09:00:{7:00.000} Accel: {0} {1} {2}\n09:00:{7:00.000} Gyro: {3} {4} {5}")]
    [DataRow("[INFO] [{7:0.000}] [imu]: ax={0} ay={1} az={2} gx={3} gy={4} gz={5}")]
    [DataRow("{6},ACC,{0},{1},{2}\n{6},GYR,{3},{4},{5}")]
    [DataRow("{6} {3} {4} {5}\n{0} {1} {2}")]
    [DataRow("09:00:{7:00.000} -> {0}\t{1}\t{2}\t{3}\t{4}\t{5}")]
    [DataRow("<info> app: {7},{3},{4},{5},{0},{1},{2}")]
    [DataRow("2025-01-31,09:00:{7:00.000},{0},{1},{2},21.5,{3},{4},{5},98")]
    [DataRow("20250131T0900{7:00.000},{3},{4},{5},{0},{1},{2}")]
    [DataRow("1/31/2025 9:00:{7:00.000} p.m. CET,{3},{4},{5},{0},{1},{2}")]
    [DataRow("{0},{1},{2},{3},{4},{5},{7}")]
    public void ASketchsOwnLayoutIsRead(string layout) => Walk.AssertRead(Open(
        "Starting, version 2\n" + Walk.Rows((s, n) => System.Runtime.CompilerServices.FormattableStringFactory.Create(
            layout, s.AccXG, s.AccYG, s.AccZG, s.GyroXDps, s.GyroYDps, s.GyroZDps, n * 10, n / 100.0)),
        layout.Contains("{6") || layout.Contains("{7") ? new() : At100Hz));

    [TestMethod]
    [DataRow("<info> app: ")]
    [DataRow("\e[32m")]
    [DataRow("<dbg> main.c:42 loop: ")]
    public void ATableIsReadThroughALogsPrefix(string prefix) => Walk.AssertRead(
        Open(string.Join('\n', OwnRows.Prepend(Header).Select(line => prefix + line))));

    [TestMethod]
    [DataRow("Timestamp", "1/31/2025 23:59")]
    [DataRow("packet", "{0}")]
    public void AStatedRateTimesRowsThatShareAMinuteOrAPacket(string label, string cell) => Walk.AssertRead(Open(
        $"Recorded at 100 Hz\n{label}{Header[6..]}\n"
        + Walk.Rows((s, n) => $"{string.Format(null, cell, n / 5)},{Walk.Gyro(s)},{Walk.Acc(s)}")));

    [TestMethod]
    public void ACounterThatSkipsInEveryRowLeavesAStatedRateInDoubt() => Assert.Contains("skips numbers", Refusal(
        $"Recorded at 100 Hz\ncounter{Header[6..]}\n" + Walk.Rows((s, n) => $"{2 * n},{Walk.Gyro(s)},{Walk.Acc(s)}")));

    [TestMethod]
    public void RowsThatCameLateAcrossARollOverArePutBack()
    {
        List<string> rows =
            [.. Walk.Rows((s, n) => $"{(60_536 + (n * 10)) % 65_536},{Walk.Gyro(s)},{Walk.Acc(s)}").Split('\n')];
        rows.Reverse(497, 6);

        Walk.AssertRead(Open($"time_ms{Header[6..]}\n{string.Join('\n', rows)}"));
    }

    [TestMethod]
    public void AResentPacketWithOneStampIsReadOnce()
    {
        List<string> rows = [.. Walk.Rows((s, n) => $"{n / 5 * 0.05},{Walk.Gyro(s)},{Walk.Acc(s)}").Split('\n')];
        rows.InsertRange(620, rows.GetRange(600, 5));
        rows.InsertRange(405, rows.GetRange(400, 5));

        Walk.AssertRead(Table(rows));
    }

    [TestMethod]
    public void APhonesLogIsPutInOrderAndLosesOnlyItsCorruptRecords()
    {
        List<string> values = [.. Walk.Samples.Select((s, n) => $"{(int)(s.GyroZDps * 1e6):X8}{n * 10:X8}")];
        values.Reverse(300, 4);
        values.InsertRange(500, ["8813000010D4F87F", "8813000010D4F87F"]);

        Recording log = Open(string.Join('\n', values.Select(value => $"A\t10:00\t\"(0x) {value}\" received")));

        Walk.AssertSame(
            [.. Walk.Samples.Select(s => new Sample { TimeUs = s.TimeUs, GyroZDps = s.GyroZDps })], [.. log.Samples()]);
        Assert.Contains("dropped 2 samples as corrupt", log.Describe());
    }

    [TestMethod]
    public void ASampleThatLacksALineIsDroppedAndNoOtherIsMixedUp()
    {
        List<string> lines =
            [.. Walk.Rows((s, n) => $"t:{n / 100.0} acc: {Walk.Acc(s)}\ngyro: {Walk.Gyro(s)}").Split('\n')];
        lines.RemoveAt(1201);
        lines.RemoveAt(600);
        lines.Insert(401, "Battery low");
        lines.RemoveAt(0);

        Walk.AssertSame(
            [.. Walk.Samples.Where((_, n) => n is not (0 or 300 or 600))],
            [.. Open(string.Join('\n', lines)).Samples()]);
    }

    [TestMethod]
    public void ASampleThatLacksALineKeepsItsTurnWhereRowsAreCounted()
    {
        List<string> lines =
            [.. Walk.Rows((s, _) => $"acc: {Walk.Acc(s)}\ngyro: {Walk.Gyro(s)}\ntemp: 25").Split('\n')];
        lines.RemoveAt((3 * 700) + 2);
        lines.RemoveAt((3 * 600) + 1);
        lines.RemoveAt(3 * 300);

        Walk.AssertSame(
            [.. Walk.Samples.Where((_, n) => n is not (300 or 600 or 700))],
            [.. Open(string.Join('\n', lines), At100Hz).Samples()]);
    }

    [TestMethod]
    [DataRow("{0}acc: {1}\n{0}gyro: {2}", "09:00:{0:00.000} -> ")]
    [DataRow("acc: {1}\ngyro: {2}\n", "")]
    [DataRow("acc: {1}\ngyro: {2}\n----", "")]
    public void ACaptureThatBeginsInsideASamplePairsTheRightLines(string layout, string stamp)
    {
        string text = Walk.Rows((s, n) =>
            $"{string.Format(null, layout, string.Format(null, stamp, n / 100.0), Walk.Acc(s), Walk.Gyro(s))}");

        Walk.AssertSame(Walk.Samples[1..], [.. Open(text[(text.IndexOf('\n') + 1)..], At100Hz).Samples()]);
    }

    [TestMethod]
    public void SensorsWhoseLinesComeInAnyOrderAreJoinedByTheirTimes()
    {
        Random random = new(1);

        Walk.AssertRead(Open(Walk.Rows((s, n) => $"{string.Join('\n', new[]
        {
            Invariant($"{n * 10},gyro,{Walk.Gyro(s)}"), Invariant($"{n * 10},acc,{Walk.Acc(s)}"),
        }.OrderBy(_ => random.Next()))}")));
    }

    [TestMethod]
    public void TwoSensorsThatTakeTurnsAreNotReadAsOne() => Assert.Contains("take turns between 2 sensors", Refusal(
        $"{Header}\n" + Walk.Rows((s, n) => $"{n / 100.0},{Walk.Gyro(Turn(n))},{Walk.Acc(Turn(n))}")));

    [TestMethod]
    public void SensorsThatDoNotTakeTurnsAreRefusedAndNotLeftOut() => Assert.Contains("cannot be paired", Refusal(
        Walk.Rows((s, n) => $"t:{n / 100.0} acc: {Walk.Acc(s)}{(n % 2 == 0 ? $"\ngyro: {Walk.Gyro(s)}" : "")}")));

    [TestMethod]
    [DataRow("18:32:29,Connected Device,normal,Updated Value of Characteristic " + Data + " to {0}.\n"
        + "18:32:29,Connected Device,application,\"{0}\" value received.")]
    [DataRow("[07:02:17.2120] Normal: Updated Value of Characteristic " + Data + " to 0x{0}.\n"
        + "[07:02:17.2120] Normal: Updated Value of Characteristic 2A23 to D900 0000 0000 DBF4.")]
    [DataRow("18:32:29.039,Connected Device,application,\"\"\"{0}\"\" value received.\"")]
    public void AnIphonesLogIsReadAndAReplayFillsWhatTheStreamLost(string layout)
    {
        string[] values = [.. Walk.Samples.Select((s, n) => string.Format(
            null, layout, string.Join(' ', $"{(int)(s.GyroZDps * 1e6):X8}{n * 10:X8}"
                .Chunk(4).Select(c => new string(c)))))];
        Sample[] expected = [.. Walk.Samples.Select(s => new Sample { TimeUs = s.TimeUs, GyroZDps = s.GyroZDps })];

        Walk.AssertSame(expected, [.. Open(string.Join('\n', values)).Samples()]);
        Walk.AssertSame(
            expected, [.. Open(string.Join('\n', values.Where((_, n) => n % 7 != 3).Concat(values))).Samples()]);
    }

    [TestMethod]
    public void ALogOfTwoWalksOrOfNoneIsRefused()
    {
        string Log(int sign) => Walk.Rows((s, n) =>
            $"I\t10:00\tNotification received from {Data}, value: (0x) {(int)(sign * s.GyroZDps * 1e6):X8}{n:X8}");

        Assert.Contains("line 1001: time goes back", Refusal(Log(1) + Log(-1)));
        Assert.Contains("holds no value", Refusal("nRF Connect, 2024-03-22\nV\t10:00:00.000\tConnecting..."));
    }

    private static Sample Turn(int n) => Walk.Samples[(n / 2) + (n % 2 * 60)];

    private static Recording Table(List<string> rows) => Open(Invariant($"{Header}\n{string.Join('\n', rows)}"));

    private static Recording Open(string text, ReadOptions? options = null) =>
        Walk.Open(options ?? new(), ("walk.txt", text));

    private static string Refusal(string text) =>
        Assert.ThrowsExactly<InputException>(() => Open(text).Samples().Count()).Message;
}
