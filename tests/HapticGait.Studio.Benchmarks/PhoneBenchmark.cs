using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Scoring;
using HapticGait.Benchmarks;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;
using Microsoft.Playwright;

namespace HapticGait.Studio.Benchmarks;

/// <summary>The phone as the wearable, on Chromium's emulated sensors.</summary>
internal static class PhoneBenchmark
{
    private const int LatencyMinutes = 3, WarmUpMinutes = 5, Slowdown = 4, RecordingS = 30;

    /// <summary>From a sample to the scheduling of its tone, in real time with the page's thread slowed.</summary>
    public static async Task<bool> LatencyAsync(Site site)
    {
        await using IBrowserContext context = await NewContextAsync(site);
        (IPage page, EmulatedPhone phone) = await OpenAsync(site, context);
        await StartAsync(page, () => phone.SendAsync("Emulation.setCPUThrottlingRate", new() { ["rate"] = Slowdown }));

        // An accelerometer that is a little off makes the page try all other axes and scales, as a real walk does.
        await phone.PlayAsync(Walk(LatencyMinutes).Select(sample => sample with { AccYG = sample.AccYG + 0.05f }));
        int[] fromStamp = await page.EvaluateAsync<int[]>("probe.fromStamp");
        int[] fromDue = await page.EvaluateAsync<int[]>("probe.fromDue");
        Results.Table(
            $"From a sample to its cue being scheduled, {Slowdown} times slower ({fromDue.Sum()} switchings)",
            ["From", "Median", "p99", "Longest"],
            [Row("the sample's stamp", fromStamp), Row("when the sample was due", fromDue)]);
        Console.WriteLine(await page.EvaluateAsync<string>(
            "`${probe.scheduledAhead} were ahead of the audio clock; the browser skipped ${probe.missedTicks} ticks "
            + "and gave ${probe.events} samples.`"));
        return Results.AtMost("p99 from when the sample was due, ms", Percentile(fromDue, 0.99), 30);

        static string[] Row(string name, int[] bins) =>
            [name, .. from share in (double[])[0.5, 0.99, 1] select $"{Percentile(bins, share)} ms"];
    }

    /// <summary>A long walk in real time: memory, and whether the log has every sample that the browser gave.</summary>
    public static async Task<bool> EnduranceAsync(Site site, int minutes)
    {
        await using IBrowserContext context = await NewContextAsync(site);
        (IPage page, EmulatedPhone phone) = await OpenAsync(site, context);
        await StartAsync(page, () => Task.CompletedTask);
        Task walking = phone.PlayAsync(Walk(minutes));
        ICDPSession devTools = await context.NewCDPSessionAsync(page);
        await devTools.SendAsync("Performance.enable");
        List<(int Minute, double ScriptMb, double DotNetMb)> rows = [];
        for (int minute = 1; minute <= minutes; minute++)
        {
            await Task.Delay(TimeSpan.FromMinutes(1));
            if (minute == 1 || minute % WarmUpMinutes == 0 || minute == minutes)
            {
                await devTools.SendAsync("HeapProfiler.collectGarbage");
                rows.Add((minute, await Metrics.ReadAsync(devTools, "JSHeapUsedSize") / 1e6,
                    await page.EvaluateAsync<double>("getDotnetRuntime(0).localHeapViewU8().length") / 1e6));
                Console.Error.WriteLine($"minute {minute}: {rows[^1].ScriptMb + rows[^1].DotNetMb:0.0} MB");
            }
        }

        await walking;
        await page.Keyboard.PressAsync("Escape");
        await page.WaitForURLAsync("**/#session=*");
        SessionLog log = await EmulatedPhone.StoredLogAsync(page);
        int given = await page.EvaluateAsync<int>("probe.events"), logged = log.Samples().Count();
        Results.Table("A phone's walk", ["Minute", "Script heap", "WebAssembly memory"],
            rows.Select(row => new[] { $"{row.Minute}", $"{row.ScriptMb:0.0} MB", $"{row.DotNetMb:0} MB" }));
        Console.WriteLine($"{log.ToSession().Source}. " + await page.EvaluateAsync<string>(
            "`The browser skipped ${probe.missedTicks} ticks; "
            + "the longest step was ${probe.longestStepMs.toFixed()} ms.`"));
        var warm = rows.Last(row => row.Minute <= WarmUpMinutes);
        double growthPct = 100 * (((rows[^1].ScriptMb + rows[^1].DotNetMb) / (warm.ScriptMb + warm.DotNetMb)) - 1);
        return Results.AtMost($"samples lost, of {given}", given - logged, 0)
            & Results.AtMost($"memory growth after minute {warm.Minute}, %", growthPct, 5);
    }

