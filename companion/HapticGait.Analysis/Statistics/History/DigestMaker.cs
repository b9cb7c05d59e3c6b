using HapticGait.Analysis.Recordings;
using HapticGait.Analysis.Sessions;
using HapticGait.Analysis.Studies;
using HapticGait.Core.Feedback;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;

namespace HapticGait.Analysis.History;

/// <summary>Works out a walk's digest. Strides are one leg's; cues, faults and freezes are both legs'.</summary>
internal static class DigestMaker
{
    private const int CourseParts = 30;

    /// <summary>
    /// A long gap costs three steady strides: its own, and the two beside it. At one in this many, that is a fifth.
    /// </summary>
    private const int StridesToALongGap = 15;

    public static VisitDigest Make(Visit visit)
    {
        Session session = visit.Session;
        Stretch all = new(session);
        FeedbackCourse course = new(visit);
        Spell[]? frozen = Freezing.SpellsOf(visit);
        VisitDigest digest = new()
        {
            Name = session.Name,
            Firmware = visit.Firmware,
            Person = visit.Person,
            Date = visit.Date is DateTime date ? DateTime.SpecifyKind(date, DateTimeKind.Unspecified) : null,
            Note = visit.Note,
            Details = visit.Details,
            IsSynthetic = session.IsSynthetic,
            IsSimulated = !session.WasWorn,
            IsVirtual = session.IsVirtual,
            ReplayOf = session.ReplayOf,
            Device = session.HostSource?.Device,
            DeviceRateHz = session.HostSource is null ? null : visit.RateHz,
            ProfileName = session.ProfileName,
            Leg = visit.Leg,
            Placement = visit.Placement,
            DurationS = session.SecondsAt(long.MaxValue),
            WalkingS = Math.Round(all.WalkingS, 1),
            Strides = session.Strides.Count,
            Steps = session.Strides is [.., var last] && last[Measure.StepCount] is >= 0 and float steps
                ? (int)steps
                : 0,
            DistanceM = double.IsFinite(all.DistanceM) ? Math.Round(all.DistanceM, 1) : null,
            WalkedM = double.IsFinite(all.DistanceM) ? Math.Round(all.DistanceM, 2) : null,
            LengthScale = session.LengthScale == 1 ? null : Math.Round(session.LengthScale, 4),
            Bouts = session.Strides.DistinctBy(stride => stride.Bout).Count(),
            Freezes = frozen?.Length,
            Frozen = frozen,
            CadenceCourse = [.. all.Steady.Chunk(((all.Steady.Count - 1) / CourseParts) + 1)
                .Select(part => Math.Round(part.Average(stride => (double)stride[Measure.CadenceSpm]), 1))
                .Where(double.IsFinite)],
            Warnings = [.. visit.WarningsOfLegs(WarningsOf)],
            IsFaulty = visit.Legs().Any(leg => new Stretch(leg.Session).IsFaulty || IsBrokenUp(leg.Session)),
            SteadyStrides = all.Steady.Count,
            Measures = MeasureSet.SpreadsOf(all),
            Goal = GoalResult.Of(visit, course),
            Legs = LegDifference.Of(visit),
            Test = visit.Details.Test is WalkTest test ? WalkTestResult.Of(session, test) : null,
        };
        return WithinItsAxes(WithStrides(WithCues(digest, visit), session, course), visit);
    }

    /// <summary>The core starts afresh after a long gap, so the strides that it took are gone, not flawed.</summary>
    private static bool IsBrokenUp(Session session) =>
        session.Faults.Count(fault => fault.Fault == Fault.SamplesStopped) is > 1 and int gaps
        && gaps * StridesToALongGap > session.Strides.Count;

    /// <summary>A path from some of the six axes can be wrong several times over, and look right.</summary>
    private static VisitDigest WithinItsAxes(VisitDigest digest, Visit visit)
    {
        if (visit.Channels == 0 || visit.Channels.HasFlag(Channels.Gyro | Channels.Acc))
        {
            return digest;
        }

        bool missesFreezes = digest.Frozen is null && visit.Session.Study.Profile?.Gait.FreezeSensitivity > 0;
        string warning = "The recording lacks some of a sensor's six axes, so it gives no length or speed"
            + (missesFreezes ? ", and freezes were not looked for." : ".");
        return LengthCalibration.WithoutLengths(digest) with { Warnings = [warning, .. digest.Warnings] };
    }

    private static VisitDigest WithCues(VisitDigest digest, Visit visit)
    {
        Session[] legs = [.. visit.Legs().Select(leg => leg.Session)];
        TimeInTarget inTarget = TimeInTarget.Of(legs.SelectMany(leg => leg.Study.Notes));
        digest = digest with
        {
            HasRules = legs.Any(leg => leg.Study.Profile?.Rules.Length > 0),
            InTargetPct = inTarget.JudgedMs > 0 ? Math.Round(inTarget.Pct, 1) : null,
        };
        if (legs.Any(leg => leg.Study.IsBlind))
        {
            return digest;
        }

        WithheldCue[] withheld = [.. legs.SelectMany(leg => leg.Withheld)];
        return digest with
        {
            Unblinded = visit.Session.Study.IsOfBlindedStudy
                ? [.. visit.Session.Study.Blocks.Select(block => $"{block.Name}: {block.Condition}")]
                : null,
            Cues = legs.Sum(leg => leg.Cues.Count),
            LeftCues = legs.Length < 2 ? null : legs[visit.Leg == Leg.Left ? 0 : 1].Cues.Count,
            Withheld = withheld.Length == 0 ? null : withheld.CountBy(cue => PlainWords.Of(cue.Reason)).ToDictionary(),
        };
    }

    /// <summary>Strides after feedback or in a sham are of neither kind, as the cues may still act on them.</summary>
    private static VisitDigest WithStrides(VisitDigest digest, Session session, FeedbackCourse course)
    {
        if (!session.WasWorn || digest.Cues == 0)
        {
            return digest.SteadyStrides < NoiseRule.FewestStrides
                ? digest with { Uncued = MeasureSet.Of(session, session.Strides) }
                : digest;
        }

        ILookup<FeedbackPhase, SessionStride> phases = session.Strides.ToLookup(course.Of);
        return digest with
        {
            Uncued = MeasureSet.Of(session, phases[FeedbackPhase.Before]),
            Cued = phases.Contains(FeedbackPhase.With) ? MeasureSet.Of(session, phases[FeedbackPhase.With]) : null,
        };
    }

    private static IEnumerable<string> WarningsOf(Session session)
    {
        // Whether a rule failed could tell a blinded block's condition.
        IEnumerable<SessionFault> faults =
            session.Faults.Where(fault => fault.Fault != Fault.RuleFailed || !session.Study.IsBlind);
        foreach (string fault in faults.Select(fault => PlainWords.Of(fault.Fault)).OfType<string>())
        {
            yield return fault;
        }

        foreach (string warning in StudyWarnings.OfBaselines(session))
        {
            yield return warning;
        }

        if (session.Study is { Current: int current, Profile: Profile profile } && current < profile.Blocks.Length - 1)
        {
            yield return $"The walk ended early, in part {session.Study.Blocks[current].Number} of "
                + $"{profile.Blocks.Length}.";
        }

        foreach (string note in session.Warnings)
        {
            yield return note;
        }
    }
}
