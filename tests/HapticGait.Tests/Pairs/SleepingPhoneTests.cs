using HapticGait.Analysis.Device;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Cli;
using HapticGait.Core.Gait;
using HapticGait.Simulator.Radio;

namespace HapticGait.Tests.Pairs;

/// <summary>A coach's phone sleeps while the athlete is out of range, and its stopwatch stands still.</summary>
[TestClass]
public sealed class SleepingPhoneTests
{
    [TestMethod]
    [DataRow(0)]
    [DataRow(0.3)]
    [DataRow(20)]
    public void FlightStaysTrueInEveryLap(double sleepS)
    {
        const int Laps = 3, LapS = 40;
        PairBench bench = new();
        SleepingTime time = new(bench.Time);
        LinkConditions air = new();
        bench.Run("race-walk-flight-pair", async () =>
        {
            await using DeviceClient left = ClientOf(bench.Left), right = ClientOf(bench.Right);
            PairClient phone = new(left, right);
            Task following = phone.FollowAsync(await phone.StartAsync(), new());
            bench.Walk(new() { DurationS = Laps * LapS, RateHz = 200, SpeedMps = 4, CadenceSpm = 200, FlightS = 0.05 });
            for (int lap = 0; lap < Laps; lap++)
            {
                await bench.WaitAsync(12);
                air.InRange = false;
                await bench.WaitAsync(3);
                await time.SleepAsync(sleepS);
                await bench.WaitAsync(25 - sleepS);
                air.InRange = true;
            }

            await bench.WaitAsync(5);
            await phone.StopAsync();
            await following;
        });

        SessionPair pair = new LogPair(bench.Left.Log(), bench.Right.Log()).Merge();
        Assert.IsGreaterThan(370, pair.Steps.Count);
        foreach (var steps in pair.Steps.GroupBy(step => (step.Leg, Lap: step.TimeUs / 1_000_000 / LapS % Laps)))
        {
            float flightS = steps.Select(step => step[StepMeasure.FlightS]).Where(float.IsFinite).Average();
            Assert.AreEqual(0.05, flightS, 0.012);
        }

        // The left leg's own steps are those that it cued on.
        Assert.AreEqual(0.05, bench.Left.Steps[^20..].Average(step => step[StepMeasure.FlightS]), 0.012);

        DeviceClient ClientOf(PairBench.Worn leg) =>
            new(new VirtualGattLink(leg.Board, bench.Time) { Air = air }, new byte[32], time);
    }

    private sealed class SleepingTime(VirtualTime time) : TimeProvider
    {
        private long _sleptUs;
        private long? _fellAsleepUs;

        public override long TimestampFrequency => time.TimestampFrequency;

        public override long GetTimestamp() => (_fellAsleepUs ?? time.NowUs) - _sleptUs;

        public override DateTimeOffset GetUtcNow() => time.GetUtcNow();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            time.CreateTimer(callback, state, dueTime, period);

        public async Task SleepAsync(double seconds)
        {
            _fellAsleepUs = time.NowUs;
            await Task.Delay(TimeSpan.FromSeconds(seconds), time);
            (_sleptUs, _fellAsleepUs) = (_sleptUs + time.NowUs - _fellAsleepUs.Value, null);
        }
    }
}
