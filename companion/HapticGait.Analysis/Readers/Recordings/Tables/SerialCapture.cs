using System.Globalization;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Makes a table of what a sketch printed to a serial monitor. Its rows are the lines of the commonest shape, such as
/// "a/g: # # # # # #" or "AcX = # | AcY = #", or a run of lines that repeats. Any other line is a message, or was
/// garbled.
/// </summary>
internal static class SerialCapture
{
    /// <summary>A walker's reading may rise for some samples on end, but not for so many.</summary>
    private const int FewestRising = 50;

    /// <summary>So many may be torn at a stream's start.</summary>
    private const int MostOddLines = 3;

    /// <summary>The order of the MPU6050's registers, which sketches keep.</summary>
    private static readonly string[] Registers =
        ["acc_x", "acc_y", "acc_z", "temperature", "gyro_x", "gyro_y", "gyro_z"];

    public static bool HasPrefixes(string[] head) =>
        head.Count(PrintedLine.HasPrefix) * 2 > head.Count(line => line != "");

    public static Table? Find(RecordingFile file, string[] head, IReadOnlyList<string>? givenNames)
    {
        PrintedLine[] lines = [.. head.Select(PrintedLine.Of)];
        (PrintedSample sample, Column[]? columns) = SamplesIn(lines)
            .Concat(new[] { PrintedSample.OfCommonestLines(lines) }.OfType<PrintedSample>())
            .Select(one => (one, Columns: Named(file, head, lines, one, givenNames)))
            .OrderByDescending(one => one.Columns?.Count(column => column.IsChannel || column.Role == Role.Time))
            .FirstOrDefault();
        if (columns is null)
        {
            return null;
        }

        RequireOneForm(file, lines, sample);

        // A sensor that is printed often, and yet is in no row, must not be left out in silence.
        if (givenNames is not null || UnreadSensor(columns, lines) is not PrintedLine unread)
        {
            return Paired(file, head, lines, sample, columns);
        }

        return TimedLines.Find(file, head, lines, line => ColumnsOf(LabelsOf(new([line]), lines), line))
            ?? throw new InputException($"{file.Name}, line {Array.IndexOf(lines, unread) + 1}: the gyro and the "
                + "accelerometer are on lines that do not take turns, so they cannot be paired. Print both for every "
                + "sample or a time on each line, or name the commonest line's numbers with --columns.");
    }

    /// <summary>A capture whose numbers have no names, where the physics tells the two sensors apart.</summary>
    public static Table? FindUnlabelled(RecordingFile file, string[] head)
    {
        PrintedLine[] lines = [.. head.Select(PrintedLine.Of)];
        return (
            from sample in SamplesIn(lines).Reverse()
            let first = Array.IndexOf(lines, sample.Lines[0])

            // Axes in an order of their own, decimal commas and a header that we cannot read are all left to the user.
            where !sample.Whole.Texts.SelectMany(Vocabulary.Words).Any(word => word is "x" or "y" or "z")
                && !(sample.Whole.Texts.Contains(",") && sample.Whole.Texts[1..^1].Any(text => text is "" or ";"))
                && !HeadersOf(head[..first], sample.Whole).Any(names => names.Length > 2)
            let columns = ByPhysics(file, head, lines, sample)
            where columns is not null
            select Paired(file, head, lines, sample, columns)).FirstOrDefault();
    }

    private static IEnumerable<PrintedSample> SamplesIn(PrintedLine[] lines) =>
        new[] { PrintedSample.OfOneLine(lines), PrintedSample.OfSeveralLines(lines) }.OfType<PrintedSample>();

    private static Table TableOf(
        RecordingFile file, string[] head, PrintedLine[] lines, PrintedSample sample, Column[] columns) => new(
        file, head, Array.IndexOf(lines, sample.Lines[0]), new('\t', sample.NewRewrite), Tool.SerialMonitor, columns);

    private static Table Paired(
        RecordingFile file, string[] head, PrintedLine[] lines, PrintedSample sample, Column[] columns) =>
        LinePairing.Settled(
            TableOf(file, head, lines, sample, columns),
            sample,
            (other, moved) => TableOf(file, head, lines, other, moved));

    private static Column[]? ByPhysics(RecordingFile file, string[] head, PrintedLine[] lines, PrintedSample sample) =>
        Headerless.Named(
            sample.Whole.Values.Length,
            names => TableOf(file, head, lines, sample, ColumnsOf(names, sample.Whole)))?.Columns;

    private static Column[] ColumnsOf(IEnumerable<string> names, PrintedLine whole) =>
    [
        .. (whole.Time == "" ? names : names.Append("time of arrival"))
            .Select((name, index) => Vocabulary.Read(index, name, "", Role.None)),
    ];

    private static Column[]? Named(
        RecordingFile file, string[] head, PrintedLine[] lines, PrintedSample sample, IReadOnlyList<string>? givenNames)
    {
        int first = Array.IndexOf(lines, sample.Lines[0]);
        PrintedLine whole = sample.Whole;
        int count = whole.Values.Length;
        PrintedLine[] rows = [.. lines.Where(line => line.Shape == whole.Shape)];
        Column[]? columns = givenNames is not null
            ? Fitting([givenNames])
            : Fitting([LabelsOf(sample, lines), .. HeadersOf(head[..first], whole)]);
        if (columns is null && givenNames is null && Fitting(ByPosition(rows, head[..first])) is Column[] registers)
        {
            // Some sketches print the gyro first.
            Column[]? told = file.Feed is null ? ByPhysics(file, head, lines, sample) : null;
            columns = told?.FirstOrDefault(column => column.IsMotion)?.Role == Role.Gyro ? told : registers;
        }

        // A run of lines that holds a channel twice is several samples, with a slower reading among them.
        bool repeats = sample.Lines.Length > 1 && columns?.Where(column => column.IsMotion)
            .CountBy(column => (column.Role, column.Axis, column.Device)).Any(same => same.Value > 1) == true;
        return repeats ? null : columns;

        Column[]? Fitting(IEnumerable<IReadOnlyList<string>> namings) => namings.Where(names => names.Count == count)
            .Select(names => ColumnsOf(names, whole))
            .FirstOrDefault(named => named.Count(column => column.IsMotion) >= Math.Clamp(count / 2.0, 1, 3));
    }

