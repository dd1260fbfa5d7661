using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Probability;

/// <summary>
/// Checks and square roots of covariance matrices. Entry (i, j) is always judged against σᵢσⱼ, so no verdict
/// depends on the units of any variable.
/// </summary>
internal static class CovarianceMatrix
{
    // Far above the rounding error of a filter's matrix products, and far below a slip in typing.
    private const double Rounding = 1e-8;

    // A combination of the standardised variables with less variance than this holds little but rounding error.
    private const double LeastVariance = 1e-13;

    /// <summary>A dense, exactly symmetric copy of a square, finite, nearly symmetric matrix with no negative variance.</summary>
    public static Matrix<double> Symmetric(Matrix<double>? matrix, int dimension, string name)
    {
        matrix = Guard.NotNull(matrix, name);
        if (matrix.RowCount != dimension || matrix.ColumnCount != dimension)
        {
            throw Guard.Error(
                name,
                $"{name} is {matrix.RowCount} × {matrix.ColumnCount}. Pass a {dimension} × {dimension} matrix: a row and a column for each variable."
            );
        }

        Guard.FitsInMemory(5.0 * dimension * dimension, name, "Use fewer variables.");
        double[] spread = Spreads(matrix, name);
        var copy = Matrix<double>.Build.Dense(dimension, dimension);
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double lower = Entry(matrix, i, j, name),
                    upper = Entry(matrix, j, i, name),
                    bound = spread[i] * spread[j];
                if (Math.Abs(lower - upper) > Rounding * bound)
                {
                    throw Guard.Error(
                        name,
                        $"{name} is not symmetric: [{i}, {j}] is {lower} but [{j}, {i}] is {upper}. Make the two equal."
                    );
                }

                if (Math.Abs(lower) > (1 + Rounding) * bound)
                {
                    throw Guard.Error(
                        name,
                        $"{name}[{i}, {j}] is {lower}, a correlation beyond ±1. Keep it within ±{bound:G6}, the product of the two standard deviations."
                    );
                }

                copy[i, j] = copy[j, i] = lower + (upper - lower) / 2;
            }
        }

        return copy;
    }

    /// <summary>The lower triangular L with L Lᵀ equal to a positive definite result of <see cref="Symmetric"/>.</summary>
    public static Matrix<double> Cholesky(Matrix<double> symmetric, string name)
    {
        // Written out because MathNet's neither says which variable is at fault nor notices a pivot made of rounding error.
        int n = symmetric.RowCount;
        double[] rows = new double[n * n],
            inverse = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = symmetric.At(i, j);
                for (int k = 0; k < j; k++)
                {
                    rest -= rows[i * n + k] * rows[j * n + k];
                }

                rows[i * n + j] = i == j ? Math.Sqrt(rest) : rest / rows[j * n + j];
            }

            // A negative pivot arrives here as NaN.
            if (!(InvertRow(rows, inverse, n, i, Math.Sqrt(symmetric.At(i, i))) < 1 / LeastVariance))
            {
                throw Guard.Error(
                    name,
                    $"{name} is singular or not positive definite: variable {i} has no variance left once those before it are known. Drop a variable that is constant or that the others determine, weaken the correlations, or add a little to the diagonal."
                );
            }
        }

        return Matrix<double>.Build.DenseOfRowMajor(n, n, rows);
    }

    /// <summary>A square S with S Sᵀ equal to a positive semi-definite result of <see cref="Symmetric"/>, such as a noise that spares some variables.</summary>
    public static Matrix<double> SquareRoot(Matrix<double> symmetric, string name)
    {
        int n = symmetric.RowCount;
        double[] spread = Spreads(symmetric, name);
        var correlation = Matrix<double>.Build.Dense(n, n, (i, j) =>
            symmetric[i, j] == 0 ? 0 : symmetric[i, j] / (spread[i] * spread[j])
        );
        var eigen = correlation.Evd(Symmetricity.Symmetric);
        double[] values = [.. eigen.EigenValues.Select(value => value.Real)];
        if (values.Min() < -Rounding * n)
        {
            throw Guard.Error(
                name,
                $"{name} is not positive semi-definite: its correlation matrix has the eigenvalue {values.Min():G3}, a negative variance. Weaken the correlations."
            );
        }

        // diag(σ) V √Λ Vᵀ does not depend on the signs or the order of the eigenvectors.
        double floor = 1e-14 * values.Max();
        double[] roots = [.. values.Select(value => value > floor ? Math.Sqrt(value) : 0)];
        return eigen
            .EigenVectors.MapIndexed((i, j, entry) => spread[i] * entry * roots[j])
            .TransposeAndMultiply(eigen.EigenVectors);
    }

    // Fills row i of L⁻¹ diag(σ) and returns its squared length. That row combines the standardised variables into one of
    // variance 1, so a long row shows a singular matrix even when earlier cancellation has left the pivot looking sound.
    private static double InvertRow(double[] lower, double[] inverse, int n, int i, double spread)
    {
        Span<double> row = inverse.AsSpan(i * n, i + 1);
        row[i] = spread;
        for (int k = 0; k < i; k++)
        {
            for (int j = 0; j <= k; j++)
            {
                row[j] -= lower[i * n + k] * inverse[k * n + j];
            }
        }

        double squares = 0;
        foreach (ref double entry in row)
        {
            entry /= lower[i * n + i];
            squares += entry * entry;
        }

        return squares;
    }

    private static double[] Spreads(Matrix<double> matrix, string name) =>
        [
            .. Enumerable
                .Range(0, matrix.RowCount)
                .Select(i =>
                    Entry(matrix, i, i, name) >= 0
                        ? Math.Sqrt(matrix[i, i])
                        : throw Guard.Error(
                            name,
                            $"{name}[{i}, {i}] is {matrix[i, i]}. The diagonal holds variances: pass none below zero."
                        )
                ),
        ];

    private static double Entry(Matrix<double> matrix, int i, int j, string name) =>
        double.IsFinite(matrix.At(i, j))
            ? matrix.At(i, j)
            : throw Guard.Error(name, $"{name}[{i}, {j}] is {matrix[i, j]}. Pass finite numbers.");
}
