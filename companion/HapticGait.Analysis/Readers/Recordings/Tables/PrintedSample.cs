using System.Globalization;
using System.Text.RegularExpressions;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>The run of lines in which a sketch prints one sample: often one line, but it may be several.</summary>
/// <param name="Lines">One sample's lines, without the blank ones.</param>
internal sealed record PrintedSample(PrintedLine[] Lines)
{
    /// <summary>A row of text, which is counted as dropped and takes no time.</summary>
    public const string NoRow = "?";

    /// <summary>The first cell of a row whose second tells how many samples the board's logger lost there.</summary>
    public const string LostRows = "lost";

    private const int MostLines = 16;
    private const int FewestSamples = 3;

    /// <summary>What the nRF5 SDK and Zephyr print when their log's buffer has overflowed.</summary>
    private static readonly Regex Overflow =
        new(@"Logs dropped \((?<lines>[0-9]{1,5})\)|--- (?<lines>[0-9]{1,5}) messages dropped ---");

    /// <summary>The lines as one.</summary>
    public PrintedLine Whole { get; } = Lines.Aggregate((first, next) => first.Then(next));

    /// <summary>Whether the layout shows that the first of these lines opens a sample.</summary>
    public bool HasSureStart { get; private init; }

    /// <summary>Whether no part of an earlier sample stands above these lines.</summary>
    public bool BeginsTheCapture { get; private init; }

    /// <summary>The commonest line that holds a number, if it comes often enough.</summary>
    public static PrintedSample? OfOneLine(PrintedLine[] lines) => lines.Where(line => line.Values.Length > 0)
        .GroupBy(line => line.Shape).Where(same => same.Count() >= FewestSamples).MaxBy(same => same.Count())
        is { } commonest ? new([commonest.First()]) : null;

    /// <summary>A run of the lines that are in every sample, where a slower reading comes between them.</summary>
    public static PrintedSample? OfCommonestLines(PrintedLine[] lines)
    {
        ILookup<string, PrintedLine> alike = lines.Where(line => line.Values.Length > 0).ToLookup(line => line.Shape);
        int most = alike.Select(same => same.Count()).DefaultIfEmpty().Max();
        return OfSeveralLines(Array.FindAll(lines, line => line.IsBlank || 3 * alike[line.Shape].Count() > 2 * most));
    }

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

        ILookup<string, int> runs = Enumerable.Range(0, lines.Length - period + 1)
            .ToLookup(at => string.Join('\r', lines[at..(at + period)].Select(line => line.Shape)));
        if (runs.FirstOrDefault(same => same.Count() * period * 2 > lines.Length) is not { } starts)
        {
            return null;
        }

        HashSet<PrintedLine> afterBlanks =
            [.. all.Zip(all.Skip(1)).Where(pair => pair.First.IsBlank).Select(pair => pair.Second)];
        int first = starts.First();
        PrintedLine[] run = lines[first..(first + period)];
        int[] openers = SampleStart.Likely([.. starts.Select(at => lines[at..(at + period)])], afterBlanks);
        return new([.. run[openers[0]..], .. run[..openers[0]]])
        {
            HasSureStart = openers.Length == 1,
            BeginsTheCapture = openers[0] == 0 && (first == 0 || !lines[first - 1].MayBeEndOf(run[^1])),
        };
    }

    /// <summary>
    /// Makes a function that is given each line in turn. A sample's last line gives its row, with the stamp last. A
    /// message or a garbled line gives <see cref="NoRow"/>. A sample that lacks a line gives a row with no values, so
    /// that where rows are counted for the time, its turn is not skipped.
    /// </summary>
    public Func<string, string> NewRewrite()
    {
        string lost = string.Join('\t', Whole.Values.Select(_ => "NaN").Append(""));
        List<PrintedLine> taken = [];
        int expected = 0;
        return text =>
        {
            if (Overflow.Match(text) is { Success: true } overflow)
            {
                (int samples, expected) = Math.DivRem(
                    expected + int.Parse(overflow.Groups["lines"].ValueSpan, CultureInfo.InvariantCulture),
                    Lines.Length);
                taken.Clear();
                return samples == 0 ? "" : FormattableString.Invariant($"{LostRows}\t{samples}");
            }

            PrintedLine line = PrintedLine.Of(text);
            int at = Array.FindIndex(Lines, expected, own => own.Shape == line.Shape);
            bool beginsAnother = at < 0;
            at = beginsAnother ? Array.FindIndex(Lines, own => own.Shape == line.Shape) : at;
            if (at < 0)
            {
                return line.IsBlank ? "" : NoRow;
            }

            taken = beginsAnother ? [line] : [.. taken, line];
            expected = (at + 1) % Lines.Length;
            if (expected > 0)
            {
                return beginsAnother ? lost : "";
            }

            string row = $"{string.Join('\t', taken.SelectMany(one => one.Values))}\t{taken[0].Time}";
            bool isWhole = taken.Count == Lines.Length;
            taken.Clear();
            return isWhole ? row : lost;
        };
    }
}
