using UqNotebooks.Data;
using UqNotebooks.Data.Reading;
using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// Gridded velocities from a NetCDF file, in kilometres and days, with land missing (lesson 16). Degrees become
/// kilometres on an equal-area map, so an eddy's area is true. <see cref="Gradient"/> and <see cref="Flow"/> allow for
/// the curve of the Earth, however wide the grid.
/// </summary>
public sealed class VelocityMaps
{
    private readonly string _origin;
    private readonly MapGrid _grid;

    private VelocityMaps(DataSource file, VelocityPair pair, MapGrid grid, MapClock clock, MapLevel? level)
    {
        var reader = new MapReader(grid, clock, level);
        Field?[] u = reader.Read(pair.U);
        Field?[] v = reader.Read(pair.V);
        IEnumerable<int> inOrder = Enumerable.Range(0, u.Length).OrderBy(n => clock.Times[n]);
        int[] kept = [.. inOrder.Where(n => u[n] is not null && v[n] is not null)];
        if (kept.Length == 0)
        {
            throw file.Error($"{pair.U} or {pair.V} is missing everywhere. Read another region or level.");
        }

        file.NoteIfAny(u.Length - kept.Length, $"Dropped {u.Length - kept.Length} map(s) with no values.");
        _origin = $"{file.Name}, variables {pair.U.WithUnits()} and {pair.V.WithUnits()}";
        _grid = grid;
        Times = [.. kept.Select(n => clock.Times[n])];
        Start = clock.Start;
        U = [.. kept.Select(n => u[n]!)];
        V = [.. kept.Select(n => v[n]!)];
        Notes = [.. file.Notes];
    }

    /// <summary>The time of each map in days, in increasing order.</summary>
    public double[] Times { get; }

    /// <summary>For a file with dates, the midnight from which times are counted; otherwise null.</summary>
    public DateTime? Start { get; }

    /// <summary>The eastward velocity at each time, in km/day. 1 m/s is 86.4 km/day.</summary>
    public IReadOnlyList<Field> U { get; }

    /// <summary>The northward velocity at each time, in km/day.</summary>
    public IReadOnlyList<Field> V { get; }

    /// <summary>Whether the file's grid is in degrees. If not, U and V are along its own x and y.</summary>
    public bool IsGeographic => _grid.Globe is not null;

    /// <summary>What the reader assumed, dropped or took as missing.</summary>
    public IReadOnlyList<string> Notes { get; }

    private EqualAreaMap Globe =>
        _grid.Globe
        ?? throw new InvalidOperationException(
            "These maps are on a flat grid, and have no degrees. Use x and y as they are."
        );

    /// <summary>Reads maps of velocity from a NetCDF file. Show the result to see what was read.</summary>
    /// <param name="source">A path, or a web address.</param>
    /// <param name="u">The variable of eastward velocity, if it is not found.</param>
    /// <param name="v">The variable of northward velocity, if it is not found.</param>
    /// <param name="level">The depth or other level, counted from 0. By default, the nearest to the surface.</param>
    /// <param name="longitudes">The part to read, such as (−80, −50), or (170, −170) across the date line.</param>
    /// <param name="latitudes">The part to read, such as (30, 45).</param>
    /// <param name="maps">Which of the file's times to read, counted from 0, such as 0..10.</param>
    /// <param name="sha256">The checksum that the file must have.</param>
    /// <exception cref="DataFileException">The file cannot be read, or is ambiguous.</exception>
    public static VelocityMaps Read(
        string source,
        string? u = null,
        string? v = null,
        int? level = null,
        (double West, double East)? longitudes = null,
        (double South, double North)? latitudes = null,
        Range? maps = null,
        string? sha256 = null
    )
    {
        Guard.AtLeast(level ?? 0, 0, nameof(level));
        Guard.Between(longitudes?.West ?? 0, -720, 720, nameof(longitudes));
        Guard.Between(longitudes?.East ?? 0, -720, 720, nameof(longitudes));
        double south = Guard.Between(latitudes?.South ?? -90, -90, 90, nameof(latitudes));
        Guard.Between(latitudes?.North ?? 90, south, 90, nameof(latitudes));

        var file = new DataSource(source, sha256);
        if (!CdfFile.Recognises(file))
        {
            throw file.Error($"It is not a NetCDF file. Unpack it if it is an archive, or convert it if it is GRIB.");
        }

        using var cdf = new CdfFile(file);
        var pair = VelocityPair.Find(cdf, u, v);
        var grid = MapGrid.Find(cdf, pair.U, longitudes, latitudes);
        var clock = MapClock.Find(cdf, pair.U, grid, maps);
        CdfDimension?[] taken = [grid.Across.Dimension, grid.Up.Dimension, clock.Dimension];
        return new(file, pair, grid, clock, MapLevel.Find(cdf, pair.U, taken, level));
    }

