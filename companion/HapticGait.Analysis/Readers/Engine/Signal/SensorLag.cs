using System.Numerics;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Finds how far apart the gyro's and the accelerometer's clocks are, as after two files were merged. A landing jolts
/// both sensors at one moment, whatever their axes and scales, so the lag is the shift that lines their jolts up.
/// </summary>
/// <param name="Us">How much later than the gyro the accelerometer is stamped.</param>
/// <param name="IsSharp">If not, a filter has taken the jolts away, and the shift may be the gait's own.</param>
internal sealed record SensorLag(int Us, bool IsSharp)
{
    private const int StepUs = 10_000, MostSteps = 40;

    /// <summary>Sound walks show up to 20 ms. Each 10 ms changes lengths by 2 to 4%.</summary>
    private const int FewestSteps = 4;

    /// <summary>A jolt stands out from the mean of this many steps on each side.</summary>
    private const int SurroundingSteps = 10;

    /// <summary>The jolts' correlation at the lag, and how far it must be above that with no lag.</summary>
    private const double LeastCorrelation = 0.3, LeastGain = 0.1;

    /// <summary>The accelerometer's bends over its steps: at least this at 50 Hz, and 0.4 if smoothed.</summary>
    private const double LeastSharpness = 0.55;

    /// <summary>Null unless the jolts line up plainly better with a shift.</summary>
    public static SensorLag? Of(Sample[][] parts)
    {
        Vector3[][] accs = [.. parts.Select(part => Evened(part, one => one.AccG()).ToArray())];
        (double[] Gyro, double[] Acc)[] jolts =
            [.. parts.Zip(accs, (part, acc) => (Jolts([.. Evened(part, one => one.GyroDps())]), Jolts(acc)))];
        double size = Math.Sqrt(
            jolts.Sum(part => Product(part.Gyro, part.Gyro, 0)) * jolts.Sum(part => Product(part.Acc, part.Acc, 0)));
        int steps = Enumerable.Range(-MostSteps, (2 * MostSteps) + 1).MaxBy(Correlation);
        return Math.Abs(steps) >= FewestSteps && Correlation(steps) > LeastCorrelation
            && Correlation(steps) - Correlation(0) > LeastGain
            ? new(steps * StepUs, AreSharp(accs))
            : null;

        double Correlation(int shift) => jolts.Sum(part => Product(part.Gyro, part.Acc, shift)) / size;
    }

    private static bool AreSharp(Vector3[][] accs) => accs.Sum(acc => Bends(acc).Sum())
        > LeastSharpness * accs.Sum(acc => acc.Zip(acc.Skip(1), Vector3.Distance).Sum());

    private static double Product(double[] first, double[] second, int shift)
    {
        double sum = 0;
        for (int i = Math.Max(0, -shift); i < first.Length - Math.Max(0, shift); i++)
        {
            sum += first[i] * second[i + shift];
        }

        return sum;
    }

    private static IEnumerable<double> Bends(Vector3[] even) => Enumerable.Range(1, Math.Max(0, even.Length - 2))
        .Select(i => (double)Vector3.Distance(even[i - 1] + even[i + 1], 2 * even[i]));

    /// <summary>The root keeps one knock from outweighing the walk.</summary>
    private static double[] Jolts(Vector3[] even)
    {
        double[] bends = [.. Bends(even).Select(Math.Sqrt)];
        return [.. Enumerable.Range(SurroundingSteps, Math.Max(0, bends.Length - (2 * SurroundingSteps)))
            .Select(i => bends[i] - bends[(i - SurroundingSteps)..(i + SurroundingSteps + 1)].Average())];
    }

    private static IEnumerable<Vector3> Evened(Sample[] part, Func<Sample, Vector3> sensor)
    {
        long timeUs = part[0].TimeUs;
        foreach ((Sample before, Sample after) in part.Zip(part.Skip(1)))
        {
            for (; timeUs < after.TimeUs; timeUs += StepUs)
            {
                float share = (float)(timeUs - before.TimeUs) / (after.TimeUs - before.TimeUs);
                yield return Vector3.Lerp(sensor(before), sensor(after), share);
            }
        }
    }
}
