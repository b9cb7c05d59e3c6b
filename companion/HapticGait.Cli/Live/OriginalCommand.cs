using System.CommandLine;
using HapticGait.Analysis;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Profiles;
using HapticGait.Cli.Commands;
using HapticGait.Cli.Devices;
using HapticGait.Core.Sensors;

namespace HapticGait.Cli.Live;

internal sealed class OriginalCommand : Command
{
    private static readonly Option<string> ProfilePath = CommonOptions.Profile("record-only");
    private static readonly Option<string> Out = CommonOptions.Out();

    private static readonly Option<int?> Seconds = CommonOptions.Whole(
        "--seconds",
        $"How long to wait for its buffer to fill, if not {OriginalClient.UsualRecording.TotalSeconds} s.", 1, 600);

    public OriginalCommand()
        : base("original", "Drive Breitman's Arduino over Bluetooth. To cue from it, see: live original.")
    {
        Add(new Fetch("record", "Have it record a walk into its buffer, and then fetch that.", records: true, Seconds));
        Add(new Fetch("replay", "Fetch the walk that its buffer holds.", records: false));
    }

    private sealed class Fetch(string name, string description, bool records, params Symbol[] symbols) : UserCommand(
        name,
        description,
        $"hapticgait original {name} --out out",
        [.. symbols, ProfilePath, Out, DeviceAccess.Recording, DeviceAccess.DeviceName])
    {
        protected override void Run(ParseResult parsed, Terminal terminal, bool json)
        {
            TextWriter error = parsed.InvocationConfiguration.Error;
            ProfileFile profile = ProfileFile.Load(parsed.GetRequiredValue(ProfilePath));
            using SessionFolder folder = new(parsed.GetRequiredValue(Out), "original");
            using StopRequest stop = new();
            OriginalAccess.Run(parsed, async device =>
            {
                if (records)
                {
                    error.WriteLine("Recording: walk now. Ctrl+C ends it early.");
                    TimeSpan length = parsed.GetValue(Seconds) is int seconds
                        ? TimeSpan.FromSeconds(seconds)
                        : OriginalClient.UsualRecording;
                    await device.Client.RecordAsync(length, stop.Token);
                }

                error.WriteLine("Fetching its buffer, which takes about 30 s.");
                List<Sample> samples = await device.Client.ReplayAsync(null, records ? default : stop.Token);
                error.Write(device.Client.Dropped == 0
                    ? ""
                    : $"Dropped {device.Client.Dropped} corrupt or stale records.{error.NewLine}");
                folder.ReplayOf = device.ReplayOf;
                JsonLines unseen = new(TextWriter.Null, () => { });
                using HostSession session = new(profile, new(), device.Source, device.IsSynthetic, unseen, folder);
                samples.ForEach(sample => session.Process(sample, isLate: false));
            });

            SessionOutcome outcome = folder.Report(null)
                ?? throw new InputException("Nothing was fetched. The device keeps its buffer.");
            if (json)
            {
                terminal.Json(outcome);
            }
            else
            {
                outcome.Show(terminal);
            }
        }
    }
}
