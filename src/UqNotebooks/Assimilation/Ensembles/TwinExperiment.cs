using UqNotebooks.Dynamics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// A simulated truth and noisy observations of it. A filter is given the observations, and marked against the truth.
/// </summary>
public sealed class TwinExperiment
{
    internal TwinExperiment(Trajectory truth, double[][] observations)
    {
        Truth = truth;
        Observations = observations;
    }

    /// <summary>The times of the observations.</summary>
    public double[] Times => Truth.Times;

    /// <summary>The true state at each time.</summary>
    public Trajectory Truth { get; }

    /// <summary>The sensor's readings, a row for each time.</summary>
    public double[][] Observations { get; }

    /// <summary>The span and the sizes.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A truth of {Truth}, each observed through {Observations[0].Length} number(s)");
}
