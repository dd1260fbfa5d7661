using System.Globalization;

namespace UqNotebooks.Diagnostics;

/// <summary>The course of an expectation–maximisation run.</summary>
public sealed class EmResult
{
    internal EmResult(double[][] history, double[] logLikelihoods, bool converged)
    {
        History = history;
        LogLikelihoods = logLikelihoods;
        Converged = converged;
    }

    /// <summary>The last estimate.</summary>
    public double[] Parameters => History[^1];

    /// <summary>The first guess, then the estimate after each update.</summary>
    public double[][] History { get; }

    /// <summary>The log-likelihood of each row of <see cref="History"/>. It never falls.</summary>
    public double[] LogLikelihoods { get; }

    /// <summary>Whether the updates fell below the tolerance before the iterations ran out.</summary>
    public bool Converged { get; }

    /// <summary>The estimate, and whether it had settled.</summary>
    public override string ToString()
    {
        IEnumerable<string> values = Parameters.Select(value => value.ToString("G5", CultureInfo.InvariantCulture));
        string estimate = string.Join(", ", values);
        string outcome = Converged ? "converged" : "still moving";
        return FormattableString.Invariant($"({estimate}), {outcome} after {History.Length - 1} iterations");
    }
}
