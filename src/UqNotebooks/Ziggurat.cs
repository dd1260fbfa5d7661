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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Draw(SeededRandom random)
    {
        // The low 8 bits choose the box; the high 53, read as a signed fraction, the place in it.
        ulong bits = random.NextBits();
        int box = (int)(bits % Boxes);
        double fraction = ((long)bits >> 11) * (1.0 / (1L << 52));
        double x = fraction * Widths[box];

        // Within the width of the box above, the whole of this box lies under the curve.
        return Math.Abs(x) < Widths[box + 1] ? x : DrawAtEdge(random, box, x);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double DrawAtEdge(SeededRandom random, int box, double x)
    {
        if (box == 0)
        {
            return DrawFromTail(random, side: x);
        }

        // A random height in the box decides whether the point is under the curve. If it is not, start again.
        double bottom = Bell(Widths[box]);
        double top = Bell(Widths[box + 1]);
        double height = bottom + (top - bottom) * random.NextDouble();
        return height < Bell(x) ? x : Draw(random);
    }

    // The lowest box stands for the tail: draw an exponential excess, and accept it with probability exp(−excess²/2).
    private static double DrawFromTail(SeededRandom random, double side)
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
}
