using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// A table of cos pθ and sin pθ, for p = 0, 1, …, reach and many angles θ = 2π x / period. It is made from sums and
/// products alone, so that every processor gives the same bits.
/// </summary>
/// <remarks>
/// Math.Sin takes one angle at a time, and its last bit can differ among machines. Here only θ itself needs a series,
/// and its multiples follow from the angle-sum formulae.
/// </remarks>
internal sealed class Harmonics(double period, int reach, int mostPoints)
{
    /// <summary>Row 2p holds cos pθ and row 2p + 1 holds sin pθ, with a column for each point.</summary>
    public Block Table { get; } = new(2 * reach + 2, mostPoints);

    /// <summary>Fills the table for these points, which must make a whole number of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill<T>(Span<double> x)
        where T : unmanaged, ILanes<T>
    {
        Span<double> firstRow = Table.AllNumbers[..Table.Stride][..x.Length];
        nint stride = Table.Stride;
        T periods = T.All(period);
        for (int i = 0; i + T.Count <= x.Length; i += T.Count)
        {
            (T cosTheta, T sinTheta) = CosAndSin(T.Load(ref x[i]) / periods);
            ref double entry = ref firstRow[i];
            T.All(1).Store(ref entry);
            T cos = cosTheta;
            T sin = sinTheta;
            for (int p = 1; p <= reach; p++)
            {
                entry = ref Unsafe.Add(ref entry, 2 * stride);
                cos.Store(ref entry);
                sin.Store(ref Unsafe.Add(ref entry, stride));

                // (p + 1) θ = pθ + θ
                T nextCos = cos * cosTheta - sin * sinTheta;
                sin = sin * cosTheta + cos * sinTheta;
                cos = nextCos;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Cos, T Sin) CosAndSin<T>(T turns)
        where T : unmanaged, ILanes<T>
    {
        // θ is q quarter turns, with q from −2 to 2, plus r of at most π/4, where Taylor's series is exact to rounding.
        T one = T.All(1);
        T quarters = (turns - T.Round(turns)) * T.All(4);
        T q = T.Round(quarters);
        T r = (quarters - q) * T.All(Math.PI / 2);

        // The series, from the innermost bracket outwards:
        // sin r = r (1 − r²/(2·3) (1 − r²/(4·5) (1 − …))) and cos r = 1 − r²/(1·2) (1 − r²/(3·4) (1 − …))
        T rSquared = r * r;
        T sinR = one - rSquared * T.All(1.0 / (16 * 17));
        T cosR = one - rSquared * T.All(1.0 / (15 * 16));
        AddBracket(13, rSquared, ref cosR, ref sinR);
        AddBracket(11, rSquared, ref cosR, ref sinR);
        AddBracket(9, rSquared, ref cosR, ref sinR);
        AddBracket(7, rSquared, ref cosR, ref sinR);
        AddBracket(5, rSquared, ref cosR, ref sinR);
        AddBracket(3, rSquared, ref cosR, ref sinR);
        AddBracket(1, rSquared, ref cosR, ref sinR);
        sinR *= r;

        // For q = −2, −1, 0, 1, 2 these give the cosines −1, 0, 1, 0, −1 and the sines 0, −1, 0, 1, 0, with no branch.
        T cosQ = one - T.Abs(q);
        T sinQ = q * (cosQ + one);

        // θ = r + qπ/2
        return (cosR * cosQ - sinR * sinQ, sinR * cosQ + cosR * sinQ);
    }

    // Written out for each k, so that the divisions are done when the code is compiled.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddBracket<T>(int k, T rSquared, ref T cos, ref T sin)
        where T : unmanaged, ILanes<T>
    {
        cos = T.All(1) - cos * (rSquared * T.All(1.0 / (k * (k + 1))));
        sin = T.All(1) - sin * (rSquared * T.All(1.0 / ((k + 1) * (k + 2))));
    }
}
