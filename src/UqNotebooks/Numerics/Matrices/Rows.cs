namespace UqNotebooks.Numerics;

/// <summary>Plain arithmetic on single rows of numbers, for the updates that take one reading at a time.</summary>
internal static class Rows
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Σ |aᵢ bᵢ|, which is what the rounding error of a·b is proportional to.</summary>
    public static double SizeOfTerms(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += Math.Abs(a[i] * b[i]);
        }

        return sum;
    }

    /// <summary>target += factor × row.</summary>
    public static void Add(Span<double> target, double factor, ReadOnlySpan<double> row)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += factor * row[i];
        }
    }

    /// <summary>C g. For a root C of the covariance, its length is the standard deviation of g·u.</summary>
    public static double[] Loadings(Block root, ReadOnlySpan<double> g)
    {
        var loadings = new double[root.Rows];
        for (int i = 0; i < loadings.Length; i++)
        {
            loadings[i] = Dot(root.Row(i), g);
        }

        return loadings;
    }

    /// <summary>|a|, without forming squares that could overflow or underflow.</summary>
    public static double Length(double[] a) => a.Aggregate(0.0, double.Hypot);
}
