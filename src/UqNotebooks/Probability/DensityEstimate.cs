using System.Runtime.InteropServices;

namespace UqNotebooks.Probability;

/// <summary>Estimates of a density from a sample.</summary>
public static class DensityEstimate
{
    // Sharing a sample between two nodes δ bandwidths apart changes its kernel, z bandwidths away, by a fraction
    // of at most about δ² |z² − 1| / 8: 3e-5 at the centre, and 0.3% at z = 10.
    private const int NodesPerBandwidth = 64;

    // Beyond this many bandwidths exp(−z²/2) is exactly zero in double precision, so stopping there cuts nothing off.
    private const double Reach = 39;

    /// <summary>A histogram with bins of equal width from the smallest sample to the largest, scaled to have area one.</summary>
    public static DensityHistogram Histogram(IEnumerable<double> samples, int bins)
    {
        double[] values = Guard.Numbers(samples, least: 2);
        Guard.FitsInMemory(4.0 * Guard.AtLeast(bins, 1), nameof(bins), "Use fewer bins.");
        double least = values.Min(),
            most = values.Max();
        if (!double.IsNormal(most - least))
        {
            throw Guard.Error(
                nameof(samples),
                $"samples runs from {least} to {most}, which cannot be divided into bins. Pass values that vary, over a finite range."
            );
        }

        double[] edges = Grid.Between(least, most, bins + 1),
            counts = new double[bins];
        if (Enumerable.Range(0, bins).Any(bin => !double.IsNormal(edges[bin + 1] - edges[bin])))
        {
            throw Guard.Error(
                nameof(bins),
                $"bins is {bins}, more than there are distinct numbers from {least} to {most}. Use fewer bins."
            );
        }

        foreach (double value in values)
        {
            int found = Array.BinarySearch(edges, value);
            counts[Math.Min(found >= 0 ? found : ~found - 1, bins - 1)]++;
        }

        return new(edges, [.. counts.Select((count, bin) => count / values.Length / (edges[bin + 1] - edges[bin]))]);
    }

    /// <summary>
    /// Silverman's rule of thumb, 0.9 min(s, IQR/1.34) n^(−1/5), for n samples with standard deviation s and
    /// interquartile range IQR. It uses s alone if the IQR is zero.
    /// </summary>
    public static double Bandwidth(IEnumerable<double> samples)
    {
        double[] values = Guard.Numbers(samples, least: 2);
        double spread = Moments.Of(values).StandardDeviation;
        if (spread == 0)
        {
            throw Guard.Error(
                nameof(samples),
                $"samples is constant at {values[0]}, so it suggests no bandwidth. Pass values that vary, or choose a bandwidth yourself."
            );
        }

        double robust = (Moments.Quantile(values, 0.75) - Moments.Quantile(values, 0.25)) / 1.34;
        return 0.9 * (robust > 0 ? Math.Min(spread, robust) : spread) * Math.Pow(values.Length, -0.2);
    }

    /// <summary>A kernel density estimate: the average of Gaussian bumps, one centred on each sample.</summary>
    /// <param name="samples">The data.</param>
    /// <param name="points">Where to evaluate it. The result is rescaled to integrate to one over these, so they should cover the samples.</param>
    /// <param name="bandwidth">The standard deviation of each bump. The default is <see cref="Bandwidth"/>.</param>
    public static GriddedDensity Kernel(
        IEnumerable<double> samples,
        IEnumerable<double> points,
        double? bandwidth = null
    )
    {
        double[] values = Guard.Numbers(samples),
            grid = Guard.Increasing(points, least: 2);
        double h = Guard.Positive(bandwidth ?? Bandwidth(values), nameof(bandwidth));

        // From here on, positions are in bandwidths from the first point.
        double span = (grid[^1] - grid[0]) / h;
        if (span > 1e12)
        {
            throw Guard.Error(
                nameof(bandwidth),
                $"bandwidth is {h}, too narrow for points from {grid[0]} to {grid[^1]}. Widen it, or narrow the range of points."
            );
        }

        var (nodes, weights) = Gather(
            values.Select(value => (value - grid[0]) / h).Where(z => z > -Reach && z < span + Reach)
        );
        var sums = new double[grid.Length];
        using var work = Work.Begin("Kernel density", grid.Length);
        for (int i = 0, first = 0; i < grid.Length; i++)
        {
            double here = (grid[i] - grid[0]) / h;
            while (first < nodes.Length && nodes[first] < here - Reach)
            {
                first++;
            }

            for (int j = first; j < nodes.Length && nodes[j] < here + Reach; j++)
            {
                double z = nodes[j] - here;
                sums[i] += weights[j] * Math.Exp(-z * z / 2);
            }

            work.Advance();
        }

        return sums.Any(sum => sum > 0)
            ? new(grid, sums)
            : throw Guard.Error(
                nameof(points),
                $"No point from {grid[0]} to {grid[^1]} is near a sample: those run from {values.Min():G6} to {values.Max():G6}, and the bandwidth is {h:G3}. Cover the samples with points, or widen the bandwidth."
            );
    }

    // Linear binning. Only occupied nodes are kept, so a distant outlier costs neither memory nor resolution.
    private static (double[] Nodes, double[] Weights) Gather(IEnumerable<double> positions)
    {
        var shares = new Dictionary<long, double>();
        foreach (double position in positions)
        {
            double scaled = position * NodesPerBandwidth,
                left = Math.Floor(scaled);
            CollectionsMarshal.GetValueRefOrAddDefault(shares, (long)left, out _) += 1 - (scaled - left);
            CollectionsMarshal.GetValueRefOrAddDefault(shares, (long)left + 1, out _) += scaled - left;
        }

        double[] nodes = [.. shares.Keys.Select(node => (double)node / NodesPerBandwidth)],
            weights = [.. shares.Values];
        Array.Sort(nodes, weights);
        return (nodes, weights);
    }
}
