using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;

namespace HapticGait.Studio.Platform;

/// <summary>
/// What is to be added to the charts of <c>js/charts.js</c>. It crosses over as floats, which costs no JSON.
/// </summary>
public sealed class Plot
{
    private readonly List<float> _rows = [];

    private enum Row
    {
        Signal,
        HeelStrike,
        ToeOff,
        Cue,
        Mark,
        Stride,
        NoStrides,
    }

    /// <summary>Each leg has a trace of its own, numbered from 0.</summary>
    public void AddSignal(long timeUs, float swingRateDps, int trace = 0) =>
        Add(Row.Signal, timeUs, swingRateDps, trace);

    public void Add(SessionEvent found)
    {
        if (found.Kind is GaitEventKind.HeelStrike or GaitEventKind.ToeOff)
        {
            Add(found.Kind == GaitEventKind.HeelStrike ? Row.HeelStrike : Row.ToeOff, found.TimeUs, 0, 0);
        }
    }

    public void Add(SessionCue cue, int trace = 0) =>
        Add(Row.Cue, cue.OnUs, cue.OffUs / 1e6f, (int)cue.Output + (8 * trace));

    public void Add(SessionMark mark) => Add(Row.Mark, mark.TimeUs, 0, 0);

    public void AddStride(long timeUs, double value) => Add(Row.Stride, timeUs, (float)value, 0);

    public void ClearStrides() => Add(Row.NoStrides, 0, 0, 0);

    /// <summary>Gives what was added since the last call.</summary>
    public byte[] Take()
    {
        byte[] bytes = new byte[_rows.Count * sizeof(float)];
        Buffer.BlockCopy(_rows.ToArray(), 0, bytes, 0, bytes.Length);
        _rows.Clear();
        return bytes;
    }

    private void Add(Row row, long timeUs, float first, float second) =>
        _rows.AddRange((int)row, timeUs / 1e6f, first, second);
}
