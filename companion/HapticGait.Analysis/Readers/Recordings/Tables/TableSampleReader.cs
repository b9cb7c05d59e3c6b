using System.Numerics;
using HapticGait.Core.Gait;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>
/// Reads one device from one or more tables. It settles the clocks and the units on the recording's start, and then
/// streams it, with every other sensor interpolated to the first one's times.
/// </summary>
internal sealed class TableSampleReader : ISampleReader
{
    /// <summary>Far past any worn sensor's range.</summary>
    private const float LargestDps = 10_000;
    private const float LargestG = 500;

    private readonly DevicePart[] _devices;
    private readonly ReadOptions _options;
    private readonly Track[] _tracks;
    private readonly Clock[] _clocks;
    private readonly List<string> _units = [];
    private readonly float _gyroSize = 1;
    private readonly float _accSize = 1;

    /// <param name="devices">One, or its share of each file.</param>
    /// <param name="options">What the user says.</param>
    /// <param name="metadata">The tool's notes on the recording, if it keeps them in a file apart.</param>
    public TableSampleReader(DevicePart[] devices, ReadOptions options, RecordingFile? metadata)
    {
        (_devices, _options) = (devices, options);
        _tracks = TrackPlan.Of(devices, options, metadata);
        _clocks = [.. _tracks.Select(track => new Clock(track, options))];
        _units.Add(_clocks[0].Description);
        Channels = _tracks.SelectMany(track => track.Feeds)
            .Aggregate(Channels.None, (all, feed) => all | (Channels)(1 << feed.Channel));

        UnitEvidence evidence = new(Merged(new Omissions(), null));
        Unit? ofAcc = null;
        if (Stated(column => column.IsMotion && column.Role != Role.Gyro) is (Table accTable, var statedAcc))
        {
            var gravity = Channels.HasFlag(Channels.Acc) ? evidence.Gravity : null;
            (ofAcc, string basis) = options.AccUnit is Unit given
                ? (given, "")
                : UnitJudge.OfAcc(accTable, statedAcc, gravity);
            _accSize = (float)ofAcc.Size;
            _units.Add($"acceleration in {ofAcc.Name}{basis}");
        }

        if (Stated(column => column.Role == Role.Gyro) is (Table gyroTable, var statedGyro))
        {
            (Unit ofGyro, string basis) = options.GyroUnit is Unit given
                ? (given, "")
                : UnitJudge.OfGyro(gyroTable, statedGyro, evidence, ofAcc);
            _gyroSize = (float)ofGyro.Size;
            GyroCounts = Unit.GyroCounts.Concat(Unit.StGyroCounts).Contains(ofGyro) ? ofGyro : null;
            JudgesGyro = (options.GyroUnit ?? statedGyro) is null && GyroCounts is null;
            _units.Insert(1, $"gyro in {ofGyro.Name}{basis}");
        }
    }

    public string Format => _tracks[0].Table.Tool.Name
        + (_tracks.DistinctBy(track => track.Table).Count() is > 1 and int files ? $" in {files} files" : "");

    public Channels Channels { get; }

    /// <summary>Whether the gyro's unit rests on how the sensor moved.</summary>
    public bool JudgesGyro { get; }

    /// <summary>The gyro's range, if it gives raw counts.</summary>
    public Unit? GyroCounts { get; }

    /// <summary>The first gives the samples their times.</summary>
    public IReadOnlyList<Clock> Clocks => _clocks;

    /// <summary>
    /// The accelerometer's rate if it is too low, and the gyro's times would hide that from the core.
    /// </summary>
    public double? SlowAccHz => _clocks.Zip(_tracks).Skip(1)
        .Where(one => one.Second.Feeds[0].Column.IsMotion && 1e6 * one.First.StepS > SignalJudge.LongestPeriodUs
            && 1e6 * _clocks[0].StepS <= SignalJudge.LongestPeriodUs)
        .Select(one => (double?)(1 / one.First.StepS)).FirstOrDefault();

    /// <summary>Whether a column says which device each row is from.</summary>
    public bool NamesDevices => _tracks[0].Table.Columns.Any(column => column.Role == Role.DeviceName);

    /// <summary>Whether the motion shows that a shorter start of the same capture paired its lines wrongly.</summary>
    public bool PairsOtherwiseThan(TableSampleReader shorter) => _tracks[0].Table.Pairing == LinePairing.ByMotion
        && _tracks[0].Feeds[0].Column.Index != shorter._tracks[0].Feeds[0].Column.Index;

    public bool IsSynthetic =>
        _tracks[0].Table.Preamble.Any(line => line.Contains(OwnForm.SyntheticMark, StringComparison.Ordinal));

    /// <summary>The rate by the file's own time column, if it has one that a given rate overruled.</summary>
    public double? OverruledHz()
    {
        ReadOptions unaided = _options with { RateHz = null };
        try
        {
            return _options.RateHz is not null
                && new Clock(TrackPlan.Of(_devices, unaided, null)[0], unaided) is { IsCounted: false } clock
                ? 1 / clock.StepS
                : null;
        }
        catch (InputException)
        {
            // The rate was given because that column is missing or of no use.
            return null;
        }
    }

    public IEnumerable<Sample> Read(Omissions omissions, Action<double>? progress)
    {
        omissions.Note(string.Join(", ", _units));
        NoteColumns(omissions);
        IEnumerable<Reading> readings = InOwnUnits(Merged(omissions, progress), omissions);
        if (Channels.HasFlag(Channels.Gyro | Channels.Acc))
        {
            bool isLive = _tracks[0].Table.File.Feed is not null;
            readings = FillerRows.Dropped(InterpolatedRows.Dropped(readings, isLive, omissions), omissions);
        }

        // With no gyro beside it, an impact cannot be told from a garbled reading.
        foreach (Reading one in (Channels & Channels.Gyro) == 0 ? readings : GarbledRows.Dropped(readings, omissions))
        {
            yield return new Sample { TimeUs = (long)one.Time, HeelForceN = one.Heel }.With(one.Gyro, one.Acc);
        }
    }

