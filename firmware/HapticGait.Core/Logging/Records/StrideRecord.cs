using HapticGait.Core.Gait;

namespace HapticGait.Core.Logging;

/// <summary>Writes and reads a record of <see cref="RecordType.Stride"/>.</summary>
internal static class StrideRecord
{
    private const int MarksField = 0, LagField = 1, DurationField = 2, StanceField = 3, FirstMeasureField = 4;

    /// <summary>The flaws lie above the marks in one field, so a sound stride takes no more room for them.</summary>
    private const int MarkBits = 8;

    public static bool Is(LogRecord record) =>
        record.Type == RecordType.Stride && record.Count >= FirstMeasureField && DurationMs(record) > 0;

    public static SignalFlaws Flaws(LogRecord record) => (SignalFlaws)(record.Fields[MarksField] >> MarkBits);

    public static LogRecord Write(LogRecord record, Stride stride)
    {
        record.Begin(RecordType.Stride, stride.RaisedUs)
            .Add((int)stride.Marks | ((int)stride.Flaws << MarkBits))
            .AddSpan(stride.RaisedUs - stride.StartUs - stride.DurationUs)
            .AddSpan(stride.DurationUs)
            .AddSpan(stride.StanceUs);
        return MeasureFields.Write(
            record, stride.IsOfShank ? MeasureTable.StoredOfShanks : MeasureTable.StoredOfStrides, stride.Values);
    }

    /// <summary>Fills in what was stored, from which <see cref="StrideTally.Complete"/> derives the rest.</summary>
    public static Stride Read(LogRecord record, Stride stride)
    {
        int[] fields = record.Fields;
        stride.Marks = (StrideMarks)(fields[MarksField] & ((1 << MarkBits) - 1));
        stride.Flaws = Flaws(record);
        stride.RaisedUs = record.TimeUs;
        stride.DurationUs = fields[DurationField] * 1000;
        stride.StanceUs = fields[StanceField] * 1000;
        stride.StartUs = stride.RaisedUs - (fields[LagField] * 1000L) - stride.DurationUs;
        MeasureFields.Read(record, FirstMeasureField, MeasureTable.StoredOfStrides, stride.Values);
        return stride;
    }

    public static int DurationMs(LogRecord record) => record.Fields[DurationField];

    /// <summary>One measure as it is stored, or <see cref="StoredNumber.None"/>.</summary>
    public static int Stored(LogRecord record, Measure measure)
    {
        MeasureInfo[] rows = MeasureTable.StoredOfStrides;
        for (int i = 0; i < rows.Length && FirstMeasureField + i < record.Count; i++)
        {
            if (rows[i].Index == (int)measure)
            {
                return record.Fields[FirstMeasureField + i];
            }
        }

        return StoredNumber.None;
    }
}
