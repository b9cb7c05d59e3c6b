using System.Text;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Recordings.Streams;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Tests.Signal;

/// <summary>One measure's values in walks whose timing is faulty, against the sound walks' strides.</summary>
/// <param name="Sound">How many the sound walks have.</param>
/// <param name="Right">Times within 30 ms, or lengths within a tenth or 5 cm.</param>
/// <param name="Wrong">The other values, unless their stride is flagged.</param>
internal readonly record struct TimeTrial(int Sound, int Right, int Wrong)
{
    private static readonly Profile RecordOnly = ProfileFile.Load("record-only").Profile;

    public static TimeTrial operator +(TimeTrial a, TimeTrial b) =>
        new(a.Sound + b.Sound, a.Right + b.Right, a.Wrong + b.Wrong);

    /// <summary>As a file of the lines is read, or as they are when they arrive one by one.</summary>
    public static Session Read(TimeFaults.Printed printed, Placement placement, bool isLive)
    {
        Profile profile = RecordOnly.With(gait => gait.Placement = placement);
        Queue<string> lines = new(printed.Lines);
        using MemoryStream file = new(Encoding.ASCII.GetBytes(string.Join('\n', printed.Lines)));
        if (!isLive)
        {
            return Simulation.Run(Recording.Open("walk.csv", file, printed.Options), profile);
        }

        SampleStream stream = new("cable", printed.Options, () => lines.Count > 0 ? lines.Dequeue() : null, _ => { });
        Recording recording = stream.Settle();
        return Simulation.Label(Simulation.Run(stream.Samples(), Simulation.For(recording, profile)), recording);
    }

    /// <summary>A stride is held against the sound one that starts nearest to it.</summary>
    public static TimeTrial Of(Session sound, Session faulty, Measure measure)
    {
        bool[] areRight =
        [
            .. from stride in faulty.Strides
               where stride[measure] >= 0
               let truth = sound.Strides.MinBy(one => Math.Abs(one.StartUs - stride.StartUs))[measure]
               where truth >= 0
               let isRight = Math.Abs(stride[measure] - truth)
                   < (measure == Measure.LengthM ? Math.Max(0.05, 0.1 * truth) : 0.03)
               where isRight || stride.Flaws == SignalFlaws.None
               select isRight,
        ];
        return new(sound.Strides.Count(one => one[measure] >= 0), areRight.Count(r => r), areRight.Count(r => !r));
    }
}
