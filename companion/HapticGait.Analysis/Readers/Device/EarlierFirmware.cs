using System.Text.Json.Nodes;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Protocol;

namespace HapticGait.Analysis.Device;

/// <summary>Loads a goal on a wearable whose firmware may be release 0.1.0, which refuses a newer key.</summary>
internal static class EarlierFirmware
{
    /// <summary>Without these keys, a goal runs as it did in that release.</summary>
    private static readonly string[] LaterKeys = ["perception", "length_scale", "affected_side", "cue_on_stairs"];

    /// <summary>Gives the goal that the wearable then holds.</summary>
    /// <param name="load">Sends a goal to the wearable.</param>
    /// <param name="goal">A blinded study's is never changed, since it would no longer fit its key.</param>
    /// <param name="mayChange">False for a goal that must be held as it is or not at all.</param>
    public static async Task<ProfileFile> LoadAsync(
        Func<ProfileFile, Task> load, ProfileFile goal, bool mayChange = true)
    {
        if (await IsUnderstoodAsync(load, goal))
        {
            return goal;
        }

        JsonObject json = JsonNode.Parse(goal.Json)!.AsObject();
        Array.ForEach(LaterKeys, key => json.Remove(key));
        return mayChange && !goal.Profile.IsBlinded && ProfileFile.Parse(ProfileText.Of(json)) is var plain
            && await IsUnderstoodAsync(load, plain)
            ? plain
            : throw new InputException(
                $"This wearable's firmware is too old for “{goal.Profile.Name}”. Update it, or pick another goal.");
    }

    /// <summary>Any other refusal, as in a running session, has the same outcome and other words.</summary>
    private static async Task<bool> IsUnderstoodAsync(Func<ProfileFile, Task> load, ProfileFile goal)
    {
        try
        {
            await load(goal);
            return true;
        }
        catch (RefusalException refusal) when (refusal.Outcome == Outcome.Refused
            && (refusal.Message.Contains(" is not a known key") || refusal.Message.Contains(", but ")))
        {
            return false;
        }
    }
}
