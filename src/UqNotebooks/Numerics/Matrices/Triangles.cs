using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>Makes and solves the triangular factors of a square-root Kalman filter, with no allocation.</summary>
internal static class Triangles
{
    /// <summary>
    /// Folds the first <paramref name="count"/> rows of <paramref name="rows"/> into an upper triangle T by Householder
    /// reflections, which keep TᵀT + rowsᵀrows as it was. Their first T.Rows columns become zero; later columns are carried along.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fold(Block triangle, Block rows, int count)
    {
        if (count > rows.Rows || triangle.Groups != rows.Groups)
        {
            throw new InvalidOperationException("The rows do not fit the triangle.");
        }

        int groups = rows.Groups,
            stride = groups * Eight.Count;
        Span<double> v = count <= 512 ? stackalloc double[count] : new double[count];
        ref Eight first = ref rows.RowGroups(0)[0];
        for (int k = 0; k < triangle.Rows; k++)
        {
            ref double column = ref rows[0, k];
            double squares = Gather(ref column, stride, v);
            if (squares == 0)
            {
                continue;
            }

            // The pivot must not be tiny beside the column, or a row of weight 1e12 would wipe out the digits of a row of weight 1.
            Span<Eight> top = triangle.RowGroups(k);
            if (squares > 1e4 * triangle[k, k] * triangle[k, k])
            {
                Swap(top, rows.RowGroups(Largest(v)));
                squares = Gather(ref column, stride, v);
            }

            // The reflection I − u uᵀ / (β (β − pivot)), with u = (pivot − β, v), sends (pivot, v) to (β, 0).
            double pivot = triangle[k, k],
                beta = -Math.CopySign(Math.Sqrt(pivot * pivot + squares), pivot);
            double head = pivot - beta,
                scale = 1 / (beta * head);
            for (int g = k / Eight.Count; g < groups; g++)
            {
                ref Eight entry = ref Unsafe.Add(ref first, g);
                Eight even = top[g] * head,
                    odd = default;
                int i = 0;
                for (; i + 1 < v.Length; i += 2)
                {
                    even += Unsafe.Add(ref entry, i * groups) * v[i];
                    odd += Unsafe.Add(ref entry, (i + 1) * groups) * v[i + 1];
                }

                Eight shift =
                    (i < v.Length ? even + Unsafe.Add(ref entry, i * groups) * v[i] + odd : even + odd) * scale;
                top[g] += shift * head;

                // Column k is set to an exact zero as it is written, rather than left as rounding error.
                Eight keep = ~Vector512.Equals(Eight.Indices, Vector512.Create((double)(k - g * Eight.Count)));
                for (i = 0; i < v.Length; i++)
                {
                    ref Eight target = ref Unsafe.Add(ref entry, i * groups);
                    target = (target + shift * v[i]) & keep;
                }
            }
        }
    }

    /// <summary>
    /// Replaces a positive definite M, with any further columns c, by its upper Cholesky factor T and T⁻ᵀc. Only the upper part of M is read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Block matrix)
    {
        int groups = matrix.Groups;
        Span<double> numbers = matrix.AllNumbers;
        Span<Eight> rows = matrix.AllGroups;
        for (int k = 0; k < matrix.Rows; k++)
        {
            int first = k / Eight.Count;
            SubtractEarlierRows(ref numbers[k], groups * Eight.Count, rows, groups, k, first);
            double inverse = 1 / Math.Sqrt(numbers[k * groups * Eight.Count + k]);
            Span<Eight> row = rows.Slice(k * groups, groups);
            Eight place = Eight.Indices - Vector512.Create((double)k);
            foreach (ref Eight entry in row)
            {
                entry = entry * inverse & Vector512.GreaterThanOrEqual(place, Eight.Zero);
                place += Vector512.Create((double)Eight.Count);
            }
        }
    }

    /// <summary>Replaces <paramref name="right"/> by T⁻ᵀ × right, for the upper triangle T.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveTransposed(Block triangle, Block right)
    {
        int groups = right.Groups,
            stride = triangle.Groups * Eight.Count;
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

    // Row k loses Σ Tᵢₖ × row i, over i < k. Up to three groups are in flight at once, at fixed offsets from one moving address.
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
            ref Eight row = ref rows[g],
                target = ref rows[k * groups + g];
            bool second = g + 1 < groups,
                third = g + 2 < groups;
            Eight s0 = target,
                s1 = second ? Unsafe.Add(ref target, 1) : default,
                s2 = third ? Unsafe.Add(ref target, 2) : default;

            // Beyond a row's end lie later rows, then the block's spare group, so it is safe to read there.
            for (
                ;
                Unsafe.IsAddressLessThan(ref row, ref target);
                weight = ref Unsafe.Add(ref weight, stride), row = ref Unsafe.Add(ref row, groups)
            )
            {
                Eight factor = Vector512.Create(weight);
                s0 -= row * factor;
                s1 -= Unsafe.Add(ref row, 1) * factor;
                s2 -= Unsafe.Add(ref row, 2) * factor;
            }

            // A sum from beyond the row's end goes to the first group, which is written last.
            Unsafe.Add(ref target, third ? 2 : 0) = s2;
            Unsafe.Add(ref target, second ? 1 : 0) = s1;
            target = s0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gather(ref double column, int stride, Span<double> values)
    {
        double even = 0,
            odd = 0;
        int i = 0;
        for (; i + 1 < values.Length; i += 2)
        {
            double a = values[i] = Unsafe.Add(ref column, i * stride),
                b = values[i + 1] = Unsafe.Add(ref column, (i + 1) * stride);
            even += a * a;
            odd += b * b;
        }

        double last = i < values.Length ? values[i] = Unsafe.Add(ref column, i * stride) : 0;
        return even + odd + last * last;
    }

    private static int Largest(ReadOnlySpan<double> values)
    {
        int best = 0;
        for (int i = 1; i < values.Length; i++)
        {
            best = Math.Abs(values[i]) > Math.Abs(values[best]) ? i : best;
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
