namespace UqNotebooks.Flows;

/// <summary>
/// A flow at one moment. Its fields are given at the centres of equal cells that tile the periodic square.
/// </summary>
public sealed class FlowSnapshot
{
    private readonly double[] _state;

    /// <summary>The flow that a state describes. See <see cref="RandomFlow"/> for the order of its numbers.</summary>
    public FlowSnapshot(RandomFlow flow, IEnumerable<double> state)
    {
        Flow = Guard.NotNull(flow);
        _state = Guard.Numbers(state);
        Guard.SameLength(_state.Length, nameof(state), flow.Dimension, "the flow's state");
    }

    /// <summary>The model whose modes these are.</summary>
    public RandomFlow Flow { get; }

    /// <summary>The real and imaginary part of each mode in turn, as a new array.</summary>
    public double[] State => [.. _state];

    /// <summary>The velocity at a point.</summary>
    public (double U, double V) Velocity(double x, double y) => Flow.BasisAt(x, y).Velocity(_state);

    /// <summary>The velocity along x, on a grid of <paramref name="points"/> a side.</summary>
    public Field U(int points = 36) => Flow.OnGrid(points, basis => basis.Velocity(_state).U);

    /// <summary>The velocity along y, on a grid of <paramref name="points"/> a side.</summary>
    public Field V(int points = 36) => Flow.OnGrid(points, basis => basis.Velocity(_state).V);

    /// <summary>
    /// ψ, with u = −∂ψ/∂y and v = ∂ψ/∂x, so that the flow runs along its contours. The drift is left out.
    /// </summary>
    public Field StreamFunction(int points = 36) => Flow.OnGrid(points, basis => basis.StreamFunction(_state));

    /// <summary>The size of the state.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A flow at one moment, set by {_state.Length} numbers");
}
