using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>The innovations of the ensemble filters, and the warnings that come from them.</summary>
public class LostTruthTests
{
    private static readonly MultivariateGaussian Standard = MultivariateGaussian.Independent([0], [1]);
    private static readonly ForecastModel Still = new((x, _, _, _) => x);
    private static readonly ForecastModel Noisy = new((x, _, _, random) => [0.9 * x[0] + random.Normal()]);

    private static readonly EnsembleFilter[] Filters =
    [
        EnsembleKalmanFilter.SquareRoot(50),
        EnsembleKalmanFilter.PerturbedObservations(50),
        new ParticleFilter(50),
    ];

    public static TheoryData<int> Methods => [0, 1, 2];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Readings_that_jump_away_are_reported(int method)
    {
        double[][] rows = [.. Enumerable.Range(0, 200).Select(t => new[] { t < 100 ? 0.0 : 20 })];
        EnsembleEstimate run = Filters[method].Run(new(Standard, Still, Repeated(1, 1)), rows, seed: 1, keepEvery: 50);

        // The forecast is near 0 ± 0.1, and the mean of all the readings stays below 10.
        Assert.All(run.NormalisedInnovations.Between(100).Values, value => Assert.InRange(value, 90, 440));
        Assert.Equal(200, run.NormalisedInnovations.Values.Length);
        Assert.Contains("lost the truth", Assert.Single(run.Warnings), StringComparison.Ordinal);
        Assert.Contains(". Warning: from t = 100 to 199", run.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, 10, 3)]
    [InlineData(false, 4, 9)]
    [InlineData(true, 10, 3)]
    [InlineData(true, 4, 9)]
    [InlineData(true, 30, 1)]
    public void The_series_is_the_misfit_under_the_forecasts_own_moments(bool weighs, int members, int count)
    {
        var random = new SeededRandom(1);
        var root = Matrix<double>.Build.Dense(count, count, random.Normals(count * count));
        Matrix<double> noise = root * root.Transpose() + Matrix<double>.Build.DenseIdentity(count);
        double[] Read(double[] x) => [.. Enumerable.Range(1, count).Select(l => 3 * Math.Sin(l * x[0]))];
        double[] v = random.Normals(count);
        double[] missing = [.. v.Select(_ => double.NaN)];
        EnsembleFilter filter = weighs
            ? new ParticleFilter(members, resampleAt: 0)
            : EnsembleKalmanFilter.SquareRoot(members);
        EnsembleEstimate run = filter.Run(
            new(Standard, Still, new(Read, noise)),
            [random.Normals(count), missing, v],
            seed: 1
        );

        double[] w = run.WeightsAt(1);
        var y = Matrix<double>.Build.DenseOfColumnArrays(run.MembersAt(1).Select(Read));
        Vector<double> mean = y * Vector<double>.Build.Dense(w);
        Matrix<double> a = y.MapIndexed((l, j, value) => (value - mean[l]) * Math.Sqrt(w[j]));
        Matrix<double> s = a * a.Transpose() * (weighs ? 1 : members / (members - 1.0)) + noise;
        Vector<double> d = Vector<double>.Build.Dense(v) - mean;
        Assert.Equal([0, 2], run.NormalisedInnovations.Times);
        Assert.Equal(d * s.Solve(d) / count, run.NormalisedInnovations.At(2), 1e-10);
    }

