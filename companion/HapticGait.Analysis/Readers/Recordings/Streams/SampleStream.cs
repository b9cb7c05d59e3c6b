using System.Text;
using HapticGait.Analysis.Recordings.Tables;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Recordings.Streams;

/// <summary>
/// A recording whose lines are still arriving. Its first lines are read as a file, again and again, until they settle
/// the layout and the units. From then on each line gives its sample at once, and a bad one is passed over.
/// </summary>
/// <param name="name">What messages call it.</param>
/// <param name="options">What the user says.</param>
/// <param name="nextLine">Waits for a line; null at the end, and ever after.</param>
/// <param name="onWarning">Is told what was passed over, or what is being waited for.</param>
internal sealed class SampleStream(string name, ReadOptions options, Func<string?> nextLine, Action<string> onWarning)
{
    /// <summary>Enough to show the rate, and rows that share a stamp.</summary>
    private const int FewestSamples = 16;

    /// <summary>Rows that lose a sample, or name their device, take this long to show their habits.</summary>
    private const int FewestUntidySamples = 100;

    /// <summary>Two minutes at 100 Hz.</summary>
    private const int MostFirstLines = 12_000;

    /// <summary>A gyro's unit is judged only this long after a turn as fast as a step's.</summary>
    private const int MovementUs = 2_000_000;
    private const float SteppingDps = 60;

    /// <summary>
    /// Only lines that come far faster than they were sensed get this far ahead of a check, and wait.
    /// </summary>
    private const int LongestCheckUs = 5_000_000;

    /// <summary>The units were settled on few samples, so they meet the file's checks again at these times.</summary>
    private readonly Queue<long> _checksUs = new([3_000_000, 10_000_000, 30_000_000]);

    private readonly List<string> _firstLines = [];
    private LineFeed? _feed;
    private Task<Recording>? _check;
    private long _checkedUs;
    private bool _hasToldFlaws, _hasToldPairing;
    private int _toldMends;

    /// <summary>Is told, once at most and between two samples, what the lines so far show to be wrong.</summary>
    public Action<SignalFlaws>? OnFlaws { get; set; }

    /// <summary>Is told instead, in words, if what is wrong is the rate.</summary>
    public Action<string>? OnWrongRate { get; set; }

    /// <summary>Is told, between two samples, that a new kind of fault has been mended.</summary>
    public Action? OnMend { get; set; }

    /// <summary>Null until <see cref="Settle"/> has found it.</summary>
    public Recording? Recording { get; private set; }

    /// <summary>All the lines so far, until they have settled what the stream holds.</summary>
    public IReadOnlyList<string> FirstLines => _firstLines;

    /// <summary>Reads as few lines as tell what the stream holds, or refuses it as its file would be.</summary>
    public Recording Settle()
    {
        bool hasWarned = false;
        for (int dueAt = FewestSamples; _firstLines.Count < MostFirstLines && nextLine() is string line;)
        {
            _firstLines.Add(line);
            if (_firstLines.Count < dueAt)
            {
                continue;
            }

            dueAt += Math.Max(2, dueAt / 10);
            if (TryOpen(options, out InputException? doubt) is { } found && IsSettled(found))
            {
                return Recording = found;
            }

            if (_feed!.File.Kind is FileKind.Xml or FileKind.NrfConnectLog)
            {
                ReadToEnd();
            }
            else if (doubt is not null && _firstLines.Count > Lines.HeadLines)
            {
                if (TryOpen(options with { GyroUnit = Unit.GyroCounts[0], AccUnit = Unit.OfAcc[^1] }, out _) is null)
                {
                    break;
                }

                if (!hasWarned)
                {
                    hasWarned = true;
                    onWarning($"No events until some steps show the units. So far, {doubt.Message}");
                }
            }
        }

        return Recording = TryOpen(options, out InputException? error) ?? throw StrictError() ?? error!;
    }

    /// <summary>Every sample from the first, waiting for lines as it goes. It can be read once.</summary>
    public IEnumerable<Sample> Samples()
    {
        Recording recording = Recording ?? Settle();
        _feed!.Open(KeepLine, onWarning);
        long? firstUs = null;
        foreach (Sample sample in recording.Samples())
        {
            _feed.ForgetStart();
            yield return sample;
            TellFlaws(recording, recording.Flaws);
            while (_toldMends < recording.Omissions.Mends.Count)
            {
                onWarning($"{name}: {recording.Omissions.Mends[_toldMends++]}.");
                OnMend?.Invoke();
            }

            firstUs ??= sample.TimeUs;
            CheckUnits(sample.TimeUs - firstUs.Value);
        }

        if (_check?.GetAwaiter().GetResult() is Recording longer)
        {
            TellFlaws(longer, longer.UnmendedFlaws);
        }
    }

