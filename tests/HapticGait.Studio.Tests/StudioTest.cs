using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;

[assembly: Parallelize(Scope = ExecutionScope.MethodLevel, Workers = 2)]

namespace HapticGait.Studio.Tests;

/// <summary>
/// Gives each test a browser profile of its own, and fails it on any page error or request to another host.
/// </summary>
[TestClass]
public class StudioTest
{
    private const int PatienceMs = 90_000;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript() + ";0";
    private static readonly Lazy<Task<Site>> Shared = new(Site.StartAsync);

    /// <summary>A folder for a picture of every checked screen: phone and laptop, light and dark.</summary>
    private static readonly string? Pictures = Environment.GetEnvironmentVariable("HAPTICGAIT_PICTURES");

    private readonly List<IBrowserContext> _contexts = [];
    private readonly List<string> _breaches = [];

    public TestContext TestContext { get; set; } = null!;

    private protected Site Site { get; private set; } = null!;

    private protected IPage Page { get; set; } = null!;

    private protected EmulatedWearable Wearable { get; private set; } = null!;

    private protected ILocator Report => Page.FrameLocator("iframe[aria-busy=false]").Locator("body");

    private protected ILocator Alert => Page.GetByRole(AriaRole.Alert);

    /// <summary>By its role too, since the screen before may still show another field that names a person.</summary>
    private protected ILocator PersonChoice => Page.GetByRole(AriaRole.Combobox, new() { Name = "Person" });

    [AssemblyCleanup]
    public static async Task CloseAsync() =>
        await (Shared.IsValueCreated ? (await Shared.Value).DisposeAsync() : default);

    [TestInitialize]
    public async Task BeginAsync()
    {
        Repository.Require(Site.Chromium is not null, "chromium on PATH");
        Site = await Shared.Value;
        SetDefaultExpectTimeout(PatienceMs);
    }

    [TestCleanup]
    public async Task EndAsync()
    {
        if (Wearable is not null)
        {
            _breaches.AddRange(await Page.EvaluateAsync<string[]>("bluetoothBreaches"));
        }

        if (TestContext.CurrentTestOutcome == UnitTestOutcome.Failed && Page is not null)
        {
            TestContext.WriteLine(
                $"{string.Join('\n', _breaches)}\nThe page said: {await Page.InnerTextAsync("body")}");
        }

        await Task.WhenAll(_contexts.Select(context => context.CloseAsync()));
        Wearable?.Dispose();
        Assert.IsEmpty(_breaches, string.Join('\n', _breaches));
    }

    private protected static FilePayload FileOf(string name, byte[] bytes) =>
        new() { Name = name, MimeType = "", Buffer = bytes };

    private protected static async Task UntilAsync(Func<bool> holds)
    {
        for (int waitedMs = 0; !holds(); waitedMs += 50)
        {
            Assert.IsLessThan(PatienceMs, waitedMs, "It never came true.");
            await Task.Delay(50);
        }
    }

    /// <summary>
    /// Opens Studio for the first time, in a browser with no Web Bluetooth unless there is a wearable.
    /// </summary>
    private protected async Task OpenAsync(
        bool withWearable = false, Func<IPage, Task>? beforeLoad = null, bool isOriginal = false)
    {
        IBrowserContext context =
            await Site.Browser.NewContextAsync(new() { ViewportSize = new() { Width = 1280, Height = 800 } });
        _contexts.Add(context);
        context.SetDefaultTimeout(PatienceMs);
        context.WebError += (_, error) => _breaches.Add(error.Error);
        context.Console += (_, message) => _breaches.AddRange(message.Type == "error" ? [message.Text] : []);
        context.Request += (_, request) => _breaches.AddRange(
            request.Url.StartsWith(Site.Address, StringComparison.Ordinal) && request.Method == "GET"
                ? []
                : [request.Url]);
        await (withWearable
            ? (Wearable = new(isOriginal)).OfferToAsync(context)
            : context.AddInitScriptAsync(
            "Object.defineProperty(navigator, 'bluetooth', { value: undefined, configurable: true })"));
        Page = await context.NewPageAsync();
        await (beforeLoad?.Invoke(Page) ?? Task.CompletedTask);
        await Page.GotoAsync(Site.Address);
    }

