using System.Globalization;
using System.Text.RegularExpressions;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>Finds a file's header and separator: the line and the way to part it that name the most columns.</summary>
internal static class TableFinder
{
    /// <summary>Units, rates and the like may stand between the header and the first row.</summary>
    private const int MostRowsUnderHeader = 6;

    /// <summary>A first number is torn if it lies this many times further from the next than any later one.</summary>
    private const int TornSteps = 100, FewestSteps = 12;

    private static readonly Regex LeadingNumber = new(@"^-?[0-9]+(?:\.[0-9]+)?(?=[,;\s])");

    /// <summary>A comment mark before a header, and the wrapping of one that is a format string.</summary>
    private static readonly Regex Wrapping =
        new(@"^\s*(?:#+|//|%(?!\w+\()) *(?:Data format:\s*""(?<inner>.*)""\s*$)?", RegexOptions.IgnoreCase);

    private static readonly Regex FormatField = new(@"%\w+\((\w+)\)");
    private static readonly Regex Rate =
        new(@"^(\d+(?:[.,]\d+)?) ?Hz$", RegexOptions.IgnoreCase | RegexOptions.ECMAScript);

    /// <summary>Null if the file holds no table of a sensor's readings.</summary>
    public static Table? Find(RecordingFile file, ReadOptions options)
    {
        if (file.Kind != FileKind.Text)
        {
            return null;
        }

        string[] head = HeadOf(file);
        if (IsOurStrides(head))
        {
            return null;
        }

        if (BeginsInsideANumber(head))
        {
            head[0] = "";
        }

        Role ofFile = FileGroups.SensorOf(file.Name);
        if (options.Columns is not null)
        {
            return ByGivenColumns(file, head, options.Columns) ?? SerialCapture.Find(file, head, options.Columns);
        }

        return (SerialCapture.HasPrefixes(head) ? null : ByHeader(file, head, ofFile))
            ?? SerialCapture.Find(file, head, null) ?? Headerless.Find(file, head)
            ?? SerialCapture.FindUnlabelled(file, head);
    }

    /// <summary>Why <see cref="Find"/> found nothing.</summary>
    public static InputException NoTable(RecordingFile file) => new($"{file.Name}: " + file.Kind switch
    {
        FileKind.Empty => "the file is empty.",
        FileKind.Binary => "this is not text, a workbook or a log. Export it from its tool as CSV.",
        FileKind.Text when IsOurStrides(HeadOf(file)) =>
            "this is a table of results, not a recording. Name the recording or the log that it was made from.",
        FileKind.Text when HeadOf(file) is [['{', ..], ..] =>
            "this is JSON, not a recording. A profile goes after --profile, and a study's key after --key.",
        FileKind.Text => $"no header in its first {Lines.HeadLines} lines names a gyro or an accelerometer and has "
            + "rows of numbers under it. It begins "
            + CsvTable.Quote(HeadOf(file).FirstOrDefault(line => line != "") ?? "")
            + ". Name every column in order, as in --columns time_s,gyro_x,gyro_y,gyro_z,acc_x,acc_y,acc_z,skip.",
        _ => "no sheet or file in it has a header that names a gyro or an accelerometer. Name every column in order "
            + "with --columns.",
    });

    /// <summary>
    /// Our own strides.csv is no recording, though its stride time and peak swing rate look like a clock and a gyro.
    /// </summary>
    private static bool IsOurStrides(string[] head) =>
        head is [string first, ..] && first.Contains("stride_time_s", StringComparison.Ordinal)
        && first.Contains("peak_swing_dps", StringComparison.Ordinal);

    private static string[] HeadOf(RecordingFile file)
    {
        using StreamReader text = file.OpenText();
        return Lines.Head(file.Name, text);
    }

    /// <summary>
    /// A monitor that is opened inside a row's first number leaves a row with all its cells, and 9909 for 0.9909.
    /// </summary>
    private static bool BeginsInsideANumber(string[] head)
    {
        double[] leading = [.. head.Select(line => LeadingNumber.Match(line)).TakeWhile(found => found.Success)
            .Select(found => double.Parse(found.ValueSpan, CultureInfo.InvariantCulture))];
        double[] steps = [.. leading.Zip(leading.Skip(1), (a, b) => Math.Abs(b - a))];
        return steps.Length >= FewestSteps && steps.Skip(1).Max() is > 0 and double most && steps[0] > TornSteps * most;
    }

    private static bool IsValue(string cell) => Numbers.IsNumber(cell) || TimeText.IsTime(cell);

