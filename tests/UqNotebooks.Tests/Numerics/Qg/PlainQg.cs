using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using UqNotebooks.Numerics;

namespace UqNotebooks.Tests.Numerics;

/// <summary>The QG step as a textbook has it: a layer at a time, with MathNet's FFT. Spectra are [m][n].</summary>
internal sealed class PlainQg(QgConstants constants, Complex[][] upper, Complex[][] lower)
{
    private static readonly double[][] Weights =
    [
        [1],
        [1.5, -0.5],
        [23.0 / 12, -16.0 / 12, 5.0 / 12],
    ];

    private readonly int _size = constants.Size;

    // Each layer's q̂, and both layers' tendencies at each step, the latest first.
    private readonly Complex[][][] _q = [upper, lower];
    private readonly List<Complex[][][]> _tendencies = [];

    public Complex[][] Spectrum => Table((m, n) => _q[0][m][n] + Complex.ImaginaryOne * _q[1][m][n]);

    /// <summary>The unscaled two-dimensional transform, which comes out transposed.</summary>
    public static Complex[][] Transform(Complex[][] lines, Action<Complex[], FourierOptions> direction)
    {
        Complex[] Transformed(IEnumerable<Complex> line)
        {
            Complex[] copy = [.. line];
            direction(copy, FourierOptions.NoScaling);
            return copy;
        }

        Complex[][] halfWay = [.. lines.Select(Transformed)];
        return [.. Enumerable.Range(0, lines.Length).Select(i => Transformed(halfWay.Select(line => line[i])))];
    }

    /// <returns>The Courant number before the step.</returns>
    public double Step()
    {
        var (upperRate, upperSpeed) = Tendency(layer: 0, constants.U1, constants.Q1, drag: 0);
        var (lowerRate, lowerSpeed) = Tendency(layer: 1, current: 0, constants.Q2, constants.Drag);
        _tendencies.Insert(0, [upperRate, lowerRate]);
        double[] weights = Weights[Math.Min(_tendencies.Count, 3) - 1];
        for (int layer = 0; layer < 2; layer++)
        {
            _q[layer] = Table((m, n) => Stepped(layer, m, n, weights));
        }

        return Math.Max(upperSpeed, lowerSpeed) * constants.Step * _size / constants.Side;
    }

    private Complex Stepped(int layer, int m, int n, double[] weights)
    {
        Complex q = _q[layer][m][n];
        for (int age = 0; age < weights.Length; age++)
        {
            q += constants.Step * weights[age] * _tendencies[age][layer][m][n];
        }

        double excess = Math.Max(0, Math.Sqrt(KSquared(m, n)) * constants.Side / _size - 0.65 * Math.PI);
        return q * Math.Exp(-23.6 * Math.Pow(excess, 4));
    }

    private (Complex[][] Rate, double Speed) Tendency(int layer, double current, double gradient, double drag)
    {
        Complex[][] psi = Table((m, n) => Psi(layer, m, n));
        Complex[][] q = Transform(_q[layer], Fourier.Inverse);
        Complex[][] u = Transform(Table((m, n) => -Derivative(n) * psi[m][n]), Fourier.Inverse);
        Complex[][] v = Transform(Table((m, n) => Derivative(m) * psi[m][n]), Fourier.Inverse);
        Complex[][] xFlux = Transform(Table((j, i) => (u[j][i] + current) * q[j][i]), Fourier.Forward);
        Complex[][] yFlux = Transform(Table((j, i) => v[j][i] * q[j][i]), Fourier.Forward);

        Complex Outflow(int m, int n) => (Derivative(m) * xFlux[m][n] + Derivative(n) * yFlux[m][n]) / (_size * _size);
        Complex Linear(int m, int n) => (drag * KSquared(m, n) - gradient * Derivative(m)) * psi[m][n];

        double fastestU = u.Max(line => line.Max(speed => Math.Abs(speed.Real + current)));
        double fastestV = v.Max(line => line.Max(speed => Math.Abs(speed.Real)));
        return (Table((m, n) => Linear(m, n) - Outflow(m, n)), Math.Max(fastestU, fastestV));
    }

    private Complex Psi(int layer, int m, int n)
    {
        double kSquared = KSquared(m, n);
        Complex coupled = constants.F2 * _q[0][m][n] + constants.F1 * _q[1][m][n];
        double determinant = kSquared * (kSquared + constants.F1 + constants.F2);
        return kSquared == 0 ? 0 : -(kSquared * _q[layer][m][n] + coupled) / determinant;
    }

    private double Wavenumber(int slot) => Math.Tau / constants.Side * (slot < _size / 2 ? slot : slot - _size);

    private double KSquared(int m, int n) => Math.Pow(Wavenumber(m), 2) + Math.Pow(Wavenumber(n), 2);

    private Complex Derivative(int slot) => new(0, slot == _size / 2 ? 0 : Wavenumber(slot));

    private Complex[][] Table(Func<int, int, Complex> entry) =>
        [.. Enumerable.Range(0, _size).Select(a => Enumerable.Range(0, _size).Select(b => entry(a, b)).ToArray())];
}
