using HapticGait.Core.Sensors;

namespace HapticGait.Core.Feedback;

/// <summary>Holds the wearer's strides or steps against one band, through one session.</summary>
internal sealed class BandMonitor(Band band, BaselineKeeper baselines)
{
    public readonly Band Band = band;
    public readonly Baseline? Baseline = band.Relative ? baselines.Make() : null;

    /// <summary>Whether the limits are known; those of a relative band wait for the baseline.</summary>
    public bool Aimed;

    /// <summary>The limits now in force, in the measure's unit.</summary>
    public float Low, High;

    /// <summary>One of the band's units, in the measure's: 1, a hundredth of the baseline, or its SD.</summary>
    public float Unit;

    /// <summary>Whether the latest value was known and lay in the band.</summary>
    public bool Hit;

    /// <summary>How far outside the band the latest value lay, in the measure's unit.</summary>
    public float Error;

    /// <summary>Whether the latest value lay under the band.</summary>
    public bool Below;

    /// <summary>Harder narrows a band from both ends, and leaves a fifth of it so that it can still be hit.</summary>
    private const float MostNarrowing = 0.4f;

    private readonly float[]? _recent = band.MeanOf > 1 ? new float[band.MeanOf] : null;
    private int _taken;

    public void Aim(int difficulty)
    {
        Band band = Band;
        float mean = Baseline == null ? 0 : Baseline.Value;
        Unit = band.Basis switch
        {
            LimitBasis.Percent => mean / 100,
            LimitBasis.Deviations => Baseline!.Sd,
            _ => 1,
        };
        float origin = band.Basis == LimitBasis.Percent ? 0 : mean;
        float asked = difficulty * (band.Step + (band.StepOfBaseline * mean));
        bool hasLow = !float.IsNaN(band.AtLeast);
        bool hasHigh = !float.IsNaN(band.AtMost);

        // Any value at all is "a tenth more" than a baseline of nothing, such as a walker's flight time.
        Aimed = !float.IsNaN(mean) && !(hasLow && mean == 0 && Unit == 0);
        float most = hasLow && hasHigh ? MostNarrowing * (band.AtMost - band.AtLeast) : float.MaxValue;
        float shift = asked < most ? asked : most;
        Low = hasLow ? Reachable(origin + (Unit * (band.AtLeast + shift))) : float.MinValue;
        High = hasHigh ? Reachable(origin + (Unit * (band.AtMost - shift))) : float.MaxValue;
    }

    /// <summary>False if there is no verdict, because the value or the limits are not known.</summary>
    public bool Judge(float value)
    {
        if (float.IsNaN(value) || (_recent != null && !Average(_recent, ref value)) || !Aimed)
        {
            Error = 0;
            return Hit = false;
        }

        Below = value < Low;
        Error = Below ? Low - value : Arithmetic.Max(0, value - High);
        Hit = Error == 0;
        return true;
    }

    private float Reachable(float limit) => limit < 0 && !Band.Measure.IsSigned ? 0 : limit;

    private bool Average(float[] recent, ref float value)
    {
        recent[_taken++ % recent.Length] = value;
        float sum = 0;
        foreach (float one in recent)
        {
            sum += one;
        }

        value = sum / recent.Length;
        return _taken >= recent.Length;
    }
}
