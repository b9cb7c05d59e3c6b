using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.History;

/// <summary>The strides of a visit's sessions taken together, such as several passes of a walkway.</summary>
internal sealed class Pool
{
    /// <summary>A mean of fewer strides is not shown. One or two may be a shuffle or a turn.</summary>
    public const int FewestShown = 3;

    private static readonly GaitMeasure StrideTime = GaitMeasure.Of(Measure.StrideTimeS);

    private readonly IReadOnlyDictionary<string, Spread>[] _parts;

    public Pool(IEnumerable<MeasureSet> sessions)
    {
        MeasureSet[] sets = [.. sessions];
        int steady = sets.Sum(set => StridesIn(set.Steady));
        IsShort = steady < NoiseRule.FewestStrides && sets.Sum(set => StridesIn(set.Straight ?? set.Steady)) > steady;
        _parts = [.. sets.Select(set => IsShort ? set.Straight ?? set.Steady : set.Steady)
            .Where(part => part.Count > 0)];
        Strides = _parts.Sum(StridesIn);
    }

    /// <summary>Whether steady strides were so few that the first and last of each stretch count too.</summary>
    public bool IsShort { get; }

    public int Strides { get; }

    public int Sessions => _parts.Length;

    /// <summary>As if all the strides were of one session; null if the measure is not known.</summary>
    public Spread? this[GaitMeasure measure]
    {
        get
        {
            if (measure == Variability.Measure && _parts.Length > 1 && _parts.All(IsTimedWell)
                && this[StrideTime] is { N: >= NoiseRule.FewestStrides } times)
            {
                double cvPct = 100 * times.Sd / times.Mean;
                return new Spread(times.N, cvPct, Variability.SdOf(cvPct));
            }

            Spread[] known = [.. _parts.Select(part => part.GetValueOrDefault(measure.Name)).Where(one => one.N > 0)];
            int n = known.Sum(one => one.N);
            double mean = known.Sum(one => one.N * one.Mean) / n;
            double squares = known.Sum(one => ((one.N - 1) * one.Sd * one.Sd) + (one.N * Math.Pow(one.Mean - mean, 2)));
            return n == 0 ? null : new Spread(n, mean, Math.Sqrt(squares / Math.Max(1, n - 1)));
        }
    }

    /// <summary>Whether no stride was left out of its variability for a flaw.</summary>
    private static bool IsTimedWell(IReadOnlyDictionary<string, Spread> part) =>
        StridesIn(part) < NoiseRule.FewestStrides
        || part.GetValueOrDefault(Variability.Measure.Name).N == StridesIn(part);

    private static int StridesIn(IReadOnlyDictionary<string, Spread> part) =>
        part.TryGetValue(StrideTime.Name, out Spread times)
            ? times.N
            : part.Values.Select(one => one.N).DefaultIfEmpty().Max();
}
