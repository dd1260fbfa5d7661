using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>Lesson 07's jitter: it nudges apart the copies made by resampling.</summary>
internal static class Jitter
{
    /// <summary>Rows C with CᵀC = Σ w u′u′ᵀ / (1 − Σw²), the unbiased weighted covariance, for u′ = u − ⟨u⟩.</summary>
    public static double[][] CovarianceRoot(double[][] states, double[] weights)
    {
        // One particle alone has no covariance, so after a total collapse the unweighted one stands in.
        bool isShared = 1 - weights.Max() > 1e-10;
        double[] w = isShared ? weights : [.. Enumerable.Repeat(1.0 / weights.Length, weights.Length)];

        double divisor = 1 - Rows.Dot(w, w);
        double[] scales = Array.ConvertAll(w, weight => Math.Sqrt(weight / divisor));
        double[][] anomalies = RowAlgebra.Anomalies(states, w);
        return RowAlgebra.Compress(w.Length, states.Length, (j, i) => scales[j] * anomalies[i][j]);
    }

    /// <summary>Adds bandwidth × Cᵀz, with z drawn from N(0, I), to each particle that shares its parent.</summary>
    public static void NudgeCopies(
        double[][] states,
        int[] parents,
        double bandwidth,
        double[][] covarianceRoot,
        SeededRandom random
    )
    {
        var kicks = new double[parents.Length];
        foreach (double[] direction in covarianceRoot)
        {
            for (int j = 0; j < kicks.Length; j++)
            {
                kicks[j] = SharesParent(parents, j) ? bandwidth * random.Normal() : 0;
            }

            for (int i = 0; i < direction.Length; i++)
            {
                Rows.Add(states[i], direction[i], kicks);
            }
        }
    }

    // The parents are in order, so copies are neighbours.
    private static bool SharesParent(int[] parents, int j) =>
        (j > 0 && parents[j - 1] == parents[j]) || (j + 1 < parents.Length && parents[j + 1] == parents[j]);
}
