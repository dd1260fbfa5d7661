namespace UqNotebooks.Data;

/// <summary>
/// Prepares tracks for a filter, as in lesson 16. A track that is broken becomes several, all with its name.
/// </summary>
public static class TrackCutting
{
    /// <summary>In steps. A fix that misses the clock only by rounding is on it.</summary>
    private const double Rounding = 1e-6;

    /// <summary>In steps. A gap that hides a whole missed fix is not bridged.</summary>
    private const double LongestGap = 1.5;

    /// <summary>Every step from a fix to the next, track by track.</summary>
    public static Move[] Moves(this IEnumerable<Track> tracks) => [.. new TrackSet(tracks).SelectMany(MovesOf)];

    /// <summary>
    /// Keeps the moves that pass a test, such as beginning in a box or a period, and breaks the tracks at the others.
    /// </summary>
    public static TrackSet KeepMoves(this IEnumerable<Track> tracks, Func<Move, bool> keep)
    {
        TrackSet all = tracks as TrackSet ?? new(tracks);
        Guard.NotNull(keep);
        Track[] pieces = [.. all.SelectMany(track => KeptPieces(track, keep))];
        if (pieces.Length == 0)
        {
            const string Cure = "Choose a region and a period that hold some.";
            FormattableString x = Extent(all, track => track.X);
            FormattableString y = Extent(all, track => track.Y);
            FormattableString t = Extent(all, track => track.Times);
            throw Guard.Error(nameof(keep), $"keep accepts no move. The fixes have x {x}, y {y} and t {t}. {Cure}");
        }

        return all.With(pieces);
    }

    /// <summary>
    /// Puts the tracks on one clock, by straight lines between fixes. It never extrapolates, and bridges no gap of over
    /// 1.5 steps. A lone position, which shows no motion, is dropped.
    /// </summary>
    /// <param name="tracks">The tracks, each on its own clock.</param>
    /// <param name="start">The first time on the new clock.</param>
    /// <param name="step">The time between its ticks. Make it no shorter than the usual time between fixes.</param>
    /// <param name="steps">How many steps it runs for.</param>
    public static TrackSet Resample(this IEnumerable<Track> tracks, double start, double step, int steps)
    {
        TrackSet all = tracks as TrackSet ?? new(tracks);
        Guard.Finite(start);
        Guard.Positive(step);
        Guard.AtLeast(steps, 1);
        Track[] pieces = [.. all.SelectMany(track => ResampledPieces(track, start, step, steps))];
        if (pieces.Length == 0)
        {
            throw NothingToResample(all, start, step, end: start + step * steps);
        }

        return all.With(pieces);
    }

    private static IEnumerable<Move> MovesOf(Track track) =>
        Enumerable.Range(0, track.Times.Length - 1).Select(i => MoveFrom(track, i));

    private static Move MoveFrom(Track track, int i)
    {
        // (u, v) = (Δx, Δy) / Δt
        double duration = track.Times[i + 1] - track.Times[i];
        double u = ChangeInX(track, i) / duration;
        double v = (track.Y[i + 1] - track.Y[i]) / duration;
        return new(track.Id, track.Times[i], duration, track.X[i], track.Y[i], u, v);
    }

    /// <summary>A longitude that jumps from 179 to −179 has gone 2 degrees east.</summary>
    private static double ChangeInX(Track track, int i)
    {
        double change = track.X[i + 1] - track.X[i];
        return track.IsGeographic ? Math.IEEERemainder(change, 360) : change;
    }

    /// <summary>A track for each unbroken run of kept moves. Move i goes from fix i to fix i + 1.</summary>
    private static IEnumerable<Track> KeptPieces(Track track, Func<Move, bool> keep)
    {
        IEnumerable<int> kept = Enumerable.Range(0, track.Times.Length - 1).Where(i => keep(MoveFrom(track, i)));
        foreach (List<int> run in Runs(kept, i => i))
        {
            int firstFix = run[0];
            int lastFix = run[^1] + 1;
            yield return track.Between(track.Times[firstFix], track.Times[lastFix]);
        }
    }

