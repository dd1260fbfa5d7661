using UqNotebooks.Flows;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Lesson 16's model of a sea, in five numbers: waves whose variance falls as |k|⁻², a uniform drift, and the tracers'
/// own noise.
/// </summary>
public sealed record SeaSettings
{
    /// <summary>Takes five positive numbers, in the tracks' units. Each is described by its property.</summary>
    public SeaSettings(double eddySpeed, double eddyMemory, double driftSpeed, double driftMemory, double noise)
    {
        EddySpeed = Guard.Positive(eddySpeed);
        EddyMemory = Guard.Positive(eddyMemory);
        DriftSpeed = Guard.Positive(driftSpeed);
        DriftMemory = Guard.Positive(driftMemory);
        Noise = Guard.Positive(noise);
    }

    /// <summary>The standard deviation that the waves together give to each component of the velocity.</summary>
    public double EddySpeed { get; }

    /// <summary>One over each wave's damping.</summary>
    public double EddyMemory { get; }

    /// <summary>The standard deviation of each component of the drift.</summary>
    public double DriftSpeed { get; }

    /// <summary>One over the drift's damping.</summary>
    public double DriftMemory { get; }

    /// <summary>σₓ: a move of duration Δt has an error of variance σₓ² Δt in each coordinate.</summary>
    public double Noise { get; }

    /// <summary>The random flow that these settings describe.</summary>
    /// <param name="maxWavenumber">Both components of k run from minus this to plus this.</param>
    /// <param name="domainSize">The side of the periodic square.</param>
    public RandomFlow Flow(int maxWavenumber, double domainSize)
    {
        // E|û_k|² = scale / |k|². Together, k and −k add E|û_k|² |k|² / (|k|² + 1) to the variance of u, and of v,
        // on average. So EddySpeed² = scale Σ 1 / (|k|² + 1), with one term for each such pair.
        var pairs = new RandomFlow(maxWavenumber, damping: 1, noise: 1).Wavenumbers;
        double scale = EddySpeed * EddySpeed / pairs.Sum(k => 1.0 / (k.X * k.X + k.Y * k.Y + 1));
        FlowMode Wave(int kx, int ky) => Mode(variance: scale / (kx * kx + ky * ky), EddyMemory);

        // The drift's u and v are the two parts of one mode, and share its variance.
        FlowMode drift = Mode(variance: 2 * DriftSpeed * DriftSpeed, DriftMemory);
        return new(maxWavenumber, Wave, domainSize, drift);
    }

    /// <summary>The filter that assumes this flow and this noise.</summary>
    /// <inheritdoc cref="Flow" path="/param"/>
    public LagrangianFilter Filter(int maxWavenumber, double domainSize) => new(Flow(maxWavenumber, domainSize), Noise);

    /// <summary>The five numbers.</summary>
    public override string ToString()
    {
        FormattableString eddies = $"Eddies of speed {EddySpeed:G4} and memory {EddyMemory:G4}";
        FormattableString drift = $"a drift of speed {DriftSpeed:G4} and memory {DriftMemory:G4}";
        return FormattableString.Invariant($"{eddies}, {drift}, and noise {Noise:G4}");
    }

    // d = 1 / memory, and variance = σ² / 2d
    private static FlowMode Mode(double variance, double memory) =>
        new(damping: 1 / memory, noise: Math.Sqrt(2 * variance / memory));
}
