using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>
/// Sines and cosines of eight angles at once, from sums and products alone, so that every processor gives the same
/// bits.
/// </summary>
/// <remarks>
/// Math.Sin takes one angle at a time, and its last bit can differ among machines. Here only θ itself needs a series,
/// and its multiples follow from the angle-sum formulae.
/// </remarks>
internal static class Harmonics
{
    /// <summary>Writes cos pθ and sin pθ in turn for p = 0, 1, …, where θ = 2π · turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Eight turns, Span<Eight> harmonics)
    {
        // θ is q quarter turns, with q from −2 to 2, plus r of at most π/4, where Taylor's series is exact to rounding.
        Eight quarters = (turns - Vector512.Round(turns)) * 4;
        Eight q = Vector512.Round(quarters);
        Eight r = (quarters - q) * (Math.PI / 2);

        // The series, from the innermost bracket outwards:
        // sin r = r (1 − r²/(2·3) (1 − r²/(4·5) (1 − …))) and cos r = 1 − r²/(1·2) (1 − r²/(3·4) (1 − …))
        Eight rSquared = r * r;
        Eight sinR = Eight.One;
        Eight cosR = Eight.One;
        for (int n = 8; n >= 1; n--)
        {
            sinR = Eight.One - sinR * (rSquared * Reciprocals[2 * n - 1]);
            cosR = Eight.One - cosR * (rSquared * Reciprocals[2 * n - 2]);
        }

        sinR *= r;

        // For q = −2, −1, 0, 1, 2 these give the cosines −1, 0, 1, 0, −1 and the sines 0, −1, 0, 1, 0, with no branch.
        Eight cosQ = Eight.One - Vector512.Abs(q);
        Eight sinQ = q * (cosQ + Eight.One);

        // θ = r + qπ/2
        Eight cosTheta = cosR * cosQ - sinR * sinQ;
        Eight sinTheta = sinR * cosQ + cosR * sinQ;

        Eight cos = Eight.One;
        Eight sin = Eight.Zero;
        for (int i = 0; i + 1 < harmonics.Length; i += 2)
        {
            harmonics[i] = cos;
            harmonics[i + 1] = sin;

            // (p + 1) θ = pθ + θ
            Eight nextCos = cos * cosTheta - sin * sinTheta;
            sin = sin * cosTheta + cos * sinTheta;
            cos = nextCos;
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
