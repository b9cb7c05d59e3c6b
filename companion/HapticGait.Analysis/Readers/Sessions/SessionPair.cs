using HapticGait.Analysis.Recordings;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>One walk from both legs. Each session holds the same steps, on its own clock.</summary>
public sealed record SessionPair(Session Left, Session Right)
{
    /// <summary>Both legs' steps in order, on the left session's clock.</summary>
    public IReadOnlyList<SessionStep> Steps => Left.Steps;

    /// <summary>Runs two recordings that share a clock. The legs may share a profile.</summary>
    public static SessionPair Simulate(
        Recording left, Recording right, Profile leftProfile, Profile rightProfile, Script? script = null)
    {
        SessionPair pair = Simulate(
            left.Samples(), right.Samples(), Simulation.For(left, leftProfile), Simulation.For(right, rightProfile),
            script);
        Simulation.Label(pair.Left, left);
        Simulation.Label(pair.Right, right);
        return pair;
    }

    /// <summary>
    /// Runs a core for each leg. Each hears the other's events as they are raised, as over a radio with no delay.
    /// </summary>
    public static SessionPair Simulate(
        IEnumerable<Sample> left, IEnumerable<Sample> right, Profile leftProfile, Profile rightProfile,
        Script? script = null)
    {
        SimulatedLeg leftLeg = new(leftProfile, (script ?? new()) with { Leg = Leg.Left });
        SimulatedLeg rightLeg = new(rightProfile, (script ?? new()) with { Leg = Leg.Right });
        using IEnumerator<Sample> lefts = left.GetEnumerator(), rights = right.GetEnumerator();
        bool hasLeft = lefts.MoveNext(), hasRight = rights.MoveNext();
        while (hasLeft || hasRight)
        {
            if (hasLeft && (!hasRight || lefts.Current.TimeUs <= rights.Current.TimeUs))
            {
                hasLeft = Advance(leftLeg, lefts, rightLeg);
            }
            else
            {
                hasRight = Advance(rightLeg, rights, leftLeg);
            }
        }

        // Both cores find the same steps. Each is taken from the leg that landed, whose stride length is more recent.
        SessionPair pair = new(leftLeg.Session, rightLeg.Session);
        pair.Share(
            [.. pair.Left.Steps.Where(step => step.Leg == Leg.Left)
                .Concat(pair.Right.Steps.Where(step => step.Leg == Leg.Right))],
            timeUs => timeUs);
        return pair;
    }

    /// <summary>Gives both sessions these steps, which are on the left one's clock.</summary>
    internal void Share(List<SessionStep> steps, Func<long, long> toRightUs)
    {
        // A core knows only its own leg's flaws, and a step rests on both legs' events.
        Left.Steps.Clear();
        Left.Steps.AddRange(steps.OrderBy(step => step.TimeUs)
            .Select(step => step.Spoiled(Left.FlawsAt(step.TimeUs) | Right.FlawsAt(toRightUs(step.TimeUs)))));
        Right.Steps.Clear();
        Right.Steps.AddRange(Left.Steps.Select(step =>
            step with { TimeUs = toRightUs(step.TimeUs), RaisedUs = toRightUs(step.RaisedUs) }));

        int strides = Math.Max(Left.Strides.Count, Right.Strides.Count);
        if (steps.Count < strides)
        {
            Note($"Only {steps.Count} steps were found in {strides} strides. "
                + "Check that these are the two legs of one walk, on one clock.");
        }
    }

    internal void Note(string note)
    {
        Left.Notes.Add(note);
        Right.Notes.Add(note);
    }

    private static bool Advance(SimulatedLeg leg, IEnumerator<Sample> samples, SimulatedLeg other)
    {
        int told = leg.Session.Events.Count;
        leg.Process(samples.Current);
        bool hasMore = samples.MoveNext();
        if (!hasMore)
        {
            leg.Finish();
        }

        for (; told < leg.Session.Events.Count; told++)
        {
            SessionEvent gaitEvent = leg.Session.Events[told];
            if (SharedEvents.Includes(gaitEvent.Kind, leg.Session.Strides.LastOrDefault().Flaws))
            {
                other.Engine.Hear(gaitEvent.Kind, gaitEvent.TimeUs);
            }
        }

        return hasMore;
    }
}
