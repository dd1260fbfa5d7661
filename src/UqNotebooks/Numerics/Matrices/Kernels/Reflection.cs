using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>Householder's reflection that clears a column v against a pivot.</summary>
/// <remarks>
/// With |β| the length of (pivot, v), the reflection I − u uᵀ / (β (β − pivot)), with u = (pivot − β, v), sends
/// (pivot, v) to (β, 0).
/// </remarks>
/// <param name="Head">pivot − β, or zero if the column was clear already.</param>
/// <param name="Scale">1 / (β (pivot − β)).</param>
/// <param name="SwappedRow">The row that first changes places with the pivot's, or −1.</param>
internal readonly record struct Reflection(double Head, double Scale, int SwappedRow)
{
    // A pivot is tiny if the column below it is over a hundred times as long.
    private const double TinyPivotSquaredRatio = 1e4;

    // Squares outside this range may have lost digits to underflow, or may overflow in the next product.
    private const double LeastSquares = 1e-280;
    private const double MostSquares = 1e280;

    /// <summary>Finds the reflection, and leaves the tail of its u in <paramref name="v"/>.</summary>
    /// <param name="pivot">The triangle's diagonal entry.</param>
    /// <param name="v">The column.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reflection Of(double pivot, Span<double> v)
    {
        double squares = SumOfSquares(v);
        if (squares == 0 && !v.ContainsAnyExcept(0))
        {
            return new Reflection(Head: 0, Scale: 0, SwappedRow: -1);
        }

        if (pivot * pivot + squares is < LeastSquares or > MostSquares)
        {
            pivot = Rescale(pivot, v);
            squares = SumOfSquares(v);
        }

        // The pivot must not be tiny beside the column, or a row of weight 1e12 would wipe out the digits of a row of
        // weight 1.
        int swappedRow = -1;
        if (squares > TinyPivotSquaredRatio * pivot * pivot)
        {
            swappedRow = IndexOfLargest(v);
            (pivot, v[swappedRow]) = (v[swappedRow], pivot);
            squares = SumOfSquares(v);
        }

        // β takes the sign opposite to the pivot's, so that u's head, pivot − β, loses no digits.
        double beta = -Math.CopySign(Math.Sqrt(pivot * pivot + squares), pivot);
        double head = pivot - beta;
        return new Reflection(head, 1 / (beta * head), swappedRow);
    }

    /// <summary>Even and odd entries are summed apart, so that neither waits for the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumOfSquares(ReadOnlySpan<double> v)
    {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < v.Length; i += 2)
        {
            even += v[i] * v[i];
            odd += v[i + 1] * v[i + 1];
        }

        double last = i < v.Length ? v[i] : 0;
        return even + odd + last * last;
    }

    // Any multiple of (pivot, v) gives the same reflection, so a huge or tiny one is scaled by a power of two.
    private static double Rescale(double pivot, Span<double> v)
    {
        double largest = Math.Max(Math.Abs(pivot), Math.Abs(v[IndexOfLargest(v)]));
        int exponent = -Math.ILogB(largest);
        foreach (ref double entry in v)
        {
            entry = Math.ScaleB(entry, exponent);
        }

        return Math.ScaleB(pivot, exponent);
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
}
