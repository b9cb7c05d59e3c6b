using System.CommandLine;
using HapticGait.Analysis;
using HapticGait.Analysis.Device;
using HapticGait.Cli.BlueZ;
using HapticGait.Core.Protocol;

namespace HapticGait.Cli.Devices;

/// <summary>Finds the real or the virtual wearable that a command line names, and hands some work its client.</summary>
internal static class DeviceAccess
{
    public static Option<string> Recording { get; } = new("--virtual")
    {
        Description = "Use the virtual board. A command that walks needs the recording, which its wearer then walks.",
        Arity = ArgumentArity.ZeroOrOne,
        HelpName = "RECORDING",
    };

    public static Option<string> DeviceName { get; } = new("--name")
    {
        Description = "The device's name or address, if several are nearby.",
        HelpName = "NAME",
    };

    private static Option<string> State { get; } = new("--state")
    {
        Description = "The folder for this computer's secret and the virtual board's flash, "
            + "if not your own data folder's hapticgait.",
        HelpName = "DIR",
    };

    public static Option[] Options { get; } = [Recording, DeviceName, State];

    /// <summary>The work's second argument is null for a real wearable.</summary>
    public static void Run(ParseResult parsed, Func<DeviceClient, VirtualWearable?, Task> work)
    {
        string dataFolder = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        string state = parsed.GetValue(State) is { Length: > 0 } given ? given : Path.Combine(dataFolder, "hapticgait");
        if (File.Exists(state))
        {
            throw new InputException($"{state}: this is a file. Give --state a folder.");
        }

        try
        {
            if (parsed.GetResult(Recording) is not null)
            {
                VirtualWearable.Run(parsed.GetValue(Recording), state, work);
                return;
            }

            OverBlueZ(parsed, GattService.Wearable, async link =>
            {
                await using DeviceClient client =
                    new(link, SecretFile.LoadOrCreate(Path.Combine(state, "secret")), TimeProvider.System);
                await work(client, null);
            });
        }
        catch (RefusalException refusal)
        {
            string name = parsed.CommandResult.Command.Name;
            string advice = refusal.Outcome == Outcome.Locked && name != "enrol"
                ? " Hold its main button for 3 s, then run: hapticgait device enrol"
                : "";
            throw new InputException(
                $"hapticgait {Program.PathOf(parsed.CommandResult).TrimEnd()}: {refusal.Message}{advice}", refusal);
        }
    }

    public static void OverBlueZ(ParseResult parsed, GattService service, Func<IGattLink, Task> work)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new InputException(
                $"The command line reaches a real {service.Device} on Linux only. "
                + "Use Studio in Chrome or Edge (hapticgait studio), or --virtual.");
        }

        using BlueZLink link = new(Tmds.DBus.Address.System, parsed.GetValue(DeviceName)) { Service = service };
        Task.Run(() => work(link)).GetAwaiter().GetResult();
    }
}
