using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace UqNotebooks.Probability;

/// <summary>
/// Checks and square roots of covariance matrices. Entry (i, j) is always judged against σᵢσⱼ, so no verdict
/// depends on the units of any variable.
/// </summary>
internal static class CovarianceMatrix
{
    /// <summary>A combination of the standardised variables with less variance holds little but rounding.</summary>
    public const double LeastVariance = 1e-13;

    // Far above the rounding error of a filter's matrix products, and far below a slip in typing.
    private const double Rounding = 1e-8;

    /// <summary>
    /// A dense, exactly symmetric copy of a square, finite, nearly symmetric matrix with no negative variance.
    /// </summary>
    public static Matrix<double> Symmetric(Matrix<double>? matrix, int dimension, string name)
    {
        matrix = Guard.NotNull(matrix, name);
        RequireSquare(matrix, dimension, name);
        RequireRoom(dimension, name);
        double[] spread = Spreads(matrix, name);
        var copy = Matrix<double>.Build.Dense(dimension, dimension);
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double entry = SymmetricEntry(matrix, i, j, bound: spread[i] * spread[j], name);
                copy[i, j] = entry;
                copy[j, i] = entry;
            }
        }

        return copy;
    }

    /// <summary>Refuses a covariance too large to be held with its factors.</summary>
    public static void RequireRoom(int dimension, string name) =>
        Guard.FitsInMemory(5.0 * dimension * dimension, name, "Use fewer variables.");

    /// <summary>
    /// The lower triangular C with C Cᵀ equal to a positive definite result of <see cref="Symmetric"/>.
    /// </summary>
    public static Matrix<double> Cholesky(Matrix<double> symmetric, string name) =>
        TryCholesky(symmetric, out int variable) ?? throw Singular(name, variable);

    /// <summary>The same, or null if the matrix is not positive definite.</summary>
    public static Matrix<double>? TryCholesky(Matrix<double> symmetric) => TryCholesky(symmetric, out _);

    /// <summary>
    /// A square S with S Sᵀ equal to a positive semi-definite result of <see cref="Symmetric"/>, such as a noise that
    /// spares some variables.
    /// </summary>
    public static Matrix<double> SquareRoot(Matrix<double> symmetric, string name)
    {
        // Eigenvectors would fill a singular matrix's empty directions with rounding error.
        if (TryCholesky(symmetric) is null)
        {
            return PivotedRoot.Of(symmetric, name).Root;
        }

        // S = diag(σ) V √Λ Vᵀ, which does not depend on the signs or the order of the eigenvectors.
        double[] spread = Spreads(symmetric, name);
        Evd<double> eigen = EigenOfCorrelation(symmetric, spread);
        double[] roots = [.. eigen.EigenValues.Select(value => Math.Sqrt(Math.Max(value.Real, 0)))];
        var scaledVectors = eigen.EigenVectors.MapIndexed((i, j, entry) => spread[i] * entry * roots[j]);
        return scaledVectors.TransposeAndMultiply(eigen.EigenVectors);
    }

    /// <summary>Refuses a result of <see cref="Symmetric"/> that gives some combination a negative variance.</summary>
    public static void RequireSemiDefinite(Matrix<double> symmetric, string name)
    {
        double lowest = EigenOfCorrelation(symmetric, Spreads(symmetric, name)).EigenValues.Min(value => value.Real);
        if (lowest < -Rounding * symmetric.RowCount)
        {
            FormattableString reason = $"its correlation matrix has the eigenvalue {lowest:G3}, a negative variance";
            throw Guard.Error(
                name,
                $"{name} is not positive definite, and not positive semi-definite either:",
                $"{reason}. Weaken the correlations."
            );
        }
    }

    // correlation = V Λ Vᵀ
    private static Evd<double> EigenOfCorrelation(Matrix<double> symmetric, double[] spread) =>
        symmetric
            .MapIndexed((i, j, entry) => entry == 0 ? 0 : entry / (spread[i] * spread[j]))
            .Evd(Symmetricity.Symmetric);

    private static Matrix<double>? TryCholesky(Matrix<double> symmetric, out int faultyVariable)
    {
        // Written out because MathNet's neither says which variable is at fault nor notices a pivot made of rounding
        // error. Both arrays hold their matrix row by row.
        int n = symmetric.RowCount;
        var factor = new double[n * n];
        var inverse = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                // Rᵢⱼ − Σₖ Cᵢₖ Cⱼₖ, summed over k < j, equals Cᵢⱼ Cⱼⱼ.
                double remainder = symmetric.At(i, j);
                for (int k = 0; k < j; k++)
                {
                    remainder -= factor[i * n + k] * factor[j * n + k];
                }

                factor[i * n + j] = i == j ? Math.Sqrt(remainder) : remainder / factor[j * n + j];
            }

            // A negative pivot arrives here as NaN, which fails the comparison.
            double squaredLength = InvertRow(factor, inverse, n, i, spread: Math.Sqrt(symmetric.At(i, i)));
            bool hasVarianceLeft = squaredLength < 1 / LeastVariance;
            if (!hasVarianceLeft)
            {
                faultyVariable = i;
                return null;
            }
        }

        faultyVariable = -1;
        return Matrix<double>.Build.DenseOfRowMajor(n, n, factor);
    }

    // Fills row i of C⁻¹ diag(σ) and returns its squared length. That row combines the standardised variables into one
    // of variance 1, so a long row shows a singular matrix even when earlier cancellation has left the pivot looking
    // sound.
    private static double InvertRow(double[] factor, double[] inverse, int n, int i, double spread)
    {
        Span<double> row = inverse.AsSpan(i * n, i + 1);
        row[i] = spread;
        for (int k = 0; k < i; k++)
        {
            for (int j = 0; j <= k; j++)
            {
                row[j] -= factor[i * n + k] * inverse[k * n + j];
            }
        }

        double squares = 0;
        foreach (ref double entry in row)
        {
            entry /= factor[i * n + i];
            squares += entry * entry;
        }

        return squares;
    }

    /// <summary>The standard deviations σᵢ = √Rᵢᵢ.</summary>
    private static double[] Spreads(Matrix<double> matrix, string name)
    {
        var spreads = new double[matrix.RowCount];
        for (int i = 0; i < spreads.Length; i++)
        {
            double variance = FiniteEntry(matrix, i, i, name);
            if (variance < 0)
            {
                const string Cure = "The diagonal holds variances: pass none below zero.";
                throw Guard.Error(name, $"{name}[{i}, {i}] is {variance}. {Cure}");
            }

            spreads[i] = Math.Sqrt(variance);
        }

        return spreads;
    }

    /// <summary>The average of entries (i, j) and (j, i), which must agree and lie within ± the bound σᵢσⱼ.</summary>
    private static double SymmetricEntry(Matrix<double> matrix, int i, int j, double bound, string name)
    {
        double lower = FiniteEntry(matrix, i, j, name);
        double upper = FiniteEntry(matrix, j, i, name);
        if (Math.Abs(lower - upper) > Rounding * bound)
        {
            throw Guard.Error(
                name,
                $"{name} is not symmetric: [{i}, {j}] is {lower} but [{j}, {i}] is {upper}. Make the two equal."
            );
        }

        if (Math.Abs(lower) > (1 + Rounding) * bound)
        {
            FormattableString cure = $"Keep it within ±{bound:G6}, the product of the two standard deviations.";
            throw Guard.Error(name, $"{name}[{i}, {j}] is {lower}, a correlation beyond ±1. {cure}");
        }

        return lower + (upper - lower) / 2;
    }

    private static double FiniteEntry(Matrix<double> matrix, int i, int j, string name)
    {
        double entry = matrix.At(i, j);
        if (!double.IsFinite(entry))
        {
            throw Guard.Error(name, $"{name}[{i}, {j}] is {entry}. Pass finite numbers.");
        }

        return entry;
    }

    private static void RequireSquare(Matrix<double> matrix, int dimension, string name)
    {
        if (matrix.RowCount != dimension || matrix.ColumnCount != dimension)
        {
            FormattableString cure = $"Pass a {dimension} × {dimension} matrix: a row and a column for each variable.";
            throw Guard.Error(name, $"{name} is {matrix.RowCount} × {matrix.ColumnCount}. {cure}");
        }
    }

    private static ArgumentException Singular(string name, int variable)
    {
        const string Cure =
            "Drop a variable that is constant or that the others determine, weaken the correlations, "
            + "or add a little to the diagonal.";
        FormattableString reason = $"variable {variable} has no variance left once those before it are known";
        return Guard.Error(name, $"{name} is singular or not positive definite: {reason}. {Cure}");
    }
}
