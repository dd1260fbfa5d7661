using System.Runtime.CompilerServices;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// One axis of a field, whose points are the centres of cells. A periodic axis joins its last cell to its first.
/// </summary>
internal sealed class GridAxis
{
    // Coordinates read from a file are rounded, so "even" allows this fraction of a step.
    private const double Unevenness = 0.01;

    private readonly double[] _points;
    private readonly bool _periodic;
    private readonly double _step;

    public GridAxis(double[] points, bool periodic, string name)
    {
        _points = [.. points];
        _periodic = periodic;
        _step = (points[^1] - points[0]) / (points.Length - 1);
        if (periodic)
        {
            RequireEvenSpacing(name);
        }
    }

    public int Count => _points.Length;

    /// <summary>The cell that an index names when it may have run past an end, or −1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cell(int index)
    {
        if (index >= 0 && index < Count)
        {
            return index;
        }

        return _periodic ? (index % Count + Count) % Count : -1;
    }

    /// <summary>The cell that holds a coordinate, or −1 if there is none.</summary>
    public int CellAt(double x)
    {
        if (_periodic)
        {
            return Cell((int)Math.Round((Wrap(x) - _points[0]) / _step));
        }

        double lowerEdge = _points[0] - Width(0) / 2;
        double upperEdge = _points[^1] + Width(Count - 1) / 2;
        if (x < lowerEdge || x > upperEdge)
        {
            return -1;
        }

        return TimeGrid.Nearest(_points, Math.Clamp(x, _points[0], _points[^1]));
    }

    /// <summary>A cell's centre. On a periodic axis the coordinates carry on past the ends.</summary>
    public double Position(int index) => _periodic ? _points[0] + index * _step : _points[index];

    /// <summary>
    /// A cell reaches half-way to each neighbour, and an end cell reaches as far outwards as inwards.
    /// </summary>
    public double Width(int cell)
    {
        if (_periodic)
        {
            return _step;
        }

        int before = Math.Max(cell - 1, 0);
        int after = Math.Min(cell + 1, Count - 1);
        return (_points[after] - _points[before]) / (after - before);
    }

    /// <summary>The copy of a coordinate that lies in one of the cells.</summary>
    public double Wrap(double x)
    {
        if (!_periodic)
        {
            return x;
        }

        double period = Count * _step;
        double middle = (_points[0] + _points[^1]) / 2;
        return middle + Math.IEEERemainder(x - middle, period);
    }

    /// <summary>A coordinate to a hundredth of a step or better, however far the grid lies from zero.</summary>
    public string Label(double x)
    {
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(_step)) - 2);

        // Adding zero turns −0 into 0.
        return TimeLabel.Of(Math.Round(x / lastDigit) * lastDigit + 0.0);
    }

    /// <summary>
    /// The slope at a cell of the parabola through the three nearest values: second order, at the ends too.
    /// </summary>
    public double Slope(Func<int, double> value, int cell)
    {
        int middle = _periodic ? cell : Math.Clamp(cell, 1, Count - 2);
        double a = Position(middle - 1);
        double b = Position(middle);
        double c = Position(middle + 1);
        double x = Position(cell);
        double left = (value(middle) - value(Cell(middle - 1))) / (b - a);
        double right = (value(Cell(middle + 1)) - value(middle)) / (c - b);

        // The derivative of f(a) + left (x − a) + (right − left)(x − a)(x − b) / (c − a).
        return left + (right - left) * ((x - a) + (x - b)) / (c - a);
    }

    private void RequireEvenSpacing(string name)
    {
        for (int i = 1; i < Count; i++)
        {
            if (Math.Abs(_points[i] - _points[i - 1] - _step) > Unevenness * _step)
            {
                const string cure = "Space a periodic grid evenly, or pass periodic: false.";
                string pair = $"{TimeLabel.Of(_points[i - 1])} and {TimeLabel.Of(_points[i])}";
                string found = $"{name} has grid points at {pair}";
                throw Guard.Error(name, $"{found}, but its average spacing is {_step}. {cure}");
            }
        }
    }
}
