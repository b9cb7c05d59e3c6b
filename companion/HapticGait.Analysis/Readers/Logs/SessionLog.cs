using System.Text;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Logs;

/// <summary>
/// A session as the wearable logged it: a .hglog file, its journal alone, or the start of either. A damaged block is
/// passed over and reported. What cannot be read at all raises an <see cref="InputException"/>.
/// </summary>
public sealed class SessionLog
{
    public const string Extension = ".hglog";

    internal const string RunAnew = "its raw samples run anew, so these are not the cues that were given";

    /// <summary>Twice the largest file system of any image.</summary>
    internal const int MostBytes = 16 << 20;

    private readonly byte[] _bytes;
    private readonly List<int> _rawBlocks = [];
    private readonly List<LogRecord> _records = [];
    private readonly HashSet<int> _gapsBefore = [];
    private readonly List<ReaderNote> _readerNotes = [];
    private LogHeader? _header;
    private SourceMark? _mark;
    private string? _replayed;
    private int _nextJournalBlock;
    private readonly int _firstDamagedByte;

    private SessionLog(string name, byte[] bytes)
    {
        (Name, _bytes) = (name, bytes);
        for (int at = 0; at < bytes.Length;)
        {
            int size = Block.SizeAt(bytes, at, Crc);
            if (size == 0 || !Take(at))
            {
                _firstDamagedByte = DamagedBytes == 0 ? at : _firstDamagedByte;
                DamagedBytes += Math.Max(size, 1);
            }

            at += Math.Max(size, 1);
        }

        Header = _header ?? throw new InputException(_records.Count + _rawBlocks.Count == 0
            ? $"{name}: this is not a wearable's log, or nothing of it is left. Download the session again."
            : $"{name}: the log's header is damaged or missing. Download the session again.");
        try
        {
            Profile = ProfileFile.ParseLogged(Encoding.UTF8.GetString(Header.Profile), $"{name}, its profile")
                .With(gait => gait.Leg = Header.Leg)
                .With(_mark?.Axis, _mark?.Placement);
        }
        catch (ProfileException error)
        {
            throw new InputException(error.Message, error);
        }
    }

    public string Name { get; }

    public LogHeader Header { get; }

    /// <summary>The profile that the session ran.</summary>
    public ProfileFile Profile { get; }

    /// <summary>The journal, in the order that it was written.</summary>
    public IReadOnlyList<LogRecord> Records => _records;

    /// <summary>How many bytes belong to no sound block.</summary>
    public int DamagedBytes { get; }

    /// <summary>Whether the journal holds the session's end.</summary>
    public bool IsClosed => _records.Exists(record => InputRecord.Is(record, InputKind.Finish));

    /// <summary>Only then is a replay bound to match, since versions differ in their detectors.</summary>
    internal bool IsOfThisVersion => Header.Firmware == Release.Text;

    /// <summary>The recording that the virtual board replayed, if a <see cref="VirtualMark"/> names one.</summary>
    internal string? ReplayOf => _replayed is null ? null : ReplayedRecording.NameIn(_replayed);

    /// <summary>What gave the samples, if a host made the log; null for a wearable's.</summary>
    internal SampleSource? HostSource => _mark?.Source;

    /// <summary>Which sensor gave the samples, at which scales and rate.</summary>
    internal SensorInfo Sensor =>
        _records.Select(SensorRecord.Read).OfType<SensorInfo>().FirstOrDefault() ?? SensorInfo.Unnamed(Header.RateHz);

