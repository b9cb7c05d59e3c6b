namespace HapticGait.Analysis.Logs;

/// <summary>
/// Both legs' tracks of one clock. A walk has several if its phone slept, or its page was opened anew.
/// </summary>
internal sealed record ClockTie(ClockTrack Left, ClockTrack Right)
{
    /// <summary>How far a live link's fit may be off.</summary>
    public const double LinkErrorUs = 2000;

    /// <summary>What two crystals may differ by.</summary>
    private const double MostDrift = 50e-6;

    /// <summary>From when both legs knew the clock, on the left one's.</summary>
    public long FirstUs { get; } = Math.Max(Left.FirstUs, Left.SessionUs(Right.SharedUs(Right.FirstUs)));

    public long LastUs { get; } = Math.Min(Left.LastUs, Left.SessionUs(Right.SharedUs(Right.LastUs)));

    public long LeftUs(long rightUs) => Left.SessionUs(Right.SharedUs(rightUs));

    public long RightUs(long leftUs) => Right.SessionUs(Left.SharedUs(leftUs));

    /// <summary>
    /// The error outside the span in which the legs compared clocks. It grows with the distance from that span, and
    /// more slowly after a long span, which measures the drift better.
    /// </summary>
    public double DoubtUs(long leftUs) => Math.Max(0, Math.Max(FirstUs - leftUs, leftUs - LastUs))
        * Math.Min(MostDrift, LinkErrorUs / Math.Max(1, LastUs - FirstUs));
}
