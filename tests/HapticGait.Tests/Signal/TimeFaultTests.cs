using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Gait;

namespace HapticGait.Tests.Signal;

/// <summary>Seeded faults in the timing of real walks, read as a file and as a stream.</summary>
[TestClass]
public sealed class TimeFaultTests
{
    private static readonly Lazy<(Sample[] Samples, Session Sound)[]> Walks = new(() =>
    [
        .. from set in new[] { RealSets.Healthy, RealSets.Stroke, "parkinson_walking" }
           from walk in FaultTrial.Walks(RealSets.Trials(set).Select(one => one.Trial))
               .Where((_, i) => i % 4 == 0).Take(2)
           select (walk.Samples, TimeTrial.Read(TimeFaults.Stamped(walk.Samples), Placement.Shank, isLive: false)),
    ]);

    [TestMethod]
    [DataRow("bursts", "even")]
    [DataRow("bursts from the middle on", "even")]
    [DataRow("bursts with resent packets", "came twice")]
    [DataRow("whole seconds", "spaced evenly")]
    [DataRow("swapped packets", "out of order")]
    [DataRow("resent packets", "dropped")]
    public void WhatHasOneAnswerGivesTheSoundWalksStridesAndIsSaid(string kind, string said)
    {
        foreach (bool isLive in new[] { false, true })
        {
            Session[] read = Read(kind, isLive);

            Assert.IsTrue(read.All(session => session.Source.Contains(said, StringComparison.Ordinal)));
            AssertShares(read, leastRight: 0.95);
        }
    }

    [TestMethod]
    [DataRow("bursts with gaps", "gaps between samples", 0.4)]
    [DataRow("packets under one stamp, some lost", "gaps between samples", 0.4)]
    [DataRow("whole seconds with gaps", "samples_stopped", 0.25)]
    [DataRow("gaps filled with a straight line", "gaps between samples", 0.4)]
    [DataRow("gaps in the accelerometer alone", "gaps between samples", 0.4)]
    [DataRow("gaps under a counter of packets", "gaps between samples", 0.4)]
    [DataRow("gaps filled with the last row", "gaps between samples", 0.4)]
    [DataRow("gaps filled with zeros", "gaps between samples", 0.4)]
    [DataRow("a low rate, held", "under 40 Hz", 0)]
    [DataRow("a slow accelerometer", "under 40 Hz", 0)]
    [DataRow("a slow accelerometer, held", "under 40 Hz", 0)]
    [DataRow("a slow gyro, held", "under 40 Hz", 0)]
    public void WhatWasLostIsWarnedOfAndLeavesNoWrongValue(string kind, string warning, double leastRight)
    {
        foreach (bool isLive in new[] { false, true })
        {
            Session[] read = Read(kind, isLive);

            // A lost packet may be shorter than a gap.
            string[] silent = [.. read
                .Where(one => !SessionSummary.WarningsOf(one)
                    .Any(text => text.Contains(warning, StringComparison.Ordinal)))
                .Select(one => one.Source)];
            int mostSilent = kind.StartsWith("packets", StringComparison.Ordinal) ? read.Length / 2 : 0;
            Assert.IsLessThanOrEqualTo(mostSilent, silent.Length, string.Join('\n', silent));
            AssertShares(read, leastRight);
        }
    }

    [TestMethod]
    public void AStreamsClockThatIsSetBackBreaksTheWalkAndShortensNoStride()
    {
        Sample[] walk = Walks.Value[2].Samples;
        IEnumerable<Sample> setBack =
            walk.Select((one, at) => one with { TimeUs = one.TimeUs - (at < 1500 ? 0 : 200_000) });

        Session read = TimeTrial.Read(TimeFaults.Stamped(setBack), Placement.Shank, isLive: true);

        Assert.Contains("its clock restarted", read.Source);
        Assert.Contains("samples_stopped, first at 15.", SessionSummary.WarningsOf(read).Single());
        float[] soundS = [.. Walks.Value[2].Sound.Strides.Select(stride => stride[Measure.StrideTimeS])];
        Assert.IsGreaterThanOrEqualTo(soundS.Length - 3, read.Strides.Count);
        Assert.IsTrue(read.Strides.All(one => soundS.Any(timeS => Math.Abs(timeS - one[Measure.StrideTimeS]) < 0.005)));
    }

    [TestMethod]
    [DataRow(false, 50, "physics only at about 100 Hz")]
    [DataRow(false, 200, "physics only at about 100 Hz")]
    [DataRow(false, 100, null)]
    [DataRow(true, 90, "The time column gives 100 Hz")]
    [DataRow(true, 100, null)]
    public void AWrongRateLeavesNoLengthAndIsNamed(bool isStamped, double rateHz, string? warning)
    {
        Sample[] walk = RealSets.Trials(RealSets.Stroke).Single(one => one.Trial.Id == "stroke08_left").Samples[..3000];
        string[] lines = [.. TimeFaults.Stamped(walk).Lines
            .Select(line => isStamped ? line : line[(line.IndexOf(',') + 1)..])];

        Session read = TimeTrial.Read(new(lines, rateHz), Placement.Shank, isLive: false);

        Assert.AreEqual(warning is null, read.Strides.Any(stride => stride[Measure.LengthM] > 0));
        Assert.AreEqual(warning is null, !read.Warnings.Any());
        Assert.Contains(warning ?? "", string.Concat(read.Warnings));
    }

    private static Session[] Read(string kind, bool isLive)
    {
        Random random = new(11);
        return Array.ConvertAll(
            Walks.Value, walk => TimeTrial.Read(TimeFaults.Kinds[kind](walk.Samples, random), Placement.Shank, isLive));
    }

    private static void AssertShares(Session[] read, double leastRight)
    {
        foreach (Measure measure in new[] { Measure.StrideTimeS, Measure.StanceTimeS, Measure.LengthM })
        {
            TimeTrial sum = Walks.Value.Zip(read, (walk, faulty) => TimeTrial.Of(walk.Sound, faulty, measure))
                .Aggregate((a, b) => a + b);

            Assert.IsGreaterThan(100, sum.Sound);
            Assert.IsGreaterThanOrEqualTo(leastRight * sum.Sound, sum.Right, $"{measure}");
            Assert.IsLessThanOrEqualTo(0.02 * sum.Sound, sum.Wrong, $"{measure}");
        }
    }
}
