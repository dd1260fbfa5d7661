namespace UqNotebooks.Information;

/// <summary>The two parts of the relative entropy between Gaussians, in nats. Neither is ever negative.</summary>
public sealed record RelativeEntropySplit
{
    internal RelativeEntropySplit(double signal, double dispersion)
    {
        Signal = signal;
        Dispersion = dispersion;
    }

    /// <summary>
    /// What the model lacks because its mean is wrong: half the squared error, measured in the model's standard
    /// deviations.
    /// </summary>
    public double Signal { get; }

    /// <summary>What the model lacks because its variances or correlations are wrong.</summary>
    public double Dispersion { get; }

    /// <summary>The relative entropy: signal plus dispersion.</summary>
    public double Total => Signal + Dispersion;

    /// <summary>The two parts and their sum.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"signal {Signal:G6} + dispersion {Dispersion:G6} = {Total:G6} nats");
}
