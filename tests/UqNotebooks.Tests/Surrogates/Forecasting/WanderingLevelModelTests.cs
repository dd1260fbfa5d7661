using UqNotebooks.Probability;
using UqNotebooks.Surrogates;

namespace UqNotebooks.Tests.Surrogates;

public class WanderingLevelModelTests
{
    private const int Length = 1000;
    private const int Split = 700;
    private const int LongLead = 12;
    private const int Records = 20;

    [Theory]
    [InlineData("steady")]
    [InlineData("rising")]
    [InlineData("speeding up")]
    [InlineData("random walk")]
    [InlineData("smooth")]
    [InlineData("white")]
    [InlineData("gappy")]
    public void Intervals_hold_95_percent_of_held_out_values(string kind)
    {
        var coverages = Enumerable.Range(1, Records).Select(seed => Coverages(RecordOf(kind, seed))).ToArray();
        var atShortLead = Moments.Of(coverages.Select(coverage => coverage.Short));
        var atLongLead = Moments.Of(coverages.Select(coverage => coverage.Long));
        Assert.Equal(0.95, atShortLead.Mean, 4 * atShortLead.StandardError);
        Assert.Equal(0.95, atLongLead.Mean, 4 * atLongLead.StandardError);
    }

    [Fact]
    public void On_a_long_OU_record_the_forecasts_are_those_of_the_true_model()
    {
        double[] values = Anomaly(length: 20_000, seed: 1);
        var forecaster = WanderingLevelModel.Fit(values, LongLead).Forecaster(values);
        var truth = new OrnsteinUhlenbeck(damping: 0.25, forcing: 0, noise: Math.Sqrt(0.5));

        // The record holds 2,500 independent values, so a mean or a relative variance is known to about 0.03.
        // The variance follows the recent errors, so it is averaged over the record.
        foreach (int lead in new[] { 1, 4, LongLead })
        {
            Gaussian expected = truth.Forecast(values[^1], lead);
            Gaussian forecast = forecaster(values.Length - 1, lead);
            Assert.Equal(expected.Mean, forecast.Mean, 4 * 0.03);
            double variance = Enumerable.Range(1000, 19_000).Average(start => forecaster(start, lead).Variance);
            Assert.Equal(1, variance / expected.Variance, 4 * 0.03);
        }
    }

