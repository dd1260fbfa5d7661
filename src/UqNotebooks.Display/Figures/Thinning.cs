namespace UqNotebooks.Display;

/// <summary>Keeps figures small: no screen shows a million points, and a notebook should not store them.</summary>
internal static class Thinning
{
    public const int CurvePoints = 1200,
        PathPoints = 6000,
        BandPoints = 600,
        MemberPoints = 301,
        Members = 100,
        CloudPoints = 3000,
        MapPoints = 128;

    /// <summary>Evenly spaced indices, at most <paramref name="limit"/> plus the last.</summary>
    public static int[] Evenly(int count, int limit)
    {
        int stride = Math.Max(1, (int)Math.Ceiling((count - 1.0) / (limit - 1)));
        return
        [
            .. Enumerable.Range(0, (count + stride - 1) / stride).Select(i => i * stride).Append(count - 1).Distinct(),
        ];
    }

    /// <summary>For y against increasing x, the lowest and highest point of each stretch and one gap, so that no spike is lost.</summary>
    public static int[] Curve(double[] x, double[] y)
    {
        if (x.Length <= CurvePoints || x.Zip(x.Skip(1)).Any(pair => !(pair.First <= pair.Second)))
        {
            return [.. Evenly(x.Length, PathPoints).Union(Gaps(x, y).Take(PathPoints)).Order()];
        }

        var kept = new SortedSet<int> { 0, x.Length - 1 };
        foreach (int[] stretch in Enumerable.Range(0, x.Length).Chunk((2 * x.Length + CurvePoints - 1) / CurvePoints))
        {
            int[] drawn = [.. stretch.Where(i => double.IsFinite(y[i]))];
            kept.UnionWith(stretch.Where(i => !double.IsFinite(y[i])).Take(1));
            kept.UnionWith(drawn.Length == 0 ? [] : [drawn.MinBy(i => y[i]), drawn.MaxBy(i => y[i])]);
        }

        return [.. kept];
    }

    public static double[] Pick(this double[] values, int[] indices) => Array.ConvertAll(indices, i => values[i]);

    /// <summary>Copies one coordinate of a layer. NaN is allowed, and leaves a gap.</summary>
    public static double[] Coordinates(IEnumerable<double> values, string name, double[]? x = null)
    {
        double[] copy = [.. Guard.NotNull(values, name)];
        if (copy.Length == 0)
        {
            throw Guard.Error(name, $"{name} is empty, so there is nothing to draw. Pass at least one value.");
        }

        Guard.SameLength(copy.Length, name, (x ?? copy).Length, nameof(x));
        return copy;
    }

    private static IEnumerable<int> Gaps(double[] x, double[] y) =>
        Enumerable.Range(0, x.Length).Where(i => !double.IsFinite(x[i] + y[i]));
}