    private protected async Task ConnectAsync()
    {
        await OpenAsync(withWearable: true);
        await TapAsync("Connect a wearable");
        await SeeAsync("Hold the wearable's main button");
        Wearable.Press(3.2);
        await SeeAsync("Who is walking?");
    }

    private protected async Task StartWalkAsync(Simulator.Walking.WalkPlan plan)
    {
        await TapAsync("Start walk");
        await Page.Locator(".figures").WaitForAsync();
        Wearable.Walk(plan);
    }

    /// <summary>The button or link whose name begins so.</summary>
    private protected ILocator Control(string name)
    {
        PageGetByRoleOptions named = new() { NameRegex = new($"^{Regex.Escape(name)}") };
        return Page.GetByRole(AriaRole.Button, named).Or(Page.GetByRole(AriaRole.Link, named)).Last;
    }

    private protected Task TapAsync(string name) => Control(name).ClickAsync();

    /// <summary>For a walk that soon ends by itself, and then has no Stop to tap.</summary>
    private protected Task StopUnlessOverAsync() => Page.Keyboard.PressAsync("Escape");

    /// <summary>A short practice walk may end before a look could show that its box is ticked.</summary>
    private protected async Task HurryToTheEndAsync()
    {
        await Page.Locator(".figures").WaitForAsync();
        await Page.GetByLabel("Fast forward").EvaluateAllAsync<object>("all => all.forEach(box => box.click())");
    }

    private protected Task SeeAsync(string text) => Expect(Page.GetByText(text).First).ToBeVisibleAsync();

    private protected ILocator Fact(string name) => Page.Locator($"dt:text-is('{name}') + dd");

    private protected Task PickAsync(string label, params FilePayload[] files) =>
        Page.GetByLabel(label).SetInputFilesAsync(files);

    private protected async Task<byte[]> DownloadAsync(string button) =>
        await File.ReadAllBytesAsync(await (await Page.RunAndWaitForDownloadAsync(() => TapAsync(button))).PathAsync());

    /// <summary>
    /// The screen must fit and have no serious axe-core finding, on a phone in dark and a laptop in light.
    /// </summary>
    private protected async Task InspectAsync(string screen)
    {
        foreach ((int width, int height, ColorScheme scheme) in new[] { (390, 844, ColorScheme.Dark),
            (1280, 800, ColorScheme.Light) })
        {
            await Page.SetViewportSizeAsync(width, height);
            foreach (ColorScheme shown in Pictures is null ? [] : new[] { ColorScheme.Light, ColorScheme.Dark })
            {
                await Page.EmulateMediaAsync(new() { ColorScheme = shown });
                await Page.ScreenshotAsync(
                    new() { Path = Path.Combine(Pictures!, $"{screen}-{width}-{shown}.png"), FullPage = true });
            }

            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            _breaches.AddRange((await SeriousFindingsAsync()).Select(finding => $"{screen} at {width}: {finding}"));
            _breaches.AddRange(await Page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth")
                ? [$"{screen} is wider than {width}"]
                : []);
        }
    }

    private async Task<string[]> SeriousFindingsAsync()
    {
        foreach (IFrame frame in Page.Frames)
        {
            await (await frame.EvaluateAsync<bool>("'axe' in globalThis")
                ? Task.CompletedTask
                : frame.EvaluateAsync(Axe));
        }

        return await Page.EvaluateAsync<string[]>("""
            async () => (await axe.run({ resultTypes: ['violations'], preload: false, pingWaitTime: 10_000 }))
              .violations
              .filter(finding => ['serious', 'critical'].includes(finding.impact))
              .map(finding => `${finding.id}: ${finding.nodes.slice(0, 3).map(node => node.html.slice(0, 120))}`)
            """);
    }
}
