using System.CommandLine;
using HapticGait.Analysis;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Cli.Commands;
using HapticGait.Core.Feedback;
using HapticGait.Core.Protocol;

namespace HapticGait.Cli.Devices;

internal sealed class DeviceCommand : Command
{
    private static readonly Argument<string> ProfilePath =
        new("PROFILE") { Description = "A profile's file, or a shipped one's name." };
    private static readonly Argument<int[]> ToPull = new(
        "SESSION")
    { Description = "Without any, all that are not yet downloaded.", Arity = ArgumentArity.ZeroOrMore };
    private static readonly Argument<int> ToDelete = new("SESSION") { Description = "Its number, as status shows it." };
    private static readonly Argument<string> OnOrOff =
        new Argument<string>("STATE") { Description = "on or off." }.AcceptOnlyFromAmong("on", "off");
    private static readonly Option<string> Out = CommonOptions.Out();
    private static readonly Option<bool> Force =
        new("--force") { Description = "Delete it even if nobody has downloaded it." };
    private static readonly Option<bool> Alone =
        new("--forget-others") { Description = "Make the wearable forget every other client's key." };
    private static readonly Option<int?> BuzzOutput =
        CommonOptions.Choice("--output", "What to switch on; motor1 without it.", Names.Outputs);
    private static readonly Option<int> Intensity =
        new("--intensity") { Description = "In percent.", DefaultValueFactory = _ => 60 };
    private static readonly Option<int> LengthMs =
        new("--ms") { Description = "How long, up to 2000.", DefaultValueFactory = _ => 500 };
    private static readonly Option<bool> Motors = new("--motors") { Description = "Let its 02 drive the motors too." };
    private static readonly Option<int> Seconds =
        new("--seconds") { Description = "How long its 02 records.", DefaultValueFactory = _ => Legacy.UsualSeconds };

    public DeviceCommand()
        : base("device", "Drive a wearable over Bluetooth, or the virtual board.")
    {
        Add(new DeviceSubcommand(
            "status", "Show the wearable's state, profile and sessions.", "--virtual", StatusAsync));
        Add(new DeviceSubcommand("enrol", "Give the wearable this computer's key. First hold its main button for 3 s.",
            "", EnrolAsync, Alone));
        Add(new DeviceSubcommand(
            "load", "Send it a profile.", "intermittent-vibration", LoadAsync, [ProfilePath, .. WearerOptions.All]));
        Add(new DeviceSubcommand("start", "Set its clock, and start a session.", "--virtual walk.csv", StartAsync));
        Add(new DeviceSubcommand("mark", "Set a mark in the running session.", "", MarkAsync));
        Add(new DeviceSubcommand(
            "stop", "Switch everything off, and end the session. This needs no key.", "", StopAsync));
        Add(new DeviceSubcommand("pull", "Download sessions as .hglog files.", "--out logs", PullAsync, ToPull, Out));
        Add(new DeviceSubcommand("delete", "Delete a session from the wearable.", "3", DeleteAsync, ToDelete, Force));
        Add(new DeviceSubcommand(
            "buzz", "Give a test buzz.", "--output motor2 --intensity 40", BuzzAsync, BuzzOutput, Intensity, LengthMs));
        Add(new DeviceSubcommand("legacy", "Switch the keyless service for nRF Connect.", "on --seconds 30",
            LegacyAsync, OnOrOff, Motors, Seconds));
        Add(SelfTestSubcommand.Create());
        FeedbackSubcommands.All().Concat(PairSubcommands.All()).ToList().ForEach(Add);
    }

