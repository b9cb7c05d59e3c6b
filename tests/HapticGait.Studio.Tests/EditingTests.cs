using System.Text;
using System.Text.Json.Nodes;
using HapticGait.Analysis.Profiles;

namespace HapticGait.Studio.Tests;

[TestClass]
public sealed class EditingTests : StudioTest
{
    [TestMethod]
    public async Task WindowsAreDraggedAndEveryKindAndKeyIsInTheForm()
    {
        await OpenAsync();
        await TapAsync("Set up");
        await TapAsync("Intermittent vibration");
        await TapAsync("Adjust");
        Assert.AreEqual(ProfileFile.Shipped("intermittent-vibration").Hash, (await ExportAsync()).Hash);
        await SeeAsync("cues in");
        await InspectAsync("edit");

        // The second window, 30% to 60%, goes half a cycle on, and so past heel strike.
        LocatorBoundingBoxResult lane = (await Page.Locator(".lane").Last.BoundingBoxAsync())!;
        await Page.Mouse.MoveAsync(lane.X + (0.45f * lane.Width), lane.Y + 20);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(lane.X + (0.95f * lane.Width), lane.Y + 20, new() { Steps = 3 });
        await Page.Mouse.UpAsync();
        await Page.GetByLabel("Rule 1, Motor 1, end").PressAsync("ArrowLeft");
        Assert.AreEqual("0% 59% 80% 10%", string.Join(' ',
            (await ExportAsync()).Profile.Rules.Select(rule => $"{rule.Window!.From.Text} {rule.Window.To.Text}")));

        await Input("rules[0].to").FillAsync("160%");
        await Input("rules[0].to").BlurAsync();
        await Expect(Input("rules[0].to"))
            .ToHaveAccessibleDescriptionAsync(new System.Text.RegularExpressions.Regex("between 0% and 100%"));
        await Expect(Control("Export")).ToBeDisabledAsync();
        await Input("rules[0].to").FillAsync("toe-off");
        await Input("rules[0].to").BlurAsync();

        JsonNode definitions =
            JsonNode.Parse(File.ReadAllText(Repository.PathOf("rules", "profile.schema.json")))!["$defs"]!;
        foreach (string kind in definitions["rule"]!["properties"]!["kind"]!["enum"]!.AsArray()
            .Select(kind => (string)kind!).Reverse())
        {
            await Input("rules[0].kind").SelectOptionAsync(kind);
            Assert.AreEqual(kind, (await ExportAsync()).Profile.Rules[0].Kind);
            foreach ((string key, _) in definitions[kind]!["properties"]!.AsObject())
            {
                await Expect(Page.Locator($"[id='rules[0].{key}-hint']")).ToBeAttachedAsync();
            }
        }

        await Input("rules[1].kind").SelectOptionAsync("threshold");
        await Input("rules[1].target.at_least").FillAsync("92,5");
        await TapAsync("Add a block");
        await TapAsync("Add a rule");
        await InspectAsync("forms");
        ProfileFile edited = await ExportAsync();
        Assert.AreEqual((92.5f, 3, 1), (edited.Profile.Rules[1].Modifiers.Target!.AtLeast, edited.Profile.Rules.Length,
            edited.Profile.Blocks.Length));

        await TapAsync("Goals");
        await PickAsync(
            "Import a profile", FileOf("mine.json", """{ "version": 1, "rules": [{ "kind": "phaze" }] }"""u8.ToArray()));
        await Expect(Alert).ToContainTextAsync("mine.json was not imported. Rule 1, Kind is");

        ILocator Input(string path) => Page.Locator($"[id='{path}']");

        async Task<ProfileFile> ExportAsync() =>
            ProfileFile.Parse(Encoding.UTF8.GetString(await DownloadAsync("Export")));
    }
}
