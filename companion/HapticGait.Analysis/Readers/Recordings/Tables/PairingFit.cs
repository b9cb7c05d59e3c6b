using System.Numerics;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Weighs whether an accelerometer's readings belong to the gyro's of the same row or of the next. Away from a joint,
/// an accelerometer feels the leg's angular acceleration and the products of its rates at the very moment that the
/// gyro shows them. Their weights are fitted, so units, axes and the sensor's place do not matter.
/// </summary>
internal static class PairingFit
{
    /// <summary>Some strides, at any usual rate.</summary>
    private const int FewestRows = 250;

    /// <summary>
    /// How many times better the readings fit with the accelerometer's moved up. It is 1 if nothing tells.
    /// </summary>
    /// <param name="rows">Evenly spaced in time.</param>
    /// <param name="lagRows">1 or -1: how many rows later the accelerometer's reading may stand.</param>
    public static double GainOf((Vector3 Gyro, Vector3 Acc)[] rows, int lagRows)
    {
        if (rows.Length < FewestRows)
        {
            return 1;
        }

        // Only changes from row to row are fitted, which leaves out gravity and the body's slow motion.
        int[] fitted = [.. Enumerable.Range(1, rows.Length - 3)];
        Vector3[] jerks = Array.ConvertAll(fitted, at => Spin(at + 1) - Spin(at));
        Vector3[][] terms =
        [
            jerks, Changes(at => rows[at].Gyro * rows[at].Gyro),
            Changes(at => rows[at].Gyro * new Vector3(rows[at].Gyro.Y, rows[at].Gyro.Z, rows[at].Gyro.X)),
        ];

        // A heel's impact shakes the sensor on the skin, and would else outweigh the rest of the stride.
        double usualJerk = jerks.Average(jerk => jerk.Length());
        double[] weights = Array.ConvertAll(jerks, jerk => 1 / Math.Sqrt(jerk.Length() + usualJerk));
        List<double[]> basis = [];
        foreach (double[] term in terms.SelectMany(Weighted))
        {
            double whole = Dot(term, term), own = Dot(Unexplained(term), term);
            if (own > 1e-9 * whole)
            {
                basis.Add(Array.ConvertAll(term, value => value / Math.Sqrt(own)));
            }
        }

        return Misfit(0) / Misfit(lagRows) is var gain && double.IsNormal(gain) ? gain : 1;

        Vector3 Spin(int at) => rows[at + 1].Gyro - rows[at - 1].Gyro;

        Vector3[] Changes(Func<int, Vector3> value) => Array.ConvertAll(fitted, at => value(at + 1) - value(at));

        IEnumerable<double[]> Weighted(Vector3[] values) => Enumerable.Range(0, 3)
            .Select(axis => values.Select((value, row) => value[axis] * weights[row]).ToArray());

        // Gram-Schmidt, in place: what a least-squares fit on the basis leaves over.
        double[] Unexplained(double[] values)
        {
            foreach (double[] known in basis)
            {
                double share = Dot(values, known);
                for (int row = 0; row < values.Length; row++)
                {
                    values[row] -= share * known[row];
                }
            }

            return values;
        }

        double Misfit(int lag)
        {
            double[][] left = [.. Weighted(Changes(at => rows[at + lag].Acc)).Select(Unexplained)];
            return weights.Select((weight, row) => Math.Sqrt(left.Sum(axis => axis[row] * axis[row])) / weight).Sum();
        }
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int row = 0; row < a.Length; row++)
        {
            sum += a[row] * b[row];
        }

        return sum;
    }
}
