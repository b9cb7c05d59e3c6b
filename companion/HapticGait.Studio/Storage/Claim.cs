using System.Text.Json.Serialization;
using HapticGait.Analysis.Sessions;

namespace HapticGait.Studio.Storage;

/// <summary>Whose walk a wearable's session is, from its start until it is stored.</summary>
public sealed record Claim(string Wearable, int Session, string PersonId)
{
    /// <summary>
    /// Whether the session only finds the faintest buzz. Its result goes to the person, and it is not filed.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsNoWalk { get; init; }

    /// <summary>As <see cref="StoredSession.Details"/>.</summary>
    [JsonInclude]
    internal VisitDetails? Details { get; init; }
}
