using UqNotebooks.Probability;

namespace UqNotebooks.Information;

/// <summary>
/// The relative entropy (Kullback–Leibler divergence), in nats: the information that a model q lacks about the truth p,
/// which is the average of ln(p/q) under p. The order matters: the truth, or the better informed distribution, comes first.
/// </summary>
public static class RelativeEntropy
{
    /// <summary>Σ pᵢ ln(pᵢ/qᵢ). It is infinite if the model gives probability zero to an outcome that can happen.</summary>
    /// <param name="truth">The probabilities p with which the outcomes happen. They must sum to one.</param>
    /// <param name="model">The probabilities q that the model gives to the same outcomes, in the same order.</param>
    public static double Of(IEnumerable<double> truth, IEnumerable<double> model)
    {
        double[] p = Probabilities.Checked(truth),
            q = Probabilities.Checked(model);
        Guard.SameLength(q.Length, nameof(model), p.Length, nameof(truth));
        return p.Zip(q, Shortfall).Sum();
    }

    /// <summary>
    /// ∫ p ln(p/q) dx, by the trapezoid rule, for densities on the same points. It is infinite if the model is zero at a point
    /// where the truth is not, even if only by underflow; <see cref="GriddedDensity.WithFloor"/> trades that for a bias.
    /// </summary>
    public static double Of(GriddedDensity truth, GriddedDensity model)
    {
        RequireSamePoints(Guard.NotNull(truth), Guard.NotNull(model));
        double[] integrand = [.. truth.Values.Zip(model.Values, Shortfall)];
        return integrand.Contains(double.PositiveInfinity)
            ? double.PositiveInfinity
            : Grid.Integrate(truth.Points, integrand);
    }

    /// <summary>The exact value for two Gaussians. <see cref="Split(Gaussian, Gaussian)"/> gives its two parts.</summary>
    public static double Of(Gaussian truth, Gaussian model) => Split(truth, model).Total;

    /// <summary>The exact value for two Gaussians of the same variables. <see cref="Split(MultivariateGaussian, MultivariateGaussian)"/> gives its two parts.</summary>
    public static double Of(MultivariateGaussian truth, MultivariateGaussian model) => Split(truth, model).Total;

    /// <summary>The signal ½ (μ − μᴹ)²/Rᴹ and the dispersion ½ (r − 1 − ln r), where r = R/Rᴹ is the true variance over the model's.</summary>
    public static RelativeEntropySplit Split(Gaussian truth, Gaussian model)
    {
        double error = (Guard.NotNull(truth).Mean - Guard.NotNull(model).Mean) / model.StandardDeviation;
        return new(error * error / 2, Dispersion(truth.StandardDeviation, model.StandardDeviation));
    }

    /// <summary>
    /// The signal ½ (μ − μᴹ)ᵀ (Rᴹ)⁻¹ (μ − μᴹ) and the dispersion ½ (tr Q − m − ln det Q), where Q = R (Rᴹ)⁻¹
    /// compares the true covariance of the m variables with the model's.
    /// </summary>
    public static RelativeEntropySplit Split(MultivariateGaussian truth, MultivariateGaussian model)
    {
        if (Guard.NotNull(truth).Dimension != Guard.NotNull(model).Dimension)
        {
            throw Guard.Error(
                nameof(model),
                $"model has {model.Dimension} variable(s) but truth has {truth.Dimension}. Give both the same variables."
            );
        }

        return new(model.SquaredMahalanobis(truth.Mean) / 2, Dispersion(truth, model));
    }

    // With R = L Lᵀ and Rᴹ = M Mᵀ, the matrix A = M⁻¹ L is triangular, tr Q = Σ Aᵢⱼ² and det Q = Π Aⱼⱼ². So the dispersion is a
    // sum of non-negative terms, ½ (Aⱼⱼ² − 1 − ln Aⱼⱼ²) on the diagonal and ½ Aᵢⱼ² below it, and no determinant is ever formed.
    private static double Dispersion(MultivariateGaussian truth, MultivariateGaussian model)
    {
        int m = truth.Dimension;
        double[] columnsOfL = truth.Cholesky.ToColumnMajorArray(),
            columnsOfM = model.Cholesky.ToColumnMajorArray();
        double sum = 0;
        using var work = Work.Begin("Relative entropy", m);
        for (int j = 0; j < m; j++)
        {
            // Column j of A, by forward substitution. Stopping at an overflow keeps ∞ · 0 from making a NaN.
            Span<double> rest = columnsOfL.AsSpan(j * m, m);
            for (int i = j; i < m && double.IsFinite(sum); i++)
            {
                ReadOnlySpan<double> column = columnsOfM.AsSpan(i * m, m);
                double a = rest[i] / column[i];
                sum += i == j ? Dispersion(rest[i], column[i]) : a * a / 2;
                for (int k = i + 1; k < m; k++)
                {
                    rest[k] -= a * column[k];
                }
            }

            work.Advance();
        }

        return sum;
    }

    // ½ (a² − 1) − ln a for a ratio a of standard deviations, factored to keep its digits near a = 1.
    private static double Dispersion(double trueSpread, double modelSpread)
    {
        double a = trueSpread / modelSpread;
        return Math.Max(0, (a - 1) * (a + 1) / 2 - LogRatio(trueSpread, modelSpread));
    }

    // p ln(p/q) − p + q. The last two terms total zero over all outcomes, and with them no outcome's share is negative.
    private static double Shortfall(double p, double q) => p == 0 ? q : Math.Max(0, p * LogRatio(p, q) - (p - q));

    // The ratio is the more accurate, but far out in a tail it overflows or underflows while its logarithm is modest.
    private static double LogRatio(double a, double b) =>
        double.IsNormal(a / b) ? Math.Log(a / b) : Math.Log(a) - Math.Log(b);

    private static void RequireSamePoints(GriddedDensity truth, GriddedDensity model)
    {
        const string Cure =
            "Put both on the same points, for instance with GriddedDensity.From(truth.Points, model.At).";
        double[] x = truth.Points,
            y = model.Points;
        if (x.Length != y.Length)
        {
            throw Guard.Error(nameof(model), $"model has {y.Length} points but truth has {x.Length}. {Cure}");
        }

        for (int i = 0; i < x.Length; i++)
        {
            // One grid, computed in two ways, may differ by rounding.
            double spacing = i == 0 ? x[1] - x[0] : x[i] - x[i - 1];
            if (Math.Abs(x[i] - y[i]) > 1e-9 * spacing)
            {
                throw Guard.Error(
                    nameof(model),
                    $"model.Points[{i}] is {y[i]} but truth.Points[{i}] is {x[i]}. {Cure}"
                );
            }
        }
    }
}
