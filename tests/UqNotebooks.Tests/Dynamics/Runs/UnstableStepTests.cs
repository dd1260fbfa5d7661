using System.Numerics;
using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Dynamics;

public class UnstableStepTests
{
    private static readonly TimeGrid ToTen = new(end: 10, step: 0.1);

    // Runge–Kutta is stable for a decay up to λh = 2.785, and for an oscillation up to ωh = 2.828.
    [Theory]
    [InlineData(28)]
    [InlineData(50)]
    [InlineData(1e4)]
    public void A_stiff_decay_fails_through_every_entry_point(double rate)
    {
        var decay = OdeModel.Scalar((t, x) => -rate * x);
        Fails(() => decay.Solve(1, ToTen));
        Fails(() => decay.Advance([1], duration: 0.1, step: 0.1));
        Fails(() => decay.LyapunovExponents([0], ToTen));
        Assert.Equal(1, Fails(() => decay.SolveEnsemble([0.0, 1, 2], ToTen)).Member);

        var prior = MultivariateGaussian.Independent([1], [1]);
        var problem = new FilteringProblem(prior, new ForecastModel(decay, step: 0.1), new Sensor(x => x, [1]));
        Fails(() =>
            EnsembleKalmanFilter
                .SquareRoot(5)
                .Run(
                    problem,
                    [
                        [0],
                        [0],
                    ],
                    seed: 1,
                    [0, 0.1]
                )
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-100)]
    [InlineData(1e100)]
    public void An_oscillation_fails_just_beyond_the_limit_in_any_units(double unit)
    {
        OdeModel Spring(double omega) => new(2, (t, x) => [x[1] / unit, -omega * omega * unit * x[0]]);
        Fails(() => Spring(28.4).Solve([1, 0], ToTen));
        Assert.InRange(Spring(28.2).Solve([1, 0], ToTen).Final[0], -1, 1);
    }

    [Theory]
    [InlineData(0, 1e-100)]
    [InlineData(1e9, 1)]
    public void A_stiff_variable_cannot_hide_beside_a_growing_one(double centre, double size)
    {
        double[] Rate(double t, double[] x) => [x[0], -30 * (x[1] - centre)];
        Fails(() => new OdeModel(2, Rate).Solve([1e6, centre + size], ToTen));
        Fails(() => new SdeModel(2, 1, Rate, (t, x) => [
                    [1],
                    [size],
                ]).Simulate([1e6, centre], ToTen, seed: 1));
    }

    [Fact]
    public void Stiffness_is_found_in_the_middle_of_a_run()
    {
        static double Rate(double t, double x) => (t is > 50 and < 51 ? -50 : -0.5) * x;
        var grid = new TimeGrid(60, 0.1);
        Assert.InRange(Fails(() => OdeModel.Scalar(Rate).Solve(1e9, grid)).Time, 50, 51);
        Assert.InRange(Fails(() => SdeModel.Scalar(Rate, (t, x) => 1).Simulate(1e9, grid, seed: 1)).Time, 50, 51);
    }

    [Fact]
    public void Nonlinear_models_fail_before_they_overflow_or_come_to_a_false_rest()
    {
        Fails(() => OdeModel.Scalar((t, x) => 1 - 1e6 * x * x * x).Advance([0], duration: 0.1, step: 0.1));
        Fails(() => OdeModel.Scalar((t, x) => 30 * x * (1 - x)).Solve(0.5, ToTen));
        Fails(() => new CubicModel(0, 0, 1, 0, 0, 0, 1).Simulate(10, new TimeGrid(0.3, 0.1), seed: 1));
    }

