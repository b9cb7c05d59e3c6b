using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using HapticGait.Analysis.Logs;
using HapticGait.Studio.Platform;

namespace HapticGait.Studio.Storage;

/// <summary>How a catalog lies in a vault's files.</summary>
internal static class VaultFiles
{
    public const string PeopleFolder = "people/", SessionsFolder = "sessions/", LogsFolder = "logs/",
        ProfilesFolder = "profiles/", SecretFile = "secret", ClaimsFile = "claims.json", RetiredFile = "retired.json";

    private static StorageJson Json => StorageJson.Default;

    public static string LogOf(string sessionId) => $"{LogsFolder}{sessionId}{SessionLog.Extension}";

    public static async Task<Catalog> ReadAsync(IVault vault) => new()
    {
        People = (await vault.ReadFolderAsync(PeopleFolder))
            .Select(json => JsonSerializer.Deserialize(json, Json.Person)!).ToDictionary(person => person.Id),
        Sessions = (await vault.ReadFolderAsync(SessionsFolder))
            .Select(json => JsonSerializer.Deserialize(json, Json.StoredSession)!).ToDictionary(stored => stored.Id),
        Claims = await vault.ReadAsync(ClaimsFile) is byte[] claims
            ? JsonSerializer.Deserialize(claims, Json.ListClaim)!
            : [],
        Retired = await vault.ReadAsync(RetiredFile) is byte[] retired
            ? JsonSerializer.Deserialize(retired, Json.Retired)!
            : Retired.None(),
    };

    /// <summary>The files to write, or with null to delete, so that a vault of one catalog holds the other.</summary>
    public static IEnumerable<(string Name, byte[]? Content)> Changes(Catalog from, Catalog to) =>
    [
        .. Changes(PeopleFolder, from.People, to.People, Json.Person),
        .. Changes(SessionsFolder, from.Sessions, to.Sessions, Json.StoredSession),
        .. from.Sessions.Keys.Except(to.Sessions.Keys).Select(id => (LogOf(id), (byte[]?)null)),
        .. Changes(ClaimsFile, from.Claims, to.Claims, Json.ListClaim),
        .. Changes(RetiredFile, from.Retired, to.Retired, Json.Retired),
        .. to.NewFiles.Select(file => (file.Key, (byte[]?)file.Value)),
    ];

    /// <summary>Whether a backup's file may be let in. Whatever is let in must load at every later start.</summary>
    public static bool IsSound(string file, IReadOnlyDictionary<string, byte[]> files)
    {
        try
        {
            return (file.Contains('/') ? file[..(file.IndexOf('/') + 1)] : file) switch
            {
                PeopleFolder => Storable(files[file], Json.Person) is { } person
                    && NameOf(PeopleFolder, person.Id) == file,
                SessionsFolder => Storable(files[file], Json.StoredSession) is { } session
                    && session.Id.Length == 16
                    && NameOf(SessionsFolder, session.Id) == file
                    && files.GetValueOrDefault(LogOf(session.Id))?.Length == session.LogBytes
                    && session.JournalBytes >= 0 && session.JournalBytes <= session.LogBytes,
                ClaimsFile => Storable(files[file], Json.ListClaim) is { } claims
                    && !claims.Contains(null!),
                RetiredFile => Storable(files[file], Json.Retired) is not null,
                LogsFolder or ProfilesFolder or SecretFile => true,
                _ => false,
            };
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>Writes the record once, since a number such as 1e999 can be read and yet never stored.</summary>
    private static T? Storable<T>(byte[] json, JsonTypeInfo<T> type)
    {
        T? record = JsonSerializer.Deserialize(json, type);
        JsonSerializer.SerializeToUtf8Bytes(record!, type);
        return record;
    }

    private static string NameOf(string folder, string id) => $"{folder}{id}.json";

    private static IEnumerable<(string, byte[]?)> Changes<T>(
        string folder, Dictionary<string, T> from, Dictionary<string, T> to, JsonTypeInfo<T> type)
        where T : class =>
        from.Keys.Union(to.Keys).Where(id => !Equals(from.GetValueOrDefault(id), to.GetValueOrDefault(id)))
            .Select(id => (
                NameOf(folder, id),
                to.TryGetValue(id, out T? now) ? JsonSerializer.SerializeToUtf8Bytes(now, type) : null));

    private static IEnumerable<(string, byte[]?)> Changes<T>(string file, T from, T to, JsonTypeInfo<T> type)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(to, type);
        return json.AsSpan().SequenceEqual(JsonSerializer.SerializeToUtf8Bytes(from, type)) ? [] : [(file, json)];
    }
}
