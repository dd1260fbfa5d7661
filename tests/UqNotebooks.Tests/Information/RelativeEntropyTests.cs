using UqNotebooks.Information;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Information;

public class RelativeEntropyTests
{
    private static readonly double[] Points = Grid.Between(-10, 10, 500);
    private static readonly Gaussian Truth = new(0, 1);
    private static readonly Gaussian Model = new(3, 1);

    [Fact]
    public void Reversed_soccer_odds_have_equal_entropy_but_lack_information()
    {
        double[] truth = [0.1, 0.1, 0.8];
        double[] model = [0.8, 0.1, 0.1];
        Assert.Equal(0, Entropy.Of(model) - Entropy.Of(truth), 1e-15);
        Assert.Equal(0.7 * Math.Log(8), RelativeEntropy.Of(truth, model), 1e-14);
        Assert.Equal(1.4556, RelativeEntropy.Of(truth, model), 5e-5);
    }

    [Fact]
    public void The_gaussians_of_figure_8_differ_by_4_5_and_the_floor_biases_that()
    {
        GriddedDensity p = GriddedDensity.From(Points, Truth.Density);
        GriddedDensity q = GriddedDensity.From(Points, Model.Density);
        Assert.Equal(4.5, RelativeEntropy.Of(Truth, Model));
        Assert.Equal(4.5, RelativeEntropy.Of(p, q), 1e-9);
        Assert.Equal(4.3844, RelativeEntropy.Of(p.WithFloor(1e-5), q.WithFloor(1e-5)), 5e-5);
    }

    [Fact]
    public void Kernel_estimates_give_infinity_without_a_floor_and_the_authors_values_with_one()
    {
        var floored = new List<double>();
        for (int repeat = 0; repeat < 20; repeat++)
        {
            var p = DensityEstimate.Kernel(Truth.Sample(10_000, seed: 2 * repeat), Points);
            var q = DensityEstimate.Kernel(Model.Sample(10_000, seed: 2 * repeat + 1), Points);
            Assert.Equal(double.PositiveInfinity, RelativeEntropy.Of(p, q));
            floored.Add(RelativeEntropy.Of(p.WithFloor(1e-5), q.WithFloor(1e-5)));
        }

        // Each of the authors' values is one draw, so its standard error is the spread of ours.
        var ours = Moments.Of(floored);
        Assert.InRange(ours.StandardDeviation, 0.05, 0.3);
        Expect.WithinSamplingError(ours.Mean, 4.28, ours.StandardDeviation);
        Expect.WithinSamplingError(ours.Mean, 4.69, ours.StandardDeviation);
    }

    [Fact]
    public void Ruling_out_the_possible_is_infinite_but_allowing_the_impossible_is_not()
    {
        Assert.Equal(double.PositiveInfinity, RelativeEntropy.Of([1e-300, 1], [0, 1.0]));
        Assert.Equal(Math.Log(2), RelativeEntropy.Of([0, 1.0, 0], [0.5, 0.5, 0]), 1e-15);

        GriddedDensity flat = new([0, 1, 2], [1, 1, 1]);
        GriddedDensity tent = new([0, 1, 2], [0, 1, 0]);
        Assert.Equal(double.PositiveInfinity, RelativeEntropy.Of(flat, tent));
        Assert.Equal(Math.Log(2), RelativeEntropy.Of(tent, flat), 1e-15);
    }

    [Fact]
    public void A_ratio_beyond_the_range_of_a_double_still_gives_a_finite_answer() =>
        Assert.Equal(536 * Math.Log(2), RelativeEntropy.Of([0.5, 0.5], [Math.ScaleB(1, -1074), 1]), 1e-11);

