using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;
using HapticGait.Core.Sensors;
using static HapticGait.Tests.Recordings.Walk;

namespace HapticGait.Tests.Recordings;

[TestClass]
public sealed class PhysicalUnitTests
{
    private const string Own = "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,acc_x_g,acc_y_g,acc_z_g\n";
    private const string Bare = "t,gx,gy,gz,ax,ay,az\n";

    [TestMethod]
    [DataRow(0.01, 1, 1)]
    [DataRow(10, Rad, Mps2)]
    [DataRow(10_000, 1, Mps2)]
    [DataRow(1e7, Rad, 1000)]
    public void UnitsThatAreNotStatedComeFromThePhysics(double step, double gyro, double acc) =>
        AssertRead(Read(Bare + Rows((s, n) => $"{n * step},{Gyro(s, gyro)},{Acc(s, acc)}")));

    [TestMethod]
    [DataRow(Rad, 1, "--gyro-unit")]
    [DataRow(131, 1, "--gyro-unit")]
    [DataRow(1, Mps2, "--acc-unit m/s2")]
    public void AHeaderThatThePhysicsBeliesIsRefusedUntilAFlagSettlesIt(double gyro, double acc, string flag)
    {
        string text = Own + Rows((s, n) => $"{n / 100.0},{Gyro(s, gyro)},{Acc(s, acc)}");

        Assert.Contains(flag, Refusal(text));
        AssertRead(Read(text, new() { GyroUnit = new("given", 1 / gyro), AccUnit = new("given", 1 / acc) }));
    }

    [TestMethod]
    public void DegreesLabelledAsRadiansAreRefused() => Assert.Contains(
        "--gyro-unit", Refusal(
            "time_s,gyro x (rad/s),gyro y (rad/s),gyro z (rad/s)\n" + Rows((s, n) => $"{n / 100.0},{Gyro(s)}")));

    [TestMethod]
    public void AnAccelerometerWithNoGravityIsRefusedOrLeftOut()
    {
        string text = Own + Rows((s, n) => $"{n / 100.0},{Gyro(s)},{Math.Sin(n / 5.0)},0,0");

        Assert.Contains("--acc-unit none", Refusal(text));
        Assert.AreEqual(Channels.Gyro, Read(text, new() { AccUnit = Unit.None }).Channels);
    }

    [TestMethod]
    public void StandingStillNeedsAUnitInTheHeader()
    {
        string rows = Rows((_, n) => $"{n / 100.0},{Math.Sin(n):0.00},0.3,-0.2,0.01,{1 + (Math.Cos(n) / 100):0.000},0");

        Assert.HasCount(Samples.Length, Read(Own + rows).Samples());
        Assert.Contains("--gyro-unit", Refusal(Bare + rows));
    }

    [TestMethod]
    public void TicksNeedTheirRate()
    {
        string text = "ticks,gx,gy,gz,ax,ay,az\n" + Rows((s, n) => $"{(int)(n * 327.68) % 65_536},{Gyro(s)},{Acc(s)}");

        Assert.Contains("--time-unit 32768Hz", Refusal(text));
        AssertRead(Read(text, new() { TimeUnit = Unit.Tick(32_768) }), toleranceUs: 31);
    }

    [TestMethod]
    public void ACrystalsTicksDoNotPassForMicroseconds() => Assert.Contains(
        "--time-unit", Refusal(Own.Replace("time_s", "time") + Rows((s, n) => $"{n * 820},{Gyro(s)},{Acc(s)}")));

    [TestMethod]
    public void ATableWithNoHeaderNeedsItsColumnsNamed()
    {
        string text = Rows((s, n) => $"{Clock(n):O},{Gyro(s, 1, ",7,")},{Acc(s)}");

        Assert.Contains("--columns", Refusal(text));
        AssertRead(Read(text, new() { Columns = "time,gx,skip,gy,skip,gz,ax,ay,az".Split(',') }));
    }

    [TestMethod]
    public void AStampedCaptureAtThePowerOnRangesIsNotAssumedToBeSo()
    {
        string text = "10:00:00.000 -> Initializing I2C devices...\n10:00:00.000 -> MPU6050 connection successful\n"
            + Rows((s, n) =>
                $"{Clock(n / 3 * 3):HH:mm:ss.fff} -> a/g:\t{Counts(Acc(s, 16_384, "\t", "0"))}\t{Counts(Gyro(s, 131, "\t", "0"))}")
            + "00:00:05.000 -> a/g:\t12";
        Recording recording = Read(text, new() { GyroUnit = Unit.GyroCounts[0] });
        Sample[] read = [.. recording.Samples()];

        // These few strides are clipped on both sensors, and fit no range plainly.
        Assert.Contains("with counts250", Refusal(text));
        Assert.AreEqual(9.99, (read[^1].TimeUs - read[0].TimeUs) / 1e6, 0.001);
        Assert.IsLessThan(0.2,
            Samples.Zip(read, (a, b) => Math.Abs(Math.Clamp(a.GyroZDps, -250, 250) - b.GyroZDps)).Max());
        Assert.Contains("dropped 1 sample", recording.Describe());

        static string Counts(string cells) => string.Join('\t', cells.Split('\t')
            .Select(cell =>
                Math.Clamp(int.Parse(cell, System.Globalization.CultureInfo.InvariantCulture), -32_768, 32_767)));
    }

