using UqNotebooks.Diagnostics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Diagnostics;

public class UncertainRegressionTests
{
    // One whole period of x = sin 2t, y = cos 2t.
    private static readonly double[] Phases = [.. Enumerable.Range(0, 100).Select(i => 2 * Math.PI * i / 100)];
    private static readonly double[] X = [.. Phases.Select(Math.Sin)];
    private static readonly double[] Y = [.. Phases.Select(Math.Cos)];

    [Fact]
    public void Exact_data_give_the_oscillators_parameters()
    {
        Assert.Equal(2, UncertainRegression.Fit(Y, 0, Y.Select(y => 2 * y)).Slope, 1e-12);
        Assert.Equal(-2, UncertainRegression.Fit(X, 0, X.Select(x => -2 * x)).Slope, 1e-12);
    }

    [Theory]
    [InlineData(0.5, 1.0, 1.000, 1.0)]
    [InlineData(1, 2.0 / 3, 0.672, 4.0 / 3)]
    [InlineData(2, 0.4, 0.404, 1.6)]
    public void Uncertainty_shrinks_the_slope_and_grows_the_residual(
        double variance,
        double exact,
        double printed,
        double residual
    )
    {
        var fit = UncertainRegression.Fit(Y, variance, Y.Select(y => 2 * y));
        Assert.Equal(exact, fit.Slope, 1e-12);
        Assert.Equal(printed, fit.Slope, 0.01 * printed);
        Assert.Equal(residual, fit.ExpectedSquaredResidual, 1e-12);
    }

    [Theory]
    [InlineData(0, 0.7000)]
    [InlineData(10, 0.2333)]
    public void Two_points_give_the_papers_slopes(double variance, double slope) =>
        Assert.Equal(slope, UncertainRegression.Fit([1, 3], variance, [1, 2]).Slope, 5e-5);

    [Fact]
    public void Pooled_draws_give_the_formula()
    {
        double[][] draws = MultivariateGaussian.Independent([1, 3], [10, 10]).Sample(200_000, seed: 1);
        static UncertainRegression Pool(double[][] batch) =>
            UncertainRegression.Fit(batch.SelectMany(y => y), 0, batch.SelectMany(_ => new[] { 1.0, 2 }));
        UncertainRegression[] pooled = [.. draws.Chunk(2000).Select(Pool)];
        var formula = UncertainRegression.Fit([1, 3], 10, [1, 2]);
        Moments slopes = Moments.Of(pooled.Select(fit => fit.Slope));
        Moments residuals = Moments.Of(pooled.Select(fit => fit.ExpectedSquaredResidual));
        Expect.WithinSamplingError(formula.Slope, slopes.Mean, slopes.StandardError);
        Expect.WithinSamplingError(formula.ExpectedSquaredResidual, residuals.Mean, residuals.StandardError);
    }

    [Fact]
    public void The_mean_of_the_slopes_is_another_number()
    {
        // The slopes have no variance, hence no standard error, so integrate. In polar coordinates the integrand is
        // smooth.
        var density = MultivariateGaussian.Independent([1, 3], [10, 10]);
        double mean = 0;
        double step = 0.05;
        for (double radius = step / 2; radius < 25; radius += step)
        {
            foreach (double angle in Phases)
            {
                double[] y = [radius * Math.Cos(angle), radius * Math.Sin(angle)];
                double slope = UncertainRegression.Fit(y, 0, [1, 2]).Slope;
                mean += slope * Math.Exp(density.LogDensity(y)) * radius * step * Phases[1];
            }
        }

        Assert.Equal(0.7 * (1 - Math.Exp(-0.5)), mean, 1e-5);
        Assert.Equal(0.2754, mean, 5e-5);
    }

    [Fact]
    public void An_uncertain_point_acts_as_two_exact_points_a_standard_deviation_either_side()
    {
        var random = new SeededRandom(1);
        for (int count = 1; count <= 40; count++)
        {
            double[] means = random.Normals(count);
            double[] offsets = random.Normals(count);
            double[] responses = random.Normals(count);
            double[] inputs = [.. means.Zip(offsets, (m, s) => m + s), .. means.Zip(offsets, (m, s) => m - s)];
            double[] outputs = [.. responses, .. responses];
            double slope = MathNet.Numerics.Fit.LineThroughOrigin(inputs, outputs);

            var fit = UncertainRegression.Fit(means, offsets.Select(s => s * s), responses);
            Assert.Equal(slope, fit.Slope, 1e-12);
            Assert.Equal(
                inputs.Zip(outputs, (y, z) => Math.Pow(z - slope * y, 2)).Average(),
                fit.ExpectedSquaredResidual,
                1e-12
            );
        }
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void The_units_of_the_input_do_not_matter(double unit) =>
        Assert.Equal(0.7, UncertainRegression.Fit([unit, 3 * unit], 0, [1, 2]).Slope * unit, 1e-12);

    [Fact]
    public void A_small_residual_survives_a_large_offset() =>
        Assert.Equal(1, UncertainRegression.Fit([1e9, 1e9], 0, [2e9 - 1, 2e9 + 1]).ExpectedSquaredResidual, 1e-6);

    [Fact]
    public void Inputs_of_which_nothing_is_known_explain_nothing() =>
        Assert.Equal(
            "Slope 0, with expected squared residual 2.5",
            UncertainRegression.Fit([0, 0], 1, [1, 2]).ToString()
        );

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("means", () => UncertainRegression.Fit(null!, 1, [1]), "null");
        Expect.Refused("means", () => UncertainRegression.Fit([], 1, []), "at least 1");
        Expect.Refused("means", () => UncertainRegression.Fit([0, 0], 0, [1, 2]), "every slope");
        Expect.Refused("variance", () => UncertainRegression.Fit([1], -1, [1]), "-1");
        Expect.Refused("variances", () => UncertainRegression.Fit([1, 2], [1, -3], [1, 2]), "variances[1] is -3");
        Expect.Refused("variances", () => UncertainRegression.Fit([1, 2], [1], [1, 2]), "same number");
        Expect.Refused("responses", () => UncertainRegression.Fit([1, 2], 1, [1]), "same number");
        Expect.Refused("responses", () => UncertainRegression.Fit([1], 1, [double.NaN]), "NaN");
        Expect.Refused("responses", () => UncertainRegression.Fit([1e-300], 0, [1e300]), "Rescale");
    }
}
