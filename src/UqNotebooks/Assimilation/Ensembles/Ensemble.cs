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

    /// <summary>1 / Σw².</summary>
    public double EffectiveSize => Weights is null ? Count : Math.Min(Count, 1 / RowAlgebra.Dot(Weights, Weights));

    /// <summary>Multiplies each weight by a likelihood, and takes over the array of their logarithms.</summary>
    public void Reweigh(double[] logLikelihoods)
    {
        if (_logWeights is not null)
        {
            RowAlgebra.Add(logLikelihoods, 1, _logWeights);
        }

        // With the largest logarithm at zero, at least one weight survives exp.
        double largest = logLikelihoods.Max(),
            total = 0;
        (_logWeights, Weights) = (logLikelihoods, new double[Count]);
        for (int j = 0; j < Count; j++)
        {
            _logWeights[j] -= largest;
            total += Weights[j] = Math.Exp(_logWeights[j]);
        }

        RowAlgebra.Scale(Weights, 1 / total);
    }

    /// <summary>Replaces member j by a copy of member parents[j], and makes the weights equal.</summary>
    public void Select(int[] parents)
    {
        for (int i = 0; i < states.Length; i++)
        {
            double[] row = states[i];
            states[i] = Array.ConvertAll(parents, parent => row[parent]);
        }

        (_logWeights, Weights) = (null, null);
    }
}
