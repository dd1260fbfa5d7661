using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>The velocity of a sum of waves at eight points at once. One instance serves one thread.</summary>
/// <remarks>
/// The plain sum needs a sine and a cosine of every wave's angle θ = 2π (kx x + ky y) / period. Here they come from
/// the <see cref="Harmonics"/> of x and of y, by the angle-sum formulae.
/// </remarks>
/// <param name="period">The side of the periodic square.</param>
/// <param name="waves">
/// Each wavenumber, with x ≥ 0, and the velocity (U, V) that a unit of a sin θ + b cos θ adds.
/// </param>
internal sealed class WaveVelocity(double period, (int X, int Y, double U, double V)[] waves)
{
    public const int Points = 8;

    private readonly Eight[] _xHarmonics = new Eight[2 * waves.Max(wave => wave.X) + 2];
    private readonly Eight[] _yHarmonics = new Eight[2 * waves.Max(wave => Math.Abs(wave.Y)) + 2];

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
        Harmonics.Fill(Vector512.Create(x) / period, _xHarmonics);
        Harmonics.Fill(Vector512.Create(y) / period, _yHarmonics);
        Eight sumU = default;
        Eight sumV = default;
        for (int m = 0; m < waves.Length; m++)
        {
            (int kx, int ky, double toU, double toV) = waves[m];
            Eight cosX = _xHarmonics[2 * kx];
            Eight sinX = _xHarmonics[2 * kx + 1];

            // The table holds no negative multiples: the cosine is even and the sine is odd.
            Eight cosY = _yHarmonics[2 * Math.Abs(ky)];
            Eight sinY = ky < 0 ? -_yHarmonics[1 - 2 * ky] : _yHarmonics[2 * ky + 1];

            // a sin θ + b cos θ
            Eight sinTheta = sinX * cosY + cosX * sinY;
            Eight cosTheta = cosX * cosY - sinX * sinY;
            Eight strength = sinTheta * amplitudes[2 * m] + cosTheta * amplitudes[2 * m + 1];
            sumU += strength * toU;
            sumV += strength * toV;
        }

        sumU.CopyTo(u);
        sumV.CopyTo(v);
    }
}
