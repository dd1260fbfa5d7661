using System.Numerics;
using MathNet.Numerics.Distributions;
using UqNotebooks.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>How far one block of a record pulls each statistic, to first order.</summary>
/// <param name="Mean">The pull on μ.</param>
/// <param name="LogVariance">The pull on ln R.</param>
/// <param name="Decay">The pulls on ln τ and on ω.</param>
internal readonly record struct BlockPull(Complex Mean, double LogVariance, DecayChange Decay);

/// <summary>
/// Sampling errors by overlapping batch means. The record is cut into blocks, and each block's pull on a statistic is
/// found to first order. The scatter of those pulls gives the error, whatever the distribution.
/// </summary>
internal static class BatchMeans
{
    private const int BlocksPerBatch = 4;
    private const int FewestBatches = 3;
    private const int MostBatches = 32;

    /// <summary>Cuts the record into blocks, and finds the pull of each.</summary>
    public static BlockPull[] Pulls(Anomalies record, RecordMemory memory)
    {
        // Batches of √(n τ) steps grow in length, which removes bias, and in number, which removes noise.
        double tau = Math.Max(memory.Decay.Time, memory.FallTime);
        double batches = Math.Clamp(Math.Sqrt(record.Count / tau), FewestBatches, MostBatches);
        int blocks = (int)(BlocksPerBatch * batches);

        int[] edges = Edges(record, blocks);
        var sums = new LagSums(memory.Decay.LastLag, terms: edges[1]);
        var pulls = new BlockPull[blocks];
        for (int block = 0; block < blocks; block++)
        {
            pulls[block] = PullOf(record, memory, sums, from: edges[block], to: edges[block + 1]);
        }

        return pulls;
    }

    /// <summary>An interval that reaches equally far on both sides of the value.</summary>
    public static Estimate Symmetric(double value, IEnumerable<double> pulls)
    {
        var (error, reach) = Scatter([.. pulls]);
        return new Estimate(value, error, lower: value - reach, upper: value + reach);
    }

    /// <summary>An interval that is symmetric in the logarithm, and so never reaches zero.</summary>
    public static Estimate Positive(double value, IEnumerable<double> logPulls)
    {
        var (error, reach) = Scatter([.. logPulls]);
        return new Estimate(value, value * error, lower: value * Math.Exp(-reach), upper: value * Math.Exp(reach));
    }

    /// <summary>The limits of blocks that hold equally many values, wherever the gaps are.</summary>
    private static int[] Edges(Anomalies record, int blocks)
    {
        double[]? present = record.Present;
        int[]? timesOfValues = present is null
            ? null
            : [.. Enumerable.Range(0, record.Length).Where(t => present[t] > 0)];

        var edges = new int[blocks + 1];
        for (int block = 0; block < blocks; block++)
        {
            int valuesBefore = (int)((long)block * record.Count / blocks);
            edges[block] = timesOfValues is null ? valuesBefore : timesOfValues[valuesBefore];
        }

        edges[blocks] = record.Length;
        return edges;
    }

    /// <summary>
    /// Each statistic is an average. A block pulls it by what the block's terms sum to, less what as many average terms
    /// would, over the number of terms in the whole record.
    /// </summary>
    private static BlockPull PullOf(Anomalies record, RecordMemory memory, LagSums sums, int from, int to)
    {
        var (rho, allPairs, allSquares) = memory.Correlation;
        var (products, pairs) = record.Products(sums, from, to);

        // δμ = Σ w / count
        Complex mean = record.Sum(from, to) / record.Count;

        // δ ln R = Σ (|w|²/R − 1) / count
        double logVariance = (products[0].Real - pairs[0]) / allPairs[0];

        if (allSquares is not null && record.Squares(sums, from, to) is PairSquares squares)
        {
            Complex[] change = PullWithGaps(rho, record.Taper(products.Length - 1), products, squares, allSquares);
            return new BlockPull(mean, logVariance, memory.Decay.Response(change));
        }

        // ρ is a covariance over R, so δρ = δ(covariance)/R − ρ δ ln R.
        var rhoChange = new Complex[products.Length];
        for (int lag = 1; lag < rhoChange.Length; lag++)
        {
            double taper = 1 - (double)lag / record.Length;
            Complex covarianceChange = (taper * products[lag] - rho[lag] * pairs[lag]) / allPairs[lag];
            rhoChange[lag] = covarianceChange - rho[lag] * logVariance;
        }

        return new BlockPull(mean, logVariance, memory.Decay.Response(rhoChange));
    }

    /// <summary>A block's pull on ρ = taper · P / √(AB), from its parts of the sums P, A and B.</summary>
    private static Complex[] PullWithGaps(
        Complex[] rho,
        double[] taper,
        Complex[] products,
        PairSquares block,
        PairSquares all
    )
    {
        var change = new Complex[products.Length];
        for (int lag = 1; lag < change.Length; lag++)
        {
            if (all.Bound(lag) > 0)
            {
                // δρ = taper · δP / √(AB) − ρ (δA/A + δB/B) / 2
                double share = (block.Earlier[lag] / all.Earlier[lag] + block.Later[lag] / all.Later[lag]) / 2;
                change[lag] = taper[lag] * products[lag] / all.Bound(lag) - rho[lag] * share;
            }
        }

        return change;
    }

    /// <summary>The standard error, and the half-width of the 95% interval by Student's t.</summary>
    private static (double Error, double Reach) Scatter(double[] pulls)
    {
        // A batch is any run of neighbouring blocks, so the batches overlap.
        double BatchPull(int first) => pulls[first..(first + BlocksPerBatch)].Sum();
        int overlapping = pulls.Length - BlocksPerBatch + 1;
        double meanSquare = Enumerable.Range(0, overlapping).Average(first => Math.Pow(BatchPull(first), 2));

        // The pulls sum to zero, which costs one batch.
        double batches = (double)pulls.Length / BlocksPerBatch;
        double error = Math.Sqrt(meanSquare * batches * batches / (batches - 1));

        // Overlapping batches have about 4/3 the freedom of separate ones.
        double freedom = 4 * (batches - 1) / 3;
        double reach = error * StudentT.InvCDF(location: 0, scale: 1, freedom, p: 0.975);
        return (error, reach);
    }
}
