using System.Security.Cryptography;

namespace HapticGait.Analysis.Device;

/// <summary>A clock that starts at 0, and the random token by which the two legs' logs name it.</summary>
internal sealed class SharedClock(TimeProvider time)
{
    /// <summary>Well over the date's resolution in a browser, and under a phone's shortest sleep.</summary>
    private static readonly TimeSpan LeastPause = TimeSpan.FromMilliseconds(30);

    private readonly long _start = time.GetTimestamp();
    private (long Stamp, DateTimeOffset Date)? _compared;
    private bool _hasPaused;

    public int Token { get; } = RandomNumberGenerator.GetInt32(int.MaxValue);

    public Lock Gate { get; } = new();

    public long NowUs => time.GetElapsedTime(_start).Ticks / TimeSpan.TicksPerMicrosecond;

    /// <summary>
    /// Whether it has ever fallen behind the date, as it does while a phone or a laptop sleeps. A leg would take that
    /// step for drift, so the clock is then of no more use.
    /// </summary>
    public bool HasPaused()
    {
        lock (Gate)
        {
            // The stamps lie outside both dates, so a thread that is held up between the readings shows no pause.
            (long before, DateTimeOffset date) = (time.GetTimestamp(), time.GetUtcNow());
            _hasPaused |= _compared is var (stamp, then) && date - then > time.GetElapsedTime(stamp) + LeastPause;
            _compared = (before, date);
            return _hasPaused;
        }
    }
}
