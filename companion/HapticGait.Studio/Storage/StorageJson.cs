using System.Text.Json.Serialization;

namespace HapticGait.Studio.Storage;

/// <summary>A backup's first file. <paramref name="Lock"/> is null unless its other files are encrypted.</summary>
public sealed record BackupHeader(int Version, int Files, string? Lock = null);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Person))]
[JsonSerializable(typeof(StoredSession))]
[JsonSerializable(typeof(List<Claim>))]
[JsonSerializable(typeof(Retired))]
[JsonSerializable(typeof(BackupHeader))]
internal sealed partial class StorageJson : JsonSerializerContext;
