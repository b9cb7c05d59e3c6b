using System.Security.Cryptography;
using HapticGait.Core.Gait;
using HapticGait.Core.Protocol;

namespace HapticGait.Analysis.Device;

/// <summary>
/// Keeps one leg's session tied to this computer's clock, across lost connections, until the session ends or that
/// clock pauses.
/// </summary>
/// <param name="channel">The way to that leg.</param>
/// <param name="session">Its running session.</param>
/// <param name="clock">What both legs are tied to.</param>
/// <param name="onEvent">Hears its events on that clock, under the clock's lock.</param>
internal sealed class LegClockSync(DeviceChannel channel, int session, SharedClock clock, EventSink onEvent)
{
    private const int LongestSilenceUs = 1_000_000;

    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromMilliseconds(500);

    private TaskCompletionSource _news = new();
    private DeviceConnection? _connection;
    private byte[]? _sent;

    public LegLink Link { get; } =
        new(HMACSHA256.HashData, clock.Token, session, isClient: true, onEvent) { Repeats = 0 };

    /// <summary>Passes an event of the other leg on to this one.</summary>
    public void Relay(GaitEventKind kind, long timeUs)
    {
        Link.Tell(kind, timeUs);
        _news.TrySetResult();
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        channel.LivePacket += Take;
        try
        {
            while (!clock.HasPaused() && await TurnAsync(cancellation))
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            channel.LivePacket -= Take;
        }
    }

    private async Task<bool> TurnAsync(CancellationToken cancellation)
    {
        try
        {
            if (_connection is not { IsLost: false } || clock.NowUs - Link.HeardUs > LongestSilenceUs)
            {
                return await channel.RunAsync(
                    one => JoinAsync(one, cancellation), needsKey: true, mayRepeat: false, cancellation);
            }

            _news = new();
            long waitUs = Link.DueUs - clock.NowUs;
            await (waitUs > 0
                ? Task.WhenAny(
                    _news.Task, Task.Delay(TimeSpan.FromMilliseconds((waitUs / 1000) + 1), channel.Time, cancellation))
                : _connection.WriteAsync(Next));
        }
        catch (IOException)
        {
            _connection = null;
            await Task.Delay(BetweenAttempts, channel.Time, cancellation);
        }

        return true;
    }

    private async Task<bool> JoinAsync(DeviceConnection connection, CancellationToken cancellation)
    {
        FieldWriter body = new FieldWriter().Number(clock.Token, 4).Flag(false);
        FieldReader reply = await connection.AskAsync(Operation.Join, body, cancellation);
        lock (clock.Gate)
        {
            Link.Open(connection.ConnectionKey, clock.NowUs);
        }

        _connection = connection;
        return reply.Number(Messages.SessionBytes) == session;
    }

    private byte[] Next()
    {
        lock (clock.Gate)
        {
            // A write may have waited through a pause. The leg passes over a packet that comes twice.
            return _sent = _sent is not null && clock.HasPaused() ? _sent : Link.Next(clock.NowUs);
        }
    }

    private void Take(byte[] packet)
    {
        long arrivedUs = clock.NowUs;
        lock (clock.Gate)
        {
            _ = _connection is not null && !clock.HasPaused() && Link.Take(packet, arrivedUs);
        }
    }
}
