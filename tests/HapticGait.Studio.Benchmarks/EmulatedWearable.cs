using System.Diagnostics;
using System.Threading.Channels;
using HapticGait.Analysis.Device;
using HapticGait.Board;
using HapticGait.Simulator;
using HapticGait.Simulator.Radio;
using HapticGait.Simulator.Walking;
using Microsoft.Playwright;

namespace HapticGait.Studio.Benchmarks;

/// <summary>A virtual board outside the browser, in real time, which a page reaches as it would a real one.</summary>
internal sealed class EmulatedWearable : IDisposable
{
    private const string UsualRadio = "wearableRadio";
    private const int ReactionUs = 400_000, PressUs = 150_000;

    private readonly Lock _gate = new();
    private readonly VirtualTime _time = new(DateTimeOffset.UtcNow);
    private readonly VirtualBoard _board = new(new() { IsSynthetic = true, Seed = Random.Shared.Next() });
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly VirtualLink _link;
    private readonly Timer _pump;
    private Channel<string> _heard = Channel.CreateUnbounded<string>();
    private TimeSpan _passed;
    private long _answeredUs;

    /// <param name="isOriginal">Whether it offers its legacy service, in place of the original device.</param>
    public EmulatedWearable(bool isOriginal = false)
    {
        _link = new(_board.Radio, _time) { IsLegacy = isOriginal, Air = { Payload = 244, PacketsPerInterval = 4 } };
        _board.Outputs.Switched += switching => CuesGiven += switching.Duty > 0 ? 1 : 0;
        _time.Drive(_board);
        if (isOriginal)
        {
            _time.Run(SwitchLegacyOnAsync);
        }

        _pump = new(_ => Pump(), null, 0, 5);
    }

    /// <summary>How often an output has really been switched on.</summary>
    public int CuesGiven { get; private set; }

    public bool InRange { get => _link.Air.InRange; set => _link.Air.InRange = value; }

    public bool IsRunning => With(board => board.Wearable.IsRunning);

    /// <summary>
    /// The browser's list gives the one that the page's <c>bluetoothPick</c> names, or else the first.
    /// </summary>
    public async Task OfferToAsync(IBrowserContext context, string radio = UsualRadio)
    {
        using StreamReader script =
            new(typeof(EmulatedWearable).Assembly.GetManifestResourceStream("bluetooth-emulator.js")!);
        string text = (await script.ReadToEndAsync()).Replace(UsualRadio, radio);
        await context.AddInitScriptAsync((_link.IsLegacy ? "globalThis.isOriginalDevice = true;\n" : "") + text);
        await context.ExposeFunctionAsync<string, string, Task<string>>(radio, AnswerAsync);
    }

    public T With<T>(Func<VirtualBoard, T> look)
    {
        lock (_gate)
        {
            return look(_board);
        }
    }

    public void Press(double seconds, int pin = Pins.MainButton)
    {
        lock (_gate)
        {
            _time.Run(() => _time.PressAsync(_board, pin, TimeSpan.FromSeconds(seconds)));
        }
    }

    /// <summary>From now on the wearer answers each buzz of at least this duty, in the board's own time.</summary>
    public void AnswerBuzzes(double leastDuty)
    {
        lock (_gate)
        {
            _board.Outputs.Switched += switching =>
            {
                if (switching.Duty >= leastDuty && _time.NowUs > _answeredUs)
                {
                    _answeredUs = _time.NowUs + ReactionUs + PressUs;
                    _time.After(ReactionUs, () => _board.Drive(Pins.MarkButton, high: false));
                    _time.After(ReactionUs + PressUs, () => _board.Drive(Pins.MarkButton, high: true));
                }
            };
        }
    }

    public void Walk(WalkPlan plan)
    {
        lock (_gate)
        {
            _board.Play(new SyntheticWalker(plan).Samples());
        }
    }

    /// <summary>Lets this much of the wearer's time go by at once.</summary>
    public void Skip(double seconds)
    {
        lock (_gate)
        {
            _time.Advance(TimeSpan.FromSeconds(seconds));
        }
    }

    public void Dispose() => _pump.Dispose();

    private async Task SwitchLegacyOnAsync()
    {
        await using DeviceClient owner = new(new Cli.VirtualGattLink(_board, _time), new byte[32], _time);
        await _time.PressAsync(_board, Pins.MainButton, TimeSpan.FromSeconds(3.2));
        await owner.EnrolAsync();
        await owner.SetLegacyAsync(new(On: true));
    }

    private void Pump()
    {
        // Ticks that waited for a long skip would take every thread of the pool, which other tests need too.
        if (!_gate.TryEnter())
        {
            return;
        }

        try
        {
            TimeSpan now = _clock.Elapsed;
            _time.Advance(now - _passed);
            _passed = now;
        }
        finally
        {
            _gate.Exit();
        }
    }

    private async Task<string> AnswerAsync(string request, string value)
    {
        try
        {
            return request == "listen"
                ? await ListenAsync(_heard.Reader)
                : await Task.Run(() => With(_ => CarryOutAsync(request, value)));
        }
        catch (IOException error)
        {
            return error.Message;
        }
    }

    private async Task<string> CarryOutAsync(string request, string value)
    {
        if (request == "connect")
        {
            ChannelWriter<string> heard = (_heard = Channel.CreateUnbounded<string>()).Writer;
            await _link.ConnectAsync(
                packet => heard.TryWrite(Convert.ToBase64String(packet)), () => heard.TryWrite("lost"), default);
        }
        else
        {
            await (request == "write" ? _link.WriteAsync(Convert.FromBase64String(value)) : _link.DisconnectAsync());
        }

        return "";
    }

    private static async Task<string> ListenAsync(ChannelReader<string> heard)
    {
        List<string> packets = [await heard.ReadAsync()];
        while (packets.Count < 200 && heard.TryRead(out string? packet))
        {
            packets.Add(packet);
        }

        return string.Join(' ', packets);
    }
}
