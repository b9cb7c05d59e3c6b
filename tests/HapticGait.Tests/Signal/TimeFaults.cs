using HapticGait.Analysis;
using HapticGait.Analysis.Recordings;
using HapticGait.Core.Sensors;
using static System.FormattableString;

namespace HapticGait.Tests.Signal;

/// <summary>
/// The lines that a faulty link, clock or logger would have written of a walk, in a form drawn at random.
/// </summary>
internal static class TimeFaults
{
    private const string Sensors = "gyro_x_dps,gyro_y_dps,gyro_z_dps,acc_x_g,acc_y_g,acc_z_g";

    public static IReadOnlyDictionary<string, Func<Sample[], Random, Printed>> Kinds { get; } =
        new OrderedDictionary<string, Func<Sample[], Random, Printed>>
        {
            ["bursts"] = (walk, random) => Stamped(InBursts(walk, random)),
            ["bursts from the middle on"] = (walk, random) =>
                Stamped([.. walk[..(walk.Length / 2)], .. InBursts(walk[(walk.Length / 2)..], random)]),
            ["bursts with gaps"] = (walk, random) => Stamped(InBursts(WithGaps(walk, random), random)),
            ["bursts with resent packets"] = (walk, random) => Stamped(InBursts(Resent(walk, random), random)),
            ["packets under one stamp, some lost"] = (walk, random) => Stamped(Packets(walk, random)
                .Where(_ => random.Next(40) > 0)
                .SelectMany(packet => packet.Select(one => one with { TimeUs = packet[0].TimeUs }))),
            ["whole seconds"] = (walk, random) => Stamped(Coarse(walk[random.Next(50)..])),
            ["whole seconds with gaps"] = (walk, random) => Stamped(Coarse(WithGaps(walk, random))),
            ["swapped packets"] = (walk, random) => Stamped(Packets(walk, random).Chunk(2)
                .SelectMany(pair => random.Next(15) == 0 ? Enumerable.Reverse(pair) : pair).SelectMany(one => one)),
            ["resent packets"] = (walk, random) => Stamped(Resent(walk, random)),
            ["gaps filled with the last row"] = (walk, random) => Filled(walk, random, (before, _, _) => before),
            ["gaps filled with zeros"] = (walk, random) => Filled(walk, random, (_, _, _) => default),
            ["gaps filled with a straight line"] = (walk, random) => Filled(walk, random, Between),
            ["a low rate, held"] = (walk, random) => Stamped(Held(walk, random, (_, old) => old)),
            ["a slow accelerometer, held"] = (walk, random) =>
                Stamped(Held(walk, random, (now, old) => now.With(now.GyroDps(), old.AccG()))),
            ["a slow gyro, held"] = (walk, random) =>
                Stamped(Held(walk, random, (now, old) => now.With(old.GyroDps(), now.AccG()))),
            ["a slow accelerometer"] = (walk, random) =>
                WithoutAcc(walk, Held(walk, random, (now, old) => now.TimeUs == old.TimeUs ? now : default)),
            ["gaps in the accelerometer alone"] = (walk, random) => WithoutAcc(walk, WithGaps(walk, random)),
            ["gaps under a counter of packets"] = (walk, random) => Counted(walk, random, random.Next(2, 10)),
        };

    public static Printed Stamped(IEnumerable<Sample> samples) =>
        new([$"time_s,{Sensors}", .. samples.Select(one => Invariant($"{one.TimeUs / 1e6:0.000###},{Cells(one)}"))]);

    /// <summary>A link hands over what has gathered every 30 to 250 ms, misses some turns, and is often late.</summary>
    public static Sample[] InBursts(Sample[] walk, Random random)
    {
        (int turnUs, double missed) = (random.Next(30_000, 250_000), 0.25 * random.Next(2));
        (int apartUs, int meanDelayUs) = (150 * random.Next(3), 4000 * random.Next(4));
        (long turnAtUs, long stampUs) = (walk[0].TimeUs - 1, 0);
        return Array.ConvertAll(walk, sample =>
        {
            stampUs += apartUs;
            if (sample.TimeUs > turnAtUs)
            {
                while (sample.TimeUs > turnAtUs || random.NextDouble() < missed)
                {
                    turnAtUs += turnUs;
                }

                stampUs = Math.Max(stampUs, turnAtUs - (long)(meanDelayUs * Math.Log(1 - random.NextDouble())));
            }

            return sample with { TimeUs = stampUs / 1000 * 1000 };
        });
    }

