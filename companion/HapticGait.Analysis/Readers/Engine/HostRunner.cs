using System.Text;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Core;
using HapticGait.Core.Feedback;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Runs the core live on a phone or computer: stamped samples go in, and levels, records and the log's blocks come out
/// as they happen. It decides exactly as a simulation of the same samples does, and keeps nothing that grows. It has no
/// clock, so its caller watches for a <see cref="Stall"/>. Call it from one thread at a time.
/// </summary>
/// <remarks>Every time that comes out is the session's: a sample's stamp less <see cref="OriginUs"/>.</remarks>
internal sealed class HostRunner : IDisposable
{
    /// <summary>A journal counts milliseconds in 31 bits, which is 24 days.</summary>
    public const long LongestUs = 20L * 24 * 3600 * 1_000_000;

    private readonly Pipeline _pipeline;
    private readonly Journal _journal;
    private readonly LogHeader _header;
    private readonly SourceMark _mark;
    private HostLogWriter? _log;
    private bool _isStalled, _isMuted;

    /// <param name="profile">Its leg, axis and placement go in the log, even where they are not the file's.</param>
    /// <param name="source">What the log names as its source.</param>
    /// <param name="listener">Hears all that the core decides, with times that no record has rounded.</param>
    public HostRunner(ProfileFile profile, SampleSource source, IEngineListener? listener = null)
    {
        if (profile.Profile.Unreadable is string reason)
        {
            throw new InputException($"This version cannot run the profile \"{profile.Profile.Name}\": {reason}");
        }

        _header = new()
        {
            Leg = profile.Profile.Gait.Leg,
            HasHeel = profile.Profile.HeelSensor,
            Profile = Encoding.UTF8.GetBytes(profile.Json),
        };
        _mark = new(source, profile.Profile.Gait.Axis, profile.Profile.Gait.Placement);
        _journal = new HostJournal(this);
        _pipeline = new(profile.Profile, listener is null ? _journal : new ListenerPair(_journal, listener));
    }

    /// <summary>
    /// An output, its new intensity in percent (0 is off) and the time. Drive outputs from this alone. It tells the
    /// cues of a blinded block too.
    /// </summary>
    public Action<Output, int, long>? OnLevel { get; init; }

    /// <summary>Each record of the journal, as a wearable's live feed gives them. The object is reused.</summary>
    public Action<LogRecord>? OnRecord { get; init; }

    /// <summary>
    /// The log's next bytes, every 4 s and at a stall or the end; all so far, joined, are a valid log. Without this no
    /// log is made.
    /// </summary>
    public Action<byte[]>? OnLogBytes { get; init; }

    /// <summary>Tells the date, which the log takes at the first sample.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>The log's session number. With <see cref="OriginUs"/>, it tells one log from another.</summary>
    public int SessionId { get => _header.SessionId; init => _header.SessionId = value; }

    /// <summary>Whether a synthetic walker makes the samples. Set it before the first.</summary>
    public bool IsSynthetic { get => _header.IsSynthetic; set => _header.IsSynthetic = value; }

    /// <summary>The first sample's stamp, rounded down to a millisecond: the session's time 0.</summary>
    public long OriginUs => _header.StartUs;

    /// <summary>The last sample's time.</summary>
    public long NowUs => _pipeline.Sample.TimeUs;

    public long SampleCount { get; private set; }

    public bool IsFinished { get; private set; }

    /// <summary>The signal that the detector saw in the last sample, for display.</summary>
    public float SwingRateDps => _pipeline.Engine.SwingRateDps;

    private HostLogWriter? Log => _log ??= OnLogBytes is null ? null : new(_header, _mark, OnLogBytes);

    /// <summary>What <see cref="OriginUs"/> becomes with a first sample of this stamp.</summary>
    public static long OriginOf(long stampUs) => stampUs - (((stampUs % 1000) + 1000) % 1000);

    /// <summary>
    /// Takes a sample, stamped on any clock. False if it was passed over: it is no later than the last, or lies weeks
    /// ahead, or the session is finished.
    /// </summary>
    public bool Process(Sample sample)
    {
        if (SampleCount == 0)
        {
            _header.StartUs = OriginOf(sample.TimeUs);
            _header.StartUnixUs = (Time.GetUtcNow() - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;
        }

        sample.TimeUs -= OriginUs;
        if (IsFinished || (SampleCount > 0 && sample.TimeUs <= NowUs) || sample.TimeUs > LongestUs)
        {
            return false;
        }

        if (_isStalled)
        {
            _isStalled = false;
            Apply(new(InputKind.Mute, _isMuted ? 1 : 0));
        }

        SampleCount++;
        Feed(new(Sample: sample));
        return true;
    }

    /// <summary>
    /// Applies and logs anything but a sample: a mark, easier or harder, a perception threshold, an output's delay.
    /// </summary>
    public void Apply(Input input)
    {
        if (input is { Kind: InputKind.Mute, Values: [int mutes] })
        {
            _isMuted = mutes != 0;
        }

        Feed(new(input));
    }

    /// <summary>Keeps in the log what was found in the source, for its reports to say.</summary>
    public void Note(ReaderNote note) => Log?.Write(note);

    /// <summary>A press of the mark button, at the last sample.</summary>
    public void Mark() => Apply(new(InputKind.Mark, (int)MarkSource.Button, (int)(NowUs / 1000)));

    /// <summary>
    /// Says that no sample has come for <see cref="SafetyLimits.LongestSilenceUs"/>. Every output goes off until the
    /// next sample. The walk itself ends only if that sample's stamp shows a gap, since samples may be merely late.
    /// </summary>
    public void Stall()
    {
        if (!_isStalled && SampleCount > 0)
        {
            _isStalled = true;
            Feed(new(new Input(InputKind.Mute, 1)));
            Log?.Seal();
        }
    }

    /// <summary>Ends the session: every output goes off, and the log is closed. A second call does nothing.</summary>
    public void Finish()
    {
        try
        {
            Feed(new(new Input(InputKind.Finish)));
        }
        finally
        {
            IsFinished = true;
            Log?.Seal();
        }
    }

    public void Dispose() => _log?.Dispose();

    private void Feed(in RawEntry entry)
    {
        if (!IsFinished)
        {
            Log?.Write(entry);
            entry.Feed(_pipeline, _journal);
            Log?.SealIfDue();
        }
    }

    private void Keep(LogRecord record)
    {
        // A host cannot tell when its output really switched, so a cue claims no such delay.
        record.Count = record.Type == RecordType.Cue ? CueRecord.FirstDelayField : record.Count;
        Log?.Write(record);
        OnRecord?.Invoke(record);
    }

    private sealed class HostJournal(HostRunner runner) : Journal(runner.Keep)
    {
        protected override int Switch(Output output, int intensityPct, long timeUs)
        {
            runner.OnLevel?.Invoke(output, intensityPct, timeUs);
            return 0;
        }
    }
}
