using HapticGait.Analysis.Device;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static HapticGait.Studio.Words;

namespace HapticGait.Studio.Editing;

/// <summary>
/// Why a valid goal would give no cues, and how to mend that. Each method gives the first reason, or null. None reads
/// what a blinded block stands for.
/// </summary>
internal static class Readiness
{
    /// <summary>Whether the goal is meant to be felt at all, as a plain recording and a silent sham are not.</summary>
    public static bool IsMeantToCue(Profile profile) =>
        profile.Blocks.Any(block => block.Shown?.Condition == BlockCondition.Staircase)
        || (profile.Rules.Length > 0 && !IsSilentSham(profile));

    /// <summary>What is wrong with the goal whatever it is walked with.</summary>
    public static Problem? OfGoal(Profile profile)
    {
        if (profile.Rules.Length == 0)
        {
            return null;
        }

        if (!profile.Rules.Any(rule => Runs(profile, rule)))
        {
            return new("No block gives this goal's cues. Add a feedback block, or remove the blocks.", "blocks");
        }

        return profile.Rules.Where(rule => Runs(profile, rule)).All(IsTooWeak)
            ? new("Its strength is 0%, so nothing would be felt. Raise it.", "rules[0].intensity")
            : First(profile.Rules.Select(rule => OfSettings(profile, rule) ?? OfBands(profile, rule)));
    }

    /// <summary>What the sensors, or what is known of the wearer, cannot give the goal.</summary>
    public static Problem? OfSetUp(Profile profile, WalkSetUp setUp)
    {
        if (setUp.Legs.Length < 2 && RuleNeeds.NeedsTwoLegs(profile))
        {
            string each = setUp.Noun == WalkSetUp.Recording ? "a recording of" : "a wearable on";
            return new($"This goal needs {each} each leg. Add the second under Connect.", "other-leg")
            { Route = "connect" };
        }

        return First(profile.Rules.SelectMany(RuleNeeds.Of)
            .Select(one => OfSensors(profile, setUp, one.Name, one.Needs)))
            ?? OfLegs(profile, setUp)
            ?? First(profile.Rules.Select(rule => OfPerception(profile, rule, setUp)));
    }

    /// <summary>
    /// What keeps a wearable that is in range from walking, or from cueing if it <paramref name="mustCue"/>.
    /// </summary>
    public static Problem? OfWearable(string name, DeviceStatus status, bool mustCue) => status switch
    {
        { State: DeviceState.Fault } => new($"{name} has a fault. Check its sensor's cable, and switch it off and on."),
        { IsCharging: true } when mustCue => new($"{name} gives no cues while it is plugged in. Unplug it."),
        { IsCharging: false, BatteryPct: 0 } => new($"{name} has an empty battery. Charge it."),
        _ => null,
    };

    private static Problem? First(IEnumerable<Problem?> problems) => problems.FirstOrDefault(one => one is not null);

    private static bool IsSilentSham(Profile profile) =>
        profile.Blocks.Any(block => block.Shown?.Condition == BlockCondition.Sham)
        && profile.Blocks.All(block => block.Shown is { Condition: not BlockCondition.Feedback, Buzzes: false });

    private static bool Runs(Profile profile, Rule rule) =>
        profile.Blocks.Length == 0 || profile.Blocks.Any(block => block.Shown?.Runs(rule) ?? true);

    private static bool IsTooWeak(Rule rule) => rule.Pattern is { IntensityPct: 0, EndIntensityPct: 0 };

    private static Problem? OfSettings(Profile profile, Rule rule)
    {
        GaitSettings gait = profile.Gait;
        return First(RuleNeeds.Of(rule).Select(one => one.Needs switch
        {
            var needs when needs.HasFlag(SetUpNeeds.Length) && !gait.MeasuresLength =>
                new Problem(
                    $"{Capital(one.Name)} is not measured while “Measure length” is off. Tick it.", "measure_length"),
            var needs when needs.HasFlag(SetUpNeeds.Shoe) && gait.Placement != Placement.Foot =>
                new($"{Capital(one.Name)} is measured only on the shoe. Wear it there, and say so.", "placement"),
            var needs when needs.HasFlag(SetUpNeeds.Shank) && gait.Placement != Placement.Shank =>
                new($"{Capital(one.Name)} is measured only on the shin. Wear it there, and say so.", "placement"),
            _ => null,
        }));
    }