    /// <summary>
    /// The strain, vorticity and Okubo–Weiss parameter of one map, per day. They are missing beside land.
    /// </summary>
    /// <param name="map">Its place among <see cref="Times"/>, counted from 0.</param>
    public GradientField Gradient(int map = 0) =>
        GradientField.Of(U[Guard.Index(map, U.Count)], V[map], periodic: false);

    /// <summary>The flow between the first time and the last, for carrying tracers.</summary>
    public GriddedFlow Flow() =>
        Times.Length > 1
            ? new(Times, U, V)
            : throw new InvalidOperationException(
                "There is one map, and a flow needs two times. To hold it steady for 30 days, use "
                    + "new GriddedFlow([0, 30], [maps.U[0], maps.U[0]], [maps.V[0], maps.V[0]])."
            );

    /// <summary>
    /// The longitude and latitude of a point on the maps. Longitudes run on past 180, as the grid's do.
    /// </summary>
    public (double Longitude, double Latitude) ToDegrees(double x, double y) =>
        (Globe.LongitudeAt(Guard.Finite(x)), Globe.LatitudeAt(Guard.Between(y, Globe.Y(-90), Globe.Y(90))));

    /// <summary>Where a point falls on the maps.</summary>
    public (double X, double Y) ToKilometres(double longitude, double latitude)
    {
        double turns = Math.Round((Guard.Finite(longitude) - Globe.Longitude) / 360);
        return (Globe.X(longitude - 360 * turns), Globe.Y(Guard.Between(latitude, -90, 90)));
    }

    /// <summary>A field on the maps' grid, with longitude and latitude as its axes. It is only for drawing.</summary>
    public Field InDegrees(Field field)
    {
        U[0].RequireSameGrid(field, nameof(field));
        return new([.. field.X.Select(Globe.LongitudeAt)], [.. field.Y.Select(Globe.LatitudeAt)], field.At);
    }

    /// <summary>What was read: the variables, the grid, the times, the units, and each of the notes.</summary>
    public override string ToString()
    {
        (double[] x, double[] y) = (_grid.Across.Points, _grid.Up.Points);
        (string across, string up) = IsGeographic ? ("longitude", "latitude") : ("x", "y");
        FormattableString extent = $"{across} {x[0]:G6} to {x[^1]:G6} and {up} {y[0]:G6} to {y[^1]:G6}";
        int missing = x.Length * y.Length - U[0].Values.Count();
        string grid = FormattableString.Invariant(
            $"{x.Length} × {y.Length} points, {missing} of them missing, at {extent}."
        );

        string span = Times.Length == 1 ? $"at t = {TimeLabel.Of(Times[0])}" : $"from t = {TimeLabel.Span(Times)}";
        string since = Start is { } start ? $" days after {RegularClock.Show(start)}" : "";
        string times = FormattableString.Invariant($"{Times.Length} map(s) {span}{since}.");
        string units = _grid.InKilometres
            ? "Distances are now in km, and velocities in km/day."
            : "The file states no units, so none were changed.";
        return string.Join("\n  ", [_origin, grid, times, units, .. Notes]);
    }
}
