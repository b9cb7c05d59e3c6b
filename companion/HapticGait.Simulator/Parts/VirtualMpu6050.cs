using System.Buffers.Binary;
using System.Numerics;
using HapticGait.Core.Sensors;

namespace HapticGait.Simulator.Parts;

/// <summary>
/// An MPU6050 at the level of its registers: it sleeps after a reset, samples on its own clock at the rate and ranges
/// that were set, filters, clips, and overwrites the oldest bytes of a full FIFO.
/// </summary>
public sealed class VirtualMpu6050
{
    // Numbered here from the register map, and not taken from the driver, so that a wrong number there shows.
    private const int Divider = 25, Config = 26, GyroConfig = 27, AccelConfig = 28, FifoEnable = 35, UserControl = 106,
        Power = 107, CountHigh = 114, CountLow = 115, FifoData = 116, WhoAmI = 117;

    private const int ResetTakesUs = 50_000;

    private readonly BoardTraits _traits;
    private readonly VirtualClock _clock;
    private readonly Motion _motion;
    private readonly Random _random;
    private readonly byte[] _registers = new byte[128];
    private readonly byte[] _frame = new byte[12];
    private readonly Queue<byte> _fifo = new();
    private readonly VirtualShaker _shaker;
    private readonly LowPassFilter _acc = new(), _gyro = new();
    private double _nextUs;
    private int _conversions;
    private byte _lastRead;
    private Sample _truth;
    private long _deafUntilUs;

    internal VirtualMpu6050(BoardTraits traits, VirtualClock clock, Motion motion, VirtualShaker shaker)
    {
        _shaker = shaker;
        (_traits, _clock, _motion, _random) = (traits, clock, motion, new Random(traits.Seed));
        Reset();
        _deafUntilUs = 0;
    }

    /// <summary>It goes on filling its FIFO, with the same reading.</summary>
    public bool IsFrozen { get; set; }

    /// <summary>Unplugged, it answers nothing and loses its settings.</summary>
    public bool IsPlugged
    {
        get;
        set
        {
            field = value;
            Reset();
        }
    } = true;

    /// <summary>When the newest frame was sampled, in true time.</summary>
    public long NewestFrameUs { get; private set; }

    /// <summary>Whether a read that runs on from the count stays at the FIFO, as it must at the FIFO itself.</summary>
    internal bool BurstsIntoFifo { get; set; } = true;

    /// <summary>What a faulty part reads, given a channel's place in the frame and its true counts.</summary>
    internal Func<int, float, float> Misread { get; set; } = (_, counts) => counts;

    /// <summary>The force under the heel now. It has no filter and no FIFO.</summary>
    internal float HeelForceN
    {
        get
        {
            CatchUp();
            return _truth.HeelForceN;
        }
    }

    /// <summary>As after a dip in its supply.</summary>
    public void Reset()
    {
        Array.Clear(_registers);
        _registers[Power] = 0x40;
        _registers[WhoAmI] = _traits.SensorIdentity;
        _fifo.Clear();
        _deafUntilUs = _clock.TrueUs + ResetTakesUs;
    }

    /// <summary>False if it does not acknowledge.</summary>
    internal bool Transfer(ReadOnlySpan<byte> written, Span<byte> read)
    {
        if (!IsPlugged || _clock.TrueUs < _deafUntilUs)
        {
            return false;
        }

        CatchUp();
        int register = written[0];
        foreach (byte value in written[1..])
        {
            Write(register++, value);
        }

        foreach (ref byte value in read)
        {
            value = register switch
            {
                CountHigh => (byte)(_fifo.Count >> 8),
                CountLow => (byte)_fifo.Count,
                FifoData => _fifo.TryDequeue(out byte oldest) ? _lastRead = oldest : _lastRead,
                _ => _registers[register % _registers.Length],
            };
            register += register == FifoData && (BurstsIntoFifo || written[0] == FifoData) ? 0 : 1;
        }

        return true;
    }

    private void Write(int register, byte value)
    {
        if (register == Power && value >= 0x80)
        {
            Reset();
        }
        else if (register == UserControl)
        {
            if ((value & 0x44) == 0x04)
            {
                _fifo.Clear();
            }

            _registers[register] = (byte)(value & 0x40);
        }
        else if (register != WhoAmI)
        {
            _registers[register] = value;
        }
    }

    /// <summary>It converts at 1 kHz by its own clock, and queues every so many of the filter's values.</summary>
    private void CatchUp()
    {
        double stepUs = 1000 / (1 + _traits.SensorClockError);
        int filter = _registers[Config] & 7;
        int baseKhz = filter is 0 or 7 ? 8 : 1;
        int divider = 1 + _registers[Divider];
        if ((_registers[Power] & 0x40) != 0 || _registers[UserControl] == 0 || _registers[FifoEnable] != 0x78)
        {
            _nextUs = _clock.TrueUs + (_random.NextDouble() * stepUs);
            _conversions = _random.Next(divider);
            return;
        }

        for (; _nextUs <= _clock.TrueUs; _nextUs += stepUs)
        {
            _truth = _motion.At((long)_nextUs);
            (Vector3 shakeG, Vector3 shakeDps) = _shaker.Advance((long)_nextUs, stepUs);
            _acc.Add(new Vector3(_truth.AccXG, _truth.AccYG, _truth.AccZG) + shakeG, filter);
            _gyro.Add(new Vector3(_truth.GyroXDps, _truth.GyroYDps, _truth.GyroZDps) + shakeDps, filter);
            for (_conversions += baseKhz; _conversions >= divider; _conversions -= divider)
            {
                QueueFrame();
            }
        }
    }

    private void QueueFrame()
    {
        NewestFrameUs = (long)_nextUs;
        if (!IsFrozen)
        {
            Measure(_acc.Output, _gyro.Output);
        }

        int capacity = _traits.SensorIdentity == 0x68 ? 1024 : 512;
        foreach (byte value in _frame)
        {
            if (_fifo.Count == capacity)
            {
                _fifo.Dequeue();
            }

            _fifo.Enqueue(value);
        }
    }

    private void Measure(Vector3 accG, Vector3 gyroDps)
    {
        float perG = 16384 >> ((_registers[AccelConfig] >> 3) & 3);
        float perDps = 131.2f / (1 << ((_registers[GyroConfig] >> 3) & 3));
        Put(0, ((accG.X * _traits.AccGain) + _traits.AccOffsetG.X + Noise(0.005f)) * perG);
        Put(1, ((accG.Y * _traits.AccGain) + _traits.AccOffsetG.Y + Noise(0.005f)) * perG);
        Put(2, ((accG.Z * _traits.AccGain) + _traits.AccOffsetG.Z + Noise(0.005f)) * perG);
        Put(3, (gyroDps.X + _traits.GyroBiasDps.X + Noise(0.1f)) * perDps);
        Put(4, (gyroDps.Y + _traits.GyroBiasDps.Y + Noise(0.1f)) * perDps);
        Put(5, (gyroDps.Z + _traits.GyroBiasDps.Z + Noise(0.1f)) * perDps);
    }

    private float Noise(float most) => most * ((2 * _random.NextSingle()) - 1);

    private void Put(int channel, float counts) => BinaryPrimitives.WriteInt16BigEndian(
        _frame.AsSpan(2 * channel),
        (short)Math.Clamp(MathF.Round(Misread(channel, counts)), short.MinValue, short.MaxValue));
}
