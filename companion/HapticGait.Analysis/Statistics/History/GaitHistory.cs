using HapticGait.Analysis.Sessions;
using HapticGait.Core.Gait;

namespace HapticGait.Analysis.History;

/// <summary>One person's measures over time, like compared with like. A visit is one day's sessions.</summary>
public sealed class GaitHistory
{
    private const int ReviewAfterDays = 28, MostAidsNamed = 6, MostSessionWarnings = 8;

    /// <summary>In the order that pages show them. Any other measure comes after these.</summary>
    private static readonly GaitMeasure[] Foremost =
    [
        GaitMeasure.Of(Measure.SpeedMps), GaitMeasure.Of(Measure.LengthM), GaitMeasure.Of(Measure.CadenceSpm),
        GaitMeasure.Of(Measure.StrideTimeCvPct), GaitMeasure.Of(StepMeasure.SymmetryPct),
        GaitMeasure.Of(Measure.StancePct), GaitMeasure.Of(Measure.StepHeightM), GaitMeasure.Of(Measure.SwingAngleDeg),
        GaitMeasure.Of(Measure.StanceTimeS), GaitMeasure.Of(StepMeasure.DoubleSupportS),
        GaitMeasure.Of(StepMeasure.FlightS), GaitMeasure.Of(Measure.MeanFlightS),
    ];

    private static readonly GaitMeasure[] Restated =
    [
        GaitMeasure.Of(Measure.StrideTimeS), GaitMeasure.Of(Measure.SwingTimeS), GaitMeasure.Of(Measure.SwingPct),
        GaitMeasure.Of(Measure.MeanStepTimeS), GaitMeasure.Of(Measure.PeakSwingDps),
        GaitMeasure.Of(StepMeasure.StepTimeS), GaitMeasure.Of(StepMeasure.StepLengthM),
        GaitMeasure.Of(StepMeasure.GroundTimeS), GaitMeasure.Of(StepMeasure.StepRateSpm),
    ];

    /// <summary>Each session gives it another zero, so its course over visits would mean nothing.</summary>
    private static readonly GaitMeasure OwnZero = GaitMeasure.Of(Measure.FootProgressionDeg);

    /// <summary>The one measure that a faulty sensor leaves comparable.</summary>
    private static readonly GaitMeasure Cadence = GaitMeasure.Of(Measure.CadenceSpm);

    private readonly Dictionary<Period, Trend[]> _trends = [];
    private readonly Dictionary<(bool, bool), (DateTime Day, Pool Pool)[]> _pools = [];
    private readonly VisitDigest[] _ofAnyDevice;
    private readonly string? _device;

    /// <param name="visits">One person's sessions, in any order. Those with no date are left out.</param>
    public GaitHistory(IEnumerable<VisitDigest> visits)
        : this(visits, like: null, withCues: null)
    {
    }

    /// <param name="visits">As above.</param>
    /// <param name="like">The session that the others must resemble. Without it, the latest at the usual pace.</param>
    /// <param name="withCues">Which strides to follow. Without it, the uncued ones if there are any.</param>
    internal GaitHistory(IEnumerable<VisitDigest> visits, VisitDigest? like, bool? withCues)
    {
        VisitDigest[] all = [.. visits];
        VisitDigest[] dated = [.. all.Where(visit => visit.Date is not null).OrderBy(visit => visit.Date)];
        bool isSynthetic = like?.IsSynthetic ?? dated.All(visit => visit.IsSynthetic);
        Visits = [.. LengthCalibration.Apply(dated)];
        _ofAnyDevice = [.. Visits.Where(visit => visit.IsSynthetic == isSynthetic)];
        _device = like is null ? UsualDevice(_ofAnyDevice) : like.Device;
        Counted = [.. _ofAnyDevice.Where(visit => visit.Device == _device)];
        WithCues = withCues ?? (Counted.Any(visit => visit.Cued is not null) && !Counted.Any(HasUncuedStrides));
        VisitDigest[] possible = [.. Counted.Where(visit => !WithCues || visit.Cued is not null)];
        Like = like ?? possible.LastOrDefault(visit => visit.Effort is null) ?? possible.LastOrDefault();
        Days =
        [
            .. from visit in possible
               where visit.Effort == Like!.Effort && (!WithCues || visit.ProfileName == Like.ProfileName)
               group visit by visit.Date!.Value.Date into day
               let model = day.LastOrDefault(Like!.HasSameSupportAs) ?? day.Last()
               select day.Where(model.HasSameSupportAs).ToArray(),
        ];
        Warnings =
            [.. WarningsOf(all.Length - dated.Length, dated.Length - _ofAnyDevice.Length), .. SessionWarnings()];
    }

