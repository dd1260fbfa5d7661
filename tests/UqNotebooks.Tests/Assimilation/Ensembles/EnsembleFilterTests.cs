using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

public class EnsembleFilterTests
{
    private static readonly MultivariateGaussian Start = MultivariateGaussian.Independent(
        [1.509, -1.531, 25.46],
        [2, 2, 2]
    );
    private static readonly Sensor Everything = new(state => state, [2, 2, 2]);
    private static readonly FilteringProblem Lorenz = new(Start, new(new Lorenz63(), step: 0.01), Everything);

    private static readonly EnsembleFilter[] Published =
    [
        EnsembleKalmanFilter.SquareRoot(10, inflation: 1.02, rotate: true),
        EnsembleKalmanFilter.PerturbedObservations(100, inflation: 1.01),
        new ParticleFilter(800, jitter: 0.9, resampleAt: 0.2),
    ];

    [Theory]
    [InlineData(0, 0.60)]
    [InlineData(1, 0.56)]
    [InlineData(2, 0.28)]
    public void Lorenz_63_scores_are_within_15_percent_of_those_published_with_DAPPER(int method, double published)
    {
        double[] scores = Enumerable
            .Range(1, 15)
            .InParallel(seed =>
            {
                TwinExperiment twin = Lorenz.Simulate(new TimeGrid(end: 250, step: 0.25).ToArray(), seed);
                return Published[method]
                    .Run(Lorenz, twin.Observations, seed, twin.Times)
                    .RmsError(twin.Truth)
                    .Between(16.25)
                    .Values.Average();
            });
        Assert.InRange(Moments.Quantile(scores, 0.5), 0.85 * published, 1.15 * published);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Each_filter_agrees_with_the_Kalman_filter_on_a_linear_problem(int method)
    {
        EnsembleFilter[] filters =
        [
            EnsembleKalmanFilter.SquareRoot(2000, rotate: true),
            EnsembleKalmanFilter.PerturbedObservations(2000),
            new ParticleFilter(2000),
        ];
        EnsembleFilter filter = filters[method];
        var prior = new MultivariateGaussian([1, -1], ArrayOf([1, 0.3], [0.3, 2]));
        var model = new LinearModel(
            ArrayOf([0.9, 0.4], [-0.4, 0.8]),
            ArrayOf([0.2, 0.05], [0.05, 0.3]),
            offset: [0.1, 0]
        );
        var noise = MatrixOf([1, 0.5], [0.5, 2]);
        var problem = new FilteringProblem(
            prior,
            new((state, _, _, random) => model.Advance(state, random)),
            new(u => [u[0], u[0] - u[1]], noise)
        );
        double[][] observations = problem.Simulate([0, 1, 2, 3, 4, 5, 6, 7], seed: 1).Observations;
        observations[2][0] = double.NaN;
        observations[4] = [double.NaN, double.NaN];

        var sensor = new LinearSensor(MatrixOf([1, 0], [1, -1]), noise);
        StateEstimate exact = new KalmanFilter(prior, model, sensor).Run(observations);
        EnsembleEstimate[] runs = Enumerable.Range(1, 40).InParallel(seed => filter.Run(problem, observations, seed));
        foreach ((int i, double time) in new[] { (0, 0.0), (1, 2), (0, 4), (0, 7), (1, 7) })
        {
            Moments means = Moments.Of(runs.Select(run => run.Component(i).Mean.At(time)));
            Moments variances = Moments.Of(runs.Select(run => run.Component(i).Variance.At(time)));
            Expect.WithinSamplingError(exact.Component(i).Mean.At(time), means.Mean, means.StandardError);
            Expect.WithinSamplingError(exact.Component(i).Variance.At(time), variances.Mean, variances.StandardError);
        }
    }

    [Fact]
    public void Simulated_noise_has_the_sensors_covariance()
    {
        var sensor = new Sensor(u => [u[0] * u[0], u[1]], MatrixOf([4, -1.5], [-1.5, 1]));
        TwinExperiment twin = new FilteringProblem(Start, new((state, _, _, _) => state), sensor).Simulate(
            Grid.Between(0, 1, 5000),
            seed: 1
        );
        double[] truth = twin.Truth.Final;
        double[][] errors = [.. twin.Observations.Select(v => new[] { v[0] - truth[0] * truth[0], v[1] - truth[1] })];
        foreach ((int i, int j, double covariance) in new[] { (0, 0, 4), (0, 1, -1.5), (1, 1, 1) })
        {
            var products = Moments.Of(errors.Select(error => error[i] * error[j]));
            Expect.WithinSamplingError(covariance, products.Mean, products.StandardError);
        }
    }

    [Fact]
    public void Ranks_are_even_when_the_truth_is_one_more_draw_and_share_no_seed_with_it()
    {
        var problem = new FilteringProblem(Start, new((_, _, _, random) => random.Normals(3)), Everything);
        TwinExperiment twin = problem.Simulate(Enumerable.Range(0, 4000).Select(n => (double)n), seed: 1);
        EnsembleEstimate free = EnsembleKalmanFilter
            .SquareRoot(3)
            .Run(problem, twin.Observations.Select(_ => new[] { double.NaN, double.NaN, double.NaN }), seed: 1);
        Assert.DoesNotContain(twin.Truth.At(0), free.MembersAt(0));
        double[] ranks = free.Ranks(twin.Truth, 1).Values;
        Assert.All(Enumerable.Range(0, 4), rank =>
            Expect.WithinSamplingError(1000, ranks.Count(value => value == rank), Math.Sqrt(4000 * 0.25 * 0.75))
        );
    }

    [Fact]
    public void Error_spread_and_ranks_follow_from_the_weighted_members()
    {
        TwinExperiment twin = Lorenz.Simulate([0, 0.25, 0.5, 0.75], seed: 1);
        EnsembleEstimate estimate = Published[2].Run(Lorenz, twin.Observations, seed: 1, twin.Times, keepEvery: 2);
        Assert.Equal([0, 0.5, 0.75], estimate.Times);
        Assert.Equal(twin.Times, estimate.EffectiveSize.Times);

        double[] truth = twin.Truth.At(0.5);
        double Average(Func<double[], double> quantity) =>
            estimate.MembersAt(0.5).Zip(estimate.WeightsAt(0.5), (state, weight) => weight * quantity(state)).Sum();
        double[] mean = [Average(u => u[0]), Average(u => u[1]), Average(u => u[2])];
        double SquaredGap(double[] state) => state.Zip(mean, (a, b) => (a - b) * (a - b)).Average();
        Assert.Equal(Math.Sqrt(SquaredGap(truth)), estimate.RmsError(twin.Truth).At(0.5), 1e-10);
        Assert.Equal(Math.Sqrt(Average(SquaredGap) * 800 / 799), estimate.Spread.At(0.5), 1e-10);
        Assert.Equal(800 * Average(u => u[2] < truth[2] ? 1 : 0), estimate.Ranks(twin.Truth, 2).At(0.5), 1e-9);
        Expect.Refused(
            "truth",
            () => Published[0].Run(Lorenz, twin.Observations, seed: 1).RmsError(twin.Truth),
            "t = 1",
            "times"
        );
    }

    [Fact]
    public void The_fast_Lorenz_forecast_equals_the_lambda_to_the_last_bit()
    {
        var plain = new FilteringProblem(
            Start,
            new((state, _, duration, _) => new Lorenz63().Advance(state, duration, 0.01)),
            Everything
        );
        TwinExperiment twin = plain.Simulate([0, 0.25, 0.333, 1, 2, 13], seed: 1);
        Assert.Equal(plain.Simulate(twin.Times, seed: 1).Truth.Final, Lorenz.Simulate(twin.Times, seed: 1).Truth.Final);
        Assert.Equal(
            Published[1].Run(plain, twin.Observations, 1, twin.Times).MembersAt(13),
            Published[1].Run(Lorenz, twin.Observations, 1, twin.Times).MembersAt(13)
        );
    }

    [Fact]
    public void The_model_is_told_the_time()
    {
        var forced = new FilteringProblem(
            MultivariateGaussian.Independent([0], [1]),
            new(OdeModel.Scalar((t, _) => 2 * t), step: 0.1),
            new(u => u, [1])
        );
        Series mean = Published[0]
            .Run(forced, Rows([double.NaN], [double.NaN], [double.NaN]), seed: 1, times: [1, 2, 5])
            .Component(0)
            .Mean;
        Expect.Close([0, 3, 24], mean.Values.Select(value => value - mean.Values[0]), 1e-12);
    }

    [Theory]
    [InlineData("throws", "threw InvalidOperationException. Broken")]
    [InlineData("short", "returned 1 value(s). Return 3")]
    [InlineData("null", "returned 0 value(s)")]
    [InlineData("NaN", "gave NaN at position 1")]
    [InlineData("huge", "gave 1E+200 at position 2")]
    public void A_failing_lambda_is_reported_with_the_time_and_the_member(string fault, string phrase)
    {
        int calls = 0;
        double[] Faulty(double[] state) =>
            calls++ != 14
                ? state
                : fault switch
                {
                    "throws" => throw new InvalidOperationException("Broken"),
                    "short" => [0],
                    "null" => null!,
                    "NaN" => [0, double.NaN, 0],
                    _ => [0, 0, 1e200],
                };

        (FilteringProblem Problem, string Who)[] cases =
        [
            (new(Start, new((state, _, _, _) => Faulty(state)), Everything), "the forecast from this time"),
            (new(Start, Lorenz.Model, new(Faulty, [2, 2, 2])), "the sensor"),
        ];
        foreach ((FilteringProblem problem, string who) in cases)
        {
            calls = 0;
            var error = Assert.Throws<ModelFailedException>(() =>
                Published[0].Run(problem, Rows([1, 1, 25], [1, 1, 25], [1, 1, 25]), seed: 1, times: [0, 0.5, 1])
            );
            Assert.Equal((0.5, 4), (error.Time, error.Member));
            Assert.Contains($"t = 0.5 in member 4: {who} {phrase}", error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_Lorenz_step_that_is_too_long_is_reported()
    {
        var coarse = new FilteringProblem(Start, new(new Lorenz63(), step: 1), Everything);
        var error = Assert.Throws<ModelFailedException>(() =>
            Published[0].Run(coarse, Rows([1, 1, 25], [1, 1, 25]), seed: 1, times: [0, 20])
        );
        Assert.Equal(0, error.Member);
        Assert.Null(Assert.Throws<ModelFailedException>(() => coarse.Simulate([0, 20], seed: 1)).Member);
    }

    [Fact]
    public void A_sensor_that_overwrites_its_argument_or_reads_a_constant_does_no_harm()
    {
        static double[] Overwrite(double[] state)
        {
            Array.Clear(state);
            return state;
        }

        var problem = new FilteringProblem(Start, Lorenz.Model, new(Overwrite, [2, 2, 2]));
        double[] reading = [1, 2, 3];
        EnsembleFilter[] filters =
        [
            EnsembleKalmanFilter.SquareRoot(2),
            EnsembleKalmanFilter.PerturbedObservations(5),
            new ParticleFilter(5),
        ];
        foreach (EnsembleFilter filter in filters)
        {
            EnsembleEstimate unobserved = filter.Run(Lorenz, Rows([double.NaN, double.NaN, double.NaN]), seed: 1);
            EnsembleEstimate observed = filter.Run(problem, [reading], seed: 1);
            Expect.Close(unobserved.MembersAt(0)[1], observed.MembersAt(0)[1], 1e-12);
            Assert.Equal([1, 2, 3], reading);
        }
    }

    [Fact]
    public void What_a_singular_prior_knows_exactly_stays_known()
    {
        // The first two variables are equal, and the third is 7.
        var prior = new MultivariateGaussian(
            [1, 1, 7],
            new double[,]
            {
                { 2, 2, 0 },
                { 2, 2, 0 },
                { 0, 0, 0 },
            }
        );
        var problem = new FilteringProblem(prior, Lorenz.Model, Everything);
        EnsembleFilter[] filters =
        [
            EnsembleKalmanFilter.SquareRoot(20, inflation: 1.1, rotate: true),
            EnsembleKalmanFilter.PerturbedObservations(20),
            new ParticleFilter(20, jitter: 0.5, resampleAt: 1),
        ];
        foreach (EnsembleFilter filter in filters)
        {
            foreach (double[] member in filter.Run(problem, Rows([3, 0, 9]), seed: 1).MembersAt(0))
            {
                Expect.Close([member[0], member[0], 7], member, 1e-9);
            }
        }
    }

    [Fact]
    public void A_run_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        using IDisposable watch = LongCalls.Watch((_, _) => source.Cancel(), source.Token);
        Assert.Throws<OperationCanceledException>(() => Published[2].Run(Lorenz, Rows([1, 1, 25]), seed: 1));
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Expect.Refused("members", () => EnsembleKalmanFilter.SquareRoot(1), "2 or more");
        Expect.Refused("inflation", () => EnsembleKalmanFilter.PerturbedObservations(10, 0.02), "1.02 for 2%");
        Expect.Refused("particles", () => new ParticleFilter(0));
        Expect.Refused("jitter", () => new ParticleFilter(10, double.NaN));
        Expect.Refused("resampleAt", () => new ParticleFilter(10, resampleAt: 5));
        Expect.Refused("noiseVariances", () => new Sensor(state => state, [1, 0]));
        Expect.Refused(
            "noiseCovariance",
            () => new Sensor(state => state, Matrix<double>.Build.Dense(2, 2, 1.0)),
            "singular"
        );
        Expect.Refused("step", () => new ForecastModel(new Lorenz63(), 0));
        Expect.Refused("model", () =>
            new FilteringProblem(MultivariateGaussian.Independent([0], [1]), Lorenz.Model, Everything)
        );

        static void RefusesObservations(double[][] rows, string phrase) =>
            Expect.Refused("observations", () => Published[0].Run(Lorenz, rows, seed: 1), phrase);
        RefusesObservations([], "empty");
        RefusesObservations(Rows([1, 2, 3], [1]), "observations[1] has 1");
        RefusesObservations(Rows([1, 2, double.PositiveInfinity]), "NaN for one that is missing");

        var tooSharp = new FilteringProblem(Start, Lorenz.Model, new(state => state, [1, 1, 1e-305]));
        Expect.Refused("observations", () => Published[2].Run(tooSharp, Rows([1, 2, 3]), seed: 1), "more noise");
        Expect.Refused("times", () => Published[0].Run(Lorenz, Rows([1, 2, 3]), seed: 1, times: [0, 1]));
        Expect.Refused(
            "members",
            () => new ParticleFilter(int.MaxValue).Run(Lorenz, Rows([1, 2, 3]), seed: 1),
            "fewer members"
        );
        Expect.Refused(
            "keepEvery",
            () => new ParticleFilter(100_000).Run(Lorenz, Enumerable.Repeat(new double[3], 100_000), seed: 1),
            "GB"
        );
    }
}
