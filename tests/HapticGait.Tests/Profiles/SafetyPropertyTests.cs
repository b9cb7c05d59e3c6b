using HapticGait.Analysis.Profiles;
using HapticGait.Core;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;

namespace HapticGait.Tests.Profiles;

/// <summary>
/// Random valid profiles, signals and inputs, judged only by the levels that the outputs are driven to.
/// </summary>
[TestClass]
public sealed class SafetyPropertyTests
{
    private const int Trials = 150;
    private const int SampleUs = 10_000;
    private const int LongestCueUs = 5_000_000;

    [TestMethod]
    public void NoValidProfileSignalOrInputGetsPastTheLimits()
    {
        HashSet<CueReason> reasons = [];
        Sample[][] walks = [.. new[] { 0.3, 1.2, 4 }.Select(speedMps =>
            new SyntheticWalker(new WalkPlan { DurationS = 30, SpeedMps = speedMps, StandS = 0.5 }).Samples()
                .ToArray())];
        for (int seed = 0; seed < Trials; seed++)
        {
            Random random = new(seed);
            ProfileFile file =
                ProfileFile.Parse(new RandomProfiles(random).Next(seed % 10 == 0 ? 32 : 6).ToJsonString());
            Profile profile = file.Profile.With(gait => gait.Leg = (Leg)random.Next(3));
            Watchman watchman = new(profile.Safety, reasons, $"Seed {seed}: {file.Json}");
            Engine engine = new(profile, watchman);
            engine.SetPerception(Output.Motor1, random.Next(101));
            foreach (Sample sample in Signal(random, walks))
            {
                engine.Process(sample);
                watchman.Check(sample.TimeUs);
                Meddle(engine, watchman, random);
                if (random.Next(60) == 0)
                {
                    engine.Hear((GaitEventKind)random.Next(6), sample.TimeUs - random.Next(-50_000, 900_000));
                }
            }

            engine.Finish();
            watchman.AssertAllOff();
        }

        // The trials must press on every limit, or they show nothing.
        CollectionAssert.IsSubsetOf(
            new[] { CueReason.LongestOn, CueReason.DutyLimit, CueReason.StillLimit, CueReason.Muted, CueReason.Fault,
                CueReason.Sham, CueReason.NoSignal, CueReason.NoEvent },
            reasons.ToArray());
    }

    [TestMethod]
    public void NoBlocksRulesOrPausesCueAStandingWearerPastTheLimit()
    {
        HashSet<CueReason> reasons = [];
        int pressedAcrossBlocks = 0, froze = 0;
        for (int seed = 0; seed < Trials / 2; seed++)
        {
            Random random = new(seed);
            ProfileFile file = ProfileFile.Parse(new RandomProfiles(random).ForStanding().ToJsonString());
            Watchman watchman = new(file.Profile.Safety, reasons, $"Seed {seed}: {file.Json}");
            Engine engine = new(file.Profile.With(gait => gait.Leg = (Leg)(1 + (seed % 2))), watchman);
            reasons.Clear();
            for (long timeUs = 0; timeUs < 150_000_000; timeUs += SampleUs)
            {
                engine.Process(Standing(timeUs, trembles: seed % 3 == 0));
                watchman.Check(timeUs);
                Meddle(engine, watchman, random);
                timeUs += random.Next(5000) == 0 ? 11_000_000 : 0;
            }

            Assert.AreEqual(0, watchman.Count(GaitEventKind.HeelStrike), "Swaying must not renew the limit.");
            froze += watchman.Count(GaitEventKind.FreezeStart) > 1 ? 1 : 0;
            pressedAcrossBlocks += reasons.IsSupersetOf([CueReason.StillLimit, CueReason.BlockEnded]) ? 1 : 0;
        }

        Assert.IsGreaterThan(5, pressedAcrossBlocks, "The trials must press on the limit, or they show nothing.");
        Assert.IsGreaterThan(5, froze, "So must freezes.");
    }

