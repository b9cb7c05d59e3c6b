using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using HapticGait.Tests.Sessions;

namespace HapticGait.Studio.Tests;

[TestClass]
public sealed class StorageTests : StudioTest
{
    private const string Passphrase = "seven swift herons";

    [TestMethod]
    public async Task AnEncryptedBackupRestoresInAnotherBrowser()
    {
        byte[] log = Logs.Of(new(), "stance-light");
        await OpenAsync();
        await SeeAsync("This browser has no Web Bluetooth");
        await InspectAsync("no-bluetooth");
        await PickAsync("Open session files", FileOf("walk.hglog", log));
        await SeeAsync("Whose walk is this, and when was it?");
        await Page.GetByLabel("Pseudonym").FillAsync("Heron 7");
        await Page.GetByLabel("Date").FillAsync("2026-03-02");
        await Expect(Report).ToBeVisibleAsync();
        await InspectAsync("filing");
        await TapAsync("Save");
        await Expect(Report).ToContainTextAsync("Heron 7");

        await TapAsync("Data");
        byte[] plain = await DownloadAsync("Save a backup");
        await Page.GetByLabel("New passphrase").FillAsync(Passphrase);
        await Page.GetByLabel("The same again").FillAsync(Passphrase);
        await TapAsync("Set passphrase");
        await SeeAsync("now encrypted");
        await InspectAsync("data");
        byte[] backup = await DownloadAsync("Save a backup");
        Assert.Contains("Heron 7", Encoding.Latin1.GetString(plain));
        Assert.DoesNotMatchRegex("Heron 7|Stance light", Encoding.Latin1.GetString(backup));

        await TapAsync("Lock now");
        await SeeAsync("Studio is locked");
        await UnlockAsync("seven slow herons");
        await Expect(Alert).ToContainTextAsync("not the passphrase");
        await InspectAsync("locked");
        await UnlockAsync(Passphrase);
        await Expect(Fact("Sessions")).ToHaveTextAsync("1");

        await OpenAsync();
        await TapAsync("Review");
        await SeeAsync("Nobody has walked yet");
        await InspectAsync("nobody");
        await TapAsync("Data");
        plain[plain.Length / 2] ^= 1;
        await PickAsync("Restore a backup", FileOf("damaged.zip", plain));
        await Expect(Alert).ToContainTextAsync("damaged.zip: this is not a Studio backup, or it is damaged");
        await PickAsync("Restore a backup", FileOf("backup.zip", backup));
        await RestoreAsync("seven slow herons");
        await Expect(Alert).ToContainTextAsync("not this backup's passphrase");
        await Expect(Fact("Sessions")).ToHaveTextAsync("0");
        await RestoreAsync(Passphrase);
        await SeeAsync("Restored: 1 new session");
        await TapAsync("Review");
        await TapAsync("Heron 7");
        await TapAsync("2 Mar 2026");
        CollectionAssert.AreEqual(log, await DownloadAsync("Session file"));

        async Task UnlockAsync(string passphrase)
        {
            await Page.GetByLabel("Passphrase").FillAsync(passphrase);
            await TapAsync("Unlock");
        }
    }

    [TestMethod]
    public async Task PracticeClearsNoReviewAndEntersNoExportUnasked()
    {
        byte[] worn = Logs.Of(new(), "record-only", DateTimeOffset.UtcNow.AddDays(-60), saysSynthetic: false);
        await OpenAsync();
        await PickAsync("Open session files", FileOf("worn.hglog", worn));
        await TapAsync("Save");
        await SeeAsync("Add a note");
        await TapAsync("Review");
        await PickAsync(
            "Open session files", FileOf("practice.hglog", Logs.Of(new(), "record-only", DateTimeOffset.UtcNow)));
        await PersonChoice.SelectOptionAsync("P-001");
        await TapAsync("Save");
        await SeeAsync("Add a note");
        await TapAsync("P-001");

        await SeeAsync("A review is due");
        Assert.AreEqual(1, await ExportedAsync());
        await Page.GetByLabel("Include practice").CheckAsync();
        Assert.AreEqual(2, await ExportedAsync());

        async Task<int> ExportedAsync() =>
            NamesIn(await DownloadAsync("BIDS")).Count(name => name.EndsWith("_motion.tsv", StringComparison.Ordinal));
    }

