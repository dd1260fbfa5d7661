using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;

namespace UqNotebooks.Probability;

/// <summary>The Gaussian distribution N(mean, covariance) of several variables.</summary>
public sealed class MultivariateGaussian
{
    private readonly double[] _mean;
    private readonly Matrix<double> _covariance;

    /// <summary>Creates N(mean, covariance), and keeps a copy of both.</summary>
    /// <param name="mean">The mean of each variable.</param>
    /// <param name="covariance">A symmetric, positive definite matrix with the variances on its diagonal.</param>
    public MultivariateGaussian(IEnumerable<double> mean, Matrix<double> covariance)
        : this(Guard.Numbers(mean), covariance, nameof(covariance)) { }

    /// <inheritdoc cref="MultivariateGaussian(IEnumerable{double}, Matrix{double})"/>
    public MultivariateGaussian(IEnumerable<double> mean, double[,] covariance)
        : this(mean, Matrix<double>.Build.DenseOfArray(Guard.NotNull(covariance))) { }

    private MultivariateGaussian(double[] mean, Matrix<double> covariance, string name)
    {
        _mean = mean;
        _covariance = CovarianceMatrix.Symmetric(covariance, mean.Length, name);
        Cholesky = CovarianceMatrix.Cholesky(_covariance, name);

        // A sum of logarithms: the determinant itself overflows or underflows in a few hundred dimensions.
        LogDeterminant = 2 * Cholesky.Diagonal().Sum(Math.Log);
    }

    private MultivariateGaussian(double[] mean, (Matrix<double> Lower, double LogDeterminant) factor) =>
        (_mean, _covariance, Cholesky, LogDeterminant) = (
            mean,
            factor.Lower.TransposeAndMultiply(factor.Lower),
            factor.Lower,
            factor.LogDeterminant
        );

    /// <summary>The number of variables.</summary>
    public int Dimension => _mean.Length;

    /// <summary>A copy of the mean.</summary>
    public Vector<double> Mean => Vector<double>.Build.DenseOfArray(_mean);

    /// <summary>A copy of the covariance matrix.</summary>
    public Matrix<double> Covariance => _covariance.Clone();

    /// <summary>The lower triangular L with L Lᵀ equal to the covariance. Not a copy: do not change it.</summary>
    internal Matrix<double> Cholesky { get; }

    /// <summary>The natural logarithm of the covariance's determinant.</summary>
    internal double LogDeterminant { get; }

    /// <summary>Independent variables, each with its own mean and variance.</summary>
    public static MultivariateGaussian Independent(IEnumerable<double> means, IEnumerable<double> variances)
    {
        double[] centre = Guard.Numbers(means),
            diagonal = Guard.Numbers(variances);
        Guard.SameLength(diagonal.Length, nameof(variances), centre.Length, nameof(means));
        int bad = Array.FindIndex(diagonal, variance => variance <= 0);
        return bad < 0
            ? new(centre, Matrix<double>.Build.DiagonalOfDiagonalArray(diagonal), nameof(variances))
            : throw Guard.Error(nameof(variances), $"variances[{bad}] is {diagonal[bad]}. Pass variances above zero.");
    }

    /// <summary>The Gaussian with the sample's mean and covariance (divisor n − 1).</summary>
    /// <param name="rows">One row for each draw. There must be more rows than variables.</param>
    public static MultivariateGaussian Fit(IEnumerable<IEnumerable<double>> rows)
    {
        double[][] draws = [.. Guard.NotNull(rows).Select((row, i) => Guard.Numbers(row, name: $"rows[{i}]"))];
        int count = draws.Length,
            dimension = count > 0 ? draws[0].Length : 1;
        int ragged = Array.FindIndex(draws, row => row.Length != dimension);
        if (ragged >= 0)
        {
            throw Guard.Error(
                nameof(rows),
                $"rows[{ragged}] has {draws[ragged].Length} value(s) but rows[0] has {dimension}. Give every row the same number."
            );
        }

        if (count <= dimension)
        {
            throw Guard.Error(
                nameof(rows),
                $"rows holds {count} draw(s) of {dimension} variable(s), so its covariance is singular. Pass at least {dimension + 1} rows, one for each draw."
            );
        }

        double[][] columns = [.. Enumerable.Range(0, dimension).Select(j => Array.ConvertAll(draws, row => row[j]))];
        double[] mean = Array.ConvertAll(columns, column => Moments.Centre(column, nameof(rows)));
        var covariance = Matrix<double>.Build.Dense(dimension, dimension);
        using var work = Work.Begin("Fitting a Gaussian", dimension);
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                covariance[i, j] = covariance[j, i] = Moments.CovarianceOfCentred(columns[i], columns[j]);
            }

