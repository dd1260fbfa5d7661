namespace UqNotebooks.Probability;

/// <summary>
/// The three numbers by which two accounts of one density are compared. Positions are measured from the first of the
/// density's points, in units of the points' whole width, so that no verdict depends on the origin or the units.
/// </summary>
/// <param name="Mass">The integral, before any rescaling.</param>
/// <param name="Mean">The mean, after rescaling.</param>
/// <param name="Spread">The standard deviation, after rescaling.</param>
internal readonly record struct DensityOutline(double Mass, double Mean, double Spread)
{
    /// <summary>A <see cref="DistanceFrom"/> above this earns a warning in the density's summary.</summary>
    public const double Noticeable = 0.01;

    /// <summary>What the trapezoid rule makes of the values at the points.</summary>
    public static DensityOutline OnPoints(double[] points, double[] values)
    {
        double[] u = Positions(points, points);
        var masses = new double[u.Length];
        for (int i = 1; i < u.Length; i++)
        {
            double halfCell = (u[i] - u[i - 1]) / 2;
            masses[i - 1] += halfCell * values[i - 1];
            masses[i] += halfCell * values[i];
        }

        double mass = masses.Sum();
        double mean = u.Zip(masses, (position, m) => m * position).Sum() / mass;
        double variance = u.Zip(masses, (position, m) => m * (position - mean) * (position - mean)).Sum() / mass;
        return new(mass, mean, Math.Sqrt(variance));
    }

    /// <summary>Each x as a position: 0 at the first point, and 1 at the last.</summary>
    public static double[] Positions(double[] x, double[] points)
    {
        double first = points[0];
        double width = points[^1] - first;
        return Array.ConvertAll(x, value => (value - first) / width);
    }

    /// <summary>The error of the mean, in the standard deviations of a better account.</summary>
    public double ShiftFrom(DensityOutline better) => Math.Abs(Mean - better.Mean) / better.Spread;

    /// <summary>The largest of that shift and the relative errors of the mass and the spread.</summary>
    public double DistanceFrom(DensityOutline better)
    {
        double massError = Math.Abs(Mass / better.Mass - 1);
        double spreadError = Math.Abs(Spread / better.Spread - 1);

        // With no mass, or no spread, some of the three are 0/0. MaxNumber passes over those.
        return double.MaxNumber(massError, double.MaxNumber(ShiftFrom(better), spreadError));
    }
}
