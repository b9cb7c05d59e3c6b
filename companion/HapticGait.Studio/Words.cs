using System.Globalization;

namespace HapticGait.Studio;

/// <summary>Figures as the screens write them.</summary>
public static class Words
{
    public static string Clock(double seconds) => $"{(int)seconds / 60}:{(int)seconds % 60:00}";

    public static string Day(DateTime? date) => date?.ToString("d MMM yyyy", CultureInfo.InvariantCulture) ?? "No date";

    /// <summary>Midnight stands for a time that is not known.</summary>
    public static string Moment(DateTime? date) => Day(date) + (date?.TimeOfDay.Ticks > 0 ? $", {date:HH:mm}" : "");

    public static string Bytes(double bytes) => bytes switch
    {
        >= 1e9 => $"{bytes / 1e9:0.0} GB",
        >= 1e6 => $"{bytes / 1e6:0.0} MB",
        _ => $"{bytes / 1e3:0} kB",
    };

    public static string Count(int count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    public static string Capital(string text) => text == "" ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A name that every file system takes.</summary>
    public static string FileStem(string name)
    {
        string spaced = string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? c : ' '));
        return string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("hapticgait"));
    }
}
