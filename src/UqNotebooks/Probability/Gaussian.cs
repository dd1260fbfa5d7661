using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace UqNotebooks.Probability;

/// <summary>The Gaussian (normal) distribution N(mean, variance) of one variable (lesson 01).</summary>
public sealed class Gaussian
{
    /// <summary>Creates N(mean, variance).</summary>
    /// <param name="mean">The centre.</param>
    /// <param name="variance">The square of the standard deviation, above zero.</param>
    public Gaussian(double mean, double variance)
    {
        Mean = Guard.Finite(mean);
        Variance = Guard.Positive(variance);
    }

    private Gaussian(double mean) => Mean = mean;

    /// <summary>The mean μ.</summary>
    public double Mean { get; }

    /// <summary>The variance σ². It is zero only in a result that is known exactly.</summary>
    public double Variance { get; }

    /// <summary>The standard deviation σ, in the units of the variable.</summary>
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>The probability density at <paramref name="x"/>: p(x) = exp(−(x − μ)² / 2σ²) / √(2πσ²).</summary>
    public double Density(double x) => Math.Exp(LogDensity(x));

    /// <summary>The natural logarithm of the density, accurate even where the density itself rounds to zero.</summary>
    public double LogDensity(double x)
    {
        if (Variance == 0)
        {
            throw new InvalidOperationException("The variable is known exactly, so it has no density. Use its Mean.");
        }

        // z = (x − μ) / σ
        double z = Standardise(x);

        // ln p(x) = −½ (z² + ln σ²) − ½ ln 2π
        return -(z * z + Math.Log(Variance)) / 2 - Constants.LogSqrt2Pi;
    }

    /// <summary>The probability of a value of at most <paramref name="x"/>.</summary>
    public double Cdf(double x) => Normal.CDF(0, 1, Standardise(x));

    /// <summary>The value that has probability <paramref name="p"/> below it. It is infinite for 0 and 1.</summary>
    public double Quantile(double p)
    {
        Guard.Between(p, 0, 1);
        return Variance == 0 ? Mean : Normal.InvCDF(Mean, StandardDeviation, p);
    }

    /// <summary>
    /// Independent draws. Two Gaussians need different seeds for their samples to be independent of each other.
    /// </summary>
    public double[] Sample(int count, int seed)
    {
        var random = SeededRandom.For("Gaussian", seed);
        double[] draws = random.Normals(Guard.AtLeast(count, 1));
        double sigma = StandardDeviation;
        foreach (ref double draw in draws.AsSpan())
        {
            // x = μ + σ z, where z is drawn from N(0, 1)
            draw = Mean + sigma * draw;
        }

        return draws;
    }

    /// <summary>The mean and the variance.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Gaussian with mean {Mean:G6} and variance {Variance:G6}");

    /// <summary>A variable that is known exactly.</summary>
    internal static Gaussian Certain(double value) => new(value);

    private double Standardise(double x)
    {
        // Only NaN is refused: the density and the cumulative probability both have limits at ±∞.
        Guard.Between(x, double.NegativeInfinity, double.PositiveInfinity);

        // A variable that is known exactly is certain to be at most its own value.
        return Variance == 0 && x == Mean ? double.PositiveInfinity : (x - Mean) / StandardDeviation;
    }
}
