using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Recordings;

/// <summary>
/// One sensor's recording, in any format that we read. It streams finite samples in flat memory, with time running
/// strictly forward. What it cannot read raises an <see cref="InputException"/>.
/// </summary>
public sealed class Recording
{
    /// <summary>The core starts afresh after a gap that is longer than this.</summary>
    internal const long LongestStepUs = Core.Sensors.Sampling.LongestGapUs;

    private readonly Lazy<ISampleReader> _reader;
    private readonly Lazy<(AxisSurvey? Axes, bool IsOfShoe)> _survey;
    private StuckAxisWatcher _stuck = new();
    private Omissions _omissions = new();
    private long _firstUs;
    private long _lastUs;
    private long _gaps;

    internal Recording(string name, string stem, IReadOnlyList<RecordingFile> files, Func<ISampleReader> open)
    {
        Name = name;
        Stem = stem;
        Files = files;
        _reader = new(open);
        _survey = new(Survey);
    }

    /// <summary>What messages call it: its path, and its sensor if the file holds several.</summary>
    public string Name { get; internal set; }

    /// <summary>A short name that is fit for a folder.</summary>
    public string Stem { get; internal set; }

    public IReadOnlyList<RecordingFile> Files { get; }

    /// <summary>Which of its file's sensors this is, such as "left"; empty if the file holds one.</summary>
    public string Sensor { get; internal init; } = "";

    /// <summary>Where it was worn, if its tool leaves no doubt.</summary>
    public Placement? Placement { get; internal init; }

    /// <summary>The same, or the shoe if its motion leaves no doubt. Its first walk is read to tell.</summary>
    internal Placement? EvidentPlacement => Placement ?? (_survey.Value.IsOfShoe ? Core.Sensors.Placement.Foot : null);

    public Channels Channels => _reader.Value.Channels;

    /// <summary>Whether the file says that a synthetic walker made it.</summary>
    public bool IsSynthetic => _reader.Value.IsSynthetic;

    /// <summary>If it is a wearable's log, all that the log holds beside the samples.</summary>
    public SessionLog? Log => (_reader.Value as LogSampleReader)?.Log;

    /// <summary>Its reader, if it is a table.</summary>
    internal Tables.TableSampleReader? Table => _reader.Value as Tables.TableSampleReader;

    /// <summary>What has been mended or dropped in the samples so far.</summary>
    internal Omissions Omissions => _omissions;

    /// <summary>The time of the last sample that has been streamed.</summary>
    internal long LastUs => _lastUs;

    /// <summary>How many samples have been streamed so far.</summary>
    public long SampleCount { get; private set; }

    /// <summary>What is wrong with all its strides, as only the whole recording shows.</summary>
    internal SignalFlaws Flaws => _survey.Value.Axes?.Flaws ?? SignalFlaws.None;

    /// <summary>The same, were its samples not mended.</summary>
    internal SignalFlaws UnmendedFlaws => _survey.Value.Axes?.Unmended ?? SignalFlaws.None;

    /// <summary>The same in words; null if there is nothing.</summary>
    internal string? Finding => _survey.Value.Axes?.Finding;

    /// <summary>Whether that finding is of a wrong rate, which its samples alone would not show again.</summary>
    internal bool DoubtsRate { get; private set; }

    /// <summary>The one recording at a path. <see cref="RecordingFinder"/> takes paths that hold several.</summary>
    public static Recording Open(string path, ReadOptions? options = null) =>
        Only(path, new RecordingFinder(options ?? new()).At(path));

    /// <summary>The one recording in a stream, which need not be seekable.</summary>
    public static Recording Open(string name, Stream content, ReadOptions? options = null) =>
        Open(RecordingFile.Of(name, content), options ?? new());

    internal static Recording Open(RecordingFile file, ReadOptions options) =>
        Only(file.Name, new RecordingFinder(options).In(file.Name, [file]));

    /// <summary>Streams the files anew each time that it is enumerated.</summary>
    /// <param name="progress">Is told now and then what share has been read.</param>
    public IEnumerable<Sample> Samples(Action<double>? progress = null)
    {
        (_omissions, _stuck, SampleCount, _gaps) = (new(), new(), 0, 0);
        Rewiring? mend = _survey.Value.Axes?.Mend;
        foreach (Sample sample in _reader.Value.Read(_omissions, progress))
        {
            _stuck.Take(sample);
            if (SampleCount++ == 0)
            {
                _firstUs = sample.TimeUs;
            }
            else if (sample.TimeUs - _lastUs > LongestStepUs)
            {
                _gaps++;
            }

            _lastUs = sample.TimeUs;
            yield return mend?.Of(sample) ?? sample;
        }

        if (SampleCount < 2)
        {
            throw new InputException(
                $"{Name}: read as {_reader.Value.Format}, it holds fewer than two samples{_omissions}.");
        }
    }

