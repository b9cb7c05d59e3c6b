using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;

namespace HapticGait.Studio.Tests;

/// <summary>The phone as the wearable, on Chromium's emulated sensors.</summary>
[TestClass]
public sealed class PhoneTests : StudioTest
{
    /// <summary>The pitches of the tunes, in Hz.</summary>
    private const string Tick = "1000", Start = "600,750,1200", NextBlock = "1200,1200", End = "1200,750,500";

    private const string Hide = """
        isHidden => {
          Object.defineProperty(document, 'hidden', { value: isHidden, configurable: true });
          document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
        }
        """;

    private const string Touch = "type => document.querySelector('.guard').dispatchEvent(new PointerEvent(type))";

    private EmulatedPhone _phone = null!;

    [TestMethod]
    [DataRow("stroke04_left", false)]
    [DataRow("stroke03_right", true)]
    public async Task ARealWalkGivesTheHeelStrikesOfASimulationWithEitherSign(string recording, bool isIPhone)
    {
        string path = Repository.Shared("recordings", "stroke_treadmill", $"{recording}.csv");
        await OpenPhoneAsync(isIPhone);
        PhoneAgreement walk = await PhoneAgreement.WalkAsync(Page, _phone, path, seconds: 25);

        Assert.IsGreaterThan(10, walk.Reference.ReferenceCount);
        Assert.IsGreaterThanOrEqualTo(0.99, walk.Reference.F1);
        Assert.IsGreaterThanOrEqualTo(0.99, walk.Simulated.F1);
        Assert.IsLessThanOrEqualTo(5, walk.Simulated.Matches.Average(match => Math.Abs(match.ErrorMs)));
        Session session = walk.Log.ToSession();
        Assert.AreEqual(ReplayVerdict.Matched, session.Replay);

        // A phone that vibrates shakes its own sensor, which costs step height and the first lengths. Tones do not.
        SessionStride[] steady = [.. session.Strides.Where(stride => stride.IsSteady)];
        Assert.IsTrue(steady.Skip(isIPhone ? 0 : 2).All(stride => stride[Measure.LengthM] > 0));
        Assert.AreEqual(isIPhone, steady.Skip(2).Any(stride => stride[Measure.StepHeightM] > 0));

        // Each axis, unit and sign, within the browser's rounding to 0.1°/s and 0.1 m/s².
        Assert.HasCount(25 * 60, walk.Samples);
        foreach ((Sample played, Sample logged) in walk.Samples)
        {
            Assert.AreEqual(0, Vector3.Distance(GyroOf(played), GyroOf(logged)), 0.1);
            Assert.AreEqual(0, Vector3.Distance(AccOf(played), AccOf(logged)), 0.01);
        }

        static Vector3 GyroOf(Sample sample) => new(sample.GyroXDps, sample.GyroYDps, sample.GyroZDps);

        static Vector3 AccOf(Sample sample) => new(sample.AccXG, sample.AccYG, sample.AccZG);
    }

