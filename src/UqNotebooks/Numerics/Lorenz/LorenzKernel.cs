using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>Runge–Kutta steps of Lorenz 63, for many members at once.</summary>
/// <remarks>
/// The general solver calls the model four times a step, for one member at a time. Here the equations are written out
/// in the loop, so that a whole step stays in registers, and each lane of a vector carries its own member:
/// dx/dt = σ (y − x), dy/dt = x (ρ − z) − y, dz/dt = x y − β z.
/// </remarks>
internal readonly struct LorenzKernel(double sigma, double rho, double beta)
{
    /// <summary>
    /// Members in a block: a multiple of every vector width, and small enough to stay in the fastest cache.
    /// </summary>
    public const int BlockSize = 64;

    /// <summary>
    /// Advances a block, laid out as every member's x, then every y, then every z, on the widest vectors there are.
    /// </summary>
    public void AdvanceBlock(Span<double> block, double step, int steps)
    {
        if (Lanes.Width == 8)
        {
            Advance<EightLanes>(block, step, steps);
        }
        else if (Lanes.Width == 4)
        {
            Advance<FourLanes>(block, step, steps);
        }
        else
        {
            Advance<TwoLanes>(block, step, steps);
        }
    }

    /// <summary>
    /// The operations and their order are those of the general solver, so the two agree to the last bit.
    /// Chaos would turn any difference in rounding into a different trajectory.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance<T>(Span<double> block, double step, int steps)
        where T : unmanaged, ILanes<T>
    {
        Span<T> lanes = MemoryMarshal.Cast<double, T>(block);
        int count = lanes.Length / 3;
        Span<T> xs = lanes[..count];
        Span<T> ys = lanes.Slice(count, count);
        Span<T> zs = lanes.Slice(2 * count, count);

        T sigmas = T.All(sigma);
        T rhos = T.All(rho);
        T betas = T.All(beta);
        T two = T.All(2);
        T wholeStep = T.All(step);
        T halfStep = T.All(step / 2);
        T sixthStep = T.All(step / 6);
        for (int n = 0; n < steps; n++)
        {
            // A step is one long chain of dependent operations. With members as the inner loop,
            // the processor overlaps the chains of several vectors instead of waiting on one.
            for (int i = 0; i < count; i++)
            {
                T x0 = xs[i];
                T y0 = ys[i];
                T z0 = zs[i];

                // k₁, the slope at the start
                T dx = sigmas * (y0 - x0);
                T dy = x0 * (rhos - z0) - y0;
                T dz = x0 * y0 - betas * z0;
                T sumX = dx;
                T sumY = dy;
                T sumZ = dz;

                // k₂, the slope half a step along k₁
                T x = x0 + halfStep * dx;
                T y = y0 + halfStep * dy;
                T z = z0 + halfStep * dz;
                dx = sigmas * (y - x);
                dy = x * (rhos - z) - y;
                dz = x * y - betas * z;
                sumX += two * dx;
                sumY += two * dy;
                sumZ += two * dz;

                // k₃, the slope half a step along k₂
                x = x0 + halfStep * dx;
                y = y0 + halfStep * dy;
                z = z0 + halfStep * dz;
                dx = sigmas * (y - x);
                dy = x * (rhos - z) - y;
                dz = x * y - betas * z;
                sumX += two * dx;
                sumY += two * dy;
                sumZ += two * dz;

                // k₄, the slope a whole step along k₃
                x = x0 + wholeStep * dx;
                y = y0 + wholeStep * dy;
                z = z0 + wholeStep * dz;
                dx = sigmas * (y - x);
                dy = x * (rhos - z) - y;
                dz = x * y - betas * z;

                // x ← x + h (k₁ + 2k₂ + 2k₃ + k₄)/6
                xs[i] = x0 + sixthStep * (sumX + dx);
                ys[i] = y0 + sixthStep * (sumY + dy);
                zs[i] = z0 + sixthStep * (sumZ + dz);
            }
        }
    }
}
