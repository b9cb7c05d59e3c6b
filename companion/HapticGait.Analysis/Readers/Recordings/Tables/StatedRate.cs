using System.Globalization;
using System.Text.RegularExpressions;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Finds the sample rate in the lines above a table. They may also give a filter's frequency, another sensor's rate or
/// a gyro's full scale, so each number is judged by the words around it.
/// </summary>
internal static class StatedRate
{
    private const string Number = @"(?<![0-9.])(?<number>(?>[0-9]+(?:[.,][0-9]+)?))(?![.,]?[0-9]|e[-+0-9]|:)";
    private const string Hertz = @"(?<unit>k?Hz|samples(?:/| per | a )s\w*|sps)\b";
    private const string Gap = @"(?<gap>[^0-9]{0,12}(?:[0-9]: *)?)";

    /// <summary>"Sample rate: 100", "Sampling interval (ms), 10" and "Frequency: 100 Hz".</summary>
    private static readonly Regex Named = new(
        @"(?:(?:sampl\w*|update|output|data|measurement|recording|acquisition)[ _]*(?:rate|freq\w*)|abtast\w+"
        + @"|(?<interval>sampl\w*[ _]*(?:interval|period))|\b(?<fs>fs)\b|\bodr\b|^\W*(?:rate|freq\w*)\b(?=\W*[0-9(]))"
        + $@"{Gap}{Number} *(?:{Hertz}|(?<unit>[mu]?s|k)\b|(?<other>dps|deg|°|g\b|baud|[km]?b(?:ps|it)))?",
        RegexOptions.IgnoreCase);

    /// <summary>A title's "at 100 Hz", as ActiGraph writes it, or "(100 Hz)" with no word of its own.</summary>
    private static readonly Regex Titled = new(
        $@"(?:\bat|@) *{Number} ?{Hertz}(?![ ,(]*(?:low|high|cut|notch|band))"
        + $@"|(?:^\W*|[(,;] *){Number} ?{Hertz}(?= *(?:$|[),;]|recording|data|raw|sampl))",
        RegexOptions.IgnoreCase);

    private static readonly Regex OfFilter =
        new(@"filt|(?<!com)pass|cut|notch|band|[lh]pf|\bbw\b", RegexOptions.IgnoreCase);

    private static readonly Regex OfOther = new(
        @"\bmag|compass|emg|ecg|ppg|gps|baro|video|camera|heart|temp(?!l)|vibrat|stimul|mains|metronome|div|_sel",
        RegexOptions.IgnoreCase);

    private static readonly Regex OfOurs = new("imu|gyr|acc", RegexOptions.IgnoreCase);
    private static readonly Regex UnitInName = new(@"(?<![a-z])(k?Hz|[mu]?s)(?![a-z])", RegexOptions.IgnoreCase);

    /// <summary>Null if no rate is stated, or several that differ.</summary>
    public static double? In(string[] preamble)
    {
        double[] named = RatesIn(preamble, Named);
        return (named.Length > 0 ? named : RatesIn(preamble, Titled)) is [double only] ? only : null;
    }

    private static double[] RatesIn(string[] lines, Regex form) =>
    [
        .. lines.SelectMany(line => form.Matches(line).Where(found => IsOfTheSamples(line, found, form == Named)))
            .Select(HertzOf).OfType<double>().Distinct(),
    ];

    private static bool IsOfTheSamples(string line, Match found, bool isNamed)
    {
        string before = line[..found.Groups["number"].Index];
        string clause = before[(line.AsSpan(0, found.Index).LastIndexOfAny(',', ';', '\t') + 1)..];
        bool isFullScale = found.Groups["fs"].Success && !found.Groups["unit"].Success && OfOurs.IsMatch(clause);
        bool isSampled = isNamed || clause.Contains("sampl", StringComparison.OrdinalIgnoreCase)
            || clause.Contains("record", StringComparison.OrdinalIgnoreCase);
        bool isOfOther = OfOther.IsMatch(found.Groups["gap"].Value)
            || (OfOther.IsMatch(clause) && !OfOurs.IsMatch(clause));
        return !found.Groups["other"].Success && !isFullScale && !isOfOther
            && !OfFilter.IsMatch(isSampled ? clause : before);
    }

    private static double? HertzOf(Match found)
    {
        double number = double.Parse(found.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        string unit = found.Groups["unit"].Success
            ? found.Groups["unit"].Value
            : UnitInName.Match(found.Groups["gap"].Value).Value;
        return unit.ToLowerInvariant() switch
        {
            "khz" or "k" => 1e3 * number,
            "s" when found.Groups["unit"].Success || found.Groups["interval"].Success => 1 / number,
            "ms" => 1e3 / number,
            "us" => 1e6 / number,
            _ => found.Groups["interval"].Success ? null : number,
        };
    }
}
