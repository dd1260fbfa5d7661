namespace UqNotebooks.Assimilation;

/// <summary>The bootstrap particle filter: it weighs each particle by its likelihood, and resamples when few carry the weight.</summary>
public sealed class ParticleFilter : EnsembleFilter
{
    private readonly double _jitter,
        _resampleAt;

    /// <summary>Chooses the filter's settings.</summary>
    /// <param name="particles">N, at least 3.</param>
    /// <param name="jitter">
    /// Separates the copies made by resampling, which a model with no noise never would. Each moves at random by
    /// jitter · N^(−1/(m + 4)) times the weighted spread, for m variables. About 1 is usual; 0 turns it off.
    /// </param>
    /// <param name="resampleAt">Resamples when the effective size is at most this fraction of N. With 0 it never does.</param>
    public ParticleFilter(int particles, double jitter = 0, double resampleAt = 0.5)
        : base(Guard.AtLeast(particles, 3)) =>
        (_jitter, _resampleAt) = (Guard.Between(jitter, 0, 100), Guard.Between(resampleAt, 0, 1));

    /// <summary>The method and its settings.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Particle filter, {Members} particles, jitter {_jitter:G6}, resampled at {_resampleAt:G6} N"
        );

    private protected override void Analyse(
        Ensemble ensemble,
        double[][] predicted,
        double[] observed,
        SeededRandom random
    )
    {
        // Far from every particle, the squared misfits agree in all their digits. Their differences from the best one's do not.
        double[] rough = LogLikelihoods(predicted, observed, observed);
        int best = Array.IndexOf(rough, rough.Max());
        ensemble.Reweigh(LogLikelihoods(predicted, observed, Array.ConvertAll(predicted, row => row[best])));
    }

    private protected override void Renew(Ensemble ensemble, SeededRandom random)
    {
        if (ensemble.Weights is not { } weights || ensemble.EffectiveSize > _resampleAt * Members)
        {
            return;
        }

        double[][] root = _jitter > 0 ? CovarianceRoot(ensemble.States, weights) : [];
        int[] parents = Systematic(weights, random.NextDouble());
        ensemble.Select(parents);

        double bandwidth = _jitter * Math.Pow(Members, -1.0 / (ensemble.States.Length + 4));
        bool Duplicated(int j) =>
            j > 0 && parents[j - 1] == parents[j] || j + 1 < Members && parents[j + 1] == parents[j];
        var kicks = new double[Members];
        foreach (double[] direction in root)
        {
            for (int j = 0; j < Members; j++)
            {
                kicks[j] = Duplicated(j) ? bandwidth * random.Normal() : 0;
            }

            for (int i = 0; i < direction.Length; i++)
            {
                RowAlgebra.Add(ensemble.States[i], direction[i], kicks);
            }
        }
    }

    // ln p(v | y) − ln p(v | r) = (y − r) · ((v − y) + (v − r)) / 2, for a reference prediction r.
    private double[] LogLikelihoods(double[][] predicted, double[] observed, double[] reference)
    {
        var sums = new double[Members];
        for (int l = 0; l < observed.Length; l++)
        {
            (double[] y, double v, double r) = (predicted[l], observed[l], reference[l]);
            for (int j = 0; j < sums.Length; j++)
            {
                sums[j] += (y[j] - r) * (v - y[j] + (v - r)) / 2;
            }
        }

        return sums;
    }

    // N evenly spaced pointers into the cumulative weights: a particle of weight w is copied N w times, rounded up or down.
    private static int[] Systematic(double[] weights, double offset)
    {
        var parents = new int[weights.Length];
        double cumulative = weights[0];
        for (int j = 0, parent = 0, last = Array.FindLastIndex(weights, weight => weight > 0); j < parents.Length; j++)
        {
            while (parent < last && cumulative <= (j + offset) / parents.Length)
            {
                cumulative += weights[++parent];
            }

            parents[j] = parent;
        }

        return parents;
    }

    // Rows C with CᵀC = Σ w u′u′ᵀ / (1 − Σw²), the unbiased weighted covariance. One particle alone has none,
    // so after a total collapse the unweighted covariance stands in.
    private static double[][] CovarianceRoot(double[][] states, double[] weights)
    {
        weights = 1 - weights.Max() > 1e-10 ? weights : [.. Enumerable.Repeat(1.0 / weights.Length, weights.Length)];
        double divisor = 1 - RowAlgebra.Dot(weights, weights);
        double[] scales = Array.ConvertAll(weights, weight => Math.Sqrt(weight / divisor));
        double[][] anomalies = Array.ConvertAll(states, row => RowAlgebra.Centre(row, weights).Anomalies);
        return RowAlgebra.Compress(weights.Length, states.Length, (j, i) => scales[j] * anomalies[i][j]);
    }
}
