using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>Lesson 07's R_f = F R_a Fᵀ + Q, worked on roots, for a state of n variables.</summary>
/// <remarks>
/// If R_a = CᵀC, then C Fᵀ is a root of F R_a Fᵀ. Folding its rows into a root of Q gives a root of their sum, R_f.
/// </remarks>
internal sealed class ForecastRoot(int n)
{
    // C Fᵀ
    private readonly Block _moved = new(n, n);
    private Block _spare = new(n, n);

    /// <summary>An upper triangle that is a root of R_f.</summary>
    /// <param name="analysisRoot">C. Its storage is taken over for the next result, so no step allocates.</param>
    /// <param name="step">F and Q.</param>
    public Block From(Block analysisRoot, Transition step)
    {
        Block forecastRoot = _spare;

        // F R_a Fᵀ
        step.MoveRoot(analysisRoot, _moved);

        // + Q
        bool factored = step.IsOfModes && TryFactor(step.NoiseRoot, forecastRoot);
        if (!factored)
        {
            forecastRoot.CopyFrom(step.NoiseRoot);
            Triangles.Fold(forecastRoot, _moved, n);
        }

        _spare = analysisRoot;
        return forecastRoot;
    }

    // Forming F R_a Fᵀ + Q and factoring it is quicker than folding, and safe while Q's diagonal keeps it far from
    // singular.
    private bool TryFactor(Block noiseRoot, Block result)
    {
        BlockAlgebra.UpperGram(_moved, result);
        double condition = 0;
        for (int i = 0; i < n; i++)
        {
            double noiseVariance = noiseRoot[i, i] * noiseRoot[i, i];
            result[i, i] += noiseVariance;
            condition += result[i, i] / noiseVariance;
        }

        bool isSafe = condition <= Roots.MostCondition;
        if (isSafe)
        {
            Triangles.Factor(result);
        }

        return isSafe;
    }
}