    private static Problem? OfBands(Profile profile, Rule rule)
    {
        string place = $"rules[{rule.Index}]", name = $"Rule {rule.Index + 1}";
        if (rule.Modifiers.When is { Word: not null } terrain
            && terrain.Word.StartsWith("stairs", StringComparison.Ordinal)
            && !profile.CuesOnStairs)
        {
            return new($"{name} is for stairs, where cues are held back. Tick “Cue on stairs”.", "cue_on_stairs");
        }

        if (rule is not ThresholdRule { Modifiers.Target: { } target } threshold)
        {
            return null;
        }

        // A measure's values lie in its plausible range, and the rule's condition may narrow that.
        (float least, float most) = target.Relative
            ? (float.MinValue, float.MaxValue)
            : (target.Measure.Least, target.Measure.Most);
        if (rule.Modifiers.When is { } when && (when.Measure, when.Basis, when.MeanOf, when.Steps)
            == (target.Measure, target.Basis, target.MeanOf, target.Steps))
        {
            (least, most) = (float.MaxNumber(least, when.AtLeast), float.MinNumber(most, when.AtMost));
        }

        bool canCue = threshold.Rewards
            ? !(target.AtLeast > most || target.AtMost < least)
            : (threshold.Side != MissSide.Above && least < target.AtLeast)
                || (threshold.Side != MissSide.Below && most > target.AtMost);
        string outcome = threshold.Rewards ? "met" : "missed";
        return canCue
            ? null
            : new($"{name} would never cue, as its target cannot be {outcome}. Move a limit.", $"{place}.target");
    }

    private static Problem? OfSensors(Profile profile, WalkSetUp setUp, string name, SetUpNeeds needs)
    {
        string? lacking = (needs & setUp.Lacks) switch
        {
            SetUpNeeds.None => null,
            var lack when lack.HasFlag(SetUpNeeds.Gyro) => "a gyro",
            var lack when lack.HasFlag(SetUpNeeds.Accelerometer) => "an accelerometer",
            var lack when lack.HasFlag(SetUpNeeds.HeelSensor) => "a heel sensor",
            _ => "all three axes of a gyro and an accelerometer",
        };
        if (lacking is not null)
        {
            return new($"{Capital(name)} needs {lacking}, which this {setUp.Noun} lacks. Pick another goal.");
        }

        if (needs.HasFlag(setUp.Placement == Placement.Foot ? SetUpNeeds.Shank : SetUpNeeds.Shoe)
            && setUp.Placement is Placement fixedAt)
        {
            (string wanted, string found) = fixedAt == Placement.Foot ? ("shin", "shoe") : ("shoe", "shin");
            return new($"{Capital(name)} needs a sensor on the {wanted}, and this {setUp.Noun} is for the {found}. "
                + "Pick another goal.");
        }

        if (needs.HasFlag(SetUpNeeds.Leg) && setUp.Legs.Contains(Leg.Unknown))
        {
            return LegIsUnknown(setUp);
        }

        if (!needs.HasFlag(SetUpNeeds.AffectedSide) || profile.Gait.AffectedSide != Leg.Unknown)
        {
            return null;
        }

        return profile.IsBlinded
            ? new("This study goes by the affected side, and its file names none. Ask for a file that does.")
            : Problem.InSetUp("This goal needs the affected side. Say whether it is left or right.", "affected-side");
    }

    private static Problem? OfLegs(Profile profile, WalkSetUp setUp)
    {
        Leg[] wanted = [.. profile.Rules.Where(rule => Runs(profile, rule)).Select(rule => rule.Modifiers.Leg)];
        if (wanted.All(leg => leg == Leg.Unknown))
        {
            return null;
        }

        if (setUp.Legs.Contains(Leg.Unknown))
        {
            return LegIsUnknown(setUp);
        }

        string side = wanted[0] == Leg.Left ? "left" : "right";
        return wanted.Contains(Leg.Unknown) || wanted.Intersect(setUp.Legs).Any()
            ? null
            : Problem.InSetUp(
                $"This goal cues only the {side} leg. Move the {setUp.Noun} there, and say so.", "worn-leg");
    }

    private static Problem LegIsUnknown(WalkSetUp setUp) =>
        Problem.InSetUp($"This goal must know which leg the {setUp.Noun} is on. Choose Left or Right.", "worn-leg");

    private static Problem? OfPerception(Profile profile, Rule rule, WalkSetUp setUp)
    {
        bool isFoundFirst = profile.Blocks.TakeWhile(block => block.Shown?.Runs(rule) == false)
            .Any(block => block.Shown is { Condition: BlockCondition.Staircase } arm && arm.Output == rule.Output);
        if (rule.Modifiers.PerceptionPct == 0 || isFoundFirst)
        {
            return null;
        }

        if (rule.Output == Output.Motor1)
        {
            return setUp.KnowsPerception
                ? null
                : Problem.InSetUp("This goal needs the faintest buzz that is felt. Find it first.", "faintest");
        }

        string output = Labels.OfKey(Names.Of(rule.Output));
        return new($"This goal needs the faintest cue of {output}. Begin it with a block that finds that.", "blocks");
    }
}
