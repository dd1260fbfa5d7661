using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>
/// An answer with no recursion: the whole path as one Gaussian, conditioned on every observation at once.
/// </summary>
internal static class DenseConditioning
{
    /// <summary>K = R Gᵀ (G R Gᵀ + Rᵒ)⁻¹, just as it is written.</summary>
    public static Matrix<double> Gain(Matrix<double> covariance, Matrix<double> rows, Matrix<double> noise) =>
        covariance * rows.Transpose() * (rows * covariance * rows.Transpose() + noise).Inverse();

    public static (Vector<double> Mean, Matrix<double> Covariance, double LogLikelihood) Condition(
        Vector<double> mean,
        Matrix<double> covariance,
        Matrix<double> rows,
        Matrix<double> noise,
        Vector<double> values
    )
    {
        Matrix<double> marginal = rows * covariance * rows.Transpose() + noise;
        Matrix<double> gain = Gain(covariance, rows, noise);
        return (
            mean + gain * (values - rows * mean),
            covariance - gain * rows * covariance,
            new MultivariateGaussian(rows * mean, marginal).LogDensity(values)
        );
    }

    /// <summary>The prior of the stacked states, from Cov(u[n+1], u[m]) = F Cov(u[n], u[m]).</summary>
    public static (Vector<double> Mean, Matrix<double> Covariance) Path(
        MultivariateGaussian start,
        (Matrix<double> F, Matrix<double> Q, Vector<double> B)[] steps
    )
    {
        int n = start.Dimension;
        int size = n * (steps.Length + 1);
        var mean = Vector<double>.Build.Dense(size);
        var covariance = Matrix<double>.Build.Dense(size, size);
        mean.SetSubVector(0, n, start.Mean);
        covariance.SetSubMatrix(0, 0, start.Covariance);
        foreach ((int k, (Matrix<double> f, Matrix<double> q, Vector<double> b)) in steps.Index())
        {
            Matrix<double> cross = f * covariance.SubMatrix(k * n, n, 0, (k + 1) * n);
            mean.SetSubVector((k + 1) * n, n, f * mean.SubVector(k * n, n) + b);
            covariance.SetSubMatrix((k + 1) * n, 0, cross);
            covariance.SetSubMatrix(0, (k + 1) * n, cross.Transpose());
            covariance.SetSubMatrix((k + 1) * n, (k + 1) * n, cross.SubMatrix(0, n, k * n, n) * f.Transpose() + q);
        }

        return (mean, covariance);
    }

    public static void AssertMarginal(
        (Vector<double> Mean, Matrix<double> Covariance, double) path,
        int step,
        MultivariateGaussian actual
    )
    {
        int n = actual.Dimension;
        Expect.Close(path.Mean.SubVector(step * n, n), actual.Mean, 1e-9);
        Expect.Close(
            path.Covariance.SubMatrix(step * n, n, step * n, n).Enumerate(),
            actual.Covariance.Enumerate(),
            1e-9
        );
    }

    /// <summary>
    /// Draws of two Gaussian variables have this covariance, whose standard error is √((v₁v₂ + c²) / N).
    /// </summary>
    public static void AssertCovariance(
        double[] a,
        double[] b,
        double varianceA,
        double varianceB,
        double covariance
    ) =>
        Expect.WithinSamplingError(
            covariance,
            Moments.Covariance(a, b),
            Math.Sqrt((varianceA * varianceB + covariance * covariance) / a.Length)
        );
}
