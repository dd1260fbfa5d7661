namespace UqNotebooks.Probability;

/// <summary>Estimates of a density from a sample, as in lesson 01.</summary>
public static class DensityEstimate
{
    /// <summary>
    /// A histogram with bins of equal width from the smallest sample to the largest, scaled to have area one
    /// (lesson 01).
    /// </summary>
    public static DensityHistogram Histogram(IEnumerable<double> samples, int bins)
    {
        double[] values = Guard.Numbers(samples, least: 2);
        Guard.AtLeast(bins, 1);
        Guard.FitsInMemory(4.0 * bins, nameof(bins), "Use fewer bins.");

        double[] edges = BinEdges(values, bins);
        double[] counts = CountInBins(values, edges);

        // height = count / (N × the bin's width)
        double[] heights = [.. counts.Select((count, bin) => count / values.Length / (edges[bin + 1] - edges[bin]))];

        return new DensityHistogram(edges, heights);
    }

    /// <summary>
    /// Silverman's rule of thumb, h = 0.9 s N^(−1/5), for N samples (lesson 01). Here s is their standard deviation
    /// or, if it is smaller but not zero, their interquartile range divided by 1.34.
    /// </summary>
    public static double Bandwidth(IEnumerable<double> samples)
    {
        double[] values = Guard.Numbers(samples, least: 2);
        double standardDeviation = Moments.Of(values).StandardDeviation;
        if (standardDeviation == 0)
        {
            const string Cure = "Pass values that vary, or choose a bandwidth yourself.";
            throw Guard.Error(
                nameof(samples),
                $"samples is constant at {values[0]}, so it suggests no bandwidth. {Cure}"
            );
        }

        // s = min(standard deviation, width of the middle half / 1.34)
        double middleHalf = Moments.Quantile(values, 0.75) - Moments.Quantile(values, 0.25);
        double robustSpread = middleHalf / 1.34;
        double s = robustSpread > 0 ? Math.Min(standardDeviation, robustSpread) : standardDeviation;

        // h = 0.9 s N^(−1/5)
        return 0.9 * s * Math.Pow(values.Length, -0.2);
    }

    /// <summary>
    /// A kernel density estimate: the average of Gaussian bumps, one centred on each sample (lesson 01).
    /// </summary>
    /// <param name="samples">The data.</param>
    /// <param name="points">
    /// Where to evaluate it. The result is rescaled to integrate to one over these, so they should cover the bumps
    /// and lie about a bandwidth apart, or closer. Points that spoil the estimate are refused, and lesser harm is
    /// listed in <see cref="GriddedDensity.Warnings"/>.
    /// </param>
    /// <param name="bandwidth">The standard deviation of each bump. The default is <see cref="Bandwidth"/>.</param>
    public static GriddedDensity Kernel(
        IEnumerable<double> samples,
        IEnumerable<double> points,
        double? bandwidth = null
    )
    {
        double[] values = Guard.Numbers(samples);
        double[] x = Guard.Increasing(points, least: 2);
        double h = Guard.Positive(bandwidth ?? Bandwidth(values), nameof(bandwidth));
        RequireWideEnough(h, x);

        // Σᵢ exp(−(x − xᵢ)² / 2h²)
        double[] bumps = KernelBumps.Sum(values, x, h);
        string[] warnings = new KernelCheck(values, x, h).Judge(bumps);

        // p̂(x) = Σᵢ exp(−(x − xᵢ)² / 2h²) / (N √(2πh²)). Rescaling to area one takes the place of the divisor.
        return new GriddedDensity(x, bumps) { Warnings = warnings };
    }

    private static double[] BinEdges(double[] samples, int bins)
    {
        double least = samples.Min();
        double most = samples.Max();
        if (!double.IsNormal(most - least))
        {
            const string Cure = "Pass values that vary, over a finite range.";
            throw Guard.Error(
                nameof(samples),
                $"samples runs from {least} to {most}, which cannot be divided into bins. {Cure}"
            );
        }

        double[] edges = Grid.Between(least, most, bins + 1);
        for (int bin = 0; bin < bins; bin++)
        {
            if (!double.IsNormal(edges[bin + 1] - edges[bin]))
            {
                throw Guard.Error(
                    nameof(bins),
                    $"bins is {bins}, more than there are distinct numbers from {least} to {most}. Use fewer bins."
                );
            }
        }

        return edges;
    }

    // A bin holds its left edge, and the last holds its right edge too.
    private static double[] CountInBins(double[] values, double[] edges)
    {
        var counts = new double[edges.Length - 1];
        foreach (double value in values)
        {
            // For a value between edges, BinarySearch gives the complement (~) of the next edge's index.
            int found = Array.BinarySearch(edges, value);
            int leftEdge = found >= 0 ? found : ~found - 1;
            int bin = Math.Min(leftEdge, counts.Length - 1);
            counts[bin]++;
        }

        return counts;
    }

    private static void RequireWideEnough(double bandwidth, double[] points)
    {
        double spanInBandwidths = (points[^1] - points[0]) / bandwidth;
        if (spanInBandwidths > 1e12)
        {
            const string Cure = "Widen it, or narrow the range of points.";
            throw Guard.Error(
                nameof(bandwidth),
                $"bandwidth is {bandwidth}, too narrow for points from {points[0]} to {points[^1]}. {Cure}"
            );
        }
    }
}
