using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>Draws from several Markov chains, and the checks that say whether to trust them.</summary>
public sealed class MarkovChains
{
    internal const int LeastDraws = 8;

    private readonly double[][][] _chains;

    /// <summary>Keeps a copy of chains of equal length. Each is a row for each draw, with a number for each parameter.</summary>
    public MarkovChains(IEnumerable<IEnumerable<double[]>> chains)
    {
        _chains =
        [
            .. Guard
                .NotNull(chains)
                .Select(chain =>
                    Guard
                        .NotNull(chain, nameof(chains))
                        .Select(draw => Guard.Numbers(draw, name: nameof(chains)))
                        .ToArray()
                ),
        ];
        if (
            _chains.Length == 0
            || _chains.Any(chain =>
                chain.Length < LeastDraws
                || chain.Length != Length
                || chain.Any(draw => draw.Length != _chains[0][0].Length)
            )
        )
        {
            throw Guard.Error(
                nameof(chains),
                $"chains has lengths [{string.Join(", ", _chains.Select(chain => chain.Length))}]. Pass equally long chains of at least {LeastDraws} draws, all of the same parameters."
            );
        }
    }

    /// <summary>The number of chains.</summary>
    public int Count => _chains.Length;

    /// <summary>The number of draws in each chain.</summary>
    public int Length => _chains[0].Length;

    /// <summary>The chains without their first draws, which still remember where they began.</summary>
    public MarkovChains After(int burnIn) =>
        new(_chains.Select(chain => chain[(int)Guard.Between(burnIn, 0, Length - LeastDraws)..]));

    /// <summary>One parameter along one chain, against the number of the draw. Both are counted from 0.</summary>
    public Series Trace(int chain, int parameter) =>
        new(
            Enumerable.Range(1, Length).Select(draw => (double)draw),
            Column(_chains[Guard.Index(chain, Count)], parameter)
        );

    /// <summary>Every draw of one parameter, chain after chain.</summary>
    public double[] Draws(int parameter) => [.. _chains.SelectMany(chain => Column(chain, parameter))];

    /// <summary>
    /// Split R-hat: with each chain cut in two, the spread of all the draws over the spread within a half.
    /// Above about 1.05, the chains have not yet found the same distribution.
    /// </summary>
    public double RHat(int parameter)
    {
        (_, double within, double pooled) = Halves(parameter);
        return Math.Sqrt(pooled / within);
    }

    /// <summary>
    /// How many independent draws would give the mean as accurately. The autocorrelation, pooled over the half chains,
    /// is summed in pairs of lags for as long as the pairs are positive, none counting more than the one before (Geyer's rule).
    /// </summary>
    public double EffectiveSampleSize(int parameter)
    {
        (double[][] halves, double within, double pooled) = Halves(parameter);
        int n = halves[0].Length;
        double Correlation(int lag) =>
            1
            - (
                within
                - halves.Average(half =>
                    Moments.CovarianceOfCentred(half[lag..], half[..^lag]) * (n - lag - 1) / (n - 1)
                )
            ) / pooled;
        double sum = 0,
            pair = double.MaxValue;
        using var work = Work.Begin("Summing the autocorrelation", n / 2);
        for (
            int lag = 0;
            lag + 2 < n && (pair = Math.Min(pair, Correlation(lag) + Correlation(lag + 1))) > 0;
            lag += 2, work.Advance()
        )
        {
            sum += pair;
        }

        // A chain that alternates can beat independent draws, but no short chain can show by how much.
        return halves.Length * n / Math.Max(2 * sum - 1, 1 / Math.Log10(halves.Length * n));
    }

    /// <summary>The number and length of the chains.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Count} chain(s) of {Length} draws of {_chains[0][0].Length} parameter(s)");

    private static double[] Column(double[][] chain, int parameter)
    {
        Guard.Index(parameter, chain[0].Length);
        return Array.ConvertAll(chain, draw => draw[parameter]);
    }

    private (double[][] Centred, double Within, double Pooled) Halves(int parameter)
    {
        int n = Length / 2;
        double[][] halves =
        [
            .. _chains.Select(chain => Column(chain, parameter)).SelectMany(draws => new[] { draws[..n], draws[^n..] }),
        ];
        Moments[] moments = [.. halves.Select(half => Moments.Of(half))];
        double within = moments.Average(half => half.Variance),
            between = Moments.Of(moments.Select(half => half.Mean)).Variance;
        return within > 0
            ? (
                [.. halves.Select((half, i) => Array.ConvertAll(half, draw => draw - moments[i].Mean))],
                within,
                within * (n - 1) / n + between
            )
            : throw Guard.Error(
                nameof(parameter),
                $"parameter {parameter} never moves within a chain, so the chains say nothing of its spread. Check the sampler's steps."
            );
    }
}
