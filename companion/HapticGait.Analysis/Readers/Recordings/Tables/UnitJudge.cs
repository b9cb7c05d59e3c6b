using System.Text.RegularExpressions;
using static System.FormattableString;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>Holds a stated unit against the physics, or finds one that is not stated. In doubt it asks.</summary>
internal static class UnitJudge
{
    /// <summary>Worn gyros end at 2,000°/s, and a few at twice that.</summary>
    private const double FastestDps = 4500;

    /// <summary>Faster than any limb in rad/s, and slower than any step in °/s.</summary>
    private const double FastestRadPerS = 40;

    private static readonly Regex StatedRange = new(
        @"gyro[^\n]*?\b(250|500|1000|2000)\s*(dps|deg|°)", RegexOptions.IgnoreCase);

    private static readonly Regex StChip = new(@"(LSM[69]DS|ISM330|L3G[D4])", RegexOptions.IgnoreCase);

    /// <param name="table">For messages.</param>
    /// <param name="stated">By the header or the tool's description.</param>
    /// <param name="gravity">As <see cref="UnitEvidence.Gravity"/>; null if it cannot be known.</param>
    public static (Unit Unit, string Basis) OfAcc(Table table, Unit? stated, double? gravity)
    {
        if (stated is not null && (gravity is null or 0 || gravity * stated.Size is > 0.5 and < 2.5))
        {
            return (stated, "");
        }

        // Each range of counts is twice the next, so the window must be narrower than that.
        Unit? fitting = gravity == 0
            ? Unit.G
            : Unit.OfAcc.FirstOrDefault(unit => gravity * unit.Size is > 0.84 and < 1.62);
        if (stated is null && fitting is not null)
        {
            return (fitting, " (judged by gravity)");
        }

        string units = string.Join(", ", Unit.OfAcc.Select(unit => unit.Name));
        if (gravity is null)
        {
            throw table.Error($"the accelerometer's readings do not tell its unit. Give --acc-unit: {units}.");
        }

        string amount = Invariant($"{gravity:G3} {stated?.Name}").TrimEnd();
        throw table.Error($"the accelerometer averages {amount}, which is not gravity"
            + (fitting is not null
                ? $" unless it is in {fitting.Name}. If it is, give --acc-unit {fitting.Name}."
                : $". Give its unit with --acc-unit ({units}), or the columns' order with --columns.")
            + " If gravity was taken out, give --acc-unit none.");
    }

    public static (Unit Unit, string Basis) OfGyro(Table table, Unit? stated, UnitEvidence evidence, Unit? ofAcc)
    {
        double peak = evidence.GyroPeak;
        double? size = evidence.GyroSizeDps;
        bool looksLikeRadians = peak < FastestRadPerS && size is > 15 and < 250;
        if (stated is not null)
        {
            string? doubt = null;
            if (peak * stated.Size > FastestDps)
            {
                doubt = Invariant($"it reaches an impossible {peak * stated.Size:0} deg/s");
            }
            else if ((stated == Unit.Dps && looksLikeRadians) || (stated == Unit.RadPerS && size < 4 && peak > 15))
            {
                doubt = "it does not match how fast gravity turns in the accelerometer";
            }

            return doubt is null
                ? (stated, "")
                : throw Ask(table, $"the gyro should be in {stated.Name}, but then {doubt}", peak);
        }

        if (evidence.GyroIsWhole && Unit.AccCounts.Contains(ofAcc))
        {
            return OfCounts(table, evidence, ofAcc!);
        }

        return (size, peak) switch
        {
            _ when looksLikeRadians => (Unit.RadPerS, " (judged by how gravity turns)"),
            (size: > 0.15 and < 5, peak: < FastestDps) => (Unit.Dps, " (judged by how gravity turns)"),
            (size: null, peak: > FastestRadPerS and < FastestDps / 2) when !evidence.GyroIsWhole =>
                (Unit.Dps, " (judged by its size)"),
            (_, peak: 0) => (Unit.Dps, ""),
            _ => throw Ask(table, "the gyro has no unit, and its readings do not tell one", peak),
        };
    }

    private static (Unit, string) OfCounts(Table table, UnitEvidence evidence, Unit ofAcc)
    {
        string preamble = string.Join('\n', table.Preamble);
        (Unit? range, string basis) = StatedRange.Match(preamble) is { Success: true } stated
            ? (Unit.Find(Unit.GyroCounts, $"counts{stated.Groups[1].Value}"), " (as the file states)")
            : (GyroRange.Of(evidence.Readings, ofAcc), " (judged by how gravity turns)");
        if (range is null)
        {
            throw Ask(
                table,
                "the gyro is in raw counts, and neither the file nor its tilt tells the range",
                evidence.GyroPeak);
        }

        Unit ofSt = Unit.GyroCounts.Zip(Unit.StGyroCounts).First(pair => pair.First == range).Second;
        return StChip.IsMatch(preamble)
            ? (ofSt, basis)
            : (range, $"{basis}, but an ST chip such as the LSM6 needs --gyro-unit {ofSt.Name}");
    }

    private static InputException Ask(Table table, string doubt, double peak)
    {
        IEnumerable<string> choices = Unit.OfGyro.Except(Unit.StGyroCounts)
            .Where(unit => unit == Unit.Dps ? peak < FastestDps : peak * unit.Size is > 10 and < FastestDps)
            .DefaultIfEmpty(Unit.Dps)
            .Select(unit => Invariant($"{peak * unit.Size:0.#}°/s with {unit.Name}"));
        return table.Error(
            $"{doubt}. Give --gyro-unit. Its fastest turn would be {string.Join(", ", choices)}; "
            + "a walking shank reaches 150 to 450°/s. An ST chip's counts are st250 to st2000.");
    }
}
