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

    /// <summary>A cycle in the record that makes this estimate misleading, if there is one.</summary>
    internal Cycle? Cycle { get; init; }

    /// <summary>The value and its interval, for a summary that gives its own warnings.</summary>
    internal string Numbers => FormattableString.Invariant($"{Value:G4} (95%: {Lower:G4} to {Upper:G4})");

    /// <summary>Whether the 95% interval holds <paramref name="truth"/>.</summary>
    public bool Covers(double truth)
    {
        Guard.Finite(truth);
        return Lower <= truth && truth <= Upper;
    }

    /// <summary>The value and its interval. A decorrelation time adds a warning if its series is periodic.</summary>
    public override string ToString() => Cycle is null ? Numbers : $"{Numbers}. Warning: the series {Cycle.Finding}.";
}