    [TestMethod]
    public async Task AGyroThatReadsHalfIsNamedDuringTheWalkAndEndsTheCuesOnLength()
    {
        string path = Repository.Shared("recordings", "stroke_treadmill", "stroke08_left.csv");
        Sample[] half = [.. EmulatedPhone.Resample(Recording.Open(path).Samples()).Take(19 * 60).Select(one =>
            one with { GyroXDps = one.GyroXDps / 2, GyroYDps = one.GyroYDps / 2, GyroZDps = one.GyroZDps / 2 })];
        await OpenPhoneAsync(isIPhone: true);
        await TapAsync("Use this phone");
        await PickAsync("Import a profile", FileOf("long.json", """
            { "version": 1, "name": "Long strides", "rules": [{ "kind": "threshold", "output": "motor1",
              "target": { "measure": "length_m", "at_least": 2 } }] }
            """u8.ToArray()));
        await TapAsync("Start walk");
        await _phone.CountDownAsync(Page);
        await _phone.StepAsync(half[..(15 * 60)]);
        Assert.Contains("The gyro reads far too low", await Page.EvaluateAsync<string>("document.body.innerText"));
        int tones = await Page.EvaluateAsync<int>("probe.tones");
        Assert.IsGreaterThan(0, tones);

        await Page.EvaluateAsync("document.querySelector('.guard .knob').click()");
        await _phone.StepAsync(half[(15 * 60)..]);
        Assert.AreEqual(tones, await Page.EvaluateAsync<int>("probe.tones"));
        Assert.MatchesRegex(
            @"too low.*Stride length\s*–.*Distance\s*–",
            (await Page.EvaluateAsync<string>("document.body.innerText")).ReplaceLineEndings(" "));

        await Page.Keyboard.PressAsync("Escape");
        await _phone.AdvanceUntilAsync(Page, "location.hash.startsWith('#session')");
        Session session = (await _phone.AdvanceUntilAsync(EmulatedPhone.StoredLogAsync(Page))).ToSession();
        Assert.AreEqual(ReplayVerdict.Matched, session.Replay);
        Assert.Contains("at about 2 times its readings", session.Notes.Single());
    }

    [TestMethod]
    public async Task ThePersonsSideScaleAndLegFollowThemToTheirNextWalk()
    {
        await OpenPhoneAsync(isIPhone: true);
        await TapAsync("Use this phone");
        await Page.GetByText("Aid, affected side").ClickAsync();
        await Page.GetByLabel("Affected side").SelectOptionAsync("Right");
        await TapAsync("Right");
        await TapAsync("Record only");
        await CountDownAsync();
        await _phone.StepAsync(EmulatedPhone.Resample(
            new SyntheticWalker(new() { DurationS = 33, SpeedMps = 1.9, CadenceSpm = 130 }).Samples()));
        await _phone.AdvanceUntilAsync(Page.EvaluateAsync<string[]>("studio.vault.names()"));

        // A new page has a real clock again.
        IPage closed = Page;
        Page = await closed.Context.NewPageAsync();
        await closed.CloseAsync();
        _phone = await EmulatedPhone.AttachAsync(Page, isIPhone: true);
        await Page.GotoAsync(Site.Address);
        await Expect(Report).ToContainTextAsync("Affected side: right");
        double walkedM = (await EmulatedPhone.StoredLogAsync(Page)).ToSession().Strides.Count * 1.9 * 120 / 130;
        await Page.GetByText("Calibrate length").ClickAsync();
        await Page.GetByLabel("Its true length").FillAsync((1.2 * walkedM).ToString("0", CultureInfo.InvariantCulture));
        await TapAsync("Calibrate");
        await SeeAsync("with a phone");

        await TapAsync("Connect");
        await TapAsync("Use this phone");
        await PersonChoice.SelectOptionAsync("P-001");
        await SeeAsync("Last time, P-001 wore it on the right leg");
        await TapAsync("Right");
        await Expect(Page.GetByText("Last time, ")).ToHaveCountAsync(0);
        await CountDownAsync();
        await SlideAsync();
        await _phone.PlayAsync(Walk(1));
        await TapAsync("Stop");
        GaitSettings sent = SessionLog.Read("second", await DownloadAsync("Session file")).Profile.Profile.Gait;
        Assert.AreEqual(Leg.Right, sent.AffectedSide);
        Assert.AreEqual(1.2, sent.LengthScale, 0.07);

        async Task CountDownAsync()
        {
            await Page.GetByLabel("Time to strap it on").SelectOptionAsync("3");
            await TapAsync("Start walk");
            await EmulatedPhone.BeginningAsync(Page);
        }
    }

