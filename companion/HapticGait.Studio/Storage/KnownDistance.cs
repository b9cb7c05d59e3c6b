using HapticGait.Analysis.Sessions;

namespace HapticGait.Studio.Storage;

/// <summary>Finds a person's length scale from a walk, or a lap of it, whose true length is known.</summary>
internal static class KnownDistance
{
    public const int ShortestM = LapCalibration.ShortestMarkedM;

    /// <param name="legs">The walk as it was logged. Two legs give the mean of their scales.</param>
    /// <param name="lap">As the report numbers it; null for all of a walk with no laps.</param>
    /// <param name="trueM">Its length.</param>
    public static LengthScale ScaleOf(IReadOnlyList<Visit> legs, int? lap, double trueM)
    {
        // An athlete presses one leg's mark button.
        foreach ((Session other, long toOwnClockUs) in legs[0].Legs().Skip(1))
        {
            other.Marks.Clear();
            other.Marks.AddRange(
                legs[0].Session.Marks.Select(mark => mark with { TimeUs = mark.TimeUs - toOwnClockUs }));
        }

        double scale = legs.Average(leg => LapCalibration.Of(leg.Session, lap is int n ? [n] : [], trueM).Scale);
        return new(Math.Round(scale, 4), legs[0].Placement, legs[0].Session.IsSynthetic, trueM, legs[0].Date)
        {
            Device = legs[0].Session.HostSource?.Device,
        };
    }
}
