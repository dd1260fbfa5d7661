using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>The constants of a two-layer model that its step needs. Index 1 is the upper layer and 2 the lower.</summary>
internal readonly record struct QgConstants(
    int Size,
    double Side,
    double Step,
    double F1,
    double F2,
    double Q1,
    double Q2,
    double U1,
    double Drag
);

/// <summary>
/// The pseudo-spectral step of the two-layer QG model, with no allocation. Both layers are real, so each field is carried as
/// upper + i · lower, and one complex FFT does the work of two real ones. In a spectrum, rows run along l and columns along k.
/// </summary>
internal sealed class QgKernel
{
    private readonly QgConstants _c;
    private readonly StripFft _fft;
    private readonly SquareGrid _q,
        _u,
        _v,
        _a,
        _b,
        _strips,
        _scales;
    private readonly double[] _wavenumbers,
        _slopes;
    private SquareGrid _tendency,
        _previous,
        _earlier;
    private int _steps;

    public QgKernel(QgConstants constants, ReadOnlySpan<double> spectrum)
    {
        int n = (_c = constants).Size;
        (_fft, Spectrum, _strips, _scales) = (new(n), new(n), new(n, strips: 4), new(n));
        (_q, _u, _v, _a, _b, _tendency, _previous, _earlier) = (
            new(n),
            new(n),
            new(n),
            new(n),
            new(n),
            new(n),
            new(n),
            new(n)
        );
        spectrum.CopyTo(Spectrum.Numbers);
        _wavenumbers =
        [
            .. Enumerable.Range(0, n).Select(slot => 2 * Math.PI / _c.Side * (slot < n / 2 ? slot : slot - n)),
        ];

        // The shortest wave has no slope at the grid points. Giving it one would leak from one layer into the other.
        _slopes = [.. _wavenumbers.Select((k, slot) => slot == n / 2 ? 0 : k)];
        for (int row = 0; row < n; row++)
        {
            for (int column = 0; column < n; column++)
            {
                // Two real tables in one: −1 / (2E) for the inversion, and the filter that removes the shortest waves.
                double k2 = _wavenumbers[row] * _wavenumbers[row] + _wavenumbers[column] * _wavenumbers[column];
                double excess = Math.Max(0, Math.Sqrt(k2) * _c.Side / n - 0.65 * Math.PI);
                _scales[row, column] = new(
                    k2 == 0 ? 0 : -0.5 / (k2 * (k2 + _c.F1 + _c.F2)),
                    Math.Exp(-23.6 * excess * excess * excess * excess)
                );
            }
        }
    }

    /// <summary>q̂₁ + i q̂₂.</summary>
    public SquareGrid Spectrum { get; }

    /// <returns>The Courant number before the step: the most cells that the flow crosses in it.</returns>
    public double Step()
    {
        Eight fastest = default;
        for (int strip = 0; strip < _q.Strips; strip++)
        {
            Invert(strip);
        }

        for (int strip = 0; strip < _q.Strips; strip++)
        {
            fastest = Vector512.Max(fastest, Advect(strip));
        }

        // Adams–Bashforth of third order, once there are tendencies enough.
        (double now, double before, double first) = _steps++ switch
        {
            0 => (1, 0, 0),
            1 => (1.5, -0.5, 0),
            _ => (23.0 / 12, -16.0 / 12, 5.0 / 12),
        };
        for (int strip = 0; strip < _q.Strips; strip++)
        {
            Update(strip, now * _c.Step, before * _c.Step, first * _c.Step);
        }

        (_tendency, _previous, _earlier) = (_earlier, _tendency, _previous);
        double speed = 0;
        for (int lane = 0; lane < Eight.Count; lane++)
        {
            speed = Math.Max(speed, fastest[lane]);
        }

        return speed * _c.Step * _c.Size / _c.Side;
    }

