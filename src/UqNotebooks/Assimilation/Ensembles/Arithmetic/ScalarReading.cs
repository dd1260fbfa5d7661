using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>A single observed number and the members' predictions of it, both measured from their mean ⟨y⟩.</summary>
/// <param name="V">v − ⟨y⟩, the innovation.</param>
/// <param name="Y">y_j − ⟨y⟩ for each member j.</param>
internal readonly record struct ScalarReading(double V, double[] Y)
{
    /// <summary>Rᵒ. The <see cref="Sensor"/> has scaled every observation so that it is 1.</summary>
    public const double NoiseVariance = 1;

    // Rows whose lengths differ by a factor of 10,000 cost at most four digits.
    private const double AlikeSquaresRatio = 1e8;

    /// <summary>Recombines several observed numbers into readings that can be taken one at a time.</summary>
    /// <remarks>
    /// Orthogonal combinations of the observations keep independent noises of variance 1. These are the ones whose
    /// predictions are uncorrelated too. The matrix in K = Cov(u, y) (Cov(y, y) + Rᵒ)⁻¹ is then diagonal, so each is a
    /// scalar update of its own.
    /// </remarks>
    /// <param name="predicted">y: a row for each observed number, with member j in column j.</param>
    /// <param name="observed">v.</param>
    public static IEnumerable<ScalarReading> Separate(double[][] predicted, double[] observed)
    {
        int members = predicted[0].Length;
        double[][] rows = CentredRows(predicted, observed, members);
        Matrix<double> combinations = UncorrelatedCombinations(rows, members);
        for (int k = 0; k < rows.Length; k++)
        {
            var combined = new double[members + 1];
            for (int l = 0; l < rows.Length; l++)
            {
                Rows.Add(combined, combinations.At(k, l), rows[l]);
            }

            yield return new ScalarReading(V: combined[members], Y: combined[..members]);
        }
    }

    // The rows [y_1 − ⟨y⟩, …, y_N − ⟨y⟩, v − ⟨y⟩].
    private static double[][] CentredRows(double[][] predicted, double[] observed, int members)
    {
        CentredRow[] y = Array.ConvertAll(predicted, row => RowAlgebra.Centre(row));
        int[] order = SharpestFirst(y);
        double Entry(int l, int j) => j < members ? y[l].Anomalies[j] : observed[l] - y[l].Mean;

        // However many observations there are, N + 1 combinations hold all that N members can tell apart.
        return RowAlgebra.Compress(observed.Length, members + 1, (k, j) => Entry(order[k], j));
    }

    // The factorisations keep the digits of small rows only if the large ones come first. Rows of like size may come in
    // any order.
    private static int[] SharpestFirst(CentredRow[] y)
    {
        double[] squares = Array.ConvertAll(y, row => Rows.Dot(row.Anomalies, row.Anomalies));
        int[] order = [.. Enumerable.Range(0, y.Length)];
        bool areAlike = squares.Max() <= AlikeSquaresRatio * squares.Min();
        return areAlike ? order : [.. order.OrderByDescending(l => squares[l])];
    }

    // The eigenvectors of Cov(y, y), as rows. They are found as the singular vectors of a triangular factor: the
    // covariance itself would lose half the digits.
    private static Matrix<double> UncorrelatedCombinations(double[][] rows, int members)
    {
        double[][] factor = RowAlgebra.Compress(members, rows.Length, (j, l) => rows[l][j]);
        return Matrix<double>.Build.DenseOfRowArrays(factor).Svd().VT;
    }
}
