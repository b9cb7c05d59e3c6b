using System.Text.RegularExpressions;

namespace HapticGait.Studio.Devices;

/// <summary>What the reader of recordings says, without its advice on flags, which only the command line has.</summary>
internal static partial class ReaderWords
{
    private const string Advice = "Studio reads a table whose first row names each column with its unit, "
        + "such as time_s, gyro_x_dps and acc_x_g. Name them so, and try again.";

    private const string OfGravity = "Either the sensor was stuck, or its columns do not name their true unit, "
        + "as acc_x_g does.";

    public static string OfDescription(string text) => TrailingAdvice().Replace(text, "");

    /// <summary>The first sentence holds the cause, so it is kept up to its advice.</summary>
    public static string OfRefusal(string message)
    {
        if (!Flag().IsMatch(message))
        {
            return message;
        }

        string[] sentences = SentenceEnd().Split(message);
        string cause = OfDescription(sentences[0]).TrimEnd('.') + ".";
        string advice = cause.Contains("is not gravity") ? OfGravity : Advice;
        return string.Join(' ', sentences[1..].Where(one => !Flag().IsMatch(one)).Prepend(cause).Append(advice));
    }

    [GeneratedRegex(" --[a-z]")]
    private static partial Regex Flag();

    [GeneratedRegex(@"(?<=\.) (?=[A-Z])")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex("( unless you give|[,;] [^,;()]*?) --[a-z][^;)]*")]
    private static partial Regex TrailingAdvice();
}
