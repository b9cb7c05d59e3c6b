using System.IO.Compression;
using System.Text;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Recordings.Streams;
using HapticGait.Analysis.Sessions;
using HapticGait.Benchmarks;
using HapticGait.Benchmarks.Fitting;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;
using HapticGait.Studio.Walking;
using HapticGait.Tests.Commands;
using HapticGait.Tests.Gait;
using HapticGait.Tests.Sessions;

namespace HapticGait.Tests.Signal;

/// <summary>Where a flaw of a walk's signal ends up: in logs, cues, reports, history and exports.</summary>
[TestClass]
public sealed class TravellingWarningTests : IDisposable
{
    private const string Clipped = "The gyro clipped in";

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [TestMethod]
    public void ALogKeepsEachStridesFlawsAndReplaysThemExactly()
    {
        Sample[] samples = WorseSensor.Clipped(Walk(), 250, 16);
        byte[] log = Logged(samples);

        Session whole = SessionLog.Read("walk", log).ToSession();
        Session journal = SessionLog.Read("walk", SessionLog.JournalOf(log)).ToSession();
        Assert.AreEqual(ReplayVerdict.Matched, whole.Replay);
        Assert.StartsWith(Clipped, whole.Warnings.Single());
        CollectionAssert.AreEqual(whole.Warnings.ToArray(), journal.Warnings.ToArray());
        Assert.IsTrue(journal.Strides.All(stride => float.IsNaN(stride[Measure.PeakSwingDps])));
    }

    [TestMethod]
    public void ALiveSourceWithOneGyroChannelIsNoFault()
    {
        byte[] log = Logged(WorseSensor.OneChannel(Walk(), Axis.PlusZ), SignalFlaws.Flat & ~SignalFlaws.FlatGyroZ);
        Session session = SessionLog.Read("walk", log).ToSession();

        Assert.IsEmpty(session.Warnings);
        Assert.IsGreaterThan(15, session.Strides.Count(stride => stride[Measure.PeakSwingDps] > 0));
    }

    [TestMethod]
    public void ALiveSourcesWrongScaleIsFoundInItsLog()
    {
        Sample[] real = [.. Recording.Open(Repository.Shared("cases", "clean.csv")).Samples()];
        Session session = SessionLog.Read("walk", Logged(SensorFaults.Scaled(real, 0.5f))).ToSession();

        Assert.Contains("at about 2 times its readings", session.Warnings[^1]);
        Assert.IsTrue(session.Strides.All(stride => float.IsNaN(stride[Measure.LengthM])));
    }

    [TestMethod]
    public void AStreamWithAWrongScaleIsToldOfWhileItRuns()
    {
        using StringWriter text = new();
        Sample[] real = RealSets.Trials(RealSets.Stroke).Single(one => one.Trial.Id == "stroke08_left").Samples;
        OwnForm.Write(SensorFaults.Scaled(real, 0.5f), Channels.Gyro | Channels.Acc, isSynthetic: false, text);
        using StringReader lines = new(text.ToString());
        List<string> warnings = [];
        SignalFlaws told = SignalFlaws.None;
        SampleStream stream = new("pipe", new(), lines.ReadLine, warnings.Add) { OnFlaws = flaws => told = flaws };

        Assert.IsLessThan(20_000_000, stream.Samples().TakeWhile(_ => told == SignalFlaws.None).Last().TimeUs);
        Assert.AreEqual(SignalFlaws.SensorsDisagree, told);
        Assert.Contains("at about 2 times its readings", warnings.Single());
    }

    [TestMethod]
    public void WhatAHostFindsEmptiesTheLaterStridesInItsLogAndInTheReplay()
    {
        List<byte> log = [];
        using HostRunner runner =
            new(ProfileFile.Load("record-only"), new(SourceKind.Stream, "a pipe")) { OnLogBytes = log.AddRange };
        Sample[] walk = Walk();
        Array.ForEach(walk[..1800], sample => runner.Process(sample));
        runner.Apply(new(InputKind.SignalFlaws, (int)SignalFlaws.SensorsDisagree));
        Array.ForEach(walk[1800..], sample => runner.Process(sample));
        runner.Finish();

        Session session = SessionLog.Read("walk", [.. log]).ToSession();
        Assert.AreEqual(ReplayVerdict.Matched, session.Replay);
        Assert.IsGreaterThan(1, session.Strides[2][Measure.LengthM]);
        Assert.IsTrue(float.IsNaN(session.Strides[^2][Measure.LengthM]));
    }

