using HapticGait.Studio.Platform;

namespace HapticGait.Studio.Storage;

/// <summary>Stores, labels and deletes the library's walks.</summary>
internal sealed class Filing(Library library, IVault vault)
{
    /// <summary>Stores a log from a wearable. One that is here already keeps its labels, and only grows.</summary>
    /// <param name="name">What an error calls the log.</param>
    /// <param name="log">All of it, or its journal.</param>
    /// <param name="claim">Whose it is, if that is known.</param>
    public Task<StoredSession> StoreAsync(string name, byte[] log, Claim? claim = null) =>
        StoreAsync(name, log, claim, fileName: null);

    /// <summary>The same for a file, whose name the session then has.</summary>
    public Task<StoredSession> StoreFileAsync(string fileName, byte[] log) =>
        StoreAsync(fileName, log, claim: null, fileName);

    /// <summary>Says whose a walk is and when it was, on both legs.</summary>
    public Task LabelAsync(StoredSession walk, WalkLabels labels) =>
        library.ChangeAsync(catalog => catalog.Label(walk.Id, labels));

    public Task DeleteAsync(StoredSession walk) => library.ChangeAsync(catalog => catalog.Delete(walk));

    /// <summary>Judges the samples of walks that an earlier release stored. Any other is judged as it comes.</summary>
    public async Task JudgeAsync(params StoredSession[] walks)
    {
        // One at a time, so that a walk that ends meanwhile does not wait for them all.
        foreach (StoredSession leg in walks.SelectMany(library.LegsOf).Where(one => one.AwaitsJudging).ToArray())
        {
            await library.ChangeAsync(catalog => JudgeAsync(leg.Id, catalog));
        }
    }

    private static string Add(string name, byte[] log, Claim? claim, Catalog catalog)
    {
        StoredSession session = LogFacts.Describe(name, log, claim?.Details) with { PersonId = claim?.PersonId };
        if (Pairing.OtherLegOf(session, catalog) is { } other)
        {
            session = WalkLabels.Of(other).Or(WalkLabels.Of(session)).PutOn(session);
        }

        catalog.Add(session, log);
        return session.Id;
    }

    private async Task JudgeAsync(string id, Catalog catalog)
    {
        string file = VaultFiles.LogOf(id);
        if (catalog.SessionOf(id) is not { AwaitsJudging: true } leg
            || (catalog.NewFiles.GetValueOrDefault(file) ?? await vault.ReadAsync(file)) is not byte[] log)
        {
            return;
        }

        leg = catalog.Sessions[id] = leg with { Findings = SampleFindings.Of(leg.Name, log) };
        foreach (StoredSession one in leg.Findings == SampleFindings.None ? [] : catalog.LegsOf(leg))
        {
            catalog.Sessions[one.Id] = one with { DigestFormat = 0 };
        }
    }

    private async Task<StoredSession> StoreAsync(string name, byte[] log, Claim? claim, string? fileName)
    {
        string id = "";
        await library.ChangeAsync(async catalog =>
        {
            StoredCopy? copy = await StoredCopy.FindAsync(log, catalog, vault);
            id = copy?.PutInto(catalog) ?? Add(name, log, claim, catalog);
            StoredSession session = catalog.Sessions[id];
            if (fileName is not null && (session.FileName is null || copy?.Fuller is not null))
            {
                catalog.Sessions[id] = session with { FileName = fileName };
            }

            await JudgeAsync(id, catalog);
        });
        return library.Catalog.Sessions[id];
    }
}
