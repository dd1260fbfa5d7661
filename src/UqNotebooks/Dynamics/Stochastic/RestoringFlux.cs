using System.Runtime.CompilerServices;
using UqNotebooks.Probability;

namespace UqNotebooks.Dynamics;

/// <summary>
/// F(x) = ∫ (μ − y) p(y) dy up to x: the probability that the drift μ − x carries past x in unit time, which noise must
/// carry back in equilibrium. It is exact for a density that is straight between its points. It is the integral in
/// lesson 13's s²(x) = 2 F(x)/(τ p(x)).
/// </summary>
internal sealed class RestoringFlux
{
    private readonly double[] _points;
    private readonly double[] _values;
    private readonly double _cellsPerUnit;

    // F at each point. Each tail is summed from its own end: from the other, F would be the small difference of large
    // numbers.
    private readonly double[] _fromLeft;
    private readonly double[] _fromRight;

    public RestoringFlux(GriddedDensity density)
    {
        _points = [.. density.Points];
        _values = [.. density.Values];
        int cells = _points.Length - 1;
        _cellsPerUnit = cells / (_points[^1] - _points[0]);

        // With a first guess at μ, the integral over all the cells is that guess's error.
        Mean = density.Mean;
        double errorInMean = Enumerable.Range(0, cells).Sum(OverCell);
        Mean -= errorInMean;

        _fromLeft = new double[cells + 1];
        for (int i = 0; i < cells; i++)
        {
            _fromLeft[i + 1] = _fromLeft[i] + OverCell(i);
        }

        _fromRight = new double[cells + 1];
        for (int i = cells - 1; i >= 0; i--)
        {
            _fromRight[i] = _fromRight[i + 1] - OverCell(i);
        }
    }

    /// <summary>
    /// μ, which makes F zero at both ends. It differs from the trapezoid rule's mean on coarse or uneven points.
    /// </summary>
    public double Mean { get; }

    /// <summary>F(x).</summary>
    public double At(double x) => WithDensity(x).Flux;

    /// <summary>F(x) and p(x), from one search for the cell that holds x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Flux, double Density) WithDensity(double x)
    {
        if (x <= _points[0] || x >= _points[^1])
        {
            return (0, 0);
        }

        int left = CellOf(x);
        int right = left + 1;
        double fraction = (x - _points[left]) / (_points[right] - _points[left]);
        double p = double.Lerp(_values[left], _values[right], fraction);
        double flux =
            x < Mean
                ? _fromLeft[left] + Piece(_points[left], _values[left], x, p)
                : _fromRight[right] - Piece(x, p, _points[right], _values[right]);
        return (Math.Max(flux, 0), p);
    }

    /// <summary>The index of the last point at or below an x that lies between the ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(double x)
    {
        // A simulation asks at every step. The points are usually evenly spaced, and then no search is needed.
        int guess = (int)((x - _points[0]) * _cellsPerUnit);
        if (guess < _points.Length - 1 && _points[guess] <= x && x < _points[guess + 1])
        {
            return guess;
        }

        int found = _points.AsSpan().BinarySearch(x);
        return found >= 0 ? found : ~found - 1;
    }

    private double OverCell(int i) => Piece(_points[i], _values[i], _points[i + 1], _values[i + 1]);

    // The integral of the product of two straight lines, μ − y and p, from a to b.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Piece(double a, double pa, double b, double pb) =>
        (b - a) / 6 * ((Mean - a) * (2 * pa + pb) + (Mean - b) * (pa + 2 * pb));
}
