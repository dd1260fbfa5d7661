using System.Runtime.CompilerServices;

namespace UqNotebooks;

/// <summary>
/// Marsaglia and Tsang's Gaussian sampler. The bell is covered by 256 stacked boxes of equal area; a point in
/// a random box nearly always lies under the curve, so 99% of draws need no exponential or logarithm.
/// </summary>
internal static class Ziggurat
{
    private const int Boxes = 256;
    private const double TailStart = 3.6541528853610088;
    private const double BoxArea = 0.004928673233974655;

    private static readonly double[] Widths = StackBoxes();

    // The bell's height at each width, which is where that box begins.
    private static readonly double[] Heights = Array.ConvertAll(Widths, Bell);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Draw(ref Xoshiro random) =>
        IsInCore(random.NextBits(), Widths, out int box, out double x) ? x : DrawAtEdge(ref random, box, x);

    /// <summary>Picks a box and an x in it, and tells whether the box is under the curve there at any height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInCore(ulong bits, double[] widths, out int box, out double x)
    {
        // The low 8 bits choose the box; the high 53, read as a signed fraction, the place in it.
        box = (int)(bits % Boxes);
        double fraction = ((long)bits >> 11) * (1.0 / (1L << 52));
        x = fraction * widths[box];

        // Within the width of the box above, the whole of this box lies under the curve.
        return Math.Abs(x) < widths[box + 1];
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static double DrawAtEdge(ref Xoshiro random, int box, double x)
    {
        if (box == 0)
        {
            return DrawFromTail(ref random, side: x);
        }

        // A random height in the box decides whether the point is under the curve. If it is not, start again.
        double bottom = Heights[box];
        double top = Heights[box + 1];
        double height = bottom + (top - bottom) * random.NextDouble();
        return height < Bell(x) ? x : Draw(ref random);
    }

    // The lowest box stands for the tail: draw an exponential excess, and accept it with probability exp(−excess²/2).
    private static double DrawFromTail(ref Xoshiro random, double side)
    {
        while (true)
        {
            double excess = -Math.Log(1 - random.NextDouble()) / TailStart;
            double threshold = -2 * Math.Log(1 - random.NextDouble());
            if (threshold > excess * excess)
            {
                return Math.CopySign(TailStart + excess, side);
            }
        }
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double[] StackBoxes()
    {
        var widths = new double[Boxes + 1];
        widths[0] = BoxArea / Bell(TailStart);
        widths[1] = TailStart;
        for (int box = 2; box < Boxes; box++)
        {
            // Each box stands on the one below, and is as wide as the bell is at that height.
            double widthBelow = widths[box - 1];
            double height = Bell(widthBelow) + BoxArea / widthBelow;
            widths[box] = Math.Sqrt(-2 * Math.Log(height));
        }

        return widths;
    }

    /// <summary>
    /// The draws of <see cref="Draw"/>, for a long loop. Each draw waits for the generator's last state, so this works
    /// on a copy that can stay in registers. Nothing else may use the generator until <see cref="GiveBack"/>.
    /// </summary>
    public ref struct Loan
    {
        private readonly ref Xoshiro _lender;
        private readonly double[] _widths;
        private Xoshiro _copy;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Loan(ref Xoshiro lender)
        {
            _lender = ref lender;
            _widths = Widths;
            _copy = lender;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Next()
        {
            if (!IsInCore(_copy.NextBits(), _widths, out int box, out double x))
            {
                // Passing the copy's address to a call would keep it in memory throughout.
                _lender = _copy;
                x = DrawAtEdge(ref _lender, box, x);
                _copy = _lender;
            }

            return x;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void GiveBack() => _lender = _copy;
    }
}
