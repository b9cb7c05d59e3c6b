using System.Text;
using System.Text.RegularExpressions;
using HapticGait.Simulator.Walking;

namespace HapticGait.Studio.Tests;

/// <summary>The virtual board inside the page.</summary>
[TestClass]
public sealed class PracticeTests : StudioTest
{
    [TestMethod]
    public async Task AVisitNeedsNoDeviceAndNoPointer()
    {
        await OpenAsync();
        await PressAsync(Control("Try without a device"));
        await PressAsync(Control("Intermittent vibration"));
        await PressAsync(Control("Start walk"));
        await Page.Locator(".figures").WaitForAsync();
        await PressAsync(Page.GetByLabel("Fast forward"), "Space");
        await Expect(Fact("Cues")).ToHaveTextAsync(new Regex(@"^([3-9]\d|\d{3,})$"));
        await PressAsync(Page.GetByLabel("Fast forward"), "Space");
        await PressAsync(Control("Mark lap"));
        await SeeAsync("Lap 1");
        await InspectAsync("practice");
        await Page.Keyboard.PressAsync("Escape");
        await Expect(Report).ToContainTextAsync("Synthetic data");

        await PressAsync(Control("P-001"));
        await PressAsync(Control("New walk"));
        await SeeAsync("As last time");
        await SeeAsync("on the synthetic walk of");

        async Task PressAsync(ILocator control, string key = "Enter")
        {
            await Expect(control).ToBeEnabledAsync();
            await using IElementHandle target = (await control.ElementHandleAsync())!;
            for (int tabs = 0; !await target.EvaluateAsync<bool>("one => one === document.activeElement"); tabs++)
            {
                Assert.IsLessThan(80, tabs, "Tab never reaches it.");
                await Page.Keyboard.PressAsync("Tab");
            }

            await Page.Keyboard.PressAsync(key);
        }
    }

    [TestMethod]
    public async Task AGoalForTheShoeShowsItsAngleLive()
    {
        await OpenAsync();
        await TapAsync("Try without a device");
        await TapAsync("Land heel first");
        await TapAsync("Start walk");
        await Page.GetByLabel("Fast forward").CheckAsync();

        await Expect(Fact("Foot strike angle")).ToHaveTextAsync(new Regex(@"^[1-3]\d\.\d°$"));
        await Expect(Fact("Strides")).ToHaveTextAsync(new Regex(@"^([2-9]\d|\d{3,})$"));
        await Page.GetByLabel("Fast forward").UncheckAsync();
        await InspectAsync("heel-first");
        await TapAsync("Stop");
        await Expect(Report).ToContainTextAsync(new Regex(@"Foot strike angle\s*[1-3]\d\.\d°"));
        await Expect(Report).Not.ToContainTextAsync("The sensor moved as");
    }

    [TestMethod]
    public async Task TheWeakLegGoalAsksForTheSideAndFollowsTheRightLegToo()
    {
        await OpenAsync();
        await TapAsync("Try without a device");
        await TapAsync("Stay longer on the weak leg");
        await TapAsync("Connect");
        await TapAsync("Add a second wearable");
        await Expect(Page.Locator(".wearable [aria-pressed=true]")).ToHaveTextAsync(["Left", "Right"]);
        await TapAsync("Set up a walk");
        await SeeAsync("This goal needs the affected side");
        await Page.GetByText("Aid, affected side").ClickAsync();
        await Page.GetByLabel("Affected side").SelectOptionAsync("Right");
        await TapAsync("Start walk");
        await Page.GetByLabel("Fast forward").CheckAsync();

        await Expect(Fact("Stance ratio")).ToHaveTextAsync(new Regex(@"^[01]\.\d\d$"));
        await Expect(Fact("Time in target")).ToHaveTextAsync(new Regex(@"^\d+%$"));
        await Expect(Fact("Strides")).ToHaveTextAsync(new Regex(@"^([2-9]\d|\d{3,})$"));
        await TapAsync("Stop");
        await Expect(Report).ToContainTextAsync("at least 0.95");
        await InspectAsync("weak-leg-note");
    }

