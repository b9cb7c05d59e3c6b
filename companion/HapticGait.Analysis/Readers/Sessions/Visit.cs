using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>
/// A session with whose it is, when it was, and what made it: what reports, history and exports take.
/// </summary>
public sealed record Visit(Session Session)
{
    /// <summary>A recording's clock that starts between the years 2001 and 2096 counts from 1970.</summary>
    private const long EarliestUnixUs = 1_000_000_000_000_000, LatestUnixUs = 4 * EarliestUnixUs;

    /// <summary>A pseudonym; empty if it is not known.</summary>
    public string Person { get; init => field = Pseudonym.Composed(value); } = "";

    /// <summary>In local time; midnight if only the day is known.</summary>
    public DateTime? Date { get; init; } = Session.StartUtc?.LocalDateTime;

    public string Note { get; init; } = "";

    public ProfileFile? Profile { get; init; }

    /// <summary>
    /// The version of the core that made the decisions: the wearable's for a log, else this program's.
    /// </summary>
    public string Firmware { get; init; } = Release.Text;

    public Leg Leg { get; init; }

    public Placement Placement { get; init; }

    /// <summary>The rate that a wearable's sensor was set to.</summary>
    public int? RateHz { get; init; }

    /// <summary>Which channels <see cref="Samples"/> has.</summary>
    public Channels Channels { get; init; }

    /// <summary>Streams the raw samples anew at each call.</summary>
    public Func<IEnumerable<Sample>> Samples { get; init; } = () => [];

    /// <summary>Time 0 by the wearable's clock; null if that was not set, or the user gave another date.</summary>
    internal DateTimeOffset? ClockUtc => Session.StartUtc?.LocalDateTime == Date ? Session.StartUtc : null;

    /// <summary>The sensor that a log names; null for any other recording.</summary>
    internal SensorInfo? Sensor { get; init; }

    /// <summary>The wearable's sensor, or what else gave a log's samples; null for any other recording.</summary>
    internal string? SensorName => Session.HostSource?.Name ?? Sensor?.Name;

    /// <summary>The same walk as the other leg's sensor saw it. That visit has no other leg of its own.</summary>
    internal Visit? OtherLeg { get; init; }

    internal VisitDetails Details { get; init; } = VisitDetails.None;

    /// <param name="log">The session's file.</param>
    /// <param name="session">The log's session, if that has been made already.</param>
    /// <param name="profile">The profile that the session was simulated with, if not the log's own.</param>
    public static Visit Of(SessionLog log, Session? session = null, ProfileFile? profile = null)
    {
        Visit visit = Of(session ?? log.ToSession(), profile ?? log.Profile);
        return visit with
        {
            Firmware = visit.Session.Replay is null ? Release.Text : log.Header.Firmware,
            Leg = visit.Leg == Leg.Unknown ? log.Header.Leg : visit.Leg,
            RateHz = log.Header.RateHz,
            Sensor = log.HostSource is null ? log.Sensor : null,
            Channels = LogSampleReader.MotionIn(log) | (log.Header.HasHeel ? Channels.HeelForce : 0),
            Samples = log.Samples,
        };
    }

    /// <summary>A simulated session, with the profile that it ran and the recording that it ran on.</summary>
    public static Visit Of(Session session, ProfileFile profile, Recording? recording = null) => new(session)
    {
        Profile = profile,
        Date = session.StartUtc?.LocalDateTime ?? (session.Signal.StartUs is > EarliestUnixUs and < LatestUnixUs
            ? SessionBuilder.UtcOf(session.Signal.StartUs)?.LocalDateTime
            : null),
        Leg = (session.Study.Profile ?? profile.Profile).Gait.Leg,
        Placement = (session.Study.Profile ?? profile.Profile).Gait.Placement,
        Channels = recording?.Channels ?? 0,
        Samples = () => recording?.Samples() ?? [],
    };

    /// <summary>Both legs' warnings, since a step rests on both. One that only one leg has names that leg.</summary>
    internal IEnumerable<string> WarningsOfLegs(Func<Session, IEnumerable<string>> warningsOf)
    {
        string[] own = [.. warningsOf(Session).Distinct()];
        if (OtherLeg is null)
        {
            return own;
        }

        string[] others = [.. warningsOf(OtherLeg.Session)];
        return own.Select(text => others.Contains(text) ? text : Named(Leg, text))
            .Concat(others.Except(own).Select(text => Named(OtherLeg.Leg, text)));

        static string Named(Leg leg, string text) => $"{(leg == Leg.Left ? "Left" : "Right")} leg: {text}";
    }

    /// <summary>This leg's session and the other's, each with what to add to its times to get this one's.</summary>
    internal (Session Session, long ToOwnClockUs)[] Legs() => OtherLeg?.Session switch
    {
        null => [(Session, 0)],
        { Steps: [var its, ..] } other when Session.Steps is [var own, ..] =>
            [(Session, 0), (other, own.TimeUs - its.TimeUs)],
        Session other => [(Session, 0), (other, Session.Signal.StartUs - other.Signal.StartUs)],
    };
}
