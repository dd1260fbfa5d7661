namespace UqNotebooks.Data.Reading;

/// <summary>The part of one horizontal axis that is to be read, put in increasing order.</summary>
/// <param name="Dimension">The file's dimension.</param>
/// <param name="Points">The coordinates, increasing.</param>
/// <param name="Indices">The index in the file of each of them.</param>
internal sealed record MapAxis(CdfDimension Dimension, double[] Points, int[] Indices)
{
    private const int FewestPoints = 3;

    /// <summary>In degrees. A coordinate in single precision may miss an end of the range by this much.</summary>
    private const double Rounding = 5e-5;

    public static MapAxis Lengths(CdfVariable axis) => Of(axis, Coordinates(axis), _ => true);

    /// <summary>A pole is left out, since east has no meaning there.</summary>
    public static MapAxis Latitudes(CdfVariable axis, (double South, double North)? range)
    {
        double[] latitudes = Coordinates(axis);
        if (latitudes.Any(latitude => Math.Abs(latitude) > 90 + Rounding))
        {
            throw axis.File.Error($"{axis} reaches {latitudes.MaxBy(Math.Abs)}, which is no latitude. Mend its units.");
        }

        (double south, double north) = range ?? (-90, 90);
        return Of(axis, latitudes, latitude => IsWithin(latitude, south, north) && Math.Abs(latitude) < 90 - Rounding);
    }

    /// <summary>
    /// Longitudes run on from the western edge, past 180 or 360 if need be, and go round at most once.
    /// </summary>
    public static MapAxis Longitudes(CdfVariable axis, (double West, double East)? range)
    {
        double[] longitudes = Coordinates(axis);
        double west = range?.West ?? WesternEdge(longitudes);
        double east = range?.East ?? west + 360;
        if (east < west)
        {
            east = EastOf(west, east);
        }

        double[] onwards = Array.ConvertAll(longitudes, longitude => EastOf(west - Rounding, longitude));
        MapAxis chosen = Of(axis, onwards, longitude => IsWithin(longitude, west, east), mayOverlap: true);
        RequireNoHole(axis, chosen.Points);
        return chosen;
    }

    /// <summary>The stretches of the file's axis that hold the points, each of which can be read in one go.</summary>
    public IEnumerable<(int Start, int Count)> Runs()
    {
        int[] sorted = [.. Indices.Order()];
        int first = 0;
        for (int n = 1; n <= sorted.Length; n++)
        {
            if (n == sorted.Length || sorted[n] != sorted[n - 1] + 1)
            {
                yield return (sorted[first], n - first);
                first = n;
            }
        }
    }

    private static bool IsWithin(double degrees, double from, double to) =>
        degrees >= from - Rounding && degrees <= to + Rounding;

    private static double EastOf(double west, double longitude) =>
        longitude - 360 * Math.Floor((longitude - west) / 360);

    /// <summary>
    /// The longitude that follows the widest gap round the globe. A global grid keeps its own first one.
    /// </summary>
    private static double WesternEdge(double[] longitudes)
    {
        double least = longitudes.DefaultIfEmpty().Min();
        double[] round = [.. longitudes.Select(longitude => EastOf(least, longitude)).Order(), least + 360];
        double[] gaps = [.. ClockFitting.Gaps(round)];
        bool hasHole = gaps.Length > 0 && gaps.Max() > 1.5 * gaps[^1] && gaps.Max() > 3 * gaps.Average();
        if (!hasHole)
        {
            return least;
        }

        return Math.IEEERemainder(round[Array.IndexOf(gaps, gaps.Max()) + 1], 360);
    }

    /// <summary>Differences and tracers would cross a hole as if it were one wide cell.</summary>
    private static void RequireNoHole(CdfVariable axis, double[] longitudes)
    {
        const double MostWidening = 5;
        double[] gaps = [.. ClockFitting.Gaps(longitudes)];
        double[] sorted = [.. gaps.Order()];
        if (sorted[^1] > MostWidening * sorted[^2])
        {
            int before = Array.IndexOf(gaps, sorted[^1]);
            throw axis.File.Error(
                $"{axis} has no points between {longitudes[before]:G6} and {longitudes[before + 1]:G6}.",
                $"Pass longitudes: with the west and then the east edge of a region that the grid covers."
            );
        }
    }

    private static double[] Coordinates(CdfVariable axis)
    {
        double[] values = CfValues.Of(axis);
        return values.All(double.IsFinite)
            ? values
            : throw axis.File.Error($"{axis} has missing values. Mend that axis.");
    }

    /// <param name="axis">The variable.</param>
    /// <param name="coordinates">Its values.</param>
    /// <param name="isWanted">Which to keep.</param>
    /// <param name="mayOverlap">Whether a repeat is harmless, as when a global grid has both 0° and 360°.</param>
    private static MapAxis Of(
        CdfVariable axis,
        double[] coordinates,
        Func<double, bool> isWanted,
        bool mayOverlap = false
    )
    {
        double span = coordinates.DefaultIfEmpty().Max() - coordinates.DefaultIfEmpty().Min();
        double same = mayOverlap && span > 180 ? Rounding : 0;
        int[] sorted =
        [
            .. Enumerable
                .Range(0, coordinates.Length)
                .Where(i => isWanted(coordinates[i]))
                .OrderBy(i => coordinates[i]),
        ];
        int[] distinct = [.. sorted.Where((i, n) => n == 0 || coordinates[i] - coordinates[sorted[n - 1]] > same)];
        if (distinct.Length < sorted.Length && !mayOverlap)
        {
            throw axis.File.Error($"{axis} repeats a coordinate, so it is not the axis of a grid. Mend that axis.");
        }

        if (distinct.Length < FewestPoints)
        {
            (double first, double last) = (coordinates.FirstOrDefault(), coordinates.LastOrDefault());
            throw axis.File.Error(
                $"{axis} has {distinct.Length} point(s) in the region, and a map needs {FewestPoints}.",
                $"It runs from {first:G6} to {last:G6}; read a wider region."
            );
        }

        return new(axis.Axes[0], Array.ConvertAll(distinct, i => coordinates[i]), distinct);
    }
}
