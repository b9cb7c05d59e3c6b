using HapticGait.Analysis;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Sensors;
using HapticGait.Studio.Devices;
using HapticGait.Studio.Platform;
using HapticGait.Studio.Storage;
using Microsoft.JSInterop;

namespace HapticGait.Studio.Walking;

/// <summary>
/// Takes a <see cref="HostedWalk"/> from its countdown to its stored session, and tells the walker by sound what
/// happens.
/// </summary>
internal sealed class HostedWalkRunner(
    HostSettings settings, CuePlayer player, TouchGuard guard, Vault vault, Library library, Shell shell,
    Browser browser)
{
    /// <summary>A shorter silence is a hiccup of the page, and not worth an alarm.</summary>
    private const int AlarmingSilenceMs = 1000;

    private const int TicksBetweenDraws = 3;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    /// <summary>Null during the countdown, and between walks.</summary>
    public HostedWalk? Current { get; private set; }

    /// <summary>Why no cue is given now, or why the walk is not being saved; null if all is well.</summary>
    public string? Trouble { get; private set; }

    /// <summary>The seconds until the walk begins; null unless they are being counted.</summary>
    public int? CountdownS { get; private set; }

    /// <summary>Returns once the walk is stored. Stopped during the countdown, it stores nothing.</summary>
    public async Task RunAsync(
        ISampleSource source, ProfileFile profile, Claim claim, Action<LiveWalk> onBegun, CancellationToken stop)
    {
        profile = profile.With(gait => gait.Leg = settings.Leg == Leg.Unknown ? gait.Leg : settings.Leg);
        if (settings.WhyNot(profile.Profile) is string reason)
        {
            throw new InputException(reason);
        }

        player.Begin(
            settings.HasTones(profile.Profile), settings.Vibrates, hidden => Current?.FollowVisibility(hidden));
        KeptLog log = new(vault, claim);
        HostedWalk walk;
        try
        {
            await GetReadyAsync(source, profile, stop);
            Current = walk = new(profile, source.Origin, claim.Session, settings.Vibrates, log);
            onBegun(walk.Walk);
            await FollowAsync(source, walk, log, stop);
        }
        finally
        {
            Current?.Dispose();
            (Current, Trouble, CountdownS) = (null, null, null);
            player.End();
        }

        await StoreAsync(source, walk, log, claim);
    }

    private static string? TroubleOf(HostedWalk walk, KeptLog log)
    {
        if (walk.SilenceMs > AlarmingSilenceMs)
        {
            return $"No samples, so no cues. The walk ends after {HostedWalk.LongestSilenceS} s without them.";
        }

        if (walk.IsMuted)
        {
            return "No cues: the page is hidden or has lost its sound. Tap it.";
        }

        return log.Trouble is null ? null : $"Do not close Studio: this walk is not being saved. {log.Trouble}";
    }

    private async Task GetReadyAsync(ISampleSource source, ProfileFile profile, CancellationToken stop)
    {
        Task warmUp = HostedWalk.WarmUpAsync(profile, source.Origin, stop);
        if (source is PhoneSensors)
        {
            guard.Raise();
            for (CountdownS = settings.CountdownS; CountdownS > 0; CountdownS--)
            {
                guard.Show($"{CountdownS}", "Strap the phone tightly to the shin. Stand, and walk at the rising tune.");
                shell.Refresh();
                CuePlayer.Play(Tune.Tick);
                await Task.Delay(TimeSpan.FromSeconds(1), stop);
            }

            CountdownS = null;
        }

        await warmUp;
        stop.ThrowIfCancellationRequested();

        // Better now than in the middle of a stride.
        GC.Collect();
    }

    private async Task FollowAsync(ISampleSource source, HostedWalk walk, KeptLog log, CancellationToken stop)
    {
        Task? ending = null;
        using CancellationTokenRegistration atOnce = stop.Register(() => ending = EndAsync());
        try
        {
            shell.Refresh();
            await source.StartAsync(walk.Take);
            CuePlayer.Play(Tune.Start);
            (int block, bool isDoubted) = (0, false);
            for (int tick = 0; !stop.IsCancellationRequested && !IsOver(walk) && source.Failure is null; tick++)
            {
                walk.Tend();
                if (walk.Walk.Block != block)
                {
                    block = walk.Walk.Block;
                    CuePlayer.Play(Tune.Block);
                }

                if (walk.Walk.IsDoubted != isDoubted)
                {
                    isDoubted = true;
                    CuePlayer.Play(Tune.Trouble);
                }

                if (tick % TicksBetweenDraws == 0)
                {
                    Draw(walk, log);
                }

                await Task.Delay(Tick, CancellationToken.None);
            }
        }
        finally
        {
            atOnce.Unregister();
            await (ending ?? EndAsync());
        }

        async Task EndAsync()
        {
            walk.Finish();
            log.Save();
            CuePlayer.Play(Tune.End);
            await shell.TryAsync(source.StopAsync);
        }

        static bool IsOver(HostedWalk walk) => walk.Walk.IsComplete || walk.Failure is not null || walk.IsAbandoned;
    }

    private void Draw(HostedWalk walk, KeptLog log)
    {
        string? trouble = TroubleOf(walk, log);
        if (trouble is not null && Trouble is null)
        {
            CuePlayer.Play(Tune.Trouble);
        }

        Trouble = trouble;
        walk.IsWatched = !guard.IsUp;
        if (!guard.IsUp)
        {
            shell.Refresh();
            return;
        }

        string block = walk.Walk.CurrentBlock is { } current ? $"{current.Name} · " : "";
        string? warning = walk.Walk.SignalWarning ?? (walk.Walk.LastFault is { } fault ? PlainWords.Of(fault) : null);
        string progress = block + Words.Count(walk.Walk.Strides, "stride");
        guard.Show(Words.Clock(walk.NowUs / 1e6), trouble ?? $"{progress}\n{warning}");
    }

    private async Task StoreAsync(ISampleSource source, HostedWalk walk, KeptLog log, Claim claim)
    {
        bool wasAbandoned = walk.IsAbandoned;
        guard.Show(Words.Clock(walk.NowUs / 1e6), "");
        if (!walk.HasSamples)
        {
            await log.DeleteAsync();
            throw source.Failure
                ?? new InputException($"{source.Title} gave no samples, so there is no walk to store.");
        }

        byte[] bytes = await log.ReadAsync();
        try
        {
            StoredSession stored = await library.Filing.StoreAsync(source.Title, bytes, claim);
            guard.Show(Words.Clock(stored.DurationS), $"Saved, with {Words.Count(stored.Strides, "stride")}.");
            shell.Go($"session={stored.Id}");
        }
        catch (JSException error)
        {
            await browser.SaveAsync($"walk{SessionLog.Extension}", bytes);
            throw new InputException($"{Shell.Explain(error)} The walk was downloaded as a file instead.");
        }

        await log.DeleteAsync();
        if ((walk.Failure ?? source.Failure) is Exception failure)
        {
            shell.Warn($"The walk ended early. {Shell.Explain(failure)}");
        }
        else if (wasAbandoned)
        {
            shell.Say($"The walk ended, since no samples came for {HostedWalk.LongestSilenceS} s. It is stored.");
        }
    }
}
