using System.Diagnostics;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Protocol;
using HapticGait.Core.Sensors;
using HapticGait.Studio.Devices;
using HapticGait.Studio.Platform;
using HapticGait.Studio.Storage;

namespace HapticGait.Studio.Walking;

/// <summary>Takes a walk from its start to its stored session, through any spells out of range.</summary>
internal sealed class WalkRunner : IDisposable
{
    private const int TicksBetweenStatus = 40;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    /// <summary>A link takes seconds to be known as lost, and the motor goes on meanwhile.</summary>
    private static readonly TimeSpan StopIsOverdue = TimeSpan.FromSeconds(1.5);

    private readonly DeviceSet _devices;
    private readonly Library _library;
    private readonly Shell _shell;
    private readonly Browser _browser;
    private readonly HostedWalkRunner _hosted;
    private readonly CueEcho _echo;
    private readonly Vault _vault;
    private readonly RunningWearables _running;

    /// <summary>When each wearable that has not answered its stop was first told.</summary>
    private readonly Dictionary<ConnectedWearable, long> _stopsOwed = [];

    private CancellationTokenSource _following = new();

    /// <summary>A virtual board's journal, for each leg. A real wearable keeps its own.</summary>
    private KeptLog[] _kept = [];

    public WalkRunner(
        DeviceSet devices, Library library, Shell shell, Browser browser, HostedWalkRunner hosted, CueEcho echo,
        Vault vault, RunningWearables running)
    {
        (_devices, _library, _shell, _browser) = (devices, library, shell, browser);
        (_hosted, _echo, _vault, _running) = (hosted, echo, vault, running);
        devices.FoundStopped += wearable => running.Remove(wearable.Id);
        devices.FoundRunning += () => _ = RunAsync(JoinAsync);
    }

    /// <summary>Whether a wearable may be giving cues. Stop is on screen for as long as this holds.</summary>
    public bool IsActive { get; private set; }

    /// <summary>Null until the session has begun.</summary>
    public LiveWalk? Walk { get; private set; }

    public Person? Person { get; private set; }

    /// <summary>What the wearables cannot do of the goal, if anything.</summary>
    public string? Caveat { get; private set; }

    public bool IsStopping { get; private set; }

    /// <summary>A walk was found running on one of a pair, and the other is not connected.</summary>
    public bool MissesOtherLeg { get; private set; }

    /// <summary>The wearables that were told to stop, and may still be cueing.</summary>
    public IEnumerable<ConnectedWearable> Unstopped => _stopsOwed
        .Where(owed => !owed.Key.Client.IsConnected || Stopwatch.GetElapsedTime(owed.Value) > StopIsOverdue)
        .Select(owed => owed.Key);

    private ConnectedWearable First => _devices.Wearables[0];

    /// <summary>The walk test under way, if it is one.</summary>
    internal WalkTest? Test { get; private set; }

    internal Task StartAsync(Person person, ProfileFile profile, VisitDetails? details = null) =>
        _devices.Source is { } source
            ? RunAsync(stop =>
            {
                (Person, Test) = (person, details?.Test);
                int number = 1 + _library.Sessions.Select(session => session.Number).DefaultIfEmpty().Max();
                Claim claim = new(source.Title, number, person.Id) { Details = details };
                ProfileFile personal = PersonalProfile.Of(person, profile, isSynthetic: false, source.Origin.Device);
                return _hosted.RunAsync(source, personal, claim, walk => Walk = walk, stop);
            })
            : StartWearablesAsync(person, profile, details);

    private Task StartWearablesAsync(Person person, ProfileFile profile, VisitDetails? details) => RunAsync(async () =>
    {
        (Person, Test) = (person, details?.Test);
        await _devices.PauseAsync();
        Caveat = await new GoalSender(_devices).SendAsync(person, profile);
        _following.Token.ThrowIfCancellationRequested();
        NoteRunning(_devices.Wearables);
        Dictionary<ConnectedWearable, int> sessions = [];
        if (_devices.Pair is { } pair)
        {
            (sessions[First], sessions[_devices.Wearables[1]]) = await pair.StartAsync(_following.Token);
        }
        else
        {
            sessions[First] = await First.Client.StartAsync(_following.Token);
        }

        LiveWalk walk = new(PersonalProfile.Of(person, profile, _devices.Practice is { RecordingName: null }).Profile);
        foreach ((ConnectedWearable wearable, int session) in sessions)
        {
            Claim claim = new(wearable.Id, session, person.Id) { Details = details, IsNoWalk = walk.IsNoWalk };
            await _shell.TryAsync(() => _library.ClaimAsync(claim));
        }

        (Walk, walk.HasTwoLegs) = (walk, sessions.Count > 1);
        _devices.Practice?.Begin(profile.Profile, isWalk: !walk.IsNoWalk);
        foreach ((ConnectedWearable wearable, int session) in sessions)
        {
            if (wearable.Recording is { } recording && !walk.IsNoWalk)
            {
                Placement placement = recording.Fit(profile).Profile.Gait.Placement;
                string replayed = recording.Describe(placement, _devices.Practice!.BeginsUs(recording));
                walk.Replayed[_devices.Wearables.IndexOf(wearable)] = wearable.Replayed[session] = replayed;
            }
        }

        return sessions;
    });

