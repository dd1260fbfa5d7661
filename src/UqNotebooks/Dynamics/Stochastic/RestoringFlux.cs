using UqNotebooks.Probability;

namespace UqNotebooks.Dynamics;

/// <summary>
/// F(x) = ∫ (μ − y) p(y) dy up to x: the probability that the drift μ − x carries past x in unit time, which noise must
/// carry back in equilibrium. It is exact for a density that is straight between its points.
/// </summary>
internal sealed class RestoringFlux
{
    private readonly double[] _points,
        _values,
        _fromLeft,
        _fromRight;

    public RestoringFlux(GriddedDensity density)
    {
        (_points, _values) = ([.. density.Points], [.. density.Values]);
        int cells = _points.Length - 1;
        Mean = density.Mean;
        Mean -= Enumerable.Range(0, cells).Sum(Cell);

        // Each tail is summed from its own end. From the other, F would be the small difference of large numbers.
        (_fromLeft, _fromRight) = (new double[cells + 1], new double[cells + 1]);
        for (int i = 0, j = cells - 1; i < cells; i++, j--)
        {
            (_fromLeft[i + 1], _fromRight[j]) = (_fromLeft[i] + Cell(i), _fromRight[j + 1] - Cell(j));
        }

        double Cell(int i) => Piece(_points[i], _values[i], _points[i + 1], _values[i + 1]);
    }

    /// <summary>μ, which makes F zero at both ends. It differs from the trapezoid rule's mean on coarse or uneven points.</summary>
    public double Mean { get; }

    public double At(double x) => WithDensity(x).Flux;

    public (double Flux, double Density) WithDensity(double x)
    {
        if (x <= _points[0] || x >= _points[^1])
        {
            return (0, 0);
        }

        int found = _points.AsSpan().BinarySearch(x),
            left = found >= 0 ? found : ~found - 1,
            right = left + 1;
        double p = double.Lerp(_values[left], _values[right], (x - _points[left]) / (_points[right] - _points[left]));
        double flux =
            x < Mean
                ? _fromLeft[left] + Piece(_points[left], _values[left], x, p)
                : _fromRight[right] - Piece(x, p, _points[right], _values[right]);
        return (Math.Max(flux, 0), p);
    }

    // The integral of the product of two straight lines, μ − y and p, from a to b.
    private double Piece(double a, double pa, double b, double pb) =>
        (b - a) / 6 * ((Mean - a) * (2 * pa + pb) + (Mean - b) * (pa + 2 * pb));
}
