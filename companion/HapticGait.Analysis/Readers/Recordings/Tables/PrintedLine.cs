using System.Text.RegularExpressions;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>What a sketch printed: its numbers, the text around them, and all that text as its shape.</summary>
/// <param name="Time">The stamp that a monitor or a logger put before it, or empty.</param>
/// <param name="Texts">The text before each number, and after the last.</param>
/// <param name="Values">The numbers.</param>
internal sealed record PrintedLine(string Time, string[] Texts, string[] Values)
{
    private const string TimeOfDay =
        @"(?:\d{1,4}[-./]\d\d?(?:[-./]\d{1,4})?[ T])?(?<time>\d\d?:\d\d:\d\d(?:[.:,]\d+)?)(?:,(?<us>\d{3}))?";

    private const string Digits = @"[-+]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?";

    /// <summary>A terminal's escapes, Zephyr's prompt, and the channel that Segger's RTT Viewer puts first.</summary>
    private static readonly Regex Decoration = new(@"\e\[[0-9;]*[A-Za-z]|uart:~\$ |^ ?\d\d?> ");

    /// <summary>
    /// The time of arrival that a monitor or a terminal adds, or a log's time since start, as Zephyr, ESP-IDF, the
    /// nRF5 SDK and ROS write it. A bare time may as well be a table's first cell.
    /// </summary>
    private static readonly Regex Stamp = new(
        $@"^(?:{TimeOfDay} -?>|(?:\[ ?[A-Z]+\] )?\[(?:{TimeOfDay}| *(?<time>[0-9]+(?:\.[0-9]+)?))\]"
        + $@"|[EWIDV] \((?:{TimeOfDay}|(?<time>\d+))\)|(?<bare>{TimeOfDay})(?=\s))\s*");

    private static readonly Regex Level = new(@"^<[a-z]+> ");

    /// <summary>
    /// Digits in a word or a unit are no number, as in "X1 = " and Zephyr's "ms/2". Those of "ax12 ay-3" are.
    /// </summary>
    private static readonly Regex Number = new(
        $@"((?<![\w^.]|s/){Digits}|(?<=(?<![0-9])[xyzXYZ])(?>{Digits})(?!\w|\s*[=:(\[]|\s+[-+0-9]))");

    /// <summary>Just two numbers that a comma joins.</summary>
    private static readonly Regex Pair = new(@",(?<=(?<![0-9.,][-+]?)[0-9]+,)(?=[0-9]+(?![0-9.]|,\S))");

    private static readonly Regex AfterAxis = new(@"[xyzXYZ]\s*[:=]\s*[-+]?[0-9]+,[0-9]");

    /// <summary>Zephyr's examples print the whole part and the millionths, each with its sign.</summary>
    private static readonly Regex SignedParts = new(@"-?(?<![0-9])([0-9]+)\.-([0-9]{5,6})\b");

    public string Shape { get; } = $"{Time != ""}{string.Join('\n', Texts)}";

    public bool IsBlank => Texts is [""];

    /// <summary>Its text without the marks, which a number in an odd form would change.</summary>
    public string Letters => string.Concat(Texts.SelectMany(text => text).Where(char.IsLetter));

    /// <summary>Whether it only names the sensor of the lines under it.</summary>
    public bool IsHeading => Values.Length == 0 && Vocabulary.SensorOf(Vocabulary.Words(Texts[0])) != Role.None;

    /// <summary>Whether it is only dashes or the like, after any prefix of a log.</summary>
    public bool IsRule => Values.Length == 0 && Texts[0].Split(':')[^1] is not "" and string text
        && !text.Any(char.IsLetter);

    /// <summary>
    /// A label for each number. A sensor that is named once names the two numbers after it too, as in "Gyro: 1 2 3"
    /// and "Gyro X: 1, Y: 2, Z: 3".
    /// </summary>
    public string[] Labels
    {
        get
        {
            string[] labels = [.. Texts.SkipLast(1).Select(text => text.Trim(' ', '\t', ',', ';', '|', ':', '='))];
            for (int at = 0; at + 2 < labels.Length; at++)
            {
                string[] words = Vocabulary.Words(labels[at]);
                Role role = Vocabulary.SensorOf(words);
                string[] next = [AxisOf(labels[at + 1]), AxisOf(labels[at + 2])];
                if (role == Role.None || next is not (["y", "z"] or ["", ""]))
                {
                    continue;
                }

                string sensor = string.Join(' ', words.Where(Vocabulary.TellsTheSensor));
                string unit = UnitOf(role, at) is Unit stated ? $" ({stated.Name})" : "";
                for (int axis = 0; axis < 3; axis++)
                {
                    labels[at + axis] = $"{sensor} {"xyz"[axis]}{unit}";
                }
            }

            return labels;
        }
    }

    /// <summary>Whether it begins as no row of a table does.</summary>
    public static bool HasPrefix(string line) => Decoration.IsMatch(line) || Level.IsMatch(line)
        || (Stamp.Match(line) is { Success: true } stamp && !stamp.Groups["bare"].Success);

    public static string Unstamped(string line) => Stamp.Replace(Decoration.Replace(line, ""), "");

    public static PrintedLine Of(string line)
    {
        line = Decoration.Replace(line, "");
        Match stamp = Stamp.Match(line);
        string[] parts = Number.Split(WithPlainDecimals(line[stamp.Length..]));
        return new(
            stamp.Groups["time"].Value + stamp.Groups["us"].Value,
            [.. parts.Where((_, at) => at % 2 == 0).Select(text => text.Trim())],
            [.. parts.Where((_, at) => at % 2 == 1)]);
    }

    /// <summary>Whether it is what is left of a line like that one, when the start is torn off.</summary>
    public bool MayBeEndOf(PrintedLine whole) =>
        whole.Shape.EndsWith(string.Join('\n', Texts).TrimStart('.'), StringComparison.Ordinal);

    /// <summary>The two as one line, under this one's stamp.</summary>
    public PrintedLine Then(PrintedLine next) => new(
        Time, [.. Texts[..^1], $"{Texts[^1]} {next.Texts[0]}".Trim(), .. next.Texts[1..]], [.. Values, .. next.Values]);

    /// <summary>A comma is a decimal mark where three numbers have one, or where it is in one axis's number.</summary>
    private static string WithPlainDecimals(string text)
    {
        if (text.Contains(".-", StringComparison.Ordinal))
        {
            return SignedParts.Replace(text, parts => $"-{parts.Groups[1]}.{parts.Groups[2].Value.PadLeft(6, '0')}");
        }

        bool hasCommas = Pair.Count(text) is > 0 and int pairs && (pairs >= 3 || AfterAxis.IsMatch(text));
        return hasCommas ? Pair.Replace(text, ".") : text;
    }

    /// <summary>The last word of a label that names no sensor of its own.</summary>
    private static string AxisOf(string label)
    {
        string[] words = Vocabulary.Words(label);
        return Vocabulary.SensorOf(words) == Role.None ? words.LastOrDefault(IsNoNumber, "") : label;

        static bool IsNoNumber(string word) => !char.IsDigit(word[0]);
    }

    /// <summary>The unit of three numbers: in brackets before the first, or right after the last.</summary>
    private Unit? UnitOf(Role sensor, int first) => Texts[first].Split('(', ')', '[', ']').Skip(1)
        .Append(Texts[first + 3].Split(' ', ',', ';', '|')[0])
        .Select(text => Unit.Find(sensor == Role.Gyro ? Unit.OfGyro : Unit.OfAcc, text))
        .FirstOrDefault(unit => unit is not null);
}
