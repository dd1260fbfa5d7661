namespace UqNotebooks.Data.Reading;

/// <summary>The horizontal grid of a velocity, and its coordinates as distances.</summary>
/// <param name="Across">The longitudes, or the file's own x.</param>
/// <param name="Up">The latitudes, or the file's own y.</param>
/// <param name="X">The distance along <paramref name="Across"/> of each point.</param>
/// <param name="Y">The distance along <paramref name="Up"/> of each point.</param>
/// <param name="Globe">The map that made distances of degrees, or null for a flat grid.</param>
/// <param name="InKilometres">False for a flat grid that states no units.</param>
internal sealed record MapGrid(
    MapAxis Across,
    MapAxis Up,
    double[] X,
    double[] Y,
    EqualAreaMap? Globe,
    bool InKilometres
)
{
    public static MapGrid Find(CdfFile cdf, CdfVariable u, (double, double)? longitudes, (double, double)? latitudes)
    {
        CdfVariable[] axes = [.. u.Axes.SelectMany(cdf.Along).OrderByDescending(axis => axis.IsCoordinate)];
        CdfVariable? x = Array.Find(axes, CfAxis.Longitude.Matches) ?? Flat(axes, CfAxis.X, "X");
        CdfVariable? y = Array.Find(axes, CfAxis.Latitude.Matches) ?? Flat(axes, CfAxis.Y, "Y");
        if (x is null || y is null || x.Axes[0] == y.Axes[0])
        {
            throw NotRectangular(u);
        }

        if (CfAxis.AreDegrees(x, y))
        {
            return OnGlobe(MapAxis.Longitudes(x, longitudes), MapAxis.Latitudes(y, latitudes));
        }

        if (longitudes is not null || latitudes is not null)
        {
            throw cdf.File.Error(
                $"Its grid is in {x.WithUnits()} and {y.WithUnits()}. Leave out longitudes: and latitudes:."
            );
        }

        return OnPlane(cdf, u, x, y);
    }

    private static CdfVariable? Flat(CdfVariable[] axes, CfAxis kind, string letter) =>
        Array.Find(axes, axis => kind.Matches(axis) || axis.Text("axis") == letter);

    private static MapGrid OnGlobe(MapAxis longitudes, MapAxis latitudes)
    {
        static double Middle(MapAxis axis) => (axis.Points[0] + axis.Points[^1]) / 2;
        var globe = new EqualAreaMap(Middle(longitudes), Middle(latitudes));
        double[] x = Array.ConvertAll(longitudes.Points, globe.X);
        double[] y = Array.ConvertAll(latitudes.Points, globe.Y);
        return new(longitudes, latitudes, x, y, globe, InKilometres: true);
    }

    private static MapGrid OnPlane(CdfFile cdf, CdfVariable u, CdfVariable x, CdfVariable y)
    {
        double? unitX = CfUnits.Kilometres(x.Units);
        double? unitY = CfUnits.Kilometres(y.Units);
        bool areLengths = unitX is not null && unitY is not null;

        // In a curved grid, x and y only count the cells, and longitude varies along both.
        bool isCurved = cdf.Numeric.Any(variable => CfAxis.Longitude.Matches(variable) && variable.Axes.Length == 2);
        bool arePureNumbers = x.Units is "" or "1" && y.Units is "" or "1" && !isCurved;
        if (!areLengths && !arePureNumbers)
        {
            throw NotRectangular(u);
        }

        bool isProjected = isCurved || u.Text("grid_mapping") is not null;
        if (isProjected && u.StandardName.Contains("eastward", StringComparison.Ordinal))
        {
            throw cdf.File.Error(
                $"{u} points east, which is not along {x} on this projection.",
                $"Pass the components along x and y as u: and v:, or regrid to longitude and latitude."
            );
        }

        MapAxis across = MapAxis.Lengths(x);
        MapAxis up = MapAxis.Lengths(y);
        double[] xs = Array.ConvertAll(across.Points, point => point * (unitX ?? 1));
        double[] ys = Array.ConvertAll(up.Points, point => point * (unitY ?? 1));
        return new(across, up, xs, ys, Globe: null, InKilometres: areLengths);
    }

    private static DataFileException NotRectangular(CdfVariable u) =>
        u.File.Error(
            $"{u.WithShape()} has no axes of longitude and latitude, nor of x and y in a unit of length.",
            $"Regrid a curvilinear, rotated or unstructured grid to longitude and latitude, as cdo remapbil does."
        );
}
