using System.CommandLine;
using System.Security.Cryptography;
using HapticGait.Analysis;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Studies;
using HapticGait.Research.Effects;

namespace HapticGait.Cli.Commands;

internal sealed class StudyCommand() : UserCommand(
    "study",
    "Make seeded, counterbalanced profiles for a study's participants, under blind codes, and the key to them.",
    "hapticgait study sham-study --participants 12 --out pilot",
    Template, Participants, Seed, Design, AcrossDays, Primary, Out, KeyPath)
{
    private const string ListName = "participants.csv";

    private static readonly Argument<string> Template = new("TEMPLATE")
    {
        Description = "A profile with blocks, or a shipped one's name. Its feedback and sham blocks are blinded.",
    };

    private static readonly Option<int?> Participants = CommonOptions.Whole(
        "--participants", "How many profiles to make.", 1, StudyPlan.MostParticipants, required: true, "-n");

    private static readonly Option<int?> Seed = CommonOptions.Whole(
        "--seed",
        "Makes the same study again, so keep it as secret as the key. Without it one is drawn.",
        least: 0, most: int.MaxValue);

    private static readonly Option<int?> Design = CommonOptions.Choice(
        "--design", "Whether each gets every condition in a balanced order (the default), or only one of them.",
        ["crossover", "parallel"]);

    private static readonly Option<bool> AcrossDays = new("--across-days")
    {
        Description = "Give each blinded block a session of its own, with the template's opening and closing blocks.",
    };

    private static readonly Option<string?> Primary = new("--primary")
    {
        Description = "The primary measure, such as speed_mps. `analyse` marks all others exploratory.",
        HelpName = "MEASURE",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            string given = result.Tokens[0].Value;
            string[] names = [.. Outcomes.All.Select(measure => measure.Name)];
            string? name = Array.Find(names, one => one.Equals(given, StringComparison.OrdinalIgnoreCase));
            if (name is null)
            {
                result.AddError($"--primary is \"{given}\", but must be one of {string.Join(", ", names)}.");
            }

            return name;
        },
    };

    private static readonly Option<string> Out = new("--out", "-o")
    {
        Description = "The folder for the participants' profiles.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "study",
    };

    private static readonly Option<string> KeyPath = new("--key")
    {
        Description = "Where to write the key. By default it lies beside the folder, as DIR-key.json.",
        HelpName = "FILE",
    };

    protected override void Run(ParseResult parsed, Terminal terminal, bool json)
    {
        string template = parsed.GetRequiredValue(Template);
        string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(parsed.GetRequiredValue(Out)));
        string keyPath = Path.GetFullPath(parsed.GetValue(KeyPath) ?? folder + "-key.json");
        StudyPlan plan = new(
            ProfileFile.Load(template), template, parsed.GetValue(Participants)!.Value,
            parsed.GetValue(Seed) ?? RandomNumberGenerator.GetInt32(int.MaxValue),
            (StudyDesign)(parsed.GetValue(Design) ?? 0), parsed.GetValue(AcrossDays), parsed.GetValue(Primary));
        Save(plan, folder, keyPath, new OutputFiles([template]) { NeverReplaces = true });

        string[] codes = [.. plan.Key.Participants.Select(entry => entry.Code).Distinct()];
        bool balanced = codes.Length % plan.Orders == 0;
        if (json)
        {
            terminal.Json(
                new { Folder = folder, Key = keyPath, Codes = codes, plan.Orders, Balanced = balanced });
            return;
        }

        terminal.Line(
            $"{plan.Key.Study}: {codes.Length} participants in {plan.Orders} orders or groups", "bold");
        terminal.Line($"  Profiles {folder}");
        terminal.Line($"  List     {Path.Combine(folder, ListName)}, in the order of enrolment");
        terminal.Line($"  Key      {keyPath}");
        if (!balanced)
        {
            terminal.Line($"  Warning  Only a multiple of {plan.Orders} participants is fully balanced.", "yellow");
        }

        terminal.Line("Give the key to someone who runs no session and assesses no participant.");
    }

    private static void Save(StudyPlan plan, string folder, string keyPath, OutputFiles files)
    {
        if (Path.Exists(keyPath) || Path.Exists(Path.Combine(folder, ListName)))
        {
            throw new InputException(
                $"{(Path.Exists(keyPath) ? keyPath : folder)}: a study is there already, and is never overwritten. "
                + "Choose another --out or --key.");
        }

        if (keyPath.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"{keyPath}: the key must not lie in the folder that is handed out. Choose another --key.");
        }

        // The key comes first, so that there are never profiles without one.
        files.Write(
            Path.GetDirectoryName(keyPath)!, (Path.GetFileName(keyPath), text => text.Write(plan.Key.ToJson())));
        try
        {
            files.Write(
                folder,
                [
                    .. plan.Profiles.Select((string, Action<TextWriter>) (one) =>
                        (one.Key + ".json", text => text.Write(one.Value))),
                    (ListName, plan.WriteParticipants),
                ]);
        }
        catch (InputException)
        {
            File.Delete(keyPath);
            throw;
        }
    }
}
