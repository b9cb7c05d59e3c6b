using HapticGait.Core.Gait;

namespace HapticGait.Core.Feedback;

/// <summary>
/// The kind "rhythm": a metronome that is fixed, is a share of baseline cadence, or adapts to the wearer.
/// </summary>
public sealed class RhythmRule : Rule
{
    private readonly float _gain;
    private readonly float _stepPct;
    private readonly float _fastestSpm;

    public RhythmRule(Section section)
        : base(section)
    {
        Beat = new Beat(section, Pattern);
        WhileStill = section.Flag("while_still", false);
        _gain = section.Whole("adapt_pct", 1, 100, 30) / 100f;
        _stepPct = section.Whole("step_pct", -5, 5, 2);
        _fastestSpm = section.Whole("fastest_spm", Beat.SlowestSpm, Beat.FastestSpm, Beat.FastestSpm);
    }

    public Beat Beat { get; }

    /// <summary>Whether it beats before and between walks too, which helps some people to start.</summary>
    public bool WhileStill { get; }

    internal override bool CuesWhileStill => WhileStill;

    public override void Start(CueRequests cues)
    {
        Metronome metronome = new(this, cues);
        cues.OnEvent = metronome.Hear;
        cues.OnChange = metronome.Retune;
    }

    private sealed class Metronome(RhythmRule rule, CueRequests cues)
    {
        private readonly TimedTrack _track = cues.Timed();
        private readonly CadenceFollower _cadence = new(rule.Beat.Basis, rule._gain, cues);
        private int _periodUs;

        public void Hear(GaitEvent gaitEvent)
        {
            if (gaitEvent.Kind == GaitEventKind.HeelStrike)
            {
                Strike(gaitEvent.TimeUs, gaitEvent.RaisedUs);
            }
            else if (gaitEvent.Kind == GaitEventKind.WalkStop && !rule.WhileStill)
            {
                _track.StopAt(gaitEvent.RaisedUs);
            }
        }

        public void Retune(long nowUs)
        {
            if (FindPeriod() && (_track.IsPlanned || (rule.WhileStill && !cues.Walking)))
            {
                Plan(_track.IsPlanned ? _track.NextUs : _track.Soonest(nowUs), nowUs);
            }
        }

        private void Strike(long strikeUs, long nowUs)
        {
            if (!FindPeriod())
            {
                return;
            }

            long nextUs = _track.IsPlanned ? _track.NextUs : strikeUs + _periodUs;
            if (rule.Beat.Basis == TempoBasis.Current)
            {
                // The beats also move towards the heel strikes, by a share of the time to the nearest one.
                int aheadUs = (int)((nextUs - strikeUs + (_periodUs / 2)) % _periodUs) - (_periodUs / 2);
                long movedUs = nextUs - (int)(rule._gain * aheadUs);
                nextUs = movedUs < _track.Soonest(nowUs) ? nextUs : movedUs;
            }

            Plan(nextUs, nowUs);
        }

        private void Plan(long nextUs, long nowUs)
        {
            while (!_track.IsPlanned && nextUs < _track.Soonest(nowUs))
            {
                nextUs += _periodUs;
            }

            _track.Repeat(nextUs, rule.Beat.LengthUs(_periodUs), _periodUs);
        }

        private bool FindPeriod()
        {
            float spm = rule.Beat.SpmAt(_cadence.Spm) * (1 + (cues.Difficulty * rule._stepPct / 100));
            if (float.IsNaN(spm))
            {
                _periodUs = 0;
                return false;
            }

            _periodUs = rule.Beat.PeriodUs(spm < rule._fastestSpm ? spm : rule._fastestSpm);
            return true;
        }
    }
}
