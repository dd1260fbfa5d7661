using System.Numerics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Turbulence;

/// <summary>
/// A two-layer quasi-geostrophic ocean on a periodic square, in metres and seconds. A current in the upper layer is unstable,
/// and breaks into eddies that drag on the bottom removes. The defaults are those of the open solver pyqg.
/// </summary>
/// <remarks>
/// Each layer carries its potential vorticity q. The method is pseudo-spectral, with third-order Adams–Bashforth steps and an
/// exponential filter on the shortest waves.
/// </remarks>
public sealed class QgModel
{
    /// <summary>Sets the grid and the physics.</summary>
    /// <param name="points">Grid points along a side: a power of two from 16 to 1024.</param>
    /// <param name="step">The time step, in seconds.</param>
    /// <param name="domainSize">The side of the square, in metres.</param>
    /// <param name="deformationRadius">The length that sets the size of the eddies, in metres.</param>
    /// <param name="depthRatio">The upper layer's depth over the lower's.</param>
    /// <param name="current">The upper layer's background speed along x, in m/s. The lower layer has none.</param>
    /// <param name="beta">The growth of the Coriolis parameter along y, per metre per second.</param>
    /// <param name="drag">The rate of friction on the bottom, per second.</param>
    public QgModel(
        int points = 128,
        double step = 7200,
        double domainSize = 1e6,
        double deformationRadius = 15_000,
        double depthRatio = 0.25,
        double current = 0.025,
        double beta = 1.5e-11,
        double drag = 5.787e-7
    )
    {
        if (points is < 16 or > 1024 || !int.IsPow2(points))
        {
            throw Guard.Error(nameof(points), $"points is {points}. Pass a power of two from 16 to 1024.");
        }

        double f1 = 1 / (Guard.Positive(deformationRadius) * deformationRadius * (1 + Guard.Positive(depthRatio))),
            f2 = depthRatio * f1;
        Constants = new(
            points,
            Guard.Positive(domainSize),
            Guard.Positive(step),
            f1,
            f2,
            Guard.Finite(beta) + f1 * Guard.Finite(current),
            beta - f2 * current,
            current,
            Guard.NonNegative(drag)
        );
    }

    /// <summary>Grid points along a side.</summary>
    public int Points => Constants.Size;

    /// <summary>The time step, in seconds.</summary>
    public double Step => Constants.Step;

    /// <summary>The side of the square, in metres. The grid points are the centres of equal cells from 0 to this.</summary>
    public double DomainSize => Constants.Side;

    internal QgConstants Constants { get; }

    internal double[] Axis => [.. Enumerable.Range(0, Points).Select(i => (i + 0.5) * DomainSize / Points)];

    /// <summary>A start of independent noise in the upper layer's q, with this standard deviation per second and no mean. The lower q is zero.</summary>
    public QgState RandomStart(int seed, double spread = 3e-5)
    {
        double[] noise = SeededRandom.For(nameof(QgModel), seed).Normals(Points * Points);
        double mean = noise.Average();
        Guard.NonNegative(spread);
        return StartFrom((i, j) => spread * (noise[j * Points + i] - mean));
    }

    /// <summary>The state with this potential vorticity in each layer, at time 0. Each field has <see cref="Points"/> a side.</summary>
    public QgState Start(Field upper, Field lower)
    {
        foreach (
            (Field layer, string name) in new[]
            {
                (Guard.NotNull(upper), nameof(upper)),
                (Guard.NotNull(lower), nameof(lower)),
            }
        )
        {
            if (layer.X.Length != Points || layer.Y.Length != Points)
            {
                throw Guard.Error(name, $"{name} has {layer}. Give it the model's {Points} × {Points}.");
            }
        }

        return StartFrom((i, j) => new(upper[i, j], lower[i, j]));
    }

    /// <summary>The state after some steps. Every call begins with two steps of lower order, so one long call differs slightly from two short ones.</summary>
    /// <exception cref="ArithmeticException">The flow grew too fast for the step.</exception>
    public QgState Advance(QgState start, int steps) => Record(start, steps, every: steps, state => state)[0];