    /// <summary>Whether a file is a log, by its name or by how it begins.</summary>
    public static bool IsLog(string name, ReadOnlySpan<byte> start) =>
        name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) || start.StartsWith("HGH\0\0"u8);

    public static SessionLog Load(string path)
    {
        using Stream file = InputFile.Open(path);
        return Load(path, file);
    }

    internal static SessionLog Load(string path, Stream file)
    {
        byte[] bytes = new byte[file.CanSeek ? Math.Min(file.Length, MostBytes + 1) : MostBytes + 1];
        return Read(path, bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)]);
    }

    public static SessionLog Read(string name, byte[] bytes) => bytes.Length <= MostBytes
        ? new SessionLog(name, bytes)
        : throw new InputException($"{name}: a log takes at most {MostBytes >> 20} MB, and this is larger.");

    /// <summary>The raw samples in units, as the core got them; to try another profile on the same walk.</summary>
    public IEnumerable<Sample> Samples()
    {
        Calibration calibration = new(Sensor);
        Sample sample = default;
        foreach ((RawEntry entry, _) in RawEntries())
        {
            if (entry.Input is { } input)
            {
                calibration = input.Recalibrate(calibration);
            }
            else if (entry.Reading is null)
            {
                yield return entry.Sample;
            }
            else
            {
                calibration.Convert(entry.Reading, ref sample);
                yield return sample;
            }
        }
    }

    /// <summary>What the wearable logged, with the signal and the verdict of a replay. A key unblinds it.</summary>
    public Session ToSession(StudyKey? key = null)
    {
        SessionBuilder builder = new(Profile.Profile, key?.ConditionsOf(Profile));
        Session session = builder.Session;
        session.StartUtc = Header.StartUnixUs == 0 ? null : SessionBuilder.UtcOf(Header.StartUnixUs);
        Replay replay = new(this, session.Signal);
        replay.Records.ForEach(builder.Add);
        builder.Finish();
        session.Replay = replay.Verdict;
        session.ProfileHash = Profile.Hash;
        session.Notes.AddRange(NotesOn(replay));
        return Label(session, replay.Describe(session.Study.IsBlind));
    }

    /// <summary>What another profile would have done on this walk.</summary>
    public Session Simulate(Profile profile, Script? script = null) => Samples().Any()
        ? Label(SimulatedLeg.Run(Samples(), profile, WithOwnTiming(script ?? new())), RunAnew)
        : throw new InputException(
            $"{Name}: it holds no raw samples, so no other profile, axis or placement can be tried.");

    /// <summary>
    /// A log without its raw samples. A wearable's begin where its header comes a second time, and a host's lie between
    /// the journal's blocks.
    /// </summary>
    internal static byte[] JournalOf(byte[] log)
    {
        int header = Math.Min(log.Length, LogHeader.ProfileAt);
        int next = log.AsSpan(header).IndexOf(log.AsSpan(0, header));
        if (next >= 0)
        {
            return log[..(header + next)];
        }

        List<byte> journal = [];
        for (int at = 0, size; at < log.Length; at += Math.Max(size, 1))
        {
            size = Block.SizeAt(log, at, Crc);
            bool isRaw = size > 0 && (BlockKind)log[at + Block.KindAt] == UnitBlock.Kind;
            journal.AddRange(log.AsSpan(at, isRaw ? 0 : Math.Max(size, 1)));
        }

        return [.. journal];
    }

    /// <summary>A sound journal block's records, or null if it does not follow the format.</summary>
    internal static List<LogRecord>? RecordsAt(byte[] bytes, int at)
    {
        List<LogRecord> records = [];
        try
        {
            for (JournalReader reader = new(bytes, at); reader.Next() is LogRecord record;)
            {
                records.Add(record);
            }

            return records;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    internal bool HasGapBefore(int record) => _gapsBefore.Contains(record);

    /// <summary>Each sample and input, and whether every one before it is there too.</summary>
    internal IEnumerable<(RawEntry Entry, bool Unbroken)> RawEntries()
    {
        bool unbroken = true;
        foreach ((int index, int at) in _rawBlocks.Index())
        {
            unbroken &= NumberAt(at) == (ushort)index;
            if ((BlockKind)_bytes[at + Block.KindAt] == UnitBlock.Kind)
            {
                List<RawEntry>? entries = UnitBlock.Read(_bytes, at);
                unbroken &= entries is not null;
                foreach (RawEntry entry in entries ?? [])
                {
                    yield return (entry, unbroken);
                }

                continue;
            }

            for (RawReader reader = new(_bytes, at, Header.HasHeel); Next(reader, ref unbroken);)
            {
                yield return (new(reader.Input, reader.Reading), unbroken);
            }
        }

        static bool Next(RawReader reader, ref bool unbroken)
        {
            try
            {
                return reader.Next();
            }
            catch (FormatException)
            {
                return unbroken = false;
            }
        }
    }

    internal static int Crc(byte[] bytes, int offset, int count) => BlockChecksum.Of(bytes, offset, count);

    private Script WithOwnTiming(Script script) => script with
    {
        OutputDelays = OutputDelays(),
        StoppedAfterMs = _records.Find(record => InputRecord.Is(record, InputKind.Finish)) is LogRecord finish
            ? InputRecord.Read(finish).Values.FirstOrDefault()
            : 0,
    };

    /// <summary>Each change of the wearable's output delay that a sample follows.</summary>
    private List<(long TimeUs, int DelayUs, bool Shakes)> OutputDelays()
    {
        List<(long TimeUs, int DelayUs, bool Shakes)> changes = [];
        long lastUs = long.MinValue;
        foreach ((RawEntry entry, _) in RawEntries())
        {
            lastUs = entry.Input is null ? entry.TimeUs : lastUs;
            if (entry.Input is { Kind: InputKind.OutputDelay, Values: [int delayMs, .. var rest] })
            {
                changes.Add((lastUs, delayMs * 1000, rest is [] or [0, ..]));
            }
        }

        return changes.FindAll(change => change.TimeUs < lastUs);
    }

    private int NumberAt(int at) => LittleEndian.Get16(_bytes, at + Block.NumberAt);

    internal Session Label(Session session, string how)
    {
        session.Name = Path.GetFileNameWithoutExtension(Name);
        session.IsSynthetic = Header.IsSynthetic;
        session.ReplayOf = ReplayOf;
        session.HostSource = HostSource;
        JudgeSamples(session);
        ReplayedRecording.Tell(_replayed ?? "", session);
        string log = (HostSource, ReplayOf) switch
        {
            (SampleSource source, _) => $"a log of {source.Name}",
            (_, string recording) => Invariant($"the virtual board's log of {recording}, session {Header.SessionId}"),
            _ => Invariant($"a wearable's log, session {Header.SessionId}"),
        };
        session.Source = (Header.IsSynthetic ? "synthetic data in " : "")
            + string.Join("; ", [Invariant($"{log} at {Header.RateHz} Hz"), how, .. SignalWarnings.Limits(session)])
            + _readerNotes.FindLast(note => !note.IsWarning)?.Text;
        return session;
    }

    /// <summary>Adds what only all the samples show, and gives the flaws that this puts on every stride.</summary>
    internal SignalFlaws JudgeSamples(Session session)
    {
        session.AbsentAxes = HostSource?.AbsentAxes ?? SignalFlaws.None;
        StuckAxisWatcher.Of(Samples()).Tell(session);
        if (_readerNotes.Find(note => note.IsWarning) is ReaderNote foundLive)
        {
            return Tell(SignalFlaws.SensorsDisagree, foundLive.Text);
        }

        return session.AbsentAxes == SignalFlaws.None
            && AxisSurvey.Of(Excerpt.Of(Samples()), isOneChip: HostSource is null) is AxisSurvey survey
            ? Tell(survey.Unmended, survey.NoteOnLog)
            : SignalFlaws.None;

        SignalFlaws Tell(SignalFlaws flaws, string note)
        {
            session.Spoil(flaws, session.Strides.Count);
            session.Notes.Add(note);
            return flaws;
        }
    }

    private IEnumerable<string> NotesOn(Replay replay)
    {
        if (Profile.Profile.Unreadable is string reason)
        {
            yield return "This version cannot read all of the log's profile, which a later version or a plugin may "
                + $"have made. What is shown is what the wearable logged. The part not understood: {reason}";
        }

        if (DamagedBytes > 0)
        {
            yield return Invariant(
                $"{DamagedBytes:N0} bytes of the log are damaged or cut off, from byte {_firstDamagedByte:N0} on.");
        }

        if (_gapsBefore.Count > 0 && !replay.FilledEveryGap)
        {
            double resumedS = _records[_gapsBefore.Max()].TimeMs / 1e3;
            yield return Invariant($"Some seconds of events and cues are missing before {resumedS:0.00} s.");
        }

        if (!IsClosed)
        {
            yield return "The session has no end: it was still running, or power was lost, "
                + "which can take the last 5 s.";
        }

        if (!IsOfThisVersion)
        {
            string age = Version.Parse(Header.Firmware) < Version.Parse(Release.Text) ? "An earlier" : "A later";
            yield return $"{age} version of HapticGait ({Header.Firmware}) made this log. What is shown is what it "
                + $"stored; this version ({Release.Text}) may time the same steps differently.";
        }
        else if (replay.Verdict == ReplayVerdict.Differed)
        {
            yield return "The replay differs from the log, which another version of HapticGait may have made. "
                + "What is shown is what the wearable logged.";
        }
    }

    /// <summary>False if the block does not follow the format. One of an unknown kind is passed over.</summary>
    private bool Take(int at)
    {
        switch ((BlockKind)_bytes[at + Block.KindAt])
        {
            case BlockKind.Header:
                return TakeHeader(at);
            case BlockKind.Journal:
                return TakeJournal(at);
            case SourceMark.Kind:
                return (_mark ??= SourceMark.Read(_bytes, at)) is not null;
            case BlockKind.Raw or UnitBlock.Kind:
                _rawBlocks.Add(at);
                return true;
            case ReaderNote.Kind when ReaderNote.Read(_bytes, at) is ReaderNote note:
                _readerNotes.Add(note);
                return true;
            case VirtualMark.Kind:
                _replayed = VirtualMark.Read(_bytes, at);
                return true;
            default:
                return true;
        }
    }

    private bool TakeHeader(int at)
    {
        if (_bytes[at + LogHeader.VersionAt] is byte version and > LogHeader.CurrentVersion)
        {
            throw new InputException(
                $"{Name}: this log has version {version}, and this release reads only {LogHeader.CurrentVersion}. "
                + "Update HapticGait.");
        }

        if (LogHeader.Read(_bytes, at) is not LogHeader header)
        {
            return false;
        }

        _header ??= header;
        if ((header.SessionId, header.StartUs) != (_header.SessionId, _header.StartUs))
        {
            throw new InputException(
                Invariant($"{Name}: a second session begins at byte {at:N0}. Split the file there."));
        }

        return true;
    }

    private bool TakeJournal(int at)
    {
        short skipped = (short)(NumberAt(at) - _nextJournalBlock);

        // A block whose write failed is written again, so it can be there twice.
        if ((skipped < 0 ? [] : RecordsAt(_bytes, at)) is not List<LogRecord> records)
        {
            return false;
        }

        if (records.Count > 0)
        {
            if (skipped > 0)
            {
                _gapsBefore.Add(_records.Count);
            }

            _nextJournalBlock = NumberAt(at) + 1;
            _records.AddRange(records);
        }

        return true;
    }
}
