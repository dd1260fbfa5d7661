namespace UqNotebooks.Dynamics;

/// <summary>
/// Ordinary differential equations dx/dt = f(t, x), solved by the classical fourth-order Runge–Kutta method.
/// A run that blows up, or whose step is unstable, throws a <see cref="ModelFailedException"/>. Lessons 04 and 05 use
/// it.
/// </summary>
public class OdeModel
{
    private readonly Func<double, double[], double[]> _rate;

    /// <summary>A model of your own, as in <c>new OdeModel(dimension: 2, (t, x) => [x[1], -x[0]])</c>.</summary>
    /// <param name="dimension">How many numbers make a state.</param>
    /// <param name="rate">
    /// Takes the time and the state, and returns dx/dt. If it returns the same array each time, members take turns.
    /// Otherwise they run in parallel, so it must not write to other shared variables.
    /// </param>
    public OdeModel(int dimension, Func<double, double[], double[]> rate)
    {
        Dimension = Guard.AtLeast(dimension, 1);
        _rate = Guard.NotNull(rate);
    }

    /// <summary>How many numbers make a state.</summary>
    public int Dimension { get; }

    internal ArrayReuse Reuse { get; } = new(arraysPerCall: 1);

    /// <summary>How many members <see cref="FillBlock"/> takes at once.</summary>
    internal virtual int BlockSize => 1;

    /// <summary>A model of one variable, as in <c>OdeModel.Scalar((t, x) => -x + 1)</c>.</summary>
    public static OdeModel Scalar(Func<double, double, double> rate)
    {
        Guard.NotNull(rate);
        return new(1, (time, state) => [rate(time, state[0])]);
    }

    /// <summary>Follows one start through time.</summary>
    /// <param name="start">The state at time 0.</param>
    /// <param name="timeGrid">The end and the step.</param>
    /// <param name="keepEvery">Keeps the state once in this many steps. The first and last are always kept.</param>
    public Trajectory Solve(IEnumerable<double> start, TimeGrid timeGrid, int keepEvery = 1)
    {
        double[] state = Starts.One(start, Dimension, nameof(start));
        var schedule = new Schedule(timeGrid, keepEvery, Dimension);
        double[] path = NewPath(state, schedule);
        using var work = Work.Begin("Solving", schedule.Steps);
        Fill(path, member: null, schedule, work);
        return new(schedule, path);
    }

    /// <inheritdoc cref="Solve(IEnumerable{double}, TimeGrid, int)"/>
    public Trajectory Solve(double start, TimeGrid timeGrid, int keepEvery = 1) => Solve([start], timeGrid, keepEvery);

    /// <summary>
    /// Follows many starts through time, on all cores. Each member is exactly what <c>Solve</c> gives for its start.
    /// </summary>
    /// <param name="starts">Each member's state at time 0.</param>
    /// <param name="timeGrid">The end and the step.</param>
    /// <param name="keepEvery">Keeps the states once in this many steps. The first and last are always kept.</param>
    public EnsembleForecast SolveEnsemble(IEnumerable<IEnumerable<double>> starts, TimeGrid timeGrid, int keepEvery = 1)
    {
        double[][] states = Starts.Many(starts, Dimension, single: nameof(Solve));
        var schedule = new Schedule(timeGrid, keepEvery, (double)states.Length * Dimension);
        var paths = new double[states.Length][];
        using var work = Work.Begin("Ensemble", (long)states.Length * schedule.Steps);
        int blocks = (states.Length - 1) / BlockSize + 1;
        Reuse.ForEach(blocks, block =>
        {
            int first = block * BlockSize;
            int count = Math.Min(BlockSize, states.Length - first);
            for (int member = first; member < first + count; member++)
            {
                paths[member] = NewPath(states[member], schedule);
            }

            FillBlock(paths.AsSpan(first, count), first, schedule, work);
        });
        return new([.. paths.Select(path => new Trajectory(schedule, path))]);
    }

    /// <summary>Follows many starts of a model of one variable through time, on all cores.</summary>
    /// <inheritdoc cref="SolveEnsemble(IEnumerable{IEnumerable{double}}, TimeGrid, int)" path="/param"/>
    public EnsembleForecast SolveEnsemble(IEnumerable<double> starts, TimeGrid timeGrid, int keepEvery = 1) =>
        SolveEnsemble(Starts.OfOneVariable(starts), timeGrid, keepEvery);

