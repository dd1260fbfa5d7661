using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Flows;

/// <summary>
/// Lesson 08's random incompressible flow, on a periodic square centred on the origin:
/// u(x, t) = Σ û_k(t) r_k exp(2πi k·x / size), where r_k = (−i k_y, i k_x) / √(|k|² + 1) and each û_k is an
/// independent <see cref="FlowMode"/>.
/// </summary>
/// <remarks>
/// û(−k) is the conjugate of û(k), so the state holds only the real and the imaginary part of each of
/// <see cref="Wavenumbers"/> in turn, and then the drift's two components if there is a drift.
/// </remarks>
public sealed class RandomFlow
{
    internal const int LargestWavenumber = 32;

    /// <summary>A flow whose modes all have the same damping and noise.</summary>
    /// <param name="maxWavenumber">Both components of k run from minus this to plus this.</param>
    /// <param name="damping">The rate at which each mode forgets its past.</param>
    /// <param name="noise">The strength of the random kicks to each mode.</param>
    /// <param name="domainSize">The side of the square.</param>
    /// <param name="drift">A uniform current, whose (u, v) are the real and imaginary parts of one more mode.</param>
    public RandomFlow(
        int maxWavenumber,
        double damping,
        double noise,
        double domainSize = 2 * Math.PI,
        FlowMode? drift = null
    )
        : this(maxWavenumber, (_, _) => new(damping, noise), domainSize, drift) { }

    /// <summary>A flow with parameters of its own for each mode.</summary>
    /// <param name="maxWavenumber">Both components of k run from minus this to plus this.</param>
    /// <param name="mode">The parameters for (k_x, k_y). It is asked only about <see cref="Wavenumbers"/>.</param>
    /// <param name="domainSize">The side of the square.</param>
    /// <param name="drift">A uniform current, whose (u, v) are the real and imaginary parts of one more mode.</param>
    public RandomFlow(
        int maxWavenumber,
        Func<int, int, FlowMode> mode,
        double domainSize = 2 * Math.PI,
        FlowMode? drift = null
    )
    {
        Guard.Between(maxWavenumber, 1, LargestWavenumber);
        Guard.Positive(domainSize);
        Guard.NotNull(mode);
        MaxWavenumber = maxWavenumber;
        DomainSize = domainSize;
        HasDrift = drift is not null;

        IEnumerable<int> components = Enumerable.Range(-maxWavenumber, 2 * maxWavenumber + 1);
        Wavenumbers = [.. from kx in components from ky in components where IsStored(kx, ky) select (kx, ky)];
        FlowMode[] waves = [.. Wavenumbers.Select(k => Guard.NotNull(mode(k.X, k.Y), nameof(mode)))];
        Modes = drift is null ? waves : [.. waves, drift];
    }

    /// <summary>The largest size of either component of k.</summary>
    public int MaxWavenumber { get; }

    /// <summary>The side of the periodic square.</summary>
    public double DomainSize { get; }

    /// <summary>Whether the state ends with a uniform current.</summary>
    internal bool HasDrift { get; }

    /// <summary>
    /// One k of each conjugate pair, in the order of the state: those with k_x above zero, or on the upper k_y axis.
    /// </summary>
    public IReadOnlyList<(int X, int Y)> Wavenumbers { get; }

    /// <summary>How many real numbers make a state.</summary>
    public int Dimension => 2 * Modes.Length;

    /// <summary>The long-run distribution of the state: the best belief with no observations.</summary>
    public MultivariateGaussian Equilibrium =>
        field ??= MultivariateGaussian.Independent(
            Modes.SelectMany(mode => new[] { mode.Mean.Real, mode.Mean.Imaginary }),
            Modes.SelectMany(mode => Enumerable.Repeat(mode.Variance / 2, 2))
        );

    /// <summary>A mode for each wavenumber, then the drift.</summary>
    internal FlowMode[] Modes { get; }

    /// <summary>
    /// Draws one history of lesson 08's dû_k = −d û_k dt + σ dW_k, starting from the equilibrium. Each step is exact,
    /// however long.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FlowHistory Simulate(TimeGrid timeGrid, int seed)
    {
        Guard.NotNull(timeGrid);
        Guard.FitsInMemory((timeGrid.Steps + 1.0) * Dimension, nameof(timeGrid), "Use fewer steps or fewer modes.");

        var random = SeededRandom.For(nameof(RandomFlow), seed);
        var steps = Array.ConvertAll(Modes, mode => mode.Step(timeGrid.Step));
        var path = new double[(timeGrid.Steps + 1) * Dimension];
        using var work = Work.Begin("Simulating the flow", timeGrid.Steps + 1);
        for (int m = 0; m < Modes.Length; m++)
        {
            // û_0 = mean + √(σ² / 4d) ε, the equilibrium
            Complex start = Modes[m].Mean + Math.Sqrt(Modes[m].Variance / 2) * Kick(random);
            Store(start, path, 2 * m);
        }

        work.Advance();
        for (int n = 0; n < timeGrid.Steps; n++)
        {
            for (int m = 0; m < Modes.Length; m++)
            {
                int at = n * Dimension + 2 * m;
                var amplitude = new Complex(path[at], path[at + 1]);

                // û_{n+1} = c û_n + √((1 − c²) σ² / 4d) ε_n, where c = e^(−d Δt)
                // A phase turns the factor c, and a forcing adds the offset.
                Complex next = steps[m].Factor * amplitude + steps[m].Offset + steps[m].Spread * Kick(random);
                Store(next, path, at + Dimension);
            }

            work.Advance();
        }

        return new(this, new Trajectory(timeGrid.ToArray(), path));
    }

