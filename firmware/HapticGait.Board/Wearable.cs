using System;
using System.Collections;
using HapticGait.Board.Bluetooth;
using HapticGait.Board.Devices;
using HapticGait.Board.SelfTest;
using HapticGait.Board.Sensing;
using HapticGait.Board.Storage;
using HapticGait.Core.Feedback;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Board;

/// <summary>
/// What the wearable can be asked to do, and the loop that does it. Use it from the loop's thread alone.
/// </summary>
public sealed class Wearable
{
    /// <summary>A sleep of this ends on the next tick. Any less rounds to no ticks, and upstream spins.</summary>
    private const int TickMs = 10;

    private const int EnrolmentUs = 60_000_000;

    private const string CalibrationSetting = "calibration";
    private const string LegSetting = "leg";

    public readonly IClock Clock;
    public readonly Battery Battery;
    public readonly SettingStore Settings;
    public readonly ProfileStore Profiles;
    public readonly SessionStore Sessions;
    public readonly PerceptionStore Perception;
    public readonly Calibrator Calibrator;

    /// <summary>The radio, which each step pumps unless it has nothing to do.</summary>
    public IWearableLink? Link;

    /// <summary>Whether the link also hears each cue begin. A cue's own record comes only when it has ended.</summary>
    internal bool TellsCueStarts;

    internal readonly Hardware Hardware;
    internal readonly LoadMeter Load;
    internal readonly SensorFeed Sensor;
    internal readonly Outputs Outputs;
    internal readonly Heartbeat Heartbeat;
    internal readonly EndingFaultStore EndingFault;

    /// <summary>
    /// The session; or between sessions, a core with no rules, so that a test buzz has its supervisor.
    /// </summary>
    internal Run Run;

    /// <summary>Work that stalls the loop. It is done once, in the next pause between cues.</summary>
    internal Action? WhenQuiet;

    /// <summary>A client's request that reads flash. It waits for a short pause, and not for long.</summary>
    internal WaitingRead? WaitingRead;

    /// <summary>While this has no news and no frames are due, a turn has nothing to do.</summary>
    internal GattServer? Radio;

    /// <summary>Null unless a client is testing the wearable.</summary>
    internal SelfTestCommands? SelfTest;

    /// <summary>
    /// What to sleep before the next turn: nothing, if the last one outlasted its tick. Waiting for the tick after it
    /// would double the next turn's samples, and that turn would be too long again.
    /// </summary>
    internal int SleepMs = TickMs;

    private readonly Controls _controls;
    private readonly GestureHandler _gestures;
    private readonly Housekeeping _housekeeping;
    private readonly Profile _noRules = ProfileReader.Read(
        new Table().Add("version", ProfileReader.Version).Add("rules", new ArrayList()));

    private long _enrolsUntilUs;
    private bool _faultStands;

    public Wearable(Hardware hardware)
    {
        Hardware = hardware;
        Outputs = new Outputs(hardware.Outputs);
        Clock = hardware.Clock;
        Battery = new Battery(hardware.Pins.BatterySense, hardware.Pins.UsbSense);
        _controls = new Controls(hardware.Pins.MainButton, hardware.Pins.MarkButton, hardware.Pins.SyncInput, Clock);
        Settings = new SettingStore(hardware.Flash);
        EndingFault = new EndingFaultStore(Settings);
        Load = new LoadMeter(Clock, Settings);
        Battery.LoadTrim(Settings);
        Profiles = new ProfileStore(Settings);
        Perception = new PerceptionStore(Settings);
        Sessions = new SessionStore(hardware.Flash, Settings);
        int[]? leg = Settings.LoadNumbers(LegSetting, 1);
        Leg = leg == null ? default : (Leg)leg[0];
        IImu imu = hardware.OtherSensor ?? new Mpu6050(hardware.Sensor);
        Sensor = new SensorFeed(imu, hardware.Pins.HeelSensor, Clock, OnSensorFault);
        Sensor.Use(Profiles.Profile);
        Calibrator = new Calibrator(Sensor.Info, Settings.LoadNumbers(CalibrationSetting, Calibration.Count));
        Run = Idle();
        _gestures = new GestureHandler(this, _controls, Outputs);
        Heartbeat = new Heartbeat(hardware.Pins.Heartbeat);
        _housekeeping = new Housekeeping(this, hardware.Pins.StatusLed);
    }

