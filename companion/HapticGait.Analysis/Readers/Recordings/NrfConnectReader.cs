using HapticGait.Analysis.Recordings.Tables;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Recordings;

/// <summary>
/// Reads a macro or a log that the nRF Connect app saved from the legacy service. The sagittal rate becomes the z
/// channel, and times are the device's own.
/// </summary>
internal sealed class NrfConnectReader(RecordingFile file) : ISampleReader
{
    public string Format => file.Kind == FileKind.Xml ? "nRF Connect export" : "nRF Connect log";

    public Channels Channels => Channels.GyroZ;

    public bool IsSynthetic => false;

    public IEnumerable<Sample> Read(Omissions omissions, Action<double>? progress)
    {
        RecordingFile.RequireFitsInMemory(file.Name, file.Length, "Nothing that nRF Connect saves is that large.");
        List<LegacyRecord> records = file.Kind == FileKind.Xml
            ? NrfConnectMacro.Read(file, omissions)
            : NrfConnectLog.Read(file, omissions);
        progress?.Invoke(1);

        List<Tables.Reading> sound = [];
        LegacyFilter filter = new(
            (record, timeMs) => sound.Add(new(timeMs / 1e3, record.Line, new(0, 0, record.RateDps), default, 0)),
            record => omissions.Drop("as corrupt", record.Line));
        records.ForEach(filter.Take);
        filter.DropHeld();

        double[] stepsS = [.. sound.Zip(sound.Skip(1), (a, b) => b.Time - a.Time).Where(step => step > 0).Order()];
        double stepS = stepsS.ElementAtOrDefault(stepsS.Length / 2);
        Timed[] timed = [.. RowOrder.Restore(sound, stepS, omissions)
            .Select(one => new Timed((long)Math.Round(one.Time * 1e3), one.Gyro.Z, one.Line))];
        TimeOrder order = new(file.Name, omissions);
        return WithReplaysMerged(timed, omissions)
            .Where(one => order.Advances(one.TimeMs * 1000, one.Line))
            .Select(one => new Sample { TimeUs = one.TimeMs * 1000, GyroZDps = one.RateDps });
    }

    /// <summary>
    /// A walk that was streamed and then replayed is in the file twice, and each copy may have what the other lost.
    /// Where the times overlap and the rates do not agree, there are two walks, and the order is left to be refused.
    /// </summary>
    private static IEnumerable<Timed> WithReplaysMerged(Timed[] records, Omissions omissions)
    {
        int goesBack = records.Zip(records.Skip(1)).TakeWhile(pair => pair.Second.TimeMs >= pair.First.TimeMs).Count();
        Timed[] later = [.. records.Skip(goesBack + 1)];
        ILookup<long, float> earlier = records.Take(goesBack + 1).ToLookup(one => one.TimeMs, one => one.RateDps);
        Timed[] overlapping = [.. later.Where(one => earlier.Contains(one.TimeMs))];
        if (overlapping.Length == 0 || !overlapping.All(one => earlier[one.TimeMs].Contains(one.RateDps)))
        {
            return records;
        }

        omissions.Note("a replay of the same walk was merged in");
        return records.DistinctBy(one => one.TimeMs).OrderBy(one => one.TimeMs);
    }

    private readonly record struct Timed(long TimeMs, float RateDps, int Line);
}
