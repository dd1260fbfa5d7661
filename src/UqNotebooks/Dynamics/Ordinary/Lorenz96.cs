namespace UqNotebooks.Dynamics;

/// <summary>
/// Lorenz's 1996 model of waves that travel round a circle of latitude: dxᵢ/dt = (xᵢ₊₁ − xᵢ₋₂) xᵢ₋₁ − xᵢ + F, for
/// sites i on a ring. Lesson 17 introduces it.
/// </summary>
public sealed class Lorenz96 : OdeModel
{
    /// <summary>The defaults are the usual ones, for which the model is chaotic. The usual step is 0.05.</summary>
    /// <param name="dimension">The number of sites, at least 4.</param>
    /// <param name="forcing">F.</param>
    public Lorenz96(int dimension = 40, double forcing = 8)
        : base(Guard.AtLeast(dimension, 4), (_, state) => Equations(state, forcing)) => Forcing = Guard.Finite(forcing);

    /// <summary>F, which drives every site alike.</summary>
    public double Forcing { get; }

    /// <summary>The size and the forcing.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Lorenz 96 with {Dimension} variables and F = {Forcing:G5}");

    // On a long ring some site always looks unstable by chance, and examining each costs a pass over the whole ring.
    // So a step goes unexamined if a bound clears both of its ends, and the cost stays linear in the number of sites.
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
        for (int n = first; n < first + steps; n++)
        {
            if (!TrySurelyStableStep(state, origin, step, n, member))
            {
                base.TakeSteps(state, origin, step, first: n, steps: 1, member, clearances);
            }
        }
    }

    private static double[] Equations(double[] x, double forcing)
    {
        var dxdt = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            (double twoBehind, double behind, double ahead) = Neighbours(x, i);

            // dxᵢ/dt = (xᵢ₊₁ − xᵢ₋₂) xᵢ₋₁ − xᵢ + F
            dxdt[i] = (ahead - twoBehind) * behind - x[i] + forcing;
        }

        return dxdt;
    }

    // xᵢ₋₂, xᵢ₋₁ and xᵢ₊₁, where the last site is followed by the first.
    private static (double TwoBehind, double Behind, double Ahead) Neighbours(double[] x, int i)
    {
        int twoBehind = i >= 2 ? i - 2 : i - 2 + x.Length;
        int behind = i >= 1 ? i - 1 : x.Length - 1;
        int ahead = i + 1 < x.Length ? i + 1 : 0;
        return (x[twoBehind], x[behind], x[ahead]);
    }

    // No eigenvalue of the Jacobian exceeds the largest sum of the sizes of a row's entries.
    private static bool IsSurelyStable(double[] x, double step)
    {
        for (int i = 0; i < x.Length; i++)
        {
            (double twoBehind, double behind, double ahead) = Neighbours(x, i);
            double rowSum = 2 * Math.Abs(behind) + Math.Abs(ahead - twoBehind) + 1;
            if (step * rowSum >= RungeKuttaStability.SafeRadius)
            {
                return false;
            }
        }

        return true;
    }

    // Leaves the state untouched if it returns false.
    private bool TrySurelyStableStep(double[] state, double origin, double step, int n, int? member)
    {
        if (!IsSurelyStable(state, step))
        {
            return false;
        }

        double[] next = [.. state];
        RungeKutta.TakeSteps(this, next, origin, step, first: n, steps: 1, member, clearances: null);
        if (!IsSurelyStable(next, step))
        {
            return false;
        }

        next.CopyTo(state, 0);
        return true;
    }
}
