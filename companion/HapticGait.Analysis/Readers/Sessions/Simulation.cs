using HapticGait.Analysis.Recordings;
using HapticGait.Core.Feedback;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>Runs samples through the wearable's core, and keeps what it decides.</summary>
public static class Simulation
{
    public static Session Run(
        Recording recording, Profile profile, Script? script = null, Action<double>? progress = null) =>
        Label(Run(recording.Samples(progress), For(recording, profile), script), recording);

    public static Session Run(IEnumerable<Sample> samples, Profile profile, Script? script = null) =>
        SimulatedLeg.Run(samples, profile, script ?? new());

    /// <summary>The profile, with what is known beforehand to be wrong with the recording.</summary>
    internal static Profile For(Recording recording, Profile profile) =>
        profile.With(gait => gait.Flaws = recording.Flaws);

    /// <summary>Says where its samples came from, which is known only once they are read.</summary>
    internal static Session Label(Session session, Recording recording)
    {
        session.Name = recording.Stem;
        session.IsSynthetic = recording.IsSynthetic;
        recording.Tell(session);
        session.Source = string.Join("; ", SignalWarnings.Limits(session).Prepend(recording.Describe()));
        return session;
    }
}
