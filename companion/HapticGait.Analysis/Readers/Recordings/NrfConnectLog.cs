using System.Text.RegularExpressions;
using HapticGait.Analysis.Recordings.Tables;
using HapticGait.Core.Protocol;

namespace HapticGait.Analysis.Recordings;

/// <summary>
/// Finds the legacy service's values in nRF Connect's log: Android's text, or an iPhone's text or CSV. The app writes
/// each value twice, once with its characteristic and once without, and a log may be saved with only the second.
/// </summary>
internal static class NrfConnectLog
{
    private const string Hex = @"(?:\(0x\) ?|0x)?(?<hex>[0-9a-f]{2}(?:[- ]?[0-9a-f]{2})*)";

    private static readonly Regex Named = new(
        $@"(?:received from|Updated Value of Characteristic) (?<uuid>[0-9a-f-]+)(?:, value:| to) {Hex}",
        RegexOptions.IgnoreCase);

    private static readonly Regex Unnamed = new($@"""{Hex}""+ (?:value )?received", RegexOptions.IgnoreCase);

    private static readonly Regex Title =
        new(@"^(?:nRF Connect, |Timestamp\W+Source\W+Level\W+Line|\[[0-9:.]+\] Normal: Scanner On)");

    public static bool Begins(string text) => Title.IsMatch(text) || Named.IsMatch(text) || Unnamed.IsMatch(text)
        || text.Contains(",Connected Device,", StringComparison.Ordinal);

    public static List<LegacyRecord> Read(RecordingFile file, Omissions omissions)
    {
        bool hasNames = Values(file, Named).Any();
        List<LegacyRecord> records = [.. Values(file, hasNames ? Named : Unnamed)
            .Where(value => !hasNames
                || value.Found.Groups["uuid"].Value.Equals(Uuids.LegacyData, StringComparison.OrdinalIgnoreCase))
            .Select(value => LegacyRecord.Parse(
                value.Found.Groups["hex"].Value.Replace("-", "").Replace(" ", ""), value.Line, omissions))
            .OfType<LegacyRecord>()];
        return records.Count > 0
            ? records
            : throw new InputException($"{file.Name}: this nRF Connect log holds no value of {Uuids.LegacyData}. "
                + "Turn that characteristic's notifications on, and then write 02 to record or 03 to replay.");
    }

    private static IEnumerable<(Match Found, int Line)> Values(RecordingFile file, Regex form)
    {
        using StreamReader text = file.OpenText();
        foreach ((int index, string line) in Lines.Each(file.Name, text, 0).Index())
        {
            if (form.Match(line.Replace('\u00A0', ' ')) is { Success: true } found)
            {
                yield return (found, index + 1);
            }
        }
    }
}