    [Fact]
    public void It_is_zero_only_for_a_perfect_model_and_merging_outcomes_never_raises_it()
    {
        var random = new SeededRandom(1);
        for (int count = 2; count <= 100; count++)
        {
            double[] p = Examples.AnyProbabilities(random, count);
            double[] q = Examples.AnyProbabilities(random, count);
            double lack = RelativeEntropy.Of(p, q);
            double distance = p.Zip(q, (a, b) => Math.Abs(a - b)).Sum();
            Assert.Equal(0, RelativeEntropy.Of(p, p));
            Assert.True(lack >= distance * distance / 2, "Pinsker's inequality");
            Assert.InRange(
                RelativeEntropy.Of(p.Chunk(2).Select(pair => pair.Sum()), q.Chunk(2).Select(pair => pair.Sum())),
                0,
                lack
            );
            Assert.InRange(RelativeEntropy.Of(p, p.Select(value => value * (1 + 1e-12 * random.Normal()))), 0, 1e-15);
            Assert.Equal(
                Math.Log(count) - Entropy.Of(p),
                RelativeEntropy.Of(p, Enumerable.Repeat(1.0 / count, count)),
                1e-12
            );
        }
    }

    [Fact]
    public void A_nonlinear_change_of_variable_leaves_it_alone()
    {
        // y = exp(x), on points that are then far from evenly spaced.
        Gaussian truth = new(0.3, 0.5);
        Gaussian model = new(-0.2, 2);
        double[] points = [.. Grid.Between(-12, 12, 2001).Select(Math.Exp)];
        GriddedDensity Lognormal(Gaussian g) => GriddedDensity.From(points, y => g.Density(Math.Log(y)) / y);
        Assert.Equal(RelativeEntropy.Of(truth, model), RelativeEntropy.Of(Lognormal(truth), Lognormal(model)), 1e-9);
    }

    [Fact]
    public void Against_its_gaussian_fit_a_density_loses_exactly_the_difference_in_entropy()
    {
        var gamma = new GammaDistribution(shape: 6, scale: 0.5);
        var fit = new Gaussian(gamma.Mean, gamma.Variance);
        double[] points = Grid.Between(-10, 30, 4001);
        double lack = RelativeEntropy.Of(
            GriddedDensity.From(points, gamma.Density),
            GriddedDensity.From(points, fit.Density)
        );
        Assert.Equal(Entropy.Of(fit) - Entropy.Of(gamma), lack, 1e-9);
    }

    [Fact]
    public void Grids_must_agree_up_to_rounding()
    {
        var truth = new GriddedDensity([0, 0.3, 1], [1, 2, 1]);
        Assert.Equal(0, RelativeEntropy.Of(truth, new GriddedDensity([0, 0.1 + 0.2, 1], [1, 2, 1])), 1e-15);
        Expect.Refused(
            "model",
            () => RelativeEntropy.Of(truth, new GriddedDensity([0, 0.4, 1], [1, 2, 1])),
            "0.4",
            "0.3",
            "same points"
        );
        Expect.Refused(
            "model",
            () => RelativeEntropy.Of(truth, new GriddedDensity([0, 1], [1, 1])),
            "2 points",
            "same points"
        );
        Expect.Refused("truth", () => RelativeEntropy.Of(null!, truth), "null");
        Expect.Refused("model", () => RelativeEntropy.Of(truth, null!), "null");
    }

    [Fact]
    public void Lists_must_be_distributions_over_the_same_outcomes()
    {
        Expect.Refused("truth", () => RelativeEntropy.Of([0.5, 0.4], [0.5, 0.5]), "0.9");
        Expect.Refused("model", () => RelativeEntropy.Of([0.5, 0.5], [1.5, -0.5]), "-0.5");
        Expect.Refused("model", () => RelativeEntropy.Of([0.5, 0.5], [0.5, 0.25, 0.25]), "3 value", "2");
    }

    [Fact]
    public void Points_far_from_zero_may_differ_by_their_rounding()
    {
        double[] points = Grid.Between(1e9, 1e9 + 1, 3);
        var truth = new GriddedDensity(points, [1, 2, 1]);
        var model = new GriddedDensity(points.Select(Math.BitIncrement), [1, 2, 1]);
        Assert.Equal(0, RelativeEntropy.Of(truth, model), 1e-15);
    }
}
