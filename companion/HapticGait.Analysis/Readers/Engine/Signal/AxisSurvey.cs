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

    /// <summary>No leg turns by this many radians a second, and nearly every walk's does by more degrees.</summary>
    private const float MostRadiansPerS = 20;

    /// <summary>The flaws where the core has already run on the samples as they were.</summary>
    public SignalFlaws Unmended => Mend is null ? Flaws : SignalFlaws.SensorsDisagree;

    /// <summary>What is wrong, in a few plain words for the wearer.</summary>
    public string Cause { get; private init; } = "The gyro does not match the accelerometer";

    /// <summary>
    /// Whether it rests on so few strides, or on so poor a walk, that one of many surveys may find it by chance.
    /// </summary>
    public bool IsTentative { get; private init; }

    /// <summary>The finding, for a log's notes.</summary>
    public string NoteOnLog =>
        Finding + (Mend is null ? "" : " Convert the log to a recording, which is mended as it is read.");

    /// <summary>Null if the samples fit as they are, or hold no walk to tell by.</summary>
    /// <param name="excerpt">Of all six axes.</param>
    /// <param name="isOneChip">If so, its axes and its clock are sound, and only a scale can be wrong.</param>
    public static AxisSurvey? Of(Excerpt excerpt, bool isOneChip = false)
    {
        AxisSurvey? found = Steps(excerpt, isOneChip, triesLag: !isOneChip).Last();
        return found is { Finding: Unzeroed, Mend: Rewiring guess }
            ? found with { Mend = GyroZero.Refined(Fit(guess), Fit) }
            : found;

        WalkFit Fit(Rewiring rewiring) => WalkFit.Of(excerpt.Samples, rewiring, Excused);
    }

    /// <summary>
    /// The same in steps, of which only the last can give a finding. A bias is only guessed. Every step is short but
    /// the one that tries a lag.
    /// </summary>
    public static IEnumerable<AxisSurvey?> Steps(Excerpt excerpt, bool isOneChip, bool triesLag)
    {
        (Sample[][] parts, Sample[] all) = (excerpt.Parts, excerpt.Samples);
        List<WalkFit> fits = [];
        foreach (WalkFit? _ in FitEach(all, [Rewiring.None]))
        {
            yield return null;
        }

        WalkFit own = fits[0];
        if (parts.Length == 0 || own.IsExcused || own.IsMisplaced)
        {
            yield break;
        }

        if (triesLag && Lagging(excerpt, own) is AxisSurvey lagging)
        {
            yield return lagging;
            yield break;
        }

        if (own.IsWalk && own.Misfit < PlainlySound)
        {
            yield break;
        }

        if (CopiedAxis(all) is AxisSurvey copied)
        {
            yield return copied;
            yield break;
        }

        // Every reading is tried on one part, and the best few on all. The last part may be a short one.
        Sample[] first = parts[(parts.Length - 1) / 2];
        float[] toDegrees = all.All(one => one.GyroDps().Length() < MostRadiansPerS) ? [180 / MathF.PI] : [];
        IEnumerable<Rewiring> scaled =
            GyroFactors.Concat(toDegrees).Select(factor => Rewiring.None with { GyroFactor = factor });
        IEnumerable<Rewiring> others = isOneChip
            ? scaled
            : Rewiring.Kinds(MainAxis(all)).Where(kind => kind != Rewiring.None).Concat(scaled);
        foreach (WalkFit? _ in FitEach(first, others))
        {
            yield return null;
        }

        IEnumerable<Rewiring> finalists = WalkFit.Ranked(fits).Take(isOneChip ? ScaledFinalists : Finalists)
            .Select(fit => fit.Rewiring).Concat(excerpt.Stood ? [] : GyroZero.Of(parts));
        foreach (WalkFit? _ in FitEach(all, finalists))
        {
            yield return null;
        }

        WalkFit[] ranked = WalkFit.Ranked(fits);
        yield return Of(own, ranked) is AxisSurvey found ? found with { IsTentative = !IsSure(ranked[0], own) } : null;

        // Once these steps are taken, the list holds the fit of each reading.
        IEnumerable<WalkFit?> FitEach(Sample[] samples, IEnumerable<Rewiring> readings)
        {
            fits.Clear();
            foreach (WalkFit? step in readings.SelectMany(reading => WalkFit.Steps(samples, reading, Excused)))
            {
                if (step is not null)
                {
                    fits.Add(step);
                }

                yield return step;
            }
        }
    }

    private static AxisSurvey? Of(WalkFit own, WalkFit[] ranked)
    {
        if (ranked is not [{ IsWalk: true, IsMisplaced: false } best, ..] || !Beats(best, own))
        {
            return null;
        }

        if (best.Rewiring.GyroOffsetDps != Vector3.Zero)
        {
            // This mend gives no warning, so it takes more proof.
            return own.Misfit - best.Misfit > 1.5 * Chance(best)
                ? new(Unzeroed, SignalFlaws.None, best.Rewiring) { Cause = "The gyro reads a turn where there is none" }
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
            string cause = better.GyroFactor > 1 ? "The gyro reads far too low" : "The gyro reads far too high";
            return new(finding, SignalFlaws.SensorsDisagree) { Cause = cause };
        }

        const string Mixed = "The sensors' axes are mixed up";
        string mixed = $"{Mixed}: the walk keeps to physics when they are read with {better}.";
        AxisSurvey unmended = new(mixed, SignalFlaws.SensorsDisagree) { Cause = Mixed };
        return isOnlyAnswer ? unmended with { Flaws = SignalFlaws.Rewired, Mend = better } : unmended;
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

    private static bool IsSure(WalkFit best, WalkFit own) => (own.IsWalk || best.Misfit < Convincing)
        && (best.Strides >= ConvincingStrides || own.Misfit - best.Misfit > 2 * Chance(best));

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
