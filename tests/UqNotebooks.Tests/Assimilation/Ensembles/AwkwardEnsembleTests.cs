using UqNotebooks.Assimilation;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

/// <summary>Reused arrays, far origins, odd units, no spread and very sharp sensors.</summary>
public class AwkwardEnsembleTests
{
    private static readonly ForecastModel Still = new((x, _, _, _) => x);

    private static readonly EnsembleFilter[] Filters =
    [
        EnsembleKalmanFilter.SquareRoot(20),
        EnsembleKalmanFilter.SquareRoot(20, inflation: 1.2, rotate: true),
        EnsembleKalmanFilter.PerturbedObservations(20, inflation: 1.2),
        new ParticleFilter(200, jitter: 1, resampleAt: 1),
    ];

    [Fact]
    public void Readings_may_arrive_in_one_reused_array()
    {
        static IEnumerable<double[]> Readings()
        {
            var row = new double[1];
            foreach (double v in new[] { 1.0, 2, 6 })
            {
                row[0] = v;
                yield return row;
            }
        }

        // The mean is (μ + 9 R) / (1 + 3 R) for the members' own μ and R, which have variances 1 / N and 2 / N.
        const int Members = 5000;
        double standardError = Math.Sqrt((1 + 2 * 2.25 * 2.25) / 16 / Members);
        EnsembleEstimate run = EnsembleKalmanFilter.SquareRoot(Members).Run(Direct([1]), Readings(), seed: 1);
        Expect.WithinSamplingError((1 + 2 + 6) / 4.0, run.Component(0).Mean.At(2), standardError);
    }

    [Theory]
    [InlineData(1, 1e6)]
    [InlineData(1, 1e9)]
    [InlineData(1e6, 0)]
    [InlineData(1e-6, 0)]
    [InlineData(1e98, 0)]
    [InlineData(1e-100, 0)]
    public void The_origin_and_the_unit_do_not_matter(double unit, double origin)
    {
        static double[] Results(EnsembleFilter filter, double unit, double origin)
        {
            var problem = new FilteringProblem(
                MultivariateGaussian.Independent([origin], [unit * unit]),
                new((x, _, _, random) => [origin + 0.9 * (x[0] - origin) + unit * random.Normal()]),
                new(x => x, [unit * unit])
            );
            IEnumerable<double[]> rows = Enumerable.Range(0, 10).Select(t => new[] { origin + unit * Math.Sin(t) });
            EnsembleEstimate run = filter.Run(problem, rows, seed: 1);
            double mean = (run.Component(0).Mean.At(9) - origin) / unit;
            return [mean, run.Spread.At(9) / unit, .. run.NormalisedInnovations.Values];
        }

        // A number near 1e9 is rounded to 1e-7.
        Assert.All(Filters, filter => Expect.Close(Results(filter, 1, 0), Results(filter, unit, origin), 1e-5));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_variable_with_no_spread_stays_exactly_known(bool allAreKnown)
    {
        double[] Advance(double[] x, double time, double duration, SeededRandom random) =>
            time == 0 ? [0.1, allAreKnown ? 0.7 : x[1]] : [x[0], allAreKnown ? x[1] : random.Normal()];
        var problem = new FilteringProblem(Direct([1, 1]).Prior, new(Advance), new(x => x, [1, 1]));
        double[][] rows = problem.Simulate(Grid.Between(0, 300, 301), seed: 1).Observations;
        foreach (EnsembleFilter filter in Filters)
        {
            EnsembleEstimate run = filter.Run(problem, rows, seed: 1);
            Assert.All(run.MembersAt(300), member => Assert.Equal(0.1, member[0], 1e-15));
            Assert.Empty(run.Warnings);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_nearly_exact_reading_in_any_place_leaves_the_others_accurate(int place)
    {
        // Two equal readings say as much as one with half the variance, and 1e-10 is as good as exact to ten digits.
        double[] reading = [0.5, 1, 2];
        double[] Variances(double sharp, double others) => [.. reading.Select((_, l) => l == place ? sharp : others)];
        EnsembleEstimate twice = Filters[0].Run(Direct(Variances(1e-20, 1)), [reading, reading], seed: 1);
        EnsembleEstimate once = Filters[0].Run(Direct(Variances(1e-10, 0.5)), [reading], seed: 1);
        for (int i = 0; i < 3; i++)
        {
            Assert.Equal(once.Component(i).Mean.At(0), twice.Component(i).Mean.At(1), 1e-5);
            Assert.Equal(once.Component(i).Variance.At(0), twice.Component(i).Variance.At(1), 1e-5);
        }

        Assert.Empty(twice.Warnings);
    }

    [Fact]
    public void Noise_that_is_lost_in_rounding_is_reported_and_none_is_refused()
    {
        EnsembleEstimate run = Filters[0].Run(Direct([1, 1e-40]), Rows([1, 1]), seed: 1);
        Assert.Contains("the noise of observed number 1 was under 1e-14", run.ToString(), StringComparison.Ordinal);
        Expect.Refused("noiseVariances", () => Direct([1, 0]), "noiseVariances[1] is 0", "KalmanFilter");
    }

    private static FilteringProblem Direct(double[] noiseVariances)
    {
        var prior = MultivariateGaussian.Independent(noiseVariances.Select(_ => 0.0), noiseVariances.Select(_ => 1.0));
        return new FilteringProblem(prior, Still, new(x => x, noiseVariances));
    }
}
