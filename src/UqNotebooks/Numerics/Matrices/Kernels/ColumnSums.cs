using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>Adds Σₖ wₖ Mₖ to the target, or the sum of the rows' squares if there are no weights.</summary>
internal readonly ref struct ColumnSums(Block matrix, ReadOnlySpan<double> weights, Span<double> target) : IKernel
{
    private readonly ReadOnlySpan<double> _weights = weights;
    private readonly Span<double> _target = target[..matrix.Columns];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        // The target has no padding, so what is left after the whole vectors takes narrower ones.
        int done = AddColumns<T>(first: 0);
        done = AddColumns<TwoLanes>(done);
        AddColumns<OneLane>(done);
    }

    // Returns the first column that is still to do. Unsafe.Add(ref x, i) is x[i] with no bounds check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddColumns<T>(int first)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> weights = _weights;
        Span<double> target = _target;
        nint stride = matrix.Stride;
        int column = first;
        while (column + T.Count <= target.Length)
        {
            // Two vectors at once keep two sums in flight. If there is only one, it is simply done twice.
            int second = column + 2 * T.Count <= target.Length ? T.Count : 0;
            ref double row = ref matrix[0, column];
            T left = default;
            T right = default;
            for (int rows = weights.IsEmpty ? matrix.Rows : 0; rows > 0; rows--)
            {
                T leftEntries = T.Load(ref row);
                T rightEntries = T.Load(ref Unsafe.Add(ref row, second));
                left += leftEntries * leftEntries;
                right += rightEntries * rightEntries;
                row = ref Unsafe.Add(ref row, stride);
            }

            foreach (double weight in weights)
            {
                left += T.Load(ref row) * T.All(weight);
                right += T.Load(ref Unsafe.Add(ref row, second)) * T.All(weight);
                row = ref Unsafe.Add(ref row, stride);
            }

            left += T.Load(ref target[column]);
            right += T.Load(ref target[column + second]);
            left.Store(ref target[column]);
            right.Store(ref target[column + second]);
            column += second + T.Count;
        }

        return column;
    }
}