    /// <summary>
    /// Adds another track's channels, interpolated to each reading's time. Just outside that track, its nearest reading
    /// is used.
    /// </summary>
    private static IEnumerable<Reading> Join(
        IEnumerable<Reading> readings, IEnumerable<Reading> others, Column name, double stepS, Omissions omissions)
    {
        // A line across a longer step would hide a gap from the core.
        double longestUs = name.IsMotion ? Math.Max(SignalJudge.LongestStepUs, 2.5e6 * stepS) : double.MaxValue;
        using IEnumerator<Reading> other = others.GetEnumerator();
        Reading before = new() { Time = double.NegativeInfinity };
        Reading after = before;
        foreach (Reading reading in readings)
        {
            while (after.Time < reading.Time)
            {
                before = after;
                after = other.MoveNext() ? other.Current : new() { Time = double.PositiveInfinity };
            }

            (double sinceUs, double untilUs) = (reading.Time - before.Time, after.Time - reading.Time);
            bool isInGap = double.IsFinite(sinceUs + untilUs) && sinceUs + untilUs > longestUs && untilUs > 0;
            if (isInGap || Math.Min(sinceUs, untilUs) > Recording.LongestStepUs / 2)
            {
                omissions.Drop($"with no {name.Name} near in time", reading.Line);
                continue;
            }

            // Across a gap the nearer reading is taken whole.
            float nearer = sinceUs < untilUs ? 0 : 1;
            bool isGap = sinceUs + untilUs > Recording.LongestStepUs;
            float share = isGap ? nearer : (float)(sinceUs / (sinceUs + untilUs));
            yield return reading with
            {
                Acc = reading.Acc + Vector3.Lerp(before.Acc, after.Acc, share),
                Heel = reading.Heel + float.Lerp(before.Heel, after.Heel, share),
            };
        }
    }

    private IEnumerable<Reading> InOwnUnits(IEnumerable<Reading> readings, Omissions omissions)
    {
        foreach (Reading reading in readings)
        {
            (Vector3 gyro, Vector3 acc) = (reading.Gyro * _gyroSize, reading.Acc * _accSize);
            if (gyro.LengthSquared() < LargestDps * LargestDps && acc.LengthSquared() < LargestG * LargestG)
            {
                yield return reading with { Gyro = gyro, Acc = acc };
            }
            else
            {
                _tracks[0].Table.Refuse(reading.Line, Invariant(
                    $"{gyro.Length():0} deg/s with {acc.Length():0.#} g is too large for a worn sensor. ")
                    + "Mend the row, or give the unit with --gyro-unit or --acc-unit.", omissions);
            }
        }
    }

    private IEnumerable<Reading> Merged(Omissions omissions, Action<double>? progress) => Enumerable
        .Range(1, _tracks.Length - 1)
        .Aggregate(
            _clocks[0].Read(omissions, progress),
            (readings, next) => Join(
                readings, _clocks[next].Read(omissions, null), _tracks[next].Feeds[0].Column, _clocks[next].StepS,
                omissions));

    /// <summary>The table and the stated unit of a sensor's columns; no table if there are none.</summary>
    private (Table?, Unit?) Stated(Func<Column, bool> isOfSensor)
    {
        (Table Table, Column Column)[] columns = [.. _tracks
            .SelectMany(track => track.Feeds.Select(feed => (track.Table, feed.Column)))
            .Where(one => isOfSensor(one.Column))];
        Column[] units = [.. columns.Select(one => one.Column).Where(column => column.Unit is not null)
            .DistinctBy(column => column.Unit)];
        return units.Length > 1
            ? throw columns[0].Table.Error($"{units[0].Name} and {units[1].Name} are in different units. Convert one.")
            : (columns.FirstOrDefault().Table, units.FirstOrDefault()?.Unit);
    }

    private void NoteColumns(Omissions omissions)
    {
        foreach (Table table in _devices.Select(device => device.Table))
        {
            Track[] tracks = [.. _tracks.Where(track => track.Table == table)];
            if (tracks.Length == 0)
            {
                omissions.Note($"ignored {Path.GetFileName(table.File.Name)}");
                continue;
            }

            if (table.Pairing is string pairing)
            {
                omissions.Note(pairing);
            }

            IEnumerable<Column?> used = tracks.SelectMany(track => track.Feeds.Select(feed => feed.Column)
                .Append(track.Time).Append(track.Device.Mark?.Column));
            foreach (Column? column in table.Columns.Where(column => column.Label != "").Except(used))
            {
                omissions.IgnoreColumn(CsvTable.Quote(column!.Label));
            }
        }

        Role[] roles = [.. _tracks.SelectMany(track => track.Feeds).Select(feed => feed.Column.Role)];
        if (roles.Contains(Role.Gravity))
        {
            omissions.Note("gravity added back");
        }
        else if ((Channels & Channels.Acc) == 0 && _devices.Any(device => device.Of(Role.Linear).Length > 0))
        {
            omissions.Note("its acceleration is labelled free of gravity, so is not used unless you give --acc-unit");
        }

        if (roles.Contains(Role.Pressure))
        {
            omissions.Note("heel force from pressure cells 1 to 4");
        }
    }
}
