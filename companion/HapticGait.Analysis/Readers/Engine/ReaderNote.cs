using System.Text;
using HapticGait.Core.Logging;

namespace HapticGait.Analysis.Logs;

/// <summary>A block of a host's log with what was found in the source before its samples reached the core.</summary>
/// <param name="Text">Clauses on all that was mended so far, or a warning of what spoils every path.</param>
/// <param name="IsWarning">Which of the two.</param>
internal sealed record ReaderNote(string Text, bool IsWarning)
{
    public const BlockKind Kind = (BlockKind)'N';

    private const int LongestText = 600;

    /// <summary>Reads a sound block of this kind; null if it is empty.</summary>
    public static ReaderNote? Read(byte[] log, int at) =>
        log.AsSpan(at + Block.PayloadAt, LittleEndian.Get16(log, at + Block.LengthAt)) is [byte kind, .. var text]
            ? new(Encoding.UTF8.GetString(text), kind != 0)
            : null;

    public byte[] ToBlock() => HostBlock.Of(
        Kind, [(byte)(IsWarning ? 1 : 0), .. Encoding.UTF8.GetBytes(Text[..Math.Min(Text.Length, LongestText)])]);
}
