using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Information;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Information;

public class SignalAndDispersionTests
{
    [Fact]
    public void The_signal_is_measured_in_the_models_spread_and_overconfidence_costs_more()
    {
        Gaussian wide = new(1, 4);
        Gaussian narrow = new(0, 1);
        RelativeEntropySplit overconfident = RelativeEntropy.Split(wide, narrow);
        RelativeEntropySplit cautious = RelativeEntropy.Split(narrow, wide);
        Expect.Close([0.5, 1.5 - Math.Log(2)], [overconfident.Signal, overconfident.Dispersion], 1e-15);
        Expect.Close([0.125, Math.Log(2) - 0.375], [cautious.Signal, cautious.Dispersion], 1e-15);
        Assert.Equal("signal 0.5 + dispersion 0.806853 = 1.30685 nats", overconfident.ToString());
    }

    [Fact]
    public void Ten_unit_observations_of_a_unit_prior_give_the_known_dispersion() =>
        Assert.Equal(0.7444, RelativeEntropy.Split(new Gaussian(0, 1.0 / 11), new Gaussian(-1, 1)).Dispersion, 5e-5);

    [Fact]
    public void The_parts_are_those_of_the_papers_formula_and_survive_any_affine_map()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 100; trial++)
        {
            int m = 1 + trial % 8;
            MultivariateGaussian truth = Examples.AnyGaussian(random, m);
            MultivariateGaussian model = Examples.AnyGaussian(random, m);
            var error = truth.Mean - model.Mean;
            Matrix<double> precision = model.Covariance.Inverse();
            Matrix<double> ratio = truth.Covariance * precision;
            double[] expected =
            [
                error * precision * error / 2,
                (ratio.Trace() - m - Math.Log(ratio.Determinant())) / 2,
            ];

            // Mix the variables, then give each its own units and origin.
            var units = Matrix<double>.Build.DenseDiagonal(m, m, _ => Math.Pow(10, random.Uniform(-6, 6)));
            var map = units * Examples.AnyGaussian(random, m).Cholesky.Transpose();
            var shift = Vector<double>.Build.DenseOfArray(random.Normals(m));
            MultivariateGaussian Mapped(MultivariateGaussian g) =>
                new(map * (g.Mean + shift), map * g.Covariance * map.Transpose());

            RelativeEntropySplit before = RelativeEntropy.Split(truth, model);
            RelativeEntropySplit after = RelativeEntropy.Split(Mapped(truth), Mapped(model));
            Expect.Close(expected, [before.Signal, before.Dispersion], 1e-10);
            Expect.Close(expected, [after.Signal, after.Dispersion], 1e-8);
            Assert.Equal(0, RelativeEntropy.Of(truth, truth));
            Assert.InRange(RelativeEntropy.Of(truth.Marginal(0), model.Marginal(0)), 0, before.Total + 1e-12);
        }
    }

    [Fact]
    public void The_total_is_the_average_log_likelihood_ratio_under_the_truth()
    {
        var random = new SeededRandom(2);
        MultivariateGaussian truth = Examples.AnyGaussian(random, 3);
        MultivariateGaussian model = Examples.AnyGaussian(random, 3);
        var ratio = Moments.Of(truth.Sample(20_000, seed: 1).Select(x => truth.LogDensity(x) - model.LogDensity(x)));
        Expect.WithinSamplingError(ratio.Mean, RelativeEntropy.Of(truth, model), ratio.StandardError);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void Five_hundred_dimensions_do_not_underflow(double variance)
    {
        // A chain's determinant has one factor 1 − ρ² for each link; its inverse has 1 + ρ² on the diagonal
        // (1 at the ends) over 1 − ρ².
        MultivariateGaussian chain = Examples.Chain(500, variance, 0.9);
        MultivariateGaussian independent = Examples.Chain(500, variance, 0);
        double logDeterminant = 499 * Math.Log(0.19);
        double traceOfInverse = (2 + 498 * 1.81) / 0.19;
        Assert.Equal(-logDeterminant / 2, RelativeEntropy.Of(chain, independent), 1e-8);
        Assert.Equal((traceOfInverse - 500 + logDeterminant) / 2, RelativeEntropy.Of(independent, chain), 1e-8);
    }

    [Fact]
    public void Nearly_equal_variances_keep_their_digits() =>
        Assert.Equal(1, RelativeEntropy.Of(new Gaussian(1e9, 1 + 1e-8), new Gaussian(1e9, 1)) / (1e-16 / 4), 1e-6);

    [Fact]
    public void Extreme_variances_give_the_right_number_or_infinity_but_never_NaN()
    {
        Gaussian tiny = new(0, 1e-310);
        Gaussian huge = new(0, 1e308);
        Assert.Equal(309 * Math.Log(10) - 0.5, RelativeEntropy.Of(tiny, huge), 1e-9);
        Assert.Equal(double.PositiveInfinity, RelativeEntropy.Of(huge, tiny));
        Assert.Equal(
            double.PositiveInfinity,
            RelativeEntropy.Of(Examples.Chain(3, 1e308, 0), Examples.Chain(3, 1e-310, 0))
        );
    }

    [Fact]
    public void Mismatched_or_missing_gaussians_are_refused()
    {
        var pair = Examples.Chain(2, 1, 0);
        Expect.Refused(
            "model",
            () => RelativeEntropy.Split(pair, Examples.Chain(3, 1, 0)),
            "3 variable",
            "truth has 2"
        );
        Expect.Refused("truth", () => RelativeEntropy.Of(null!, pair), "null");
        Expect.Refused("model", () => RelativeEntropy.Of(pair, null!), "null");
        Expect.Refused("truth", () => RelativeEntropy.Of(null!, new Gaussian(0, 1)), "null");
        Expect.Refused("model", () => RelativeEntropy.Of(new Gaussian(0, 1), null!), "null");
    }
}
