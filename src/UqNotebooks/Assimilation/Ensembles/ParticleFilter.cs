namespace UqNotebooks.Assimilation;

/// <summary>
/// The bootstrap particle filter of lessons 07 and 17: it weighs each particle by its likelihood, and resamples when
/// few carry the weight.
/// </summary>
public sealed class ParticleFilter : EnsembleFilter
{
    private readonly double _jitter;
    private readonly double _resampleAt;

    /// <summary>Chooses the filter's settings.</summary>
    /// <param name="particles">N, at least 3.</param>
    /// <param name="jitter">
    /// Separates the copies made by resampling, which a model with no noise never would. Each moves at random by
    /// jitter · N^(−1/(m + 4)) times the weighted spread, for m variables. About 1 is usual; 0 turns it off.
    /// </param>
    /// <param name="resampleAt">
    /// Resamples when the effective size is at most this fraction of N. With 0 it never does.
    /// </param>
    public ParticleFilter(int particles, double jitter = 0, double resampleAt = 0.5)
        : base(Guard.AtLeast(particles, 3))
    {
        _jitter = Guard.Between(jitter, 0, 100);
        _resampleAt = Guard.Between(resampleAt, 0, 1);
    }

    private protected override string CureForLostTruth =>
        "Try more particles, more jitter or more model noise, and check the prior and the sensor's noise.";

    /// <summary>The method and its settings.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Particle filter, {Members} particles, jitter {_jitter:G6}, resampled at {_resampleAt:G6} N"
        );

    // Lesson 07, "A first look at the particle filter": Bayes' formula itself. The particles stay where they are.
    private protected override Misfits Analyse(
        Ensemble ensemble,
        double[][] predicted,
        double[] observed,
        int[] seen,
        SeededRandom random
    )
    {
        // The forecast is marked against v before v changes its weights.
        Misfits misfits = ParticleMisfits.Of(predicted, observed, ensemble.Weights);

        // ln p(v | u_j) = −(v − y_j)² / (2 Rᵒ) + a constant
        double[] logLikelihoods = ParticleLikelihoods.Logarithms(predicted, observed);

        // w_j ← w_j p(v | u_j)
        ensemble.MultiplyWeights(logLikelihoods);

        // w_j ← w_j / Σ w
        ensemble.RescaleWeights();
        return misfits;
    }

    // Resampling, once the weight has gathered on a few particles.
    private protected override void Renew(Ensemble ensemble, SeededRandom random)
    {
        // The effective size 1 / Σ w_j² counts the particles that matter.
        if (ensemble.Weights is not { } weights || ensemble.EffectiveSize > _resampleAt * Members)
        {
            return;
        }

        // The jitter follows the weighted spread, which must be measured before the weights are gone.
        double[][] spread = _jitter > 0 ? Jitter.CovarianceRoot(ensemble.States, weights) : [];

        // Copy the heavy particles and drop the light ones: particle j has about N w_j copies.
        int[] parents = SystematicParents(weights, offset: random.NextDouble());

        // u_j ← the state of its parent, and w_j ← 1 / N
        ensemble.Select(parents);

        // For each copy, u_j ← u_j + jitter · N^(−1/(m + 4)) × a draw with the weighted covariance
        int m = ensemble.States.Length;
        double bandwidth = _jitter * Math.Pow(Members, -1.0 / (m + 4));
        Jitter.NudgeCopies(ensemble.States, parents, bandwidth, spread, random);
    }

    // N evenly spaced pointers into the cumulative weights: a particle of weight w is copied N w times, rounded up or
    // down.
    private static int[] SystematicParents(double[] weights, double offset)
    {
        // Rounding may leave the total just short of one. No pointer may then run on to a particle with no weight.
        int lastWithWeight = Array.FindLastIndex(weights, weight => weight > 0);
        var parents = new int[weights.Length];
        int parent = 0;
        double cumulative = weights[0];
        for (int j = 0; j < parents.Length; j++)
        {
            double pointer = (j + offset) / parents.Length;
            while (parent < lastWithWeight && cumulative <= pointer)
            {
                parent++;
                cumulative += weights[parent];
            }

            parents[j] = parent;
        }

        return parents;
    }
}
