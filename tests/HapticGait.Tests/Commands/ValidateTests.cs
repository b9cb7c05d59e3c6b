using System.Text.Json;

namespace HapticGait.Tests.Commands;

[TestClass]
public sealed class ValidateTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [TestMethod]
    public void BothMethodsAreScoredSideBySideWithTheirN()
    {
        var run = Validate(Repository.Shared("recordings", "healthy_lab"), "--json");

        JsonElement[] sections = [.. run.Json.GetProperty("sets")[0].GetProperty("sections").EnumerateArray()];
        Assert.AreEqual(
            "heel_strike toe_off cue_30 cue_60 measures regularity not_walking not_freezing terrain",
            string.Join(' ', sections.Select(s => s.GetProperty("id"))));
        JsonElement f1 = sections[0].GetProperty("figures")[0];
        Assert.IsGreaterThan(0, f1.GetProperty("ours").GetProperty("n").GetInt32());
        Assert.AreEqual(
            f1.GetProperty("ours").GetProperty("n").GetInt32(),
            f1.GetProperty("published").GetProperty("n").GetInt32());
        Assert.Contains("95% limits", File.ReadAllText(_desk.PathOf("out/validation.html")));
    }

    [TestMethod]
    public void ASetsFilesAreFoundInAnyLetterCase()
    {
        _desk.Write("set/Index.CSV", "id,ref_start_s,ref_end_s\nstill,0,2\n");
        _desk.Write("set/Still.Csv", "time_s,gyro_z_dps\n0,0\n0.01,0\n");
        _desk.Write("set/still.events.CSV", "time_s,event\n1,heel_strike\n");
        _desk.Write("set/STILL.STRIDES.CSV", "start_s,end_s,length_m\n0,1,1.2\n");

        Analysis.Scoring.Trial trial = Analysis.Scoring.TrialSet.Load(_desk.PathOf("set")).Trials.Single();

        Assert.AreEqual((1, 1), (trial.Events["heel_strike"].Length, trial.Strides.Count));
        Assert.AreEqual("", Validate(_desk.PathOf("set")).Error);
    }

    [TestMethod]
    public void AMisnamedReferenceIsNotPassedOverInSilence()
    {
        _desk.Write("set/index.csv", "id,ref_start_s,ref_end_s,reference\nwalk,0,2,force_plate\n");
        _desk.Write("set/walk.csv", "time_s,gyro_z_dps\n0,0\n0.01,0\n");
        _desk.Write("set/walk_events.csv", "time_s,event\n1,heel_strike\n");

        Assert.Contains("for want of a file such as walk.events.csv", Validate(_desk.PathOf("set")).Output);
    }

    [TestMethod]
    public void ABadSetOrRecordingIsNamedAndTheRestAreScored()
    {
        _desk.Write("sets/a/index.csv", "id,ref_start_s,ref_end_s,sagittal_axis\nwalk,0,1,up\n");
        _desk.Write("sets/b/index.csv", "id,ref_start_s,ref_end_s\nabsent,0,2\nstill,0,2\n");
        _desk.Write("sets/b/still.csv", "time_s,gyro_z_dps\n0,0\n0.01,0\n");
        _desk.Write("sets/b/still.events.csv", "time_s,event\n1,heel_strike\n");

        var run = Validate(_desk.PathOf("sets"));

        Assert.AreEqual(1, run.ExitCode);
        Assert.Contains("index.csv, line 2: sagittal_axis is \"up\"", run.Error);
        Assert.Contains("absent.csv: there is no such file", run.Error);
        Assert.MatchesRegex(@"Missed +1 \(n=1\) +-", run.Output);
        Assert.DoesNotContain("\u001b", run.Output);
        Assert.Contains("absent.csv", File.ReadAllText(_desk.PathOf("out/validation.html")));
    }

    [TestMethod]
    public void TheFreezeCurveIsDrawnOnlyFromMarkedFreezes()
    {
        _desk.Write("set/index.csv", "id,ref_start_s,ref_end_s\nstill,0,9\n");
        _desk.Write("set/still.csv", "time_s,gyro_z_dps\n0,0\n0.01,0\n");
        Assert.Contains("no recording has a freeze_start", Validate(_desk.PathOf("set"), "--freeze-curve").Error);

        _desk.Write("set/still.events.csv", "time_s,event\n1,freeze_start\n4,freeze_end\n");
        Assert.AreEqual(0, Validate(_desk.PathOf("set"), "--freeze-curve").ExitCode);
        Assert.Contains("1 freezes", System.Xml.Linq.XDocument.Load(_desk.PathOf("out/freeze-sensitivity.svg")).Root!.Value);
    }

    [TestMethod]
    public void AFolderWithNoIndexIsRefused() => Assert.Contains("index.csv", Validate(_desk.PathOf("")).Error);

    private Desk.Outcome Validate(params string[] args) =>
        Desk.Run(["validate", .. args, "--out", _desk.PathOf("out")]);
}
