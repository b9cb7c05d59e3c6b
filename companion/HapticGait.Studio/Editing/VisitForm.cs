using System.Globalization;
using HapticGait.Analysis;
using HapticGait.Analysis.Sessions;
using HapticGait.Studio.Storage;

namespace HapticGait.Studio.Editing;

/// <summary>What a clinic records of a visit and its person, while it is being typed.</summary>
public sealed class VisitForm
{
    public const int LongestText = 60;

    private const int EarliestYear = 1900;

    public string Aid { get; set; } = "";

    public string Orthosis { get; set; } = "";

    public int? BirthYear { get; set; }

    public double? DistanceM { get; set; }

    public double? CourseM { get; set; }

    /// <summary>Seconds with spaces between them; empty for the marks that were pressed.</summary>
    public string Marks { get; set; } = "";

    internal Side AffectedSide { get; set; }

    internal Sex Sex { get; set; }

    internal WalkTestKind? Test { get; set; }

    /// <summary>All that stands in the form.</summary>
    internal VisitEntries Entries
    {
        get => new(Aid, Orthosis, AffectedSide, BirthYear, Sex, Test, CourseM, DistanceM, Marks);
        set => (Aid, Orthosis, AffectedSide, BirthYear, Sex, Test, CourseM, DistanceM, Marks) = value;
    }

    internal bool IsTimed => Test is WalkTestKind kind && WalkTest.SecondsOf(kind) is not null;

    /// <summary>The part that stays with the person.</summary>
    internal VisitDetails OfPerson() => BirthYear < EarliestYear || BirthYear > DateTime.Today.Year
        ? throw new InputException("Give the year of birth with four digits, such as 1954.")
        : new(AffectedSide: AffectedSide, BirthYear: BirthYear, Sex: Sex);

    /// <summary>The part that stays with the walk.</summary>
    internal VisitDetails OfWalk() => new(Aid.Trim(), Orthosis.Trim(), Test: Test is not WalkTestKind kind ? null : new(
        kind,
        Within(DistanceM, WalkTest.LongestDistanceM, "distance"),
        IsTimed ? Within(CourseM, WalkTest.LongestCourseM, "course") : null,
        Marks.Trim() == "" ? null : WalkTest.MarksIn(Marks)
            ?? throw new InputException("Give the marks in seconds with spaces between them, such as 3.1 9.8.")));

    internal void ShowPerson(Person? person)
    {
        VisitDetails known = person?.Details ?? VisitDetails.None;
        (AffectedSide, BirthYear, Sex) = (known.AffectedSide, known.BirthYear, known.Sex);
    }

    internal void ShowSupport(VisitDetails? walk) => (Aid, Orthosis) = (walk?.Aid ?? "", walk?.Orthosis ?? "");

    internal void ShowTest(WalkTest? test)
    {
        (Test, DistanceM, CourseM) = (test?.Kind, test?.DistanceM, test?.CourseM);
        Marks = string.Join(' ', (test?.MarksS ?? []).Select(markS => markS.ToString(CultureInfo.InvariantCulture)));
    }

    private static double? Within(double? metres, double most, string name) => metres < 1 || metres > most
        ? throw new InputException($"Give the {name} in metres, from 1 to {most}.")
        : metres;
}

internal sealed record VisitEntries(
    string Aid, string Orthosis, Side AffectedSide, int? BirthYear, Sex Sex, WalkTestKind? Test, double? CourseM,
    double? DistanceM, string Marks);
