using MathNet.Numerics.Statistics;
using UqNotebooks.Dynamics;

namespace UqNotebooks.Tests.Dynamics;

public class LyapunovTests
{
    [Fact]
    public void Lorenz_63_has_its_published_spectrum()
    {
        const int Runs = 12;
        var lorenz = new Lorenz63();
        var random = new SeededRandom(1);
        double[][] starts = [.. Enumerable.Range(0, Runs).Select(_ => lorenz.Advance(random.Normals(3), 50, 0.01))];
        double[][] spectra = starts.InParallel(start => lorenz.LyapunovExponents(start, new TimeGrid(1000, 0.01)));
        double[] published = [0.906, 0, -14.572];
        for (int k = 0; k < 3; k++)
        {
            var (mean, deviation) = spectra.Select(spectrum => spectrum[k]).MeanStandardDeviation();
            Expect.WithinSamplingError(published[k], mean, deviation / Math.Sqrt(Runs));
        }

        // The sum is the divergence of the flow, which is constant, so only the step's error is left.
        Assert.All(spectra, spectrum => Assert.Equal(-41.0 / 3, spectrum.Sum(), 2e-4));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-12)]
    [InlineData(1)]
    [InlineData(1e12)]
    public void A_triangular_linear_model_gives_its_eigenvalues_largest_first(double scale)
    {
        var model = new OdeModel(3, (t, x) => [-2 * x[0] + x[1], 0.1 * x[1] + 3 * x[2], -0.5 * x[2]]);
        Expect.Close([0.1, -0.5, -2], model.LyapunovExponents([scale, scale, scale], new TimeGrid(10, 0.01)), 1e-7);
    }

    [Fact]
    public void A_limit_cycle_has_a_zero_exponent_and_its_rate_of_attraction()
    {
        // In polar form dr/dt = r(1 − r²), whose slope at r = 1 is −2.
        var model = new OdeModel(2, (t, x) =>
            [x[0] * (1 - x[0] * x[0] - x[1] * x[1]) - x[1], x[1] * (1 - x[0] * x[0] - x[1] * x[1]) + x[0]]
        );
        Expect.Close([0, -2], model.LyapunovExponents([1, 0], new TimeGrid(5, 0.005)), 1e-6);
    }

    [Fact]
    public void A_rate_that_depends_on_time_is_averaged() =>
        Assert.Equal(-2, OdeModel.Scalar((t, x) => -t * x).LyapunovExponents([1], new TimeGrid(4, 0.005))[0], 1e-7);

    [Theory]
    [InlineData(1e6, 1)]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e-9)]
    [InlineData(0, 1e-100)]
    public void A_variable_may_be_far_from_zero_or_tiny_beside_another(double centre, double size)
    {
        var model = new OdeModel(2, (t, x) => [1 - x[0], -2 * size * Math.Sin((x[1] - centre) / size)]);
        Expect.Close([-1, -2], model.LyapunovExponents([1, centre], new TimeGrid(10, 0.01)), 1e-5);
    }

    [Fact]
    public void Failures_are_reported()
    {
        var failure = Assert.Throws<ModelFailedException>(() =>
            OdeModel.Scalar((t, x) => x * x).LyapunovExponents([1], new TimeGrid(2, 0.001))
        );
        Assert.InRange(failure.Time, 1, 1.005);
        Expect.Refused("start", () => new Lorenz63().LyapunovExponents([1, 1], new TimeGrid(1, 0.1)));
        Expect.Refused(
            "start",
            () => new OdeModel(100_000, (t, x) => x).LyapunovExponents(new double[100_000], new TimeGrid(1, 0.1)),
            "GB"
        );
    }
}
