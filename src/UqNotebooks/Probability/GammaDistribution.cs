using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace UqNotebooks.Probability;

/// <summary>The Gamma distribution, with density x^(k − 1) exp(−x/θ) / (Γ(k) θᵏ) for positive x (lesson 01).</summary>
public sealed class GammaDistribution
{
    // Up to this shape, the plain formula for the density keeps ten digits.
    private const double LargeShape = 1e4;

    /// <summary>Creates Gamma(k, θ).</summary>
    /// <param name="shape">k. The smaller it is, the more skewed the distribution.</param>
    /// <param name="scale">θ, in the units of the variable. Some libraries take the rate 1/θ instead.</param>
    public GammaDistribution(double shape, double scale)
    {
        Shape = Guard.Positive(shape);
        Scale = Guard.Positive(scale);
        if (!double.IsNormal(Variance))
        {
            throw Guard.Error(
                nameof(scale),
                $"scale is {scale}, which puts the variance beyond the range of a double. Change the units."
            );
        }
    }

    /// <summary>The shape k.</summary>
    public double Shape { get; }

    /// <summary>The scale θ.</summary>
    public double Scale { get; }

    /// <summary>The mean, kθ.</summary>
    public double Mean => Shape * Scale;

    /// <summary>The variance, kθ².</summary>
    public double Variance => Mean * Scale;

    /// <summary>The skewness, 2/√k.</summary>
    public double Skewness => 2 / Math.Sqrt(Shape);

    /// <summary>The kurtosis, 3 + 6/k. Subtract a Gaussian's 3 for the excess kurtosis.</summary>
    public double Kurtosis => 3 + 6 / Shape;

    /// <summary>
    /// The probability density at <paramref name="x"/>. It is zero for negative x, and infinite at zero if k is below
    /// 1.
    /// </summary>
    public double Density(double x)
    {
        Guard.Finite(x);
        double k = Shape;
        double theta = Scale;
        double y = x / theta;
        if (y < 0 || double.IsPositiveInfinity(y))
        {
            return 0;
        }

        if (y == 0)
        {
            // The limit of the formula below, which for k = 1 would make a NaN of 0 · ln 0.
            return Math.Pow(0, k - 1) / theta;
        }

        if (k > LargeShape)
        {
            return DensityOfLargeShape(y) / theta;
        }

        // p(x) = y^(k − 1) exp(−y) / (Γ(k) θ), where y = x/θ. For large k the power and Γ(k) each overflow, so they
        // are combined as logarithms.
        return Math.Exp((k - 1) * Math.Log(y) - y - SpecialFunctions.GammaLn(k)) / theta;
    }

    /// <summary>Independent draws.</summary>
    public double[] Sample(int count, int seed)
    {
        Guard.AtLeast(count, 1);
        Guard.FitsInMemory(count, nameof(count), "Ask for fewer.");
        var draws = new double[count];
        Gamma.Samples(SeededRandom.For("Gamma", seed), draws, Shape, rate: 1 / Scale);
        return draws;
    }

    /// <summary>The shape and the scale.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Gamma distribution with shape {Shape:G6} and scale {Scale:G6}");

    /// <summary>
    /// The density at y for θ = 1. In the plain formula terms of size k ln k cancel, and take the digits with them.
    /// Stirling's series for Γ(k) cancels them exactly.
    /// </summary>
    private double DensityOfLargeShape(double y)
    {
        double k = Shape;
        double d = (y - k) / k;

        // d − ln(1 + d), by its series d²/2 − d³/3 + … where the two nearly cancel
        double excess = Math.Abs(d) < 0.01 ? Enumerable.Range(2, 8).Sum(n => Math.Pow(-d, n) / n) : d - Math.Log(y / k);

        // p(y) = √(k/2π) exp(−k (d − ln(1 + d)) − 1/12k) / y, where y = k (1 + d)
        return Math.Sqrt(k / (2 * Math.PI)) * Math.Exp(-k * excess - 1 / (12 * k)) / y;
    }
}
