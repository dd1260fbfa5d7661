namespace UqNotebooks.Assimilation;

/// <summary>Where to launch some drifters, and what each is expected to teach (lesson 19).</summary>
public sealed class LaunchPlan
{
    internal LaunchPlan((double X, double Y)[] sites, double[] gains)
    {
        Sites = sites;
        Gains = gains;
        TotalGain = gains.Sum();
    }

    /// <summary>The sites, in the order in which they were chosen.</summary>
    public (double X, double Y)[] Sites { get; }

    /// <summary>The nats that each site is expected to add to those before it.</summary>
    public double[] Gains { get; }

    /// <summary>The expected gain of all the sites together, in nats.</summary>
    public double TotalGain { get; }

    /// <summary>The number of sites, and their gain.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A plan of {Sites.Length} launch(es), expected to gain {TotalGain:G4} nats");
}
