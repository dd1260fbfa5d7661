using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>Arithmetic on arrays, entry by entry.</summary>
internal static class Elementwise
{
    /// <summary>result[i] = a[i] × b[i] × scale, for each entry of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ScaledProduct(double[] a, double[] b, double scale, Span<double> result)
    {
        int i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(a, i) * new Vector<double>(b, i) * scale).CopyTo(result[i..]);
        }

        for (; i < a.Length; i++)
        {
            result[i] = a[i] * b[i] * scale;
        }
    }
}
