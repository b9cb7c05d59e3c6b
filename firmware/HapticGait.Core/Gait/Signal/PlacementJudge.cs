namespace HapticGait.Core.Gait;

/// <summary>
/// Judges whether the sensor moves as it would where the profile says that it is. One stride can look wrong by chance,
/// so each verdict rests on several.
/// </summary>
internal sealed class PlacementJudge
{
    /// <summary>A shuffle or a step on the spot tells too little.</summary>
    private const float LeastSwingDeg = 22;

    /// <summary>A thigh turns forward from about the middle of the stride on, while the foot is still down.</summary>
    private const float ThighStanceShare = 0.54f;

    /// <summary>
    /// A shank is pushed up before it swings, and pulled outward in the swing, the more so the shorter its stance. A
    /// thigh is carried over the top of the body's arc at both moments, and feels less than gravity.
    /// </summary>
    private const float ThighLoadG = -0.02f;

    /// <summary>
    /// Many real thighs feel about 1 g then. They turn forward for longer than a walker's shank, and feel neither its
    /// push before the swing nor its drop as the swing begins.
    /// </summary>
    private const float ThighSwingShare = 0.38f, MostThighPushG = 0.2f, LeastThighLiftG = -0.3f;

    /// <summary>A shank that swings this far, at over 150 steps a minute, may be in the air at both moments.</summary>
    private const int FastestWalkUs = 800_000;
    private const float LeastRunningDeg = 55;

    /// <summary>
    /// In mid-stance a foot lies flat while the shank tips over it. This is the rate then, as the share of the swing's
    /// angle that it would turn in a stride.
    /// </summary>
    private const float MostFootTipping = 0.3f, LeastShankTipping = 0.3f;

    /// <summary>Push-off over peak swing rate. A foot turns faster in push-off, and a shank in its swing.</summary>
    private const float LeastFootPush = 1, MostShankPush = 0.8f;

    /// <summary>A weak foot's first few strides can look like a shank's.</summary>
    private const int StridesToTellThigh = 3, StridesToTellOther = 5;

    public SignalFlaws Flaws;

    private int _thighStrides, _otherStrides;

    /// <summary>Takes a stride at its landing.</summary>
    public void Land(Stride stride, Swing swing)
    {
        if (stride.StanceUs > 0 && !float.IsNaN(swing.PeakDps) && swing.AngleDeg >= LeastSwingDeg)
        {
            _thighStrides = Count(_thighStrides, IsLikeThigh(stride, swing), StridesToTellThigh, SignalFlaws.Misplaced);
        }
    }

    /// <summary>Takes the path of a stride whose gyro was whole.</summary>
    public void Weigh(Stride stride, PathMisfit path)
    {
        if (CanTell(stride, path))
        {
            bool isLikeOther = stride.IsOfShank ? IsLikeShoe(stride, path) : IsLikeShank(stride, path);
            _otherStrides = Count(_otherStrides, isLikeOther, StridesToTellOther, SignalFlaws.OtherPlacement);
        }
    }

    /// <summary>Whether a stride shows a shank from a shoe. A runner's stance is too short to tell by.</summary>
    public static bool CanTell(Stride stride, PathMisfit path) =>
        path.IsStraight && 2 * stride.StanceUs >= stride.DurationUs && stride.DurationUs >= FastestWalkUs
        && !float.IsNaN(stride.Values[(int)Measure.PushOffDps])
        && stride.Values[(int)Measure.SwingAngleDeg] >= LeastSwingDeg;

    public static bool IsLikeShoe(Stride stride, PathMisfit path) =>
        TippingOf(stride, path) is < MostFootTipping and > -MostFootTipping && PushesOver(stride, LeastFootPush);

    private static bool IsLikeShank(Stride stride, PathMisfit path) =>
        TippingOf(stride, path) > LeastShankTipping && !PushesOver(stride, MostShankPush);

    private static float TippingOf(Stride stride, PathMisfit path) =>
        path.TippingDps * stride.DurationUs * 1e-6f / stride.Values[(int)Measure.SwingAngleDeg];

    private static bool PushesOver(Stride stride, float share) =>
        stride.Values[(int)Measure.PushOffDps] > share * stride.Values[(int)Measure.PeakSwingDps];

    private static bool IsLikeThigh(Stride stride, Swing swing)
    {
        if (stride.StanceUs >= ThighStanceShare * stride.DurationUs || !swing.HasAccelerometer
            || (!stride.IsOfShank && swing.PushOffDps > MostShankPush * swing.PeakDps))
        {
            return false;
        }

        bool isNarrow = swing.AngleDeg < LeastRunningDeg;
        bool isCarried = swing.BackswingLoadG + swing.PeakLoadG < ThighLoadG
            && (isNarrow || stride.DurationUs > FastestWalkUs);
        bool isUnpushed = swing.BackswingLoadG is < MostThighPushG and > -MostThighPushG
            && swing.LiftLoadG > LeastThighLiftG;
        return isCarried
            || (isNarrow && isUnpushed && swing.LandingUs - swing.StartUs > ThighSwingShare * stride.DurationUs);
    }

    /// <summary>Counts a stride for or against a flaw, which is set at a few more for it and cleared at none.</summary>
    private int Count(int strides, bool isFor, int toTell, SignalFlaws flaw)
    {
        if (isFor && strides < 2 * toTell && ++strides == toTell)
        {
            Flaws |= flaw;
        }
        else if (!isFor && strides > 0 && --strides == 0)
        {
            Flaws &= ~flaw;
        }

        return strides;
    }
}
