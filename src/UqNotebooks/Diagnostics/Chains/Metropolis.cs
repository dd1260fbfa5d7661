using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>Samples a distribution by proposing moves at random, and accepting some of them (lesson 20).</summary>
/// <remarks>
/// The chains run in parallel, so your function must not write to anything outside itself. It may leave out a constant,
/// and may return −∞ for an impossible point, which is then rejected. NaN is an error.
/// </remarks>
public static class Metropolis
{
    /// <summary>Random-walk Metropolis, for any density. The more variables, the shorter its steps must be.</summary>
    /// <param name="logDensity">The log density. For a posterior, add the prior's to the log-likelihood.</param>
    /// <param name="starts">A first point for each chain. Spread them widely.</param>
    /// <param name="stepSize">β, the standard deviation of a step. Aim to accept about a quarter of the steps.</param>
    /// <param name="draws">How many each chain keeps. Drop the burn-in with <see cref="MarkovChains.After"/>.</param>
    /// <param name="seed">Fixes every chain.</param>
    /// <param name="keepEvery">The number of steps to each draw that is kept.</param>
    /// <param name="shape">
    /// For variables that differ in size or are correlated: a step's covariance is β² times this matrix.
    /// </param>
    public static MarkovChains RandomWalk(
        Func<double[], double> logDensity,
        IEnumerable<double[]> starts,
        double stepSize,
        int draws,
        int seed,
        int keepEvery = 1,
        Matrix<double>? shape = null
    )
    {
        var score = new LogScore(logDensity, nameof(logDensity));
        var run = new MetropolisRun(score, starts, draws, keepEvery);
        double beta = Guard.Positive(stepSize);
        MultivariateGaussian? shaped = shape is null ? null : StepsOfShape(shape, run.Dimension);

        // A step is as likely as its reverse, so the whole density decides whether to accept it.
        return run.Sample(Propose, nameof(RandomWalk), seed);

        double[] Propose(double[] u, SeededRandom random)
        {
            // ξ is drawn from N(0, shape), or from N(0, I)
            double[] xi = shaped?.DrawDeviation(random) ?? StandardNormals(u.Length, random);
            var proposal = new double[u.Length];
            for (int i = 0; i < u.Length; i++)
            {
                // u′ = u + β ξ
                proposal[i] = u[i] + beta * xi[i];
            }

            return proposal;
        }
    }

    /// <summary>
    /// Preconditioned Crank–Nicolson (Cotter, Roberts, Stuart and White, 2013), for a posterior with a Gaussian prior.
    /// When the unknown is a function on a grid, refining the grid does not lower its acceptance rate.
    /// </summary>
    /// <param name="logLikelihood">The logarithm of the likelihood alone. Do not add the prior's.</param>
    /// <param name="prior">The belief before the data.</param>
    /// <param name="starts">A first point for each chain, such as draws from the prior.</param>
    /// <param name="stepSize">
    /// β, above 0 and at most 1, where each proposal is a fresh draw from the prior. Aim to accept about a quarter.
    /// </param>
    /// <param name="draws">How many each chain keeps. Drop the burn-in with <see cref="MarkovChains.After"/>.</param>
    /// <param name="seed">Fixes every chain.</param>
    /// <param name="keepEvery">The number of steps to each draw that is kept.</param>
    public static MarkovChains CrankNicolson(
        Func<double[], double> logLikelihood,
        MultivariateGaussian prior,
        IEnumerable<double[]> starts,
        double stepSize,
        int draws,
        int seed,
        int keepEvery = 1
    )
    {
        var score = new LogScore(logLikelihood, nameof(logLikelihood));
        double[] mu = Guard.NotNull(prior).Mean.ToArray();
        var run = new MetropolisRun(score, starts, draws, keepEvery);
        Guard.SameLength(run.Dimension, nameof(starts), prior.Dimension, nameof(prior));
        double beta = stepSize is > 0 and <= 1
            ? stepSize
            : throw Guard.Error(nameof(stepSize), $"stepSize is {stepSize}. Pass a number above 0 and at most 1.");
        double shrink = Math.Sqrt(1 - beta * beta);

        // The proposals alone would sample the prior, so only the likelihood decides whether to accept one.
        return run.Sample(Propose, nameof(CrankNicolson), seed);

        double[] Propose(double[] u, SeededRandom random)
        {
            // ξ is drawn from N(0, R_f)
            double[] xi = prior.DrawDeviation(random);
            var proposal = new double[u.Length];
            for (int i = 0; i < u.Length; i++)
            {
                // u′ = μ_f + √(1 − β²) (u − μ_f) + β ξ
                proposal[i] = mu[i] + shrink * (u[i] - mu[i]) + beta * xi[i];
            }

            return proposal;
        }
    }

    private static double[] StandardNormals(int count, SeededRandom random)
    {
        var normals = new double[count];
        random.FillNormal(normals);
        return normals;
    }

    /// <summary>N(0, shape). A singular shape is refused: its steps could never leave one line or plane.</summary>
    private static MultivariateGaussian StepsOfShape(Matrix<double> shape, int dimension)
    {
        Matrix<double> covariance = CovarianceMatrix.Symmetric(shape, dimension, nameof(shape));
        CovarianceMatrix.Cholesky(covariance, nameof(shape));
        return new(new double[dimension], covariance);
    }
}
