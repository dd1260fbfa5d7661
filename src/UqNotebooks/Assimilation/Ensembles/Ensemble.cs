using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>A running filter's members and their weights.</summary>
internal sealed class Ensemble(double[][] states)
{
    // A weight that underflows to zero can still recover from its logarithm.
    private double[]? _logWeights;

    /// <summary>A row for each variable, and a column for each member.</summary>
    public double[][] States => states;

    public int Count => states[0].Length;

    /// <summary>They sum to one, or are null while all are equal. The array is replaced, never changed.</summary>
    public double[]? Weights { get; private set; }

    /// <summary>1 / Σ w_j².</summary>
    public double EffectiveSize => Weights is null ? Count : Math.Min(Count, 1 / Rows.Dot(Weights, Weights));

    /// <summary>
    /// w_j ← w_j p(v | u_j), by adding logarithms. It takes over their array. <see cref="RescaleWeights"/> must follow.
    /// </summary>
    public void MultiplyWeights(double[] logLikelihoods)
    {
        if (_logWeights is not null)
        {
            Rows.Add(logLikelihoods, 1, _logWeights);
        }

        _logWeights = logLikelihoods;
    }

    /// <summary>w_j ← w_j / Σ w.</summary>
    public void RescaleWeights()
    {
        if (_logWeights is not { } logWeights)
        {
            return;
        }

        // With the largest logarithm at zero, at least one weight survives exp.
        double largest = logWeights.Max();
        var weights = new double[Count];
        double total = 0;
        for (int j = 0; j < weights.Length; j++)
        {
            logWeights[j] -= largest;
            weights[j] = Math.Exp(logWeights[j]);
            total += weights[j];
        }

        RowAlgebra.Scale(weights, 1 / total);
        Weights = weights;
    }

    /// <summary>Replaces member j by a copy of member parents[j], and makes the weights equal.</summary>
    public void Select(int[] parents)
    {
        for (int i = 0; i < states.Length; i++)
        {
            double[] row = states[i];
            states[i] = Array.ConvertAll(parents, parent => row[parent]);
        }

        _logWeights = null;
        Weights = null;
    }
}
