namespace UqNotebooks.Data;

/// <summary>
/// A flat map in kilometres about a centre anywhere on Earth, with x to the east and y to the north there, as in
/// lesson 16. It is the stereographic projection of a sphere, which keeps angles; lengths are too long by 0.15% at
/// 500 km from the centre, and by 2.5% at 2,000 km.
/// </summary>
public sealed class MapProjection
{
    private const double Diameter = 2 * EqualAreaMap.Radius;

    // Of the centre's latitude.
    private readonly double _sin;
    private readonly double _cos;

    /// <summary>A map centred on a point, given in degrees.</summary>
    public MapProjection(double longitude, double latitude)
    {
        Longitude = Guard.Finite(longitude);
        Latitude = Guard.Between(latitude, -90, 90);
        (_sin, _cos) = double.SinCosPi(latitude / 180);
    }

    /// <summary>The longitude of the centre, in degrees.</summary>
    public double Longitude { get; }

    /// <summary>The latitude of the centre, in degrees.</summary>
    public double Latitude { get; }

    /// <summary>
    /// A map centred among some geographic tracks. The mean is taken on the globe, so the date line and the poles are
    /// no trouble.
    /// </summary>
    public static MapProjection Around(IEnumerable<Track> tracks)
    {
        // The sum of the fixes' unit vectors points to the centre.
        double x = 0;
        double y = 0;
        double z = 0;
        foreach (Track track in Geographic(tracks))
        {
            foreach ((double longitude, double latitude) in track.X.Zip(track.Y))
            {
                UnitVector fix = OnGlobe(longitude, latitude);
                x += fix.X;
                y += fix.Y;
                z += fix.Z;
            }
        }

        return new(longitude: Degrees(y, x), latitude: Degrees(z, double.Hypot(x, y)));
    }

    /// <summary>Where a point falls on the map. It must lie in the centre's half of the globe.</summary>
    public (double X, double Y) ToKilometres(double longitude, double latitude)
    {
        Guard.Finite(longitude);
        Guard.Between(latitude, -90, 90);

        (double east, double north, double up) = SeenFromCentre(longitude, latitude);
        if (up >= 0)
        {
            // (x, y) = 2R (east, north) / (1 + up)
            return (Diameter * east / (1 + up), Diameter * north / (1 + up));
        }

        const string Cure = "Keep the tracks of one region.";
        throw Guard.Error(
            nameof(longitude),
            $"Longitude {longitude}, latitude {latitude} is over 10,000 km from the map's centre. {Cure}"
        );
    }

    /// <summary>Geographic tracks in kilometres, with the same names and times.</summary>
    public TrackSet ToKilometres(IEnumerable<Track> tracks)
    {
        TrackSet geographic = Geographic(tracks);
        return geographic.With([.. geographic.Select(Project)]);
    }

    /// <summary>The longitude, from −180 to 180, and the latitude of a point on the map.</summary>
    public (double Longitude, double Latitude) ToDegrees(double x, double y)
    {
        Guard.Between(x, -Diameter, Diameter);
        Guard.Between(y, -Diameter, Diameter);

        // (east, north, up) ∝ (2a, 2b, 1 − a² − b²), where (a, b) = (x, y) / 2R. Angles need only the direction.
        double a = x / Diameter;
        double b = y / Diameter;
        double east = 2 * a;
        double north = 2 * b;
        double up = 1 - a * a - b * b;

        // Tilt the globe back, and then turn it back.
        double outwards = _cos * up - _sin * north;
        double polewards = _sin * up + _cos * north;
        double longitude = Longitude + Degrees(east, outwards);
        double latitude = Degrees(polewards, double.Hypot(east, outwards));
        return (Math.IEEERemainder(longitude, 360), latitude);
    }

    /// <summary>The centre.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A map in kilometres about longitude {Longitude:F2}, latitude {Latitude:F2}");

    /// <summary>Whether a point lies in the centre's half of the globe, and so on the map.</summary>
    internal bool Shows(double longitude, double latitude) => SeenFromCentre(longitude, latitude).Up >= 0;

    private (double East, double North, double Up) SeenFromCentre(double longitude, double latitude)
    {
        // Turn the globe to the centre's longitude, and tilt it by the centre's latitude, so that the centre is on top.
        UnitVector point = OnGlobe(longitude - Longitude, latitude);
        double east = point.Y;
        double north = _cos * point.Z - _sin * point.X;
        double up = _cos * point.X + _sin * point.Z;
        return (east, north, up);
    }

    /// <summary>The angle of the vector (x, y), in degrees.</summary>
    private static double Degrees(double y, double x) => 180 * double.Atan2Pi(y, x);

    private static UnitVector OnGlobe(double longitude, double latitude)
    {
        double fromAxis = double.CosPi(latitude / 180);
        double x = fromAxis * double.CosPi(longitude / 180);
        double y = fromAxis * double.SinPi(longitude / 180);
        double z = double.SinPi(latitude / 180);
        return new(x, y, z);
    }

    private static TrackSet Geographic(IEnumerable<Track> tracks)
    {
        TrackSet set = tracks as TrackSet ?? new(tracks);
        if (!set.IsGeographic)
        {
            const string Cure = "If they are degrees, read them with geographic: true.";
            throw Guard.Error(nameof(tracks), $"tracks are in x and y already, and need no projection. {Cure}");
        }

        return set;
    }

    private Track Project(Track track)
    {
        (double X, double Y)[] points = [.. track.X.Zip(track.Y, ToKilometres)];
        return new(track.Id, track.Times, points.Select(point => point.X), points.Select(point => point.Y));
    }

    /// <summary>
    /// A point on a globe of radius 1. X is towards 0° E, Y towards 90° E, and Z towards the North Pole.
    /// </summary>
    private readonly record struct UnitVector(double X, double Y, double Z);
}
