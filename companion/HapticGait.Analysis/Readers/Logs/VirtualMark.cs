using System.Text;
using HapticGait.Core.Logging;

namespace HapticGait.Analysis.Logs;

/// <summary>
/// A block after a log's header which says that the virtual board made the log, and describes the
/// <see cref="ReplayedRecording"/>. The firmware cannot know that it is virtual, so the program that ran it adds this.
/// </summary>
internal static class VirtualMark
{
    public const BlockKind Kind = (BlockKind)'V';

    private const int MostBytes = 16_000;

    public static byte[] AddTo(byte[] log, string recording)
    {
        int headerBytes = Block.SizeAt(log, 0, SessionLog.Crc);
        if (headerBytes == 0)
        {
            return log;
        }

        byte[] block = HostBlock.Of(Kind, [.. Encoding.UTF8.GetBytes(recording).Take(MostBytes)]);
        return [.. log.AsSpan(0, headerBytes), .. block, .. log.AsSpan(headerBytes)];
    }

    /// <summary>The text in a sound block of this kind.</summary>
    public static string Read(byte[] log, int at) =>
        Encoding.UTF8.GetString(log, at + Block.PayloadAt, LittleEndian.Get16(log, at + Block.LengthAt));
}
