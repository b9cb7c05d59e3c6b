using System.CommandLine;
using System.Globalization;
using HapticGait.Analysis.Recordings;
using HapticGait.Workbooks;

namespace HapticGait.Cli.Commands;

/// <summary>The options that settle what a recording leaves in doubt, in every command that reads one.</summary>
internal static class ReadingOptions
{
    private static readonly Option<Unit?> GyroUnit = UnitOption(
        "--gyro-unit",
        "The gyro's unit; counts are an MPU6050's at that range in deg/s, and st an LSM6's or LSM9's.",
        Unit.OfGyro);

    private static readonly Option<Unit?> AccUnit = UnitOption(
        "--acc-unit",
        "The accelerometer's unit; counts are an MPU6050's at that range in g, and none leaves it out.",
        [.. Unit.OfAcc, Unit.None]);

    private static readonly Option<Unit?> TimeUnit = UnitOption(
        "--time-unit", "The time column's unit, or the rate of its ticks as in 32768Hz.", Unit.OfTime, ticks: true);

    private static readonly Option<double?> Rate = new("--rate")
    {
        Description = "Samples a second, in place of a time column.",
        HelpName = "HZ",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            double? rateHz = Hertz(result.Tokens[0].Value);
            if (rateHz is null)
            {
                result.AddError($"--rate is \"{result.Tokens[0].Value}\", but must be a number above 0, such as 100.");
            }

            return rateHz;
        },
    };

    private static readonly Option<string?> Columns = new("--columns")
    {
        Description = "A name for every column in order, in place of the header: time_ms,gyro_x,gyro_y,gyro_z,skip.",
        HelpName = "NAMES",
    };

    private static readonly Option<string?> Sensor = new("--sensor")
    {
        Description = "Which sensor to take from a file that holds several, such as left. Without it, each in turn.",
        HelpName = "NAME",
    };

    public static Symbol[] All => [GyroUnit, AccUnit, TimeUnit, Rate, Columns, Sensor];

    public static ReadOptions Of(ParseResult parsed) => new()
    {
        GyroUnit = parsed.GetValue(GyroUnit),
        AccUnit = parsed.GetValue(AccUnit),
        TimeUnit = parsed.GetValue(TimeUnit),
        RateHz = parsed.GetValue(Rate),
        Columns = parsed.GetValue(Columns)?.Split(',', StringSplitOptions.TrimEntries),
        Sensor = parsed.GetValue(Sensor),
        Workbooks = WorkbookSheets.Read,
    };

    private static double? Hertz(string text) => double.TryParse(
        text.TrimEnd('H', 'h', 'Z', 'z'), NumberStyles.Float, CultureInfo.InvariantCulture, out double hz)
        && double.IsNormal(hz) && hz > 0
            ? hz
            : null;

    private static Option<Unit?> UnitOption(
        string name, string description, IReadOnlyList<Unit> units, bool ticks = false)
    {
        string names = string.Join(", ", units.Select(unit => unit.Name));
        return new(name)
        {
            Description = $"{description} One of {names}.",
            HelpName = "UNIT",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string given = result.Tokens[0].Value;
                bool isRate = ticks && given.EndsWith("hz", StringComparison.OrdinalIgnoreCase);
                Unit? unit = isRate && Hertz(given) is double hz ? Unit.Tick(hz) : Unit.Find(units, given);
                if (unit is null)
                {
                    result.AddError($"{name} is \"{given}\", but must be one of {names}.");
                }

                return unit;
            },
        };
    }
}
