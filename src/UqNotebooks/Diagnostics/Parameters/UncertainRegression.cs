namespace UqNotebooks.Diagnostics;

/// <summary>The line through the origin, response = slope × input, fitted when each input is known only by a mean and a variance.</summary>
public sealed class UncertainRegression
{
    private UncertainRegression(double slope, double expectedSquaredResidual) =>
        (Slope, ExpectedSquaredResidual) = (slope, expectedSquaredResidual);

    /// <summary>Σ mean × response / Σ (mean² + variance): the slope with the least expected squared residual.</summary>
    public double Slope { get; }

    /// <summary>The average over the points of (response − slope × mean)² + slope² × variance.</summary>
    public double ExpectedSquaredResidual { get; }

    /// <summary>Fits the line when every input has the same variance.</summary>
    /// <param name="means">The mean of each input.</param>
    /// <param name="variance">The variance of each input. Zero gives ordinary least squares.</param>
    /// <param name="responses">The response at each input.</param>
    public static UncertainRegression Fit(IEnumerable<double> means, double variance, IEnumerable<double> responses)
    {
        double[] centres = Guard.Numbers(means);
        return Fit(centres, Enumerable.Repeat(Guard.NonNegative(variance), centres.Length), responses);
    }

    /// <summary>
    /// Fits the line. The variances always pull the slope towards zero. That is the right correction for a posterior
    /// that has used the responses, as in EM; it does not undo the noise in raw readings.
    /// </summary>
    /// <param name="means">The mean of each input.</param>
    /// <param name="variances">The variance of each input.</param>
    /// <param name="responses">The response at each input.</param>
    public static UncertainRegression Fit(
        IEnumerable<double> means,
        IEnumerable<double> variances,
        IEnumerable<double> responses
    )
    {
        double[] centres = Guard.Numbers(means),
            spreads = Guard.Numbers(variances),
            outputs = Guard.Numbers(responses);
        Guard.SameLength(spreads.Length, nameof(variances), centres.Length, nameof(means));
        Guard.SameLength(outputs.Length, nameof(responses), centres.Length, nameof(means));
        int negative = Array.FindIndex(spreads, variance => variance < 0);
        if (negative >= 0)
        {
            throw Guard.Error(
                nameof(variances),
                $"variances[{negative}] is {spreads[negative]}. Pass zero or a positive number."
            );
        }

        // Inputs are measured in units of the largest, so that their squares neither overflow nor vanish.
        double unit = Math.Max(centres.Max(Math.Abs), Math.Sqrt(spreads.Max()));
        if (unit == 0)
        {
            throw Guard.Error(
                nameof(means),
                $"means are all 0, with no variance, so every slope fits equally well. Pass an input that is not zero."
            );
        }

        var points = centres.Select(
            (mean, i) => (Mean: mean / unit, Variance: spreads[i] / unit / unit, Response: outputs[i])
        );
        double scaled = points.Sum(p => p.Mean * p.Response) / points.Sum(p => p.Mean * p.Mean + p.Variance);

        // Summed point by point: Σ response² − slope Σ mean × response would cancel when the fit is close.
        double residual = points.Average(p =>
            Math.Pow(p.Response - scaled * p.Mean, 2) + scaled * (scaled * p.Variance)
        );
        return double.IsFinite(scaled / unit) && double.IsFinite(residual)
            ? new(scaled / unit, residual)
            : throw Guard.Error(
                nameof(responses),
                $"responses reach {outputs.Max(Math.Abs):G3} and the inputs {unit:G3}, so the fit overflows. Rescale them."
            );
    }

    /// <summary>The slope and the expected squared residual.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Slope {Slope:G6}, with expected squared residual {ExpectedSquaredResidual:G6}");
}