    private static async Task StatusAsync(DeviceContext context)
    {
        DeviceStatus status = await context.Client.StatusAsync();
        IReadOnlyList<DeviceSession> sessions = await context.Client.ListAsync();
        DeviceProgress progress = await context.Client.ProgressAsync();
        string state = System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(status.State.ToString());
        string? fault = status.Fault is Fault known ? NameOf(known) : null;
        if (context.Json)
        {
            context.Terminal.Json(new
            {
                context.Client.Identity!.Id,
                Virtual = context.Virtual is not null,
                State = state,
                status.Session,
                status.BatteryPct,
                status.IsCharging,
                Fault = fault,
                status.FreeBytes,
                status.LoadPct,
                Profile = status.ProfileName,
                ProfileHash = $"{status.ProfileHash:x8}",
                Progress = new { progress.Block, progress.Blocks, progress.Difficulty },
                Leg = PairSubcommands.SideOf(status),
                status.PairedWith,
                Watch = status.ServesWatches,
                status.Legacy,
                status.KeyCount,
                Sessions = sessions,
            });
            return;
        }

        Terminal terminal = context.Terminal;
        string kind = context.Virtual is null ? "Wearable" : "Virtual wearable";
        string room = status.KeepsRawSamples ? "" : " (no room for raw samples)";
        string running = status.Session is int number ? $", session {number}{room}" : "";
        string course = FeedbackSubcommands.Describe(progress);
        terminal.Line($"{kind} {context.Client.Identity!.Id}: {state.Replace('_', ' ')}{running}", "bold");
        terminal.Line($"Profile  {status.ProfileName} (CRC-32 {status.ProfileHash:x8}) {course}".TrimEnd());
        terminal.Line($"Battery  {status.BatteryPct}%{(status.IsCharging ? ", charging" : "")}");
        terminal.Line($"Flash    {Size(status.FreeBytes)} free");
        terminal.Line($"Load     {(status.LoadPct is int pct ? $"{pct}% in the latest session" : "not measured")}");
        terminal.Line($"Keys     {status.KeyCount}");
        terminal.Line($"Leg      {PairSubcommands.Describe(status)}");
        terminal.Line($"Watch    {PairSubcommands.DescribeWatch(status)}");
        terminal.Line($"Legacy   {Describe(status.Legacy)}");
        terminal.Line($"Fault    {(status.Fault is Fault last ? Explain(last) : "none")}");
        if (sessions.Count > 0)
        {
            terminal.Line();
            terminal.Table(["Session", "Began", "Journal", "Raw", "State"], sessions.Select(RowOf));
        }
    }

    private static string NameOf(Fault fault) => Enum.IsDefined(fault) ? Names.Of(fault) : $"number {fault}";

    private static string Explain(Fault fault) => $"{NameOf(fault)}. {PlainWords.Of(fault)}".TrimEnd();

    private static string[] RowOf(DeviceSession session) =>
    [
        $"{session.Number}",
        session.Began is { } began ? $"{began.ToLocalTime():yyyy-MM-dd HH:mm}" : "unknown",
        Size(session.JournalBytes),
        Size(session.RawBytes),
        session switch { { IsRunning: true } => "running", { IsDownloaded: true } => "downloaded", _ => "new" },
    ];

    private static async Task EnrolAsync(DeviceContext context)
    {
        await context.Client.EnrolAsync();
        if (context.Parsed.GetValue(Alone))
        {
            await context.Client.ForgetOtherKeysAsync();
        }

        int keyCount = (await context.Client.StatusAsync()).KeyCount;
        string id = context.Client.Identity!.Id;
        context.Say(
            $"Enrolled with wearable {id}. Keys that it knows: {keyCount}.", new { Id = id, KeyCount = keyCount });
    }

    private static async Task LoadAsync(DeviceContext context)
    {
        (ProfileFile held, string line) = await LoadAsync(
            context.Parsed.GetRequiredValue(ProfilePath), WearerOptions.Read(context.Parsed),
            profile => context.Client.LoadAsync(profile));
        context.Say(line, new { Profile = held.Profile.Name, held.Hash });
    }

    /// <summary>Gives the profile that the wearable then holds, and the line that tells of it.</summary>
    internal static async Task<(ProfileFile Held, string Line)> LoadAsync(
        string path, Wearer wearer, Func<ProfileFile, Task> send)
    {
        ProfileFile plain = ProfileFile.Load(path), asked = wearer.Personalise(plain);

        // A shipped goal must still load on earlier firmware. What the user wrote or asked for is never changed.
        ProfileFile held =
            await EarlierFirmware.LoadAsync(send, asked, mayChange: !File.Exists(path) && asked.Hash == plain.Hash);
        string caveat = held.Hash == asked.Hash ? "" : ", without the settings that its old firmware does not know";
        return (held, $"Loaded {held.Profile.Name}{caveat}.");
    }

    private static async Task StartAsync(DeviceContext context)
    {
        context.Virtual?.CheckRecording();
        await context.Client.SyncClockAsync();
        int session = await context.Client.StartAsync();
        if (context.Virtual is null)
        {
            context.Say($"Session {session} has started.", new { Session = session, Running = true });
            return;
        }

        TimeSpan walked = await context.Virtual.WalkAsync(session);
        DeviceStatus after = await context.Client.StatusAsync();
        await context.Client.StopAsync();
        Fault? endedBy = after.IsRunning ? null : after.Fault;
        string why = endedBy is Fault fault ? $" early, on {Explain(fault)}" : ".";
        IReadOnlyList<string> warnings = context.Virtual.WarningsOfRecording();
        string flaws = string.Concat(warnings.Select(one => $" Warning: {one}"));
        context.Say(
            $"Session {session} ran for {walked.TotalSeconds:0} s of virtual time, and has ended{why} Pull it next."
                + flaws,
            new
            {
                Session = session,
                Running = false,
                Fault = endedBy is null ? null : NameOf(endedBy.Value),
                Warnings = warnings,
            });
    }

