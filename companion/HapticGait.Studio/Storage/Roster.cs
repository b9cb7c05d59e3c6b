using HapticGait.Analysis;

namespace HapticGait.Studio.Storage;

/// <summary>Adds, changes, merges and deletes the library's people.</summary>
internal sealed class Roster(Library library)
{
    public string FreeName => Pseudonyms.Next(library.Catalog);

    /// <summary>People who share a pseudonym, as a restore by release 0.1.0 could leave them.</summary>
    public IEnumerable<Person> Namesakes => library.People.GroupBy(person => Pseudonyms.KeyOf(person.Name))
        .Where(alike => alike.Count() > 1).SelectMany(alike => alike);

    public static Person New(string name) => new(Guid.NewGuid().ToString("N")[..16], name);

    /// <summary>Adds or changes a person as part of a larger change, and gives them as they are then called.</summary>
    public static Person Put(Person person, Catalog catalog)
    {
        string? formerName = catalog.PersonOf(person.Id)?.Name;
        if (formerName != person.Name)
        {
            person = Named(person, catalog);
            Pseudonyms.Retire(formerName ?? "", catalog);
        }

        catalog.Retired.Scales.UnionWith(person.LengthScale is { } scale ? [(float)scale.Value] : []);
        return catalog.People[person.Id] = person;
    }

    public Task<Person> AddAsync(string name) => SaveAsync(New(name));

    public async Task<Person> SaveAsync(Person person)
    {
        await library.ChangeAsync(catalog => person = Put(person, catalog));
        return person;
    }

    /// <summary>Makes two people one. Where both have a detail, that of <paramref name="kept"/> stands.</summary>
    public Task MergeAsync(Person person, Person kept) => library.ChangeAsync(catalog =>
    {
        catalog.People[kept.Id] = catalog.People[kept.Id].Or(person);
        foreach (StoredSession session in catalog.Sessions.Values.Where(one => one.PersonId == person.Id).ToArray())
        {
            catalog.Sessions[session.Id] = session with { PersonId = kept.Id };
        }

        foreach ((int index, Claim claim) in catalog.Claims.Index().ToArray())
        {
            catalog.Claims[index] = claim.PersonId == person.Id ? claim with { PersonId = kept.Id } : claim;
        }

        Remove(person, kept.Id, catalog);
    });

    /// <summary>Deletes the person with their walks and claims.</summary>
    public Task DeleteAsync(Person person) => library.ChangeAsync(catalog =>
    {
        Array.ForEach([.. catalog.Sessions.Values.Where(one => one.PersonId == person.Id)], catalog.Delete);
        Remove(person, heirId: null, catalog);
    });

    private static void Remove(Person person, string? heirId, Catalog catalog)
    {
        Dictionary<string, string?> gone = catalog.Retired.People;
        foreach (string key in gone.Keys.Where(key => gone[key] == person.Id).Append(Retired.KeyOf(person)).ToArray())
        {
            gone[key] = heirId;
        }

        Pseudonyms.Retire(person.Name, catalog);
        catalog.People.Remove(person.Id);
    }

    private static Person Named(Person person, Catalog catalog) => Pseudonyms.WhyNot(person, catalog) is string reason
        ? throw new InputException(reason)
        : person with { Name = Pseudonyms.Tidy(person.Name) };
}
