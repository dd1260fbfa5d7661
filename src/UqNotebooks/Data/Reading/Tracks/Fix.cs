namespace UqNotebooks.Data.Reading;

/// <summary>A position at a time, as a file gives it.</summary>
/// <param name="Time">Seconds since the year 1 if the file has dates, and otherwise the file's own number.</param>
/// <param name="X">x, or the longitude.</param>
/// <param name="Y">y, or the latitude.</param>
internal readonly record struct Fix(double Time, double X, double Y)
{
    /// <summary>In degrees, about a tenth of a millimetre. 359.9 − 360 is not exactly −0.1.</summary>
    private const double Rounding = 1e-9;

    public bool HasPosition => double.IsFinite(X) && double.IsFinite(Y);

    /// <summary>Whether two fixes give one position. Longitudes 181 and −179 are the same.</summary>
    public bool IsAt(Fix other, bool inDegrees)
    {
        bool sameX = inDegrees ? Math.Abs(Math.IEEERemainder(X - other.X, 360)) < Rounding : X == other.X;
        return sameX && Y == other.Y;
    }

    /// <summary>The distance in the fixes' own units. For degrees it is the angle along a great circle.</summary>
    public double DistanceTo(Fix other, bool inDegrees)
    {
        if (!inDegrees)
        {
            return double.Hypot(other.X - X, other.Y - Y);
        }

        // hav θ = hav Δφ + cos φ₁ cos φ₂ hav Δλ, where hav θ = sin²(θ / 2)
        static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
        double cosines = double.CosPi(Y / 180) * double.CosPi(other.Y / 180);
        double haversine = Haversine(other.Y - Y) + cosines * Haversine(other.X - X);
        return 360 * double.AsinPi(Math.Sqrt(Math.Clamp(haversine, 0, 1)));
    }
}
