using System.Numerics;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Runs a recording's walk through the core under every swap and sign of its axes, at other scales and another zero of
/// its gyro, and less any <see cref="SensorLag"/>. A reading that fits plainly better than the recording's own shows a
/// fault, and a far smaller one than the core can tell from one reading alone.
/// </summary>
/// <param name="Finding">What is wrong, in a sentence or two.</param>
/// <param name="Flaws">What that leaves wrong with every stride, once any mend is made.</param>
/// <param name="Mend">How to read the samples, if there is one answer.</param>
internal sealed record AxisSurvey(string Finding, SignalFlaws Flaws, Rewiring? Mend = null)
{
    /// <summary>No other reading can fit plainly better than one with so small a misfit.</summary>
    private const double PlainlySound = 1.1;

    /// <summary>A run fits about this badly. A reading that fits worse is no answer.</summary>
    private const double LeastUnsound = 5;

    /// <summary>A reading that finds a walk where the recording's own finds next to none must fit this well.</summary>
    private const double Convincing = 3;
    private const int ConvincingStrides = 6;

    /// <summary>Readings whose lengths differ by less than this share give the same answer.</summary>
    private const double SameLengthShare = 0.1;

    /// <summary>What a sound sensor's misfit can lose by a change of scale.</summary>
    private const double ScalingGain = 1.5;

    /// <summary>A lag can make up for part of an accelerometer's offset, but leaves more of the misfit.</summary>
    private const double MostLaggedShare = 0.6;

    private const int Finalists = 5, ScaledFinalists = 2;

    private const string Unzeroed = "The gyro has a large bias. Stand still for two seconds before walking.";

    /// <summary>These flaws are named by the core, and spoil the fit of every reading.</summary>
    private const SignalFlaws Excused = SignalFlaws.Flat | SignalFlaws.Gap | SignalFlaws.LowRate
        | SignalFlaws.GyroClipped | SignalFlaws.GyroOverflowed | SignalFlaws.AccClipped;

    /// <summary>A gyro's ranges are each twice the last. The two factors between catch any other error.</summary>
    private static readonly float[] GyroFactors = [2, 0.5f, 4, 0.25f, 8, 0.125f, 16, 1 / 16f, 1.4f, 0.7f];

    /// <summary>The flaws where the core has already run on the samples as they were.</summary>
    public SignalFlaws Unmended => Mend is null ? Flaws : SignalFlaws.SensorsDisagree;

    /// <summary>Null if the samples fit as they are, or hold no walk to tell by.</summary>
    /// <param name="excerpt">Of all six axes.</param>
    /// <param name="isOneChip">If so, its axes and its clock are sound, and only a scale can be wrong.</param>
    public static AxisSurvey? Of(Excerpt excerpt, bool isOneChip = false)
    {
        (Sample[][] parts, Sample[] all) = (excerpt.Parts, excerpt.Samples);
        WalkFit own = WalkFit.Of(all, Rewiring.None, Excused);
        if (parts.Length == 0 || own.IsExcused || own.IsMisplaced)
        {
            return null;
        }

        if (!isOneChip && Lagging(excerpt, own) is AxisSurvey lagging)
        {
            return lagging;
        }

        if (own.IsWalk && own.Misfit < PlainlySound)
        {
            return null;
        }

        if (CopiedAxis(all) is AxisSurvey copied)
        {
            return copied;
        }

        // Every reading is tried on one part, and the best few on all. The last part may be a short one.
        Sample[] first = parts[(parts.Length - 1) / 2];
        IEnumerable<Rewiring> scaled = GyroFactors.Select(factor => Rewiring.None with { GyroFactor = factor });
        IEnumerable<Rewiring> others = isOneChip
            ? scaled
            : Rewiring.Kinds(MainAxis(all)).Where(kind => kind != Rewiring.None).Concat(scaled);
        WalkFit[] heats = WalkFit.Ranked(others.Select(other => WalkFit.Of(first, other, Excused)));
        IEnumerable<Rewiring> finalists = heats.Take(isOneChip ? ScaledFinalists : Finalists)
            .Select(fit => fit.Rewiring).Concat(excerpt.Stood ? [] : GyroZero.Of(parts));
        WalkFit[] ranked = WalkFit.Ranked(finalists.Select(other => WalkFit.Of(all, other, Excused)));
        if (ranked is not [{ IsWalk: true, IsMisplaced: false } best, ..] || !Beats(best, own))
        {
            return null;
        }

        if (best.Rewiring.GyroOffsetDps != Vector3.Zero)
        {
            // This mend gives no warning, so it takes more proof.
            return own.Misfit - best.Misfit > 1.5 * Chance(best)
                ? new(Unzeroed, SignalFlaws.None, GyroZero.Refined(best, other => WalkFit.Of(all, other, Excused)))
                : null;
        }

        bool isOnlyAnswer = ranked.All(other => other.Misfit - best.Misfit > Chance(best) / 2
            || Math.Abs(other.RunM - best.RunM) < SameLengthShare * best.RunM);
        return Of(best.Rewiring, isOnlyAnswer);
    }