    [TestMethod]
    public async Task TwoLegsMakeOneSessionWithItsSymmetry()
    {
        await OpenAsync();
        await TapAsync("Try without a device");
        await TapAsync("Walk more evenly");
        await Expect(Control("Start walk")).ToBeDisabledAsync();
        await TapAsync("Connect");
        await TapAsync("Add a second wearable");
        await Expect(Page.Locator(".wearable [aria-pressed=true]")).ToHaveTextAsync(["Left", "Right"]);
        await InspectAsync("two-wearables");
        await TapAsync("Set up a walk");
        await TapAsync("Start walk");
        await Page.GetByLabel("Fast forward").CheckAsync();

        // This walker's steps take 46% and 54% of a stride.
        await Expect(Fact("Step asymmetry")).ToHaveTextAsync(new Regex(@"^[12]\d\.\d%$"));
        await Expect(Fact("Strides")).ToHaveTextAsync(new Regex(@"^([2-9]\d|\d{3,})$"));
        await Page.GetByLabel("Fast forward").UncheckAsync();
        await InspectAsync("two-legs");
        await TapAsync("Stop");
        await Expect(Report).ToContainTextAsync("Step symmetry");
        await TapAsync("Right");
        await Expect(Report).ToContainTextAsync("Step symmetry");
        await TapAsync("P-001");
        await Expect(Page.Locator(".list a")).ToHaveTextAsync([new Regex("both legs")]);
    }

    [TestMethod]
    public async Task TheVirtualBoardWalksTheUsersOwnRecording()
    {
        SyntheticWalker walker = new(new() { DurationS = 20 });
        string csv = "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,acc_x_g,acc_y_g,acc_z_g\n"
            + string.Concat(walker.Samples().Select(one =>
            FormattableString.Invariant(
                $"{one.TimeUs / 1e6},{one.GyroXDps},{one.GyroYDps},{one.GyroZDps},{one.AccXG},{one.AccYG},{one.AccZG}\n")));
        await OpenAsync();
        await PickAsync("Walk my own recording", FileOf("shopping.csv", "apples,pears\n1,2\n"u8.ToArray()));
        await Expect(Alert).ToContainTextAsync("shopping.csv");
        await PickAsync("Walk my own recording", FileOf("mine.csv", Encoding.UTF8.GetBytes(csv)));
        await SeeAsync("2,000 samples");
        await TapAsync("Stance light");
        await TapAsync("Start walk");
        await HurryToTheEndAsync();

        await Expect(Report).ToContainTextAsync(new Regex(@"would have given \d+ cues on the recording mine.csv"));
        await SeeAsync("Give the day on which that was recorded");
        await TapAsync("P-001");
        await Expect(Page.Locator(".list a"))
            .ToContainTextAsync(new Regex($"({walker.Steps.Count - 2}|{walker.Steps.Count - 1}) strides"));
    }

    [TestMethod]
    public async Task ARecordingsFaultIsShownAtSetUpInTheWalkAndInTheNote()
    {
        await OpenAsync();
        await Page.GetByLabel("Walk my own recording").SetInputFilesAsync(Repository.Shared("cases", "clipped.csv"));
        await Expect(Page.Locator(".notice")).ToContainTextAsync("clipped");
        await TapAsync("Record only");
        await TapAsync("Start walk");
        await Expect(Page.Locator(".walk .notice")).ToContainTextAsync("clipped");
        await StopUnlessOverAsync();

        await Expect(Report).ToContainTextAsync(new Regex("clipped[^.]* in "));
        await Expect(Report).Not.ToContainTextAsync("Steady speed");
    }

    [TestMethod]
    public async Task AWalkTestIsGuidedAndItsDistanceCanBeEnteredAfterwards()
    {
        await OpenAsync();
        await TapAsync("Try without a device");
        await Page.GetByText("Aid, affected side").ClickAsync();
        await Page.GetByLabel("Walking aid").FillAsync("cane");
        await Page.GetByLabel("Affected side").SelectOptionAsync("Left");
        await Page.GetByLabel("Walk test").SelectOptionAsync("TwoMinute");
        await SeeAsync("Put a cone at each end");
        await InspectAsync("test-set-up");
        await TapAsync("Start walk");
        await TapAsync("Start the clock");
        await SeeAsync("Length done");
        await InspectAsync("test-walk");
        await Page.GetByLabel("Fast forward").CheckAsync();
        await SeeAsync("Time is up");
        await TapAsync("Stop");
        await Expect(Report).ToContainTextAsync("2-minute walk test has no result yet");
        await Expect(Report).ToContainTextAsync("Affected side: left · Aid: cane");

        await Page.GetByText("Add a note").ClickAsync();
        await Page.GetByLabel("Distance by the tape").FillAsync("97");
        await TapAsync("Save");
        await Expect(Report).ToContainTextAsync("2-minute walk test: 97 m");
        await InspectAsync("test-note");
        await Page.ReloadAsync();
        await TapAsync("P-001");
        await Expect(Report).ToContainTextAsync("97 m");
        await TapAsync("New walk");
        await Expect(Page.GetByLabel("Walking aid")).ToHaveValueAsync("cane");
    }
}
