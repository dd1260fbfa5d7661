using UqNotebooks.Flows;

namespace UqNotebooks.Assimilation;

/// <summary>The belief about a flow through time, from the Lagrangian filter or smoother.</summary>
public sealed class FlowEstimate
{
    private const string LostCure =
        "Check the tracks and their units, or raise tracerNoise or the flow's noise until the likelihood peaks.";

    private readonly RandomFlow _flow;
    private readonly StateEstimate _states;

    /// <summary>Makes a pass through the system, and keeps what it finds.</summary>
    /// <param name="flow">The model of the currents.</param>
    /// <param name="system">The flow and its tracks.</param>
    /// <param name="keepEvery">Stores the belief at one time in this many, and at the last.</param>
    /// <param name="pass">Hands each step's belief to its argument, and returns the log-likelihood.</param>
    internal FlowEstimate(RandomFlow flow, StateSpace system, int keepEvery, Func<Action<Stage>, double> pass)
    {
        _flow = flow;
        _states = new StateEstimate(system, keepEvery);
        var information = new InformationGained(flow.Equilibrium, system.Times.Length);
        double logLikelihood = pass(stage =>
        {
            _states.Record(stage);
            information.Record(stage);
        });
        _states.Finish(logLikelihood, system, LostCure);
        Signal = new Series(system.Times, information.Signal);
        Dispersion = new Series(system.Times, information.Dispersion);
    }

    /// <summary>The times at which the belief was kept, in increasing order.</summary>
    public double[] Times => _states.Times;

    /// <summary>The natural logarithm of the density of all the moves under the model.</summary>
    public double LogLikelihood => _states.LogLikelihood;

    /// <inheritdoc cref="StateEstimate.NormalisedInnovations"/>
    public Series NormalisedInnovations => _states.NormalisedInnovations;

    /// <inheritdoc cref="StateEstimate.Warnings"/>
    public IReadOnlyList<string> Warnings => _states.Warnings;

    /// <summary>The information, in nats, that the belief's mean adds to the flow's equilibrium.</summary>
    public Series Signal { get; }

    /// <summary>The information, in nats, that the belief's covariance adds to the flow's equilibrium.</summary>
    public Series Dispersion { get; }

    /// <summary>The belief at the kept time nearest to <paramref name="time"/>.</summary>
    public FlowBelief At(double time) => new(_flow, _states.At(time));

    /// <summary>The amplitude û of one wave through time. Mode (0, 0) is the drift.</summary>
    public (UncertainSeries Real, UncertainSeries Imaginary) Mode(int kx, int ky)
    {
        (int index, int sign) = _flow.Locate(kx, ky);
        var imaginary = new double[_flow.Dimension];
        imaginary[index + 1] = sign;
        return (_states.Component(index), _states.Combination(imaginary));
    }

    /// <summary>The velocity at a fixed point through time.</summary>
    public (UncertainSeries U, UncertainSeries V) Velocity(double x, double y)
    {
        // The velocity is P(x) û, so its covariance is P(x) R P(x)ᵀ.
        double[][] rows = _flow.VelocityMatrix(x, y).ToRowArrays();
        return (_states.Combination(rows[0]), _states.Combination(rows[1]));
    }

    /// <summary>The span, the log-likelihood and any warnings.</summary>
    public override string ToString() => _states.Summary("a flow");
}
