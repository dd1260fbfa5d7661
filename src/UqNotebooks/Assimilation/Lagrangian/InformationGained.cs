using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The relative entropy of each step's belief N(μ, R) from the flow's equilibrium N(μ₀, R₀), split into signal and
/// dispersion as in lessons 03 and 09. R₀ is diagonal, so this needs only the belief's variances and determinant.
/// </summary>
internal sealed class InformationGained(MultivariateGaussian equilibrium, int steps)
{
    private readonly double[] _usualMeans = equilibrium.Mean.ToArray();
    private readonly double[] _usualVariances = equilibrium.Covariance.Diagonal().ToArray();
    private readonly double[] _variances = new double[equilibrium.Dimension];

    public double[] Signal { get; } = new double[steps];

    public double[] Dispersion { get; } = new double[steps];

    public void Record(Stage stage)
    {
        int m = _variances.Length;
        BlockAlgebra.ColumnSquares(stage.Root, _variances);
        double squares = 0;
        double trace = 0;
        for (int i = 0; i < m; i++)
        {
            double shift = stage.Mean[i] - _usualMeans[i];
            squares += shift * shift / _usualVariances[i];
            trace += _variances[i] / _usualVariances[i];
        }

        // signal = (μ − μ₀)ᵀ R₀⁻¹ (μ − μ₀) / 2
        Signal[stage.Step] = squares / 2;

        // dispersion = (trace(R R₀⁻¹) − m − ln det(R R₀⁻¹)) / 2, which only rounding could make negative
        double logRatio = stage.LogDeterminant - equilibrium.LogDeterminant;
        Dispersion[stage.Step] = Math.Max(0, trace - m - logRatio) / 2;
    }
}
