using System.Globalization;

namespace HapticGait.Analysis.Recordings;

/// <summary>A unit that a column may be in.</summary>
/// <param name="Name">As an option takes it.</param>
/// <param name="Size">In our own unit: °/s, g or seconds.</param>
/// <param name="Spellings">Parted by spaces, as <see cref="Fold"/> leaves them.</param>
public sealed record Unit(string Name, double Size, string Spellings = "")
{
    private const double StandardGravity = 9.80665;

    public static Unit None { get; } = new("none", 0);

    public static Unit Dps { get; } = new(
        "deg/s", 1, "dps degsec degsecond degrees degreess degreesec degreessec degreesecond degreessecond degs1");

    public static Unit RadPerS { get; } =
        new("rad/s", 180 / Math.PI, "radsec radss radps radians radianss radianssec radianssecond rads1");

    public static Unit G { get; } = new("g", 1, "gs");

    public static Unit Mps2 { get; } = new("m/s2", 1 / StandardGravity, "mss mps2 msec2 ms2");

    public static Unit Second { get; } = new("s", 1, "sec secs second seconds");

    public static Unit Microsecond { get; } = new("us", 1e-6, "usec micros microsecond microseconds");

    /// <summary>The MPU6050's counts at each of its ranges, with the data sheet's sensitivities.</summary>
    public static IReadOnlyList<Unit> GyroCounts { get; } =
    [
        new("counts250", 1 / 131.0), new("counts500", 1 / 65.5), new("counts1000", 1 / 32.8),
        new("counts2000", 1 / 16.4),
    ];

    /// <summary>
    /// The same ranges in ST's chips, such as the LSM6DS3 and LSM9DS1, whose counts are 15% larger. One walk cannot
    /// tell that from a poor calibration. The sizes are those of ST's drivers.
    /// </summary>
    internal static IReadOnlyList<Unit> StGyroCounts { get; } =
        [new("st250", 0.00875), new("st500", 0.0175), new("st1000", 0.035), new("st2000", 0.07)];

    public static IReadOnlyList<Unit> AccCounts { get; } =
    [
        new("counts2", 1 / 16384.0), new("counts4", 1 / 8192.0), new("counts8", 1 / 4096.0),
        new("counts16", 1 / 2048.0),
    ];

    public static IReadOnlyList<Unit> OfGyro { get; } =
        [Dps, RadPerS, new("mdps", 1e-3, "mdegs"), .. GyroCounts, .. StGyroCounts];

    public static IReadOnlyList<Unit> OfAcc { get; } = [G, Mps2, new("mg", 1e-3), .. AccCounts];

    public static IReadOnlyList<Unit> OfTime { get; } =
    [
        Second, new("ms", 1e-3, "msec millis millisecond milliseconds"), Microsecond,
        new("ns", 1e-9, "nsec nanos nanosecond nanoseconds"), new("min", 60, "minutes"), new("days", 86_400),
    ];

    /// <summary>One tick of a clock that runs at this rate.</summary>
    public static Unit Tick(double rateHz) =>
        new(string.Create(CultureInfo.InvariantCulture, $"ticks of {rateHz:0.###} Hz"), 1 / rateHz);

    /// <summary>The unit that the text spells, in any of the usual ways; or null.</summary>
    public static Unit? Find(IEnumerable<Unit> units, string text)
    {
        string folded = Fold(text);
        return folded == ""
            ? null
            : units.FirstOrDefault(unit => Fold(unit.Name) == folded || unit.Spellings.Split(' ').Contains(folded));
    }

    private static string Fold(string text) => string.Concat(
        text.ToLowerInvariant().Replace("per", "").Replace("°", "deg").Replace("º", "deg").Replace('²', '2')
            .Replace('µ', 'u').Replace('μ', 'u').Where(char.IsAsciiLetterOrDigit));
}
