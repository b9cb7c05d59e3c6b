using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// Makes the <see cref="AxisSurvey"/> of a walk under way, a little after each sample, for a host with no second
/// thread. Its finding goes to the core as a logged input, so a replay matches however long the survey took.
/// </summary>
/// <param name="runner">Runs the walk, on all six axes.</param>
/// <param name="onFound">Is called once at most, when the core has been told.</param>
internal sealed class RunningSurvey(HostRunner runner, Action<AxisSurvey> onFound)
{
    /// <summary>Until the wearer moves, only the last spell of this length is kept.</summary>
    private const int SpellUs = 1_000_000;

    /// <summary>Three strides can be weighed after this long. More surveys follow parts 1, 2, 4 and 8.</summary>
    private const int FirstSurveyUs = 6_000_000;

    /// <summary>A tentative finding is looked into again when this much more has been walked.</summary>
    private const int RetryUs = 3_000_000;

    private readonly GyroBias _bias = new();
    private readonly List<Sample> _part = [];
    private readonly List<Sample[]> _parts = [];
    private IEnumerator<AxisSurvey?>? _steps;
    private Sample[][]? _due;
    private long _lastUs = Sample.LongAgoUs;
    private long? _extraDueUs;
    private bool _isMoving, _hasFound;

    /// <summary>Takes the sample that the runner has just taken, and does at least one step of any work.</summary>
    /// <param name="sample">As its source gave it.</param>
    /// <param name="hasTime">Whether another step may follow.</param>
    public void Take(in Sample sample, Func<bool> hasTime)
    {
        if (_hasFound)
        {
            return;
        }

        if (_parts.Count < Excerpt.EnoughParts)
        {
            Gather(sample);
        }

        if (_steps is null && _due is not null)
        {
            (_steps, _due) = (Survey(_due).GetEnumerator(), null);
        }

        while (_steps is not null)
        {
            if (!_steps.MoveNext())
            {
                _steps = null;
            }
            else if (_steps.Current is { IsTentative: true })
            {
                _extraDueUs = _lastUs + RetryUs;
            }
            else if (_steps.Current is AxisSurvey found)
            {
                Tell(found);
            }
            else if (!hasTime())
            {
                return;
            }
        }
    }

    private void Gather(in Sample sample)
    {
        if (sample.TimeUs - _lastUs < Sampling.LongestGapUs)
        {
            _bias.Observe(sample, (sample.TimeUs - _lastUs) / 1e6f);
        }

        _lastUs = sample.TimeUs;
        _part.Add(sample);
        long spanUs = sample.TimeUs - _part[0].TimeUs;
        if (!_isMoving && spanUs >= SpellUs)
        {
            _isMoving = Excerpt.IsLively([.. _part]);
            _extraDueUs = _isMoving && _parts.Count == 0 ? _part[0].TimeUs + FirstSurveyUs : null;
            _part.RemoveRange(0, _isMoving ? 0 : _part.Count);
        }
        else if (spanUs >= Excerpt.PartUs)
        {
            EndPart([.. _part]);
            _part.Clear();
        }
        else if (sample.TimeUs >= _extraDueUs && spanUs >= SpellUs)
        {
            Sample[] begun = [.. _part];
            _due = Excerpt.IsLively(begun) ? [.. _parts.TakeLast(Excerpt.PartsKept - 1), begun] : _due;
            _extraDueUs = null;
        }
    }

    private void EndPart(Sample[] part)
    {
        _isMoving = Excerpt.IsLively(part);
        if (_isMoving)
        {
            _parts.Add(part);
            _due = int.IsPow2(_parts.Count) ? [.. _parts.TakeLast(Excerpt.PartsKept)] : _due;
        }
    }

    private IEnumerable<AxisSurvey?> Survey(Sample[][] parts)
    {
        for (int i = 0; i < parts.Length; i++)
        {
            yield return null;
            parts[i] = GyroZero.Zeroed(parts[i], _bias);
        }

        // A browser gives both sensors in one event, so the long search for a lag can wait until the walk is stored.
        foreach (AxisSurvey? step in AxisSurvey.Steps(new(parts, _bias.Known), isOneChip: false, triesLag: false))
        {
            yield return step;
        }
    }

    private void Tell(AxisSurvey found)
    {
        // Samples that are under way cannot be mended, since the core has learned their axes.
        (_hasFound, _steps) = (true, null);
        runner.Apply(new(InputKind.SignalFlaws, (int)found.Unmended));
        runner.Note(new(found.NoteOnLog, IsWarning: true));
        onFound(found);
    }
}
