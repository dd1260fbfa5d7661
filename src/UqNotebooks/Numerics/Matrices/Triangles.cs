using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>Makes and solves the triangular factors of a square-root Kalman filter, with no allocation.</summary>
/// <remarks>
/// A library's QR or Cholesky factorisation would allocate at every step of the filter. As in
/// <see cref="BlockAlgebra"/>, each method here adds multiples of whole rows, one group of eight columns at a time.
/// Unsafe.Add(ref x, i) is x[i] with no bounds check.
/// </remarks>
internal static class Triangles
{
    private const int MostOnStack = 512;

    // A pivot is tiny if the column below it is over a hundred times as long.
    private const double TinyPivotSquaredRatio = 1e4;

    // Squares outside this range may have lost digits to underflow, or may overflow in the next product.
    private const double LeastSquares = 1e-280;
    private const double MostSquares = 1e280;

    /// <summary>
    /// Folds the first <paramref name="count"/> rows of <paramref name="rows"/> into an upper triangle T by Householder
    /// reflections, which keep TᵀT + rowsᵀrows as it was. Their first T.Rows columns become zero; later columns are
    /// carried along.
    /// </summary>
    /// <remarks>
    /// Step k clears v, the rows' column k, against the pivot Tₖₖ. With |β| the length of (pivot, v), the reflection
    /// I − u uᵀ / (β (β − pivot)), with u = (pivot − β, v), sends (pivot, v) to (β, 0). It touches only row k of T.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fold(Block triangle, Block rows, int count)
    {
        if (count > rows.Rows || triangle.Groups != rows.Groups)
        {
            throw new InvalidOperationException("The rows do not fit the triangle.");
        }

        int groups = rows.Groups;
        int stride = groups * Eight.Count;
        Span<double> v = count <= MostOnStack ? stackalloc double[count] : new double[count];
        ref Eight start = ref rows.RowGroups(0)[0];
        for (int k = 0; k < triangle.Rows; k++)
        {
            ref double column = ref rows[0, k];
            double squares = GatherColumn(ref column, stride, v);
            if (squares == 0 && !v.ContainsAnyExcept(0))
            {
                continue;
            }

            // The pivot must not be tiny beside the column, or a row of weight 1e12 would wipe out the digits of a row
            // of weight 1.
            Span<Eight> pivotRow = triangle.RowGroups(k);
            double pivot = triangle[k, k];
            KeepInRange(ref pivot, v, ref squares);
            if (squares > TinyPivotSquaredRatio * pivot * pivot)
            {
                Swap(pivotRow, rows.RowGroups(IndexOfLargest(v)));
                squares = GatherColumn(ref column, stride, v);
                pivot = triangle[k, k];
                KeepInRange(ref pivot, v, ref squares);
            }

            // β takes the sign opposite to the pivot's, so that u's head, pivot − β, loses no digits.
            double beta = -Math.CopySign(Math.Sqrt(pivot * pivot + squares), pivot);
            double head = pivot - beta;
            double scale = 1 / (beta * head);

            // Each column x becomes x + shift · u. Those in earlier groups are zero already.
            for (int g = k / Eight.Count; g < groups; g++)
            {
                // shift = uᵀx / (β (pivot − β)). Even and odd rows are summed apart, so neither waits for the other.
                ref Eight firstRow = ref Unsafe.Add(ref start, g);
                Eight even = pivotRow[g] * head;
                Eight odd = default;
                int i = 0;
                for (; i + 1 < v.Length; i += 2)
                {
                    even += Unsafe.Add(ref firstRow, i * groups) * v[i];
                    odd += Unsafe.Add(ref firstRow, (i + 1) * groups) * v[i + 1];
                }

                if (i < v.Length)
                {
                    even += Unsafe.Add(ref firstRow, i * groups) * v[i];
                }

                Eight shift = (even + odd) * scale;

                // x ← x + shift · u
                pivotRow[g] += shift * head;

                // Column k is set to an exact zero as it is written, rather than left as rounding error.
                Eight pivotLane = Vector512.Create((double)(k - g * Eight.Count));
                Eight otherLanes = ~Vector512.Equals(Eight.Indices, pivotLane);
                for (i = 0; i < v.Length; i++)
                {
                    ref Eight target = ref Unsafe.Add(ref firstRow, i * groups);
                    target = (target + shift * v[i]) & otherLanes;
                }
            }
        }
    }

    /// <summary>
    /// Replaces a positive definite M, with any further columns c, by its upper Cholesky factor T and T⁻ᵀc. Only the
    /// upper part of M is read.
    /// </summary>
    /// <remarks>Row k of M = TᵀT says that Tₖₖ Tₖ = Mₖ − Σ Tᵢₖ Tᵢ over i &lt; k, which gives each row in
    /// turn.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Block matrix)
    {
        int groups = matrix.Groups;
        Span<double> numbers = matrix.AllNumbers;
        Span<Eight> rows = matrix.AllGroups;
        for (int k = 0; k < matrix.Rows; k++)
        {
            // Mₖ − Σ Tᵢₖ Tᵢ, which leaves Tₖₖ² on the diagonal
            int diagonalGroup = k / Eight.Count;
            SubtractEarlierRows(ref numbers[k], groups * Eight.Count, rows, groups, k, diagonalGroup);

            // Divide by Tₖₖ, and clear whatever lies left of the diagonal.
            double inverse = 1 / Math.Sqrt(numbers[k * groups * Eight.Count + k]);
            Span<Eight> row = rows.Slice(k * groups, groups);
            Eight pastDiagonal = Eight.Indices - Vector512.Create((double)k);
            foreach (ref Eight entry in row)
            {
                entry = (entry * inverse) & Vector512.GreaterThanOrEqual(pastDiagonal, Eight.Zero);
                pastDiagonal += Vector512.Create((double)Eight.Count);
            }
        }
    }

