using System.Text.RegularExpressions;
using HapticGait.Analysis.Profiles;
using HapticGait.Core.Gait;
using static HapticGait.Studio.Words;

namespace HapticGait.Studio.Editing;

/// <summary>
/// A profile's keys and choices in plain words. One that is not listed here is spelled out from its name, and explained
/// by the schema.
/// </summary>
public static partial class Labels
{
    private static readonly Dictionary<string, string> Keys = new()
    {
        ["motor1"] = "Motor 1",
        ["motor2"] = "Motor 2",
        ["led1"] = "Light 1",
        ["led2"] = "Light 2",
        ["aux"] = "Buzzer or trigger",
        ["intensity"] = "Strength",
        ["ramp_to"] = "Strength at the end",
        ["perception_pct"] = "Strength against the faintest buzz",
        ["perception"] = "Fit the strength to what is felt",
        ["least_pct"] = "Weakest",
        ["full_pct"] = "Strongest",
        ["when"] = "Only when",
        ["is"] = "Must be",
        ["every"] = "Give one cue in",
        ["share_pct"] = "Give a random share",
        ["scale"] = "Stronger when further off",
        ["full_error"] = "Strongest when off by",
        ["over_s"] = "Over a time",
        ["to_pct"] = "Down to",
        ["of"] = "Cues get",
        ["mean_of"] = "Average the last",
        ["step"] = "One step harder",
        ["step_pct"] = "One step harder",
        ["steps"] = "Whose steps",
        ["shape"] = "Given as",
        ["around"] = "Middle of the band",
        ["within"] = "Give or take",
        ["mode"] = "Cue when the target is",
        ["side"] = "Cue a miss that is",
        ["length_ms"] = "Length of a cue",
        ["per"] = "A beat for each",
        ["adapt_pct"] = "Follow the wearer by",
        ["while_still"] = "Also while standing",
        ["linger_s"] = "Go on afterwards for",
        ["follow"] = "Strength follows the signal",
        ["shortest_ms"] = "Shortest cue",
        ["noise_pct"] = "Depth of the noise",
        ["seconds"] = "Time",
        ["metres"] = "Distance",
        ["until_mark"] = "Until the mark button",
        ["buzz"] = "Buzz at random moments",
        ["spread_strides"] = "Spread the buzzes over",
        ["keep_clear"] = "Keep clear of the real cue",
        ["placement"] = "Worn on the",
        ["toe_off"] = "Toe-off",
        ["rate_hz"] = "Samples a second",
        ["baseline_strides"] = "Learn the baseline from",
        ["lead_ms"] = "Switch early by",
        ["duty_pct"] = "Share of the time on",
        ["longest_still_s"] = "Longest while standing",
    };

    private static readonly Dictionary<string, string> Choices = new()
    {
        ["phase"] = "Part of every stride",
        ["threshold"] = "Target to meet",
        ["rhythm"] = "Beat to follow",
        ["freeze"] = "Beat during a freeze",
        ["signal"] = "Live signal",
        ["correction"] = "Missed",
        ["reward"] = "Met, as a reward",
        ["either"] = "Too low or too high",
        ["below"] = "Too low",
        ["above"] = "Too high",
        ["double"] = "Two pulses",
        ["triple"] = "Three pulses",
        ["share"] = "Rarer",
        ["intensity"] = "Weaker",
        ["own"] = "This leg's",
        ["other"] = "The other leg's",
        ["both"] = "Both legs'",
        ["step"] = "Step",
        ["shank"] = "Shin",
        ["foot"] = "Shoe",
        ["staircase"] = "Find the faintest buzz",
        [BandForm.Limits] = "Lower and upper limits",
        [BandForm.Middle] = "A middle, give or take",
    };

    /// <summary>By a key's last word.</summary>
    private static readonly Dictionary<string, string> Suffixes = new()
    {
        ["ms"] = "ms",
        ["s"] = "s",
        ["pct"] = "%",
        ["cm"] = "cm",
        ["spm"] = "steps/min",
    };

    private static readonly Dictionary<string, string> Units = new()
    {
        ["intensity"] = "%",
        ["ramp_to"] = "%",
        ["tempo"] = "steps/min",
        ["seconds"] = "s",
        ["metres"] = "m",
        ["strides"] = "strides",
        ["baseline_strides"] = "strides",
        ["spread_strides"] = "strides",
        ["repeat"] = "times",
    };

