using System.Text.Json.Nodes;
using System.Xml.Linq;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Board;
using HapticGait.Core.Gait;

namespace HapticGait.Studio.Tests;

[TestClass]
public sealed class CoachTests : StudioTest
{
    private static readonly XNamespace Tcx = "http://www.garmin.com/xmlschemas/TrainingCenterDatabase/v2";

    [TestMethod]
    public async Task LapsOnAPhoneAreTheReportsAndOneOfThemCalibratesTheAthlete()
    {
        await ConnectAsync();
        await Page.SetViewportSizeAsync(390, 844);
        await Page.GetByText("Aid, affected side").ClickAsync();
        await Page.GetByLabel("Affected side").SelectOptionAsync("Left");
        await TapAsync("Race walk: keep the steps quick");
        await StartWalkAsync(new() { DurationS = 900, SpeedMps = 3.6, CadenceSpm = 186, FlightS = 0.03 });
        Wearable.Skip(25);
        await Control("Mark lap").DblClickAsync();
        await SeeAsync("Lap 1");
        Wearable.Skip(50);
        Wearable.Press(0.2, Pins.MarkButton);
        Wearable.Skip(8);
        await Expect(Page.Locator(".laps tbody th")).ToHaveTextAsync(["Lap 2", "Lap 1"]);
        await Expect(Page.Locator(".laps")).ToBeInViewportAsync(new() { Ratio = 1 });
        IReadOnlyList<string> live = await Page.Locator(".laps tbody tr").Last.Locator("td").AllInnerTextsAsync();
        await TapAsync("Stop");

        await TapAsync("Coach");
        ILocator cells = Report.Locator(".laps tbody tr").First.Locator("td:nth-child(-n+5)");
        await Expect(cells).ToHaveTextAsync([live[1], live[2], live[3], live[0]]);
        Assert.IsTrue(await cells.Nth(2).EvaluateAsync<bool>(
            "flight => flight.getBoundingClientRect().right <= flight.closest('.wide').getBoundingClientRect().right"));
        Assert.HasCount(2, LogOf(1).ToSession().Marks);

        await Page.GetByText("Calibrate length").ClickAsync();
        await Page.GetByLabel("Which part").SelectOptionAsync("2");
        await Page.GetByLabel("Its true length").FillAsync("200");
        await TapAsync("Calibrate");
        await SeeAsync("lengths and pace are calibrated");
        await Expect(Report.Locator(".laps tbody tr").Nth(1).Locator("td").Nth(4)).ToHaveTextAsync("200");
        await InspectAsync("calibrate");
        XElement[] laps =
            [.. XDocument.Load(new MemoryStream(await DownloadAsync("TCX"))).Descendants(Tcx + "Lap")];
        Assert.HasCount(3, laps);
        Assert.AreEqual(200, (double)laps[1].Element(Tcx + "DistanceMeters")!, 1);
        Assert.AreEqual(186, 2 * laps[1].Descendants(Tcx + "Cadence").Average(cadence => (double)cadence), 2);

        // The emulated wearable's walks say that they are synthetic, and their scale is never sent to a real one.
        byte[] worn = Logs.Of(new() { SpeedMps = 1.2 }, "record-only", DateTimeOffset.UtcNow, saysSynthetic: false);
        await TapAsync("Review");
        await PickAsync("Open session files", FileOf("worn.hglog", worn));
        await PersonChoice.SelectOptionAsync("P-001");
        await TapAsync("Save");
        await Page.GetByText("Calibrate length").ClickAsync();
        await Page.GetByLabel("Its true length").FillAsync("72");
        await TapAsync("Calibrate");
        await SeeAsync("from 72 m");
        await TapAsync("P-001");
        await Expect(Report).ToContainTextAsync("Review due");
        await InspectAsync("calibrated");
        await TapAsync("New walk");
        await StartWalkAsync(new());
        await TapAsync("Stop");
        await TapAsync("P-001");
        JsonNode sent = JsonNode.Parse(LogOf(2).Profile.Json)!;
        List<SessionStride> strides = SessionLog.Read("worn", worn).ToSession().Strides;
        double meanM = strides.Select(stride => stride[Measure.LengthM]).Where(float.IsFinite).Average();
        Assert.AreEqual(72 / (meanM * strides.Count), (double)sent["length_scale"]!, 0.001);
        Assert.AreEqual("left", (string?)sent["affected_side"]);
        await TapAsync("Clear the calibration");
        await Expect(Page.GetByText("from 72 m")).ToHaveCountAsync(0);

        SessionLog LogOf(int session) => SessionLog.Read("log", Wearable.With(board => board.ReadLog(session)));
    }
}
