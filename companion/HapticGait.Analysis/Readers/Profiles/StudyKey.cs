using System.Text.Json;
using System.Text.Json.Serialization;
using HapticGait.Analysis.Profiles;

namespace HapticGait.Analysis.Studies;

/// <summary>
/// What unblinds a study: each participant's code and conditions, and the seed that makes it all again.
/// </summary>
public sealed record StudyKey(
    int Version, string Study, string TemplateHash, int Seed, StudyDesign Design, IReadOnlyList<KeyEntry> Participants)
{
    public const int CurrentVersion = 1;

    /// <summary>Far above a key of the most participants with the most blocks.</summary>
    private const int MostBytes = 32 * 1024 * 1024;

    private static readonly KeyJson Json = new(new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter<StudyDesign>(JsonNamingPolicy.SnakeCaseLower) },
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        WriteIndented = true,
        NewLine = "\n",
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    });

    /// <summary>The measure that the plan named as its primary one, if it did.</summary>
    [JsonInclude]
    internal string? Primary { get; init; }

    public static StudyKey Load(string path)
    {
        using StreamReader reader = new(InputFile.Open(path));
        return reader.BaseStream is { CanSeek: true, Length: > MostBytes }
            ? throw new InputException($"{path}: this is too large to be a study's key.")
            : Parse(reader.ReadToEnd(), path);
    }

    public static StudyKey Parse(string json, string source)
    {
        try
        {
            StudyKey key = JsonSerializer.Deserialize(json, Json.StudyKey) ?? throw new JsonException();
            if (key.Version > CurrentVersion)
            {
                throw new InputException($"{source}: a later release wrote this key. Update HapticGait.");
            }

            bool hasHoles = key.Participants.Any(entry => entry is null || entry.Conditions.Contains(null));
            return hasHoles ? throw new JsonException() : key;
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{source}, line {(error.LineNumber ?? 0) + 1}: this is not a key as `hapticgait study` writes it.",
                error);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json.StudyKey) + "\n";

    /// <summary>The condition of each of a participant's blocks; null for a profile that blinds none.</summary>
    /// <exception cref="InputException">The profile is not one of this study's.</exception>
    public IReadOnlyList<string>? ConditionsOf(ProfileFile file)
    {
        if (!file.Profile.IsBlinded)
        {
            return null;
        }

        KeyEntry participant = EntryOf(file) ?? throw new InputException(
            $"The key of \"{Study}\" does not hold the profile \"{file.Profile.Name}\". "
            + "It is another study's key, or the profile was changed after the study was made.");
        IEnumerable<KeyEntry> days = Participants.Where(entry => entry.Code == participant.Code);
        return new Allocation(
            participant.Conditions, days.SelectMany(day => day.Conditions).Where(Allocation.IsArm));
    }

    internal KeyEntry? EntryOf(ProfileFile file) => Participants.FirstOrDefault(
        entry => entry.Hash == file.Hash && entry.Conditions.Count == file.Profile.Blocks.Length);
}

/// <summary>
/// One participant: the place in the order of enrolment, from 1, and the profile's hash. A study across days has an
/// entry for each participant and day.
/// </summary>
public sealed record KeyEntry(int Number, string Code, string Hash, IReadOnlyList<string> Conditions)
{
    /// <summary>From 1; null if the whole study is one session.</summary>
    [JsonInclude]
    internal int? Day { get; init; }
}

public enum StudyDesign
{
    /// <summary>Everyone gets every block, in an order of a balanced Latin square.</summary>
    Crossover,

    /// <summary>Each gets one of the conditions, in all blinded blocks.</summary>
    Parallel,
}

/// <summary>Studio trims this library, which would take away what reflection looks for.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StudyKey))]
internal sealed partial class KeyJson : JsonSerializerContext;
