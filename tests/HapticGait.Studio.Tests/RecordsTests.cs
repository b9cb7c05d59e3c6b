using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Studies;

namespace HapticGait.Studio.Tests;

/// <summary>People, their walks' labels, and restoring. The cases of each are tested with no browser.</summary>
[TestClass]
public sealed class RecordsTests : StudioTest
{
    [TestMethod]
    public async Task ARestoreAsksBeforeItJoinsPeopleOrBringsThemBack()
    {
        await OpenAsync();
        await PickAsync("Open session files", FileOf("first.hglog", WalkAt(hour: 9)));
        await TapAsync("Save");
        await SeeAsync("Add a note");
        await TapAsync("Review");
        await AddAsync("Zoé");
        await TapAsync("Review");
        await AddAsync("Zoe\u0301", isRefused: true);
        await Expect(Alert).ToContainTextAsync("There is already a person called Zoé");
        await TapAsync("Data");
        FilePayload backup = FileOf("clinic.zip", await DownloadAsync("Save a backup"));

        await OpenAsync();
        await PickAsync("Open session files", FileOf("second.hglog", WalkAt(hour: 15)));
        await TapAsync("Save");
        await SeeAsync("Add a note");
        await TapAsync("Data");
        await PickAsync("Restore a backup", backup);
        await SeeAsync("Is the backup's P-001 (1 session, the last on 5 Jan 2026) the P-001 here");
        await Expect(Control("Restore")).ToBeDisabledAsync();
        await Page.GetByLabel("Someone else").CheckAsync();
        await Expect(Page.Locator(".bullets li")).ToHaveTextAsync(["Adds 2 people", "Adds 1 session"]);
        await Expect(Fact("People")).ToHaveTextAsync("1");
        await InspectAsync("restore");
        await TapAsync("Restore");
        await SeeAsync("Restored: 1 new session");

        await TapAsync("Review");
        await TapAsync("P-001 (2)");
        await Page.GetByText("Rename, merge").ClickAsync();
        await Page.GetByLabel("Merge into").SelectOptionAsync("P-001");
        await ConfirmAsync("Merge");
        await Expect(Page.Locator(".list a")).ToHaveTextAsync([new Regex("second"), new Regex("first")]);
        await InspectAsync("person");
        await TapAsync("Delete this person");
        await ConfirmAsync("Delete");
        await TapAsync("Add a person");
        await Expect(Page.GetByLabel("Pseudonym")).ToHaveValueAsync("P-002");
        await InspectAsync("add-person");

        await TapAsync("Data");
        await PickAsync("Restore a backup", backup);
        await SeeAsync("P-001 was deleted here");
        await SeeAsync("Leaves out 1 deleted session");
        await TapAsync("Restore");
        await SeeAsync("Restored: 0 new sessions");
        await Expect(Fact("People")).ToHaveTextAsync("1");
    }

    [TestMethod]
    public async Task AWalkKeepsItsNameAndTimeAndNoExportDropsOneSilently()
    {
        byte[] whole = WalkAt(hour: 15);
        await OpenAsync();
        await PickAsync("Open session files", FileOf("cut.hglog", whole[..700]));
        await Page.GetByLabel("Date").FillAsync("2026-02-10");
        await TapAsync("Save");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("10 Feb 2026, 15:30");
        await TapAsync("Review");
        await PickAsync("Open session files", FileOf("Clinic 3.hglog", whole), FileOf("letter.hglog", [1, 2, 3]));

        // The refusal of the second file stays on screen, and must leave the way back open.
        await Expect(Alert).ToContainTextAsync("letter.hglog");
        await TapAsync("Coach");
        await Expect(Report.Locator("h1")).ToHaveTextAsync("P-001");
        await Expect(Report).ToContainTextAsync("10 Feb 2026, 15:30 · Clinic 3");
        IDownload file = await Page.RunAndWaitForDownloadAsync(() => TapAsync("Session file"));
        Assert.AreEqual("Clinic 3.hglog", file.SuggestedFilename);
        CollectionAssert.AreEqual(whole, await File.ReadAllBytesAsync(await file.PathAsync()));
        await TapAsync("Review");
        await PickAsync("Open session files", FileOf("stray.hglog", WalkAt(hour: 9)), FileOf("letter.hglog", [1]));
        await SeeAsync("Whose walk is this?");
        await InspectAsync("notice");
        await Page.SetViewportSizeAsync(390, 844);
        await Page.EvaluateAsync("() => scrollTo(0, 0)");
        LocatorBoundingBoxResult notice = (await Alert.BoundingBoxAsync())!;
        Assert.IsGreaterThanOrEqualTo(notice.Y + notice.Height, (await Page.Locator(".back").BoundingBoxAsync())!.Y);
        await Page.Locator(".back").ClickAsync();

        await Expect(Control("P-001")).ToContainTextAsync("1 session");
        Assert.Contains(
            "\t2026-02-10T15:30:0", TextIn(await DownloadAsync("BIDS"), "sub-P001/ses-01/sub-P001_ses-01_scans.tsv"));
        await SeeAsync("Exported 1 of 2 sessions");
        await Page.GetByLabel("Include 1 session with no person or date").CheckAsync();
        Assert.MatchesRegex("\n1,,stray,.*\n2,P-001,Clinic 3,", TextIn(await DownloadAsync("CSV"), "sessions.csv"));
        await InspectAsync("unfiled");
    }