    /// <summary>
    /// The state a while later, as a new array. Nothing on the way is kept, so this is cheap enough for a filter's
    /// forecast.
    /// </summary>
    /// <param name="state">The state now.</param>
    /// <param name="duration">How long to run.</param>
    /// <param name="step">The time step. It is shortened if the duration is not a whole number of steps.</param>
    /// <param name="startTime">The time now, which matters only if the equations depend on t.</param>
    public double[] Advance(IEnumerable<double> state, double duration, double step, double startTime = 0)
    {
        double[] later = Starts.One(state, Dimension, nameof(state));
        Guard.NonNegative(duration);
        Guard.Positive(step);
        Guard.Finite(startTime);
        (int steps, double fittedStep) = WholeSteps(duration, step);

        // Setting up progress costs more than a short forecast does.
        using var work = steps > Schedule.LongestLeg ? Work.Begin("Solving", steps) : null;
        var clearances = new Clearances(Dimension, steps);
        for (int done = 0; done < steps; done += Schedule.LongestLeg)
        {
            int legSteps = Math.Min(Schedule.LongestLeg, steps - done);
            TakeSteps(later, startTime, fittedStep, first: done, legSteps, member: null, clearances);
            work?.Advance(legSteps);
        }

        return later;
    }

    /// <summary>
    /// The mean rates at which small errors grow along one run, largest first: an error grows like exp(λt).
    /// A positive exponent means chaos. Run for long, from a start on the attractor, with variables of similar size.
    /// </summary>
    public double[] LyapunovExponents(IEnumerable<double> start, TimeGrid timeGrid)
    {
        double[] state = Starts.One(start, Dimension, nameof(start));
        Guard.NotNull(timeGrid);
        return Lyapunov.Exponents(this, state, timeGrid);
    }

    /// <summary>The number of variables.</summary>
    public override string ToString() =>
        Dimension == 1 ? "ODE model of 1 variable" : $"ODE model of {Dimension} variables";

    /// <summary>
    /// f(t, x), to be called during a turn of <see cref="Reuse"/>. The learner's code may overwrite
    /// <paramref name="scratch"/>, return it, or return its <paramref name="previous"/> result again.
    /// </summary>
    internal double[] Rate(double time, double[] scratch, double[]? previous = null)
    {
        double[]? rate = _rate(time, scratch);
        if (rate?.Length != Dimension)
        {
            throw new InvalidOperationException(
                $"rate returned {rate?.Length ?? 0} value(s) but dimension is {Dimension}. "
                    + "Return one for each variable."
            );
        }

        Reuse.Note(rate, scratch, previous);
        return rate;
    }

    /// <summary>Takes <paramref name="steps"/> steps in place, from the time origin + first · step.</summary>
    internal virtual void TakeSteps(
        double[] state,
        double origin,
        double step,
        int first,
        int steps,
        int? member,
        Clearances clearances
    ) => RungeKutta.TakeSteps(this, state, origin, step, first, steps, member, clearances);

    /// <summary>Completes the paths of consecutive members, each of which holds only its start.</summary>
    internal virtual void FillBlock(ReadOnlySpan<double[]> paths, int firstMember, Schedule schedule, Work work) =>
        Fill(paths[0], firstMember, schedule, work);

    /// <summary>Completes one path, which holds only its start.</summary>
    private protected void Fill(double[] path, int? member, Schedule schedule, Work work)
    {
        double[] state = path[..Dimension];
        var clearances = new Clearances(Dimension, schedule.Steps);
        foreach (Leg leg in schedule.Legs())
        {
            TakeSteps(state, origin: 0, schedule.Step, leg.First, leg.Steps, member, clearances);
            if (leg.Slot is int slot)
            {
                state.CopyTo(path, slot * Dimension);
            }

            work.Advance(leg.Steps);
        }
    }

    private static double[] NewPath(double[] start, Schedule schedule)
    {
        var path = new double[schedule.Kept * start.Length];
        start.CopyTo(path, 0);
        return path;
    }

    /// <summary>The steps that make up a duration, shortened if it is not a whole number of them.</summary>
    private static (int Steps, double Step) WholeSteps(double duration, double step)
    {
        double exact = duration / step;
        if (exact >= int.MaxValue - Schedule.LongestLeg)
        {
            throw Guard.Error(
                nameof(step),
                $"step is {step}, which makes {exact:G3} steps in a duration of {duration}.",
                $"Use a longer step or a shorter duration."
            );
        }

        int nearest = (int)Math.Round(exact);
        if (Math.Abs(exact - nearest) <= 1e-12 * nearest)
        {
            return (nearest, step);
        }

        int steps = (int)Math.Ceiling(exact);
        return (steps, duration / steps);
    }
}