    /// <summary>
    /// One line on what was understood and what was dropped. It is whole once the samples have been read.
    /// </summary>
    public string Describe()
    {
        double durationS = (_lastUs - _firstUs) / 1e6;
        double rateHz = durationS > 0 ? (SampleCount - 1) / durationS : 0;
        string?[] sensors =
        [
            Axes("gyro", (int)(Channels & Channels.Gyro)),
            Axes("accelerometer", (int)(Channels & Channels.Acc) / (int)Channels.AccX),
            Channels.HasFlag(Channels.HeelForce) ? "heel force" : null,
        ];
        string gaps = _gaps switch
        {
            0 => "",
            1 => "; 1 gap over 0.25 s",
            _ => Invariant($"; {_gaps:N0} gaps over 0.25 s"),
        };
        string axes = (_survey.IsValueCreated ? _survey.Value.Axes : null) switch
        {
            { Flaws: SignalFlaws.Rewired, Mend: Rewiring mend } => $"; mended the axes, reading {mend}",
            { Mend.GyroOffsetDps: var zero } => Invariant($"; took {zero.Length():0} deg/s off the gyro as its bias"),
            _ => "",
        };
        bool seemsShoe = _survey.IsValueCreated && _survey.Value.IsOfShoe && Placement is null;
        return (IsSynthetic ? "synthetic data in " : "")
            + Invariant($"{_reader.Value.Format}, {SampleCount:N0} samples over {durationS:0.00} s ")
            + Invariant($"at {rateHz:0} Hz, {string.Join(", ", sensors.OfType<string>())}{_omissions}{gaps}")
            + axes + (seemsShoe ? "; it moves as on a shoe" : "");
    }

    /// <summary>Gives the session that was made of its samples what only the whole recording shows.</summary>
    internal void Tell(Session session)
    {
        session.AbsentAxes = SignalFlaws.Flat & ~(SignalFlaws)Channels;
        _stuck.Tell(session);
        if (_survey.Value.Axes is { Flaws: not SignalFlaws.None } survey)
        {
            string mended = session.Study.Profile?.Gait.Placement == Core.Sensors.Placement.Foot
                ? " They were mended, but toes in cannot be told from toes out, so there is no progression angle."
                : " They were mended.";
            session.Notes.Add(survey.Finding + (survey.Mend is null ? "" : mended));
        }
    }

    private (AxisSurvey? Axes, bool IsOfShoe) Survey()
    {
        // A log's samples are given as its core got them.
        if ((Channels & Channels.Gyro) == 0 || Log is not null)
        {
            return default;
        }

        if (Table?.SlowAccHz is double rateHz)
        {
            string finding = Invariant($"The accelerometer gives only {rateHz:0} samples a second.");
            return (new(finding, SignalFlaws.LowRate), false);
        }

        Excerpt excerpt = Excerpt.Of(_reader.Value.Read(new(), null));
        AxisSurvey? axes = Channels.HasFlag(Channels.Gyro | Channels.Acc) ? AxisSurvey.Of(excerpt) : null;
        Rewiring mend = axes?.Mend ?? Rewiring.None;
        if (Table is { } table && Channels.HasFlag(Channels.Gyro | Channels.Acc)
            && RateSurvey.FindingOf(table, excerpt.Samples, mend) is string wrongRate)
        {
            DoubtsRate = true;
            return (new(wrongRate, SignalFlaws.SensorsDisagree), false);
        }

        return (axes, WalkFit.IsOfShoe(excerpt.Samples, mend));
    }

    private static Recording Only(string name, IReadOnlyList<Recording> found) => found.Count == 1
        ? found[0]
        : throw new InputException(
            $"{name}: it holds {found.Count} recordings ({string.Join(", ", found.Take(6).Select(one => one.Stem))}). "
            + "Name one file, or choose with --sensor.");

    private static string? Axes(string sensor, int bits) =>
        bits == 0 ? null : $"{sensor} {string.Concat("xyz".Where((_, bit) => (bits >> bit & 1) == 1))}";
}
