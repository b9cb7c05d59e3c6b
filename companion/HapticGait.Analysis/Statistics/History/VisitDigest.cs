using System.Text.Json;
using System.Text.Json.Serialization;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.History;

/// <summary>
/// All that history and the therapist's note need of one session, in a few KB. It can always be made anew from the
/// file. It holds nothing about a blinded study's cues unless the key was given, and then it must not be stored.
/// </summary>
public sealed record VisitDigest
{
    /// <summary>Raised when a digest's fields change. A cache must also be made anew by each release.</summary>
    public const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    public required string Name { get; init; }

    public string Person { get; init => field = Pseudonym.Composed(value ?? ""); } = "";

    /// <summary>In local time.</summary>
    public DateTime? Date { get; init; }

    public bool IsSynthetic { get; init; }

    public string ProfileName { get; init; } = "";

    public Leg Leg { get; init; }

    public Placement Placement { get; init; }

    public string Note { get; init; } = "";

    public double WalkingS { get; init; }

    public int Steps { get; init; }

    public double? DistanceM { get; init; }

    public int Bouts { get; init; }

    /// <summary>Null if the profile did not look for freezes.</summary>
    public int? Freezes { get; init; }

    /// <summary>Of both legs; null in a blinded study without its key.</summary>
    public int? Cues { get; init; }

    /// <summary>Whether the cues were only worked out afterwards, from a recording or on the virtual board.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>The share of the judged time that met its target, over all rules; null if none has a target.</summary>
    public double? InTargetPct { get; init; }

    /// <summary>The cadence in up to 30 equal parts of the steady strides, which shows tiring.</summary>
    public IReadOnlyList<double> CadenceCourse { get; init; } = [];

    /// <summary>What matters to the figures or the cues, in plain words.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public int SteadyStrides { get; init; }

    /// <summary>Over all steady strides, cued or not, by the measure's name in files. Others are absent.</summary>
    public required IReadOnlyDictionary<string, Spread> Measures { get; init; }

    /// <summary>As <see cref="Visit.Firmware"/>; null in a digest that release 0.1.0 stored.</summary>
    [JsonInclude]
    internal string? Firmware { get; init; }

    /// <summary>The labels of a visit, like its person and date, are given anew to a stored digest.</summary>
    [JsonIgnore]
    internal VisitDetails Details { get => field ?? VisitDetails.None; init; }

    /// <summary>As <see cref="Session.IsVirtual"/>.</summary>
    [JsonInclude]
    internal bool IsVirtual { get; init; }

    /// <summary>As <see cref="Session.ReplayOf"/>.</summary>
    [JsonInclude]
    internal string? ReplayOf { get; init; }

    /// <summary>As <see cref="SampleSource.Device"/>; null for the wearable, and for a recording.</summary>
    [JsonInclude]
    internal string? Device { get; init; }

    /// <summary>How often that device sampled.</summary>
    [JsonInclude]
    internal int? DeviceRateHz { get; init; }

    [JsonInclude]
    internal double DurationS { get; init; }

    [JsonInclude]
    internal int Strides { get; init; }

    /// <summary>Whether either leg is <see cref="Stretch.IsFaulty"/>, or is broken up by long gaps.</summary>
    [JsonInclude]
    internal bool IsFaulty { get; init; }

    /// <summary>All the strides' lengths, counting an unknown one as the mean; null if most are unknown.</summary>
    [JsonInclude]
    internal double? WalkedM { get; init; }

    /// <summary>The strides before any cue was felt; null if <see cref="Measures"/> says all.</summary>
    [JsonInclude]
    internal MeasureSet? Uncued { get; init; }

    /// <summary>The strides with feedback; null if nobody got any.</summary>
    [JsonInclude]
    internal MeasureSet? Cued { get; init; }

    [JsonInclude]
    internal GoalResult? Goal { get; init; }

    /// <summary>Whether the profile has any rule.</summary>
    [JsonInclude]
    internal bool HasRules { get; init; }

    /// <summary>The left leg's part of <see cref="Cues"/>; null with one leg.</summary>
    [JsonInclude]
    internal int? LeftCues { get; init; }

    /// <summary>Counts of withheld cues by <see cref="PlainWords"/>' reason; null if there are none to show.</summary>
    [JsonInclude]
    internal Dictionary<string, int>? Withheld { get; init; }

    /// <summary>Each block's name and condition, if the study's key has told them.</summary>
    [JsonIgnore]
    internal string[]? Unblinded { get; init; }

    /// <summary>Null if freezes were not looked for.</summary>
    [JsonInclude]
    internal Spell[]? Frozen { get; init; }

    /// <summary>Null with one leg.</summary>
    [JsonInclude]
    internal LegDifference[]? Legs { get; init; }

    [JsonInclude]
    internal WalkTestResult? Test { get; init; }

    /// <summary>As <see cref="Session.LengthScale"/>; null if that is 1.</summary>
    [JsonInclude]
    internal double? LengthScale { get; init; }

    /// <summary>What <see cref="LengthCalibration"/> multiplied the lengths by; null if it has not.</summary>
    [JsonInclude]
    internal double? LengthFactor { get; init; }

    /// <summary>The test that asked for more than the usual pace, if any. Only equal efforts are compared.</summary>
    internal WalkTestKind? Effort => Test?.Kind is WalkTestKind.TenMetre ? null : Test?.Kind;

    public static VisitDigest Of(Visit visit) => DigestMaker.Make(visit);

    /// <summary>Null if the text is damaged or of another format; then make the digest anew.</summary>
    public static VisitDigest? FromJson(string json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, DigestJson.Default.VisitDigest) is { Format: CurrentFormat } digest
                ? digest
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, DigestJson.Default.VisitDigest);

    internal MeasureSet StridesOf(bool withCues) => withCues ? Cued ?? MeasureSet.Empty : Uncued ?? new(Measures);

    internal bool HasSameSupportAs(VisitDigest other) => Details.HasSameSupportAs(other.Details);
}

/// <summary>A measure over a session's steady strides.</summary>
public readonly record struct Spread(int N, double Mean, double Sd);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, RespectNullableAnnotations = true)]
[JsonSerializable(typeof(VisitDigest))]
internal sealed partial class DigestJson : JsonSerializerContext;
