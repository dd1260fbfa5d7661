namespace UqNotebooks.Dynamics;

/// <summary>
/// Itô equations dx = f(t, x) dt + G(t, x) dW, where W holds independent noises, simulated by the Euler–Maruyama method.
/// The error in a statistic is proportional to the step. A run that blows up throws a <see cref="ModelFailedException"/>.
/// </summary>
public class SdeModel
{
    private readonly Func<double, double[], double[]>? _drift;
    private readonly Func<double, double[], double[][]>? _diffusion;

    /// <summary>A model of your own, as in <c>new SdeModel(dimension: 2, noises: 1, (t, x) => [x[1], -x[0] - x[1]], (t, x) => [[0], [0.5]])</c>.</summary>
    /// <param name="dimension">How many numbers make a state.</param>
    /// <param name="noises">How many independent noises drive it.</param>
    /// <param name="drift">Takes the time and the state, and returns f. Members run in parallel, so neither lambda may write to shared variables.</param>
    /// <param name="diffusion">Takes the time and the state, and returns G: a row for each variable, holding the factor of each noise (not its square).</param>
    public SdeModel(
        int dimension,
        int noises,
        Func<double, double[], double[]> drift,
        Func<double, double[], double[][]> diffusion
    )
    {
        (Dimension, Noises) = (Guard.AtLeast(dimension, 1), Guard.AtLeast(noises, 1));
        (_drift, _diffusion) = (Guard.NotNull(drift), Guard.NotNull(diffusion));
        Guard.FitsInMemory((double)dimension * noises, nameof(noises), "Use fewer variables or fewer noises.");
    }

    /// <summary>For a model of one variable that overrides <see cref="TakeSteps"/>, and so needs no lambdas.</summary>
    private protected SdeModel(int noises) => (Dimension, Noises) = (1, noises);

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    /// <summary>How many independent noises drive the model.</summary>
    public int Noises { get; }

    /// <summary>A model of one variable, as in <c>SdeModel.Scalar((t, x) => -x, (t, x) => 0.5)</c> for dx = −x dt + 0.5 dW.</summary>
    /// <param name="drift">Takes the time and the state, and returns the factor of dt.</param>
    /// <param name="diffusions">For each independent noise, a lambda that returns the factor of its dW.</param>
    public static SdeModel Scalar(Func<double, double, double> drift, params Func<double, double, double>[] diffusions)
    {
        Guard.NotNull(drift);
        Func<double, double, double>[] factors =
        [
            .. Guard.NotNull(diffusions).Select(factor => Guard.NotNull(factor, nameof(diffusions))),
        ];
        return factors.Length > 0
            ? new ScalarSde(drift, factors)
            : throw Guard.Error(
                nameof(diffusions),
                $"diffusions holds no lambda. Pass one for each noise, or use OdeModel for a model without noise."
            );
    }

    /// <summary>One random path from a start.</summary>
    /// <param name="start">The state at time 0.</param>
    /// <param name="timeGrid">The end and the step.</param>
    /// <param name="seed">The same seed and step give the same noise.</param>
    /// <param name="keepEvery">Keeps the state once in this many steps. The first and last are always kept.</param>
    public Trajectory Simulate(IEnumerable<double> start, TimeGrid timeGrid, int seed, int keepEvery = 1)
    {
        double[] state = OdeModel.CheckedState(start, Dimension, nameof(start));
        var schedule = new Schedule(Checked(Guard.NotNull(timeGrid)), keepEvery, Dimension);
        using var work = Work.Begin("Simulating", schedule.Steps);
        return Run(state, schedule, keepEvery, seed, member: null, work);
    }

    /// <inheritdoc cref="Simulate(IEnumerable{double}, TimeGrid, int, int)"/>
    public Trajectory Simulate(double start, TimeGrid timeGrid, int seed, int keepEvery = 1) =>
        Simulate([start], timeGrid, seed, keepEvery);

