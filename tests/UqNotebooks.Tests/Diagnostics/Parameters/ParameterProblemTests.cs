using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using UqNotebooks.Assimilation;
using UqNotebooks.Diagnostics;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Diagnostics;

public class ParameterProblemTests
{
    private const double Step = 0.05;

    private static readonly MultivariateGaussian Unit = MultivariateGaussian.Independent([0], [1]);
    private static readonly PartlyObservedModel Oscillator = new(
        (x, y, p) => [p[0] * y[0], p[1] * x[0] - 0.5 * y[0]],
        2,
        [0.4],
        [0.6],
        Unit
    );
    private static readonly Series Record = Oscillator
        .Simulate([2, -2], [1, 0], new(end: 15, Step), seed: 1)
        .Component(0);

    [Fact]
    public void The_likelihood_is_that_of_a_Kalman_filter_on_both_variables()
    {
        double[,] transition =
        {
            { 1, 1.7 * Step },
            { -2.2 * Step, 1 - 0.5 * Step },
        };
        double[,] noise =
        {
            { 0.16 * Step, 0 },
            { 0, 0.36 * Step },
        };
        double[,] seesX =
        {
            { 1.0, 0 },
        };
        var prior = MultivariateGaussian.Independent([1, 0], [1e-30, 1]);
        var filter = new KalmanFilter(prior, new LinearModel(transition, noise), new LinearSensor(seesX, [1e-30]));
        StateEstimate both = filter.Smooth(Record.Values.Select((x, n) => new[] { n == 0 ? double.NaN : x }));
        StateEstimate hidden = new ParameterProblem(Oscillator, Record).Smooth([1.7, -2.2]);
        Assert.Equal(both.LogLikelihood, hidden.LogLikelihood, 1e-8);
        Expect.Close(both.Component(1).Mean.Values, hidden.Component(0).Mean.Values, 1e-9);
        Assert.Equal(both.CovarianceWithNext(7)[1, 1], hidden.CovarianceWithNext(7 * Step)[0, 0], 1e-9);
    }

    [Fact]
    public void EM_climbs_to_the_oscillators_maximum() => AssertClimbsToMaximum(new(Oscillator, Record), [0.5, -0.5]);

    [Fact]
    public void EM_climbs_to_the_maximum_for_Lorenz_63_with_two_hidden_variables()
    {
        var lorenz = new PartlyObservedModel(
            (x, y, p) => [p[0] * (y[0] - x[0]), x[0] * (p[1] - y[1]) - y[0], x[0] * y[0] - p[2] * y[1]],
            3,
            [3],
            [6, 6],
            MultivariateGaussian.Independent([1, 25], [4, 4])
        );
        Trajectory run = lorenz.Simulate([10, 28, 8.0 / 3], [1, 1, 25], new(end: 3, step: 0.01), seed: 1);
        AssertClimbsToMaximum(new(lorenz, run.Component(0)), [7, 24, 2]);
    }

    [Fact]
    public void The_sampler_agrees_with_the_likelihood_on_a_grid()
    {
        var problem = new ParameterProblem(Oscillator, Record);
        var prior = new MultivariateGaussian(
            [2.5, -1.5],
            new[,]
            {
                { 0.3, 0.05 },
                { 0.05, 0.3 },
            }
        );
        double[][] starts =
        [
            [0.5, -4],
            [4, -0.5],
            [1, -1],
            [3, -3],
        ];
        MarkovChains chains = problem.SamplePosterior(prior, starts, draws: 2100, seed: 1).After(100);

        double peak = problem.LogLikelihood([2, -2]);
        double Weight(double[] theta) => Math.Exp(problem.LogLikelihood(theta) - peak + prior.LogDensity(theta));
        var thetas = from a in Grid.Between(0.5, 5, 76) from b in Grid.Between(-5, -0.5, 76) select new[] { a, b };
        var grid = thetas.Select(theta => (Theta: theta, Weight: Weight(theta))).ToArray();
        double Average(Func<double[], double> g) =>
            grid.Sum(point => point.Weight * g(point.Theta)) / grid.Sum(point => point.Weight);
        foreach (int p in new[] { 0, 1 })
        {
            double mean = Average(theta => theta[p]);
            double variance = Average(theta => Math.Pow(theta[p] - mean, 2));
            double fourth = Average(theta => Math.Pow(theta[p] - mean, 4));
            Assert.InRange(chains.RHat(p), 0.99, 1.05);
            Expect.WithinSamplingError(
                mean,
                chains.Draws(p).Average(),
                Math.Sqrt(variance / chains.EffectiveSampleSize(p))
            );
            Expect.WithinSamplingError(
                variance,
                Moments.Of(chains.Draws(p)).Variance,
                Math.Sqrt((fourth - variance * variance) / chains.EffectiveSampleSize(p))
            );
        }
    }

