using System.Text.RegularExpressions;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;

namespace HapticGait.Studio.Tests;

/// <summary>The original device, with the virtual board's legacy service and a synthetic walker in its place.</summary>
[TestClass]
public sealed class OriginalDeviceTests : StudioTest
{
    [TestMethod]
    public async Task ItsBufferBecomesASessionThatNamesIt()
    {
        await ConnectArduinoAsync();
        Wearable.Walk(new() { DurationS = 60, StandS = 0.5 });
        await TapAsync("Record 15 s");
        await UntilAsync(() => Wearable.IsRunning);
        Wearable.Skip(15);
        await TapAsync("End it now");
        await SeeAsync("Fetching. Keep it near.");
        for (int waits = 0; waits < 300 && !Page.Url.Contains("#session=", StringComparison.Ordinal); waits++)
        {
            await Task.Delay(200);
            Wearable.Skip(2);
        }

        await Expect(Report).ToContainTextAsync(new Regex(@"Measured by the original device at \d+ Hz"));
        Session session = (await EmulatedPhone.StoredLogAsync(Page)).ToSession();
        Assert.AreEqual(ReplayVerdict.Matched, session.Replay);
        Assert.AreEqual(15e6, session.Signal.EndUs, 0.3e6);
        Assert.IsGreaterThan(8, session.Strides.Count);
    }

    [TestMethod]
    public async Task ItIsCuedFromPastItsBufferAndALostLinkKeepsTheWalk()
    {
        await ConnectArduinoAsync();
        await InspectAsync("original-device");
        await TapAsync("Set up a walk");
        await TapAsync("Intermittent vibration");
        await StartWalkAsync(new() { DurationS = 600, StandS = 0.5 });
        await Page.WaitForFunctionAsync("() => probe.tones >= 2");
        Wearable.Skip(15);
        await UntilAsync(() => Wearable.IsRunning);

        // The skipped samples come in a burst, whose tones would prove nothing.
        await Expect(Page.GetByRole(AriaRole.Timer)).Not.ToHaveTextAsync(new Regex(@"^0:(0\d|1[0-6])$"));
        int tones = await Page.EvaluateAsync<int>("probe.tones");
        await Page.WaitForFunctionAsync($"() => probe.tones >= {tones + 4}");

        Wearable.InRange = false;

        await SeeAsync("The walk ended early");
        await Expect(Report).ToContainTextAsync(new Regex(@"\d+ cues"));
        await Expect(Report).Not.ToContainTextAsync("would have");
        await InspectAsync("original-note");
        Session session = (await EmulatedPhone.StoredLogAsync(Page)).ToSession();
        Assert.AreEqual(ReplayVerdict.Matched, session.Replay);
        Assert.StartsWith("a log of the original Arduino device", session.Source);
        Assert.IsGreaterThan(16_000_000, session.Cues[^1].OnUs);
    }

    private async Task ConnectArduinoAsync()
    {
        await OpenAsync(withWearable: true, PhoneBenchmark.WatchAsync, isOriginal: true);
        await TapAsync("Connect the Arduino");
        await SeeAsync("Its own recording");
    }
}