    /// <summary>
    /// A rising number with no label that leads the sample is its time, unless it only counts. So is the first of four
    /// after a sensor's name, as in "ACC,1200,0.1,0.2,1.0", unless it is the sensor's own number.
    /// </summary>
    private static string[] LabelsOf(PrintedSample sample, PrintedLine[] lines)
    {
        string[] labels = sample.Whole.Labels;
        bool hasTime = sample.Whole.Time != ""
            || labels.Any(label => Vocabulary.Read(label).Role == Role.Time);
        int at = 0;
        foreach (PrintedLine own in sample.Lines.Where(line => line.Values.Length > 0))
        {
            double[] leading = [.. lines.Where(line => line.Shape == own.Shape)
                .Select(line => double.Parse(line.Values[0], CultureInfo.InvariantCulture))];
            bool rises = Headerless.Rises(leading, isFirst: false);
            string name = rises && leading[1] - leading[0] != 1 ? "time" : "counter";
            bool isId = leading.All(value => value is 0 or 1 or 2);
            if (own.Labels is [string x, not "", not "", "", ..] && IsMotion(x)
                && (isId || (rises && leading.Length >= FewestRising)))
            {
                Array.Copy(labels, at, labels, at + 1, 3);
                labels[at] = isId ? "id" : name;
            }
            else if (at == 0 && labels[0] == "" && !hasTime && name == "time")
            {
                labels[0] = name;
            }

            at += own.Values.Length;
        }

        return labels;
    }

    /// <summary>
    /// The names that each of these lines would give a row's numbers. A header may carry the rows' own prefix, as in
    /// "&lt;info&gt; app: ax,ay,az", and any number in that prefix is skipped.
    /// </summary>
    private static IEnumerable<string[]> HeadersOf(string[] above, PrintedLine row)
    {
        int inPrefix = Math.Max(0, Array.FindLastIndex(row.Texts[..^1], text => text.Any(char.IsLetter)));
        string prefixEnd = row.Texts[inPrefix];
        return
            from line in above
            let text = PrintedLine.Of(line).Texts[^1]
            from separators in (string[])[",;\t|", ",;\t| "]
            let names = prefixEnd != "" && text.StartsWith(prefixEnd, StringComparison.Ordinal)
                ? [.. Enumerable.Repeat("skip", inPrefix), .. HeaderOf(text[prefixEnd.Length..], separators)]
                : HeaderOf(line, separators)
            where names.Length == row.Values.Length && !names.Any(Numbers.IsNumber)
            select names;
    }

    /// <summary>
    /// Where a sensor's line takes several forms, as by its numbers' signs, the commonest form alone would be a
    /// sample here and there, run together.
    /// </summary>
    private static void RequireOneForm(RecordingFile file, PrintedLine[] lines, PrintedSample sample)
    {
        HashSet<string> shapes = [.. sample.Lines.Select(line => line.Shape)];
        HashSet<string> letters =
            [.. sample.Lines.Where(line => line.Labels.Any(IsMotion)).Select(line => line.Letters)];
        PrintedLine[] alike = Array.FindAll(lines, line => letters.Contains(line.Letters));
        PrintedLine[] odd = Array.FindAll(alike, line => !shapes.Contains(line.Shape));
        if (odd.Length > Math.Max(MostOddLines, alike.Length / 10))
        {
            throw new InputException($"{file.Name}, line {Array.IndexOf(lines, odd[0]) + 1}: this line and many more "
                + "are laid out unlike the sensor's others. Print every number in one form, such as -12.5.");
        }
    }

    private static bool IsMotion(string label) => Vocabulary.Read(label).IsMotion;

    private static PrintedLine? UnreadSensor(Column[] columns, PrintedLine[] lines) => lines
        .GroupBy(line => line.Shape).Where(same => same.Count() * 10 > lines.Length).Select(same => same.First())
        .FirstOrDefault(line => line.Labels.Select(label => Vocabulary.Read(label).Role)
            .Any(role => role is Role.Gyro or Role.Acc && columns.All(column => column.Role != role)));

    private static string[] HeaderOf(string line, string separators = ",;\t| ") => PrintedLine.Unstamped(line)
        .Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>
    /// Only whole numbers with no header of their own are taken for registers: six or seven, perhaps after a time.
    /// </summary>
    private static IEnumerable<string[]> ByPosition(PrintedLine[] rows, string[] above)
    {
        if (rows.Length == 0
            || rows.Any(row => row.Values.Any(value => value.Length > 18 || value.AsSpan().ContainsAny(".eE")))
            || (above.LastOrDefault(line => line != "") is string last && last.AsSpan().ContainsAny(",;\t")
                && HeaderOf(last).Length == rows[0].Values.Length))
        {
            return [];
        }

        long[] leading = [.. rows.Select(row => long.Parse(row.Values[0], CultureInfo.InvariantCulture))];
        string[] time = leading.Zip(leading.Skip(1)).Count(pair => pair.Second > pair.First) >= 0.9 * (rows.Length - 1)
            ? ["time"]
            : [];
        return [[.. time, .. Registers], [.. time, .. Registers.Where(name => name != "temperature")]];
    }
}
