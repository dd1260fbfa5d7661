using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>The velocity of a sum of waves at eight points at once. One instance serves one thread.</summary>
/// <param name="period">The side of the periodic square.</param>
/// <param name="waves">Each wavenumber, with x ≥ 0, and the velocity (U, V) that a unit of a sin θ + b cos θ adds.</param>
internal sealed class WaveVelocity(double period, (int X, int Y, double U, double V)[] waves)
{
    public const int Points = 8;

    private readonly Eight[] _across = new Eight[2 * waves.Max(wave => wave.X) + 2],
        _up = new Eight[2 * waves.Max(wave => Math.Abs(wave.Y)) + 2];

    /// <summary>Writes the velocity at each (x, y), for amplitudes (a, b) in the order of the waves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> amplitudes,
        Span<double> u,
        Span<double> v
    )
    {
        Harmonics.Fill(Vector512.Create(x) / period, _across);
        Harmonics.Fill(Vector512.Create(y) / period, _up);
        Eight sumU = default,
            sumV = default;
        for (int m = 0; m < waves.Length; m++)
        {
            (int kx, int ky, double toU, double toV) = waves[m];
            Eight cosX = _across[2 * kx],
                sinX = _across[2 * kx + 1],
                cosY = _up[2 * Math.Abs(ky)],
                sinY = ky < 0 ? -_up[1 - 2 * ky] : _up[2 * ky + 1];
            Eight strength =
                (sinX * cosY + cosX * sinY) * amplitudes[2 * m] + (cosX * cosY - sinX * sinY) * amplitudes[2 * m + 1];
            sumU += strength * toU;
            sumV += strength * toV;
        }

        sumU.CopyTo(u);
        sumV.CopyTo(v);
    }
}
