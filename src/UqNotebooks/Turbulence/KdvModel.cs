using System.Numerics;
using System.Runtime.InteropServices;
using UqNotebooks.Dynamics;

namespace UqNotebooks.Turbulence;

/// <summary>
/// Lesson 14's Korteweg–de Vries equation ∂u/∂t + u ∂u/∂x + D ∂³u/∂x³ = 0 on a circle of length 2π, truncated to the
/// waves with |k| ≤ K. A state is the amplitudes û₀, û₁, …, û_K in u = Σ û_k exp(ikx), where û₋ₖ is the conjugate of
/// û_k and the mean û₀ is real.
/// </summary>
public sealed class KdvModel
{
    private const double AllowedDrift = 0.01;

    /// <summary>
    /// Sets the truncation K, from 2 to 512, and the dispersion D. The smaller D is, the more freely the modes trade
    /// energy.
    /// </summary>
    public KdvModel(int maxWavenumber, double dispersion)
    {
        Guard.Between(maxWavenumber, 2, 512);
        MaxWavenumber = maxWavenumber;
        Dispersion = Guard.Finite(dispersion);
    }

    /// <summary>K, the highest wavenumber kept.</summary>
    public int MaxWavenumber { get; }

    /// <summary>D, which makes waves of different lengths travel at different speeds.</summary>
    public double Dispersion { get; }

    /// <summary>A state with no mean, whose modes have random phases and equal shares of the energy.</summary>
    public Complex[] RandomStart(int seed, double energy = 1)
    {
        Guard.NonNegative(energy);
        var random = SeededRandom.For(nameof(KdvModel), seed);
        double size = Math.Sqrt(energy / MaxWavenumber);
        var modes = new Complex[MaxWavenumber + 1];
        for (int k = 1; k <= MaxWavenumber; k++)
        {
            double phase = random.Uniform(0, Math.Tau);
            modes[k] = Complex.FromPolarCoordinates(size, phase);
        }

        return modes;
    }

    /// <summary>dû_k/dt = i D k³ û_k − (ik/2) Σ û_m û_(k−m), for each k from 0 to K.</summary>
    public Complex[] Rate(IEnumerable<Complex> modes)
    {
        double[] state = Checked(modes, nameof(modes));
        return AsModes(RateOf(state)).ToArray();
    }

    /// <summary>The mean of u²/2 over the circle, which the equation conserves.</summary>
    public double Energy(IEnumerable<Complex> modes) => EnergyOf(Checked(modes, nameof(modes)));

    /// <summary>The mean of D (∂u/∂x)²/2 − u³/6 over the circle, which the equation also conserves.</summary>
    public double Hamiltonian(IEnumerable<Complex> modes)
    {
        Span<Complex> u = AsModes(Checked(modes, nameof(modes)));

        // The mean of a product is a sum over modes, in which k and −k give equal shares and the mean stands alone.
        double sum = -u[0].Real * Square(u, 0).Real / 6;
        for (int k = 1; k < u.Length; k++)
        {
            Complex factor = Dispersion * k * k * u[k] - Square(u, k) / 3;
            sum += (factor * Complex.Conjugate(u[k])).Real;
        }

        return sum;
    }