    /// <summary>A track for each unbroken run of two ticks or more.</summary>
    private static IEnumerable<Track> ResampledPieces(Track track, double start, double step, int steps)
    {
        IEnumerable<List<Tick>> runs = Runs(Ticks(track, start, step, steps), tick => tick.Index);
        foreach (List<Tick> run in runs.Where(run => run.Count > 1))
        {
            IEnumerable<double> times = run.Select(tick => start + tick.Index * step);
            IEnumerable<double> x = run.Select(tick => tick.X);
            IEnumerable<double> y = run.Select(tick => tick.Y);
            yield return new Track(track.Id, times, x, y) { IsGeographic = track.IsGeographic };
        }
    }

    /// <summary>
    /// The position at each tick that a short enough move covers. It visits the moves, so a long clock costs nothing.
    /// </summary>
    private static IEnumerable<Tick> Ticks(Track track, double start, double step, int steps)
    {
        // Far from zero, as in seconds since 1970, the times themselves are rounded by more.
        double largestTime = Math.Max(Math.Abs(track.Times[0]), Math.Abs(track.Times[^1]));
        double slack = Rounding + Math.Min(Grid.RoundingAt(largestTime) / step, 0.1);
        double longestMove = (LongestGap + slack) * step;

        // A tick that ends one move and begins the next is given only once.
        long firstUnused = 0;
        foreach (Move move in MovesOf(track).Where(move => move.Duration <= longestMove))
        {
            // When the move begins and ends, in steps since the start.
            double begins = (move.Time - start) / step;
            double ends = Math.Min(begins + move.Duration / step + slack, steps);
            long firstTick = Math.Max(firstUnused, (long)Math.Ceiling(begins - slack));
            for (long tick = firstTick; tick <= ends; tick++)
            {
                // (x, y) + (u, v) × the time since the move began
                double elapsed = Math.Clamp((tick - begins) * step, 0, move.Duration);
                yield return new(tick, move.X + move.U * elapsed, move.Y + move.V * elapsed);
                firstUnused = tick + 1;
            }
        }
    }

    /// <summary>Splits the items wherever their numbering skips.</summary>
    private static IEnumerable<List<T>> Runs<T>(IEnumerable<T> items, Func<T, long> number)
    {
        // Within a run, an item's number stays the same distance ahead of its place in the sequence.
        var runs = items.Index().GroupBy(entry => number(entry.Item) - entry.Index, entry => entry.Item);
        return runs.Select(run => run.ToList());
    }

    /// <summary>Blames the step if some track is under way in the period, and otherwise the start.</summary>
    private static ArgumentException NothingToResample(TrackSet tracks, double start, double step, double end)
    {
        if (tracks.Any(track => track.Times[0] < end && track.Times[^1] > start))
        {
            const string Cure = "Pass a step no shorter than the time between fixes, and shorter than the tracks.";
            FormattableString period = $"from t = {TimeLabel.Span(start, end)}";
            return Guard.Error(
                nameof(step),
                $"step is {step}, and no track covers a whole step {period} without a gap. {Cure}"
            );
        }

        FormattableString times = Extent(tracks, track => track.Times);
        FormattableString advice = $"The fixes have t {times}. Choose a period that holds some.";
        return Guard.Error(
            nameof(start),
            $"start is {TimeLabel.Of(start)}, and no track is under way between then and t = {TimeLabel.Of(end)}.",
            $"{advice}"
        );
    }

    private static FormattableString Extent(TrackSet tracks, Func<Track, double[]> values)
    {
        double least = tracks.Min(track => values(track).Min());
        double most = tracks.Max(track => values(track).Max());
        return $"from {TimeLabel.Span(least, most)}";
    }

    /// <summary>Where a track is after <paramref name="Index"/> steps of the new clock.</summary>
    private readonly record struct Tick(long Index, double X, double Y);
}
