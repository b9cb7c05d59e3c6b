using HapticGait.Core.Feedback;

namespace HapticGait.Analysis.Recordings.Streams;

/// <summary>
/// Tells how old a sample is when the host gets to it. The two clocks are unrelated, so the samples that came promptest
/// are taken to have come at once.
/// </summary>
internal sealed class Lateness
{
    public const double OldestS = SafetyLimits.OldestSampleUs / 1e6;

    /// <summary>A delay that has not shrunk by 20 ms in a second is the link's own from then on.</summary>
    public const double ShrinkS = 0.02, LastingS = 1;

    private double _promptS = double.PositiveInfinity, _leastS = double.PositiveInfinity, _shrankAtS;
    private double _timeS = double.NaN, _delayS = double.NaN;

    /// <summary>Takes the newest sample's time, and when it arrived by the host's clock.</summary>
    public void Take(double timeS, double arrivedS)
    {
        double delayS = arrivedS - timeS;
        if (delayS > _delayS && timeS > _timeS)
        {
            // A source that runs slow, as a replay may, is a little later with every sample and has no backlog.
            _promptS += Math.Min(delayS - _delayS, timeS - _timeS);
        }

        if (arrivedS - _shrankAtS > LastingS)
        {
            (_promptS, _leastS) = (Math.Max(_promptS, _leastS), double.PositiveInfinity);
        }

        _shrankAtS = delayS < _leastS - ShrinkS ? arrivedS : _shrankAtS;
        (_promptS, _leastS) = (Math.Min(_promptS, delayS), Math.Min(_leastS, delayS));
        (_timeS, _delayS) = (timeS, delayS);
    }

    public double AgeS(double timeS, double nowS) => nowS - timeS - _promptS;
}