    /// <summary>The measures that history follows: all that have a mean, but those that only restate another.</summary>
    public static IReadOnlyList<GaitMeasure> Followed { get; } =
        [.. Foremost.Union(GaitMeasure.Averaged).Except([.. Restated, OwnZero])];

    /// <summary>In order of their dates, with lengths calibrated by the walk tests among them.</summary>
    public IReadOnlyList<VisitDigest> Visits { get; }

    public IReadOnlyList<string> Warnings { get; }

    public string Person => Visits.Select(visit => visit.Person).FirstOrDefault(person => person != "") ?? "";

    /// <summary>Four weeks after the last session. Practice counts only for someone who has nothing else.</summary>
    public DateTime? ReviewDue =>
        (_ofAnyDevice.LastOrDefault(visit => !visit.IsVirtual) ?? Latest)?.Date?.Date.AddDays(ReviewAfterDays);

    /// <summary>The shortest period, from weeks up, that shows the whole history in about a dozen points.</summary>
    public Period Fitting => (Latest?.Date - Counted.Select(visit => visit.Date).FirstOrDefault())?.TotalDays switch
    {
        null or < 100 => Period.Week,
        < 500 => Period.Month,
        < 1500 => Period.Quarter,
        _ => Period.Year,
    };

    /// <summary>The sessions that figures come from. They are of one device, and all real or all synthetic.</summary>
    internal IReadOnlyList<VisitDigest> Counted { get; }

    /// <summary>Whether the trends are of cued strides. They are never of both kinds.</summary>
    internal bool WithCues { get; }

    /// <summary>The session whose pace, set-up and goal the others must share; null if there is none.</summary>
    internal VisitDigest? Like { get; }

    /// <summary>Each day's sessions that are pooled as one visit: those of that pace, with one aid.</summary>
    internal IReadOnlyList<VisitDigest[]> Days { get; }

    private VisitDigest? Latest => Counted.Count > 0 ? Counted[^1] : null;

    /// <summary>Each followed measure that was ever other than zero.</summary>
    public IReadOnlyList<Trend> Trends(Period period) => _trends.TryGetValue(period, out Trend[]? known)
        ? known
        : _trends[period] = [.. Followed.Select(measure => new Trend(measure, period, PoolsOf(measure)))
            .Where(trend => trend.Days.Any(day => day.Mean != 0))];

    /// <summary>For each measure, its real change since the period before or, failing that, since the first.</summary>
    public IReadOnlyList<Change> Notices(Period period) =>
    [
        .. Trends(period).Select(trend => trend.Latest is { IsReal: true } ? trend.Latest : trend.Overall)
            .OfType<Change>().Where(change => change.IsReal),
    ];

    /// <summary>The latest day's sessions, pooled, against the last day before it that has each measure.</summary>
    public IEnumerable<Change> SinceLastVisit() => UpToDate().Select(trend => trend.Latest).OfType<Change>();

    /// <summary>The same against the first day, from the third on.</summary>
    internal IEnumerable<Change> SinceFirstVisit() => UpToDate().Select(trend => trend.Overall).OfType<Change>();

    /// <summary>Whether the latest period that has any measure has this one.</summary>
    internal bool IsUpToDate(Trend trend, Period period) =>
        period.StartOf(trend.Days[^1].LastDay) == period.StartOf(Trends(period).Max(one => one.Days[^1].LastDay));

    internal Pool PoolOf(IEnumerable<VisitDigest> sessions) => new(sessions.Select(one => one.StridesOf(WithCues)));

    /// <summary>The one used on most days, so that one try of another hides no history. Of two, the later.</summary>
    private static string? UsualDevice(VisitDigest[] visits) => visits.GroupBy(visit => visit.Device)
        .OrderBy(some => (some.DistinctBy(visit => visit.Date!.Value.Date).Count(), some.Last().Date))
        .LastOrDefault()?.Key;

    private static bool HasUncuedStrides(VisitDigest visit) =>
        new Pool([visit.StridesOf(withCues: false)]).Strides >= (visit.Cued is null ? 1 : NoiseRule.FewestStrides);

    private IEnumerable<Trend> UpToDate() =>
        Trends(Period.Day).Where(trend => trend.Days[^1].LastDay == Like!.Date?.Date);

