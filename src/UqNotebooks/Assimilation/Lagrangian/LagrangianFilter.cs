using UqNotebooks.Data;
using UqNotebooks.Dynamics;
using UqNotebooks.Flows;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Recovers a flow from the tracks of what drifts in it: the exact Gaussian posterior, with its full covariance
/// (lesson 08).
/// </summary>
/// <remarks>
/// There is a step at each time that any track has a fix, starting from the flow's equilibrium. A move is taken as the
/// velocity at its first fix times its duration, the shortest way round the periodic square, so fixes must be close
/// enough in time for that velocity to hold. Each step costs the cube of the flow's dimension, plus its square for
/// each tracer.
/// <para>
/// As Δt → 0, the covariance follows dR/dt = −2d R + (σ²/2) I − R PᵀP R / σₓ². That equation is never stepped here,
/// since a step of it can make a variance negative. <see cref="TracerSystem"/> has the discrete equations that are.
/// </para>
/// </remarks>
public sealed class LagrangianFilter
{
    private readonly RandomFlow _flow;
    private readonly double _tracerNoise;

    /// <summary>Sets the filter's assumptions.</summary>
    /// <param name="flow">The model of the currents.</param>
    /// <param name="tracerNoise">σₓ: a move of duration Δt has an error of variance σₓ² Δt in each coordinate.</param>
    public LagrangianFilter(RandomFlow flow, double tracerNoise)
    {
        _flow = Guard.NotNull(flow);
        _tracerNoise = Guard.Positive(tracerNoise);
    }

    /// <summary>
    /// The belief at each time, given the moves that begin at or before it. No move begins at the last time, so that
    /// belief is a forecast.
    /// </summary>
    /// <param name="tracks">The tracks, in the flow's units.</param>
    /// <param name="keepEvery">
    /// Stores the belief at one time in this many, and at the last. Signal and dispersion are kept at all times.
    /// </param>
    public FlowEstimate Run(IEnumerable<Track> tracks, int keepEvery = 1)
    {
        // The model:       F = c I and Q = (1 − c²) σ²/(4d) I, where c = e^(−d Δt)
        // The observation: v = (x_{n+1} − x_n) / Δt, G = P(x_n) and Rᵒ = (σₓ² / Δt) I
        TracerSystem system = SystemOf(tracks);

        // The filter is Kalman's, with a new G at every step.
        return new FlowEstimate(_flow, system, keepEvery, record => system.Filter(record));
    }

    /// <summary>
    /// The belief at each time, given all the moves, the later ones too. It holds every step's covariance while it
    /// works.
    /// </summary>
    /// <inheritdoc cref="Run" path="/param"/>
    public FlowEstimate Smooth(IEnumerable<Track> tracks, int keepEvery = 1)
    {
        TracerSystem system = SystemOf(tracks);

        // The filter, and then a second pass that runs backwards in time
        return new FlowEstimate(_flow, system, keepEvery, record => system.Smooth((stage, _) => record(stage)));
    }

    /// <summary>
    /// Draws whole histories of the flow, given all the moves, each stored at one time in <paramref name="keepEvery"/>.
    /// </summary>
    public FlowHistory[] SamplePaths(IEnumerable<Track> tracks, int count, int seed, int keepEvery = 1)
    {
        Trajectory[] paths = SystemOf(tracks).SamplePaths(count, seed, keepEvery);
        return Array.ConvertAll(paths, path => new FlowHistory(_flow, path));
    }

    /// <summary>
    /// The natural logarithm of the density of all the moves. It stores no beliefs, so it suits an optimiser.
    /// </summary>
    public double LogLikelihood(IEnumerable<Track> tracks) => SystemOf(tracks).Filter(visit: null);

    /// <summary>The filter's assumptions.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A Lagrangian filter with tracer noise {_tracerNoise:G4}. {_flow}");

    /// <summary>σₓ² / Δt: the variance that a tracer's own noise gives to a move's u, and to its v.</summary>
    internal double NoiseVariance(Move move) => _tracerNoise * _tracerNoise / move.Duration;

    private TracerSystem SystemOf(IEnumerable<Track> tracks) =>
        new(_flow, _tracerNoise, new MoveSchedule(_flow, _tracerNoise, tracks));
}
