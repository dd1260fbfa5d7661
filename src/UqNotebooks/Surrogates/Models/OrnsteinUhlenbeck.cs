using System.Runtime.CompilerServices;
using UqNotebooks.Flows;
using UqNotebooks.Probability;

namespace UqNotebooks.Surrogates;

/// <summary>
/// The surrogate of lesson 13: the linear stochastic model dx = (−a x + f) dt + σ dW, with damping a, forcing f and
/// noise σ.
/// </summary>
public sealed class OrnsteinUhlenbeck
{
    // x is the real part of a complex mode that does not turn and has twice the variance.
    private readonly FlowMode _mode;

    /// <summary>Sets the three parameters.</summary>
    /// <param name="damping">a, the rate at which x forgets its past.</param>
    /// <param name="forcing">f, a steady push.</param>
    /// <param name="noise">σ, the strength of the random kicks.</param>
    public OrnsteinUhlenbeck(double damping, double forcing, double noise)
    {
        Noise = Guard.Positive(noise);
        var mode = new FlowMode(damping, Math.Sqrt(2) * noise, phase: 0, forcing);
        _mode = ComplexOrnsteinUhlenbeck.Representable(mode);
    }

    /// <summary>a, the rate at which x forgets its past.</summary>
    public double Damping => _mode.Damping;

    /// <summary>f, a steady push.</summary>
    public double Forcing => _mode.Forcing.Real;

    /// <summary>σ, the strength of the random kicks.</summary>
    public double Noise { get; }

    /// <summary>The long-run mean, f / a.</summary>
    public double Mean => Forcing / Damping;

    /// <summary>The long-run variance, σ² / 2a.</summary>
    public double Variance => Noise * Noise / (2 * Damping);

    /// <summary>τ = 1 / a. The autocorrelation is exp(−ℓ/τ) at the lag ℓ.</summary>
    public double DecorrelationTime => 1 / Damping;

    /// <summary>The long-run distribution.</summary>
    public Gaussian Equilibrium => new(Mean, Variance);

    /// <summary>
    /// The model that has a record's mean, variance and decorrelation time: steps 2 and 3 of lesson 13. The intervals
    /// need a record of a hundred τ or more to be trusted.
    /// </summary>
    /// <inheritdoc cref="Autocorrelation.DecorrelationTime" path="/param"/>
    public static Calibration Calibrate(
        IEnumerable<double> values,
        double step,
        DecorrelationRule rule = DecorrelationRule.Window
    )
    {
        // Step 2. Measure the mean μ, the variance R and the decorrelation time τ.
        var statistics = new RecordStatistics(Anomalies.Of(values), step, rule);
        double mu = statistics.Mean.Real.Value;
        double r = statistics.Variance.Value;
        double tau = statistics.DecorrelationTime.Value;

        // Step 3. Solve for the parameters.
        // τ = 1 / a
        double a = 1 / tau;

        // μ = f / a
        double f = a * mu;

        // R = σ² / 2a
        double sigma = Math.Sqrt(2 * a * r);

        var model = new OrnsteinUhlenbeck(damping: a, forcing: f, noise: sigma);
        return new Calibration(model, statistics);
    }

    /// <summary>One path, exact for a step of any length.</summary>
    /// <param name="timeGrid">The times at which to give x.</param>
    /// <param name="seed">The same seed gives the same path.</param>
    /// <param name="start">x at time 0. If left out, it is drawn from the equilibrium.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Series Simulate(TimeGrid timeGrid, int seed, double? start = null)
    {
        ComplexOrnsteinUhlenbeck.CheckPathFits(timeGrid, numbersPerStep: 4);
        var random = SeededRandom.For("OrnsteinUhlenbeck", seed);
        var (factor, offset, spread) = _mode.Step(timeGrid.Step);

        // The draw is made even if a start is given, so that a seed gives the same kicks either way.
        double drawn = Mean + Math.Sqrt(Variance) * random.Normal();
        double x = Guard.Finite(start ?? drawn, nameof(start));
        var path = new double[timeGrid.Steps + 1];
        path[0] = x;
        for (int n = 1; n < path.Length; n++)
        {
            // x ← e^(−a Δt) x + (1 − e^(−a Δt)) μ + a kick of variance R (1 − e^(−2a Δt))
            x = factor.Real * x + offset.Real + spread * random.Normal();
            path[n] = x;
        }

        return new Series(timeGrid.ToArray(), path);
    }

    /// <summary>
    /// The distribution of x a time <paramref name="lead"/>, above zero, after it was known to be
    /// <paramref name="start"/>.
    /// </summary>
    public Gaussian Forecast(double start, double lead)
    {
        Guard.Positive(lead);
        Guard.Finite(start);
        var (factor, offset, spread) = _mode.Step(lead);

        // mean = e^(−at) x₀ + (1 − e^(−at)) μ
        double mean = factor.Real * start + offset.Real;

        // variance = R (1 − e^(−2at))
        double variance = spread * spread;
        return new Gaussian(mean, variance);
    }

    /// <summary>The three parameters.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Ornstein–Uhlenbeck model with damping {Damping:G6}, forcing {Forcing:G6} and noise {Noise:G6}"
        );
}
