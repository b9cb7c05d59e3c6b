namespace HapticGait.Core.Gait;

/// <summary>
/// Every measure, once. The log, the rules, the profile's schema and every page and export draw on these rows. A log's
/// fields follow their order, so a new row goes last, and a released row's storage never changes.
/// </summary>
internal static class MeasureTable
{
    /// <summary>In the order of <see cref="Measure"/>.</summary>
    public static readonly MeasureInfo[] Strides =
    [
        new(Measure.StrideTimeS, "stride_time_s", "Stride time", "s", 0.3f, 10)
        {
            Meaning = "From this heel strike to the same leg's next.",
            SpoiledBy = SignalFlaws.None,
            Decimals = 3,
            AtContact = true,
        },
        new(Measure.StanceTimeS, "stance_time_s", "Ground time", "s", 0.05f, 9)
        {
            Meaning = "From heel strike to the measured toe-off.",
            SpoiledBy = SignalFlaws.OfToeOff,
            ShownUnit = "ms",
            DependsOnSetUp = true,
            AtContact = true,
        },
        new(Measure.SwingTimeS, "swing_time_s", "Swing time", "s", 0.05f, 5)
        {
            Meaning = "From the measured toe-off to the next heel strike.",
            SpoiledBy = SignalFlaws.OfToeOff,
            ShownUnit = "ms",
            DependsOnSetUp = true,
            AtContact = true,
        },
        new(Measure.CadenceSpm, "cadence_spm", "Cadence", "steps/min", 12, 400)
        {
            Meaning = "Steps a minute, two to a stride.",
            SpoiledBy = SignalFlaws.None,
            AtContact = true,
        },
        new(Measure.LengthM, "length_m", "Stride length", "m", 0, 6)
        {
            Meaning = "How far the leg moved over the ground in the stride.",
            SpoiledBy = SignalFlaws.OfPath,
            Decimals = 2,
            Better = 1,
            StoredPerUnit = 1000,
            Needs = SetUpNeeds.Path,
        },
        new(Measure.SpeedMps, "speed_mps", "Speed", "m/s", 0, 13)
        {
            Meaning = "Stride length over stride time.",
            SpoiledBy = SignalFlaws.OfPath,
            Decimals = 2,
            Better = 1,
            Needs = SetUpNeeds.Path,
        },
        new(Measure.StancePct, "stance_pct", "Stance share", "%", 10, 99)
        {
            Meaning = "Ground time as a share of stride time.",
            SpoiledBy = SignalFlaws.OfToeOff,
            Decimals = 1,
            DependsOnSetUp = true,
            AtContact = true,
        },
        new(Measure.SwingPct, "swing_pct", "Swing share", "%", 1, 90)
        {
            Meaning = "Swing time as a share of stride time.",
            SpoiledBy = SignalFlaws.OfToeOff,
            Decimals = 1,
            DependsOnSetUp = true,
            AtContact = true,
        },
        new(Measure.MeanStepTimeS, "mean_step_time_s", "Mean step time", "s", 0.15f, 5)
        {
            Meaning = "Half the stride time.",
            SpoiledBy = SignalFlaws.None,
            Decimals = 3,
            AtContact = true,
        },
        new(Measure.MeanFlightS, "mean_flight_s", "Flight time, from one leg", "s", 0, 0.4f)
        {
            Meaning = "Half the stride time less the ground time, or 0. It assumes that the legs are alike.",
            SpoiledBy = SignalFlaws.OfFlight,
            ShownUnit = "ms",
            DependsOnSetUp = true,
            AtContact = true,
        },
        new(Measure.StrideTimeCvPct, "stride_time_cv_pct", "Stride-time variability", "%", 0, 100)
        {
            Meaning = "The coefficient of variation of the bout's latest 5 to 20 steady stride times.",
            SpoiledBy = SignalFlaws.None,
            Decimals = 1,
            Better = -1,
        },
        new(Measure.PeakSwingDps, "peak_swing_dps", "Peak swing rate", "°/s", 10, 2000)
        {
            Meaning = "The fastest forward rotation in the swing.",
            SpoiledBy = SignalFlaws.OfSwing,
            DependsOnSetUp = true,
            StoredPerUnit = 1,
            AtContact = true,
            Needs = SetUpNeeds.Gyro,
        },
        new(Measure.SwingAngleDeg, "swing_angle_deg", "Swing angle", "°", 0, 200)
        {
            Meaning = "How far the sensor turned forward in the swing.",
            SpoiledBy = SignalFlaws.OfSwing,
            DependsOnSetUp = true,
            StoredPerUnit = 10,
            AtContact = true,
            Needs = SetUpNeeds.Gyro,
        },
        new(Measure.StepHeightM, "step_height_m", "Step height", "m", 0, 1)
        {
            Meaning = "How far the ankle, or the shoe's sensor, rose.",
            SpoiledBy = SignalFlaws.OfPath,
            ShownUnit = "cm",
            Decimals = 1,
            DependsOnSetUp = true,
            StoredPerUnit = 1000,
            Needs = SetUpNeeds.Path,
        },
        new(Measure.DistanceM, "distance_m", "Distance", "m", 0, 100_000)
        {
            Meaning = "The session's stride lengths so far, added up.",
            SpoiledBy = SignalFlaws.OfPath,
            IsTotal = true,
            Needs = SetUpNeeds.Path,
        },
        new(Measure.StepCount, "step_count", "Steps", "steps", 0, 100_000)
        {
            Meaning = "The session's steps so far, two for each heel strike.",
            SpoiledBy = SignalFlaws.None,
            IsTotal = true,
        },
        new(Measure.Terrain, "terrain", "Terrain", ["level", "stairs_up", "stairs_down"])
        {
            Meaning = "What the stride was made on.",
            SpoiledBy = SignalFlaws.OfRise,
            Needs = SetUpNeeds.Path,
        },
        new(Measure.ShankAngleDeg, "shank_angle_deg", "Shank angle at contact", "°", -45, 55)
        {
            Meaning = "The shank at the contact that ends the stride, against standing; positive with the ankle "
                + "ahead of the knee.",
            SpoiledBy = SignalFlaws.OfPath,
            Decimals = 1,
            DependsOnSetUp = true,
            StoredPerUnit = 10,
            AtContact = true,
            Needs = SetUpNeeds.Shank | SetUpNeeds.Path,
        },
        new(Measure.ImpactG, "impact_g", "Impact", "g", 0, 28)
        {
            Meaning = "The peak along the shank, with gravity, in the 65 ms after the contact that ends the stride.",
            SpoiledBy = SignalFlaws.OfLanding | SignalFlaws.Stuck | SignalFlaws.Verdicts
                | SignalFlaws.AccClipped | SignalFlaws.GyroClipped | SignalFlaws.LowRate,
            Decimals = 2,
            DependsOnSetUp = true,
            StoredPerUnit = 100,
            AtContact = true,
            Needs = SetUpNeeds.Shank | SetUpNeeds.Length | SetUpNeeds.Accelerometer,
        },
        new(Measure.PushOffDps, "push_off_dps", "Push-off rate", "°/s", 0, 2000)
        {
            Meaning = "The fastest backward rotation in the push-off.",
            SpoiledBy = SignalFlaws.OfSwing,
            DependsOnSetUp = true,
            StoredPerUnit = 1,
            AtContact = true,
            Needs = SetUpNeeds.Gyro,
        },
        new(Measure.FootStrikeDeg, "foot_strike_deg", "Foot strike angle", "°", -45, 60)
        {
            Meaning = "The shoe's pitch at the contact that ends the stride; toes up is positive.",
            SpoiledBy = SignalFlaws.OfSwing | SignalFlaws.LowRate | SignalFlaws.FlatAcc,
            Decimals = 1,
            DependsOnSetUp = true,
            StoredPerUnit = 10,
            AtContact = true,
            Needs = SetUpNeeds.Shoe | SetUpNeeds.Length | SetUpNeeds.Gyro | SetUpNeeds.Accelerometer,
        },
        new(Measure.FootProgressionDeg, "foot_progression_deg", "Foot progression angle", "°", -60, 60)
        {
            Meaning = "The landed shoe against the stride's direction; toes out is positive. Its zero is the "
                + "session's own, so judge its changes.",
            SpoiledBy = SignalFlaws.OfPath | SignalFlaws.Rewired,
            Decimals = 1,
            DependsOnSetUp = true,
            StoredPerUnit = 10,
            Needs = SetUpNeeds.Shoe | SetUpNeeds.Path | SetUpNeeds.Leg,
        },
    ];

