namespace HapticGait.Tests.Commands;

/// <summary>A folder of visits gives the same people and dates on any file system, or says what it left out.</summary>
[TestClass]
public sealed class VisitNameTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [TestMethod]
    public void ARowFindsItsFoldersAndItsFileInAnyLetterCase()
    {
        Synthesize("P1/March/Walk.CSV", "P2/walk.csv");
        _desk.Write("in/visits.csv", "file,person\np1\\march\\walk.csv,anna\np2,ben\n");

        Assert.AreEqual("anna ben", People(Export()));
    }

    [TestMethod]
    [DataRow("file,person\nwalk.csv,anna\n")]
    [DataRow("person;aid;file\nanna;cane;.\n")]
    [DataRow("file,person,course_m\n,,(m)\nwalk.csv,anna,\n")]
    public void AFirstRowWithNoDigitIsNotTakenForUnitsIfItNamesAFile(string sheet)
    {
        Synthesize("walk.csv");
        _desk.Write("in/visits.csv", sheet);

        Assert.AreEqual("anna", People(Export()));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void FoldersThatDifferOnlyInLetterCaseKeepTheirOwnPeople()
    {
        Synthesize("ab/walk.csv", "AB/walk.csv");
        _desk.Write("in/visits.csv", "file,person\nab,anna\nAB,ben\n");
        Assert.AreEqual("anna ben", People(Export()));

        _desk.Write("in/visits.csv", "file,person\nAb,anna\n");
        Assert.Contains("could both be meant", Export().Error);
    }

    [TestMethod]
    [DataRow("WALK.csv")]
    [DataRow("./walk.csv")]
    public void TwoRowsForOneFileAreRefusedHoweverTheyAreSpelt(string again)
    {
        Synthesize("walk.csv");
        _desk.Write("in/visits.csv", $"file,person\nwalk.csv,anna\n{again},ben\n");

        Assert.Contains($"walk.csv and {again} are the same", Export().Error);
    }

    [TestMethod]
    [DataRow("visits.csv.csv")]
    [DataRow("Visits.ods")]
    public void ASheetUnderAnotherNameIsPointedOut(string name)
    {
        Synthesize("walk.csv");
        _desk.Write($"in/{name}", "file,person\nwalk.csv,anna\n");

        Assert.Contains($"{name}: to give people and dates, save it as CSV named visits.csv", Export().Error);
    }

    [TestMethod]
    public void ANumberedSubjectMayHaveCapitalsButAWordIsNoSubject()
    {
        Synthesize("SUB-07/walk.csv", "Sub-P8/walk.csv", "Sub-maximal/walk.csv");

        Assert.AreEqual(" 07 P8", People(Export()));
    }

    [TestMethod]
    public void TwoLegsAreOneWalkThoughTheirNamesDifferInLetterCase()
    {
        Desk.Run("synthesize", _desk.PathOf("in/walk.csv"), "--pair", "--seconds", "10");
        File.Move(_desk.PathOf("in/walk-right.csv"), _desk.PathOf("in/Walk-RIGHT.CSV"));

        Export();

        Assert.IsGreaterThan(5, _desk.Rows("out/csv/steps.csv").Length);
    }

    [TestMethod]
    public void HistorysPagesCountTheFilesThatNeverReachedThem()
    {
        const string Notice = "Files left out for being unreadable or undated: 2.";
        string[] pages = [_desk.PathOf("out/history.html"), _desk.PathOf("out/note.html")];
        Synthesize("2026-03-01.csv");
        History();
        Assert.IsFalse(pages.Any(page => File.ReadAllText(page).Contains("Files left out")));

        Synthesize("undated.csv");
        _desk.Write("in/2026-03-08.hglog", "");

        // The second run has its cache.
        foreach (Desk.Outcome run in new[] { History(), History() })
        {
            Assert.Contains(Notice, run.Json.GetProperty("warnings")[0].GetString()!);
        }

        Assert.IsTrue(pages.All(page => File.ReadAllText(page).Contains(Notice)));

        Desk.Outcome History() => Desk.Run("history", _desk.PathOf("in"), "--json", "--out", _desk.PathOf("out"));
    }

    private static string People(Desk.Outcome run) => string.Join(' ', run.Json.GetProperty("sessions").EnumerateArray()
        .Select(session => session.GetProperty("person").GetString()).Order(StringComparer.Ordinal));

    private void Synthesize(params string[] names) =>
        Array.ForEach(names, name => Desk.Run("synthesize", _desk.PathOf($"in/{name}"), "--seconds", "15"));

    private Desk.Outcome Export() =>
        Desk.Run("export", _desk.PathOf("in"), "-f", "csv", "--json", "--out", _desk.PathOf("out"));
}
