using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Dynamics;

/// <summary>
/// Itô equations dx = f(t, x) dt + G(t, x) dW, where W holds independent noises, simulated by the Euler–Maruyama method
/// of lesson 13. The error in a statistic is proportional to the step. A run that blows up, or whose step is unstable,
/// throws a <see cref="ModelFailedException"/>.
/// </summary>
public class SdeModel
{
    private readonly Func<double, double[], double[]>? _drift;
    private readonly Func<double, double[], double[][]>? _diffusion;

    // Null for a model of one variable, whose functions return no arrays.
    private readonly ArrayReuse? _reuse;

    /// <summary>
    /// A model of your own, as in
    /// <c>new SdeModel(dimension: 2, noises: 1, (t, x) => [x[1], -x[0] - x[1]], (t, x) => [[0], [0.5]])</c>.
    /// </summary>
    /// <param name="dimension">How many numbers make a state.</param>
    /// <param name="noises">How many independent noises drive it.</param>
    /// <param name="drift">
    /// Takes the time and the state, and returns f. If either lambda returns the same array each time, members take
    /// turns. Otherwise they run in parallel, so neither may write to other shared variables.
    /// </param>
    /// <param name="diffusion">
    /// Takes the time and the state, and returns G: a row for each variable, holding the factor of each noise (not its
    /// square).
    /// </param>
    public SdeModel(
        int dimension,
        int noises,
        Func<double, double[], double[]> drift,
        Func<double, double[], double[][]> diffusion
    )
    {
        Dimension = Guard.AtLeast(dimension, 1);
        Noises = Guard.AtLeast(noises, 1);
        _drift = Guard.NotNull(drift);
        _diffusion = Guard.NotNull(diffusion);
        Guard.FitsInMemory((double)dimension * noises, nameof(noises), "Use fewer variables or fewer noises.");
        _reuse = new(arraysPerCall: 1 + dimension);
    }

    /// <summary>For a model of one variable that overrides <see cref="TakeSteps"/>, and so needs no lambdas.</summary>
    private protected SdeModel(int noises)
    {
        Dimension = 1;
        Noises = noises;
    }

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    /// <summary>How many independent noises drive the model.</summary>
    public int Noises { get; }

    /// <summary>
    /// A model of one variable, as in <c>SdeModel.Scalar((t, x) => -x, (t, x) => 0.5)</c> for dx = −x dt + 0.5 dW.
    /// </summary>
    /// <param name="drift">Takes the time and the state, and returns the factor of dt.</param>
    /// <param name="diffusions">For each independent noise, a lambda that returns the factor of its dW.</param>
    public static SdeModel Scalar(Func<double, double, double> drift, params Func<double, double, double>[] diffusions)
    {
        Guard.NotNull(drift);
        Guard.NotNull(diffusions);
        var factors = diffusions.Select(factor => Guard.NotNull(factor, nameof(diffusions))).ToArray();
        if (factors.Length == 0)
        {
            throw Guard.Error(
                nameof(diffusions),
                $"diffusions holds no lambda. Pass one for each noise, or use OdeModel for a model without noise."
            );
        }

        return new ScalarSde(drift, factors);
    }

    /// <summary>One random path from a start.</summary>
    /// <param name="start">The state at time 0.</param>
    /// <param name="timeGrid">The end and the step.</param>
    /// <param name="seed">The same seed and step give the same noise.</param>
    /// <param name="keepEvery">Keeps the state once in this many steps. The first and last are always kept.</param>
    public Trajectory Simulate(IEnumerable<double> start, TimeGrid timeGrid, int seed, int keepEvery = 1)
    {
        double[] state = Starts.One(start, Dimension, nameof(start));
        Guard.NotNull(timeGrid);
        var schedule = new Schedule(Checked(timeGrid), keepEvery, Dimension);
        using var work = Work.Begin("Simulating", schedule.Steps);
        return Run(state, schedule, keepEvery, seed, member: null, work);
    }

    /// <inheritdoc cref="Simulate(IEnumerable{double}, TimeGrid, int, int)"/>
    public Trajectory Simulate(double start, TimeGrid timeGrid, int seed, int keepEvery = 1) =>
        Simulate([start], timeGrid, seed, keepEvery);

    /// <summary>
    /// A random path from each start, on all cores. Every member has noise of its own, so the starts may be equal.
    /// </summary>
    /// <param name="starts">Each member's state at time 0.</param>
    /// <param name="timeGrid">The end and the step.</param>
    /// <param name="seed">The same seed and step give the same noise, whatever the number of cores.</param>
    /// <param name="keepEvery">Keeps the states once in this many steps. The first and last are always kept.</param>
    public EnsembleForecast SimulateEnsemble(
        IEnumerable<IEnumerable<double>> starts,
        TimeGrid timeGrid,
        int seed,
        int keepEvery = 1
    )
    {
        double[][] states = Starts.Many(starts, Dimension, single: nameof(Simulate));
        Guard.NotNull(timeGrid);
        var schedule = new Schedule(Checked(timeGrid), keepEvery, (double)states.Length * Dimension);
        var members = new Trajectory[states.Length];
        using var work = Work.Begin("Ensemble", (long)states.Length * schedule.Steps);
        Action<int, Action<int>> forEach = _reuse is null ? LongCalls.For : _reuse.ForEach;
        forEach(states.Length, member =>
            members[member] = Run(states[member], schedule, keepEvery, seed, member, work)
        );
        return new(members);
    }

