namespace UqNotebooks.Surrogates;

/// <summary>
/// Step 2 of lesson 13: the statistics that calibration matches. <see cref="Anomalies"/> finds μ, R and ρ,
/// <see cref="DecayRules"/> reads τ and ω from ρ, and <see cref="BatchMeans"/> gives each its sampling error.
/// </summary>
internal sealed class RecordStatistics
{
    public RecordStatistics(Anomalies record, double step, DecorrelationRule rule)
    {
        Guard.Positive(step);
        var memory = RecordMemory.Of(record, rule);
        BlockPull[] pulls = BatchMeans.Pulls(record, memory);

        // μ = ⟨x⟩
        Estimate realMean = BatchMeans.Symmetric(record.Mean.Real, pulls.Select(pull => pull.Mean.Real));
        Estimate imaginaryMean = BatchMeans.Symmetric(record.Mean.Imaginary, pulls.Select(pull => pull.Mean.Imaginary));
        Mean = (realMean, imaginaryMean);

        // R = ⟨|x − μ|²⟩
        Variance = BatchMeans.Positive(record.Variance, pulls.Select(pull => pull.LogVariance));

        // τ and ω, from ρ(ℓ) = e^((−1/τ + iω) ℓ). The rules count in steps, and these are in units of time.
        double tau = memory.Decay.Time * step;
        double omega = memory.Decay.Phase / step;
        DecorrelationTime = BatchMeans.Positive(tau, pulls.Select(pull => pull.Decay.LogTime));
        Phase = BatchMeans.Symmetric(omega, pulls.Select(pull => pull.Decay.Phase / step));
    }

    /// <summary>μ.</summary>
    public (Estimate Real, Estimate Imaginary) Mean { get; }

    /// <summary>R.</summary>
    public Estimate Variance { get; }

    /// <summary>τ.</summary>
    public Estimate DecorrelationTime { get; }

    /// <summary>ω.</summary>
    public Estimate Phase { get; }
}