    [TestMethod]
    public async Task AWalkTakesThreeTapsIgnoresTheLegsTouchesAndStopsAtAHold()
    {
        await OpenPhoneAsync();
        await Page.EvaluateAsync("taps = 0; addEventListener('click', () => taps++)");
        await StartAsync("Intermittent vibration", inspects: true);
        Assert.AreEqual(3, await Page.EvaluateAsync<int>("taps"));
        using CancellationTokenSource standStill = new();
        Task walking = _phone.PlayAsync(Walk(600), standStill.Token);
        await UntilAsync("probe.tones >= 4 && probe.vibrations >= 2 && probe.scheduledAhead > 0");
        await UntilAsync("probe.wakeLocks === 1");

        // Taps on Stop and on the slider's end.
        foreach (string place in (string[])[".guard .track", ".guard .knob", ".guard .stop"])
        {
            await Page.Locator(place).ClickAsync(new() { Force = true });
        }

        await Expect(Page.Locator(".guard .stop")).ToBeVisibleAsync();

        await SlideAsync();
        await TapAsync("Mark lap");
        await SeeAsync("Lap 1");
        await TapAsync("Lock the screen");
        await standStill.CancelAsync();
        await walking;
        await InspectAsync("phone-guard");
        await Page.Mouse.DownAsync();
        await SeeAsync("Saved, with");
        await Page.Mouse.UpAsync();
        await UntilAsync("!probe.isVibrating && probe.wakeLocks === 0");
        Assert.MatchesRegex($"^({Tick},)+{Start},.*{End}$", await TunesAsync());

        await SlideAsync();
        await Expect(Report).ToContainTextAsync(new Regex(@"Measured by a phone at \d\d Hz"));
        await Expect(Report).ToContainTextAsync(new Regex(@"\d+ cues"));
        await Expect(Report).Not.ToContainTextAsync("would have");
        await InspectAsync("phone-note");
        SessionLog log = await EmulatedPhone.StoredLogAsync(Page);
        Assert.AreEqual(await Page.EvaluateAsync<int>("probe.events"), log.Samples().Count());
        Assert.HasCount(1, log.ToSession().Marks);
        Assert.AreEqual(ReplayVerdict.Matched, log.ToSession().Replay);
        await TapAsync("P-001");
        await Expect(Page.Locator(".list a")).ToHaveTextAsync([new Regex("by a phone")]);
    }

    [TestMethod]
    public async Task CuesStopWhenThePageIsHiddenOrTheSensorSticksAndAReloadKeepsTheWalk()
    {
        await OpenPhoneAsync();
        await StartAsync("Intermittent vibration");
        using IEnumerator<Sample> walk = Walk(120).GetEnumerator();
        await StepUntilVibratingAsync();

        // Skin rests on the screen while the leg swings. In real time, samples that came late would end the walk.
        await Page.EvaluateAsync(Touch, "pointerdown");
        Assert.IsTrue(await Page.EvaluateAsync<bool>("!!document.querySelector('.guard.held')"));
        await _phone.StepAsync(Next(150));
        await Page.EvaluateAsync(Touch, "pointerup");
        await StepUntilVibratingAsync(false);
        await StepUntilVibratingAsync();
        await Page.EvaluateAsync(Hide, true);
        Assert.IsFalse(await Page.EvaluateAsync<bool>("probe.isVibrating"));
        int tones = await Page.EvaluateAsync<int>("probe.tones");
        await _phone.StepAsync(Next(120));
        Assert.AreEqual(tones, await Page.EvaluateAsync<int>("probe.tones"));

        await Page.EvaluateAsync(Hide, false);
        await StepUntilVibratingAsync();
        await _phone.SetAsync(walk.Current with { GyroXDps = 90 });
        await _phone.AdvanceAsync(600);
        Assert.IsFalse(await Page.EvaluateAsync<bool>("probe.isVibrating"));
        await _phone.AdvanceAsync(1500);
        Assert.Contains("No samples, so no cues", await Page.EvaluateAsync<string>("document.body.innerText"));

        // The page is closed with no warning.
        await _phone.AdvanceUntilAsync(Page.EvaluateAsync<string[]>("studio.vault.names()"));
        IPage closed = Page;
        Page = await closed.Context.NewPageAsync();
        await closed.CloseAsync();
        await Page.GotoAsync(Site.Address);
        await SeeAsync("This walk was cut short");
        await Expect(Control("P-001")).ToBeVisibleAsync();
        Session session = (await EmulatedPhone.StoredLogAsync(Page)).ToSession();
        Assert.AreEqual(ReplayVerdict.Matched, session.Replay);

        // A cue that was only scheduled when the page was hidden is logged with no length.
        IEnumerable<SessionCue> felt = session.Cues.Where(cue => cue.OffUs > cue.OnUs);
        Assert.HasCount(2, felt.Where(cue => cue.CutShortBy == CueReason.Muted).DistinctBy(cue => cue.OffUs));
        Assert.DoesNotContain("walking/", string.Concat(await Page.EvaluateAsync<string[]>("studio.vault.names()")));

        IEnumerable<Sample> Next(int count) =>
            Enumerable.Range(0, count).TakeWhile(_ => walk.MoveNext()).Select(_ => walk.Current);

        async Task StepUntilVibratingAsync(bool vibrates = true)
        {
            for (int step = 0; await Page.EvaluateAsync<bool>("probe.isVibrating") != vibrates; step++)
            {
                Assert.IsLessThan(200, step, "No cue began or ended.");
                await _phone.StepAsync(Next(6));
            }
        }
    }

