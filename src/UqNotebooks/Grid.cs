namespace UqNotebooks;

/// <summary>Evenly spaced points, and integrals over them.</summary>
public static class Grid
{
    /// <summary>Evenly spaced points, both ends included.</summary>
    public static double[] Between(double from, double to, int points = 201)
    {
        Guard.Finite(to);
        Guard.Finite(from);
        if (to <= from)
        {
            throw Guard.Error(nameof(to), $"to is {to}. Pass a number above from, which is {from}.");
        }

        if (double.IsInfinity(to - from))
        {
            throw Guard.Error(
                nameof(to),
                $"to is {to}, so far above {from} that the distance overflows. Change the units."
            );
        }

        Guard.AtLeast(points, 2);
        Guard.FitsInMemory(points, nameof(points), "Use fewer points.");
        return MathNet.Numerics.Generate.LinearSpaced(points, from, to);
    }

    /// <summary>The integral of y over x by the trapezoid rule. The points need not be evenly spaced.</summary>
    public static double Integrate(IEnumerable<double> x, IEnumerable<double> y)
    {
        double[] points = Guard.Increasing(x, least: 2);
        double[] values = Guard.Numbers(y);
        Guard.SameLength(values.Length, nameof(y), points.Length, nameof(x));
        double sum = 0;
        for (int i = 1; i < points.Length; i++)
        {
            double width = points[i] - points[i - 1];
            sum += width * (values[i] + values[i - 1]) / 2;
        }

        return sum;
    }

    /// <summary>
    /// How far apart two computations of one time or coordinate can fall: two steps between neighbouring doubles. For
    /// seconds since 1970 that is half a microsecond, however short the record.
    /// </summary>
    internal static double RoundingAt(double value)
    {
        double size = Math.Abs(value);
        return 2 * (size - Math.BitDecrement(size));
    }
}
