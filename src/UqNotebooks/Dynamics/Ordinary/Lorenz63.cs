using UqNotebooks.Numerics;

namespace UqNotebooks.Dynamics;

/// <summary>
/// Lorenz's 1963 model of convection: dx/dt = σ(y − x), dy/dt = x(ρ − z) − y, dz/dt = xy − βz.
/// Lesson 04 introduces it.
/// </summary>
public sealed class Lorenz63 : OdeModel
{
    // A block holds the x of all its members, then their y, then their z.
    private const int YOffset = LorenzKernel.BlockSize;
    private const int ZOffset = 2 * LorenzKernel.BlockSize;

    // The same equations and the same Runge–Kutta arithmetic, for several members at once.
    private readonly LorenzKernel _kernel;

    /// <summary>The defaults are Lorenz's own, for which the model is chaotic.</summary>
    public Lorenz63(double sigma = 10, double rho = 28, double beta = 8.0 / 3)
        : base(dimension: 3, (_, state) => Equations(state, sigma, rho, beta))
    {
        Sigma = Guard.Positive(sigma);
        Rho = Guard.Finite(rho);
        Beta = Guard.Positive(beta);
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
        Span<double> block = stackalloc double[3 * LorenzKernel.BlockSize];
        LoadStarts(paths, block);
        foreach (Leg leg in schedule.Legs())
        {
            _kernel.AdvanceBlock(block, schedule.Step, leg.Steps);
            if (leg.Slot is int slot)
            {
                StoreStates(block, paths, slot);
            }

            work.Advance((long)leg.Steps * paths.Length);
        }

        // A state that is not finite stays so. Such a member runs again alone, to report when it failed.
        for (int member = 0; member < paths.Length; member++)
        {
            ReadOnlySpan<double> finalState = paths[member].AsSpan(^3);
            if (!IsFinite(finalState))
            {
                Fill(paths[member], firstMember + member, schedule, work);
            }
        }
    }

    private static double[] Equations(double[] state, double sigma, double rho, double beta)
    {
        double x = state[0];
        double y = state[1];
        double z = state[2];

        // dx/dt = σ(y − x)
        double dxdt = sigma * (y - x);

        // dy/dt = x(ρ − z) − y
        double dydt = x * (rho - z) - y;

        // dz/dt = xy − βz
        double dzdt = x * y - beta * z;

        return [dxdt, dydt, dzdt];
    }

    private static void LoadStarts(ReadOnlySpan<double[]> paths, Span<double> block)
    {
        for (int member = 0; member < paths.Length; member++)
        {
            double[] path = paths[member];
            block[member] = path[0];
            block[YOffset + member] = path[1];
            block[ZOffset + member] = path[2];
        }
    }

    private static void StoreStates(ReadOnlySpan<double> block, ReadOnlySpan<double[]> paths, int slot)
    {
        for (int member = 0; member < paths.Length; member++)
        {
            double[] path = paths[member];
            path[3 * slot] = block[member];
            path[3 * slot + 1] = block[YOffset + member];
            path[3 * slot + 2] = block[ZOffset + member];
        }
    }

    private static bool IsFinite(ReadOnlySpan<double> state) =>
        double.IsFinite(state[0]) && double.IsFinite(state[1]) && double.IsFinite(state[2]);
}
