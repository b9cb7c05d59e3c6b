using System.CommandLine;
using System.CommandLine.Parsing;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings.Streams;
using HapticGait.Analysis.Sessions;
using HapticGait.Cli.Commands;
using HapticGait.Cli.Devices;
using HapticGait.Core.Sensors;

namespace HapticGait.Cli.Live;

internal sealed class LiveCommand : UserCommand
{
    private const string Wearable = "wearable", Original = "original";
    private const int UsualBaud = 115_200;

    private static readonly Argument<string> Source = new("SOURCE")
    {
        Description = "- for standard input; a serial port, such as /dev/ttyACM0 or COM3; "
            + $"{Wearable}; or {Original} for Breitman's Arduino.",
    };

    private static readonly Option<string> ProfilePath = CommonOptions.Profile("record-only");

    private static readonly Option<int?> Baud =
        CommonOptions.Whole("--baud", $"A serial port's speed, if not {UsualBaud}.", 300, 12_000_000);

    private static readonly Option<string> Out = new("--out", "-o")
    {
        Description = "Keep the session's log, tables and report in a new folder under this one.",
        HelpName = "DIR",
    };

    public LiveCommand()
        : base(
            "live",
            "Run the core on samples as they arrive, and print a line of JSON for each event, stride and cue.",
            "hapticgait live /dev/ttyACM0 --profile intermittent-vibration --out out",
            [
                Source, ProfilePath, SimulateCommand.SwingAxis, SimulateCommand.WornOn, Out, Baud,
                .. ReadingOptions.All, .. ScriptOptions.All, .. WearerOptions.All, .. DeviceAccess.Options,
            ]) => Validators.Add(RefuseOtherSourcesOptions);

    protected override void Run(ParseResult parsed, Terminal terminal, bool json)
    {
        // Standard output is for the lines alone.
        TextWriter error = parsed.InvocationConfiguration.Error;
        Terminal aside = new(error, error);
        ProfileFile profile =
            WearerOptions.Read(parsed).Personalise(ProfileFile.Load(parsed.GetRequiredValue(ProfilePath)));
        using StopRequest stop = new();
        using SessionFolder? folder = parsed.GetValue(Out) is string parent ? new(parent, "live") : null;
        JsonLines lines = new(parsed.InvocationConfiguration.Output, stop.Stop);
        terminal.Attempt("hapticgait live", parsed.GetRequiredValue(Source) switch
        {
            Wearable => FollowWearable,
            Original => CueFromOriginal,
            _ => ReadLines,
        });
        folder?.Report(ScriptOptions.ReadKey(parsed))?.Show(aside);

        void FollowWearable() => DeviceAccess.Run(parsed, (client, board) =>
            new WearableRun(new(parsed, terminal, json, client, board), lines, stop.Token)
                .RunAsync(IsGiven(parsed.CommandResult, ProfilePath) ? profile : null, folder));

        void CueFromOriginal()
        {
            Script script = ScriptOptions.Read(parsed, profile);
            TextRun.WarmUp(ProfileAt(null), script);
            OriginalAccess.Run(parsed, async device =>
            {
                folder?.ReplayOf = device.ReplayOf;
                using HostSession session =
                    new(ProfileAt(null), script, device.Source, device.IsSynthetic, lines, folder);
                using var end = CancellationTokenSource.CreateLinkedTokenSource(stop.Token, device.WalkEnded);
                Lateness lateness = new();
                await device.Client.StreamAsync(Take, session.Stall, end.Token);

                // The virtual board does not keep to this computer's clock.
                void Take(Sample sample)
                {
                    (double timeS, double nowS) = (sample.TimeUs / 1e6, LineSource.NowS());
                    lateness.Take(timeS, nowS);
                    session.Process(sample, device.ReplayOf is null && lateness.AgeS(timeS, nowS) > Lateness.OldestS);
                }
            });
        }

        void ReadLines()
        {
            Script script = ScriptOptions.Read(parsed, profile);
            using LineSource source =
                LineSource.Open(parsed.GetRequiredValue(Source), parsed.GetValue(Baud) ?? UsualBaud);
            TextRun.WarmUp(ProfileAt(null), script);
            aside.Line($"Reading {source.Name}. Ctrl+C ends it.");
            TextRun run = new(source, lines, folder, stop.Token);
            if (run.Run(ReadingOptions.Of(parsed), ProfileAt, script) is { } read)
            {
                aside.Line($"Read {read}.");
            }
        }

        ProfileFile ProfileAt(Placement? implied) => profile.With(
            (Axis?)parsed.GetValue(SimulateCommand.SwingAxis),
            (Placement?)parsed.GetValue(SimulateCommand.WornOn) ?? implied);
    }

    private static bool IsGiven(CommandResult result, Option option) => result.GetResult(option) is { Implicit: false };

    private static void RefuseOtherSourcesOptions(CommandResult result)
    {
        string source = result.GetResult(Source)?.Tokens is [Token given] ? given.Value : "-";
        Option[] ofText = [Baud, .. ReadingOptions.All.OfType<Option>()];
        Option[] unused = source switch
        {
            Wearable => [.. ofText, SimulateCommand.SwingAxis, SimulateCommand.WornOn, .. ScriptOptions.All],
            Original => ofText,
            _ => DeviceAccess.Options,
        };
        if (Array.Find(unused, option => IsGiven(result, option)) is Option misplaced)
        {
            result.AddError($"{misplaced.Name} does nothing with the source {source}. Leave it out.");
        }
        else if (source == Wearable && !IsGiven(result, ProfilePath)
            && Array.Find(WearerOptions.All, option => IsGiven(result, option)) is Option personal)
        {
            result.AddError($"{personal.Name} goes into a profile, so give --profile too.");
        }
    }
}
