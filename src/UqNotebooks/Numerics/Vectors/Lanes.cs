using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace UqNotebooks.Numerics;

/// <summary>Chooses among the kinds of <see cref="ILanes{T}"/>.</summary>
internal static class Lanes
{
    /// <summary>
    /// How many doubles the processor's widest vector holds: 8 with AVX-512, 4 with AVX2, and otherwise 2. The runtime
    /// takes this for a constant, so a choice made by it costs nothing.
    /// </summary>
    public static int Width =>
        Vector512.IsHardwareAccelerated ? 8
        : Vector256.IsHardwareAccelerated ? 4
        : 2;

    /// <summary>Runs a kernel at that width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TKernel>(TKernel kernel)
        where TKernel : struct, IKernel, allows ref struct
    {
        if (Width == 8)
        {
            kernel.Run<EightLanes>();
        }
        else if (Width == 4)
        {
            kernel.Run<FourLanes>();
        }
        else
        {
            kernel.Run<TwoLanes>();
        }
    }

    /// <summary>One lane of a vector in memory, to read or write, with no bounds check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At<T>(ref T vector, int lane)
        where T : unmanaged, ILanes<T> => ref Unsafe.Add(ref Unsafe.As<T, double>(ref vector), lane);

    /// <summary><see cref="ILanes{T}.Transpose"/> a number at a time, for a processor without the shuffles.</summary>
    public static void TransposeSingly<T>(ref T from, nint fromStride, ref T to, nint toStride)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < T.Count; i++)
        {
            for (int j = 0; j < T.Count; j++)
            {
                At(ref Unsafe.Add(ref to, j * toStride), i) = At(ref Unsafe.Add(ref from, i * fromStride), j);
            }
        }
    }
}
