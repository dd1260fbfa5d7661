using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// The regression of every increment on the parameters' terms, weighted by the noise (lesson 11). With each equation
/// written Δ = (f₀ + θ·f) Δt + noise, it is squares · θ = products, where
/// squares = Σ f fᵀ Δt / σ² and products = Σ f (Δ − f₀ Δt) / σ².
/// </summary>
/// <remarks>
/// For the oscillator's a, f is y_n, so these are Σ y_n² Δt / σ_x² and Σ y_n Δx_n / σ_x². Given y, the log-likelihood
/// is θ·products − θᵀ squares θ / 2 plus a constant. EM adds up its expectation; the sampler adds up one path.
/// </remarks>
internal sealed class NormalEquations(DriftTable table)
{
    private readonly int _count = table.Model.ParameterCount;

    // Row by row. It is symmetric, so only the lower triangle is filled.
    private readonly double[] _squares = new double[table.Model.ParameterCount * table.Model.ParameterCount];
    private readonly double[] _products = new double[table.Model.ParameterCount];

    // f₀, then the term f_j that each parameter multiplies, for one equation at one step.
    private readonly double[] _terms = new double[table.Model.ParameterCount + 1];

    /// <summary>Adds step n for hidden values y at its start and <paramref name="next"/> at its end.</summary>
    public void Add(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next) => Add(n, y, next, constant: 1);

    /// <summary>
    /// Adds one row of the root of the covariance of (y, next). Means and such rows together make up the expectation.
    /// </summary>
    public void AddFluctuation(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next) =>
        Add(n, y, next, constant: 0);

    /// <summary>
    /// N(μ, R) for θ, after multiplying by a prior N(μ₀, R₀) if there is one. Without one, μ is the M step's θ.
    /// </summary>
    public MultivariateGaussian Solve(MultivariateGaussian? prior = null)
    {
        var precision = Matrix<double>.Build.Dense(_count, _count, SquareAt);
        var products = Vector<double>.Build.DenseOfArray(_products);
        if (prior is not null)
        {
            Matrix<double> whitening = prior.Cholesky.Inverse();
            Matrix<double> priorPrecision = whitening.TransposeThisAndMultiply(whitening);

            // R⁻¹ = R₀⁻¹ + squares
            precision += priorPrecision;

            // R⁻¹ μ = R₀⁻¹ μ₀ + products
            products += priorPrecision * prior.Mean;
        }

        // μ = R · products, where R = rootᵀ root
        Matrix<double> root = RootOfInverse(precision);
        Vector<double> mean = root.TransposeThisAndMultiply(root * products);
        return MultivariateGaussian.FromRoot(mean.ToArray(), root);
    }

    private double SquareAt(int i, int j) => _squares[Math.Max(i, j) * _count + Math.Min(i, j)];

    private Matrix<double> RootOfInverse(Matrix<double> precision)
    {
        try
        {
            return CovarianceMatrix.Cholesky(precision, nameof(precision)).Inverse();
        }
        catch (ArgumentException)
        {
            const string cause = "one has no effect, or two have the same";
            const string cure = "Remove one, or use a record that varies more.";
            throw Guard.Error("drift", $"The record cannot tell drift's {_count} parameter(s) apart: {cause}. {cure}");
        }
    }

    // The constant multiplies all that does not depend on y: 1 for values of y, and 0 for fluctuations about them.
    private void Add(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next, double constant)
    {
        PartlyObservedModel model = table.Model;
        double dt = table.Times[n + 1] - table.Times[n];
        for (int i = 0; i < model.Noise.Length; i++)
        {
            EvaluateTerms(n, i, y, constant);

            // Δ is Δx_n for a recorded variable, and Δy_n for a hidden one.
            int hidden = i - model.Observed;
            double change = hidden < 0 ? constant * table.Increment(n, i) : next[hidden] - y[hidden];
            double weight = 1 / (model.Noise[i] * model.Noise[i]);
            for (int j = 0; j < _count; j++)
            {
                // products = Σ f (Δ − f₀ Δt) / σ²
                _products[j] += weight * _terms[j + 1] * (change - _terms[0] * dt);
                for (int k = 0; k <= j; k++)
                {
                    // squares = Σ f fᵀ Δt / σ²
                    _squares[j * _count + k] += weight * _terms[j + 1] * _terms[k + 1] * dt;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EvaluateTerms(int n, int equation, ReadOnlySpan<double> y, double constant)
    {
        for (int j = 0; j <= _count; j++)
        {
            // f_j = c[j, 0] + Σ c[j, k] y_k
            Span<double> c = table.Coefficients(n, equation, j);
            _terms[j] = c[0] * constant;
            for (int k = 0; k < y.Length; k++)
            {
                _terms[j] += c[k + 1] * y[k];
            }
        }
    }
}