    /// <summary>Finds ψ̂, starts the tendency with its linear terms, and takes q, u and v half way to the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(int strip)
    {
        Span<Complex8> z = Spectrum.Strip(strip),
            scales = _scales.Strip(strip),
            tendency = _tendency.Strip(strip);
        Span<Complex8> mirror = _strips.Strip(0),
            q = _strips.Strip(1),
            u = _strips.Strip(2),
            v = _strips.Strip(3);
        Spectrum.Mirror(strip, mirror);
        Eight k = Vector512.Create(_slopes, strip * Eight.Count),
            kk = Vector512.Create(_wavenumbers, strip * Eight.Count);
        Eight f1 = Vector512.Create(_c.F1),
            f2 = Vector512.Create(_c.F2),
            upperWave = k * _c.Q1,
            lowerWave = k * _c.Q2;
        kk *= kk;
        for (int row = 0; row < z.Length; row++)
        {
            // Twice each layer's q̂, from Z(k) and the conjugate of Z(−k).
            Eight upperRe = z[row].Re + mirror[row].Re,
                upperIm = z[row].Im - mirror[row].Im,
                lowerRe = z[row].Im + mirror[row].Im,
                lowerIm = mirror[row].Re - z[row].Re;
            Eight k2 = kk + Vector512.Create(_wavenumbers[row] * _wavenumbers[row]),
                scale = scales[row].Re;
            Eight psi1Re = ((k2 + f2) * upperRe + f1 * lowerRe) * scale,
                psi1Im = ((k2 + f2) * upperIm + f1 * lowerIm) * scale;
            Eight psi2Re = (f2 * upperRe + (k2 + f1) * lowerRe) * scale,
                psi2Im = (f2 * upperIm + (k2 + f1) * lowerIm) * scale;

            // T₁ = −ik Q₁ ψ̂₁ and T₂ = −ik Q₂ ψ̂₂ + r K² ψ̂₂, as T₁ + i T₂.
            Eight drag = k2 * _c.Drag;
            tendency[row].Re = upperWave * psi1Im + lowerWave * psi2Re - drag * psi2Im;
            tendency[row].Im = lowerWave * psi2Im - upperWave * psi1Re + drag * psi2Re;

            // û = −il ψ̂ and v̂ = ik ψ̂
            Eight psiRe = psi1Re - psi2Im,
                psiIm = psi1Im + psi2Re;
            (u[row].Re, u[row].Im, v[row].Re, v[row].Im) = (
                psiIm * _slopes[row],
                psiRe * -_slopes[row],
                -(k * psiIm),
                k * psiRe
            );
        }

        z.CopyTo(q);
        HalfTransform(q, StripFft.Inverse, _q, strip);
        HalfTransform(u, StripFft.Inverse, _u, strip);
        HalfTransform(v, StripFft.Inverse, _v, strip);
    }

    /// <summary>Reaches the grid, forms the fluxes (u + U) q and v q there, and takes them half way back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Eight Advect(int strip)
    {
        Span<Complex8> q = _q.Strip(strip),
            u = _u.Strip(strip),
            v = _v.Strip(strip);
        _fft.Transform(q, StripFft.Inverse);
        _fft.Transform(u, StripFft.Inverse);
        _fft.Transform(v, StripFft.Inverse);
        Eight fastest = default,
            current = Vector512.Create(_c.U1);
        for (int row = 0; row < q.Length; row++)
        {
            Eight upperU = u[row].Re + current,
                lowerU = u[row].Im,
                upperV = v[row].Re,
                lowerV = v[row].Im;
            fastest = Vector512.Max(
                fastest,
                Vector512.Max(
                    Vector512.Max(Vector512.Abs(upperU), Vector512.Abs(lowerU)),
                    Vector512.Max(Vector512.Abs(upperV), Vector512.Abs(lowerV))
                )
            );
            (u[row].Re, u[row].Im, v[row].Re, v[row].Im) = (
                upperU * q[row].Re,
                lowerU * q[row].Im,
                upperV * q[row].Re,
                lowerV * q[row].Im
            );
        }

        HalfTransform(u, StripFft.Forward, _a, strip);
        HalfTransform(v, StripFft.Forward, _b, strip);
        return fastest;
    }

    /// <summary>Adds −ik Â − il B̂ to the tendency, steps, and filters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int strip, double now, double before, double first)
    {
        Span<Complex8> a = _a.Strip(strip),
            b = _b.Strip(strip),
            z = Spectrum.Strip(strip),
            scales = _scales.Strip(strip);
        Span<Complex8> tendency = _tendency.Strip(strip),
            previous = _previous.Strip(strip),
            earlier = _earlier.Strip(strip);
        _fft.Transform(a, StripFft.Forward);
        _fft.Transform(b, StripFft.Forward);
        double mean = 1.0 / (_c.Size * _c.Size);
        Eight k = Vector512.Create(_slopes, strip * Eight.Count) * mean;
        for (int row = 0; row < z.Length; row++)
        {
            double l = _slopes[row] * mean;
            Eight re = tendency[row].Re += k * a[row].Im + b[row].Im * l,
                im = tendency[row].Im -= k * a[row].Re + b[row].Re * l;
            z[row].Re = (z[row].Re + re * now + previous[row].Re * before + earlier[row].Re * first) * scales[row].Im;
            z[row].Im = (z[row].Im + im * now + previous[row].Im * before + earlier[row].Im * first) * scales[row].Im;
        }
    }

    private void HalfTransform(Span<Complex8> columns, int sign, SquareGrid transposed, int strip)
    {
        _fft.Transform(columns, sign);
        transposed.SetRows(strip, columns);
    }
}
