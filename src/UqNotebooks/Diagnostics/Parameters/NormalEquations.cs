using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Numerics;
using UqNotebooks.Probability;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// The regression of every increment on the parameters' terms, weighted by the noise (lesson 11). With each equation
/// written Δ = (f₀ + θ·f) Δt + noise, it is squares · θ = products, where
/// squares = Σ f fᵀ Δt / σ² and products = Σ f (Δ − f₀ Δt) / σ².
/// </summary>
/// <remarks>
/// <para>
/// For the oscillator's a, f is y_n, so these are Σ y_n² Δt / σ_x² and Σ y_n Δx_n / σ_x². Given y, the log-likelihood
/// is θ·products − θᵀ squares θ / 2 plus a constant. EM adds up its expectation; the sampler adds up one path.
/// </para>
/// <para>
/// The sums themselves are never formed: if f is 1e8 ± 1, then f² has no digits left for the part that varies.
/// Instead the rows [f Δt, Δ − f₀ Δt] / (σ √Δt) are folded into [T, d] by reflections, which is a QR factorisation.
/// T is an upper triangle, with TᵀT = squares and Tᵀd = products, so the equations become T θ = d.
/// </para>
/// </remarks>
internal sealed class NormalEquations(DriftTable table)
{
    // Folding many rows at once saves square roots, and rounds T less often.
    private const int BatchSize = 30;

    // A term that differs from a blend of the others by less than this share of its size differs only by rounding.
    // Each fold adds a little more.
    private const double Rounding = 1e-12;
    private const double RoundingPerFold = 1e-15;

    private readonly int _count = table.Model.ParameterCount;

    // [T, d], and the rows that wait to be folded into it.
    private readonly Block _triangle = new(table.Model.ParameterCount, table.Model.ParameterCount + 1);
    private readonly Block _batch = new(BatchSize, table.Model.ParameterCount + 1);
    private int _waiting;
    private int _folds;

    // The squared length that each parameter's column would have if nothing in its term cancelled.
    private readonly double[] _squaredSizes = new double[table.Model.ParameterCount];

    // Each term's value at the first step added, by equation and parameter. Its variation is measured from there.
    private readonly double[,] _firstTerms = new double[table.Model.Noise.Length, table.Model.ParameterCount];
    private bool _hasFirstTerms;

    /// <summary>Adds step n for hidden values y at its start and <paramref name="next"/> at its end.</summary>
    public void Add(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next)
    {
        if (!_hasFirstTerms)
        {
            RememberTerms(n, y);
        }

        Add(n, y, next, constant: 1);
    }

    /// <summary>
    /// Adds one row of the root of the covariance of (y, next). Means and such rows together make up the expectation.
    /// </summary>
    public void AddFluctuation(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next) =>
        Add(n, y, next, constant: 0);

    /// <summary>Multiplies the likelihood by a prior N(μ₀, R₀).</summary>
    public void AddPrior(MultivariateGaussian prior)
    {
        // With R₀ = C Cᵀ, the rows [C⁻¹, C⁻¹μ₀] add R₀⁻¹ to squares, and R₀⁻¹μ₀ to products.
        Matrix<double> whitening = prior.Cholesky.Inverse();
        Vector<double> whitenedMean = whitening * prior.Mean;
        for (int i = 0; i < _count; i++)
        {
            Span<double> row = NextRow();
            row[_count] = whitenedMean[i];
            for (int j = 0; j < _count; j++)
            {
                row[j] = whitening[i, j];
                _squaredSizes[j] += row[j] * row[j];
            }
        }
    }

    /// <summary>The θ that fits best, and how sharply the rows determine it.</summary>
    public RegressionFit Solve()
    {
        FoldBatch();
        var triangle = Matrix<double>.Build.Dense(_count, _count, (i, j) => j < i ? 0 : _triangle[i, j]);
        var d = Vector<double>.Build.Dense(_count, i => _triangle[i, _count]);
        RequireFinite(d);

        var fit = new RegressionFit(triangle, d);
        RequireDistinctTerms(fit);
        return fit;
    }

