using System.Text.Json.Nodes;
using HapticGait.Analysis;
using HapticGait.Analysis.Logs;
using HapticGait.Analysis.Profiles;
using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Sensors;

namespace HapticGait.Studio.Devices;

/// <summary>
/// A user's recording for the virtual board. It is read whole, so a fault in it is not taken for the sensor's.
/// </summary>
public sealed record OwnRecording(string Name, string Description, Sample[] Samples, bool IsSynthetic)
{
    private readonly Dictionary<Placement, Session> _simulated = [];

    /// <summary>What the command line would warn of.</summary>
    internal IReadOnlyList<string> Warnings => field ??= Simulated(Placement ?? default).Warnings;

    internal Channels Channels { get; init; }

    /// <summary>Where its sensor was, if the file says.</summary>
    internal Placement? Placement { get; init; }

    /// <summary>By its name.</summary>
    internal Leg Leg { get; init; }

    private Recording File { get; init; } = null!;

    /// <summary>
    /// The first recording in the files; or, if their names tell of a left and a right leg, those two.
    /// </summary>
    internal static OwnRecording[] In(string name, IReadOnlyList<RecordingFile> files, ReadOptions options)
    {
        try
        {
            IReadOnlyList<Recording> found = new RecordingFinder(options).In(name, files);
            Recording first = found.Count > 0 ? found[0] : throw new InputException($"{name}: it holds no recording.");
            (Leg leg, string stem) = LegKey.NameOf(first);
            Recording[] legs =
            [
                first,
                .. found.Where(other => LegKey.NameOf(other) is var key && key.Stem == stem && key.Leg != leg).Take(1),
            ];
            string which = found.Count > legs.Length ? $", of {found.Count} recordings" : "";
            return [.. legs.Select(one => Of(one, which)).OrderBy(one => one.Leg)];
        }
        catch (InputException error)
        {
            throw new InputException(ReaderWords.OfRefusal(error.Message));
        }
    }

    /// <summary>Refuses what cannot be the other leg of the same walk.</summary>
    internal void RequireOtherLegOf(OwnRecording first)
    {
        if (Samples.SequenceEqual(first.Samples, EqualityComparer<Sample>.Create(ReadTheSame)))
        {
            throw new InputException($"{Name}: this recording is loaded already. Pick the other leg's.");
        }

        if (Samples[0].TimeUs > first.Samples[^1].TimeUs || first.Samples[0].TimeUs > Samples[^1].TimeUs)
        {
            throw new InputException(
                $"{Name}: its times do not overlap those of {first.Name}. A pair must share one clock.");
        }

        if (Leg != Leg.Unknown && Leg == first.Leg)
        {
            throw new InputException($"{Name}: by its name, it is of the same leg as {first.Name}.");
        }
    }

    /// <summary>Its samples from an earlier moment of its clock, at rest until it really begins.</summary>
    internal IEnumerable<Sample> From(long startUs) => startUs < Samples[0].TimeUs
        ? Samples.Prepend(Samples[0] with { TimeUs = startUs })
        : Samples;

    /// <summary>The goal for where this sensor was. A blinded study's stays as it is, to fit its key.</summary>
    internal ProfileFile Fit(ProfileFile goal)
    {
        if (Placement is not { } placement || placement == goal.Profile.Gait.Placement || goal.Profile.IsBlinded)
        {
            return goal;
        }

        JsonNode json = JsonNode.Parse(goal.Json)!;
        json["placement"] = Names.Of(placement);
        return ProfileFile.Parse(ProfileText.Of(json));
    }

    /// <summary>The text by which the virtual board's log keeps this recording's name and flaws.</summary>
    internal string Describe(Placement placement, long beginsUs) =>
        ReplayedRecording.Describe(Name, Simulated(placement), Samples, beginsUs);

    private Session Simulated(Placement placement)
    {
        if (!_simulated.TryGetValue(placement, out Session? session))
        {
            Profile profile = Simulation.For(File, ProfileFile.Shipped("record-only").With(null, placement).Profile);
            session = _simulated[placement] = Simulation.Label(Simulation.Run(Samples, profile), File);
        }

        return session;
    }

    private static bool ReadTheSame(Sample one, Sample other) =>
        (one.GyroXDps, one.GyroYDps, one.GyroZDps, one.AccXG)
            == (other.GyroXDps, other.GyroYDps, other.GyroZDps, other.AccXG);

    private static OwnRecording Of(Recording recording, string which)
    {
        Sample[] samples = [.. recording.Samples()];
        string description = $"{recording.Name}{which}: {ReaderWords.OfDescription(recording.Describe())}";
        return new(recording.Name, description, samples, recording.IsSynthetic)
        {
            File = recording,
            Channels = recording.Channels,
            Placement = recording.EvidentPlacement,
            Leg = LegKey.NameOf(recording).Leg,
        };
    }
}
