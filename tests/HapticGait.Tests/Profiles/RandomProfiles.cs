using System.Text.Json.Nodes;

namespace HapticGait.Tests.Profiles;

/// <summary>Makes valid profiles of every kind, modifier and block, with a taste for the ends of each range.</summary>
internal sealed class RandomProfiles(Random random)
{
    /// <summary>Whether this profile's windows are short enough for its shams to keep clear of them.</summary>
    private bool _keepsClear;

    public JsonObject Next(int mostRules)
    {
        int rules = random.Next(1, mostRules + 1);
        _keepsClear = OneIn(4);
        JsonObject profile = Table(
            ("seed", Whole(0, 999_999_999)), ("baseline_strides", Whole(5, 8)), ("toe_off", "learned"),
            ("outputs", Table(("motor1", Table(("lead_ms", Whole(0, 200)))))),
            ("perception", Table(("least_pct", Whole(100, 250)), ("full_pct", Whole(250, 1000)))),
            ("safety", Table(
                ("longest_on_ms", Whole(100, 5000)), ("duty_pct", Whole(5, 80)), ("longest_still_s", Whole(1, 8)))));
        (profile["version"], profile["heel_sensor"]) = (1, "reference");
        profile["patterns"] = new JsonObject { ["own"] = Add(Shape(), 3, ("noise_pct", Whole(0, 100))) };
        profile["rules"] = new JsonArray([.. Enumerable.Range(0, rules).Select(Rule)]);
        if (OneIn(2))
        {
            profile["arms"] = new JsonArray(Arm("feedback"), Arm("sham"));
            profile["blocks"] = new JsonArray([.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Block())]);
        }

