using MathNet.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Information;

/// <summary>
/// Shannon's entropy, the average of −ln p, in nats (divide by ln 2 for bits). For a density it depends on the
/// units of the variable, and can be negative.
/// </summary>
public static class Entropy
{
    // ½ (1 + ln 2π), the entropy of N(0, 1).
    private const double StandardGaussian = Constants.LogSqrt2PiE;

    /// <summary>−Σ pᵢ ln pᵢ. An outcome of probability zero adds nothing.</summary>
    /// <param name="probabilities">The probability of each outcome. They must sum to one.</param>
    public static double Of(IEnumerable<double> probabilities) =>
        Probabilities.Checked(probabilities).Sum(WeightedSurprise);

    /// <summary>½ (1 + ln 2π) + ½ ln σ², whatever the mean.</summary>
    public static double Of(Gaussian distribution) =>
        StandardGaussian + Math.Log(Guard.NotNull(distribution).Variance) / 2;

    /// <summary>(m/2) (1 + ln 2π) + ½ ln det R, for m variables with covariance R.</summary>
    public static double Of(MultivariateGaussian distribution) =>
        Guard.NotNull(distribution).Dimension * StandardGaussian + distribution.LogDeterminant / 2;

    /// <summary>k + ln θ + ln Γ(k) + (1 − k) ψ(k), for shape k and scale θ, where ψ is the digamma function.</summary>
    public static double Of(GammaDistribution distribution)
    {
        double k = Guard.NotNull(distribution).Shape;

        // For large k, terms of size k ln k cancel. Stirling's series cancels them exactly, with an error of about 1/(120 k⁴).
        return Math.Log(distribution.Scale)
            + (
                k < 500
                    ? k + SpecialFunctions.GammaLn(k) + (1 - k) * SpecialFunctions.DiGamma(k)
                    : StandardGaussian + Math.Log(k) / 2 - 1 / (3 * k) - 1 / (12 * k * k) - 1 / (90 * k * k * k)
            );
    }

    /// <summary>−∫ p ln p dx, by the trapezoid rule on the density's points.</summary>
    public static double Of(GriddedDensity distribution) =>
        Grid.Integrate(Guard.NotNull(distribution).Points, distribution.Values.Select(WeightedSurprise));

    // p ln p tends to 0 with p, though floating point makes 0 · ln 0 a NaN.
    private static double WeightedSurprise(double p) => p == 0 ? 0 : -p * Math.Log(p);
}
