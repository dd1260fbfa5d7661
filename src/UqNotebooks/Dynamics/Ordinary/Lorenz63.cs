using UqNotebooks.Numerics;

namespace UqNotebooks.Dynamics;

/// <summary>Lorenz's 1963 model of convection: dx/dt = σ(y − x), dy/dt = x(ρ − z) − y, dz/dt = xy − βz.</summary>
public sealed class Lorenz63 : OdeModel
{
    private readonly LorenzKernel _kernel;

    /// <summary>The defaults are Lorenz's own, for which the model is chaotic.</summary>
    public Lorenz63(double sigma = 10, double rho = 28, double beta = 8.0 / 3)
        : base(3, (_, s) => [sigma * (s[1] - s[0]), s[0] * (rho - s[2]) - s[1], s[0] * s[1] - beta * s[2]])
    {
        (Sigma, Rho, Beta) = (Guard.Positive(sigma), Guard.Finite(rho), Guard.Positive(beta));
        _kernel = new(sigma, rho, beta);
    }

    /// <summary>σ, the Prandtl number: how quickly x follows y.</summary>
    public double Sigma { get; }

    /// <summary>ρ, the strength of the heating.</summary>
    public double Rho { get; }

    /// <summary>β, the damping of z.</summary>
    public double Beta { get; }

    internal override int BlockSize => LorenzKernel.BlockSize;

    /// <summary>The three parameters.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Lorenz 63 with σ = {Sigma:G5}, ρ = {Rho:G5}, β = {Beta:G5}");

    internal override void TakeSteps(double[] state, double origin, double step, int first, int steps, int? member)
    {
        Span<double> next = [state[0], state[1], state[2]];
        _kernel.Advance<OneLane>(next, step, steps);
        if (IsFinite(next))
        {
            next.CopyTo(state);
        }
        else
        {
            // The general solver repeats the same arithmetic, and says at which step it failed.
            base.TakeSteps(state, origin, step, first, steps, member);
        }
    }

    internal override void FillBlock(ReadOnlySpan<double[]> paths, int firstMember, Schedule schedule, Work work)
    {
        // Lanes with no member rest at the origin, which is a fixed point.
        const int Size = LorenzKernel.BlockSize;
        Span<double> block = stackalloc double[3 * Size];
        for (int m = 0; m < paths.Length; m++)
        {
            (block[m], block[Size + m], block[2 * Size + m]) = (paths[m][0], paths[m][1], paths[m][2]);
        }

        foreach (var leg in schedule.Legs())
        {
            _kernel.AdvanceBlock(block, schedule.Step, leg.Steps);
            for (int m = 0; m < paths.Length && leg.Slot is int slot; m++)
            {
                (paths[m][3 * slot], paths[m][3 * slot + 1], paths[m][3 * slot + 2]) = (
                    block[m],
                    block[Size + m],
                    block[2 * Size + m]
                );
            }

            work.Advance((long)leg.Steps * paths.Length);
        }

        // A state that is not finite stays so. Such a member runs again alone, to report when it failed.
        for (int m = 0; m < paths.Length; m++)
        {
            if (!IsFinite(paths[m].AsSpan(^3)))
            {
                Fill(paths[m], firstMember + m, schedule, work);
            }
        }
    }

    private static bool IsFinite(ReadOnlySpan<double> state) =>
        double.IsFinite(state[0]) && double.IsFinite(state[1]) && double.IsFinite(state[2]);
}
