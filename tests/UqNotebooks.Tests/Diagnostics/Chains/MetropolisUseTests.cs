using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Diagnostics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Diagnostics;

/// <summary>What the two samplers warn of, refuse and repeat.</summary>
public class MetropolisUseTests
{
    private static readonly MultivariateGaussian Prior = MultivariateGaussian.Independent([0], [1]);
    private static readonly double[][] Starts =
    [
        [-1.0],
        [0.5],
        [2.0],
    ];

    [Fact]
    public void The_acceptance_rate_counts_the_moves_of_the_draws_that_are_kept()
    {
        MarkovChains chains = Metropolis.RandomWalk(
            Bell,
            [
                [50.0],
            ],
            2,
            200,
            seed: 1
        );
        double[] path = chains.Draws(0);
        int moves = Enumerable.Range(80, 120).Count(draw => path[draw] != path[draw - 1]);
        Assert.Equal(moves / 120.0, Assert.Single(chains.After(80).AcceptanceRates), 1e-12);
        Assert.Empty(new MarkovChains([path.Select(u => new[] { u })]).AcceptanceRates);
        Assert.Equal([1, 1, 1], Metropolis.CrankNicolson(_ => 0, Prior, Starts, 1, 8, seed: 1).AcceptanceRates);
    }

    [Fact]
    public void Stuck_creeping_and_disagreeing_chains_warn()
    {
        static void Warns(string phrase, MarkovChains chains)
        {
            Assert.Contains(chains.Warnings, warning => warning.Contains(phrase, StringComparison.Ordinal));
            Assert.Contains(phrase, chains.ToString(), StringComparison.Ordinal);
        }

        Warns("is stuck", Metropolis.RandomWalk(Bell, Starts, 1e6, 500, seed: 1));
        Warns(
            "is stuck",
            Metropolis.CrankNicolson(
                u => 1e8 * Bell(u),
                Prior,
                [
                    [0.0],
                ],
                1,
                500,
                seed: 1
            )
        );
        Warns("Try a smaller stepSize", Metropolis.RandomWalk(Bell, Starts, 25, 400, seed: 1));
        Warns("Try a larger stepSize", Metropolis.RandomWalk(Bell, Starts, 1e-3, 500, seed: 1));
        Warns(
            "never moves",
            Metropolis.RandomWalk(
                u => Bell([u[0] - 1e20]),
                [
                    [1e20],
                ],
                1,
                500,
                seed: 1
            )
        );

        static double TwoPeaks(double[] u) => Bell([Math.Abs(u[0]) - 30]);
        Warns(
            "R-hat",
            Metropolis.RandomWalk(
                TwoPeaks,
                [
                    [-30.0],
                    [30.0],
                ],
                2,
                2000,
                seed: 1
            )
        );

        static double SpikeAndBell(double[] u) => u[0] == 0.5 ? 100 : Bell(u);
        Warns("chain 1 is stuck", Metropolis.RandomWalk(SpikeAndBell, Starts, 2, 2000, seed: 1));
    }

    [Fact]
    public void Healthy_chains_do_not_warn() => Assert.All(Enumerable.Range(0, 50), seed =>
        {
            Assert.Empty(Metropolis.RandomWalk(Bell, Starts, 2.4, 300, seed, keepEvery: 5).Warnings);
            Assert.Empty(Metropolis.CrankNicolson(Bell, Prior, Starts, 1, 300, seed, keepEvery: 5).Warnings);
        });

    [Fact]
    public void A_chain_depends_on_its_seed_but_not_on_other_threads_or_on_thinning()
    {
        Func<double[][], int, int, int, MarkovChains>[] samplers =
        [
            (starts, draws, seed, every) => Metropolis.RandomWalk(Bell, starts, 1, draws, seed, every),
            (starts, draws, seed, every) => Metropolis.CrankNicolson(Bell, Prior, starts, 0.5, draws, seed, every),
        ];
        Assert.All(samplers, sample =>
        {
            double[][] same = [.. Enumerable.Repeat(Starts[0], 8)];
            MarkovChains many = sample(same, 3000, 1, 1);
            double[] alone = sample(same[..1], 3000, 1, 1).Draws(0);
            Assert.Equal(many.Draws(0), sample(same, 3000, 1, 1).Draws(0));
            Assert.Equal(alone, many.Trace(0, 0).Values);
            Assert.NotEqual(alone, many.Trace(1, 0).Values);
            Assert.NotEqual(alone, sample(same[..1], 3000, 2, 1).Draws(0));
            Assert.Equal(alone.Chunk(3).Select(three => three[2]), sample(same[..1], 1000, 1, 3).Draws(0));
        });
    }

