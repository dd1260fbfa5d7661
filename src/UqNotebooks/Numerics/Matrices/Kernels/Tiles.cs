using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// The one inner loop of every matrix product and triangular solve: cᵢ ← cᵢ ± Σₖ aᵢₖ bₖ, on whole rows.
/// </summary>
/// <remarks>
/// The plain product takes the dot product of a row and a column. That strides through memory, and a vectorised dot
/// product sums across lanes, so that its rounding depends on the processor. Here every lane adds in the order of k.
/// A tile of the result, four rows by two vectors, stays in registers for the whole sum. With two vectors of b and one
/// weight, that takes 12 of the 16 registers that AVX2 has, and makes eight products from six loads.
/// Unsafe.Add(ref x, i) is x[i] with no bounds check.
/// </remarks>
internal static class Tiles
{
    /// <summary>The rows in a tile.</summary>
    public const int Height = 4;

    /// <summary>The terms that are summed in one sweep, so that those rows of b stay in the cache meanwhile.</summary>
    public const int Depth = 48;

    /// <summary>
    /// Adds the terms <paramref name="from"/> ≤ k &lt; <paramref name="to"/> to four rows of the result.
    /// </summary>
    /// <param name="weights">aᵢₖ for the first of those rows, and how to reach the others.</param>
    /// <param name="right">b.</param>
    /// <param name="result">c.</param>
    /// <param name="row">The first of the four rows.</param>
    /// <param name="from">The first term.</param>
    /// <param name="to">One past the last term.</param>
    /// <param name="shape">Which terms and columns can be skipped.</param>
    /// <param name="sum">What is done with the sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sweep<T>(
        TileWeights weights,
        Block right,
        Block result,
        int row,
        int from,
        int to,
        ProductShape shape,
        TileSum sum
    )
        where T : unmanaged, ILanes<T>
    {
        int columns = right.Columns;
        nint stride = right.Stride;
        ref double firstB = ref right[0, 0];
        ref double firstC = ref result[row, 0];
        int firstColumn = shape.HasFlag(ProductShape.UpperPart) ? row / T.Count * T.Count : 0;
        if (shape.HasFlag(ProductShape.UpperTimes))
        {
            from = Math.Max(from, row);
        }

        for (int column = firstColumn; column < columns; column += 2 * T.Count)
        {
            // A lower triangle is zero above the diagonal, so these columns' terms start there.
            int endColumn = Math.Min(column + 2 * T.Count, columns);
            bool startsAtDiagonal = shape == ProductShape.TimesLower && endColumn <= right.Rows;
            int first = startsAtDiagonal ? Math.Max(from, column) : from;
            if (first >= to && sum != TileSum.Set)
            {
                continue;
            }

            ref double a = ref Unsafe.Add(ref weights.First, first * weights.TermStride);
            ref double b = ref Unsafe.Add(ref firstB, first * stride + column);
            ref double c = ref Unsafe.Add(ref firstC, column);
            if (column + T.Count < columns)
            {
                Tile<T>(
                    ref a,
                    weights.RowStride,
                    weights.TermStride,
                    ref b,
                    ref c,
                    stride,
                    to - first,
                    sum,
                    isWide: true
                );
            }
            else
            {
                Tile<T>(
                    ref a,
                    weights.RowStride,
                    weights.TermStride,
                    ref b,
                    ref c,
                    stride,
                    to - first,
                    sum,
                    isWide: false
                );
            }
        }
    }

    // One tile, of two vectors' width or of one. Once this is inlined, the runtime drops what isWide rules out.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Tile<T>(
        ref double a,
        nint rowStride,
        nint termStride,
        ref double b,
        ref double c,
        nint stride,
        int terms,
        TileSum sum,
        bool isWide
    )
        where T : unmanaged, ILanes<T>
    {
        ref double c1 = ref Unsafe.Add(ref c, stride);
        ref double c2 = ref Unsafe.Add(ref c1, stride);
        ref double c3 = ref Unsafe.Add(ref c2, stride);

        // c − Σ is found as −(−c + Σ), which rounds in the same way, so that one loop serves both.
        T sign = T.All(sum == TileSum.Subtract ? -1 : 1);
        T left0 = default;
        T left1 = default;
        T left2 = default;
        T left3 = default;
        T right0 = default;
        T right1 = default;
        T right2 = default;
        T right3 = default;
        if (sum != TileSum.Set)
        {
            left0 = sign * T.Load(ref c);
            left1 = sign * T.Load(ref c1);
            left2 = sign * T.Load(ref c2);
            left3 = sign * T.Load(ref c3);
            if (isWide)
            {
                right0 = sign * T.Load(ref Unsafe.Add(ref c, T.Count));
                right1 = sign * T.Load(ref Unsafe.Add(ref c1, T.Count));
                right2 = sign * T.Load(ref Unsafe.Add(ref c2, T.Count));
                right3 = sign * T.Load(ref Unsafe.Add(ref c3, T.Count));
            }
        }

        nint lastRow = 3 * rowStride;
        nint thirdRow = 2 * rowStride;
        for (; terms > 0; terms--)
        {
            T leftB = T.Load(ref b);
            T rightB = isWide ? T.Load(ref Unsafe.Add(ref b, T.Count)) : default;
            AddTerm(a, leftB, rightB, ref left0, ref right0, isWide);
            AddTerm(Unsafe.Add(ref a, rowStride), leftB, rightB, ref left1, ref right1, isWide);
            AddTerm(Unsafe.Add(ref a, thirdRow), leftB, rightB, ref left2, ref right2, isWide);
            AddTerm(Unsafe.Add(ref a, lastRow), leftB, rightB, ref left3, ref right3, isWide);
            a = ref Unsafe.Add(ref a, termStride);
            b = ref Unsafe.Add(ref b, stride);
        }

        Store(sign * left0, sign * right0, ref c, isWide);
        Store(sign * left1, sign * right1, ref c1, isWide);
        Store(sign * left2, sign * right2, ref c2, isWide);
        Store(sign * left3, sign * right3, ref c3, isWide);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTerm<T>(double a, T leftB, T rightB, ref T left, ref T right, bool isWide)
        where T : unmanaged, ILanes<T>
    {
        T weight = T.All(a);
        left += weight * leftB;
        if (isWide)
        {
            right += weight * rightB;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(T left, T right, ref double c, bool isWide)
        where T : unmanaged, ILanes<T>
    {
        left.Store(ref c);
        if (isWide)
        {
            right.Store(ref Unsafe.Add(ref c, T.Count));
        }
    }
}

/// <summary>What a sweep does with its sum.</summary>
internal enum TileSum
{
    Set,
    Add,
    Subtract,
}

/// <summary>The weights aᵢₖ of four rows of a product: four rows of a block, or four of its columns.</summary>
internal readonly ref struct TileWeights
{
    /// <summary>The weight for the first row and k = 0.</summary>
    public readonly ref double First;

    /// <summary>The distance from aᵢₖ to the next i.</summary>
    public readonly nint RowStride;

    /// <summary>The distance from aᵢₖ to the next k.</summary>
    public readonly nint TermStride;

    private TileWeights(ref double first, nint rowStride, nint termStride)
    {
        First = ref first;
        RowStride = rowStride;
        TermStride = termStride;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TileWeights RowsOf(Block block, int row) => new(ref block[row, 0], block.Stride, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TileWeights ColumnsOf(Block block, int column) => new(ref block[0, column], 1, block.Stride);
}
