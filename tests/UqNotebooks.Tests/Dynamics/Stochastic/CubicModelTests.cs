using MathNet.Numerics.Distributions;
using UqNotebooks.Dynamics;
using UqNotebooks.Information;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Dynamics;

public class CubicModelTests
{
    public static TheoryData<int> Regimes => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Regimes))]
    public void The_exact_statistics_match_the_reference(int regime)
    {
        var model = CubicModel.Regimes[regime];
        var p = model.EquilibriumDensity(Grid.Between(-15, 20, 3501));
        Expect.Close(
            Exact(model, "mean", "variance", "skewness", "kurtosis"),
            [p.Mean, p.Variance, p.Skewness, p.Kurtosis],
            1e-6
        );
        Assert.Equal(1, model.DecorrelationTime() / Exact(model, "decorrelationTime")[0], 1e-6);
        Assert.Equal(
            Exact(model, "relativeEntropyToGaussianFit")[0],
            Entropy.Of(new Gaussian(p.Mean, p.Variance)) - Entropy.Of(p),
            1e-6
        );
    }

    [Theory]
    [InlineData(0, 500)]
    [InlineData(1, 500)]
    [InlineData(2, 500)]
    [InlineData(3, 2000)]
    public void Simulated_statistics_match_the_exact_ones(int regime, int stepsPerTau)
    {
        var model = CubicModel.Regimes[regime];
        double[] exact = Exact(model, "mean", "variance", "skewness", "kurtosis", "decorrelationTime");
        double mean = exact[0];
        double sd = Math.Sqrt(exact[1]);
        var runs = new LongRuns(model, mean, tau: exact[4], length: 400, stepsPerTau);
        runs.ExpectAverage(mean, x => x);
        runs.ExpectAverage(exact[1], x => (x - mean) * (x - mean));
        runs.ExpectAverage(exact[2], x => Math.Pow((x - mean) / sd, 3));
        runs.ExpectAverage(exact[3], x => Math.Pow((x - mean) / sd, 4));
        runs.ExpectMemory(mean, exact[1]);
    }

    [Theory]
    [MemberData(nameof(Regimes))]
    public void The_fast_loop_follows_the_equation_written_as_lambdas(int regime)
    {
        var m = CubicModel.Regimes[regime];
        var plain = SdeModel.Scalar(
            (_, x) => m.Forcing + m.Linear * x + m.Quadratic * x * x - m.Cubic * x * x * x,
            (_, x) => m.NoiseOffset - m.NoiseSlope * x,
            (_, _) => m.AdditiveNoise
        );
        var grid = new TimeGrid(end: 15, step: 0.005);
        Expect.Close(
            plain.Simulate(0.3, grid, seed: 4).Component(0).Values,
            m.Simulate(0.3, grid, seed: 4).Component(0).Values,
            1e-9
        );
    }

    [Fact]
    public void A_long_path_takes_its_draws_in_order_and_hands_out_copies()
    {
        // With only additive noise and a step of 1, the path is the running sum of every second draw.
        const int Steps = 600_000;
        var random = SeededRandom.For("Itô path", seed: 1);
        var walk = new double[Steps + 1];
        for (int n = 1; n <= Steps; n++)
        {
            _ = random.Normal();
            walk[n] = walk[n - 1] + random.Normal();
        }

        Trajectory run = new CubicModel(0, 0, 0, 0, 0, 0, 1).Simulate(0, new TimeGrid(Steps, 1), seed: 1);
        Array.Clear(run.Component(0).Values);
        Assert.Equal(walk, run.Component(0).Values);
    }

    [Fact]
    public void A_step_allocates_nothing()
    {
        var grid = new TimeGrid(end: 5000, step: 0.005);
        CubicModel.Bimodal.Simulate(0, new TimeGrid(1, 0.005), seed: 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        CubicModel.Bimodal.Simulate(0, grid, seed: 1, keepEvery: grid.Steps);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000);
    }

    [Fact]
    public void A_linear_drift_with_multiplicative_noise_gives_Students_t_even_on_coarse_points()
    {
        // dx = −2x dt + x dW₁ + √5 dW₂ has p ∝ (1 + x²/5)⁻³, which is t with five degrees of freedom.
        double[] points = [-30, -2, 0, 0.1, 7];
        var p = new CubicModel(-2, 0, 0, 0, 0, -1, Math.Sqrt(5)).EquilibriumDensity(points);
        Expect.Close(GriddedDensity.From(points, x => StudentT.PDF(0, 1, 5, x)).Values, p.Values, 1e-10);
    }

    [Fact]
    public void The_decorrelation_time_follows_a_change_of_units()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 8; trial++)
        {
            double a = random.Uniform(-4, 4);
            double b = random.Uniform(-2, 2);
            double c = random.Uniform(0.5, 2);
            double f = random.Normal();
            double offset = random.Normal();
            double slope = random.Normal();
            double sigma = random.Uniform(0.7, 2);
            double k = Math.Pow(10, random.Uniform(-6, 6));
            var model = new CubicModel(a, b, c, f, offset, slope, sigma);

            // y = kx, on a clock that runs four times as fast.
            var scaled = new CubicModel(
                4 * a,
                4 * b / k,
                4 * c / k / k,
                4 * f * k,
                2 * offset * k,
                2 * slope,
                2 * sigma * k
            );
            Assert.Equal(4, model.DecorrelationTime() / scaled.DecorrelationTime(), 1e-4);
        }
    }

    [Fact]
    public void Weak_noise_gives_the_linear_and_the_Kramers_limits()
    {
        Assert.Equal(0.5, new CubicModel(-2, 0, 1, 0, 0, 0, 1e-4).DecorrelationTime(), 1e-6);

        // The well x − x³ is left at the rate exp(−1/(2σ²))/(π√2), with a relative correction of order σ², and τ is
        // half the waiting time.
        double kramers = Math.PI / Math.Sqrt(2) * Math.Exp(1 / (2 * 0.01));
        Assert.Equal(1, new CubicModel(1, 0, 1, 0, 0, 0, 0.1).DecorrelationTime() / kramers, 0.01);
    }

    [Fact]
    public void A_long_step_blows_up_and_is_named()
    {
        var failure = Assert.Throws<ModelFailedException>(() =>
            CubicModel.Bimodal.Simulate(0, new TimeGrid(1000, 0.25), seed: 1)
        );
        Assert.Contains("step shorter than 0.25", failure.Message, StringComparison.Ordinal);
        Assert.True(
            double.IsFinite(CubicModel.Bimodal.Simulate(0, new TimeGrid(failure.Time - 0.25, 0.25), seed: 1).Final[0])
        );
    }

    [Theory]
    [InlineData(1, 0, 0, 0, 1, "no equilibrium")]
    [InlineData(-1, 1, 0, 1, 1, "no equilibrium")]
    [InlineData(-1, 0, 0, 2, 1, "infinite variance")]
    [InlineData(-1, 0, 1, 1, 0, "vanishes")]
    [InlineData(1, 0, 1, 0, 0.01, "barrier too high")]
    public void A_model_without_exact_statistics_says_why(
        double a,
        double b,
        double c,
        double slope,
        double sigma,
        string phrase
    )
    {
        var failure = Assert.Throws<InvalidOperationException>(() =>
            new CubicModel(a, b, c, 0, 0, slope, sigma).DecorrelationTime()
        );
        Assert.Contains(phrase, failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1e100)]
    public void The_decorrelation_time_does_not_depend_on_the_unit_of_x(double unit)
    {
        var rescaled = new CubicModel(4, 2 / unit, 1 / unit / unit, 0.1 * unit, unit, -1, unit);
        Assert.Equal(CubicModel.Bimodal.DecorrelationTime(), rescaled.DecorrelationTime(), 1e-6);
    }

    [Fact]
    public void A_point_far_out_in_a_tail_does_not_spoil_the_density()
    {
        // p ∝ exp(−x⁴/2), whose variance is √2 Γ(3/4)/Γ(1/4).
        var model = new CubicModel(0, 0, 1, 0, 0, 0, 1);
        Assert.Equal(0.4779887975, model.EquilibriumDensity([-1e6, .. Grid.Between(-5, 5, 1001)]).Variance, 1e-9);
    }

    [Fact]
    public void A_drift_that_is_lost_in_rounding_is_refused()
    {
        // −(x − 10⁶)³, multiplied out
        var shifted = new CubicModel(-3e12, 3e6, 1, 1e18, 0, 0, 1);
        double[] points = Grid.Between(1e6 - 5, 1e6 + 5, 21);
        var failure = Assert.Throws<InvalidOperationException>(() => shifted.EquilibriumDensity(points));
        Assert.Contains("lost in rounding", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Expect.Refused("cubic", () => new CubicModel(1, 0, -1, 0, 0, 0, 1), "-1");
        Expect.Refused("linear", () => new CubicModel(double.NaN, 0, 1, 0, 0, 0, 1), "NaN");
        Expect.Refused("additiveNoise", () => new CubicModel(1, 0, 1, 0, 0, 0, -1));
        Expect.Refused("points", () => CubicModel.Bimodal.EquilibriumDensity([1, 0]));
        Expect.Refused("points", () => CubicModel.Bimodal.EquilibriumDensity([0, 1e120]), "overflows");
        Expect.Refused("x", () => CubicModel.Bimodal.Noise(double.NaN));
    }

    private static double[] Exact(CubicModel model, params string[] keys)
    {
        string regime = model.Name.ToLowerInvariant().Replace(' ', '-');
        return [.. keys.Select(key => ReferenceValues.At("cubicModel", regime, key).GetValue<double>())];
    }
}
