using System.Numerics;
using UqNotebooks.Flows;
using UqNotebooks.Surrogates;
using UqNotebooks.Turbulence;

namespace UqNotebooks.Tests.Surrogates;

public class FlowScaleTests
{
    private static readonly SurrogateField Surrogate = Calibrated(maxWavenumber: 2, end: 300);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1000)]
    public void A_snapshot_has_the_fields_stream_function_and_its_slopes_as_velocity(double side)
    {
        var psi = FourierField.From(2, (m, n) => new Complex(m + 0.3, n - 0.7 * m));
        FlowSnapshot snapshot = psi.ToSnapshot(Surrogate.ToFlow(side));
        double Psi(double x, double y) => Sum(psi, x / side, y / side);

        Field map = snapshot.StreamFunction(points: 7);
        Expect.Close(Field.From(map.X, map.Y, Psi).Values, map.Values, 1e-12);

        (double x0, double y0, double h) = (0.81 * side, -0.27 * side, 1e-6 * side);
        double u = -(Psi(x0, y0 + h) - Psi(x0, y0 - h)) / (2 * h);
        double v = (Psi(x0 + h, y0) - Psi(x0 - h, y0)) / (2 * h);
        Expect.Close([u, v], [snapshot.Velocity(x0, y0).U, snapshot.Velocity(x0, y0).V], 1e-6 / side);
    }

    [Fact]
    public void A_snapshot_of_the_QG_modes_has_the_QG_velocity_and_the_drift()
    {
        // The model's filter soon removes the waves of 8 cycles, which the field leaves out.
        var model = new QgModel(points: 16);
        QgState state = model.Advance(model.RandomStart(seed: 1), steps: 20);
        var drift = new FlowMode(damping: 2, noise: 1, forcing: new Complex(0.05, -0.02));
        var flow = new RandomFlow(7, damping: 1, noise: 1, model.DomainSize, drift);
        FlowSnapshot snapshot = FourierField.From(7, (m, n) => state.Mode(m, n)).ToSnapshot(flow);

        double cell = model.DomainSize / 16;
        (double u, double v) = snapshot.Velocity(3 * cell, 13 * cell);
        Expect.Close([state.U()[3, 13] + 0.025, state.V()[3, 13] - 0.01], [u, v], 1e-12);
    }

    [Fact]
    public void The_flow_and_the_surrogate_give_the_same_statistics_of_the_velocity()
    {
        RandomFlow flow = Surrogate.ToFlow(domainSize: 30);
        var times = new TimeGrid(end: 0.5, step: 0.5);

        // The mean, the mean square, and products at a lag in time and space, which depend on the damping and phase
        static double[] Statistics(FlowSnapshot first, FlowSnapshot second)
        {
            (double u, double v) = first.Velocity(4, -7);
            return [u, v, u * u, v * v, u * v, u * second.Velocity(4, -7).U, v * second.Velocity(7, -7).V];
        }

        double[] OfFlow(int seed)
        {
            FlowHistory run = flow.Simulate(times, seed);
            return Statistics(run.At(0), run.At(0.5));
        }

        double[] OfSurrogate(int seed)
        {
            FourierField[] run = Surrogate.Simulate(times, seed);
            return Statistics(run[0].ToSnapshot(flow), run[1].ToSnapshot(flow));
        }

        const int Runs = 10_000;
        double[][] gaps = Enumerable
            .Range(1, Runs)
            .InParallel(seed => OfFlow(seed).Zip(OfSurrogate(seed), (a, b) => a - b).ToArray());
        for (int i = 0; i < gaps[0].Length; i++)
        {
            double standardError = Math.Sqrt(gaps.Average(gap => gap[i] * gap[i]) / Runs);
            Expect.WithinSamplingError(0, gaps.Average(gap => gap[i]), standardError);
        }
    }

    [Fact]
    public void Each_mode_keeps_its_memory_and_turning_and_the_energy_is_that_of_the_stream_function()
    {
        RandomFlow flow = Surrogate.ToFlow(domainSize: 30);
        ComplexOrnsteinUhlenbeck[] processes = [.. flow.Wavenumbers.Select(k => Surrogate.Process(k.X, k.Y))];
        Assert.Equal(processes.Select(p => (p.Damping, p.Phase)), flow.Modes.Select(m => (m.Damping, m.Phase)));

        var climate = new FlowBelief(flow, flow.Equilibrium);
        var meanField = FourierField.From(2, (m, n) => Surrogate.Process(m, n).Mean);
        Expect.Close(meanField.ToSnapshot(flow).State, climate.Mean.State, 1e-12);

        // var u + var v = Σ (2π/L)² |k|² R, over all the modes
        var pairs = flow.Wavenumbers.Zip(processes, (k, p) => 2 * (k.X * k.X + k.Y * k.Y) * p.Variance);
        Assert.Equal(Math.Pow(Math.Tau / 30, 2) * pairs.Sum(), climate.Velocity(3, 8).Covariance.Trace(), 1e-10);
    }

    [Fact]
    public void A_drift_is_passed_on_unscaled()
    {
        var drift = new FlowMode(damping: 1, noise: 0.1, forcing: 2);
        Assert.Same(drift, Surrogate.ToFlow(domainSize: 30, drift).Modes[^1]);
    }

    [Fact]
    public void Sizes_that_do_not_fit_are_refused()
    {
        Expect.Refused("domainSize", () => Surrogate.ToFlow(0), "above zero");
        Expect.Refused("domainSize", () => Surrogate.ToFlow(1e-200), "1E-200", "unit of length");
        Expect.Refused("domainSize", () => Surrogate.ToFlow(1e200), "1E+200", "unit of length");

        var psi = FourierField.From(3, (_, _) => 1e200);
        Expect.Refused("flow", () => psi.ToSnapshot(new RandomFlow(2, 1, 1)), "has 3", "FourierField.From(2");
        Expect.Refused("flow", () => psi.ToSnapshot(new RandomFlow(3, 1, 1, domainSize: 1e-200)), "overflow");

        Complex[] path = new ComplexOrnsteinUhlenbeck(1, 0, 0, 1).Simulate(new TimeGrid(end: 100, step: 0.5), seed: 1);
        var huge = SurrogateField.Calibrate(path.Select(z => FourierField.From(33, (_, _) => z)), step: 0.5);
        var error = Assert.Throws<InvalidOperationException>(() => huge.ToFlow(1));
        Assert.Contains("32 or less", error.Message, StringComparison.Ordinal);
    }

    /// <summary>A surrogate whose modes all differ, and have means and phases.</summary>
    private static SurrogateField Calibrated(int maxWavenumber, double end)
    {
        var times = new TimeGrid(end, step: 0.1);
        var paths = new RandomFlow(maxWavenumber, 1, 1).Wavenumbers.ToDictionary(
            k => k,
            k =>
                new ComplexOrnsteinUhlenbeck(1 + 0.2 * k.X, 1 + k.X, new Complex(1, k.Y), 2 + 0.5 * k.Y).Simulate(
                    times,
                    seed: 10 * k.X + k.Y
                )
        );
        FourierField At(int t) => FourierField.From(maxWavenumber, (m, n) => paths[(m, n)][t]);
        return SurrogateField.Calibrate(Enumerable.Range(0, times.Steps).Select(At), times.Step);
    }

    /// <summary>The field at a point of the unit square, as the plain sum of its waves.</summary>
    private static double Sum(FourierField psi, double x, double y)
    {
        IEnumerable<int> cycles = Enumerable.Range(-psi.MaxWavenumber, 2 * psi.MaxWavenumber + 1);
        Complex Wave(int m, int n) => psi.Mode(m, n) * Complex.FromPolarCoordinates(1, Math.Tau * (m * x + n * y));
        return cycles.Sum(m => cycles.Sum(n => Wave(m, n).Real));
    }
}