    [TestMethod]
    [DataRow("AcX = {1} | AcY = {2} | AcZ = {3} | Tmp = 24.53 | GyX = {4} | GyY = {5} | GyZ = {6}", true)]
    [DataRow("ax:{1},ay:{2},az:{3},gx:{4},gy:{5},gz:{6}", true)]
    [DataRow("{1} {2} {3} -1520 {4} {5} {6}", true)]
    [DataRow("{0},{1},{2},{3},{4},{5},{6}", false)]
    public void ACaptureAtOtherRangesIsReadByItsWalk(string line, bool needsRate)
    {
        string text = "rst:0x1 (POWERON_RESET)\n"
            + Rows((s, n) => System.Runtime.CompilerServices.FormattableStringFactory
            .Create(line, [n * 10, .. $"{Acc(s, 4096, ",", "0")},{Gyro(s, 16.4, ",", "0")}".Split(',')]));
        ReadOptions rate = new() { RateHz = needsRate ? 100 : null };

        if (needsRate)
        {
            Assert.Contains("--rate", Refusal(text));
        }

        AssertRead(Read(text, rate));
        AssertRead(Read(text, rate with { GyroUnit = Unit.GyroCounts[^1] }));
        AssertRead(Read("Gyro range set to: +- 2000 deg/s\n" + text, rate));
    }

    [TestMethod]
    [DataRow(131, "counts250")]
    [DataRow(65.5, "counts500")]
    [DataRow(32.8, "counts1000")]
    [DataRow(16.4, "counts2000")]
    public void ATiltByHandTellsTheGyrosRangeAndLyingStillDoesNot(double countsPerDps, string unit)
    {
        Assert.Contains($"gyro in {unit} (judged", Described(Read(Capture(tiltDeg: 70))));
        Assert.Contains("--gyro-unit", Refusal(Capture(tiltDeg: 0)));

        // Synthetic: the board rests for 3 s, is tipped about its x axis in 1 s, and rests again.
        string Capture(double tiltDeg) => string.Concat(
            from n in Enumerable.Range(0, 700)
            let share = Math.Clamp((n - 300) / 100.0, 0, 1)
            let angle = double.DegreesToRadians(tiltDeg * (1 - Math.Cos(Math.PI * share)) / 2)
            let rateDps = (tiltDeg * Math.PI * Math.Sin(Math.PI * share) / 2) + 3
            select FormattableString.Invariant($"{n * 10},{n % 7},{16_384 * Math.Sin(angle):0},")
                + FormattableString.Invariant($"{16_384 * Math.Cos(angle):0},")
                + FormattableString.Invariant($"{rateDps * countsPerDps:0},{n % 5},-40\n"));

        static string Described(Recording recording) => recording.Samples().Count() + recording.Describe();
    }

    /// <summary>A count of an LSM6DS3 at ±500°/s is 17.5 thousandths of a degree a second.</summary>
    [TestMethod]
    public void AnStChipsCountsAreReadAtTheirOwnSizeIfTheFileOrTheUserNamesIt()
    {
        Sample[] walk = [.. Recording.Open(Repository.Shared("cases", "clean.csv")).Samples()];
        string text = "time_us,ax,ay,az,gx,gy,gz\n" + string.Concat(walk.Select(s => FormattableString.Invariant(
            $"{s.TimeUs},{Acc(s, 4098, ",", "0")},{Gyro(s, 1000 / 17.5, ",", "0")}\n")));
        Recording unnamed = Read(text);

        Assert.AreEqual(walk.Length, unnamed.Samples().Count());
        Assert.Contains("an ST chip such as the LSM6 needs --gyro-unit st500", unnamed.Describe());
        foreach (Recording named in (Recording[])
            [Read("LSM6DS3 found\n" + text), Read(text, new() { GyroUnit = Unit.Find(Unit.OfGyro, "st500") })])
        {
            Assert.AreEqual(walk.Max(s => s.GyroZDps), named.Samples().Max(s => s.GyroZDps), 0.02);
        }
    }

    private static Recording Read(string text, ReadOptions? options = null) =>
        Open(options ?? new(), ("walk.txt", text));

    private static string Refusal(string text, ReadOptions? options = null) =>
        Assert.ThrowsExactly<InputException>(() => Read(text, options).Samples().Count()).Message;
}
