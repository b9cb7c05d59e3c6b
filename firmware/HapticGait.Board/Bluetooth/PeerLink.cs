using System.Security.Cryptography;
using HapticGait.Board.Storage;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Protocol;

namespace HapticGait.Board.Bluetooth;

/// <summary>
/// The running session's tie to the other leg, be it direct or through a phone: events both ways, and the clock.
/// </summary>
internal sealed class PeerLink(Wearable wearable)
{
    /// <summary>After the first rounds, the clock is logged about twice a minute.</summary>
    private const int RoundsARecord = 6;

    /// <summary>Longer than a slow walker takes from one event to the next.</summary>
    private const int LinkedForUs = 3_000_000;

    /// <summary>Whether packets pass now.</summary>
    public bool IsOpen;

    private LegLink? _link;
    private StoredSession? _session;
    private bool _isClient;
    private int _loggedRounds;

    /// <summary>Whether the tied session still runs.</summary>
    private bool Runs => _session != null && wearable.Session == _session;

    /// <summary>How long ago the last sound packet came.</summary>
    public long SilenceUs => NowUs - _link!.HeardUs;

    private long NowUs => wearable.Clock.NowUs - wearable.SessionStartUs;

    /// <summary>Whether this client's clock was ever tied to a session here.</summary>
    public bool Knows(int token) => _link != null && _link.Token == token;

    /// <summary>Whether somebody ended that session, and no fault.</summary>
    public bool WasStopped(int token) => Knows(token) && !Runs
        && !(wearable.HasFaulted && wearable.LastFault is Fault.BatteryEmpty or Fault.FlashFull or Fault.BoardFailed);

    /// <summary>What was learned of the clocks is kept across connections.</summary>
    public void Open(int token, int serverSession, bool isClient, byte[] connectionKey)
    {
        if (!Runs || !Knows(token) || _link!.Session != serverSession)
        {
            _link = new LegLink(HMACSHA256.HashData, token, serverSession, isClient, Hear);
            _session = wearable.Session;
            _isClient = isClient;
            _loggedRounds = 0;
        }

        _link.Open(connectionKey, NowUs);
        IsOpen = true;
    }

    /// <summary>Whether it is an event that the other leg is to hear.</summary>
    public bool OnRecord(LogRecord record)
    {
        bool isTold = _link!.Tell(record);
        if (isTold)
        {
            Run run = wearable.Run;
            run.LastEventSentUs = run.NowUs;
            run.LinkedUntilUs = run.StartUs + run.NowUs + LinkedForUs;
        }

        return isTold;
    }

    /// <summary>False if it is not the far end's packet.</summary>
    public bool Take(StampedPacket arrival)
    {
        if (!IsOpen || !Runs)
        {
            return _link != null;
        }

        LegLink link = _link!;
        bool sound = link.Take(arrival.Packet, arrival.BoardUs - wearable.SessionStartUs);
        if (link.Rounds >= _loggedRounds + (_loggedRounds < RoundsARecord ? 1 : RoundsARecord))
        {
            // The client's clock is the shared one.
            long nowUs = NowUs;
            _loggedRounds = link.Rounds;
            long aheadUs = _isClient ? 0 : link.Clock.WearableUs(nowUs) - nowUs;
            int driftPpb = _isClient ? 0 : -link.Clock.DriftPpb;
            wearable.Run.Journal.OnSharedClock(nowUs, link.Token, aheadUs, driftPpb);
        }

        return sound;
    }

    /// <summary>The packet that is due, if one is.</summary>
    public byte[]? Next()
    {
        long nowUs = NowUs;
        IsOpen &= Runs;
        return IsOpen && nowUs >= _link!.DueUs ? _link.Next(nowUs) : null;
    }

    private void Hear(GaitEventKind kind, long timeUs) =>
        wearable.Apply(new Input(InputKind.OtherLeg, (int)kind, (int)((timeUs + 500) / 1000)));
}
