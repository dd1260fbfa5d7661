using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Probability;

public class UnsuitablePointsTests
{
    private static readonly double[] Eight = [1.1, 1.9, 2.4, 3.2, 3.8, 4.5, 5.1, 30];
    private static readonly Gaussian Standard = new(0, 1);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e100)]
    [InlineData(0, 1e-100)]
    public void A_kernel_estimate_keeps_the_mean_or_is_refused_in_any_units(double origin, double unit)
    {
        GriddedDensity On(double from, double to, int count) =>
            DensityEstimate.Kernel(
                Eight.Select(x => origin + unit * x),
                Grid.Between(origin + unit * from, origin + unit * to, count)
            );

        Expect.Refused("points", () => On(-10, 50, 7), "too coarse", "59 even points");
        Expect.Refused("points", () => On(10, 50, 401), "7 of the 8 samples");
        Expect.Refused("points", () => On(-10, 20, 401), "1 of the 8 samples");
        Expect.Refused("points", () => On(1.1, 30, 401), "0 of the 8 samples");

        GriddedDensity advised = On(-10, 50, 59);
        Assert.Equal(6.5, (advised.Mean - origin) / unit, 1e-4);
        Assert.Empty(advised.Warnings);
    }

    [Fact]
    public void The_refusal_names_the_range_needed()
    {
        Expect.Refused("points", () => DensityEstimate.Kernel(Eight, Grid.Between(10, 50), 1), "from -2.9 to 34");
        Expect.Refused("points", () => DensityEstimate.Kernel([0], Grid.Between(2, 5), 1), "97.7%", "from -4 to 4");
        Expect.Refused("points", () => DensityEstimate.Kernel([-1, 1], Grid.Between(-5, 5), 1e100), "100%");
    }

    [Fact]
    public void On_random_points_a_kernel_estimate_is_right_or_says_that_it_is_not()
    {
        var random = new SeededRandom(1);
        var (quiet, warned, refused) = (0, 0, 0);
        for (int trial = 0; trial < 1000; trial++)
        {
            double[] samples = new GammaDistribution(random.Uniform(0.5, 5), 1).Sample(2 + random.Next(200), trial);
            double h = Math.Exp(random.Uniform(-3, 1));
            double[] even = Grid.Between(random.Uniform(-10, 1), random.Uniform(5, 30), 2 + random.Next(300));
            double[] points = trial % 2 == 0 ? even : [.. even.Select(_ => random.Uniform(even[0], even[^1])).Order()];
            GriddedDensity density;
            try
            {
                density = DensityEstimate.Kernel(samples, points, h);
            }
            catch (ArgumentException error) when (error.ParamName == "points")
            {
                refused++;
                continue;
            }

            if (density.Warnings.Count > 0)
            {
                warned++;
                continue;
            }

            // Cutting and spacing are each allowed 1%.
            quiet++;
            double mean = samples.Average();
            double spread = Math.Sqrt(samples.Average(x => (x - mean) * (x - mean)) + h * h);
            Assert.Equal(mean, density.Mean, 0.0201 * spread);
            Assert.Equal(spread, Math.Sqrt(density.Variance), 0.0201 * spread);
        }

        Assert.All([quiet, warned, refused], count => Assert.InRange(count, 50, 900));
    }

    [Fact]
    public void Points_need_be_close_only_where_the_estimate_needs_it()
    {
        double[] nearSamples = [.. Grid.Between(-5, 11, 33), .. Grid.Between(24, 36, 25)];
        GriddedDensity uneven = DensityEstimate.Kernel(Eight, nearSamples, bandwidth: 1);
        Assert.Equal(6.5, uneven.Mean, 1e-5);
        Assert.Empty(uneven.Warnings);

        // Many narrow bumps add up to a smooth curve.
        double[] many = [.. Grid.Between(1e-5, 1 - 1e-5, 50_000).Select(Standard.Quantile)];
        GriddedDensity sparse = DensityEstimate.Kernel(many, Grid.Between(-6, 6, 25), bandwidth: 0.05);
        Assert.Equal(1 + 0.05 * 0.05, sparse.Variance, 2e-3);
        Assert.Empty(sparse.Warnings);
    }

    [Fact]
    public void A_cut_tail_or_a_bound_at_zero_gets_a_warning_and_no_refusal()
    {
        double[] strays = [.. Standard.Sample(2000, seed: 1), 50, 60, 1e200];
        GriddedDensity cut = DensityEstimate.Kernel(strays, Grid.Between(-6, 6), bandwidth: 0.2);
        Assert.Contains("Warning: The points from -6 to 6 leave out 3 of the 2003", cut.ToString());
        Assert.Equal(cut.Warnings, cut.WithFloor(1e-5).Warnings);

        Assert.Contains("61.8%", DensityEstimate.Kernel([0], Grid.Between(0.3, 5), 1).Warnings.Single());

        double[] waits = new GammaDistribution(1, 1).Sample(1000, seed: 1);
        Assert.Single(DensityEstimate.Kernel(waits, Grid.Between(0, 20)).Warnings);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e-100)]
    public void A_function_that_falls_between_the_points_is_refused(double origin, double unit)
    {
        double[] points = Grid.Between(origin - 10 * unit, origin + 10 * unit, 21);
        GriddedDensity Bell(double centre, double sigma) =>
            GriddedDensity.From(points, new Gaussian(origin + centre * unit, Math.Pow(sigma * unit, 2)).Density);

        Assert.All([0, 0.1, 0.5], centre =>
        {
            Expect.Refused("points", () => Bell(centre, 0.02), "too coarse");
            Expect.Refused("points", () => Bell(centre, 0.3), "too coarse");
            Assert.Contains("too coarse", Bell(centre, 0.5).Warnings.Single());
            Assert.Empty(Bell(centre, 1).Warnings);
        });
    }

    [Fact]
    public void A_function_that_goes_on_beyond_the_points_gets_a_warning()
    {
        Assert.Contains("off at x = 1,", GriddedDensity.From(Grid.Between(1, 9), Standard.Density).Warnings.Single());
        Assert.Equal(2, GriddedDensity.From(Grid.Between(-2, 2), Standard.Density).Warnings.Count);
        Assert.Empty(GriddedDensity.From(Grid.Between(0, 20), new GammaDistribution(1, 1).Density).Warnings);
    }

    [Fact]
    public void Jumps_straight_lines_and_tables_are_still_accepted()
    {
        GriddedDensity box = GriddedDensity.From(Grid.Between(-5, 5), x => Math.Abs(x) <= 1 ? 1 : 0);
        Assert.Equal(0, box.Mean, 0.025);
        Assert.Equal([0, 2], GriddedDensity.From([0, 1], x => x).Values);

        var table = new Dictionary<double, double>
        {
            [0] = 0,
            [1] = 3,
            [2] = 0,
        };
        Assert.Equal([0, 1, 0], GriddedDensity.From([0, 1, 2], x => table[x]).Values);
    }
}