    /// <summary>Whether a session runs, logged or not.</summary>
    public bool IsRunning { get; private set; }

    /// <summary>The running session in flash, if there is one.</summary>
    public StoredSession? Session => Run.Writer?.Stored;

    /// <summary>The running session's time 0 on the board's clock.</summary>
    public long SessionStartUs => Run.StartUs;

    /// <summary>Null between sessions.</summary>
    public Progress? Progress => Run.Progress;

    public bool KeepsRawSamples => Run.Raw != null;

    /// <summary>Null until a client sets it.</summary>
    public WallClock? WallClock { get; private set; }

    public Leg Leg { get; private set; }

    /// <summary>
    /// Whether there has been a fault since the last session began. <see cref="LastFault"/> names it.
    /// </summary>
    public bool HasFaulted { get; private set; }

    public Fault LastFault { get; private set; }

    /// <summary>For a minute after a long press, a client may enrol its key.</summary>
    public bool IsEnrolling => Clock.NowUs < _enrolsUntilUs;

    /// <summary>The first that applies.</summary>
    public WearableState State => this switch
    {
        _ when _faultStands || Run.HasFailed || !Sensor.IsSound(Clock.NowUs) => WearableState.Fault,
        { Calibrator.PositionsLeft: > 0 } => WearableState.Calibrating,
        { IsEnrolling: true } => WearableState.Enrolling,
        { Battery.IsLow: true } => WearableState.LowBattery,
        { IsRunning: true } => WearableState.Walking,
        { Battery.IsCharging: true } => WearableState.Charging,
        _ => WearableState.Ready,
    };

    /// <summary>
    /// One turn of the loop; call it every 10 ms. It never sleeps, and whatever fails, the outputs go off.
    /// </summary>
    public void Step()
    {
        try
        {
            long nowUs = Clock.NowUs;
            SleepMs = TickMs;
            bool fetches = nowUs >= Run.FetchUs || nowUs >= Heartbeat.DueUs;
            if (fetches || _controls.Pending || Radio == null || Radio.HasNews)
            {
                Turn(nowUs, fetches);
            }
        }
        catch (Exception)
        {
            Trip(Shutoffs.BoardFailed);
        }
    }

    /// <summary>Begins a logged session with the loaded profile.</summary>
    public Refusal Start()
    {
        Refusal refusal = MayStart();
        if (refusal != Refusal.None)
        {
            return refusal;
        }

        // Before flash stalls the loop: a test buzz may be playing.
        Trip(Shutoffs.TestBuzzCancelled);
        StoredSession? stored = Sessions.Create(SessionWriter.LeastRoomBytes + Profiles.Json.Length);
        if (stored == null)
        {
            Trip(Shutoffs.FlashFull);
            return Refusal.FlashFull;
        }

        EndingFault.Keep(EndingFaultStore.None);
        long nowUs = Clock.NowUs;
        LogHeader header = new()
        {
            SessionId = stored.Id,
            RateHz = Sensor.Info.RateHz,
            Leg = Leg,
            HasHeel = Profiles.Profile.HeelSensor,
            IsSynthetic = Hardware.IsSynthetic,
            StartUs = nowUs,
            StartUnixUs = WallClock == null ? 0 : WallClock.UnixUsAt(nowUs),
            Profile = Profiles.Json,
        };
        Begin(nowUs, new SessionWriter(Sessions, stored, header), motors: true);
        return Refusal.None;
    }

    /// <summary>Runs the loaded profile and writes nothing to flash, for a client that has shown no key.</summary>
    public Refusal StartUnlogged(bool motors)
    {
        Refusal refusal = MayStart();
        if (refusal == Refusal.None)
        {
            Trip(Shutoffs.TestBuzzCancelled);
            Begin(Clock.NowUs, null, motors);
        }

        return refusal;
    }

    /// <summary>Switches everything off, and ends the session if one runs. Anyone may ask for this.</summary>
    public void Stop()
    {
        Trip(Shutoffs.Stop);
        SelfTest?.EndWork();
    }

    /// <summary>Logs a mark at this time on the board's clock.</summary>
    public Refusal Mark(MarkSource source, long boardUs) =>
        Apply(new Input(InputKind.Mark, (int)source, (int)((boardUs - Run.StartUs) / 1000)));

