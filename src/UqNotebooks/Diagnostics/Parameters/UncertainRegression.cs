namespace UqNotebooks.Diagnostics;

/// <summary>
/// The line through the origin, response = slope × input, fitted when each input is known only by a mean and a variance
/// (lesson 10).
/// </summary>
public sealed class UncertainRegression
{
    private UncertainRegression(double slope, double expectedSquaredResidual)
    {
        Slope = slope;
        ExpectedSquaredResidual = expectedSquaredResidual;
    }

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
        Guard.NonNegative(variance);
        return Fit(centres, Enumerable.Repeat(variance, centres.Length), responses);
    }

    /// <summary>
    /// Fits the line, as in lesson 10. The variances always pull the slope towards zero. That is the right correction
    /// for a posterior that has used the responses, as in EM; it does not undo the noise in raw readings.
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
        // Each input has the mean ⟨y_i⟩ and the variance r_i, and its response is ẋ_i.
        double[] y = Guard.Numbers(means);
        double[] r = Guard.Numbers(variances);
        double[] xDot = Guard.Numbers(responses);
        Guard.SameLength(r.Length, nameof(variances), y.Length, nameof(means));
        Guard.SameLength(xDot.Length, nameof(responses), y.Length, nameof(means));
        RequireNoneNegative(r);
        double unit = RescaleInputs(y, r);
        IEnumerable<int> points = Enumerable.Range(0, y.Length);

        // â = Σ ⟨y_i⟩ ẋ_i / Σ (⟨y_i⟩² + r_i)
        double a = points.Sum(i => y[i] * xDot[i]) / points.Sum(i => y[i] * y[i] + r[i]);

        // ⟨Q(â)⟩ = (1/L) Σ [(ẋ_i − â ⟨y_i⟩)² + â² r_i]
        // It is summed point by point, because Σ ẋ_i² − â Σ ⟨y_i⟩ ẋ_i would cancel when the fit is close.
        double q = points.Average(i => Math.Pow(xDot[i] - a * y[i], 2) + a * (a * r[i]));

        double slope = a / unit;
        if (!double.IsFinite(slope) || !double.IsFinite(q))
        {
            double largest = xDot.Max(Math.Abs);
            throw Guard.Error(
                nameof(responses),
                $"responses reach {largest:G3} and the inputs {unit:G3}, so the fit overflows. Rescale them."
            );
        }

        return new(slope, q);
    }

    /// <summary>The slope and the expected squared residual.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Slope {Slope:G6}, with expected squared residual {ExpectedSquaredResidual:G6}");

    private static void RequireNoneNegative(double[] variances)
    {
        int negative = Array.FindIndex(variances, variance => variance < 0);
        if (negative >= 0)
        {
            throw Guard.Error(
                nameof(variances),
                $"variances[{negative}] is {variances[negative]}. Pass zero or a positive number."
            );
        }
    }

    /// <summary>
    /// Measures the inputs, in place, in units of the largest, so that their squares neither overflow nor vanish.
    /// </summary>
    /// <returns>The unit.</returns>
    private static double RescaleInputs(double[] means, double[] variances)
    {
        double unit = Math.Max(means.Max(Math.Abs), Math.Sqrt(variances.Max()));
        if (unit == 0)
        {
            throw Guard.Error(
                nameof(means),
                $"means are all 0, with no variance, so every slope fits equally well. Pass an input that is not zero."
            );
        }

        for (int i = 0; i < means.Length; i++)
        {
            means[i] /= unit;
            variances[i] = variances[i] / unit / unit;
        }

        return unit;
    }
}
