using System.Numerics;
using HapticGait.Core.Sensors;
using static HapticGait.Benchmarks.Fitting.WorseSensor;

namespace HapticGait.Benchmarks;

/// <summary>
/// What a faulty sensor, link or set-up would have recorded of the same walk, in a form drawn at random.
/// </summary>
internal static class SensorFaults
{
    public static IReadOnlyDictionary<string, Func<Sample[], Random, Sample[]>> Kinds { get; } =
        new OrderedDictionary<string, Func<Sample[], Random, Sample[]>>
        {
            ["none, but uncalibrated"] = Uncalibrated,
            ["axes swapped or negated"] = Miswired,
            ["gyro's scale wrong"] = (samples, random) => Scaled(samples, Pick(random, 0.125f, 0.25f, 0.5f, 2, 4)),
            ["an axis stuck"] = Stuck,
            ["gyro clipped"] = (samples, random) =>
                Clipped(samples, Peak(samples, Gyro) * Between(random, 0.5, 0.9), 99),
            ["accelerometer clipped"] = (samples, random) =>
                Clipped(samples, 9999, Math.Max(1.5f, Peak(samples, Acc) * Between(random, 0.4, 0.9))),
            ["gaps"] = WithGaps,
            ["stamped on arrival"] = StampedOnArrival,
            ["15 to 35 Hz"] = (samples, random) => Resampled(samples, Between(random, 15, 35), 0),
            ["an axis gives only noise"] = Dead,
            ["gyro overflows"] = (samples, random) =>
                Overflowed(samples, Math.Max(125, Peak(samples, Gyro) * Between(random, 0.55, 0.95))),
            ["clocks 40 to 150 ms apart"] = (samples, random) =>
                Lagged(samples, Between(random, 40, 150) * Pick(random, -1, 1)),
            ["one sensor stalls"] = Stalled,
            ["garbled rows"] = Garbled,
        };

    /// <summary>
    /// Within the MPU6050's data sheet, but for a gyro bias that standing still has mostly taken off.
    /// </summary>
    public static Sample[] Uncalibrated(Sample[] samples, Random random)
    {
        Vector3 Off(double most) =>
            new(Between(random, -most, most), Between(random, -most, most), Between(random, -most, most));
        (Vector3 gyroGain, Vector3 biasDps) = (Vector3.One + Off(0.03), Off(1));
        (Vector3 accGain, Vector3 offsetG) = (Vector3.One + Off(0.03), Off(0.05));
        return [.. samples.Select(s => With(s, (Gyro(s) * gyroGain) + biasDps, (Acc(s) * accGain) + offsetG))];
    }

    /// <summary>One sensor's axes in any order and with any signs, or both sensors' in one mirror.</summary>
    public static Sample[] Miswired(Sample[] samples, Random random)
    {
        int[] order = [0, 1, 2];
        random.Shuffle(order);
        Vector3 signs = new(Pick(random, -1, 1), Pick(random, -1, 1), Pick(random, -1, 1));
        Vector3 mirror = Vector3.One;
        mirror[order[0]] = -1;
        Vector3 Mixed(Vector3 v) => new Vector3(v[order[0]], v[order[1]], v[order[2]]) * signs;
        return random.Next(5) switch
        {
            0 => [.. samples.Select(s => With(s, Gyro(s) * mirror, Acc(s) * mirror))],
            < 3 => [.. samples.Select(s => With(s, Mixed(Gyro(s)), Acc(s)))],
            _ => [.. samples.Select(s => With(s, Gyro(s), Mixed(Acc(s))))],
        };
    }

    public static Sample[] Scaled(Sample[] samples, float factor) =>
        [.. samples.Select(s => With(s, Gyro(s) * factor, Acc(s)))];

    /// <summary>Any axis at 0 or at some reading of its own, from the start or from the middle.</summary>
    public static Sample[] Stuck(Sample[] samples, Random random)
    {
        (int axis, bool ofGyro) = (random.Next(3), random.Next(2) == 0);
        int from = random.Next(2) == 0 ? 0 : random.Next(samples.Length / 3, 2 * samples.Length / 3);
        Sample any = samples[random.Next(samples.Length)];
        float value = random.Next(2) == 0 ? 0 : (ofGyro ? Gyro(any) : Acc(any))[axis];
        return [.. samples.Take(from), .. samples.Skip(from).Select(s => ofGyro
            ? With(s, Gyro(s).WithElement(axis, value), Acc(s))
            : With(s, Gyro(s), Acc(s).WithElement(axis, value)))];
    }

