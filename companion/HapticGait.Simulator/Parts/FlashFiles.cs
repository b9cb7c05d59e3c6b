using System.Runtime.InteropServices;

namespace HapticGait.Simulator.Parts;

/// <summary>
/// The bytes of a virtual flash's files, in chunks. A list that doubles would take up to three times a file's size, and
/// a browser never gives such memory back.
/// </summary>
internal sealed class FlashFiles
{
    private readonly Dictionary<string, List<List<byte>>> _chunked = [];
    private Dictionary<string, List<byte>>? _joined;
    private int _chunkBytes = 4096;

    /// <summary>Its caller may keep it and change it, so from then on each file is one chunk, which it holds.</summary>
    public Dictionary<string, List<byte>> Joined
    {
        get
        {
            _joined ??= _chunked.Keys.ToDictionary(name => name, name => BytesOf(name).ToList());
            _chunkBytes = int.MaxValue;
            _chunked.Clear();
            return _joined;
        }
    }

    public ICollection<string> Names => _joined is null ? _chunked.Keys : _joined.Keys;

    public int SizeOf(string name) =>
        ChunksOf(name) is [.., var last] chunks ? ((chunks.Count - 1) * _chunkBytes) + last.Count : 0;

    /// <summary>None if there is no such file.</summary>
    public IEnumerable<byte> BytesOf(string name) => ChunksOf(name)?.SelectMany(chunk => chunk) ?? [];

    public void Read(string name, int offset, Span<byte> into)
    {
        List<List<byte>> chunks = ChunksOf(name) ?? throw new KeyNotFoundException($"The flash has no file {name}.");
        while (!into.IsEmpty)
        {
            (int chunk, int at) = Math.DivRem(offset, _chunkBytes);
            int count = Math.Min(into.Length, _chunkBytes - at);
            CollectionsMarshal.AsSpan(chunks[chunk]).Slice(at, count).CopyTo(into);
            into = into[count..];
            offset += count;
        }
    }

    public void Append(string name, ReadOnlySpan<byte> bytes)
    {
        _ = _joined?.TryAdd(name, []) ?? _chunked.TryAdd(name, [new(_chunkBytes)]);
        for (List<List<byte>> chunks = ChunksOf(name)!; !bytes.IsEmpty;)
        {
            if (chunks[^1].Count == _chunkBytes)
            {
                chunks.Add(new(_chunkBytes));
            }

            int count = Math.Min(bytes.Length, _chunkBytes - chunks[^1].Count);
            chunks[^1].AddRange(bytes[..count]);
            bytes = bytes[count..];
        }
    }

    public bool Remove(string name) => _joined?.Remove(name) ?? _chunked.Remove(name);

    private List<List<byte>>? ChunksOf(string name) =>
        _joined?.GetValueOrDefault(name) is List<byte> whole ? [whole] : _chunked.GetValueOrDefault(name);
}