            work.Advance();
        }

        return new(mean, covariance, "the covariance of rows");
    }

    /// <summary>The distribution of one variable alone, counted from zero.</summary>
    public Gaussian Marginal(int index) => new(_mean[Guard.Index(index, Dimension)], _covariance[index, index]);

    /// <summary>The natural logarithm of the density at <paramref name="x"/>.</summary>
    public double LogDensity(IEnumerable<double> x) =>
        -(SquaredMahalanobis(x) + LogDeterminant) / 2 - Dimension * Constants.LogSqrt2Pi;

    /// <summary>(x − μ)ᵀ R⁻¹ (x − μ): the squared distance from the mean in standard deviations. Over draws it averages <see cref="Dimension"/>.</summary>
    public double SquaredMahalanobis(IEnumerable<double> x)
    {
        double[] z = Guard.Numbers(x);
        Guard.SameLength(z.Length, nameof(x), Dimension, "the mean");

        // Solve L z = x − μ, by forward substitution; the answer is |z|².
        double sum = 0;
        for (int i = 0; i < z.Length && double.IsFinite(sum); i++)
        {
            double rest = z[i] - _mean[i];
            for (int j = 0; j < i; j++)
            {
                rest -= Cholesky.At(i, j) * z[j];
            }

            z[i] = rest / Cholesky.At(i, i);
            sum += z[i] * z[i];
        }

        return sum;
    }

    /// <summary>Independent draws, one in each row.</summary>
    public double[][] Sample(int count, int seed)
    {
        // Each row also costs an array header and a reference: four numbers' worth.
        Guard.FitsInMemory(Guard.AtLeast(count, 1) * (Dimension + 4.0), nameof(count), "Ask for fewer.");
        var random = SeededRandom.For("MultivariateGaussian", seed);
        double[] columns = Cholesky.AsColumnMajorArray();
        var draws = new double[count][];
        using var work = Work.Begin("Sampling a Gaussian", count);
        for (int n = 0; n < count; n++)
        {
            // x = μ + L z
            double[] x = draws[n] = [.. _mean];
            for (int j = 0; j < x.Length; j++)
            {
                double z = random.Normal();
                for (int i = j; i < x.Length; i++)
                {
                    x[i] += columns[j * x.Length + i] * z;
                }
            }

            work.Advance();
        }

        return draws;
    }

    /// <summary>The dimension, and the first few means and variances.</summary>
    public override string ToString() =>
        $"Gaussian of dimension {Dimension} with mean ({FirstFew(_mean)}) and variances ({FirstFew(_covariance.Diagonal())})";

    /// <summary>
    /// N(mean, rootᵀ root). A filter's root can resolve directions too narrow to survive in the covariance itself,
    /// so it is made triangular directly and the covariance is never factored.
    /// </summary>
    internal static MultivariateGaussian FromRoot(double[] mean, Matrix<double> root)
    {
        int n = mean.Length;
        var triangle = new Block(n, n);
        Triangles.Fold(triangle, Block.Of(root), root.RowCount);
        var lower = Matrix<double>.Build.Dense(n, n, (i, j) => j > i ? 0
            : triangle[j, j] < 0 ? -triangle[j, i]
            : triangle[j, i]);
        double logDeterminant = 2 * lower.Diagonal().Sum(Math.Log);
        return double.IsFinite(logDeterminant)
            ? new(mean, (lower, logDeterminant))
            : throw new InvalidOperationException(
                "Part of the state is known exactly here, so it has no Gaussian density. Ask for single components, or give the model a little noise."
            );
    }

    private static string FirstFew(IEnumerable<double> values) =>
        string.Join(
            ", ",
            values.Take(5).Select((value, i) => i < 4 ? value.ToString("G6", CultureInfo.InvariantCulture) : "…")
        );
}