    private void RequireFinite(Vector<double> d)
    {
        if (!_squaredSizes.Concat(d).All(double.IsFinite))
        {
            const string cure = "Change the units, or start nearer the answer.";
            throw Guard.Error("drift", $"drift's terms are so large beside the noise that their sums overflow. {cure}");
        }
    }

    private void RequireDistinctTerms(RegressionFit fit)
    {
        for (int j = 0; j < _count; j++)
        {
            // θ_j's standard error is 1 over the length of what no blend of the other columns can match in column j.
            // A zero on T's diagonal arrives here as zero or NaN.
            double difference = 1 / fit.Axes.Row(j).Multiply(Math.Sqrt(_squaredSizes[j])).L2Norm();
            if (!(difference > Rounding + _folds * RoundingPerFold))
            {
                const string cause = "one has no effect, or two have the same but for rounding";
                const string cure = "Remove one, use a record that varies more, or measure it from its mean.";
                throw Guard.Error(
                    "drift",
                    $"The record cannot tell drift's {_count} parameter(s) apart: {cause}. {cure}"
                );
            }
        }
    }

    // The constant multiplies all that does not depend on y: 1 for values of y, and 0 for fluctuations about them.
    private void Add(int n, ReadOnlySpan<double> y, ReadOnlySpan<double> next, double constant)
    {
        PartlyObservedModel model = table.Model;
        double dt = table.Times[n + 1] - table.Times[n];
        double rootDt = Math.Sqrt(dt);
        for (int i = 0; i < model.Noise.Length; i++)
        {
            // Δ is Δx_n for a recorded variable, and Δy_n for a hidden one.
            int hidden = i - model.Observed;
            double change = hidden < 0 ? constant * table.Increment(n, i) : next[hidden] - y[hidden];
            double weight = 1 / (model.Noise[i] * rootDt);
            Span<double> row = NextRow();
            for (int j = 0; j < _count; j++)
            {
                // f Δt / (σ √Δt), whose products with itself add up to squares = Σ f fᵀ Δt / σ²
                (double f, double size) = Term(table.Coefficients(n, i, j + 1), y, constant);
                row[j] = f * dt * weight;

                // A term such as 0.1 x − 1e7 is small, but its variation carries the rounding of the large x.
                double variation = Math.Abs(f - constant * _firstTerms[i, j]);
                double unseenSize = table.Cancellation * (variation < size ? variation : size);
                double weightedSize = (size + unseenSize) * dt * weight;
                _squaredSizes[j] += weightedSize * weightedSize;
            }

            // (Δ − f₀ Δt) / (σ √Δt), whose products with those add up to products = Σ f (Δ − f₀ Δt) / σ²
            double f0 = Term(table.Coefficients(n, i, 0), y, constant).Value;
            row[_count] = (change - f0 * dt) * weight;
        }
    }

    private void RememberTerms(int n, ReadOnlySpan<double> y)
    {
        for (int i = 0; i < table.Model.Noise.Length; i++)
        {
            for (int j = 0; j < _count; j++)
            {
                _firstTerms[i, j] = Term(table.Coefficients(n, i, j + 1), y, constant: 1).Value;
            }
        }

        _hasFirstTerms = true;
    }

    /// <summary>f = c_0 + Σ c_k y_k, and the total size of those parts, which sets its rounding error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Value, double Size) Term(ReadOnlySpan<double> c, ReadOnlySpan<double> y, double constant)
    {
        double value = c[0] * constant;
        double size = Math.Abs(value);
        for (int k = 0; k < y.Length; k++)
        {
            double part = c[k + 1] * y[k];
            value += part;
            size += Math.Abs(part);
        }

        return (value, size);
    }

    /// <summary>Where the caller must write a whole row.</summary>
    private Span<double> NextRow()
    {
        if (_waiting == BatchSize)
        {
            FoldBatch();
        }

        return _batch.Row(_waiting++);
    }

    private void FoldBatch()
    {
        Triangles.Fold(_triangle, _batch, _waiting);
        _waiting = 0;
        _folds++;
    }
}
