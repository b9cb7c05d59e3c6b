using HapticGait.Analysis.Device;
using HapticGait.Analysis.Profiles;
using HapticGait.Core.Feedback;
using HapticGait.Studio.Devices;
using HapticGait.Studio.Storage;

namespace HapticGait.Studio.Walking;

/// <summary>
/// Gives each wearable a goal with this person's scale, side and thresholds, never the last wearer's.
/// </summary>
internal sealed class GoalSender(DeviceSet devices)
{
    /// <summary>Gives what the user must know of how the wearables will cue; null if as the goal says.</summary>
    public async Task<string?> SendAsync(Person person, ProfileFile goal)
    {
        string? caveat = null;
        foreach (ConnectedWearable wearable in devices.Wearables)
        {
            bool isSynthetic = devices.Practice is { RecordingName: null };
            ProfileFile personal = PersonalProfile.Of(person, wearable.Recording?.Fit(goal) ?? goal, isSynthetic);
            if (await EarlierFirmware.LoadAsync(one => wearable.Client.LoadAsync(one), personal) != personal)
            {
                caveat = "This wearable's firmware is old. Its cues ignore the faintest buzz, a calibration and "
                    + "stairs, and it gives no warning of a faulty sensor. Update it.";
            }

            await SetThresholdsAsync(wearable.Client, person);
            await wearable.Client.SyncClockAsync();
        }

        return caveat;
    }

    /// <summary>A person has a threshold for motor 1 alone, so any other output's is forgotten.</summary>
    private static async Task SetThresholdsAsync(DeviceClient client, Person person)
    {
        IReadOnlyDictionary<Output, int> held = (await client.ProgressAsync()).PerceptionPct;
        foreach (Output output in Enum.GetValues<Output>())
        {
            int wantedPct = output == Output.Motor1 ? person.PerceptionPct : 0;
            if (held.GetValueOrDefault(output) != wantedPct)
            {
                await client.SetPerceptionAsync(output, wantedPct);
            }
        }
    }
}