    [Theory]
    [InlineData("short")]
    [InlineData("five members")]
    [InlineData("many readings")]
    [InlineData("rare jumps")]
    [InlineData("two modes")]
    public void Healthy_runs_give_under_one_warning_in_a_hundred(string kind)
    {
        ForecastModel jumps = new(
            (x, _, _, random) => [0.9 * x[0] + (random.NextDouble() < 0.05 ? 20 : 0.3) * random.Normal()]
        );
        ForecastModel modes = new((_, _, _, random) => [5 * Math.Sign(random.Normal()) + random.Normal()]);
        (EnsembleFilter filter, ForecastModel model, Sensor sensor, int length) = kind switch
        {
            "short" => (Filters[1], Noisy, Repeated(1, 1), 3),
            "five members" => (EnsembleKalmanFilter.SquareRoot(5), Noisy, Repeated(1, 0.01), 100),
            "many readings" => (Filters[2], Noisy, Repeated(100, 100), 5),
            "rare jumps" => (new ParticleFilter(500), jumps, Repeated(1, 4), 20),
            _ => ((EnsembleFilter)new ParticleFilter(100), modes, Repeated(1, 1), 30),
        };
        var problem = new FilteringProblem(Standard, model, sensor);
        bool IsFalseAlarm(int seed)
        {
            TwinExperiment twin = problem.Simulate(Enumerable.Range(0, length).Select(n => (double)n), seed);
            EnsembleEstimate run = filter.Run(problem, twin.Observations, seed);

            // A jump past every particle does lose the truth. No posterior here has a standard deviation above 2.
            bool isLost = run.RmsError(twin.Truth).Values.Max() > 5 * 2;
            return run.Warnings.Count > 0 && !isLost;
        }

        Assert.InRange(Enumerable.Range(1, 400).InParallel(IsFalseAlarm).Count(isFalse => isFalse), 0, 3);
    }

    [Fact]
    public void On_Lorenz_63_the_warning_agrees_with_the_true_error()
    {
        var problem = new FilteringProblem(
            MultivariateGaussian.Independent([1.509, -1.531, 25.46], [2, 2, 2]),
            new(new Lorenz63(), step: 0.01),
            new(state => state, [2, 2, 2])
        );
        (double Error, bool Warns) Follow(EnsembleFilter filter, int seed)
        {
            TwinExperiment twin = problem.Simulate(new TimeGrid(end: 150, step: 0.25).ToArray(), seed);
            EnsembleEstimate run = filter.Run(problem, twin.Observations, seed, twin.Times);
            return (run.RmsError(twin.Truth).Values.Average(), run.Warnings.Count > 0);
        }

        EnsembleFilter[] filters =
        [
            EnsembleKalmanFilter.SquareRoot(10, inflation: 1.02, rotate: true),
            EnsembleKalmanFilter.SquareRoot(3),
            new ParticleFilter(100, jitter: 0.9, resampleAt: 0.2),
        ];
        var runs = Enumerable.Range(0, 45).InParallel(seed => Follow(filters[seed % 3], seed));

        // DAPPER's score for the first filter is 0.60, and the readings alone would score √2.
        Assert.Equal([false], runs.Where(run => run.Error < 0.6).Select(run => run.Warns).Distinct());
        Assert.Equal([true], runs.Where(run => run.Error > Math.Sqrt(2)).Select(run => run.Warns).Distinct());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void One_faulty_reading_among_many_is_named(int method)
    {
        var problem = new FilteringProblem(Standard, Noisy, Repeated(60, 100));
        double[][] rows = Observe(problem, 60, seed: 1);
        foreach (double[] row in rows)
        {
            row[3] = double.NaN;
            row[17] += 50;
        }

        string warning = Assert.Single(Filters[method].Run(problem, rows, seed: 1).Warnings);
        Assert.Contains("observed number 17 ", warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.2, "far further")]
    [InlineData(100, "far closer")]
    public void A_wrong_sensor_noise_is_reported(double claimedVariance, string phrase)
    {
        double[][] rows = Observe(new(Standard, Still, Repeated(1, 1)), 300, seed: 1);
        var problem = new FilteringProblem(Standard, Still, Repeated(1, claimedVariance));
        Assert.All(Filters, filter =>
            Assert.Contains(phrase, Assert.Single(filter.Run(problem, rows, 1).Warnings), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_pure_forecast_has_no_innovations_and_no_warning()
    {
        EnsembleEstimate run = Filters[0].Run(new(Standard, Noisy, Repeated(1, 1)), Rows([double.NaN]), seed: 1);
        Assert.Empty(run.Warnings);
        Assert.Throws<InvalidOperationException>(() => run.NormalisedInnovations);
    }

    private static Sensor Repeated(int count, double variance) =>
        new(x => [.. Enumerable.Repeat(x[0], count)], Enumerable.Repeat(variance, count));

    private static double[][] Observe(FilteringProblem problem, int length, int seed) =>
        problem.Simulate(Enumerable.Range(0, length).Select(n => (double)n), seed).Observations;
}
