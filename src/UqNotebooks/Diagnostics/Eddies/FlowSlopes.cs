using System.Runtime.CompilerServices;
using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>Spectral derivatives. The derivative of a flow along an axis is another flow, with amplitudes iκû and no drift.</summary>
internal sealed class FlowSlopes
{
    private readonly double[] _alongX,
        _alongY;

    public FlowSlopes(RandomFlow flow, double[] state)
    {
        (_alongX, _alongY) = (new double[2 * flow.Wavenumbers.Count], new double[2 * flow.Wavenumbers.Count]);
        double unit = 2 * Math.PI / flow.DomainSize;
        for (int i = 0; i < _alongX.Length; i += 2)
        {
            (int kx, int ky) = flow.Wavenumbers[i / 2];
            (double real, double imaginary) = (-unit * state[i + 1], unit * state[i]);
            (_alongX[i], _alongX[i + 1], _alongY[i], _alongY[i + 1]) = (
                kx * real,
                kx * imaginary,
                ky * real,
                ky * imaginary
            );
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
