using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>
/// Σ weight · exp(2πi (p x + q y) / period) over many points, for every p and q up to some reach. One instance serves
/// one thread.
/// </summary>
/// <remarks>
/// The plain sum needs a sine and a cosine for every point and every (p, q). But each wave is a factor in x times a
/// factor in y, so two short tables of <see cref="Harmonics"/> serve all the waves, for eight points at a time.
/// </remarks>
/// <param name="period">The side of the periodic square.</param>
/// <param name="mostReach">The largest reach that will be asked for.</param>
/// <param name="mostPoints">The most points that will be given.</param>
internal sealed class WaveSums(double period, int mostReach, int mostPoints)
{
    // For each group of eight points, a table holds a cosine and a sine for each multiple from 0 to mostReach.
    private readonly int _width = 2 * mostReach + 2;
    private readonly Eight[] _xHarmonics = NewTable(mostReach, mostPoints);
    private readonly Eight[] _yHarmonics = NewTable(mostReach, mostPoints);
    private int _groups;

    /// <summary>Lists of coordinates and weights are this long, with weights of zero after the last point.</summary>
    public static int Padded(int points) => (points + Eight.Count - 1) / Eight.Count * Eight.Count;

    /// <summary>Where the real part of a sum is in a table; the imaginary part follows it.</summary>
    public static int Place(int p, int q, int reach) => 2 * ((p + reach) * (2 * reach + 1) + q + reach);

    /// <summary>Sets the points, for any number of sums over them.</summary>
    public void MoveTo(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        _groups = x.Length / Eight.Count;
        for (int g = 0; g < _groups; g++)
        {
            Eight xTurns = Vector512.Create(x[(g * Eight.Count)..]) / period;
            Harmonics.Fill(xTurns, _xHarmonics.AsSpan(g * _width, _width));

            Eight yTurns = Vector512.Create(y[(g * Eight.Count)..]) / period;
            Harmonics.Fill(yTurns, _yHarmonics.AsSpan(g * _width, _width));
        }
    }

    /// <summary>
    /// Writes the sum for each p and q from −reach to reach, at its <see cref="Place"/> in the table.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<double> weights, int reach, Span<double> table)
    {
        ReadOnlySpan<Eight> weightGroups = MemoryMarshal.Cast<double, Eight>(weights)[.._groups];
        ReadOnlySpan<Eight> xHarmonics = _xHarmonics;
        ReadOnlySpan<Eight> yHarmonics = _yHarmonics;
        for (int p = 0; p <= reach; p++)
        {
            for (int q = 0; q <= reach; q++)
            {
                // Four real sums give all four of (±p, ±q).
                Eight cosCos = default;
                Eight cosSin = default;
                Eight sinCos = default;
                Eight sinSin = default;
                for (int g = 0, at = 0; g < weightGroups.Length; g++, at += _width)
                {
                    Eight weightedCosX = weightGroups[g] * xHarmonics[at + 2 * p];
                    Eight weightedSinX = weightGroups[g] * xHarmonics[at + 2 * p + 1];
                    Eight cosY = yHarmonics[at + 2 * q];
                    Eight sinY = yHarmonics[at + 2 * q + 1];
                    cosCos += weightedCosX * cosY;
                    cosSin += weightedCosX * sinY;
                    sinCos += weightedSinX * cosY;
                    sinSin += weightedSinX * sinY;
                }

                // exp i(X ± Y) = (cos X cos Y ∓ sin X sin Y) + i (sin X cos Y ± cos X sin Y)
                Set(table, Place(p, q, reach), Place(-p, -q, reach), Total(cosCos - sinSin), Total(sinCos + cosSin));
                Set(table, Place(p, -q, reach), Place(-p, q, reach), Total(cosCos + sinSin), Total(sinCos - cosSin));
            }
        }
    }

    private static Eight[] NewTable(int reach, int points) => new Eight[Padded(points) / Eight.Count * (2 * reach + 2)];

    /// <summary>Writes a sum, and its conjugate for the opposite wave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(Span<double> table, int place, int opposite, double real, double imaginary)
    {
        table[opposite] = real;
        table[opposite + 1] = -imaginary;
        table[place] = real;
        table[place + 1] = imaginary;
    }

    // The order of the additions is spelt out, so that it is the same for every vector width.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Eight lanes)
    {
        Vector256<double> four = lanes.GetLower() + lanes.GetUpper();
        Vector128<double> two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }
}