    private static async Task MarkAsync(DeviceContext context)
    {
        await context.Client.MarkAsync();
        context.Say("Marked.", new { Marked = true });
    }

    private static async Task StopAsync(DeviceContext context)
    {
        await context.Client.StopAsync();
        context.Say("Stopped: everything is off.", new { Running = false });
    }

    private static async Task PullAsync(DeviceContext context)
    {
        IReadOnlyList<DeviceSession> sessions = await context.Client.ListAsync();
        int[] wanted = context.Parsed.GetValue(ToPull) is { Length: > 0 } named
            ? [.. named.Distinct().Select(number => Find(sessions, number).Number)]
            : [.. sessions.Where(session => !session.IsDownloaded).Select(session => session.Number)];
        List<SessionPull.Pulled> pulled = [];
        foreach (int session in wanted)
        {
            bool showsProgress = context.Terminal.IsInteractive && !context.Json;
            SessionPull.Pulled one = await SessionPull.RunAsync(
                context.Client, session, context.Parsed.GetRequiredValue(Out), showsProgress ? ShowProgress : null,
                context.Virtual?.RecordingOf(session));
            pulled.Add(one);
            if (!context.Json)
            {
                string note = one.Released
                    ? ""
                    : " The wearable still counts it as new: pull again when no session runs.";
                context.Terminal.Line($"Session {session}: {one.Path}, {Size(one.Bytes)}, verified.{note}");
            }

            void ShowProgress(DownloadProgress done) => Console.Write(
                $"Session {session}, {done.Part}: {Size(done.DoneBytes)} of {Size(done.TotalBytes)}".PadRight(50)
                + '\r');
        }

        if (context.Json || pulled.Count == 0)
        {
            string nothing = sessions.Count == 0
                ? "The wearable has no sessions."
                : "No session is new. To pull one again, give its number.";
            context.Say(nothing, pulled);
        }
    }

    private static async Task DeleteAsync(DeviceContext context)
    {
        DeviceSession session = Find(await context.Client.ListAsync(), context.Parsed.GetValue(ToDelete));
        await context.Client.DeleteAsync(session.IsDownloaded || context.Parsed.GetValue(Force)
            ? session
            : throw new InputException(
                $"Session {session.Number} has not been downloaded. Pull it first, or add --force."));
        context.Say($"Deleted session {session.Number}.", new { Deleted = session.Number });
    }

    private static async Task BuzzAsync(DeviceContext context)
    {
        Output output = (Output)(context.Parsed.GetValue(BuzzOutput) ?? 0);
        (int intensityPct, int ms) = (context.Parsed.GetValue(Intensity), context.Parsed.GetValue(LengthMs));
        await context.Client.BuzzAsync(output, intensityPct, ms);
        context.Say($"Asked for {Names.Of(output)} at {intensityPct}% for {ms} ms.",
            new { Output = Names.Of(output), IntensityPct = intensityPct, Ms = ms });
    }

    private static async Task LegacyAsync(DeviceContext context)
    {
        ParseResult parsed = context.Parsed;
        await context.Client.SetLegacyAsync(
            new(parsed.GetValue(OnOrOff) == "on", parsed.GetValue(Motors), parsed.GetValue(Seconds)));
        LegacySwitches switches = (await context.Client.StatusAsync()).Legacy;
        context.Say($"The legacy service is {Describe(switches)}.", switches);
    }

    private static DeviceSession Find(IReadOnlyList<DeviceSession> sessions, int number)
    {
        string held = sessions.Count == 0 ? "none" : string.Join(", ", sessions.Select(session => session.Number));
        return sessions.FirstOrDefault(session => session.Number == number)
            ?? throw new InputException($"The wearable has no session {number}. It has {held}.");
    }

    private static string Describe(LegacySwitches legacy)
    {
        string motors = legacy.Motors ? "with motors" : "without motors";
        return legacy.On ? $"on for anyone in range, {legacy.Seconds} s, {motors}" : "off";
    }

    private static string Size(long bytes) => $"{bytes / 1000.0:N1} kB";
}