    /// <summary>Applies an input to the running session, and logs it.</summary>
    public Refusal Apply(Input input)
    {
        if (!IsRunning)
        {
            return Refusal.NoSession;
        }

        Run.Apply(input);
        return Refusal.None;
    }

    /// <summary>Switches an output on under the supervisor, in a session or out of one.</summary>
    public Refusal TestBuzz(Output output, int intensityPct, int lengthMs)
    {
        if (output is < Output.Motor1 or > Output.Aux || intensityPct is < 1 or > 100
            || lengthMs is < 1 or > TestBuzzTrack.LongestUs / 1000)
        {
            return Refusal.OutOfRange;
        }

        Refusal refusal = MayBuzz();
        if (refusal == Refusal.None)
        {
            Run.Apply(new Input(InputKind.TestBuzz, (int)output, intensityPct, lengthMs));
        }

        return refusal;
    }

    /// <summary>
    /// Validates a profile in UTF-8 and swaps it in whole. Returns null, or else why the old one stays.
    /// </summary>
    public string? LoadProfile(byte[] json)
    {
        if (IsRunning)
        {
            return "A session is running. Stop it first.";
        }

        Trip(Shutoffs.TestBuzzCancelled);
        string? reason = Profiles.Swap(json);
        Sensor.Use(Profiles.Profile);
        return reason;
    }

    /// <summary>Says which leg it is worn on, from the next session on. False if flash would not take it.</summary>
    public bool SetLeg(Leg leg)
    {
        bool saved = leg == Leg || Settings.SaveNumbers(LegSetting, (int)leg);
        Leg = saved ? leg : Leg;
        return saved;
    }

    /// <summary>Says what the date was at a time on the board's clock. A running session logs it.</summary>
    public void SetWallClock(long boardUs, long unixUs, int driftPpb)
    {
        WallClock = new WallClock(boardUs, unixUs, driftPpb);
        LogWallClock();
    }

    internal Refusal MayBuzz() => Battery.IsCharging ? Refusal.Charging : CheckReady();

    internal void BeginEnrolment() => _enrolsUntilUs = Clock.NowUs + EnrolmentUs;

    internal void AcknowledgeFault() => _faultStands = false;

    public void EndEnrolment() => _enrolsUntilUs = 0;

    /// <summary>Logs a fault that the session outlives.</summary>
    public void Note(Fault fault, int figure)
    {
        // Closing a log stalls the loop, and that must not hide what ended the session.
        LastFault = HasFaulted && (int)LastFault == EndingFault.Code ? LastFault : fault;
        HasFaulted = true;
        Run.Note(fault, Clock.NowUs, figure);
    }

    /// <summary>Carries out a row of <see cref="Shutoffs"/> whose trigger only the board can see.</summary>
    internal void Trip(Shutoff shutoff)
    {
        switch (shutoff.Effect)
        {
            case ShutoffEffect.CutsCues:
                // The supervisor stays, so that its limits hold across test buzzes.
                Run.Apply(new Input(InputKind.SensorLost));
                break;
            case ShutoffEffect.Mutes:
                Run.Apply(new Input(InputKind.Mute, 1));
                Note(shutoff.Fault, 0);
                break;
            default:
                // The pins first, since all that follows can throw.
                Outputs.AllOff();
                if (shutoff.HasFault)
                {
                    Abort(shutoff.Fault);
                }
                else
                {
                    EndSession();
                }

                break;
        }
    }

    internal void FollowCharger()
    {
        if (!IsRunning)
        {
            Trip(Shutoffs.TestBuzzCancelled);
        }
        else if (Battery.IsCharging)
        {
            Trip(Shutoffs.Charging);
        }
        else
        {
            Run.Apply(new Input(InputKind.Mute, 0));
        }
    }

    internal void SaveCalibration() => Settings.SaveNumbers(CalibrationSetting, Calibrator.Current.Values);