    private static Table? ByGivenColumns(RecordingFile file, string[] head, IReadOnlyList<string> names)
    {
        IEnumerable<Table> fitting =
            from line in Enumerable.Range(0, head.Length)
            from dialect in Dialect.All
            let cells = dialect.Split(head[line])
            where cells.Length >= names.Count && cells.Skip(names.Count).All(cell => cell == "")
            let columns = names.Select((name, index) => Vocabulary.Read(index, name, "", Role.None)).ToArray()
            where columns.Any(column => column.IsChannel)
                && columns.All(column => !column.IsChannel || IsValue(cells[column.Index]))
            select new Table(file, head, line, dialect, Tool.Plain, columns);
        return fitting.FirstOrDefault();
    }

    private static Table? ByHeader(RecordingFile file, string[] head, Role ofFile)
    {
        (int Score, int Line, int FirstRow, Dialect Dialect, string[] Labels)? best = null;
        for (int line = 0; line < head.Length && (best is null || line < best.Value.FirstRow); line++)
        {
            foreach (Dialect dialect in head[line].Any(char.IsLetter) ? Dialect.All : [])
            {
                string[] labels = LabelsOf(head, line, dialect);
                Column[] columns = [.. labels.Select((label, index) => Vocabulary.Read(index, label, "", ofFile))];
                int score = columns.Count(column => column.IsChannel || column.Role == Role.Time);
                if (score > (best?.Score ?? 0) && columns.Any(column => column.IsChannel)
                    && FirstRowUnder(head, line, dialect, columns) is int firstRow)
                {
                    best = (score, line, firstRow, dialect, labels);
                }
            }
        }

        if (best is not var (_, at, first, way, names))
        {
            return null;
        }

        string[][] under = [.. head[(at + 1)..first].Select(way.Split).Where(row => row.Any(cell => cell != ""))];
        Column[] found = [.. names.Select((label, index) =>
        {
            string[] notes = [.. under.Select(row => row.ElementAtOrDefault(index) ?? "")];
            Match? rate = notes.Select(note => Rate.Match(note)).FirstOrDefault(match => match.Success);
            return Vocabulary.Read(index, label, rate is null ? notes.FirstOrDefault("") : "", ofFile) with
            {
                RateHz = rate is null
                    ? null
                    : double.Parse(rate.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture),
            };
        })];
        return new Table(file, head, first, way, Tool.Of(head[..(at + 1)]), found);
    }

    /// <summary>A line's cells, with its group's name before a bare axis. None if it has a number.</summary>
    private static string[] LabelsOf(string[] head, int line, Dialect dialect)
    {
        string[] labels = dialect.Split(FormatField.Replace(Wrapping.Replace(head[line], "${inner}"), "$1"));
        if (labels.Any(Numbers.IsNumber) || labels.FirstOrDefault("") is [>= '0' and <= '9', ..])
        {
            return [];
        }

        string[] above = line > 0 && labels.Any(IsAxis) ? dialect.Split(head[line - 1]) : [];
        if (!above.Any(cell => Vocabulary.SensorOf(Vocabulary.Words(cell)) != Role.None))
        {
            return labels;
        }

        string group = "";
        for (int index = 0; index < labels.Length; index++)
        {
            string over = above.ElementAtOrDefault(index) ?? "";
            group = over == "" ? group : over;
            int bracket = group.IndexOfAny(['(', '[']) is >= 0 and int found ? found : group.Length;
            if (IsAxis(labels[index]))
            {
                labels[index] = $"{group[..bracket].Trim()} {labels[index]}{group[bracket..]}";
            }
            else if (labels[index] == "")
            {
                labels[index] = over;
            }
        }

        return labels;

        static bool IsAxis(string label) =>
            label is ['x' or 'y' or 'z' or 'X' or 'Y' or 'Z'] or ['x' or 'y' or 'z' or 'X' or 'Y' or 'Z', ' ', '(', ..];
    }

    /// <summary>
    /// The first line with a value in a column that we know, if one comes soon. Spaces are in titles and labels
    /// too, so they part a header only if they part its rows alike.
    /// </summary>
    private static int? FirstRowUnder(string[] head, int header, Dialect dialect, Column[] columns) => Enumerable
        .Range(header + 1, head.Length - header - 1).Where(line => head[line].Any(char.IsLetterOrDigit))
        .Take(MostRowsUnderHeader)
        .Select(line => (Line: line, Cells: dialect.Split(head[line])))
        .Where(row => row.Cells.Length == columns.Length || (columns.Length > 1 && dialect.NewRewrite is null))
        .Where(row => columns.Any(column => column.Role != Role.None && column.Index < row.Cells.Length
            && IsValue(row.Cells[column.Index])))
        .Select(row => (int?)row.Line).FirstOrDefault();
}
