using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Probability;

public class DensityEstimateTests
{
    private static readonly Gaussian Standard = new(0, 1);

    [Fact]
    public void A_histogram_matches_a_count_by_hand()
    {
        var histogram = DensityEstimate.Histogram([6, 0, 1, 2, 1.5], bins: 3);
        Assert.Equal([0, 2, 4, 6], histogram.Edges);
        Assert.Equal([1, 3, 5], histogram.Centres);
        Expect.Close([0.3, 0.1, 0.1], histogram.Heights, 1e-15);
    }

    [Fact]
    public void Every_histogram_has_area_one()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 200; trial++)
        {
            double[] samples = new Gaussian(trial % 2 * 1e9, 1).Sample(2 + random.Next(100), trial);
            var histogram = DensityEstimate.Histogram(samples, bins: 1 + random.Next(50));
            double[] edges = histogram.Edges;
            double area = histogram.Heights.Select((height, i) => height * (edges[i + 1] - edges[i])).Sum();
            Assert.Equal(1, area, 1e-12);
        }
    }

    [Fact]
    public void The_bandwidth_follows_Silvermans_rule()
    {
        double factor = 0.9 * Math.Pow(5, -0.2);
        Assert.Equal(factor * 2 / 1.34, DensityEstimate.Bandwidth([1, 2, 3, 4, 100]), 1e-12);
        Assert.Equal(factor, DensityEstimate.Bandwidth([-1, -1, 0, 1, 1]), 1e-12);
        Assert.Equal(factor * Math.Sqrt(5), DensityEstimate.Bandwidth([0, 0, 0, 0, 5]), 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e9)]
    public void The_kernel_density_matches_the_direct_sum_far_into_the_tails(double offset)
    {
        double[] samples = [.. new Gaussian(offset, 1).Sample(10_000, seed: 1), 1e15];
        double[] points = Grid.Between(offset - 10, offset + 10, 500);
        double h = DensityEstimate.Bandwidth(samples);
        var direct = GriddedDensity.From(points, x =>
            samples.Sum(sample => Math.Exp(-(x - sample) * (x - sample) / (2 * h * h)))
        );
        var binned = DensityEstimate.Kernel(samples, points);
        Expect.Close(direct.Values, binned.Values, 1e-5);

        // Linear binning's bound, δ² z² / 8, with δ = 1/64 and exp(−z²/2) standing for the density.
        foreach (var (exact, estimate) in direct.Values.Zip(binned.Values))
        {
            double bound = 1e-300 + exact * -Math.Log(exact + 1e-300) / (4 * 64 * 64);
            Assert.InRange(Math.Abs(estimate - exact), 0, bound);
        }

        Assert.Equal((0, 0), (binned.Values[0], binned.Values[^1]));
    }

    [Fact]
    public void A_kernel_density_of_a_million_samples_keeps_the_mean_and_adds_the_bandwidth_squared_to_the_variance()
    {
        double[] samples = new GammaDistribution(2, 1).Sample(1_000_000, seed: 1);
        var moments = Moments.Of(samples);
        var density = DensityEstimate.Kernel(samples, Grid.Between(-3, 30, 331), bandwidth: 0.2);
        Assert.Equal(moments.Mean, density.Mean, 1e-8);
        Assert.Equal(moments.Variance + 0.04, density.Variance, 1e-5);
    }

    [Fact]
    public void One_sample_gives_one_bump_even_from_outside_the_points()
    {
        double[] points = Grid.Between(0.3, 5);
        Expect.Close(
            GriddedDensity.From(points, Standard.Density).Values,
            DensityEstimate.Kernel([0], points, bandwidth: 1).Values,
            1e-4
        );
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("samples", () => DensityEstimate.Histogram([3, 3], 5), "from 3 to 3");
        Expect.Refused("bins", () => DensityEstimate.Histogram([1, 2], 0), "1 or more");
        Expect.Refused("bins", () => DensityEstimate.Histogram([1, 2], int.MaxValue), "GB");
        Expect.Refused("bins", () => DensityEstimate.Histogram([1, Math.BitIncrement(1.0)], 5), "fewer bins");
        Expect.Refused("samples", () => DensityEstimate.Kernel([3, 3], [0, 5]), "constant", "bandwidth");
        Expect.Refused("samples", () => DensityEstimate.Kernel([3, double.NaN], [0, 5]), "NaN");
        Expect.Refused("bandwidth", () => DensityEstimate.Kernel([1, 2], [0, 5], 0), "above zero");
        Expect.Refused("bandwidth", () => DensityEstimate.Kernel([1, 2], [0, 5], 1e-300), "too narrow");
        Expect.Refused("points", () => DensityEstimate.Kernel([100, 101], [0, 5]), "from 100 to 101");
    }

    [Fact]
    public void Points_may_start_at_zero_for_a_quantity_that_is_never_negative()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            double[] waits = new GammaDistribution(shape: 1, scale: 1).Sample(100, seed);
            GriddedDensity density = DensityEstimate.Kernel(waits, Grid.Between(0, 15, 501));
            Assert.Contains("changes the moments", Assert.Single(density.Warnings), StringComparison.Ordinal);
        }
    }
}
