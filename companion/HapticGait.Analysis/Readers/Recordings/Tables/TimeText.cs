using System.Globalization;
using System.Text.RegularExpressions;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Reads a column of dates or times of day, in order, as seconds since the first one's midnight. So it need not know
/// whether 01/02 is in January: only the step from one date to the next counts.
/// </summary>
internal sealed class TimeText
{
    private const int DayS = 86_400;
    private const int HourS = 3600;

    private static readonly Regex Pattern = new(
        @"^(?:(?<date>\d{8})[T_ ](?<h>\d\d)(?<m>\d\d)|(?<date>.{5,30}?\d)_(?<h>\d\d)-(?<m>\d\d)-"
        + @"|(?<date>.{5,30}?\d)[T ,_]+(?<h>\d\d?)[:.](?<m>\d\d?)[:.]|(?:(?<h>\d\d?):)?(?<m>\d\d?):)(?<s>\d\d?)"
        + @"(?:[.,](?<part>\d{1,12})|:(?<ms>\d{1,3}))?[\s\u00A0\u202F]*(?:(?<half>[AP])\.? ?M\.?)?"
        + @"\s*(?:Z|UTC|[A-Z]{2,3}T)?(?:(?<zh>[+-]\d\d):?(?<zm>\d\d)?)?(?: ?\[[\w/]+\])?$",
        RegexOptions.IgnoreCase | RegexOptions.ECMAScript);

    private static readonly string[][] DateOrders =
    [
        ["yyyy/M/d", "yyyyMMdd"], ["d/M/yyyy", "d/M/yy", "d/MMM/yyyy", "d/MMMM/yyyy", "d/MMM/yy"],
        ["M/d/yyyy", "M/d/yy", "MMM/d/yyyy", "MMMM/d/yyyy"],
    ];

    private string _date = "";
    private double _dayStartS;
    private double _lastS = double.NaN;
    private int? _firstZoneS;

    public static bool IsTime(string cell) => cell.Length > 3 && Pattern.IsMatch(cell);

    public bool TryRead(string cell, out double timeS)
    {
        timeS = double.NaN;
        Match match = Pattern.Match(cell);
        if (!match.Success || !TryTurnTo(match.Groups["date"].Value))
        {
            return false;
        }

        int hour = match.Groups["half"].Value switch
        {
            "P" or "p" => (Of("h") % 12) + 12,
            "A" or "a" => Of("h") % 12,
            _ => Of("h"),
        };
        int zoneS = (Of("zh") * HourS) + (Of("zm") * (match.Groups["zh"].ValueSpan is ['-', ..] ? -60 : 60));
        _firstZoneS ??= zoneS;
        double part = double.Parse($"0.{match.Groups["part"].ValueSpan}0", CultureInfo.InvariantCulture);
        timeS = _dayStartS + (hour * HourS) + (Of("m") * 60) + Of("s") + part + (Of("ms") / 1e3)
            - (zoneS - _firstZoneS.Value);

        // With no date, a clock starts again at midnight, and one that shows only minutes at each hour.
        int periodS = match.Groups["h"].Success ? DayS : HourS;
        if (_date == "" && _lastS - timeS > periodS * 0.95)
        {
            _dayStartS += periodS;
            timeS += periodS;
        }

        _lastS = timeS;
        return true;

        int Of(string group) => match.Groups[group] is { Success: true } found
            ? int.Parse(found.ValueSpan, CultureInfo.InvariantCulture)
            : 0;
    }

    private static int? DayOf(string date, string[] formats) => DateOnly.TryParseExact(
        string.Join('/', date.Split(['-', '.', '/', ' ', ','], StringSplitOptions.RemoveEmptyEntries)),
        formats,
        CultureInfo.InvariantCulture,
        DateTimeStyles.None,
        out DateOnly day)
        ? day.DayNumber
        : null;

    /// <summary>Of the orders in which both dates can be read, the one with the shortest step is right.</summary>
    private bool TryTurnTo(string date)
    {
        if (date != _date && !double.IsNaN(_lastS))
        {
            int? days = DateOrders.Select(order => DayOf(date, order) - DayOf(_date, order))
                .Where(step => step is not null).OrderBy(step => Math.Abs(step!.Value)).FirstOrDefault();
            if (days is null)
            {
                return false;
            }

            _dayStartS += days.Value * (double)DayS;
        }

        _date = date;
        return true;
    }
}