    /// <summary>Every recording of a folder that has reference events, with the two signs in turn.</summary>
    public static async Task<bool> AgreementAsync(Site site, string folder)
    {
        List<(bool IsIPhone, EventScore Reference, EventScore Simulated)> walks = [];
        foreach ((int index, string events) in Directory.GetFiles(folder, "*.events.csv").Order().Index())
        {
            // A person's two legs are neighbours, so each sign gets every person and both sides.
            bool isIPhone = index % 4 is 1 or 2;
            await using IBrowserContext context = await NewContextAsync(site);
            (IPage page, EmulatedPhone phone) = await OpenAsync(site, context, isIPhone);
            PhoneAgreement walk =
                await PhoneAgreement.WalkAsync(page, phone, events.Replace(".events", ""), RecordingS);
            walks.Add((isIPhone, walk.Reference, walk.Simulated));
            Console.Error.WriteLine($"{Path.GetFileName(events)}: F1 {walk.Reference.F1:0.000}");
        }

        bool isMet = true;
        foreach (var sign in walks.GroupBy(walk => walk.IsIPhone ? "iPhone" : "Android"))
        {
            EventScore reference = Pool(sign.Select(walk => walk.Reference));
            EventScore simulated = Pool(sign.Select(walk => walk.Simulated));
            Console.WriteLine($"{sign.Key}: {reference.ReferenceCount} heel strikes, F1 {reference.F1:0.000} and "
                + $"{MeanErrorMs(reference):0.0} ms from the reference; F1 {simulated.F1:0.000} against simulate");
            isMet &= Results.AtMost($"{sign.Key}, 100 × (1 − F1)", 100 * (1 - reference.F1), 1)
                & Results.AtMost($"{sign.Key}, mean ms from simulate", MeanErrorMs(simulated), 5);
        }

        return isMet;

        static double MeanErrorMs(EventScore score) => score.Matches.Average(match => Math.Abs(match.ErrorMs));

        static EventScore Pool(IEnumerable<EventScore> scores) => new(
            [.. scores.SelectMany(score => score.Matches)], [.. scores.SelectMany(score => score.MissedUs)],
            [.. scores.SelectMany(score => score.ExtraUs)]);
    }

    /// <summary>Makes a page count its samples, tones and vibrations in <c>probe</c>.</summary>
    public static async Task WatchAsync(IPage page)
    {
        using StreamReader script = new(typeof(PhoneBenchmark).Assembly.GetManifestResourceStream("phone-probe.js")!);
        await page.AddInitScriptAsync(await script.ReadToEndAsync());
    }

    private static IEnumerable<Sample> Walk(int minutes) =>
        EmulatedPhone.Resample(new SyntheticWalker(new() { DurationS = 60 * minutes }).Samples());

    private static int Percentile(int[] bins, double share)
    {
        double left = share * bins.Sum();
        return left == 0 ? int.MaxValue : Array.FindIndex(bins, count => (left -= count) <= 0);
    }

    private static async Task<IBrowserContext> NewContextAsync(Site site)
    {
        IBrowserContext context =
            await site.Browser.NewContextAsync(new() { ViewportSize = new() { Width = 390, Height = 844 } });
        context.SetDefaultTimeout(120_000);
        return context;
    }

    private static async Task<(IPage, EmulatedPhone)> OpenAsync(
        Site site, IBrowserContext context, bool isIPhone = false)
    {
        IPage page = await context.NewPageAsync();
        EmulatedPhone phone = await EmulatedPhone.AttachAsync(page, isIPhone);
        await WatchAsync(page);
        await page.GotoAsync(site.Address);
        return (page, phone);
    }

    private static async Task StartAsync(IPage page, Func<Task> beforeStart)
    {
        await Button("Use this phone").ClickAsync();
        await Button("Intermittent vibration").ClickAsync();
        await beforeStart();
        await Button("Start walk").ClickAsync();
        await EmulatedPhone.BeginningAsync(page);

        ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name });
    }
}
