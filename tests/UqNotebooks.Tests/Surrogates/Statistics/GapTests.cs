using System.Numerics;
using UqNotebooks.Probability;
using UqNotebooks.Surrogates;

namespace UqNotebooks.Tests.Surrogates;

public class GapTests
{
    [Fact]
    public void Gaps_among_the_small_values_leave_the_autocorrelation_near_the_full_one()
    {
        double[] full = [.. Enumerable.Range(0, 400).Select(t => Math.Sin(t / 10.0))];
        double[] gappy = [.. full.Select((x, t) => Math.Abs(x) < 0.5 && t % 2 == 1 ? double.NaN : x)];
        double[] found = Autocorrelation.Of(gappy, 1, 3).Values;
        Assert.Equal(Math.Cos(0.1), found[1], 0.003);

        // Gaps that choose the small values leave pairs that are a little more alike than most.
        Expect.Close(Autocorrelation.Of(full, 1, 3).Values, found, 0.03);
        Assert.All(Autocorrelation.Of(gappy, 1, 390).Values, rho => Assert.InRange(rho, -1, 1));
    }

    [Fact]
    public void No_pattern_of_gaps_takes_the_autocorrelation_past_one()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 100; trial++)
        {
            // Heavy tails, with the small values lost most often.
            Complex[] path = new ComplexOrnsteinUhlenbeck(0.05, 0.2, 0, 0.3).Simulate(new(199, 1), trial);
            Complex[] values =
            [
                .. path.Select(z => z.Magnitude < 1 && random.NextDouble() < 0.6 ? Complex.NaN : z * z * z),
            ];
            var (real, imaginary) = Autocorrelation.Of(values, 1, 100);
            Assert.All(real.Values.Zip(imaginary.Values, double.Hypot), size => Assert.InRange(size, 0, 1));
            double[] ofRealPart = Autocorrelation.Of(values.Select(z => z.Real), 1, 100).Values;
            Assert.All(ofRealPart, rho => Assert.InRange(rho, -1, 1));
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e6, 1)]
    [InlineData(0, 1e90)]
    [InlineData(0, 1e-90)]
    public void Gaps_at_the_ends_change_nothing_in_any_units(double shift, double scale)
    {
        double[] path = new OrnsteinUhlenbeck(0.1, 0, 1).Simulate(new(300, 1), seed: 1).Values;
        double[] gap = [.. Enumerable.Repeat(double.NaN, 150)];
        double[] padded = [.. gap, .. path.Select(x => shift + scale * x), .. gap];
        Expect.Close(Autocorrelation.Of(path, 1, 250).Values, Autocorrelation.Of(padded, 1, 250).Values, 1e-9);
    }

    [Fact]
    public void Pairs_that_hold_only_the_mean_have_no_correlation() =>
        Assert.Equal(0, Autocorrelation.Of([3, double.NaN, 0, 0, double.NaN, -3], 1, 1).Values[1]);

    [Theory]
    [InlineData(7, 2)]
    [InlineData(500, 200)]
    public void Regular_gaps_do_not_bias_a_calibration(int every, int missing)
    {
        var truth = new ComplexOrnsteinUhlenbeck(damping: 0.2, phase: 0.4, forcing: 0, noise: 1);
        ComplexCalibration Fit(int seed)
        {
            Complex[] path = truth.Simulate(new(10_000, 1), seed);
            return ComplexOrnsteinUhlenbeck.Calibrate(path.Select((z, t) => t % every < missing ? Complex.NaN : z), 1);
        }

        ComplexCalibration[] fits = [.. Enumerable.Range(0, 40).Select(Fit)];
        var times = Moments.Of(fits.Select(fit => fit.DecorrelationTime.Value));
        var phases = Moments.Of(fits.Select(fit => fit.Phase.Value));
        Expect.WithinSamplingError(5, times.Mean, times.StandardError);
        Expect.WithinSamplingError(0.4, phases.Mean, phases.StandardError);
    }
}
