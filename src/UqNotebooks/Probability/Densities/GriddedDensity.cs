namespace UqNotebooks.Probability;

/// <summary>
/// A density of any shape, known at a row of points and zero beyond them (lesson 01). All its integrals use the
/// trapezoid rule.
/// </summary>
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
        RequireUsableWidth(points);
        RequireDensities(points, values, name);
        double peak = PositivePeak(points, values, name);
        Points = points;

        // p(x) = f(x) / ∫ f(x) dx, for the given values f.
        // Dividing by the peak first keeps the integral in range for a product of many tiny likelihoods.
        double area = Grid.Integrate(points, values.Select(value => value / peak));
        Values = Array.ConvertAll(values, value => value / peak / area);

        // μ = E[X]. Measuring from the mode keeps the digits of a density that sits far from zero.
        double mode = points[Array.IndexOf(values, peak)];
        Mean = mode + Expectation(x => x - mode);

        // σ² = E[(X − μ)²]
        Variance = Expectation(x => (x - Mean) * (x - Mean));
    }

    /// <summary>The positions, in increasing order.</summary>
    public double[] Points { get; }

    /// <summary>The density at each point.</summary>
    public double[] Values { get; }

    /// <summary>The mean μ = ∫ x p(x) dx.</summary>
    public double Mean { get; }

    /// <summary>The variance σ² = ∫ (x − μ)² p(x) dx.</summary>
    public double Variance { get; }

    /// <summary>E[Z³], where Z = (X − μ)/σ.</summary>
    /// <exception cref="InvalidOperationException">All the probability lies at one point.</exception>
    public double Skewness => StandardisedMoment(3, "skewness");

    /// <summary>E[Z⁴], where Z = (X − μ)/σ. A Gaussian's is 3: this is not the excess.</summary>
    /// <exception cref="InvalidOperationException">All the probability lies at one point.</exception>
    public double Kurtosis => StandardisedMoment(4, "kurtosis");

    /// <summary>
    /// How the points fall short of the function or kernel estimate that this was made from: by cutting it off, or by
    /// being coarse. The summary shows these too.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>
    /// Evaluates a function at the points and rescales it to integrate to one over them. Given a prior times a
    /// likelihood, that is Bayes' formula of lesson 06: p(u | v) = p(u) p(v | u) / ∫ p(u) p(v | u) du.
    /// </summary>
    /// <remarks>
    /// The function is also tried halfway between the points, and a step beyond them. A function so narrow that it
    /// falls between the points is refused, and lesser harm is listed in <see cref="Warnings"/>.
    /// </remarks>
    public static GriddedDensity From(IEnumerable<double> points, Func<double, double> function)
    {
        double[] grid = Guard.Increasing(points, least: 2);
        Guard.NotNull(function);
        double[] values = Array.ConvertAll(grid, x => Evaluate(function, x));
        var density = new GriddedDensity(grid, values, nameof(function));
        density.Warnings = new FunctionCheck(grid, values, function).Judge(Math.Sqrt(density.Variance));
        return density;
    }

    /// <summary>
    /// The density at <paramref name="x"/>: a straight line between points, and zero beyond the ends.
    /// </summary>
    public double At(double x)
    {
        Guard.Finite(x);
        int found = Array.BinarySearch(Points, x);
        if (found >= 0)
        {
            return Values[found];
        }

        // For any other x, BinarySearch gives the complement (~) of the next point's index.
        int right = ~found;
        if (right == 0 || right == Points.Length)
        {
            return 0;
        }

        int left = right - 1;
        double fraction = (x - Points[left]) / (Points[right] - Points[left]);
        return double.Lerp(Values[left], Values[right], fraction);
    }

    /// <summary>
    /// A new density: values below <paramref name="epsilon"/> are raised to it, then all are divided by the new
    /// integral (lesson 03).
    /// </summary>
    public GriddedDensity WithFloor(double epsilon)
    {
        Guard.NonNegative(epsilon);

        // p̃(x) = max(p(x), ε)
        IEnumerable<double> raised = Values.Select(p => Math.Max(p, epsilon));

        // p_ε(x) = p̃(x) / ∫ p̃(x) dx
        return new GriddedDensity(Points, raised) { Warnings = Warnings };
    }

    /// <summary>The grid, the mean and the variance, and any warnings.</summary>
    public override string ToString()
    {
        FormattableString grid = $"{Points.Length} points from {TimeLabel.Span(Points)}";
        FormattableString summary = $"Density on {grid} with mean {Mean:G6} and variance {Variance:G6}";
        return string.Join("\n  Warning: ", [FormattableString.Invariant(summary), .. Warnings]);
    }

    // E[f(X)] = ∫ f(x) p(x) dx
    private double Expectation(Func<double, double> f) =>
        Grid.Integrate(Points, Points.Zip(Values, (x, p) => f(x) * p));

    // E[Zⁿ] = E[((X − μ)/width)ⁿ] (width/σ)ⁿ
    private double StandardisedMoment(int power, string name)
    {
        // In units of the grid's width no power can overflow, however narrow the density.
        double width = Points[^1] - Points[0];
        double moment = Expectation(x => Math.Pow((x - Mean) / width, power));
        for (int i = 0; i < power; i++)
        {
            moment *= width / Math.Sqrt(Variance);
        }

        return Moments.IfSpread(Variance, moment, name);
    }

    private static double Evaluate(Func<double, double> function, double x)
    {
        try
        {
            return function(x);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            string message = FormattableString.Invariant(
                $"function failed at x = {x}. Correct it, or leave that point out. It said: {failure.Message}"
            );
            throw new ArgumentException(message, nameof(function), failure);
        }
    }

    private static void RequireUsableWidth(double[] points)
    {
        double width = points[^1] - points[0];
        if (!double.IsNormal(width * width))
        {
            throw Guard.Error(
                nameof(points),
                $"points spans {width}, which puts the variance beyond the range of a double. Change the units."
            );
        }
    }

    private static void RequireDensities(double[] points, double[] values, string name)
    {
        int bad = Array.FindIndex(values, value => value < 0 || !double.IsFinite(value));
        if (bad >= 0)
        {
            const string Cure = "It must be finite and not negative: correct it, or leave that point out.";
            throw Guard.Error(name, $"{name} gives the density {values[bad]} at x = {points[bad]}. {Cure}");
        }
    }

    private static double PositivePeak(double[] points, double[] values, string name)
    {
        double peak = values.Max();
        if (peak == 0)
        {
            const string Cure = "Choose points where the probability lies.";
            throw Guard.Error(name, $"{name} is zero at every point from {points[0]} to {points[^1]}. {Cure}");
        }

        return peak;
    }
}
