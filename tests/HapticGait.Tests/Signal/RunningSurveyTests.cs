using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Validation;
using HapticGait.Benchmarks;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using HapticGait.Studio.Walking;
using HapticGait.Tests.Gait;
using static HapticGait.Benchmarks.Fitting.WorseSensor;

namespace HapticGait.Tests.Signal;

/// <summary>A phone judges its sensors during the walk.</summary>
[TestClass]
public sealed class RunningSurveyTests
{
    private const double PhoneHz = 60;

    /// <summary>It cues every stride that has a length.</summary>
    private static readonly ProfileFile TooShort = ProfileFile.Parse("""
        { "version": 1, "rules": [ { "kind": "threshold", "output": "motor1",
          "target": { "measure": "length_m", "at_least": 2.5 } } ] }
        """);

    [TestMethod]
    [DataRow("half", "The gyro reads far too low", "at about 2 times its readings")]
    [DataRow("radians", "The gyro reads far too low", "at about 57.296 times its readings")]
    [DataRow("double", "The gyro reads far too high", "at about 0.5 times its readings")]
    [DataRow("alpha about z", "The sensors' axes are mixed up", "Convert the log to a recording")]
    [DataRow("negated", "The sensors' axes are mixed up", "Convert the log to a recording")]
    public void AFaultIsNamedWithinTheFirstStridesAndNothingRestsOnItFromThen(string fault, string cause, string note)
    {
        Sample[] real = RealWalk();
        (LiveWalk live, Session logged, long? foundUs) = Walk(fault switch
        {
            "half" => SensorFaults.Scaled(real, 0.5f),
            "radians" => SensorFaults.Scaled(real, MathF.PI / 180),
            "double" => SensorFaults.Scaled(real, 2),
            "negated" => [.. real.Select(s => With(s, Gyro(s) with { X = -s.GyroXDps }, Acc(s)))],
            _ => [.. real.Select(s => With(s, new(s.GyroZDps, s.GyroXDps, s.GyroYDps), Acc(s)))],
        });

        // In radians the core finds no stride at all, and then the survey wants six, which take this walker over 10 s.
        Assert.IsLessThan(fault == "radians" ? 25_000_000 : 15_000_000, foundUs ?? long.MaxValue);
        Assert.StartsWith(cause, live.SignalWarning);
        Assert.IsTrue(double.IsNaN(live.DistanceM) && double.IsNaN(live.InTargetPct));
        Assert.DoesNotContain(cue => cue.OnUs > foundUs, logged.Cues);
        Assert.AreEqual(ReplayVerdict.Matched, logged.Replay);
        Assert.Contains(note, logged.Notes.Single());
        Assert.IsTrue(logged.Strides.All(stride => float.IsNaN(stride[Measure.LengthM])));
    }

    [TestMethod]
    public void TheCoreAloneWouldCueOnAGyroThatReadsHalf()
    {
        Session alone = Simulation.Run(SensorFaults.Scaled(RealWalk(), 0.5f), TooShort.Profile);

        Assert.IsGreaterThan(5, alone.Cues.Count(cue => cue.OnUs > 15_000_000));
    }

    [TestMethod]
    public void AWearerWhoStandsForMinutesFirstIsJudgedAsSoon()
    {
        const long StoodUs = 120_000_000;
        Sample[] half = SensorFaults.Scaled(RealWalk(), 0.5f);
        IEnumerable<Sample> standing = Enumerable.Range(0, (int)(120 * PhoneHz))
            .Select(index => new Sample { TimeUs = (long)(index * 1e6 / PhoneHz), AccYG = 1 });

        long? foundUs = Walk([.. standing, .. half.Select(s => s with { TimeUs = s.TimeUs + StoodUs })]).FoundUs;

        Assert.IsInRange(StoodUs, StoodUs + 15_000_000, foundUs ?? 0);
    }

    [TestMethod]
    public void APhoneWithLittleTimeToSpareFindsTheSameLaterAndStillReplays()
    {
        Sample[] half = SensorFaults.Scaled(RealWalk(), 0.5f);
        int steps = 0;
        (LiveWalk live, Session logged, long? foundUs) = Walk(half, () => ++steps % 5 != 0);

        Assert.IsGreaterThan(Walk(half).FoundUs!.Value + 5_000_000, foundUs ?? 0);
        Assert.StartsWith("The gyro reads far too low", live.SignalWarning);
        Assert.AreEqual(ReplayVerdict.Matched, logged.Replay);
    }

    [TestMethod]
    public void NoSoundRecordingIsWarnedOf()
    {
        Trial[] trials =
        [
            .. from folder in TrialSet.FoldersIn(Repository.Shared("recordings"))
               from trial in TrialSet.Load(folder).Trials
               where Recording.Open(trial.Path).Channels.HasFlag(Channels.Gyro | Channels.Acc)
               select trial,
        ];
        string[] warned =
        [
            .. from trial in trials
               let live = Walk(Resampled([.. trial.Samples()], PhoneHz, 0), reads: false).Live
               where live.IsDoubted
               select $"{trial.Id}: {live.SignalWarning}",
        ];

        Assert.IsGreaterThan(150, trials.Length);
        Assert.IsEmpty(warned, string.Join('\n', warned));
    }

    private static Sample[] RealWalk() =>
        Resampled(RealSets.Trials(RealSets.Stroke).Single(one => one.Trial.Id == "stroke08_left").Samples, PhoneHz, 0);

    private static (LiveWalk Live, Session Logged, long? FoundUs) Walk(
        Sample[] samples, Func<bool>? hasTime = null, bool reads = true)
    {
        (LiveWalk live, List<byte> log, long? foundUs) = (new(TooShort.Profile), [], null);
        using HostRunner runner = new(TooShort, new(SourceKind.Phone, "a phone"))
        {
            OnRecord = record => live.Add(record),
            OnLogBytes = reads ? log.AddRange : null,
        };
        RunningSurvey survey = new(runner, live.Doubt);
        foreach (Sample sample in samples)
        {
            runner.Process(sample);
            survey.Take(sample, hasTime ?? (() => true));
            foundUs ??= live.IsDoubted ? runner.NowUs : null;
        }

        runner.Finish();
        return (live, reads ? SessionLog.Read("walk", [.. log]).ToSession() : new(), foundUs);
    }
}