    [Theory]
    [InlineData("speeding up")]
    [InlineData("random walk")]
    [InlineData("gappy")]
    public void The_written_out_filter_agrees_with_the_general_one(string kind)
    {
        double[] values = RecordOf(kind, seed: 1);
        var model = WanderingLevelModel.Fit(values, LongLead);
        var forecaster = model.Forecaster(values);

        // To the general smoother the future is a gap. The variances differ by the stretch, which is the same for all
        // the starts in one block of a lead's length.
        double StretchFrom(int start)
        {
            double[] future = [.. Enumerable.Repeat(double.NaN, LongLead)];
            UncertainSeries general = model.FillGaps([.. values[..(start + 1)], .. future]);
            Gaussian forecast = forecaster(start, LongLead);
            Assert.Equal(general.Mean.Values[^1], forecast.Mean, 1e-6);
            return forecast.Variance / general.Variance.Values[^1];
        }

        foreach (int block in new[] { 2, 37, 80 })
        {
            Assert.Equal(StretchFrom(block * LongLead), StretchFrom((block + 1) * LongLead - 1), 1e-6);
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    public void Intervals_follow_a_record_that_grows_calmer_or_wilder(double factor)
    {
        // Fixed intervals would hold 100% or 67% after the change. Five memories are allowed for it to be learnt.
        double Coverage(int seed)
        {
            double[] values = [.. Anomaly(Split + 500, seed).Select((x, i) => i < Split ? x : factor * x)];
            var forecaster = WanderingLevelModel.Fit(values[..Split], LongLead).Forecaster(values);
            var cases = Enumerable.Range(Split + 250, 249).Select(start => (forecaster(start, 1), values[start + 1]));
            return ForecastSkill.Of(cases, new Gaussian(0, 1)).Coverage;
        }

        var coverage = Moments.Of(Enumerable.Range(1, Records).Select(Coverage));
        Assert.Equal(0.95, coverage.Mean, 4 * coverage.StandardError);
    }

    [Fact]
    public void A_stuck_sensor_does_not_shrink_the_intervals_to_nothing()
    {
        double[] values = RecordOf("steady", seed: 1);
        double[] stuck = [.. values, .. new double[50_000]];
        Gaussian forecast = WanderingLevelModel.Fit(values, LongLead).Forecaster(stuck)(stuck.Length - 1, 1);
        Assert.InRange(forecast.StandardDeviation, 0.01, 1);
    }

    [Fact]
    public void A_forecast_knows_nothing_after_its_start()
    {
        double[] values = RecordOf("rising", seed: 1);
        double[] altered = [.. values.Select((value, i) => i > Split ? 99 : value)];
        var model = WanderingLevelModel.Fit(values[..Split], LongLead);
        Gaussian forecast = model.Forecaster(values)(Split, 3);
        Gaussian blind = model.Forecaster(altered)(Split, 3);
        Assert.Equal((forecast.Mean, forecast.Variance), (blind.Mean, blind.Variance));
    }

    [Theory]
    [InlineData(1e-9, 0)]
    [InlineData(1e9, 1e12)]
    public void Units_do_not_matter(double factor, double offset)
    {
        double[] values = RecordOf("speeding up", seed: 1);
        double[] converted = [.. values.Select(value => factor * value + offset)];
        var model = WanderingLevelModel.Fit(converted, LongLead);
        Gaussian expected = WanderingLevelModel.Fit(values, LongLead).Forecaster(values)(Split, LongLead);
        Gaussian forecast = model.Forecaster(converted)(Split, LongLead);
        Assert.Equal(expected.Mean, (forecast.Mean - offset) / factor, 1e-6);
        Assert.Equal(expected.StandardDeviation, forecast.StandardDeviation / factor, 1e-6);
        Assert.Equal(converted, model.FillGaps(converted).Mean.Values);
    }

    [Fact]
    public void Filled_gaps_hold_95_percent_of_the_hidden_values()
    {
        static bool IsHidden(int i) => i / 5 % 3 == 1;
        static double Coverage(int seed)
        {
            double[] values = RecordOf("rising", seed);
            double[] damaged = [.. values.Select((value, i) => IsHidden(i) ? double.NaN : value)];
            UncertainSeries filled = WanderingLevelModel.Fit(damaged, LongLead).FillGaps(damaged);
            bool IsInside(int i) =>
                Math.Abs(values[i] - filled.Mean.Values[i]) <= 1.96 * filled.StandardDeviation.Values[i];
            return Enumerable.Range(0, Length).Where(IsHidden).Average(i => IsInside(i) ? 1.0 : 0);
        }

        var coverage = Moments.Of(Enumerable.Range(1, Records).Select(Coverage));
        Assert.Equal(0.95, coverage.Mean, 4 * coverage.StandardError);
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cure()
    {
        double[] values = RecordOf("steady", seed: 1);
        double[] everySixth = [.. values.Select((value, i) => i % 6 == 0 ? value : double.NaN)];
        var forecaster = WanderingLevelModel.Fit(values, LongLead).Forecaster([double.NaN, .. values]);

        Expect.Refused("values", () => WanderingLevelModel.Fit(values[..19], 1), "too short");
        Expect.Refused("values", () => WanderingLevelModel.Fit(new double[50], 1), "constant");
        Expect.Refused("values", () => WanderingLevelModel.Fit([.. values, double.NegativeInfinity], 1), "NaN");
        Expect.Refused("values", () => WanderingLevelModel.Fit(everySixth, 5), "too gappy", "step: 1 / 24.0");
        Expect.Refused("values", () => OrnsteinUhlenbeck.Calibrate(everySixth, 1), "too gappy", "step: 1 / 24.0");
        Expect.Refused("values", () => Autocorrelation.Of(everySixth, 1, 5), "too gappy", "step: 1 / 24.0");
        Expect.Refused("longestLead", () => WanderingLevelModel.Fit(values, Length));
        Expect.Refused("start", () => forecaster(0, 1));
        Expect.Refused("start", () => forecaster(Length + 1, 1));
        Expect.Refused("lead", () => forecaster(Split, LongLead + 1));
    }

    private static (double Short, double Long) Coverages(double[] values)
    {
        var forecaster = WanderingLevelModel.Fit(values[..Split], LongLead).Forecaster(values);
        double At(int lead)
        {
            var cases =
                from start in Enumerable.Range(Split, Length - Split - lead)
                where double.IsFinite(values[start + lead])
                select (forecaster(start, lead), values[start + lead]);
            return ForecastSkill.Of(cases, new Gaussian(0, 1)).Coverage;
        }

        return (At(1), At(LongLead));
    }

    private static double[] RecordOf(string kind, int seed)
    {
        double[] x = Anomaly(Length, seed);
        var random = new SeededRandom(seed);
        double state = 0;
        Func<int, double> valueAt = kind switch
        {
            "steady" => i => x[i],
            "rising" => i => x[i] + 0.02 * i,
            "speeding up" => i => x[i] + 3e-5 * i * i,
            "random walk" => _ => state += random.Normal(),
            "smooth" => i => state = 0.7 * state + x[i],
            "white" => _ => random.Normal(),
            _ => i => i is > 300 and < 500 || random.NextDouble() < 0.2 ? double.NaN : x[i],
        };
        return [.. Enumerable.Range(0, Length).Select(valueAt)];
    }

    /// <summary>An OU record with variance 1 and τ = 4.</summary>
    private static double[] Anomaly(int length, int seed)
    {
        var process = new OrnsteinUhlenbeck(damping: 0.25, forcing: 0, noise: Math.Sqrt(0.5));
        return process.Simulate(new TimeGrid(end: length - 1, step: 1), seed).Values;
    }
}
