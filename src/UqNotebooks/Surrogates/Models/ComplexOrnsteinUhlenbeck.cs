using System.Numerics;
using UqNotebooks.Flows;

namespace UqNotebooks.Surrogates;

/// <summary>The linear stochastic model dz = ((−damping + i·phase) z + forcing) dt + noise dW, with E|dW|² = dt.</summary>
public sealed class ComplexOrnsteinUhlenbeck
{
    /// <summary>Sets the four parameters.</summary>
    /// <param name="damping">d, the rate at which z forgets its past.</param>
    /// <param name="phase">ω, the rate at which z turns anticlockwise, in radians per unit time.</param>
    /// <param name="forcing">f, a steady push.</param>
    /// <param name="noise">σ, the strength of the random kicks.</param>
    public ComplexOrnsteinUhlenbeck(double damping, double phase, Complex forcing, double noise) =>
        Mode = Representable(new(damping, noise, phase, forcing));

    /// <inheritdoc cref="FlowMode.Damping"/>
    public double Damping => Mode.Damping;

    /// <inheritdoc cref="FlowMode.Phase"/>
    public double Phase => Mode.Phase;

    /// <inheritdoc cref="FlowMode.Forcing"/>
    public Complex Forcing => Mode.Forcing;

    /// <inheritdoc cref="FlowMode.Noise"/>
    public double Noise => Mode.Noise;

    /// <inheritdoc cref="FlowMode.Mean"/>
    public Complex Mean => Mode.Mean;

    /// <inheritdoc cref="FlowMode.Variance"/>
    public double Variance => Mode.Variance;

    /// <summary>τ = 1 / d. The autocorrelation is exp(−s/τ + iωs).</summary>
    public double DecorrelationTime => 1 / Damping;

    internal FlowMode Mode { get; }

    /// <summary>
    /// The model that has a record's mean, variance, decorrelation time and phase. The 1/e rule is the default here,
    /// because the integral of an autocorrelation that turns is small and noisy.
    /// </summary>
    /// <inheritdoc cref="Autocorrelation.DecorrelationTime" path="/param"/>
    public static ComplexCalibration Calibrate(
        IEnumerable<Complex> values,
        double step,
        DecorrelationRule rule = DecorrelationRule.OneOverE
    ) => new(new RecordStatistics(Anomalies.Of(values), step, rule));

    /// <summary>One path, exact for a step of any length.</summary>
    /// <param name="timeGrid">The times at which to give z.</param>
    /// <param name="seed">The same seed gives the same path.</param>
    /// <param name="start">z at time 0. If left out, it is drawn from the equilibrium.</param>
    public Complex[] Simulate(TimeGrid timeGrid, int seed, Complex? start = null)
    {
        Guard.FitsInMemory(
            2.0 * Guard.NotNull(timeGrid).Steps,
            nameof(timeGrid),
            "Use a longer step or an earlier end."
        );
        var random = SeededRandom.For("ComplexOrnsteinUhlenbeck", seed);
        var (factor, offset, spread) = Mode.Step(timeGrid.Step);
        var path = new Complex[timeGrid.Steps + 1];
        Complex drawn = Mean + Math.Sqrt(Variance / 2) * new Complex(random.Normal(), random.Normal());
        path[0] = Finite(start ?? drawn);
        for (int n = 1; n < path.Length; n++)
        {
            path[n] = factor * path[n - 1] + offset + spread * new Complex(random.Normal(), random.Normal());
        }

        return path;
    }

    /// <summary>
    /// The mean of z, and E|z − mean|², a time <paramref name="lead"/> after it was known to be <paramref name="start"/>.
    /// The real and imaginary parts are independent Gaussians, with half the variance each.
    /// </summary>
    public (Complex Mean, double Variance) Forecast(Complex start, double lead)
    {
        // Nothing changes after a thousand τ, and a longer lead could overflow the angle.
        var (factor, offset, spread) = Mode.Step(Math.Min(Guard.NonNegative(lead), 1000 * DecorrelationTime));
        return (factor * Finite(start) + offset, 2 * spread * spread);
    }

    /// <summary>The four parameters.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Complex Ornstein–Uhlenbeck model with damping {Damping:G6}, phase {Phase:G6}, forcing {Forcing.Real:G6} {(Forcing.Imaginary < 0 ? '−' : '+')} {Math.Abs(Forcing.Imaginary):G6}i and noise {Noise:G6}"
        );

    /// <summary>Refuses finite parameters whose equilibrium overflows or underflows.</summary>
    internal static FlowMode Representable(FlowMode mode) =>
        Complex.IsFinite(mode.Mean) && double.IsNormal(mode.Variance)
            ? mode
            : throw Guard.Error(
                "damping",
                $"damping is {mode.Damping}, which with this forcing and noise gives a mean or variance too extreme to compute with. Change the units."
            );

    private static Complex Finite(Complex start) =>
        new(Guard.Finite(start.Real, nameof(start)), Guard.Finite(start.Imaginary, nameof(start)));
}
