using System.Numerics;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Some lively parts of a recording's start, thinned so that they can be run through the core many times.
/// </summary>
/// <param name="Parts">In order, less the gyro's offset if the wearer stood before them.</param>
/// <param name="Stood">Whether the wearer did, so that the core knows that offset.</param>
internal sealed record Excerpt(Sample[][] Parts, bool Stood)
{
    public const int PartUs = 10_000_000;
    public const int EnoughParts = 8, PartsKept = 4;

    private const int MostSamplesRead = 400_000;

    /// <summary>Faster samples are averaged down to 100 to 125 a second.</summary>
    private const int LeastStepUs = 7_500;

    /// <summary>The slowest walk shakes the leg by twice this, and standing by a tenth of it.</summary>
    private const float LivelyG = 0.06f, LivelyDps = 15;

    public Sample[] Samples { get; } = [.. Parts.SelectMany(part => part)];

    /// <summary>The middle parts, since a recording often begins and ends with the sensor in a hand.</summary>
    public static Excerpt Of(IEnumerable<Sample> samples)
    {
        GyroBias bias = new();
        IEnumerable<Sample> read = GyroZero.Observed(samples.Take(MostSamplesRead), bias);
        Sample[][] lively = [.. Split(Thinned(read)).Where(IsLively).Take(EnoughParts)];
        IEnumerable<Sample[]> kept = lively.Skip((lively.Length - PartsKept + 1) / 2).Take(PartsKept);

        // An excerpt leaves the standing out, and would seem to have a fault.
        return new([.. kept.Select(part => GyroZero.Zeroed(part, bias))], bias.Known);
    }

    public static bool IsLively(Sample[] part)
    {
        Vector3[] readings = [.. part.Select(sample => sample.AccG())];
        Vector3 mean = readings.Aggregate(Vector3.Add) / readings.Length;
        return mean == Vector3.Zero
            ? part.Average(sample => sample.GyroDps().Length()) > LivelyDps
            : readings.Average(reading => Vector3.Distance(reading, mean)) > LivelyG;
    }

    private static IEnumerable<Sample[]> Split(IEnumerable<Sample> samples)
    {
        List<Sample> part = [];
        foreach (Sample sample in samples)
        {
            if (part.Count > 0 && sample.TimeUs - part[0].TimeUs >= PartUs)
            {
                yield return [.. part];
                part.Clear();
            }

            part.Add(sample);
        }

        if (part.Count > 0)
        {
            yield return [.. part];
        }
    }

    private static IEnumerable<Sample> Thinned(IEnumerable<Sample> samples)
    {
        (Vector3 gyro, Vector3 acc, int count, long lastUs) = (default, default, 0, Sample.LongAgoUs);
        foreach (Sample sample in samples)
        {
            // A running mean, unlike a sum that is divided, leaves a stuck or clipped reading exactly as it was.
            count++;
            gyro += (sample.GyroDps() - gyro) / count;
            acc += (sample.AccG() - acc) / count;
            if (sample.TimeUs - lastUs is >= LeastStepUs or < 0)
            {
                yield return new Sample { TimeUs = sample.TimeUs }.With(gyro, acc);
                (gyro, acc, count, lastUs) = (default, default, 0, sample.TimeUs);
            }
        }
    }
}
