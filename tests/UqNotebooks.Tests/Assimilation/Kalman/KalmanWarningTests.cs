using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;
using UqNotebooks.Probability;
using static UqNotebooks.Tests.Assimilation.Tables;

namespace UqNotebooks.Tests.Assimilation;

public class KalmanWarningTests
{
    private static readonly MultivariateGaussian One = MultivariateGaussian.Independent([0], [1]);

    [Fact]
    public void Normalised_innovations_are_the_squared_surprises_at_the_times_with_readings()
    {
        var filter = new KalmanFilter(One, LinearModel.Scalar(1, 0), new LinearSensor(ArrayOf([1], [1]), [1, 1]));
        double[][] readings = Rows([2, double.NaN], [double.NaN, double.NaN], [3, 1]);

        // At first S = 2. Then the belief is N(1, ½), d = (2, 0) and S = I + ½ 11ᵀ, so dᵀS⁻¹d = 3.
        foreach (StateEstimate estimate in new[] { filter.Run(readings, keepEvery: 5), filter.Smooth(readings) })
        {
            Assert.Equal([0, 2], estimate.NormalisedInnovations.Times);
            Expect.Close([2, 1.5], estimate.NormalisedInnovations.Values, 1e-14);
        }
    }

    [Fact]
    public void A_filter_that_has_lost_the_truth_says_so()
    {
        var filter = new KalmanFilter(One, LinearModel.Scalar(1, 0), LinearSensor.Scalar(1));
        double[][] readings = [.. Enumerable.Range(0, 200).Select(t => new[] { t < 100 ? 0.0 : 20 })];

        Assert.Contains("Warning: from t = 100 to 199", filter.Run(readings).ToString(), StringComparison.Ordinal);
        Assert.Contains("lost the truth", Assert.Single(filter.Smooth(readings).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void One_faulty_number_does_not_hide_among_many()
    {
        var sensor = new LinearSensor(ArrayOf([.. Enumerable.Repeat(new[] { 1.0 }, 100)]), Enumerable.Repeat(1.0, 100));
        var random = new SeededRandom(1);
        double[][] readings = [.. Enumerable.Range(0, 50).Select(_ => sensor.Observe([0], random))];
        Array.ForEach(readings, row => row[70] += 5);

        StateEstimate estimate = new KalmanFilter(One, LinearModel.Scalar(1, 0), sensor).Run(readings);

        Assert.Contains("observed number 70", Assert.Single(estimate.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 300)]
    [InlineData(10, 30)]
    public void Under_one_healthy_run_in_a_hundred_gets_a_warning(int numbers, int steps)
    {
        var model = LinearModel.Scalar(0.9, 0.19);
        var sensor = new LinearSensor(
            ArrayOf([.. Enumerable.Repeat(new[] { 1.0 }, numbers)]),
            Enumerable.Repeat(0.5, numbers)
        );
        bool Warns(int seed)
        {
            var random = new SeededRandom(seed);
            double[] truth = random.Normals(1);
            var readings = new double[steps][];
            for (int t = 0; t < steps; t++)
            {
                readings[t] = sensor.Observe(truth, random);
                truth = model.Advance(truth, random);
            }

            return new KalmanFilter(One, model, sensor).Run(readings, keepEvery: steps).Warnings.Count > 0;
        }

        Assert.InRange(Enumerable.Range(0, 1000).Count(Warns), 0, 9);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(30)]
    public void The_Lagrangian_filter_warns_only_when_its_noise_is_wrong(int tracers)
    {
        var flow = new RandomFlow(maxWavenumber: 1, damping: 0.5, noise: 0.5);
        for (int seed = 0; seed < 10; seed++)
        {
            FlowHistory truth = flow.Simulate(new TimeGrid(end: 1, step: 0.01), seed);
            TrackSet tracks = Tracers.Advect(truth, tracers, noise: 0.1, seed);

            FlowEstimate right = new LagrangianFilter(flow, tracerNoise: 0.1).Run(tracks);
            FlowEstimate overconfident = new LagrangianFilter(flow, tracerNoise: 0.03).Smooth(tracks);

            Assert.Empty(right.Warnings);
            Expect.WithinSamplingError(
                1,
                right.NormalisedInnovations.Values.Average(),
                Math.Sqrt(1.0 / (100 * tracers))
            );
            Assert.Contains("raise tracerNoise", overconfident.ToString(), StringComparison.Ordinal);
        }
    }
}
