using System.Text.Json.Serialization;
using HapticGait.Analysis.History;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Logging;
using HapticGait.Core.Sensors;

namespace HapticGait.Studio.Storage;

/// <summary>
/// What lists show of a stored log, and what the user has added to it. Its id is a hash of its journal.
/// </summary>
/// <remarks>
/// The two legs' logs of one walk share a <c>Clocks</c> token, and are then shown as one session, the left one.
/// </remarks>
public sealed record StoredSession(
    string Id, int JournalBytes, int LogBytes, string ProfileName, double DurationS, int Strides, bool IsSynthetic,
    string Digest, int DigestFormat, Leg Leg, int[] Clocks,
    string? PersonId = null, DateTime? Date = null, string Note = "", string? PartnerId = null,
    string? DigestVersion = null, string? ReplayOf = null)
{
    /// <summary>The file that it was opened from; null if it came from a wearable.</summary>
    public string? FileName { get; init; }

    /// <summary>The wearable's own count of its sessions.</summary>
    public int Number { get; init; }

    /// <summary>What its cut and whole copies share; null until a record of an earlier release is completed.</summary>
    public string? Origin { get; init; }

    /// <summary>What reports and tables call it. It orders the walks whose time of day is not known.</summary>
    [JsonIgnore]
    public string Name => FileName is null ? $"Walk {Number:000}" : Path.GetFileNameWithoutExtension(FileName);

    /// <summary>Whether the virtual board made it, on a synthetic walker or on the recording <c>ReplayOf</c>.</summary>
    [JsonIgnore]
    public bool IsPractice => IsSynthetic || ReplayOf is not null;

    /// <summary>Whether this version of Studio made the digest. Any other is made anew from the log.</summary>
    [JsonIgnore]
    public bool HasCurrentDigest => DigestFormat == VisitDigest.CurrentFormat && DigestVersion == Release.Text;

    [JsonIgnore]
    public bool IsFiled => PersonId is not null && Date is not null;

    [JsonIgnore]
    public bool HasRawSamples => LogBytes > JournalBytes;

    /// <summary>Null until its raw samples have come, and been judged.</summary>
    [JsonInclude]
    internal SampleFindings? Findings { get; init; }

    /// <summary>The virtual board's samples say nothing of a real sensor.</summary>
    internal bool AwaitsJudging => Findings is null && HasRawSamples && ReplayOf is null;

    /// <summary>What was kept of its person when the digest was made.</summary>
    [JsonInclude]
    internal DigestBasis DigestBasis { get; init; }

    /// <summary>The walk's aid, orthosis and test.</summary>
    [JsonInclude]
    internal VisitDetails? Details { get; init; }
}

/// <summary>The facts of a person that change their walks' figures.</summary>
internal readonly record struct DigestBasis(LengthScale? LengthScale, Side AffectedSide)
{
    public static DigestBasis Of(Person? person) =>
        new(person?.LengthScale, person?.Details?.AffectedSide ?? Side.Unknown);
}
