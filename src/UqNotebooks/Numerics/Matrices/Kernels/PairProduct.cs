using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>left × right, where right is zero outside 2 × 2 blocks on its diagonal.</summary>
/// <remarks>
/// Column j of the product mixes columns j − 1, j and j + 1 of left. A vector loaded one place to either side holds
/// those neighbours, so no lanes need be shuffled. The neighbour from another pair, or from beyond the row, has a
/// weight of zero. Unsafe.Add(ref x, i) is x[i] with no bounds check.
/// </remarks>
internal readonly struct PairProduct(Block left, Block right, Block product) : IKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        Span<double> weights = stackalloc double[3 * Block.GroupSize];
        nint stride = left.Stride;
        for (int column = 0; column < right.Columns; column += T.Count)
        {
            weights.Clear();
            for (int lane = 0; lane < T.Count && column + lane < right.Columns; lane++)
            {
                int j = column + lane;
                bool isSecond = j % 2 == 1;
                weights[lane] = right[j, j];
                weights[(isSecond ? T.Count : 2 * T.Count) + lane] = right[j ^ 1, j];
            }

            T own = T.Load(ref weights[0]);
            T before = T.Load(ref weights[T.Count]);
            T after = T.Load(ref weights[2 * T.Count]);
            ref double from = ref left[0, column];
            ref double to = ref product[0, column];
            for (nint at = 0, end = left.Rows * stride; at < end; at += stride)
            {
                ref double entry = ref Unsafe.Add(ref from, at);
                T neighbours =
                    T.Load(ref Unsafe.Add(ref entry, -1)) * before + T.Load(ref Unsafe.Add(ref entry, 1)) * after;
                (T.Load(ref entry) * own + neighbours).Store(ref Unsafe.Add(ref to, at));
            }
        }
    }
}
