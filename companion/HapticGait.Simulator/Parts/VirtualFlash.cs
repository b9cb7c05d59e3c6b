using System.Runtime.InteropServices;
using HapticGait.Board.Storage;

namespace HapticGait.Simulator.Parts;

/// <summary>
/// The image's 3 MB file system. Like littlefs it copies a file's last block to append to it, so every write erases,
/// and stalls the interpreter. Upstream opens every file for writing, so closing one that was only read writes too.
/// </summary>
public sealed class VirtualFlash(VirtualClock clock) : IFlash
{
    private const int BlockBytes = 4088;

    /// <summary>The folder's blocks, and the spare that copying needs.</summary>
    private const int OwnBlocks = 8;

    /// <summary>A file this small lives in the folder's block.</summary>
    private const int InlineBytes = 128;

    private const int ProgramUsPerByte = 3, OpenUs = 2_000;

    /// <summary>Every so many writes the folder's block is full, and is erased too.</summary>
    private const int WritesPerCompaction = 40;

    /// <summary>Users of littlefs on an ESP32 have seen one write take this long. How often is assumed.</summary>
    private const int LongStallUs = 1_100_000;

    private int _writes;
    private bool _stallsNext;
    private long _bytesUntilCut = long.MaxValue;
    private bool _cutKeepsPart;

    /// <summary>Every file's bytes. Keep them to keep the board, or change them to corrupt it.</summary>
    public Dictionary<string, List<byte>> Files { get; } = [];

    /// <summary>Lower it for a flash that fills before the firmware expects it to.</summary>
    public int Blocks { get; set; } = 768;

    public long BytesWritten { get; private set; }

    internal int EraseUs { get; set; } = 50_000;

    /// <summary>One write in so many stalls for over a second: about one in two hours of a session.</summary>
    internal int WritesPerLongStall { get; set; } = 5_000;

    /// <summary>How often a file was opened only to be read.</summary>
    internal int Reads { get; private set; }

    /// <summary>Power has gone, so nothing changes any more.</summary>
    internal bool IsCut { get; private set; }

    /// <summary>
    /// Power goes once this many more bytes are written. littlefs then drops the unclosed write; with
    /// <paramref name="keepsPart"/> the bytes so far stay, as on a less careful file system.
    /// </summary>
    public void CutPowerAfter(long bytes, bool keepsPart = false) =>
        (_bytesUntilCut, _cutKeepsPart) = (bytes, keepsPart);

    public string[] List() => [.. Files.Keys];

    public int Length(string name)
    {
        if (Files.ContainsKey(name))
        {
            Reads++;
            Commit();
        }

        return SizeOf(name);
    }

    public void Read(string name, int offset, byte[] buffer, int at, int count)
    {
        Reads++;
        Commit();
        clock.Spend(count / 4);
        CollectionsMarshal.AsSpan(Files[name]).Slice(offset, count).CopyTo(buffer.AsSpan(at));
    }

    public void Append(string name, byte[] bytes, int count)
    {
        if (IsCut)
        {
            return;
        }

        int length = SizeOf(name);
        int copied = (length % BlockBytes) + count;
        int erases = length + count > InlineBytes ? BlocksFor(copied) : 0;
        Commit();
        clock.Spend((erases * EraseUs) + (copied * ProgramUsPerByte));
        int used = OwnBlocks + Files.Values.Sum(file => file.Count > InlineBytes ? BlocksFor(file.Count) : 0);
        if (length + count > InlineBytes && used + BlocksFor(length + count) - BlocksFor(length) > Blocks)
        {
            throw new IOException("The flash is full.");
        }

        IsCut = count > _bytesUntilCut;
        int keptIfCut = _cutKeepsPart ? (int)_bytesUntilCut : 0;
        int kept = IsCut ? keptIfCut : count;
        (CollectionsMarshal.GetValueRefOrAddDefault(Files, name, out _) ??= []).AddRange(bytes.AsSpan(0, kept));
        _bytesUntilCut -= count;
        BytesWritten += kept;
    }

    public void Delete(string name)
    {
        if (!IsCut && Files.Remove(name))
        {
            Commit();
        }
    }

    internal void StallNextWrite() => _stallsNext = true;

    internal void Restore() => (IsCut, _bytesUntilCut) = (false, long.MaxValue);

    private static int BlocksFor(int bytes) => (bytes + BlockBytes - 1) / BlockBytes;

    private int SizeOf(string name) => Files.GetValueOrDefault(name)?.Count ?? 0;

    /// <summary>Opens and closes a file, which writes its time to the folder.</summary>
    private void Commit()
    {
        bool stalls = ++_writes % WritesPerLongStall == 0 || _stallsNext;
        _stallsNext = false;
        clock.Spend(OpenUs + (_writes % WritesPerCompaction == 0 ? EraseUs : 0) + (stalls ? LongStallUs : 0));
    }
}