    /// <summary>
    /// Lesson 08's matrix P(x), which turns a state into the velocity at a point: u(x) = P(x) û. Its two rows give u
    /// and v.
    /// </summary>
    public Matrix<double> VelocityMatrix(double x, double y)
    {
        FlowBasis basis = BasisAt(x, y);
        double[][] rows = [new double[Dimension], new double[Dimension]];
        basis.VelocityRow(component: 0, scale: 1, rows[0]);
        basis.VelocityRow(component: 1, scale: 1, rows[1]);
        return Matrix<double>.Build.DenseOfRowArrays(rows);
    }

    /// <summary>
    /// The matrix that turns a state into the exact velocity gradient at a point. Its four rows give ∂u/∂x, ∂u/∂y,
    /// ∂v/∂x and ∂v/∂y.
    /// </summary>
    public Matrix<double> GradientMatrix(double x, double y)
    {
        FlowBasis basis = BasisAt(x, y);
        return Matrix<double>.Build.DenseOfRowArrays(
            basis.GradientRow(component: 0, axis: 0),
            basis.GradientRow(component: 0, axis: 1),
            basis.GradientRow(component: 1, axis: 0),
            basis.GradientRow(component: 1, axis: 1)
        );
    }

    /// <summary>The size of the flow.</summary>
    public override string ToString()
    {
        string drift = HasDrift ? " and a drift" : "";
        return FormattableString.Invariant(
            $"A random flow of {2 * Wavenumbers.Count} waves{drift} on a periodic square of side {DomainSize:G4}"
        );
    }

    internal FlowBasis BasisAt(double x, double y)
    {
        var basis = new FlowBasis(this);
        basis.MoveTo(Guard.Finite(x), Guard.Finite(y));
        return basis;
    }

    /// <summary>Evaluates something at the centres of points × points equal cells that tile the square.</summary>
    internal Field OnGrid(int points, Func<FlowBasis, double> value)
    {
        Guard.AtLeast(points, 2);
        double lastCentre = DomainSize / 2 * (1 - 1.0 / points);
        double[] axis = Grid.Between(-lastCentre, lastCentre, points);
        var basis = new FlowBasis(this);
        return Field.From(axis, axis, (x, y) =>
        {
            basis.MoveTo(x, y);
            return value(basis);
        });
    }

    /// <summary>Where Re û(k) is in the state, and the sign that turns the next entry into Im û(k).</summary>
    internal (int Index, int Sign) Locate(int kx, int ky)
    {
        if (kx == 0 && ky == 0)
        {
            if (!HasDrift)
            {
                const string cure = "Give the flow a drift, or ask for another mode.";
                throw Guard.Error(nameof(kx), $"(kx, ky) is (0, 0), the uniform drift, and this flow has none. {cure}");
            }

            return (Dimension - 2, 1);
        }

        Guard.Between(kx, -MaxWavenumber, MaxWavenumber);
        Guard.Between(ky, -MaxWavenumber, MaxWavenumber);

        // Counted along the rows of the square of wavenumbers, the stored k are at 1, 2, … and −k is at minus that.
        int place = kx * (2 * MaxWavenumber + 1) + ky;
        return (2 * (Math.Abs(place) - 1), Math.Sign(place));
    }

    /// <summary>The copy of a coordinate, or of a displacement, that lies within half a side of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Wrap(double x) =>
        Math.Abs(x) < DomainSize / 2 ? x : x - DomainSize * Math.Floor(x / DomainSize + 0.5);

    /// <summary>Whether k, and not −k, is the one of its conjugate pair that the state holds.</summary>
    private static bool IsStored(int kx, int ky) => kx > 0 || (kx == 0 && ky > 0);

    /// <summary>ε, whose real and imaginary parts are standard Gaussian numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Kick(SeededRandom random) => new(random.Normal(), random.Normal());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Complex amplitude, double[] path, int at)
    {
        path[at] = amplitude.Real;
        path[at + 1] = amplitude.Imaginary;
    }
}
