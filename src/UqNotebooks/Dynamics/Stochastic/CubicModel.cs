using System.Globalization;
using System.Runtime.CompilerServices;
using UqNotebooks.Probability;

namespace UqNotebooks.Dynamics;

/// <summary>
/// Majda, Franzke and Crommelin's model of slow climate variability, in the Itô sense, with two independent noises:
/// dx = (f + ax + bx² − cx³) dt + (A − Bx) dW₁ + σ dW₂. It is the truth of lesson 13.
/// </summary>
public sealed class CubicModel : SdeModel
{
    /// <summary>A model with parameters of your own, in the order of the paper's Table 1.</summary>
    /// <param name="linear">a. A negative value damps.</param>
    /// <param name="quadratic">b.</param>
    /// <param name="cubic">c. The term is −cx³, so c must not be negative.</param>
    /// <param name="forcing">f.</param>
    /// <param name="noiseOffset">A, in the multiplicative noise A − Bx.</param>
    /// <param name="noiseSlope">B, in the multiplicative noise A − Bx.</param>
    /// <param name="additiveNoise">σ.</param>
    /// <param name="name">What to call it in tables and figures.</param>
    public CubicModel(
        double linear,
        double quadratic,
        double cubic,
        double forcing,
        double noiseOffset,
        double noiseSlope,
        double additiveNoise,
        string name = "Cubic model"
    )
        : base(noises: 2)
    {
        Linear = Guard.Finite(linear);
        Quadratic = Guard.Finite(quadratic);
        Cubic = Guard.NonNegative(cubic);
        Forcing = Guard.Finite(forcing);
        NoiseOffset = Guard.Finite(noiseOffset);
        NoiseSlope = Guard.Finite(noiseSlope);
        AdditiveNoise = Guard.NonNegative(additiveNoise);
        Name = Guard.NotNull(name);
    }

    /// <summary>The paper's regime with a linear drift and weak multiplicative noise.</summary>
    public static CubicModel NearlyGaussian { get; } = new(-2.2, 0, 0, 2, 0.1, 0.1, 1, "Nearly Gaussian");

    /// <summary>The paper's regime with a long tail to the right.</summary>
    public static CubicModel HighlySkewed { get; } = new(-4, 2, 1, 0.1, 1, -1, 1, "Highly skewed");

    /// <summary>The paper's regime with more extremes on both sides than a Gaussian has.</summary>
    public static CubicModel FatTailed { get; } = new(-3, -1.5, 0.5, 0, 0.5, -1, 1, "Fat-tailed");

    /// <summary>The paper's regime that switches between two states.</summary>
    public static CubicModel Bimodal { get; } = new(4, 2, 1, 0.1, 1, -1, 1, "Bimodal");

    /// <summary>The four regimes of the paper's Table 1, in its order.</summary>
    public static IReadOnlyList<CubicModel> Regimes { get; } = [NearlyGaussian, HighlySkewed, FatTailed, Bimodal];

    /// <summary>What it is called in tables and figures.</summary>
    public string Name { get; }

    /// <summary>a, the factor of x in the drift.</summary>
    public double Linear { get; }

    /// <summary>b, the factor of x² in the drift.</summary>
    public double Quadratic { get; }

    /// <summary>c, the factor of −x³ in the drift.</summary>
    public double Cubic { get; }

    /// <summary>f, the constant in the drift.</summary>
    public double Forcing { get; }

    /// <summary>A, in the multiplicative noise A − Bx.</summary>
    public double NoiseOffset { get; }

    /// <summary>B, in the multiplicative noise A − Bx.</summary>
    public double NoiseSlope { get; }

    /// <summary>σ, the strength of the additive noise.</summary>
    public double AdditiveNoise { get; }

    /// <summary>The drift f + ax + bx² − cx³.</summary>
    public double Drift(double x) => DriftAt(Guard.Finite(x));

    /// <summary>The strength s(x) of the two noises together: s² = (A − Bx)² + σ².</summary>
    public double Noise(double x) => Math.Sqrt(SquaredNoiseAt(Guard.Finite(x)));

    /// <summary>The exact long-run density, p(x) ∝ exp(∫ 2 drift/s² dx)/s², from the Fokker–Planck equation.</summary>
    /// <param name="points">
    /// Where to evaluate it. The result is rescaled to integrate to one over these, so they should cover its tails.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// The model has no equilibrium, or its noise vanishes somewhere.
    /// </exception>
    public GriddedDensity EquilibriumDensity(IEnumerable<double> points)
    {
        var equilibrium = new CubicEquilibrium(this);
        return equilibrium.Density(Guard.Increasing(points, least: 2));
    }

    /// <summary>
    /// The exact integral τ of the autocorrelation over all positive lags, found by quadrature with no simulation.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The model has no equilibrium with a finite variance, or too little noise for the quadrature.
    /// </exception>
    public double DecorrelationTime() => new CubicEquilibrium(this).DecorrelationTime();

    /// <summary>The name and the parameters.</summary>
    public override string ToString() =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Name}: a = {Linear}, b = {Quadratic}, c = {Cubic}, f = {Forcing}, "
                + $"A = {NoiseOffset}, B = {NoiseSlope}, σ = {AdditiveNoise}"
        );

    internal override EulerStability StabilityOf(Schedule schedule, int? member) =>
        EulerStability.OfScalar((_, x) => DriftAt(x), schedule, member);

    // drift = f + ax + bx² − cx³
    internal double DriftAt(double x) => Forcing + x * (Linear + x * (Quadratic - Cubic * x));

    internal double SquaredNoiseAt(double x)
    {
        // s² = (A − Bx)² + σ²
        double multiplicative = NoiseOffset - NoiseSlope * x;
        return multiplicative * multiplicative + AdditiveNoise * AdditiveNoise;
    }

    /// <summary>
    /// Lesson 13's Euler–Maruyama step, with z₁ and z₂ drawn from N(0, 1):
    /// x ← x + (f + ax + bx² − cx³) Δt + (A − Bx) √Δt z₁ + σ √Δt z₂.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void TakeSteps(Span<double> states, int first, double step, SeededRandom random, int? member)
    {
        // The factors Δt and √Δt are the same at every step, so they go into the constants once.
        double rootStep = Math.Sqrt(step);
        double fDt = Forcing * step;
        double onePlusADt = 1 + Linear * step;
        double bDt = Quadratic * step;
        double cDt = Cubic * step;
        double offset = NoiseOffset * rootStep;
        double slope = NoiseSlope * rootStep;
        double sigma = AdditiveNoise * rootStep;

        var normals = random.Borrow();
        double x = states[0];
        for (int i = 1; i < states.Length; i++)
        {
            double z1 = normals.Next();
            double z2 = normals.Next();

            // The terms are grouped by powers of x, so that little of a step has to wait for the step before.
            // f Δt + A √Δt z₁ + σ √Δt z₂
            double constantTerm = fDt + offset * z1 + sigma * z2;

            // (1 + a Δt − B √Δt z₁) x
            double linearTerm = (onePlusADt - slope * z1) * x;

            // (bx² − cx³) Δt
            double higherTerms = x * x * (bDt - cDt * x);

            x = constantTerm + linearTerm + higherTerms;
            states[i] = x;
        }

        normals.GiveBack();

        // A state that is not finite stays so.
        if (!double.IsFinite(x))
        {
            int stepsTaken = Array.FindIndex(states.ToArray(), state => !double.IsFinite(state));
            throw ModelFailedException.BlewUp((first + stepsTaken) * step, member, step);
        }
    }
}