    /// <summary>Runs the model, and keeps only what <paramref name="measure"/> makes of the state after every so many steps.</summary>
    /// <exception cref="ArithmeticException">The flow grew too fast for the step.</exception>
    public T[] Record<T>(QgState start, int steps, int every, Func<QgState, T> measure)
    {
        if (Guard.NotNull(start).Model.Points != Points)
        {
            throw Guard.Error(
                nameof(start),
                $"start has {start.Model.Points} points a side. Make it with a model of {Points}."
            );
        }

        if (Guard.AtLeast(steps, 1) % Guard.AtLeast(every, 1) != 0)
        {
            throw Guard.Error(
                nameof(every),
                $"every is {every}, which does not divide {steps} steps. Make steps a multiple of it."
            );
        }

        Guard.NotNull(measure);
        Guard.FitsInMemory(
            steps / every * (typeof(T) == typeof(QgState) ? 2.0 * Points * Points : 1),
            nameof(every),
            "Record less often, or only the numbers that you need."
        );
        var kernel = new QgKernel(Constants, start.Spectrum);
        var records = new T[steps / every];
        using var work = Work.Begin("Simulating the ocean", steps);
        for (int n = 1; n <= steps; n++, work.Advance())
        {
            if (kernel.Step() is not <= 1 and double courant)
            {
                throw new ArithmeticException(
                    FormattableString.Invariant(
                        $"The run went unstable at step {n}: the flow crosses {courant:G3} cells in a step, and the limit is 1. The step of {Step} s is too long for it; try step: {Step / 2} or less."
                    )
                );
            }

            if (n % every == 0)
            {
                records[n / every - 1] = measure(new(this, start.Time + n * Step, kernel.Spectrum.Numbers.ToArray()));
            }
        }

        return records;
    }

    /// <summary>The rate, per second, at which a very weak wave of m cycles along x and n along y grows by feeding on the current.</summary>
    public double GrowthRate(int m, int n)
    {
        // The columns of the 2 × 2 matrix that takes (q̂₁, q̂₂) to its rate of change, and then its larger eigenvalue.
        var ik = new Complex(0, 2 * Math.PI * m / DomainSize);
        (Complex Upper, Complex Lower) Rates(double upper, double lower)
        {
            (Complex psi1, Complex psi2) = Invert(m, n, upper, lower);
            return (
                -ik * (Constants.U1 * upper + Constants.Q1 * psi1),
                (Constants.Drag * SquaredWavenumber(m, n) - ik * Constants.Q2) * psi2
            );
        }

        var ((a, c), (b, d)) = (Rates(1, 0), Rates(0, 1));
        return ((a + d) / 2 + Complex.Sqrt((a - d) * (a - d) / 4 + b * c)).Real;
    }

    /// <summary>The grid and the step.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"A two-layer QG ocean of {Points} × {Points} points on {DomainSize / 1000:G4} km, with steps of {Step} s"
        );

    internal double SquaredWavenumber(int m, int n) =>
        4 * Math.PI * Math.PI / (DomainSize * DomainSize) * ((double)m * m + (double)n * n);

    /// <summary>ψ̂ from q̂₁ = −K²ψ̂₁ + F₁(ψ̂₂ − ψ̂₁) and q̂₂ = −K²ψ̂₂ + F₂(ψ̂₁ − ψ̂₂).</summary>
    internal (Complex Upper, Complex Lower) Invert(int m, int n, Complex upper, Complex lower)
    {
        double k2 = SquaredWavenumber(m, n),
            f1 = Constants.F1,
            f2 = Constants.F2,
            scale = k2 == 0 ? 0 : -1 / (k2 * (k2 + f1 + f2));
        return (scale * ((k2 + f2) * upper + f1 * lower), scale * (f2 * upper + (k2 + f1) * lower));
    }

    private QgState StartFrom(Func<int, int, Complex> bothLayers)
    {
        var grid = new SquareGrid(Points);
        for (int i = 0; i < Points; i++)
        {
            for (int j = 0; j < Points; j++)
            {
                grid[i, j] = bothLayers(i, j) / (Points * Points);
            }
        }

        return new(this, 0, new StripFft(Points).Transform(grid, StripFft.Forward).Numbers.ToArray());
    }
}
