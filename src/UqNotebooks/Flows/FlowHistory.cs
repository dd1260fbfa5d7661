using UqNotebooks.Dynamics;

namespace UqNotebooks.Flows;

/// <summary>One history of a flow: a simulated truth, or a draw from a posterior.</summary>
public sealed class FlowHistory
{
    internal FlowHistory(RandomFlow flow, Trajectory states)
    {
        Flow = flow;
        States = states;
    }

    /// <summary>The model whose modes these are.</summary>
    public RandomFlow Flow { get; }

    /// <summary>The stored times, in increasing order.</summary>
    public double[] Times => States.Times;

    internal Trajectory States { get; }

    /// <summary>The flow at the stored time nearest to <paramref name="time"/>.</summary>
    public FlowSnapshot At(double time) => new(Flow, States.At(time));

    /// <summary>The amplitude û of one wave through time. Mode (0, 0) is the drift.</summary>
    public (Series Real, Series Imaginary) Mode(int kx, int ky)
    {
        (int index, int sign) = Flow.Locate(kx, ky);
        Series real = States.Component(index);
        Series storedImaginary = States.Component(index + 1);
        var imaginary = new Series(Times, storedImaginary.Values.Select(value => sign * value));
        return (real, imaginary);
    }

    /// <summary>The span and the number of states.</summary>
    public override string ToString() => $"A flow's history: {States}";
}
