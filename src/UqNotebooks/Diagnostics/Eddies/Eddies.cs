using System.Runtime.CompilerServices;

namespace UqNotebooks.Diagnostics;

/// <summary>Finds eddies in maps of the Okubo–Weiss parameter, and follows them through time.</summary>
public static class Eddies
{
    private static readonly (int I, int J)[] Sides = [(1, 0), (-1, 0), (0, 1), (0, -1)];

    /// <summary>The regions below a threshold, largest first. Each grid point is the centre of a cell, and cells are connected if they share a side.</summary>
    /// <param name="okuboWeiss">The map.</param>
    /// <param name="threshold">Zero or less, in the map's own units. A common choice is −0.2 times its standard deviation.</param>
    /// <param name="periodic">Whether opposite edges are joined, so that an eddy which lies across them is one eddy. If so, space the points evenly, and do not repeat the first at the end.</param>
    /// <param name="leastArea">Smaller regions are ignored.</param>
    public static Eddy[] Find(Field okuboWeiss, double threshold, bool periodic, double leastArea = 0)
    {
        OkuboWeiss.RequireThreshold(threshold);
        Guard.NonNegative(leastArea);
        return
        [
            .. Regions(Guard.NotNull(okuboWeiss), threshold, periodic)
                .Where(eddy => eddy.Area >= leastArea)
                .OrderByDescending(eddy => eddy.Area),
        ];
    }

    /// <summary>
    /// Follows eddies by their overlap from each time to the next, and returns their lives in order of birth. Overlapping pairs are linked
    /// largest overlap first, and no eddy twice. So in a merger the eddy with more overlap lives on and the other dies; in a split the
    /// piece with more overlap lives on and the other is born. Ties go to the larger eddy.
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
        List<(int First, List<Eddy> Stages)> lives = [];
        (Eddy[] before, List<Eddy>[] stagesBefore, Field? grid) = ([], [], null);
        using var work = Work.Begin("Following eddies", clock.Length);
        for (int n = 0; n < clock.Length; n++, work.Advance())
        {
            Field map = MapAt(okuboWeiss, clock[n]);
            (grid ??= map).RequireSameGrid(map, nameof(okuboWeiss));
            Eddy[] now = Find(map, threshold, periodic, leastArea);
            int[] parents = Parents(before, now, map.X.Length * map.Y.Length);
            var stages = new List<Eddy>[now.Length];
            for (int e = 0; e < now.Length; e++)
            {
                (stages[e] = parents[e] < 0 ? [] : stagesBefore[parents[e]]).Add(now[e]);
                if (parents[e] < 0)
                {
                    lives.Add((n, stages[e]));
                }
            }

            (before, stagesBefore) = (now, stages);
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
                FormattableString.Invariant($"okuboWeiss failed at t = {time}: {failure.Message}"),
                nameof(okuboWeiss),
                failure
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Eddy> Regions(Field okuboWeiss, double threshold, bool periodic)
    {
        GridAxis x = new(okuboWeiss.X, periodic, nameof(okuboWeiss)),
            y = new(okuboWeiss.Y, periodic, nameof(okuboWeiss));
        var seen = new bool[x.Count, y.Count];
        List<Eddy> eddies = [];
        List<(int I, int J)> region = [];
        void Visit(int i, int j)
        {
            int column = x.Cell(i),
                row = y.Cell(j);
            if (column >= 0 && row >= 0 && !seen[column, row] && okuboWeiss[column, row] < threshold)
            {
                seen[column, row] = true;
                region.Add((i, j));
            }
        }

        for (int cell = 0; cell < seen.Length; cell++, region.Clear())
        {
            // A flood fill, with the region as its own queue.
            Visit(cell / y.Count, cell % y.Count);
            for (int n = 0; n < region.Count; n++)
            {
                foreach ((int i, int j) in Sides)
                {
                    Visit(region[n].I + i, region[n].J + j);
                }
            }

            if (region.Count > 0)
            {
                eddies.Add(new(x, y, region));
            }
        }

        return eddies;
    }

    /// <summary>For each eddy now, the index of the earlier one that it continues, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Parents(Eddy[] before, Eddy[] now, int cells)
    {
        int[] owners = new int[cells],
            parents = new int[now.Length];
        Array.Fill(owners, -1);
        Array.Fill(parents, -1);
        for (int b = 0; b < before.Length; b++)
        {
            Array.ForEach(before[b].Cells, cell => owners[cell] = b);
        }

        Dictionary<(int Before, int Now), double> overlaps = [];
        for (int e = 0; e < now.Length; e++)
        {
            foreach (int cell in now[e].Cells.Where(cell => owners[cell] >= 0))
            {
                overlaps[(owners[cell], e)] = overlaps.GetValueOrDefault((owners[cell], e)) + now[e].CellArea(cell);
            }
        }

        HashSet<int> continued = [];
        foreach (((int b, int e), _) in overlaps.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key))
        {
            if (parents[e] < 0 && continued.Add(b))
            {
                parents[e] = b;
            }
        }

        return parents;
    }
}
