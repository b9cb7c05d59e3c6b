using HapticGait.Analysis;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Studio.Storage;

namespace HapticGait.Tests.Records;

[TestClass]
public sealed class RestoreTests
{
    [TestMethod]
    [DataRow("1.05", true)]
    [DataRow("1e999", false)]
    public void ARecordThatCouldNeverBeStoredIsNotLetIn(string scale, bool isSound)
    {
        string json = $$$"""
            {"id":"a","name":"P-001",
             "length_scale":{"value":{{{scale}}},"placement":0,"is_synthetic":false,"true_m":10,"date":null}}
            """;
        Dictionary<string, byte[]> files = new() { ["people/a.json"] = System.Text.Encoding.UTF8.GetBytes(json) };

        Assert.AreEqual(isSound, VaultFiles.IsSound("people/a.json", files));
    }

    [TestMethod]
    [DataRow(false, "Zoé: 2")]
    [DataRow(true, "Zoé: 1, ZOÉ (2): 1")]
    public async Task ANamesakeIsTheSamePersonOrGetsAnotherNameAndIsAskedAboutOnce(bool isSomeoneElse, string expected)
    {
        MemoryVault backup = (await new Store().WithAsync(Store.Left, "ZOE\u0301")).Backup();
        Store here = await new Store().WithAsync(Store.Single, "Zoé");

        Restore unanswered = await here.PreviewAsync(backup);
        await Assert.ThrowsAsync<InputException>(unanswered.CommitAsync);
        Assert.AreEqual("Zoé: 1", here.Summary);

        await here.RestoreAsync(backup, isSomeoneElse);
        Assert.AreEqual(expected, here.Summary);

        RestorePlan again = await here.RestoreAsync(backup);
        Assert.AreEqual((expected, 0, 0, 1), (here.Summary, again.NewWalks, again.ChangedWalks, again.UnchangedWalks));
    }

    [TestMethod]
    [DataRow(1.0)]
    [DataRow(0.6)]
    public async Task AWalkThatIsHereGainsTheBackupsPersonDateNoteAndSamples(double shareOfJournal)
    {
        MemoryVault backup = (await new Store().WithAsync(Store.Left, "Heron", "With a stick", day: 9)).Backup();
        Store here = new();
        await here.Library.Filing.StoreAsync(
            "walk", Store.Left[..(int)(shareOfJournal * SessionLog.JournalOf(Store.Left).Length)]);

        RestorePlan plan = await here.RestoreAsync(backup);

        Assert.AreEqual((0, 1, 1), (plan.NewWalks, plan.ChangedWalks, here.FilesIn("logs/")));
        Assert.AreEqual(("Heron: 1", "With a stick", 9), (here.Summary, here.Walk.Note, here.Walk.Date!.Value.Day));
        CollectionAssert.AreEqual(Store.Left, await here.Library.Reader.ReadLogAsync(here.Walk));
    }

    [TestMethod]
    [DataRow(false, "Egret: 1, Heron: 0", "Mine")]
    [DataRow(true, "Egret: 0, Heron: 1", "Theirs")]
    public async Task TheUserSaysWhoseLabelsStand(bool takesBackup, string people, string note)
    {
        MemoryVault backup = (await new Store().WithAsync(Store.Single, "Heron", "Theirs")).Backup();
        Store here = await new Store().WithAsync(Store.Single, "Egret", "Mine");

        Clash clash = (await here.RestoreAsync(backup, takesBackup)).Clashes[0];

        Assert.AreEqual("As in the backup: walked by Heron, the note “Theirs”", clash.Take);
        Assert.AreEqual((people, note), (here.Summary, here.Walk.Note));
    }

    [TestMethod]
    public async Task APersonGainsWhatOnlyTheBackupKnowsAndTheUserSettlesTheRest()
    {
        Store here = await new Store().WithAsync(Store.Single, "Heron");
        await here.Library.Roster.SaveAsync(
            here["Heron"] with { Details = new(AffectedSide: Side.Left, BirthYear: 1950) });
        MemoryVault backup = here.Backup();
        await here.Library.Roster.SaveAsync(here["Heron"] with { Details = new(AffectedSide: Side.Right) });

        await here.RestoreAsync(backup, false);
        Assert.AreEqual(new VisitDetails(AffectedSide: Side.Right, BirthYear: 1950), here["Heron"].Details);
        await here.RestoreAsync(backup, true);
        Assert.AreEqual(Side.Left, here["Heron"].Details!.AffectedSide);
    }

    [TestMethod]
    [DataRow("L", "LR")]
    [DataRow("R", "LR")]
    [DataRow("LR", "L")]
    [DataRow("L", "R")]
    [DataRow("R", "L")]
    public async Task TwoLegsEndAsOneWalkThatCanBeDeleted(string legsHere, string legsInBackup)
    {
        (Store here, Store there) = (new(), new());
        foreach (char leg in legsHere)
        {
            await here.Library.Filing.StoreAsync("walk", leg == 'L' ? Store.Left : Store.Right);
        }

        foreach (char leg in legsInBackup)
        {
            await there.WithAsync(leg == 'L' ? Store.Left : Store.Right, "Heron", "Both", day: 9);
        }

        await here.RestoreAsync(there.Backup());

        WalkLabels expected = new(here["Heron"].Id, new(2026, 3, 9), "Both", null);
        CollectionAssert.AreEqual(
            new[] { expected, expected }, here.Library.LegsOf(here.Walk).Select(WalkLabels.Of).ToArray());
        await here.Library.Filing.DeleteAsync(here.Walk);
        Assert.AreEqual(0, here.FilesIn("logs/") + here.FilesIn("sessions/"));
    }

    [TestMethod]
    [DataRow(false, "Egret: 0")]
    [DataRow(true, "Egret: 1, Heron: 1")]
    public async Task WhatWasDeletedComesBackOnlyIfTheUserSaysSo(bool bringsBack, string expected)
    {
        Store here = await (await new Store().WithAsync(Store.Single, "Heron")).WithAsync(Store.Left, "Egret");
        await here.Library.ClaimAsync(new("wearable", 1, here["Heron"].Id));
        MemoryVault backup = here.Backup();
        await here.Library.Roster.DeleteAsync(here["Heron"]);
        await here.Library.Filing.DeleteAsync(here.Walk);

        RestorePlan plan = await here.RestoreAsync(backup, bringsBack, bringsBack);

        Assert.StartsWith("Heron was deleted here", plan.Clashes[0].Question);
        Assert.AreEqual((expected, bringsBack ? 0 : 2), (here.Summary, plan.WalksLeftOut));
        Assert.AreEqual(bringsBack, here.Library.ClaimOf("wearable", 1) is not null);
    }

    [TestMethod]
    public async Task AnOlderBackupDoesNotUndoAMerge()
    {
        Store here = await (await new Store().WithAsync(Store.Single, "Heron")).WithAsync(Store.Left, "Egret");
        MemoryVault backup = here.Backup();
        await here.Library.Roster.MergeAsync(here["Heron"], here["Egret"]);

        await here.RestoreAsync(backup);

        Assert.AreEqual("Egret: 2", here.Summary);
    }

    [TestMethod]
    public async Task ARestoreBringsBackALogThatTheBrowserLost()
    {
        Store here = await new Store().WithAsync(Store.Single, "Heron");
        MemoryVault backup = here.Backup();
        await here.Vault.WriteAsync((VaultFiles.LogOf(here.Walk.Id), null));

        await here.RestoreAsync(backup);

        CollectionAssert.AreEqual(Store.Single, await here.Library.Reader.ReadLogAsync(here.Walk));
    }
}
