using System.Text;
using HapticGait.Analysis;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Scoring;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Benchmarks;

/// <summary>Faulty recordings' strides against those of the sound ones.</summary>
/// <param name="Trials">How many recordings.</param>
/// <param name="Told">Those with a warning, a word on what was mended, or a refusal.</param>
/// <param name="Strides">The sound recordings' strides that have a length.</param>
/// <param name="Right">The faulty ones' lengths that lie within a tenth, or 5 cm, of the sound stride's.</param>
/// <param name="Wrong">Their other lengths.</param>
internal readonly record struct FaultTrial(int Trials, int Told, int Strides, int Right, int Wrong)
{
    private const long WalkUs = 30_000_000;

    private static readonly Profile RecordOnly = ProfileFile.Load("record-only").Profile;

    public static FaultTrial operator +(FaultTrial a, FaultTrial b) =>
        new(a.Trials + b.Trials, a.Told + b.Told, a.Strides + b.Strides, a.Right + b.Right, a.Wrong + b.Wrong);

    /// <summary>The start of each six-axis walk or run that has ten lengths or more.</summary>
    public static IEnumerable<(Trial Trial, Sample[] Samples)> Walks(IEnumerable<Trial> trials) =>
        from trial in trials
        where trial.Activity is "walk" or "run"
        let samples = trial.Samples().TakeWhile(sample => sample.TimeUs < WalkUs).ToArray()
        where Live(samples, trial.Placement).Strides.Count(stride => stride[Measure.LengthM] > 0) >= 10
        select (trial, samples);

    /// <summary>As the core alone takes them, on a wearable, a phone or a pipe.</summary>
    public static Session Live(Sample[] samples, Placement placement) =>
        Simulation.Run(samples, RecordOnly.With(gait => gait.Placement = placement));

    /// <summary>As a file of them is read.</summary>
    public static Session Filed(Sample[] samples, Placement placement)
    {
        using StringWriter text = new();
        OwnForm.Write(samples, Channels.Gyro | Channels.Acc, isSynthetic: false, text);
        using MemoryStream file = new(Encoding.UTF8.GetBytes(text.ToString()));
        return Simulation.Run(Recording.Open("walk.csv", file), RecordOnly.With(gait => gait.Placement = placement));
    }

    public static FaultTrial Of(Session sound, Func<Session> run)
    {
        SessionStride[] truth = [.. sound.Strides.Where(stride => stride[Measure.LengthM] >= 0)];
        Session faulty;
        try
        {
            faulty = run();
        }
        catch (InputException)
        {
            return new(1, 1, truth.Length, 0, 0);
        }

        bool[] areRight =
        [
            .. from stride in faulty.Strides
               where stride[Measure.LengthM] >= 0
               let trueM = truth.MinBy(one => Math.Abs(one.StartUs - stride.StartUs))[Measure.LengthM]
               select Math.Abs(stride[Measure.LengthM] - trueM) < Math.Max(0.05, 0.1 * trueM),
        ];
        bool isTold = SessionSummary.WarningsOf(faulty).Any()
            || faulty.Source.Contains("even", StringComparison.Ordinal)
            || faulty.Source.Contains("garbled", StringComparison.Ordinal);
        return new(1, isTold ? 1 : 0, truth.Length, areRight.Count(right => right), areRight.Count(right => !right));
    }
}
