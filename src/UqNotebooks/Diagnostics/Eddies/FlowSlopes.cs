using System.Runtime.CompilerServices;
using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// Spectral derivatives. The derivative of a flow along an axis is another flow, with amplitudes iκû and no drift.
/// </summary>
internal sealed class FlowSlopes
{
    private readonly double[] _alongX;
    private readonly double[] _alongY;

    public FlowSlopes(RandomFlow flow, double[] state)
    {
        _alongX = new double[2 * flow.Wavenumbers.Count];
        _alongY = new double[2 * flow.Wavenumbers.Count];
        double unit = 2 * Math.PI / flow.DomainSize;
        for (int i = 0; i < _alongX.Length; i += 2)
        {
            // κ = unit · k, and i (a + ib) = −b + ia.
            (int kx, int ky) = flow.Wavenumbers[i / 2];
            double real = -unit * state[i + 1];
            double imaginary = unit * state[i];
            _alongX[i] = kx * real;
            _alongX[i + 1] = kx * imaginary;
            _alongY[i] = ky * real;
            _alongY[i + 1] = ky * imaginary;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public VelocityGradient At(FlowBasis basis)
    {
        (double ux, double vx) = basis.Velocity(_alongX);
        (double uy, double vy) = basis.Velocity(_alongY);
        return new(ux, uy, vx, vy);
    }
}
