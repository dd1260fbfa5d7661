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

    // A tracer's noise is drawn, and its track is written, for this many steps at once. Writing to every track at
    // every step would wait on memory most of the time.
    private const int LegLength = 64;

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
    private static void Carry(FlowHistory history, Tracer[] tracers, double noise, Work work)
    {
        var waves = new WaveVelocity(history.Flow.DomainSize, FlowBasis.WavesOf(history.Flow));
        for (int i = 0; i < tracers.Length; i++)
        {
            waves.X[i] = tracers[i].X[0];
            waves.Y[i] = tracers[i].Y[0];
        }

        // A row for each tracer, with a pair of numbers for each step: first its noise, and then where it went.
        // The spare column keeps the rows from all competing for the same few places in the cache.
        var leg = new Block(tracers.Length, 2 * LegLength + 1);
        int steps = history.Times.Length - 1;
        for (int first = 0; first < steps; first += LegLength)
        {
            int length = Math.Min(LegLength, steps - first);
            for (int i = 0; i < tracers.Length; i++)
            {
                tracers[i].Random.FillNormal(leg.Row(i)[..(2 * length)]);
            }

            for (int k = 0; k < length; k++)
            {
                Step(history, first + k, waves, noise, leg, column: 2 * k);
            }

            for (int i = 0; i < tracers.Length; i++)
            {
                tracers[i].Write(first + 1, leg.Row(i)[..(2 * length)]);
            }

            work.Advance((long)tracers.Length * length);
        }
    }

    /// <summary>
    /// Moves a batch from time n to the next. Its noise is in two columns of the leg, and its new place too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step(FlowHistory history, int n, WaveVelocity waves, double noise, Block leg, int column)
    {
        RandomFlow flow = history.Flow;
        double dt = history.Times[n + 1] - history.Times[n];

        // u(x_n, t_n) = Σ û_k(t_n) exp(iκ·x_n) r_k, where κ = 2πk / size, and then the drift is added
        ReadOnlySpan<double> state = history.States.StateSpan(n);
        waves.Evaluate(leg.Rows, state);
        double driftU = flow.HasDrift ? state[^2] : 0;
        double driftV = flow.HasDrift ? state[^1] : 0;

        // σ_x √Δt
        double kick = noise * Math.Sqrt(dt);
        Move(flow, waves.X.AsSpan(0, leg.Rows), waves.U, driftU, dt, kick, leg, column);
        Move(flow, waves.Y.AsSpan(0, leg.Rows), waves.V, driftV, dt, kick, leg, column + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(
        RandomFlow flow,
        Span<double> x,
        double[] u,
        double drift,
        double dt,
        double kick,
        Block leg,
        int column
    )
    {
        Span<double> numbers = leg.AllNumbers;
        int stride = leg.Stride;
        for (int i = 0; i < x.Length; i++)
        {
            // x_{n+1} = x_n + u(x_n, t_n) Δt + σ_x √Δt ε_n
            ref double entry = ref numbers[i * stride + column];
            double epsilon = entry;
            double next = x[i] + (u[i] + drift) * dt + kick * epsilon;

            // What leaves by one edge comes back by the opposite one.
            x[i] = entry = flow.Wrap(next);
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
    private readonly record struct Tracer(double[] X, double[] Y, SeededRandom Random)
    {
        /// <summary>Writes pairs (x, y) to the track, from this fix on.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Write(int firstFix, ReadOnlySpan<double> pairs)
        {
            Span<double> x = X.AsSpan(firstFix, pairs.Length / 2);
            Span<double> y = Y.AsSpan(firstFix, x.Length);
            for (int k = 0; k < x.Length; k++)
            {
                x[k] = pairs[2 * k];
                y[k] = pairs[2 * k + 1];
            }
        }
    }
}
