using System.Text;
using System.Text.RegularExpressions;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Studies;
using HapticGait.Board;
using HapticGait.Core.Feedback;

namespace HapticGait.Studio.Tests;

/// <summary>Whole visits over the Web Bluetooth path.</summary>
[TestClass]
public sealed class JourneyTests : StudioTest
{
    /// <summary>The browser's own list takes one tap to pick the wearable and one to confirm.</summary>
    private const int TapsInTheBrowsersList = 2;

    [TestMethod]
    public async Task ATherapistGoesFromFirstOpenToThePrintedNote()
    {
        await OpenAsync(withWearable: true);
        await SeeAsync("With a wearable");
        await InspectAsync("welcome");
        await Page.EvaluateAsync("() => { globalThis.taps = 0; addEventListener('pointerdown', () => taps++); }");
        await TapAsync("Connect a wearable");
        await SeeAsync("Hold the wearable's main button");
        await InspectAsync("enrol");
        Wearable.Press(3.2);
        await TapAsync("Keep a steady pace");
        await Page.GetByLabel("Measure before and after").CheckAsync();
        await SeeAsync("of the time in target");
        await InspectAsync("set-up");
        await StartWalkAsync(new() { DurationS = 600, SpeedMps = 0.9, Variability = 0.05 });
        Wearable.Skip(100);

        Assert.IsGreaterThan(0, Wearable.CuesGiven);
        Assert.IsLessThanOrEqualTo(8, await Page.EvaluateAsync<int>("taps") + TapsInTheBrowsersList);
        await Expect(Page.Locator("[aria-current=step] b")).ToHaveTextAsync("Feedback");
        await Expect(Fact("Time in target")).ToHaveTextAsync(new Regex(@"^\d+%$"));
        await SeeAsync("The pace has settled");
        await Expect(Page.Locator(".laps")).ToHaveCountAsync(0);
        await TapAsync("Easier");
        await SeeAsync("1 step easier");
        await InspectAsync("walk");

        Wearable.Skip(150);
        await Expect(Report).ToContainTextAsync("P-001");
        await Expect(Report).ToContainTextAsync("Walking speed");
        Assert.IsFalse(Wearable.IsRunning);
        await Page.GetByText("Add a note").ClickAsync();
        await Page.GetByLabel("Note, printed").FillAsync("<b>Used a stick</b>");
        await TapAsync("Save");
        await Expect(Report).ToContainTextAsync("<b>Used a stick</b>");
        await InspectAsync("note");
        await Report.EvaluateAsync(
            "() => addEventListener('beforeprint', () => { document.body.dataset.printed = 'yes'; })");
        await TapAsync("Print");
        await Expect(Report).ToHaveAttributeAsync("data-printed", "yes");

        await UntilAsync(() => Wearable.With(board => board.Wearable.Sessions[0].IsDownloaded));
        CollectionAssert.AreEqual(Wearable.With(board => board.ReadLog(1)), await DownloadAsync("Session file"));
    }

    [TestMethod]
    public async Task ABlindedSessionShowsNoConditionOrCueWithoutTheKey()
    {
        StudyPlan study =
            new(ProfileFile.Shipped("sham-study"), "template", participants: 2, seed: 7, StudyDesign.Crossover);
        await ConnectAsync();
        await PickAsync(
            "Import a profile", FileOf("participant.json", Encoding.UTF8.GetBytes(study.Profiles.First().Value)));
        await SeeAsync("Your own goals");
        await StartWalkAsync(new() { DurationS = 600 });
        Wearable.Skip(150);

        await Expect(Page.Locator("[aria-current=step]")).ToContainTextAsync("Blinded");
        await Expect(Fact("Cues")).ToHaveTextAsync("Hidden");
        Assert.IsGreaterThan(20, Wearable.CuesGiven);
        Assert.DoesNotMatchRegex("(?i)sham \\(|random buzzes|· (feedback|sham)", await Page.InnerTextAsync("body"));
        await InspectAsync("blinded-walk");

        Wearable.Skip(100);
        await TapAsync("Researcher");
        await UntilAsync(() => Wearable.With(board => board.Wearable.Sessions[0].IsDownloaded));
        await Expect(Report).ToContainTextAsync("the replay of");
        await Expect(Report).ToContainTextAsync("blinded");
        await Expect(Report).Not.ToContainTextAsync("sham (buzzing)");
        await PickAsync("Unblind", FileOf("key.json", Encoding.UTF8.GetBytes(study.Key.ToJson())));
        await Expect(Report).ToContainTextAsync("sham (buzzing)");
        await Expect(Report).ToContainTextAsync("the replay of");
        await InspectAsync("researcher");
        await Page.GetByText("Add a note").ClickAsync();
        await Page.GetByLabel("Note, printed").FillAsync("Guessed the second");
        await Page.EvaluateAsync("studio.vault.names()");
        await Page.ReloadAsync();
        await SeeAsync("This is not saved yet");
        await Expect(Page.GetByLabel("Note, printed")).ToHaveValueAsync("Guessed the second");
        await Expect(Page.GetByLabel("Unblind")).ToBeAttachedAsync();
    }

