using System.Runtime.CompilerServices;
using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Recordings.Streams;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Tests.Recordings;

/// <summary>
/// Captures that a monitor began and ended at any moment. In a layout, 0 to 2 are the accelerometer's axes, 3 to 5 the
/// gyro's, 6 the milliseconds, 7 the seconds and 8 the sample's number.
/// </summary>
[TestClass]
public sealed class SerialCaptureTests
{
    private const string AccFirst = "ax:{0} ay:{1} az:{2}\ngx:{3} gy:{4} gz:{5}";
    private const string Doubt = "nothing shows for sure which line opens a sample";

    private static readonly ReadOptions At100Hz = new() { RateHz = 100 };

    [TestMethod]
    [DataRow("stroke_treadmill/stroke08_left", AccFirst)]
    [DataRow("stroke_treadmill/stroke08_left", "<info> app: GYRO {3} {4} {5}\n<info> app: ACC {0} {1} {2}")]
    [DataRow("stroke_treadmill/stroke08_left", "Accel: {0}, {1}, {2}\nTemp: 25.1\nGyro: {3}, {4}, {5}")]
    [DataRow("moticon_foot_walk/s01_normal_right", "gz={5}\ngy={4}\ngx={3}\naz={2}\nay={1}\nax={0}")]
    [DataRow("moticon_foot_walk/s01_normal_right", ">ax:{0}\n>ay:{1}\n>az:{2}\n>gx:{3}\n>gy:{4}\n>gz:{5}")]
    [DataRow("moticon_foot_walk/s01_normal_right", "ax={0} ay={1} az={2} t={6}\ngx={3} gy={4} gz={5}")]
    [DataRow("moticon_foot_walk/s01_normal_right",
        "\nAccelerometer:\n X1 = {0}\n Y1 = {1}\n Z1 = {2}\n\nGyroscope:\n X1 = {3}\n Y1 = {4}\n Z1 = {5}")]
    public void TheMotionPairsLinesThatTheLayoutDoesNot(string name, string layout)
    {
        Sample[] walk = Real(name);
        string[] lines = Printed(walk, layout);
        int each = lines.Length / walk.Length, half = each / 2;

        foreach ((int cutFirst, int cutLast) in new[] { (0, 0), (half, 0), (0, half) })
        {
            Recording recording = Open(lines[cutFirst..^cutLast], At100Hz);

            Walk.AssertSame(walk[Math.Sign(cutFirst)..^Math.Sign(cutLast)], [.. recording.Samples()]);
            Assert.MatchesRegex($"paired by how their motion fits|{Doubt}", recording.Describe());
        }

        // Cut at both ends, it looks whole, and only plain evidence of the motion overrules that.
        Recording cut = Open(lines[half..^(each - half)], At100Hz);
        Sample[] read = [.. cut.Samples()];
        if (!cut.Describe().Contains(Doubt, StringComparison.Ordinal))
        {
            Walk.AssertSame(walk[1..^1], read);
        }
    }

    [TestMethod]
    [DataRow("{6},ACC,{0},{1},{2}\n{6},GYR,{3},{4},{5}")]
    [DataRow("ACC,{6},{0},{1},{2}\nGYRO,{6},{3},{4},{5}")]
    [DataRow("Sample {8}\nacc: {0} {1} {2}\ngyro: {3} {4} {5}")]
    [DataRow("09:00:00.000 -> acc: {0} {1} {2}\n09:00:00.000 -> gyro: {3} {4} {5}\n09:00:00.000 -> ")]
    [DataRow("[00:00:{7:00.000},010] <inf> imu: acc: {0} {1} {2}\n[00:00:{7:00.000},250] <inf> imu: gyro: {3} {4} {5}")]
    [DataRow("[0:00:{7:00.000}]:25.1 Cel\n  accel {0} {1} {2}\n  gyro {3} {4} {5}")]
    [DataRow("Accel: {0} {1} {2}\nCompass:\n1 2 3\nGyro: {3} {4} {5}\n=====")]
    public void TheLayoutPairsLinesWhereverTheCaptureBegins(string layout)
    {
        string[] lines = Printed(Walk.Samples, layout);
        int firstGyro = Array.FindIndex(lines, line => line.Contains("gyr", StringComparison.OrdinalIgnoreCase));

        Recording recording = Open(lines[firstGyro..], At100Hz);

        Sample[] read = [.. recording.Samples()];
        Walk.AssertSame(Walk.Samples[^read.Length..], read);
        Assert.IsGreaterThanOrEqualTo(Walk.Samples.Length - 1, read.Length);
        Assert.DoesNotContain("paired", recording.Describe());
        Assert.DoesNotContain(Doubt, recording.Describe());
    }

