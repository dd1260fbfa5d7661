using UqNotebooks.Dynamics;

namespace UqNotebooks.Assimilation;

/// <summary>A path of n variables that is being drawn backwards, with random numbers of its own.</summary>
internal sealed class SampledPath(int n, SeededRandom random, KeptSteps kept)
{
    private readonly double[] _keptStates = new double[kept.Times.Length * n];

    // The last state is a draw from N(μ_a, R_a): u = μ_a + Cᵀz, where z is N(0, I)
    private readonly double[] _z = random.Normals(n);

    /// <summary>Draws the state at the time to which the step has just moved.</summary>
    public void Draw(BackwardStep back) => back.Draw(_z, random);

    /// <summary>Stores the state that was drawn last, if its time is kept.</summary>
    public void Record(int step, BackwardStep back)
    {
        if (kept.SlotOf(step) is { } slot)
        {
            back.ToState(_z, _keptStates.AsSpan(slot * n, n));
        }
    }

    public Trajectory ToTrajectory() => new(kept.Times, _keptStates);
}
