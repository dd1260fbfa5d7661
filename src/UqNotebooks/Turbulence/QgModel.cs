using System.Globalization;
using System.Numerics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Turbulence;

/// <summary>
/// Lesson 14's two-layer quasi-geostrophic ocean on a periodic square, in metres and seconds. A current in the upper
/// layer is unstable, and breaks into eddies that drag on the bottom removes. The defaults are those of the open solver
/// pyqg.
/// </summary>
/// <remarks>
/// Each layer carries its potential vorticity q. The method is pseudo-spectral, with third-order Adams–Bashforth steps
/// and an exponential filter on the shortest waves.
/// </remarks>
public sealed class QgModel
{
    private readonly Lazy<QgStability> _stability;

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

        Guard.Positive(deformationRadius);
        Guard.Positive(depthRatio);
        Guard.Positive(domainSize);
        Guard.Positive(step);
        Guard.Finite(beta);
        Guard.Finite(current);
        Guard.NonNegative(drag);

        // F₁ + F₂ = 1/deformationRadius², and F₂/F₁ = depthRatio
        double f1 = 1 / (deformationRadius * deformationRadius * (1 + depthRatio));
        double f2 = depthRatio * f1;

        // The background gradients of q along y, Q₁ = β + F₁U and Q₂ = β − F₂U, where U is the current
        double upperGradient = beta + f1 * current;
        double lowerGradient = beta - f2 * current;

