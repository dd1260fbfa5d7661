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
        // The runtime does not vectorise a plain loop. Whole vectors come first, and then what is left over.
        int i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> product = new Vector<double>(a, i) * new Vector<double>(b, i) * scale;
            product.CopyTo(result[i..]);
        }

        for (; i < a.Length; i++)
        {
            result[i] = a[i] * b[i] * scale;
        }
    }
}
