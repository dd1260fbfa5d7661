using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using UqNotebooks.Surrogates;

namespace UqNotebooks.Tests.Surrogates;

public partial class CycleTests
{
    private static readonly DecorrelationRule[] Rules = Enum.GetValues<DecorrelationRule>();

    [Fact]
    public void Two_waves_calibrate_as_before_but_with_a_warning()
    {
        Calibration fit = OrnsteinUhlenbeck.Calibrate(Record(7000, t => Sine(t / 20) + Sine(t / 100)), step: 1);
        string warning = Assert.Single(fit.Warnings);
        Assert.Equal(6.303, fit.DecorrelationTime.Value, 0.001);
        Assert.StartsWith("Warning: the series is periodic, with a period of about 100.", warning);
        Assert.Contains("Subtract the cycle", warning);
        Assert.Equal(warning, fit.ToString().Split('\n')[1]);
        Assert.Contains("periodic", fit.DecorrelationTime.ToString());
    }

    [Fact]
    public void Swings_that_cancel_exactly_give_the_fall_time_and_a_warning()
    {
        double[] values = Record(100, t => Sine(t / 50));
        Calibration fit = OrnsteinUhlenbeck.Calibrate(values, step: 1);
        Estimate fall = Autocorrelation.DecorrelationTime(values, 1, DecorrelationRule.OneOverE);
        Assert.Equal(fall.Value, fit.DecorrelationTime.Value);
        AssertNames(50, Assert.Single(fit.Warnings));
    }

    [Fact]
    public void Swings_that_nearly_cancel_give_a_short_time_and_not_a_long_one()
    {
        // Some short records have almost no area under ρ within the window, which is five 1/e times.
        int small = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            double[] values = Noise(length: 60, tau: 3, seed);
            double[] rho = Autocorrelation.Of(values, 1, 36).Values;
            if (rho[1] < 0.5 || rho[8] > 0.3)
            {
                continue;
            }

            double fall = Autocorrelation.DecorrelationTime(values, 1, DecorrelationRule.OneOverE).Value;
            int last = (int)Math.Ceiling(5 * fall);
            double area = last < rho.Length ? rho[..(last + 1)].Sum() - (1 + rho[last]) / 2 : 0;
            if (area is > 0 and < 0.35)
            {
                Assert.Equal(area, Autocorrelation.DecorrelationTime(values, 1).Value, 1e-12);
                small++;
            }
        }