    /// <summary>
    /// Runs the model by the fourth-order Runge–Kutta method. Entry [t][k] is û_k at the t-th kept time.
    /// </summary>
    /// <param name="start">The amplitudes û₀ to û_K at time 0.</param>
    /// <param name="timeGrid">The end and the step.</param>
    /// <param name="keepEvery">
    /// Keeps the start, and then the state once in this many steps. It must divide the number of steps.
    /// </param>
    /// <exception cref="ModelFailedException">
    /// The step is so long that the run blew up, or that its waves' energy drifted by 1%.
    /// </exception>
    public Complex[][] Simulate(IEnumerable<Complex> start, TimeGrid timeGrid, int keepEvery = 1)
    {
        double[] first = Checked(start, nameof(start));
        Guard.NotNull(timeGrid);
        Guard.AtLeast(keepEvery, 1);
        if (timeGrid.Steps % keepEvery != 0)
        {
            throw Guard.Error(
                nameof(keepEvery),
                $"keepEvery is {keepEvery}, which does not divide {timeGrid.Steps} steps.",
                $"Choose one that does, so that the record is evenly spaced."
            );
        }

        var equations = new OdeModel(first.Length, (_, state) => RateOf(state));
        Trajectory run = equations.Solve(first, timeGrid, keepEvery);

        // The mean never changes, and its energy, if large, would hide a drift in that of the waves.
        double startEnergy = WaveEnergy(first);
        var record = new Complex[run.Times.Length][];
        for (int slot = 0; slot < record.Length; slot++)
        {
            ReadOnlySpan<double> state = run.StateSpan(slot);
            bool energyIsKept = Math.Abs(WaveEnergy(state) - startEnergy) <= AllowedDrift * startEnergy;
            if (!energyIsKept)
            {
                throw ModelFailedException.Because(
                    run.Times[slot],
                    member: null,
                    $"its energy, which should be constant, has drifted by over 1%.",
                    $"Try a step shorter than {timeGrid.Step:G6}."
                );
            }

            record[slot] = MemoryMarshal.Cast<double, Complex>(state).ToArray();
        }

        return record;
    }

    /// <summary>The truncation and the dispersion.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"KdV truncated at K = {MaxWavenumber}, with dispersion {Dispersion:G6}");

    private static Span<Complex> AsModes(double[] state) => MemoryMarshal.Cast<double, Complex>(state.AsSpan());

    // û₀²/2 + Σ |û_k|² over k ≥ 1
    private static double EnergyOf(ReadOnlySpan<double> state) => state[0] * state[0] / 2 + WaveEnergy(state);

    private static double WaveEnergy(ReadOnlySpan<double> state)
    {
        // The state holds real and imaginary parts in turn, so û₁ begins at index 2.
        double sum = 0;
        foreach (double part in state[2..])
        {
            sum += part * part;
        }

        return sum;
    }

    /// <summary>
    /// Mode k of u², summed directly and so free of aliasing. Each pair (m, k − m) is taken once and doubled.
    /// </summary>
    private static Complex Square(ReadOnlySpan<Complex> u, int k)
    {
        // For an even k, the mode k/2 pairs with itself, and must not count twice.
        Complex sum = k % 2 == 0 ? 0.5 * u[k / 2] * u[k / 2] : 0;
        for (int m = k / 2 + 1; m < u.Length; m++)
        {
            // û_(k−m), where û₋ₖ is the conjugate of û_k
            Complex partner = m <= k ? u[k - m] : Complex.Conjugate(u[m - k]);
            sum += u[m] * partner;
        }

        return 2 * sum;
    }

    /// <summary>Lesson 14's mode equation. The mean û₀ does not change.</summary>
    private double[] RateOf(double[] state)
    {
        var rate = new double[state.Length];
        Span<Complex> u = AsModes(state);
        Span<Complex> dudt = AsModes(rate);
        for (int k = 1; k < u.Length; k++)
        {
            // Σ û_m û_(k−m), over m
            Complex pairs = Square(u, k);

            // dû_k/dt = i D k³ û_k − (ik/2) Σ û_m û_(k−m), with the factor ik taken out
            var ik = new Complex(0, k);
            dudt[k] = ik * (Dispersion * k * k * u[k] - 0.5 * pairs);
        }

        return rate;
    }

    /// <summary>The real and imaginary parts in turn, which is how the solver holds a state.</summary>
    private double[] Checked(IEnumerable<Complex> modes, string name)
    {
        Complex[] u = [.. Guard.NotNull(modes, name)];
        if (u.Length != MaxWavenumber + 1)
        {
            throw Guard.Error(
                name,
                $"{name} holds {u.Length} amplitude(s).",
                $"Pass {MaxWavenumber + 1}, one for each k from 0 to {MaxWavenumber}."
            );
        }

        bool meanIsReal = u[0].Imaginary == 0;
        int bad = meanIsReal ? Array.FindIndex(u, mode => !Complex.IsFinite(mode)) : 0;
        if (bad >= 0)
        {
            throw Guard.Error(
                name,
                $"{name}[{bad}] is {u[bad]}. Make every amplitude finite, and the mean {name}[0] real."
            );
        }

        return MemoryMarshal.Cast<Complex, double>(u.AsSpan()).ToArray();
    }
}