    private (DateTime Day, Pool Pool)[] PoolsOf(GaitMeasure measure)
    {
        (bool anySignal, bool anySetUp) = (measure == Cadence, !measure.DependsOnSetUp);
        return _pools.TryGetValue((anySignal, anySetUp), out var known)
            ? known
            : _pools[(anySignal, anySetUp)] =
                [.. Days.Select(day => (day[0].Date!.Value.Date, PoolOf(day.Where(Counts))))];

        bool Counts(VisitDigest visit) => (anySignal || !visit.IsFaulty) && (anySetUp || HasLatestSetUp(visit));
    }

    private bool HasLatestSetUp(VisitDigest visit) => (visit.Leg, visit.Placement) == (Like!.Leg, Like.Placement);

    /// <summary>Each warning of a session once, with the sessions that have it, and the latest first.</summary>
    private IEnumerable<string> SessionWarnings()
    {
        var all = Counted.Reverse().SelectMany(visit => visit.Warnings.Select(text => (Visit: visit, Text: text)))
            .GroupBy(one => one.Text, one => one.Visit).ToArray();
        foreach (IGrouping<string, VisitDigest> same in all.Take(MostSessionWarnings))
        {
            string others = same.Count() > 1 ? $" and {same.Count() - 1} more" : "";
            yield return $"{same.First().Name} ({Period.Day.NameOf(same.First().Date!.Value)}){others}: {same.Key}";
        }

        if (all.Length > MostSessionWarnings)
        {
            yield return $"Earlier sessions have {all.Length - MostSessionWarnings} more warnings; exports list all.";
        }
    }

    private IEnumerable<string> WarningsOf(int undated, int synthetic)
    {
        if (undated > 0)
        {
            yield return $"Sessions left out for having no date: {undated}.";
        }

        if (synthetic > 0)
        {
            yield return $"Sessions left out for being synthetic: {synthetic}.";
        }

        if (_device is not null)
        {
            yield return $"These sessions were measured by {_device}, and not by the wearable.";
        }

        foreach (var other in _ofAnyDevice.Where(visit => visit.Device != _device).GroupBy(visit => visit.Device))
        {
            yield return $"Sessions left out for being measured by {other.Key ?? "the wearable or another sensor"}: "
                + $"{other.Count()}. Each one's note compares it with its own kind.";
        }

        if (PoolsOf(Cadence).Count(day => day.Pool.Strides < NoiseRule.FewestStrides) is int brief and > 0)
        {
            yield return $"Days left out for having fewer than {NoiseRule.FewestStrides} steady strides"
                + $"{(!WithCues && Counted.Any(visit => visit.Cued is not null) ? " without cues" : "")}: {brief}.";
        }

        if (Days.Sum(day => day.Count(visit => visit.IsFaulty)) is int faulty and > 0)
        {
            yield return $"Sessions that count only for cadence, since their sensor was faulty or misplaced: {faulty}.";
        }

        if (WithCues)
        {
            yield return $"These are the strides with the cues of “{Like?.ProfileName}”.";
        }

        VisitDigest[] changes = [.. Days.Where((day, i) => i == 0 || !day[0].HasSameSupportAs(Days[i - 1][0]))
            .Select(day => day[0])];
        if (changes.Length > 1)
        {
            IEnumerable<string> spells = changes.TakeLast(MostAidsNamed).Select(visit =>
                $"from {Period.Day.NameOf(visit.Date!.Value)}, {visit.Details.DescribeSupport()}");
            yield return $"The aid or orthosis was not always the same ({string.Join("; ", spells)}). A change between "
                + "those visits may come from that.";
        }

        if (!WithCues && Counted.Count - Days.Sum(day => day.Length) is int unlike and > 0)
        {
            yield return "Sessions left out of the trends for being tests at another pace, or made with another aid on "
                + $"the same day: {unlike}.";
        }

        if (!Days.All(day => day.All(HasLatestSetUp)))
        {
            yield return "The sensor was not always on the same leg and place. Measures that depend on this, such as "
                + "stance share and step height, count only the sessions with the latest set-up.";
        }

        string[] versions = [.. Counted.Select(visit => visit.Firmware).OfType<string>().Distinct()];
        if (versions.Length > 1)
        {
            yield return $"Different versions of HapticGait ({string.Join(", ", versions)}) measured these sessions. "
                + "They may time steps differently, so a small change between them may not be the person's.";
        }
    }
}
