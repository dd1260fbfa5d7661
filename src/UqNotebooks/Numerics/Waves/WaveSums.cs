using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>Σ weight · exp(2πi (p x + q y) / period) over many points, for every p and q up to some reach. One instance serves one thread.</summary>
/// <param name="period">The side of the periodic square.</param>
/// <param name="mostReach">The largest reach that will be asked for.</param>
/// <param name="mostPoints">The most points that will be given.</param>
internal sealed class WaveSums(double period, int mostReach, int mostPoints)
{
    private readonly int _width = 2 * mostReach + 2;
    private readonly Eight[] _across = new Eight[Padded(mostPoints) / Eight.Count * (2 * mostReach + 2)],
        _up = new Eight[Padded(mostPoints) / Eight.Count * (2 * mostReach + 2)];
    private int _groups;

    /// <summary>Lists of coordinates and weights are this long, with weights of zero after the last point.</summary>
    public static int Padded(int points) => (points + Eight.Count - 1) / Eight.Count * Eight.Count;

    /// <summary>Where the real part of a sum is in a table; the imaginary part follows it.</summary>
    public static int Place(int p, int q, int reach) => 2 * ((p + reach) * (2 * reach + 1) + q + reach);

    public void MoveTo(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        _groups = x.Length / Eight.Count;
        for (int g = 0; g < _groups; g++)
        {
            Harmonics.Fill(Vector512.Create(x[(g * Eight.Count)..]) / period, _across.AsSpan(g * _width, _width));
            Harmonics.Fill(Vector512.Create(y[(g * Eight.Count)..]) / period, _up.AsSpan(g * _width, _width));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<double> weights, int reach, Span<double> table)
    {
        ReadOnlySpan<Eight> w = MemoryMarshal.Cast<double, Eight>(weights)[.._groups],
            across = _across,
            up = _up;
        for (int p = 0; p <= reach; p++)
        {
            for (int q = 0; q <= reach; q++)
            {
                // Four real sums give all four of (±p, ±q).
                Eight cosCos = default,
                    cosSin = default,
                    sinCos = default,
                    sinSin = default;
                for (int g = 0, at = 0; g < w.Length; g++, at += _width)
                {
                    Eight cosX = w[g] * across[at + 2 * p],
                        sinX = w[g] * across[at + 2 * p + 1],
                        cosY = up[at + 2 * q],
                        sinY = up[at + 2 * q + 1];
                    cosCos += cosX * cosY;
                    cosSin += cosX * sinY;
                    sinCos += sinX * cosY;
                    sinSin += sinX * sinY;
                }

                Set(table, Place(p, q, reach), Place(-p, -q, reach), Total(cosCos - sinSin), Total(sinCos + cosSin));
                Set(table, Place(p, -q, reach), Place(-p, q, reach), Total(cosCos + sinSin), Total(sinCos - cosSin));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(Span<double> table, int place, int opposite, double real, double imaginary) =>
        (table[opposite], table[opposite + 1], table[place], table[place + 1]) = (real, -imaginary, real, imaginary);

    // The order of the additions is spelt out, so that it is the same for every vector width.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Eight lanes)
    {
        Vector256<double> four = lanes.GetLower() + lanes.GetUpper();
        Vector128<double> two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }
}
