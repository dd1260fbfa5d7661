using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Flows;

/// <summary>A Gaussian belief about a flow at one moment.</summary>
public sealed class FlowBelief
{
    /// <summary>The belief that a distribution of the state describes, such as <see cref="RandomFlow.Equilibrium"/>.</summary>
    public FlowBelief(RandomFlow flow, MultivariateGaussian state)
    {
        Guard.SameLength(
            Guard.NotNull(state).Dimension,
            nameof(state),
            Guard.NotNull(flow).Dimension,
            "the flow's state"
        );
        (State, Mean) = (state, new(flow, state.Mean));
    }

    /// <summary>The distribution of the modes, with its full covariance.</summary>
    public MultivariateGaussian State { get; }

    /// <summary>The mean flow.</summary>
    public FlowSnapshot Mean { get; }

    /// <summary>The distribution of (u, v) at a point.</summary>
    public MultivariateGaussian Velocity(double x, double y)
    {
        Matrix<double> rows = Mean.Flow.VelocityMatrix(x, y);
        return MultivariateGaussian.FromRoot((rows * State.Mean).ToArray(), (rows * State.Cholesky).Transpose());
    }

    /// <summary>√(var u + var v), the typical size of the error in the velocity, on a grid of <paramref name="points"/> a side.</summary>
    public Field VelocitySpread(int points = 36)
    {
        // With R = L Lᵀ, the variance of a row g times the state is |g L|².
        (Block lower, Block rows, Block loadings) = (
            Block.Of(State.Cholesky),
            new(2, State.Dimension),
            new(2, State.Dimension)
        );
        var squares = new double[State.Dimension];
        return Mean.Flow.OnGrid(points, basis =>
        {
            basis.VelocityRow(0, 1, rows.Row(0));
            basis.VelocityRow(1, 1, rows.Row(1));
            BlockAlgebra.Multiply(rows, 2, lower, loadings);
            BlockAlgebra.ColumnSquares(loadings, squares);
            return Math.Sqrt(squares.Sum());
        });
    }

    /// <summary>Independent draws of the flow at this moment.</summary>
    public FlowSnapshot[] Sample(int count, int seed) =>
        [.. State.Sample(count, seed).Select(state => new FlowSnapshot(Mean.Flow, state))];

    /// <summary>The size of the state.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A Gaussian belief about a flow of {State.Dimension} numbers");
}