    /// <summary>
    /// Where the schema's own words are for someone who writes the JSON. A key may follow its table's.
    /// </summary>
    private static readonly Dictionary<string, string> Hints = new()
    {
        ["kind"] = "",
        ["rules.output"] = "",
        ["rules.name"] = "What reports call this rule.",
        ["intensity"] = "",
        ["pattern"] = "",
        ["at_least"] = "",
        ["at_most"] = "",
        ["around"] = "",
        ["within"] = "",
        ["mode"] = "",
        ["tempo"] = "",
        ["step"] = "How far Easier and Harder move each limit. If empty, about 2%.",
        ["side"] = "Two rules with the same target can give a different cue on each side.",
        ["full_error"] = "",
        ["perception_pct"] = "Makes full strength this share of the faintest buzz that is felt.",
        ["adapt_pct"] = "How far a beat at the present cadence moves towards the wearer's in each stride.",
        ["condition"] = "Baseline and retention give no cues. A sham logs what would have been cued.",
        ["seconds"] = "",
        ["strides"] = "",
        ["metres"] = "",
        ["until_mark"] = "",
        ["blocks"] = "A walk goes through them in order, and each ends at the first of its limits. With none, the "
            + "rules run throughout.",
        ["rules"] = "",
        ["blocks.rules"] = "The rules that run in this block. With none picked, all do.",
        ["description"] = "A note of your own, shown with the goal.",
        ["length_scale"] = "Multiplies stride length, and so pace and distance.",
        ["placement"] = "",
        ["leg"] = "Only the wearable on this leg runs the rule.",
        ["affected_side"] = "A person's own affected side takes its place.",
    };

    public static string OfKey(string key)
    {
        string[] words = key.Split('_');
        string text = string.Join(' ', words.Length > 1 && Suffixes.ContainsKey(words[^1]) ? words[..^1] : words);
        return Keys.GetValueOrDefault(key) ?? Capital(text);
    }

    public static string OfItem(string listKey) => OfKey(listKey.TrimEnd('s'));

    public static string OfChoice(string choice) => MeasureTable.Find(choice) switch
    {
        null => Choices.GetValueOrDefault(choice) ?? SignalInfo.Find(choice)?.Label ?? OfKey(choice),
        { OfSteps: true } measure => $"{measure.Label} (two wearables)",
        MeasureInfo measure => measure.Label,
    };

    internal static string UnitOf(string key) =>
        Units.GetValueOrDefault(key) ?? Suffixes.GetValueOrDefault(key.Split('_')[^1], "");

    internal static string HintOf(Field field) => field.Key.Name == "measure"
        ? MeasureTable.Find(field.Value?.ToString() ?? "")?.Meaning ?? ""
        : Hints.GetValueOrDefault($"{field.Parent?.Key.Name}.{field.Key.Name}")
            ?? Hints.GetValueOrDefault(field.Key.Name) ?? InPlainWords(field.Schema.Description);

    /// <summary>
    /// A text of the schema or the validator, with each key and choice that it quotes named as on screen.
    /// </summary>
    internal static string InPlainWords(string text)
    {
        text = Setting().Replace(
            CommandSentence().Replace(text, ""),
            found => $"“{OfKey(found.Groups[1].Value)}: {OfChoice(found.Groups[2].Value)}”");
        text = Quoted().Replace(text, found => $"“{OfQuoted(found.Groups[1].Value)}”");
        return Capital(text.Replace("intensities", "strengths").Replace("intensity", "strength").Replace("LED", "light")
            .Replace("perception threshold", "faintest felt buzz").Trim());
    }

    private static string OfQuoted(string word) => Keys.ContainsKey(word) ? OfKey(word) : OfChoice(word);

    [GeneratedRegex(@"[^.]*`[^.]*\.")]
    private static partial Regex CommandSentence();

    [GeneratedRegex("\"([a-z_]+)\": \"([^\"]+)\"")]
    private static partial Regex Setting();

    [GeneratedRegex("\"([^\"]*)\"")]
    private static partial Regex Quoted();
}
