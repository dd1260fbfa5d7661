using System.Runtime.CompilerServices;
using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Assimilation;

/// <summary>Reads tracks, each on its own clock, as the moves that begin at each step. It serves one pass.</summary>
internal sealed class MoveSchedule
{
    private const int None = -1;

    private readonly RandomFlow _flow;
    private readonly double _tracerNoise;
    private readonly Track[] _tracks;
    private readonly TracerMoves _moves;
    private readonly bool _hasOneClock;

    // Each track waits in a list at the step of its next fix, so a step costs only the tracks that report at it.
    // These hold the first track at each step, the track behind each track, and the index of each track's next fix.
    private readonly int[] _firstWaiting;
    private readonly int[] _nextWaiting;
    private readonly int[] _nextFix;

    public MoveSchedule(RandomFlow flow, double tracerNoise, IEnumerable<Track> tracks)
    {
        _flow = flow;
        _tracerNoise = tracerNoise;
        _tracks = ThoseThatMove(tracks);
        _moves = new TracerMoves(Count);

        // Tracks often share one array of times, which need be read only once.
        double[][] clocks = [.. _tracks.Select(track => track.Times).Distinct()];
        _hasOneClock = clocks.Length == 1;
        Times = _hasOneClock ? [.. clocks[0]] : [.. clocks.SelectMany(times => times).Distinct().Order()];

        _firstWaiting = new int[Times.Length];
        _nextWaiting = new int[Count];
        _nextFix = new int[Count];
        Array.Fill(_firstWaiting, None);
        for (int track = 0; track < Count; track++)
        {
            Enqueue(track, earliestStep: 0);
        }
    }

    /// <summary>Every time at which a track has a fix, in increasing order: one for each step.</summary>
    public double[] Times { get; }

    /// <summary>How many tracks have a move.</summary>
    public int Count => _tracks.Length;

    /// <summary>The moves that begin at this step, until the next call. Ask once for each step, in order.</summary>
    public TracerMoves MovesFrom(int step)
    {
        _moves.Clear();
        if (!_hasOneClock)
        {
            AddThoseWaiting(step);
        }
        else if (step + 1 < Times.Length)
        {
            AddAll(step);
        }

        return _moves;
    }

    // With no list to follow, the processor can fetch many tracks' fixes at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAll(int n)
    {
        double dt = Times[n + 1] - Times[n];
        double squares = 0;
        foreach (Track track in _tracks)
        {
            squares += AddMove(track, n, dt);
        }

        _moves.Squares = squares / (_tracerNoise * _tracerNoise * dt);
        _moves.LogSds = 2 * Count * Math.Log(_tracerNoise * Math.Sqrt(dt));
    }

    // Returns the square of the move's length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AddMove(Track track, int n, double dt)
    {
        double x = track.X[n];
        double y = track.Y[n];

        // x_{n+1} − x_n, where a move across an edge is measured the short way round
        double dx = _flow.Wrap(track.X[n + 1] - x);
        double dy = _flow.Wrap(track.Y[n + 1] - y);
        _moves.Add(x, y, dx, dy, dt);
        return dx * dx + dy * dy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddThoseWaiting(int step)
    {
        double squares = 0;
        double logSds = 0;

        // Most moves of a step share their Δt, so its division and logarithm are kept until it changes.
        double lastDt = double.NaN;
        double precision = 0;
        double logSd = 0;

        int waiting = _firstWaiting[step];
        while (waiting != None)
        {
            Track track = _tracks[waiting];
            int n = _nextFix[waiting]++;
            double dt = track.Times[n + 1] - track.Times[n];
            if (dt != lastDt)
            {
                lastDt = dt;
                precision = 1 / (_tracerNoise * _tracerNoise * dt);
                logSd = Math.Log(_tracerNoise * Math.Sqrt(dt));
            }

            squares += AddMove(track, n, dt) * precision;
            logSds += 2 * logSd;

            // Joining a later list overwrites the link to the track behind.
            int behind = _nextWaiting[waiting];
            Enqueue(waiting, step + 1);
            waiting = behind;
        }

        _moves.Squares = squares;
        _moves.LogSds = logSds;
    }

    private static Track[] ThoseThatMove(IEnumerable<Track> tracks)
    {
        Track[] all = [.. Guard.NotNull(tracks).Select(track => Guard.NotNull(track, nameof(tracks)))];
        if (Array.Exists(all, track => track.IsGeographic))
        {
            const string Cure = "Project them first, with MapProjection.Around(tracks).ToKilometres(tracks).";
            throw Guard.Error(nameof(tracks), $"tracks are in degrees of longitude and latitude. {Cure}");
        }

        Track[] moving = Array.FindAll(MergedTracks.OnOneClock(all), track => track.Times.Length > 1);
        if (moving.Length == 0)
        {
            const string Cure = "Pass longer tracks.";
            throw Guard.Error(
                nameof(tracks),
                $"tracks holds {all.Length} track(s), and none has two fixes, so no motion was seen. {Cure}"
            );
        }

        return moving;
    }

    // Puts a track at the head of the list for the step of its next fix, if a move begins there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(int track, int earliestStep)
    {
        double[] ownTimes = _tracks[track].Times;
        int fix = _nextFix[track];
        if (fix + 1 >= ownTimes.Length)
        {
            return;
        }

        double time = ownTimes[fix];
        int step = Times[earliestStep] == time ? earliestStep : Array.BinarySearch(Times, time);
        _nextWaiting[track] = _firstWaiting[step];
        _firstWaiting[step] = track;
    }
}