    [TestMethod]
    public async Task HistoryAndExportsWorkOfflineAndDeletingAsksFirst()
    {
        FilePayload[] logs = [.. Enumerable.Range(0, 4).Select(week => FileOf($"{week}.hglog", Logs.Of(
            new() { Seed = week + 1, SpeedMps = week < 3 ? 0.7 + (0.01 * week) : 1.0 }, "record-only",
                new DateTime(2026, 3, 4 + (7 * week), 12, 0, 0, DateTimeKind.Local))))];
        await OpenAsync();
        await PickAsync("Open session files", [.. logs, logs[0], FileOf("letter.hglog", "Dear all"u8.ToArray())]);
        await Expect(Alert).ToContainTextAsync("letter.hglog: this is not a wearable's log");
        await TapAsync("Dismiss");
        await Expect(Page.Locator(".list a")).ToHaveCountAsync(4);
        for (int filed = 0; filed < logs.Length; filed++)
        {
            await Page.Locator(".list a").First.ClickAsync();
            await PersonChoice.SelectOptionAsync(filed == 0 ? "Someone new" : "P-001");
            await TapAsync("Save");
            await SeeAsync("Add a note");
            await TapAsync("Review");
        }

        await SeeAsync("Review due");
        await InspectAsync("people");
        const string HasWorkbooks =
            "performance.getEntriesByType('resource').some(entry => entry.name.includes('Workbooks'))";
        Assert.IsFalse(await Page.EvaluateAsync<bool>(HasWorkbooks));
        await Page.WaitForFunctionAsync("() => navigator.serviceWorker.controller");
        Assert.IsTrue(await Page.EvaluateAsync<bool>("""
            async () => (await (await caches.open((await caches.keys())[0])).keys())
              .some(request => request.url.includes('Workbooks'))
            """));

        await Page.Context.SetOfflineAsync(true);
        await Page.ReloadAsync();
        await TapAsync("P-001");
        await Expect(Report.Locator("tr", new() { HasText = "Speed (m/s)" }).First).ToContainTextAsync("better");
        await InspectAsync("history");
        await TapAsync("Year");
        await Expect(Report).Not.ToContainTextAsync("Latest week");
        Assert.Contains("strides.csv", NamesIn(await DownloadAsync("CSV")));
        Assert.Contains("dataset_description.json", NamesIn(await DownloadAsync("BIDS")));
        Assert.Contains("xl/workbook.xml", NamesIn(await DownloadAsync("Excel")));

        await Page.Locator(".list a").First.ClickAsync();
        await Expect(Report)
            .ToContainTextAsync(new Regex("last visit.*better", RegexOptions.IgnoreCase | RegexOptions.Singleline));
        await TapAsync("Researcher");
        await Expect(Report).ToContainTextAsync("the replay of");

        await TapAsync("P-001");
        await TapAsync("Delete this person");
        await SeeAsync("Their 4 sessions will go too");
        await InspectAsync("delete");
        await Page.Keyboard.PressAsync("Escape");
        await Expect(Page.Locator(".list a")).ToHaveCountAsync(4);
        await TapAsync("Delete this person");
        await Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
        await SeeAsync("Nobody has walked yet");
    }

    /// <summary>These files are never made anew: every later release must restore them.</summary>
    [TestMethod]
    [DataRow("synthetic-v1-backup.zip", null)]
    [DataRow("synthetic-v1-backup-encrypted.zip", "synthetic fixture")]
    public async Task ABackupOfVersion1Restores(string name, string? passphrase)
    {
        await OpenAsync();
        await TapAsync("Data");
        string path = Repository.PathOf("tests", "HapticGait.Tests", "Compatibility", name);
        await Page.GetByLabel("Restore a backup").SetInputFilesAsync(path);
        await (passphrase is null ? Task.CompletedTask : RestoreAsync(passphrase));
        await SeeAsync("Restored: 1 new session");
        await TapAsync("Review");
        await TapAsync("Synthetic 1");
        await SeeAsync("both legs");
        await TapAsync("1 Mar 2026");
        await Expect(Report).ToContainTextAsync("A synthetic walk.");

        // The digest that the earlier release cached is made anew, and so tells which version measured the walk.
        await TapAsync("Data");
        JsonNode session = LeftSessionIn(await DownloadAsync("Save a backup"));
        Assert.AreEqual(Core.Logging.Release.Text, (string?)session["digest_version"]);
        Assert.AreEqual("0.1.0", (string?)JsonNode.Parse((string)session["digest"]!)!["firmware"]);
    }

    [TestMethod]
    public async Task ALogOfAnotherVersionShowsItsJournalAndSaysSo()
    {
        byte[] log = Logs.Of(new(), "intermittent-vibration");
        log = ForeignLog.OfVersion(ForeignLog.WithProfileText(log, "\"phase\"", "\"pulse\""), 0, 0, 9);
        await OpenAsync();

        await PickAsync("Open session files", FileOf("walk.hglog", log));

        await Expect(Report).ToContainTextAsync(new Regex(@"would have given \d\d cues"));
        await Expect(Report).ToContainTextAsync("This version cannot read all of the log's profile");
        await Expect(Report).ToContainTextAsync("An earlier version of HapticGait (0.0.9) made this log");
        await InspectAsync("other-version");
    }

    private static JsonNode LeftSessionIn(byte[] backup)
    {
        using ZipArchive zip = new(new MemoryStream(backup));
        return zip.Entries.Where(entry => entry.FullName.StartsWith("sessions/", StringComparison.Ordinal))
            .Select(entry => JsonNode.Parse(entry.Open())!)
            .Single(session => (int)session["leg"]! == (int)Core.Sensors.Leg.Left);
    }

    private static string[] NamesIn(byte[] archive)
    {
        using ZipArchive zip = new(new MemoryStream(archive));
        return [.. zip.Entries.Select(entry => entry.FullName)];
    }

    private async Task RestoreAsync(string passphrase)
    {
        await Page.GetByLabel("The backup's passphrase").FillAsync(passphrase);
        await Page.GetByLabel("The backup's passphrase").PressAsync("Enter");
    }
}
