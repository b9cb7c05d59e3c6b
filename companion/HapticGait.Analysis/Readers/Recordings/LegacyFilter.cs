namespace HapticGait.Analysis.Recordings;

/// <summary>
/// Tells the legacy service's sound records from its corrupt ones, in a file or as they arrive. They carry no checksum,
/// and when its gyro has nothing new the sketch sends the last record with its bytes reversed. So a record is sound
/// only if its time is near the last sound one's, or the next closely follows it. Time may still repeat or go back.
/// </summary>
/// <param name="onSound">Is given each sound record, and its time carried on across the counter's wrap.</param>
/// <param name="onCorrupt">Is given each other one.</param>
internal sealed class LegacyFilter(Action<LegacyRecord, long> onSound, Action<LegacyRecord>? onCorrupt = null)
{
    private const int LongestStepMs = 1000;

    private LegacyRecord? _last, _held;
    private long _timeMs;

    public void Take(LegacyRecord record)
    {
        if (StepMs(_last, record) is >= -LongestStepMs and <= LongestStepMs)
        {
            DropHeld();
            Accept(record);
        }
        else if (_held is LegacyRecord held && StepMs(held, record) is > 0 and <= LongestStepMs)
        {
            _held = null;
            Accept(held);
            Accept(record);
        }
        else
        {
            DropHeld();
            _held = record;
        }
    }

    /// <summary>Gives up on a record that waits for the next to confirm it.</summary>
    public void DropHeld()
    {
        if (_held is LegacyRecord held)
        {
            _held = null;
            onCorrupt?.Invoke(held);
        }
    }

    /// <summary>A signed difference carries the time across the counter's wrap.</summary>
    private static int? StepMs(LegacyRecord? from, LegacyRecord to) => (int?)(to.TimeMs - from?.TimeMs);

    private void Accept(LegacyRecord record)
    {
        _timeMs += StepMs(_last, record) ?? (long)record.TimeMs;
        _last = record;
        onSound(record, _timeMs);
    }
}
