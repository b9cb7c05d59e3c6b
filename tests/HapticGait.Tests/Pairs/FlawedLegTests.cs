using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Core.Feedback;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;

namespace HapticGait.Tests.Pairs;

/// <summary>A synthetic athlete who lifts in every step, and whose right sensor has a stuck axis.</summary>
[TestClass]
public sealed class FlawedLegTests
{
    private const string Goal = "race-walk-flight-pair";

    private static readonly WalkPlan Lifting = FlightScore.Plan(190, 60, durationS: 25);

    [TestMethod]
    public void OnTheBoardsTheSoundLegStopsCueingFlight()
    {
        Assert.IsGreaterThan(15, LeftCues((_, counts) => counts));
        Assert.IsLessThanOrEqualTo(3, LeftCues((channel, counts) => channel == 0 ? 300 : counts));

        static int LeftCues(Func<int, float, float> misread)
        {
            PairBench bench = new();
            bench.Right.Board.Sensor.Misread = misread;
            bench.Run(Goal, () => bench.SessionAsync(false, Lifting));
            return bench.Left.Log().ToSession().Cues.Count;
        }
    }

    [TestMethod]
    public void AtADeskTheSoundLegStopsCueingFlight()
    {
        Assert.IsGreaterThan(15, LeftCues(sample => sample));
        Assert.IsLessThanOrEqualTo(3, LeftCues(sample => sample with { AccXG = 0.15f }));

        static int LeftCues(Func<Sample, Sample> misread)
        {
            Profile profile = ProfileFile.Load(Goal).Profile;
            IEnumerable<Sample> right = new SyntheticWalker(Lifting with { SecondLeg = true }).Samples();
            return SessionPair.Simulate(new SyntheticWalker(Lifting).Samples(), right.Select(misread), profile, profile)
                .Left.Cues.Count;
        }
    }
}
