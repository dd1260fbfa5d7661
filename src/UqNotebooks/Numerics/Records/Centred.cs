using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// Values less their mean, origin + shift, with zero in the gaps. They are worked out as they are read, so a long
/// record is never copied.
/// </summary>
/// <param name="Values">The record, which is only read.</param>
/// <param name="Present">Zero in the gaps, or null if there are none.</param>
/// <param name="Origin">One of the values. Measuring from it keeps the digits of data that sit far from zero.</param>
/// <param name="Shift">The mean's distance from the origin.</param>
internal readonly record struct Centred(double[] Values, double[]? Present = null, double Origin = 0, double Shift = 0)
{
    // A shorter stretch is summed in order, exactly as a plain loop would.
    private const int LongStretch = 1 << 16;

    public double Mean => Origin + Shift;

    /// <summary>
    /// Finds the mean of the <paramref name="count"/> values that are present. Constant data come out as exactly zero.
    /// </summary>
    public static Centred Of(double[] values, double[]? present, int count)
    {
        int firstPresent = present is null ? 0 : Array.IndexOf(present, 1.0);
        var fromOrigin = new Centred(values, present, Origin: values[firstPresent]);
        double shift = fromOrigin.Totals(0, values.Length).Sum / count;
        return fromOrigin with { Shift = shift };
    }

    /// <summary>Fills the target with the centred values from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(int start, Span<double> target)
    {
        // The fields of a local copy can stay in registers.
        Centred source = this;
        int done = Present is null ? CopyWholeVectors(start, target) : 0;
        for (int i = done; i < target.Length; i++)
        {
            target[i] = source.At(start + i);
        }
    }

    /// <summary>Over from ≤ t &lt; to: the sum, the sum of the squares, and whether any value is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Sum, double Squares, bool Varies) Totals(int from, int to)
    {
        ReadOnlySpan<double> values = Values.AsSpan(from..to);
        ReadOnlySpan<double> present = Present is null ? [] : Present.AsSpan(from..to);
        double origin = Origin;
        double shift = Shift;
        int inFours = present.IsEmpty && values.Length >= LongStretch ? values.Length - values.Length % 4 : 0;
        (double sum, double squares) = TotalsInFours(values[..inFours]);
        for (int i = inFours; i < values.Length; i++)
        {
            if (present.IsEmpty || present[i] > 0)
            {
                double value = values[i] - origin - shift;
                sum += value;
                squares += value * value;
            }
        }

        // Squares can underflow, so a total of zero needs a second look.
        bool varies = squares != 0;
        for (int t = from; t < to && !varies; t++)
        {
            varies = At(t) != 0;
        }

        return (sum, squares, varies);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int t) => Present is null || Present[t] > 0 ? Values[t] - Origin - Shift : 0;

    /// <summary>
    /// In one running sum, each addition waits for the last. Here there are four, on every processor, so that the
    /// rounding is the same on all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Sum, double Squares) TotalsInFours(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<TwoLanes> pairs = MemoryMarshal.Cast<double, TwoLanes>(values);
        var origin = TwoLanes.All(Origin);
        var shift = TwoLanes.All(Shift);
        TwoLanes firstSums = default;
        TwoLanes secondSums = default;
        TwoLanes firstSquares = default;
        TwoLanes secondSquares = default;
        for (int i = 0; i < pairs.Length; i += 2)
        {
            TwoLanes first = pairs[i] - origin - shift;
            TwoLanes second = pairs[i + 1] - origin - shift;
            firstSums += first;
            secondSums += second;
            firstSquares += first * first;
            secondSquares += second * second;
        }

        TwoLanes sums = firstSums + secondSums;
        TwoLanes squares = firstSquares + secondSquares;
        return (sums.Value[0] + sums.Value[1], squares.Value[0] + squares.Value[1]);
    }

    /// <summary>Copies as much of a record without gaps as fills whole vectors, and returns how much that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CopyWholeVectors(int start, Span<double> target)
    {
        // Memory sets the pace, so the narrowest vectors serve every processor.
        ReadOnlySpan<TwoLanes> values = MemoryMarshal.Cast<double, TwoLanes>(Values.AsSpan(start, target.Length));
        Span<TwoLanes> centred = MemoryMarshal.Cast<double, TwoLanes>(target);
        var origin = TwoLanes.All(Origin);
        var shift = TwoLanes.All(Shift);
        for (int i = 0; i < values.Length; i++)
        {
            centred[i] = values[i] - origin - shift;
        }

        return values.Length * TwoLanes.Count;
    }
}