    private void Turn(long beganUs, bool fetches)
    {
        long nowUs = beganUs;
        if (_controls.Pending)
        {
            _gestures.Handle();
            nowUs = Clock.NowUs;
        }

        if (fetches)
        {
            if (nowUs < Run.LinkedUntilUs)
            {
                // An event that has come from the other leg need not wait for this turn's samples.
                Link?.Pump(nowUs);
                nowUs = Clock.NowUs;
            }

            int bytes = Sensor.Poll(nowUs);
            if (bytes > 0)
            {
                Run.Process(Sensor, bytes, nowUs);
            }

            if (nowUs >= Heartbeat.DueUs)
            {
                long beatUs = Clock.NowUs;
                bool fresh = Heartbeat.Beat(nowUs, beatUs, Run.StartUs + Run.NowUs);
                _housekeeping.Do(beatUs, fresh);
            }
        }

        Link?.Pump(nowUs);
        LoadMeter load = Load;
        int tookUs = (int)(Clock.NowUs - beganUs);
        load.BusyUs += tookUs;
        load.Turns++;
        if (tookUs > (TickMs * 1000) - 500)
        {
            SleepMs = 0;
        }

        if (tookUs > load.WorstTurnUs)
        {
            load.WorstTurnUs = tookUs;
        }
    }

    private void EndSession()
    {
        if (!IsRunning)
        {
            Trip(Shutoffs.TestBuzzCancelled);
            return;
        }

        Run ended = Run;
        IsRunning = false;
        Load.EndSession();
        Run = Idle();
        try
        {
            ended.Finish(Load);
        }
        finally
        {
            ended.Writer?.Close();
            Perception.Save();
            if (ended.Writer != null)
            {
                Load.Save();
            }
        }
    }

    /// <summary>Logs a fault and ends the session. The status LED shows it until the next press or start.</summary>
    private void Abort(Fault fault)
    {
        _faultStands = fault != Fault.BatteryEmpty;
        bool stoppedSession = Session != null;
        LastFault = fault;
        try
        {
            try
            {
                Note(fault, 0);
            }
            finally
            {
                EndSession();
            }

            if (stoppedSession)
            {
                EndingFault.Keep((int)fault);
            }
        }
        catch (Exception)
        {
            // The log or the radio has failed too. The outputs are off, and nothing more can be said.
            Run = Idle();
        }
    }

    /// <summary>A self-test gives way, and frees the flash that it had filled.</summary>
    private Refusal MayStart()
    {
        SelfTest?.End();
        return IsRunning ? Refusal.SessionRunning : CheckReady();
    }

    private Refusal CheckReady()
    {
        if (Battery.IsEmpty)
        {
            return Refusal.BatteryEmpty;
        }

        return Sensor.IsSound(Clock.NowUs) ? Refusal.None : Refusal.SensorFault;
    }

    private Run Idle() => new(this, _noRules, Clock.NowUs, null, motors: true);

    private void Begin(long startUs, SessionWriter? writer, bool motors)
    {
        Calibrator.Cancel();
        _faultStands = HasFaulted = false;
        Profile profile = Profiles.Profile.With(gait => gait.Leg = Leg);
        Run = new Run(this, profile, startUs, writer, motors) { Link = Link, Progress = new Progress(Perception) };
        IsRunning = true;
        Load.BeginSession();
        Run.Shedder = new LoadShedder(Load, Run);
        Run.Apply(new Input(InputKind.Sensor, Sensor.Info.ToValues()));
        Run.Apply(new Input(InputKind.Calibration, Calibrator.Current.Values));
        Run.Apply(Run.Delay.Revise());
        for (Output output = Output.Motor1; output <= Output.Aux; output++)
        {
            if (Perception.Of(output) > 0)
            {
                Run.Apply(new Input(InputKind.Perception, (int)output, Perception.Of(output)));
            }
        }

        LogWallClock();
        if (Sensor.IsClone)
        {
            Note(Fault.SensorClone, Sensor.Info.Identity);
        }

        if (Battery.IsCharging)
        {
            FollowCharger();
        }
    }

    private void LogWallClock()
    {
        if (WallClock != null)
        {
            Run.Journal.OnWallClock(Run.NowUs, WallClock.UnixUsAt(Run.StartUs + Run.NowUs), WallClock.DriftPpb);
        }
    }

    private void OnSensorFault(Fault fault, bool samplesLost)
    {
        if (samplesLost)
        {
            Trip(Shutoffs.SensorLost);
        }

        Note(fault, fault == Fault.SensorOverflow ? Sensor.LostMs : 0);
    }
}
