using System.Globalization;
using System.Text.RegularExpressions;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>The words that tools and people use for columns and files, in any case, order and spacing.</summary>
internal static class Vocabulary
{
    public const string GyroWords = "gyroscope|gyroscopes|gyroskop|gyroscoop|giroscopio|giroscópio|gyrometer|gyro|gyr";

    public const string AccWords = "accelerometer|acceleration|accelero|accel|accl|acce|acc|beschleunigung|"
        + "accélération|accéléromètre|aceleración|acelerómetro|accelerazione|aceleração|versnelling";

    public const string LinearWords = "linear|lineare|linéaire|lineal|lineaire|lin|free|user";

    private static readonly Regex Word = new(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+|\p{Lo}+");
    private static readonly Regex Bracket = new(@"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]\s*$");
    private static readonly Regex Glued = Any($"(raw|total|{LinearWords})?({GyroWords}|{AccWords}|gravity)([xyz])?");
    private static readonly Regex GluedShort = Any("(a|ac|g|gy|w|as)([xyz])");
    private static readonly Regex Gyro = Any($"{GyroWords}|angular|omega|rotation|drehrate|winkelgeschwindigkeit");
    private static readonly Regex Acc = Any(AccWords);
    private static readonly Regex Linear = Any(LinearWords);
    private static readonly Regex SecondBest = Any("raw|uncal|uncalibrated|ln");
    private static readonly Regex Filler = Any("cal|calibrated|axis|rate|velocity|vel|speed|total|wr|in|counts|lsb");

    private static readonly Regex OtherQuantity = Any(
        "mag|magn|magnetic|magnetometer|compass|angle|euler|quat|quaternion|orientation|matrix|vector|bias|offset|"
        + "drift|std|var|covariance|range|absolute|norm|magnitude|earth|global|accuracy");

    private static readonly Regex Time = Any(
        @"\w*time(stamp)?(us|ms|fine)?|ts|epoch?|elapsed|millis|micros|seconds|date|ticks?|zeit|temps|tiempo|tempo|"
        + "tijd|czas|čas|tid|aika|время|时间|時間");

    private static readonly Regex Counter =
        Any("(packet|sample|frame)?(counter|count|index|number|no)|packet|samples?|frame|seq|n");

    private static readonly Regex DeviceName = Any("(device|sensor|imu)(name|id)?|address|side|leg|foot");

    public static string[] Words(string text)
    {
        string[] words = [.. Word.Matches(text).Select(word => word.Value.ToLowerInvariant())];

        // Alone, gy is the gyro's y axis; in GyX it is the gyro.
        bool hasAxis = words.Any(word => word is "x" or "y" or "z");
        return [.. words
            .SelectMany(word => Unglue(word, Glued) ?? (hasAxis ? null : Unglue(word, GluedShort)) ?? [word])];
    }

    /// <summary>The sensor that some words name, if any.</summary>
    public static Role SensorOf(string[] words) => (words.Any(Gyro.IsMatch), words.Any(Acc.IsMatch)) switch
    {
        _ when words.Any(OtherQuantity.IsMatch) => Role.None,
        (true, false) => Role.Gyro,
        (false, _) when words.Contains("gravity") && !words.Contains("with") && !words.Contains("including") =>
            words.Contains("without") ? Role.Linear : Role.Gravity,
        (false, true) => words.Any(Linear.IsMatch) ? Role.Linear : Role.Acc,
        _ => Role.None,
    };

    /// <summary>Whether <see cref="SensorOf"/> heeds the word.</summary>
    public static bool TellsTheSensor(string word) =>
        SensorOf([word]) != Role.None || Linear.IsMatch(word) || word is "with" or "without" or "including";

    /// <summary>What a label alone says.</summary>
    public static Column Read(string label) => Read(0, label, "", Role.None);

    /// <param name="index">The column's place.</param>
    /// <param name="label">Its name in the header.</param>
    /// <param name="under">Its cell in a row of units, or empty.</param>
    /// <param name="ofFile">The sensor that the file's name tells, for columns named only x, y and z.</param>
    public static Column Read(int index, string label, string under, Role ofFile)
    {
        Match bracket = Bracket.Match(label);
        bool hasUnit = bracket.Success && bracket.Groups[1].Value.ToLowerInvariant() is not ("x" or "y" or "z");
        string unit = hasUnit ? bracket.Groups[1].Value : under;
        string[] words = Words((hasUnit ? label[..bracket.Index] : label).Replace("°", " deg ").Replace('²', '2')
            .Replace('µ', 'u').Replace('μ', 'u'));
        string joined = string.Concat(words);
        Column column = new(index, label);
        Unit? timeUnit = Unit.Find(Unit.OfTime, unit);

        // T alone may be a temperature.
        bool isTime = joined == "t" ? timeUnit is not null || !hasUnit : words.Any(Time.IsMatch);
        if (isTime || (timeUnit is not null && (joined == "x" || index == 0))
            || (words is ["t", _] or [_] && Unit.Find(Unit.OfTime, words[^1]) is not null))
        {
            timeUnit ??= words.Select(word => Unit.Find(Unit.OfTime, word)).LastOrDefault(found => found is not null);
            return column with { Role = Role.Time, Unit = timeUnit };
        }

        return words switch
        {
            _ when Counter.IsMatch(joined) => column with { Role = Role.Counter },
            _ when DeviceName.IsMatch(joined) => column with { Role = Role.DeviceName },
            _ when joined is "velincx" or "velincy" or "velincz" =>
                column with { Role = Role.VelocityStep, Axis = joined[^1] - 'x' },
            [.. var side, "heel", "force", "n"] => Of(Role.HeelForce, side),
            [.. var side, "heel", "force"] when unit is "N" or "n" => Of(Role.HeelForce, side),
            [.. var side, "total", "force"] => Of(Role.TotalForce, side),
            [.. var side, "pressure", [>= '0' and <= '9'] or [_, >= '0' and <= '9']] =>
                Of(Role.Pressure, side) with { Axis = int.Parse(words[^1], CultureInfo.InvariantCulture) },
            _ => words.Any(OtherQuantity.IsMatch) ? column : Motion(column, words, unit, ofFile),
        };

        Column Of(Role role, string[] side) => column with { Role = role, Device = string.Join('-', side) };
    }

    private static Regex Any(string words) => new($"^(?:{words})$");

    private static IEnumerable<string>? Unglue(string word, Regex parts) => parts.Match(word) is { Success: true } match
        ? match.Groups.Values.Skip(1).Select(part => part.Value).Where(part => part != "")
        : null;

    private static Column Motion(Column column, string[] words, string unitText, Role ofFile)
    {
        Unit[] units = [.. Unit.OfGyro, .. Unit.OfAcc];
        Unit? unit = null;
        for (int count = Math.Min(3, words.Length - 1); count > 0 && unit is null; count--)
        {
            unit = Unit.Find(units, string.Concat(words[^count..]));
            words = unit is null ? words : words[..^count];
        }

        unit = Unit.Find(units, unitText) ?? unit;
        int axisAt = Array.FindLastIndex(words, word => word is "x" or "y" or "z");
        string before = axisAt > 0 ? words[axisAt - 1] : "";
        bool isBare = words.All(word => word is "x" or "y" or "z" or "axis");
        bool isGyroUnit = Unit.OfGyro.Contains(unit);
        Role role = SensorOf(words) switch
        {
            Role.None when words.Any(Gyro.IsMatch) => Role.None,
            Role.None when isGyroUnit => Role.Gyro,
            Role.None when unit == Unit.Mps2 || (unit is not null && (isBare || before is "a" or "g")) => Role.Acc,
            Role.None when before is "a" or "ac" => Role.Acc,
            Role.None when before is "g" or "gy" or "w" or "as" => Role.Gyro,
            Role.None => isBare && unitText == "" ? ofFile : Role.None,
            Role named => named,
        };
        string[] others = [.. words
            .Where((word, at) => at != axisAt && !(at == axisAt - 1 && GluedShort.IsMatch(word + "x")))
            .Where(word => SensorOf([word]) == Role.None && !Linear.IsMatch(word) && !Filler.IsMatch(word)
                && !SecondBest.IsMatch(word))];

        // A lone gyro channel with no axis is the swing's, and is read as z.
        if (role == Role.None || (axisAt < 0 && (role != Role.Gyro || (!isGyroUnit && others.Length > 0))))
        {
            return column;
        }

        return column with
        {
            Role = role == Role.Acc && ofFile is Role.Linear or Role.Gravity ? ofFile : role,
            Axis = axisAt < 0 ? 2 : words[axisAt][0] - 'x',
            Unit = isGyroUnit == (role == Role.Gyro) ? unit : null,
            Device = axisAt < 0 && others is not (["left"] or ["right"]) ? "" : string.Join('-', others.Distinct()),
            IsSecondBest = axisAt < 0 || words.Any(SecondBest.IsMatch),
        };
    }
}
