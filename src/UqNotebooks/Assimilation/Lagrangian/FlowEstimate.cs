using UqNotebooks.Flows;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>The belief about a flow through time, from the Lagrangian filter or smoother.</summary>
public sealed class FlowEstimate
{
    private readonly RandomFlow _flow;
    private readonly StateEstimate _states;

    internal FlowEstimate(
        RandomFlow flow,
        StateSpace system,
        int keepEvery,
        Func<StateSpace, Action<Stage>, double> pass
    )
    {
        (_flow, _states) = (flow, new(system, keepEvery));
        double[] usualMeans = flow.Equilibrium.Mean.ToArray(),
            usualVariances = flow.Equilibrium.Covariance.Diagonal().ToArray();
        double[] variances = new double[flow.Dimension],
            signal = new double[system.Times.Length],
            dispersion = new double[signal.Length];
        LogLikelihood = pass(system, stage =>
        {
            _states.Record(stage);

            // The equilibrium's covariance is diagonal, so the relative entropy needs only our variances and determinant.
            BlockAlgebra.ColumnSquares(stage.Root, variances);
            double squares = 0,
                trace = 0;
            for (int i = 0; i < variances.Length; i++)
            {
                squares += (stage.Mean[i] - usualMeans[i]) * (stage.Mean[i] - usualMeans[i]) / usualVariances[i];
                trace += variances[i] / usualVariances[i];
            }

            signal[stage.Step] = squares / 2;
            dispersion[stage.Step] =
                Math.Max(0, trace - variances.Length - (stage.LogDeterminant - flow.Equilibrium.LogDeterminant)) / 2;
        });
        (Signal, Dispersion) = (new(system.Times, signal), new(system.Times, dispersion));
    }

    /// <summary>The times at which the belief was kept, in increasing order.</summary>
    public double[] Times => _states.Times;

    /// <summary>The natural logarithm of the density of all the moves under the model.</summary>
    public double LogLikelihood { get; }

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
        double[][] rows = _flow.VelocityMatrix(x, y).ToRowArrays();
        return (_states.Combination(rows[0]), _states.Combination(rows[1]));
    }

    /// <summary>The span and the log-likelihood.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Beliefs about a flow at {Times.Length} times from t = {Times[0]:G6} to {Times[^1]:G6}; log-likelihood {LogLikelihood:G6}"
        );
}
