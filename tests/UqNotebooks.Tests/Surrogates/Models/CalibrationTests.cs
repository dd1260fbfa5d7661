using System.Numerics;
using UqNotebooks.Surrogates;

namespace UqNotebooks.Tests.Surrogates;

public class CalibrationTests
{
    private const int Records = 500;
    private static readonly TimeGrid Times = new(end: 2000, step: 0.5);

    [Theory]
    [InlineData(DecorrelationRule.Window, 0)]
    [InlineData(DecorrelationRule.Window, 0.3)]
    [InlineData(DecorrelationRule.OneOverE, 0)]
    public void RealIntervalsCoverTheTruth(DecorrelationRule rule, double gaps)
    {
        var truth = new OrnsteinUhlenbeck(damping: 0.5, forcing: 2, noise: 3);
        AssertCoverage([4, 9, 2], seed =>
        {
            var random = new SeededRandom(seed);
            Calibration fit = OrnsteinUhlenbeck.Calibrate(
                truth.Simulate(Times, seed).Values.Select(x => random.NextDouble() < gaps ? double.NaN : x),
                Times.Step,
                rule
            );
            return [fit.Mean, fit.Variance, fit.DecorrelationTime];
        });
    }

    [Theory]
    [InlineData(DecorrelationRule.OneOverE, -3)]
    [InlineData(DecorrelationRule.Window, 0.5)]
    public void ComplexIntervalsCoverTheTruth(DecorrelationRule rule, double phase)
    {
        var truth = new ComplexOrnsteinUhlenbeck(
            damping: 0.5,
            phase,
            forcing: new Complex(0.5, -phase) * new Complex(1, -2),
            noise: 3
        );
        AssertCoverage([1, -2, 9, 2, phase], seed =>
        {
            ComplexCalibration fit = ComplexOrnsteinUhlenbeck.Calibrate(truth.Simulate(Times, seed), Times.Step, rule);
            return [fit.Mean.Real, fit.Mean.Imaginary, fit.Variance, fit.DecorrelationTime, fit.Phase];
        });
    }

    [Fact]
    public void IntervalsCoverTheTruthOfASkewedSeries()
    {
        // The square of a Gaussian of variance 1 has mean 1, variance 2 and autocorrelation ρ².
        var root = new OrnsteinUhlenbeck(0.25, 0, Math.Sqrt(0.5));
        var grid = new TimeGrid(10_000, 0.5);
        AssertCoverage([1, 2, 2], seed =>
        {
            Calibration fit = OrnsteinUhlenbeck.Calibrate(
                root.Simulate(grid, seed).Values.Select(x => x * x),
                grid.Step
            );
            return [fit.Mean, fit.Variance, fit.DecorrelationTime];
        });
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(-1.5)]
    public void TheFittedModelsRecoverTheParameters(double rate)
    {
        var grid = new TimeGrid(20_000, 0.1);
        Calibration real = OrnsteinUhlenbeck.Calibrate(
            new OrnsteinUhlenbeck(0.5, rate, 3).Simulate(grid, 1).Values,
            grid.Step
        );
        var truth = new ComplexOrnsteinUhlenbeck(0.5, rate, new(1, 2), 3);
        ComplexCalibration fit = ComplexOrnsteinUhlenbeck.Calibrate(truth.Simulate(grid, 1), grid.Step);

        (double Expected, double Actual, Estimate Estimate)[] checks =
        [
            (2 * rate, real.Model.Mean, real.Mean),
            (9, real.Model.Variance, real.Variance),
            (2, 1 / real.Model.Damping, real.DecorrelationTime),
            (truth.Mean.Real, fit.Model.Mean.Real, fit.Mean.Real),
            (truth.Mean.Imaginary, fit.Model.Mean.Imaginary, fit.Mean.Imaginary),
            (9, fit.Model.Variance, fit.Variance),
            (2, 1 / fit.Model.Damping, fit.DecorrelationTime),
            (rate, fit.Model.Phase, fit.Phase),
        ];
        Assert.All(checks, check =>
            Expect.WithinSamplingError(check.Expected, check.Actual, check.Estimate.StandardError)
        );
        Assert.All(checks, check => Assert.Equal(check.Estimate.Value, check.Actual, 1e-12));
    }

    [Fact]
    public void AnUnusableComplexSeriesIsToldWhy()
    {
        static void Refused(IEnumerable<Complex> values, string phrase) =>
            Expect.Refused("values", () => ComplexOrnsteinUhlenbeck.Calibrate(values, 1), phrase);

        Complex[] wave = [.. Enumerable.Range(0, 1000).Select(t => Complex.FromPolarCoordinates(1, 0.3 * t))];
        Refused(wave, "never decorrelates");
        Refused(wave.Select((_, t) => new Complex(t, -t)), "never decorrelates");
        Refused(wave.Select(_ => Complex.ImaginaryOne), "constant");
        Refused(new ComplexOrnsteinUhlenbeck(5, 1, 0, 1).Simulate(Times, 1), "within one step");
        Expect.Refused(
            "rule",
            () => ComplexOrnsteinUhlenbeck.Calibrate(wave, 1, DecorrelationRule.FirstZeroCrossing),
            "real series"
        );
    }

    private static void AssertCoverage(double[] truths, Func<int, Estimate[]> calibrate)
    {
        Estimate[][] fits = [.. Enumerable.Range(0, Records).Select(calibrate)];
        Assert.All(truths.Index(), truth =>
        {
            double coverage = fits.Average(fit => fit[truth.Index].Covers(truth.Item) ? 1.0 : 0);
            Expect.WithinSamplingError(0.95, coverage, Math.Sqrt(0.95 * 0.05 / Records));
        });
    }
}