    [TestMethod]
    public void ACaptureTooShortToTellSaysSo()
    {
        Recording recording = Open(Printed(Walk.Samples[^200..], AccFirst), At100Hz with { GyroUnit = Unit.Dps });

        Assert.HasCount(200, recording.Samples());
        Assert.Contains(Doubt, recording.Describe());
    }

    [TestMethod]
    [DataRow(0, 0)]
    [DataRow(1, 1)]
    public void AStreamThatBeganInsideASampleIsWarnedOf(int lostLines, int expected)
    {
        Queue<string> lines = new(Printed(Real("stroke_treadmill/stroke08_left"), AccFirst).Skip(lostLines));
        List<string> warnings = [];
        ReadOptions options = At100Hz with { GyroUnit = Unit.Dps, AccUnit = Unit.G };

        _ = new SampleStream("cable", options, () => lines.Count > 0 ? lines.Dequeue() : null, warnings.Add)
            .Samples().Count();

        Assert.HasCount(expected, warnings.Where(one => one.Contains("inside a sample", StringComparison.Ordinal)));
    }

    [TestMethod]
    [DataRow("{0},{1},{2},{3},{4},{5}", "9909,0,0,1,2,3")]
    [DataRow("1700000{6:000000},{0},{1},{2},{3},{4},{5}", "70,1,0,0,1,2,3")]
    [DataRow("G: {3}, {4}, {5} deg/s\nA: {0}, {1}, {2} g\n", "-12.5, 2.5 deg/s")]
    public void ATornFirstLineIsLeftOut(string layout, string torn)
    {
        string[] lines = Printed(Walk.Samples, layout);
        lines[0] = torn;

        Walk.AssertSame(Walk.Samples[1..], [.. Open(lines, layout.Contains("{6") ? new() : At100Hz).Samples()]);
    }

    [TestMethod]
    [DataRow("ax{0} ay{1} az{2}\ngx{3} gy{4} gz{5}\n")]
    [DataRow("ACCELERO  X: {0}\tY: {1}\tZ: {2}\nGYRO      X: {3}\tY: {4}\tZ: {5}\nACC ANGLE X: 1.5\tY: 2\n=====")]
    [DataRow("accel x:{0} ms/2 y:{1} ms/2 z:{2} ms/2\ngyro x:{3} dps y:{4} dps z:{5} dps\n")]
    [DataRow("ACC,1,{0},{1},{2}\nGYR,1,{3},{4},{5}\n")]
    [DataRow("ACC,{6},{0},{1},{2},GYR,{3},{4},{5}")]
    [DataRow("gz={5}\ngy={4}\ngx={3}\naz={2}\nay={1}\nax={0}\n")]
    [DataRow("03/02/2024 09:59,{0},{1},{2},{3},{4},{5}")]
    public void NumbersAreToldFromTheTextAroundThem(string layout) =>
        Walk.AssertRead(Open(Printed(Walk.Samples, layout), At100Hz with { AccUnit = Unit.G }));

    [TestMethod]
    [DataRow("Accel:\nX = {0}\nY = {1}\nZ = {2}\nGyro:\nX = {3}\nY = {4}\nZ = {5}\n")]
    [DataRow("Accel: {0}; {1}; {2}\nGyro: {3}; {4}; {5}\n")]
    public void DecimalCommasAreRead(string layout) => Walk.AssertRead(Open(
        [.. Printed(Walk.Samples, layout.Replace("}", ":0.0000}")).Select(line => line.Replace('.', ','))], At100Hz));

