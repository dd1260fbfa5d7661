using MathNet.Numerics.Distributions;
using UqNotebooks.Assimilation;
using UqNotebooks.Diagnostics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Diagnostics;

/// <summary>Whether the two samplers draw from the right distribution.</summary>
public class MetropolisTests
{
    private const double NoiseVariance = 0.5;

    private static readonly MultivariateGaussian Prior = new(
        [1, -2],
        new[,]
        {
            { 1, 0.6 },
            { 0.6, 2 },
        }
    );

    [Theory]
    [InlineData("walk", 0, 1)]
    [InlineData("shaped walk", 0, 1)]
    [InlineData("pCN", 0, 1)]
    [InlineData("walk", 1e9, 1)]
    [InlineData("pCN", 1e9, 1)]
    [InlineData("shaped walk", 0, 1e-100)]
    [InlineData("pCN", 0, 1e100)]
    public void The_draws_have_the_exact_Gaussian_posterior_in_any_units(string method, double origin, double unit)
    {
        const double Reading = 3;
        var sensor = new LinearSensor(
            new double[,]
            {
                { 2, 1 },
            },
            [NoiseVariance]
        );
        MultivariateGaussian exact = Bayes.Update(Prior, sensor, [Reading]);

        double Plain(double value) => (value - origin) / unit;
        double LogLikelihood(double[] u) => Misfit(Reading, 2 * Plain(u[0]) + Plain(u[1]));
        var prior = new MultivariateGaussian(origin + unit * Prior.Mean, unit * unit * Prior.Covariance);
        MarkovChains chains = Run(method, LogLikelihood, prior, chains: 4, draws: 2100, keepEvery: 10, 1).After(100);
        Assert.Empty(chains.Warnings);

        // The variances of the two variables and of their sum fix the covariance too.
        double[] first = [.. chains.Draws(0).Select(Plain)];
        double[] second = [.. chains.Draws(1).Select(Plain)];
        ExpectGaussian(exact.Marginal(0), first);
        ExpectGaussian(exact.Marginal(1), second);
        var sum = new Gaussian(exact.Mean.Sum(), exact.Covariance.Enumerate().Sum());
        ExpectGaussian(sum, [.. first.Zip(second, (a, b) => a + b)]);
    }

    [Theory]
    [InlineData("walk")]
    [InlineData("shaped walk")]
    [InlineData("pCN")]
    public void Truths_drawn_from_the_prior_have_even_ranks_in_a_nonlinear_problem(string method) =>
        Assert.All(ChancesOfRanks(method, (reading, u) => Misfit(reading, Curved(u))), p => Assert.True(p > 1e-4));

