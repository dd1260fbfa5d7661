using System.Numerics;

namespace UqNotebooks.Flows;

/// <summary>
/// How one complex amplitude evolves: dû = ((−damping + i·phase) û + forcing) dt + noise dW, with E|dW|² = dt. With no
/// phase and no forcing, it is lesson 08's dû = −d û dt + σ dW.
/// </summary>
public sealed record FlowMode
{
    /// <summary>Sets the four parameters.</summary>
    /// <param name="damping">d, the rate at which the mode forgets its past.</param>
    /// <param name="noise">σ, the strength of the random kicks.</param>
    /// <param name="phase">ω, the rate at which the amplitude turns, in radians per unit time.</param>
    /// <param name="forcing">f, a steady push.</param>
    public FlowMode(double damping, double noise, double phase = 0, Complex forcing = default)
    {
        Damping = Guard.Positive(damping);
        Noise = Guard.Positive(noise);
        Phase = Guard.Finite(phase);
        Forcing = new(Guard.Finite(forcing.Real, nameof(forcing)), Guard.Finite(forcing.Imaginary, nameof(forcing)));
        if (!double.IsFinite(Variance) || !Complex.IsFinite(Mean))
        {
            throw Guard.Error(
                nameof(damping),
                $"damping is {damping}, and with noise {noise} and forcing {forcing} the mode's size overflows.",
                $"Change the units, or strengthen the damping."
            );
        }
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

    /// <summary>
    /// The exact step of any length: û′ = factor · û + offset, plus noise of this standard deviation in each part.
    /// </summary>
    internal (Complex Factor, Complex Offset, double Spread) Step(double duration)
    {
        // c = e^(−d Δt), the fraction that is kept
        double dampedTime = Damping * duration;
        double c = Math.Exp(-dampedTime);

        // factor = c e^(iω Δt)
        var factor = Complex.FromPolarCoordinates(c, Phase * duration);

        // offset = (1 − factor) · mean, so that the long-run mean stays where it is
        Complex offset = OneLess(factor, dampedTime, turn: Phase * duration) * Mean;

        // spread² = (1 − c²) σ² / 4d: the kicks replace the variance that is lost
        double spread = Math.Sqrt(Variance / 2 * ShareLost(dampedTime, c));
        return (factor, offset, spread);
    }

    /// <summary>
    /// 1 − factor, where factor = e^(−x + iθ), in a form that keeps its digits when the step is tiny.
    /// </summary>
    private static Complex OneLess(Complex factor, double x, double turn)
    {
        if (x >= 1)
        {
            return 1 - factor;
        }

        // 1 − e^(−x) cos θ = 2 e^(−x/2) sinh(x/2) + 2 e^(−x) sin²(θ/2)
        double fromDamping = 2 * Math.Exp(-x / 2) * Math.Sinh(x / 2);
        double halfSine = Math.Sin(turn / 2);
        double fromTurning = 2 * Math.Exp(-x) * halfSine * halfSine;
        return new Complex(fromDamping + fromTurning, -factor.Imaginary);
    }

    /// <summary>1 − c², where c = e^(−x). It equals 2 c sinh x, which keeps its digits when the step is tiny.</summary>
    private static double ShareLost(double x, double c) => x < 1 ? 2 * c * Math.Sinh(x) : 1 - c * c;
}
