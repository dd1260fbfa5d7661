using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace UqNotebooks.Numerics;

/// <summary>Runge–Kutta steps of Lorenz 63, for many members at once.</summary>
internal readonly struct LorenzKernel(double sigma, double rho, double beta)
{
    /// <summary>Members in a block: a multiple of every vector width, and small enough to stay in the fastest cache.</summary>
    public const int BlockSize = 64;

    /// <summary>Advances a block, laid out as every member's x, then every y, then every z, on the widest vectors there are.</summary>
    public void AdvanceBlock(Span<double> block, double step, int steps)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Advance<EightLanes>(block, step, steps);
        }
        else if (Vector.IsHardwareAccelerated)
        {
            Advance<NativeLanes>(block, step, steps);
        }
        else
        {
            Advance<OneLane>(block, step, steps);
        }
    }

    /// <summary>
    /// The operations and their order are those of the general solver, so the two agree to the last bit.
    /// Chaos would turn any difference in rounding into a different trajectory.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance<T>(Span<double> block, double step, int steps)
        where T : struct, ILanes<T>
    {
        Span<T> lanes = MemoryMarshal.Cast<double, T>(block);
        int count = lanes.Length / 3;
        Span<T> xs = lanes[..count],
            ys = lanes.Slice(count, count),
            zs = lanes.Slice(2 * count, count);
        T s = T.All(sigma),
            r = T.All(rho),
            b = T.All(beta),
            two = T.All(2);
        T whole = T.All(step),
            half = T.All(step / 2),
            sixth = T.All(step / 6);
        for (int n = 0; n < steps; n++)
        {
            // A step is one long chain of dependent operations. With members as the inner loop,
            // the processor overlaps the chains of several vectors instead of waiting on one.
            for (int i = 0; i < count; i++)
            {
                T x0 = xs[i],
                    y0 = ys[i],
                    z0 = zs[i];
                T dx = s * (y0 - x0),
                    dy = x0 * (r - z0) - y0,
                    dz = x0 * y0 - b * z0;
                T sumX = dx,
                    sumY = dy,
                    sumZ = dz;

                T x = x0 + half * dx,
                    y = y0 + half * dy,
                    z = z0 + half * dz;
                (dx, dy, dz) = (s * (y - x), x * (r - z) - y, x * y - b * z);
                (sumX, sumY, sumZ) = (sumX + two * dx, sumY + two * dy, sumZ + two * dz);

                (x, y, z) = (x0 + half * dx, y0 + half * dy, z0 + half * dz);
                (dx, dy, dz) = (s * (y - x), x * (r - z) - y, x * y - b * z);
                (sumX, sumY, sumZ) = (sumX + two * dx, sumY + two * dy, sumZ + two * dz);

                (x, y, z) = (x0 + whole * dx, y0 + whole * dy, z0 + whole * dz);
                (dx, dy, dz) = (s * (y - x), x * (r - z) - y, x * y - b * z);
                xs[i] = x0 + sixth * (sumX + dx);
                ys[i] = y0 + sixth * (sumY + dy);
                zs[i] = z0 + sixth * (sumZ + dz);
            }
        }
    }
}