    [Fact]
    public void The_ranks_expose_a_prior_that_is_counted_twice_and_data_that_are_ignored()
    {
        Assert.True(ChancesOfRanks("pCN", (v, u) => Misfit(v, Curved(u)) + Prior.LogDensity(u)).Min() < 1e-4);
        Assert.True(ChancesOfRanks("pCN", (_, _) => 0).Min() < 1e-4);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2.4)]
    [InlineData(10)]
    public void A_walk_on_a_standard_Gaussian_accepts_at_the_exact_rate(double step)
    {
        double[][] starts = MultivariateGaussian.Independent([0], [1]).Sample(100, seed: 1);
        MarkovChains chains = Metropolis.RandomWalk(u => -u[0] * u[0] / 2, starts, step, 100, seed: 1, keepEvery: 7);
        var rates = Moments.Of(chains.AcceptanceRates);
        Expect.WithinSamplingError(2 / Math.PI * Math.Atan(2 / step), rates.Mean, rates.StandardError);
    }

    [Fact]
    public void Minus_infinity_is_a_rejection_so_a_cut_Gaussian_has_its_exact_mean()
    {
        static double Cut(double[] u) => u[0] > 0 ? 0 : double.NegativeInfinity;
        var prior = MultivariateGaussian.Independent([0], [1]);
        MarkovChains[] both =
        [
            Metropolis.RandomWalk(
                u => Cut(u) - u[0] * u[0] / 2,
                [
                    [1.0],
                ],
                1.5,
                10_000,
                seed: 1,
                keepEvery: 5
            ),
            Metropolis.CrankNicolson(
                Cut,
                prior,
                [
                    [1.0],
                ],
                0.8,
                10_000,
                seed: 1,
                keepEvery: 5
            ),
        ];
        Assert.All(both, chains =>
        {
            Assert.True(chains.Draws(0).Min() > 0);
            ExpectMean(Math.Sqrt(2 / Math.PI), chains.Draws(0));
        });
    }

    [Fact]
    public void Variables_that_the_data_ignore_stall_the_walk_but_not_pCN()
    {
        static Moments Rates(string method, int dimension)
        {
            var prior = MultivariateGaussian.Independent(new double[dimension], Enumerable.Repeat(1.0, dimension));
            MarkovChains chains = Run(method, u => Misfit(1, 3 * u[0]), prior, chains: 30, 20, keepEvery: 10, seed: 1);
            return Moments.Of(chains.After(5).AcceptanceRates);
        }

        Moments few = Rates("pCN", 2);
        Moments many = Rates("pCN", 100);
        Expect.WithinSamplingError(few.Mean, many.Mean, double.Hypot(few.StandardError, many.StandardError));
        Assert.True(Rates("walk", 100).Mean < Rates("walk", 2).Mean / 20);
    }

    [Fact]
    public void A_singular_prior_keeps_the_draws_on_its_line()
    {
        var prior = new MultivariateGaussian(
            [0, 5],
            new double[,]
            {
                { 1, 2 },
                { 2, 4 },
            }
        );
        MarkovChains chains = Run("pCN", u => Misfit(3, u[0]), prior, chains: 2, 4100, keepEvery: 10, 1).After(100);
        Expect.Close(chains.Draws(0).Select(first => 5 + 2 * first), chains.Draws(1), 1e-9);
        ExpectGaussian(new Gaussian(2, 1.0 / 3), chains.Draws(0));
    }

    private static double Curved(double[] u) => Math.Exp(u[0] / 2) + Math.Sin(u[1]);

    private static double Misfit(double reading, double predicted) =>
        -Math.Pow(reading - predicted, 2) / (2 * NoiseVariance);

    private static MarkovChains Run(
        string method,
        Func<double[], double> logLikelihood,
        MultivariateGaussian prior,
        int chains,
        int draws,
        int keepEvery,
        int seed
    )
    {
        double[][] starts = prior.Sample(chains, seed);
        double LogDensity(double[] u) => logLikelihood(u) + prior.LogDensity(u);
        return method switch
        {
            "walk" => Metropolis.RandomWalk(LogDensity, starts, 1.2, draws, seed, keepEvery),
            "shaped walk" => Metropolis.RandomWalk(LogDensity, starts, 1, draws, seed, keepEvery, prior.Covariance),
            _ => Metropolis.CrankNicolson(logLikelihood, prior, starts, 0.7, draws, seed, keepEvery),
        };
    }

    /// <summary>
    /// Ranks 600 truths, each among nine draws from its own posterior, by each variable and by the fit to the reading.
    /// Returns the chance that even ranks would give so large a χ², for each of the three.
    /// </summary>
    private static double[] ChancesOfRanks(string method, Func<double, double[], double> logLikelihood)
    {
        const int Truths = 600;
        const int Draws = 9;
        double[][] truths = Prior.Sample(Truths, seed: -1);
        int[][] ranks = Enumerable
            .Range(0, Truths)
            .InParallel(trial =>
            {
                double[] truth = truths[trial];
                double reading = Curved(truth) + Math.Sqrt(NoiseVariance) * new SeededRandom(trial).Normal();
                MarkovChains chain = Run(method, u => logLikelihood(reading, u), Prior, 1, Draws + 2, 60, trial)
                    .After(2);
                double[][] draws = [.. chain.Draws(0).Zip(chain.Draws(1), (a, b) => new[] { a, b })];
                Func<double[], double>[] measures = [u => u[0], u => u[1], u => Misfit(reading, Curved(u))];
                return Array.ConvertAll(measures, measure => draws.Count(draw => measure(draw) < measure(truth)));
            });

        double ChanceOf(int measure)
        {
            const double Expected = Truths / (Draws + 1.0);
            var counts = Enumerable.Range(0, Draws + 1).Select(rank => ranks.Count(trial => trial[measure] == rank));
            return 1 - ChiSquared.CDF(Draws, counts.Sum(count => Math.Pow(count - Expected, 2) / Expected));
        }

        return [ChanceOf(0), ChanceOf(1), ChanceOf(2)];
    }

    private static void ExpectGaussian(Gaussian exact, double[] draws)
    {
        ExpectMean(exact.Mean, draws);
        ExpectMean(exact.Variance, [.. draws.Select(draw => Math.Pow(draw - exact.Mean, 2))]);
    }

    /// <summary>The means of long batches are nearly independent, so their scatter gives the standard error.</summary>
    private static void ExpectMean(double expected, double[] draws)
    {
        var batches = Moments.Of(draws.Chunk(100).Select(batch => batch.Average()));
        Expect.WithinSamplingError(expected, batches.Mean, batches.StandardError);
    }
}
