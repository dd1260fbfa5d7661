using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>Runge–Kutta steps of Lorenz 63, for many members at once.</summary>
/// <remarks>
/// The general solver calls the model four times a step, for one member at a time. Here the equations are written out,
/// in <see cref="LorenzStep{T}"/>, and serve a vector of members.
/// </remarks>
internal readonly struct LorenzKernel(double sigma, double rho, double beta)
{
    /// <summary>
    /// Members in a block: a multiple of every vector width, and small enough to stay in the fastest cache.
    /// </summary>
    public const int BlockSize = 64;

    private const int NumbersPerMember = 9;
    private const int NumbersPerCacheLine = 8;

    /// <summary>
    /// Advances the first members of a block, on the widest vectors there are. A block holds every member's x, then
    /// every y, then every z. The rest of the last vector moves too.
    /// </summary>
    public void AdvanceBlock(Span<double> block, int members, double step, int steps)
    {
        if (Lanes.Width == 8)
        {
            Advance<EightLanes>(block, members, step, steps);
        }
        else if (Lanes.Width == 4)
        {
            Advance<FourLanes>(block, members, step, steps);
        }
        else
        {
            Advance<TwoLanes>(block, members, step, steps);
        }
    }

    /// <summary>Advances one state (x, y, z).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceOne(Span<double> state, double step, int steps)
    {
        var method = new LorenzStep<OneLane>(sigma, rho, beta, step);
        LorenzStep<OneLane>.Members member = default;
        member.X = new(state[0]);
        member.Y = new(state[1]);
        member.Z = new(state[2]);
        for (int n = 0; n < steps; n++)
        {
            method.Begin(ref member);
            method.Finish(ref member);
        }

        state[0] = member.X.Value;
        state[1] = member.Y.Value;
        state[2] = member.Z.Value;
    }

    /// <summary><see cref="AdvanceBlock"/>, on vectors of a given width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance<T>(Span<double> block, int members, double step, int steps)
        where T : unmanaged, ILanes<T>
    {
        Span<T> xs = MemoryMarshal.Cast<double, T>(block[..BlockSize]);
        Span<T> ys = MemoryMarshal.Cast<double, T>(block.Slice(BlockSize, BlockSize));
        Span<T> zs = MemoryMarshal.Cast<double, T>(block.Slice(2 * BlockSize, BlockSize));

        int count = (members + T.Count - 1) / T.Count;
        Span<double> room = stackalloc double[count * T.Count * NumbersPerMember + NumbersPerCacheLine];
        var vectors = MemoryMarshal.Cast<double, LorenzStep<T>.Members>(FromCacheLine(room))[..count];
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i].X = xs[i];
            vectors[i].Y = ys[i];
            vectors[i].Z = zs[i];
        }

        TakeSteps(vectors, step, steps);
        for (int i = 0; i < vectors.Length; i++)
        {
            xs[i] = vectors[i].X;
            ys[i] = vectors[i].Y;
            zs[i] = vectors[i].Z;
        }
    }

    /// <summary>
    /// A step is one long chain of dependent operations, so speed comes from overlapping the chains of several vectors.
    /// The processor looks too short a way ahead to overlap whole steps well, and a whole step needs more than the 16
    /// registers of AVX2. Half a step suits both.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeSteps<T>(Span<LorenzStep<T>.Members> vectors, double step, int steps)
        where T : unmanaged, ILanes<T>
    {
        var method = new LorenzStep<T>(sigma, rho, beta, step);
        for (int n = 0; n < steps; n++)
        {
            foreach (ref var members in vectors)
            {
                method.Begin(ref members);
            }

            foreach (ref var members in vectors)
            {
                method.Finish(ref members);
            }
        }
    }

    /// <summary>The part of some stack memory from its first <see cref="CacheLine"/> on.</summary>
    private static Span<double> FromCacheLine(Span<double> onStack)
    {
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref onStack[0]);
        int bytesToNextLine = (int)(-address & (NumbersPerCacheLine * sizeof(double) - 1));
        return onStack[(bytesToNextLine / sizeof(double))..];
    }
}
