using HapticGait.Core.Logging;

namespace HapticGait.Analysis.Logs;

/// <summary>Seals the blocks that only a host writes, which stand alone and have no number.</summary>
internal static class HostBlock
{
    public static byte[] Of(BlockKind kind, byte[] payload)
    {
        byte[] block = new byte[payload.Length + Block.Overhead];
        payload.CopyTo(block, Block.PayloadAt);
        Block.Seal(block, Block.PayloadAt + payload.Length, kind, 0, BlockChecksum.Of);
        return block;
    }
}