        Assert.NotEqual(0, small);
    }

    [Theory]
    [InlineData(2, 50)]
    [InlineData(3, 50)]
    [InlineData(12, 40)]
    [InlineData(20.5, 4)]
    [InlineData(50, 2)]
    [InlineData(50, 40)]
    [InlineData(365.25, 40)]
    [InlineData(8000, 3)]
    public void Every_shape_is_called_periodic_under_every_rule(double period, int cycles)
    {
        Func<double, double>[] shapes = [u => Sine(u + 0.1), u => u % 1 < 0.5 ? 1 : -1, u => u % 1];
        Assert.All(shapes, shape => AssertPeriodic(period, Record((int)(period * cycles), t => shape(t / period))));
    }

    [Theory]
    [InlineData(2, 1000)]
    [InlineData(3, 1000)]
    [InlineData(12, 600)]
    [InlineData(7.3, 20_000)]
    [InlineData(365.25, 15_000)]
    public void A_cycle_is_found_under_as_much_noise_and_through_gaps(double period, int length)
    {
        double[] values = [.. Noise(length, tau: 5, seed: 1).Select((x, t) => x + 1.4 * Sine(t / period + 0.2))];
        var random = new SeededRandom(2);
        AssertPeriodic(period, values);
        AssertPeriodic(period, [.. values.Select(x => random.NextDouble() < 0.3 ? double.NaN : x)]);
        AssertPeriodic(period, [.. values.Select((x, t) => t > 0 && t < length / 4 ? double.NaN : x)]);
    }

    [Theory]
    [InlineData(1e9, 1, 1)]
    [InlineData(0, 1e90, 1e-6)]
    [InlineData(0, 1e-90, 86_400)]
    public void The_period_is_in_units_of_time_whatever_the_units_of_the_values(double shift, double scale, double step)
    {
        var values = Noise(2000, tau: 5, seed: 1).Select((x, t) => shift + scale * (x + 2 * Sine(t / 40.0)));
        AssertNames(40 * step, OrnsteinUhlenbeck.Calibrate(values, step, DecorrelationRule.OneOverE).ToString());
    }

    [Fact]
    public void A_trend_under_noise_is_warned_of()
    {
        var values = Noise(2000, tau: 2, seed: 1).Select((x, t) => x + t / 600.0);
        Calibration fit = OrnsteinUhlenbeck.Calibrate(values, 1, DecorrelationRule.OneOverE);
        Assert.Contains("has a trend", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void A_straight_line_is_warned_of_when_gaps_make_its_record_look_longer()
    {
        double[] values = Record(1000, t => t < 500 ? t : double.NaN);
        Calibration fit = OrnsteinUhlenbeck.Calibrate(values, 1, DecorrelationRule.FirstZeroCrossing);
        Assert.Contains("has a trend", Assert.Single(fit.Warnings));
    }

    [Theory]
    [InlineData(0, 20)]
    [InlineData(0.5, 20)]
    [InlineData(0.5, -7.5)]
    [InlineData(1.5, 100)]
    public void A_complex_tone_is_called_periodic(double noise, double period)
    {
        var random = new SeededRandom(1);
        Complex Tone(int t) => Complex.FromPolarCoordinates(1, Math.Tau * t / period);
        Complex Kick() => noise * new Complex(random.Normal(), random.Normal());
        Complex[] values = [.. Enumerable.Range(0, 1000).Select(t => Tone(t) + Kick())];
        Assert.All([DecorrelationRule.Window, DecorrelationRule.OneOverE], rule =>
            AssertNames(Math.Abs(period), Said(() => ComplexOrnsteinUhlenbeck.Calibrate(values, 1, rule)))
        );
    }

    [Fact]
    public void A_field_names_its_periodic_mode_and_is_otherwise_quiet()
    {
        var process = new ComplexOrnsteinUhlenbeck(damping: 0.2, phase: 0.5, forcing: 0, noise: 1);
        Complex[][] paths = [.. Enumerable.Range(0, 5).Select(seed => process.Simulate(new(1000, 1), seed))];
        SurrogateField Fit(double tide)
        {
            Complex Mode(int m, int n, int t) => paths[3 * m + n][t] + ((m, n) == (1, -1) ? tide * Sine(t / 30.0) : 0);
            var record = Enumerable.Range(0, 1000).Select(t => FourierField.From(1, (m, n) => Mode(m, n, t)));
            return SurrogateField.Calibrate(record, step: 2);
        }

        SurrogateField tidal = Fit(tide: 2);
        Assert.Empty(Fit(tide: 0).Warnings);
        Assert.Contains("(1, -1)", Assert.Single(tidal.Warnings));
        AssertNames(60, tidal.ToString());
    }

    [Theory]
    [InlineData(50, 5)]
    [InlineData(200, 10)]
    [InlineData(200, 100)]
    [InlineData(300, 2)]
    public void Fewer_than_one_true_process_in_a_hundred_is_called_periodic(int length, double tau)
    {
        const int Runs = 1000;
        var turning = new ComplexOrnsteinUhlenbeck(1 / tau, phase: 0.7, forcing: 0, noise: 1);
        int Alarms(Func<int, Anomalies> record) =>
            Enumerable.Range(0, Runs).Count(seed => CycleSearch.In(record(seed)) is not null);

        Assert.InRange(Alarms(seed => Anomalies.Of(Noise(length, tau, seed))), 0, Runs / 100 - 1);
        Assert.InRange(Alarms(seed => Anomalies.Of(turning.Simulate(new(length - 1, 1), seed))), 0, Runs / 100 - 1);
    }

    [Fact]
    public void A_turning_process_with_a_long_memory_and_gaps_is_no_cycle()
    {
        var turning = new ComplexOrnsteinUhlenbeck(damping: 0.001, phase: 0.3, forcing: 0, noise: 1);
        bool Alarms(int seed)
        {
            var random = new SeededRandom(seed);
            var values = turning.Simulate(new(1000, 1), seed).Select(z => random.NextDouble() < 0.3 ? Complex.NaN : z);
            return CycleSearch.In(Anomalies.Of(values)) is not null;
        }

        Assert.InRange(Enumerable.Range(0, 200).Count(Alarms), 0, 1);
    }

    [Fact]
    public void Two_like_bursts_are_no_cycle()
    {
        static double Burst(double t) => t < 0 ? 0 : 30 * Math.Exp(-t / 5);
        var values = Noise(2000, tau: 5, seed: 1).Select((x, t) => x + Burst(t - 500) + Burst(t - 800));
        Assert.Empty(OrnsteinUhlenbeck.Calibrate(values, step: 1).Warnings);
    }

    private static double Sine(double cycles) => Math.Sin(Math.Tau * cycles);

    private static double[] Record(int length, Func<double, double> value) =>
        [.. Enumerable.Range(0, length).Select(t => value(t))];

    private static double[] Noise(int length, double tau, int seed) =>
        new OrnsteinUhlenbeck(1 / tau, 0, Math.Sqrt(2 / tau)).Simulate(new(length - 1, 1), seed).Values;

    private static void AssertPeriodic(double period, double[] values) =>
        Assert.All(Rules, rule => AssertNames(period, Said(() => OrnsteinUhlenbeck.Calibrate(values, 1, rule))));

    /// <summary>The summary, or else the refusal.</summary>
    private static string Said(Func<object> calibrate)
    {
        try
        {
            return $"{calibrate()}";
        }
        catch (ArgumentException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>The text gives this period and the cure, and advises no other rule.</summary>
    private static void AssertNames(double period, string text)
    {
        Assert.Matches(Period(), text);
        double named = double.Parse(Period().Match(text).Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Equal(period, named, period / 10);
        Assert.Contains("Subtract the cycle", text);
        Assert.DoesNotContain("DecorrelationRule", text);
    }

    [GeneratedRegex(@"is periodic, with a period of about (\S+)\. ")]
    private static partial Regex Period();
}