    [TestMethod]
    public void StudioShowsAStuckAxisDuringTheWalk()
    {
        SessionLog log = SessionLog.Read("walk", Logged([.. Walk().Select(sample => sample with { AccZG = 0.1f })]));
        LiveWalk walk = new(log.Profile.Profile);
        foreach (LogRecord record in log.Records)
        {
            walk.Add(record);
        }

        Assert.StartsWith("The sensor was stuck on accelerometer z in the latest strides", walk.SignalWarning);
        Assert.IsTrue(double.IsNaN(walk.DistanceM));
    }

    [TestMethod]
    public void StridesThatLostTheirLengthDoNotShortenTheLiveDistance()
    {
        Sample[] sound = [.. Walk()];
        int stuckFrom = sound.Length * 3 / 4;
        Sample[] flawed = [.. sound[..stuckFrom], .. sound[stuckFrom..].Select(sample => sample with { AccZG = 0.1f })];

        Assert.AreEqual(1, LiveDistanceM(flawed) / LiveDistanceM(sound), 0.05);

        static double LiveDistanceM(Sample[] samples)
        {
            SessionLog log = SessionLog.Read("walk", Logged(samples));
            LiveWalk walk = new(log.Profile.Profile);
            foreach (LogRecord record in log.Records)
            {
                walk.Add(record);
            }

            return walk.DistanceM;
        }
    }

    [TestMethod]
    public void NoCueRestsOnASpoiledMeasure()
    {
        ProfileFile profile = ProfileFile.Parse("""
            { "version": 1, "rules": [ { "kind": "threshold", "output": "motor1",
              "target": { "measure": "peak_swing_dps", "at_least": 600 } } ] }
            """);

        Assert.IsGreaterThan(10, Simulation.Run(Walk(), profile.Profile).Cues.Count);
        Assert.IsEmpty(Simulation.Run(WorseSensor.Clipped(Walk(), 250, 16), profile.Profile).Cues);
    }

    [TestMethod]
    public void AStepIsSpoiledByEitherLegsFlaw()
    {
        Sample[] right = [.. new SyntheticWalker(new() { DurationS = 25, SecondLeg = true }).Samples()];
        ProfileFile profile = ProfileFile.Load("record-only");
        SessionPair pair = SessionPair.Simulate(
            Walk(), right.Select(s => s with { AccYG = 0.5f }), profile.Profile, profile.Profile);

        Assert.IsGreaterThan(30, pair.Steps.Count(step => step[StepMeasure.StepTimeS] > 0));
        Assert.IsTrue(pair.Steps.All(step => float.IsNaN(step[StepMeasure.FlightS])));
    }

    [TestMethod]
    public void SimulateTellsOfItOnTheScreenInTheReportAndForEachStride()
    {
        string walk = Write("walk.csv", WorseSensor.Clipped(Walk(), 250, 16));

        Desk.Outcome outcome = Desk.Run("simulate", walk, "--out", Out);

        Assert.Contains($"Warning  {Clipped}", outcome.Output);
        Assert.Contains(Clipped, Written("report.html"));
        Assert.Contains(",gyro_clipped", Written("strides.csv"));
    }

    [TestMethod]
    [DataRow("csv", "sessions.csv")]
    [DataRow("bids", "*_scans.tsv")]
    [DataRow("sqlite", "*.sqlite")]
    [DataRow("xlsx", "*.xlsx")]
    public void EveryExportHoldsIt(string format, string file)
    {
        string walk = Write("2026-01-05.csv", WorseSensor.Clipped(Walk(), 250, 16));

        Desk.Outcome outcome = Desk.Run("export", walk, "--format", format, "--person", "P01", "--out", Out);

        Assert.Contains(Clipped, outcome.Output);
        Assert.Contains(Clipped, Written(file));
    }

    [TestMethod]
    public void HistoryNamesTheSessionAndJudgesNothingByTheSlowStridesThatClippingLeft()
    {
        for (int week = 0; week < 4; week++)
        {
            Write($"p01/2026-01-{5 + (7 * week):00}.csv", Walk(seed: week));
        }

        // The same person starts slowly, and then outruns the gyro's range.
        Sample[] fast = [.. Walk(1.4).Select(s => s with { TimeUs = s.TimeUs + 25_000_000 })];
        Write("p01/2026-02-02.csv", WorseSensor.Clipped([.. Walk(0.6), .. fast], 250, 16));
        Desk.Outcome outcome = Desk.Run("history", _desk.PathOf("p01"), "--out", Out);

        Assert.Contains($"Warning  2026-02-02 (2 Feb 2026): {Clipped}", outcome.Output);
        Assert.DoesNotContain("Speed: ", outcome.Output);
        Assert.DoesNotContain("Stride length: ", outcome.Output);
        Assert.Contains(Clipped, Written("history.html"));
        Assert.Contains(Clipped, Written("note.html"));
        Assert.Contains("Speed and stride length could not be measured this time.", Written("note.html"));
    }

