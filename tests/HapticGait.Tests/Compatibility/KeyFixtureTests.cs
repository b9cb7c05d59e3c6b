using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Studies;

namespace HapticGait.Tests.Compatibility;

/// <summary>A study's key as each release wrote it, with one participant's profile.</summary>
[TestClass]
public sealed class KeyFixtureTests
{
    [TestMethod]
    [DataRow("0.1.0", 2, null, null, "baseline, sham (buzzing), feedback, retention")]
    [DataRow("0.2.0", 4, 2, "speed_mps", "baseline, feedback, retention")]
    public void ItStillUnblindsItsProfile(string release, int entries, int? day, string? primary, string conditions)
    {
        StudyKey key = StudyKey.Load(Fixture.PathOf($"{release}-key.json"));
        ProfileFile profile = ProfileFile.Load(Fixture.PathOf($"{release}-key-profile.json"));

        Assert.IsTrue(key is { Seed: 5, Design: StudyDesign.Crossover });
        Assert.HasCount(entries, key.Participants);
        Assert.AreEqual(("BRRX", day, primary), (key.EntryOf(profile)!.Code, key.EntryOf(profile)!.Day, key.Primary));
        Assert.AreEqual(conditions, string.Join(", ", key.ConditionsOf(profile)!));
    }
}
