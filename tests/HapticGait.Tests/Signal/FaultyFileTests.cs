using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;

namespace HapticGait.Tests.Signal;

/// <summary>One real walk as faulty sensors recorded it, and the sound recordings that must pass unremarked.</summary>
[TestClass]
public sealed class FaultyFileTests
{
    private static readonly Profile RecordOnly = ProfileFile.Load("record-only").Profile;

    [TestMethod]
    [DataRow("left-handed.csv", "mended the axes, reading the gyro as x, y, -z and the accelerometer as x, y, -z")]
    [DataRow("acc-swapped.csv", "mended the axes, reading the accelerometer as x, z, y")]
    [DataRow("arrival-stamps.csv", "were evened")]
    public void WhatHasOneAnswerIsMendedAndSaid(string name, string said)
    {
        (Session clean, Session mended) = (Case("clean.csv"), Case(name));

        Assert.Contains(said, mended.Source);
        Assert.HasCount(16, mended.Strides);
        Assert.AreEqual(0.85, new Stretch(mended)[Measure.LengthM].Median, 0.02);
        foreach ((SessionStride expected, SessionStride found) in clean.Strides.Zip(mended.Strides))
        {
            Assert.AreEqual(expected[Measure.LengthM], found[Measure.LengthM], 0.01);
            Assert.AreEqual(expected[Measure.StrideTimeS], found[Measure.StrideTimeS], 0.003);
        }
    }

    [TestMethod]
    [DataRow("acc-stuck.csv", "stuck on accelerometer z in all strides")]
    [DataRow("clipped.csv", "The gyro clipped in all strides")]
    [DataRow("25-hz.csv", "under 40 Hz in all strides")]
    public void WhatCannotBeMendedLeavesNoLengthAndNamesItsCause(string name, string cause)
    {
        Session session = Case(name);

        Assert.Contains(cause, session.Warnings[0]);
        Assert.DoesNotContain(warning => warning.Contains("disagree", StringComparison.Ordinal), session.Warnings);
        Assert.AreEqual(1.13, new Stretch(session)[Measure.StrideTimeS].Median, 0.01);
        Assert.IsTrue(session.Strides.All(stride => float.IsNaN(stride[Measure.LengthM])));
        Assert.IsTrue(session.Strides.All(stride => float.IsNaN(stride[Measure.SpeedMps])));
        Assert.AreEqual(name != "25-hz.csv", session.Strides.All(stride => float.IsNaN(stride[Measure.PeakSwingDps])));
    }

    [TestMethod]
    public void StridesWithAGapGetNoLengthAndTheOthersKeepTheirs()
    {
        long[] timesUs =
            [.. Recording.Open(Repository.Shared("cases", "short-gaps.csv")).Samples().Select(s => s.TimeUs)];
        long[] gapsUs = [.. timesUs.Skip(1).Where((timeUs, i) => timeUs - timesUs[i] > 100_000)];
        Session session = Case("short-gaps.csv");

        Assert.Contains("gaps between samples", session.Warnings.Single());
        Assert.IsGreaterThanOrEqualTo(5, session.Strides.Count(stride => stride[Measure.LengthM] > 0));
        foreach ((SessionStride clean, SessionStride stride) in Case("clean.csv").Strides.Zip(session.Strides))
        {
            bool hasGap = gapsUs.Any(gapUs => gapUs > stride.StartUs && gapUs < Stretch.EndUs(stride));
            Assert.IsTrue(float.IsNaN(stride[Measure.LengthM])
                || (!hasGap && Math.Abs(stride[Measure.LengthM] - clean[Measure.LengthM]) < 0.02));
        }
    }

    [TestMethod]
    public void NoSoundRecordingGetsAWarningOrLosesAStrideToAFlaw()
    {
        IEnumerable<(Recording Recording, Profile Profile)> trials =
            from folder in TrialSet.FoldersIn(Repository.Shared("recordings"))
            from trial in TrialSet.Load(folder).Trials
            select (Recording.Open(trial.Path), RecordOnly.With(gait => gait.Placement = trial.Placement));
        IEnumerable<(Recording, Profile)> exports =
            from folder in Directory.GetDirectories(Repository.Shared("exports"))
            from recording in new RecordingFinder(new()).At(folder)
            select (recording, RecordOnly.With(gait => gait.Placement = recording.EvidentPlacement ?? gait.Placement));

        int strides = 0;
        foreach ((Recording recording, Profile profile) in trials.Concat(exports))
        {
            Session session = Simulation.Run(recording, profile);
            strides += session.Strides.Count;
            Assert.IsEmpty(session.Warnings, $"{recording.Name}: {string.Join(' ', session.Warnings)}");
            Assert.DoesNotContain("off the gyro", session.Source, recording.Name);
            Assert.DoesNotContain("last reading repeated", session.Source, recording.Name);
            bool isWalk = !recording.Name.Contains("parkinson_turning", StringComparison.Ordinal);
            Assert.IsFalse(isWalk && session.Source.Contains("on the spot", StringComparison.Ordinal), recording.Name);
            Assert.DoesNotContain("even", session.Source.Replace("spaced evenly", "", StringComparison.Ordinal));
            Assert.IsTrue(session.Strides.All(stride => !stride.Marks.HasFlag(StrideMarks.Gap)
                && (stride.Flaws & ~session.AbsentAxes & ~SignalFlaws.AccClipped) == SignalFlaws.None), recording.Name);
        }

        Assert.IsGreaterThan(5000, strides);
    }

    [TestMethod]
    public void AWalkOfThreeChannelsKeepsItsTimesAndAnglesAndSaysWhyItHasNoLength()
    {
        Session[] walks = [.. TrialSet.Load(Repository.Shared("recordings", "bliss_shank_walk")).Trials.Take(20)
            .Select(trial => Simulation.Run(Recording.Open(trial.Path), RecordOnly))];
        SessionStride[] strides = [.. walks.SelectMany(walk => walk.Strides)];

        Assert.Contains("length and speed need all six axes", walks[0].Source);
        Assert.IsGreaterThan(20, strides.Length);
        Assert.IsTrue(strides.All(stride => float.IsNaN(stride[Measure.LengthM])));
        Assert.IsTrue(strides.All(stride => stride[Measure.SwingAngleDeg] > 0 && stride[Measure.StanceTimeS] > 0));
    }

    private static Session Case(string name) =>
        Simulation.Run(Recording.Open(Repository.Shared("cases", name)), RecordOnly);
}
