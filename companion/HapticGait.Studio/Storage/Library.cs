using System.Security.Cryptography;
using HapticGait.Analysis;
using HapticGait.Analysis.Device;
using HapticGait.Analysis.History;
using HapticGait.Core.Logging;
using HapticGait.Studio.Platform;
using Microsoft.JSInterop;

namespace HapticGait.Studio.Storage;

/// <summary>
/// What this browser holds, and the one way in which that changes: a change is stored whole or not at all, and memory
/// follows only after the vault.
/// </summary>
public sealed class Library(IVault vault)
{
    private const int MostClaims = 50;

    /// <summary>A download that ends must not undo a note that is being saved.</summary>
    private readonly Turns _turns = new();

    /// <summary>What the vault holds. <see cref="Catalog"/> is ahead of it only where the disk was full.</summary>
    private Catalog _stored = new();

    public IEnumerable<Person> People =>
        Catalog.People.Values.OrderBy(person => person.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The latest first. A walk on two legs is here once.</summary>
    public IEnumerable<StoredSession> Sessions => Catalog.Walks.OrderByDescending(session => session.Date)
        .ThenByDescending(session => session.Name, StringComparer.Ordinal);

    public double LogBytes => Catalog.Sessions.Values.Sum(session => (double)session.LogBytes);

    /// <summary>Only to be read. <see cref="ChangeAsync(Action{Catalog})"/> changes it.</summary>
    internal Catalog Catalog { get; private set; } = new();

    internal Roster Roster => field ??= new(this);

    internal Filing Filing => field ??= new(this, vault);

    internal WalkReader Reader => field ??= new(this, vault);

    internal GoalShelf Goals { get; } = new(vault);

    /// <summary>Reads the vault, and brings what an earlier release stored up to date.</summary>
    public async Task LoadAsync()
    {
        Catalog = _stored = await VaultFiles.ReadAsync(vault);
        await Goals.LoadAsync();
        await _turns.TakeAsync(async () =>
        {
            Catalog catalog = Catalog.Copy();
            foreach (StoredSession old in Catalog.Sessions.Values.Where(session => session.Origin is null))
            {
                byte[]? log = await vault.ReadAsync(VaultFiles.LogOf(old.Id));
                catalog.Sessions[old.Id] = log is null ? old : LogFacts.Completed(old, log);
            }

            catalog.Mend();
            Catalog = catalog;
            await RenewDigestsAsync();
        });
    }

    public Person? PersonOf(string? id) => Catalog.PersonOf(id);

    public StoredSession? SessionOf(string id) => Catalog.SessionOf(id);

    /// <summary>The session and its other leg's, the left first.</summary>
    public StoredSession[] LegsOf(StoredSession session) => Catalog.LegsOf(session);

    /// <summary>The session that stands for the whole walk in lists: of two legs, the left.</summary>
    public StoredSession WalkOf(StoredSession session) => LegsOf(session)[0];

    public IEnumerable<StoredSession> SessionsOf(Person person) =>
        Sessions.Where(session => session.PersonId == person.Id);

    /// <summary>This browser's random bytes, from which each wearable's key is made.</summary>
    public async Task<byte[]> SecretAsync()
    {
        if (await vault.ReadAsync(VaultFiles.SecretFile) is not byte[] secret)
        {
            await vault.WriteAsync((VaultFiles.SecretFile, secret = RandomNumberGenerator.GetBytes(32)));
        }

        return secret;
    }

    /// <summary>Notes whose walk a running session is. The claim stays in memory even if the disk is full.</summary>
    public Task ClaimAsync(Claim claim) => _turns.TakeAsync(() =>
    {
        Catalog = Catalog.Copy();
        Catalog.Claims.RemoveRange(0, Math.Max(0, Catalog.Claims.Count - MostClaims));
        Catalog.Claims.Add(claim);
        return StoreAsync(Catalog);
    });

    /// <summary>A wearable that is flashed anew counts from 1 again, and a walk must not get an old claim.</summary>
    public Task DropClaimAsync(string wearable, int session) => ChangeAsync(
        catalog => catalog.Claims.RemoveAll(claim => (claim.Wearable, claim.Session) == (wearable, session)));

    public Claim? ClaimOf(string wearable, int session) =>
        Catalog.Claims.FindLast(claim => (claim.Wearable, claim.Session) == (wearable, session));

    internal Task ChangeAsync(Action<Catalog> change) => ChangeAsync(catalog =>
    {
        change(catalog);
        return Task.CompletedTask;
    });

    /// <summary>Makes a change to a copy of the catalog, and stores it. If either fails, nothing has changed.</summary>
    internal Task ChangeAsync(Func<Catalog, Task> change) => _turns.TakeAsync(async () =>
    {
        Catalog catalog = Catalog.Copy();
        await change(catalog);
        catalog.Mend();
        await StoreAsync(catalog);
        await RenewDigestsAsync();
    });

    private async Task StoreAsync(Catalog catalog)
    {
        if (VaultFiles.Changes(_stored, catalog).ToArray() is { Length: > 0 } files)
        {
            await vault.WriteAsync(files);
        }

        catalog.NewFiles.Clear();
        Catalog = _stored = catalog;
    }

    /// <summary>A digest is only a cache, so a new one serves even if there is no room to store it.</summary>
    private async Task RenewDigestsAsync()
    {
        Catalog catalog = Catalog.Copy();
        foreach (StoredSession walk in Catalog.Walks
            .Where(one => !one.HasCurrentDigest || one.DigestBasis != BasisOf(one)))
        {
            await UnlessItFailsAsync(async () => catalog.Sessions[walk.Id] = walk with
            {
                Digest = VisitDigest.Of((await Reader.ReadAsync(walk, withSamples: false)).Open()).ToJson(),
                DigestFormat = VisitDigest.CurrentFormat,
                DigestVersion = Release.Text,
                DigestBasis = BasisOf(walk),
            });
        }

        Catalog = catalog;
        await UnlessItFailsAsync(() => StoreAsync(catalog));

        DigestBasis BasisOf(StoredSession walk) => DigestBasis.Of(PersonOf(walk.PersonId));
    }

    private static async Task UnlessItFailsAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (error is InputException or JSException)
        {
            // Studio must open even so. The next start tries again, and opening the session shows the cause.
        }
    }
}
