using System.Text;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Logs;

/// <summary>
/// A block after a log's header which says that a host made the log, and from which source. It also holds the axis and
/// placement that ran, since an option may have replaced the profile's.
/// </summary>
internal sealed record SourceMark(SampleSource Source, Axis Axis, Placement Placement)
{
    public const BlockKind Kind = (BlockKind)'S';

    private const int LongestName = 200;
    private const int NameAt = 4;
    private const byte PlaysCuesFlag = 1;

    /// <summary>Reads a sound block of this kind; null if it does not follow the format.</summary>
    public static SourceMark? Read(byte[] log, int at)
    {
        ReadOnlySpan<byte> payload = log.AsSpan(at + Block.PayloadAt, LittleEndian.Get16(log, at + Block.LengthAt));
        if (payload.Length < NameAt || !Enum.IsDefined((Axis)payload[2]) || !Enum.IsDefined((Placement)payload[3]))
        {
            return null;
        }

        SampleSource source = new((SourceKind)payload[0], Encoding.UTF8.GetString(payload[NameAt..]))
        {
            PlaysCues = (payload[1] & PlaysCuesFlag) != 0,
            AbsentAxes = (SignalFlaws)(payload[1] >> 1) & SignalFlaws.Flat,
        };
        return new(source, (Axis)payload[2], (Placement)payload[3]);
    }

    public byte[] ToBlock()
    {
        int flags = (Source.PlaysCues ? PlaysCuesFlag : 0) | ((int)Source.AbsentAxes << 1);
        byte[] payload =
        [
            (byte)Source.Kind, (byte)flags, (byte)Axis, (byte)Placement,
            .. Encoding.UTF8.GetBytes(Source.Name[..Math.Min(Source.Name.Length, LongestName)]),
        ];
        return HostBlock.Of(Kind, payload);
    }
}
