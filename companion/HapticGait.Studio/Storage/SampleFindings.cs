using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;

namespace HapticGait.Studio.Storage;

/// <summary>
/// What is wrong with a log's signal, as only its raw samples show. Notes and history are made from the journal alone,
/// for speed, so this is found once and kept with the session.
/// </summary>
/// <param name="Flaws">They spoil every stride.</param>
/// <param name="Notes">Whole sentences, one to a line.</param>
internal sealed record SampleFindings(SignalFlaws Flaws, string Notes)
{
    public static SampleFindings None { get; } = new(SignalFlaws.None, "");

    public static SampleFindings Of(string name, byte[] log)
    {
        Session session = SessionLog.Read(name, SessionLog.JournalOf(log)).ToSession();
        session.Notes.Clear();
        SignalFlaws flaws = SessionLog.Read(name, log).JudgeSamples(session);
        return new(flaws, string.Join('\n', session.Notes));
    }

    /// <summary>It changes nothing in a session that was read with its samples.</summary>
    public void Tell(Visit leg, Visit? otherLeg)
    {
        Session session = leg.Session;
        session.Spoil(Flaws, session.Strides.Count);
        session.Notes.AddRange([.. Notes.Split('\n', StringSplitOptions.RemoveEmptyEntries).Except(session.Notes)]);
        List<SessionStep> steps = otherLeg?.Session.Steps ?? [];
        for (int i = 0; i < steps.Count; i++)
        {
            steps[i] = steps[i].Spoiled(Flaws);
        }
    }
}