    [TestMethod]
    public void TwoLegsTogetherCueAStandingWearerNoLongerThanOne()
    {
        int pressedByBoth = 0;
        Sample[] samples = [.. Enumerable.Range(0, 15_000).Select(i => Standing((long)i * SampleUs, trembles: false))];
        for (int seed = 0; seed < Trials / 3; seed++)
        {
            ProfileFile file = ProfileFile.Parse(new RandomProfiles(new(seed)).ForStanding().ToJsonString());
            Watchman[] legs = [Watch(Leg.Left), Watch(Leg.Right)];

            long[] onUs = [.. legs.SelectMany(leg => leg.StillCuesUs).DefaultIfEmpty()];
            int limitUs = file.Profile.Safety.LongestStillUs;
            Assert.IsLessThanOrEqualTo(limitUs + LongestCueUs, onUs.Max() - onUs.Min(), $"Seed {seed}: {file.Json}");
            pressedByBoth += legs.All(leg => leg.StillCuesUs.Any()) && onUs.Max() - onUs.Min() > limitUs / 2 ? 1 : 0;

            Watchman Watch(Leg leg)
            {
                Watchman watchman = new(file.Profile.Safety, [], $"Seed {seed}: {file.Json}");
                Engine engine = new(file.Profile.With(gait => gait.Leg = leg), watchman);
                foreach (Sample sample in samples)
                {
                    engine.Process(sample);
                    watchman.Check(sample.TimeUs);
                }

                return watchman;
            }
        }

        Assert.IsGreaterThan(5, pressedByBoth, "The trials must press on the limit, or they show nothing.");
    }

    /// <summary>A shank that sways by 3° as the weight shifts, and may tremble for 5 s in every 20.</summary>
    private static Sample Standing(long timeUs, bool trembles)
    {
        float timeS = timeUs / 1e6f;
        (float sway, float swayRate) = MathF.SinCos(2 * timeS);
        (float tremor, float tremorRate) = trembles && timeS % 20 > 15 ? MathF.SinCos(MathF.Tau * 5 * timeS) : (0, 0);
        return new()
        {
            TimeUs = timeUs,
            AccXG = 1,
            AccYG = (0.3f * tremor) - (0.05f * sway),
            GyroZDps = (6 * swayRate) + (30 * tremorRate),
            HeelForceN = 250 * (1 + sway),
        };
    }

    /// <summary>Walks, standing, trembling, noise and values that are not numbers, with gaps between some.</summary>
    private static IEnumerable<Sample> Signal(Random random, Sample[][] walks)
    {
        long timeUs = random.Next(2) * 1_700_000_000_000_000;
        for (int part = 0; part < 6; part++)
        {
            int kind = random.Next(8);
            timeUs += random.Next(5) == 0 ? random.Next(3_000_000) : 0;
            for (int i = 0, count = random.Next(300, 2900); i < count; i++)
            {
                Sample sample = kind switch
                {
                    < 3 => walks[kind][i],
                    3 => new() { AccXG = 1 + (0.4f * MathF.Sin(i * 0.35f)), GyroZDps = 60 * MathF.Sin(i * 0.35f) },
                    4 => new() { AccXG = Noise(16), AccYG = Noise(16), GyroYDps = Noise(2000), GyroZDps = Noise(2000) },
                    5 when i % 50 == 0 => new() { GyroZDps = i % 100 == 0 ? float.NaN : float.PositiveInfinity },
                    5 => walks[1][i],
                    _ => new() { AccXG = 1 },
                };
                sample.TimeUs = timeUs += SampleUs;
                yield return sample;
            }
        }

        float Noise(float most) => most * ((2 * random.NextSingle()) - 1);
    }

    private static void Meddle(Engine engine, Watchman watchman, Random random)
    {
        switch (random.Next(6000))
        {
            case 0:
                engine.Mute();
                watchman.AssertAllOff();
                watchman.Muted = true;
                break;
            case < 20:
                engine.Unmute();
                watchman.Muted = false;
                break;
            case < 24:
                engine.Mark();
                break;
            case < 28:
                engine.Harden(random.Next(-30, 30));
                break;
            case < 31:
                engine.TestBuzz(Output.Motor1, random.Next(1, 300), random.Next(1, 9_000_000));
                break;
            case 31 when random.Next(3) == 0:
                engine.FindPerception(Output.Motor2);
                break;
            default:
                break;
        }
    }

    private sealed class Watchman(SafetyLimits limits, HashSet<CueReason> reasons, string trial) : IEngineListener
    {
        /// <summary>A limit acts at the nearest sample, and a gap is noticed only after the longest silence.</summary>
        private const int SlackUs = SafetyLimits.LongestSilenceUs + SampleUs;

