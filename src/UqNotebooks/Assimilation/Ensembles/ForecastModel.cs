using UqNotebooks.Dynamics;

namespace UqNotebooks.Assimilation;

/// <summary>Any model, linear or not, that carries a state from one observation's time to the next.</summary>
public sealed class ForecastModel
{
    private readonly Func<double[], double, double, SeededRandom, double[]> _advance;
    private readonly double _step;

    /// <summary>
    /// A model of your own, as in <c>new ForecastModel((state, time, duration, random) => [0.9 * state[0] +
    /// random.Normal()])</c>.
    /// </summary>
    /// <param name="advance">
    /// Takes the state, the time now, the time to the next observation and a source of any noise that it needs, and
    /// returns the state then. It may overwrite the state that it is given. One run calls it for one member at a time.
    /// </param>
    public ForecastModel(Func<double[], double, double, SeededRandom, double[]> advance) =>
        _advance = Guard.NotNull(advance);

    /// <summary>Differential equations with no noise, solved as by <see cref="OdeModel.Advance"/>.</summary>
    /// <param name="equations">The equations, such as <see cref="Lorenz63"/>.</param>
    /// <param name="step">The solver's time step.</param>
    public ForecastModel(OdeModel equations, double step)
        : this((state, time, duration, _) => equations.Advance(state, duration, step, time))
    {
        Equations = Guard.NotNull(equations);
        _step = Guard.Positive(step);
    }

    internal OdeModel? Equations { get; }

    /// <summary>The kind of model.</summary>
    public override string ToString() =>
        Equations is null
            ? "A forecast model given by a function"
            : FormattableString.Invariant($"{Equations}, in steps of {_step:G6}");

    /// <summary>Moves every member, in place. There is a row for each variable.</summary>
    internal void Advance(double[][] states, double time, double duration, SeededRandom random, Work work)
    {
        if (Equations is Lorenz63 lorenz && LorenzLanes.TryAdvance(lorenz, states, duration, _step))
        {
            work.Advance(states[0].Length);
            return;
        }

        double[] Forecast(double[] state) => _advance(state, time, duration, random);
        MemberCall.Map(states, results: states, Forecast, "the forecast from this time", time, work);
    }
}
