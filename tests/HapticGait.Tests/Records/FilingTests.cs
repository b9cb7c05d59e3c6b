using System.Text;
using HapticGait.Analysis;
using HapticGait.Analysis.Sessions;
using HapticGait.Studio.Editing;
using HapticGait.Studio.Storage;

namespace HapticGait.Tests.Records;

[TestClass]
public sealed class FilingTests
{
    private static readonly VisitEntries Typed =
        new("cane", "left AFO", Side.Left, 1950, Sex.Female, WalkTestKind.TenMetre, null, 10, "3.1 9.8");

    private readonly Store _store = new();

    private Library Library => _store.Library;

    [TestMethod]
    public async Task EveryEntryOutlivesAReloadAndIsThenSaved()
    {
        await Library.Filing.StoreAsync("walk", Store.Single);
        FilingEntries entered = new(VisitPlan.NewPerson, "Heron", new(2026, 3, 2), 570, "Tired", Typed);
        await (await ReloadAsync()).KeepAsync(_store.Walk, entered);

        Assert.AreEqual(entered, (await ReloadAsync()).EntriesOf(_store.Walk));
        await entered.SaveAsync(_store.Walk, Library);

        Assert.AreEqual(new DateTime(2026, 3, 2, 9, 30, 0), _store.Walk.Date);
        Assert.AreEqual(
            entered with { PersonId = _store["Heron"].Id, NewName = null }, FilingEntries.Of(_store.Walk, Library));
        Assert.IsNull((await ReloadAsync()).EntriesOf(_store.Walk));
    }

    [TestMethod]
    public async Task OldEntriesUndoNoLaterChangeAndGoWithTheirWalk()
    {
        await _store.WithAsync(Store.Single, "Ana");
        FilingEntries stored = FilingEntries.Of(_store.Walk, Library);
        await (await ReloadAsync()).KeepAsync(_store.Walk, stored with { Note = "Tired", Visit = Typed });

        await Library.Roster.SaveAsync(_store["Ana"] with { Details = new(AffectedSide: Side.Right) });
        FilingEntries kept = (await ReloadAsync()).EntriesOf(_store.Walk)!;
        Assert.AreEqual(("Tired", Side.Right), (kept.Note, kept.Visit.AffectedSide));

        await Library.Roster.DeleteAsync(_store["Ana"]);
        await ReloadAsync();
        Assert.DoesNotContain("Tired", Encoding.UTF8.GetString(_store.Vault.Files[UnsavedForms.File]));
    }

    [TestMethod]
    public async Task ARefusedEntryAddsNobody()
    {
        await Library.Filing.StoreAsync("walk", Store.Single);
        FilingEntries entered = new(VisitPlan.NewPerson, null, new(2026, 3, 2), null, "", Typed with { Marks = "x" });

        await Assert.ThrowsAsync<InputException>(() => entered.SaveAsync(_store.Walk, Library));
        Assert.IsEmpty(Library.People);
    }

    [TestMethod]
    public async Task AClaimThatWasDroppedFilesNoLaterWalkOfItsNumber()
    {
        string id = (await Library.Roster.AddAsync("Ana")).Id;
        await Library.ClaimAsync(new("1A2B3C4D", 1, id));
        await Library.ClaimAsync(new("1A2B3C4D", 2, id));

        await Library.DropClaimAsync("1A2B3C4D", 1);
        await Library.LoadAsync();

        Assert.AreEqual((null, id), (Library.ClaimOf("1A2B3C4D", 1), Library.ClaimOf("1A2B3C4D", 2)?.PersonId));
    }

    private async Task<UnsavedForms> ReloadAsync()
    {
        UnsavedForms forms = new(_store.Vault, new(Library), Library);
        await forms.LoadAsync(wasReloaded: true);
        return forms;
    }
}
