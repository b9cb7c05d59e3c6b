using HapticGait.Analysis.Logs;
using HapticGait.Studio.Platform;

namespace HapticGait.Studio.Storage;

/// <summary>The stored session that a log from elsewhere is a copy of. Either may be cut off or damaged.</summary>
/// <param name="Id">The stored session's.</param>
/// <param name="Fuller">What the two make together; null if the stored one has it all.</param>
internal sealed record StoredCopy(string Id, (StoredSession Session, byte[] Log)? Fuller)
{
    public static async Task<StoredCopy?> FindAsync(byte[] log, Catalog catalog, IVault vault)
    {
        (string id, string origin) = (LogFacts.IdOf(log), LogCopies.OriginOf(log));
        StoredSession[] alike = catalog.SessionOf(id) is { } same
            ? [same]
            : [.. catalog.Sessions.Values.Where(session => session.Origin == origin)];
        foreach (StoredSession session in alike)
        {
            byte[] stored = await vault.ReadAsync(VaultFiles.LogOf(session.Id)) ?? [];
            if (session.Id == id || LogCopies.AreOfOneSession(SessionLog.JournalOf(stored), SessionLog.JournalOf(log)))
            {
                byte[] joined = LogCopies.Join(stored, log);
                return new(session.Id, joined.AsSpan().SequenceEqual(stored) ? null : (Grown(session, joined), joined));
            }
        }

        return null;
    }

    /// <summary>Puts the fuller log in the stored one's place, under the same labels. Gives its id.</summary>
    public string PutInto(Catalog catalog)
    {
        if (Fuller is not var (session, log))
        {
            return Id;
        }

        catalog.Sessions.Remove(Id, out StoredSession? stored);
        session = WalkLabels.Of(stored!).PutOn(session) with { PartnerId = stored!.PartnerId };
        catalog.Add(session, log);
        if (session.Id != Id && catalog.SessionOf(session.PartnerId) is { } partner)
        {
            catalog.Sessions[partner.Id] = partner with { PartnerId = session.Id, DigestFormat = 0 };
            catalog.Sessions[session.Id] = session with { DigestFormat = 0 };
        }

        return session.Id;
    }

    private static StoredSession Grown(StoredSession session, byte[] log) => LogFacts.IdOf(log) == session.Id
        ? session with { Findings = null }
        : LogFacts.Describe(session.Name, log, session.Details) with { FileName = session.FileName };
}
