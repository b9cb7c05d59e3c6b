using System.Text.RegularExpressions;
using HapticGait.Analysis.History;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Sensors;

namespace HapticGait.Tests.Reports;

/// <summary>What the note says of the walking. The figures are worked out by hand from made strides.</summary>
[TestClass]
public sealed class WalkNoteTests
{
    [TestMethod]
    public void StridesDistanceAndTimeAgreeThoughSomeStridesHaveNoLength()
    {
        MadeWalk walk = new MadeWalk().Strides(6, 1.5, 1.2).Strides(2, double.NaN, 1.2).Stand(8).Strides(2, 1.5, 1.2);

        Assert.Contains(
            "Walked 10 strides, about 15 m, in 12 s, in 2 stretches. The recording lasted 20 s.",
            NoteText.Of(walk.Digest()));
    }

    [TestMethod]
    [DataRow(4, "Means of 14 steady strides")]
    [DataRow(2, "Means of 14 strides. The walks were short")]
    public void AVisitsPassesArePooled(int strides, string basis)
    {
        VisitDigest[] passes = [.. Enumerable.Range(0, 7)
            .Select(i => new MadeWalk().Strides(strides, 1.2 + (0.1 * i)).Stand(1).Digest(2 + (i / 100.0)))];

        string text = NoteText.Of(passes[^1], passes);

        Assert.Contains("Steady speed was 1.50 m/s.", text);
        Assert.Contains($"Walked {7 * strides} strides, about {7 * strides * 1.5} m, in {7 * strides} s, in 7 ", text);
        Assert.Contains(basis, text);
        Assert.Contains("There is no earlier visit", text);
        Assert.AreEqual(1.5, new GaitHistory(passes).Trends(Period.Day)[0].Days.Single().Mean, 1e-4);
    }

    [TestMethod]
    public void PooledVariabilityIsThatOfAllTheStrides()
    {
        VisitDigest[] passes =
            [new MadeWalk().Strides(6, 1, 0.9).Digest(2), new MadeWalk().Strides(6, 1, 1.1).Digest(2.1)];

        // Five strides of 0.9 s and five of 1.1 s have an SD of 0.1 √(10/9).
        Assert.Contains("(less is steadier)|10.5%|", NoteText.Of(passes[1], passes));
    }

    [TestMethod]
    public void OneOrTwoStridesGiveNoSpeed()
    {
        string text = NoteText.Of(new MadeWalk().Strides(2, 0.2).Stand(9).Digest());

        Assert.Contains("Too few strides were straight and level to measure.", text);
        Assert.DoesNotContain("m/s", text);
    }

    [TestMethod]
    public void ARecordingThatLacksAnAxisGivesNoLength()
    {
        Visit visit = new MadeWalk().Strides(20, 0.3).On(2) with { Channels = Channels.GyroZ | Channels.AccX };
        visit.Session.Replay = null;

        Assert.DoesNotMatchRegex(@"m/s|\d m\b", NoteText.Of(VisitDigest.Of(visit)));
    }

    [TestMethod]
    [DataRow(0.39, 1950, true, "household walking (under 0.4 m/s), and 35% of the mean of healthy women aged 70 to 79")]
    [DataRow(0.4, 1960, false,
        "limited community walking (0.4 to 0.8 m/s), and 30% of the mean of healthy men aged 60")]
    [DataRow(0.8, 1930, true,
        "of community walking (0.8 m/s or more), and 85% of the mean of healthy women aged 80 to")]
    [DataRow(0.8, 2015, true, "of community walking (0.8 m/s or more).")]
    public void SpeedIsHeldAgainstTheCategoriesAndNorms(double speedMps, int born, bool isFemale, string expected)
    {
        VisitDetails details = new(BirthYear: born, Sex: isFemale ? Sex.Female : Sex.Male);

        Assert.Contains(expected, NoteText.Of(new MadeWalk().Strides(20, speedMps).Digest(2, details)));
    }

    [TestMethod]
    public void ARunHasNoWalkingCategory()
    {
        string text = NoteText.Of(new MadeWalk().Strides(20, 1.8, stance: 0.4).Digest());

        Assert.Contains("Took 20 strides", text);
        Assert.DoesNotContain("That is the speed of", text);
    }

