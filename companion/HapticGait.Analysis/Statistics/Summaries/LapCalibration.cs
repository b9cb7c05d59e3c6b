using HapticGait.Analysis.Profiles;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using static System.FormattableString;

namespace HapticGait.Analysis.Sessions;

/// <summary>What a known distance says of one wearer's stride lengths.</summary>
/// <param name="MeasuredM">What the session made of that distance.</param>
/// <param name="Factor">The true distance over that.</param>
/// <param name="Scale">The profile's new <c>length_scale</c>.</param>
internal sealed record LapCalibration(double MeasuredM, double Factor, double Scale)
{
    /// <summary>A walk's first and last steps are not measured, which over this distance is a few percent.</summary>
    public const int ShortestM = 50;

    /// <summary>Between two marks nothing is left out, so the timed part of a 10-metre test will do.</summary>
    public const int ShortestMarkedM = 5;

    /// <summary>Further off than this, a wrong lap, distance or mark is the likelier cause.</summary>
    private const double MostFactor = 1.4, MostMarkedFactor = 1.25;

    /// <summary>How much of the time strides must fill, since the factor takes in any lost.</summary>
    private const double LeastMeasured = 0.95;

    /// <param name="session">A walk or run.</param>
    /// <param name="numbers">Laps as its report numbers them; none for the whole of a session that has no laps.</param>
    /// <param name="eachM">The true length of each.</param>
    public static LapCalibration Of(Session session, IReadOnlyList<int> numbers, double eachM)
    {
        Lap[] laps = Chosen(session, numbers);
        double trueM = eachM * Math.Max(1, numbers.Distinct().Count());
        double measuredM = eachM < ShortestM ? laps.Sum(lap => BetweenMarksM(session, lap)) : WholeM(session, laps);
        double factor = trueM / measuredM, scale = factor * session.LengthScale;
        return Math.Max(factor, 1 / factor) <= (eachM < ShortestM ? MostMarkedFactor : MostFactor)
            && scale is >= ProfileReader.LeastLengthScale and <= ProfileReader.MostLengthScale
                ? new(measuredM, factor, Math.Round(scale, 4))
                : throw new InputException(
                    Invariant($"{session.Name}: that was measured as {measuredM:0} m, too far from {trueM} m ")
                    + "to be calibrated. Check the lap's number and its distance.");
    }

    /// <summary>Shows a session at a person's scale, whichever one it was measured with.</summary>
    public static void Rescale(Session session, double scale)
    {
        if (Math.Abs((scale / session.LengthScale) - 1) > 1e-6)
        {
            new LapCalibration(MeasuredM: 0, scale / session.LengthScale, scale).Apply(session);
        }
    }

    /// <summary>The profile as JSON, with the new scale.</summary>
    public string Apply(ProfileFile profile) => new Wearer(LengthScale: Scale).TextOf(profile);

    /// <summary>Corrects the session's own lengths, speeds and distances, and notes that in it.</summary>
    public void Apply(Session session)
    {
        SessionStride[] strides = [.. session.Strides.Select(stride => stride with
        {
            Values = Scaled(stride.Values, (int)Measure.LengthM, (int)Measure.SpeedMps, (int)Measure.DistanceM),
        })];
        SessionStep[] steps =
            [.. session.Steps.Select(step => step with { Values = Scaled(step.Values, (int)StepMeasure.StepLengthM) })];
        session.Strides.Clear();
        session.Strides.AddRange(strides);
        session.Steps.Clear();
        session.Steps.AddRange(steps);
        session.LengthScale = Scale;
        session.Notes.Add(Invariant($"Lengths and speeds were multiplied by {Factor:0.000} afterwards, from a known ")
            + "distance. Cues and targets went by those that were measured.");
    }

    private static double WholeM(Session session, Lap[] laps)
    {
        Stretch strides = new(session, laps.SelectMany(lap => lap.Strides.Strides));

        // The last lap may have been marked after the wearer had stopped.
        long stopUs = session.Strides.Max(Stretch.EndUs);
        double share = strides.WalkingS / laps.Sum(lap => (Math.Min(lap.EndUs, stopUs) - lap.StartUs) / 1e6);
        if (!(share >= LeastMeasured) || double.IsNaN(strides.DistanceM))
        {
            throw new InputException(share >= LeastMeasured
                ? $"{session.Name}: most of those strides have no length. It needs a sensor that measures it."
                : Invariant($"{session.Name}: strides fill only {100 * share:0}% of that time. ")
                    + "Choose a lap with no pause.");
        }

        return strides.DistanceM;
    }

    /// <summary>One stride is a large part of a short distance, so it is measured as a walk test's trial is.</summary>
    private static double BetweenMarksM(Session session, Lap lap)
    {
        if (!session.Marks.Exists(mark => mark.TimeUs == lap.StartUs)
            || !session.Marks.Exists(mark => mark.TimeUs == lap.EndUs))
        {
            throw new InputException(
                $"A distance under {ShortestM} m needs a mark at each end, pressed while walking, since a walk's "
                + "first and last steps are not measured. Choose the lap between two marks.");
        }

        return SensedDistance.SensedM(session, lap.StartUs / 1e6, lap.EndUs / 1e6)
            ?? throw new InputException($"{session.Name}: too few strides of that lap have a length.");
    }

    private static Lap[] Chosen(Session session, IReadOnlyList<int> numbers)
    {
        Laps laps = Laps.Of(session);
        string? problem = (laps, numbers.Count) switch
        {
            ({ All.Count: 0 }, _) => "no strides were found in it.",
            ({ AreSplits: true }, > 0) => "no lap was marked in it. Give the whole session's distance, with no lap.",
            ({ AreSplits: false }, _) when numbers.Count == 0 || numbers.Any(n => n < 1 || n > laps.All.Count) =>
                $"it has laps 1 to {laps.All.Count}. Say which one had that distance.",
            _ => null,
        };
        return problem is null
            ? [.. laps.All.Where((_, i) => numbers.Count == 0 || numbers.Contains(i + 1))]
            : throw new InputException($"{session.Name}: {problem}");
    }

    private float[] Scaled(IReadOnlyList<float> values, params int[] places) =>
        [.. values.Select((value, place) => places.Contains(place) ? (float)(value * Factor) : value)];
}
