using HapticGait.Core.Protocol;
using HapticGait.Simulator.Radio;

namespace HapticGait.Benchmarks.Scripts;

/// <summary>Sends the virtual board whatever it is told to, with the right tag and proof.</summary>
internal sealed class ScriptedClient(RadioBench bench, VirtualConnection connection)
{
    private Wire.Message? _reply;
    private byte[] _key = [];
    private byte[] _challenge = [];
    private int _sequence;

    public Wire Wire { get; } = new();

    public VirtualConnection Connection => connection;

    /// <summary>Every packet since the last request.</summary>
    public List<byte[]> Heard { get; } = [];

    public static async Task<ScriptedClient> ConnectAsync(RadioBench bench)
    {
        ScriptedClient client = new(bench, await bench.Link.OpenAsync());
        await client.Connection.SubscribeAsync(new(Uuids.Replies), packet =>
        {
            client.Heard.Add(packet);
            client._reply = client.Wire.Take(packet) ?? client._reply;
        });
        return client;
    }

    /// <summary>Writes again for a second while the wearable's buffers are full, as the protocol asks.</summary>
    public async Task WriteAsync(byte[] packet)
    {
        for (int tries = 0; ; tries++)
        {
            try
            {
                await connection.WriteAsync(new(Uuids.Requests), packet);
                return;
            }
            catch (IOException) when (packet.Length == 0)
            {
                // The firmware leaves an empty write unanswered, since it looks like a stale one.
                return;
            }
            catch (IOException) when (tries < 50)
            {
                await bench.WaitAsync(0.02);
            }
        }
    }

    /// <summary>
    /// The reply's content; empty if no reply with the right number and tag comes within two seconds.
    /// </summary>
    public async Task<byte[]> AskAsync(byte[] request)
    {
        if (request is [Wire.Prove, ..])
        {
            Wire.Agree(_key, _challenge, new byte[16]);
            request = [Wire.Prove, .. new byte[16], .. Wire.Proof('C')];
        }

        bool keyed = request is [>= Wire.FirstKeyed, ..];
        Heard.Clear();
        foreach (byte[] packet in Wire.Packets(++_sequence, request, keyed))
        {
            await WriteAsync(packet);
        }

        for (int waits = 0; waits < 100 && _reply?.Sequence != _sequence; waits++)
        {
            await bench.WaitAsync(0.02);
        }

        byte[] reply = _reply?.Sequence == _sequence && _reply.HasRightTag(keyed) ? _reply.Content : [];
        _challenge = request is [Wire.Hello, ..] && reply is [Wire.Done, ..] ? reply[7..23] : _challenge;
        _key = request is [Wire.Enrol, ..] && reply is [Wire.Done, ..] ? request[1..17] : _key;
        return reply;
    }
}
