using System.Globalization;
using System.Text.RegularExpressions;
using HapticGait.Core.Feedback;

namespace HapticGait.Studio.Editing;

/// <summary>Says why a goal's file is refused, to someone who will never open it.</summary>
internal static partial class ImportRefusal
{
    public static string Of(string fileName, ProfileException refusal)
    {
        Match parts = Parts().Match(refusal.Message, Math.Min(fileName.Length, refusal.Message.Length));
        (string cause, Group line) = (parts.Groups["cause"].Value, parts.Groups["line"]);
        string mend = $"Ask whoever made it for a corrected file; the fault is on line {line.Value}.";
        return $"{fileName} was not imported. " + refusal.Place switch
        {
            _ when !line.Success => "It is too large to be a goal. Is it the right file?",
            _ when cause.EndsWith("Update HapticGait.", StringComparison.Ordinal) =>
                "A later release made it. Update Studio.",
            _ when refusal.Place == "" || cause.Contains("JSON") => $"It is damaged, or is not a goal. {mend}",
            _ when cause.Contains(" is not a known key") =>
                $"It has a setting that Studio does not know ({NameOf(refusal.Place)}). {mend}",
            string place => $"{NameOf(place)} {Fault(cause[Math.Min(place.Length, cause.Length)..])} {mend}",
        };
    }

    /// <summary>The validator's first sentence, unless that is about how a file is written.</summary>
    private static string Fault(string cause)
    {
        string first = Labels.InPlainWords($"It{cause.Split(". ")[0].TrimEnd('.')}.")["It ".Length..];
        return Syntax().IsMatch(first) ? "is not written as it must be." : first;
    }

    /// <summary>Such as "Rule 1, Target, At most".</summary>
    private static string NameOf(string place) => string.Join(", ", place.Split('.').Select(part =>
        Item().Match(part) is { Success: true, Groups: [_, Group list, Group index] }
            ? $"{Labels.OfItem(list.Value)} {int.Parse(index.Value, CultureInfo.InvariantCulture) + 1}"
            : Labels.OfKey(part)));

    [GeneratedRegex(@"\G(, line (?<line>[0-9]+))?: (?<cause>[\s\S]*)")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(.+)\[([0-9]{1,6})\]$")]
    private static partial Regex Item();

    [GeneratedRegex(@"[][{}_]|\b(table|list|null|quotes)\b")]
    private static partial Regex Syntax();
}
