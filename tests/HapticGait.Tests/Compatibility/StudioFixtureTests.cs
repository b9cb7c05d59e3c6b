using System.IO.Compression;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Studio.Editing;
using HapticGait.Studio.Storage;
using HapticGait.Tests.Editing;
using HapticGait.Tests.Records;

namespace HapticGait.Tests.Compatibility;

/// <summary>
/// A backup and the IndexedDB of release 0.2.0's own Studio. One person has a calibrated practice walk, a stream whose
/// gyro stuck and a replayed recording with a stuck axis; P-007 and another were deleted with their walks.
/// </summary>
[TestClass]
public sealed class StudioFixtureTests
{
    private readonly Store _store = new();

    private Library Library => _store.Library;

    [TestMethod]
    public async Task ABackupWithWhatWasRetiredIsRestoredWhole()
    {
        Dictionary<string, byte[]> files = Unpack("synthetic-0.2.0-backup.zip", folder: "");
        files.Remove("backup.json");

        Assert.IsTrue(files.Keys.All(name => VaultFiles.IsSound(name, files)));
        await _store.RestoreAsync(new(files));

        await AssertWholeAsync(files);
        CollectionAssert.AreEquivalent(files.Keys.Except(["claims.json"]).ToArray(), _store.Vault.Files.Keys.ToArray());
    }

    [TestMethod]
    public async Task AStoreOpensWholeWithWhatWasNotSavedYet()
    {
        Dictionary<string, byte[]> files = Unpack("synthetic-0.2.0-store.zip", folder: "files/");
        await _store.Vault.WriteAsync([.. files.Select(file => (file.Key, (byte[]?)file.Value))]);
        VisitPlan plan = new(Library);
        UnsavedForms forms = new(_store.Vault, plan, Library);

        await Library.LoadAsync();
        await new UnsavedGoal(_store.Vault, plan).LoadAsync();
        await forms.LoadAsync(wasReloaded: true);

        await AssertWholeAsync(files);
        Assert.AreEqual(("Synthetic Cy", "Stance light"), (plan.Person!.Name, plan.Draft!.Valid.Profile.Name));
        Assert.AreEqual("70%", plan.Unsaved!.At("rules[0].to").Notation.Text);
        FilingEntries entered = forms.EntriesOf(Library.Sessions.First())!;
        Assert.AreEqual(("Not saved yet.", "left AFO"), (entered.Note, entered.Visit.Orthosis));
    }

    private static Dictionary<string, byte[]> Unpack(string fixture, string folder)
    {
        using ZipArchive zip = ZipFile.OpenRead(Fixture.PathOf(fixture));
        return zip.Entries.ToDictionary(entry => entry.FullName[folder.Length..], entry =>
        {
            using BinaryReader reader = new(entry.Open());
            return reader.ReadBytes((int)entry.Length);
        });
    }

    private async Task AssertWholeAsync(Dictionary<string, byte[]> files)
    {
        Person ana = _store["Synthetic Ana"];
        Retired retired = Library.Catalog.Retired;
        Assert.AreEqual((Side.Left, 1950), (ana.Details!.AffectedSide, ana.Details.BirthYear));
        Assert.AreEqual((1.0918, 54), (ana.LengthScale!.Value, ana.LengthScale.TrueM));
        Assert.AreEqual((2, 2, 1.0918f), (retired.People.Count, retired.Walks.Count, retired.Scales.Single()));
        Assert.AreEqual(("P-008", "My own cue"), (Library.Roster.FreeName, Library.Goals.All.Single().Profile.Name));

        List<Visit> visits = [];
        foreach (StoredSession session in Library.SessionsOf(ana).Reverse())
        {
            CollectionAssert.AreEqual(files[VaultFiles.LogOf(session.Id)], await Library.Reader.ReadLogAsync(session));
            visits.Add((await Library.Reader.ReadAsync(session, withSamples: false)).Open());
        }

        Assert.AreEqual("45 13 14", string.Join(' ', visits.Select(visit => visit.Session.Strides.Count)));
        (Visit calibrated, Visit streamed, Visit replayed) = (visits[0], visits[1], visits[2]);
        Assert.AreEqual(
            (new DateTime(2026, 3, 2, 9, 30, 0), "Calibrated on this walk.", "cane"),
            (calibrated.Date, calibrated.Note, calibrated.Details.Aid));
        Assert.AreEqual(54, new Stretch(calibrated.Session).DistanceM, 0.1);
        Assert.AreEqual("synthetic-stream", streamed.Session.Name);
        Assert.Contains("stuck on gyro z from 20 s", string.Concat(streamed.Session.Warnings));
        Assert.AreEqual("synthetic-stuck.csv", replayed.Session.ReplayOf);
        Assert.IsTrue(replayed.Session.Strides.TrueForAll(stride =>
            stride.Flaws.HasFlag(SignalFlaws.FlatAccY) && float.IsNaN(stride[Measure.LengthM])));
    }
}
