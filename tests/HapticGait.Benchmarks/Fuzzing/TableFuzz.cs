using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using HapticGait.Analysis;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Protocol;
using HapticGait.Core.Sensors;
using HapticGait.Simulator.Walking;
using HapticGait.Workbooks;
using static System.FormattableString;

namespace HapticGait.Benchmarks.Fuzzing;

/// <summary>
/// Changes the cells, columns, lines and bytes of synthetic tables, and of the public exports' first lines.
/// </summary>
internal sealed partial class TableFuzz
{
    private const string Exports = "../shared/exports";
    private const int Lines = 200;

    private static readonly string[] Odd =
    [
        "", "0", "-1", "NaN", "-Infinity", "1e308", "-1e308", "1e38", "1e-320", "9223372036854775807", "4294967296",
        "-9e12", "\"", "\"a\nb\"", ",", ";", "\t", "\0", "\r", "#", "sep=", "1,5", "1.2.3", "25:61:61.999", "0:0",
        "0001-01-01T00:00:00+14:00", "9999-12-31 23:59:59.9999999", "time", "time (ms)", "gyro_z (rad/s)",
        "acc_x (", "()",
        "Left", "device", "Sample Rate: 0 Hz", "// Update Rate: 1e-300Hz", "٣", new string('9', 400),
    ];

    private readonly List<(string Name, string[] Lines)[]> _seeds =
    [
        Synthetic(
            "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,acc_x_g,acc_y_g,acc_z_g",
            s => $"{s.TimeUs / 1e6},{s.GyroXDps},{s.GyroYDps},{s.GyroZDps},{s.AccXG},{s.AccYG},{s.AccZG}"),
        Synthetic(
            "time\tDeviceName\tAsX(°/s)\tAsY(°/s)\tAsZ(°/s)",
            s => $"2025-1-31 9:0:{s.TimeUs / 1e6:0.000}\tWT{s.TimeUs / 10_000 % 2}\t{s.GyroXDps}\t{s.GyroYDps}\t{s.GyroZDps}"),
        Synthetic("Booting", s => $"09:00:{s.TimeUs / 1e6:00.000} -> gx:{s.GyroXDps} gy:{s.GyroYDps} gz:{s.GyroZDps}"),
        Synthetic(
            "<info> app: ready",
            s => $"t:{s.TimeUs / 1e6} acc: {s.AccXG} {s.AccYG} {s.AccZG}\ngyro: 0 0 {s.GyroZDps} deg/s"),
        Synthetic("", s => $"{s.TimeUs / 1e6},{s.AccXG},{s.AccYG},{s.AccZG},{s.GyroXDps},{s.GyroYDps},{s.GyroZDps}"),
        Synthetic(
            "nRF Connect, 2025-01-31",
            s => $"A\t09:00:00.000\t\"(0x) {Record(s)}\" received"),
        Synthetic(
            "Timestamp,Source,Level,Line",
            s => $"09:00,Connected Device,,Updated Value of Characteristic {Uuids.LegacyData} to {Record(s)}."),
        Synthetic("Recorded at 100 Hz\npacket,ax,ay,az,gx,gy,gz", s => $"{s.TimeUs / 50_000 % 256},{Six(s)}"),
        Synthetic("<info> app: ax,ay,az,gx,gy,gz", s => $"\e[0m[{s.TimeUs / 1000:00000000}] <info> app: {Six(s)}"),
        Synthetic("", s => $"2025-01-31,09:00:{s.TimeUs / 1e6:00.000},{Six(s)},21.5"),
        Synthetic("", s => $"A,{s.TimeUs},{s.AccXG},{s.AccYG},{s.AccZG}\nG,{s.GyroXDps},{s.GyroYDps},{s.GyroZDps}"),
    ];

    public TableFuzz()
    {
        if (!Directory.Exists(Exports))
        {
            Console.WriteLine($"table: there is no {Exports}, so it starts from synthetic tables alone.");
            return;
        }

        // The last lines too, since they close an XML file.
        _seeds.AddRange(Directory.GetDirectories(Exports).Order(StringComparer.Ordinal).Select(folder => (
            from path in Directory.GetFiles(folder).Order(StringComparer.Ordinal)
            where Path.GetExtension(path) is not ("" or ".md")
            let lines = File.ReadAllLines(path)
            select (
                Path.GetFileName(path), lines.Take(Lines).Concat(lines.Skip(Lines).TakeLast(2)).ToArray())).ToArray()));
    }