    [Fact]
    public void The_effective_size_of_an_autoregression_is_known_and_R_hat_sees_chains_apart()
    {
        static IEnumerable<double[]> Autoregression(SeededRandom random, double mean)
        {
            double x = 0;
            foreach (double kick in random.Normals(4000))
            {
                x = 0.8 * x + 0.6 * kick;
                yield return [mean + x];
            }
        }

        static MarkovChains Chains(int seed, double apart) =>
            new(Enumerable.Range(0, 4).Select(chain => Autoregression(new SeededRandom(seed, chain), chain * apart)));

        Moments sizes = Moments.Of(Enumerable.Range(0, 12).Select(seed => Chains(seed, 0).EffectiveSampleSize(0)));
        Expect.WithinSamplingError(16_000 * 0.2 / 1.8, sizes.Mean, sizes.StandardError);

        // Eight halves with means 0, 0, 1, 1, 2, 2, 3, 3 have a variance of 10/7 between them. Their Gaussian scores
        // give 1.536, by quadrature.
        Expect.WithinSamplingError(1.536, Chains(1, apart: 1).RHat(0), standardError: 0.02);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        static ParameterProblem With(Func<double[], double[], double[], double[]> drift) =>
            new(new PartlyObservedModel(drift, 2, [1], [1], Unit), Record);
        Expect.Refused("drift", () => With((x, y, p) => [p[0] * p[1] * y[0], x[0]]), "linear in the parameters");
        Expect.Refused("drift", () => With((x, y, p) => [p[0] * Math.Abs(y[0]), p[1]]), "hidden");
        Expect.Refused("drift", () => With((x, y, p) => [double.NaN, p[1]]), "NaN");
        Expect.Refused("drift", () => With((x, y, p) => [0]), "1 value(s)");
        Expect.Refused(
            "drift",
            () => With((x, y, p) => [(p[0] + p[1]) * y[0], x[0]]).ExpectationMaximisation([1, 1]),
            "apart"
        );
        Assert.Equal(0, Assert.Throws<ModelFailedException>(() => With((x, y, p) => [p[5], 0])).Time);
        Assert.Throws<ModelFailedException>(() =>
            Oscillator.Simulate([1e3, 1e3], [1, 1], new(end: 1000, step: 1), seed: 1)
        );
        Expect.Refused("start", () => new ParameterProblem(Oscillator, Record).ExpectationMaximisation([1]));
        Expect.Refused("observed", () => new ParameterProblem(Oscillator, new Series([0], [1])), "at least 2");
        Expect.Refused("hiddenNoise", () => new PartlyObservedModel((x, y, p) => [0, 0], 1, [1], [0], Unit));
        Expect.Refused(
            "parameter",
            () => new MarkovChains([Enumerable.Repeat(new[] { 1.0 }, 10)]).RHat(0),
            "never moves"
        );
        Assert.False(
            new ParameterProblem(Oscillator, Record).ExpectationMaximisation([1, -1], maxIterations: 2).Converged
        );
    }

    private static void AssertClimbsToMaximum(ParameterProblem problem, double[] start)
    {
        EmResult fit = problem.ExpectationMaximisation(start, maxIterations: 20_000);
        Assert.True(fit.Converged);
        Assert.All(fit.LogLikelihoods.Zip(fit.LogLikelihoods.Skip(1)), pair =>
            Assert.True(pair.Second >= pair.First - 1e-10)
        );
        MinimizationResult direct = NelderMeadSimplex.Minimum(
            ObjectiveFunction.Value(theta => -problem.LogLikelihood(theta)),
            Vector<double>.Build.Dense(start),
            1e-14,
            10_000
        );
        Expect.Close(direct.MinimizingPoint, fit.Parameters, 1e-3);
        Assert.Equal(-direct.FunctionInfoAtMinimum.Value, fit.LogLikelihoods[^1], 1e-7);
    }
}
