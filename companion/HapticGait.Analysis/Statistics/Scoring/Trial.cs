using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.Scoring;

/// <summary>A recording with what is known to be true of it: one row of a set's <c>index.csv</c>.</summary>
public sealed record Trial
{
    public required string Id { get; init; }

    /// <summary>The recording's file or folder. Its references lie beside it.</summary>
    public string Path { get; init; } = "";

    /// <summary>How to read it. Of a file with both legs, <see cref="Leg"/> picks one.</summary>
    public ReadOptions Reading { get; init; } = new();

    public string Subject { get; init; } = "";

    public string Leg { get; init; } = "";

    public Placement Placement { get; init; }

    /// <summary>Such as <c>walk</c>, <c>run</c>, <c>stand</c> or <c>exercise</c>.</summary>
    public string Activity { get; init; } = "walk";

    /// <summary>The set's own word for the person's state, such as <c>healthy</c>.</summary>
    internal string Condition { get; init; } = "";

    /// <summary><see cref="Axis.Auto"/> where the index gives none.</summary>
    public Axis SagittalAxis { get; init; }

    /// <summary>The start of the span that counts.</summary>
    public required long StartUs { get; init; }

    /// <summary>The end of the span that counts.</summary>
    public required long EndUs { get; init; }

    /// <summary>Where the truth comes from, such as <c>motion_capture</c>.</summary>
    public string Reference { get; init; } = "";

    /// <summary>The reference's times in order, by event name. They may run past the span.</summary>
    public IReadOnlyDictionary<string, long[]> Events { get; init; } = new Dictionary<string, long[]>();

    /// <summary>The reference's stride lengths, if it has any.</summary>
    public IReadOnlyList<(long StartUs, long EndUs, double LengthM)> Strides { get; init; } = [];

    /// <summary>Whether it is gait whose events file is missing, as when that is misnamed.</summary>
    internal bool LacksEvents { get; init; }

    public long[] TimesOf(GaitEventKind kind) => Events.GetValueOrDefault(EventNames.Of(kind), []);

    public bool Covers(long timeUs) => timeUs >= StartUs && timeUs <= EndUs;

    /// <summary>Streams the file anew each time that it is enumerated.</summary>
    public IEnumerable<Sample> Samples() =>
        Recording.Open(Path, Reading with { Sensor = Reading.Sensor ?? (Leg == "" ? null : Leg) }).Samples();
}
