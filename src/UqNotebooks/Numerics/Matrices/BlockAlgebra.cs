using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>What is known of a product's factors, so that their zeros can be skipped.</summary>
internal enum ProductShape
{
    Dense,

    /// <summary>The right factor is zero outside 2 × 2 blocks on its diagonal.</summary>
    TimesPairs,

    /// <summary>The right factor is a lower triangle, and then dense columns.</summary>
    TimesLower,

    /// <summary>The left factor is an upper triangle, and only the groups that reach the product's diagonal or lie above it are wanted.</summary>
    UpperOfUpperTimes,
}

/// <summary>Products of small matrices, with no allocation.</summary>
internal static class BlockAlgebra
{
    /// <summary>The first <paramref name="rows"/> rows of left × right. Columns of left beyond right's rows are ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(
        Block left,
        int rows,
        Block right,
        Block product,
        ProductShape shape = ProductShape.Dense
    )
    {
        int inner = right.Rows,
            groups = right.Groups;
        ref Eight b = ref right.RowGroups(0)[0];
        for (int i = 0; i < rows; i += 4)
        {
            // Four rows at once keep four sums in flight. Past the end, the last row is simply done again.
            int i1 = Math.Min(i + 1, rows - 1),
                i2 = Math.Min(i + 2, rows - 1),
                i3 = Math.Min(i + 3, rows - 1);
            ReadOnlySpan<double> a0 = left.Row(i)[..inner],
                a1 = left.Row(i1)[..inner],
                a2 = left.Row(i2)[..inner],
                a3 = left.Row(i3)[..inner];
            Span<Eight> p0 = product.RowGroups(i),
                p1 = product.RowGroups(i1),
                p2 = product.RowGroups(i2),
                p3 = product.RowGroups(i3);
            for (int g = shape == ProductShape.UpperOfUpperTimes ? i / Eight.Count : 0; g < groups; g++)
            {
                int start = g * Eight.Count,
                    end = start + Eight.Count;
                (int from, int to) = shape switch
                {
                    ProductShape.TimesPairs => (start, Math.Min(end, inner)),
                    ProductShape.TimesLower when end <= inner => (start, inner),
                    ProductShape.UpperOfUpperTimes => (i, inner),
                    _ => (0, inner),
                };
                Eight s0 = default,
                    s1 = default,
                    s2 = default,
                    s3 = default;
                for (nint k = from, at = from * groups + g; k < to; k++, at += groups)
                {
                    Eight column = Unsafe.Add(ref b, at);
                    s0 += column * Unsafe.Add(ref MemoryMarshal.GetReference(a0), k);
                    s1 += column * Unsafe.Add(ref MemoryMarshal.GetReference(a1), k);
                    s2 += column * Unsafe.Add(ref MemoryMarshal.GetReference(a2), k);
                    s3 += column * Unsafe.Add(ref MemoryMarshal.GetReference(a3), k);
                }

                (p0[g], p1[g], p2[g], p3[g]) = (s0, s1, s2, s3);
            }
        }
    }

    /// <summary>The groups of matrixᵀ × matrix that reach the diagonal or lie above it, for a square matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void UpperGram(Block matrix, Block product)
    {
        int n = matrix.Rows,
            groups = matrix.Groups;
        ref Eight first = ref matrix.RowGroups(0)[0];
        for (int i = 0; i < n; i += 4)
        {
            // Columns past the last are padding, which is there to be read.
            for (int g = i / Eight.Count; g < groups; g++)
            {
                Eight s0 = default,
                    s1 = default,
                    s2 = default,
                    s3 = default;
                for (int k = 0; k < n; k++)
                {
                    ref double a = ref Unsafe.Add(
                        ref Unsafe.As<Eight, double>(ref Unsafe.Add(ref first, k * groups)),
                        i
                    );
                    Eight row = Unsafe.Add(ref first, k * groups + g);
                    s0 += row * a;
                    s1 += row * Unsafe.Add(ref a, 1);
                    s2 += row * Unsafe.Add(ref a, 2);
                    s3 += row * Unsafe.Add(ref a, 3);
                }

                // The last row is written last, over what the padding gave.
                product.RowGroups(Math.Min(i + 3, n - 1))[g] = s3;
                product.RowGroups(Math.Min(i + 2, n - 1))[g] = s2;
                product.RowGroups(Math.Min(i + 1, n - 1))[g] = s1;
                product.RowGroups(i)[g] = s0;
            }
        }
    }

    /// <summary>target += matrixᵀ × weights: a weighted sum of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRows(Block matrix, ReadOnlySpan<double> weights, Span<double> target, int firstRow = 0)
    {
        int groups = matrix.Groups;
        ReadOnlySpan<Eight> rows = matrix.AllGroups[(firstRow * groups)..];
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(Span<double> target, Eight sum)
    {
        if (target.Length >= Eight.Count)
        {
            (Vector512.Create<double>(target) + sum).CopyTo(target);
            return;
        }

        for (int j = 0; j < target.Length; j++)
        {
            target[j] += sum[j];
        }
    }
}
