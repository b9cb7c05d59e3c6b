using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Scoring;

/// <summary>A folder of recordings with an <c>index.csv</c>. Its trials are scored as one pool.</summary>
public sealed record TrialSet(string Name, IReadOnlyList<Trial> Trials)
{
    private const string IndexName = "index.csv";

    /// <summary>The folder itself if it is a set, or else the sets directly inside it.</summary>
    public static IReadOnlyList<string> FoldersIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException($"{folder}: there is no such folder.");
        }

        string[] sets = IsSet(folder)
            ? [folder]
            : [.. Directory.GetDirectories(folder).Where(IsSet).Order(StringComparer.Ordinal)];
        return sets.Length > 0
            ? sets
            : throw new InputException(
                $"{folder}: neither it nor a folder in it has an {IndexName} that lists recordings.");
    }

    public static TrialSet Load(string folder) => Load(folder, new ReadOptions());

    public static TrialSet Load(string folder, ReadOptions reading)
    {
        string path = IndexIn(folder) ?? Path.Combine(folder, IndexName);
        using StreamReader text = RecordingFile.Of(path).OpenText();
        using CsvTable index = new(path, text);
        (int id, int start, int end) = (index.Require("id"), index.Require("ref_start_s"), index.Require("ref_end_s"));
        List<Trial> trials = [];
        while (index.NextRow())
        {
            string stem = Path.Combine(folder, index.RequiredText(id));
            string? events = InputFile.Find(stem + ".events.csv");
            Trial trial = new()
            {
                Id = index.Text(id),
                Path = RecordingFinder.Resolve(stem),
                Reading = reading,
                Subject = Cell("subject"),
                Leg = Cell("leg").ToLowerInvariant(),
                Placement = Cell("placement").ToLowerInvariant() is "" or "ankle"
                    ? Placement.Shank
                    : (Placement)Choice("placement", Names.Placements),
                Activity = Cell("activity").ToLowerInvariant(),
                Condition = Cell("condition"),
                SagittalAxis = Cell("sagittal_axis") == "" ? Axis.Auto : (Axis)Choice("sagittal_axis", Names.Axes),
                StartUs = Microseconds(index.RequiredNumber(start)),
                EndUs = Microseconds(index.RequiredNumber(end)),
                Reference = Cell("reference"),
                Events = ReadEvents(events),
                LacksEvents = events is null && Cell("reference") != "activity_label"
                    && Cell("activity").ToLowerInvariant() is "" or "walk" or "run",
                Strides = ReadStrides(InputFile.Find(stem + ".strides.csv")),
            };
            trials.Add(
                trial.EndUs > trial.StartUs ? trial : throw index.Error("ref_end_s must be later than ref_start_s."));
        }

        return trials.Count > 0
            ? new TrialSet(new DirectoryInfo(folder).Name, trials)
            : throw new InputException($"{path}: it lists no recording.");

        string Cell(string column) => index.Text(index.Find(column));

        int Choice(string column, string[] choices) =>
            Array.IndexOf(choices, Cell(column).ToLowerInvariant()) is >= 0 and int choice
                ? choice
                : throw index.Error(
                    $"{column} is {CsvTable.Quote(Cell(column))}, but must be one of {string.Join(", ", choices)}.");
    }

    private static bool IsSet(string folder) => IndexIn(folder) is not null;

    private static string? IndexIn(string folder) => InputFile.Find(Path.Combine(folder, IndexName));

    private static long Microseconds(double seconds) => (long)Math.Round(seconds * 1e6);

    private static List<(long, long, double)> ReadStrides(string? path)
    {
        List<(long, long, double)> strides = [];
        if (path is not null)
        {
            using StreamReader text = RecordingFile.Of(path).OpenText();
            using CsvTable table = new(path, text);
            (int start, int end) = (table.Require("start_s"), table.Require("end_s"));
            int length = table.Require("length_m");
            while (table.NextRow())
            {
                if (table.Text(length) != "")
                {
                    strides.Add((
                        Microseconds(table.RequiredNumber(start)), Microseconds(table.RequiredNumber(end)),
                        table.RequiredNumber(length)));
                }
            }
        }

        return strides;
    }

    /// <summary>A reference may have events of its own, but a misspelt one of ours would change the score.</summary>
    private static string EventName(CsvTable table, int column)
    {
        string[] known = [.. Enum.GetValues<GaitEventKind>().Select(EventNames.Of)];
        string given = table.RequiredText(column);
        return known.FirstOrDefault(name => Letters(name) == Letters(given))
            ?? (known.FirstOrDefault(name => IsSlip(Letters(name), Letters(given))) is string meant
                ? throw table.Error($"event is {CsvTable.Quote(given)}. Did you mean {meant}?")
                : given);

        static string Letters(string text) => string.Concat(text.ToLowerInvariant().Where(char.IsLetter));

        static bool IsSlip(string a, string b) => Math.Max(a.Length, b.Length) - 2
            <= a.AsSpan().CommonPrefixLength(b)
            + a.Reverse().Zip(b.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
    }

    private static Dictionary<string, long[]> ReadEvents(string? path)
    {
        if (path is null)
        {
            return [];
        }

        using StreamReader text = RecordingFile.Of(path).OpenText();
        using CsvTable table = new(path, text);
        (int time, int name) = (table.Require("time_s"), table.Require("event"));
        List<(string Name, long TimeUs)> events = [];
        while (table.NextRow())
        {
            events.Add((EventName(table, name), Microseconds(table.RequiredNumber(time))));
        }

        return events.GroupBy(row => row.Name, row => row.TimeUs)
            .ToDictionary(kind => kind.Key, kind => kind.Order().ToArray());
    }
}
