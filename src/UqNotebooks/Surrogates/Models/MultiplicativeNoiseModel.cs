using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Surrogates;

/// <summary>
/// The surrogate dx = −(x − μ)/τ dt + s(x) dW, whose noise s² = 2/(τ p) ∫ (μ − y) p(y) dy gives it any equilibrium density p.
/// Its autocorrelation is exp(−lag/τ). Simulate it with a step of about τ/100; above τ/10 is refused.
/// </summary>
public sealed class MultiplicativeNoiseModel : SdeModel
{
    // Below this fraction of its peak a density counts as zero, so that dividing by it cannot overflow.
    private const double Negligible = 1e-200;

    private readonly RestoringFlux _flux;
    private readonly double _variance;

    /// <summary>The model that has this density and this memory.</summary>
    /// <param name="density">p, exact or estimated. It may be zero at its ends, but not between two places where it is positive.</param>
    /// <param name="decorrelationTime">τ.</param>
    public MultiplicativeNoiseModel(GriddedDensity density, double decorrelationTime)
        : base(noises: 1)
    {
        double least = Negligible * Guard.NotNull(density).Values.Max();
        int first = Array.FindIndex(density.Values, p => p > least),
            last = Array.FindLastIndex(density.Values, p => p > least);
        int gap = Array.FindIndex(density.Values, first, last - first, p => p <= least);
        if (gap >= 0)
        {
            throw Guard.Error(
                nameof(density),
                $"density vanishes at x = {density.Points[gap]:G6}, and no finite noise can cross that gap. Use a wider bandwidth, or WithFloor."
            );
        }

        if (first == last)
        {
            throw Guard.Error(
                nameof(density),
                $"density is positive only at x = {density.Points[first]:G6}. Use closer points, so that they show its shape."
            );
        }

        DecorrelationTime = Guard.Positive(decorrelationTime);
        (_flux, _variance) = (new(density), density.Variance);
    }

    /// <summary>μ, the mean of the density.</summary>
    public double Mean => _flux.Mean;

    /// <summary>τ, the integral of the autocorrelation.</summary>
    public double DecorrelationTime { get; }

    /// <summary>The drift −(x − μ)/τ.</summary>
    public double Drift(double x) => (Mean - Guard.Finite(x)) / DecorrelationTime;

    /// <summary>The strength s(x) of the noise. It is zero beyond the density's ends, where the drift alone brings x back.</summary>
    public double Noise(double x) => Math.Sqrt(SquaredNoise(Guard.Finite(x)));

    /// <summary>The mean, the variance and the decorrelation time.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Multiplicative-noise model with mean {Mean:G6}, variance {_variance:G6} and decorrelation time {DecorrelationTime:G6}"
        );

    internal override TimeGrid Checked(TimeGrid timeGrid) =>
        timeGrid.Step <= DecorrelationTime / 10 * (1 + 1e-9)
            ? timeGrid
            : throw Guard.Error(
                nameof(timeGrid),
                $"timeGrid has a step of {timeGrid.Step}, too long for a decorrelation time of {DecorrelationTime:G4}. Use a step of about {DecorrelationTime / 100:G1}, and thin the result with keepEvery."
            );

    internal override void TakeSteps(Span<double> states, int first, double step, SeededRandom random, int? member)
    {
        double x = states[0],
            pull = step / DecorrelationTime;
        for (int i = 1; i < states.Length; i++)
        {
            // Between the outliers of a kernel estimate p is almost zero and s enormous. The exact process crosses such a place
            // in an instant, but a whole step with that s would fling x far away. The cap acts ever less as the step shrinks.
            double away = x - Mean,
                kickVariance = Math.Min(SquaredNoise(x) * step, _variance + away * away);
            x += Math.Sqrt(kickVariance) * random.Normal() - away * pull;
            states[i] = double.IsFinite(x) ? x : throw ModelFailedException.BlewUp((first + i) * step, member, step);
        }
    }

    private double SquaredNoise(double x) =>
        _flux.WithDensity(x) is (var flux, > 0 and var p) ? 2 * flux / p / DecorrelationTime : 0;
}
