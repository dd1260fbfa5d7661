using System.Numerics;
using MathNet.Numerics.Distributions;
using UqNotebooks.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>
/// The statistics that calibration matches, with errors by overlapping batch means. The record is cut into blocks, and each
/// block's pull on a statistic is found to first order. The scatter of those pulls gives the error, whatever the distribution.
/// </summary>
internal sealed class RecordStatistics
{
    private const int BlocksPerBatch = 4;

    public RecordStatistics(Anomalies record, double step, DecorrelationRule rule)
    {
        Guard.Positive(step);
        var (decay, fallTime, rho, pairs) = Decay.Of(record, rule);

        // Batches of √(n τ) steps grow in length, which removes bias, and in number, which removes noise.
        double batches = Math.Sqrt(record.Count / Math.Max(decay.Time, fallTime));
        int[] edges = Edges(record, (int)(BlocksPerBatch * Math.Clamp(batches, 3, 32)));
        var sums = new LagSums(decay.LastLag, edges[1]);
        var pulls = edges
            .Zip(edges.Skip(1), (from, to) =>
            {
                var (products, counts) = record.Products(sums, from, to);
                double logVariance = (products[0].Real - counts[0]) / pairs[0];
                var change = new Complex[products.Length];
                for (int lag = 1; lag < change.Length; lag++)
                {
                    double taper = 1 - (double)lag / record.Length;
                    change[lag] =
                        (taper * products[lag] - rho[lag] * counts[lag]) / pairs[lag] - rho[lag] * logVariance;
                }

                var mean =
                    new Complex(record.Real.Totals(from, to).Sum, record.Imaginary?.Totals(from, to).Sum ?? 0)
                    / record.Count;
                return (Mean: mean, LogVariance: logVariance, Decay: decay.Response(change));
            })
            .ToArray();

        Mean = (
            Symmetric(record.Mean.Real, pulls.Select(pull => pull.Mean.Real)),
            Symmetric(record.Mean.Imaginary, pulls.Select(pull => pull.Mean.Imaginary))
        );
        Variance = Positive(record.Variance, pulls.Select(pull => pull.LogVariance));
        DecorrelationTime = Positive(decay.Time * step, pulls.Select(pull => pull.Decay.LogTime));
        Phase = Symmetric(decay.Phase / step, pulls.Select(pull => pull.Decay.Phase / step));
    }

    public (Estimate Real, Estimate Imaginary) Mean { get; }

    public Estimate Variance { get; }

    public Estimate DecorrelationTime { get; }

    public Estimate Phase { get; }

    /// <summary>The limits of blocks that hold equally many values, wherever the gaps are.</summary>
    private static int[] Edges(Anomalies record, int blocks)
    {
        int[]? times = record.Present is { } present
            ? [.. Enumerable.Range(0, record.Length).Where(t => present[t] > 0)]
            : null;
        return
        [
            .. Enumerable
                .Range(0, blocks)
                .Select(block => (int)((long)block * record.Count / blocks))
                .Select(rank => times?[rank] ?? rank),
            record.Length,
        ];
    }

    private static Estimate Symmetric(double value, IEnumerable<double> pulls)
    {
        var (error, reach) = Scatter([.. pulls]);
        return new(value, error, value - reach, value + reach);
    }

    /// <summary>An interval that is symmetric in the logarithm, and so never reaches zero.</summary>
    private static Estimate Positive(double value, IEnumerable<double> logPulls)
    {
        var (error, reach) = Scatter([.. logPulls]);
        return new(value, value * error, value * Math.Exp(-reach), value * Math.Exp(reach));
    }

    /// <summary>The standard error, and the half-width of the 95% interval by Student's t.</summary>
    private static (double Error, double Reach) Scatter(double[] pulls)
    {
        double batches = (double)pulls.Length / BlocksPerBatch;
        double meanSquare = Enumerable
            .Range(0, pulls.Length - BlocksPerBatch + 1)
            .Average(first => Math.Pow(pulls[first..(first + BlocksPerBatch)].Sum(), 2));

        // The pulls sum to zero, which costs one batch. Overlapping batches have about 4/3 the freedom of separate ones.
        double error = Math.Sqrt(meanSquare * batches * batches / (batches - 1));
        return (error, error * StudentT.InvCDF(0, 1, 4 * (batches - 1) / 3, 0.975));
    }
}