        Constants = new(points, domainSize, step, f1, f2, upperGradient, lowerGradient, current, drag);
        _stability = new(() => new QgStability(this));
    }

    /// <summary>Grid points along a side.</summary>
    public int Points => Constants.Size;

    /// <summary>The time step, in seconds.</summary>
    public double Step => Constants.Step;

    /// <summary>
    /// The side of the square, in metres. The grid points are the centres of equal cells from 0 to this.
    /// </summary>
    public double DomainSize => Constants.Side;

    internal QgConstants Constants { get; }

    internal double[] Axis => [.. Enumerable.Range(0, Points).Select(i => (i + 0.5) * DomainSize / Points)];

    /// <summary>
    /// A start of independent noise in the upper layer's q, with this standard deviation per second and no mean. The
    /// lower q is zero.
    /// </summary>
    public QgState RandomStart(int seed, double spread = 3e-5)
    {
        double[] noise = SeededRandom.For(nameof(QgModel), seed).Normals(Points * Points);
        double mean = noise.Average();
        Guard.NonNegative(spread);
        return StartFrom((i, j) => spread * (noise[j * Points + i] - mean));
    }

    /// <summary>
    /// The state with this potential vorticity in each layer, at time 0. Each field has <see cref="Points"/> a side.
    /// </summary>
    public QgState Start(Field upper, Field lower)
    {
        Guard.NotNull(upper);
        Guard.NotNull(lower);
        RequireModelSize(upper, nameof(upper));
        RequireModelSize(lower, nameof(lower));
        return StartFrom((i, j) => new(upper[i, j], lower[i, j]));
    }

    /// <summary>
    /// The state after some steps. Every call begins with two steps of lower order, so one long call differs slightly
    /// from two short ones.
    /// </summary>
    /// <exception cref="ArithmeticException">The step is too long for the flow, and is unstable.</exception>
    public QgState Advance(QgState start, int steps) => Record(start, steps, every: steps, state => state)[0];

    /// <summary>
    /// Runs the model, and keeps only what <paramref name="measure"/> makes of the state after every so many steps.
    /// </summary>
    /// <exception cref="ArithmeticException">The step is too long for the flow, and is unstable.</exception>
    public T[] Record<T>(QgState start, int steps, int every, Func<QgState, T> measure)
    {
        RequireRun(start, steps, every);
        Guard.NotNull(measure);
        double numbersPerRecord = typeof(T) == typeof(QgState) ? 2.0 * Points * Points : 1;
        Guard.FitsInMemory(
            steps / every * numbersPerRecord,
            nameof(every),
            "Record less often, or only the numbers that you need."
        );

        var records = new T[steps / every];
        int kept = 0;
        Run(start, steps, every, state => records[kept++] = measure(state));
        return records;
    }

    /// <summary>
    /// The rate, per second, at which a very weak wave of m cycles along x and n along y grows by feeding on the
    /// current.
    /// </summary>
    public double GrowthRate(int m, int n) => Eigenvalues(m, n).Larger.Real;

    /// <summary>The grid and the step.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"A two-layer QG ocean of {Points} × {Points} points on {DomainSize / 1000:G4} km, with steps of {Step} s"
        );

    /// <summary>Refuses a start from another grid, and steps that are not a multiple of every.</summary>
    internal void RequireRun(QgState start, int steps, int every)
    {
        Guard.NotNull(start);
        if (start.Model.Points != Points)
        {
            throw Guard.Error(
                nameof(start),
                $"start has {start.Model.Points} points a side. Make it with a model of {Points}."
            );
        }

        if (Math.Abs(start.Model.DomainSize - DomainSize) > 1e-12 * DomainSize)
        {
            throw Guard.Error(
                nameof(start),
                $"start is on a square of side {start.Model.DomainSize} m, but this model's is {DomainSize} m.",
                $"Make it with a model of that size, or stretch it by passing its potential vorticities to Start."
            );
        }

        Guard.AtLeast(steps, 1);
        Guard.AtLeast(every, 1);
        if (steps % every != 0)
        {
            throw Guard.Error(
                nameof(every),
                $"every is {every}, which does not divide {steps} steps. Make steps a multiple of it."
            );
        }
    }

    /// <summary>Takes the steps, and shows <paramref name="visit"/> the state after every so many.</summary>
    internal void Run(QgState start, int steps, int every, Action<QgState> visit)
    {
        using var run = new QgRun(Constants, start.Spectrum);
        using var work = Work.Begin("Simulating the ocean", steps);
        for (int n = 1; n <= steps; n++)
        {
            // The Courant number is how many cells the flow crosses in a step. NaN fails this test too.
            double courant = run.Step();
            bool stable = courant <= 1;
            if (!stable)
            {
                throw WentUnstable(n, $"the flow crosses {courant:G3} cells in a step, and the limit is 1");
            }

            if (n % every == 0)
            {
                var state = new QgState(this, start.Time + n * Step, run.Spectrum());
                if (_stability.Value.Spoils(state, steps: n))
                {
                    throw WentUnstable(n, $"it amplifies waves that the drag, beta or the current changes quickly");
                }

                visit(state);
            }

            work.Advance();
        }
    }

    /// <summary>The two λ for which a very weak wave goes like exp(λt), ordered by their real parts.</summary>
    internal (Complex Larger, Complex Smaller) Eigenvalues(int m, int n)
    {
        // The columns of the 2 × 2 matrix [a b; c d] that takes (q̂₁, q̂₂) to its rate of change.
        (Complex a, Complex c) = LinearRates(m, n, q1: 1, q2: 0);
        (Complex b, Complex d) = LinearRates(m, n, q1: 0, q2: 1);

        // λ = (a + d)/2 ± √((a − d)²/4 + bc)
        Complex root = Complex.Sqrt((a - d) * (a - d) / 4 + b * c);
        return ((a + d) / 2 + root, (a + d) / 2 - root);
    }

    /// <summary>
    /// K² = k² + l² for a wave of m cycles along x and n along y. On that wave, ∇² is a factor of −K².
    /// </summary>
    internal double SquaredWavenumber(int m, int n) =>
        4 * Math.PI * Math.PI / (DomainSize * DomainSize) * ((double)m * m + (double)n * n);

    /// <summary>
    /// ik: the factor by which a derivative multiplies a wave of this many cycles along its direction.
    /// </summary>
    internal Complex Derivative(int cycles) => new(0, 2 * Math.PI * cycles / DomainSize);

    /// <summary>
    /// One mode of ψ from that of q. Lesson 14's q₁ = ∇²ψ₁ + F₁(ψ₂ − ψ₁) and q₂ = ∇²ψ₂ + F₂(ψ₁ − ψ₂) become two linear
    /// equations, q̂₁ = −K²ψ̂₁ + F₁(ψ̂₂ − ψ̂₁) and q̂₂ = −K²ψ̂₂ + F₂(ψ̂₁ − ψ̂₂), which are solved here.
    /// </summary>
    internal LayerPair Invert(int m, int n, LayerPair q)
    {
        double kSquared = SquaredWavenumber(m, n);
        double f1 = Constants.F1;
        double f2 = Constants.F2;

        // The determinant is K²(K² + F₁ + F₂). It vanishes for the mean of ψ, which moves no water and is set to zero.
        double scale = kSquared == 0 ? 0 : -1 / (kSquared * (kSquared + f1 + f2));

        // ψ̂₁ = −((K² + F₂) q̂₁ + F₁ q̂₂)/determinant
        Complex psi1 = scale * ((kSquared + f2) * q.Upper + f1 * q.Lower);

        // ψ̂₂ = −(F₂ q̂₁ + (K² + F₁) q̂₂)/determinant
        Complex psi2 = scale * (f2 * q.Upper + (kSquared + f1) * q.Lower);

        return new(psi1, psi2);
    }

    /// <summary>The rates of change of a wave so weak that the quadratic terms do not matter.</summary>
    private LayerPair LinearRates(int m, int n, double q1, double q2)
    {
        Complex ik = Derivative(m);
        (Complex psi1, Complex psi2) = Invert(m, n, new LayerPair(q1, q2));

        // dq̂₁/dt = −ik (U q̂₁ + Q₁ ψ̂₁)
        Complex upper = -ik * (Constants.U1 * q1 + Constants.Q1 * psi1);

        // dq̂₂/dt = (drag · K² − ik Q₂) ψ̂₂
        Complex lower = (Constants.Drag * SquaredWavenumber(m, n) - ik * Constants.Q2) * psi2;

        return new(upper, lower);
    }

    private void RequireModelSize(Field layer, string name)
    {
        if (layer.X.Length != Points || layer.Y.Length != Points)
        {
            throw Guard.Error(name, $"{name} has {layer}. Give it the model's {Points} × {Points}.");
        }

        if (layer.HasMissing)
        {
            throw Guard.Error(
                name,
                $"{name} has missing values, and the model has no land. Give it a value everywhere."
            );
        }
    }

    private ArithmeticException WentUnstable(int stepNumber, FormattableString symptom)
    {
        string message = string.Create(
            CultureInfo.InvariantCulture,
            $"The run went unstable at step {stepNumber}: {FormattableString.Invariant(symptom)}. "
                + $"The step of {Step} s is too long for it; try step: {Step / 2} or less."
        );
        return new(message);
    }

    /// <summary>The state at time 0 that has q₁ + i q₂ at each grid point.</summary>
    private QgState StartFrom(Func<int, int, Complex> bothLayers)
    {
        Complex[][] grid = SquareFft.Zeros(Points);
        for (int i = 0; i < Points; i++)
        {
            for (int j = 0; j < Points; j++)
            {
                grid[j][i] = bothLayers(i, j) / (Points * Points);
            }
        }

        return new(this, time: 0, SquareFft.Forward(grid));
    }
}
