using HapticGait.Core.Sensors;

namespace HapticGait.Core.Gait;

/// <summary>
/// Says what was wrong with the signal during each stride, whatever its source. It is shown only a few samples of a
/// stride: those of its events, those after a long step in time, and those near the sensors' extremes.
/// </summary>
internal sealed class SignalJudge
{
    /// <summary>A longer step could hide a heel's whole impact. At 100 Hz, two lost samples in a row pass.</summary>
    public const int LongestStepUs = 35_000;

    /// <summary>A verdict on the sensors or their place comes up to this many strides late.</summary>
    public const int LagStrides = 6;

    /// <summary>The same for an axis that is stuck, or that overflows.</summary>
    public const int AxisLagStrides = 3;

    /// <summary>The 25 ms of 40 Hz, and the millisecond that a log's times may add.</summary>
    public const int LongestPeriodUs = 26_500;

    /// <summary>A landing this soon after a gap, plus the gap's own length, may have been inside it.</summary>
    private const int LandsAfterGapUs = 150_000, LeastMistimingGapUs = 60_000;

    /// <summary>A runner's toe-off is found by the stride before, so a gap spoils the two that follow it.</summary>
    private const int RunsAfterGapUs = 2 * RunnerToeOff.LongestCycleUs;

    /// <summary>Under the ±125°/s and ±1.5 g of the narrowest ranges.</summary>
    private const float LeastRangeDps = 100, LeastRangeG = 1.4f;

    /// <summary>A swing's peak is smooth and spans several samples. An impact's is sharp.</summary>
    private const int GyroHitsToClip = 4, AccHitsToClip = 3;

    /// <summary>The first spans two steps of a gyro that is saved in whole degrees a second.</summary>
    private const float NearMissDps = 2.1f, NearMissG = 0.004f;

    public readonly RangeWatcher Gyro = new(LeastRangeDps, GyroHitsToClip, NearMissDps);
    public readonly RangeWatcher Acc = new(LeastRangeG, AccHitsToClip, NearMissG);
    public readonly AxisWatcher Axes = new();

    /// <summary>What is known to be wrong with every stride.</summary>
    public SignalFlaws Presumed;

    /// <summary>Whether nothing yet vouches for the last stride's path, though no flaw is known.</summary>
    public bool DoubtsPath;

    private readonly AgreementJudge _agreement = new();
    private readonly PlacementJudge _placement = new();

    /// <summary>The shortest step to a sample that was looked at, in this stride and in the one before.</summary>
    private int _periodUs = int.MaxValue, _earlierPeriodUs = int.MaxValue;

    private long _gapEndUs = Sample.LongAgoUs, _wideGapEndUs = Sample.LongAgoUs, _restartUs = Sample.LongAgoUs;
    private long _mistimesUntilUs = Sample.LongAgoUs;

    /// <summary>Takes a sample after a gap so long that the walk is found afresh.</summary>
    public void TakeRestart(long nowUs) => _restartUs = nowUs;

    /// <summary>Takes a sample that came over <see cref="LongestStepUs"/> after the last.</summary>
    public void TakeLongStep(long nowUs, int stepUs)
    {
        // At a low rate every step is long, and a gap is one that is half as long again.
        int periodUs = _periodUs < _earlierPeriodUs ? _periodUs : _earlierPeriodUs;
        if (stepUs - (stepUs / 3) > periodUs)
        {
            _gapEndUs = nowUs;
            if (stepUs > LeastMistimingGapUs)
            {
                _wideGapEndUs = nowUs;
                _mistimesUntilUs = nowUs + stepUs + LandsAfterGapUs;
            }
        }
    }

    /// <summary>Takes a sample at a turning point of the stride. True if <see cref="Axes"/> needs the next.</summary>
    public bool Look(in Sample sample, float elapsedS)
    {
        int stepUs = (int)(elapsedS * 1e6f);
        _periodUs = stepUs < _periodUs ? stepUs : _periodUs;
        return Axes.Look(sample);
    }

    /// <summary>Takes a stride at its landing.</summary>
    public void Land(Stride stride, Swing swing)
    {
        if (IsRateWholeSince(stride.StartUs))
        {
            _placement.Land(stride, swing);
        }
    }

    /// <summary>Whether the gyro has had no gap and has kept within its range.</summary>
    public bool IsRateWholeSince(long timeUs) =>
        _gapEndUs < timeUs && Gyro.ClippedUs < timeUs && Gyro.OverflowedUs < timeUs;

    public bool MayBeMistimed(long landingUs) => landingUs < _mistimesUntilUs;

    /// <summary>The flaws from the stride's start until now, which is as far as its path reaches.</summary>
    public SignalFlaws Judge(Stride stride)
    {
        Axes.EndStride();
        SignalFlaws flaws = SampleFlaws(stride);
        DoubtsPath = false;
        stride.Marks |= (flaws & SignalFlaws.GyroOverflowed) == SignalFlaws.None ? StrideMarks.None : StrideMarks.Gap;
        if ((flaws & SignalFlaws.OfSwing) == SignalFlaws.None && stride.Misfit != null)
        {
            DoubtsPath = flaws == SignalFlaws.None && !_agreement.Weigh(stride, stride.Misfit);
            _placement.Weigh(stride, stride.Misfit);
        }

        _earlierPeriodUs = _periodUs;
        _periodUs = int.MaxValue;
        return flaws | Verdicts();
    }

    /// <summary>The flaws of a stride that is not over yet, for what is judged at its contact.</summary>
    public SignalFlaws FlawsSoFar(Stride stride) => SampleFlaws(stride) | Verdicts();

    private SignalFlaws Verdicts()
    {
        // A sensor in the other place keeps to physics badly too, and the place is then the cause to name.
        bool disagree = _agreement.Disagree && (_placement.Flaws & SignalFlaws.OtherPlacement) == SignalFlaws.None;
        return Presumed | _placement.Flaws | (disagree ? SignalFlaws.SensorsDisagree : SignalFlaws.None);
    }

    private SignalFlaws SampleFlaws(Stride stride)
    {
        long startUs = stride.StartUs;
        SignalFlaws flaws = Axes.Flaws;
        bool mayRun = stride.DurationUs < RunnerToeOff.LongestCycleUs;
        bool followsGap = startUs - _wideGapEndUs < RunsAfterGapUs || startUs - _restartUs < RunsAfterGapUs;
        if (_gapEndUs > startUs || MayBeMistimed(startUs) || (mayRun && followsGap))
        {
            flaws |= SignalFlaws.Gap;
        }

        if (_periodUs > LongestPeriodUs && _periodUs != int.MaxValue)
        {
            flaws |= SignalFlaws.LowRate;
        }

        if (Gyro.ClippedUs > startUs)
        {
            flaws |= SignalFlaws.GyroClipped;
        }

        // The leap to the range's other end can pass for a landing, and so spoil the next stride too.
        if (Gyro.OverflowedUs > startUs - stride.DurationUs)
        {
            flaws |= SignalFlaws.GyroOverflowed;
        }

        if ((flaws & (SignalFlaws.GyroClipped | SignalFlaws.LowRate)) != 0 && mayRun)
        {
            flaws |= SignalFlaws.BluntAtPace;
        }

        if (Acc.ClippedUs > startUs || Acc.OverflowedUs > startUs)
        {
            flaws |= SignalFlaws.AccClipped;
        }

        return flaws;
    }
}
