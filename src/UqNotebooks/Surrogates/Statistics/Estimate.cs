namespace UqNotebooks.Surrogates;

/// <summary>A statistic of one record, with its sampling error and its 95% confidence interval.</summary>
public sealed record Estimate
{
    internal Estimate(double value, double standardError, double lower, double upper)
    {
        Value = value;
        StandardError = standardError;
        Lower = lower;
        Upper = upper;
    }

    /// <summary>What this record gives.</summary>
    public double Value { get; }

    /// <summary>The estimated standard deviation of the value among records of this length.</summary>
    public double StandardError { get; }

    /// <summary>The lower end of the 95% interval.</summary>
    public double Lower { get; }

    /// <summary>The upper end of the 95% interval.</summary>
    public double Upper { get; }

    /// <summary>Whether the 95% interval holds <paramref name="truth"/>.</summary>
    public bool Covers(double truth)
    {
        Guard.Finite(truth);
        return Lower <= truth && truth <= Upper;
    }

    /// <summary>The value and its interval.</summary>
    public override string ToString() => FormattableString.Invariant($"{Value:G4} (95%: {Lower:G4} to {Upper:G4})");
}
