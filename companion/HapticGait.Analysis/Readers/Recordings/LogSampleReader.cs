using HapticGait.Analysis.Logs;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Recordings;

/// <summary>A wearable's log as a recording: its raw samples, as the core got them.</summary>
internal sealed class LogSampleReader : ISampleReader
{
    private const Channels Motion = Channels.Gyro | Channels.Acc;

    private Channels? _channels;

    public LogSampleReader(RecordingFile file)
    {
        using Stream content = file.Open();
        Log = SessionLog.Load(file.Name, content);
    }

    public SessionLog Log { get; }

    public string Format => Log.HostSource is { } source ? $"a log of {source.Name}" : "a wearable's log";

    public bool IsSynthetic => Log.Header.IsSynthetic;

    public Channels Channels => _channels ??= Log.HostSource is null
        ? Motion | Sensed(Log, Log.Header.HasHeel ? Channels.HeelForce : Channels.None)
        : Sensed(Log, Motion | Channels.HeelForce);

    /// <summary>A wearable has both sensors. A host's source may lack either.</summary>
    public static Channels MotionIn(SessionLog log) => log.HostSource is null ? Motion : Sensed(log, Motion);

    public IEnumerable<Sample> Read(Omissions omissions, Action<double>? progress)
    {
        if (Log.DamagedBytes > 0)
        {
            omissions.Note(Invariant($"passed over {Log.DamagedBytes:N0} damaged bytes"));
        }

        // A log has no lines, so a message counts its samples.
        TimeOrder order = new(Log.Name, omissions);
        return Log.Samples().Any()
            ? Log.Samples().Where((sample, index) => order.Advances(sample.TimeUs, index + 1))
            : throw new InputException($"{Log.Name}: it holds only events and cues, and no raw samples.");
    }

    /// <summary>The wanted channels that ever read other than 0. The pass ends once all of them have.</summary>
    private static Channels Sensed(SessionLog log, Channels wanted)
    {
        Channels found = Channels.None;
        foreach (Sample one in log.Samples().TakeWhile(_ => !found.HasFlag(wanted)))
        {
            found |= (one.GyroXDps, one.GyroYDps, one.GyroZDps) != (0, 0, 0) ? Channels.Gyro : Channels.None;
            found |= (one.AccXG, one.AccYG, one.AccZG) != (0, 0, 0) ? Channels.Acc : Channels.None;
            found |= one.HeelForceN != 0 ? Channels.HeelForce : Channels.None;
        }

        return found & wanted;
    }
}
