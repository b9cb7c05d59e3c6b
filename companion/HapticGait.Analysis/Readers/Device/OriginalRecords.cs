using System.Buffers.Binary;
using HapticGait.Analysis.Recordings;
using HapticGait.Core.Protocol;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Device;

/// <summary>
/// Makes samples of the original device's sound records as they arrive. A buffer that was not filled ends in older
/// records, so those whose time does not advance are left out.
/// </summary>
internal sealed class OriginalRecords
{
    private readonly LegacyFilter _filter;
    private long _latestMs = long.MinValue;

    public OriginalRecords(Action<Sample> onSample) => (OnSample, _filter) = (onSample, new(Accept));

    public Action<Sample>? OnSample { get; set; }

    public int Arrived { get; private set; }

    public int Taken { get; private set; }

    public void Take(byte[] packet)
    {
        Arrived++;
        if (packet.Length == Legacy.RecordBytes)
        {
            _filter.Take(LegacyRecord.Of(BinaryPrimitives.ReadUInt64BigEndian(packet), Arrived));
        }
    }

    private void Accept(LegacyRecord record, long timeMs)
    {
        if (timeMs > _latestMs)
        {
            _latestMs = timeMs;
            Taken++;
            OnSample?.Invoke(new() { TimeUs = timeMs * 1000, GyroZDps = record.RateDps });
        }
    }
}