    /// <summary>Connects the other wearable of a pair that was found walking, and follows both from then on.</summary>
    public async Task AddOtherLegAsync()
    {
        await _devices.AddAsync();
        if (IsActive && _devices.Pair is not null)
        {
            _following.Cancel();
            End();
            _ = RunAsync(JoinAsync);
        }
    }

    /// <summary>Keeps trying until every wearable has heard it.</summary>
    public async Task StopAsync()
    {
        IsStopping = true;
        _shell.Refresh();
        Task[] stops = [.. _devices.Wearables.Select(wearable => _shell.TryAsync(() => StopAsync(wearable)))];

        // A start that is still on its way must not go through after the stop.
        if (Walk is null || _devices.Source is not null)
        {
            _following.Cancel();
        }

        await Task.WhenAll(stops);
    }

    /// <summary>Lets go of a wearable that is out of reach. It goes on alone, and keeps the session.</summary>
    public async Task LeaveAsync()
    {
        _following.Cancel();
        End();
        await _devices.DisconnectAsync();
        _shell.Go("connect");
        await KeptLog.RecoverAsync(_vault, _library, _shell);
    }

    public Task MarkAsync() => _shell.TryAsync(() =>
    {
        _hosted.Current?.Mark();
        return Task.WhenAll(_devices.Wearables.Select(wearable => wearable.Client.MarkAsync()));
    });

    public Task HardenAsync(int steps) => _shell.TryAsync(() =>
    {
        _hosted.Current?.Harden(steps);
        return Task.WhenAll(_devices.Wearables.Select(wearable => wearable.Client.HardenAsync(steps)));
    });

    public void Dispose() => _following.Dispose();

    /// <summary>A virtual board ends with the page, so only a real wearable can be left cueing.</summary>
    private void NoteRunning(IEnumerable<ConnectedWearable> wearables) =>
        _running.Add(_devices.Practice is null ? wearables.Select(wearable => wearable.Id) : []);

    private async Task StopAsync(ConnectedWearable wearable)
    {
        _stopsOwed.TryAdd(wearable, Stopwatch.GetTimestamp());
        for (CancellationTokenSource walk = _following; IsActive && walk == _following;)
        {
            try
            {
                await wearable.Client.StopAsync();
                _stopsOwed.Remove(wearable);
                _running.Remove(wearable.Id);
                return;
            }
            catch (IOException)
            {
                // The screen says that it is out of range, and what to press on the wearable.
            }
        }
    }

    private async Task<Dictionary<ConnectedWearable, int>> JoinAsync()
    {
        await _devices.PauseAsync();
        Dictionary<ConnectedWearable, int> sessions = [];
        foreach (ConnectedWearable wearable in _devices.Wearables)
        {
            await wearable.RefreshAsync();
            if (wearable.Status is { IsRunning: true, Session: int session })
            {
                sessions[wearable] = session;
            }
        }

        (ConnectedWearable first, int number) =
            sessions.Count > 0 ? sessions.First() : throw new OperationCanceledException();
        NoteRunning(sessions.Keys);
        using MemoryStream journal = new();
        await first.Client.DownloadAsync(number, SessionPart.Journal, journal);
        MissesOtherLeg = _devices.Pair is null && first.Status.PairedWith is not null;
        Claim? claim = _library.ClaimOf(first.Id, number);
        (Person, Test) = (_library.PersonOf(claim?.PersonId), claim?.Details?.Test);
        Walk = new(SessionLog.Read(first.Name, journal.ToArray()).Profile.Profile) { HasTwoLegs = sessions.Count > 1 };
        return sessions;
    }

    private Task RunAsync(Func<Task<Dictionary<ConnectedWearable, int>>> begin) => RunAsync(async cancellation =>
    {
        Dictionary<ConnectedWearable, int> sessions = await begin();
        KeptLog[] kept = _kept =
            _devices.Practice is null || Walk!.IsNoWalk ? [] : [.. sessions.Select(leg => Keep(leg.Key, leg.Value))];
        try
        {
            await FollowAsync(Walk!, sessions, cancellation);
            _running.Remove([.. sessions.Keys.Select(wearable => wearable.Id)]);
            _stopsOwed.Clear();
            _devices.Practice?.Stand();
            await StoreAsync(Walk!, sessions, cancellation);
        }
        finally
        {
            // Unless the board was left, it still has the whole session.
            await Task.WhenAll(cancellation.IsCancellationRequested ? [] : kept.Select(log => log.DeleteAsync()));
        }

        KeptLog Keep(ConnectedWearable wearable, int session) =>
            new(_vault, _library.ClaimOf(wearable.Id, session), wearable.Replayed.GetValueOrDefault(session));
    });