    [TestMethod]
    public void ZephyrsWholePartsAndMillionthsAreRead()
    {
        Walk.AssertRead(Open(
            [.. Walk.Samples.Select(s => $"AX: {Parts(s.AccXG)}; AY: {Parts(s.AccYG)}; AZ: {Parts(s.AccZG)}; "
                + $"GX: {Parts(s.GyroXDps)}; GY: {Parts(s.GyroYDps)}; GZ: {Parts(s.GyroZDps)};")],
            At100Hz));

        static string Parts(double value) => Invariant($"{(int)value}.{(int)(value % 1 * 1e6):000000;-00000;000000}");
    }

    [TestMethod]
    public void LinesWhoseFormChangesWithTheirSignsAreRefused() => Assert.Contains(
        "Print every number in one form",
        Assert.ThrowsExactly<InputException>(() => Open(
            [.. Printed(Walk.Samples, AccFirst).Select(line => line.Replace("-", "- "))], At100Hz)).Message);

    [TestMethod]
    [DataRow("\e[1;31mLogs dropped (20)\e[0m")]
    [DataRow("--- 20 messages dropped ---")]
    public void LinesThatTheBoardSaysItLostLeaveAGap(string message)
    {
        string[] lines = Printed(Walk.Samples, AccFirst);

        Recording recording = Open([.. lines[..1001], message, .. lines[1021..]], At100Hz);

        Walk.AssertSame([.. Walk.Samples[..500], .. Walk.Samples[511..]], [.. recording.Samples()]);
        Assert.Contains("10 samples that the board's log says it lost", recording.Describe());
    }

    [TestMethod]
    public void ASlowerReadingBetweenTheSamplesIsPassedOver() => Walk.AssertRead(Open(
        [.. Printed(Walk.Samples, "t:{6} " + AccFirst).Select((line, n) => n % 4 == 1 ? $"{line}\nTemp: 25" : line)],
        new()));

    [TestMethod]
    public void ARowThatWasCutAfterAMinusSignIsDropped()
    {
        string[] lines = Printed(Walk.Samples, "{7},{0},{1},{2},{3},{4},{5}");
        lines[400] = "4,1,0,0,1,2,-";

        Walk.AssertSame([.. Walk.Samples.Where((_, n) => n != 400)], [.. Open(lines, new()).Samples()]);
    }

    /// <summary>A link carries packets only at its own turns, so most are a little too near or too far apart.</summary>
    [TestMethod]
    [DataRow(10, 30)]
    [DataRow(8, 30)]
    [DataRow(10, 48.75)]
    [DataRow(20, 48.75)]
    [DataRow(1, 7.5)]
    public void PacketsThatWaitForTheLinksTurnKeepTheSensorsRate(int packetRows, double turnMs)
    {
        Sample[] walk = Real("stroke_treadmill/stroke08_left");
        IEnumerable<string> rows = walk.Select((s, n) => Invariant($"{ArrivalMs(n)},{Walk.Gyro(s)},{Walk.Acc(s)}"));

        Walk.AssertSame(walk, [.. Open(["time_ms,gx,gy,gz,ax,ay,az", .. rows], new()).Samples()], toleranceUs: 30_000);

        double ArrivalMs(int n) => Math.Ceiling(((n / packetRows) + 1) * packetRows * 10 / turnMs) * turnMs;
    }

    private static Sample[] Real(string name) =>
    [
        .. Recording.Open(Repository.Shared("recordings", $"{name}.csv")).Samples().Take(2000)
            .Select((sample, n) => sample with { TimeUs = n * 10_000 }),
    ];

    private static string[] Printed(Sample[] walk, string layout) =>
    [
        .. walk.SelectMany((s, n) => Invariant(FormattableStringFactory.Create(
            layout, s.AccXG, s.AccYG, s.AccZG, s.GyroXDps, s.GyroYDps, s.GyroZDps, n * 10, n / 100.0, n)).Split('\n')),
    ];

    private static Recording Open(string[] lines, ReadOptions options) =>
        Walk.Open(options, ("walk.txt", string.Join('\n', lines)));
}
