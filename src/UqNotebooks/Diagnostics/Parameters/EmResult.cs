using System.Globalization;

namespace UqNotebooks.Diagnostics;

/// <summary>The course of an expectation–maximisation run.</summary>
public sealed class EmResult
{
    private const string StallWarning =
        "Warning: this is not a maximum. Start elsewhere, or search LogLikelihood directly: "
        + "EM barely moves when a noise is very weak.";

    private readonly bool _stalled;

    internal EmResult(double[][] history, double[] logLikelihoods, bool converged, bool stalled)
    {
        _stalled = stalled;
        History = history;
        LogLikelihoods = logLikelihoods;
        Converged = converged;
    }

    /// <summary>The last estimate.</summary>
    public double[] Parameters => History[^1];

    /// <summary>The first guess, then the estimate after each update.</summary>
    public double[][] History { get; }

    /// <summary>The log-likelihood of each row of <see cref="History"/>. It never falls, but for rounding.</summary>
    public double[] LogLikelihoods { get; }

    /// <summary>
    /// Whether the updates died away before the iterations ran out, at a θ from which a search along a few lines finds
    /// no notably higher likelihood.
    /// </summary>
    public bool Converged { get; }

    /// <summary>The estimate, and whether it had settled.</summary>
    public override string ToString()
    {
        IEnumerable<string> values = Parameters.Select(value => value.ToString("G5", CultureInfo.InvariantCulture));
        string estimate = string.Join(", ", values);
        string outcome = (Converged, _stalled) switch
        {
            (true, _) => "converged",
            (_, true) => "stalled",
            _ => "still moving",
        };
        string summary = FormattableString.Invariant($"({estimate}), {outcome} after {History.Length - 1} iterations");
        return _stalled ? $"{summary}. {StallWarning}" : summary;
    }
}
