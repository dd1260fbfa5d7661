using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Probability;

public class MultivariateGaussianTests
{
    private static readonly MultivariateGaussian Pair = new(
        [1, -2],
        new[,]
        {
            { 4, 1.2 },
            { 1.2, 1 },
        }
    );

    [Fact]
    public void Density_is_a_marginal_times_a_conditional()
    {
        var conditional = new Gaussian(-2 + 1.2 / 4 * (3 - 1), 1 - 1.2 * 1.2 / 4);
        Assert.Equal(Pair.Marginal(0).LogDensity(3) + conditional.LogDensity(0.5), Pair.LogDensity([3, 0.5]), 1e-12);
        Assert.Equal((-2, 1), (Pair.Marginal(1).Mean, Pair.Marginal(1).Variance));
    }

    [Fact]
    public void Distance_and_determinant_agree_with_an_LU_factorisation()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 100; trial++)
        {
            int n = 1 + random.Next(8);
            var covariance = RandomCovariance(random, n, rank: n + 3);
            var x = Vector<double>.Build.Dense(random.Normals(n));
            var gaussian = new MultivariateGaussian(new double[n], covariance);
            Assert.Equal(x * covariance.Solve(x), gaussian.SquaredMahalanobis(x), 1e-9);
            Assert.Equal(Math.Log(covariance.Determinant()), gaussian.LogDeterminant, 1e-9);
        }
    }

    [Fact]
    public void Fit_recovers_the_distribution_that_was_sampled()
    {
        const int n = 50_000;
        double[][] rows = Pair.Sample(n, seed: 1);
        var fit = MultivariateGaussian.Fit(rows);
        var r = Pair.Covariance;
        foreach (var (i, j, expected) in r.EnumerateIndexed())
        {
            Expect.WithinSamplingError(Pair.Mean[i], fit.Mean[i], Math.Sqrt(r[i, i] / n));
            Expect.WithinSamplingError(
                expected,
                fit.Covariance[i, j],
                Math.Sqrt((r[i, i] * r[j, j] + expected * expected) / n)
            );
        }

        Expect.WithinSamplingError(2, rows.Average(Pair.SquaredMahalanobis), Math.Sqrt(4.0 / n));
    }

    [Fact]
    public void Fit_divides_by_one_less_than_the_count_and_survives_an_offset()
    {
        var fit = FitRows([1e9, 0], [1e9 + 1, 4], [1e9 + 2, 2]);
        Assert.Equal([1e9 + 1, 2], fit.Mean);
        Assert.Equal([1, 1, 1, 4], fit.Covariance.ToRowMajorArray());
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void Five_hundred_dimensions_work_at_any_scale(double scale)
    {
        // An autoregressive chain, whose determinant is (1 − ρ²)^(n − 1).
        var gaussian = new MultivariateGaussian(
            new double[500],
            Matrix<double>.Build.Dense(500, 500, (i, j) => scale * Math.Pow(0.9, Math.Abs(i - j)))
        );
        Assert.Equal(500 * Math.Log(scale) + 499 * Math.Log(0.19), gaussian.LogDeterminant, 1e-8);
        Expect.WithinSamplingError(
            500,
            gaussian.Sample(50, seed: 1).Average(gaussian.SquaredMahalanobis),
            Math.Sqrt(1000.0 / 50)
        );
        Assert.InRange(gaussian.ToString().Length, 1, 150);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e-6, 1e-6)]
    [InlineData(1e6, 1e6)]
    [InlineData(1e6, 1e-6)]
    public void No_verdict_depends_on_the_units(double first, double second)
    {
        MultivariateGaussian With(double upper, double lower) =>
            new(
                [0, 0],
                new[,]
                {
                    { first * first, upper * first * second },
                    { lower * first * second, second * second },
                }
            );

        Assert.True(With(0.5, 0.5 + 1e-12).Covariance.IsSymmetric());
        Assert.Equal(1, With(1 - 1e-9, 1 - 1e-9).SquaredMahalanobis([first, second]), 1e-6);
        Expect.Refused("covariance", () => With(0.5, 0.501), "not symmetric");
        Assert.Throws<InvalidOperationException>(() => With(1, 1).LogDensity([0, 0]));
        Expect.Refused("covariance", () => With(1.1, 1.1), "correlation beyond");
    }

    [Fact]
    public void A_covariance_of_low_rank_has_a_square_root_but_no_density()
    {
        var random = new SeededRandom(2);
        for (int trial = 0; trial < 2000; trial++)
        {
            int n = 2 + random.Next(7);
            double[] units = [.. Enumerable.Range(0, n).Select(_ => Math.Pow(10, random.Uniform(-6, 6)))];
            var plain = RandomCovariance(random, n, rank: 1 + random.Next(n - 1));
            var covariance = CovarianceMatrix.Symmetric(
                plain.MapIndexed((i, j, entry) => entry * units[i] * units[j]),
                n,
                "noise"
            );
            var root = CovarianceMatrix.SquareRoot(covariance, "noise").MapIndexed((i, _, entry) => entry / units[i]);
            Expect.Close(plain.Enumerate(), root.TransposeAndMultiply(root).Enumerate(), 1e-10);
            var singular = new MultivariateGaussian(new double[n], covariance);
            Assert.Throws<InvalidOperationException>(() => singular.LogDensity(new double[n]));
        }
    }

    [Fact]
    public void A_variable_without_noise_gets_none()
    {
        Expect.Close(
            [2, 0, 0, 0],
            CovarianceMatrix.SquareRoot(Matrix<double>.Build.DenseOfDiagonalArray([4, 0]), "noise").Enumerate(),
            0
        );
        Expect.Close(
            [0, 0, 0, 0],
            CovarianceMatrix.SquareRoot(Matrix<double>.Build.Dense(2, 2), "noise").Enumerate(),
            0
        );
    }

    [Fact]
    public void Correlations_that_contradict_each_other_are_refused()
    {
        var impossible = Matrix<double>.Build.Dense(3, 3, (i, j) => i == j ? 1 : -0.9);
        Expect.Refused("covariance", () => new MultivariateGaussian([0, 0, 0], impossible), "not positive definite");
        Expect.Refused("noise", () => CovarianceMatrix.SquareRoot(impossible, "noise"), "-0.8");
    }

    [Fact]
    public void Independent_variables_behave_as_their_dense_covariance_does()
    {
        var independent = MultivariateGaussian.Independent([1, -2, 3], [4, 0.3, 7]);
        var dense = new MultivariateGaussian([1, -2, 3], Matrix<double>.Build.DenseOfDiagonalArray([4, 0.3, 7]));
        Assert.Equal(dense.Sample(5, seed: 1), independent.Sample(5, seed: 1));
        Assert.Equal(dense.LogDensity([0, 1, 2]), independent.LogDensity([0, 1, 2]));
        Assert.Equal(dense.Covariance.AsColumnMajorArray(), independent.Covariance.AsColumnMajorArray());
    }

    [Fact]
    public void It_shares_no_storage_with_its_caller()
    {
        double[] mean = [1, 2];
        double[] x = [3, 2];
        var covariance = Matrix<double>.Build.DenseIdentity(2);
        var gaussian = new MultivariateGaussian(mean, covariance);
        mean[0] = 9;
        covariance[0, 0] = 9;
        gaussian.Mean[0] = 9;
        gaussian.Covariance[0, 0] = 9;
        Assert.Equal((1, 1, 4), (gaussian.Mean[0], gaussian.Covariance[0, 0], gaussian.SquaredMahalanobis(x)));
        Assert.Equal([3, 2], x);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("mean", () => new MultivariateGaussian([], new double[1, 1]), "at least 1");
        Expect.Refused("covariance", () => new MultivariateGaussian([0], (double[,])null!), "null");
        Expect.Refused("covariance", () => new MultivariateGaussian([0, 0], new double[2, 3]), "2 × 3", "2 × 2");
        double[,] negative =
        {
            { -1 },
        };
        double[,] notFinite =
        {
            { 1, double.NaN },
            { 0, 1 },
        };
        Expect.Refused("covariance", () => new MultivariateGaussian([0], negative), "variances");
        Expect.Refused("covariance", () => new MultivariateGaussian([0, 0], notFinite), "[0, 1] is NaN");
        Expect.Refused("variances", () => MultivariateGaussian.Independent([0, 0], [1, -1]), "variances[1]");
        Expect.Refused("variances", () => MultivariateGaussian.Independent([0, 0], [1]), "same number");
        Expect.Refused(
            "variances",
            () => MultivariateGaussian.Independent(new double[100_000], Enumerable.Repeat(1.0, 100_000)),
            "GB"
        );
        Expect.Refused("rows", () => MultivariateGaussian.Fit([]), "0 draw");
        Expect.Refused("rows", () => FitRows([1, 2], [3, 5]), "at least 3 rows");
        Expect.Refused("rows", () => FitRows([1, 2], [3], [4, 5]), "rows[1]");
        Expect.Refused("the covariance of rows", () => FitRows([1, 0.1], [2, 0.1], [4, 0.1]), "constant");
        Expect.Refused("index", () => Pair.Marginal(2), "0 to 1");
        Expect.Refused("x", () => Pair.LogDensity([1]), "same number");
        Expect.Refused("count", () => Pair.Sample(int.MaxValue, 1), "GB");
    }

    private static MultivariateGaussian FitRows(params double[][] rows) => MultivariateGaussian.Fit(rows);

    private static Matrix<double> RandomCovariance(SeededRandom random, int dimension, int rank)
    {
        var factor = Matrix<double>.Build.Dense(dimension, rank, random.Normals(dimension * rank));
        return factor.TransposeAndMultiply(factor);
    }
}
