using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>One step back in time, of lesson 08's smoother or of its sampled paths, for n variables.</summary>
/// <remarks>
/// The filter left the belief N(μ_a, R_a) about the state u, and forecast N(μ_f, R_f) for the next state u′. Treat u′
/// as an observation of u, with F in place of G and Q in place of Rᵒ. Lesson 06's update, with its gain called J, then
/// says that u is N(μ_a + J (u′ − μ_f), R_a − J R_f Jᵀ). The smoother averages this over u′, and the sampler draws
/// from it. Below, s marks the smoother's belief, and a prime marks the next time.
/// </remarks>
internal sealed class BackwardStep(int n)
{
    private readonly SmootherGain _gain = new(n);
    private readonly double[] _forecastMean = new double[n];
    private readonly double[] _surprise = new double[n];
    private readonly double[] _normals = new double[n];
    private double[] _analysisMean = [];

    /// <summary>Jᵀ.</summary>
    public Block Gain => _gain.Transposed;

    /// <summary>D, with DᵀD = R_a − J R_f Jᵀ.</summary>
    public Block Remainder => _gain.Remainder;

    /// <summary>Sets the step up from the filter's μ_a and its packed root of R_a.</summary>
    public void Prepare(double[] analysisMean, double[] analysisRoot, Transition step, double time)
    {
        _analysisMean = analysisMean;

        // μ_f = F μ_a + b
        step.Apply(analysisMean, _forecastMean);

        // J = R_a Fᵀ R_f⁻¹, where R_f = F R_a Fᵀ + Q
        _gain.Factor(analysisRoot, step, time);
    }

    /// <summary>The smoother: replaces μ_s′ and a root of R_s′ by μ_s and an upper triangular root of R_s.</summary>
    public void Smooth(Span<double> mean, Block root)
    {
        // μ_s = μ_a + J (μ_s′ − μ_f)
        MeanGivenNext(mean);

        // R_s = J R_s′ Jᵀ + (R_a − J R_f Jᵀ)
        _gain.CarryBack(root);
    }

    /// <summary>The sampler: replaces the next state u′ by a draw of u.</summary>
    public void Draw(Span<double> state, SeededRandom random)
    {
        // u = μ_a + J (u′ − μ_f)
        MeanGivenNext(state);

        // u ← u + Dᵀz, where z is N(0, I): a draw from N(0, R_a − J R_f Jᵀ)
        random.FillNormal(_normals);
        BlockAlgebra.AddRows(Remainder, _normals, state);
    }

    // Replaces u′ by μ_a + J (u′ − μ_f).
    private void MeanGivenNext(Span<double> state)
    {
        for (int i = 0; i < n; i++)
        {
            _surprise[i] = state[i] - _forecastMean[i];
            state[i] = _analysisMean[i];
        }

        _gain.Correct(state, _surprise);
    }
}
