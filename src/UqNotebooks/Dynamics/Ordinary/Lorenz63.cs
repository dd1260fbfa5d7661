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

    // The radius of a circle about (y, z) = (0, ρ) that every run enters and none leaves.
    private readonly double _trappingRadius;

    /// <summary>The defaults are Lorenz's own, for which the model is chaotic.</summary>
    public Lorenz63(double sigma = 10, double rho = 28, double beta = 8.0 / 3)
        : base(dimension: 3, (_, state) => Equations(state, sigma, rho, beta))
    {
        Sigma = Guard.Positive(sigma);
        Rho = Guard.Finite(rho);
        Beta = Guard.Positive(beta);
        _kernel = new(sigma, rho, beta);

        // With r² = y² + (z − ρ)², d(r²/2)/dt = −y² − βz(z − ρ), which is negative beyond this radius.
        _trappingRadius = Math.Abs(rho) * (beta <= 2 ? 1 : beta / (2 * Math.Sqrt(beta - 1)));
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

    /// <summary>
    /// Whether this step is stable all along the run from (x, y, z). The kernel does not check its steps, so any other
    /// run must go to the general solver, which does.
    /// </summary>
    internal bool IsSurelyStable(double x, double y, double z, double step)
    {
        // While |x| and the distance of (y, z) from (0, ρ) are below r, no eigenvalue of the Jacobian exceeds
        // max(σ, β, 1) + m, where r = m²/(m + σ). Since x follows y, no run leaves an r above the trapping radius.
        double m = RungeKuttaStability.SafeRadius / step - Math.Max(Math.Max(Sigma, Beta), 1);
        double r = m * (m / (m + Sigma));
        bool startsWithin = Math.Abs(x) <= r && y * y + (z - Rho) * (z - Rho) <= r * r;
        return m > 0 && r >= _trappingRadius && startsWithin;
    }

    internal override void TakeSteps(
        double[] state,
        double origin,
        double step,
        int first,
        int steps,
        int? member,
        Clearances clearances
    )
    {
        Span<double> next = [state[0], state[1], state[2]];
        _kernel.AdvanceOne(next, step, steps);
        if (IsFinite(next) && IsSurelyStable(state[0], state[1], state[2], step))
        {
            next.CopyTo(state);
        }
        else
        {
            // The general solver repeats the same arithmetic, and says at which step it fails, if any does.
            base.TakeSteps(state, origin, step, first, steps, member, clearances);
        }
    }

    internal override void FillBlock(ReadOnlySpan<double[]> paths, int firstMember, Schedule schedule, Work work)
    {
        // Lanes with no member rest at the origin, which is a fixed point.
        Span<double> block = stackalloc double[3 * LorenzKernel.BlockSize];
        LoadStarts(paths, block);
        foreach (Leg leg in schedule.Legs())
        {
            _kernel.AdvanceBlock(block, paths.Length, schedule.Step, leg.Steps);
            if (leg.Slot is int slot)
            {
                StoreStates(block, paths, slot);
            }

            work.Advance((long)leg.Steps * paths.Length);
        }

        // A state that is not finite stays so. A doubtful member runs again alone, to report any failure and its time.
        for (int member = 0; member < paths.Length; member++)
        {
            double[] path = paths[member];
            if (!IsFinite(path.AsSpan(^3)) || !IsSurelyStable(path[0], path[1], path[2], schedule.Step))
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
