using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Recordings.Streams;
using HapticGait.Benchmarks;
using HapticGait.Core.Sensors;

namespace HapticGait.Tests.Live;

/// <summary>A synthetic walk's lines at 100 Hz, which arrive by a made-up clock.</summary>
[TestClass]
public sealed class StreamPaceTests
{
    private static readonly string[] Stamped = LiveProcess.LinesOf(new() { DurationS = 14 })[1..];
    private static readonly string[] Unstamped = [.. Stamped.Select(line => line[(line.IndexOf(',') + 1)..])];

    private readonly List<string> _warnings = [];

    [TestMethod]
    [DataRow(0.0, DisplayName = "poured in")]
    [DataRow(0.01, DisplayName = "in real time")]
    [DataRow(0.013, DisplayName = "replayed slowly")]
    public void ASoundStreamIsNeverLateOnceItIsUnderstood(double stepS)
    {
        var read = Read(Stamped, row => row * stepS);

        Assert.HasCount(Stamped.Length - 1, read);
        Assert.DoesNotContain(one => one.IsLate, read[20..]);
        Assert.IsEmpty(_warnings);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void ABacklogBeginsNoCueUntilItHasCaughtUpAndIsNoGap(bool isStamped)
    {
        var read = Read(isStamped ? Stamped : Unstamped, row => row is >= 600 and < 680 ? 6.8 : row * 0.01);

        int[] late = [.. read.Index().Where(one => one.Index > 20 && one.Item.IsLate).Select(one => one.Index)];
        Assert.AreEqual(600, late[0]);
        Assert.IsInRange(68, 71, late.Length);
        Assert.AreEqual(10_000 * (read.Length - 1), read[^1].Sample.TimeUs - read[0].Sample.TimeUs);
        Assert.IsEmpty(_warnings);
    }

    [TestMethod]
    public void LinesThatWaitedForTheirUnitsBeginNoCue()
    {
        var read = Read(["time_s,gx,gy,gz,ax,ay,az", .. Stamped[1..]], row => row * 0.01);

        Assert.IsTrue(read[..300].All(one => one.IsLate));
        Assert.DoesNotContain(one => one.IsLate, read[800..]);
    }

    [TestMethod]
    public void UnstampedBurstsKeepTheirCountedTimes()
    {
        var read = Read(Unstamped, row => Math.Ceiling(row / 25.0) * 0.25);

        Assert.AreEqual(10_000 * (read.Length - 1), read[^1].Sample.TimeUs);
        Assert.IsInRange(0.5, 0.65, read.Average(one => one.IsLate ? 1 : 0));
        Assert.IsEmpty(_warnings);
    }

    [TestMethod]
    [DataRow(0.19)]
    [DataRow(3.0)]
    public void AnUnstampedSensorThatStopsAndComesBackLeavesAGap(double stopS)
    {
        var read = Read(Unstamped, row => (row * 0.01) + (row < 600 ? 0 : stopS));

        Assert.AreEqual(stopS, (read[600].Sample.TimeUs - read[599].Sample.TimeUs) / 1e6, 0.011);
        Assert.Contains("taken as a gap", _warnings.Single());
        Assert.DoesNotContain(one => one.IsLate, read[850..]);
    }

    [TestMethod]
    [DataRow(50)]
    [DataRow(90)]
    [DataRow(200)]
    public void AWrongRateIsNamed(int trueHz)
    {
        Read(Unstamped, row => (double)row / trueHz);

        Assert.Contains($"about {trueHz} a second, but are timed at 100", _warnings.Single());
    }

    private (Sample Sample, bool IsLate)[] Read(string[] lines, Func<int, double> arrivalS)
    {
        int taken = 0;
        ReadOptions options = new() { RateHz = lines == Unstamped ? 100 : null };
        SampleStream stream = new("cable", options, () => taken < lines.Length ? lines[taken++] : null, _warnings.Add);
        Recording recording = stream.Settle();
        StreamPace pace = new(() => new(NowS(), NowS()), NowS) { OnGap = _warnings.Add, OnWrongRate = _warnings.Add };
        return [.. pace.Watch(stream.Samples(), recording.Table!.Clocks[0], recording.LastUs)];

        double NowS() => arrivalS(taken - 2);
    }
}