    [TestMethod]
    public async Task TheKeyUnblindsBothLegsAndTheTherapistsNoteUntilTheWalkIsLeft()
    {
        ProfileFile template = ProfileFile.Parse("""
            { "version": 1, "rules": [{ "kind": "phase", "output": "motor1", "from": "30%", "to": "50%" }],
              "blocks": [{ "condition": "feedback", "seconds": 8 },
                { "condition": "sham", "buzz": true, "seconds": 8 }] }
            """);
        StudyPlan study = new(template, "template", participants: 2, seed: 7, StudyDesign.Crossover);
        await OpenAsync();
        await TapAsync("Try without a device");
        await SeeAsync("Who is walking?");
        await TapAsync("Connect");
        await TapAsync("Add a second wearable");
        await Expect(Page.Locator(".wearable [aria-pressed=true]")).ToHaveCountAsync(2);
        await TapAsync("Set up a walk");
        await PickAsync("Import a profile", FileOf("code.json", Encoding.UTF8.GetBytes(study.Profiles.First().Value)));
        await TapAsync("Start walk");
        await HurryToTheEndAsync();
        await Expect(Report).ToContainTextAsync("its cues are not shown");

        await PickAsync("Unblind", FileOf("key.json", Encoding.UTF8.GetBytes(study.Key.ToJson())));
        await SeeAsync("Unblinded with the key of");
        await Expect(Report).ToContainTextAsync("sham (buzzing)");
        await TapAsync("Right");
        await Expect(Report).ToContainTextAsync(new Regex(@"sham \(buzzing\).*\d cues"));
        await InspectAsync("unblinded");
        await TapAsync("P-001");
        await Page.Locator(".list a").ClickAsync();
        await Expect(Report).ToContainTextAsync("its cues are not shown");

        await TapAsync("Set up");
        await SeeAsync("Ready for P-001");
        await Expect(Alert).ToHaveCountAsync(0);
        await PersonChoice.SelectOptionAsync("Someone new");
        await TapAsync("Participant");
        await Expect(Alert).ToContainTextAsync("P-001 has walked this profile");
    }

    private static byte[] WalkAt(int hour) => Logs.Of(
        new() { Seed = hour, DurationS = 20 }, "record-only",
        new DateTime(2026, 1, 5, hour, 30, 0, DateTimeKind.Local));

    private static string TextIn(byte[] archive, string name)
    {
        using ZipArchive zip = new(new MemoryStream(archive));
        using StreamReader text = new(zip.GetEntry(name)!.Open());
        return text.ReadToEnd();
    }

    private async Task AddAsync(string name, bool isRefused = false)
    {
        await TapAsync("Add a person");
        await Page.GetByLabel("Pseudonym").FillAsync(name);
        await Page.GetByLabel("Pseudonym").PressAsync("Enter");
        await (isRefused ? Task.CompletedTask : Expect(Page.Locator("h1")).ToHaveTextAsync(name));
    }

    private Task ConfirmAsync(string answer) =>
        Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = answer }).ClickAsync();
}
