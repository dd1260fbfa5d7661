using System.Numerics;
using UqNotebooks.Data;
using UqNotebooks.Flows;
using UqNotebooks.Probability;

namespace UqNotebooks.Tests.Flows;

public class RandomFlowTests
{
    private static readonly RandomFlow Flow = new(
        maxWavenumber: 3,
        damping: 0.5,
        noise: 0.5,
        domainSize: 30,
        drift: new(1, 1)
    );

    [Fact]
    public void The_velocity_is_the_Fourier_sum_and_its_gradient_has_no_divergence()
    {
        FlowHistory history = Flow.Simulate(new(end: 1, step: 1), seed: 1);
        FlowSnapshot now = history.At(1);
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 20; trial++)
        {
            double x = random.Uniform(-40, 40);
            double y = random.Uniform(-40, 40);
            double h = 1e-5;
            (Complex u, Complex v) = FourierSum(history, time: 1, x, y);
            var state = MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(now.State);
            Expect.Close(
                [u.Real, v.Real, 0, 0],
                [now.Velocity(x, y).U, now.Velocity(x, y).V, u.Imaginary, v.Imaginary],
                1e-12
            );
            Expect.Close([u.Real, v.Real], Flow.VelocityMatrix(x, y) * state, 1e-12);

            var east = now.Velocity(x + h, y);
            var west = now.Velocity(x - h, y);
            var north = now.Velocity(x, y + h);
            var south = now.Velocity(x, y - h);
            double[] changes = [east.U - west.U, north.U - south.U, east.V - west.V, north.V - south.V];
            double[] gradient = (Flow.GradientMatrix(x, y) * state).ToArray();
            Expect.Close(changes.Select(change => change / (2 * h)), gradient, 1e-8);
            Assert.Equal(0, gradient[0] + gradient[3], 1e-13);
        }
    }

    [Fact]
    public void The_maps_agree_with_the_values_at_points()
    {
        var belief = new FlowBelief(Flow, Flow.Equilibrium);
        FlowSnapshot now = belief.Sample(1, seed: 1)[0];
        Field psi = now.StreamFunction(600);
        Field u = now.U(600);
        Assert.Equal(now.Velocity(u.X[7], u.Y[300]).U, u[7, 300]);
        Assert.Equal(u[7, 300] - now.State[^2], -(psi[7, 301] - psi[7, 299]) / 0.1, 2e-3);
        Assert.Equal(now.V(600)[7, 300] - now.State[^1], (psi[8, 300] - psi[6, 300]) / 0.1, 2e-3);
        Assert.Equal(Math.Sqrt(belief.Velocity(0, 0).Covariance.Trace()), belief.VelocitySpread(5)[2, 2], 1e-12);
    }

    [Fact]
    public void A_mode_with_phase_and_forcing_has_its_exact_statistics_at_a_coarse_step()
    {
        var flow = new RandomFlow(1, (_, _) => new(damping: 0.5, noise: 2, phase: 1.2, forcing: new(1, 3)));
        FlowHistory[] runs = [.. Enumerable.Range(0, 10_000).Select(seed => flow.Simulate(new(end: 2, step: 1), seed))];
        double[] Part(int time, int index) => [.. runs.Select(run => run.At(time).State[index])];
        Complex mean = new Complex(1, 3) / new Complex(0.5, -1.2);
        Expect.WithinSamplingError(mean.Real, Part(2, 0).Average(), Math.Sqrt(2.0 / runs.Length));
        Expect.WithinSamplingError(mean.Imaginary, Part(2, 1).Average(), Math.Sqrt(2.0 / runs.Length));
        Assimilation.DenseConditioning.AssertCovariance(Part(2, 0), Part(2, 0), 2, 2, 2);
        Assimilation.DenseConditioning.AssertCovariance(
            Part(2, 1),
            Part(1, 0),
            2,
            2,
            2 * Math.Exp(-0.5) * Math.Sin(1.2)
        );
    }

    [Fact]
    public void Tracers_stay_in_the_square_and_move_by_the_flow_plus_their_noise()
    {
        FlowHistory truth = Flow.Simulate(new(end: 100, step: 0.1), seed: 1);
        TrackSet tracks = Tracers.Advect(truth, count: 11, noise: 0.3, seed: 1);
        Assert.All(tracks.SelectMany(track => track.X.Concat(track.Y)), position => Assert.InRange(position, -15, 15));
        Assert.Equal(tracks[2].Y, Tracers.Advect(truth, count: 3, noise: 0.3, seed: 1)[2].Y);
        Moments kicks = Moments.Of(
            from track in tracks
            from n in Enumerable.Range(0, 1000)
            select Math.IEEERemainder(track.X[n + 1] - track.X[n], 30)
                - 0.1 * truth.At(0.1 * n).Velocity(track.X[n], track.Y[n]).U
        );
        Expect.WithinSamplingError(0.009, kicks.Variance, 0.009 * Math.Sqrt(2.0 / kicks.Count));
    }

    [Fact]
    public void Noiseless_tracers_take_the_plain_Euler_step_to_rounding()
    {
        FlowHistory truth = Flow.Simulate(new(end: 0.1, step: 0.1), seed: 1);
        Assert.All(Tracers.Advect(truth, count: 501, noise: 0, seed: 1), track =>
        {
            (double u, double v) = truth.At(0).Velocity(track.X[0], track.Y[0]);
            Expect.Close(
                [0.1 * u, 0.1 * v],
                [Math.IEEERemainder(track.X[1] - track.X[0], 30), Math.IEEERemainder(track.Y[1] - track.Y[0], 30)],
                1e-14
            );
        });
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        FlowHistory truth = Flow.Simulate(new(end: 100, step: 0.1), seed: 1);
        Expect.Refused("damping", () => new RandomFlow(2, damping: 0, noise: 1));
        Expect.Refused("maxWavenumber", () => new RandomFlow(0, 1, 1), "1 to");
        Expect.Refused("timeGrid", () => Flow.Simulate(new(end: 1e6, step: 0.001), seed: 1), "GB");
        Expect.Refused("count", () => Tracers.Advect(truth, 1_000_000_000, 0.1, seed: 1), "GB");
        Expect.Refused("starts", () => Tracers.Advect(truth, [(0, double.NaN)], 0.1, seed: 1), "NaN");
        Expect.Refused("state", () => new FlowSnapshot(Flow, [1, 2]), "50");
    }

    /// <summary>The drift plus Σ û_k r_k exp(2πi k·x / 30), over every k and not just one of each pair.</summary>
    private static (Complex U, Complex V) FourierSum(FlowHistory history, double time, double x, double y)
    {
        double[] state = history.At(time).State;
        Complex u = state[^2];
        Complex v = state[^1];
        IEnumerable<int> components = Enumerable.Range(-3, 7);
        var wavenumbers = from kx in components from ky in components where (kx, ky) != (0, 0) select (kx, ky);
        foreach ((int kx, int ky) in wavenumbers)
        {
            (Series real, Series imaginary) = history.Mode(kx, ky);
            var amplitude = new Complex(real.At(time), imaginary.At(time));
            double angle = 2 * Math.PI * (kx * x + ky * y) / 30;
            Complex wave = amplitude * Complex.FromPolarCoordinates(1 / Math.Sqrt(kx * kx + ky * ky + 1), angle);
            u -= Complex.ImaginaryOne * ky * wave;
            v += Complex.ImaginaryOne * kx * wave;
        }

        return (u, v);
    }

    [Fact]
    public void A_mode_whose_size_overflows_is_refused()
    {
        Expect.Refused("damping", () => new FlowMode(damping: 1, noise: 1e200), "overflows");
        Expect.Refused("damping", () => new FlowMode(damping: 1e-300, noise: 1, forcing: 1e100), "overflows");
    }
}
