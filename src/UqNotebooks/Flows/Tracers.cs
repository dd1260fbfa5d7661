using System.Globalization;
using System.Runtime.CompilerServices;
using UqNotebooks.Data;
using UqNotebooks.Numerics;

namespace UqNotebooks.Flows;

/// <summary>
/// Massless drifters (lesson 08): dx = u(x, t) dt + noise · dW, in one Euler–Maruyama step between each two stored
/// times of the flow.
/// </summary>
public static class Tracers
{
    // The velocity is found at this many points at once.
    private const int BatchSize = WaveVelocity.Points;

    /// <summary>
    /// Releases tracers at random over the square. Positions are wrapped into it, and the first tracers are the same
    /// for any count.
    /// </summary>
    /// <param name="flow">The currents.</param>
    /// <param name="count">How many tracers.</param>
    /// <param name="noise">σₓ, the strength of the motion that the flow does not explain. It may be zero.</param>
    /// <param name="seed">Fixes the starts and the noise.</param>
    public static TrackSet Advect(FlowHistory flow, int count, double noise, int seed)
    {
        Guard.NotNull(flow);
        Guard.AtLeast(count, 1);
        RequireRoom(flow, count, nameof(count));

        var random = SeededRandom.For("Tracer starts", seed);
        double edge = flow.Flow.DomainSize / 2;
        var starts = Enumerable.Range(0, count).Select(_ => (random.Uniform(-edge, edge), random.Uniform(-edge, edge)));
        return Advect(flow, starts, noise, seed);
    }

    /// <summary>Releases a tracer at each given point. Positions are wrapped into the square.</summary>
    /// <param name="flow">The currents.</param>
    /// <param name="starts">Where the tracers are at the flow's first time.</param>
    /// <param name="noise">σₓ, the strength of the motion that the flow does not explain. It may be zero.</param>
    /// <param name="seed">Fixes the noise.</param>
    public static TrackSet Advect(FlowHistory flow, IEnumerable<(double X, double Y)> starts, double noise, int seed)
    {
        (double X, double Y)[] points = [.. Guard.NotNull(starts)];
        Guard.Numbers(points.SelectMany(point => new[] { point.X, point.Y }), name: nameof(starts));
        Guard.NotNull(flow);
        RequireRoom(flow, points.Length, nameof(starts));
        Guard.NonNegative(noise);

        double[] times = [.. flow.Times];
        Track[] tracks = [.. points.Select((_, i) => UnfilledTrack(times, number: i + 1))];
        int batches = (tracks.Length + BatchSize - 1) / BatchSize;
        using var work = Work.Begin("Moving tracers", (long)tracks.Length * (times.Length - 1));
        LongCalls.For(batches, batch =>
        {
            int first = batch * BatchSize;
            var tracers = new Tracer[Math.Min(BatchSize, tracks.Length - first)];
            for (int i = first; i < first + tracers.Length; i++)
            {
                tracks[i].X[0] = flow.Flow.Wrap(points[i].X);
                tracks[i].Y[0] = flow.Flow.Wrap(points[i].Y);
                tracers[i - first] = new(tracks[i].X, tracks[i].Y, SeededRandom.For("Tracer noise", seed, i));
            }

            Carry(flow, tracers, noise, work);
        });
        return new(tracks);
    }

    /// <summary>Fills in the tracks of one batch from their first positions, by lesson 08's step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Carry(FlowHistory history, Tracer[] tracers, double noise, Work work)
    {
        RandomFlow flow = history.Flow;
        var waves = new WaveVelocity(flow.DomainSize, FlowBasis.WavesOf(flow));
        Span<double> x = stackalloc double[BatchSize];
        Span<double> y = stackalloc double[BatchSize];
        Span<double> u = stackalloc double[BatchSize];
        Span<double> v = stackalloc double[BatchSize];
        for (int i = 0; i < tracers.Length; i++)
        {
            x[i] = tracers[i].X[0];
            y[i] = tracers[i].Y[0];
        }

        double[] times = history.Times;
        for (int n = 0; n + 1 < times.Length; n++)
        {
            double dt = times[n + 1] - times[n];

            // u(x_n, t_n) = Σ û_k(t_n) exp(iκ·x_n) r_k, where κ = 2πk / size, and then the drift is added
            ReadOnlySpan<double> state = history.States.StateSpan(n);
            waves.At(x, y, state, u, v);
            double driftU = flow.HasDrift ? state[^2] : 0;
            double driftV = flow.HasDrift ? state[^1] : 0;

            // σ_x √Δt
            double kick = noise * Math.Sqrt(dt);
            for (int i = 0; i < tracers.Length; i++)
            {
                // x_{n+1} = x_n + u(x_n, t_n) Δt + σ_x √Δt ε_n
                Tracer tracer = tracers[i];
                double nextX = x[i] + (u[i] + driftU) * dt + kick * tracer.Random.Normal();
                double nextY = y[i] + (v[i] + driftV) * dt + kick * tracer.Random.Normal();

                // What leaves by one edge comes back by the opposite one.
                x[i] = flow.Wrap(nextX);
                y[i] = flow.Wrap(nextY);
                tracer.X[n + 1] = x[i];
                tracer.Y[n + 1] = y[i];
            }

            work.Advance(tracers.Length);
        }
    }

    private static void RequireRoom(FlowHistory flow, int count, string name)
    {
        double numbersPerTrack = 2.0 * flow.Times.Length + 24;
        Guard.FitsInMemory(count * numbersPerTrack, name, "Use fewer tracers, or a flow with fewer steps.");
    }

    /// <summary>A track whose positions are all still to be written, so that its arrays need not be cleared.</summary>
    private static Track UnfilledTrack(double[] times, int number)
    {
        double[] x = GC.AllocateUninitializedArray<double>(times.Length);
        double[] y = GC.AllocateUninitializedArray<double>(times.Length);
        return new(times, x, y, number.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>One tracer on its way.</summary>
    /// <param name="X">Its track's x at every time.</param>
    /// <param name="Y">Its track's y at every time.</param>
    /// <param name="Random">Its own stream of noise, so that its track does not depend on the other tracers.</param>
    private readonly record struct Tracer(double[] X, double[] Y, SeededRandom Random);
}
