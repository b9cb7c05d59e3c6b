using System.Device.Adc;
using System.Device.Gpio;
using System.Device.I2c;
using System.Diagnostics.CodeAnalysis;
using HapticGait.Board;
using HapticGait.Board.Bluetooth;
using HapticGait.Board.Sensing;
using HapticGait.Board.Storage;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Parts;
using HapticGait.Simulator.Radio;

namespace HapticGait.Simulator;

/// <summary>
/// The wearable's firmware on virtual parts, in virtual time. It uses no thread, static or file, so any number can
/// run in one process, or in a browser.
/// </summary>
public sealed class VirtualBoard
{
    private static readonly int[] InputPins = [Pins.MainButton, Pins.MarkButton, Pins.SyncInput];

    private readonly BoardTraits _traits;
    private readonly Random _random;
    private GpioController _gpio = new();
    private GpioPin[] _inputs = [];

    /// <summary>
    /// Switches a board on. <paramref name="files"/> are an earlier one's <see cref="VirtualFlash.Files"/>.
    /// </summary>
    public VirtualBoard(BoardTraits? traits = null, IEnumerable<KeyValuePair<string, List<byte>>>? files = null)
    {
        _traits = traits ?? new BoardTraits();
        Clock = new VirtualClock(_traits);
        Flash = new VirtualFlash(Clock);
        Outputs = new VirtualOutputs(Clock);
        Shaker = new VirtualShaker(_traits, Outputs);
        Sensor = new VirtualMpu6050(_traits, Clock, Motion, Shaker);
        Interpreter = new VirtualInterpreter(Clock, _traits.InterpreterCost);
        Bus = new VirtualBus(Clock, Sensor) { Interpreter = Interpreter };
        Radio = new VirtualRadio(Clock);
        _random = new Random(_traits.Seed);
        foreach ((string name, List<byte> bytes) in files ?? [])
        {
            Flash.Files[name] = [.. bytes];
        }

        PowerOn();
    }

    /// <summary>True as each turn of the loop begins, and false as it ends.</summary>
    public event Action<bool>? Awake;

    /// <summary>The firmware. Each <see cref="PowerOn"/> makes a new one.</summary>
    public Wearable Wearable { get; private set; }

    public VirtualClock Clock { get; }

    public VirtualFlash Flash { get; }

    public Motion Motion { get; } = new();

    public VirtualMpu6050 Sensor { get; }

    public VirtualBus Bus { get; }

    public VirtualOutputs Outputs { get; }

    public VirtualRadio Radio { get; }

    public bool IsOn { get; private set; }

    public double CellVolts { get; set; } = 4.0;

    public bool IsStatusLit => IsOn && _gpio.Wire(Pins.StatusLed).IsHigh;

    public bool HasUsbPower
    {
        get;
        set => Drive(Pins.UsbSense, field = value);
    }

    internal VirtualBatterySense BatterySense { get; } = new();

    /// <summary>A pin whose joint is open, so that nothing from outside reaches it.</summary>
    internal int? OpenJoint { get; set; }

    internal VirtualInterpreter Interpreter { get; }

    internal VirtualShaker Shaker { get; }

    /// <summary>Takes the MPU6050's place from the next <see cref="PowerOn"/>.</summary>
    internal IImu? OtherSensor { get; set; }

    /// <summary>Starts the firmware anew, on the same flash.</summary>
    [MemberNotNull(nameof(Wearable))]
    public void PowerOn()
    {
        PowerOff();
        Flash.Restore();
        _gpio = new GpioController();
        _gpio.Wire(Pins.Heartbeat).Written = Outputs.Beat;
        _inputs = [.. InputPins.Select(_gpio.Wire)];
        Drive(Pins.UsbSense, HasUsbPower);
        Wearable = new Wearable(
            new Hardware(Clock, Flash, new I2cDevice(Bus), Outputs.OpenChannels(), _gpio, new AdcController(ReadAdc))
            {
                IsSynthetic = _traits.IsSynthetic,
                OtherSensor = OtherSensor,
                BeforeSample = () => Interpreter.ChargeSample(Wearable!),
            });
        GattServer server = new(Radio.Server, Radio.CreateService, Clock);
        GattClient client = new(new(Radio), Radio.CreateDevice, Radio.RunInBackground, Clock);
        Wearable.Link = new RadioServer(Wearable, server, client, _random);
        IsOn = true;
    }

    public void PowerOff()
    {
        IsOn = false;
        Outputs.LosePower();
        Radio.Reset();
    }

    /// <summary>Moves the sensor as these samples did, from now on.</summary>
    public void Play(IEnumerable<Sample> samples) => Motion.Play(samples, Clock.TrueUs);

    /// <summary>
    /// Sleeps until the next 10 ms tick, and turns the loop once. That takes longer if something stalls.
    /// </summary>
    public void Step()
    {
        Clock.Sleep(IsOn ? Wearable.SleepMs : 10);
        if (IsOn && !Flash.IsCut)
        {
            foreach (GpioPin pin in _inputs)
            {
                pin.Dispatch(Clock.TrueUs);
            }

            Awake?.Invoke(true);
            Interpreter.BeginTurn();
            int turns = Wearable.Load.Turns;
            Wearable.Step();
            Interpreter.SettleTurn(wasIdle: Wearable.Load.Turns == turns);
            Awake?.Invoke(false);
        }

        if (IsOn && Flash.IsCut)
        {
            PowerOff();
        }
    }

    public void RunUntil(long trueUs)
    {
        while (Clock.TrueUs < trueUs)
        {
            Step();
        }
    }

    public void Run(double seconds) => RunUntil(Clock.TrueUs + (long)(seconds * 1e6));

    /// <summary>Sets the level on one of the <see cref="Pins"/>. A button is pressed while its pin is low.</summary>
    public void Drive(int pin, bool high)
    {
        if (pin != OpenJoint)
        {
            _gpio.Wire(pin).Drive(high, Clock.TrueUs);
        }
    }

    /// <summary>Holds buttons down while the board runs, and lets go.</summary>
    public void Press(double seconds, params int[] buttonPins)
    {
        Array.ForEach(buttonPins, pin => Drive(pin, high: false));
        Run(seconds);
        Array.ForEach(buttonPins, pin => Drive(pin, high: true));
        Run(0.05);
    }

    /// <summary>A session as a .hglog file, straight from flash; without the raw samples if so asked.</summary>
    public byte[] ReadLog(int sessionId, bool withRaw = true)
    {
        StoredSession session = Wearable.Sessions.Find(sessionId)
            ?? throw new ArgumentException($"The board has no session {sessionId}.", nameof(sessionId));
        return [.. session.Files.Take(withRaw ? 2 : 1).SelectMany(name => Flash.Files.GetValueOrDefault(name) ?? [])];
    }

    private int ReadAdc(int channel)
    {
        if (channel == Pins.AdcChannelOf(Pins.BatterySense))
        {
            return BatterySense.Read(CellVolts);
        }

        double share = Sensor.HeelForceN / (Math.Abs(Sensor.HeelForceN) + 10);
        return (int)Math.Round(Math.Clamp(share, 0, 1) * 4095);
    }
}
