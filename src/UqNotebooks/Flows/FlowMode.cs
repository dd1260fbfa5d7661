using System.Numerics;

namespace UqNotebooks.Flows;

/// <summary>How one complex amplitude evolves: dû = ((−damping + i·phase) û + forcing) dt + noise dW, with E|dW|² = dt.</summary>
public sealed record FlowMode
{
    /// <summary>Sets the four parameters.</summary>
    /// <param name="damping">d, the rate at which the mode forgets its past.</param>
    /// <param name="noise">σ, the strength of the random kicks.</param>
    /// <param name="phase">ω, the rate at which the amplitude turns, in radians per unit time.</param>
    /// <param name="forcing">f, a steady push.</param>
    public FlowMode(double damping, double noise, double phase = 0, Complex forcing = default)
    {
        (Damping, Noise, Phase) = (Guard.Positive(damping), Guard.Positive(noise), Guard.Finite(phase));
        Forcing = new(Guard.Finite(forcing.Real, nameof(forcing)), Guard.Finite(forcing.Imaginary, nameof(forcing)));
    }

    /// <summary>d, the rate at which the mode forgets its past.</summary>
    public double Damping { get; }

    /// <summary>σ, the strength of the random kicks.</summary>
    public double Noise { get; }

    /// <summary>ω, the rate at which the amplitude turns, in radians per unit time.</summary>
    public double Phase { get; }

    /// <summary>f, a steady push.</summary>
    public Complex Forcing { get; }

    /// <summary>The long-run mean, f / (d − iω).</summary>
    public Complex Mean => Forcing / new Complex(Damping, -Phase);

    /// <summary>The long-run variance E|û − mean|² = σ² / 2d. The real and imaginary parts have half each.</summary>
    public double Variance => Noise * Noise / (2 * Damping);

    /// <summary>The exact step of any length: û′ = factor · û + offset, plus noise of this standard deviation in each part.</summary>
    internal (Complex Factor, Complex Offset, double Spread) Step(double duration)
    {
        // 1 − e^(−2x) = 2 e^(−x) sinh x, which keeps its digits when the step is tiny.
        double x = Damping * duration,
            decay = Math.Exp(-x),
            renewed = x < 1 ? 2 * decay * Math.Sinh(x) : 1 - decay * decay;
        var factor = Complex.FromPolarCoordinates(decay, Phase * duration);
        return (factor, (1 - factor) * Mean, Math.Sqrt(Variance / 2 * renewed));
    }
}
