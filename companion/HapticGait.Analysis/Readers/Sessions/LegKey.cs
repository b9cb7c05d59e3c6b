using System.Text.RegularExpressions;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Recordings;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Sessions;

/// <summary>What is needed of a log or a recording to find its other leg among thousands.</summary>
/// <param name="Leg">By a log's header, or by the word left or right in a recording's name.</param>
/// <param name="Clocks">The tokens of the clocks that a log shared with the other leg.</param>
/// <param name="Stem">A recording's path without that word; empty for a log.</param>
/// <param name="StartS">On a recording's own clock, or since 1970 for a log; null for a log with no date.</param>
/// <param name="DurationS">From its first sample to its last.</param>
internal sealed record LegKey(Leg Leg, int[] Clocks, string Stem, double? StartS, double DurationS)
{
    /// <summary>Two sensors that are started and stopped by hand differ by this much.</summary>
    private const double SlackS = 5, SlackShare = 0.1;

    /// <summary>Recordings that begin and end this close together were made on one clock.</summary>
    private const double OneClockS = 0.05;

    private static readonly Regex Side = new(@"(?<!\p{L})(?i:left|right)(?!\p{Ll})|(?<=\p{Ll})(Left|Right)(?!\p{Ll})"
        + @"|(?<=[_ .-])[LR](?![\p{L}\d])");

    /// <param name="recording">A log or any other recording.</param>
    /// <param name="session">What was made of it alone.</param>
    public static LegKey Of(Recording recording, Session session)
    {
        double durationS = (session.Signal.EndUs - session.Signal.StartUs) / 1e6;
        if (recording.Log is SessionLog log)
        {
            double? startS = (session.StartUtc - DateTimeOffset.UnixEpoch)?.TotalSeconds;
            return new(log.Header.Leg, LegIdentity.Of(log).Clocks, "", startS, durationS);
        }

        (Leg leg, string stem) = NameOf(recording);
        return new(leg, [], stem, session.Signal.StartUs / 1e6, durationS);
    }

    /// <summary>
    /// The leg that a recording's name tells, and the rest of that name, which its other leg's shares.
    /// </summary>
    public static (Leg Leg, string Stem) NameOf(Recording recording)
    {
        string name = $"{recording.Files.Select(file => file.Name).FirstOrDefault(recording.Name)} {recording.Sensor}";
        Leg leg = Side.Matches(name).LastOrDefault()?.Value[0] switch
        {
            null => Leg.Unknown,
            'l' or 'L' => Leg.Left,
            _ => Leg.Right,
        };
        return (leg, Side.Replace(name, "*").ToLowerInvariant());
    }

    /// <summary>Each walk once, in the order given: the left leg with the right, or one session alone.</summary>
    /// <param name="sessions">Any number of sessions.</param>
    /// <param name="keyOf">A session's key.</param>
    /// <param name="visitOf">Whose session it is, and of which day. Only sessions that agree in it are joined.</param>
    public static IEnumerable<(T First, T? Right)> Walks<T>(
        IReadOnlyList<T> sessions, Func<T, LegKey> keyOf, Func<T, string> visitOf)
        where T : class
    {
        Dictionary<int, int> rightOf = [];
        HashSet<int> taken = [];
        IEnumerable<int> all = Enumerable.Range(0, sessions.Count);
        var rights = all.Where(i => Key(i).Leg == Leg.Right).ToLookup(Group);

        // Logs that shared a clock go first, so that a match by date cannot take one of them away.
        foreach (bool byClock in (bool[])[true, false])
        {
            foreach (int left in all.Where(i => Key(i).Leg == Leg.Left && !rightOf.ContainsKey(i)))
            {
                int right = rights[Group(left)]
                    .Where(i => !taken.Contains(i))
                    .Where(i => byClock ? Key(left).WasLinkedTo(Key(i)) : Key(left).RanWith(Key(i)))
                    .OrderBy(i => Math.Abs((Key(i).StartS - Key(left).StartS) ?? 0)).FirstOrDefault(-1);
                if (right >= 0)
                {
                    taken.Add(rightOf[left] = right);
                }
            }
        }

        return all.Except(taken).Select(i => (sessions[i], rightOf.TryGetValue(i, out int at) ? sessions[at] : null));

        LegKey Key(int i) => keyOf(sessions[i]);

        (string, string) Group(int i) => (visitOf(sessions[i]), Key(i).Stem);
    }

    /// <summary>Whether the times of two recordings can be compared, as step times and symmetry need.</summary>
    public bool SharesClockWith(LegKey other) => Math.Abs(DurationS - other.DurationS) <= OneClockS
        && StartS - other.StartS is >= -OneClockS and <= OneClockS;

    private bool WasLinkedTo(LegKey other) => Clocks.Intersect(other.Clocks).Any();

    private bool RanWith(LegKey other)
    {
        double slackS = Math.Max(SlackS, SlackShare * DurationS);
        return Stem == ""
            ? StartS - other.StartS is double apartS && Math.Abs(apartS) <= Math.Min(slackS, DurationS / 2)
            : Math.Abs(DurationS - other.DurationS) <= slackS;
    }
}
