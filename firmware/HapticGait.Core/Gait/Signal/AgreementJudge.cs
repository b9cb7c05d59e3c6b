using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Judges whether the gyro and the accelerometer tell of the same motion. One stride can look wrong by chance, so the
/// verdict rests on several; until it is in, each stride must fit by itself to keep its path. The limits lie well
/// beyond the walks of every public set.
/// </summary>
internal sealed class AgreementJudge
{
    /// <summary>An accelerometer that was never calibrated is off by up to 0.08 g.</summary>
    private const float MostGravityG = 0.13f;

    private const float MostDriftG = 0.3f;

    /// <summary>
    /// How far the force in mid-stance may lean back or aside: the further, the faster the walk. It may lean forward
    /// freely, as it does when the heel rises early.
    /// </summary>
    private const float MostLeanG = 0.1f, MostLeanGPerMps = 0.16f;

    /// <summary>
    /// A gyro that reads too little leaves some of the swing's outward pull in the gravity found. A sound one leaves a
    /// little too, the more the wider the swing.
    /// </summary>
    private const float MostShankExcessG = 0.045f, MostShankExcessGPerDeg = 0.0006f;
    private const float MostFootExcessG = 0.06f, MostFootExcessGPerMps = 0.04f;

    /// <summary>
    /// The stride's length for each radian that the shank swings: usually under the first, and twice the leg's length
    /// if the knee is locked.
    /// </summary>
    private const float UsualReachM = 1.2f, MostReachM = 2.3f;

    /// <summary>For some 50° off the swing's way.</summary>
    private const float MostAstray = 0.36f;

    /// <summary>Misfits, where 1 is at the limits. A stumble counts as no more than the first.</summary>
    private const float MostCounted = 2, MostAlone = 1.5f, Suspect = 0.7f;

    /// <summary>A doubt is dropped only once the strides fit this well, so that it does not come and go.</summary>
    private const float Cleared = 0.5f;

    /// <summary>The running misfit is a mean of this many strides, and starts from two that fit perfectly.</summary>
    private const int StridesInMean = 5, StridesPresumed = 2;

    /// <summary>So many straight strides that fit well show that the sensors agree.</summary>
    private const int StridesToTrust = 3;

    /// <summary>Shuffles fit worse than strides, so they are weighed only until this many have been.</summary>
    private const int StridesToSettle = 10;

    private const float LeastStridingDeg = 30;

    /// <summary>Shuffles are a walk, and no turn on the spot, once this many have advanced.</summary>
    private const int ShufflesToWalk = 3;

    /// <summary>A turning stride that is shorter is a pivot, and no part of a walk in a circle.</summary>
    private const float LeastCirclingM = 0.4f;

    /// <summary>A sprinter's stance holds no still moment, so the path shows nothing of the sensors.</summary>
    private const float LeastStanceShare = 0.3f;

    public bool Disagree;

    private float _misfit;
    private int _weighed, _fitted;

    // The strides in a row that have gone straight ahead, and those still to advance after a turn on the spot.
    private int _inLine, _shufflesDue;

    /// <summary>Takes the path of a stride whose signal was whole. False if nothing vouches for that path.</summary>
    public bool Weigh(Stride stride, PathMisfit path)
    {
        if (stride.StanceUs < LeastStanceShare * stride.DurationUs)
        {
            return true;
        }

        float swingDeg = stride.Values[(int)Measure.SwingAngleDeg];
        float misfit = MisfitOf(stride, path, swingDeg);
        bool counts = path.IsStraight, walks = path.IsStraight || path.RunM > LeastCirclingM;
        _inLine = path.Advances && path.HardlyTurns ? _inLine + 1 : 0;
        _shufflesDue -= path.Advances && _shufflesDue > 0 ? 1 : 0;
        if (swingDeg < LeastStridingDeg)
        {
            _shufflesDue = path.IsStraight ? _shufflesDue : ShufflesToWalk;
            walks = path.Advances && _shufflesDue == 0;
            counts = _inLine > ShufflesToWalk && (_weighed < StridesToSettle || _misfit > Cleared);
        }

        if (counts)
        {
            int share = ++_weighed + StridesPresumed;
            _misfit += ((misfit < MostCounted ? misfit : MostCounted) - _misfit)
                / (share < StridesInMean ? share : StridesInMean);
            Disagree = _misfit > (Disagree ? Cleared : 1);
        }

        _fitted += walks && path.IsStraight && misfit < Suspect ? 1 : 0;
        return (_fitted >= StridesToTrust && _misfit < Suspect) || (walks && misfit < MostAlone);
    }

    private static float MisfitOf(Stride stride, PathMisfit path, float swingDeg)
    {
        float misfit = Square(path.GravityG / MostGravityG) + (path.DriftG2 / (MostDriftG * MostDriftG))
            + (path.IsStraight ? path.Astray / MostAstray : 0);

        // At a runner's or a race walker's pace, the ankle is never still enough to feel gravity alone.
        if (stride.DurationUs < RunnerToeOff.LongestCycleUs)
        {
            return misfit;
        }

        float speedMps = path.RunM * 1e6f / stride.DurationUs;
        misfit += (Square(path.RollG) + Excess2(-path.PitchG)) / Square(MostLeanG + (MostLeanGPerMps * speedMps));
        if (!stride.IsOfShank)
        {
            return misfit + Excess2(path.ExcessG / (MostFootExcessG + (MostFootExcessGPerMps * speedMps)));
        }

        // A heel that rises early lightens the stance, and a poor calibration adds to gravity. Neither does both.
        float excessG = path.ExcessG < path.GravityG ? path.ExcessG : path.GravityG;
        float reachM = path.RunM / (Arithmetic.Max(swingDeg, 1) * Arithmetic.RadiansPerDegree);
        return misfit + Excess2(excessG / (MostShankExcessG + (MostShankExcessGPerDeg * swingDeg)))
            + Excess2((reachM - UsualReachM) / (MostReachM - UsualReachM));
    }

    private static float Square(float value) => value * value;

    private static float Excess2(float value) => value > 0 ? value * value : 0;
}
