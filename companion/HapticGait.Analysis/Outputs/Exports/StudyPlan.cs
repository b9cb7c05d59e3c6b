using System.Text.Json.Nodes;
using HapticGait.Analysis.Exports;
using HapticGait.Analysis.Profiles;
using HapticGait.Core.Feedback;

namespace HapticGait.Analysis.Studies;

/// <summary>
/// Makes each participant's profile from a template whose feedback and sham blocks are to be blinded. The profiles
/// differ only in their code, their seed and their sealed numbers; a block's length stays with its place.
/// </summary>
public sealed class StudyPlan
{
    public const int MostParticipants = 1000;

    /// <summary>No vowels, so that a code spells nothing, and no sign that is taken for another.</summary>
    private const string CodeLetters = "BCDFGHJKMNPQRTVWXZ";
    private const int CodeLength = 4;
    private const string NamePrefix = "Participant ", DayPrefix = ", day ";

    private static readonly string[] LimitKeys = ["seconds", "strides", "metres", "until_mark"];

    private readonly ProfileFile _template;
    private readonly Dice _dice;

    /// <summary>The places of the blocks to blind, and the different conditions that they have.</summary>
    private readonly int[] _places;
    private readonly string[] _arms;

    public StudyPlan(ProfileFile template, string source, int participants, int seed, StudyDesign design)
        : this(template, source, participants, seed, design, acrossDays: false, primary: null)
    {
    }

    /// <summary>
    /// Across days, each blinded block gets a profile of its own, with the blocks that come before the first and after
    /// the last of them.
    /// </summary>
    internal StudyPlan(
        ProfileFile template, string source, int participants, int seed, StudyDesign design, bool acrossDays,
        string? primary)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(participants);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(participants, MostParticipants);
        _template = template;
        _dice = new Dice(seed);
        StudyBlock[] blocks = template.Profile.Blocks;
        if (blocks.Length != (JsonNode.Parse(template.Json)!["blocks"]?.AsArray().Count ?? 0))
        {
            throw new InputException($"{source}: a study's template cannot use \"repeat\". Write each block out.");
        }

        _places = [.. blocks.Index()
            .Where(block => block.Item.Shown?.Condition is BlockCondition.Feedback or BlockCondition.Sham)
            .Select(block => block.Index)];
        _arms = [.. _places.Select(ConditionAt).Distinct()];
        if (template.Profile.IsBlinded || _arms.Length < 2)
        {
            throw new InputException(template.Profile.IsBlinded
                ? $"{source}: this is already a participant's profile. Give the template that it was made from."
                : $"{source}: a study needs two or more feedback or sham blocks that differ, as in sham-study.");
        }

        int[][] orders = design == StudyDesign.Parallel
            ? [.. _arms.Select((_, arm) => _places.Select(_ => arm).ToArray())]
            : [.. BalancedSquare(_places.Length)
                .Select(row => row.Select(item => Array.IndexOf(_arms, ConditionAt(_places[item]))).ToArray())];
        Orders = orders.Length;

        List<KeyEntry> entries = [];
        HashSet<string> codes = [];
        int?[] days = acrossDays ? [.. _places.Select((_, period) => period + 1)] : [null];
        foreach (int[] order in Rounds(orders).Take(participants))
        {
            string code = Enumerable.InfiniteSequence(0, 0).Select(_ => DrawCode()).First(codes.Add);
            foreach (int? day in days)
            {
                string json = Write(code, order, day);
                string[] conditions = [.. PlacesOn(day).Select(place =>
                    Array.IndexOf(_places, place) is >= 0 and int period ? _arms[order[period]] : ConditionAt(place))];
                string hash = ProfileFile.Parse(json, $"{source}, once blinded").Hash;
                entries.Add(new(codes.Count, code, hash, conditions) { Day = day });
                Profiles.Add(StemOf(entries[^1]), json);
            }
        }