    private static AxisSurvey Of(Rewiring better, bool isOnlyAnswer)
    {
        if (better.GyroFactor != 1)
        {
            string finding = "The gyro's scale does not fit the physics of a walk, and does at about "
                + Invariant($"{better.GyroFactor:0.###} times its readings. Check its range and unit.");
            return new(finding, SignalFlaws.SensorsDisagree);
        }

        string mixed = $"The sensors' axes are mixed up: the walk keeps to physics when they are read with {better}.";
        return isOnlyAnswer ? new(mixed, SignalFlaws.Rewired, better) : new(mixed, SignalFlaws.SensorsDisagree);
    }

    /// <summary>A lag is not mended: it is known to some 20 ms, and a length moves with each 10.</summary>
    private static AxisSurvey? Lagging(Excerpt excerpt, WalkFit own)
    {
        if (SensorLag.Of(excerpt.Parts) is not SensorLag lag)
        {
            return null;
        }

        // Sharp jolts are proof enough unless the walk speaks against them. Blunt ones need the walk on their side.
        WalkFit inStep = WalkFit.Of(excerpt.Samples, Rewiring.None with { AccLagUs = lag.Us }, Excused);
        bool lags = lag.IsSharp
            ? inStep.Misfit < own.Misfit + Chance(inStep)
            : Beats(inStep, own) && inStep.Misfit < MostLaggedShare * own.Misfit;
        string finding = Invariant($"The accelerometer is stamped some {Math.Abs(lag.Us) / 1000} ms ")
            + $"{(lag.Us > 0 ? "later" : "earlier")} than the gyro. Put them on one clock.";
        return inStep.IsWalk && lags ? new(finding, SignalFlaws.SensorsDisagree) : null;
    }

    /// <summary>An axis that tells nothing of its own. Some wrong reading of the others would fit better.</summary>
    private static AxisSurvey? CopiedAxis(Sample[] samples)
    {
        (SignalFlaws Axis, Func<Sample, float> Read)[] axes =
        [
            (SignalFlaws.FlatGyroX, one => one.GyroXDps), (SignalFlaws.FlatGyroY, one => one.GyroYDps),
            (SignalFlaws.FlatGyroZ, one => one.GyroZDps), (SignalFlaws.FlatAccX, one => one.AccXG),
            (SignalFlaws.FlatAccY, one => one.AccYG), (SignalFlaws.FlatAccZ, one => one.AccZG),
        ];
        IEnumerable<AxisSurvey> copies =
            from a in axes
            from b in axes
            where a.Axis < b.Axis && samples.All(one => a.Read(one) == b.Read(one))
                && samples.Any(one => a.Read(one) != a.Read(samples[0]))
            select new AxisSurvey(
                $"One column is a copy of another: {SignalWarnings.AxesOf(a.Axis | b.Axis)}.",
                SignalFlaws.SensorsDisagree);
        return copies.FirstOrDefault();
    }

    private static bool Beats(WalkFit other, WalkFit own) => 3 * own.Strides < other.Strides
        ? other.Misfit < Convincing && other.Strides >= ConvincingStrides && other.IsGrounded
        : other.Misfit < LeastUnsound && 2 * other.Strides >= own.Strides && IsPlainlyBetter(other, own);

    /// <summary>
    /// A gyro that is scaled down drifts less, and one scaled a little up can make up for an accelerometer's offset.
    /// But one that reads twice too much never fits.
    /// </summary>
    private static bool IsPlainlyBetter(WalkFit fit, WalkFit other) =>
        other.Misfit - fit.Misfit > (fit.Rewiring.GyroFactor / other.Rewiring.GyroFactor) switch
        {
            1 => Chance(fit),
            >= 2 => 0,
            _ => ScalingGain + Chance(fit),
        };

    /// <summary>By how much a wrong reading may fit better than the right one by chance.</summary>
    private static double Chance(WalkFit fit) => 0.4 + (2 / Math.Sqrt(fit.Strides));

    private static int MainAxis(Sample[] samples)
    {
        double[] turned =
        [
            samples.Sum(sample => Math.Abs(sample.GyroXDps)), samples.Sum(sample => Math.Abs(sample.GyroYDps)),
            samples.Sum(sample => Math.Abs(sample.GyroZDps)),
        ];
        return Array.IndexOf(turned, turned.Max());
    }
}
