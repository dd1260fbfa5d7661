using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>Sines and cosines of eight angles at once, from sums and products alone, so that every processor gives the same bits.</summary>
internal static class Harmonics
{
    /// <summary>Writes cos pθ and sin pθ in turn for p = 0, 1, …, where θ = 2π · turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Eight turns, Span<Eight> harmonics)
    {
        // θ is q quarter turns, with q from −2 to 2, plus r of at most π/4, where Taylor's series is exact to rounding.
        Eight quarters = (turns - Vector512.Round(turns)) * 4,
            q = Vector512.Round(quarters),
            r = (quarters - q) * (Math.PI / 2),
            r2 = r * r;
        Eight sin = Eight.One,
            cos = Eight.One;
        for (int n = 8; n >= 1; n--)
        {
            sin = Eight.One - sin * (r2 * Reciprocals[2 * n - 1]);
            cos = Eight.One - cos * (r2 * Reciprocals[2 * n - 2]);
        }

        sin *= r;
        Eight cosQ = Eight.One - Vector512.Abs(q),
            sinQ = q * (cosQ + Eight.One),
            cos1 = cos * cosQ - sin * sinQ,
            sin1 = sin * cosQ + cos * sinQ;
        (cos, sin) = (Eight.One, Eight.Zero);
        for (int i = 0; i + 1 < harmonics.Length; i += 2)
        {
            (harmonics[i], harmonics[i + 1]) = (cos, sin);
            (cos, sin) = (cos * cos1 - sin * sin1, sin * cos1 + cos * sin1);
        }
    }

    // 1 / (k (k + 1)) for k = 1 to 16: the ratios of successive terms.
    private static ReadOnlySpan<double> Reciprocals =>
        [
            1.0 / 2,
            1.0 / 6,
            1.0 / 12,
            1.0 / 20,
            1.0 / 30,
            1.0 / 42,
            1.0 / 56,
            1.0 / 72,
            1.0 / 90,
            1.0 / 110,
            1.0 / 132,
            1.0 / 156,
            1.0 / 182,
            1.0 / 210,
            1.0 / 240,
            1.0 / 272,
        ];
}
