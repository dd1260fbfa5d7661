using UqNotebooks.Dynamics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>Any model, linear or not, that carries a state from one observation's time to the next.</summary>
public sealed class ForecastModel
{
    private readonly Func<double[], double, double, SeededRandom, double[]> _advance;
    private readonly double _step;

    /// <summary>A model of your own, as in <c>new ForecastModel((state, time, duration, random) => [0.9 * state[0] + random.Normal()])</c>.</summary>
    /// <param name="advance">
    /// Takes the state, the time now, the time to the next observation and a source of any noise that it needs, and returns the
    /// state then. It may overwrite the state that it is given. One run calls it for one member at a time.
    /// </param>
    public ForecastModel(Func<double[], double, double, SeededRandom, double[]> advance) =>
        _advance = Guard.NotNull(advance);

    /// <summary>Differential equations with no noise, solved as by <see cref="OdeModel.Advance"/>.</summary>
    /// <param name="equations">The equations, such as <see cref="Lorenz63"/>.</param>
    /// <param name="step">The solver's time step.</param>
    public ForecastModel(OdeModel equations, double step)
        : this((state, time, duration, _) => equations.Advance(state, duration, step, time)) =>
        (Equations, _step) = (Guard.NotNull(equations), Guard.Positive(step));

    internal OdeModel? Equations { get; }

    /// <summary>The kind of model.</summary>
    public override string ToString() =>
        Equations is null
            ? "A forecast model given by a function"
            : FormattableString.Invariant($"{Equations}, in steps of {_step:G6}");

    /// <summary>Moves every member, in place. There is a row for each variable.</summary>
    internal void Advance(double[][] states, double time, double duration, SeededRandom random, Work work)
    {
        if (Equations is Lorenz63 lorenz && TryInLanes(lorenz, states, duration))
        {
            work.Advance(states[0].Length);
            return;
        }

        MemberCall.Map(
            states,
            states,
            state => _advance(state, time, duration, random),
            "the forecast from this time",
            time,
            work
        );
    }

    // The same arithmetic on many members at once. On failure the states are untouched, and the plain loop finds the culprit.
    private bool TryInLanes(Lorenz63 lorenz, double[][] states, double duration)
    {
        double exact = duration / _step,
            steps = Math.Round(exact);
        if (steps > Schedule.LongestLeg || Math.Abs(exact - steps) > 1e-12 * steps)
        {
            return false;
        }

        const int Size = LorenzKernel.BlockSize;
        var kernel = new LorenzKernel(lorenz.Sigma, lorenz.Rho, lorenz.Beta);
        double[][] later = MemberCall.Rows(3, states[0].Length);
        Span<double> block = stackalloc double[3 * Size];
        for (int first = 0; first < later[0].Length; first += Size)
        {
            int count = Math.Min(Size, later[0].Length - first);
            block.Clear();
            for (int i = 0; i < 3; i++)
            {
                states[i].AsSpan(first, count).CopyTo(block[(i * Size)..]);
            }

            kernel.AdvanceBlock(block, _step, (int)steps);
            for (int i = 0; i < 3; i++)
            {
                block.Slice(i * Size, count).CopyTo(later[i].AsSpan(first));
            }
        }

        if (!Array.TrueForAll(later, row => Array.TrueForAll(row, value => Math.Abs(value) <= MemberCall.Largest)))
        {
            return false;
        }

        later.CopyTo(states, 0);
        return true;
    }
}