    [TestMethod]
    public async Task ALapOutOfRangeLeavesNoGap()
    {
        await ConnectAsync();
        await TapAsync("Race walk: keep the steps quick");
        await StartWalkAsync(new() { DurationS = 900, SpeedMps = 3.4, CadenceSpm = 176, FlightS = 0.03 });
        Wearable.Skip(20);
        await TapAsync("Mark lap");
        await SeeAsync("Lap 1");

        Wearable.InRange = false;
        await SeeAsync("The wearable goes on alone");
        int cues = Wearable.CuesGiven;
        Wearable.Skip(100);
        Wearable.Press(0.2, Pins.MarkButton);
        Wearable.Skip(10);
        Assert.IsGreaterThan(cues + 50, Wearable.CuesGiven);
        await Expect(Fact("Cadence")).ToContainTextAsync("–");
        await InspectAsync("out-of-range");

        Wearable.InRange = true;
        await SeeAsync("Lap 2");
        Wearable.Walk(new() { DurationS = 1 });
        Wearable.Skip(15);
        int strides = SessionLog.Read("log", Wearable.With(board => board.ReadLog(1))).ToSession().Strides.Count;
        Assert.IsGreaterThan(180, strides);
        await Expect(Fact("Strides")).ToHaveTextAsync($"{strides}");

        Wearable.InRange = false;
        await SeeAsync("The wearable goes on alone");
        await TapAsync("Stop");
        await SeeAsync("Not stopped yet");
        Wearable.InRange = true;
        await TapAsync("Coach");
        Assert.IsFalse(Wearable.IsRunning);
        await Expect(Report).ToContainTextAsync("Laps");
        await InspectAsync("coach");
    }

    [TestMethod]
    public async Task AClosedTabASecondTabAndAFullDiskLoseNothing()
    {
        await ConnectAsync();
        await TapAsync("Intermittent vibration");
        await StartWalkAsync(new() { DurationS = 900 });
        Wearable.Skip(60);

        IPage first = Page;
        Page = await first.Context.NewPageAsync();
        await Page.GotoAsync(Site.Address);
        await SeeAsync("Studio is open in another tab");
        await InspectAsync("second-tab");
        await first.CloseAsync();
        await TapAsync("Connect a wearable");
        await Expect(Page.Locator(".walk header")).ToContainTextAsync("P-001");
        await Expect(Fact("Strides")).ToHaveTextAsync(new Regex(@"^([4-9]\d|\d{3})$"));

        // Chromium trusts its last look at the quota for a while, so the disk fills where a page sees it.
        await Page.EvaluateAsync("""
            () => {
              globalThis.put = IDBObjectStore.prototype.put;
              IDBObjectStore.prototype.put = function (...values) {
                const error = { value: new DOMException('', 'QuotaExceededError') };
                put.apply(this, values).onsuccess = () =>
                  Object.defineProperty(this.transaction, 'error', error).abort();
              };
            }
            """);
        await TapAsync("Stop");
        await SeeAsync("The sessions stay on the wearable");
        await SeeAsync("The disk is full");
        Assert.IsFalse(Wearable.With(board => board.Wearable.Sessions[0].IsDownloaded));
        await TapAsync("Connect");
        await InspectAsync("full-disk");

        await Page.EvaluateAsync("() => { IDBObjectStore.prototype.put = put; }");
        await UntilAsync(() => Wearable.With(board => board.Wearable.Sessions[0].IsDownloaded));
        await TapAsync("Review");
        await SeeAsync("1 session");
    }

    [TestMethod]
    public async Task ThePerceptionThresholdIsFoundAndKeptWithThePerson()
    {
        await ConnectAsync();
        await TapAsync("Motor 1");
        await UntilAsync(() => Wearable.CuesGiven > 0);
        await UntilAsync(() => !Wearable.With(board => board.Outputs.IsDriven(Output.Motor1)));

        // This wearer feels what is a third of full strength or more.
        Wearable.AnswerBuzzes(leastDuty: 1 / 3.0);
        await TapAsync("Find the faintest buzz");
        await Expect(Control("Felt it")).ToBeEnabledAsync();
        await InspectAsync("perception");
        await UntilAsync(() =>
        {
            Wearable.Skip(2);
            return !Wearable.IsRunning || Wearable.With(board => board.Wearable.Perception.Of(0) > 0);
        });

        await SeeAsync("The faintest buzz that is felt is");
        await SeeAsync($"P-001 feels a buzz from {Wearable.With(board => board.Wearable.Perception.Of(0))}% up");

        await PersonChoice.SelectOptionAsync("Someone new");
        await TapAsync("Record only");
        await StartWalkAsync(new());
        Assert.AreEqual(0, Wearable.With(board => board.Wearable.Perception.Of(0)));
    }
}
