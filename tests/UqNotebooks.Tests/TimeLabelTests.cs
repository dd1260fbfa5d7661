using UqNotebooks.Assimilation;
using UqNotebooks.Dynamics;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests;

public class TimeLabelTests
{
    [Theory]
    [InlineData(1_700_000_000, 1_700_000_120, "1700000000 to 1700000120")]
    [InlineData(1_700_000_000.25, 1_700_000_000.75, "1700000000.25 to 1700000000.75")]
    [InlineData(1.7e15, 1.7e15 + 1, "1700000000000000 to 1700000000000001")]
    [InlineData(-1_700_000_120, -1_700_000_000, "-1700000120 to -1700000000")]
    [InlineData(0, 1_700_000_060, "0 to 1700000060")]
    [InlineData(2_460_000.5, 2_460_001.125, "2460000.5 to 2460001.125")]
    [InlineData(0, 0.1 + 0.2, "0 to 0.3")]
    [InlineData(0, 1.0 / 3, "0 to 0.333333")]
    [InlineData(1e-9, 2e-9, "1E-09 to 2E-09")]
    [InlineData(0, 1e300, "0 to 1E+300")]
    public void A_summary_tells_its_first_time_from_its_last(double first, double last, string span) =>
        Assert.Equal($"2 values from t = {span}", new Series([first, last], [1, 2]).ToString());

    [Fact]
    public void A_failure_gives_its_time_in_full()
    {
        double[] times = [1_700_000_000, 1_700_000_060, 1_700_000_120];
        var problem = new FilteringProblem(
            MultivariateGaussian.Independent([0], [1]),
            new ForecastModel((x, time, _, _) => [time > times[0] ? double.NaN : x[0]]),
            new Sensor(x => [x[0]], [1])
        );
        double[][] readings = [.. times.Select(_ => new double[1])];

        var failure = Assert.Throws<ModelFailedException>(() =>
            new ParticleFilter(10).Run(problem, readings, 1, times)
        );

        Assert.Contains("t = 1700000060", failure.Message, StringComparison.Ordinal);
    }
}