    /// <summary>Replaces <paramref name="right"/> by T⁻ᵀ × right, for the upper triangle T.</summary>
    /// <remarks>Row k of TᵀX = B says that Xₖ = (Bₖ − Σ Tᵢₖ Xᵢ) / Tₖₖ over i &lt; k.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveTransposed(Block triangle, Block right)
    {
        int groups = right.Groups;
        int stride = triangle.Groups * Eight.Count;
        Span<double> t = triangle.AllNumbers;
        Span<Eight> rows = right.AllGroups;
        for (int k = 0; k < right.Rows; k++)
        {
            double inverse = 1 / t[k * stride + k];
            SubtractEarlierRows(ref t[k], stride, rows, groups, k, firstGroup: 0);
            foreach (ref Eight entry in rows.Slice(k * groups, groups))
            {
                entry *= inverse;
            }
        }
    }

    /// <summary>
    /// Row k loses Σ Tᵢₖ × row i, over i &lt; k. The weights Tᵢₖ start at <paramref name="column"/>, and lie
    /// <paramref name="stride"/> apart. Up to three groups are in flight at once, at fixed offsets from one moving
    /// address.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractEarlierRows(
        ref double column,
        nint stride,
        Span<Eight> rows,
        int groups,
        int k,
        int firstGroup
    )
    {
        for (int g = firstGroup; g < groups; g += 3)
        {
            ref double weight = ref column;
            ref Eight row = ref rows[g];
            ref Eight target = ref rows[k * groups + g];
            bool hasSecond = g + 1 < groups;
            bool hasThird = g + 2 < groups;
            Eight sum0 = target;
            Eight sum1 = hasSecond ? Unsafe.Add(ref target, 1) : default;
            Eight sum2 = hasThird ? Unsafe.Add(ref target, 2) : default;

            // Beyond a row's end lie later rows, then the block's spare group, so it is safe to read there.
            while (Unsafe.IsAddressLessThan(ref row, ref target))
            {
                Eight factor = Vector512.Create(weight);
                sum0 -= row * factor;
                sum1 -= Unsafe.Add(ref row, 1) * factor;
                sum2 -= Unsafe.Add(ref row, 2) * factor;
                weight = ref Unsafe.Add(ref weight, stride);
                row = ref Unsafe.Add(ref row, groups);
            }

            // A sum from beyond the row's end goes to the first group, which is written last.
            Unsafe.Add(ref target, hasThird ? 2 : 0) = sum2;
            Unsafe.Add(ref target, hasSecond ? 1 : 0) = sum1;
            target = sum0;
        }
    }

    /// <summary>Copies a column, whose entries lie a stride apart, and returns the sum of their squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double GatherColumn(ref double column, int stride, Span<double> values)
    {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < values.Length; i += 2)
        {
            double first = Unsafe.Add(ref column, i * stride);
            values[i] = first;
            double second = Unsafe.Add(ref column, (i + 1) * stride);
            values[i + 1] = second;
            even += first * first;
            odd += second * second;
        }

        double last = 0;
        if (i < values.Length)
        {
            last = Unsafe.Add(ref column, i * stride);
            values[i] = last;
        }

        return even + odd + last * last;
    }

    // Any multiple of (pivot, v) gives the same reflection, so a huge or tiny one is scaled by a power of two.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepInRange(ref double pivot, Span<double> v, ref double squares)
    {
        if (pivot * pivot + squares is < LeastSquares or > MostSquares)
        {
            (pivot, squares) = Rescale(pivot, v);
        }
    }

    private static (double Pivot, double Squares) Rescale(double pivot, Span<double> v)
    {
        double largest = Math.Max(Math.Abs(pivot), Math.Abs(v[IndexOfLargest(v)]));
        int exponent = -Math.ILogB(largest);
        double squares = 0;
        foreach (ref double entry in v)
        {
            entry = Math.ScaleB(entry, exponent);
            squares += entry * entry;
        }

        return (Math.ScaleB(pivot, exponent), squares);
    }

    private static int IndexOfLargest(ReadOnlySpan<double> values)
    {
        int best = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (Math.Abs(values[i]) > Math.Abs(values[best]))
            {
                best = i;
            }
        }

        return best;
    }

    private static void Swap(Span<Eight> a, Span<Eight> b)
    {
        for (int g = 0; g < a.Length; g++)
        {
            (a[g], b[g]) = (b[g], a[g]);
        }
    }
}
