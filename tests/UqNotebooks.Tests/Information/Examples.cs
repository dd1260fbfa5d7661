using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Information;

internal static class Examples
{
    /// <summary>
    /// Each variable is ρ times the one before, plus independent noise that keeps the variance the same.
    /// </summary>
    public static MultivariateGaussian Chain(int dimension, double variance, double rho) =>
        new(
            new double[dimension],
            Matrix<double>.Build.Dense(dimension, dimension, (i, j) => variance * Math.Pow(rho, Math.Abs(i - j)))
        );

    public static MultivariateGaussian AnyGaussian(SeededRandom random, int dimension)
    {
        var root = Matrix<double>.Build.Dense(dimension, dimension + 3, (_, _) => random.Normal());
        return new(random.Normals(dimension), root.TransposeAndMultiply(root));
    }

    public static double[] AnyProbabilities(SeededRandom random, int count)
    {
        double[] weights = [.. random.Normals(count).Select(z => Math.Exp(3 * z))];
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }
}
