namespace UqNotebooks.Data.Reading;

/// <summary>The variables of a NetCDF file that hold its fixes.</summary>
internal sealed record TrackVariables(CdfVariable X, CdfVariable Y, CdfVariable Time)
{
    /// <summary>Which time each fix is at, if the file lists its fixes a time at a time. Otherwise null.</summary>
    private RaggedArray? Snapshots { get; init; }

    public static TrackVariables Find(CdfFile cdf, Column? time, Column? x, Column? y)
    {
        CdfVariable[] varying = [.. cdf.Numeric.Where(variable => variable.Dimensions.Length > 0)];
        CdfVariable across = Position(cdf, x, nameof(x), varying, CfAxis.Longitude, CfAxis.X);

        // An x that was named goes with a y of its own kind.
        CfAxis[] kinds = CfAxis.Longitude.Matches(across) ? [CfAxis.Latitude, CfAxis.Y] : [CfAxis.Y];
        CdfVariable up = Position(cdf, y, nameof(y), varying, kinds);
        if (!across.Dimensions.SequenceEqual(up.Dimensions) || across.Axes.Length > 2)
        {
            throw cdf.File.Error(
                $"{across.WithShape()} and {up.WithShape()} are not the positions of fixes.",
                $"Pass x: and y: with two variables of one shape, or use VelocityMaps.Read for maps."
            );
        }

        RaggedArray? snapshots = across.Axes is [var samples] ? RaggedArray.FindSnapshots(cdf, samples) : null;
        CdfVariable clock = FindTime(cdf, time, snapshots?.Key ?? across);
        return new(across, up, clock) { Snapshots = snapshots };
    }

    /// <summary>Gives the time of a fix, from its place among the positions.</summary>
    /// <param name="times">The values of <see cref="Time"/>.</param>
    public Func<int, double> TimeOfFix(double[] times)
    {
        if (Snapshots?.ReadOwners() is { } owners)
        {
            return fix => owners[fix] == RaggedArray.Unused ? double.NaN : times[owners[fix]];
        }

        Func<int, int> placeOf = Broadcast.Places(Time.Axes, X);
        return fix => times[placeOf(fix)];
    }

    private static CdfVariable Position(
        CdfFile cdf,
        Column? given,
        string argument,
        CdfVariable[] varying,
        params CfAxis[] kinds
    )
    {
        if (given is not null)
        {
            return cdf.Find(given, argument, varying);
        }

        foreach (CfAxis kind in kinds)
        {
            // Other things have positions too. An eddy's outline lacks the surest sign, and a launch has fewer values.
            Func<CdfVariable, bool> surest = kind.Signs.FirstOrDefault(sign => varying.Any(sign), kind.Matches);
            CdfVariable[] matches = [.. varying.Where(surest)];
            double most = matches.Select(variable => variable.Whole.Size).DefaultIfEmpty().Max();
            IEnumerable<CdfVariable> fullest = matches.Where(variable => variable.Whole.Size == most);
            if (cdf.Best(fullest, kind.Signs, $"the {kind.StandardName}", argument) is { } found)
            {
                return found;
            }
        }

        throw cdf.File.Error(
            $"It is not clear which variables hold the position. It has {CdfFile.List(varying)}.",
            $"Pass x: and y:, and geographic: true if they are degrees."
        );
    }

    /// <summary>The time has the positions' dimensions, or only one of them if all tracks share a clock.</summary>
    private static CdfVariable FindTime(CdfFile cdf, Column? time, CdfVariable x)
    {
        bool Fits(CdfVariable variable) =>
            variable.Axes.All(x.Axes.Contains) && variable.Axes.Length >= Math.Min(1, x.Axes.Length);

        CdfVariable[] fitting = [.. cdf.Variables.Where(Fits)];
        CdfVariable? found = time is not null
            ? cdf.Find(time, nameof(time), fitting)
            : CfTimes.Find(cdf, fitting.Where(each => each.Axes.Length == x.Axes.Length)) ?? CfTimes.Find(cdf, fitting);
        if (found is null || !Fits(found))
        {
            throw cdf.File.Error(
                $"No time was found for each value of {x.WithShape()}.",
                $"Pass time: with one of these: {CdfFile.List(fitting)}. For maps, use VelocityMaps.Read."
            );
        }

        return found;
    }
}