    /// <summary>A random path from each start, on all cores. Every member has noise of its own, so the starts may be equal.</summary>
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
        double[][] states = OdeModel.CheckedStarts(starts, Dimension, single: nameof(Simulate));
        var schedule = new Schedule(Checked(Guard.NotNull(timeGrid)), keepEvery, (double)states.Length * Dimension);
        var members = new Trajectory[states.Length];
        using var work = Work.Begin("Ensemble", (long)states.Length * schedule.Steps);
        LongCalls.For(states.Length, member =>
            members[member] = Run(states[member], schedule, keepEvery, seed, member, work)
        );
        return new(members);
    }

    /// <summary>A random path from each start of a model of one variable, on all cores. Every member has noise of its own.</summary>
    /// <inheritdoc cref="SimulateEnsemble(IEnumerable{IEnumerable{double}}, TimeGrid, int, int)" path="/param"/>
    public EnsembleForecast SimulateEnsemble(
        IEnumerable<double> starts,
        TimeGrid timeGrid,
        int seed,
        int keepEvery = 1
    ) => SimulateEnsemble(Guard.Numbers(starts, least: 0).Select(start => new[] { start }), timeGrid, seed, keepEvery);

    /// <summary>The numbers of variables and noises.</summary>
    public override string ToString() => $"Itô model of {Dimension} variable(s) and {Noises} noise(s)";

    /// <summary>The grid, if its step suits this model.</summary>
    internal virtual TimeGrid Checked(TimeGrid timeGrid) => timeGrid;

    /// <summary>Fills <paramref name="states"/>, which begins with the state after <paramref name="first"/> steps, with those that follow.</summary>
    internal virtual void TakeSteps(Span<double> states, int first, double step, SeededRandom random, int? member)
    {
        double[] forDrift = new double[Dimension],
            forDiffusion = new double[Dimension],
            kicks = new double[Noises];
        double root = Math.Sqrt(step);
        for (int n = first; states.Length > Dimension; n++, states = states[Dimension..])
        {
            // Each lambda gets a copy of the state, which it may overwrite or return.
            states[..Dimension].CopyTo(forDrift);
            states[..Dimension].CopyTo(forDiffusion);
            var (drift, diffusion) = Coefficients(n * step, forDrift, forDiffusion, member);
            random.FillNormal(kicks);
            for (int i = 0; i < Dimension; i++)
            {
                // x ← x + f Δt + G √Δt ε
                double noise = 0;
                for (int j = 0; j < Noises; j++)
                {
                    noise += diffusion[i][j] * kicks[j];
                }

                double next = states[i] + drift[i] * step + noise * root;
                states[Dimension + i] = double.IsFinite(next)
                    ? next
                    : throw ModelFailedException.BlewUp((n + 1) * step, member, step);
            }
        }
    }

    private (double[] Drift, double[][] Diffusion) Coefficients(
        double time,
        double[] forDrift,
        double[] forDiffusion,
        int? member
    )
    {
        double[]? drift;
        double[][]? diffusion;
        try
        {
            (drift, diffusion) = (_drift!(time, forDrift), _diffusion!(time, forDiffusion));
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw ModelFailedException.Threw(time, member, failure);
        }

        if (drift?.Length != Dimension)
        {
            throw ModelFailedException.Because(
                time,
                member,
                $"drift returned {drift?.Length ?? 0} value(s) but dimension is {Dimension}. Return one for each variable."
            );
        }

        if (diffusion?.Length != Dimension)
        {
            throw ModelFailedException.Because(
                time,
                member,
                $"diffusion returned {diffusion?.Length ?? 0} row(s) but dimension is {Dimension}. Return a row for each variable."
            );
        }

        foreach (double[]? row in diffusion)
        {
            if (row?.Length != Noises)
            {
                throw ModelFailedException.Because(
                    time,
                    member,
                    $"diffusion returned a row of {row?.Length ?? 0} value(s) but noises is {Noises}. Give each row a value for each noise."
                );
            }
        }

        return (drift, diffusion);
    }

    // The steps are taken a stretch at a time into a buffer, so that keeping every state costs no call for each step.
    private Trajectory Run(double[] start, Schedule schedule, int keepEvery, int seed, int? member, Work work)
    {
        var random = SeededRandom.For("Itô path", seed, member ?? 0);
        int stretch = Math.Clamp(Schedule.LongestLeg / Dimension, 1, schedule.Steps),
            filled = Dimension;
        double[] path = new double[schedule.Kept * Dimension],
            states = new double[(stretch + 1) * Dimension];
        start.CopyTo(path, 0);
        start.CopyTo(states, 0);
        for (int done = 0; done < schedule.Steps; )
        {
            int steps = Math.Min(stretch, schedule.Steps - done);
            TakeSteps(states.AsSpan(0, (steps + 1) * Dimension), done, schedule.Step, random, member);
            int together = keepEvery == 1 ? steps : 1;
            for (long n = keepEvery - done % keepEvery; n <= steps; n += Math.Max(keepEvery, together))
            {
                Array.Copy(states, n * Dimension, path, filled, together * Dimension);
                filled += together * Dimension;
            }

            Array.Copy(states, steps * Dimension, states, 0, Dimension);
            done += steps;
            work.Advance(steps);
        }

        Array.Copy(states, 0, path, path.Length - Dimension, Dimension);
        return new(schedule, path);
    }
}
