using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;

namespace HapticGait.Studio.Storage;

/// <summary>
/// All that one leg's reports are made from. <paramref name="OtherJournal"/> is empty with one wearable.
/// </summary>
public sealed record StoredWalk(
    string Name, byte[] Log, byte[] OtherJournal, string Person, DateTime? Date, string Note)
{
    internal VisitDetails Details { get; init; } = VisitDetails.None;

    /// <summary>What its lengths are shown at, if not at the scale that they were logged with.</summary>
    internal double? LengthScale { get; init; }

    internal SampleFindings Findings { get; init; } = SampleFindings.None;

    internal SampleFindings OtherFindings { get; init; } = SampleFindings.None;

    /// <summary>Raw samples in the log are replayed, which takes far longer than the rest.</summary>
    public Visit Open(StudyKey? key = null)
    {
        SessionLog log = SessionLog.Read(Name, Log);
        SessionLog? other = OtherJournal.Length == 0 ? null : SessionLog.Read("The other leg", OtherJournal);
        Visit visit = other is null ? Visit.Of(log, log.ToSession(key)) : VisitPair.OfLeg(log, other, key);
        Findings.Tell(visit, visit.OtherLeg);
        if (visit.OtherLeg is { } otherLeg)
        {
            OtherFindings.Tell(otherLeg, visit);
        }

        visit = PersonalVisit.Of(visit, Details with { LengthScale = LengthScale });
        return visit with { Person = Person, Date = Date, Note = Note, Details = Details };
    }
}
