using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The smoother's gain J = R_a Fᵀ R_f⁻¹, and the covariance R_a − J R_f Jᵀ that remains once the next state is known,
/// for a state of n variables. R_f may be singular, so it is never inverted.
/// </summary>
/// <remarks>
/// <para>
/// Write the state as u = μ_a + Cᵀz, so that the filter's belief about z is N(0, I). With Q = NᵀN, the rows on the left
/// are a root of the joint covariance of the next state and z. Folding them gives the rows on the right, a root of the
/// same covariance, in which U is the filter's own root of R_f.
/// </para>
/// <code>
/// [ N     0 ]      [ U  W ]
/// [ C Fᵀ  I ]  →   [ 0  D ]
/// </code>
/// <para>
/// So the next state is u′ = μ_f + Uᵀz_f, and z = Wᵀz_f + Dᵀe, where e is N(0, I) and nothing later depends on it. The
/// textbook's J is CᵀWᵀU⁻ᵀ: it divides by U to get from u′ to z_f. Here the backward pass carries z from the start, and
/// has no need to. WᵀW + DᵀD = I, so a step back cannot magnify an error.
/// </para>
/// </remarks>
internal sealed class SmootherGain(int n)
{
    private readonly Block _top = new(n, 2 * n);
    private readonly Block _bottom = new(n, 2 * n);
    private readonly Block _scratch = new(n, n);

    // The next time's [T w], and its w alone
    private readonly Block _triangle = new(n, n + 1);
    private readonly double[] _w = new double[n];

    /// <summary>a in z = a + Bᵀz′ + Dᵀe, where z′ is the next time's z.</summary>
    public double[] Offset { get; } = new double[n];

    /// <summary>B.</summary>
    public Block Weights { get; } = new(n, n);

    /// <summary>D.</summary>
    public Block Remainder { get; } = new(n, n);

    /// <summary>Finds a, B and D from this time's root C, the step to the next time, and the filter there.</summary>
    public void Factor(Block root, Transition step, in FilterStep next)
    {
        StackJointRoot(root, step);
        Triangles.Fold(_top, _bottom, n);
        for (int i = 0; i < n; i++)
        {
            _top.Row(i)[n..].CopyTo(Weights.Row(i));
            _bottom.Row(i)[n..].CopyTo(Remainder.Row(i));

            // A root's rows may have either sign, and z_f must mean what it meant to the filter.
            if (double.IsNegative(_top[i, i]) != double.IsNegative(next.ForecastDiagonal[i]))
            {
                foreach (ref double weight in Weights.Row(i))
                {
                    weight = -weight;
                }
            }
        }

        PassThroughUpdate(next);
    }

    // Rewrites Wᵀz_f as a + Bᵀz′. The next state is μ_f + Uᵀz_f before its update, and μ_a′ + C′ᵀz′ after it.
    private void PassThroughUpdate(in FilterStep next)
    {
        Array.Clear(Offset);
        if (!next.TryGetTriangle(_triangle))
        {
            next.Serial?.Substitute(Weights, Offset, _scratch);
            return;
        }

        // z_f = T⁻¹ (w + z′). TᵀT = I + AᵀA, so T is never close to singular.
        for (int i = 0; i < n; i++)
        {
            _w[i] = _triangle[i, n];
        }

        // B = T⁻ᵀW and a = Bᵀw
        Triangles.SolveTransposed(_triangle, Weights);
        BlockAlgebra.AddRows(Weights, _w, Offset);
    }

    private void StackJointRoot(Block root, Transition step)
    {
        // [N 0]
        _top.CopyFrom(step.NoiseRoot);

        // [C Fᵀ, I]
        step.MoveRoot(root, _scratch);
        _bottom.CopyFrom(_scratch);
        for (int i = 0; i < n; i++)
        {
            _bottom[i, n + i] = 1;
        }
    }
}
