using System.Text.Json.Serialization;
using HapticGait.Analysis.Sessions;

namespace HapticGait.Studio.Storage;

/// <param name="Id">Random.</param>
/// <param name="Name">A pseudonym.</param>
/// <param name="PerceptionPct">The faintest buzz of motor 1 that they feel; 0 if it is not known.</param>
/// <param name="LastProfile">The JSON of the profile that they last walked with.</param>
public sealed record Person(string Id, string Name, int PerceptionPct = 0, string? LastProfile = null)
{
    /// <summary>Their affected side, year of birth and sex.</summary>
    [JsonInclude]
    internal VisitDetails? Details { get; init; }

    /// <summary>Null unless their lengths have been calibrated.</summary>
    [JsonInclude]
    internal LengthScale? LengthScale { get; init; }

    /// <summary>This person, with what is not known of them taken from another record.</summary>
    internal Person Or(Person other) => this with
    {
        PerceptionPct = PerceptionPct > 0 ? PerceptionPct : other.PerceptionPct,
        LastProfile = LastProfile ?? other.LastProfile,
        Details = Details?.Or(other.Details ?? VisitDetails.None) ?? other.Details,
        LengthScale = LengthScale ?? other.LengthScale,
    };
}
