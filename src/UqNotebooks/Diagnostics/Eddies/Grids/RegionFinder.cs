using System.Runtime.CompilerServices;

namespace UqNotebooks.Diagnostics;

/// <summary>Finds the connected regions where a map is below a threshold. An instance serves one search.</summary>
internal sealed class RegionFinder
{
    private static readonly (int I, int J)[] Sides = [(1, 0), (-1, 0), (0, 1), (0, -1)];

    private readonly Field _map;
    private readonly double _threshold;
    private readonly GridAxis _x;
    private readonly GridAxis _y;
    private readonly bool[,] _taken;

    // The region being filled. Its indices run on past a periodic edge, so that it stays in one piece.
    private readonly List<(int I, int J)> _region = [];

    public RegionFinder(Field okuboWeiss, double threshold, bool periodic)
    {
        _map = okuboWeiss;
        _threshold = threshold;
        _x = new(okuboWeiss.X, periodic, nameof(okuboWeiss));
        _y = new(okuboWeiss.Y, periodic, nameof(okuboWeiss));
        _taken = new bool[_x.Count, _y.Count];
    }

    /// <summary>Every region, however small, in the order of their first cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Eddy> FindAll()
    {
        List<Eddy> eddies = [];
        for (int i = 0; i < _x.Count; i++)
        {
            for (int j = 0; j < _y.Count; j++)
            {
                FillFrom(i, j);
                if (_region.Count > 0)
                {
                    eddies.Add(new(_x, _y, _region));
                }
            }
        }

        return eddies;
    }

    /// <summary>A flood fill, with the region as its own queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFrom(int i, int j)
    {
        _region.Clear();
        TakeIfBelow(i, j);
        for (int n = 0; n < _region.Count; n++)
        {
            foreach ((int across, int up) in Sides)
            {
                TakeIfBelow(_region[n].I + across, _region[n].J + up);
            }
        }
    }

    private void TakeIfBelow(int i, int j)
    {
        int column = _x.Cell(i);
        int row = _y.Cell(j);
        bool isOnGrid = column >= 0 && row >= 0;
        if (isOnGrid && !_taken[column, row] && _map[column, row] < _threshold)
        {
            _taken[column, row] = true;
            _region.Add((i, j));
        }
    }
}
