using System.Globalization;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Probability;

public class DistributionTests
{
    [Fact]
    public void Gaussian_takes_a_variance_and_matches_the_tables()
    {
        var gaussian = new Gaussian(1, 4);
        Assert.Equal(2, gaussian.StandardDeviation);
        Assert.Equal(0.2419707245191434 / 2, gaussian.Density(3), 1e-15);
        Assert.Equal(0.8413447460685429, gaussian.Cdf(3), 1e-14);
        Assert.Equal(1 + 2 * 1.959963984540054, gaussian.Quantile(0.975), 1e-12);
    }

    [Fact]
    public void Gaussian_is_right_in_the_far_tails()
    {
        var gaussian = new Gaussian(0, 1);
        Assert.Equal(0, gaussian.Density(100));
        Assert.Equal(-5000 - Math.Log(2 * Math.PI) / 2, gaussian.LogDensity(100), 1e-10);
        Assert.Equal(1, gaussian.Cdf(-10) / 7.619853024160527e-24, 1e-8);
        Assert.Equal((0, 1), (gaussian.Cdf(double.NegativeInfinity), gaussian.Cdf(double.PositiveInfinity)));
        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), (gaussian.Quantile(0), gaussian.Quantile(1)));
    }

    [Fact]
    public void Gaussian_quantile_undoes_the_cdf_at_any_scale()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 500; trial++)
        {
            double scale = Math.Pow(10, random.Uniform(-12, 12));
            double p = random.Uniform();
            var gaussian = new Gaussian(scale * random.Normal(), scale * scale);
            Assert.Equal(p, gaussian.Cdf(gaussian.Quantile(p)), 1e-9);
        }
    }

    [Fact]
    public void Gaussian_samples_have_its_moments()
    {
        const int n = 200_000;
        var moments = Moments.Of(new Gaussian(-3, 4).Sample(n, seed: 1));
        Expect.WithinSamplingError(-3, moments.Mean, Math.Sqrt(4.0 / n));
        Expect.WithinSamplingError(4, moments.Variance, 4 * Math.Sqrt(2.0 / n));
        Expect.WithinSamplingError(0, moments.Skewness, Math.Sqrt(6.0 / n));
        Expect.WithinSamplingError(3, moments.Kurtosis, Math.Sqrt(24.0 / n));
    }

    [Theory]
    [InlineData(2, 1.4142135623730951)]
    [InlineData(7.5, 0.2)]
    [InlineData(500, 3)]
    public void Gamma_moments_are_the_integrals_of_its_density(double shape, double scale)
    {
        var gamma = new GammaDistribution(shape, scale);
        double[] x = Grid.Between(0, gamma.Mean + 30 * Math.Sqrt(gamma.Variance), 40_001);
        var gridded = GriddedDensity.From(x, gamma.Density);
        Assert.Equal(1, Grid.Integrate(x, x.Select(gamma.Density)), 1e-6);
        Expect.Close(
            [1, 1, gamma.Skewness, gamma.Kurtosis],
            [gridded.Mean / gamma.Mean, gridded.Variance / gamma.Variance, gridded.Skewness, gridded.Kurtosis],
            1e-5
        );
    }

    [Fact]
    public void Gamma_density_is_defined_at_and_below_zero()
    {
        Assert.Equal(
            [double.PositiveInfinity, 0.25, 0],
            new[] { 0.5, 1, 2 }.Select(shape => new GammaDistribution(shape, 4).Density(0))
        );
        Assert.Equal(0, new GammaDistribution(3, 1).Density(-1));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(2)]
    [InlineData(40)]
    public void Gamma_samples_have_its_moments(double shape)
    {
        const int n = 100_000;
        var gamma = new GammaDistribution(shape, 3);
        var moments = Moments.Of(gamma.Sample(n, seed: 1));
        Expect.WithinSamplingError(3 * shape, moments.Mean, Math.Sqrt(9 * shape / n));
        Expect.WithinSamplingError(9 * shape, moments.Variance, 9 * shape * Math.Sqrt((gamma.Kurtosis - 1) / n));
    }

    [Fact]
    public void Samples_repeat_for_a_seed_and_differ_between_seeds()
    {
        Func<int, double[]>[] samplers =
        [
            seed => new Gaussian(0, 1).Sample(5, seed),
            seed => new GammaDistribution(2, 1).Sample(5, seed),
            seed => MultivariateGaussian.Independent([0, 0], [1, 1]).Sample(5, seed)[4],
        ];
        Assert.All(samplers, sample => Assert.Equal(sample(1), sample(1)));
        Assert.All(samplers, sample => Assert.NotEqual(sample(1), sample(2)));
    }

    [Fact]
    public void Descriptions_are_the_same_in_every_culture()
    {
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        try
        {
            object[] values =
            [
                new Gaussian(0.5, 1),
                new GammaDistribution(0.5, 1),
                MultivariateGaussian.Independent([0.5], [1]),
                Moments.Of([0, 1]),
                new GriddedDensity([0, 1], [1, 1]),
                DensityEstimate.Histogram([0.5, 1], 2),
            ];
            Assert.All(values, value => Assert.Contains("0.5", value.ToString(), StringComparison.Ordinal));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void Bad_parameters_are_refused()
    {
        Expect.Refused("mean", () => new Gaussian(double.NaN, 1), "NaN");
        Expect.Refused("variance", () => new Gaussian(0, 0), "above zero");
        Expect.Refused("x", () => new Gaussian(0, 1).Density(double.NaN), "NaN");
        Expect.Refused("p", () => new Gaussian(0, 1).Quantile(95), "from 0 to 1");
        Expect.Refused("count", () => new Gaussian(0, 1).Sample(0, 1), "1 or more");
        Expect.Refused("count", () => new Gaussian(0, 1).Sample(int.MaxValue, 1), "GB");
        Expect.Refused("shape", () => new GammaDistribution(-1, 1), "-1");
        Expect.Refused("scale", () => new GammaDistribution(1, 1e200), "units");
        Expect.Refused("x", () => new GammaDistribution(1, 1).Density(double.NaN), "NaN");
        Expect.Refused("count", () => new GammaDistribution(1, 1).Sample(int.MaxValue, 1), "GB");
    }

    // The densities are from mpmath, in 60 digits.
    [Theory]
    [InlineData(10001.0, 9700.0, 4.0419755313308874e-05)]
    [InlineData(20000.0, 21000.0, 8.33112124405043e-14)]
    [InlineData(1000000000.0, 1000050000.0, 3.614417731659717e-06)]
    [InlineData(1000000000000000.0, 999999940000000.0, 2.085354978604038e-09)]
    public void A_gamma_density_keeps_its_digits_for_a_large_shape(double shape, double x, double density) =>
        Assert.Equal(1, new GammaDistribution(shape, 1).Density(x) / density, 1e-10);
}