    [TestMethod]
    public void FreezesAreTimedShadedAndCompared()
    {
        VisitDigest last = new MadeWalk("freezing-cue").Strides(30, 1).Freeze(10).Digest(2);
        VisitDigest now = new MadeWalk("freezing-cue").Strides(11, 1).Freeze(23).Strides(10, 1).Freeze(12, ends: false)
            .Digest(9);

        string text = NoteText.Of(now, last);

        Assert.Contains(
            "In short\nFrozen for 63% of the time (35 s of 56 s), in 2 freezes. The longest lasted 23 s. "
            + "On 2 Mar 2026, it was 25% of 40 s, and the longest 10 s.",
            text);
        Assert.DoesNotContain("without a stop", text);
        Assert.AreEqual(2, Regex.Count(NoteText.HtmlOf(now), "class=\"band orange"));
        Assert.Contains("|25|10|", NoteText.OfHtml(HistoryReport.ToHtml(new GaitHistory([last, now]), Period.Week)));
        Assert.Contains("No freeze was detected in 20 s.",
            NoteText.Of(new MadeWalk("freezing-cue").Strides(20, 1).Digest()));
        Assert.DoesNotContain("freeze", NoteText.Of(new MadeWalk().Strides(20, 1).Digest()));
    }

    [TestMethod]
    public void AFreezeThatBothLegsFoundCountsOnce()
    {
        MadeWalk left = new MadeWalk("freezing-cue").Strides(10, 1).Freeze(8).Strides(22, 1);
        MadeWalk right = new MadeWalk("freezing-cue").Strides(12, 1).Freeze(8).Strides(20, 1);

        Assert.Contains("25% of the time (10 s of 40 s), in one freeze.", NoteText.Of(MadeWalk.Digest(left, right)));
    }

    [TestMethod]
    [DataRow(0.55, 40, "The right leg does worse: it is on the ground for less of the stride (55% against 70%) and "
        + "swings through a smaller angle (40° against 60°). The other side is recorded as affected")]
    [DataRow(0.80, 60, "The left leg does worse: it is on the ground for less of the stride (70% against 80%).\n")]
    [DataRow(0.80, 40, "neither is worse throughout: the left is on the ground for less of the stride (70% against "
        + "80%); the right swings through a smaller angle (40° against 60°).")]
    [DataRow(0.71, 58, "The legs do not clearly differ in stance share and swing angle.")]
    public void TheNoteSaysWhichLegIsWorseAndHow(double rightStance, double rightSwingDeg, string expected)
    {
        MadeWalk left = new MadeWalk().Strides(20, 1, stance: 0.7);
        MadeWalk right = new MadeWalk().Strides(20, 1, stance: rightStance, swingDeg: rightSwingDeg);

        Assert.Contains(expected, NoteText.Of(MadeWalk.Digest(left, right, new(AffectedSide: Side.Left))));
        Assert.Contains(expected, NoteText.Of(MadeWalk.Digest(left, right, new(AffectedSide: Side.Left), Leg.Right)));
    }

    [TestMethod]
    public void ALongerStepIsTold()
    {
        MadeWalk left = new MadeWalk().Strides(20, 1), right = new MadeWalk().Strides(20, 1);
        foreach (int second in Enumerable.Range(0, 20))
        {
            left.Session.Steps.Add(new((second * 1_000_000L) + 400_000, 0, Leg.Right, [0.4f]));
            left.Session.Steps.Add(new((second + 1) * 1_000_000L, 0, Leg.Left, [0.6f]));
        }

        right.Session.Steps.AddRange(left.Session.Steps);

        Assert.Contains(
            "The left leg does worse: it takes longer over its step (0.60 s against 0.40 s).",
            NoteText.Of(MadeWalk.Digest(left, right)));
    }

    [TestMethod]
    public void VisitsWithDifferentAidsAreNotComparedWithoutSayingSo()
    {
        VisitDigest frame = new MadeWalk().Strides(20, 0.4).Digest(2, new("frame", "left AFO"));
        VisitDigest bare = new MadeWalk().Strides(20, 0.5).Digest(9, new("none"));
        VisitDigest cane = new MadeWalk().Strides(20, 0.7).Digest(9.5, new("cane", "none", Side.Left));

        string text = NoteText.Of(cane, frame, bare);

        Assert.Contains("Affected side: left · Aid: cane · Orthosis: none", text);
        Assert.Contains("are better. The aid differed then (frame and left AFO), which may explain a change.", text);
        Assert.Contains("Earlier that day (no aid), speed was 0.50 m/s.", text);
        Assert.Contains("Walking speed|0.70 m/s|0.40 m/s|+0.30|", text);
        Assert.Contains("from 2 Mar 2026, frame and left AFO; from 9 Mar",
            new GaitHistory([frame, cane]).Warnings.Single());
        Assert.DoesNotContain("aid differ", NoteText.Of(cane, frame with { Details = new("Cane", "none") }));
    }
}
