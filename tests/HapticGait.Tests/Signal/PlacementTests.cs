using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Tests.Commands;
using HapticGait.Tests.Gait;

namespace HapticGait.Tests.Signal;

/// <summary>A real shank's walk that is said to be a shoe's, and the other way round.</summary>
[TestClass]
public sealed class PlacementTests
{
    private const string Shank = "stroke_treadmill/stroke05_left", Shoe = "gaitmap_foot_walk/s01_out_left";

    [TestMethod]
    [DataRow(Shank, Placement.Foot, "as on the shin")]
    [DataRow(Shoe, Placement.Shank, "as on the shoe")]
    public void ASensorInTheOtherPlaceGivesOnlyTimes(string name, Placement said, string warned)
    {
        Session session = FaultTrial.Live([.. Recording.Open(PathOf(name)).Samples()], said);

        Assert.Contains(warned, session.Warnings.Single());
        Assert.IsGreaterThan(10, session.Strides.Count(stride => stride[Measure.StrideTimeS] > 0));
        Assert.IsEmpty(new[] { Measure.LengthM, Measure.FootStrikeDeg, Measure.ShankAngleDeg, Measure.ImpactG }
            .Where(measure => session.Strides.Any(stride => float.IsFinite(stride[measure]))));
    }

    [TestMethod]
    public void AShoeGoalStopsCueingAShank()
    {
        Sample[] shank = [.. Recording.Open(PathOf(Shank)).Samples()];

        Session session = Simulation.Run(shank, ProfileFile.Load("heel-first").Profile);

        Assert.IsGreaterThan(50, session.Strides.Count);
        Assert.DoesNotContain(cue => cue.OnUs > session.Strides[10].StartUs, session.Cues);
    }

    [TestMethod]
    [DataRow(RealSets.Stroke)]
    [DataRow(RealSets.Healthy)]
    [DataRow("stroke_strike_angle")]
    [DataRow("truong_foot_clinic")]
    public void ASensorInItsPlaceIsNotDoubted(string set)
    {
        foreach ((Trial trial, Sample[] samples) in RealSets.Trials(set))
        {
            Assert.DoesNotContain(
                stride => stride.Flaws.HasFlag(SignalFlaws.OtherPlacement),
                FaultTrial.Live(samples, trial.Placement).Strides,
                trial.Id);
        }
    }

    [TestMethod]
    public void AShoesRecordingNeedsNoFlag()
    {
        using Desk desk = new();

        string said = Desk.Run("simulate", PathOf(Shoe), "--out", desk.PathOf("plain")).Output;
        Desk.Run("simulate", PathOf(Shoe), "--placement", "foot", "--out", desk.PathOf("told"));

        Assert.Contains("it moves as on a shoe", said);
        Assert.AreEqual(Strides("told"), Strides("plain"));

        string Strides(string folder) => File.ReadAllText(
            Directory.GetFiles(desk.PathOf(folder), "strides.csv", SearchOption.AllDirectories).Single());
    }

    private static string PathOf(string name) => Repository.Shared("recordings", name + ".csv");
}