    /// <summary>In the order of <see cref="StepMeasure"/>. None can be derived from a log, so all are stored.</summary>
    public static readonly MeasureInfo[] Steps =
    [
        new(StepMeasure.StepTimeS, "step_time_s", "Step time", "s", 0.1f, 3)
        {
            Meaning = "From the other leg's heel strike to this one's.",
            SpoiledBy = SignalFlaws.OfLanding,
            Decimals = 3,
            StoredPerUnit = 1000,
            AtContact = true,
        },
        new(StepMeasure.StepLengthM, "step_length_m", "Step length", "m", 0, 3)
        {
            Meaning = "An estimate: the stride's length, split between its steps as their times are.",
            SpoiledBy = SignalFlaws.OfPath,
            Decimals = 2,
            StoredPerUnit = 1000,
            Needs = SetUpNeeds.Path,
        },
        new(StepMeasure.DoubleSupportS, "double_support_s", "Double support", "s", 0, 3)
        {
            Meaning = "From this heel strike until the other foot leaves the ground, or 0.",
            SpoiledBy = SignalFlaws.OfFlight,
            ShownUnit = "ms",
            StoredPerUnit = 1000,
        },
        new(StepMeasure.FlightS, "flight_s", "Flight time", "s", 0, 0.4f)
        {
            Meaning = "From the other foot's leaving the ground until this heel strike, or 0.",
            SpoiledBy = SignalFlaws.OfFlight,
            ShownUnit = "ms",
            StoredPerUnit = 1000,
        },
        new(StepMeasure.GroundTimeS, "ground_time_s", "Ground time of the other foot", "s", 0.05f, 9)
        {
            Meaning = "The ground time of the foot that this step pushed off from.",
            SpoiledBy = SignalFlaws.OfToeOff,
            ShownUnit = "ms",
            StoredPerUnit = 1000,
        },
        new(StepMeasure.StepRateSpm, "step_rate_spm", "Step rate", "steps/min", 20, 600)
        {
            Meaning = "Sixty over the step time.",
            SpoiledBy = SignalFlaws.OfLanding,
            StoredPerUnit = 1000,
            AtContact = true,
        },
        new(StepMeasure.SymmetryPct, "symmetry_pct", "Step symmetry", "%", 0, 100)
        {
            Meaning = "The shorter of the latest two step times as a share of the longer.",
            SpoiledBy = SignalFlaws.OfLanding,
            Better = 1,
            StoredPerUnit = 1000,
            AtContact = true,
        },
        new(StepMeasure.StanceRatio, "stance_ratio", "Stance ratio", "", 0.1f, 10)
        {
            Meaning = "The affected leg's latest ground time over the other's.",
            SpoiledBy = SignalFlaws.OfToeOff,
            Decimals = 2,
            StoredPerUnit = 1000,
            AtContact = true,
            Needs = SetUpNeeds.AffectedSide,
        },
        new(StepMeasure.SwingRatio, "swing_ratio", "Swing ratio", "", 0.1f, 10)
        {
            Meaning = "The affected leg's latest swing time over the other's.",
            SpoiledBy = SignalFlaws.OfToeOff,
            Decimals = 2,
            StoredPerUnit = 1000,
            AtContact = true,
            Needs = SetUpNeeds.AffectedSide,
        },
        new(StepMeasure.StepAsymmetryPct, "step_asymmetry_pct", "Step asymmetry", "%", -200, 200)
        {
            Meaning = "The latest left step time less the right, over their mean; positive if the left is slower.",
            SpoiledBy = SignalFlaws.OfLanding,
            Decimals = 1,
            StoredPerUnit = 10,
            AtContact = true,
        },
    ];

