using HapticGait.Analysis.Recordings.Tables;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Recordings;

/// <summary>
/// Holds a rate that was given or stated against the physics of the walk. At half the true rate, the leg would turn
/// twice as far as gravity shows, and go four times as far.
/// </summary>
internal static class RateSurvey
{
    /// <summary>
    /// As <see cref="WalkFit.Misfit"/>: the worst of a sound walk, and what an uncalibrated sensor can gain by a wrong
    /// rate. Both were chosen on the public walks.
    /// </summary>
    private const double MostSoundMisfit = 3.5, MostChanceGain = 1.2;

    private const int FewestStrides = 6;

    /// <summary>A sensor's own clock is off by a percent or two.</summary>
    private const double MostClockError = 0.04;

    private const SignalFlaws Excused =
        SignalFlaws.Flat | SignalFlaws.Gap | SignalFlaws.GyroClipped | SignalFlaws.AccClipped;

    /// <summary>What the times are multiplied by. A smaller error cannot be told from a poor calibration.</summary>
    private static readonly double[] Stretches = [0.25, 1 / 3.0, 0.5, 0.625, 0.8, 1.25, 1.6, 2, 3, 4];

    /// <summary>What is wrong, in a few sentences; null if the rate fits, or the time is not counted.</summary>
    public static string? FindingOf(TableSampleReader table, Sample[] samples, Rewiring mend)
    {
        if (!table.Clocks[0].IsCounted || samples.Length == 0 || At(1) is not { IsExcused: false } own)
        {
            return null;
        }

        double givenHz = 1 / table.Clocks[0].StepS;
        string wrong = Invariant($"If {givenHz:0.#} Hz is wrong, so is every time.");
        if (table.OverruledHz() is double stampedHz && Math.Abs((givenHz / stampedHz) - 1) > MostClockError
            && At(givenHz / stampedHz) is { IsWalk: true } stamped && stamped.Misfit < own.Misfit)
        {
            return Invariant($"The time column gives {stampedHz:0} Hz, which fits the walk better. {wrong} ")
                + "Leave out --rate.";
        }

        if (own.IsWalk && own.Misfit < MostChanceGain)
        {
            return null;
        }

        (double stretch, WalkFit? best) = Stretches.Select(one => (one, Fit: (WalkFit?)At(one)))
            .Where(one => one.Fit is { IsWalk: true, Strides: >= FewestStrides } && 2 * one.Fit.Strides >= own.Strides)
            .OrderBy(one => one.Fit!.Misfit).FirstOrDefault();
        return best?.Misfit < MostSoundMisfit
            && own.Misfit - best.Misfit > MostChanceGain + (2 / Math.Sqrt(best.Strides))
            ? Invariant($"The walk keeps to physics only at about {givenHz / stretch:0} Hz. {wrong} ")
                + "Check the rate, and the gyro's range."
            : null;

        WalkFit At(double stretch) => WalkFit.Of(
            Array.ConvertAll(samples, one => one with { TimeUs = (long)(one.TimeUs * stretch) }), mend, Excused);
    }
}
