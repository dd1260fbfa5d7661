using System.Runtime.CompilerServices;
using UqNotebooks.Flows;
using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>
/// Lesson 08's flow seen through tracks, as a model and an observation for the Kalman filter. A tracer's move,
/// x_{n+1} − x_n = P(x_n) û_n Δt + σₓ √Δt ε_n, is a linear observation of the state û_n, because x_n is known by then.
/// </summary>
internal sealed class TracerSystem : StateSpace
{
    // The largest state for which the tracers are summed before the update.
    private const int LargestSummed = 700;

    private readonly RandomFlow _flow;
    private readonly double _tracerNoise;
    private readonly MoveSchedule _tracks;
    private readonly FlowBasis _basis;
    private readonly Transition _transition;
    private double _transitionDt = double.NaN;
    private TracerInformation? _information;

    /// <summary>Starts from the flow's equilibrium, with a step at each time that any track has a fix.</summary>
    public TracerSystem(RandomFlow flow, double tracerNoise, MoveSchedule tracks)
        : base(flow.Equilibrium, tracks.Times)
    {
        _flow = flow;
        _tracerNoise = tracerNoise;
        _tracks = tracks;
        _basis = new FlowBasis(flow);

        int n = Dimension;
        _transition = new Transition(new Block(n, n), new double[n], new Block(n, n)) { IsOfModes = true };
    }

    // The forecast: μ_f = c μ_a and R_f = c² R_a + (1 − c²) σ²/(4d) I, which is lesson 07's with this F and Q.
    protected override Transition TransitionFrom(int step)
    {
        // Even steps differ in their last digits; only a real change is worth new exponentials.
        double dt = Times[step + 1] - Times[step];
        if (Math.Abs(dt - _transitionDt) <= 1e-11 * dt)
        {
            return _transition;
        }

        _transitionDt = dt;
        for (int k = 0; k < Dimension / 2; k++)
        {
            SetModeStep(k, dt);
        }

        return _transition;
    }

    // The observation: v = G û + ε, with v = (x_{n+1} − x_n) / Δt, G = P(x_n) and Rᵒ = (σₓ² / Δt) I.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Observe(int step, SquareRootBelief belief)
    {
        // x_n, Δt and x_{n+1} − x_n, the short way round, for each tracer that reports now
        TracerMoves moves = _tracks.MovesFrom(step);

        // Both give the same update. The first is quicker for many tracers.
        if (!TryObserveTogether(moves, belief))
        {
            ObserveEach(moves, belief);
        }
    }

    private void SetModeStep(int k, double dt)
    {
        // The state holds the real and the imaginary part of each amplitude û_k.
        int re = 2 * k;
        int im = re + 1;

        // c = e^(−d Δt), and noiseSd² = (1 − c²) σ²/(4d). A mode that also rotates has a complex c, and one with a
        // steady push has an offset b. The lesson's have neither.
        var (c, b, noiseSd) = _flow.Modes[k].Step(dt);

        // F = c I: multiplication by c, written out for the two parts, and stored transposed
        _transition.Transposed[re, re] = c.Real;
        _transition.Transposed[re, im] = c.Imaginary;
        _transition.Transposed[im, re] = -c.Imaginary;
        _transition.Transposed[im, im] = c.Real;

        _transition.Offset[re] = b.Real;
        _transition.Offset[im] = b.Imaginary;

        // Q = (1 − c²) σ²/(4d) I, stored as its root
        _transition.NoiseRoot[re, re] = noiseSd;
        _transition.NoiseRoot[im, im] = noiseSd;
    }

    // Two rows of v = G û + ε for each tracer. The belief takes v and G divided by √Rᵒ = σₓ / √Δt.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ObserveEach(TracerMoves moves, SquareRootBelief belief)
    {
        for (int i = 0; i < moves.Count; i++)
        {
            // The noise of a move is σₓ √Δt = Δt √Rᵒ. The likelihood is that of the moves, so it takes this logarithm.
            double dt = moves.Duration[i];
            double moveSd = _tracerNoise * Math.Sqrt(dt);
            double logSd = Math.Log(moveSd);

            // v / √Rᵒ = (x_{n+1} − x_n) / (σₓ √Δt)
            double vAlongX = moves.Dx[i] / moveSd;
            double vAlongY = moves.Dy[i] / moveSd;

            // G / √Rᵒ = P(x_n) Δt / (σₓ √Δt), written straight into the rows that the belief hands out
            double scale = dt / moveSd;
            _basis.MoveTo(moves.X[i], moves.Y[i]);
            _basis.VelocityRow(0, scale, belief.Observe(vAlongX, logSd));
            _basis.VelocityRow(1, scale, belief.Observe(vAlongY, logSd));
        }
    }

    // The update needs the tracers only through Gᵀ (Rᵒ)⁻¹ G and Gᵀ (Rᵒ)⁻¹ v, which are sums over them.
    private bool TryObserveTogether(TracerMoves moves, SquareRootBelief belief)
    {
        // Summing the tracers first costs about as much as a quarter of the state's size in tracers taken one by one.
        if (4 * moves.Count < Dimension || Dimension > LargestSummed)
        {
            return false;
        }

        // Σ PᵀP Δt / σₓ² and Σ Pᵀ (x_{n+1} − x_n) / σₓ²
        _information ??= new TracerInformation(_flow, _tracks.Count);
        Block products = _information.Of(moves, _tracerNoise);

        return belief.TryObserve(new ObservationSums(products, 2 * moves.Count, moves.Squares, moves.LogSds));
    }
}