    /// <summary>The measures of a stride, and then those of a step.</summary>
    public static readonly MeasureInfo[] All = Join(Strides, Steps);

    /// <summary>The measures that a stride's record holds, in the order of its fields.</summary>
    public static readonly MeasureInfo[] StoredOfStrides = Stored(Strides);

    /// <summary>The same, up to the last that a shank can give. An empty field would take half a byte.</summary>
    public static readonly MeasureInfo[] StoredOfShanks = WithoutLastOfShoes(StoredOfStrides);

    public static MeasureInfo Of(Measure measure) => Strides[(int)measure];

    public static MeasureInfo Of(StepMeasure measure) => Steps[(int)measure];

    /// <summary>Null if no measure has that name.</summary>
    public static MeasureInfo? Find(string name)
    {
        foreach (MeasureInfo measure in All)
        {
            if (measure.Name == name)
            {
                return measure;
            }
        }

        return null;
    }

    /// <summary>A value for each row, and none of them known.</summary>
    public static float[] Unknowns(MeasureInfo[] rows)
    {
        float[] values = new float[rows.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = float.NaN;
        }

        return values;
    }

    /// <summary>Leaves empty each value that these flaws spoil.</summary>
    public static void Empty(MeasureInfo[] rows, float[] values, SignalFlaws flaws)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            if ((rows[i].SpoiledBy & flaws) != SignalFlaws.None)
            {
                values[i] = float.NaN;
            }
        }
    }

    private static MeasureInfo[] Join(MeasureInfo[] first, MeasureInfo[] second)
    {
        MeasureInfo[] both = new MeasureInfo[first.Length + second.Length];
        System.Array.Copy(first, both, first.Length);
        System.Array.Copy(second, 0, both, first.Length, second.Length);
        return both;
    }

    private static MeasureInfo[] WithoutLastOfShoes(MeasureInfo[] rows)
    {
        int count = rows.Length;
        while (rows[count - 1].NeedsShoe)
        {
            count--;
        }

        MeasureInfo[] kept = new MeasureInfo[count];
        System.Array.Copy(rows, kept, count);
        return kept;
    }

    private static MeasureInfo[] Stored(MeasureInfo[] rows)
    {
        MeasureInfo[] stored = [];
        foreach (MeasureInfo row in rows)
        {
            stored = row.StoredPerUnit > 0 ? Join(stored, [row]) : stored;
        }

        return stored;
    }
}
