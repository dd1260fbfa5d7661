using System.Runtime.CompilerServices;
using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Assimilation;

/// <summary>
/// A flow seen through tracks. The move from one fix to the next, Δx = P(x) û Δt + σₓ √Δt ε, is a linear observation of the
/// state at the first of the two, because x is known by then.
/// </summary>
internal sealed class TracerSystem : StateSpace
{
    private const int None = -1,
        LargestSummed = 700;

    private readonly RandomFlow _flow;
    private readonly Track[] _tracks;
    private readonly double _noise;
    private readonly FlowBasis _basis;
    private readonly Transition _transition;
    private readonly TracerMoves _moves;
    private TracerInformation? _information;
    private double _duration = double.NaN;

    // Each track waits in a list at the step of its next fix, so a step costs only the tracks that report at it.
    private readonly int[] _firstWaiting,
        _nextWaiting,
        _fix;

    public TracerSystem(RandomFlow flow, double noise, IEnumerable<Track> tracks)
        : this(flow, noise, Usable(tracks)) { }

    private TracerSystem(RandomFlow flow, double noise, (Track[] Tracks, double[] Times) data)
        : base(flow.Equilibrium, data.Times)
    {
        (_flow, _noise, _tracks, _basis, _moves) = (flow, noise, data.Tracks, new(flow), new(data.Tracks.Length));
        _transition = new(new(Dimension, Dimension), new double[Dimension], new(Dimension, Dimension))
        {
            IsOfModes = true,
        };
        (_firstWaiting, _nextWaiting, _fix) = (new int[Times.Length], new int[_tracks.Length], new int[_tracks.Length]);
        Array.Fill(_firstWaiting, None);
        for (int track = 0; track < _tracks.Length; track++)
        {
            Enqueue(track, earliestStep: 0);
        }
    }

    protected override Transition TransitionFrom(int step)
    {
        // Even steps differ in their last digits; only a real change is worth new exponentials.
        double duration = Times[step + 1] - Times[step];
        if (!(Math.Abs(duration - _duration) <= 1e-11 * duration))
        {
            _duration = duration;
            for (int i = 0; i < Dimension; i += 2)
            {
                var (factor, offset, spread) = _flow.Modes[i / 2].Step(duration);
                var (transposed, shift, root) = _transition;
                (transposed[i, i], transposed[i, i + 1], transposed[i + 1, i], transposed[i + 1, i + 1]) = (
                    factor.Real,
                    factor.Imaginary,
                    -factor.Imaginary,
                    factor.Real
                );
                (shift[i], shift[i + 1], root[i, i], root[i + 1, i + 1]) = (
                    offset.Real,
                    offset.Imaginary,
                    spread,
                    spread
                );
            }
        }

        return _transition;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Observe(int step, SquareRootBelief belief)
    {
        (double squares, double logSds, double lastDuration, double precision, double logSd) = (0, 0, double.NaN, 0, 0);
        _moves.Clear();
        for (int waiting = _firstWaiting[step]; waiting != None; )
        {
            Track track = _tracks[waiting];
            int fix = _fix[waiting]++,
                next = _nextWaiting[waiting];
            double duration = track.Times[fix + 1] - track.Times[fix],
                x = track.X[fix],
                y = track.Y[fix];
            double dx = _flow.Wrap(track.X[fix + 1] - x),
                dy = _flow.Wrap(track.Y[fix + 1] - y);
            if (duration != lastDuration)
            {
                (lastDuration, precision, logSd) = (
                    duration,
                    1 / (_noise * _noise * duration),
                    Math.Log(_noise * Math.Sqrt(duration))
                );
            }

            _moves.Add(x, y, dx, dy, duration);
            (squares, logSds) = (squares + (dx * dx + dy * dy) * precision, logSds + 2 * logSd);
            Enqueue(waiting, step + 1);
            waiting = next;
        }

        // Summing the tracers first costs about as much as a quarter of the state's size in tracers taken one by one.
        if (
            4 * _moves.Count < Dimension
            || Dimension > LargestSummed
            || !belief.TryUpdate(
                (_information ??= new(_flow, _tracks.Length)).Of(_moves, _noise),
                2 * _moves.Count,
                squares,
                logSds
            )
        )
        {
            ObserveEach(belief);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ObserveEach(SquareRootBelief belief)
    {
        for (int i = 0; i < _moves.Count; i++)
        {
            double duration = _moves.Duration[i],
                sd = _noise * Math.Sqrt(duration),
                logSd = Math.Log(sd);
            _basis.MoveTo(_moves.X[i], _moves.Y[i]);
            _basis.VelocityRow(0, duration / sd, belief.Observe(_moves.Dx[i] / sd, logSd));
            _basis.VelocityRow(1, duration / sd, belief.Observe(_moves.Dy[i] / sd, logSd));
        }
    }

    private static (Track[] Tracks, double[] Times) Usable(IEnumerable<Track> tracks)
    {
        Track[] all = [.. Guard.NotNull(tracks).Select(track => Guard.NotNull(track, nameof(tracks)))],
            moving = [.. all.Where(track => track.Times.Length > 1)];
        if (Array.Exists(all, track => track.IsGeographic))
        {
            throw Guard.Error(
                nameof(tracks),
                $"tracks are in degrees of longitude and latitude. Project them first, with MapProjection.Around(tracks).ToKilometres(tracks)."
            );
        }

        return moving.Length > 0
            ? (
                moving,
                [.. moving.Select(track => track.Times).Distinct().SelectMany(times => times).Distinct().Order()]
            )
            : throw Guard.Error(
                nameof(tracks),
                $"tracks holds {all.Length} track(s), and none has two fixes, so no motion was seen. Pass longer tracks."
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(int track, int earliestStep)
    {
        double[] own = _tracks[track].Times;
        if (_fix[track] + 1 < own.Length)
        {
            double time = own[_fix[track]];
            int step = Times[earliestStep] == time ? earliestStep : Array.BinarySearch(Times, time);
            (_nextWaiting[track], _firstWaiting[step]) = (_firstWaiting[step], track);
        }
    }
}
