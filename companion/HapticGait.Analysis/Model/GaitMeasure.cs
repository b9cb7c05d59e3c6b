using System.Globalization;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.Sessions;

/// <summary>A measure as people read it: its words, its unit, and which way is better, if either is.</summary>
/// <param name="Name">As in files, where it ends in the files' unit.</param>
/// <param name="Label">In plain words.</param>
/// <param name="Unit">The unit on pages.</param>
/// <param name="Decimals">On pages.</param>
/// <param name="Meaning">One sentence, for the data dictionary.</param>
public sealed record GaitMeasure(string Name, string Label, string Unit, int Decimals, string Meaning)
{
    /// <summary>In the order of <see cref="Measure"/>.</summary>
    public static IReadOnlyList<GaitMeasure> OfStrides { get; } = [.. MeasureTable.Strides.Select(From)];

    /// <summary>In the order of <see cref="StepMeasure"/>.</summary>
    public static IReadOnlyList<GaitMeasure> OfSteps { get; } = [.. MeasureTable.Steps.Select(From)];

    /// <summary>Those that have a mean: all but the running totals, and those whose values are words.</summary>
    public static IReadOnlyList<GaitMeasure> Averaged { get; } =
        [.. OfStrides.Concat(OfSteps).Where(measure => measure.Row!.HasMean)];

    /// <summary>1 if more is better in rehabilitation, −1 if less is, and 0 if that depends on the aim.</summary>
    public int Better => Row?.Better ?? 0;

    /// <summary>Whether it differs between the legs, or between the shank and the foot.</summary>
    public bool DependsOnSetUp => Row?.DependsOnSetUp ?? false;

    /// <summary>From the files' unit to <see cref="Unit"/>.</summary>
    public double Factor => Unit switch
    {
        _ when Unit == Row?.ShownUnit => Row.ShownPerUnit,
        "ms" => 1000,
        "cm" => 100,
        _ => 1,
    };

    /// <summary>Its row in the core's table of measures; null for a measure that a program made itself.</summary>
    internal MeasureInfo? Row { get; private init; }

    /// <summary>The label with its unit, as a table's heading.</summary>
    internal string Heading => Unit == "" ? Label : $"{Label} ({Unit})";

    /// <summary>For a place where a unit must stand.</summary>
    internal string UnitOrRatio => Unit == "" ? "ratio" : Unit;

    public static GaitMeasure Of(Measure measure) => OfStrides[(int)measure];

    public static GaitMeasure Of(StepMeasure measure) => OfSteps[(int)measure];

    /// <summary>The measure that a target or a condition is about.</summary>
    internal static GaitMeasure Of(Band band) => band.OfSteps ? OfSteps[band.Index] : OfStrides[band.Index];

    internal static GaitMeasure From(MeasureInfo row) =>
        new(row.Name, row.Label, row.ShownUnit, row.Decimals, row.Meaning) { Row = row };

    /// <summary>A value in the files' unit as a page shows it, or a dash if it is not known.</summary>
    public string Number(double value, int moreDecimals = 0)
    {
        const string Unknown = "–";
        if (Row?.Words is not null)
        {
            return Row.WordOf((float)value) is { Length: > 0 } word ? word.Replace('_', ' ') : Unknown;
        }

        return double.IsFinite(value)
            ? WithMinus((value * Factor).ToString($"N{Decimals + moreDecimals}", CultureInfo.InvariantCulture))
            : Unknown;
    }

    /// <summary>A number as it is printed: with a true minus, and with none if it was rounded to zero.</summary>
    internal static string WithMinus(string number) =>
        number.Any(digit => digit is >= '1' and <= '9') ? number.Replace('-', '−') : number.TrimStart('-');

    /// <summary>The same with its unit.</summary>
    public string Format(double value) => Format(value, 0);

    /// <summary>
    /// The signed difference of two values as they are shown, so that a reader's own subtraction agrees.
    /// </summary>
    public string Difference(double from, double to)
    {
        double shown = (Math.Round(to * Factor, Decimals) - Math.Round(from * Factor, Decimals)) / Factor;
        return (shown > 0 ? "+" : "") + Number(shown);
    }

    internal string Format(double value, int moreDecimals)
    {
        string unit = Unit is "" or "%" or "°" ? Unit : $" {Unit}";
        return double.IsFinite(value) ? Number(value, moreDecimals) + unit : Number(value);
    }

    /// <summary>Its value among a stride's or a step's; NaN if they end before it.</summary>
    internal float ValueIn(IReadOnlyList<float> values) => Row!.Index < values.Count ? values[Row.Index] : float.NaN;
}
