using System.Numerics;
using System.Text;
using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Scoring;
using HapticGait.Core.Sensors;
using static System.FormattableString;
using static HapticGait.Benchmarks.Fitting.WorseSensor;

namespace HapticGait.Benchmarks;

/// <summary>Writes the start of each six-axis recording with no units or wrong ones, and reads it back.</summary>
internal static class UnitsBenchmark
{
    private const int FirstSamples = 5000;
    private const float Radians = MathF.PI / 180, Mps2 = 9.80665f;
    private const string Bare = "time_s,gx,gy,gz,ax,ay,az\n";
    private const string Own = "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,acc_x_g,acc_y_g,acc_z_g\n";

    private static readonly (string Name, string Header, float GyroFactor, float AccFactor)[] Forms =
    [
        ("deg/s and g, no units", Bare, 1, 1), ("rad/s and m/s², no units", Bare, Radians, Mps2),
        ("rad/s and m/s², no header", "", Radians, Mps2), ("rad/s labelled deg/s", Own, Radians, 1),
    ];

    /// <summary>Whether no walk or run is read wrong.</summary>
    public static bool Run(string recordings)
    {
        (bool Walks, Sample[] Samples)[] all =
        [
            .. from folder in TrialSet.FoldersIn(recordings)
               from trial in TrialSet.Load(folder).Trials
               let samples = trial.Samples().Take(FirstSamples).ToArray()
               where Enumerable.Range(0, 3)
                   .All(axis => samples.Any(s => Gyro(s)[axis] != 0) && samples.Any(s => Acc(s)[axis] != 0))
               select (trial.Activity is "walk" or "run", samples),
        ];
        List<string[]> rows = [];
        int wrongWalks = 0;
        foreach ((string name, string header, float gyroFactor, float accFactor) in Forms)
        {
            ILookup<bool?, bool> outcomes =
                all.ToLookup(one => IsReadRight(one.Samples, header, gyroFactor, accFactor), one => one.Walks);
            wrongWalks += outcomes[false].Count(walks => walks);
            rows.Add([name, Cell(outcomes[true]), Cell(outcomes[null]), Cell(outcomes[false])]);
        }

        Results.Table(
            $"Six-axis recordings, with their walks and runs in brackets: {Cell(all.Select(one => one.Walks))}",
            ["Written in", "Read right", "Asked", "Read wrong"],
            rows);
        return Results.AtMost("walks and runs read wrong", wrongWalks, 0);

        static string Cell(IEnumerable<bool> some) => $"{some.Count()} ({some.Count(walks => walks)})";
    }

    /// <summary>Null if the reader asks.</summary>
    private static bool? IsReadRight(Sample[] samples, string header, float gyroFactor, float accFactor)
    {
        string text = header + string.Concat(samples.Select(s =>
            Invariant($"{s.TimeUs / 1e6},{Cells(Gyro(s) * gyroFactor)},{Cells(Acc(s) * accFactor)}\n")));
        try
        {
            Sample[] read = [.. Recording.Open("walk.csv", new MemoryStream(Encoding.ASCII.GetBytes(text))).Samples()];
            return HasSameSize(Gyro) && HasSameSize(Acc);

            bool HasSameSize(Func<Sample, Vector3> sensor) =>
                read.Max(s => sensor(s).Length()) / samples.Max(s => sensor(s).Length()) is > 0.95f and < 1.05f;
        }
        catch (InputException)
        {
            return null;
        }

        static string Cells(Vector3 reading) => Invariant($"{reading.X},{reading.Y},{reading.Z}");
    }
}
