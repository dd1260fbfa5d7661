namespace UqNotebooks.Display;

/// <summary>Keeps figures small: no screen shows a million points, and a notebook should not store them.</summary>
internal static class Thinning
{
    // About the most that each kind of layer keeps.
    public const int CurvePoints = 1200;
    public const int PathPoints = 6000;
    public const int BandPoints = 600;
    public const int MemberPoints = 301;
    public const int Members = 100;
    public const int CloudPoints = 3000;
    public const int MapPoints = 128;

    /// <summary>Evenly spaced indices, at most <paramref name="limit"/> plus the last.</summary>
    public static int[] Evenly(int count, int limit)
    {
        int stride = Math.Max(1, (int)Math.Ceiling((count - 1.0) / (limit - 1)));
        IEnumerable<int> strided = Enumerable.Range(0, DivideRoundingUp(count, stride)).Select(i => i * stride);
        return [.. strided.Append(count - 1).Distinct()];
    }

    /// <summary>The middle index of each of at most <paramref name="limit"/> equal stretches.</summary>
    public static int[] Midpoints(int count, int limit)
    {
        int stride = DivideRoundingUp(count, limit);
        return [.. Enumerable.Range(0, count).Where(i => i % stride == stride / 2)];
    }

    /// <summary>The indices of a line to draw. For y against increasing x, no spike is lost.</summary>
    public static int[] Curve(double[] x, double[] y)
    {
        bool isLongGraph = x.Length > CurvePoints && NeverFalls(x);
        return isLongGraph ? Extremes(y) : EvenlyWithGaps(x, y);
    }

    /// <summary>The values at the given indices.</summary>
    public static double[] Pick(this double[] values, int[] indices) => Array.ConvertAll(indices, i => values[i]);

    /// <summary>Both ends, and from each stretch its lowest point, its highest and one gap.</summary>
    private static int[] Extremes(double[] y)
    {
        var kept = new SortedSet<int> { 0, y.Length - 1 };
        int stretchLength = DivideRoundingUp(2 * y.Length, CurvePoints);
        foreach (int[] stretch in Enumerable.Range(0, y.Length).Chunk(stretchLength))
        {
            IEnumerable<int> gaps = stretch.Where(i => !double.IsFinite(y[i]));
            kept.UnionWith(gaps.Take(1));

            int[] drawn = [.. stretch.Where(i => double.IsFinite(y[i]))];
            if (drawn.Length > 0)
            {
                kept.Add(drawn.MinBy(i => y[i]));
                kept.Add(drawn.MaxBy(i => y[i]));
            }
        }

        return [.. kept];
    }

    private static int[] EvenlyWithGaps(double[] x, double[] y)
    {
        int[] even = Evenly(x.Length, PathPoints);
        IEnumerable<int> gaps = Enumerable.Range(0, x.Length).Where(i => !double.IsFinite(x[i] + y[i]));
        return [.. even.Union(gaps.Take(PathPoints)).Order()];
    }

    private static bool NeverFalls(double[] x) => x.Zip(x.Skip(1)).All(pair => pair.First <= pair.Second);

    private static int DivideRoundingUp(int dividend, int divisor) => (dividend + divisor - 1) / divisor;
}