    /// <summary>50 to 300 ms are lost every 2 to 8 s.</summary>
    private static Sample[] WithGaps(Sample[] walk, Random random)
    {
        (long fromUs, long toUs) = (0, walk[0].TimeUs);
        return Array.FindAll(walk, sample =>
        {
            if (sample.TimeUs >= toUs)
            {
                fromUs = toUs + random.Next(2_000_000, 8_000_000);
                toUs = fromUs + random.Next(50_000, 300_000);
            }

            return sample.TimeUs < fromUs;
        });
    }

    private static Sample[][] Packets(Sample[] walk, Random random) => [.. walk.Chunk(random.Next(2, 13))];

    /// <summary>A packet's second copy comes right after the first.</summary>
    private static Sample[] Resent(Sample[] walk, Random random) =>
        [.. Packets(walk, random).SelectMany(packet => random.Next(30) == 0 ? [.. packet, .. packet] : packet)];

    private static IEnumerable<Sample> Coarse(Sample[] walk) =>
        walk.Select(one => one with { TimeUs = one.TimeUs / 1_000_000 * 1_000_000 });

    private static Printed Filled(Sample[] walk, Random random, Func<Sample, Sample, long, Sample> fill)
    {
        Sample[] kept = WithGaps(walk, random);
        return Stamped(kept.Zip(kept.Skip(1)).SelectMany(pair => pair.Second.TimeUs - pair.First.TimeUs < 45_000
            ? [pair.First]
            : walk.Where(one => one.TimeUs > pair.First.TimeUs && one.TimeUs < pair.Second.TimeUs)
                .Select(lost => fill(pair.First, pair.Second, lost.TimeUs) with { TimeUs = lost.TimeUs })
                .Prepend(pair.First)));
    }

    private static Sample Between(Sample before, Sample after, long timeUs)
    {
        float share = (float)(timeUs - before.TimeUs) / (after.TimeUs - before.TimeUs);
        return before.With(
            before.GyroDps() + (share * (after.GyroDps() - before.GyroDps())),
            before.AccG() + (share * (after.AccG() - before.AccG())));
    }

    /// <summary>A new reading comes 10 to 25 times a second.</summary>
    private static Sample[] Held(Sample[] walk, Random random, Func<Sample, Sample, Sample> mix)
    {
        (int everyUs, Sample old) = (random.Next(40_000, 100_000), walk[0]);
        return Array.ConvertAll(walk, now =>
        {
            old = now.TimeUs / everyUs == old.TimeUs / everyUs ? old : now;
            Sample mixed = mix(now, old);
            return mixed.AccG() == default ? mixed : mixed with { TimeUs = now.TimeUs };
        });
    }

    /// <summary>The accelerometer has a time column of its own.</summary>
    private static Printed WithoutAcc(Sample[] walk, Sample[] kept)
    {
        string[] acc = [.. kept.Where(one => one.AccG() != default).Select(one =>
            Invariant($"{one.TimeUs / 1e6:0.000###},{one.AccXG:0.####},{one.AccYG:0.####},{one.AccZG:0.####}"))];
        return new(
        [
            "time_s,gyro_x_dps,gyro_y_dps,gyro_z_dps,time_s,acc_x_g,acc_y_g,acc_z_g",
            .. Stamped(walk).Lines.Skip(1).Select((line, row) =>
                $"{string.Join(',', line.Split(',')[..4])},{acc.ElementAtOrDefault(row) ?? ",,,"}"),
        ]);
    }

    private static Printed Counted(Sample[] walk, Random random, int packetRows)
    {
        HashSet<long> kept = [.. WithGaps(walk, random).Select(one => one.TimeUs)];
        IEnumerable<string> rows = walk.Chunk(packetRows).Index().Where(packet => kept.Contains(packet.Item[0].TimeUs))
            .SelectMany(packet => packet.Item.Select(one => $"{(packet.Index + 100) % 256},{Cells(one)}"));
        return new([$"packet,{Sensors}", .. rows], 1e6 * (walk.Length - 1) / (walk[^1].TimeUs - walk[0].TimeUs));
    }

    private static string Cells(Sample one) => Invariant($"{one.GyroXDps:0.###},{one.GyroYDps:0.###},")
        + Invariant($"{one.GyroZDps:0.###},{one.AccXG:0.####},{one.AccYG:0.####},{one.AccZG:0.####}");

    /// <summary>A table's lines, and the rate that its user would give.</summary>
    public sealed record Printed(string[] Lines, double? RateHz = null)
    {
        public ReadOptions Options => new() { RateHz = RateHz };
    }
}
