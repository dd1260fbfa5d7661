using System.Numerics;
using UqNotebooks.Flows;

namespace UqNotebooks.Surrogates;

/// <summary>
/// The complex surrogate of lesson 13: the linear stochastic model dz = ((−a + iω) z + f) dt + σ dW, with damping a,
/// phase ω, forcing f, noise σ and E|dW|² = dt. Lessons 08 and 14 call the damping d.
/// </summary>
public sealed class ComplexOrnsteinUhlenbeck
{
    /// <summary>Sets the four parameters.</summary>
    /// <param name="damping">a, the rate at which z forgets its past.</param>
    /// <param name="phase">ω, the rate at which z turns anticlockwise, in radians per unit time.</param>
    /// <param name="forcing">f, a steady push.</param>
    /// <param name="noise">σ, the strength of the random kicks.</param>
    public ComplexOrnsteinUhlenbeck(double damping, double phase, Complex forcing, double noise) =>
        Mode = Representable(new FlowMode(damping, noise, phase, forcing));

    /// <summary>a, the rate at which z forgets its past.</summary>
    public double Damping => Mode.Damping;

    /// <summary>ω, the rate at which z turns anticlockwise, in radians per unit time.</summary>
    public double Phase => Mode.Phase;

    /// <inheritdoc cref="FlowMode.Forcing"/>
    public Complex Forcing => Mode.Forcing;

    /// <inheritdoc cref="FlowMode.Noise"/>
    public double Noise => Mode.Noise;

    /// <summary>The long-run mean, f / (a − iω).</summary>
    public Complex Mean => Mode.Mean;

    /// <summary>The long-run variance E|z − mean|² = σ² / 2a. The real and imaginary parts have half each.</summary>
    public double Variance => Mode.Variance;

    /// <summary>τ = 1 / damping. The autocorrelation is exp(−ℓ/τ + iωℓ) at the lag ℓ.</summary>
    public double DecorrelationTime => 1 / Damping;

    internal FlowMode Mode { get; }

    /// <summary>
    /// The model that has a record's mean, variance, decorrelation time and phase: "The complex case" of lesson 13. The
    /// 1/e rule is the default here, because the integral of an autocorrelation that turns is small and noisy.
    /// </summary>
    /// <inheritdoc cref="Autocorrelation.DecorrelationTime" path="/param"/>
    public static ComplexCalibration Calibrate(
        IEnumerable<Complex> values,
        double step,
        DecorrelationRule rule = DecorrelationRule.OneOverE
    )
    {
        // Step 2. Measure the mean μ, the variance R, the decorrelation time τ and the phase ω.
        var statistics = new RecordStatistics(Anomalies.Of(values), step, rule);
        var mu = new Complex(statistics.Mean.Real.Value, statistics.Mean.Imaginary.Value);
        double r = statistics.Variance.Value;
        double tau = statistics.DecorrelationTime.Value;
        double omega = statistics.Phase.Value;

        // Step 3. Solve for the parameters.
        // a = 1 / τ
        double a = 1 / tau;

        // f = (a − iω) μ
        Complex f = new Complex(a, -omega) * mu;

        // σ² = 2aR
        double sigma = Math.Sqrt(2 * a * r);

        var model = new ComplexOrnsteinUhlenbeck(damping: a, phase: omega, forcing: f, noise: sigma);
        return new ComplexCalibration(model, statistics);
    }

    /// <summary>One path, exact for a step of any length.</summary>
    /// <param name="timeGrid">The times at which to give z.</param>
    /// <param name="seed">The same seed gives the same path.</param>
    /// <param name="start">z at time 0. If left out, it is drawn from the equilibrium.</param>
    public Complex[] Simulate(TimeGrid timeGrid, int seed, Complex? start = null)
    {
        CheckPathFits(timeGrid, numbersPerStep: 2);
        var random = SeededRandom.For("ComplexOrnsteinUhlenbeck", seed);
        var (factor, offset, spread) = Mode.Step(timeGrid.Step);

        // The draw is made even if a start is given, so that a seed gives the same kicks either way.
        Complex drawn = DrawFromEquilibrium(random);
        var path = new Complex[timeGrid.Steps + 1];
        path[0] = Finite(start ?? drawn);
        for (int n = 1; n < path.Length; n++)
        {
            // z ← e^(−λ Δt) z + (1 − e^(−λ Δt)) μ + a kick of variance R (1 − e^(−2a Δt)), where λ = a − iω
            var kick = new Complex(random.Normal(), random.Normal());
            path[n] = factor * path[n - 1] + offset + spread * kick;
        }

        return path;
    }

    /// <summary>
    /// The mean of z, and E|z − mean|², a time <paramref name="lead"/> after it was known to be
    /// <paramref name="start"/>. The real and imaginary parts are independent Gaussians, with half the variance each.
    /// </summary>
    public (Complex Mean, double Variance) Forecast(Complex start, double lead)
    {
        Guard.NonNegative(lead);

        // Nothing changes after a thousand τ, and a longer lead could overflow the angle.
        double t = Math.Min(lead, 1000 * DecorrelationTime);
        var (factor, offset, spread) = Mode.Step(t);

        // mean = e^(−λt) z₀ + (1 − e^(−λt)) μ, where λ = a − iω
        Complex mean = factor * Finite(start) + offset;

        // variance = R (1 − e^(−2at)), half in each part
        double variance = 2 * spread * spread;
        return (mean, variance);
    }

    /// <summary>The four parameters.</summary>
    public override string ToString()
    {
        char sign = Forcing.Imaginary < 0 ? '−' : '+';
        FormattableString forcing = $"{Forcing.Real:G6} {sign} {Math.Abs(Forcing.Imaginary):G6}i";
        FormattableString rates = $"damping {Damping:G6}, phase {Phase:G6}";
        return FormattableString.Invariant(
            $"Complex Ornstein–Uhlenbeck model with {rates}, forcing {forcing} and noise {Noise:G6}"
        );
    }

    /// <summary>Refuses finite parameters whose equilibrium overflows or underflows.</summary>
    internal static FlowMode Representable(FlowMode mode)
    {
        if (Complex.IsFinite(mode.Mean) && double.IsNormal(mode.Variance))
        {
            return mode;
        }

        const string Problem = "with this forcing and noise gives a mean or variance too extreme to compute with";
        throw Guard.Error("damping", $"damping is {mode.Damping}, which {Problem}. Change the units.");
    }

    /// <summary>Refuses a grid that is null, or whose path would not fit in memory.</summary>
    internal static void CheckPathFits(TimeGrid timeGrid, double numbersPerStep)
    {
        Guard.NotNull(timeGrid);
        Guard.FitsInMemory(numbersPerStep * timeGrid.Steps, nameof(timeGrid), "Use a longer step or an earlier end.");
    }

    /// <summary>A draw about the mean μ, with half of the variance R in each part.</summary>
    internal Complex DrawFromEquilibrium(SeededRandom random)
    {
        var draw = new Complex(random.Normal(), random.Normal());
        return Mean + Math.Sqrt(Variance / 2) * draw;
    }

    private static Complex Finite(Complex start)
    {
        Guard.Finite(start.Real, nameof(start));
        Guard.Finite(start.Imaginary, nameof(start));
        return start;
    }
}
