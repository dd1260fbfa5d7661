namespace UqNotebooks.Diagnostics;

/// <summary>One eddy at one moment: a connected region of grid cells. See <see cref="Eddies.Find"/>.</summary>
public sealed class Eddy
{
    private readonly GridAxis _x;
    private readonly GridAxis _y;

    /// <summary>
    /// Takes indices that run on past a periodic edge, so that the region is in one piece and has an ordinary centroid.
    /// </summary>
    internal Eddy(GridAxis x, GridAxis y, List<(int I, int J)> region)
    {
        _x = x;
        _y = y;
        Cells = new int[region.Count];

        // Measuring from one of its cells keeps the digits of a grid that lies far from zero.
        double originX = x.Position(region[0].I);
        double originY = y.Position(region[0].J);
        double offsetX = 0;
        double offsetY = 0;
        for (int n = 0; n < region.Count; n++)
        {
            (int i, int j) = region[n];
            Cells[n] = x.Cell(i) * y.Count + y.Cell(j);
            double area = CellArea(Cells[n]);
            Area += area;

            // A running mean, since the sum of area × position is a cube of lengths and would overflow first.
            double share = area / Area;
            offsetX += share * (x.Position(i) - originX - offsetX);
            offsetY += share * (y.Position(j) - originY - offsetY);
        }

        Centre = (x.Wrap(originX + offsetX), y.Wrap(originY + offsetY));
        Array.Sort(Cells);
    }

    /// <summary>The total area of its cells.</summary>
    public double Area { get; }

    /// <summary>
    /// The centroid. For a band that runs right round a periodic square, only the coordinate across the band has a
    /// meaning.
    /// </summary>
    public (double X, double Y) Centre { get; }

    /// <summary>The number i × (points along y) + j of each cell, in increasing order.</summary>
    internal int[] Cells { get; }

    /// <summary>Whether a point lies in one of its cells.</summary>
    public bool Contains(double x, double y)
    {
        int i = _x.CellAt(Guard.Finite(x));
        int j = _y.CellAt(Guard.Finite(y));
        return i >= 0 && j >= 0 && Array.BinarySearch(Cells, i * _y.Count + j) >= 0;
    }

    /// <summary>The area and the centre.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"An eddy of area {Area:G4} at ({_x.Label(Centre.X)}, {_y.Label(Centre.Y)})");

    internal double CellArea(int cell) => _x.Width(cell / _y.Count) * _y.Width(cell % _y.Count);
}
