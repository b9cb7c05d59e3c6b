using System.IO.Compression;
using System.Text.RegularExpressions;

namespace HapticGait.Studio.Tests;

/// <summary>
/// Each store is the IndexedDB of a release's own Studio after some practice walks, with a folder for each object
/// store. They are never made anew.
/// </summary>
[TestClass]
public sealed class EarlierStoreTests : StudioTest
{
    private const string Plain = "synthetic-0.1.0-store.zip";

    [TestMethod]
    [DataRow(Plain, null)]
    [DataRow("synthetic-0.1.0-store-encrypted.zip", "synthetic fixture")]
    public async Task WhatTheFirstReleaseStoredOpensWhole(string fixture, string? passphrase)
    {
        await OpenAsync();
        await StoreAsync(Read(fixture));
        if (passphrase is not null)
        {
            await Page.GetByLabel("Passphrase").FillAsync(passphrase);
            await TapAsync("Unlock");
        }

        await TapAsync("Set up");
        await Expect(Control("Own goal")).ToBeVisibleAsync();
        await TapAsync("Review");
        await Page.GetByRole(AriaRole.Link, new() { NameRegex = new("^Synthetic Zo") }).ClickAsync();
        await TapAsync("2 Mar 2026");
        await Expect(Report).ToContainTextAsync("2 Mar 2026 · Walk 001 · One leg, with a stick.");
        await TapAsync("Review");
        await TapAsync("P-002");
        await Expect(Page.Locator(".list a")).ToHaveTextAsync([new Regex("19 strides · both legs")]);
        await TapAsync("9 Mar 2026");
        await TapAsync("Right");
        await Expect(Report).ToContainTextAsync(new Regex(@"Both legs\..*Step symmetry", RegexOptions.Singleline));

        await TapAsync("Data");
        if (passphrase is not null)
        {
            await Page.GetByLabel("Present passphrase").FillAsync(passphrase);
            await TapAsync("Remove passphrase");
            await SeeAsync("The passphrase is removed");
        }

        // Only the sessions' records are written anew, for their digests.
        Dictionary<string, byte[]> now = Unpack(new MemoryStream(await DownloadAsync("Save a backup")));
        foreach ((string name, byte[] stored) in Read(Plain))
        {
            byte[] kept = now[name["files/".Length..]];
            Assert.IsTrue(name.Contains("/sessions/") || kept.SequenceEqual(stored), name);
        }
    }

    [TestMethod]
    public async Task TheSecondReleasesStoreKeepsItsCutWalkAndItsBackupAddsNothing()
    {
        await OpenAsync();
        await StoreAsync(Read("synthetic-0.2.0-store.zip"));
        await SeeAsync("This walk was cut short");
        await Expect(Report).ToContainTextAsync("Synthetic Cy");
        await TapAsync("Review");
        await TapAsync("Synthetic Ana");
        await Expect(Page.Locator(".list a").First).ToContainTextAsync("The sensor was faulty");
        await TapAsync("16 Mar 2026");
        await Expect(Page.GetByLabel("Orthosis")).ToHaveValueAsync("left AFO");
        await OutlivesAReloadAsync("Walking aid", field => field.FillAsync("frame"), "frame");
        await OutlivesAReloadAsync("Date", field => field.FillAsync("2026-03-17"), "2026-03-17");
        await OutlivesAReloadAsync("Sex", field => field.SelectOptionAsync("Female"), "Female");

        await TapAsync("Data");
        await Page.GetByLabel("Restore a backup").SetInputFilesAsync(PathOf("synthetic-0.2.0-backup.zip"));
        await Expect(Page.Locator(".bullets li")).ToHaveTextAsync(["Keeps 3 sessions as stored here"]);

        async Task OutlivesAReloadAsync(string label, Func<ILocator, Task> enter, string value)
        {
            await enter(Page.GetByLabel(label));
            await Page.EvaluateAsync("studio.vault.names()");
            await Page.ReloadAsync();
            await Expect(Page.GetByLabel(label)).ToHaveValueAsync(value);
        }
    }

    private static string PathOf(string fixture) =>
        Repository.PathOf("tests", "HapticGait.Tests", "Compatibility", fixture);

    private static Dictionary<string, byte[]> Read(string fixture) => Unpack(File.OpenRead(PathOf(fixture)));

    private static Dictionary<string, byte[]> Unpack(Stream archive)
    {
        using ZipArchive zip = new(archive);
        return zip.Entries.Where(entry => entry.Length > 0).ToDictionary(entry => entry.FullName, entry =>
        {
            using BinaryReader reader = new(entry.Open());
            return reader.ReadBytes((int)entry.Length);
        });
    }

    /// <summary>Fills the database as that release did, and opens Studio anew.</summary>
    private async Task StoreAsync(Dictionary<string, byte[]> rows)
    {
        await SeeAsync("Try without a device");
        await Page.EvaluateAsync(
            """
            async rows => {
              const done = request => new Promise(resolve => { request.onsuccess = () => resolve(request.result); });
              const database = await done(indexedDB.open('hapticgait', 1));
              const transaction = database.transaction(['files', 'settings'], 'readwrite');
              for (const [path, base64] of rows) {
                const [, store, key] = path.match(/(.*?)\/(.*)/);
                const text = atob(base64);
                const value = store === 'files' ? Uint8Array.from(text, character => character.charCodeAt(0)) : text;
                transaction.objectStore(store).put(value, key);
              }

              await new Promise(resolve => { transaction.oncomplete = resolve; });
            }
            """,
            rows.Select(row => new[] { row.Key, Convert.ToBase64String(row.Value) }).ToArray());
        await Page.ReloadAsync();
    }
}