    [Fact]
    public void A_large_model_fails_just_beyond_its_limit()
    {
        // The fastest mode of this heat equation decays at very nearly 4κ.
        const int Cells = 60;
        static OdeModel Rod(double kappa) =>
            new(Cells, (t, x) =>
                [
                    .. x.Select(
                        (here, i) => kappa * (x.ElementAtOrDefault(i - 1) - 2 * here + x.ElementAtOrDefault(i + 1))
                    ),
                ]
            );
        var spike = new double[Cells];
        spike[Cells / 2] = 1;
        Fails(() => Rod(7.1).Solve(spike, ToTen));
        Assert.All(Rod(6.9).Solve(spike, new TimeGrid(2, 0.1)).Final, heat => Assert.InRange(heat, -1, 1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-100)]
    public void Brief_stiffness_is_found_however_many_checks_have_passed(double size)
    {
        // Both variables sit just inside the limit, so they are suspect at every step. One then passes it for 5 steps.
        for (int onset = 300; onset < 370; onset += 3)
        {
            double from = onset * 0.1;
            double Decay(double t) => t > from && t < from + 0.5 ? 35 : 27.8;
            var model = new OdeModel(2, (t, x) => [-27.8 * x[0], -Decay(t) * x[1]]);
            Assert.InRange(Fails(() => model.Solve([1, size], new TimeGrid(50, 0.1))).Time, from, from + 0.5);
        }
    }

    [Theory]
    [InlineData(30.5)]
    [InlineData(50)]
    public void Slight_instability_is_found_by_the_end_however_many_checks_have_passed(double end)
    {
        var model = OdeModel.Scalar((t, x) => (t > 30 ? -27.9 : -27.5) * x);
        Assert.InRange(Fails(() => model.Solve(1, new TimeGrid(end, 0.1))).Time, 30, 36.6);
    }

    [Fact]
    public void A_run_just_inside_its_limit_is_not_examined_at_every_step()
    {
        const int Cells = 100;
        int calls = 0;
        double[] Heat(double t, double[] x)
        {
            calls++;
            double At(int i) => i is >= 0 and < Cells ? x[i] : 0;
            return [.. x.Select((here, i) => 6.9 * (At(i - 1) - 2 * here + At(i + 1)))];
        }

        var spike = new double[Cells];
        spike[Cells / 2] = 1;
        var grid = new TimeGrid(100, 0.1);
        new OdeModel(Cells, Heat).Solve(spike, grid);

        // Finding the modes at the start and the end of one step takes eight calls for each cell.
        Assert.InRange(calls, 4 * grid.Steps, 8 * Cells * grid.Steps / 10);
    }

    [Fact]
    public void Runge_Kutta_amplifies_nothing_in_the_disc_of_decays()
    {
        // A polynomial is largest on the edge of a disc.
        const double Radius = RungeKuttaStability.DecayRadius;
        foreach (double angle in Grid.Between(0, Math.PI, 2001))
        {
            Complex z = Complex.FromPolarCoordinates(Radius, angle) - Radius;
            Complex factor = 1 + z + z * z / 2 + z * z * z / 6 + z * z * z * z / 24;
            Assert.InRange(factor.Magnitude, 0, 1);
        }
    }

    [Fact]
    public void Lorenz_63_fails_where_the_general_solver_does()
    {
        var grid = new TimeGrid(0.3, 0.1);
        var lorenz = new Lorenz63(sigma: 10, rho: 0.5, beta: 30);
        Fails(() => lorenz.Solve([0, 0, 1], grid));
        Fails(() => lorenz.Advance([0, 0, 1], grid.End, grid.Step));
        Assert.Equal(
            1,
            Fails(() =>
                lorenz.SolveEnsemble(
                    [
                        [0, 0, 0],
                        [0, 0, 1],
                    ],
                    grid
                )
            ).Member
        );
        Fails(() => new Lorenz63().Solve([300, 1, 1], new TimeGrid(0.01, 0.01)));
        Assert.True(new Lorenz63().IsSurelyStable(15, 20, 40, step: 0.05));
    }

    [Fact]
    public void A_filters_Lorenz_forecast_fails_if_the_step_is_unstable_for_one_member()
    {
        // One step leaves the last member finite, so only the check of its stability can find it.
        double[][] states =
        [
            [1, 2, 300],
            [1, 1, 1],
            [1, 1, 1],
        ];
        var forecast = new ForecastModel(new Lorenz63(), step: 0.01);
        using var work = Work.Begin("Forecast", total: 3);
        var failure = Assert.Throws<ModelFailedException>(() =>
            forecast.Advance(states, time: 0, duration: 0.01, new SeededRandom(1), work)
        );
        Assert.Contains("the step is unstable", failure.Message, StringComparison.Ordinal);
        Assert.Equal(2, failure.Member);
    }

    // Euler–Maruyama is stable for a decay up to λh = 2.
    [Theory]
    [InlineData(50, 10)]
    [InlineData(50, 0.1)]
    [InlineData(20.1, 10)]
    public void A_stiff_drift_fails(double rate, double end)
    {
        var grid = new TimeGrid(end, 0.1);
        var decay = SdeModel.Scalar((t, x) => -rate * x, (t, x) => 1);
        Fails(() => decay.Simulate(1, grid, seed: 1));
        Assert.Equal(0, Fails(() => decay.SimulateEnsemble([1.0, 2], grid, seed: 1)).Member);
        Fails(() => new CubicModel(-rate, 0, 0, 0, 0, 0, 1).Simulate(1, grid, seed: 1));
    }

    [Fact]
    public void A_noisy_diffusion_fails_just_beyond_its_limit()
    {
        // The fastest mode of this ring decays at 4κ.
        static SdeModel Ring(double kappa) =>
            new(
                dimension: 4,
                noises: 1,
                (t, x) => [.. x.Select((here, i) => kappa * (x[(i + 3) % 4] - 2 * here + x[(i + 1) % 4]))],
                (t, x) => [.. x.Select(_ => new[] { 0.01 })]
            );
        Fails(() => Ring(5.01).Simulate([1, 0, 0, 0], ToTen, seed: 1));
        Assert.InRange(Ring(4.99).Simulate([1, 0, 0, 0], ToTen, seed: 1).Final[0], -1, 1);
    }

    [Fact]
    public void A_weakly_damped_rotation_fails_once_Eulers_method_has_made_it_grow()
    {
        // A step multiplies the radius by about 1 + h (h/2 − 0.01).
        var rotation = new SdeModel(
            2,
            1,
            (t, x) => [-0.01 * x[0] - x[1], x[0] - 0.01 * x[1]],
            (t, x) =>
                [
                    [0],
                    [0.1],
                ]
        );
        Fails(() => rotation.Simulate([1, 0], new TimeGrid(150, 0.1), seed: 1));
        Assert.InRange(rotation.Simulate([1, 0], new TimeGrid(150, 0.005), seed: 1).Final[0], -3, 3);
    }

    [Fact]
    public void True_growth_runs()
    {
        var toEnd = new TimeGrid(300, 0.01);
        Assert.Equal(300, Math.Log(OdeModel.Scalar((t, x) => x).Solve(1, toEnd).Final[0]), 1e-6);

        // ln x is Gaussian, with mean (1 − 0.5²/2) t and standard deviation 0.5 √t.
        double geometric = SdeModel.Scalar((t, x) => x, (t, x) => x / 2).Simulate(1, toEnd, seed: 1).Final[0];
        Expect.WithinSamplingError(0.875 * 300, Math.Log(geometric), 0.5 * Math.Sqrt(300));

        // Each of Euler's steps multiplies the radius by |1 + (0.1 + i) h|.
        static double[] Spiral(double t, double[] x) => [0.1 * x[0] - x[1], x[0] + 0.1 * x[1]];
        static double LogRadius(Trajectory run) => Math.Log(double.Hypot(run.Final[0], run.Final[1]));
        Assert.Equal(30, LogRadius(new OdeModel(2, Spiral).Solve([1, 0], toEnd)), 1e-6);
        Trajectory byEuler = new SdeModel(2, 1, Spiral, (t, x) => [
                [0],
                [0],
            ]).Simulate([1, 0], toEnd, seed: 1);
        Assert.Equal(toEnd.Steps * Math.Log(double.Hypot(1.001, 0.01)), LogRadius(byEuler), 1e-6);
    }

    [Fact]
    public void A_true_blow_up_is_not_blamed_on_the_step()
    {
        // Lesson 05's Gaussian closure, with a spread above the mean
        var closure = new OdeModel(2, (t, s) => [s[0] - s[0] * s[0] - s[1], 2 * (1 - 2 * s[0]) * s[1]]);
        var failure = Assert.Throws<ModelFailedException>(() => closure.Solve([0.1, 0.0144], new TimeGrid(8, 0.02)));
        Assert.DoesNotContain("unstable", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Jumps_and_rounding_are_not_taken_for_instability()
    {
        // Each settles at zero, to within the distance that it can move in a step.
        Func<double, double, double>[] rates =
        [
            (t, x) => 0.5 * Math.Sin(t) - Math.Sign(x),
            (t, x) => 0.5 * Math.Sin(t) - Math.Tanh(1000 * x),
            (t, x) => -Math.Cbrt(x),
            (t, x) => 1 - 19 * (x + 1.0 / 19),
            (t, x) => -15 * x + (t < 20 ? 100 * Math.Sign(Math.Sin(t)) : 0),
        ];
        var grid = new TimeGrid(100, 0.1);
        foreach (var rate in rates)
        {
            Assert.InRange(OdeModel.Scalar(rate).Solve(1, grid).Final[0], -0.15, 0.15);
            Assert.InRange(SdeModel.Scalar(rate, (t, x) => 0).Simulate(1, grid, seed: 1).Final[0], -0.15, 0.15);
        }

        // A state at rest stirs no mode, so its answer is right at any step.
        Assert.Equal(3, OdeModel.Scalar((t, x) => -50 * (x - 3)).Solve(3, grid).Final[0]);
        Assert.Equal(3, SdeModel.Scalar((t, x) => -50 * (x - 3), (t, x) => 0).Simulate(3, grid, seed: 1).Final[0]);
    }

    [Fact]
    public void Noisy_chaos_runs_though_Eulers_method_amplifies_some_mode_at_most_steps()
    {
        var lorenz = new SdeModel(
            dimension: 3,
            noises: 1,
            (t, x) => [10 * (x[1] - x[0]), x[0] * (28 - x[2]) - x[1], x[0] * x[1] - 8.0 / 3 * x[2]],
            (t, x) =>
                [
                    [1],
                    [1],
                    [1],
                ]
        );
        var runs = lorenz.SimulateEnsemble(Enumerable.Repeat(new double[3], 50), new TimeGrid(50, 0.01), seed: 1, 1000);
        Assert.All(runs.ValuesAt(50, component: 2), z => Assert.InRange(z, 0, 60));
    }

    private static ModelFailedException Fails(Func<object> run)
    {
        var failure = Assert.Throws<ModelFailedException>(run);
        Assert.Matches("the step is unstable.*Try a step shorter than", failure.Message);
        return failure;
    }
}
