using HapticGait.Analysis;
using HapticGait.Analysis.History;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Gait;
using HapticGait.Studio.Platform;

namespace HapticGait.Studio.Storage;

/// <summary>Reads the library's walks with their labels, as reports, history and exports take them.</summary>
internal sealed class WalkReader(Library library, IVault vault)
{
    /// <param name="sessions">One person's, the latest first. Practice counts only if there is nothing else.</param>
    public static DateTime? ReviewDueOf(IEnumerable<StoredSession> sessions) =>
        sessions.Where(session => session.Strides > 0).MinBy(session => session.IsPractice) is { } last
            && VisitDigest.FromJson(last.Digest) is { } digest
            ? new GaitHistory([digest with { Date = last.Date }]).ReviewDue
            : null;

    /// <summary>The walks that count in a person's history. Practice never mixes with real walks.</summary>
    /// <param name="person">Whose walks.</param>
    /// <param name="beside">The walk that they are compared with, which is left out.</param>
    public IReadOnlyList<VisitDigest> DigestsOf(Person person, StoredSession? beside = null)
    {
        StoredSession[] walks = [.. library.SessionsOf(person)];
        bool synthetic = beside?.IsSynthetic ?? walks.All(walk => walk.IsSynthetic || walk.Strides == 0);
        return
        [
            .. from walk in walks
               where walk.IsSynthetic == synthetic && walk.Id != beside?.Id && walk.Id != beside?.PartnerId
               let digest = VisitDigest.FromJson(walk.Digest)
               where digest is not null && (walk.Strides > 0 || digest.Freezes > 0 || digest.Test is not null)
               select digest with
               {
                   Name = walk.Name,
                   Person = person.Name,
                   Date = walk.Date,
                   Details = DetailsOf(walk),
               },
        ];
    }

    public async Task<byte[]> ReadLogAsync(StoredSession session) =>
        await vault.ReadAsync(VaultFiles.LogOf(session.Id)) ?? throw new InputException(
            "This session's log is missing from the browser's storage. Restore it from a backup.");

    /// <summary>Without the raw samples it lacks only the signal and the replay's verdict.</summary>
    public async Task<StoredWalk> ReadAsync(StoredSession session, bool withSamples)
    {
        byte[] log = await ReadLogAsync(session);
        StoredSession? other = library.Catalog.SessionOf(session.PartnerId);
        return new(
            session.Name + SessionLog.Extension, withSamples ? log : SessionLog.JournalOf(log),
            other is null ? [] : SessionLog.JournalOf(await ReadLogAsync(other)),
            library.PersonOf(session.PersonId)?.Name ?? "", session.Date, session.Note)
        {
            Details = DetailsOf(session),
            LengthScale = ScaleOf(session, log),
            Findings = session.Findings ?? SampleFindings.None,
            OtherFindings = other?.Findings ?? SampleFindings.None,
        };
    }

    /// <summary>This leg and then any other, with the lengths that the wearables measured.</summary>
    public async Task<Visit[]> AsLoggedAsync(StoredSession session)
    {
        Visit visit = ((await ReadAsync(session, withSamples: false)) with { LengthScale = null }).Open();
        return visit.OtherLeg is { } other ? [visit, other] : [visit];
    }

    /// <summary>A walk's legs with their samples, the left first. Two are joined, so exports count one.</summary>
    public async Task<Visit[]> VisitsAsync(StoredSession walk, StudyKey? key)
    {
        List<Visit> legs = [];
        foreach (StoredSession leg in library.LegsOf(walk))
        {
            legs.Add((await ReadAsync(leg, withSamples: true)).Open(key) with { OtherLeg = null });
        }

        return legs is [Visit left, Visit right] && VisitPair.Join(left, right) is var pair
            ? [pair.Left, pair.Right]
            : [.. legs];
    }

    /// <summary>
    /// All of a person's walks are shown at one scale, so that calibrating makes no change in their history. A scale
    /// that was cleared since, or that the last wearer left on the wearable, is taken out again.
    /// </summary>
    private double? ScaleOf(StoredSession session, byte[] log)
    {
        HashSet<float> given = library.Catalog.Retired.Scales;
        if (given.Count == 0)
        {
            return null;
        }

        SessionLog journal = SessionLog.Read(session.Name, SessionLog.JournalOf(log));
        GaitSettings gait = journal.Profile.Profile.Gait;
        if (library.PersonOf(session.PersonId)?.LengthScale is { } own
            && own.Fits(gait, session.IsSynthetic, journal.HostSource?.Device))
        {
            return own.Value;
        }

        return given.Contains(gait.LengthScale) ? 1 : null;
    }

    private VisitDetails DetailsOf(StoredSession session) =>
        (session.Details ?? VisitDetails.None).Or(library.PersonOf(session.PersonId)?.Details ?? VisitDetails.None);
}
