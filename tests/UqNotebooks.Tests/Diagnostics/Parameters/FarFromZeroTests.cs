using UqNotebooks.Diagnostics;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;
using Drift = System.Func<double[], double[], double[], double[]>;

namespace UqNotebooks.Tests.Diagnostics;

/// <summary>What is learned from a record does not depend on its origin or its units.</summary>
public class FarFromZeroTests
{
    private static readonly MultivariateGaussian Unit = MultivariateGaussian.Independent([0], [1]);
    private static readonly Drift Relaxing = (x, y, p) => [p[0] * x[0] + p[1] + y[0], -y[0]];

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(1e6, 1, 0)]
    [InlineData(1e7, 1, 0)]
    [InlineData(-1e8, 1, 0)]
    [InlineData(1e9, 1, 0)]
    [InlineData(1e8, 1e-6, 0)]
    [InlineData(1e8, 1e6, 0)]
    [InlineData(1e6, 1e-100, 0)]
    [InlineData(1e6, 1e100, 0)]
    [InlineData(1e8, 1, 1.7e9)]
    public void EM_finds_the_generalised_least_squares_slope(double level, double scale, double start)
    {
        var hiddenStart = MultivariateGaussian.Independent([0], [scale * scale]);
        var model = new PartlyObservedModel(Relaxing, 2, [scale], [0.5 * scale], hiddenStart);
        var problem = new ParameterProblem(model, Wave(level, scale, start));
        EmResult fit = problem.ExpectationMaximisation([-1, level * scale]);
        Assert.True(fit.Converged);
        Assert.Equal(-1.02768004, fit.Parameters[0], 1e-6);
    }

    [Theory]
    [InlineData(1e8, 0)]
    [InlineData(0, 1e8)]
    [InlineData(-3e7, 1e8)]
    public void Two_recorded_variables_and_a_hidden_one_can_all_be_moved(double xLevel, double yLevel)
    {
        static double[] Rates(double[] x, double[] y, double[] p) =>
            [p[0] * x[0] + 0.7 * y[0] + 0.3 * p[1], p[2] * (x[0] - x[1]), p[3] * y[0] + 0.1 * p[4]];
        static PartlyObservedModel Model(double mean) =>
            new(Rates, 5, [0.2, 0.3], [1], MultivariateGaussian.Independent([mean], [1]));
        double[] Moved(double[] p) =>
            [p[0], p[1] - (p[0] * xLevel + 0.7 * yLevel) / 0.3, p[2], p[3], p[4] - p[3] * yLevel / 0.1];

        double[] truth = [-1, 0.5, 2, -0.5, 1];
        Trajectory run = Model(0).Simulate(truth, [0, 1, 0], new(end: 20, step: 0.1), seed: 1);
        Series Shifted(int i) => new(run.Times, run.Component(i).Values.Select(x => x + xLevel));
        var near = new ParameterProblem(Model(0), run.Component(0), run.Component(1));
        var far = new ParameterProblem(Model(yLevel), Shifted(0), Shifted(1));

        // The far record is itself rounded to 1e-8.
        Assert.Equal(near.LogLikelihood(truth), far.LogLikelihood(Moved(truth)), 1e-5);
        Expect.Close(
            near.Smooth(truth).Component(0).Mean.Values,
            far.Smooth(Moved(truth)).Component(0).Mean.Values.Select(y => y - yLevel),
            1e-6
        );
        double[] expected = near.ExpectationMaximisation(truth, maxIterations: 50).Parameters;
        double[] actual = far.ExpectationMaximisation(Moved(truth), maxIterations: 50).Parameters;
        Assert.All([0, 2, 3], j => Assert.Equal(expected[j], actual[j], 1e-5));
    }

    [Theory]
    [InlineData(1e8)]
    [InlineData(1e11)]
    public void EM_stops_when_its_updates_are_only_rounding(double level)
    {
        var problem = new ParameterProblem(Model(Relaxing, 2), Wave(level));
        EmResult fit = problem.ExpectationMaximisation([-1, level], maxIterations: 300, tolerance: 1e-14);
        Assert.True(fit.Converged);
        Assert.Equal(-1.02768004, fit.Parameters[0], 1e-15 * level);
    }

    [Fact]
    public void EM_that_weak_noise_holds_still_does_not_claim_to_have_converged()
    {
        var model = new PartlyObservedModel((x, y, p) => [y[0], p[0] * y[0]], 1, [0.1], [1e-9], Unit);
        Series record = model.Simulate([-0.5], [0, 2], new(end: 10, step: 0.1), seed: 1).Component(0);
        var problem = new ParameterProblem(model, record);
        EmResult fit = problem.ExpectationMaximisation([-2]);
        Assert.True(problem.LogLikelihood([-0.5]) > fit.LogLikelihoods[^1] + 10);
        Assert.False(fit.Converged);
        Assert.Contains("not a maximum", fit.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_saddle_is_not_taken_for_a_maximum()
    {
        var model = new PartlyObservedModel((x, y, p) => [p[0] * y[0], p[1] * x[0]], 2, [0.5], [1], Unit);
        Series record = model.Simulate([2, -2], [1, 0], new(end: 7, step: 0.05), seed: 1).Component(0);
        Assert.False(new ParameterProblem(model, record).ExpectationMaximisation([0, 0]).Converged);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e8)]
    public void The_sampler_matches_the_Gaussian_posterior(double level)
    {
        // The log-likelihood is quadratic in the slope and in the rate at the level, so differences give its shape.
        var near = new ParameterProblem(Model(Relaxing, 2), Wave(0));
        double At(double slope, double rate) => near.LogLikelihood([slope, rate]);
        double a = 2 * At(0, 0) - At(1, 0) - At(-1, 0);
        double b = 2 * At(0, 0) - At(0, 1) - At(0, -1);
        double c = At(1, 0) + At(0, 1) - At(1, 1) - At(0, 0);
        double[] variances = [b / (a * b - c * c), a / (a * b - c * c)];
        double[] means = near.ExpectationMaximisation([-1, 0]).Parameters;

        var vague = MultivariateGaussian.Independent([0, 0], [1e8, 1e24]);
        var far = new ParameterProblem(Model(Relaxing, 2), Wave(level));
        MarkovChains raw = far.SamplePosterior(
                vague,
                [
                    [-1, level],
                    [-2, 2 * level],
                ],
                1050,
                seed: 1
            )
            .After(50);
        IEnumerable<double[]> Centred(int chain) =>
            raw.Trace(chain, 0).Values.Zip(raw.Trace(chain, 1).Values, (p0, p1) => new[] { p0, p1 + p0 * level });
        MarkovChains chains = new([Centred(0), Centred(1)]);
        for (int j = 0; j < 2; j++)
        {
            Moments seen = Moments.Of(chains.Draws(j));
            double size = chains.EffectiveSampleSize(j);
            Expect.WithinSamplingError(means[j], seen.Mean, Math.Sqrt(variances[j] / size));
            Expect.WithinSamplingError(variances[j], seen.Variance, variances[j] * Math.Sqrt(2 / size));
        }
    }

    [Theory]
    [InlineData(0, 401)]
    [InlineData(1e5, 401)]
    [InlineData(1e8, 401)]
    [InlineData(1e8, 20_001)]
    public void Parameters_with_the_same_effect_are_refused(double level, int length)
    {
        Drift[] drifts =
        [
            (x, y, p) => [(0.1 * p[0] + 0.3 * p[1]) * x[0] + p[2] + y[0], -y[0]],
            (x, y, p) => [p[0] * x[0] + p[1] * (x[0] - level) + p[2] + y[0], -y[0]],
            (x, y, p) => [p[0] * (x[0] - level) + p[1] * (0.1 * x[0] - 0.1 * level) + p[2] + y[0], -y[0]],
            (x, y, p) => [p[0] * x[0] + 0.1 * p[1] + 0.7 * p[2] + y[0], -y[0]],
            (x, y, p) => [p[0] * x[0] + p[1] + y[0], -y[0]],
            (x, y, p) => [(p[0] + 0.3 * p[1]) * (y[0] - level) + p[2], level - y[0]],
        ];
        var hiddenStart = MultivariateGaussian.Independent([level], [1]);
        foreach (Drift drift in drifts)
        {
            var problem = new ParameterProblem(new(drift, 3, [1], [0.5], hiddenStart), Wave(level, length: length));
            Expect.Refused("drift", () => problem.ExpectationMaximisation([1, 1, 1], maxIterations: 1), "apart");
        }
    }

    [Fact]
    public void A_very_long_constant_record_cannot_tell_a_slope_from_a_constant()
    {
        double[] times = Grid.Between(0, 50_000, 500_001);
        var problem = new ParameterProblem(Model(Relaxing, 2), new Series(times, times.Select(_ => 1e8 + 0.1)));
        Expect.Refused("drift", () => problem.ExpectationMaximisation([-1, 1e8], maxIterations: 1), "apart");
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e8, 1)]
    [InlineData(0, 1e-100)]
    [InlineData(0, 1e100)]
    public void A_drift_that_bends_is_refused_at_any_level_and_in_any_units(double level, double scale)
    {
        Func<double[], double[], double>[] bends =
        [
            (y, p) => scale * Math.Tanh(y[0] / scale),
            (y, p) => Math.Abs(y[1]),
            (y, p) => Math.Max(y[0], -50 * scale),
            (y, p) => 1e-9 * y[0] / scale * y[0],
            (y, p) => scale * Math.Sin(p[1]),
            (y, p) => scale * Math.Abs(p[1]),
        ];
        var hiddenStart = MultivariateGaussian.Independent([0, 0], [scale * scale, scale * scale]);
        foreach (var bend in bends)
        {
            Drift drift = (x, y, p) => [p[0] * x[0] + bend(y, p), -y[0], -y[1]];
            var model = new PartlyObservedModel(drift, 2, [scale], [scale, scale], hiddenStart);
            Expect.Refused("drift", () => new ParameterProblem(model, Wave(level, scale)), "linear");
        }
    }

    [Fact]
    public void A_linear_drift_is_accepted_when_large_numbers_cancel_inside_it()
    {
        const double Level = 1e8;
        Drift drift = (x, y, p) => [p[0] * x[0] - p[0] * Level + (Level + p[1] + y[0]) - Level, -y[0]];
        EmResult fit = new ParameterProblem(Model(drift, 2), Wave(Level)).ExpectationMaximisation([-1, 0]);
        Assert.Equal(-1.02768004, fit.Parameters[0], 1e-6);
    }

    private static PartlyObservedModel Model(Drift drift, int parameters) => new(drift, parameters, [1], [0.5], Unit);

    private static Series Wave(double level, double scale = 1, double start = 0, int length = 401)
    {
        double[] times = Grid.Between(0, 40, length);
        IEnumerable<double> values = times.Select((t, i) => level + Math.Sin(t) + 0.3 * Math.Sin(i * i));
        return new(times.Select(t => start + t), values.Select(value => scale * value));
    }
}
