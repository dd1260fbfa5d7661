using MathNet.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Information;

/// <summary>
/// Shannon's entropy S, the average of the surprise −ln p, in nats (divide by ln 2 for bits). For a density it depends
/// on the units of the variable, and can be negative. Lesson 02 derives it.
/// </summary>
public static class Entropy
{
    // ½ (1 + ln 2π), the entropy of N(0, 1).
    private const double StandardGaussian = Constants.LogSqrt2PiE;

    /// <summary>−Σ pᵢ ln pᵢ (lesson 02). An outcome of probability zero adds nothing.</summary>
    /// <param name="probabilities">The probability of each outcome. They must sum to one.</param>
    public static double Of(IEnumerable<double> probabilities)
    {
        double[] p = Probabilities.Checked(probabilities);

        // S = −Σ pᵢ ln pᵢ
        return p.Sum(WeightedSurprise);
    }

    /// <summary>½ (1 + ln 2π) + ½ ln R, for a variance R and any mean (lesson 02).</summary>
    public static double Of(Gaussian distribution)
    {
        Guard.NotNull(distribution);

        // S = ½ (1 + ln 2π) + ½ ln R
        return StandardGaussian + Math.Log(distribution.Variance) / 2;
    }

    /// <summary>(m/2) (1 + ln 2π) + ½ ln det R, for m variables with covariance R (lesson 02).</summary>
    public static double Of(MultivariateGaussian distribution)
    {
        Guard.NotNull(distribution);
        int m = distribution.Dimension;

        // S = (m/2) (1 + ln 2π) + ½ ln det R
        return m * StandardGaussian + distribution.LogDeterminant / 2;
    }

    /// <summary>
    /// k + ln θ + ln Γ(k) + (1 − k) ψ(k), for shape k and scale θ, where ψ is the digamma function (lesson 02).
    /// </summary>
    public static double Of(GammaDistribution distribution)
    {
        Guard.NotNull(distribution);
        double k = distribution.Shape;
        double theta = distribution.Scale;

        // S = ln θ + (k + ln Γ(k) + (1 − k) ψ(k))
        return Math.Log(theta) + GammaOfUnitScale(k);
    }

    /// <summary>−∫ p ln p dx, by the trapezoid rule on the density's points (lesson 02).</summary>
    public static double Of(GriddedDensity distribution)
    {
        Guard.NotNull(distribution);
        double[] x = distribution.Points;
        double[] p = distribution.Values;

        // S = −∫ p(x) ln p(x) dx
        return Grid.Integrate(x, p.Select(WeightedSurprise));
    }

    // −p ln p. It tends to 0 with p, though floating point makes 0 · ln 0 a NaN.
    private static double WeightedSurprise(double p) => p == 0 ? 0 : -p * Math.Log(p);

    private static double GammaOfUnitScale(double k)
    {
        if (k < 500)
        {
            // k + ln Γ(k) + (1 − k) ψ(k)
            return k + SpecialFunctions.GammaLn(k) + (1 - k) * SpecialFunctions.DiGamma(k);
        }

        // For large k, terms of size k ln k cancel. Stirling's series cancels them exactly, with an error of about
        // 1/(120 k⁴).
        return StandardGaussian + Math.Log(k) / 2 - 1 / (3 * k) - 1 / (12 * k * k) - 1 / (90 * k * k * k);
    }
}
