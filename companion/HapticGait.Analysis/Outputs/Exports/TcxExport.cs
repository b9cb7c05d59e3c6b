using System.Net;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using static System.FormattableString;

namespace HapticGait.Analysis.Exports;

/// <summary>
/// A session as Garmin's Training Center XML, version 2, for training logs. Like a treadmill's, it has no positions.
/// It is written as text, since Studio's first download has no XML library.
/// </summary>
internal static class TcxExport
{
    /// <summary>With no prefix, the only form in which GPSBabel reads a speed.</summary>
    private const string Extension = "xmlns=\"http://www.garmin.com/xmlschemas/ActivityExtension/v2\"";

    /// <summary>Why a session cannot be written; null if it can.</summary>
    public static string? WhyNot(Visit visit) => visit switch
    {
        { Session.Strides.Count: 0 } => "it has no strides",
        { Date: null } => "it has no date",
        _ => null,
    };

    public static ExportFile File(string path, Visit visit) => new(path, text => Write(visit, text));

    public static void Write(Visit visit, TextWriter xml)
    {
        Session session = visit.Session;
        IReadOnlyList<Lap> laps = Laps.Of(session).All;
        DateTime zeroUtc = visit.ClockUtc?.UtcDateTime
            ?? visit.Date!.Value.ToUniversalTime().AddMicroseconds(-session.Signal.StartUs);
        xml.WriteLine($"""
            <?xml version="1.0" encoding="UTF-8"?>
            <TrainingCenterDatabase xmlns="http://www.garmin.com/xmlschemas/TrainingCenterDatabase/v2">
            <Activities><Activity Sport="Running"><Id>{Time(laps[0].StartUs)}</Id>
            """);
        double distanceM = 0;
        foreach (Lap lap in laps)
        {
            WriteLap(lap);
        }

        string notes = (session.IsSynthetic ? "Synthetic data. " : "") + $"HapticGait: {session.ProfileName}"
            + string.Concat(session.Warnings.Select(warning => $"\n{warning}"));
        xml.WriteLine($"{Notes(notes)}</Activity></Activities></TrainingCenterDatabase>");

        string Time(long timeUs) => Invariant($"{zeroUtc.AddMicroseconds(timeUs):yyyy-MM-dd'T'HH:mm:ss.fff'Z'}");

        void WriteLap(Lap lap)
        {
            double lapM = lap.Strides.DistanceM, cadenceSpm = lap.Strides[Measure.CadenceSpm].Mean;
            bool rests = lap.Strides.Strides.Count == 0 || lap.Block?.Condition == Names.Of(BlockCondition.Retention);

            // The schema asks for a distance and calories, even where they are not known.
            xml.WriteLine($"<Lap StartTime=\"{Time(lap.StartUs)}\">{Figure("TotalTimeSeconds", lap.DurationS)}"
                + $"{Figure("DistanceMeters", double.IsFinite(lapM) ? lapM : 0)}<Calories>0</Calories>"
                + $"<Intensity>{(rests ? "Resting" : "Active")}</Intensity><TriggerMethod>Manual</TriggerMethod>");
            string[] points = [.. lap.Strides.Strides.OrderBy(stride => stride.StartUs)
                .Select(stride => Point(stride, meanM: lapM / lap.Strides.Strides.Count))];
            xml.WriteLine(points.Length == 0 ? "" : $"<Track>\n{string.Concat(points)}</Track>");
            xml.WriteLine($"{(lap.Block is null ? "" : Notes(lap.Block.Name))}<Extensions><LX {Extension}>"
                + $"{Figure("AvgSpeed", 1000 / lap.PaceSPerKm)}{Cadence("AvgRunCadence", cadenceSpm)}"
                + "</LX></Extensions></Lap>");
        }

        string Point(SessionStride stride, double meanM)
        {
            double lengthM = float.IsFinite(stride[Measure.LengthM]) ? stride[Measure.LengthM] : meanM;
            distanceM += double.IsFinite(meanM) ? lengthM : 0;
            double cadenceSpm = stride[Measure.CadenceSpm];
            return $"<Trackpoint><Time>{Time(Stretch.EndUs(stride))}</Time>"
                + Figure("DistanceMeters", distanceM > 0 ? distanceM : double.NaN) + Cadence("Cadence", cadenceSpm)
                + $"<Extensions><TPX {Extension}>{Figure("Speed", stride[Measure.SpeedMps])}"
                + $"{Cadence("RunCadence", cadenceSpm)}</TPX></Extensions></Trackpoint>\n";
        }
    }

    private static string Figure(string name, double value) =>
        double.IsFinite(value) ? Invariant($"<{name}>{value:0.###}</{name}>") : "";

    /// <summary>TCX counts one foot's steps, which training logs double.</summary>
    private static string Cadence(string name, double stepsAMinute) => Figure(name, Math.Round(stepsAMinute / 2));

    private static string Notes(string text) =>
        $"<Notes>{WebUtility.HtmlEncode(string.Concat(text.Where(c => !char.IsControl(c) && c < 0xFFFE)))}</Notes>";
}
