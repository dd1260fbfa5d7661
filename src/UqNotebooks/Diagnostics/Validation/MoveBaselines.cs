using UqNotebooks.Data;
using Velocity = (double U, double V);

namespace UqNotebooks.Diagnostics;

/// <summary>
/// Lesson 16's simple rules for predicting a move from other tracks, which a filter ought to beat. Each takes flat
/// tracks on one clock, and returns a rule for <see cref="TrackFold.Errors"/>.
/// </summary>
public static class MoveBaselines
{
    /// <summary>Copies the nearest visible move that begins at the same time.</summary>
    public static Func<Move, (double U, double V)> Nearest(IEnumerable<Track> visible)
    {
        Dictionary<double, Move[]> movesAt = ByTime(visible);
        return move =>
        {
            Move nearest = AtTimeOf(move, movesAt).MinBy(other => SquaredDistance(move, other))!;
            return (nearest.U, nearest.V);
        };
    }

    /// <summary>Averages the visible moves that begin at the same time.</summary>
    public static Func<Move, (double U, double V)> MeanDrift(IEnumerable<Track> visible)
    {
        Dictionary<double, Velocity> driftAt = ByTime(visible).ToDictionary(at => at.Key, at => Mean(at.Value));
        return move => AtTimeOf(move, driftAt);
    }

    /// <summary>
    /// Adds to the mean drift a weighted average of the residuals, which are what the visible moves of all times did
    /// beyond their own time's mean drift. A move at a distance r, and a time τ earlier or later, has the weight
    /// w = exp(−r² / (2 length²) − τ / memory).
    /// </summary>
    /// <param name="visible">The tracks that the rule may use.</param>
    /// <param name="length">The distance over which the weight fades.</param>
    /// <param name="memory">The time over which it fades.</param>
    /// <param name="shrinkage">Added to the sum of the weights, so that only the drift is left far away.</param>
    public static Func<Move, (double U, double V)> LocalAverage(
        IEnumerable<Track> visible,
        double length,
        double memory,
        double shrinkage = 0.1
    )
    {
        TrackSet tracks = RequireFlat(visible, nameof(visible));
        Guard.Positive(length);
        Guard.Positive(memory);
        Guard.Positive(shrinkage);
        Func<Move, Velocity> drift = MeanDrift(tracks);
        Move[] others = tracks.Moves();
        Velocity[] residuals = [.. others.Select(other => (other.U - drift(other).U, other.V - drift(other).V))];
        return move =>
        {
            Velocity mean = drift(move);
            Velocity sum = (0, 0);
            double weights = shrinkage;
            for (int i = 0; i < others.Length; i++)
            {
                // w = exp(−r² / (2 length²) − τ / memory)
                double apartInSpace = SquaredDistance(move, others[i]) / length / length / 2;
                double apartInTime = Math.Abs(move.Time - others[i].Time) / memory;
                double weight = Math.Exp(-apartInSpace - apartInTime);

                sum.U += weight * residuals[i].U;
                sum.V += weight * residuals[i].V;
                weights += weight;
            }

            // drift + Σ w · residual / (shrinkage + Σ w)
            return (mean.U + sum.U / weights, mean.V + sum.V / weights);
        };
    }

    internal static TrackSet RequireFlat(IEnumerable<Track> tracks, string name)
    {
        Track[] all = [.. Guard.NotNull(tracks, name).Select(track => Guard.NotNull(track, name))];
        if (all.Length == 0)
        {
            throw Guard.Error(name, $"{name} is empty. Pass at least one track.");
        }

        if (Array.Exists(all, track => track.IsGeographic))
        {
            const string Cure = "Put them in kilometres first, with a TrackWindow or a MapProjection.";
            throw Guard.Error(name, $"{name} has tracks in degrees of longitude and latitude. {Cure}");
        }

        return tracks as TrackSet ?? new(all);
    }

    private static Dictionary<double, Move[]> ByTime(IEnumerable<Track> visible)
    {
        Move[] moves = RequireFlat(visible, nameof(visible)).Moves();
        return moves.GroupBy(move => move.Time).ToDictionary(group => group.Key, group => group.ToArray());
    }

    private static T AtTimeOf<T>(Move move, Dictionary<double, T> byTime) =>
        byTime.TryGetValue(Guard.NotNull(move).Time, out T? found)
            ? found
            : throw Guard.Error(
                nameof(move),
                $"move begins at t = {TimeLabel.Of(move.Time)}, when no visible move does.",
                $"Ask about a fold's Hidden moves, and give the rule that fold's Visible tracks."
            );

    private static Velocity Mean(Move[] moves) => (moves.Average(move => move.U), moves.Average(move => move.V));

    private static double SquaredDistance(Move a, Move b) => (a.X - b.X) * (a.X - b.X) + (a.Y - b.Y) * (a.Y - b.Y);
}
