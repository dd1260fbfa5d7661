namespace UqNotebooks.Data;

/// <summary>Prepares tracks for a filter. A track that is broken becomes several, all with its name.</summary>
public static class TrackCutting
{
    // Both in steps. A fix that misses the clock only by rounding is on it; a gap that hides a whole missed fix is not bridged.
    private const double Rounding = 1e-6,
        LongestGap = 1.5;

    /// <summary>Every step from a fix to the next, track by track.</summary>
    public static Move[] Moves(this IEnumerable<Track> tracks) => [.. new TrackSet(tracks).SelectMany(MovesOf)];

    /// <summary>Keeps the moves that pass a test, such as beginning in a box or a period, and breaks the tracks at the others.</summary>
    public static TrackSet KeepMoves(this IEnumerable<Track> tracks, Func<Move, bool> keep)
    {
        TrackSet all = tracks as TrackSet ?? new(tracks);
        Guard.NotNull(keep);
        Track[] pieces =
        [
            .. all.SelectMany(track =>
                Runs(MovesOf(track).Index().Where(move => keep(move.Item)), move => move.Index)
                    .Select(run => track.Between(track.Times[run[0].Index], track.Times[run[^1].Index + 1]))
            ),
        ];
        return pieces.Length > 0
            ? all.With(pieces)
            : throw Guard.Error(
                nameof(keep),
                $"keep accepts no move. The fixes have x {Span(all, t => t.X)}, y {Span(all, t => t.Y)} and t {Span(all, t => t.Times)}. Choose a region and a period that hold some."
            );
    }

    /// <summary>
    /// Puts the tracks on one clock, by straight lines between fixes. It never extrapolates, and bridges no gap of over 1.5 steps.
    /// A lone position, which shows no motion, is dropped.
    /// </summary>
    /// <param name="tracks">The tracks, each on its own clock.</param>
    /// <param name="start">The first time on the new clock.</param>
    /// <param name="step">The time between its ticks. Make it no shorter than the usual time between fixes.</param>
    /// <param name="steps">How many steps it runs for.</param>
    public static TrackSet Resample(this IEnumerable<Track> tracks, double start, double step, int steps)
    {
        TrackSet all = tracks as TrackSet ?? new(tracks);
        double end = Guard.Finite(start) + Guard.Positive(step) * Guard.AtLeast(steps, 1);
        Track[] pieces =
        [
            .. all.SelectMany(track =>
                Runs(Ticks(track, start, step, steps), tick => tick.Index)
                    .Where(run => run.Count > 1)
                    .Select(run => new Track(
                        track.Id,
                        run.Select(tick => start + tick.Index * step),
                        run.Select(tick => tick.X),
                        run.Select(tick => tick.Y)
                    )
                    {
                        IsGeographic = track.IsGeographic,
                    })
            ),
        ];
        if (pieces.Length > 0)
        {
            return all.With(pieces);
        }

        throw all.Any(track => track.Times[0] < end && track.Times[^1] > start)
            ? Guard.Error(
                nameof(step),
                $"step is {step}, and no track covers a whole step from t = {start:G6} to {end:G6} without a gap. Pass a step no shorter than the time between fixes, and shorter than the tracks."
            )
            : Guard.Error(
                nameof(start),
                $"start is {start:G6}, and no track is under way between then and t = {end:G6}. The fixes have t {Span(all, t => t.Times)}. Choose a period that holds some."
            );
    }

    private static IEnumerable<Move> MovesOf(Track track) =>
        Enumerable
            .Range(0, track.Times.Length - 1)
            .Select(i =>
            {
                double duration = track.Times[i + 1] - track.Times[i];
                return new Move(
                    track.Id,
                    track.Times[i],
                    duration,
                    track.X[i],
                    track.Y[i],
                    (track.X[i + 1] - track.X[i]) / duration,
                    (track.Y[i + 1] - track.Y[i]) / duration
                );
            });

    /// <summary>The position at each tick that a short enough move covers. It visits the moves, so a long clock costs nothing.</summary>
    private static IEnumerable<(long Index, double X, double Y)> Ticks(
        Track track,
        double start,
        double step,
        int steps
    )
    {
        long next = 0;
        foreach (Move move in MovesOf(track).Where(move => move.Duration <= (LongestGap + Rounding) * step))
        {
            double first = (move.Time - start) / step,
                last = Math.Min(first + move.Duration / step + Rounding, steps);
            for (long tick = Math.Max(next, (long)Math.Ceiling(first - Rounding)); tick <= last; next = ++tick)
            {
                double elapsed = Math.Clamp((tick - first) * step, 0, move.Duration);
                yield return (tick, move.X + move.U * elapsed, move.Y + move.V * elapsed);
            }
        }
    }

    /// <summary>Splits the items wherever their numbering skips.</summary>
    private static IEnumerable<List<T>> Runs<T>(IEnumerable<T> items, Func<T, long> number) =>
        items.Index().GroupBy(item => number(item.Item) - item.Index, item => item.Item).Select(run => run.ToList());

    private static FormattableString Span(TrackSet tracks, Func<Track, double[]> values) =>
        $"from {tracks.Min(track => values(track).Min()):G6} to {tracks.Max(track => values(track).Max()):G6}";
}
