using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>Draws from several Markov chains, and the checks that say whether to trust them (lesson 11).</summary>
public sealed class MarkovChains
{
    internal const int LeastDraws = 8;

    // Indexed by chain, then draw, then parameter.
    private readonly double[][][] _chains;

    /// <summary>
    /// Keeps a copy of chains of equal length. Each is a row for each draw, with a number for each parameter.
    /// </summary>
    public MarkovChains(IEnumerable<IEnumerable<double[]>> chains)
    {
        Guard.NotNull(chains);
        _chains = [.. chains.Select(chain => CopyOf(chain, nameof(chains)))];
        if (_chains.Length == 0 || !_chains.All(IsLongEnoughAndLikeTheFirst))
        {
            string lengths = string.Join(", ", _chains.Select(chain => chain.Length));
            string cure = $"Pass equally long chains of at least {LeastDraws} draws, all of the same parameters.";
            throw Guard.Error(nameof(chains), $"chains has lengths [{lengths}]. {cure}");
        }
    }

    /// <summary>The number of chains.</summary>
    public int Count => _chains.Length;

    /// <summary>The number of draws in each chain.</summary>
    public int Length => _chains[0].Length;

    /// <summary>The chains without their first draws, which still remember where they began.</summary>
    public MarkovChains After(int burnIn)
    {
        Guard.Between(burnIn, 0, Length - LeastDraws);
        return new(_chains.Select(chain => chain[burnIn..]));
    }

    /// <summary>One parameter along one chain, against the number of the draw. Both are counted from 0.</summary>
    public Series Trace(int chain, int parameter)
    {
        Guard.Index(chain, Count);
        IEnumerable<double> drawNumbers = Enumerable.Range(1, Length).Select(draw => (double)draw);
        return new(drawNumbers, Column(_chains[chain], parameter));
    }

    /// <summary>Every draw of one parameter, chain after chain.</summary>
    public double[] Draws(int parameter) => [.. _chains.SelectMany(chain => Column(chain, parameter))];

    /// <summary>
    /// Split R-hat: with each chain cut in two, the spread of all the draws over the spread within a half.
    /// Above about 1.05, the chains have not yet found the same distribution.
    /// </summary>
    public double RHat(int parameter)
    {
        HalfChains halves = Halves(parameter);

        // R̂ = √(((N − 1)/N · W + B) / W)
        return Math.Sqrt(halves.Pooled / halves.Within);
    }

    /// <summary>
    /// How many independent draws would give the mean as accurately. The autocorrelation, pooled over the half chains,
    /// is summed in pairs of lags for as long as the pairs are positive, none counting more than the one before
    /// (Geyer's rule).
    /// </summary>
    public double EffectiveSampleSize(int parameter)
    {
        HalfChains halves = Halves(parameter);
        int n = halves.Length;
        double sum = 0;
        double pair = double.MaxValue;
        using var work = Work.Begin("Summing the autocorrelation", n / 2);
        for (int lag = 0; lag + 2 < n; lag += 2)
        {
            pair = Math.Min(pair, halves.Correlation(lag) + halves.Correlation(lag + 1));
            if (!(pair > 0))
            {
                break;
            }

            sum += pair;
            work.Advance();
        }

        // N_eff = draws / τ, where τ = 2 (ρ_0 + ρ_1 + …) − 1.
        // A chain that alternates can beat independent draws, but no short chain can show by how much.
        int draws = halves.Centred.Length * n;
        double leastTau = 1 / Math.Log10(draws);
        double tau = Math.Max(2 * sum - 1, leastTau);
        return draws / tau;
    }

    /// <summary>The number and length of the chains.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Count} chain(s) of {Length} draws of {_chains[0][0].Length} parameter(s)");

    private static double[][] CopyOf(IEnumerable<double[]> chain, string name) =>
        [.. Guard.NotNull(chain, name).Select(draw => Guard.Numbers(draw, name: name))];

    private static double[] Column(double[][] chain, int parameter)
    {
        Guard.Index(parameter, chain[0].Length);
        return Array.ConvertAll(chain, draw => draw[parameter]);
    }

    private bool IsLongEnoughAndLikeTheFirst(double[][] chain) =>
        chain.Length >= LeastDraws && chain.Length == Length && chain.All(draw => draw.Length == _chains[0][0].Length);

    private HalfChains Halves(int parameter)
    {
        int n = Length / 2;
        IEnumerable<double[]> wholes = _chains.Select(chain => Column(chain, parameter));
        double[][] halves = [.. wholes.SelectMany(draws => new[] { draws[..n], draws[^n..] })];
        Moments[] moments = [.. halves.Select(half => Moments.Of(half))];

        // W is the average of their variances, and B the variance of their means.
        double within = moments.Average(half => half.Variance);
        double between = Moments.Of(moments.Select(half => half.Mean)).Variance;
        if (!(within > 0))
        {
            const string cure = "Check the sampler's steps.";
            throw Guard.Error(
                nameof(parameter),
                $"parameter {parameter} never moves within a chain, so the chains say nothing of its spread. {cure}"
            );
        }

        double[][] centred = [.. halves.Select((half, i) => Array.ConvertAll(half, draw => draw - moments[i].Mean))];
        return new(centred, within, between);
    }

    /// <summary>One parameter's draws, with each chain cut in two.</summary>
    /// <param name="Centred">Each half, less its own mean.</param>
    /// <param name="Within">W, the average of the halves' variances.</param>
    /// <param name="Between">B, the variance of their means.</param>
    private sealed record HalfChains(double[][] Centred, double Within, double Between)
    {
        /// <summary>N, the number of draws in each half.</summary>
        public int Length => Centred[0].Length;

        /// <summary>(N − 1)/N · W + B, the variance of all the draws together.</summary>
        public double Pooled => Within * (Length - 1) / Length + Between;

        /// <summary>ρ at one lag, pooled over the halves.</summary>
        public double Correlation(int lag)
        {
            double covariance = Centred.Average(half => Autocovariance(half, lag));
            return 1 - (Within - covariance) / Pooled;
        }

        /// <summary>The sum of the lagged products over N − 1, whatever the lag.</summary>
        private double Autocovariance(double[] half, int lag) =>
            Moments.CovarianceOfCentred(half[lag..], half[..^lag]) * (Length - lag - 1) / (Length - 1);
    }
}