    [TestMethod]
    public async Task BlocksAreAnnouncedAndTheScreenStandsInForAnLed()
    {
        await OpenPhoneAsync(isIPhone: true);
        await TapAsync("Use this phone");
        await PickAsync("Import a profile", Participant());
        await SeeAsync("A tone would unblind this study");
        await Expect(Control("Start walk")).ToBeDisabledAsync();
        await PickAsync("Import a profile", FileOf("short.json", """
            { "version": 1, "name": "Short",
              "rules": [{ "kind": "phase", "output": "led1", "from": "0%", "to": "60%" }],
              "blocks": [{ "condition": "baseline", "seconds": 5 }, { "condition": "feedback", "seconds": 5 }] }
            """u8.ToArray()));
        await TapAsync("Start walk");
        await _phone.CountDownAsync(Page);
        int lit = 0;
        foreach (Sample[] tenth in Walk(11).Chunk(6))
        {
            await _phone.StepAsync(tenth);
            lit += await Page.EvaluateAsync<int>("+document.querySelector('.lights span')?.style.opacity || 0");
        }

        Assert.IsInRange(15, 40, lit, "The light should be on for some 60% of the five seconds of feedback.");
        Assert.MatchesRegex($"^({Tick},)+{Start},{NextBlock},{End}$", await TunesAsync());
        Assert.Contains("The walk has ended", await Page.EvaluateAsync<string>("document.body.innerText"));
    }

    [TestMethod]
    public async Task AWearablesCuesSoundAsTheyBeginButNeverInABlindedStudy()
    {
        await OpenAsync(beforeLoad: PhoneBenchmark.WatchAsync);
        await TapAsync("Try without a device");
        await TapAsync("Intermittent vibration");
        await TapAsync("Start walk");
        await Expect(Fact("Cues")).ToHaveTextAsync(new Regex("^[1-9]"));
        Assert.AreEqual(0, await Page.EvaluateAsync<int>("probe.tones"));
        await Page.GetByLabel("Sound the cues here too").CheckAsync();
        await UntilAsync("probe.tones >= 3");
        await TapAsync("Stop");
        await Expect(Report).ToContainTextAsync("Synthetic data");

        int tones = await Page.EvaluateAsync<int>("probe.tones");
        await TapAsync("Set up");
        await PickAsync("Import a profile", Participant());
        await Expect(Page.Locator(".start-bar")).Not.ToContainTextAsync("Intermittent vibration");
        await TapAsync("Start walk");
        await Page.GetByLabel("Fast forward").CheckAsync();
        await Expect(Page.Locator("[aria-current=step]")).ToContainTextAsync("Blinded");
        int strides = int.Parse(await Fact("Strides").InnerTextAsync(), CultureInfo.InvariantCulture);
        await UntilAsync($"+document.querySelector('.totals dd').textContent > {strides + 5}");
        await Expect(Page.GetByLabel("Sound the cues here too")).ToHaveCountAsync(0);
        Assert.AreEqual(tones, await Page.EvaluateAsync<int>("probe.tones"));
    }

