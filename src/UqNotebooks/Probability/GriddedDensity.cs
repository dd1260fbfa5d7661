namespace UqNotebooks.Probability;

/// <summary>A density of any shape, known at a row of points and zero beyond them. All its integrals use the trapezoid rule.</summary>
public sealed class GriddedDensity
{
    /// <summary>Copies the values and rescales them to integrate to one over the points.</summary>
    /// <param name="points">Increasing positions, which need not be evenly spaced.</param>
    /// <param name="values">The density at each point, or any positive multiple of it.</param>
    public GriddedDensity(IEnumerable<double> points, IEnumerable<double> values)
        : this(Guard.Increasing(points, least: 2), Guard.Numbers(values), nameof(values)) { }

    private GriddedDensity(double[] points, double[] values, string name)
    {
        Guard.SameLength(values.Length, name, points.Length, nameof(points));
        double width = points[^1] - points[0];
        if (!double.IsNormal(width * width))
        {
            throw Guard.Error(
                nameof(points),
                $"points spans {width}, which puts the variance beyond the range of a double. Change the units."
            );
        }

        int bad = Array.FindIndex(values, value => !(value >= 0 && double.IsFinite(value)));
        if (bad >= 0)
        {
            throw Guard.Error(
                name,
                $"{name} gives the density {values[bad]} at x = {points[bad]}. It must be finite and not negative: correct it, or leave that point out."
            );
        }

        double peak = values.Max();
        if (peak == 0)
        {
            throw Guard.Error(
                name,
                $"{name} is zero at every point from {points[0]} to {points[^1]}. Choose points where the probability lies."
            );
        }

        // Dividing by the peak first keeps the integral in range for a product of many tiny likelihoods.
        double area = Grid.Integrate(points, values.Select(value => value / peak));
        (Points, Values) = (points, Array.ConvertAll(values, value => value / peak / area));
        double mode = points[Array.IndexOf(values, peak)];
        Mean = mode + Average(x => x - mode);
        Variance = Average(x => (x - Mean) * (x - Mean));
    }

    /// <summary>The positions, in increasing order.</summary>
    public double[] Points { get; }

    /// <summary>The density at each point.</summary>
    public double[] Values { get; }

    /// <summary>The mean μ = ∫ x p(x) dx.</summary>
    public double Mean { get; }

    /// <summary>The variance σ² = ∫ (x − μ)² p(x) dx.</summary>
    public double Variance { get; }

    /// <summary>The mean of ((x − μ)/σ)³.</summary>
    /// <exception cref="InvalidOperationException">All the probability lies at one point.</exception>
    public double Skewness => Standardised(3, "skewness");

    /// <summary>The mean of ((x − μ)/σ)⁴. A Gaussian's is 3: this is not the excess.</summary>
    /// <exception cref="InvalidOperationException">All the probability lies at one point.</exception>
    public double Kurtosis => Standardised(4, "kurtosis");

    /// <summary>Evaluates a function at the points and rescales it to integrate to one over them.</summary>
    public static GriddedDensity From(IEnumerable<double> points, Func<double, double> function)
    {
        double[] grid = Guard.Increasing(points, least: 2);
        Guard.NotNull(function);
        return new(grid, Array.ConvertAll(grid, Evaluate), nameof(function));

        double Evaluate(double x)
        {
            try
            {
                return function(x);
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                throw new ArgumentException(
                    FormattableString.Invariant(
                        $"function failed at x = {x}. Correct it, or leave that point out. It said: {failure.Message}"
                    ),
                    nameof(function),
                    failure
                );
            }
        }
    }

    /// <summary>The density at <paramref name="x"/>: a straight line between points, and zero beyond the ends.</summary>
    public double At(double x)
    {
        int found = Array.BinarySearch(Points, Guard.Finite(x)),
            next = ~found;
        if (found >= 0)
        {
            return Values[found];
        }

        return next == 0 || next == Points.Length
            ? 0
            : double.Lerp(Values[next - 1], Values[next], (x - Points[next - 1]) / (Points[next] - Points[next - 1]));
    }

    /// <summary>A new density: values below <paramref name="epsilon"/> are raised to it, then all are divided by the new integral.</summary>
    public GriddedDensity WithFloor(double epsilon)
    {
        Guard.NonNegative(epsilon);
        return new(Points, Values.Select(value => Math.Max(value, epsilon)));
    }

    /// <summary>The grid, the mean and the variance.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Density on {Points.Length} points from {Points[0]:G6} to {Points[^1]:G6} with mean {Mean:G6} and variance {Variance:G6}"
        );

    private double Average(Func<double, double> quantity) =>
        Grid.Integrate(Points, Points.Zip(Values, (x, p) => quantity(x) * p));

    private double Standardised(int power, string name)
    {
        // In units of the grid's width no power can overflow, however narrow the density.
        double width = Points[^1] - Points[0],
            moment = Average(x => Math.Pow((x - Mean) / width, power));
        for (int i = 0; i < power; i++)
        {
            moment *= width / Math.Sqrt(Variance);
        }

        return Moments.IfSpread(Variance, moment, name);
    }
}
