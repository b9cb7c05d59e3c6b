using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Sensors;
using HapticGait.Studio.Storage;

namespace HapticGait.Studio.Editing;

/// <summary>Who is about to walk, and with what.</summary>
public sealed class VisitPlan(Library library)
{
    /// <summary>What <see cref="PersonId"/> is for someone who is not in the library yet.</summary>
    public const string NewPerson = "new";

    private string _personId = "";
    private ProfileDraft? _setAside;
    private bool _wantsCourse;
    private (string?, Side, LengthScale?) _fittedFor;

    /// <summary>
    /// Empty until it is chosen: a walk filed under the wrong person is worse than one more tap. What was set up for
    /// one person never passes to the next.
    /// </summary>
    public string PersonId
    {
        get
        {
            string unchosen = library.People.Any() ? "" : NewPerson;
            return library.PersonOf(_personId) is not null || _personId == NewPerson ? _personId : unchosen;
        }

        set
        {
            if (_personId is not ("" or NewPerson) && _personId != value)
            {
                (_setAside, Draft, _wantsCourse) = (Unsaved, null, false);
                Form.ShowTest(null);
            }

            // What was typed before anyone was chosen is the new person's.
            bool keepsForm = _personId is "" or NewPerson && value == NewPerson;
            _personId = value;
            if (!keepsForm)
            {
                Reload();
            }

            LastUsed = GoalShelf.ProfileOrNull(Person?.LastProfile);
            Draft ??= LastUsed is null ? null : new(LastUsed);
        }
    }

    public string NewName { get => field ?? library.Roster.FreeName; set; } = null!;

    public Person? Person => library.PersonOf(PersonId);

    /// <summary>What this person last walked with.</summary>
    public ProfileFile? LastUsed { get => Person is null ? null : field; private set; }

    public ProfileDraft? Draft { get; private set; }

    /// <summary>
    /// The latest draft with changes that are neither saved nor walked, even if it is not chosen now.
    /// </summary>
    public ProfileDraft? Unsaved
    {
        get => new[] { Draft, _setAside }.FirstOrDefault(draft => draft is { IsEdited: true });
        set => _setAside = value;
    }

    /// <summary>The aid and orthosis begin as at the last visit.</summary>
    public VisitForm Form { get; } = new();

    /// <summary>Why the new person cannot have the pseudonym that was typed; null if they can.</summary>
    internal string? NameRefusal => PersonId == NewPerson ? Pseudonyms.WhyNot(Wearer, library.Catalog) : null;

    /// <summary>The leg of this person's last real walk on one leg, if that is known.</summary>
    internal Leg LastLeg => Person is null
        ? Leg.Unknown
        : library.SessionsOf(Person).FirstOrDefault(walk => walk.PartnerId is null && !walk.IsPractice)?.Leg
            ?? Leg.Unknown;

    /// <summary>Someone else who has walked the chosen blinded profile, which is meant for one participant.</summary>
    internal Person? OtherParticipant => Draft is { IsBlinded: true } draft
        ? library.Sessions.Where(walk => walk.ProfileName == draft.Origin.Profile.Name)
            .Select(walk => library.PersonOf(walk.PersonId)).OfType<Person>().FirstOrDefault(one => one.Id != PersonId)
        : null;

    /// <summary>Whoever is walking, stored or not, with the affected side that the form now shows.</summary>
    internal Person Wearer => (Person ?? new("", NewName)) with { Details = new(AffectedSide: Form.AffectedSide) };

    /// <summary>The draft's last valid form, as this person's wearable would get it.</summary>
    internal ProfileFile? Goal
    {
        get
        {
            (string?, Side, LengthScale?) wanted = (Draft?.Valid.Hash, Form.AffectedSide, Person?.LengthScale);
            if (_fittedFor != wanted)
            {
                (_fittedFor, field) = (wanted, Draft is null ? null : PersonalProfile.Of(Wearer, Draft.Valid, false));
            }

            return field;
        }
    }

    /// <summary>Shows in the form what is stored of the person and their last walk.</summary>
    public void Reload()
    {
        Form.ShowPerson(Person);
        Form.ShowSupport(Person is null ? null : library.SessionsOf(Person).FirstOrDefault()?.Details);
    }

    /// <summary>Lets go of what was set up for someone who has since been deleted, or merged into another.</summary>
    public void ForgetIfGone()
    {
        if (_personId is not ("" or NewPerson) && library.PersonOf(_personId) is null)
        {
            PersonId = "";
        }
    }

    /// <summary>Sets up for a person with their last goal, whatever was chosen before.</summary>
    public void BeginFor(string personId)
    {
        (_setAside, Draft) = (Unsaved, null);
        PersonId = personId;
    }

    /// <summary>Takes another goal. A measurement before and after stays ticked.</summary>
    public void Choose(ProfileDraft draft)
    {
        _wantsCourse |= Draft is { HasUsualCourse: true };
        (_setAside, Draft) = (Unsaved, draft);
        if (_wantsCourse && draft is { HasBlocks: false, IsBlinded: false })
        {
            draft.SetCourse(true);
        }
    }

    /// <summary>Takes up again, just as it was, the draft that was chosen before a reload.</summary>
    public void Resume(ProfileDraft draft) => (_setAside, Draft) = (Unsaved, draft);

    public void SetCourse(bool on)
    {
        _wantsCourse = on;
        Draft?.SetCourse(on);
    }

    /// <summary>The draft has been saved, walked, undone or deleted, and this goal is what is left of it.</summary>
    public void Settle(ProfileFile? goal) =>
        (_setAside, Draft) = (_setAside == Draft ? null : _setAside, goal is null ? null : new(goal));

    /// <summary>The standard tests are walked without cues, though a goal can still be picked afterwards.</summary>
    public void ChooseTest()
    {
        if (Form.Test is not null)
        {
            (_setAside, Draft) = (Unsaved, new(ProfileFile.Shipped("record-only")));
        }
    }

    /// <summary>Adds the person if they are new, and notes the profile as their last if one is given.</summary>
    public async Task<Person> SettlePersonAsync(ProfileFile? used = null)
    {
        (VisitDetails details, VisitDetails walk) = (Form.OfPerson(), Form.OfWalk());
        Person known = Person ?? await library.Roster.AddAsync(NewName);
        Person person = known with { LastProfile = used?.Json ?? known.LastProfile, Details = details };
        person = person == known ? known : await library.Roster.SaveAsync(person);
        if (used is not null && Draft is { IsEdited: true })
        {
            Settle(used);
        }

        _personId = person.Id;
        (PersonId, NewName) = (person.Id, null!);
        Form.ShowSupport(walk);
        return person;
    }
}
