using System.Globalization;
using System.Text.Json;
using HapticGait.Analysis.Logs;
using HapticGait.Benchmarks;
using HapticGait.Tests.Commands;

namespace HapticGait.Tests.Live;

/// <summary>What <c>live</c> prints, on synthetic walks.</summary>
[TestClass]
public sealed class LiveCommandTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(1_700_000_000.0004)]
    public void ItPrintsTheEventsStridesAndCuesOfASimulationAndKeepsALogThatReplays(double firstS)
    {
        string walk = Walk(20, (decimal)firstS);
        string[] options = ["--profile", "intermittent-vibration", "--mark", $"{firstS + 7:0}", "--placement", "foot"];
        Desk.Run(["simulate", walk, "--out", _desk.PathOf("simulated"), .. options]);

        JsonElement[] lines = Live([walk, "--out", _desk.PathOf("kept"), .. options]);

        AssertSame("events", "event", "time_s", "raised_s");
        AssertSame("strides", "stride", "start_s", "stride_time_s", "cadence_spm");
        AssertSame("cues", "cue", "on_s", "intensity_pct");
        AssertSame("cues", "cue_end", "on_s", "off_s", "target_s");
        AssertSame("marks", "mark", "time_s");
        JsonElement replayed = Desk.Run("simulate", KeptLog(), "--json", "--out", _desk.PathOf("again")).Json[0];
        Assert.AreEqual("matched", replayed.GetProperty("replay").GetString());
        Assert.StartsWith("synthetic data in a log of walk.csv at 100 Hz", replayed.GetProperty("read").GetString());

        void AssertSame(string table, string type, params string[] columns)
        {
            string[][] rows = _desk.Rows($"simulated/walk/{table}.csv");
            Assert.IsGreaterThan(1, rows.Length);
            foreach (string column in columns)
            {
                CollectionAssert.AreEquivalent(
                    rows[1..].Select(row => Number(row[Array.IndexOf(rows[0], column)])).ToArray(),
                    Of(lines, type).Select(line => line.GetProperty(column).GetDecimal()).ToArray(),
                    $"{type} {column}");
            }
        }
    }

    [TestMethod]
    public void ABlindedBlockShowsNoCueWithoutTheKey()
    {
        string template = _desk.Write("study.json", """
            {"version":1,"rules":[{"kind":"phase","output":"led1","from":"0%","to":"90%"}],
            "blocks":[{"condition":"baseline","seconds":5},{"condition":"feedback","seconds":8},
            {"condition":"sham","buzz":true,"seconds":8}]}
            """);
        Desk.Run("study", template, "--participants", "2", "--seed", "1", "--out", _desk.PathOf("pilot"));
        string profile = Directory.GetFiles(_desk.PathOf("pilot"), "????.json").Min()!;
        string walk = Walk(24);

        JsonElement[] unblinded = Live(walk, "--profile", profile, "--key", _desk.PathOf("pilot-key.json"));
        JsonElement[][] blinded =
        [
            Live(walk, "--profile", profile),
            Live("wearable", "--profile", profile, "--state", _desk.PathOf("state"), "--virtual", walk),
        ];

        Assert.IsGreaterThan(8, Of(unblinded, "cue").Length);
        Assert.HasCount(Of(unblinded, "cue").Length, Of(unblinded, "cue_end"));
        foreach (JsonElement[] lines in blinded)
        {
            Assert.AreEqual("block event stride", Distinct(lines, "type"));
            Assert.AreEqual("baseline blinded", Distinct(Of(lines, "block"), "condition"));
        }

        static string Distinct(JsonElement[] lines, string field) =>
            string.Join(' ', lines.Select(line => line.GetProperty(field).GetString()).Distinct().Order());
    }

    [TestMethod]
    public void AFlawInTheSignalIsWarnedOfOnceAndAMissingChannelNever()
    {
        string[] walk = LiveProcess.LinesOf(new() { DurationS = 20 });
        string slow = _desk.Write("slow.csv", string.Join('\n', walk.Where((_, index) => index % 4 == 1)));
        string gyroAlone = _desk.Write("z.csv", string.Join('\n', walk[1..]
            .Select(line => line.Split(',')).Select(cells => $"{cells[0]},{cells[3]}")));

        Assert.Contains("under 40 Hz", Of(Live(slow), "warning").Single().GetProperty("message").GetString()!);
        Assert.IsEmpty(Of(Live(gyroAlone, "--out", _desk.PathOf("kept")), "warning"));
        Assert.IsEmpty(SessionLog.Load(KeptLog()).ToSession().Warnings);
    }

    [TestMethod]
    [DataRow("arrival-stamps.csv", "were evened")]
    [DataRow("swapped-packets.csv", "out of order")]
    public void AFaultyLinksWalkIsTheCleanOneAndItsLogSaysWhatWasMended(string name, string said)
    {
        JsonElement[] clean = Of(Live(Repository.Shared("cases", "clean.csv")), "stride");

        JsonElement[] lines = Live(Repository.Shared("cases", name), "--out", _desk.PathOf("kept"));

        Assert.Contains(said, Of(lines, "warning").Single().GetProperty("message").GetString()!);
        Assert.Contains(said, SessionLog.Load(KeptLog()).ToSession().Source);
        Assert.IsEmpty(SessionLog.Load(KeptLog()).ToSession().Warnings);
        Assert.HasCount(16, Of(lines, "stride"));
        foreach ((JsonElement expected, JsonElement found) in clean.Zip(Of(lines, "stride")))
        {
            Assert.AreEqual(Value(expected, "stride_time_s"), Value(found, "stride_time_s"), 0.005);
            Assert.AreEqual(Value(expected, "length_m"), Value(found, "length_m"), 0.01);
        }

        static double Value(JsonElement stride, string column) => stride.GetProperty(column).GetDouble();
    }

    [TestMethod]
    public void TheWearablesLinesAreThoseOfItsLog()
    {
        JsonElement[] lines = Live(
            "wearable", "--profile", "stance-light", "--out", _desk.PathOf("kept"), "--state", _desk.PathOf("state"),
            "--virtual", Walk(15));

        Analysis.Sessions.Session logged = SessionLog.Load(KeptLog()).ToSession();
        Assert.IsGreaterThan(5, logged.Cues.Count);
        CollectionAssert.AreEquivalent(
            logged.Events.ConvertAll(one => one.TimeUs / 1e6m),
            Of(lines, "event").Select(line => line.GetProperty("time_s").GetDecimal()).ToArray());
        Assert.HasCount(logged.Cues.Count, Of(lines, "cue"));
        Assert.HasCount(logged.Strides.Count, Of(lines, "stride"));
    }

    [TestMethod]
    public void TheOriginalDeviceIsRecordedAndCuedFromPastItsBuffer()
    {
        JsonElement recorded =
            Desk.Run("original", "record", "--json", "--out", _desk.PathOf("out"), "--virtual", Walk(40)).Json;
        JsonElement[] lines = Live("original", "--profile", "stance-light", "--virtual", Walk(40));

        Assert.Contains("legacy service, replaying walk.csv at ", recorded.GetProperty("read").GetString()!);
        Assert.AreEqual(11, recorded.GetProperty("summary").GetProperty("heel_strikes").GetInt32(), 1);
        Assert.IsEmpty(recorded.GetProperty("warnings").EnumerateArray());
        Assert.IsTrue(SessionLog.Load(recorded.GetProperty("recording").GetString()!).ToSession().IsVirtual);
        decimal[] cuesS = [.. Of(lines, "cue").Select(line => line.GetProperty("on_s").GetDecimal())];
        Assert.IsGreaterThan(33, cuesS[^1] - cuesS[0]);
        Assert.IsGreaterThan(27, cuesS.Length);
    }

    [TestMethod]
    public void WhatCannotBeReadIsRefusedAndKept()
    {
        string notes = _desk.Write("notes.txt", "hello\nworld\n");

        Desk.Outcome unread = Desk.Run("live", notes, "--out", _desk.PathOf("kept"));

        Assert.AreEqual((1, ""), (unread.ExitCode, unread.Output));
        Assert.Contains("--columns", unread.Error);
        Assert.AreEqual("hello", File.ReadLines(Kept("unread.txt")).First());
        Assert.Contains("no such port", Desk.Run("live", _desk.PathOf("ttyNone")).Error);
        Assert.AreEqual(2, Desk.Run("live", notes, "--virtual", notes).ExitCode);
    }

    private static JsonElement[] Live(params string[] arguments)
    {
        Desk.Outcome run = Desk.Run(["live", .. arguments]);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        return [.. run.Output.Split('\n').SkipLast(1).Select(line => JsonElement.Parse(line))];
    }

    private static JsonElement[] Of(JsonElement[] lines, string type) =>
        Array.FindAll(lines, line => line.GetProperty("type").GetString() == type);

    private static decimal Number(string cell) => decimal.Parse(cell, CultureInfo.InvariantCulture);

    private string Kept(string pattern) =>
        Directory.GetFiles(_desk.PathOf("kept"), pattern, SearchOption.AllDirectories).Single();

    private string KeptLog() => Kept("*.hglog");

    private string Walk(double seconds, decimal firstS = 0) => _desk.Write(
        "walk.csv",
        string.Join('\n', LiveProcess.LinesOf(new() { DurationS = seconds }).Select((line, index) => index < 2
            ? line
            : FormattableString.Invariant($"{firstS + Number(line.Split(',')[0])}{line[line.IndexOf(',')..]}"))));
}
