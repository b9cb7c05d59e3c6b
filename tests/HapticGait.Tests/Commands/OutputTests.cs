using HapticGait.Analysis;
using HapticGait.Cli;
using HapticGait.Cli.Devices;
using HapticGait.Cli.Studio;

namespace HapticGait.Tests.Commands;

[TestClass]
public sealed class OutputTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [TestMethod]
    public async Task OfTwoExportsAtOnceIntoOneFolderOneIsRefused()
    {
        string[] people = ["anna", "ben"];
        Desk.Run("synthesize", _desk.PathOf("walk.csv"), "--seconds", "60");

        Desk.Outcome[] runs = await Task.WhenAll(people.Select(person => Task.Factory.StartNew(
            () => Desk.Run("export", _desk.PathOf("walk.csv"), "--person", person, "--out", _desk.PathOf("out")),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        string written = people[Array.FindIndex(runs, run => run.ExitCode == 0)];
        Assert.Contains("of another export", runs.Single(run => run.ExitCode != 0).Error);
        Assert.AreEqual(
            $"sub-{written}", Path.GetFileName(Directory.GetDirectories(_desk.PathOf("out/bids"), "sub-*").Single()));
        Assert.Contains(written, File.ReadAllText(_desk.PathOf("out/csv/sessions.csv")));
    }

    [TestMethod]
    public void TheDraftsOfAKilledCommandGoWithTheNextButNoOtherFileDoes()
    {
        _desk.Write($"out/.strides.csv.{Guid.NewGuid():N}.part", "half");
        _desk.Write("out/.hapticgait.lock", "");
        _desk.Write("out/.film.part", "mine");

        new OutputFiles([]).Write(_desk.PathOf("out"), ("new.txt", text => text.Write("whole")));

        Assert.AreEqual(".film.part new.txt", NamesIn("out"));
    }

    [TestMethod]
    public void ASiteThatCannotBeCopiedWholeLeavesNothing()
    {
        _desk.Write("app/index.html", "page");
        _desk.Write("app/js/vault.js", "script");
        File.CreateSymbolicLink(_desk.PathOf("app/js/lost.js"), _desk.PathOf("nowhere"));

        Assert.Contains("cannot be written", Assert.ThrowsExactly<InputException>(
            () => StudioFiles.Export(_desk.PathOf("app"), _desk.PathOf("site"))).Message);
        Assert.AreEqual("", NamesIn("site"));
    }

    [TestMethod]
    public void TheVisitsSheetIsFoundInAnyCaseAndAColumnThatIsIgnoredIsNamed()
    {
        Desk.Run("synthesize", _desk.PathOf("in/walk.csv"), "--seconds", "10");
        _desk.Write("in/Visits.CSV", "file,person,dat\nwalk.csv,anna,2026-03-14\n");

        Desk.Outcome run = Desk.Run("export", _desk.PathOf("in"), "-f", "csv", "--json", "--out", _desk.PathOf("out"));

        Assert.AreEqual(0, run.ExitCode);
        Assert.AreEqual("anna", run.Json.GetProperty("sessions")[0].GetProperty("person").GetString());
        Assert.Contains("Visits.CSV: ignored \"dat\". Its columns can be file, person, date", run.Error);
    }

    [TestMethod]
    public void AnExportNamesWhatAnEarlierOneLeftBesideIt()
    {
        Assert.DoesNotContain("earlier export", Export("anna", "xlsx,tcx,csv"));
        Assert.DoesNotContain("earlier export", Export("anna", "xlsx,tcx,csv"));
        Assert.Contains("holds hapticgait.xlsx, tcx/anna.tcx of an earlier export", Export("ben", "csv,tcx"));

        string Export(string person, string formats)
        {
            string walk = _desk.PathOf($"{person}.csv");
            Desk.Run("synthesize", walk, "--seconds", "15");
            return Desk.Run("export", walk, "--date", "2026-03-14", "-f", formats, "-o", _desk.PathOf("out")).Output;
        }
    }

    [TestMethod]
    public void AStudyIsNotWrittenOverOneThatCameAfterItsOwnCheck()
    {
        string[] study = ["study", "sham-study", "-n", "2", "--seed", "1", "--out", _desk.PathOf("pilot")];
        Desk.Run(study);
        string profile = Directory.GetFiles(_desk.PathOf("pilot"), "*.json")[0];
        File.WriteAllText(profile, "another study's");

        // Without these two files the first check passes, as it does while another command is still writing.
        File.Delete(_desk.PathOf("pilot-key.json"));
        File.Delete(_desk.PathOf("pilot/participants.csv"));

        Assert.Contains("never overwritten", Desk.Run(study).Error);
        Assert.AreEqual("another study's", File.ReadAllText(profile));
        Assert.IsFalse(File.Exists(_desk.PathOf("pilot-key.json")));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void ASignalWaitsForMovesThatHaveBegun()
    {
        using (OutputFolder turn = new(_desk.PathOf("out")))
        {
            Thread signal = new(turn.Abandon);
            File.WriteAllText(turn.DraftOf(0), "");
            File.WriteAllText(turn.DraftOf(1), "");

            turn.Complete(Paths(), outdated: []);
            signal.Join();

            IEnumerable<string> Paths()
            {
                yield return _desk.PathOf("out/first");
                signal.Start();
                signal.Join(TimeSpan.FromMilliseconds(100));
                yield return _desk.PathOf("out/second");
            }
        }

        Assert.AreEqual("first second", NamesIn("out"));
    }

    [TestMethod]
    public void AFullDiskIsNamedPlainlyAndOutdatedFilesStay()
    {
        const int NoSpace = 28;
        _desk.Write("out/old.csv", "");
        (string, Action<string>) file = ("new.csv", draft => throw new IOException($"No space: {draft}", NoSpace));

        InputException error = Assert.ThrowsExactly<InputException>(
            () => new OutputFiles([]).Make(_desk.PathOf("out"), [file], outdated: ["old.csv"]));

        Assert.EndsWith("out: the results cannot be written there. The disk is full.", error.Message);
        Assert.AreEqual("old.csv", NamesIn("out"));
    }

    [TestMethod]
    public async Task CommandsThatBeginTogetherOnANewStateFolderShareOneSecret()
    {
        byte[][] secrets = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Task.Factory.StartNew(
            () => SecretFile.LoadOrCreate(_desk.PathOf("state/secret")),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        Assert.HasCount(1, secrets.Select(Convert.ToHexString).Distinct());
        Assert.AreEqual("secret", NamesIn("state"));
    }

    [TestMethod]
    public void AStateThatIsAFileIsRefusedPlainly() => Assert.Contains(
        "this is a file", Desk.Run("device", "status", "--virtual", "--state", _desk.Write("state", "")).Error);

    private string NamesIn(string folder) => string.Join(' ', Directory.GetFileSystemEntries(_desk.PathOf(folder))
        .Select(Path.GetFileName).Order(StringComparer.Ordinal));
}
