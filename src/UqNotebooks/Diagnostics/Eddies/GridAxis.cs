namespace UqNotebooks.Diagnostics;

/// <summary>One axis of a field, whose points are the centres of cells. A periodic axis joins its last cell to its first.</summary>
internal sealed class GridAxis
{
    // Coordinates read from a file are rounded, so "even" allows this fraction of a step.
    private const double Unevenness = 0.01;

    private readonly double[] _points;
    private readonly bool _periodic;
    private readonly double _step;

    public GridAxis(double[] points, bool periodic, string name)
    {
        (_points, _periodic, _step) = ([.. points], periodic, (points[^1] - points[0]) / (points.Length - 1));
        for (int i = 1; periodic && i < Count; i++)
        {
            if (Math.Abs(points[i] - points[i - 1] - _step) > Unevenness * _step)
            {
                throw Guard.Error(
                    name,
                    $"{name} has grid points at {points[i - 1]} and {points[i]}, but its average spacing is {_step}. Space a periodic grid evenly, or pass periodic: false."
                );
            }
        }
    }

    public int Count => _points.Length;

    /// <summary>The cell that an index names when it may have run past an end, or −1 if there is none.</summary>
    public int Cell(int index) =>
        (uint)index < Count ? index
        : _periodic ? (index % Count + Count) % Count
        : -1;

    /// <summary>The cell that holds a coordinate, or −1 if there is none.</summary>
    public int CellAt(double x) =>
        _periodic ? Cell((int)Math.Round((Wrap(x) - _points[0]) / _step))
        : x < _points[0] - Width(0) / 2 || x > _points[^1] + Width(Count - 1) / 2 ? -1
        : TimeGrid.Nearest(_points, Math.Clamp(x, _points[0], _points[^1]));

    /// <summary>A cell's centre. On a periodic axis the coordinates carry on past the ends.</summary>
    public double Position(int index) => _periodic ? _points[0] + index * _step : _points[index];

    /// <summary>A cell reaches half-way to each neighbour, and an end cell reaches as far outwards as inwards.</summary>
    public double Width(int cell)
    {
        int before = Math.Max(cell - 1, 0),
            after = Math.Min(cell + 1, Count - 1);
        return _periodic ? _step : (_points[after] - _points[before]) / (after - before);
    }

    /// <summary>The copy of a coordinate that lies in one of the cells.</summary>
    public double Wrap(double x)
    {
        double period = Count * _step,
            middle = (_points[0] + _points[^1]) / 2;
        return _periodic ? middle + Math.IEEERemainder(x - middle, period) : x;
    }

    /// <summary>The slope at a cell of the parabola through the three nearest values: second order, at the ends too.</summary>
    public double Slope(Func<int, double> value, int cell)
    {
        int middle = _periodic ? cell : Math.Clamp(cell, 1, Count - 2);
        double a = Position(middle - 1),
            b = Position(middle),
            c = Position(middle + 1),
            x = Position(cell);
        double left = (value(middle) - value(Cell(middle - 1))) / (b - a),
            right = (value(Cell(middle + 1)) - value(middle)) / (c - b);
        return left + (right - left) * ((x - a) + (x - b)) / (c - a);
    }
}
