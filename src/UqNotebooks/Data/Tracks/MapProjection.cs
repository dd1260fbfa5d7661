namespace UqNotebooks.Data;

/// <summary>
/// A flat map in kilometres about a centre anywhere on Earth, with x to the east and y to the north there. It is the stereographic
/// projection of a sphere, which keeps angles; lengths are too long by 0.15% at 500 km from the centre, and by 2.5% at 2,000 km.
/// </summary>
public sealed class MapProjection
{
    private const double Diameter = 2 * 6371.0;

    private readonly double _sin,
        _cos;

    /// <summary>A map centred on a point, given in degrees.</summary>
    public MapProjection(double longitude, double latitude)
    {
        (Longitude, Latitude) = (Guard.Finite(longitude), Guard.Between(latitude, -90, 90));
        (_sin, _cos) = double.SinCosPi(latitude / 180);
    }

    /// <summary>The longitude of the centre, in degrees.</summary>
    public double Longitude { get; }

    /// <summary>The latitude of the centre, in degrees.</summary>
    public double Latitude { get; }

    /// <summary>A map centred among some geographic tracks. The mean is taken on the globe, so the date line and the poles are no trouble.</summary>
    public static MapProjection Around(IEnumerable<Track> tracks)
    {
        (double x, double y, double z) = (0, 0, 0);
        foreach ((double longitude, double latitude) in Geographic(tracks).SelectMany(track => track.X.Zip(track.Y)))
        {
            (double dx, double dy, double dz) = OnGlobe(longitude, latitude);
            (x, y, z) = (x + dx, y + dy, z + dz);
        }

        return new(180 * double.Atan2Pi(y, x), 180 * double.Atan2Pi(z, double.Hypot(x, y)));
    }

    /// <summary>Where a point falls on the map. It must lie in the centre's half of the globe.</summary>
    public (double X, double Y) ToKilometres(double longitude, double latitude)
    {
        (double x, double east, double z) = OnGlobe(
            Guard.Finite(longitude) - Longitude,
            Guard.Between(latitude, -90, 90)
        );
        double up = _cos * x + _sin * z,
            north = _cos * z - _sin * x;
        return up >= 0
            ? (Diameter * east / (1 + up), Diameter * north / (1 + up))
            : throw Guard.Error(
                nameof(longitude),
                $"Longitude {longitude}, latitude {latitude} is over 10,000 km from the map's centre. Keep the tracks of one region."
            );
    }

    /// <summary>Geographic tracks in kilometres, with the same names and times.</summary>
    public TrackSet ToKilometres(IEnumerable<Track> tracks) =>
        new(
            Geographic(tracks)
                .Select(track =>
                {
                    (double X, double Y)[] points = [.. track.X.Zip(track.Y, ToKilometres)];
                    return new Track(
                        track.Id,
                        track.Times,
                        points.Select(point => point.X),
                        points.Select(point => point.Y)
                    );
                })
        );

    /// <summary>The longitude, from −180 to 180, and the latitude of a point on the map.</summary>
    public (double Longitude, double Latitude) ToDegrees(double x, double y)
    {
        (double a, double b) = (
            Guard.Between(x, -Diameter, Diameter) / Diameter,
            Guard.Between(y, -Diameter, Diameter) / Diameter
        );
        (double east, double north, double up) = (2 * a, 2 * b, 1 - a * a - b * b);
        double outwards = _cos * up - _sin * north;
        return (
            Math.IEEERemainder(Longitude + 180 * double.Atan2Pi(east, outwards), 360),
            180 * double.Atan2Pi(_sin * up + _cos * north, double.Hypot(east, outwards))
        );
    }

    /// <summary>The centre.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A map in kilometres about longitude {Longitude:F2}, latitude {Latitude:F2}");

    private static (double X, double Y, double Z) OnGlobe(double longitude, double latitude) =>
        (
            double.CosPi(latitude / 180) * double.CosPi(longitude / 180),
            double.CosPi(latitude / 180) * double.SinPi(longitude / 180),
            double.SinPi(latitude / 180)
        );

    private static TrackSet Geographic(IEnumerable<Track> tracks) =>
        new TrackSet(tracks) is { IsGeographic: true } set
            ? set
            : throw Guard.Error(
                nameof(tracks),
                $"tracks are in x and y already, and need no projection. If they are degrees, read them with geographic: true."
            );
}
