namespace UqNotebooks.Surrogates;

/// <summary>
/// An Ornstein–Uhlenbeck model fitted to a record, and the three statistics that it matches (lesson 13).
/// </summary>
public sealed class Calibration
{
    internal Calibration(OrnsteinUhlenbeck model, RecordStatistics statistics)
    {
        Model = model;
        Mean = statistics.Mean.Real;
        Variance = statistics.Variance;
        DecorrelationTime = statistics.DecorrelationTime;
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
