using UqNotebooks.Probability;

namespace UqNotebooks.Information;

/// <summary>
/// The relative entropy (Kullback–Leibler divergence) P, in nats: the information that a model pᴹ lacks about the truth
/// p, which is the average of ln(p/pᴹ) under p. The order matters: the truth, or the better informed distribution,
/// comes first. Lesson 03 derives it.
/// </summary>
public static class RelativeEntropy
{
    /// <summary>
    /// Σ pᵢ ln(pᵢ/pᴹᵢ) (lesson 03). It is infinite if the model gives probability zero to an outcome that can happen.
    /// </summary>
    /// <param name="truth">The probabilities p with which the outcomes happen. They must sum to one.</param>
    /// <param name="model">The probabilities pᴹ that the model gives to the same outcomes, in the same order.</param>
    public static double Of(IEnumerable<double> truth, IEnumerable<double> model)
    {
        double[] p = Probabilities.Checked(truth);
        double[] pM = Probabilities.Checked(model);
        Guard.SameLength(pM.Length, nameof(model), p.Length, nameof(truth));

        // P = Σ pᵢ ln(pᵢ/pᴹᵢ)
        return p.Zip(pM, RelativeEntropyTerms.Shortfall).Sum();
    }

    /// <summary>
    /// ∫ p ln(p/pᴹ) dx, by the trapezoid rule, for densities on the same points (lesson 03). It is infinite if the
    /// model is zero at a point where the truth is not, even if only by underflow;
    /// <see cref="GriddedDensity.WithFloor"/> trades that for a bias.
    /// </summary>
    public static double Of(GriddedDensity truth, GriddedDensity model)
    {
        Guard.NotNull(truth);
        Guard.NotNull(model);
        RequireSamePoints(truth, model);

        // p(x) ln(p(x)/pᴹ(x)), at each point
        double[] integrand = [.. truth.Values.Zip(model.Values, RelativeEntropyTerms.Shortfall)];
        if (integrand.Contains(double.PositiveInfinity))
        {
            return double.PositiveInfinity;
        }

        // P = ∫ p(x) ln(p(x)/pᴹ(x)) dx
        return Grid.Integrate(truth.Points, integrand);
    }

    /// <summary>
    /// The exact value for two Gaussians. <see cref="Split(Gaussian, Gaussian)"/> gives its two parts.
    /// </summary>
    public static double Of(Gaussian truth, Gaussian model) => Split(truth, model).Total;

    /// <summary>
    /// The exact value for two Gaussians of the same variables.
    /// <see cref="Split(MultivariateGaussian, MultivariateGaussian)"/> gives its two parts.
    /// </summary>
    public static double Of(MultivariateGaussian truth, MultivariateGaussian model) => Split(truth, model).Total;

    /// <summary>
    /// The signal ½ (μ − μᴹ)²/Rᴹ and the dispersion ½ (R/Rᴹ − 1 − ln(R/Rᴹ)), where R is the true variance and Rᴹ the
    /// model's (lesson 03).
    /// </summary>
    /// <remarks>
    /// In lesson 06 the truth is the posterior and the model is the prior. There R/Rᴹ = R_a/R_f = 1/(L + 1), so the
    /// dispersion is ½ (ln(L + 1) − L/(L + 1)).
    /// </remarks>
    public static RelativeEntropySplit Split(Gaussian truth, Gaussian model)
    {
        Guard.NotNull(truth);
        Guard.NotNull(model);
        if (model.Variance == 0)
        {
            throw Guard.Error(nameof(model), $"model has a variance of 0, and so no density. Give it some variance.");
        }

        // z = (μ − μᴹ) / √Rᴹ, the error of the mean in the model's standard deviations
        double z = (truth.Mean - model.Mean) / model.StandardDeviation;

        // signal = (μ − μᴹ)² / (2 Rᴹ)
        double signal = z * z / 2;

        // dispersion = ½ (R/Rᴹ − 1 − ln(R/Rᴹ))
        double dispersion = RelativeEntropyTerms.Dispersion(truth.StandardDeviation, model.StandardDeviation);

        return new RelativeEntropySplit(signal, dispersion);
    }

    /// <summary>
    /// The signal ½ dᵀ (Rᴹ)⁻¹ d and the dispersion ½ (tr Q − m − ln det Q), where d = μ − μᴹ is the error of the mean,
    /// and Q = R (Rᴹ)⁻¹ compares the true covariance of the m variables with the model's (lesson 03).
    /// </summary>
    public static RelativeEntropySplit Split(MultivariateGaussian truth, MultivariateGaussian model)
    {
        Guard.NotNull(truth);
        Guard.NotNull(model);
        RequireSameVariables(truth, model);
        model.RequireDensity(nameof(model));

        // signal = ½ dᵀ (Rᴹ)⁻¹ d, where d = μ − μᴹ
        double signal = model.SquaredMahalanobis(truth.Mean) / 2;

        // dispersion = ½ (tr Q − m − ln det Q), where Q = R (Rᴹ)⁻¹
        double dispersion = RelativeEntropyTerms.Dispersion(truth, model);

        return new RelativeEntropySplit(signal, dispersion);
    }

    private static void RequireSameVariables(MultivariateGaussian truth, MultivariateGaussian model)
    {
        if (truth.Dimension != model.Dimension)
        {
            const string Cure = "Give both the same variables.";
            throw Guard.Error(
                nameof(model),
                $"model has {model.Dimension} variable(s) but truth has {truth.Dimension}. {Cure}"
            );
        }
    }

    private static void RequireSamePoints(GriddedDensity truth, GriddedDensity model)
    {
        const string Cure =
            "Put both on the same points, for instance with GriddedDensity.From(truth.Points, model.At).";
        double[] x = truth.Points;
        double[] xM = model.Points;
        if (x.Length != xM.Length)
        {
            throw Guard.Error(nameof(model), $"model has {xM.Length} points but truth has {x.Length}. {Cure}");
        }

        for (int i = 0; i < x.Length; i++)
        {
            // One grid, computed in two ways, may differ by rounding.
            double spacing = i == 0 ? x[1] - x[0] : x[i] - x[i - 1];
            double slack = 1e-9 * spacing + Math.Min(Grid.RoundingAt(x[i]), spacing / 100);
            if (Math.Abs(x[i] - xM[i]) > slack)
            {
                throw Guard.Error(
                    nameof(model),
                    $"model.Points[{i}] is {xM[i]} but truth.Points[{i}] is {x[i]}. {Cure}"
                );
            }
        }
    }
}
