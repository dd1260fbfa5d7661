using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>Products of small matrices, with no allocation.</summary>
/// <remarks>
/// The plain product takes the dot product of a row and a column. That strides through memory, and a vectorised dot
/// product sums across lanes, so that its rounding depends on the processor. Here a row of the product is a weighted
/// sum of rows, (AB)ᵢ = Σₖ Aᵢₖ Bₖ, taken one group of eight columns at a time. Every lane adds in the order of k.
/// </remarks>
internal static class BlockAlgebra
{
    /// <summary>
    /// The first <paramref name="rows"/> rows of left × right. Columns of left beyond right's rows are ignored.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(
        Block left,
        int rows,
        Block right,
        Block product,
        ProductShape shape = ProductShape.Dense
    )
    {
        int inner = right.Rows;
        int groups = right.Groups;
        ref Eight rightStart = ref right.RowGroups(0)[0];
        for (int i = 0; i < rows; i += 4)
        {
            // Four rows at once keep four sums in flight. Past the end, the last row is simply done again.
            int i1 = Math.Min(i + 1, rows - 1);
            int i2 = Math.Min(i + 2, rows - 1);
            int i3 = Math.Min(i + 3, rows - 1);
            ReadOnlySpan<double> left0 = left.Row(i)[..inner];
            ReadOnlySpan<double> left1 = left.Row(i1)[..inner];
            ReadOnlySpan<double> left2 = left.Row(i2)[..inner];
            ReadOnlySpan<double> left3 = left.Row(i3)[..inner];
            Span<Eight> product0 = product.RowGroups(i);
            Span<Eight> product1 = product.RowGroups(i1);
            Span<Eight> product2 = product.RowGroups(i2);
            Span<Eight> product3 = product.RowGroups(i3);

            int firstGroup = shape == ProductShape.UpperOfUpperTimes ? i / Eight.Count : 0;
            for (int g = firstGroup; g < groups; g++)
            {
                // Only the terms from ≤ k < to can differ from zero in this group's columns.
                int startColumn = g * Eight.Count;
                int endColumn = startColumn + Eight.Count;
                (int from, int to) = shape switch
                {
                    ProductShape.TimesPairs => (startColumn, Math.Min(endColumn, inner)),
                    ProductShape.TimesLower when endColumn <= inner => (startColumn, inner),
                    ProductShape.UpperTimes or ProductShape.UpperOfUpperTimes => (i, inner),
                    _ => (0, inner),
                };

                // (AB)ᵢ = Σₖ Aᵢₖ Bₖ. Unsafe.Add(ref x, k) is x[k] with no bounds check.
                Eight sum0 = default;
                Eight sum1 = default;
                Eight sum2 = default;
                Eight sum3 = default;
                for (nint k = from, at = from * groups + g; k < to; k++, at += groups)
                {
                    Eight rightRow = Unsafe.Add(ref rightStart, at);
                    sum0 += rightRow * Unsafe.Add(ref MemoryMarshal.GetReference(left0), k);
                    sum1 += rightRow * Unsafe.Add(ref MemoryMarshal.GetReference(left1), k);
                    sum2 += rightRow * Unsafe.Add(ref MemoryMarshal.GetReference(left2), k);
                    sum3 += rightRow * Unsafe.Add(ref MemoryMarshal.GetReference(left3), k);
                }

                product0[g] = sum0;
                product1[g] = sum1;
                product2[g] = sum2;
                product3[g] = sum3;
            }
        }
    }

    /// <summary>The groups of matrixᵀ × matrix that reach the diagonal or lie above it, for a square matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void UpperGram(Block matrix, Block product)
    {
        int n = matrix.Rows;
        int groups = matrix.Groups;
        ref Eight start = ref matrix.RowGroups(0)[0];
        for (int i = 0; i < n; i += 4)
        {
            for (int g = i / Eight.Count; g < groups; g++)
            {
                // (MᵀM)ᵢ = Σₖ Mₖᵢ Mₖ, for four rows i at once.
                Eight sum0 = default;
                Eight sum1 = default;
                Eight sum2 = default;
                Eight sum3 = default;
                for (int k = 0; k < n; k++)
                {
                    // The weights are Mₖᵢ and the next three. Columns past the last are padding, there to be read.
                    ref double rowStart = ref Unsafe.As<Eight, double>(ref Unsafe.Add(ref start, k * groups));
                    ref double weight = ref Unsafe.Add(ref rowStart, i);
                    Eight row = Unsafe.Add(ref start, k * groups + g);
                    sum0 += row * weight;
                    sum1 += row * Unsafe.Add(ref weight, 1);
                    sum2 += row * Unsafe.Add(ref weight, 2);
                    sum3 += row * Unsafe.Add(ref weight, 3);
                }

                // The last row is written last, over what the padding gave.
                product.RowGroups(Math.Min(i + 3, n - 1))[g] = sum3;
                product.RowGroups(Math.Min(i + 2, n - 1))[g] = sum2;
                product.RowGroups(Math.Min(i + 1, n - 1))[g] = sum1;
                product.RowGroups(i)[g] = sum0;
            }
        }
    }

    /// <summary>target += matrixᵀ × weights: a weighted sum of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRows(Block matrix, ReadOnlySpan<double> weights, Span<double> target)
    {
        int groups = matrix.Groups;
        ReadOnlySpan<Eight> rows = matrix.AllGroups;
        for (int g = 0; g < groups; g++)
        {
            Eight sum = default;
            for (int k = 0; k < weights.Length; k++)
            {
                sum += rows[k * groups + g] * weights[k];
            }

            AddTo(target[(g * Eight.Count)..], sum);
        }
    }

    /// <summary>Sets each entry of <paramref name="sums"/> to the sum of the squares in that column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ColumnSquares(Block matrix, Span<double> sums)
    {
        int groups = matrix.Groups;
        ReadOnlySpan<Eight> rows = matrix.AllGroups;
        sums.Clear();
        for (int g = 0; g < groups; g++)
        {
            Eight sum = default;
            for (int at = g; at < rows.Length; at += groups)
            {
                sum += rows[at] * rows[at];
            }

            AddTo(sums[(g * Eight.Count)..], sum);
        }
    }

    /// <summary>Adds a group to the start of a target that has no padding, and so may be shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(Span<double> target, Eight sum)
    {
        if (target.Length >= Eight.Count)
        {
            Eight total = Vector512.Create<double>(target) + sum;
            total.CopyTo(target);
            return;
        }

        for (int j = 0; j < target.Length; j++)
        {
            target[j] += sum[j];
        }
    }
}