    /// <summary>Any axis, from the start, at some reading of its own with a cheap sensor's noise.</summary>
    public static Sample[] Dead(Sample[] samples, Random random)
    {
        (int axis, bool ofGyro) = (random.Next(3), random.Next(2) == 0);
        Sample any = samples[random.Next(samples.Length)];
        return [.. samples.Select(s => ofGyro
            ? With(s, Gyro(s).WithElement(axis, Between(random, 1, 1.5)), Acc(s))
            : With(s, Gyro(s), Acc(s).WithElement(axis, Acc(any)[axis] + Between(random, -0.01, 0.01))))];
    }

    /// <summary>As a number does that is too small for the reading: past one end, it goes on from the other.</summary>
    public static Sample[] Overflowed(Sample[] samples, float rangeDps) => [.. samples.Select(s =>
        With(s, Gyro(s) - (2 * rangeDps * Vector3.Round(Gyro(s) / (2 * rangeDps))), Acc(s)))];

    /// <summary>The accelerometer's readings are stamped this much later, to the nearest row.</summary>
    public static Sample[] Lagged(Sample[] samples, double lagMs)
    {
        int rows = (int)Math.Round(1000 * lagMs * samples.Length / (samples[^1].TimeUs - samples[0].TimeUs));
        return [.. samples.Select((s, i) =>
            With(s, Gyro(s), Acc(samples[Math.Clamp(i - rows, 0, samples.Length - 1)])))];
    }

    /// <summary>One sensor has gaps, and its last reading is written in their place.</summary>
    public static Sample[] Stalled(Sample[] samples, Random random)
    {
        HashSet<long> heardUs = [.. WithGaps(samples, random).Select(s => s.TimeUs)];
        (bool ofGyro, Sample last) = (random.Next(2) == 0, samples[0]);
        return [.. samples.Select(s =>
        {
            last = heardUs.Contains(s.TimeUs) ? s : last;
            return With(s, Gyro(ofGyro ? last : s), Acc(ofGyro ? s : last));
        })];
    }

    /// <summary>In 1 to 5 rows of a thousand, one axis or all read anything within the widest ranges.</summary>
    public static Sample[] Garbled(Sample[] samples, Random random)
    {
        float share = Between(random, 0.001, 0.005);
        Vector3 Any(float most) =>
            new(Between(random, -most, most), Between(random, -most, most), Between(random, -most, most));
        return [.. samples.Select(s => random.NextDouble() > share ? s : random.Next(3) switch
        {
            0 => With(s, Gyro(s).WithElement(random.Next(3), Any(2000).X), Acc(s)),
            1 => With(s, Gyro(s), Acc(s).WithElement(random.Next(3), Any(16).X)),
            _ => With(s, Any(2000), Any(16)),
        })];
    }

    /// <summary>40 to 400 ms are lost every 2 to 5 s.</summary>
    public static Sample[] WithGaps(Sample[] samples, Random random)
    {
        (long gapUs, long everyUs) = (random.Next(40_000, 400_000), random.Next(2_000_000, 5_000_000));
        return [.. samples.Where(s => (s.TimeUs - samples[0].TimeUs) % everyUs < everyUs - gapUs)];
    }

    /// <summary>
    /// A radio hands over what has gathered every 30 to 250 ms, and misses some turns. Stamps are whole milliseconds.
    /// </summary>
    public static Sample[] StampedOnArrival(Sample[] samples, Random random)
    {
        (int turnUs, double missed) = (random.Next(30_000, 250_000), Pick(random, 0, 0.1f, 0.3f));
        (int apartUs, int jitterUs) = ((int)Pick(random, 0, 100, 700), (int)Pick(random, 1, 5_000, 20_000));
        (long turnAtUs, long stampUs) = (samples[0].TimeUs - 1, 0);
        List<Sample> stamped = [];
        foreach (Sample sample in samples)
        {
            stampUs += apartUs;
            if (sample.TimeUs > turnAtUs)
            {
                do
                {
                    turnAtUs += turnUs;
                }
                while (sample.TimeUs > turnAtUs || random.NextDouble() < missed);
                stampUs = Math.Max(stampUs, turnAtUs + random.Next(jitterUs));
            }

            stamped.Add(sample with { TimeUs = stampUs / 1000 * 1000 });
        }

        return [.. stamped];
    }

    /// <summary>The size that one reading in two hundred passes.</summary>
    private static float Peak(Sample[] samples, Func<Sample, Vector3> sensor) =>
        samples.Select(s => Vector3.Abs(sensor(s))).Select(v => Math.Max(v.X, Math.Max(v.Y, v.Z))).Order()
            .ElementAt(samples.Length * 199 / 200);

    private static float Between(Random random, double least, double most) =>
        (float)(least + (random.NextDouble() * (most - least)));

    private static float Pick(Random random, params float[] choices) => choices[random.Next(choices.Length)];
}
