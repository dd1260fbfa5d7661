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
        Warnings = statistics.Warnings;
    }

    /// <summary>The model that has the record's mean, variance and decorrelation time.</summary>
    public OrnsteinUhlenbeck Model { get; }

    /// <summary>The record's mean μ.</summary>
    public Estimate Mean { get; }

    /// <summary>The record's variance R.</summary>
    public Estimate Variance { get; }

    /// <summary>The record's decorrelation time τ.</summary>
    public Estimate DecorrelationTime { get; }

    /// <summary>Reasons to distrust the model, such as a periodic record, each with its cure. Usually empty.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The statistics and their intervals, then each warning on a line of its own.</summary>
    public override string ToString()
    {
        string statistics = $"mean {Mean}, variance {Variance}, decorrelation time {DecorrelationTime.Numbers}";
        return string.Join('\n', Warnings.Prepend(statistics));
    }
}
