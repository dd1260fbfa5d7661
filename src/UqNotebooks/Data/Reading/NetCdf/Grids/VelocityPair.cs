namespace UqNotebooks.Data.Reading;

/// <summary>The two variables of a file that hold a velocity's components.</summary>
internal sealed record VelocityPair(CdfVariable U, CdfVariable V)
{
    // What turns the name of u into that of v.
    private static readonly (string InU, string InV)[] Counterparts =
    [
        ("u", "v"),
        ("x", "y"),
        ("eastward", "northward"),
        ("east", "north"),
        ("zonal", "meridional"),
    ];

    public static VelocityPair Find(CdfFile cdf, string? u, string? v)
    {
        CdfVariable[] maps = [.. cdf.Numeric.Where(variable => variable.Axes.Length >= 2)];
        CdfVariable[] speeds = [.. maps.Where(CouldBeSpeed)];
        CdfVariable[] us = u is null ? speeds : [cdf.Find(u!, nameof(u), maps)];
        CdfVariable[] vs = v is null ? speeds : [cdf.Find(v!, nameof(v), maps)];
        bool bothAreNamed = u is not null && v is not null;
        VelocityPair[] pairs =
        [
            .. us.SelectMany(first =>
                vs.Where(second => bothAreNamed || AreCounterparts(first, second))
                    .Select(second => new VelocityPair(first, second))
            ),
        ];

        // Of a velocity and its anomaly or its error, the velocity is meant.
        VelocityPair[] whole = [.. pairs.Where(pair => !IsDerived(pair.U))];
        VelocityPair[] best = whole.Length > 0 ? whole : pairs;
        if (best is not [var chosen])
        {
            string choices =
                best.Length > 0 ? CdfFile.List(best.SelectMany(pair => new[] { pair.U, pair.V })) : CdfFile.List(maps);
            throw cdf.File.Error(
                $"It is not clear which variables hold the velocity. These are maps: {choices}.",
                $"Pass u: and v: with the names of the eastward and the northward one."
            );
        }

        string others = CdfFile.List(pairs.Except(best).SelectMany(pair => new[] { pair.U, pair.V }));
        cdf.File.NoteIfAny(pairs.Length - 1, $"It also has {others}. To read those, pass u: and v:.");
        chosen.RequireOneGrid();
        return chosen;
    }

    private static bool CouldBeSpeed(CdfVariable variable) =>
        CfUnits.KilometresPerDay(variable.Units) is not null
        || variable.StandardName.Contains("velocity", StringComparison.Ordinal)
        || variable.Name.ToLowerInvariant() is "u" or "v";

    private static bool IsDerived(CdfVariable variable)
    {
        string[] signs = ["anomal", "err", "uncertain", "deviation"];
        string description = $"{variable.Name} {variable.StandardName} {variable.Text("long_name")}";
        string[] words = description.Split([' ', '_']);
        return words.Any(word => signs.Any(sign => word.StartsWith(sign, StringComparison.OrdinalIgnoreCase)));
    }

    /// <summary>Their names, or else their standard names, differ only as those of u and v would.</summary>
    private static bool AreCounterparts(CdfVariable u, CdfVariable v)
    {
        bool byStandardName =
            u.StandardName.Contains("eastward", StringComparison.Ordinal)
            && u.StandardName.Replace("eastward", "northward", StringComparison.Ordinal) == v.StandardName
            && IsDerived(u) == IsDerived(v);
        return byStandardName
            || Counterparts.Any(swap => DifferBy(u.Path.ToLowerInvariant(), v.Path.ToLowerInvariant(), swap));
    }

    private static bool DifferBy(string u, string v, (string InU, string InV) swap)
    {
        int shared = u.AsSpan().CommonPrefixLength(v);
        return u.AsSpan(shared).StartsWith(swap.InU) && v[shared..] == swap.InV + u[(shared + swap.InU.Length)..];
    }

    private void RequireOneGrid()
    {
        if (U == V)
        {
            throw U.File.Error($"u and v are both {U}. Pass the eastward velocity as u:, and the northward as v:.");
        }

        if (U.Dimensions.Length != V.Dimensions.Length || U.Dimensions.Except(V.Dimensions).Any())
        {
            throw U.File.Error(
                $"{U.WithShape()} and {V.WithShape()} are on different grids, as in a model that staggers them.",
                $"Interpolate both to one grid first."
            );
        }
    }
}
