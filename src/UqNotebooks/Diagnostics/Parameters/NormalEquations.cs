using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// The regression of every increment on the parameters' terms, weighted by the noise: A θ = b. Given y, the log-likelihood
/// is θ·b − θᵀAθ/2 plus a constant. EM adds up its expectation; the sampler adds up one path.
/// </summary>
internal sealed class NormalEquations(DriftTable table)
{
    private readonly int _count = table.Model.ParameterCount;
    private readonly double[] _a = new double[table.Model.ParameterCount * table.Model.ParameterCount],
        _b = new double[table.Model.ParameterCount];
    private readonly double[] _terms = new double[table.Model.ParameterCount + 1];

    /// <summary>Adds step n for hidden values y at its start and <paramref name="next"/> at its end.</summary>
    public void Add(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next) => Add(n, y, next, constant: 1);

    /// <summary>Adds one row of the root of the covariance of (y, next). Means and such rows together make up the expectation.</summary>
    public void AddFluctuation(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next) =>
        Add(n, y, next, constant: 0);

    /// <summary>The Gaussian with precision A and mean A⁻¹b, after multiplying by a prior if there is one.</summary>
    public MultivariateGaussian Solve(MultivariateGaussian? prior = null)
    {
        var a = Matrix<double>.Build.Dense(_count, _count, (i, j) => _a[Math.Max(i, j) * _count + Math.Min(i, j)]);
        var b = Vector<double>.Build.DenseOfArray(_b);
        if (prior is not null)
        {
            Matrix<double> whitening = prior.Cholesky.Inverse(),
                precision = whitening.TransposeThisAndMultiply(whitening);
            (a, b) = (a + precision, b + precision * prior.Mean);
        }

        Matrix<double> root;
        try
        {
            root = CovarianceMatrix.Cholesky(a, nameof(a)).Inverse();
        }
        catch (ArgumentException)
        {
            throw Guard.Error(
                "drift",
                $"The record cannot tell drift's {_count} parameter(s) apart: one has no effect, or two have the same. Remove one, or use a record that varies more."
            );
        }

        return MultivariateGaussian.FromRoot(root.TransposeThisAndMultiply(root * b).ToArray(), root);
    }

    private void Add(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next, double constant)
    {
        PartlyObservedModel model = table.Model;
        double dt = table.Times[n + 1] - table.Times[n];
        for (int i = 0; i < model.Noise.Length; i++)
        {
            for (int j = 0; j <= _count; j++)
            {
                Span<double> c = table.Coefficients(n, i, j);
                _terms[j] = c[0] * constant;
                for (int k = 0; k < y.Length; k++)
                {
                    _terms[j] += c[k + 1] * y[k];
                }
            }

            double change =
                i < model.Observed
                    ? constant * table.Increment(n, i)
                    : next[i - model.Observed] - y[i - model.Observed];
            double weight = 1 / (model.Noise[i] * model.Noise[i]);
            for (int j = 0; j < _count; j++)
            {
                _b[j] += weight * _terms[j + 1] * (change - _terms[0] * dt);
                for (int k = 0; k <= j; k++)
                {
                    _a[j * _count + k] += weight * _terms[j + 1] * _terms[k + 1] * dt;
                }
            }
        }
    }
}