    private async Task RunAsync(Func<CancellationToken, Task> walk)
    {
        if (IsActive)
        {
            return;
        }

        CancellationTokenSource following = _following = new();
        (IsActive, IsStopping, MissesOtherLeg, Person, Test, Caveat) = (true, false, false, null, null, null);
        _stopsOwed.Clear();
        _browser.HoldOpen(true);
        _shell.Show(null);
        await _shell.TryAsync(() => walk(following.Token));

        // After a failure the next poll finds whatever still runs or waits, so nothing goes unseen.
        if (IsActive && following == _following)
        {
            End();
            _devices.Resume();
        }
    }

    private void End()
    {
        (IsActive, Walk) = (false, null);
        _echo.Tend(null);
        _browser.HoldOpen(false);
        _shell.Refresh();
    }

    private async Task FollowAsync(
        LiveWalk walk, Dictionary<ConnectedWearable, int> sessions, CancellationToken cancellation)
    {
        _echo.Tend(walk.Profile);
        Task all = FeedAsync(walk, [.. sessions], cancellation);
        Task status = Task.CompletedTask;
        for (int tick = 1; !all.IsCompleted && !cancellation.IsCancellationRequested; tick++)
        {
            bool isOver = walk.IsComplete || walk.HasEnded || _devices.Practice is { HasFinished: true };
            if (isOver && !IsStopping)
            {
                _ = StopAsync();
            }

            if (tick % TicksBetweenStatus == 0 && status.IsCompleted && First.Client.IsConnected)
            {
                status = Task.WhenAny(First.RefreshAsync(cancellation));
            }

            _echo.Tend(walk.Profile);
            Array.ForEach(_kept, log => log.Save());
            _shell.Refresh();
            await Task.WhenAny(all, Task.Delay(Tick, cancellation));
        }

        cancellation.ThrowIfCancellationRequested();
        await all;
    }

    private Task FeedAsync(LiveWalk walk, KeyValuePair<ConnectedWearable, int>[] legs, CancellationToken cancellation)
    {
        PairFeed feed = new()
        {
            OnRecord = (leg, record) =>
            {
                _echo.Add(record, TraceOf(leg));
                walk.Add(record, TraceOf(leg));
            },
            OnSignal = (leg, point) => walk.AddSignal(point.TimeUs, point.SwingRateDps, TraceOf(leg)),
            OnJournal = (leg, bytes) =>
            {
                legs[TraceOf(leg)].Key.Downloader.Offer(legs[TraceOf(leg)].Value, bytes);
                _kept.ElementAtOrDefault(TraceOf(leg))?.Add(bytes);
            },
        };
        if (legs is [var left, var right])
        {
            return _devices.Pair!.FollowAsync((left.Value, right.Value), feed, cancellation);
        }

        return legs[0].Key.Client.FollowAsync(
            legs[0].Value,
            record => feed.OnRecord(Leg.Left, record),
            point => feed.OnSignal(Leg.Left, point),
            bytes => feed.OnJournal(Leg.Left, bytes),
            cancellation);

        static int TraceOf(Leg leg) => leg == Leg.Right ? 1 : 0;
    }

    private async Task StoreAsync(
        LiveWalk walk, Dictionary<ConnectedWearable, int> sessions, CancellationToken cancellation)
    {
        IsStopping = true;
        List<StoredSession?> stored = [];
        foreach ((ConnectedWearable wearable, int session) in sessions)
        {
            stored.Add(await wearable.Downloader.StoreJournalAsync(session, cancellation));
        }

        int? thresholdPct = walk.Latest(NoteKind.Perception) is { Subject: (int)Output.Motor1 } found
            ? found.First
            : null;
        if (thresholdPct > 0 && _library.PersonOf(Person?.Id) is Person person)
        {
            await _library.Roster.SaveAsync(person with { PerceptionPct = thresholdPct.Value });
        }

        _shell.Go(stored[0] is { } first ? $"session={first.Id}" : "setup");
        if (walk.IsNoWalk)
        {
            _shell.Say(thresholdPct > 0
                ? $"The faintest buzz that is felt is {thresholdPct}%."
                : "No faintest buzz was found. Check that the motor lies on the skin, and try again.");
        }
    }
}
