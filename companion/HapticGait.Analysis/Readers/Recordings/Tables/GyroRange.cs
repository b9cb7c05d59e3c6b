using System.Numerics;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Tells the range of a gyro that gives raw counts, from how far the accelerometer sees the sensor tilt.
/// </summary>
internal static class GyroRange
{
    private const int MostReadings = 100_000;

    /// <summary>
    /// As <see cref="WalkFit.Misfit"/>: a leap, what is no difference, a sound walk, and the worst of a clipped one.
    /// </summary>
    private const double LeastLeap = 2.5, MostChance = 0.2, SoundMisfit = 2, MostMisfit = 7.5;

    /// <summary>The sensor rests for a spell this long if the force stays this near its mean.</summary>
    private const double SpellUs = 300_000;
    private const float RestingG = 0.04f;

    /// <summary>Over a longer time, what is left of the gyro's bias would count.</summary>
    private const double LongestTurnUs = 8_000_000;

    /// <summary>Gravity's direction moves by this much in a turn of 20°.</summary>
    private const float LeastTilt = 0.35f;

    /// <summary>The right range explains all but this share of the tilts. The next one leaves half, or more.</summary>
    private const double MostUnexplained = 0.2;

    /// <summary>Null if neither a walk nor a tilt from one rest to another tells.</summary>
    /// <param name="readings">In counts, with times in microseconds.</param>
    /// <param name="ofAcc">The accelerometer's unit.</param>
    public static Unit? Of(IEnumerable<Reading> readings, Unit ofAcc)
    {
        Reading[] first =
            [.. readings.Take(MostReadings).Select(one => one with { Acc = one.Acc * (float)ofAcc.Size })];
        return FromWalk(first) ?? FromRests(first);
    }

    /// <summary>
    /// A raw capture is often clipped, and then fits too narrow a range about as well as its own. But a range that is
    /// too wide fits far worse, so the right one is the last before that leap.
    /// </summary>
    private static Unit? FromWalk(Reading[] readings)
    {
        float narrowest = (float)Unit.GyroCounts[0].Size;
        Sample[] walk = Excerpt.Of(readings.Select(one => SampleOf(one, narrowest))).Samples;
        WalkFit? narrower = null;
        WalkFit fit = At(1);
        foreach (Unit range in Unit.GyroCounts)
        {
            WalkFit wider = At(2 * fit.Rewiring.GyroFactor);
            if (fit.IsWalk && wider.Misfit - fit.Misfit > LeastLeap)
            {
                bool narrowerFits = 2 * narrower?.Strides >= fit.Strides && narrower!.Misfit < fit.Misfit - MostChance;
                bool isPlain = fit.Misfit < SoundMisfit || (fit.Misfit < MostMisfit && wider.Misfit > MostMisfit);
                return isPlain && !narrowerFits ? range : null;
            }

            (narrower, fit) = (fit, wider);
        }

        return null;

        WalkFit At(float factor) =>
            WalkFit.Of(walk, Rewiring.None with { GyroFactor = factor }, SignalFlaws.Flat | SignalFlaws.Gap);
    }

    private static Sample SampleOf(Reading reading, float gyroSize) => new()
    {
        TimeUs = (long)reading.Time,
        GyroXDps = reading.Gyro.X * gyroSize,
        GyroYDps = reading.Gyro.Y * gyroSize,
        GyroZDps = reading.Gyro.Z * gyroSize,
        AccXG = reading.Acc.X,
        AccYG = reading.Acc.Y,
        AccZG = reading.Acc.Z,
    };

    private static Unit? FromRests(Reading[] readings)
    {
        Rest[] rests = [.. readings.Index().GroupBy(one => Math.Floor(one.Item.Time / SpellUs))
            .Select(spell => RestIn([.. spell])).OfType<Rest>()];
        (Rest From, Rest To)[] turns = [.. rests.Zip(rests.Skip(1)).Where(pair =>
            readings[pair.Second.Middle].Time - readings[pair.First.Middle].Time < LongestTurnUs
            && Vector3.Distance(pair.First.Up, pair.Second.Up) > LeastTilt)];
        if (turns.Length == 0)
        {
            return null;
        }

        // A slow turn can pass for a rest, so the bias is what the gyro reads in the usual one.
        Vector3 bias = rests.OrderBy(rest => rest.Gyro.Length()).ElementAt(rests.Length / 4).Gyro;
        double tilted = turns.Sum(turn => Vector3.Distance(turn.From.Up, turn.To.Up));
        Unit[] fitting = [.. Unit.GyroCounts.Where(unit => MostUnexplained * tilted > turns.Sum(turn =>
            Vector3.Distance(Turned(readings, turn.From, turn.To, bias, unit), turn.To.Up)))];
        return fitting is [Unit only] ? only : null;
    }

    private static Rest? RestIn((int Index, Reading Item)[] spell)
    {
        Vector3 force = spell.Aggregate(Vector3.Zero, (sum, one) => sum + one.Item.Acc) / spell.Length;
        Vector3 gyro = spell.Aggregate(Vector3.Zero, (sum, one) => sum + one.Item.Gyro) / spell.Length;
        bool rests = spell.All(one => Vector3.Distance(one.Item.Acc, force) < RestingG);
        return rests && spell.Length > 2 && force != default
            ? new(spell[spell.Length / 2].Index, Vector3.Normalize(force), gyro)
            : null;
    }

    /// <summary>Where the gyro, in this unit, says that gravity has gone by the second rest.</summary>
    private static Vector3 Turned(Reading[] readings, Rest from, Rest to, Vector3 bias, Unit unit)
    {
        Vector3 up = from.Up;
        for (int i = from.Middle + 1; i <= to.Middle; i++)
        {
            Vector3 rate = readings[i].Gyro - bias;
            double degrees = rate.Length() * unit.Size * (readings[i].Time - readings[i - 1].Time) / 1e6;
            if (degrees > 0)
            {
                float radians = (float)-double.DegreesToRadians(degrees);
                up = Vector3.Transform(up, Quaternion.CreateFromAxisAngle(Vector3.Normalize(rate), radians));
            }
        }

        return up;
    }

    private sealed record Rest(int Middle, Vector3 Up, Vector3 Gyro);
}
