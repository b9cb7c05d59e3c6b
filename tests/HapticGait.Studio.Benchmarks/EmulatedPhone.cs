using System.Diagnostics;
using System.Text.Json;
using HapticGait.Analysis.Logs;
using HapticGait.Core.Sensors;
using Microsoft.Playwright;

namespace HapticGait.Studio.Benchmarks;

/// <summary>
/// Moves Chromium's emulated gyro and accelerometer, whose values then take the browser's own path to the page. As an
/// iPhone it has Safari's name, sign and permission, and no vibration; the rest is still Chromium.
/// </summary>
internal sealed class EmulatedPhone
{
    public const double RateHz = 60;

    private const double MetresPerSecondSquaredPerG = 9.80665;

    private const string Safari = """
        Object.defineProperty(navigator, 'userAgent', { value: 'Mozilla/5.0 (iPhone; like Mac OS X)' });
        delete Navigator.prototype.vibrate;
        DeviceMotionEvent.requestPermission = async () =>
          globalThis.event?.type === 'click' && !globalThis.refusesMotion ? 'granted' : 'denied';
        """;

    private readonly ICDPSession _devTools;
    private readonly int _accSign;
    private TaskCompletionSource _advanced = new();

    private EmulatedPhone(ICDPSession devTools, bool isIPhone)
    {
        (_devTools, _accSign) = (devTools, isIPhone ? -1 : 1);
        devTools.Event("Emulation.virtualTimeBudgetExpired").OnEvent += (_, _) => _advanced.TrySetResult();
    }

    public static Sample Standing { get; } = new() { AccYG = 1 };

    /// <summary>Gives a page its sensors, before it is loaded.</summary>
    public static async Task<EmulatedPhone> AttachAsync(IPage page, bool isIPhone = false)
    {
        await page.Context.GrantPermissionsAsync(["accelerometer", "gyroscope"]);
        await (isIPhone ? page.AddInitScriptAsync(Safari) : Task.CompletedTask);
        EmulatedPhone phone = new(await page.Context.NewCDPSessionAsync(page), isIPhone);
        foreach (string type in (string[])["gyroscope", "accelerometer", "linear-acceleration"])
        {
            await phone.SendAsync("Emulation.setSensorOverrideEnabled", new() { ["enabled"] = true, ["type"] = type });
            await phone.SetAsync(type, 0, 0, 0, 1);
        }

        await phone.SetAsync(Standing);
        return phone;
    }

    /// <summary>The motion at 60 Hz from its first sample on, by straight lines between its samples.</summary>
    public static IEnumerable<Sample> Resample(IEnumerable<Sample> samples)
    {
        Sample? last = null;
        long firstUs = 0, count = 0;
        foreach (Sample next in samples)
        {
            firstUs = last is null ? next.TimeUs : firstUs;
            for (; last is Sample from && DueUs() < next.TimeUs; count++)
            {
                float share = (float)(DueUs() - from.TimeUs) / (next.TimeUs - from.TimeUs);
                yield return new()
                {
                    TimeUs = DueUs(),
                    GyroXDps = float.Lerp(from.GyroXDps, next.GyroXDps, share),
                    GyroYDps = float.Lerp(from.GyroYDps, next.GyroYDps, share),
                    GyroZDps = float.Lerp(from.GyroZDps, next.GyroZDps, share),
                    AccXG = float.Lerp(from.AccXG, next.AccXG, share),
                    AccYG = float.Lerp(from.AccYG, next.AccYG, share),
                    AccZG = float.Lerp(from.AccZG, next.AccZG, share),
                };
            }

            last = next;
        }

        long DueUs() => firstUs + (long)(count * 1e6 / RateHz);
    }

    /// <summary>Waits until the countdown is over.</summary>
    public static Task BeginningAsync(IPage page) => page.Locator(".guard").GetByText("0 strides").WaitForAsync();

    /// <summary>
    /// Runs the countdown on the virtual clock, so that none of the walk's time passes before the test plays it.
    /// </summary>
    public async Task CountDownAsync(IPage page)
    {
        await page.Locator(".guard").WaitForAsync();
        const string HasBegun = "document.querySelector('.guard').innerText.includes('0 strides')";
        for (int turn = 0; !await page.EvaluateAsync<bool>(HasBegun); turn++)
        {
            await (turn < 600 ? AdvanceAsync(100) : throw new TimeoutException("The walk did not begin."));
        }
    }

    /// <summary>The one log that a page's Studio has stored.</summary>
    public static async Task<SessionLog> StoredLogAsync(IPage page) =>
        SessionLog.Read("stored", Convert.FromBase64String(await page.EvaluateAsync<string>("""
            async () => (await studio.vault.readFolder('logs/'))[0].toBase64()
            """)));

    public Task SetAsync(Sample sample) => Task.WhenAll(
        SetAsync("gyroscope", sample.GyroXDps, sample.GyroYDps, sample.GyroZDps, Math.PI / 180),
        SetAsync("accelerometer", sample.AccXG, sample.AccYG, sample.AccZG, _accSign * MetresPerSecondSquaredPerG));

    /// <summary>Plays in real time. If this machine falls behind, it leaves samples out to keep the pace.</summary>
    public async Task PlayAsync(IEnumerable<Sample> samples, CancellationToken stop = default)
    {
        Stopwatch clock = Stopwatch.StartNew();
        foreach ((int index, Sample sample) in samples.TakeWhile(_ => !stop.IsCancellationRequested).Index())
        {
            double waitMs = (1000 * index / RateHz) - clock.Elapsed.TotalMilliseconds;
            if (waitMs > -1000 / RateHz)
            {
                await Task.Delay(Math.Max(0, (int)waitMs), CancellationToken.None);
                await SetAsync(sample);
            }
        }

        await SetAsync(Standing);
    }

    /// <summary>Plays on the page's virtual clock, so that the browser reads each sample once on any machine.</summary>
    public async Task StepAsync(IEnumerable<Sample> samples)
    {
        foreach (Sample sample in samples)
        {
            await SetAsync(sample);
            await AdvanceAsync(1000 / RateHz);
        }
    }

    /// <summary>From the first call on, the page's time passes only through this.</summary>
    public async Task AdvanceAsync(double ms)
    {
        _advanced = new(TaskCreationOptions.RunContinuationsAsynchronously);
        await SendAsync("Emulation.setVirtualTimePolicy", new() { ["policy"] = "advance", ["budget"] = ms });
        await _advanced.Task.WaitAsync(TimeSpan.FromMinutes(2));
    }

    /// <summary>Lets the page's virtual time run until some work of the page is done.</summary>
    public async Task<T> AdvanceUntilAsync<T>(Task<T> work)
    {
        for (int turn = 0; !work.IsCompleted && turn < 2000; turn++)
        {
            await AdvanceAsync(10);
        }

        return await work.WaitAsync(TimeSpan.FromSeconds(10));
    }

    /// <summary>The same until a condition holds in the page.</summary>
    public Task AdvanceUntilAsync(IPage page, string holds) => AdvanceUntilAsync(page.EvaluateAsync<bool>($$"""
        async () => {
          while (!({{holds}})) await new Promise(resolve => setTimeout(resolve, 50));
          return true;
        }
        """));

    public Task<JsonElement?> SendAsync(string method, Dictionary<string, object> values) =>
        _devTools.SendAsync(method, values);

    private Task<JsonElement?> SetAsync(string type, double x, double y, double z, double scale) => SendAsync(
        "Emulation.setSensorOverrideReadings",
        new() { ["type"] = type, ["reading"] = new { xyz = new { x = x * scale, y = y * scale, z = z * scale } } });
}
