using Plotly.NET;
using UqNotebooks.Data;

namespace UqNotebooks.Display;

/// <summary>The paths of drifting objects. Each method returns a new chart.</summary>
public static class TrackLayers
{
    private const int MostPoints = 30_000;

    /// <summary>
    /// Draws the tracks as one layer, leaving out fixes too close together to see. A tangle that still needs over
    /// 30,000 points is cut short there.
    /// </summary>
    /// <param name="chart">The figure, best begun with <see cref="Figure.Map"/>.</param>
    /// <param name="tracks">One or more tracks.</param>
    /// <param name="name">The entry in the legend.</param>
    /// <param name="ink">The colour.</param>
    /// <param name="period">
    /// The side of a periodic square. A track is broken where it jumps by more than half of this.
    /// </param>
    public static GenericChart Tracks(
        this GenericChart chart,
        IEnumerable<Track> tracks,
        string? name = null,
        Ink ink = Ink.Observation,
        double? period = null
    )
    {
        var all = new TrackSet(tracks);
        double jump = period is { } side ? Guard.Positive(side, nameof(period)) / 2 : double.PositiveInfinity;
        double extent = period ?? Math.Max(Extent(all, track => track.X), Extent(all, track => track.Y));
        double length = all.Sum(track => DrawnLength(track, jump));

        // Points are spaced by distance, not by time, so a fast loop keeps its shape: 2 to 8 pixels apart on a map
        // 400 wide.
        double spacing = Math.Clamp(length / Thinning.PathPoints, extent / 200, extent / 50);
        (double X, double Y)[] points = [.. all.SelectMany(track => Outline(track, spacing, jump)).Take(MostPoints)];
        var trace = new Node
        {
            ["mode"] = "lines",
            ["x"] = Array.ConvertAll(points, point => point.X),
            ["y"] = Array.ConvertAll(points, point => point.Y),
            ["line"] = new Node { ["width"] = all.Count > 20 ? 1 : 2 },
            ["hoverinfo"] = "skip",
        };
        return Layer.Add(chart, trace, name, ink);
    }

    /// <summary>
    /// The fixes worth drawing. Each unbroken piece keeps both its ends, and NaN lifts the pen after it.
    /// </summary>
    private static IEnumerable<(double X, double Y)> Outline(Track track, double spacing, double jump)
    {
        int startOfPiece = 0;
        int lastDrawn = 0;
        for (int fix = 0; fix < track.X.Length; fix++)
        {
            bool endsPiece = fix + 1 == track.X.Length || Wraps(track, fix + 1, jump);
            if (fix == startOfPiece || endsPiece || Distance(track, lastDrawn, fix) > spacing)
            {
                lastDrawn = fix;
                yield return (track.X[fix], track.Y[fix]);
            }

            if (endsPiece)
            {
                startOfPiece = fix + 1;
                yield return (double.NaN, double.NaN);
            }
        }
    }

    /// <summary>The length of a track, without its jumps across the square.</summary>
    private static double DrawnLength(Track track, double jump)
    {
        IEnumerable<int> joinedFixes = Enumerable.Range(1, track.X.Length - 1).Where(fix => !Wraps(track, fix, jump));
        return joinedFixes.Sum(fix => Distance(track, fix - 1, fix));
    }

    /// <summary>Whether the track crossed an edge of the periodic square on its way to this fix.</summary>
    private static bool Wraps(Track track, int fix, double jump) =>
        Math.Abs(track.X[fix] - track.X[fix - 1]) > jump || Math.Abs(track.Y[fix] - track.Y[fix - 1]) > jump;

    private static double Distance(Track track, int from, int to) =>
        double.Hypot(track.X[to] - track.X[from], track.Y[to] - track.Y[from]);

    private static double Extent(TrackSet tracks, Func<Track, double[]> coordinate) =>
        tracks.Max(track => coordinate(track).Max()) - tracks.Min(track => coordinate(track).Min());
}
