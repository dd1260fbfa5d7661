using System.Runtime.CompilerServices;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Surrogates;

/// <summary>
/// The repaired surrogate of lesson 13, dx = −(x − μ)/τ dt + s(x) dW, whose noise s² = 2/(τ p) ∫ (μ − y) p(y) dy gives
/// it any equilibrium density p. Its autocorrelation is exp(−lag/τ). Simulate it with a step of about τ/100; above τ/10
/// is refused.
/// </summary>
public sealed class MultiplicativeNoiseModel : SdeModel
{
    // Below this fraction of its peak a density counts as zero, so that dividing by it cannot overflow.
    private const double Negligible = 1e-200;

    private readonly RestoringFlux _flux;
    private readonly double _variance;

    /// <summary>The model that has this density and this memory.</summary>
    /// <param name="density">
    /// p, exact or estimated. It may be zero at its ends, but not between two places where it is positive.
    /// </param>
    /// <param name="decorrelationTime">τ.</param>
    public MultiplicativeNoiseModel(GriddedDensity density, double decorrelationTime)
        : base(noises: 1)
    {
        Guard.NotNull(density);
        CheckIsOnePiece(density);
        DecorrelationTime = Guard.Positive(decorrelationTime);
        _flux = new RestoringFlux(density);
        _variance = density.Variance;
    }

    /// <summary>μ, the mean of the density.</summary>
    public double Mean => _flux.Mean;

    /// <summary>τ, the integral of the autocorrelation.</summary>
    public double DecorrelationTime { get; }

    /// <summary>The drift −(x − μ)/τ.</summary>
    public double Drift(double x) => (Mean - Guard.Finite(x)) / DecorrelationTime;

    /// <summary>
    /// The strength s(x) of the noise. It is zero beyond the density's ends, where the drift alone brings x back.
    /// </summary>
    public double Noise(double x) => Math.Sqrt(SquaredNoise(Guard.Finite(x)));

    /// <summary>The mean, the variance and the decorrelation time.</summary>
    public override string ToString()
    {
        FormattableString moments = $"mean {Mean:G6}, variance {_variance:G6}";
        return FormattableString.Invariant(
            $"Multiplicative-noise model with {moments} and decorrelation time {DecorrelationTime:G6}"
        );
    }

    internal override TimeGrid Checked(TimeGrid timeGrid)
    {
        // The small allowance lets a step of τ/10 pass, however it was rounded.
        double longestStep = DecorrelationTime / 10 * (1 + 1e-9);
        if (timeGrid.Step <= longestStep)
        {
            return timeGrid;
        }

        double tau = DecorrelationTime;
        FormattableString cure = $"Use a step of about {tau / 100:G1}, and thin the result with keepEvery.";
        throw Guard.Error(
            nameof(timeGrid),
            $"timeGrid has a step of {timeGrid.Step}, too long for a decorrelation time of {tau:G4}. {cure}"
        );
    }

    /// <summary>Euler–Maruyama steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void TakeSteps(Span<double> states, int first, double step, SeededRandom random, int? member)
    {
        double stepOverTau = step / DecorrelationTime;
        double x = states[0];
        for (int i = 1; i < states.Length; i++)
        {
            // dx = −(x − μ)/τ dt + s(x) dW
            double anomaly = x - Mean;
            double drift = -anomaly * stepOverTau;
            double kick = Math.Sqrt(KickVariance(x, anomaly, step)) * random.Normal();
            x += drift + kick;

            if (!double.IsFinite(x))
            {
                throw ModelFailedException.BlewUp((first + i) * step, member, step);
            }

            states[i] = x;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredNoise(double x)
    {
        // flux = ∫ (μ − y) p(y) dy, from −∞ to x
        var (flux, p) = _flux.WithDensity(x);

        // s²(x) = 2 / (τ p(x)) · flux
        return p > 0 ? 2 * flux / p / DecorrelationTime : 0;
    }

    /// <summary>
    /// s²(x) dt, with a cap. Between the outliers of a kernel estimate p is almost zero and s enormous. The exact
    /// process crosses such a place in an instant, but a whole step with that s would fling x far away. The cap acts
    /// ever less as the step shrinks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double KickVariance(double x, double anomaly, double step) =>
        Math.Min(SquaredNoise(x) * step, _variance + anomaly * anomaly);

    /// <summary>Refuses a density unless it is positive on one unbroken stretch of several points.</summary>
    private static void CheckIsOnePiece(GriddedDensity density)
    {
        double least = Negligible * density.Values.Max();
        int first = Array.FindIndex(density.Values, p => p > least);
        int last = Array.FindLastIndex(density.Values, p => p > least);
        int gap = Array.FindIndex(density.Values, first, last - first, p => p <= least);
        if (gap >= 0)
        {
            const string Cure = "Use a wider bandwidth, or WithFloor.";
            throw Guard.Error(
                nameof(density),
                $"density vanishes at x = {TimeLabel.Of(density.Points[gap])},",
                $"and no finite noise can cross that gap. {Cure}"
            );
        }

        if (first == last)
        {
            const string Cure = "Use closer points, so that they show its shape.";
            throw Guard.Error(
                nameof(density),
                $"density is positive only at x = {TimeLabel.Of(density.Points[first])}. {Cure}"
            );
        }
    }
}
