using HapticGait.Core.Logging;

namespace HapticGait.Analysis.Logs;

/// <summary>
/// Maps a session's time to a clock that the other leg's log knows too, by what the wearable logged of it.
/// </summary>
internal sealed class ClockTrack
{
    /// <summary>A fit made this long after a moment has seen both sides of it.</summary>
    private const int HindsightUs = 30_000_000;

    private readonly Fit[] _fits;
    private readonly long[] _timesUs;

    private ClockTrack(IEnumerable<Fit> fits)
    {
        _fits = [.. fits.OrderBy(fit => fit.TimeUs)];
        _timesUs = [.. _fits.Select(fit => fit.TimeUs)];
    }

    public long FirstUs => _timesUs[0];

    public long LastUs => _timesUs[^1];

    /// <summary>Each clock that it was tied to, by its token.</summary>
    public static Dictionary<int, ClockTrack> Shared(SessionLog log) => log.Records
        .Where(SharedClockRecord.Is)
        .GroupBy(
            SharedClockRecord.Token,
            record => new Fit(record.TimeUs, SharedClockRecord.AheadUs(record), SharedClockRecord.DriftPpb(record)))
        .ToDictionary(fits => fits.Key, fits => new ClockTrack(fits));

    /// <summary>The date, or null if the wearable was never told it.</summary>
    public static ClockTrack? Date(SessionLog log)
    {
        Fit[] fits =
        [
            .. from record in log.Records
               where WallClockRecord.Is(record)
               let aheadUs = WallClockRecord.UnixUs(record) - record.TimeUs
               select new Fit(record.TimeUs, aheadUs, WallClockRecord.DriftPpb(record)),
        ];
        return fits.Length == 0 ? null : new(fits);
    }

    public long SharedUs(long sessionUs)
    {
        int found = Array.BinarySearch(_timesUs, sessionUs + HindsightUs);
        Fit fit = _fits[Math.Min(found < 0 ? ~found : found, _fits.Length - 1)];
        return sessionUs + fit.AheadUs + (long)((sessionUs - fit.TimeUs) * 1e-9 * fit.DriftPpb);
    }

    public long SessionUs(long sharedUs)
    {
        long nearlyUs = sharedUs - _fits[^1].AheadUs;
        return nearlyUs - (SharedUs(nearlyUs) - sharedUs);
    }

    private readonly record struct Fit(long TimeUs, long AheadUs, int DriftPpb);
}
