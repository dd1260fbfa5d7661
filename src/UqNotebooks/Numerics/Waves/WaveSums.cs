using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// Σ weight · exp(2πi (p x + q y) / period) over many points, for every p and q up to some reach. One instance serves
/// one thread.
/// </summary>
/// <remarks>
/// The plain sum needs a sine and a cosine for every point and every (p, q). But each wave is a factor in x times a
/// factor in y, so two short tables of <see cref="Harmonics"/> serve all the waves.
/// The points are dealt into eight running sums, whatever the width of a vector, so that every processor rounds alike.
/// </remarks>
/// <param name="period">The side of the periodic square.</param>
/// <param name="mostReach">The largest reach that will be asked for.</param>
/// <param name="mostPoints">The most points that will be given.</param>
internal sealed class WaveSums(double period, int mostReach, int mostPoints)
{
    private const int Hands = Block.GroupSize;

    private readonly Harmonics _alongX = new(period, mostReach, Padded(mostPoints));
    private readonly Harmonics _alongY = new(period, mostReach, Padded(mostPoints));

    // weight · cos pX and weight · sin pX for one p, and then four rows of running sums for each q.
    private readonly Block _weighted = new(2, Padded(mostPoints));
    private readonly Block _running = new(4 * (mostReach + 1), Hands);
    private int _points;

    /// <summary>Lists of coordinates and weights are this long, with weights of zero after the last point.</summary>
    public static int Padded(int points) => (points + Hands - 1) / Hands * Hands;

    /// <summary>Where the real part of a sum is in a table; the imaginary part follows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Place(int p, int q, int reach) => 2 * ((p + reach) * (2 * reach + 1) + q + reach);

    /// <summary>Sets the first points of these lists, for any number of sums over them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(double[] x, double[] y, int count)
    {
        _points = Padded(count);
        Lanes.Run(new Moving(this, x, y));
    }

    /// <summary>
    /// Writes the sum for each p and q from −reach to reach, at its <see cref="Place"/> in the table.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sum(double[] weights, int reach, double[] table) => Lanes.Run(new Summing(this, weights, reach, table));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum<T>(Span<double> weights, int reach, double[] table)
        where T : unmanaged, ILanes<T>
    {
        for (int p = 0; p <= reach; p++)
        {
            Weigh<T>(weights, p);
            SumAlongY<T>(reach);
            for (int q = 0; q <= reach; q++)
            {
                ref double running = ref _running[4 * q, 0];
                Set(table, Place(p, q, reach), Place(-p, -q, reach), ref running);
                Set(table, Place(p, -q, reach), Place(-p, q, reach), ref Unsafe.Add(ref running, 2 * Hands));
            }
        }
    }

    // Unsafe.Add(ref x, i) is x[i] with no bounds check.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Weigh<T>(Span<double> weights, int p)
        where T : unmanaged, ILanes<T>
    {
        nint stride = _weighted.Stride;
        ref double cosX = ref _alongX.Table[2 * p, 0];
        ref double weighted = ref _weighted[0, 0];
        for (int i = 0; i < weights.Length; i += T.Count)
        {
            T weight = T.Load(ref weights[i]);
            (weight * T.Load(ref Unsafe.Add(ref cosX, i))).Store(ref Unsafe.Add(ref weighted, i));
            (weight * T.Load(ref Unsafe.Add(ref cosX, stride + i))).Store(ref Unsafe.Add(ref weighted, stride + i));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumAlongY<T>(int reach)
        where T : unmanaged, ILanes<T>
    {
        nint points = _points;
        nint stride = _weighted.Stride;
        ref double cosXs = ref _weighted[0, 0];
        ref double sinXs = ref Unsafe.Add(ref cosXs, stride);
        ref double cosYs = ref _alongY.Table[0, 0];
        ref double running = ref _running[0, 0];
        for (; reach >= 0; reach--)
        {
            ref double sinYs = ref Unsafe.Add(ref cosYs, stride);
            for (nint hand = 0; hand < Hands; hand += T.Count)
            {
                // Four real sums give all four of (±p, ±q).
                T cosCos = default;
                T cosSin = default;
                T sinCos = default;
                T sinSin = default;
                for (nint i = hand; i < points; i += Hands)
                {
                    T cosX = T.Load(ref Unsafe.Add(ref cosXs, i));
                    T sinX = T.Load(ref Unsafe.Add(ref sinXs, i));
                    T cosY = T.Load(ref Unsafe.Add(ref cosYs, i));
                    T sinY = T.Load(ref Unsafe.Add(ref sinYs, i));
                    cosCos += cosX * cosY;
                    cosSin += cosX * sinY;
                    sinCos += sinX * cosY;
                    sinSin += sinX * sinY;
                }

                // exp i(X ± Y) = (cos X cos Y ∓ sin X sin Y) + i (sin X cos Y ± cos X sin Y)
                (cosCos - sinSin).Store(ref Unsafe.Add(ref running, hand));
                (sinCos + cosSin).Store(ref Unsafe.Add(ref running, Hands + hand));
                (cosCos + sinSin).Store(ref Unsafe.Add(ref running, 2 * Hands + hand));
                (sinCos - cosSin).Store(ref Unsafe.Add(ref running, 3 * Hands + hand));
            }

            cosYs = ref Unsafe.Add(ref sinYs, stride);
            running = ref Unsafe.Add(ref running, 4 * Hands);
        }
    }

    /// <summary>
    /// Writes a sum, from the running sums of its two parts, and its conjugate for the opposite wave.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(double[] table, int place, int opposite, ref double running)
    {
        double real = Total(ref running);
        double imaginary = Total(ref Unsafe.Add(ref running, Hands));
        table[opposite] = real;
        table[opposite + 1] = -imaginary;
        table[place] = real;
        table[place + 1] = imaginary;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(ref double hands)
    {
        TwoLanes first = TwoLanes.Load(ref hands) + TwoLanes.Load(ref Unsafe.Add(ref hands, 4));
        TwoLanes second = TwoLanes.Load(ref Unsafe.Add(ref hands, 2)) + TwoLanes.Load(ref Unsafe.Add(ref hands, 6));
        TwoLanes both = first + second;
        return both.Value[0] + both.Value[1];
    }

    private readonly struct Moving(WaveSums sums, double[] x, double[] y) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            sums._alongX.Fill<T>(x.AsSpan(0, sums._points));
            sums._alongY.Fill<T>(y.AsSpan(0, sums._points));
        }
    }

    private readonly struct Summing(WaveSums sums, double[] weights, int reach, double[] table) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<T>()
            where T : unmanaged, ILanes<T> => sums.Sum<T>(weights.AsSpan(0, sums._points), reach, table);
    }
}
