using System.Numerics;
using System.Runtime.CompilerServices;
using UqNotebooks.Numerics;

namespace UqNotebooks.Turbulence;

/// <summary>One layer's velocity anywhere in the periodic square, with the background current, as u + iv.</summary>
/// <remarks>
/// It is the cubic spline through the grid's velocities. Straight lines between them would slow a wave that is six
/// cells long by 9% on average, where the spline slows it by 0.2%. Summing every mode would be exact, but costs N²
/// terms at each place, where the spline costs 16.
/// </remarks>
internal sealed class QgVelocity
{
    // The spline is Σ c[j][i] B(x/cell − ½ − i) B(y/cell − ½ − j), where B is the bell of Bells. These are the c.
    private readonly Complex[][] _coefficients;
    private readonly double _cell;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public QgVelocity(QgState state, Layer layer)
    {
        QgModel model = state.Model;
        int size = model.Points;
        _cell = model.DomainSize / size;

        // At the grid points the bells are 1/6, 4/6 and 1/6, so they multiply a wave of m cycles by
        // (2 + cos(2πm/N))/3. Dividing by that first makes the spline pass through the grid's values.
        double[] blur = [.. Enumerable.Range(0, size).Select(m => (2 + Math.Cos(Math.Tau * m / size)) / 3)];

        // The waves of exactly N/2 cycles have no slope at the grid points, and are left out.
        Complex[][] spectrum = SquareFft.Zeros(size);
        for (int m = 1 - size / 2; m < size / 2; m++)
        {
            for (int n = 1 - size / 2; n < size / 2; n++)
            {
                Complex psi = model.Invert(m, n, state.Vorticities(m, n)).In(layer);

                // u = −∂ψ/∂y and v = ∂ψ/∂x
                Complex u = -model.Derivative(n) * psi;
                Complex v = model.Derivative(m) * psi;

                (int column, int row) = (state.IndexOf(m), state.IndexOf(n));
                spectrum[column][row] = (u + Complex.ImaginaryOne * v) / (blur[column] * blur[row]);
            }
        }

        // The current is the wave of no cycles.
        spectrum[0][0] = layer == Layer.Upper ? model.Constants.U1 : 0;
        _coefficients = SquareFft.Inverse(spectrum);
    }

    /// <summary>The velocity at the place x + iy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex At(Complex place)
    {
        Span<double> alongX = stackalloc double[4];
        Span<double> alongY = stackalloc double[4];
        int firstI = Bells(place.Real, alongX);
        int firstJ = Bells(place.Imaginary, alongY);

        // The size is a power of two, so a mask wraps an index round the square.
        int mask = _coefficients.Length - 1;
        Complex sum = 0;
        for (int j = 0; j < 4; j++)
        {
            Complex[] row = _coefficients[(firstJ + j) & mask];
            for (int i = 0; i < 4; i++)
            {
                sum += alongX[i] * alongY[j] * row[(firstI + i) & mask];
            }
        }

        return sum;
    }

    /// <summary>Writes the heights of the four bells that reach a coordinate, and returns the first's index.</summary>
    private int Bells(double coordinate, Span<double> heights)
    {
        // The grid points are the centres of the cells.
        double inCells = coordinate / _cell - 0.5;
        double below = Math.Floor(inCells);
        double past = inCells - below;
        double left = 1 - past;

        // B(s) = 2/3 − s² + |s|³/2 within one cell of its centre, and (2 − |s|)³/6 from there to two cells
        heights[0] = left * left * left / 6;
        heights[1] = 2.0 / 3 - past * past + past * past * past / 2;
        heights[2] = 2.0 / 3 - left * left + left * left * left / 2;
        heights[3] = past * past * past / 6;
        return (int)below - 1;
    }
}
