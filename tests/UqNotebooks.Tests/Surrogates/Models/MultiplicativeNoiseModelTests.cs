using UqNotebooks.Dynamics;
using UqNotebooks.Probability;
using UqNotebooks.Surrogates;
using UqNotebooks.Tests.Dynamics;

namespace UqNotebooks.Tests.Surrogates;

public class MultiplicativeNoiseModelTests
{
    private static readonly GriddedDensity Uniform = new([0, 1], [1, 1]);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e9, 3)]
    [InlineData(0, 1e-6)]
    public void A_Gaussian_needs_constant_noise_far_into_both_tails(double mean, double sd)
    {
        var density = GriddedDensity.From(
            Grid.Between(mean - 45 * sd, mean + 45 * sd, 18_001),
            new Gaussian(mean, sd * sd).Density
        );
        var model = new MultiplicativeNoiseModel(density, decorrelationTime: 8);
        Assert.All(Grid.Between(-12, 12, 50), z => Assert.Equal(0.5, model.Noise(mean + z * sd) / sd, 1e-3));
        Assert.Equal(-0.25, model.Drift(mean + 2 * sd) / sd, 1e-6);
    }

    [Fact]
    public void The_noise_is_the_same_on_even_and_uneven_points()
    {
        static MultiplicativeNoiseModel Triangle(double[] points) =>
            new(new GriddedDensity(points, points.Select(x => 1 - Math.Abs(x))), decorrelationTime: 1);
        var even = Triangle(Grid.Between(-1, 1, points: 9));
        var uneven = Triangle([-1, -0.99, -0.9, -0.8, 0, 0.7, 1]);
        Assert.All(Grid.Between(-0.95, 0.95, points: 39), x => Assert.Equal(even.Noise(x), uneven.Noise(x), 1e-12));
    }

    [Fact]
    public void Densities_given_by_two_points_have_the_noise_of_the_Jacobi_process()
    {
        // A beta density with parameters α and β needs s² = 2x(1 − x)/((α + β)τ).
        var flat = new MultiplicativeNoiseModel(Uniform, 2);
        var ramp = new MultiplicativeNoiseModel(new([0, 0.3, 1], [0, 0.3, 1]), 2);
        Assert.Equal(2.0 / 3, ramp.Mean, 1e-14);
        Assert.All(Grid.Between(0, 1, 21), x =>
            Expect.Close(
                [Math.Sqrt(x * (1 - x) / 2), Math.Sqrt(x * (1 - x) / 3)],
                [flat.Noise(x), ramp.Noise(x)],
                1e-12
            )
        );
        Assert.Equal(0, flat.Noise(1.5));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void It_keeps_the_density_and_the_memory_of_the_cubic_model(int regime)
    {
        var truth = CubicModel.Regimes[regime];
        var p = truth.EquilibriumDensity(Grid.Between(-5, 12, 851));
        double tau = truth.DecorrelationTime();
        var runs = new LongRuns(new MultiplicativeNoiseModel(p, tau), p.Mean, tau, length: 150, stepsPerTau: 1000);
        foreach (double z in new[] { -1.2, -0.5, 0, 0.5, 1, 1.5 })
        {
            double level = p.Mean + z * Math.Sqrt(p.Variance);
            double[] below = Grid.Between(-5, level, 5000);
            runs.ExpectAverage(Grid.Integrate(below, below.Select(p.At)), x => x < level ? 1 : 0);
        }

        runs.ExpectMemory(p.Mean, p.Variance);
    }

    [Fact]
    public void The_hollow_before_an_outlier_flings_no_path_away()
    {
        var density = DensityEstimate.Kernel(
            [.. new Gaussian(0, 1).Sample(500, seed: 1), 6],
            Grid.Between(-8, 8, 801),
            bandwidth: 0.15
        );
        var model = new MultiplicativeNoiseModel(density, decorrelationTime: 1);
        Assert.True(model.Noise(4.6) > 1e6);
        double[] path = model.Simulate(4.6, new TimeGrid(2000, 0.01), seed: 1).Component(0).Values;
        Assert.InRange(path.Max(Math.Abs), 0, 40);
    }

    [Fact]
    public void Changing_the_density_afterwards_does_not_change_the_model()
    {
        GriddedDensity density = new([0, 1], [1, 1]);
        var model = new MultiplicativeNoiseModel(density, 1);
        density.Values[0] = 9;
        Assert.Equal(0.5, model.Noise(0.5), 1e-14);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Expect.Refused("density", () => new MultiplicativeNoiseModel(null!, 1));
        Expect.Refused(
            "density",
            () => new MultiplicativeNoiseModel(new([0, 1, 2], [1, 0, 1]), 1),
            "x = 1",
            "WithFloor"
        );
        Expect.Refused("density", () => new MultiplicativeNoiseModel(new([0, 1, 2], [0, 1, 0]), 1), "only at x = 1");
        Expect.Refused("decorrelationTime", () => new MultiplicativeNoiseModel(Uniform, 0));
        Expect.Refused(
            "timeGrid",
            () => new MultiplicativeNoiseModel(Uniform, 5).Simulate(0.5, new TimeGrid(100, 1), seed: 1),
            "0.05",
            "keepEvery"
        );
    }
}
