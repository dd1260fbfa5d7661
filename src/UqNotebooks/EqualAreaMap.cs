namespace UqNotebooks;

/// <summary>
/// Lambert's cylindrical map of the Earth, in kilometres from a centre. A grid of longitudes and latitudes stays
/// rectangular on it, and every area is true. Lengths are true only at the centre's latitude: see
/// <see cref="Stretch"/>.
/// </summary>
/// <param name="Longitude">λ₀, the centre's longitude in degrees.</param>
/// <param name="Latitude">φ₀, the centre's latitude in degrees.</param>
internal sealed record EqualAreaMap(double Longitude, double Latitude)
{
    /// <summary>R, the Earth's mean radius in kilometres.</summary>
    public const double Radius = 6371;

    private readonly double _sin = double.SinPi(Latitude / 180);
    private readonly double _cos = double.CosPi(Latitude / 180);

    // x = R (λ − λ₀) cos φ₀
    public double X(double longitude) => Radius * double.DegreesToRadians(longitude - Longitude) * _cos;

    // y = R (sin φ − sin φ₀) / cos φ₀
    public double Y(double latitude) => Radius * (double.SinPi(latitude / 180) - _sin) / _cos;

    public double LongitudeAt(double x) => Longitude + double.RadiansToDegrees(x / (Radius * _cos));

    public double LatitudeAt(double y) => double.RadiansToDegrees(Math.Asin(SinAt(y)));

    /// <summary>
    /// cos φ₀ / cos φ: the x that a kilometre eastwards covers. A kilometre northwards covers its reciprocal in y.
    /// </summary>
    public double Stretch(double y)
    {
        double sin = SinAt(y);
        return _cos / Math.Sqrt(1 - sin * sin);
    }

    private double SinAt(double y) => Math.Clamp(_sin + y * _cos / Radius, -1, 1);
}
