using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>Bayes' formula for a Gaussian prior and linear observations with Gaussian noise.</summary>
public static class Bayes
{
    /// <summary>The posterior of one variable after repeated direct observations of it, each with independent noise.</summary>
    /// <param name="prior">The belief before the observations.</param>
    /// <param name="observations">Any number of readings. NaN marks one that is missing.</param>
    /// <param name="noiseVariance">The variance of each reading's noise.</param>
    public static Gaussian Update(Gaussian prior, IEnumerable<double> observations, double noiseVariance) =>
        Update(
                MultivariateGaussian.Independent([Guard.NotNull(prior).Mean], [prior.Variance]),
                LinearSensor.Scalar(noiseVariance),
                Guard.NotNull(observations).Select(value => new[] { value })
            )
            .Marginal(0);

    /// <summary>The posterior after one or more readings of a sensor. The cost is linear in their number.</summary>
    /// <param name="prior">The belief before the observations.</param>
    /// <param name="sensor">What is observed, and with what noise.</param>
    /// <param name="observations">Readings with independent noises, each of <see cref="LinearSensor.Count"/> numbers. NaN marks one that is missing.</param>
    public static MultivariateGaussian Update(
        MultivariateGaussian prior,
        LinearSensor sensor,
        params IEnumerable<double[]> observations
    )
    {
        Guard.SameLength(
            Guard.NotNull(sensor).Dimension,
            nameof(sensor),
            Guard.NotNull(prior).Dimension,
            nameof(prior)
        );
        var belief = new SquareRootBelief(prior);
        foreach (double[] reading in Guard.NotNull(observations))
        {
            sensor.Tell(belief, Guard.NotNull(reading, nameof(observations)), nameof(observations));
        }

        belief.Update();
        return MultivariateGaussian.FromRoot(
            belief.Mean,
            Matrix<double>.Build.DenseOfRowMajor(prior.Dimension, prior.Dimension, belief.Root.Pack())
        );
    }

    /// <summary>The Kalman gain K: the posterior mean is μ + K (v − G μ). It has a row for each variable and a column for each observed number.</summary>
    public static Matrix<double> Gain(MultivariateGaussian prior, LinearSensor sensor)
    {
        // K = Rₐ Gᵀ (Rᵒ)⁻¹, which needs no inverse of the size of the observations.
        Matrix<double> posterior = Update(prior, sensor, new double[Guard.NotNull(sensor).Count]).Covariance;
        return posterior * sensor.Weights();
    }
}
