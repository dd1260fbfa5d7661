using MathNet.Numerics.Integration;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Probability;

public class ForecastScoreTests
{
    [Fact]
    public void The_crps_is_the_integral_that_defines_it()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 100; trial++)
        {
            var forecast = new Gaussian(5 * random.Normal(), Math.Exp(4 * random.Normal()));
            double spread = forecast.StandardDeviation;
            double outcome = forecast.Mean + 2 * spread * random.Normal();
            double below = GaussLegendreRule.Integrate(
                x => Math.Pow(forecast.Cdf(x), 2),
                outcome - 20 * spread,
                outcome,
                128
            );
            double above = GaussLegendreRule.Integrate(
                x => Math.Pow(1 - forecast.Cdf(x), 2),
                outcome,
                outcome + 20 * spread,
                128
            );
            Assert.Equal(1, ForecastScore.Crps(forecast, outcome) / (below + above), 1e-8);
        }
    }

    [Fact]
    public void The_true_distribution_has_the_best_expected_crps()
    {
        var truth = new Gaussian(1, 4);
        double Expected(Gaussian forecast) =>
            GaussLegendreRule.Integrate(y => truth.Density(y) * ForecastScore.Crps(forecast, y), -19, 21, 256);

        Assert.Equal(2 / Math.Sqrt(Math.PI), Expected(truth), 1e-9);
        Assert.All<Gaussian>([new(1.1, 4), new(0.9, 4), new(1, 3.5), new(1, 4.5)], rival =>
            Assert.True(Expected(rival) > Expected(truth))
        );
    }

    [Theory]
    [InlineData(3, 1e-24, 1)]
    [InlineData(1e9, 1e-24, 1e9 + 2)]
    [InlineData(0, 1e-300, -1e300)]
    public void A_narrow_forecast_scores_its_absolute_error(double mean, double variance, double outcome) =>
        Assert.Equal(1, ForecastScore.Crps(new(mean, variance), outcome) / Math.Abs(outcome - mean), 1e-11);

    [Fact]
    public void A_missing_forecast_or_outcome_is_refused()
    {
        Expect.Refused("forecast", () => ForecastScore.Crps(null!, 0));
        Expect.Refused("outcome", () => ForecastScore.Crps(new(0, 1), double.NaN), "NaN");
        Expect.Refused("outcome", () => ForecastScore.Crps(new(0, 1), double.PositiveInfinity));
    }
}
