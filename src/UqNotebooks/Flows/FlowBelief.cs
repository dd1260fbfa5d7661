using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Flows;

/// <summary>A Gaussian belief about a flow at one moment (lesson 08).</summary>
public sealed class FlowBelief
{
    /// <summary>
    /// The belief that a distribution of the state describes, such as <see cref="RandomFlow.Equilibrium"/>.
    /// </summary>
    public FlowBelief(RandomFlow flow, MultivariateGaussian state)
    {
        Guard.NotNull(state);
        Guard.NotNull(flow);
        Guard.SameLength(state.Dimension, nameof(state), flow.Dimension, "the flow's state");
        State = state;
        Mean = new(flow, state.Mean);
    }

    /// <summary>The distribution of the modes, with its full covariance.</summary>
    public MultivariateGaussian State { get; }

    /// <summary>The mean flow.</summary>
    public FlowSnapshot Mean { get; }

    /// <summary>The distribution of (u, v) at a point.</summary>
    public MultivariateGaussian Velocity(double x, double y)
    {
        // u(x) = P(x) û
        Matrix<double> p = Mean.Flow.VelocityMatrix(x, y);

        // Its mean is P μ.
        Vector<double> mean = p * State.Mean;

        // Its covariance is P R Pᵀ = (P L)(P L)ᵀ, where R = L Lᵀ.
        Matrix<double> loadings = p * State.Cholesky;
        return MultivariateGaussian.FromRoot(mean.ToArray(), loadings.Transpose());
    }

    /// <summary>
    /// √(var u + var v), the typical size of the error in the velocity, on a grid of <paramref name="points"/> a side.
    /// </summary>
    public Field VelocitySpread(int points = 36)
    {
        Block lower = Block.Of(State.Cholesky);
        var p = new Block(2, State.Dimension);
        var loadings = new Block(2, State.Dimension);
        var squares = new double[State.Dimension];
        return Mean.Flow.OnGrid(points, basis =>
        {
            basis.VelocityRow(component: 0, scale: 1, p.Row(0));
            basis.VelocityRow(component: 1, scale: 1, p.Row(1));

            // var u + var v = tr(P R Pᵀ). With R = L Lᵀ, that is the sum of the squares of the entries of P L.
            BlockAlgebra.Multiply(p, 2, lower, loadings);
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