        Key = new(StudyKey.CurrentVersion, template.Profile.Name, template.Hash, seed, design, entries)
        {
            Primary = primary,
        };
    }

    /// <summary>Each profile as JSON, in the order of enrolment, under its code and any day.</summary>
    public OrderedDictionary<string, string> Profiles { get; } = [];

    public StudyKey Key { get; }

    /// <summary>How many orders or groups there are. The study is balanced after each multiple of this.</summary>
    public int Orders { get; }

    /// <summary>
    /// A Williams design: each item comes equally often in each place, and equally often right after each other item.
    /// An odd count takes the mirrored rows too.
    /// </summary>
    public static IEnumerable<int[]> BalancedSquare(int items)
    {
        int[] first =
            [.. Enumerable.Range(0, items).Select(place => place % 2 == 1 ? (place + 1) / 2 : items - (place / 2))];
        int[][] rows =
            [.. Enumerable.Range(0, items).Select(row => first.Select(item => (item + row) % items).ToArray())];
        return items % 2 == 0 ? rows : rows.Concat(rows.Select(row => Enumerable.Reverse(row).ToArray()));
    }

    /// <summary>The list for whoever runs the sessions. It shows no condition.</summary>
    public void WriteParticipants(TextWriter text) => CsvExport.Write(
        new TableOf<KeyEntry>("participants", "One participant's profile.", Key.Participants)
            .Whole("participant", "The place in the order of enrolment.", entry => entry.Number)
            .Text("code", "The blind code.", entry => entry.Code)
            .Text("profile", "The profile's file.", entry => StemOf(entry) + ".json"),
        text);

    private static string StemOf(KeyEntry entry) => entry.Day is int day ? $"{entry.Code}-day{day}" : entry.Code;

    /// <summary>The template's blocks that one day's profile has; all of them if there are no days.</summary>
    private IEnumerable<int> PlacesOn(int? day) => Enumerable.Range(0, _template.Profile.Blocks.Length)
        .Where(place => day is null || place < _places[0] || place > _places[^1] || place == _places[day.Value - 1]);

    private string ConditionAt(int place) =>
        StudyRecord.Describe(_template.Profile.Blocks[place].Shown!, _template.Profile);

    /// <summary>All the orders in a shuffled round, then again, without end.</summary>
    private IEnumerable<int[]> Rounds(int[][] orders)
    {
        while (true)
        {
            List<int[]> left = [.. orders];
            while (left.Count > 0)
            {
                int drawn = _dice.Next(left.Count);
                yield return left[drawn];
                left.RemoveAt(drawn);
            }
        }
    }

    private string DrawCode() =>
        string.Concat(Enumerable.Range(0, CodeLength).Select(_ => CodeLetters[_dice.Next(CodeLetters.Length)]));

    /// <summary>The blind code of a participant's profile; null for any other profile.</summary>
    public static string? CodeOf(Profile? profile) =>
        profile is { IsBlinded: true } ? CodeIn(profile.Name) : null;

    /// <summary>The same from a blinded profile's name.</summary>
    internal static string? CodeIn(string name) =>
        name.StartsWith(NamePrefix, StringComparison.Ordinal) ? name[NamePrefix.Length..].Split(DayPrefix)[0] : null;

    /// <summary>Which day of a study across days a participant's profile is for; else null.</summary>
    internal static int? DayOf(Profile profile) =>
        profile.IsBlinded && profile.Name.Split(DayPrefix) is [_, string text] && int.TryParse(text, out int day)
            ? day
            : null;

    private string Write(string code, int[] order, int? day)
    {
        JsonObject profile = JsonNode.Parse(_template.Json)!.AsObject();
        JsonArray blocks = profile["blocks"]!.AsArray();
        profile["name"] = NamePrefix + code + (day is null ? "" : DayPrefix + day);

        // The template's own words may tell which block is which in it, and would mislead here.
        profile["description"] = "One participant's part in a blinded study. The study's key holds its conditions.";
        profile["seed"] = (ProfileReader.MostSeed / 2) + _dice.Next(ProfileReader.MostSeed / 2);
        IEnumerable<JsonObject> arms =
            from arm in _arms
            let block = blocks[_places.First(place => ConditionAt(place) == arm)]
            select Pick(block, key => key is not ("name" or "repeat" or "repeat_from") && !LimitKeys.Contains(key));
        profile["arms"] = new JsonArray([.. arms]);
        foreach ((int place, int arm) in _places.Zip(order))
        {
            JsonObject block = Pick(blocks[place]!, LimitKeys.Contains);
            block["sealed"] = StudyBlock.Seal(arm, _arms.Length, _dice);
            blocks[place] = block;
        }

        profile["blocks"] = new JsonArray([.. PlacesOn(day).Select(place => blocks[place]!.DeepClone())]);
        return ProfileText.Of(profile);
    }

    private static JsonObject Pick(JsonNode block, Func<string, bool> wanted) => new(
        block.AsObject().Where(member => wanted(member.Key))
            .Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())));
}