    [TestMethod]
    public void AnalyseNamesAFlawedLogAndWhoIsMissingFromThePrimaryMeasure()
    {
        string template = _desk.Write("template.json", """
            { "version": 1, "rules": [{ "kind": "phase", "output": "led1", "from": "40%", "to": "60%" }],
              "blocks": [{ "condition": "feedback", "seconds": 12 }, { "condition": "sham", "seconds": 12 }] }
            """);
        Desk.Run("study", template, "-n", "2", "--primary", "speed_mps", "--out", _desk.PathOf("plan"));
        string[] profiles = Directory.GetFiles(_desk.PathOf("plan"), "*.json");
        string[] logs = [_desk.PathOf("sound.hglog"), _desk.PathOf("clipped.hglog")];
        File.WriteAllBytes(logs[0], Logged(Walk(), profile: profiles[0]));
        File.WriteAllBytes(logs[1], Logged(WorseSensor.Clipped(Walk(), 250, 16), profile: profiles[1]));

        string said = Desk.Run(["analyse", .. logs, "--key", _desk.PathOf("plan-key.json"), "--out", Out]).Output;

        string code = Path.GetFileNameWithoutExtension(profiles[1]);
        Assert.Contains($"clipped.hglog: {Clipped}", said);
        Assert.MatchesRegex($"Left out {code} block 1 .*: It has too few values of speed_mps", said);
        Assert.HasCount(3, _desk.Rows("out/left_out.csv"));
        Assert.Contains(Clipped, Written("warnings.csv"));
        _desk.Write("visits.csv", "file,date\n.,2026-03-14\n");
        Assert.Contains("have 2 participants' codes", Desk.Run("history", _desk.PathOf("."), "--out", Out).Output);
    }

    [TestMethod]
    public void HistoryTellsOfADamagedLog()
    {
        byte[] log = Visits.Log(20, time: new DateTimeOffset(2026, 1, 14, 12, 0, 0, TimeSpan.Zero));
        log[log.Length / 2] ^= 0xFF;
        _desk.Write("p01/2026-01-20.csv", Visits.Csv().Insert(0, $"{OwnForm.SyntheticMark}\n"));
        File.WriteAllBytes(_desk.PathOf("p01/walk.hglog"), log);

        Assert.Contains("of the log are damaged", Desk.Run("history", _desk.PathOf("p01"), "--out", Out).Output);
        Assert.Contains("of the log are damaged", Written("history.html"));
    }

    private string Out => _desk.PathOf("out");

    private static Sample[] Walk(double speedMps = 1.2, int seed = 1) =>
        [.. new SyntheticWalker(new() { DurationS = 25, SpeedMps = speedMps, Seed = seed }).Samples()];

    private static byte[] Logged(
        Sample[] samples, SignalFlaws absent = SignalFlaws.None, string profile = "record-only")
    {
        List<byte> log = [];
        SampleSource source = new(SourceKind.Stream, "a pipe") { AbsentAxes = absent };
        using HostRunner runner = new(ProfileFile.Load(profile), source) { OnLogBytes = log.AddRange };
        Array.ForEach(samples, sample => runner.Process(sample));
        runner.Finish();
        return [.. log];
    }

    private string Write(string name, Sample[] samples)
    {
        using StringWriter text = new();
        OwnForm.Write(samples, Channels.Gyro | Channels.Acc, isSynthetic: true, text);
        return _desk.Write(name, text.ToString());
    }

    /// <summary>The text in the one such file that was written, unpacked if it is a workbook.</summary>
    private string Written(string pattern)
    {
        string path = Directory.GetFiles(Out, pattern, SearchOption.AllDirectories).Single();
        if (!path.EndsWith(".xlsx", StringComparison.Ordinal))
        {
            return Encoding.UTF8.GetString(File.ReadAllBytes(path));
        }

        using ZipArchive workbook = ZipFile.OpenRead(path);
        return string.Concat(workbook.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }
}
