using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace UqNotebooks.Probability;

/// <summary>The Gamma distribution, with density proportional to x^(k − 1) exp(−x/θ) for positive x.</summary>
public sealed class GammaDistribution
{
    /// <summary>Creates Gamma(k, θ).</summary>
    /// <param name="shape">k. The smaller it is, the more skewed the distribution.</param>
    /// <param name="scale">θ, in the units of the variable. Some libraries take the rate 1/θ instead.</param>
    public GammaDistribution(double shape, double scale)
    {
        (Shape, Scale) = (Guard.Positive(shape), Guard.Positive(scale));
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

    /// <summary>The probability density at <paramref name="x"/>. It is zero for negative x, and infinite at zero if k is below 1.</summary>
    public double Density(double x) =>
        (Guard.Finite(x) / Scale) switch
        {
            < 0 or double.PositiveInfinity => 0,
            0 => Math.Pow(0, Shape - 1) / Scale,
            var y => Math.Exp((Shape - 1) * Math.Log(y) - y - SpecialFunctions.GammaLn(Shape)) / Scale,
        };

    /// <summary>Independent draws.</summary>
    public double[] Sample(int count, int seed)
    {
        Guard.FitsInMemory(Guard.AtLeast(count, 1), nameof(count), "Ask for fewer.");
        var draws = new double[count];
        Gamma.Samples(SeededRandom.For("Gamma", seed), draws, Shape, 1 / Scale);
        return draws;
    }

    /// <summary>The shape and the scale.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Gamma distribution with shape {Shape:G6} and scale {Scale:G6}");
}
