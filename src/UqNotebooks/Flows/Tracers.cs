using System.Globalization;
using System.Runtime.CompilerServices;
using UqNotebooks.Data;
using UqNotebooks.Numerics;

namespace UqNotebooks.Flows;

/// <summary>Massless drifters: dx = u(x, t) dt + noise · dW, in one Euler–Maruyama step between each two stored times of the flow.</summary>
public static class Tracers
{
    private const int Together = WaveVelocity.Points;

    /// <summary>Releases tracers at random over the square. Positions are wrapped into it, and the first tracers are the same for any count.</summary>
    /// <param name="flow">The currents.</param>
    /// <param name="count">How many tracers.</param>
    /// <param name="noise">σₓ, the strength of the motion that the flow does not explain. It may be zero.</param>
    /// <param name="seed">Fixes the starts and the noise.</param>
    public static TrackSet Advect(FlowHistory flow, int count, double noise, int seed)
    {
        RequireRoom(Guard.NotNull(flow), Guard.AtLeast(count, 1), nameof(count));
        var random = SeededRandom.For("Tracer starts", seed);
        double edge = flow.Flow.DomainSize / 2;
        return Advect(
            flow,
            Enumerable.Range(0, count).Select(_ => (random.Uniform(-edge, edge), random.Uniform(-edge, edge))),
            noise,
            seed
        );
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
        RequireRoom(Guard.NotNull(flow), points.Length, nameof(starts));
        Guard.NonNegative(noise);
        double[] times = [.. flow.Times];
        double[] Unfilled() => GC.AllocateUninitializedArray<double>(times.Length);
        Track[] tracks =
        [
            .. points.Select(
                (_, i) => new Track(times, Unfilled(), Unfilled(), (i + 1).ToString(CultureInfo.InvariantCulture))
            ),
        ];
        using var work = Work.Begin("Moving tracers", (long)tracks.Length * (times.Length - 1));
        LongCalls.For((tracks.Length + Together - 1) / Together, batch =>
        {
            int[] members = [.. Enumerable.Range(batch * Together, Together).Where(i => i < tracks.Length)];
            Array.ForEach(members, i =>
                (tracks[i].X[0], tracks[i].Y[0]) = (flow.Flow.Wrap(points[i].X), flow.Flow.Wrap(points[i].Y))
            );
            Carry(
                flow,
                [.. members.Select(i => (tracks[i].X, tracks[i].Y, SeededRandom.For("Tracer noise", seed, i)))],
                noise,
                work
            );
        });
        return new(tracks);
    }

    private static void RequireRoom(FlowHistory flow, int count, string name) =>
        Guard.FitsInMemory(
            count * (2.0 * flow.Times.Length + 24),
            name,
            "Use fewer tracers, or a flow with fewer steps."
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Carry(
        FlowHistory history,
        (double[] X, double[] Y, SeededRandom Random)[] tracers,
        double noise,
        Work work
    )
    {
        RandomFlow flow = history.Flow;
        var waves = new WaveVelocity(flow.DomainSize, FlowBasis.WavesOf(flow));
        Span<double> x = stackalloc double[Together],
            y = stackalloc double[Together],
            u = stackalloc double[Together],
            v = stackalloc double[Together];
        for (int i = 0; i < tracers.Length; i++)
        {
            (x[i], y[i]) = (tracers[i].X[0], tracers[i].Y[0]);
        }

        double[] times = history.Times;
        for (int n = 0; n + 1 < times.Length; n++)
        {
            ReadOnlySpan<double> state = history.States.StateSpan(n);
            (double driftU, double driftV) = flow.HasDrift ? (state[^2], state[^1]) : (0, 0);
            double dt = times[n + 1] - times[n],
                kick = noise * Math.Sqrt(dt);
            waves.At(x, y, state, u, v);
            for (int i = 0; i < tracers.Length; i++)
            {
                tracers[i].X[n + 1] = x[i] = flow.Wrap(x[i] + (u[i] + driftU) * dt + kick * tracers[i].Random.Normal());
                tracers[i].Y[n + 1] = y[i] = flow.Wrap(y[i] + (v[i] + driftV) * dt + kick * tracers[i].Random.Normal());
            }

            work.Advance(tracers.Length);
        }
    }
}
