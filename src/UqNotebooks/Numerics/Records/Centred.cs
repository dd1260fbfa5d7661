using System.Runtime.CompilerServices;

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
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = source.At(start + i);
        }
    }

    /// <summary>Over from ≤ t &lt; to: the sum, the sum of the squares, and whether any value is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Sum, double Squares, bool Varies) Totals(int from, int to)
    {
        Centred source = this;
        double sum = 0;
        double squares = 0;
        bool varies = false;
        for (int t = from; t < to; t++)
        {
            double value = source.At(t);
            sum += value;
            squares += value * value;
            varies |= value != 0;
        }

        return (sum, squares, varies);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int t) => Present is null || Present[t] > 0 ? Values[t] - Origin - Shift : 0;
}
