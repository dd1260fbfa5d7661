using System.Runtime.CompilerServices;
using UqNotebooks.Flows;
using UqNotebooks.Probability;

namespace UqNotebooks.Surrogates;

/// <summary>The linear stochastic model dx = (−damping · x + forcing) dt + noise dW.</summary>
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
        _mode = ComplexOrnsteinUhlenbeck.Representable(new(damping, Math.Sqrt(2) * noise, 0, forcing));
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

    /// <summary>τ = 1 / a. The autocorrelation is exp(−s/τ).</summary>
    public double DecorrelationTime => 1 / Damping;

    /// <summary>The long-run distribution.</summary>
    public Gaussian Equilibrium => new(Mean, Variance);

    /// <summary>The model that has a record's mean, variance and decorrelation time. The intervals need a record of a hundred τ or more to be trusted.</summary>
    /// <inheritdoc cref="Autocorrelation.DecorrelationTime" path="/param"/>
    public static Calibration Calibrate(
        IEnumerable<double> values,
        double step,
        DecorrelationRule rule = DecorrelationRule.Window
    ) => new(new RecordStatistics(Anomalies.Of(values), step, rule));

    /// <summary>One path, exact for a step of any length.</summary>
    /// <param name="timeGrid">The times at which to give x.</param>
    /// <param name="seed">The same seed gives the same path.</param>
    /// <param name="start">x at time 0. If left out, it is drawn from the equilibrium.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Series Simulate(TimeGrid timeGrid, int seed, double? start = null)
    {
        Guard.FitsInMemory(
            4.0 * Guard.NotNull(timeGrid).Steps,
            nameof(timeGrid),
            "Use a longer step or an earlier end."
        );
        var random = SeededRandom.For("OrnsteinUhlenbeck", seed);
        var (factor, offset, spread) = _mode.Step(timeGrid.Step);
        var path = new double[timeGrid.Steps + 1];
        double drawn = Mean + Math.Sqrt(Variance) * random.Normal(),
            x = path[0] = Guard.Finite(start ?? drawn, nameof(start));
        for (int n = 1; n < path.Length; n++)
        {
            path[n] = x = factor.Real * x + offset.Real + spread * random.Normal();
        }

        return new(timeGrid.ToArray(), path);
    }

    /// <summary>The distribution of x a time <paramref name="lead"/>, above zero, after it was known to be <paramref name="start"/>.</summary>
    public Gaussian Forecast(double start, double lead)
    {
        var (factor, offset, spread) = _mode.Step(Guard.Positive(lead));
        return new(factor.Real * Guard.Finite(start) + offset.Real, spread * spread);
    }

    /// <summary>The three parameters.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Ornstein–Uhlenbeck model with damping {Damping:G6}, forcing {Forcing:G6} and noise {Noise:G6}"
        );
}
