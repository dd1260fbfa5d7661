using System.Numerics;
using UqNotebooks.Surrogates;

namespace UqNotebooks.Tests.Surrogates;

public class OrnsteinUhlenbeckTests
{
    private const int Members = 4000;
    private static readonly OrnsteinUhlenbeck Real = new(damping: 0.5, forcing: 2, noise: 3);
    private static readonly ComplexOrnsteinUhlenbeck Turning = new(
        damping: 0.5,
        phase: 2,
        forcing: new(0.5, -2),
        noise: 3
    );

    [Fact]
    public void ForecastsFollowTheClosedForms()
    {
        Assert.Equal((4, 9, 2), (Real.Equilibrium.Mean, Real.Equilibrium.Variance, Real.DecorrelationTime));
        Assert.Equal(4 + 6 / Math.E, Real.Forecast(10, 2).Mean, 1e-12);
        Assert.Equal(9 * (1 - Math.Exp(-2)), Real.Forecast(10, 2).Variance, 1e-12);
        Assert.Equal(9e-15, Real.Forecast(10, 1e-15).Variance, 1e-27);

        var (mean, variance) = Turning.Forecast(start: 3, lead: Math.PI / 4);
        Assert.Equal(0, (mean - new Complex(1, 2 * Math.Exp(-Math.PI / 8))).Magnitude, 1e-12);
        Assert.Equal(9 * (1 - Math.Exp(-Math.PI / 4)), variance, 1e-12);
        Assert.Equal((3, 0), Turning.Forecast(3, 0));
        Assert.Equal(Turning.Mean, Turning.Forecast(3, double.MaxValue).Mean);
        Assert.Equal(9, Turning.Forecast(3, double.MaxValue).Variance, 1e-12);
    }

    [Theory]
    [InlineData(2, 10.0)]
    [InlineData(0.1, 10.0)]
    [InlineData(2, null)]
    public void EnsemblesAreExactForAnyStep(double step, double? start)
    {
        var grid = new TimeGrid(2, step);
        double memory = start is null ? 0 : 1 / Math.E;
        double variance = 9 * (1 - memory * memory);
        double realMean = 4 + 6 * memory;
        Complex turningMean = 1 + Complex.FromPolarCoordinates(9 * memory, 4);

        IEnumerable<int> seeds = Enumerable.Range(0, Members);
        double[] x = [.. seeds.Select(seed => Real.Simulate(grid, seed, start).Values[^1] - realMean)];
        Complex[] z = [.. seeds.Select(seed => Turning.Simulate(grid, seed, start)[^1] - turningMean)];

        ExpectCentredWithVariance(x, variance);
        ExpectCentredWithVariance([.. z.Select(e => e.Real)], variance / 2);
        ExpectCentredWithVariance([.. z.Select(e => e.Imaginary)], variance / 2);

        static void ExpectCentredWithVariance(double[] errors, double expected)
        {
            Expect.WithinSamplingError(0, errors.Average(), Math.Sqrt(expected / Members));
            Expect.WithinSamplingError(expected, errors.Average(e => e * e), expected * Math.Sqrt(2.0 / Members));
        }
    }

    [Fact]
    public void ASeedRepeatsItsPath()
    {
        var grid = new TimeGrid(1, 0.1);
        Assert.Equal(Real.Simulate(grid, 1).Values, Real.Simulate(grid, 1).Values);
        Assert.Equal(Turning.Simulate(grid, 1), Turning.Simulate(grid, 1));
        Assert.Equal(7, Real.Simulate(grid, 1, start: 7).At(0));
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        Expect.Refused("damping", () => new OrnsteinUhlenbeck(-1, 0, 1), "-1");
        Expect.Refused("forcing", () => new OrnsteinUhlenbeck(1, double.NaN, 1));
        Expect.Refused("noise", () => new OrnsteinUhlenbeck(1, 0, -2), "-2");
        Expect.Refused("damping", () => new OrnsteinUhlenbeck(1e-300, 0, 1e100), "units");
        Expect.Refused("phase", () => new ComplexOrnsteinUhlenbeck(1, double.NaN, 0, 1));
        Expect.Refused("timeGrid", () => Real.Simulate(null!, 1));
        Expect.Refused("timeGrid", () => Turning.Simulate(new(2e9, 1), 1), "GB");
        Expect.Refused("start", () => Real.Simulate(new(1, 1), 1, double.NaN));
        Expect.Refused("start", () => Turning.Forecast(new(0, double.NaN), 1));
        Expect.Refused("lead", () => Real.Forecast(0, 0));
        Expect.Refused("lead", () => Turning.Forecast(0, -1));
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e-20)]
    public void With_almost_no_damping_the_forcing_still_pushes(double damping) =>
        Assert.Equal(3, new OrnsteinUhlenbeck(damping, forcing: 1.5, noise: 1).Forecast(0, lead: 2).Mean, 1e-11);
}
