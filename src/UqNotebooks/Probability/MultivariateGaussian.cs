using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;

namespace UqNotebooks.Probability;

/// <summary>
/// The Gaussian distribution N(μ, R) of several variables, with mean μ and covariance R (lessons 01 and 02).
/// </summary>
public sealed class MultivariateGaussian
{
    private readonly double[] _mean;

    // For independent variables this is stored as a diagonal, so that thousands of them need no square matrix.
    private readonly Matrix<double> _covariance;

    // The standard deviations, if the variables were declared independent.
    private readonly double[]? _spreads;

    /// <summary>Creates N(mean, covariance), and keeps a copy of both.</summary>
    /// <param name="mean">The mean of each variable.</param>
    /// <param name="covariance">
    /// A symmetric matrix with the variances on its diagonal. It may be singular, where part of the state is known
    /// exactly; there is then no density.
    /// </param>
    public MultivariateGaussian(IEnumerable<double> mean, Matrix<double> covariance)
        : this(Guard.Numbers(mean), covariance, nameof(covariance)) { }

    /// <inheritdoc cref="MultivariateGaussian(IEnumerable{double}, Matrix{double})"/>
    public MultivariateGaussian(IEnumerable<double> mean, double[,] covariance)
        : this(mean, Matrix<double>.Build.DenseOfArray(Guard.NotNull(covariance))) { }

    private MultivariateGaussian(double[] mean, Matrix<double> covariance, string name)
    {
        _mean = mean;
        _covariance = CovarianceMatrix.Symmetric(covariance, mean.Length, name);
        Cholesky = CovarianceMatrix.TryCholesky(_covariance)
            ?? LowerRoot(PivotedRoot.Of(_covariance, name).Root.Transpose());
        LogDeterminant = LogDeterminantFrom(Cholesky);
    }

    private MultivariateGaussian(double[] mean, Matrix<double> covariance, Matrix<double> cholesky)
    {
        _mean = mean;
        _covariance = covariance;
        Cholesky = cholesky;
        LogDeterminant = LogDeterminantFrom(cholesky);
    }

    private MultivariateGaussian(double[] mean, double[] variances)
    {
        _mean = mean;
        _covariance = Matrix<double>.Build.DiagonalOfDiagonalArray(variances);
        _spreads = Array.ConvertAll(variances, Math.Sqrt);
        LogDeterminant = 2 * _spreads.Sum(Math.Log);
    }

    /// <summary>The number of variables.</summary>
    public int Dimension => _mean.Length;

    /// <summary>A copy of the mean.</summary>
    public Vector<double> Mean => Vector<double>.Build.DenseOfArray(_mean);

    /// <summary>A copy of the covariance matrix.</summary>
    public Matrix<double> Covariance => Matrix<double>.Build.DenseOfMatrix(_covariance);

    /// <summary>The lower triangular C with C Cᵀ = R. Not a copy: do not change it.</summary>
    /// <remarks>For independent variables it is diagonal, and is made only when it is first asked for.</remarks>
    internal Matrix<double> Cholesky => field ??= Matrix<double>.Build.DenseOfDiagonalArray(_spreads!);

    /// <summary>The natural logarithm of the covariance's determinant.</summary>
    internal double LogDeterminant { get; }

    /// <summary>Whether some variable, or some combination of them, is known exactly.</summary>
    internal bool IsSingular => double.IsNegativeInfinity(LogDeterminant);

    /// <summary>Independent variables, each with its own mean and variance. A variance may be zero.</summary>
    public static MultivariateGaussian Independent(IEnumerable<double> means, IEnumerable<double> variances)
    {
        double[] mean = Guard.Numbers(means);
        double[] diagonal = Guard.Numbers(variances);
        Guard.SameLength(diagonal.Length, nameof(variances), mean.Length, nameof(means));
        int bad = Array.FindIndex(diagonal, variance => variance < 0);
        if (bad >= 0)
        {
            throw Guard.Error(nameof(variances), $"variances[{bad}] is {diagonal[bad]}. Pass no variance below zero.");
        }

        // Most uses of a Gaussian need its square matrices sooner or later.
        CovarianceMatrix.RequireRoom(mean.Length, nameof(variances));
        return new MultivariateGaussian(mean, diagonal);
    }

