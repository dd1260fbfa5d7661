using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;
using static MathNet.Numerics.Constants;

namespace UqNotebooks.Assimilation;

/// <summary>
/// A Gaussian belief N(μ, R), with the library's one Kalman forecast (lesson 07) and update (lessons 06 and 07).
/// As there, f marks the forecast and a the analysis.
/// </summary>
/// <remarks>
/// The covariance is held as a root C, with R = CᵀC, so it cannot lose its symmetry or turn negative, and it spans
/// twice the range of scales that R itself could. <see cref="ForecastRoot"/> and <see cref="KalmanGain"/> say how each
/// equation is worked on that root.
/// </remarks>
internal sealed class SquareRootBelief(MultivariateGaussian prior)
{
    private readonly double[] _forecastMean = new double[prior.Dimension];
    private readonly ForecastRoot _forecastRoot = new(prior.Dimension);
    private readonly KalmanGain _gain = new(prior.Dimension);

    /// <summary>μ.</summary>
    public double[] Mean { get; } = prior.Mean.ToArray();

    /// <summary>C, with R = CᵀC.</summary>
    public Block Root { get; private set; } = Block.Of(prior.Cholesky.Transpose());

    /// <summary>ln det R.</summary>
    public double LogDeterminant { get; private set; } = prior.LogDeterminant;

    /// <summary>The log density of all the observations so far.</summary>
    public double LogLikelihood { get; private set; }

    /// <summary>The forecast: carries the belief through one step of the model.</summary>
    public void Forecast(Transition step)
    {
        // μ_f = F μ_a + b, where the model's offset b is zero in the lessons
        step.Apply(Mean, _forecastMean);
        _forecastMean.CopyTo(Mean, 0);

        // R_f = F R_a Fᵀ + Q
        Root = _forecastRoot.From(Root, step);

        LogDeterminant = 2 * Roots.LogDiagonal(Root);
    }

    /// <summary>The analysis: Bayes' update for v = G u + ε, all that was observed since the last update.</summary>
    public void Update()
    {
        if (_gain.IsEmpty)
        {
            return;
        }

        // K = R_f Gᵀ (G R_f Gᵀ + Rᵒ)⁻¹, which stays inside _gain. The misfit is for the likelihood below.
        double misfit = _gain.Factor(Mean, Root);

        // R_a = (I − K G) R_f = R_f − K G R_f
        _gain.ShrinkCovariance(Root);

        // μ_a = μ_f + K (v − G μ_f)
        _gain.CorrectMean(Mean, Root);

        // The density of v is that of N(G μ_f, G R_f Gᵀ + Rᵒ). Observe has already counted the part due to Rᵒ alone.
        double shrinkage = _gain.LogShrinkage();
        LogLikelihood -= misfit / 2;
        LogLikelihood -= shrinkage;
        LogDeterminant -= 2 * shrinkage;
        _gain.Clear();
    }

    /// <summary>
    /// Gives the next update one number v = g·u + ε, whose noise is independent of the others. Both v and the row g of
    /// G are divided by that noise's standard deviation, sd, which makes Rᵒ the identity.
    /// </summary>
    /// <param name="scaledValue">v / sd.</param>
    /// <param name="logSd">ln sd.</param>
    /// <returns>Where the caller must write g / sd, before the next call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Observe(double scaledValue, double logSd)
    {
        if (_gain.IsBatchFull)
        {
            double misfit = _gain.Factor(Mean, Root);
            LogLikelihood -= misfit / 2;
        }

        LogLikelihood -= logSd + LogSqrt2Pi;
        return _gain.Add(scaledValue);
    }

    /// <summary>Gives the next update all its observations at once, straight after a forecast or the start.</summary>
    /// <returns>False if they are too sharp for that, and must be given to <see cref="Observe"/> one by one.</returns>
    public bool TryObserve(ObservationSums sums)
    {
        if (!_gain.TryFactor(sums, Mean, Root, out double misfit))
        {
            return false;
        }

        LogLikelihood -= misfit / 2 + sums.LogSds + sums.Count * LogSqrt2Pi;
        return true;
    }
}
