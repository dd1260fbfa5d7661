using System.Runtime.CompilerServices;

namespace UqNotebooks.Diagnostics;

/// <summary>Finds eddies in maps of the Okubo–Weiss parameter, and follows them through time (lesson 12).</summary>
public static class Eddies
{
    // Stands in for the index of an eddy where there is none.
    private const int None = -1;

    /// <summary>
    /// The regions below a threshold, largest first. Each grid point is the centre of a cell, and cells are connected
    /// if they share a side. A missing cell, such as land, is in no region.
    /// </summary>
    /// <param name="okuboWeiss">The map.</param>
    /// <param name="threshold">
    /// Zero or less, in the map's own units. A common choice is −0.2 times its standard deviation.
    /// </param>
    /// <param name="periodic">
    /// Whether opposite edges are joined, so that an eddy which lies across them is one eddy. If so, space the points
    /// evenly, and do not repeat the first at the end.
    /// </param>
    /// <param name="leastArea">Smaller regions are ignored.</param>
    public static Eddy[] Find(Field okuboWeiss, double threshold, bool periodic, double leastArea = 0)
    {
        OkuboWeiss.RequireThreshold(threshold);
        Guard.NonNegative(leastArea);
        Guard.NotNull(okuboWeiss);
        List<Eddy> regions = new RegionFinder(okuboWeiss, threshold, periodic).FindAll();
        return [.. regions.Where(eddy => eddy.Area >= leastArea).OrderByDescending(eddy => eddy.Area)];
    }

    /// <summary>
    /// Follows eddies by their overlap from each time to the next, and returns their lives in order of birth.
    /// Overlapping pairs are linked largest overlap first, and no eddy twice. So in a merger the eddy with more overlap
    /// lives on and the other dies; in a split the piece with more overlap lives on and the other is born. Ties go to
    /// the larger eddy.
    /// </summary>
    /// <param name="times">Two or more times, so close that an eddy moves less than its own width between them.</param>
    /// <param name="okuboWeiss">The map at a time, always on the same grid.</param>
    /// <param name="threshold">As for <see cref="Find"/>.</param>
    /// <param name="periodic">As for <see cref="Find"/>.</param>
    /// <param name="leastArea">Smaller regions are ignored.</param>
    public static EddyLife[] Follow(
        IEnumerable<double> times,
        Func<double, Field> okuboWeiss,
        double threshold,
        bool periodic,
        double leastArea = 0
    )
    {
        double[] clock = Guard.Increasing(times, least: 2);
        Guard.NotNull(okuboWeiss);

        List<Life> lives = [];
        Eddy[] before = [];
        Life[] livesBefore = [];
        Field? firstMap = null;
        using var work = Work.Begin("Following eddies", clock.Length);
        for (int n = 0; n < clock.Length; n++)
        {
            Field map = MapAt(okuboWeiss, clock[n]);
            firstMap ??= map;
            firstMap.RequireSameGrid(map, nameof(okuboWeiss));

            Eddy[] now = Find(map, threshold, periodic, leastArea);
            int[] parents = Parents(before, now, cellCount: map.X.Length * map.Y.Length);
            var livesNow = new Life[now.Length];
            for (int e = 0; e < now.Length; e++)
            {
                if (parents[e] == None)
                {
                    livesNow[e] = new Life(First: n, Stages: []);
                    lives.Add(livesNow[e]);
                }
                else
                {
                    livesNow[e] = livesBefore[parents[e]];
                }

                livesNow[e].Stages.Add(now[e]);
            }

            before = now;
            livesBefore = livesNow;
            work.Advance();
        }

        return [.. lives.Select(life => new EddyLife(clock, life.First, [.. life.Stages]))];
    }

    private static Field MapAt(Func<double, Field> okuboWeiss, double time)
    {
        try
        {
            return okuboWeiss(time)
                ?? throw new InvalidOperationException("It returned null. Return a field for every time.");
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"okuboWeiss failed at t = {TimeLabel.Of(time)}: {failure.Message}"),
                nameof(okuboWeiss),
                failure
            );
        }
    }

    /// <summary>For each eddy now, the index of the earlier one that it continues, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Parents(Eddy[] before, Eddy[] now, int cellCount)
    {
        // Eddies are listed largest first, so ordering by their indices gives ties to the larger.
        var overlaps = Overlaps(before, now, cellCount);
        var largestFirst = overlaps.OrderByDescending(overlap => overlap.Value).ThenBy(overlap => overlap.Key);

        var parents = new int[now.Length];
        Array.Fill(parents, None);
        HashSet<int> continued = [];
        foreach (var overlap in largestFirst)
        {
            (int parent, int child) = overlap.Key;
            if (parents[child] == None && !continued.Contains(parent))
            {
                parents[child] = parent;
                continued.Add(parent);
            }
        }

        return parents;
    }

    /// <summary>The area that an earlier eddy shares with one now, for each pair of indices that shares any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Dictionary<(int Before, int Now), double> Overlaps(Eddy[] before, Eddy[] now, int cellCount)
    {
        var owners = new int[cellCount];
        Array.Fill(owners, None);
        for (int b = 0; b < before.Length; b++)
        {
            foreach (int cell in before[b].Cells)
            {
                owners[cell] = b;
            }
        }

        Dictionary<(int Before, int Now), double> overlaps = [];
        for (int e = 0; e < now.Length; e++)
        {
            foreach (int cell in now[e].Cells)
            {
                if (owners[cell] != None)
                {
                    var pair = (Before: owners[cell], Now: e);
                    overlaps[pair] = overlaps.GetValueOrDefault(pair) + now[e].CellArea(cell);
                }
            }
        }

        return overlaps;
    }

    /// <summary>A life that may still be growing.</summary>
    /// <param name="First">The index of the time at which the eddy was first seen.</param>
    /// <param name="Stages">The eddy at that time and at each one since.</param>
    private readonly record struct Life(int First, List<Eddy> Stages);
}