        return profile;
    }

    /// <summary>
    /// Beats that go on while the wearer is still or frozen, and take turns in short blocks with rests between.
    /// </summary>
    public JsonObject ForStanding()
    {
        JsonObject profile = Next(1);
        JsonObject[] rules = [.. Enumerable.Range(0, 3).Select(index => Rule(index, "rhythm"))];
        Array.ForEach(rules, rule => Add(rule, 1, ("while_still", true), ("tempo", Whole(30, 240))));
        rules = [.. rules, Rule(3, "freeze"), Rule(4)];
        Array.ForEach(rules, rule => Add(rule, 3, ("leg", Pick("left", "right"))));
        JsonObject[] blocks = [.. Enumerable.Range(0, 20).Select(_ => Add(Block(), 1, ("seconds", Whole(1, 15))))];
        foreach (JsonObject block in blocks.Where(block => (string?)block["condition"] is "feedback" or "sham"))
        {
            block["rules"] = new JsonArray($"r{random.Next(3)}", $"r{random.Next(3, 5)}");
        }

        profile["safety"] = new JsonObject { ["longest_still_s"] = Whole(1, 60) };
        profile["arms"] = new JsonArray(Arm("feedback"), Arm("sham"));
        (profile["rules"], profile["blocks"]) = (new JsonArray(rules), new JsonArray(blocks));
        return profile;
    }

    private JsonObject Rule(int index) =>
        Rule(index, Pick("phase", "phase", "threshold", "rhythm", "freeze", "signal"));

    private JsonObject Rule(int index, string kind)
    {
        JsonObject rule = OneIn(3)
            ? new() { ["pattern"] = Pick("own", "double", "flutter", "rise", "steady", "noise") }
            : Shape();
        (rule["kind"], rule["name"], rule["output"]) = (kind, $"r{index}", Pick("motor1", "motor1", "motor2", "aux"));
        Add(rule, 6, ("leg", Pick("left", "right")), ("when", Band()), ("every", Whole(1, 3)),
            ("share_pct", Whole(1, 100)),
            ("perception_pct", Whole(10, 1000)), ("fade", Fade("over_s")));
        if (kind == "threshold" || OneIn(4))
        {
            rule["target"] = Add(Band(), 2, ("step", 0.5));
            Add(rule, 3, ("fade", Fade("over_successes")),
                ("scale", Add(new() { ["full_error"] = 0.5 }, 2, ("least_pct", Whole(0, 100)))));
        }

        if (kind is "phase" or "signal" || (kind == "threshold" && OneIn(2)))
        {
            string from = Point($"{Whole(0, 100)}%");
            string to = _keepsClear ? from : Point($"{Whole(0, 100)}% {Pick("", "swing")}");
            (rule["from"], rule["to"]) = (from, $"{to}+{Whole(1, _keepsClear ? 450 : 500)}ms");
        }
        else
        {
            Add(rule, 2, ("length_ms", Whole(25, 5000)));
        }

        if (kind is "rhythm" or "freeze")
        {
            rule["tempo"] = OneIn(2) ? Whole(30, 240) : $"{Whole(50, 150)}% {Pick("baseline", "current")}";
            Add(rule, 3, ("per", "stride"));
        }

        return kind switch
        {
            "threshold" when OneIn(3) =>
                Add(rule, 1, ("side", rule["target"]!["at_least"] is null ? "above" : "below")),
            "threshold" => Add(rule, 2, ("mode", "reward")),
            "rhythm" => Add(rule, 2, ("while_still", true), ("adapt_pct", Whole(1, 100)), ("step_pct", Whole(-5, 5)),
                ("fastest_spm", Whole(30, 240))),
            "signal" => Add(
                Add(rule, 1, ("signal", Pick("swing_rate_dps", "swing_rate_dps", "shank_angle_deg", "heel_force_n")),
                    ("at_least", Pick(-5000, -10, 0, 50))),
                2, ("at_most", Whole(51, 5000)), ("shortest_ms", Whole(0, 1000)),
                ("follow", Add(
                    new() { ["weakest_at"] = 0, ["strongest_at"] = Pick(-90, 300) }, 2, ("least_pct", Whole(1, 100))))),
            "freeze" => Add(rule, 2, ("sensitivity", 1), ("longest_s", Whole(1, 60)), ("linger_s", Whole(0, 10))),
            _ => rule,
        };
    }

    private string Point(string share) =>
        OneIn(4) ? Pick("measured-toe-off", "other-heel-strike", "other-toe-off") : share;

    private JsonObject Shape() => Add([], 3, ("intensity", Whole(0, 100)), ("ramp_to", Whole(0, 100)),
        ("pulse", Add(new() { ["on_ms"] = Whole(25, 2000), ["off_ms"] = Whole(25, 100) }, 2, ("count", Whole(1, 10)))));

    private JsonObject Fade(string over) =>
        Add(new() { [over] = Whole(1, 60) }, 2, ("to_pct", Whole(0, 100)), ("of", "intensity"));

    private JsonObject Band()
    {
        JsonObject band = Add([], 3, ("mean_of", Whole(1, 4)), ("steps", "both"));
        band["measure"] = Pick("length_m", "cadence_spm", "mean_flight_s", "stance_pct", "flight_s");
        (JsonNode low, JsonNode high) = Pick<(JsonNode, JsonNode)>(
            ("99% baseline", "101% baseline"), (Whole(0, 50), Whole(51, 100)), (Whole(0, 50), Whole(51, 100)),
            ("baseline - 0.02", "baseline + 5"), ("baseline", "baseline + 1.5 sd"), ("baseline − 1 sd", "baseline"));
        if (OneIn(4))
        {
            return Add(band, 1, ("around", low), ("within", 0.5));
        }

        Add(band, 2, ("at_least", low));
        return Add(band, band.ContainsKey("at_least") ? 2 : 1, ("at_most", high));
    }

    private JsonObject Block()
    {
        JsonObject block = OneIn(4)
            ? new() { ["sealed"] = Whole(100_000, 999_999) }
            : Arm(Pick("baseline", "feedback", "feedback", "sham", "sham", "retention", "staircase"));
        block["seconds"] = Whole(1, 60);
        return Add(block, 4, ("name", "Block"), ("strides", Whole(1, 30)), ("until_mark", true), ("repeat", 2));
    }

    private JsonObject Arm(string condition) => condition switch
    {
        "feedback" => Add(new() { ["condition"] = condition }, 3, ("rules", new JsonArray("r0"))),
        "sham" when _keepsClear => new() { ["condition"] = condition, ["buzz"] = true, ["keep_clear"] = true },
        "sham" => Add(new() { ["condition"] = condition, ["buzz"] = !OneIn(4) }, 2, ("spread_strides", Whole(1, 8))),
        "staircase" => Add(new() { ["condition"] = condition }, 2, ("output", "motor2")),
        _ => new() { ["condition"] = condition },
    };

    private JsonObject Table(params (string Key, JsonNode Value)[] members) => Add([], 2, members);

    /// <summary>Adds each member with a chance of one in so many.</summary>
    private JsonObject Add(JsonObject table, int oneIn, params (string Key, JsonNode Value)[] members)
    {
        foreach ((string key, JsonNode value) in members.Where(_ => OneIn(oneIn)))
        {
            table[key] = value;
        }

        return table;
    }

    private bool OneIn(int chances) => random.Next(chances) == 0;

    private int Whole(int least, int most) => OneIn(2) ? Pick(least, most) : random.Next(least, most + 1);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
