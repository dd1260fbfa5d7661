using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>Bayes' formula for a Gaussian prior and linear observations with Gaussian noise (lesson 06).</summary>
/// <remarks>
/// The prior N(μ_f, R_f) and a reading v = G u + ε, where ε is N(0, Rᵒ), give the posterior N(μ_a, R_a).
/// For other densities, p(u | v) = p(u) p(v | u) / ∫ p(u) p(v | u) du is <see cref="GriddedDensity.From"/> applied to
/// the prior times the likelihood.
/// </remarks>
public static class Bayes
{
    /// <summary>
    /// The posterior of one variable after repeated direct observations of it, each with independent noise.
    /// </summary>
    /// <param name="prior">The belief before the observations.</param>
    /// <param name="observations">Any number of readings. NaN marks one that is missing.</param>
    /// <param name="noiseVariance">The variance of each reading's noise. Zero makes the readings exact.</param>
    public static Gaussian Update(Gaussian prior, IEnumerable<double> observations, double noiseVariance)
    {
        Guard.NotNull(prior);
        var forecast = MultivariateGaussian.Independent([prior.Mean], [prior.Variance]);

        // v = u + ε, so G = 1
        LinearSensor sensor = LinearSensor.Scalar(noiseVariance);
        IEnumerable<double[]> readings = Guard.NotNull(observations).Select(v => new[] { v });

        // With one reading, p(u | v) ∝ exp(−(u − μ_f)²/(2R_f) − (v − u)²/(2Rᵒ)), which is a Gaussian again:
        //     1/R_a = 1/R_f + 1/Rᵒ and μ_a/R_a = μ_f/R_f + v/Rᵒ, or, with the gain,
        //     K = R_f / (R_f + Rᵒ), μ_a = μ_f + K (v − μ_f) and R_a = (1 − K) R_f.
        // Each further reading adds its own 1/Rᵒ and v/Rᵒ, and one update takes them all.
        // So L readings with R_f = Rᵒ = 1 give R_a = 1/(L + 1) and μ_a = (μ_f + v_1 + … + v_L)/(L + 1).
        MultivariateGaussian analysis = Update(forecast, sensor, readings);
        return analysis.Marginal(0);
    }

    /// <summary>The posterior after one or more readings of a sensor. The cost is linear in their number.</summary>
    /// <param name="prior">The belief before the observations.</param>
    /// <param name="sensor">What is observed, and with what noise.</param>
    /// <param name="observations">
    /// Readings with independent noises, each of <see cref="LinearSensor.Count"/> numbers. NaN marks one that is
    /// missing.
    /// </param>
    public static MultivariateGaussian Update(
        MultivariateGaussian prior,
        LinearSensor sensor,
        params IEnumerable<double[]> observations
    )
    {
        Guard.NotNull(sensor);
        Guard.NotNull(prior);
        Guard.SameLength(sensor.Dimension, nameof(sensor), prior.Dimension, nameof(prior));
        Guard.NotNull(observations);

        // u is N(μ_f, R_f)
        var belief = new SquareRootBelief(prior, expectsExactReadings: sensor.HasExactReadings);

        foreach (double[] v in observations)
        {
            // v = G u + ε
            Guard.NotNull(v, nameof(observations));
            sensor.Tell(belief, v, nameof(observations));
        }

        // K = R_f Gᵀ (G R_f Gᵀ + Rᵒ)⁻¹, μ_a = μ_f + K (v − G μ_f) and R_a = (I − K G) R_f
        belief.Update();
        belief.RequireNoOverflow();

        // u, given v, is N(μ_a, R_a)
        var root = Matrix<double>.Build.DenseOfRowMajor(prior.Dimension, prior.Dimension, belief.Root.Pack());
        return MultivariateGaussian.FromRoot(belief.Mean, root);
    }

    /// <summary>
    /// The Kalman gain K: the posterior mean is μ + K (v − G μ). It has a row for each variable and a column for each
    /// observed number.
    /// </summary>
    public static Matrix<double> Gain(MultivariateGaussian prior, LinearSensor sensor)
    {
        Guard.NotNull(sensor);
        Guard.NotNull(prior);
        Guard.SameLength(sensor.Dimension, nameof(sensor), prior.Dimension, nameof(prior));

        // K = R_f Gᵀ (G R_f Gᵀ + Rᵒ)⁻¹
        return sensor.Gain(prior);
    }
}
