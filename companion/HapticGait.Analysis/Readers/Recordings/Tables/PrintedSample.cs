namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>The run of lines in which a sketch prints one sample: often one line, but it may be several.</summary>
/// <param name="Lines">One sample's lines, without the blank ones.</param>
internal sealed record PrintedSample(PrintedLine[] Lines)
{
    private const int MostLines = 16;
    private const int FewestSamples = 3;
    private const string NoRow = "?";

    /// <summary>The lines as one.</summary>
    public PrintedLine Whole { get; } = Lines.Aggregate((first, next) => first.Then(next));

    /// <summary>The commonest line that holds a number, if it comes often enough.</summary>
    public static PrintedSample? OfOneLine(PrintedLine[] lines) => lines.Where(line => line.Values.Length > 0)
        .GroupBy(line => line.Shape).Where(same => same.Count() >= FewestSamples).MaxBy(same => same.Count())
        is { } commonest ? new([commonest.First()]) : null;

    /// <summary>The shortest run of several lines that most of the capture repeats.</summary>
    public static PrintedSample? OfSeveralLines(PrintedLine[] all)
    {
        PrintedLine[] lines = [.. all.Where(line => !line.IsBlank)];
        double[] repeats = [.. Enumerable.Range(1, Math.Min(MostLines, lines.Length / FewestSamples)).Select(length =>
            lines.Zip(lines.Skip(length)).Average(pair => pair.First.Shape == pair.Second.Shape ? 1.0 : 0))];
        int period = Array.FindIndex(repeats, share => share > Math.Max(0.7, repeats.Max() - 0.1)) + 1;
        if (period < 2)
        {
            return null;
        }

        int[] starts = [.. Enumerable.Range(0, lines.Length - period + 1)];
        ILookup<string, int> runs = starts.ToLookup(ShapeAt);
        int[] repeated = [.. starts.Where(at => runs[ShapeAt(at)].Count() * period * 2 > lines.Length).Take(period)];

        // A capture can begin in the middle of a sample, so the time is taken to come first, or else last.
        return repeated.OrderByDescending(at => lines[at].Labels.Take(1).Any(IsTime))
            .ThenByDescending(at => lines[at + period - 1].Labels.TakeLast(1).Any(IsTime))
            .ThenByDescending(at => lines[at].Labels.Any(IsTime))
            .Select(at => new PrintedSample(lines[at..(at + period)])).FirstOrDefault();

        static bool IsTime(string label) => Vocabulary.Read(0, label, "", Role.None).Role == Role.Time;

        string ShapeAt(int at) => string.Join('\r', lines[at..(at + period)].Select(line => line.Shape));
    }

    /// <summary>
    /// Makes a function that is given each line in turn. A sample's last line gives its row, with the stamp last. A
    /// message, a garbled line or a sample that lacks a line gives a row of text, which is counted as dropped.
    /// </summary>
    public Func<string, string> NewRewrite()
    {
        List<PrintedLine> taken = [];
        return text =>
        {
            PrintedLine line = PrintedLine.Of(text);
            if (line.IsBlank)
            {
                return "";
            }

            if (line.Shape != Lines[taken.Count].Shape)
            {
                if (Lines.Any(own => own.Shape == line.Shape))
                {
                    taken = line.Shape == Lines[0].Shape ? [line] : [];
                }

                return NoRow;
            }

            taken.Add(line);
            if (taken.Count < Lines.Length)
            {
                return "";
            }

            string row = $"{string.Join('\t', taken.SelectMany(one => one.Values))}\t{taken[0].Time}";
            taken.Clear();
            return row;
        };
    }
}