    [TestMethod]
    public async Task AMissingRefusedOrDeadSensorIsExplained()
    {
        await OpenAsync();
        await TapAsync("Use this phone");
        await Expect(Alert).ToContainTextAsync(new Regex("No motion sensor answered|not allowed"));
        await OpenPhoneAsync(isIPhone: true);
        await Page.EvaluateAsync("refusesMotion = true");
        await TapAsync("Use this phone");
        await Expect(Alert).ToContainTextAsync("not allowed to use the motion sensors");

        await Page.EvaluateAsync("refusesMotion = false");
        await StartAsync("Record only");
        await _phone.SetAsync(EmulatedPhone.Standing with { GyroXDps = 90 });
        await _phone.AdvanceAsync(31_000);
        await _phone.AdvanceUntilAsync(Page, "document.querySelector('.message')");
        Assert.Contains("no samples came for 30 s", await Page.EvaluateAsync<string>("document.body.innerText"));
    }

    [TestMethod]
    public async Task AReloadKeepsAPracticeWalk()
    {
        await OpenAsync();
        await TapAsync("Try without a device");
        await TapAsync("Stance light");
        await TapAsync("Start walk");
        await Page.GetByLabel("Fast forward").CheckAsync();
        await Expect(Fact("Strides")).ToHaveTextAsync(new Regex(@"^([3-9]\d|\d{3,})$"));
        Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await Page.ReloadAsync();
        await SeeAsync("This walk was cut short");
        await Expect(Report).ToContainTextAsync("Synthetic data");
        await TapAsync("P-001");
        await Expect(Page.Locator(".list a")).ToHaveTextAsync([new Regex(@"\d\d strides")]);
    }

    private static FilePayload Participant()
    {
        StudyPlan study =
            new(ProfileFile.Shipped("sham-study"), "template", participants: 2, seed: 7, StudyDesign.Crossover);
        return FileOf("participant.json", Encoding.UTF8.GetBytes(study.Profiles.First().Value));
    }

    private static IEnumerable<Sample> Walk(int seconds) =>
        EmulatedPhone.Resample(new SyntheticWalker(new() { DurationS = seconds }).Samples());

    private Task OpenPhoneAsync(bool isIPhone = false) => OpenAsync(beforeLoad: async page =>
    {
        await page.SetViewportSizeAsync(390, 844);
        _phone = await EmulatedPhone.AttachAsync(page, isIPhone);
        await PhoneBenchmark.WatchAsync(page);
    });

    private async Task StartAsync(string goal, bool inspects = false)
    {
        await SeeAsync("With this phone");
        await (inspects ? InspectAsync("phone-connect") : Task.CompletedTask);
        await TapAsync("Use this phone");
        await Page.GetByLabel("Time to strap it on").SelectOptionAsync("3");
        await TapAsync(goal);
        await (inspects ? InspectAsync("phone-set-up") : Task.CompletedTask);
        await TapAsync("Start walk");
        await EmulatedPhone.BeginningAsync(Page);
    }

    private Task<string> TunesAsync() => Page.EvaluateAsync<string>("`${probe.tunes}`");

    private Task<IJSHandle> UntilAsync(string holds) =>
        Page.WaitForFunctionAsync($"() => {holds}", null, new() { PollingInterval = 200 });

    private async Task SlideAsync()
    {
        LocatorBoundingBoxResult track = (await Page.Locator(".guard .track").BoundingBoxAsync())!;
        await Page.Locator(".guard .knob").HoverAsync();
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(track.X + track.Width - 10, track.Y + 30, new() { Steps = 3 });
        await Page.Mouse.UpAsync();
    }
}
