using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>One step back in time, of lesson 08's smoother or of its sampled paths, for n variables.</summary>
/// <remarks>
/// <para>
/// The filter left the belief N(μ_a, R_a) about the state u, and forecast N(μ_f, R_f) for the next state u′. Treat u′
/// as an observation of u, with F in place of G and Q in place of Rᵒ. Lesson 06's update, with its gain called J, then
/// says that u is N(μ_a + J (u′ − μ_f), R_a − J R_f Jᵀ). The smoother averages this over u′, and the sampler draws
/// from it. Below, s marks the smoother's belief, and a prime marks the next time.
/// </para>
/// <para>
/// The work is done on z, where u = μ_a + Cᵀz and R_a = CᵀC. There the same statement reads z = a + Bᵀz′ + Dᵀe, with e
/// drawn from N(0, I). <see cref="SmootherGain"/> says why.
/// </para>
/// </remarks>
internal sealed class BackwardStep
{
    private readonly int _n;
    private readonly SmootherGain _gain;
    private readonly Block _analysisRoot;
    private readonly double[] _scratch;

    // The smoother's belief about z is N(m, SᵀS). It starts as the filter's, N(0, I), and S stays an upper triangle.
    private readonly double[] _zMean;
    private readonly Block _zRoot;

    // S′B, a copy of it or of D that folding may destroy, and the results in the state's own units
    private readonly Block _carried;
    private readonly Block _rows;
    private readonly double[] _mean;
    private readonly Block _root;
    private FilterStep _filtered;

    /// <summary>Starts at the last time.</summary>
    public BackwardStep(FilterStep last)
    {
        _n = last.Mean.Length;
        _gain = new SmootherGain(_n);
        _scratch = new double[_n];
        _zMean = new double[_n];
        _zRoot = Block.Identity(_n);
        _carried = new Block(_n, _n);
        _rows = new Block(_n, _n);
        _mean = new double[_n];
        _root = new Block(_n, _n);
        _analysisRoot = new Block(_n, _n);
        _analysisRoot.Unpack(last.Root);
        _filtered = last;
    }

    /// <summary>Moves to the time before, given the filter there and the model's step from there.</summary>
    public void MoveBack(in FilterStep earlier, Transition step)
    {
        _analysisRoot.Unpack(earlier.Root);

        // J = R_a Fᵀ R_f⁻¹, where R_f = F R_a Fᵀ + Q
        _gain.Factor(_analysisRoot, step, next: _filtered);
        _filtered = earlier;
    }

    /// <summary>The smoother: turns its belief about the next time into its belief about this one.</summary>
    public void Smooth()
    {
        // μ_s = μ_a + J (μ_s′ − μ_f)
        MeanGivenNext(_zMean);

        // R_s = J R_s′ Jᵀ + (R_a − J R_f Jᵀ). The rows of S′B, and then those of D, fold into an empty triangle.
        BlockAlgebra.Multiply(_zRoot, _n, _gain.Weights, _carried, ProductShape.UpperTimes);
        _zRoot.Clear();
        _rows.CopyFrom(_carried);
        Triangles.Fold(_zRoot, _rows, _n);
        _rows.CopyFrom(_gain.Remainder);
        Triangles.Fold(_zRoot, _rows, _n);
    }

    /// <summary>The smoother's belief about the state at this time.</summary>
    public Stage Smoothed(int step)
    {
        // μ_s = μ_a + Cᵀm, and S C is a root of R_s
        ToState(_zMean, _mean);
        BlockAlgebra.Multiply(_zRoot, _n, _analysisRoot, _root, ProductShape.UpperTimes);
        double logDeterminant = _filtered.LogDeterminant + 2 * Roots.LogDiagonal(_zRoot);
        return new Stage(step, _mean, _root, logDeterminant, _filtered.Overflowed);
    }

    /// <summary>
    /// Writes X, the part of the state's smoothed root that goes with the next state's root C_s′, so that
    /// Cov(u, u′) = XᵀC_s′.
    /// </summary>
    public void SharedRoot(Block result) => BlockAlgebra.Multiply(_carried, _n, _analysisRoot, result);

    /// <summary>Writes a root of R_a − J R_f Jᵀ, the part that the next state leaves unexplained.</summary>
    public void OwnRoot(Block result) => BlockAlgebra.Multiply(_gain.Remainder, _n, _analysisRoot, result);

    /// <summary>The sampler: replaces a path's z′ by a draw of z.</summary>
    public void Draw(Span<double> z, SeededRandom random)
    {
        // u = μ_a + J (u′ − μ_f)
        MeanGivenNext(z);

        // plus a draw from N(0, R_a − J R_f Jᵀ), which is Dᵀe
        random.FillNormal(_scratch);
        BlockAlgebra.AddRows(_gain.Remainder, _scratch, z);
    }

    /// <summary>Writes u = μ_a + Cᵀz.</summary>
    public void ToState(ReadOnlySpan<double> z, Span<double> state)
    {
        _filtered.Mean.CopyTo(state);
        BlockAlgebra.AddRows(_analysisRoot, z, state);
    }

    // Replaces z′ by a + Bᵀz′.
    private void MeanGivenNext(Span<double> z)
    {
        z.CopyTo(_scratch);
        _gain.Offset.CopyTo(z);
        BlockAlgebra.AddRows(_gain.Weights, _scratch, z);
    }
}
