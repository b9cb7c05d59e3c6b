using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Logging;
using HapticGait.Core.Protocol;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Device;

/// <summary>What a <see cref="PairClient"/> tells as two sessions run. The callbacks may come on any thread.</summary>
public sealed record PairFeed
{
    /// <summary>Both legs' steps, on the left session's clock. Those made out of range are left to the logs.</summary>
    public Action<SessionStep>? OnStep { get; init; }

    /// <summary>
    /// Each leg's own records, signal and journal, as <see cref="DeviceClient.FollowAsync"/> gives them.
    /// </summary>
    public Action<Leg, LogRecord>? OnRecord { get; init; }

    public Action<Leg, SignalPoint>? OnSignal { get; init; }

    public Action<Leg, byte[]>? OnJournal { get; init; }

    /// <summary>Whether each leg is told the other's events, which two-leg cues need.</summary>
    public bool Relays { get; init; } = true;
}

/// <summary>A phone's or a laptop's client of both legs, each of which stays a server. Both must be enrolled.</summary>
public sealed class PairClient(DeviceClient left, DeviceClient right)
{
    /// <summary>Tells each wearable its side and gives both a key, so that they can also run with no phone.</summary>
    public async Task PairAsync(CancellationToken cancellation = default)
    {
        await left.SetLegAsync(Leg.Left, cancellation);
        await right.SetLegAsync(Leg.Right, cancellation);
        await left.PairWithAsync(right.Identity!.Id, cancellation);
        await right.PairWithAsync(left.Identity!.Id, cancellation);
    }

    /// <summary>Sets both clocks and starts both legs, or neither. Gives the sessions' numbers.</summary>
    public async Task<(int Left, int Right)> StartAsync(CancellationToken cancellation = default)
    {
        await Task.WhenAll(ReadyAsync(left, Leg.Left, cancellation), ReadyAsync(right, Leg.Right, cancellation));
        try
        {
            return (await left.StartAsync(cancellation), await right.StartAsync(cancellation));
        }
        catch
        {
            await StopAsync(CancellationToken.None);
            throw;
        }
    }

    /// <summary>A leg out of reach does not hold the other's stop up.</summary>
    public Task StopAsync(CancellationToken cancellation = default) =>
        Task.WhenAll(left.StopAsync(cancellation), right.StopAsync(cancellation));

    /// <summary>
    /// Keeps both sessions on one clock, which each leg logs, and makes steps of their events until both have ended.
    /// </summary>
    public async Task FollowAsync(
        (int Left, int Right) sessions, PairFeed feed, CancellationToken cancellation = default)
    {
        StepMerger? merger = null;
        using CancellationTokenSource failed = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task[] work =
            [KeepTiedAsync(), Follow(left, Leg.Left, sessions.Left), Follow(right, Leg.Right, sessions.Right)];
        await Task.WhenAll(work.Select(CancelOnFailureAsync));

        async Task CancelOnFailureAsync(Task one)
        {
            try
            {
                await one;
            }
            catch
            {
                failed.Cancel();
                throw;
            }
        }

        async Task KeepTiedAsync()
        {
            SharedClock clock;
            do
            {
                clock = new(left.Channel.Time);
                (merger, LegClockSync[] syncs) = Tie(sessions, clock, feed);
                await Task.WhenAll(syncs.Select(sync => CancelOnFailureAsync(sync.RunAsync(failed.Token))));
            }
            while (clock.HasPaused());
        }

        Task Follow(DeviceClient client, Leg leg, int session)
        {
            int latestMs = 0;
            return client.FollowAsync(
                session,
                record =>
                {
                    // A stride that comes late, from the journal, must not replace a newer stride's length.
                    if (record.TimeMs >= latestMs)
                    {
                        latestMs = record.TimeMs;
                        merger?.TakeLength(record);
                    }

                    feed.OnRecord?.Invoke(leg, record);
                },
                feed.OnSignal is null ? null : point => feed.OnSignal(leg, point),
                feed.OnJournal is null ? null : bytes => feed.OnJournal(leg, bytes),
                failed.Token);
        }
    }

    /// <summary>Each leg's tie to the clock, and what makes steps of the events that they hear.</summary>
    private (StepMerger Merger, LegClockSync[] Syncs) Tie(
        (int Left, int Right) sessions, SharedClock clock, PairFeed feed)
    {
        Dictionary<Leg, LegClockSync> syncs = [];
        StepMerger merger = new(step =>
            feed.OnStep?.Invoke(step with { TimeUs = LeftUs(step.TimeUs), RaisedUs = LeftUs(step.RaisedUs) }));
        syncs[Leg.Left] =
            new(left.Channel, sessions.Left, clock, (kind, timeUs) => Hear(Leg.Left, Leg.Right, kind, timeUs));
        syncs[Leg.Right] =
            new(right.Channel, sessions.Right, clock, (kind, timeUs) => Hear(Leg.Right, Leg.Left, kind, timeUs));
        return (merger, [.. syncs.Values]);

        long LeftUs(long sharedUs) => syncs[Leg.Left].Link.Clock.WearableUs(sharedUs);

        void Hear(Leg leg, Leg other, GaitEventKind kind, long timeUs)
        {
            if (feed.Relays)
            {
                syncs[other].Relay(kind, timeUs);
            }

            merger.Take(leg, kind, timeUs, clock.NowUs);
        }
    }

    private static async Task ReadyAsync(DeviceClient client, Leg leg, CancellationToken cancellation)
    {
        DeviceStatus status = await client.StatusAsync(cancellation);
        if (status.Leg != leg || status.IsRunning)
        {
            string side = leg == Leg.Left ? "left" : "right";
            string cause = status.IsRunning
                ? "is running a session. Stop it first."
                : $"is not set as the {side} leg. Pair the two first.";
            throw new RefusalException(Outcome.Refused, $"Wearable {client.Identity!.Id} {cause}");
        }

        await client.SyncClockAsync(cancellation);
    }
}