        private readonly long?[] _onSinceUs = new long?[Names.Outputs.Length];

        /// <summary>
        /// For each output, the worst excess of time on over the duty's share, in any span up to its last switching.
        /// </summary>
        private readonly double[] _excessUs = new double[Names.Outputs.Length];
        private readonly long[] _offSinceUs = new long[Names.Outputs.Length];

        /// <summary>
        /// When any rule's cues for a still wearer began, and whether a freeze has come since the last.
        /// </summary>
        private readonly List<(long OnUs, bool AfterFreeze)> _stillCues = [];
        private readonly List<GaitEventKind> _events = [];
        private bool _froze;
        private long _stoppedUs = long.MinValue;
        private long _sampleUs;

        public bool Muted { get; set; }

        public IEnumerable<long> StillCuesUs => _stillCues.Select(cue => cue.OnUs);

        public int Count(GaitEventKind kind) => _events.Count(one => one == kind);

        public void AssertAllOff() => Assert.IsTrue(_onSinceUs.All(since => since is null), trial);

        public void Check(long nowUs)
        {
            _sampleUs = nowUs;
            foreach (long? sinceUs in _onSinceUs)
            {
                Assert.IsFalse(nowUs - sinceUs > limits.LongestOnUs + SampleUs, trial);
            }
        }

        public void OnLevel(Output output, int intensityPct, long timeUs)
        {
            int i = (int)output;
            Assert.IsTrue(intensityPct is >= 0 and <= 100 && !(Muted && intensityPct > 0), trial);
            if (intensityPct > 0 && _onSinceUs[i] is null)
            {
                _excessUs[i] = Math.Max(0, _excessUs[i] - ((timeUs - _offSinceUs[i]) * (limits.DutyPct / 100.0)));
                _onSinceUs[i] = timeUs;
            }
            else if (intensityPct == 0 && _onSinceUs[i] is long sinceUs)
            {
                _excessUs[i] += (timeUs - sinceUs) * (1 - (limits.DutyPct / 100.0));
                Assert.IsLessThanOrEqualTo(
                    (limits.AllowanceUs + SlackUs) * (1 - (limits.DutyPct / 100.0)), _excessUs[i], trial);
                Assert.IsLessThanOrEqualTo(limits.LongestOnUs + SlackUs, timeUs - sinceUs, trial);
                Assert.IsLessThanOrEqualTo(SlackUs, timeUs - _sampleUs, trial);
                (_onSinceUs[i], _offSinceUs[i]) = (null, timeUs);
            }
        }

        public void OnCue(Cue cue)
        {
            reasons.Add(cue.CutShortBy);
            if (cue.OnUs > _stoppedUs && cue.Rule.Index >= 0)
            {
                // A cue that began in time may have later pulses. Only a pause that a freeze ends is not counted.
                _stillCues.Add((cue.OnUs, _froze));
                _stillCues.Sort();
                _froze = false;
                long cuedUs = _stillCues.Zip(_stillCues.Skip(1))
                    .Where(pair => !pair.Second.AfterFreeze).Sum(pair => pair.Second.OnUs - pair.First.OnUs);
                Assert.IsLessThanOrEqualTo(limits.LongestStillUs + LongestCueUs, cuedUs, trial);
            }
        }

        public void OnEvent(GaitEvent gaitEvent)
        {
            if (gaitEvent.Kind is GaitEventKind.HeelStrike or GaitEventKind.WalkStop)
            {
                _stoppedUs = gaitEvent.Kind == GaitEventKind.WalkStop ? gaitEvent.RaisedUs : long.MaxValue;
                _stillCues.Clear();
            }

            _events.Add(gaitEvent.Kind);
            _froze |= gaitEvent.Kind == GaitEventKind.FreezeStart;
        }

        public void OnWithheld(Rule rule, long targetUs, CueReason reason) => reasons.Add(reason);

        public void OnFault(Fault fault, long timeUs, string detail) =>
            Assert.AreEqual(Fault.SamplesStopped, fault, detail + trial);

        public void OnStride(Stride stride) { }

        public void OnStep(Footstep footstep) { }

        public void OnNote(Note note) { }
    }
}