    /// <summary>
    /// A random path from each start of a model of one variable, on all cores. Every member has noise of its own.
    /// </summary>
    /// <inheritdoc cref="SimulateEnsemble(IEnumerable{IEnumerable{double}}, TimeGrid, int, int)" path="/param"/>
    public EnsembleForecast SimulateEnsemble(
        IEnumerable<double> starts,
        TimeGrid timeGrid,
        int seed,
        int keepEvery = 1
    ) => SimulateEnsemble(Starts.OfOneVariable(starts), timeGrid, seed, keepEvery);

    /// <summary>The numbers of variables and noises.</summary>
    public override string ToString() => $"Itô model of {Dimension} variable(s) and {Noises} noise(s)";

    /// <summary>The grid, if its step suits this model.</summary>
    internal virtual TimeGrid Checked(TimeGrid timeGrid) => timeGrid;

    /// <summary>What judges one run's step. Null if <see cref="Checked"/> lets no unstable step through.</summary>
    internal virtual EulerStability? StabilityOf(Schedule schedule, int? member) =>
        _drift is null ? null : new(_drift, scalarDrift: null, Dimension, schedule, member);

    /// <summary>
    /// Fills <paramref name="states"/>, which begins with the state after <paramref name="first"/> steps, with those
    /// that follow.
    /// </summary>
    internal virtual void TakeSteps(Span<double> states, int first, double step, SeededRandom random, int? member)
    {
        var coefficients = new SdeCoefficients(this, _drift!, _diffusion!, _reuse!, member);
        var z = new double[Noises];
        double rootStep = Math.Sqrt(step);
        for (int n = first; states.Length > Dimension; n++)
        {
            // f(t, x) and G(t, x) are taken at the start of the step, which is Itô's reading.
            Span<double> x = states[..Dimension];
            var (drift, diffusion) = coefficients.At(n * step, x);

            // dW = √Δt z, with each z drawn from N(0, 1)
            random.FillNormal(z);
            for (int i = 0; i < Dimension; i++)
            {
                // Row i of G z
                double noise = 0;
                for (int j = 0; j < Noises; j++)
                {
                    noise += diffusion[i][j] * z[j];
                }

                // x ← x + f Δt + G z √Δt
                double next = x[i] + drift[i] * step + noise * rootStep;
                if (!double.IsFinite(next))
                {
                    throw ModelFailedException.BlewUp((n + 1) * step, member, step);
                }

                states[Dimension + i] = next;
            }

            states = states[Dimension..];
        }
    }

    // The steps are taken a stretch at a time into a buffer, so that keeping every state costs no call for each step.
    private Trajectory Run(double[] start, Schedule schedule, int keepEvery, int seed, int? member, Work work)
    {
        var random = SeededRandom.For("Itô path", seed, member ?? 0);
        int longestStretch = Math.Clamp(Schedule.LongestLeg / Dimension, 1, schedule.Steps);
        double[] path = LongArray.Uninitialised(schedule.Kept * Dimension);
        var buffer = new double[(longestStretch + 1) * Dimension];
        start.CopyTo(path, 0);
        start.CopyTo(buffer, 0);
        EulerStability? stability = StabilityOf(schedule, member);

        int done = 0;
        while (done < schedule.Steps)
        {
            int steps = Math.Min(longestStretch, schedule.Steps - done);
            Span<double> stretch = buffer.AsSpan(0, (steps + 1) * Dimension);
            TakeCheckedSteps(stretch, done, schedule.Step, random, member, stability);
            CopyKeptStates(buffer, done, steps, keepEvery, path);

            // The end of this stretch is the start of the next.
            Array.Copy(buffer, steps * Dimension, buffer, 0, Dimension);
            done += steps;
            work.Advance(steps);
        }

        // The last state is always kept.
        Array.Copy(buffer, 0, path, path.Length - Dimension, Dimension);
        return new(schedule, path);
    }

    private void TakeCheckedSteps(
        Span<double> states,
        int first,
        double step,
        SeededRandom random,
        int? member,
        EulerStability? stability
    )
    {
        using var turn = _reuse is null ? default : _reuse.TakeTurn();
        try
        {
            TakeSteps(states, first, step, random, member);
        }
        catch (ModelFailedException failure)
        {
            // If the step went unstable before this, that is the failure to report.
            int statesBefore = (int)Math.Round(failure.Time / step) - first;
            stability?.Check(states[..(statesBefore * Dimension)], first);
            throw;
        }

        stability?.Check(states, first);
    }

    /// <summary>Copies the kept states of one stretch, which began after <paramref name="done"/> steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyKeptStates(double[] buffer, int done, int steps, int keepEvery, double[] path)
    {
        int slot = done / keepEvery + 1;
        if (keepEvery == 1)
        {
            Array.Copy(buffer, Dimension, path, slot * Dimension, steps * Dimension);
            return;
        }

        // n is a long because keepEvery may be as large as an int can be.
        int firstKept = keepEvery - done % keepEvery;
        for (long n = firstKept; n <= steps; n += keepEvery)
        {
            buffer.AsSpan((int)n * Dimension, Dimension).CopyTo(path.AsSpan(slot * Dimension));
            slot++;
        }
    }
}
