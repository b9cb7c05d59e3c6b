using System.Text;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Studio.Editing;
using HapticGait.Studio.Storage;

namespace HapticGait.Tests.Editing;

[TestClass]
public sealed class PlanTests
{
    private readonly MemoryVault _vault = new([]);

    [TestMethod]
    public async Task WhatWasSetUpForOnePersonNeverPassesToTheNext()
    {
        Library library = new(_vault);
        VisitPlan plan = new(library);
        plan.Choose(Drafts.Of("longer-stride"));
        Person first = await plan.SettlePersonAsync(plan.Draft!.Valid);
        plan.Form.Test = WalkTestKind.TenMetre;

        plan.PersonId = VisitPlan.NewPerson;
        Assert.AreEqual((null, null), (plan.Draft, plan.Form.Test));

        plan.Choose(Drafts.Of("cadence-band"));
        await plan.SettlePersonAsync(plan.Draft!.Valid);
        plan.PersonId = first.Id;
        Assert.AreEqual(ProfileFile.Shipped("longer-stride").Hash, plan.Draft!.Valid.Hash);
    }

    [TestMethod]
    public async Task WhatWasTypedBeforeChoosingSomeoneNewIsTheirs()
    {
        Library library = new(_vault);
        await library.Roster.AddAsync("Anna");
        VisitPlan plan = new(library) { Form = { AffectedSide = Side.Left } };

        plan.PersonId = VisitPlan.NewPerson;

        Assert.AreEqual(Side.Left, (await plan.SettlePersonAsync()).Details!.AffectedSide);
        plan.PersonId = VisitPlan.NewPerson;
        Assert.AreEqual(Side.Unknown, plan.Form.AffectedSide);
    }

    [TestMethod]
    public void MeasuringBeforeAndAfterStaysTickedAcrossGoals()
    {
        VisitPlan plan = new(new(_vault));
        plan.Choose(Drafts.Of("longer-stride"));
        plan.SetCourse(true);
        plan.Choose(Drafts.Of("sham-study"));
        Assert.AreEqual(ProfileFile.Shipped("sham-study").Hash, plan.Draft!.Valid.Hash);

        plan.Choose(Drafts.Of("cadence-band"));
        Assert.HasCount(3, plan.Draft.Valid.Profile.Blocks);
        Assert.IsNull(plan.Unsaved);
    }

    [TestMethod]
    public void DraggingTheWindowOfARemovedRuleChangesNoOther()
    {
        ProfileDraft draft = Drafts.Of("intermittent-vibration").Type("rules[1].to", "soon");
        draft.Edit(() => draft.At("rules[0]").Put(null));
        string typed = draft.Json;

        draft.MoveWindow(0, "5%", null);
        draft.MoveWindow(1, "5%", null);

        Assert.AreEqual(typed, draft.Json);
    }

    [TestMethod]
    public async Task AHalfMadeChangeOutlivesAnotherGoalAndAReload()
    {
        VisitPlan plan = new(new(_vault)), reloaded = new(new(_vault));
        plan.Choose(Drafts.Of("race-walk-flight").Type("rules[0].target.at_most", "thirty"));
        plan.Choose(Drafts.Of("cadence-band"));
        await new UnsavedGoal(_vault, plan).KeepAsync();

        await new UnsavedGoal(_vault, reloaded).LoadAsync();
        Assert.AreEqual("thirty", reloaded.Unsaved!.At("rules[0].target.at_most").Notation.Text);
        Assert.IsNull(reloaded.Draft);
    }

    [TestMethod]
    public async Task TheSetUpOutlivesAReloadButNotTheVisit()
    {
        Library library = new(_vault);
        VisitPlan plan = new(library);
        UnsavedForms forms = new(_vault, plan, library);
        await forms.LoadAsync(wasReloaded: false);
        plan.Choose(Drafts.Of("longer-stride"));
        Person person = await plan.SettlePersonAsync(plan.Draft!.Valid);
        plan.Choose(Drafts.Of("cadence-band"));
        plan.SetCourse(true);
        (plan.Form.Aid, plan.Form.AffectedSide, plan.Form.Test) = ("cane", Side.Left, WalkTestKind.TenMetre);
        await forms.KeepAsync();

        VisitPlan again = await OpenAsync(wasReloaded: true);
        Assert.AreEqual((person.Id, plan.Draft.Valid.Hash), (again.PersonId, again.Draft!.Valid.Hash));
        Assert.AreEqual(
            ("cane", Side.Left, WalkTestKind.TenMetre), (again.Form.Aid, again.Form.AffectedSide, again.Form.Test));

        // The tab is closed, opened the next day, and then reloaded.
        foreach (bool wasReloaded in (bool[])[false, true])
        {
            VisitPlan next = await OpenAsync(wasReloaded);
            Assert.AreEqual(("", "", null), (next.PersonId, next.Form.Aid, next.Draft));
        }

        await library.Roster.DeleteAsync(person);
        await forms.KeepAsync();
        Assert.DoesNotMatchRegex(
            $"cane|{person.Id}", Encoding.UTF8.GetString((await _vault.ReadAsync(UnsavedForms.File))!));

        async Task<VisitPlan> OpenAsync(bool wasReloaded)
        {
            VisitPlan opened = new(library);
            await new UnsavedForms(_vault, opened, library).LoadAsync(wasReloaded);
            return opened;
        }
    }

    [TestMethod]
    [DataRow(" anna", "There is already a person called Anna.")]
    [DataRow(" ", "Give the person a pseudonym of 1 to 40 characters, such as P-002.")]
    [DataRow("Ben", null)]
    public async Task ANewPersonsPseudonymIsJudgedBeforeTheStart(string name, string? refusal)
    {
        Library library = new(_vault);
        await library.Roster.AddAsync("Anna");

        Assert.AreEqual(refusal, new VisitPlan(library) { PersonId = VisitPlan.NewPerson, NewName = name }.NameRefusal);
    }

    [TestMethod]
    public async Task SavingUpdatesAGoalAndNeverMakesATwin()
    {
        GoalShelf shelf = new(_vault);
        GoalName name = GoalName.Suggest(Drafts.Of("race-walk-flight"), shelf.All);
        Assert.AreEqual("Race walk: keep contact 2", name.Text);
        Assert.IsNotNull((name with { Text = "race walk: keep contact " }).Refusal);
        await SaveAsync(name);

        await SaveAsync(
            GoalName.Suggest(new ProfileDraft(shelf.All[0]).Type("rules[0].target.at_most", "30"), shelf.All));
        await SaveAsync(new("Mine", new(shelf.All[0]), shelf.All));
        await SaveAsync(new("A copy", new(shelf.All[0]), shelf.All), asCopy: true);
        await SaveAsync(new("a copy", Drafts.Of("stance-light"), shelf.All));

        await shelf.LoadAsync();
        Assert.AreEqual("a copy, Mine", string.Join(", ", shelf.All.Select(goal => goal.Profile.Name)));
        Assert.AreEqual(0.03f, shelf.All[1].Profile.Rules[0].Modifiers.Target!.AtMost);

        Task SaveAsync(GoalName one, bool asCopy = false) =>
            shelf.SaveAsync(one.Draft.Named(one.Text), one.Replaced(asCopy));
    }
}
