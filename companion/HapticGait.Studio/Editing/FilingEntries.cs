using HapticGait.Analysis.Sessions;
using HapticGait.Studio.Storage;

namespace HapticGait.Studio.Editing;

/// <summary>All that stands in the form that says whose a walk is, and when it was.</summary>
/// <param name="PersonId">Empty until it is chosen, or <see cref="VisitPlan.NewPerson"/>.</param>
/// <param name="NewName">A new person's pseudonym; null for the next free one.</param>
/// <param name="Day">Null until it is given.</param>
/// <param name="Minute">Of the day; null if the time is not known.</param>
/// <param name="Note">As typed.</param>
/// <param name="Visit">The aid, the walk test and the person's details.</param>
internal sealed record FilingEntries(
    string PersonId, string? NewName, DateTime? Day, int? Minute, string Note, VisitEntries Visit)
{
    /// <summary>What is stored of a walk, and of the person who is chosen for it or else its own.</summary>
    public static FilingEntries Of(StoredSession session, Library library, string? chosenId = null)
    {
        VisitForm form = new();
        form.ShowSupport(session.Details);
        form.ShowTest(session.Details?.Test);
        form.ShowPerson(library.PersonOf(chosenId ?? session.PersonId));
        string personId = session.PersonId ?? (library.People.Any() ? "" : VisitPlan.NewPerson);
        return new(personId, null, session.Date?.Date, MinuteOf(session), session.Note, form.Entries);
    }

    /// <summary>Adds the person if they are new. Nothing is stored if an entry is refused.</summary>
    public async Task SaveAsync(StoredSession session, Library library)
    {
        VisitForm form = new() { Entries = Visit };
        (VisitDetails ofPerson, VisitDetails ofWalk) = (form.OfPerson(), form.OfWalk());

        // The field has no seconds, so a time that was left alone keeps its own.
        TimeSpan time = Minute == MinuteOf(session)
            ? session.Date?.TimeOfDay ?? default
            : TimeSpan.FromMinutes(Minute ?? 0);
        await library.ChangeAsync(catalog =>
        {
            Person person = catalog.PersonOf(PersonId) ?? Roster.New(NewName ?? Pseudonyms.Next(catalog));
            Roster.Put(person with { Details = ofPerson }, catalog);
            catalog.Label(session.Id, new(person.Id, Day + time, Note.Trim(), ofWalk));
        });
    }

    private static int? MinuteOf(StoredSession session) =>
        session.Date is { TimeOfDay: { Ticks: > 0 } time } ? (int)time.TotalMinutes : null;
}
