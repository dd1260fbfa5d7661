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
        RecordMemory memory = ReadMemory(record, step, rule);
        Cycle = CycleSearch.In(record)?.WithStep(step);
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
        DecorrelationTime = BatchMeans.Positive(tau, pulls.Select(pull => pull.Decay.LogTime)) with { Cycle = Cycle };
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

    /// <summary>A cycle in the record, with its period in units of time; null if none was found.</summary>
    public Cycle? Cycle { get; }

    /// <summary>The reasons to distrust these statistics.</summary>
    public IReadOnlyList<string> Warnings => Cycle is null ? [] : [Cycle.Warning];

    private static RecordMemory ReadMemory(Anomalies record, double step, DecorrelationRule rule)
    {
        try
        {
            return RecordMemory.Of(record, rule);
        }
        catch (UnreadableMemoryException failure)
        {
            // If a cycle is the cause, a longer record or a shorter step would not help.
            Cycle? cycle = CycleSearch.In(record)?.WithStep(step);
            string cure = cycle is null ? failure.Cure : $"It {cycle.Finding}. {cycle.Cure}";
            throw Anomalies.Refusal(failure.Problem, cure);
        }
    }
}
