using System.Text;
using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Research.Effects;
using HapticGait.Research.ForcePlates;
using static System.FormattableString;

namespace HapticGait.Benchmarks.Fuzzing;

/// <summary>
/// Changes the files that go with recordings: visits.csv, a study's key, a force plate, and a reference.
/// </summary>
internal static class SideFileFuzz
{
    private static readonly string[] Visits =
    [
        "file,person,date,note,aid,affected_side,length_scale,birth_year,sex,test,distance_m,course_m,marks_s",
        ".,P01,,,cane,left,1.05,1950,female,,,,", "a.csv,,2026-03-14 09:30,tired,,,,,,10m,6,,3.1 9.8",
        "b.csv,P02,14.3.2026,,none,both,,,,2min,120,30,0 20 41",
    ];

    private static readonly string[] Key = new StudyKey(1, "Pilot", "00", 1, StudyDesign.Crossover,
        [new(1, "AAAA", "01", ["baseline", "feedback", "sham"]),
            new(2, "BBBB", "02", ["baseline", "sham", "feedback"])])
        .ToJson().Split('\n');

    private static readonly string[] Plate =
    [
        "time (s),Fz1 (N),Fx1 (N),sync",
        .. Enumerable.Range(0, 300).Select(n => Invariant($"{n / 100.0},{n / 60 % 2 * 700},3,{(n == 20 ? 5 : 0)}")),
    ];

    private static readonly (string Name, string[] Lines)[] Set =
    [
        ("index.csv", ["id,ref_start_s,ref_end_s,leg,placement,sagittal_axis", "a,0,3,left,shank,+z"]),
        ("a.events.csv", ["time_s,event", "0.5,heel_strike", "1.1,toe_off", "1.5,heel_strike"]),
        ("a.strides.csv", ["start_s,end_s,length_m", "0.5,1.5,1.2"]),
    ];

    public static bool Run(Mutator mutator)
    {
        try
        {
            mutator.Pick<Action>(
                () => VisitSheet.Read(FileOf(Visits, mutator)),
                () => new StudyData(StudyKey.Parse(TableFuzz.Mutated([.. Key], mutator), "key"), "key").Finish(),
                () => Contact.AllIn(PlateTable.Read(FileOf(Plate, mutator), new([])), Contact.UsualThresholdN),
                () => LoadSet(mutator))();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static RecordingFile FileOf(string[] lines, Mutator mutator)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(TableFuzz.Mutated([.. lines], mutator));
        return RecordingFile.Of("fuzz.csv", mutator.OneIn(4) ? mutator.Bytes(bytes) : bytes);
    }

    private static void LoadSet(Mutator mutator)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string changed = mutator.Pick(Set).Name;
            foreach ((string name, string[] lines) in Set)
            {
                string text = name == changed ? TableFuzz.Mutated([.. lines], mutator) : string.Join('\n', lines);
                File.WriteAllText(Path.Combine(folder.FullName, name), text);
            }

            TrialSet.Load(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
