using System.CommandLine;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Sensors;

namespace HapticGait.Cli.Commands;

internal sealed class SimulateCommand() : UserCommand(
    "simulate",
    "Run recordings through the wearable's core, and write the events, cues, strides and a report of each.",
    "hapticgait simulate walk.csv --profile intermittent-vibration --out out",
    [
        Batch.Paths, ProfilePath, SwingAxis, WornOn, Out,
        .. PairSimulation.Options, .. ReadingOptions.All, .. ScriptOptions.All, .. WearerOptions.All,
    ])
{
    private static readonly Option<string> ProfilePath = CommonOptions.Profile("record-only");

    public static readonly Option<int?> SwingAxis = CommonOptions.Choice(
        "--axis", "The sensor axis of the swing, signed so that forward is positive. Without it the core finds it.",
        Names.Axes);

    public static readonly Option<int?> WornOn = CommonOptions.Choice(
        "--placement", "Where the sensor was worn, if not where the profile says.", Names.Placements);

    private static readonly Option<string> Out = CommonOptions.Out();

    protected override void Run(ParseResult parsed, Terminal terminal, bool json)
    {
        string profilePath = parsed.GetRequiredValue(ProfilePath);
        Wearer wearer = WearerOptions.Read(parsed);
        ProfileFile file = wearer.Personalise(ProfileFile.Load(profilePath));
        ProfileFile? asked = parsed.GetResult(ProfilePath) is { Implicit: false } ? file : null;
        Axis? axis = (Axis?)parsed.GetValue(SwingAxis);
        Placement? placement = (Placement?)parsed.GetValue(WornOn);
        if (PairSimulation.IsAsked(parsed.CommandResult))
        {
            PairSimulation pair = new(parsed, profilePath, asked) { Axis = axis, Placement = placement };
            pair.Run(file, parsed.GetRequiredValue(Out), terminal, json);
            return;
        }

        Batch batch = new(parsed, terminal, json);
        OutputFiles files = new([.. batch.Inputs, profilePath, parsed.GetValue(ScriptOptions.Key) ?? ""]);
        List<SessionOutcome> outcomes = [];
        foreach (SessionOutcome outcome in batch.Run(Simulate, (name, error) => new(name) { Error = error }))
        {
            outcomes.Add(outcome);
            if (!json)
            {
                outcome.Show(terminal);
            }
        }

        if (json)
        {
            terminal.Json(outcomes);
        }

        SessionOutcome Simulate(Recording recording, string name, Action<double>? progress)
        {
            Visit visit = recording.Log is SessionLog log ? FromLog(log) : FromRecording(recording, progress);
            string folder = Path.Combine(parsed.GetRequiredValue(Out), name);
            return SessionOutcome.Save(recording.Name, visit, folder, files);
        }

        Visit FromRecording(Recording recording, Action<double>? progress)
        {
            Profile profile = file.With(axis, placement ?? recording.EvidentPlacement).Profile;
            Session session = Simulation.Run(recording, profile, ScriptOptions.Read(parsed, file), progress);
            return Visit.Of(session, file, recording);
        }

        // A log gives what the wearable did, unless the user asks what another profile or axis would have done.
        Visit FromLog(SessionLog log)
        {
            if (asked is null && axis is null && placement is null && !ScriptOptions.ChangeTheSession(parsed))
            {
                return PersonalVisit.Of(Visit.Of(log, log.ToSession(ScriptOptions.ReadKey(parsed))), wearer.Details);
            }

            ProfileFile tried = (asked ?? wearer.Personalise(log.Profile)).With(axis, placement);
            return Visit.Of(log, log.Simulate(tried.Profile, ScriptOptions.Read(parsed, tried)), tried);
        }
    }
}
