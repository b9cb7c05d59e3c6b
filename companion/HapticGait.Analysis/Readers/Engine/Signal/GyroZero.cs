using System.Numerics;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Finds a gyro's offset from a walk. The core finds it at once only when the wearer stands, and otherwise gives wrong
/// lengths for many strides.
/// </summary>
internal static class GyroZero
{
    /// <summary>The core trims a smaller offset within a few strides.</summary>
    private const float LeastOffsetDps = 4;

    /// <summary>The walk has begun once the leg has turned faster than this for this long in all.</summary>
    private const float SwingingDps = 100, SwingingS = 1;

    /// <summary>The samples, less a large offset.</summary>
    public static Sample[] Zeroed(Sample[] samples, GyroBias bias)
    {
        Rewiring zeroed = Rewiring.None with { GyroOffsetDps = new(bias.XDps, bias.YDps, bias.ZDps) };
        return zeroed.GyroOffsetDps.Length() > LeastOffsetDps ? [.. zeroed.Of(samples)] : samples;
    }

    /// <summary>
    /// A first guess, or none. A leg turns back as far as it turns forward, so the mean rate is near the offset. Each
    /// part is tapered, so that the strides that its ends cut through count for little.
    /// </summary>
    public static Rewiring[] Of(Sample[][] parts)
    {
        (Vector3 sum, float weights) = (default, 0);
        foreach (Sample[] part in parts)
        {
            for (int i = 0; i < part.Length; i++)
            {
                float weight = part.Length * (1 - MathF.Cos(MathF.Tau * (i + 0.5f) / part.Length));
                sum += weight * part[i].GyroDps();
                weights += weight;
            }
        }

        return sum.Length() > LeastOffsetDps * weights ? [Rewiring.None with { GyroOffsetDps = sum / weights }] : [];
    }

    /// <summary>A leg that wobbles has a mean rate of its own, so the guess is moved to fit best.</summary>
    public static Rewiring Refined(WalkFit best, Func<Rewiring, WalkFit> fit)
    {
        foreach (float stepDps in (float[])[8, 4, 2, 1, 0.5f])
        {
            foreach (Vector3 axis in (Vector3[])[Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ])
            {
                Rewiring guess = best.Rewiring;
                IEnumerable<WalkFit> moved = ((float[])[stepDps, -stepDps])
                    .Select(byDps => fit(guess with { GyroOffsetDps = guess.GyroOffsetDps + (byDps * axis) }));
                best = WalkFit.Ranked(moved.Prepend(best))[0];
            }
        }

        return best.Rewiring;
    }

    /// <summary>The same samples, from whose standing before the walk the bias is learned as they pass.</summary>
    public static IEnumerable<Sample> Observed(IEnumerable<Sample> samples, GyroBias bias)
    {
        (long lastUs, float swungS) = (Sample.LongAgoUs, 0);
        foreach (Sample sample in samples)
        {
            if (swungS < SwingingS && sample.TimeUs - lastUs is > 0 and < Sampling.LongestGapUs and long stepUs)
            {
                bias.Observe(sample, stepUs / 1e6f);
                float rateDps = sample.GyroDps().Length();
                swungS += rateDps > SwingingDps ? stepUs / 1e6f : 0;
            }

            lastUs = sample.TimeUs;
            yield return sample;
        }
    }
}
