using System.Numerics;
using MathNet.Numerics.Distributions;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// One quantity's draws, with each chain cut in two and each draw replaced by the Gaussian score of its rank
/// (Vehtari, Gelman, Simpson, Carpenter and Bürkner, 2021). The cut makes a drifting chain disagree with itself. The
/// ranks keep a wild draw, or a heavy tail, from hiding a disagreement inside a huge variance.
/// </summary>
internal sealed class SplitChains
{
    // The scores z of each half, and N, the number in each.
    private readonly double[][] _halves;
    private readonly int _length;

    // W, the average of the halves' variances, and B, the variance of their means.
    private readonly double _within;
    private readonly double _between;

    /// <summary>Takes equally long chains. One of odd length loses its middle draw.</summary>
    public SplitChains(double[][] chains)
    {
        _length = chains[0].Length / 2;
        double[] draws = [.. chains.SelectMany(chain => chain[.._length].Concat(chain[^_length..]))];
        _halves = [.. RankScores(draws).Chunk(_length)];

        Moments[] moments = [.. _halves.Select(half => Moments.Of(half))];
        _within = moments.Average(half => half.Variance);
        _between = Moments.Of(moments.Select(half => half.Mean)).Variance;
    }

    /// <summary>Whether any half holds two different values.</summary>
    public bool Moves => _within > 0;

    /// <summary>R̂ = √(((N − 1)/N · W + B) / W). Halves that all hold one and the same value agree.</summary>
    public double RHat => Pooled > 0 ? Math.Sqrt(Pooled / _within) : 1;

    // (N − 1)/N · W + B, the variance of all the draws together
    private double Pooled => _within * (_length - 1) / _length + _between;

    /// <summary>N_eff = draws / τ, where τ = 2 (ρ_0 + ρ_1 + …) − 1.</summary>
    public double EffectiveSampleSize()
    {
        double tau = 2 * SumBeforeNoise(Correlations()) - 1;

        // A chain that alternates can beat independent draws, but no short chain can show by how much.
        double draws = (double)_halves.Length * _length;
        double leastTau = 1 / Math.Log10(draws);
        return draws / Math.Max(tau, leastTau);
    }

    /// <summary>z = Φ⁻¹((r − 3/8) / (S + 1/4)), for the rank r among all S draws. Ties share their ranks.</summary>
    private static double[] RankScores(double[] draws)
    {
        double[] sorted = [.. draws];
        int[] places = [.. Enumerable.Range(0, draws.Length)];
        Array.Sort(sorted, places);

        var scores = new double[draws.Length];
        int first = 0;
        while (first < sorted.Length)
        {
            int end = first + 1;
            while (end < sorted.Length && sorted[end] == sorted[first])
            {
                end++;
            }

            // These equal draws hold the ranks first + 1 to end.
            double rank = (first + 1.0 + end) / 2;
            double score = Normal.InvCDF(0, 1, (rank - 3.0 / 8) / (draws.Length + 1.0 / 4));
            foreach (int place in places.AsSpan(first..end))
            {
                scores[place] = score;
            }

            first = end;
        }

        return scores;
    }

    /// <summary>
    /// ρ_0 + ρ_1 + …, by Geyer's rule. The true sums of pairs of lags are positive and falling, so no pair counts for
    /// more than the one before, and the first that is not positive is where noise has taken over.
    /// </summary>
    private static double SumBeforeNoise(double[] rho)
    {
        // The last few lags rest on too few products to be used.
        const int UnusedLags = 5;
        double PairAt(int lag) => rho[lag] + rho[lag + 1];

        double pair = PairAt(0);
        double sum = pair;
        int next = 2;
        while (next < rho.Length - UnusedLags && PairAt(next) > 0)
        {
            pair = Math.Min(pair, PairAt(next));
            sum += pair;
            next += 2;
        }

        // Average the sums that end just before and just after the next lag, which steadies τ if ρ alternates.
        double last = PairAt(next) >= 0 ? rho[next] : Math.Max(rho[next], 0);
        return sum + last / 2;
    }

    /// <summary>ρ at every lag, pooled over the halves.</summary>
    private double[] Correlations()
    {
        var lagSums = new LagSums(maxLag: _length - 1, terms: _length);
        var covariances = new double[_length];
        using var work = Work.Begin("Summing the autocorrelation", _halves.Length);
        foreach (double[] half in _halves)
        {
            // C_ℓ = Σ (z_t − z̄)(z_{t+ℓ} − z̄) / N, averaged over the halves
            Complex[] sums = lagSums.Of(Centred.Of(half, present: null, _length), imaginary: null, from: 0, _length);
            for (int lag = 0; lag < _length; lag++)
            {
                covariances[lag] += sums[lag].Real / _length / _halves.Length;
            }

            work.Advance();
        }

        // ρ_ℓ = 1 − (W − C_ℓ) / ((N − 1)/N · W + B), so halves that disagree look correlated at every lag.
        double[] rho = Array.ConvertAll(covariances, covariance => 1 - (_within - covariance) / Pooled);
        rho[0] = 1;
        return rho;
    }
}
