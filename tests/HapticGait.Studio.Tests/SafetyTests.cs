using System.Text.RegularExpressions;
using HapticGait.Core.Feedback;

namespace HapticGait.Studio.Tests;

/// <summary>Stop, "Ready" and the right person, over the Web Bluetooth path.</summary>
[TestClass]
public sealed class SafetyTests : StudioTest
{
    private const string OtherRadio = "otherRadio";

    private ILocator Status => Page.Locator(".start-bar [role=status]");

    [TestMethod]
    public async Task ReadyShowsOnlyForAGoalThatCanCueTheChosenPerson()
    {
        await ConnectAsync();
        await TapAsync("Turn the toes in");
        await Expect(Status).ToContainTextAsync("Choose Left or Right");
        await TapAsync("Walk more evenly");
        await TapAsync("Adjust");
        await TapAsync("Send only");
        await Expect(Alert).ToContainTextAsync("Nothing was sent. This goal needs a wearable on each leg");

        await TapAsync("Goals");
        await TapAsync("Intermittent vibration");
        await Expect(Status).ToHaveTextAsync("Ready for P-001");
        Wearable.With(board => board.HasUsbPower = true);
        await Expect(Status).ToContainTextAsync("plugged in. Unplug it");
        Wearable.With(board => board.HasUsbPower = false);
        Wearable.InRange = false;
        await Expect(Status).ToContainTextAsync("out of range. Bring it closer");
        await Expect(Control("Start walk")).ToBeDisabledAsync();
        Wearable.InRange = true;

        Wearable.With(board =>
        {
            board.Wearable.Perception.Set(Output.Motor2, 40);
            return 0;
        });
        await StartWalkAsync(new());
        Assert.AreEqual(0, Wearable.With(board => board.Wearable.Perception.Of(Output.Motor2)));

        // On a phone the walk's screen is long, and its top is out of sight.
        await Page.SetViewportSizeAsync(390, 600);
        await Page.EvaluateAsync("scrollTo(0, 1e4)");
        Wearable.InRange = false;
        await TapAsync("Leave it");
        await Page.Keyboard.PressAsync("Escape");
        await Expect(Page.Locator("dialog")).ToHaveCountAsync(0);
        await Expect(Page.Locator("button.stop")).ToHaveTextAsync("Stop");
        await TapAsync("Stop");
        await Expect(Page.GetByText("Not stopped yet")).ToBeInViewportAsync(new() { Ratio = 1 });

        // Left to itself it cues on, and Studio says so until it has stopped it.
        await TapAsync("Leave it");
        await Page.Locator("dialog .danger").ClickAsync();
        await SeeAsync("A wearable may still be cueing");
        Wearable.InRange = true;
        Assert.IsTrue(Wearable.IsRunning);
        await TapAsync("Find it and stop it");
        await Expect(Page.Locator(".still-cueing")).ToHaveCountAsync(0);
        await UntilAsync(() => Wearable.With(board => board.Wearable.Sessions[0].IsDownloaded));

        await TapAsync("Set up");
        await Expect(Status).ToHaveTextAsync("Ready for P-001");
        await PersonChoice.SelectOptionAsync("Someone new");
        await Expect(Status).ToHaveTextAsync("Pick a goal.");
    }

    [TestMethod]
    public async Task AfterAReloadStudioWarnsAndStopReachesBothLegs()
    {
        using EmulatedWearable other = new();
        await OpenAsync(withWearable: true, page => other.OfferToAsync(page.Context, OtherRadio));

        // A press opens a wearable for only a minute, and the page may take long to load.
        await SeeAsync("With a wearable");
        Wearable.Press(3.2);
        await TapAsync("Connect a wearable");
        await TapAsync("Intermittent vibration");
        await TapAsync("Connect");
        other.Press(3.2);
        await PickOtherAsync("Add a second wearable");
        await Expect(Page.Locator(".wearable [aria-pressed=true]")).ToHaveTextAsync(["Left", "Right"]);
        await TapAsync("Set up a walk");
        await StartWalkAsync(new());
        other.Walk(new() { SecondLeg = true });
        await Expect(Fact("Strides")).ToHaveTextAsync(new Regex(@"^([2-9]|\d\d+)$"));

        Page.Dialog += (_, leaving) => leaving.AcceptAsync();
        await Page.ReloadAsync();
        await Expect(Alert).ToContainTextAsync("The wearables may still be cueing");
        await InspectAsync("still-cueing");
        await TapAsync("Connect");
        await TapAsync("Connect a wearable");
        await SeeAsync("Stop reaches this leg only");
        await PickOtherAsync("Connect the other leg");
        await SeeAsync("Right leg");
        await TapAsync("Stop");
        await TapAsync("P-001");

        Assert.AreEqual((false, false), (Wearable.IsRunning, other.IsRunning));
        await Expect(Page.Locator(".list a")).ToContainTextAsync(["both legs"]);
        await Expect(Alert).ToHaveCountAsync(0);

        async Task PickOtherAsync(string button)
        {
            await Page.EvaluateAsync($"bluetoothPick = '{OtherRadio}'");
            await TapAsync(button);
        }
    }
}
