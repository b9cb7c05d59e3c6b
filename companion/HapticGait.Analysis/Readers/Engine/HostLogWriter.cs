using HapticGait.Core.Feedback;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Logs;

/// <summary>
/// Writes a host's log as a row of sealed blocks. All the blocks so far, joined in order, are a valid log at any time.
/// </summary>
internal sealed class HostLogWriter : IDisposable
{
    /// <summary>A crash takes at most this much of the session.</summary>
    private const int SealEveryUs = 4_000_000;

    /// <summary>Raw samples stop here, which leaves the journal many hours within a log's largest size.</summary>
    private const int MostBytesWithRaw = 13 << 20;

    private readonly LogHeader _header;
    private readonly SourceMark _mark;
    private readonly Action<byte[]> _onBlock;
    private readonly JournalWriter _journal;
    private readonly Queue<ReaderNote> _notes = [];
    private readonly UnitBlock _raw = new();
    private readonly LogRecord _rawFull = new();
    private long _bytes, _sealedUs, _lastUs, _flowingUs;
    private int _periods = -1;
    private bool _keepsRaw = true;

    public HostLogWriter(LogHeader header, SourceMark mark, Action<byte[]> onBlock)
    {
        (_header, _mark, _onBlock) = (header, mark, onBlock);
        _journal = new(BlockChecksum.Of, (bytes, count) => Emit(bytes[..count]));
    }

    public void Write(LogRecord record) => _journal.Write(record);

    /// <summary>It is written with the next blocks.</summary>
    public void Write(ReaderNote note) => _notes.Enqueue(note);

    public void Write(in RawEntry entry)
    {
        if (entry.Input is null)
        {
            Count(entry.TimeUs);
        }

        if (!_keepsRaw)
        {
            return;
        }

        if (entry.Input is Input input)
        {
            _raw.Write(input);
        }
        else
        {
            _raw.Write(entry.Sample);
        }
    }

    /// <summary>Call it once the core has taken an entry, so that both kinds of block end at the same sample.</summary>
    public void SealIfDue()
    {
        if (_raw.IsFull || _lastUs - _sealedUs >= SealEveryUs)
        {
            Seal();
        }
    }

    public void Seal()
    {
        _sealedUs = _lastUs;
        if (!_raw.IsEmpty)
        {
            Emit(_raw.Seal());
        }

        if (_keepsRaw && _bytes > MostBytesWithRaw)
        {
            _keepsRaw = false;
            _journal.Write(FaultRecord.WriteBoards(_rawFull, Fault.RawFull, _lastUs, 0));
        }

        _journal.Flush();
        while (_notes.TryDequeue(out ReaderNote? note))
        {
            Emit(note.ToBlock());
        }
    }

    public void Dispose() => _raw.Dispose();

    private void Count(long timeUs)
    {
        if (_bytes == 0 && timeUs - _lastUs <= Sampling.LongestGapUs)
        {
            _flowingUs += ++_periods > 0 ? timeUs - _lastUs : 0;
        }

        _lastUs = timeUs;
    }

    /// <summary>The header waits for the first block, since by then the samples have shown their rate.</summary>
    private void Emit(byte[] block)
    {
        if (_bytes == 0)
        {
            double rateHz = _flowingUs == 0 ? 0 : Math.Round(1e6 * _periods / _flowingUs);
            _header.RateHz = (int)Math.Min(rateHz, ushort.MaxValue);
            block = [.. _header.ToBlock(BlockChecksum.Of), .. _mark.ToBlock(), .. block];
        }

        _bytes += block.Length;
        _onBlock(block);
    }
}
