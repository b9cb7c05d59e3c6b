using System.Numerics;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Refuses rows in which several sensors take turns with no column to name them. Read as one, they can pass for a walk.
/// One sensor's reading is more like the next than like any later one.
/// </summary>
internal static class Interleaving
{
    private const int MostSensors = 4, FewestRows = 200;

    /// <summary>
    /// A motor's shaking can make every second reading alike, but not by this factor on both sensors.
    /// </summary>
    private const double LeastContrast = 3;

    public static void RequireNone(Table table, Reading[] first)
    {
        for (int sensors = 2; sensors <= MostSensors && first.Length >= FewestRows; sensors++)
        {
            if (Alternates(first, sensors, one => one.Gyro) && Alternates(first, sensors, one => one.Acc))
            {
                throw table.Error($"its rows seem to take turns between {sensors} sensors. Split it, or save it as a "
                    + "table with a column \"sensor\" that says whose each row is.");
            }
        }
    }

    private static bool Alternates(Reading[] rows, int sensors, Func<Reading, Vector3> channel)
    {
        return Change(1) > LeastContrast * Change(sensors);

        double Change(int apart) =>
            rows.Zip(rows.Skip(apart)).Average(pair => Vector3.Distance(channel(pair.First), channel(pair.Second)));
    }
}