    /// <summary>What nRF Connect saves may hold a walk twice, so it can be read only whole.</summary>
    private void ReadToEnd()
    {
        onWarning($"{name}: this is what nRF Connect saves, so no events come before its end.");
        for (long chars = 0; nextLine() is string line; chars += line.Length + 1)
        {
            RecordingFile.RequireFitsInMemory(name, chars, "Nothing that nRF Connect saves is that large.");
            _firstLines.Add(line);
        }
    }

    private Recording? TryOpen(ReadOptions given, out InputException? error)
    {
        try
        {
            error = null;
            _feed = new(name, _firstLines);
            Recording found = Recording.Open(_feed.File, given);
            _ = found.Samples().Count();
            return found;
        }
        catch (InputException refusal)
        {
            error = refusal;
            return null;
        }
    }

    /// <summary>With no line passed over, the error names the first that is wrong.</summary>
    private InputException? StrictError()
    {
        try
        {
            byte[] bytes = Encoding.UTF8.GetBytes(string.Join('\n', _firstLines));
            _ = Recording.Open(RecordingFile.Of(name, bytes), options).Samples().Count();
            return null;
        }
        catch (InputException refusal)
        {
            return refusal;
        }
    }

    private static bool IsSettled(Recording found)
    {
        if (found.Table is not { } table || !table.Clocks.All(clock => clock.IsSettled))
        {
            return false;
        }

        bool isTidy = !found.Omissions.HasDropped && !table.NamesDevices;
        if (found.SampleCount < (isTidy ? FewestSamples : FewestUntidySamples))
        {
            return false;
        }

        Sample[] samples = table.JudgesGyro ? [.. found.Samples()] : [];
        return !table.JudgesGyro || samples.Any(one => one.TimeUs < samples[^1].TimeUs - MovementUs
            && Math.Abs(one.GyroXDps) + Math.Abs(one.GyroYDps) + Math.Abs(one.GyroZDps) > SteppingDps);
    }

    private string? KeepLine()
    {
        string? line = nextLine();
        if (line is not null && _checksUs.Count > 0 && _firstLines.Count < MostFirstLines)
        {
            _firstLines.Add(line);
        }

        return line;
    }

    /// <summary>The check runs on another thread, so that no sample waits for it.</summary>
    private void CheckUnits(long sinceFirstUs)
    {
        if (_check is not null && (_check.IsCompleted || sinceFirstUs - _checkedUs > LongestCheckUs))
        {
            // Samples that are under way cannot be mended, since the core has learned their axes.
            Recording longer = _check.GetAwaiter().GetResult();
            TellFlaws(longer, longer.UnmendedFlaws);
            if (longer.Channels != Recording!.Channels && _checksUs.Count == 0)
            {
                onWarning($"{name}: a sensor's columns were empty in its first lines, so that sensor is not used.");
            }

            if (!_hasToldPairing && Recording.Table is { } table && longer.Table?.PairsOtherwiseThan(table) == true)
            {
                _hasToldPairing = true;
                onWarning($"{name}: it seems to have begun inside a sample, so the two sensors are paired a sample "
                    + "apart, and lengths may be some 4% off. Print a blank line after each sample.");
            }

            _check = null;
        }

        if (_check is null && _checksUs.TryPeek(out long dueUs) && sinceFirstUs >= dueUs)
        {
            _checksUs.Dequeue();
            _checkedUs = sinceFirstUs;
            string[] lines = [.. _firstLines];

            // A gyro's range that was once plain is kept. If it was wrong, the survey of the axes finds that.
            ReadOptions settled = options with { GyroUnit = options.GyroUnit ?? Recording!.Table?.GyroCounts };
            _check = Task.Run(() =>
            {
                Recording longer = Recording.Open(new LineFeed(name, lines).File, settled);
                _ = longer.Finding;
                return longer;
            });
        }
    }

    private void TellFlaws(Recording recording, SignalFlaws flaws)
    {
        if (!_hasToldFlaws && recording.Finding is string finding)
        {
            _hasToldFlaws = true;
            if (recording.DoubtsRate && OnWrongRate is not null)
            {
                OnWrongRate(finding);
                return;
            }

            onWarning($"{name}: {finding}{(flaws == SignalFlaws.Rewired ? " They are read so." : "")}");
            OnFlaws?.Invoke(flaws);
        }
    }
}
