using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Dynamics;

/// <summary>
/// Eigenvalues of a matrix whose variables may be in wildly different units. Rescaling a variable changes no
/// eigenvalue, but a poor choice of scales drowns them in the rounding of large entries.
/// </summary>
internal static class UnscaledMatrix
{
    /// <summary>
    /// The eigenvalues that can be trusted, or none if all are surely <paramref name="harmless"/>. The matrix is
    /// overwritten.
    /// </summary>
    public static Complex[] Eigenvalues(double[,] matrix, HarmlessModes harmless)
    {
        // The test is sound in any scales, so the costlier rescaling is needed only if it fails.
        EvenOutPairs(matrix);
        if (harmless.Cover(matrix))
        {
            return [];
        }

        Balance(matrix);
        if (harmless.Cover(matrix) || !double.IsFinite(LargestRowSum(matrix)))
        {
            return [];
        }

        if (matrix.Length == 1)
        {
            return [matrix[0, 0]];
        }

        try
        {
            // The transpose has the same eigenvalues but other rounding errors.
            Matrix<double> scaled = CreateMatrix.DenseOfArray(matrix);
            var found = scaled.Evd().EigenValues;
            var again = scaled.Transpose().Evd().EigenValues;
            return [.. found.Where(z => again.Any(other => (z - other).Magnitude <= 1e-3 * z.Magnitude))];
        }
        catch (NonConvergenceException)
        {
            return [];
        }
    }

    /// <summary>
    /// Makes each variable's strongest two-way coupling with an earlier one equal both ways. That settles a long chain
    /// at once, where <see cref="Balance"/> would take many sweeps.
    /// </summary>
    private static void EvenOutPairs(double[,] matrix)
    {
        for (int i = 1; i < matrix.GetLength(0); i++)
        {
            int partner = StrongestEarlierPartner(matrix, i);
            if (matrix[i, partner] != 0 && matrix[partner, i] != 0)
            {
                double factor = Math.Sqrt(Math.Abs(matrix[partner, i] / matrix[i, partner]));
                Rescale(matrix, i, rowFactor: factor, columnFactor: 1 / factor);
            }
        }
    }

    private static int StrongestEarlierPartner(double[,] matrix, int i)
    {
        int partner = 0;
        double strongest = 0;
        for (int j = 0; j < i; j++)
        {
            double coupling = Math.Abs(matrix[i, j] * matrix[j, i]);
            if (coupling > strongest)
            {
                partner = j;
                strongest = coupling;
            }
        }

        return partner;
    }

    /// <summary>Osborne's method: rescales each variable until it drives the others as hard as they drive it.</summary>
    private static void Balance(double[,] matrix)
    {
        const int Sweeps = 5;
        int size = matrix.GetLength(0);
        for (int visit = 0; visit < Sweeps * size; visit++)
        {
            int i = visit % size;
            double row = 0;
            double column = 0;
            for (int j = 0; j < size; j++)
            {
                row += j == i ? 0 : Math.Abs(matrix[i, j]);
                column += j == i ? 0 : Math.Abs(matrix[j, i]);
            }

            if (row == 0 || column == 0)
            {
                // A coupling that runs only one way has no effect on the eigenvalues, and is dropped.
                Rescale(matrix, i, rowFactor: 0, columnFactor: 0);
            }
            else
            {
                double factor = Math.Sqrt(column) / Math.Sqrt(row);
                Rescale(matrix, i, rowFactor: factor, columnFactor: 1 / factor);
            }
        }
    }

    private static void Rescale(double[,] matrix, int i, double rowFactor, double columnFactor)
    {
        for (int j = 0; j < matrix.GetLength(0); j++)
        {
            if (j != i)
            {
                matrix[i, j] *= rowFactor;
                matrix[j, i] *= columnFactor;
            }
        }
    }

    /// <summary>No eigenvalue is larger than this.</summary>
    private static double LargestRowSum(double[,] matrix)
    {
        double largest = 0;
        for (int i = 0; i < matrix.GetLength(0); i++)
        {
            double sum = 0;
            for (int j = 0; j < matrix.GetLength(1); j++)
            {
                sum += Math.Abs(matrix[i, j]);
            }

            largest = Math.Max(largest, sum);
        }

        return largest;
    }
}
