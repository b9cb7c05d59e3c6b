using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Cli.Live;

/// <summary>One run of the core on this computer, which prints as it decides. Disposing of it ends every cue.</summary>
internal sealed class HostSession : IDisposable
{
    /// <summary>The first samples of any stream wait while it is being understood.</summary>
    private const int StartingUs = 5_000_000;

    private readonly HostRunner _runner;
    private readonly SessionPrinter _printer;
    private readonly Queue<(long StampUs, Action Do)> _script;
    private readonly bool _cues;
    private bool _isStalled, _isLate, _hasToldLate, _doubtsClock;

    public HostSession(
        ProfileFile profile, Script script, SampleSource source, bool isSynthetic,
        JsonLines lines, SessionFolder? folder)
    {
        profile = profile.With(gait => gait.Leg = script.Leg ?? gait.Leg);
        Session heard = new() { AbsentAxes = source.AbsentAxes };
        heard.Study.Begin(profile.Profile, script.Conditions);
        _cues = profile.Profile.Rules.Length > 0;
        _printer = new(lines, heard);
        _runner = new(profile, source, new SessionRecorder(heard))
        {
            OnLevel = _printer.PrintLevel,
            OnLogBytes = folder is null ? null : folder.Append,
            IsSynthetic = isSynthetic,
        };
        foreach (Output output in script.PerceptionPct > 0 ? Enum.GetValues<Output>() : [])
        {
            _runner.Apply(new(InputKind.Perception, (int)output, script.PerceptionPct));
        }

        _script = new(Script.At(script.MarksS, Mark)
            .Concat(Script.At(script.EasierS, _ => _runner.Apply(new(InputKind.Harden, -1))))
            .Concat(Script.At(script.HarderS, _ => _runner.Apply(new(InputKind.Harden, 1))))
            .OrderBy(step => step.TimeUs));

        void Mark(long stampUs)
        {
            long timeUs = Math.Max(0, stampUs - _printer.OriginUs);
            heard.Marks.Add(new(timeUs, MarkSource.Button));
            _runner.Apply(new(InputKind.Mark, (int)MarkSource.Button, (int)(timeUs / 1000)));
        }
    }

    /// <param name="sample">On the source's clock.</param>
    /// <param name="isLate">Whether it is too old to begin a cue.</param>
    public void Process(Sample sample, bool isLate)
    {
        if (_runner.SampleCount == 0)
        {
            _printer.OriginUs = HostRunner.OriginOf(sample.TimeUs);
        }

        while (_script.TryPeek(out var step) && step.StampUs < sample.TimeUs)
        {
            _script.Dequeue().Do();
        }

        if (isLate != _isLate)
        {
            _isLate = isLate;
            _runner.Apply(new(InputKind.Late, isLate ? 1 : 0));
            if (isLate && _cues && !_hasToldLate && _runner.NowUs > StartingUs)
            {
                _hasToldLate = true;
                _printer.Warn("Some samples come over 100 ms late, and begin no cue.", _runner.NowUs);
            }
        }

        _isStalled = false;
        if (!_runner.Process(sample))
        {
            throw new Analysis.InputException("The source's clock leapt ahead by weeks, which ends the session.");
        }

        _printer.PrintNews();
    }

    public void Presume(SignalFlaws flaws) => _runner.Apply(new(InputKind.SignalFlaws, (int)flaws));

    /// <summary>Has the log say what was mended or dropped before the samples came here.</summary>
    public void Note(Omissions omissions)
    {
        if (!omissions.IsUntouched)
        {
            _runner.Note(new(omissions.ToString(), IsWarning: false));
        }
    }

    /// <summary>Warns once, now and in the log, that the samples' times are wrong, which spoils every path.</summary>
    public void DoubtClock(string warning)
    {
        if (!_doubtsClock)
        {
            _doubtsClock = true;
            _printer.Warn(warning, _runner.NowUs);
            _runner.Note(new(warning, IsWarning: true));
            Presume(SignalFlaws.SensorsDisagree);
        }
    }

    public void Stall()
    {
        if (!_isStalled && _runner.SampleCount > 0)
        {
            _isStalled = true;
            _runner.Stall();
            _printer.PrintNews();
            _printer.Warn("Samples have stopped coming, so there are no cues until they return.", _runner.NowUs);
        }
    }

    public void Dispose()
    {
        using HostRunner runner = _runner;
        try
        {
            if (runner.SampleCount > 0)
            {
                runner.Finish();
            }
        }
        finally
        {
            _printer.PrintNews();
        }
    }
}
