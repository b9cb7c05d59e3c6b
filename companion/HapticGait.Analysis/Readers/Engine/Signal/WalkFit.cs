using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// How well samples keep to the physics of a walk when they are read in one way, as the core finds it.
/// </summary>
internal sealed class WalkFit : IGaitListener
{
    /// <summary>A sound walk's strides stray by about these, in g and for the path as one less a cosine.</summary>
    private const double GravityG = 0.025, DriftG = 0.02, PitchG = 0.1, RollG = 0.08, Astray = 0.03;

    /// <summary>Fewer strides prove nothing, and shorter ones are steps on the spot.</summary>
    private const int FewestStrides = 3;
    private const double LeastRunM = 0.2;

    private const double WalkersStanceShare = 0.55;

    /// <summary>A phone's browser takes about a millisecond over this many.</summary>
    private const int SamplesInStep = 16;

    private readonly List<double> _misfits = [], _runsM = [];
    private readonly SignalFlaws _excused;
    private int _whole, _flawed, _straight, _grounded, _misplaced, _telling, _likeShoe;

    /// <param name="rewiring">How to read the samples.</param>
    /// <param name="excused">The flaws of the strides that say nothing of the way to read them.</param>
    private WalkFit(Rewiring rewiring, SignalFlaws excused) => (Rewiring, _excused) = (rewiring, excused);

    public Rewiring Rewiring { get; }

    /// <summary>Whether most strides are a thigh's. Some wrong readings make those look like a shank's.</summary>
    public bool IsMisplaced => 2 * _misplaced > _whole;

    /// <summary>Whether most strides have a flaw that leaves nothing to weigh.</summary>
    public bool IsExcused => _flawed > _whole;

    /// <summary>Whether the foot is down for as long as a walker's is, in most strides.</summary>
    public bool IsGrounded => 2 * _grounded > _whole;

    /// <summary>The strides that were weighed.</summary>
    public int Strides => _misfits.Count;

    /// <summary>Their mean misfit: under 3 in most sound walks, and 4 to 14 where a length is far out.</summary>
    public double Misfit { get; private set; }

    /// <summary>Their median length.</summary>
    public double RunM { get; private set; }

    /// <summary>Whether this is walking, and not turning on the spot, which fits no reading well.</summary>
    public bool IsWalk => Strides >= FewestStrides && 4 * _straight >= Strides && RunM > LeastRunM;

    /// <summary>The better of the two placements, since a reader is not told where the sensor was.</summary>
    public static WalkFit Of(Sample[] samples, Rewiring rewiring, SignalFlaws excused) =>
        Steps(samples, rewiring, excused).Last()!;

    /// <summary>The same, a few samples at a time. Each step but the last gives null.</summary>
    public static IEnumerable<WalkFit?> Steps(Sample[] samples, Rewiring rewiring, SignalFlaws excused)
    {
        WalkFit shank = new(rewiring, excused), foot = new(rewiring, excused);
        foreach (WalkFit? _ in shank.Run(samples, Placement.Shank))
        {
            yield return null;
        }

        foreach (WalkFit? _ in shank.IsMisplaced ? [] : foot.Run(samples, Placement.Foot))
        {
            yield return null;
        }

        yield return Ranked([shank, foot]).FirstOrDefault(shank);
    }

    /// <summary>Whether most strides are a shoe's, when they are looked for as a shoe's.</summary>
    public static bool IsOfShoe(Sample[] samples, Rewiring rewiring)
    {
        WalkFit foot = new WalkFit(rewiring, SignalFlaws.OfLanding).Run(samples, Placement.Foot).Last()!;
        return foot._likeShoe >= FewestStrides && 2 * foot._likeShoe > foot._telling;
    }

    /// <summary>
    /// The best first. One that loses most strides may keep only those that happen to fit, and is left out.
    /// </summary>
    public static WalkFit[] Ranked(IEnumerable<WalkFit> fits)
    {
        WalkFit[] found = [.. fits.Where(fit => fit.Strides > 0)];
        int most = found.Select(fit => fit.Strides).DefaultIfEmpty().Max();
        return [.. found.Where(fit => 2 * fit.Strides >= most).OrderBy(fit => fit.Misfit)];
    }

    public void OnStride(Stride stride)
    {
        if ((stride.Flaws & _excused) != SignalFlaws.None)
        {
            _flawed++;
            return;
        }

        _whole++;
        _grounded += stride.StanceUs > WalkersStanceShare * stride.DurationUs ? 1 : 0;
        _misplaced += stride.Flaws.HasFlag(SignalFlaws.Misplaced) ? 1 : 0;
        if (stride.Misfit is PathMisfit path)
        {
            // Each term is a heavy-tailed likelihood's, so that no one stumble or miscalibration outweighs the rest.
            _misfits.Add(Math.Log(
                Term(path.GravityG / GravityG) * (1 + (path.DriftG2 / (DriftG * DriftG))) * Term(path.PitchG / PitchG)
                * Term(path.RollG / RollG) * (1 + (Math.Max(path.Astray, 0) / Astray))));
            _runsM.Add(path.RunM);
            _straight += path.IsStraight ? 1 : 0;
            if (PlacementJudge.CanTell(stride, path))
            {
                _telling++;
                _likeShoe += PlacementJudge.IsLikeShoe(stride, path) ? 1 : 0;
            }
        }

        static double Term(double strays) => 1 + (strays * strays);
    }

    public void OnEvent(GaitEvent gaitEvent)
    {
        // Only strides are weighed.
    }

    public void OnStep(Footstep footstep)
    {
        // No other leg is heard.
    }

    private IEnumerable<WalkFit?> Run(Sample[] samples, Placement placement)
    {
        GaitTracker tracker = new(new GaitSettings { Placement = placement }, this);
        int count = 0;
        foreach (Sample sample in Rewiring.Of(samples))
        {
            tracker.Process(sample);
            if (++count % SamplesInStep == 0)
            {
                yield return null;
            }
        }

        Misfit = _misfits.Count == 0 ? double.PositiveInfinity : _misfits.Average();
        RunM = _runsM.Count == 0 ? 0 : _runsM.Order().ElementAt(_runsM.Count / 2);
        yield return this;
    }
}
