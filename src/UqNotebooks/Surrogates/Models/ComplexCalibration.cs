namespace UqNotebooks.Surrogates;

/// <summary>
/// A complex Ornstein–Uhlenbeck model fitted to a record, and the four statistics that it matches (lesson 13).
/// </summary>
public sealed class ComplexCalibration
{
    internal ComplexCalibration(ComplexOrnsteinUhlenbeck model, RecordStatistics statistics)
    {
        Model = model;
        Mean = statistics.Mean;
        Variance = statistics.Variance;
        DecorrelationTime = statistics.DecorrelationTime;
        Phase = statistics.Phase;
        Warnings = statistics.Warnings;
    }

    /// <summary>The model that has the record's mean, variance, decorrelation time and phase.</summary>
    public ComplexOrnsteinUhlenbeck Model { get; }

    /// <summary>The two parts of the record's mean μ, each with its own interval.</summary>
    public (Estimate Real, Estimate Imaginary) Mean { get; }

    /// <summary>The record's variance R, the mean of |z − μ|².</summary>
    public Estimate Variance { get; }

    /// <summary>The record's decorrelation time τ, which is one over the damping.</summary>
    public Estimate DecorrelationTime { get; }

    /// <summary>
    /// ω, in radians per unit time and positive anticlockwise. A turn of more than π a step is mistaken for a slower
    /// one.
    /// </summary>
    public Estimate Phase { get; }

    /// <summary>Reasons to distrust the model, such as a periodic record, each with its cure. Usually empty.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The statistics and their intervals, then each warning on a line of its own.</summary>
    public override string ToString()
    {
        string statistics =
            $"mean {Mean.Real} + i {Mean.Imaginary}, variance {Variance}, "
            + $"decorrelation time {DecorrelationTime.Numbers}, phase {Phase}";
        return string.Join('\n', Warnings.Prepend(statistics));
    }
}
