namespace HapticGait.Analysis.Recordings.Tables;

/// <summary>Chooses the columns that feed a recording's channels, and the time column that goes with each.</summary>
internal static class TrackPlan
{
    private const int AccChannel = 3;
    private const int HeelChannel = 6;

    /// <summary>The first track's times become the recording's: the gyro's, if there is one.</summary>
    public static Track[] Of(DevicePart[] devices, ReadOptions options, RecordingFile? metadata)
    {
        List<(DevicePart Device, Feed[] Feeds)> sensors = [];
        Add(Role.Gyro, 0, 1);
        double sign = IsFromIos(devices[0].Table.Tool, metadata) ? -1 : 1;
        if (options.AccUnit != Unit.None && !Add(Role.Acc, AccChannel, sign))
        {
            // ROS calls acceleration "linear" even with gravity in it, so it is taken if the user gives its unit.
            bool hasGravity = devices.Any(device => device.Of(Role.Gravity).Length > 0);
            if ((hasGravity || options.AccUnit is not null) && Add(Role.Linear, AccChannel, sign))
            {
                Add(Role.Gravity, AccChannel, sign);
            }
        }

        if (!Add(Role.HeelForce, HeelChannel, 1) && Insole.Heel(devices[0]).ToArray() is { Length: > 0 } heel)
        {
            sensors.Add((devices[0], [.. heel.Select(cell => new Feed(cell.Cell, HeelChannel, cell.Area))]));
        }

        if (sensors.Count == 0)
        {
            throw devices[0].Table.Error(devices.Any(device => device.Of(Role.Linear).Length > 0)
                ? "its acceleration has gravity taken out, and there is no gyro. Name the folder with its other files."
                : "it has no reading of a gyro or an accelerometer.");
        }

        List<Track> tracks = [];
        foreach ((DevicePart device, Feed[] feeds) in sensors)
        {
            Column? time = TimeOf(device.Table, feeds[0].Column, options);
            int same = tracks.FindIndex(track => ReferenceEquals(track.Device, device) && track.Time == time
                && FillSameRows(device.Table, track.Feeds[0].Column, feeds[0].Column));
            if (same < 0)
            {
                tracks.Add(new(device, time, feeds));
            }
            else
            {
                tracks[same] = tracks[same] with { Feeds = [.. tracks[same].Feeds, .. feeds] };
            }
        }

        return [.. tracks.Select(track => track with
        {
            SharesRows = HasOwnTimes(track.Table) || track.Feeds[0].Column.RateHz is not null
                || tracks.Count(other => other.Table == track.Table) > 1,
        })];

        bool Add(Role role, int channel, double weight)
        {
            foreach (DevicePart device in devices)
            {
                Feed[] feeds = [.. device.Of(role).Where(column => IsEverFilled(device.Table, column))
                    .Select(column => new Feed(column, channel + column.Axis, weight))];
                if (feeds.Length > 0)
                {
                    sensors.Add((device, feeds));
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>On iOS, Sensor Logger gives acceleration the opposite sign, unless told to standardise.</summary>
    private static bool IsFromIos(Tool tool, RecordingFile? metadata)
    {
        if (!tool.PartsGravity || metadata is null)
        {
            return false;
        }

        using StreamReader text = metadata.OpenText();
        using CsvTable facts = new(metadata.Name, text);
        return facts.NextRow() && Says("platform", "ios") && !Says("standardisation", "true");

        bool Says(string column, string value) =>
            facts.Text(facts.Find(column)).Equals(value, StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsEverFilled(Table table, Column column) => table.CellsOf(column).Any(Numbers.IsNumber)
        || table.Body().Any(row => !table.Numbers.TryRead(row[column.Index], out double value) || !double.IsNaN(value));

    private static bool FillSameRows(Table table, Column one, Column other) => one.RateHz == other.RateHz
        && table.CellsOf(one).Zip(table.CellsOf(other)).Count(pair => pair.First == "" != (pair.Second == ""))
            <= Math.Max(2, table.FirstRows.Length / 5);

    /// <summary>Whether each sensor's columns follow a time column of their own.</summary>
    private static bool HasOwnTimes(Table table) => table.Columns.Zip(table.Columns.Skip(1))
        .Count(pair => pair.First.Role == Role.Time && pair.Second.IsMotion) > 1;

    private static Column? TimeOf(Table table, Column sensor, ReadOptions options)
    {
        Column? counter = table.Columns.FirstOrDefault(column => column.Role == Role.Counter && Changes(column));
        if (options.RateHz is not null)
        {
            return counter;
        }

        Column[] times = [.. table.Columns.Where(column => column.Role == Role.Time)];
        if (HasOwnTimes(table) && times.LastOrDefault(time => time.Index < sensor.Index) is Column own)
        {
            return own;
        }

        Column? best = times.Where(time => table.CellsOf(time).Any(IsTime))
            .OrderByDescending(Changes)
            .ThenByDescending(time => table.Tool.Clock is string clock
                && time.Label.StartsWith(clock, StringComparison.OrdinalIgnoreCase))
            .ThenByDescending(time => time.Unit is not null)
            .FirstOrDefault();
        if (best is not null && (Changes(best) || counter is null))
        {
            return best;
        }

        // A spreadsheet saves a date as it shows it, often without the seconds. Then a stated rate serves.
        return counter ?? times.FirstOrDefault(time => table.CellsOf(time).Any(cell => cell != "")
            && !(table.CellsOf(time).Distinct().Count() <= 2 && table.RateHz > 0));

        bool Changes(Column column) => table.CellsOf(column).Where(IsTime).Distinct().Count() > 1;

        static bool IsTime(string cell) => Numbers.IsNumber(cell) || TimeText.IsTime(cell);
    }
}
