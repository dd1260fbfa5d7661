using UqNotebooks.Information;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Information;

public class EntropyTests
{
    private static readonly GammaDistribution PapersGamma = new(shape: 2, scale: Math.Sqrt(2));

    [Theory]
    [InlineData(0, 1, 1.4189)]
    [InlineData(0, 4, 2.1121)]
    [InlineData(0, 9, 2.5176)]
    [InlineData(5, 1, 1.4189)]
    [InlineData(1e9, 1, 1.4189)]
    public void Gaussians_have_the_entropies_of_figure_1(double mean, double variance, double expected)
    {
        var gaussian = new Gaussian(mean, variance);
        Assert.Equal(expected, Entropy.Of(gaussian), 5e-5);
        var gridded = GriddedDensity.From(Grid.Between(mean - 200, mean + 200, 2001), gaussian.Density);
        Assert.Equal(expected, Entropy.Of(gridded), 5e-5);
    }

    [Fact]
    public void The_gamma_of_figure_1_has_more_entropy_than_the_gaussian_of_its_height()
    {
        double peak = PapersGamma.Density(Math.Sqrt(2));
        Assert.Equal(1.9238, Entropy.Of(PapersGamma), 5e-5);
        var gridded = GriddedDensity.From(Grid.Between(0.01, 20.01, 500), PapersGamma.Density);
        Assert.Equal(1.9233, Entropy.Of(gridded), 5e-5);
        Assert.Equal(1.8466, Entropy.Of(new Gaussian(0, 1 / (2 * Math.PI * peak * peak))), 5e-5);
    }

    // Computed with mpmath, to 60 digits.
    [Theory]
    [InlineData(0.001, -992.6668174744947)]
    [InlineData(0.5, 0.09060992991398835)]
    [InlineData(1, 1.0)]
    [InlineData(7.5, 2.3804405891591687)]
    [InlineData(499, 4.5245732436484545)]
    [InlineData(500, 4.525575582327013)]
    [InlineData(1e6, 8.326693478853393)]
    [InlineData(1e15, 18.688326730660016)]
    public void Gamma_entropy_keeps_its_digits_for_any_shape(double shape, double expected) =>
        Assert.Equal(expected, Entropy.Of(new GammaDistribution(shape, scale: 1)), 1e-11 * Math.Abs(expected));

    [Fact]
    public void At_equal_variance_the_gaussian_has_the_most_entropy()
    {
        var random = new SeededRandom(1);
        double[] points = Grid.Between(-5, 5, 401);
        for (int trial = 0; trial < 100; trial++)
        {
            var gamma = new GammaDistribution(Math.Exp(random.Uniform(-3, 15)), Math.Exp(random.Uniform(-10, 10)));
            Assert.True(Entropy.Of(gamma) < Entropy.Of(new Gaussian(0, gamma.Variance)));

            double[] c = random.Normals(3);
            var lumpy = GriddedDensity.From(points, x =>
                Math.Exp(c[0] * x + c[1] * x * x + c[2] * Math.Sin(3 * x) - x * x * x * x / 4)
            );
            Assert.True(Entropy.Of(lumpy) < Entropy.Of(new Gaussian(0, lumpy.Variance)));
        }
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1000)]
    [InlineData(1e12)]
    public void Multiplying_the_variable_by_a_adds_ln_a(double a)
    {
        double[] points = [0, 0.5, 2, 3];
        double[] values = [0, 2, 1, 0.5];
        double gaussianRise = Entropy.Of(new Gaussian(0, 3 * a * a)) - Entropy.Of(new Gaussian(0, 3));
        double gammaRise = Entropy.Of(new GammaDistribution(3, a)) - Entropy.Of(new GammaDistribution(3, 1));
        var stretched = new GriddedDensity(points.Select(x => a * x), values);
        double griddedRise = Entropy.Of(stretched) - Entropy.Of(new GriddedDensity(points, values));
        Assert.Equal(Math.Log(a), gaussianRise, 1e-12);
        Assert.Equal(Math.Log(a), gammaRise, 1e-12);
        Assert.Equal(Math.Log(a), griddedRise, 1e-12);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(500, 1e-12)]
    [InlineData(500, 1e12)]
    public void A_correlated_chain_has_the_entropy_of_its_independent_steps(int dimension, double variance)
    {
        double first = Entropy.Of(new Gaussian(0, variance));
        double step = Entropy.Of(new Gaussian(0, variance * (1 - 0.9 * 0.9)));
        Assert.Equal(first + (dimension - 1) * step, Entropy.Of(Examples.Chain(dimension, variance, 0.9)), 1e-8);
    }

    [Fact]
    public void Entropy_is_the_average_surprise_of_draws()
    {
        var gaussian = Examples.AnyGaussian(new SeededRandom(1), dimension: 4);
        var surprise = Moments.Of(gaussian.Sample(20_000, seed: 1).Select(x => -gaussian.LogDensity(x)));
        Expect.WithinSamplingError(surprise.Mean, Entropy.Of(gaussian), surprise.StandardError);
    }

    [Fact]
    public void Discrete_entropy_counts_yes_or_no_questions()
    {
        Assert.Equal(1.75, Entropy.Of([0.5, 0.25, 0, 0.125, 0.125]) / Math.Log(2), 1e-14);
        Assert.Equal(Math.Log(1000), Entropy.Of(Enumerable.Repeat(0.001, 1000)), 1e-11);
        Assert.Equal(0, Entropy.Of([0, 1 + 1e-7, 0]));
        Assert.False(double.IsNegative(Entropy.Of([1.0])));
    }

    [Fact]
    public void Discrete_entropy_is_at_most_ln_n_and_adds_over_independent_variables()
    {
        var random = new SeededRandom(1);
        for (int count = 1; count <= 50; count++)
        {
            double[] p = Examples.AnyProbabilities(random, count);
            double[] q = Examples.AnyProbabilities(random, 3);
            Assert.InRange(Entropy.Of(p), 0, Math.Log(count));
            Assert.Equal(Entropy.Of(p) + Entropy.Of(q), Entropy.Of(p.SelectMany(a => q.Select(b => a * b))), 1e-12);
        }
    }

    [Fact]
    public void Rounding_in_the_sum_is_forgiven_without_changing_the_callers_array()
    {
        double[] thirds = [1f / 3, 1f / 3, 1f / 3];
        Assert.Equal(Math.Log(3), Entropy.Of(thirds), 1e-14);
        Assert.All(thirds, third => Assert.Equal(1f / 3, third));
    }

    [Fact]
    public void What_is_not_a_distribution_is_refused()
    {
        Expect.Refused("probabilities", () => Entropy.Of([10.0, 10, 80]), "100", "divide");
        Expect.Refused("probabilities", () => Entropy.Of([0.33, 0.33, 0.33]), "0.99");
        Expect.Refused("probabilities", () => Entropy.Of([1.2, -0.2]), "[1] is -0.2", "samples");
        Expect.Refused("probabilities", () => Entropy.Of([0.5, double.NaN]), "NaN");
        Expect.Refused("probabilities", () => Entropy.Of([]), "0 value");
        Expect.Refused("probabilities", () => Entropy.Of((double[])null!), "null");
        Expect.Refused("distribution", () => Entropy.Of((Gaussian)null!), "null");
        Expect.Refused("distribution", () => Entropy.Of((MultivariateGaussian)null!), "null");
        Expect.Refused("distribution", () => Entropy.Of((GammaDistribution)null!), "null");
        Expect.Refused("distribution", () => Entropy.Of((GriddedDensity)null!), "null");
    }
}
