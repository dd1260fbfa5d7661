using UqNotebooks.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>For each lag ℓ, the squares of the pairs of values that miss a record's gaps.</summary>
/// <param name="Earlier">A = Σ |w(t)|² / R over those pairs.</param>
/// <param name="Later">B = Σ |w(t + ℓ)|² / R over the same pairs.</param>
internal sealed record PairSquares(double[] Earlier, double[] Later)
{
    /// <summary>Sums over from ≤ t &lt; to.</summary>
    /// <param name="sums">Sets the longest lag.</param>
    /// <param name="squares">|w|² / R, with zero in the gaps.</param>
    /// <param name="present">One where there is a value, and zero in a gap.</param>
    /// <param name="from">The first t.</param>
    /// <param name="to">One more than the last t.</param>
    public static PairSquares Of(LagSums sums, double[] squares, double[] present, int from, int to)
    {
        // An FFT gives a sum of zeros as a rounding error, which must not be divided by.
        double rounding = 1e-13 * squares.Length;
        double[] Sum(double[] earlier, double[] later) =>
            Array.ConvertAll(sums.Of(earlier, later, from, to), sum => sum > rounding ? sum : 0);

        return new PairSquares(Sum(squares, present), Sum(present, squares));
    }

    /// <summary>√(AB), which no sum of the pairs' products can exceed (Cauchy–Schwarz).</summary>
    public double Bound(int lag) => Math.Sqrt(Earlier[lag] * Later[lag]);
}