    [Fact]
    public void A_function_may_change_its_argument()
    {
        static double Careless(double[] u)
        {
            double score = Bell(u);
            u[0] = 99;
            return score;
        }

        Assert.Equal(Walk(Bell).Draws(0), Walk(Careless).Draws(0));
    }

    [Fact]
    public void A_faulty_function_is_an_error()
    {
        Expect.Refused("logDensity", () => Walk(u => Bell(u) + Math.Sqrt(u[0] + 1.5)), "NaN at (-", "NegativeInfinity");
        Expect.Refused("logDensity", () => Walk(_ => double.PositiveInfinity), "Infinity at (-1)");
        Expect.Refused("logLikelihood", () => Metropolis.CrankNicolson(_ => double.NaN, Prior, Starts, 1, 8, 1), "NaN");
        Expect.Refused("starts", () => Walk(u => u[0] > 1 ? double.NegativeInfinity : 0), "starts[2] is (2)");
        Assert.Throws<FormatException>(() => Walk(u => u[0] < -1.5 ? throw new FormatException() : Bell(u)));

        int calls = 0;
        Expect.Refused("logDensity", () => Walk(u => Bell(u) + 1e-3 * Interlocked.Increment(ref calls)), "same point");
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Expect.Refused("starts", () => Metropolis.RandomWalk(Bell, [], 1, 8, 1), "empty");
        Expect.Refused(
            "starts",
            () =>
                Metropolis.RandomWalk(
                    Bell,
                    [
                        [1.0],
                        [1.0, 2],
                    ],
                    1,
                    8,
                    1
                ),
            "2 value(s)"
        );
        Expect.Refused(
            "starts",
            () =>
                Metropolis.CrankNicolson(
                    Bell,
                    Prior,
                    [
                        [1.0, 2],
                    ],
                    1,
                    8,
                    1
                ),
            "prior has 1"
        );
        Expect.Refused("stepSize", () => Metropolis.RandomWalk(Bell, Starts, 0, 8, 1), "above zero");
        Expect.Refused("stepSize", () => Metropolis.RandomWalk(_ => 0, Starts, 1e308, 500, 1), "overflowed");
        Expect.Refused("stepSize", () => Metropolis.CrankNicolson(Bell, Prior, Starts, 1.5, 8, 1), "1.5", "at most 1");
        Expect.Refused("draws", () => Metropolis.RandomWalk(Bell, Starts, 1, 7, 1), "8 or more");
        Expect.Refused("draws", () => Metropolis.RandomWalk(Bell, Starts, 1, int.MaxValue, 1), "keepEvery");
        Expect.Refused("keepEvery", () => Metropolis.RandomWalk(Bell, Starts, 1, 8, 1, keepEvery: 0), "1 or more");

        var ones = Matrix<double>.Build.Dense(2, 2, 1);
        Expect.Refused("shape", () => Metropolis.RandomWalk(Bell, Starts, 1, 8, 1, shape: ones), "1 × 1");
        Expect.Refused(
            "shape",
            () =>
                Metropolis.RandomWalk(
                    Bell,
                    [
                        [1.0, 2],
                    ],
                    1,
                    8,
                    1,
                    shape: ones
                ),
            "singular"
        );
    }

    [Fact]
    public void Progress_reaches_the_end()
    {
        var reports = new List<double>();
        using var watch = LongCalls.Watch((_, fraction) => reports.Add(fraction));
        Metropolis.CrankNicolson(Bell, Prior, Starts, 0.5, 100, seed: 1, keepEvery: 3);
        Assert.True(reports.Count > 20);
        Assert.Equal(1, reports[^1]);
    }

    [Fact]
    public void A_run_can_be_interrupted_between_two_kept_draws()
    {
        using var source = new CancellationTokenSource();
        using var watch = LongCalls.Watch(cancellation: source.Token);
        int calls = 0;
        double Counted(double[] u)
        {
            if (++calls == 100)
            {
                source.Cancel();
            }

            return Bell(u);
        }

        Assert.Throws<OperationCanceledException>(() =>
            Metropolis.RandomWalk(
                Counted,
                [
                    [0.0],
                ],
                1,
                8,
                1,
                1_000_000
            )
        );
        Assert.Equal(100, calls);
    }

    private static double Bell(double[] u) => -u[0] * u[0] / 2;

    private static MarkovChains Walk(Func<double[], double> logDensity) =>
        Metropolis.RandomWalk(logDensity, Starts, stepSize: 2, draws: 200, seed: 1);
}
