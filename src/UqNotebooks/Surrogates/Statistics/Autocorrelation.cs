using System.Numerics;

namespace UqNotebooks.Surrogates;

/// <summary>How long an evenly sampled series remembers its past (lesson 13). NaN marks a gap.</summary>
public static class Autocorrelation
{
    /// <summary>
    /// ρ(ℓ) = Σ w(t + ℓ) w(t) / (n R) against the lag ℓ in units of time, where w is the series less its mean and R its
    /// variance. With gaps, each sum is scaled by the squares of the pairs that it has, so ρ stays within ±1.
    /// </summary>
    /// <param name="values">The series, with NaN in its gaps.</param>
    /// <param name="step">The time from one value to the next.</param>
    /// <param name="maxLag">The longest lag, counted in steps.</param>
    public static Series Of(IEnumerable<double> values, double step, int maxLag) =>
        Of(Anomalies.Of(values), step, maxLag).Real;

    /// <summary>
    /// ρ(ℓ) = Σ w(t + ℓ) conj w(t) / (n R), with R the mean of |w|². An anticlockwise turn makes the imaginary part
    /// rise at first.
    /// </summary>
    /// <inheritdoc cref="Of(IEnumerable{double}, double, int)" path="/param"/>
    public static (Series Real, Series Imaginary) Of(IEnumerable<Complex> values, double step, int maxLag) =>
        Of(Anomalies.Of(values), step, maxLag);

    /// <summary>
    /// The decorrelation time τ and its sampling error. The interval needs a record of a hundred τ or more to be
    /// trusted. Its summary warns if the series is periodic.
    /// </summary>
    /// <param name="values">The series, with NaN in its gaps.</param>
    /// <param name="step">The time from one value to the next.</param>
    /// <param name="rule">How τ is read from the autocorrelation.</param>
    public static Estimate DecorrelationTime(
        IEnumerable<double> values,
        double step,
        DecorrelationRule rule = DecorrelationRule.Window
    )
    {
        var statistics = new RecordStatistics(Anomalies.Of(values), step, rule);
        return statistics.DecorrelationTime;
    }

    private static (Series Real, Series Imaginary) Of(Anomalies record, double step, int maxLag)
    {
        Guard.Positive(step);
        Guard.AtLeast(maxLag, 0);
        if (maxLag >= record.Length)
        {
            FormattableString cure = $"Pass at most {record.Length - 1}; lags are counted in steps.";
            throw Guard.Error(
                nameof(maxLag),
                $"maxLag is {maxLag}, but values is too short for that: it holds {record.Length}. {cure}"
            );
        }

        var (rho, pairs, _) = record.Correlation(maxLag);
        int emptyLag = Array.IndexOf(pairs, 0.0);
        if (emptyLag >= 0)
        {
            throw Anomalies.Refusal(
                $"values is too gappy: no two of its values lie {emptyLag} step(s) apart.",
                $"{Anomalies.LongerStepCure} Or ask for fewer lags."
            );
        }

        double[] lags = [.. Enumerable.Range(0, maxLag + 1).Select(lag => lag * step)];
        var real = new Series(lags, Array.ConvertAll(rho, z => z.Real));
        var imaginary = new Series(lags, Array.ConvertAll(rho, z => z.Imaginary));
        return (real, imaginary);
    }
}
