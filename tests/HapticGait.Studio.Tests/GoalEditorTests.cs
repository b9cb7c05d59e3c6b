using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using HapticGait.Analysis.Profiles;

namespace HapticGait.Studio.Tests;

/// <summary>The set-up and the editor as a therapist meets them, who never sees the JSON.</summary>
[TestClass]
public sealed class GoalEditorTests : StudioTest
{
    private ILocator Sentence => Page.Locator(".sentence").First;

    private ILocator Status => Page.Locator(".start-bar [role=status]");

    [TestMethod]
    public async Task AGoalIsEditedInPlainWordsAndNothingIsLost()
    {
        await OpenAsync();
        await TapAsync("Set up");
        await Page.GetByLabel("Pseudonym").FillAsync("Anna");
        await Page.GetByText("Aid, affected side").ClickAsync();
        await Page.GetByLabel("Walking aid").FillAsync("cane");
        await TapAsync("Study: push-off cue");
        await Page.GetByLabel("Measure before and after").UncheckAsync();
        await Page.GetByLabel("Measure before and after").CheckAsync();
        await SeeAsync("then Random buzzes for 60 s");
        await TapAsync("Take longer strides");
        await Expect(Page.GetByLabel("Measure before and after")).ToBeCheckedAsync();

        // The sentence follows the typing, with the cursor still in the field.
        await TapAsync("Adjust");
        await Page.GetByLabel("At least").FillAsync("1,2 m");
        await Expect(Sentence).ToContainTextAsync("when stride length is under 1.2 m");
        await Page.GetByLabel("At least").FillAsync("110");
        await Expect(Status).ToContainTextAsync("Rule 1, Target, At least: Stride length runs from 0 to 6 m");
        await Expect(Control("Save as my goal")).ToBeDisabledAsync();
        await InspectAsync("implausible");
        await Page.GetByLabel("Unit").First.SelectOptionAsync("% of baseline");
        await Expect(Sentence).ToContainTextAsync("under 110% of baseline");

        await Page.GetByLabel("Measure", new() { Exact = true }).SelectOptionAsync("mean_flight_s");
        await Page.GetByLabel("At least").FillAsync("");
        await Page.GetByLabel("At most").FillAsync("30 ms");
        await Expect(Sentence).ToContainTextAsync("is over 30 ms");
        await Page.ReloadAsync();
        await Expect(Page.GetByLabel("At most")).ToHaveValueAsync("30");
        Assert.DoesNotMatchRegex(@"Sealed|PWM|--[a-z]|rules\[|_", await Page.Locator("main").TextContentAsync());

        await TapAsync("Save as my goal");
        await Page.GetByLabel("Name of the goal").FillAsync("Low flight");
        await InspectAsync("save");
        await Page.GetByLabel("Name of the goal").PressAsync("Enter");
        await SeeAsync("is saved under");
        await Page.GetByLabel("At most").FillAsync("25");
        await TapAsync("Save as my goal");
        await SeeAsync("It updates your goal");
        await Page.GetByLabel("Name of the goal").PressAsync("Enter");
        await SeeAsync("is saved under");
        await TapAsync("Goals");
        await Expect(Page.GetByLabel("Pseudonym")).ToHaveValueAsync("Anna");
        await Expect(Page.GetByLabel("Walking aid")).ToHaveValueAsync("cane");
        await Expect(Page.Locator(".goal:has(span)"))
            .ToHaveTextAsync([new Regex("Low flight.*is over 25 ms", RegexOptions.Singleline)]);

        await TapAsync("Stance light");
        await TapAsync("Adjust");
        await Page.GetByLabel("Rule 1, Light 1, end").PressAsync("End");
        await Page.GetByLabel("Rule 1, Light 1, start").PressAsync("End");
        await Page.Locator(".window").First
            .DragToAsync(Page.Locator(".lane"), new() { TargetPosition = new() { X = 99, Y = 20 } });
        await Page.GetByLabel("Kind").SelectOptionAsync("rhythm");
        await Page.GetByLabel("Kind").SelectOptionAsync("phase");
        await Expect(Sentence).ToHaveTextAsync("Turn on light 1 from heel strike to 100% of every stride.");
        ProfileFile exported = ProfileFile.Parse(Encoding.UTF8.GetString(await DownloadAsync("Export")));
        Assert.AreEqual("100%", exported.Profile.Rules[0].Window!.To.Text);
    }

    [TestMethod]
    public async Task OnAPhoneAllThatAStartNeedsIsAtHand()
    {
        await OpenAsync();
        await Page.SetViewportSizeAsync(390, 844);
        await TapAsync("Try without a device");
        await Expect(Control("Record only")).ToBeInViewportAsync();
        await InspectAsync("goals");
        await Page.SetViewportSizeAsync(390, 844);
        await TapAsync("Get going after a freeze");
        await Expect(Page.GetByLabel("Measure before and after")).ToBeInViewportAsync();
        Assert.IsLessThan(1100, await Control("Find the faintest").EvaluateAsync<double>(
            "button => button.getBoundingClientRect().top + scrollY"));
        await SeeAsync("It has no freeze");
        await InspectAsync("chosen");

        await TapAsync("Start walk");
        await SeeAsync("Watching for a freeze");
        await InspectAsync("freeze");
        await Page.GetByLabel("Fast forward").CheckAsync();
        await TapAsync("Stop");

        // The test of the faintest buzz runs in real time, and is no walk.
        await TapAsync("Set up");
        Stopwatch sinceTap = Stopwatch.StartNew();
        await TapAsync("Find the faintest buzz");
        await Expect(Control("Felt it")).ToBeEnabledAsync();
        await Expect(Page.GetByRole(AriaRole.Timer)).ToHaveTextAsync(new Regex(@"0:(0[3-9]|[1-5]\d)"));
        string shown = await Page.GetByRole(AriaRole.Timer).InnerTextAsync();
        Assert.IsLessThan(sinceTap.Elapsed.TotalSeconds + 1, int.Parse(shown[^2..], CultureInfo.InvariantCulture));
        await Expect(Page.GetByLabel("Fast forward")).ToHaveCountAsync(0);
        await StopUnlessOverAsync();
        await SeeAsync("No faintest buzz was found");
        await TapAsync("Review");
        await SeeAsync("1 session");
    }

    [TestMethod]
    public async Task TwoRealRecordingsArePreviewedAndWalkedAsAPair()
    {
        await OpenAsync();
        await PickAsync("Walk my own recording", LegOf("right"));
        await TapAsync("Stance light");
        await Expect(Page.Locator(".preview"))
            .ToContainTextAsync(new Regex(@"[1-9]\d* cues in .* on stroke02", RegexOptions.Singleline));
        await TapAsync("Walk more evenly");
        await Expect(Status).ToContainTextAsync("needs a recording of each leg");
        await TapAsync("Show me");
        await PickAsync("Add the other leg's recording", LegOf("left"));
        await Expect(Page.Locator(".wearable")).ToContainTextAsync(["_left", "_right"]);
        await TapAsync("Set up a walk");
        await SeeAsync("_left.csv and stroke02_right.csv");
        await TapAsync("Start walk");
        await HurryToTheEndAsync();
        await TapAsync("Researcher");
        await Expect(Report).ToContainTextAsync("Step symmetry");

        static FilePayload LegOf(string side)
        {
            string name = $"stroke02_{side}.csv", path = Repository.Shared("recordings", "stroke_treadmill", name);
            return FileOf(name, Encoding.UTF8.GetBytes(string.Join('\n', File.ReadLines(path).Take(2000))));
        }
    }
}
