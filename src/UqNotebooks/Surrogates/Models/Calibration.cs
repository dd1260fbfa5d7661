namespace UqNotebooks.Surrogates;

/// <summary>An Ornstein–Uhlenbeck model fitted to a record, and the three statistics that it matches.</summary>
public sealed class Calibration
{
    internal Calibration(RecordStatistics statistics)
    {
        (Mean, Variance, DecorrelationTime) = (statistics.Mean.Real, statistics.Variance, statistics.DecorrelationTime);

        // a = 1/τ, f = a μ, σ² = 2 a R
        double damping = 1 / DecorrelationTime.Value;
        Model = new(damping, damping * Mean.Value, Math.Sqrt(2 * damping * Variance.Value));
    }

    /// <summary>The model that has the record's mean, variance and decorrelation time.</summary>
    public OrnsteinUhlenbeck Model { get; }

    /// <summary>The record's mean μ.</summary>
    public Estimate Mean { get; }

    /// <summary>The record's variance R.</summary>
    public Estimate Variance { get; }

    /// <summary>The record's decorrelation time τ.</summary>
    public Estimate DecorrelationTime { get; }

    /// <summary>The statistics and their intervals.</summary>
    public override string ToString() => $"mean {Mean}, variance {Variance}, decorrelation time {DecorrelationTime}";
}
