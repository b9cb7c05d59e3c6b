using System;
using System.ComponentModel;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;

namespace HapticGait.Core.Protocol;

/// <summary>Takes an event from the far end of a <see cref="LegLink"/>, timed on this end's clock.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void EventSink(GaitEventKind kind, long timeUs);

/// <summary>
/// One end of the exchange between a leg and its client, which is the other leg or a phone. Every packet bounds the two
/// clocks' offset and repeats the last three events, so nothing waits for a reply and a lost packet is seldom missed.
/// </summary>
/// <param name="hmac">Tags the packets.</param>
/// <param name="token">The client's name for its clock.</param>
/// <param name="session">The server's session.</param>
/// <param name="isClient">Which end this is.</param>
/// <param name="onEvent">Hears each of the far end's events once.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LegLink(Hmac hmac, int token, int session, bool isClient, EventSink onEvent)
{
    private const int SentAt = 1, EchoAt = 5, CountAt = 9, EventsAt = 10, TagAt = 16, Events = 3;

    /// <summary>A clock's reading goes in tenths of a millisecond, which 31 bits hold for 59 hours.</summary>
    private const int TickUs = 100;

    /// <summary>An event's kind in a packet; 0 is no event.</summary>
    private const int HeelStrikeCode = 1, ToeOffCode = 2, WalkStopCode = 3;

    private const int NoEcho = int.MinValue;

    /// <summary>An older event would only make a cue that comes too late.</summary>
    private const int OldestMs = 2500;

    /// <summary>Pauses of 70 and 230 ms meet every usual connection interval at changing phases.</summary>
    private const int EarlyPauseUs = 65_000, PauseUs = 225_000, RepeatUs = 15_000;

    private const int EarlyRounds = 8, EarlyRoundUs = 1_000_000, RoundUs = 5_000_000;

    public readonly int Token = token;
    public readonly int Session = session;

    /// <summary>Maps the far end's clock to this one's, once <see cref="Rounds"/> is above 0.</summary>
    public readonly ClockFit Clock = new();

    public int Rounds;

    /// <summary>When the next packet should go.</summary>
    public long DueUs;

    /// <summary>When the last sound packet came.</summary>
    public long HeardUs;

    /// <summary>How many more times a new event is sent at once. Acknowledged writes need none.</summary>
    public int Repeats = 2;

    private readonly int[] _codes = new int[Events];
    private readonly int[] _timesMs = new int[Events];
    private byte[] _key = [];
    private int _told, _heard, _repeatsLeft, _lastSent = -1;
    private SignalFlaws _flaws;
    private bool _hasEcho, _inRound;
    private long _aheadUs, _roundEndUs;

    /// <summary>Begins or resumes on a proven connection. No packet of another session or clock fits its key.</summary>
    public void Open(byte[] connectionKey, long nowUs)
    {
        FieldWriter context = new FieldWriter().Number('L', 1).Number(Token, 4).Number(Session, Messages.SessionBytes);
        _key = hmac(connectionKey, context.ToArray());
        DueUs = HeardUs = nowUs;
    }

    /// <summary>Queues an event for the far end. False if steps are not made of its kind.</summary>
    public bool Tell(GaitEventKind kind, long timeUs)
    {
        int code = kind switch
        {
            GaitEventKind.HeelStrike => HeelStrikeCode,
            GaitEventKind.ToeOff => ToeOffCode,
            GaitEventKind.WalkStop => WalkStopCode,
            _ => 0,
        };
        if (code != 0)
        {
            _codes[_told % Events] = code;
            _timesMs[_told++ % Events] = (int)((timeUs + 500) / 1000);
            _repeatsLeft = Repeats;
            DueUs = 0;
        }

        return code != 0;
    }

    /// <summary>Takes each record of this leg's journal. True if it is an event that is now queued.</summary>
    internal bool Tell(LogRecord record)
    {
        if (StrideRecord.Is(record))
        {
            _flaws = StrideRecord.Flaws(record);
        }

        return EventRecord.Is(record) && SharedEvents.Includes(EventRecord.Kind(record), _flaws)
            && Tell(EventRecord.Kind(record), EventRecord.TimeUs(record));
    }

    /// <summary>The packet to send at once.</summary>
    public byte[] Next(long nowUs)
    {
        byte[] packet = new byte[Packets.LeastPayload];
        int sent = (int)(nowUs / TickUs);
        packet[0] = (byte)(isClient ? Packets.LegFromClient : Packets.LegFromServer);
        LittleEndian.Put32(packet, SentAt, sent);
        LittleEndian.Put32(packet, EchoAt, _hasEcho ? sent + (int)(_aheadUs / TickUs) : NoEcho);
        packet[CountAt] = (byte)_told;
        for (int back = 0; back < Events && back < _told; back++)
        {
            int slot = (_told - 1 - back) % Events;
            int agoMs = (sent / 10) - _timesMs[slot];
            int field = (agoMs < 0 ? 0 : agoMs << 2) | _codes[slot];
            LittleEndian.Put16(packet, EventsAt + (2 * back), agoMs > OldestMs ? 0 : field);
        }

        Array.Copy(TagOf(packet), 0, packet, TagAt, Messages.TagBytes);
        _hasEcho = false;
        int pauseUs = Rounds < EarlyRounds ? EarlyPauseUs : PauseUs;
        DueUs = nowUs + (_repeatsLeft-- > 0 ? RepeatUs : pauseUs);
        return packet;
    }

    /// <summary>False if the packet is not the far end's. One that comes twice is passed over.</summary>
    public bool Take(byte[] packet, long arrivedUs)
    {
        if (packet.Length != Packets.LeastPayload
            || packet[0] != (isClient ? Packets.LegFromServer : Packets.LegFromClient)
            || !Messages.StartAlike(
                TagOf(packet), new FieldReader(packet, TagAt, packet.Length).Rest(), Messages.TagBytes))
        {
            return false;
        }

        int sent = LittleEndian.Get32(packet, SentAt);
        if (sent > _lastSent)
        {
            _lastSent = sent;
            HeardUs = arrivedUs;
            Compare((long)sent * TickUs, LittleEndian.Get32(packet, EchoAt), arrivedUs);
            if (Rounds > 0)
            {
                Hear(packet, sent / 10, arrivedUs);
            }
        }

        return true;
    }

    private byte[] TagOf(byte[] packet) => hmac(_key, new FieldReader(packet, 0, TagAt).Rest());

    /// <summary>When the packet left, our clock showed no less than its echo and no more than its arrival.</summary>
    private void Compare(long sentUs, int echo, long arrivedUs)
    {
        _aheadUs = _hasEcho && _aheadUs > sentUs - arrivedUs ? _aheadUs : sentUs - arrivedUs;
        _hasEcho = true;
        if (_inRound && arrivedUs >= _roundEndUs)
        {
            Clock.EndRound();
            Rounds++;
            _inRound = false;
        }

        if (echo != NoEcho)
        {
            int roundUs = Rounds < EarlyRounds ? EarlyRoundUs : RoundUs;
            _roundEndUs = _inRound ? _roundEndUs : arrivedUs + roundUs;
            _inRound = true;
            Clock.Add((long)echo * TickUs, sentUs, arrivedUs);
        }
    }

    private void Hear(byte[] packet, int sentMs, long arrivedUs)
    {
        int fresh = (packet[CountAt] - _heard) & 0xFF;
        _heard = packet[CountAt];
        for (int back = (fresh < Events ? fresh : Events) - 1; back >= 0; back--)
        {
            int field = LittleEndian.Get16(packet, EventsAt + (2 * back));
            int code = field & 3;
            long timeUs = Clock.OurUs((sentMs - (field >> 2)) * 1000L);
            if (code != 0 && arrivedUs - timeUs <= OldestMs * 1000)
            {
                GaitEventKind kind = code switch
                {
                    HeelStrikeCode => GaitEventKind.HeelStrike,
                    ToeOffCode => GaitEventKind.ToeOff,
                    _ => GaitEventKind.WalkStop,
                };
                onEvent(kind, timeUs);
            }
        }
    }
}