    public bool Run(Mutator mutator)
    {
        RecordingFile[] files =
            [.. _seeds[mutator.Below(_seeds.Count)].Select(seed => Mutant(seed.Name, [.. seed.Lines], mutator))];
        return Read(files, mutator);
    }

    /// <summary>False if the files are refused.</summary>
    public static bool Read(RecordingFile[] files, Mutator mutator)
    {
        try
        {
            RecordingFinder finder =
                new(new() { RateHz = mutator.OneIn(8) ? 100 : null, Workbooks = WorkbookSheets.Read });
            foreach (Recording recording in finder.In("fuzz", files))
            {
                RequireSound([.. recording.Samples()]);
                ProfileFile profile = ProfileFile.Shipped("intermittent-vibration");
                Session session = Simulation.Run(recording, profile.Profile);
                Downstream.RequireNoFailure(session);
                Downstream.Write(Visit.Of(session, profile, recording));
            }

            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>The lines with some cells changed, and some lines lost, repeated or moved.</summary>
    public static string Mutated(List<string> lines, Mutator mutator)
    {
        mutator.Repeat(() =>
        {
            int at = mutator.Below(mutator.OneIn(2) ? Math.Min(12, lines.Count) : lines.Count);
            int column = mutator.Below(mutator.OneIn(2) ? 2 : 12);
            string with = mutator.OneIn(4) ? Invariant($"{mutator.Number(0)}") : mutator.Pick(Odd);
            int how = mutator.Below(5);
            for (int line = at; line < (how == 0 ? at : how == 1 ? lines.Count : at + 1); line++)
            {
                int cell = 0;
                lines[line] = Cell().Replace(
                    lines[line], old => cell++ != column ? old.Value : how == 2 ? old.Value + with : with);
            }

            if (how == 0)
            {
                mutator.Disorder(lines);
            }
        });
        return string.Join('\n', lines);
    }

    private static string Record(Sample s) => $"{(int)(s.GyroZDps * 1e6):X8}{s.TimeUs / 1000:X8}";

    private static string Six(Sample s) =>
        Invariant($"{s.AccXG},{s.AccYG},{s.AccZG},{s.GyroXDps},{s.GyroYDps},{s.GyroZDps}");

    private static (string, string[])[] Synthetic(string header, Func<Sample, FormattableString> row) =>
    [
        ("synthetic.csv",
        [
            header,
            .. new SyntheticWalker(new WalkPlan { StandS = 0.5 }).Samples().Take(2 * Lines).Select(
                s => Invariant(row(s))),
        ]),
    ];

    private static void RequireSound(Sample[] samples)
    {
        if (samples.Zip(samples.Skip(1)).Any(pair => pair.Second.TimeUs <= pair.First.TimeUs)
            || samples.Any(
                s => !double.IsFinite((double)s.GyroXDps + s.GyroYDps + s.GyroZDps + s.AccXG + s.AccYG + s.AccZG)))
        {
            throw new InvalidDataException("A recording must give finite samples, with time running forward.");
        }
    }

    private static RecordingFile Mutant(string name, List<string> lines, Mutator mutator)
    {
        byte[] bytes = (mutator.OneIn(10) ? Encoding.Unicode : Encoding.UTF8).GetBytes(Mutated(lines, mutator));
        (name, bytes) = mutator.OneIn(10) ? (name + ".zip", Zip(name, bytes)) : (name, bytes);
        return RecordingFile.Of(name, mutator.OneIn(4) ? mutator.Bytes(bytes) : bytes);
    }

    private static byte[] Zip(string name, byte[] bytes)
    {
        using MemoryStream archive = new();
        using (ZipArchive zip = new(archive, ZipArchiveMode.Create))
        {
            ZipArchiveEntry entry = zip.CreateEntry(name);
            entry.LastWriteTime = new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using Stream content = entry.Open();
            content.Write(bytes);
        }

        return archive.ToArray();
    }

    [GeneratedRegex("[^,;\t \"]+")]
    private static partial Regex Cell();
}
