using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>The solution of T θ = d, for the upper triangle T of <see cref="NormalEquations"/>.</summary>
internal sealed class RegressionFit
{
    private readonly Matrix<double> _triangle;

    public RegressionFit(Matrix<double> triangle, Vector<double> d)
    {
        _triangle = triangle;
        Best = SubstituteBackwards(d).ToArray();
        var identity = Matrix<double>.Build.DenseIdentity(d.Count);
        Axes = Matrix<double>.Build.DenseOfColumnVectors(identity.EnumerateColumns().Select(SubstituteBackwards));
    }

    /// <summary>μ = T⁻¹d, the θ that fits best.</summary>
    public double[] Best { get; }

    /// <summary>T⁻¹. Its columns are independent moves of θ, each one standard error long.</summary>
    public Matrix<double> Axes { get; }

    /// <summary>N(μ, R), where R = (TᵀT)⁻¹ = T⁻¹T⁻ᵀ.</summary>
    public MultivariateGaussian ToGaussian() => MultivariateGaussian.FromRoot(Best, Axes.Transpose());

    /// <summary>|T (θ − μ)|, the distance from the best fit in standard errors.</summary>
    public double DistanceTo(double[] theta)
    {
        var offset = Vector<double>.Build.Dense(theta.Length, j => theta[j] - Best[j]);
        return (_triangle * offset).L2Norm();
    }

    private Vector<double> SubstituteBackwards(Vector<double> right)
    {
        Vector<double> solution = right.Clone();
        for (int i = solution.Count - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < solution.Count; j++)
            {
                solution[i] -= _triangle[i, j] * solution[j];
            }

            solution[i] /= _triangle[i, i];
        }

        return solution;
    }
}