    /// <summary>The Gaussian with the sample's mean and covariance (divisor N − 1), as in lesson 01.</summary>
    /// <param name="rows">One row for each draw. There must be more rows than variables.</param>
    public static MultivariateGaussian Fit(IEnumerable<IEnumerable<double>> rows)
    {
        double[][] columns = ColumnsOf(rows);
        int dimension = columns.Length;

        // μᵢ = E[Xᵢ]. This also subtracts μᵢ from column i.
        double[] mean = Array.ConvertAll(columns, column => Moments.Centre(column, nameof(rows)));

        var covariance = Matrix<double>.Build.Dense(dimension, dimension);
        using var work = Work.Begin("Fitting a Gaussian", dimension);
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                // Rᵢⱼ = E[(Xᵢ − μᵢ)(Xⱼ − μⱼ)]
                double entry = Moments.CovarianceOfCentred(columns[i], columns[j]);
                covariance[i, j] = entry;
                covariance[j, i] = entry;
            }

            work.Advance();
        }

        // A singular fit would claim exact knowledge from a few draws.
        const string Name = "the covariance of rows";
        CovarianceMatrix.Cholesky(CovarianceMatrix.Symmetric(covariance, dimension, Name), Name);
        return new MultivariateGaussian(mean, covariance, Name);
    }

    /// <summary>The distribution of one variable alone, counted from zero.</summary>
    public Gaussian Marginal(int index)
    {
        Guard.Index(index, Dimension);
        double variance = _covariance[index, index];
        return variance == 0 ? Gaussian.Certain(_mean[index]) : new Gaussian(_mean[index], variance);
    }

    /// <summary>The natural logarithm of the density at <paramref name="x"/>.</summary>
    public double LogDensity(IEnumerable<double> x)
    {
        // ln p(x) = −½ ((x − μ)ᵀ R⁻¹ (x − μ) + ln det R) − (m/2) ln 2π, for m variables
        return -(SquaredMahalanobis(x) + LogDeterminant) / 2 - Dimension * Constants.LogSqrt2Pi;
    }

    /// <summary>
    /// (x − μ)ᵀ R⁻¹ (x − μ): the squared distance from the mean in standard deviations. Over draws it averages
    /// <see cref="Dimension"/>.
    /// </summary>
    public double SquaredMahalanobis(IEnumerable<double> x)
    {
        double[] z = Guard.Numbers(x);
        Guard.SameLength(z.Length, nameof(x), Dimension, "the mean");
        if (IsSingular)
        {
            throw new InvalidOperationException(
                "The covariance is singular: part of the state is known exactly, so there is no density, and no "
                    + "distance in standard deviations. Use the Marginal of a variable that is uncertain."
            );
        }

        // Solve C z = x − μ by forward substitution, overwriting the copy of x. The answer is |z|².
        double sum = 0;
        for (int i = 0; i < z.Length && double.IsFinite(sum); i++)
        {
            double remainder = z[i] - _mean[i];
            for (int j = 0; j < i; j++)
            {
                remainder -= Cholesky.At(i, j) * z[j];
            }

            z[i] = remainder / Cholesky.At(i, i);
            sum += z[i] * z[i];
        }

        return sum;
    }

    /// <summary>Independent draws, one in each row.</summary>
    public double[][] Sample(int count, int seed)
    {
        Guard.AtLeast(count, 1);

        // Each row also costs an array header and a reference: four numbers' worth.
        Guard.FitsInMemory(count * (Dimension + 4.0), nameof(count), "Ask for fewer.");
        var random = SeededRandom.For("MultivariateGaussian", seed);
        var draws = new double[count][];
        using var work = Work.Begin("Sampling a Gaussian", count);
        for (int n = 0; n < count; n++)
        {
            // x = μ + C z
            double[] x = [.. _mean];
            AddDeviation(x, random);
            draws[n] = x;
            work.Advance();
        }

        return draws;
    }

    /// <summary>The dimension, and the first few means and variances.</summary>
    public override string ToString()
    {
        string means = FirstFew(_mean);
        string variances = FirstFew(_covariance.Diagonal());
        return $"Gaussian of dimension {Dimension} with mean ({means}) and variances ({variances})";
    }

    /// <summary>
    /// N(mean, rootᵀ root). A filter's root can resolve directions too narrow to survive in the covariance itself,
    /// so it is made triangular directly and the covariance is never factored.
    /// </summary>
    internal static MultivariateGaussian FromRoot(double[] mean, Matrix<double> root)
    {
        Matrix<double> cholesky = LowerRoot(root);
        return new MultivariateGaussian(mean, cholesky.TransposeAndMultiply(cholesky), cholesky);
    }

    /// <summary>A draw from N(0, R).</summary>
    internal double[] DrawDeviation(SeededRandom random)
    {
        var deviation = new double[Dimension];
        AddDeviation(deviation, random);
        return deviation;
    }

    /// <summary>Refuses an argument that must have a density.</summary>
    internal void RequireDensity(string name)
    {
        if (IsSingular)
        {
            const string Cure = "Give every variable some variance of its own, or drop those that are known exactly.";
            throw Guard.Error(name, $"{name} has a singular covariance, and so no density. {Cure}");
        }
    }

    // x ← x + C z, where each zⱼ is drawn from N(0, 1)
    private void AddDeviation(double[] x, SeededRandom random)
    {
        if (_spreads is not null)
        {
            // C is diagonal, so its zeros need no visit.
            for (int i = 0; i < x.Length; i++)
            {
                x[i] += _spreads[i] * random.Normal();
            }

            return;
        }

        double[] columnsOfC = Cholesky.AsColumnMajorArray();
        for (int j = 0; j < x.Length; j++)
        {
            double z = random.Normal();
            for (int i = j; i < x.Length; i++)
            {
                x[i] += columnsOfC[j * x.Length + i] * z;
            }
        }
    }

    // The lower triangular C with C Cᵀ = rootᵀ root
    private static Matrix<double> LowerRoot(Matrix<double> root)
    {
        int n = root.ColumnCount;
        var triangle = new Block(n, n);
        Triangles.Fold(triangle, Block.Of(root), root.RowCount);
        return Matrix<double>.Build.Dense(n, n, CholeskyEntry);

        // C is the transpose of the upper triangle, with each column's sign chosen to make the diagonal positive.
        double CholeskyEntry(int i, int j)
        {
            if (j > i)
            {
                return 0;
            }

            return triangle[j, j] < 0 ? -triangle[j, i] : triangle[j, i];
        }
    }

    // ln det R = 2 Σ ln Cᵢᵢ (lesson 02). The determinant itself overflows or underflows in a few hundred dimensions.
    private static double LogDeterminantFrom(Matrix<double> cholesky) => 2 * cholesky.Diagonal().Sum(Math.Log);

    /// <summary>A copy of each variable's values, from rows that are enough to give a covariance.</summary>
    private static double[][] ColumnsOf(IEnumerable<IEnumerable<double>> rows)
    {
        Guard.NotNull(rows);
        double[][] draws = [.. rows.Select((row, i) => Guard.Numbers(row, name: $"rows[{i}]"))];
        int count = draws.Length;
        int dimension = count > 0 ? draws[0].Length : 1;
        int ragged = Array.FindIndex(draws, row => row.Length != dimension);
        if (ragged >= 0)
        {
            const string Cure = "Give every row the same number.";
            throw Guard.Error(
                nameof(rows),
                $"rows[{ragged}] has {draws[ragged].Length} value(s) but rows[0] has {dimension}. {Cure}"
            );
        }

        if (count <= dimension)
        {
            FormattableString cure = $"Pass at least {dimension + 1} rows, one for each draw.";
            throw Guard.Error(
                nameof(rows),
                $"rows holds {count} draw(s) of {dimension} variable(s), so its covariance is singular. {cure}"
            );
        }

        return [.. Enumerable.Range(0, dimension).Select(j => Array.ConvertAll(draws, row => row[j]))];
    }

    /// <summary>The first few values, for a message.</summary>
    internal static string FirstFew(IEnumerable<double> values)
    {
        const int Shown = 4;
        IEnumerable<string> texts = values
            .Take(Shown + 1)
            .Select((value, i) => i < Shown ? value.ToString("G6", CultureInfo.InvariantCulture) : "…");
        return string.Join(", ", texts);
    }
}
