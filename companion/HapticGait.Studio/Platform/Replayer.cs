using System.Globalization;
using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text;
using HapticGait.Analysis.Reports;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Gait;
using HapticGait.Studio.Storage;
using Microsoft.JSInterop;

[assembly: SupportedOSPlatform("browser")]

namespace HapticGait.Studio.Platform;

/// <summary>
/// Makes the researcher's report with its signal. Replaying a long walk takes many seconds in a browser, so a second
/// copy of the app does it in a worker, <c>js/replay-worker.js</c>, and the page stays alive.
/// </summary>
public static partial class Replayer
{
    /// <summary>Gives the page in UTF-8, or null if a later call has taken over.</summary>
    public static ValueTask<byte[]?> ReportAsync(IJSRuntime js, StoredWalk walk, StudyKey? key) =>
        js.InvokeAsync<byte[]?>(
            "studio.page.replay", CancellationToken.None, walk.Name, walk.Log, walk.OtherJournal, walk.Person,
            walk.Date?.ToString("s", CultureInfo.InvariantCulture), walk.Note, walk.LengthScale,
            (int)walk.Details.AffectedSide, (int)walk.OtherFindings.Flaws, walk.OtherFindings.Notes, key?.ToJson());

    [JSExport]
    internal static byte[] Report(
        string name, byte[] log, byte[] otherJournal, string person, string? date, string note, double? lengthScale,
        int affectedSide, int otherFlaws, string otherNotes, string? key)
    {
        DateTime? when = date is null ? null : DateTime.Parse(date, CultureInfo.InvariantCulture);
        StoredWalk walk = new(name, log, otherJournal, person, when, note)
        {
            LengthScale = lengthScale,
            Details = new(AffectedSide: (Side)affectedSide),
            OtherFindings = new((SignalFlaws)otherFlaws, otherNotes),
        };
        return Encoding.UTF8.GetBytes(
            SessionReport.ToHtml(walk.Open(key is null ? null : StudyKey.Parse(key, "key")), ReportView.Researcher));
    }
}
