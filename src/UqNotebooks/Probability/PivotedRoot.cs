using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Probability;

/// <summary>
/// Cholesky's factorisation of a covariance that may be singular, which MathNet's is not able to give. It takes the
/// variables in the order of their unexplained share of variance, and stops when the rest are determined.
/// </summary>
/// <param name="Order">The variables. The first <see cref="Rank"/> of them determine the others.</param>
/// <param name="Root">
/// A square S with S Sᵀ equal to the covariance. Column k is the noise that variable Order[k] brings in, so the
/// columns from <see cref="Rank"/> on are exactly zero.
/// </param>
/// <param name="Rank">How many independent noises the covariance holds.</param>
internal sealed record PivotedRoot(int[] Order, Matrix<double> Root, int Rank)
{
    /// <summary>Factors a result of <see cref="CovarianceMatrix.Symmetric"/>, or refuses a negative variance.</summary>
    public static PivotedRoot Of(Matrix<double> symmetric, string name)
    {
        int n = symmetric.RowCount;
        double[] variances = symmetric.Diagonal().ToArray();
        double[] unexplained = [.. variances];
        double Share(int i) => variances[i] == 0 ? 0 : unexplained[i] / variances[i];

        var root = Matrix<double>.Build.Dense(n, n);
        List<int> order = [];
        List<int> waiting = [.. Enumerable.Range(0, n)];
        while (waiting.Count > 0)
        {
            int pivot = waiting.MaxBy(Share);
            if (Share(pivot) < CovarianceMatrix.LeastVariance)
            {
                break;
            }

            int k = order.Count;
            order.Add(pivot);
            waiting.Remove(pivot);
            root[pivot, k] = Math.Sqrt(unexplained[pivot]);
            foreach (int i in waiting)
            {
                // Rᵢₚ − Σⱼ Sᵢⱼ Sₚⱼ, summed over j < k, equals Sᵢₖ Sₚₖ.
                double remainder = symmetric.At(i, pivot);
                for (int j = 0; j < k; j++)
                {
                    remainder -= root.At(i, j) * root.At(pivot, j);
                }

                // Rounding, divided by a small pivot, must not explain much more variance than there is.
                double bound = Math.Sqrt(Math.Max(unexplained[i], 0) + CovarianceMatrix.LeastVariance * variances[i]);
                root[i, k] = Math.Clamp(remainder / root[pivot, k], -bound, bound);
                unexplained[i] -= root[i, k] * root[i, k];
            }
        }

        if (waiting.Count > 0)
        {
            // A matrix that is no covariance at all also runs out of variance.
            CovarianceMatrix.RequireSemiDefinite(symmetric, name);
        }

        return new PivotedRoot([.. order, .. waiting], root, Rank: order.Count);
    }
}
