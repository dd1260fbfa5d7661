using System.Runtime.CompilerServices;

namespace UqNotebooks;

/// <summary>
/// Marsaglia and Tsang's Gaussian sampler. The bell is covered by 256 stacked boxes of equal area; a point in
/// a random box nearly always lies under the curve, so 99% of draws need no exponential or logarithm.
/// </summary>
internal static class Ziggurat
{
    private const int Boxes = 256;
    private const double TailStart = 3.6541528853610088,
        BoxArea = 0.004928673233974655;

    private static readonly double[] Widths = StackBoxes();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Draw(SeededRandom random)
    {
        // The low 8 bits choose the box; the high 53, read as a signed fraction, the place in it.
        ulong bits = random.NextBits();
        int box = (int)(bits % Boxes);
        double x = ((long)bits >> 11) * (1.0 / (1L << 52)) * Widths[box];
        return Math.Abs(x) < Widths[box + 1] ? x : DrawAtEdge(random, box, x);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double DrawAtEdge(SeededRandom random, int box, double x)
    {
        if (box > 0)
        {
            double bottom = Bell(Widths[box]),
                top = Bell(Widths[box + 1]);
            return bottom + (top - bottom) * random.NextDouble() < Bell(x) ? x : Draw(random);
        }

        while (true)
        {
            double excess = -Math.Log(1 - random.NextDouble()) / TailStart;
            if (-2 * Math.Log(1 - random.NextDouble()) > excess * excess)
            {
                return Math.CopySign(TailStart + excess, x);
            }
        }
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double[] StackBoxes()
    {
        var widths = new double[Boxes + 1];
        (widths[0], widths[1]) = (BoxArea / Bell(TailStart), TailStart);
        for (int box = 2; box < Boxes; box++)
        {
            widths[box] = Math.Sqrt(-2 * Math.Log(Bell(widths[box - 1]) + BoxArea / widths[box - 1]));
        }

        return widths;
    }
}
