using System.Runtime.InteropServices;

namespace UqNotebooks.Probability;

/// <summary>
/// The sum of a Gaussian bump on every sample, for <see cref="DensityEstimate.Kernel"/>. Summing each bump at each
/// point would be slow for a large sample, so the samples are first gathered on to finely spaced nodes.
/// All positions here are in bandwidths from the first point.
/// </summary>
internal static class KernelBumps
{
    // Sharing a sample between two nodes δ bandwidths apart changes its kernel, z bandwidths away, by a fraction
    // of at most about δ² |z² − 1| / 8: 3e-5 at the centre, and 0.3% at z = 10.
    private const int NodesPerBandwidth = 64;

    // Beyond this many bandwidths exp(−z²/2) is exactly zero in double precision, so stopping there cuts nothing off.
    private const double Reach = 39;

    /// <summary>Σᵢ exp(−(x − xᵢ)² / 2h²) at each of the increasing points x, for the samples xᵢ.</summary>
    public static double[] Sum(double[] samples, double[] x, double h)
    {
        double span = (x[^1] - x[0]) / h;
        IEnumerable<double> positions = samples.Select(sample => (sample - x[0]) / h);
        IEnumerable<double> withinReach = positions.Where(position => position > -Reach && position < span + Reach);
        var (nodes, weights) = GatherOnNodes(withinReach);

        var sums = new double[x.Length];
        int firstInReach = 0;
        using var work = Work.Begin("Kernel density", x.Length);
        for (int i = 0; i < x.Length; i++)
        {
            double here = (x[i] - x[0]) / h;
            while (firstInReach < nodes.Length && nodes[firstInReach] < here - Reach)
            {
                firstInReach++;
            }

            for (int j = firstInReach; j < nodes.Length && nodes[j] < here + Reach; j++)
            {
                double z = nodes[j] - here;
                sums[i] += weights[j] * Math.Exp(-z * z / 2);
            }

            work.Advance();
        }

        return sums;
    }

    // Linear binning: each sample is shared between the nodes on either side, and the nearer gets the more.
    // Only occupied nodes are kept, so a distant outlier costs neither memory nor resolution.
    private static (double[] Nodes, double[] Weights) GatherOnNodes(IEnumerable<double> positions)
    {
        var shares = new Dictionary<long, double>();
        foreach (double position in positions)
        {
            double inNodes = position * NodesPerBandwidth;
            double leftNode = Math.Floor(inNodes);
            double rightShare = inNodes - leftNode;
            CollectionsMarshal.GetValueRefOrAddDefault(shares, (long)leftNode, out _) += 1 - rightShare;
            CollectionsMarshal.GetValueRefOrAddDefault(shares, (long)leftNode + 1, out _) += rightShare;
        }

        double[] nodes = [.. shares.Keys.Select(node => (double)node / NodesPerBandwidth)];
        double[] weights = [.. shares.Values];
        Array.Sort(nodes, weights);
        return (nodes, weights);
    }
}
