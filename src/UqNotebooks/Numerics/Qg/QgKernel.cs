using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>
/// The pseudo-spectral step of the two-layer QG model of lesson 14, with no allocation. Both layers are real, so each
/// field is carried as upper + i · lower, and one complex FFT does the work of two real ones. In a spectrum, rows run
/// along l and columns along k.
/// </summary>
/// <remarks>
/// <para>With the velocity (u, v) = (−∂ψ/∂y, ∂ψ/∂x) in each layer, the model is</para>
/// <code>
/// q₁ = ∇²ψ₁ + F₁ (ψ₂ − ψ₁)    ∂q₁/∂t = −∂((u₁ + U₁) q₁)/∂x − ∂(v₁ q₁)/∂y − Q₁ v₁
/// q₂ = ∇²ψ₂ + F₂ (ψ₁ − ψ₂)    ∂q₂/∂t = −∂(u₂ q₂)/∂x − ∂(v₂ q₂)/∂y − Q₂ v₂ − r ∇²ψ₂
/// </code>
/// <para>
/// Derivatives are cheap in the spectrum, where they multiply by ik or il, and products are cheap on the grid, so a
/// step goes there and back. The plain way would sweep whole fields through memory for every operation. Here a step is
/// three sweeps, and each does all that it can to a strip while that is in the cache. A two-dimensional FFT is an FFT
/// down the columns, a transposition and another such FFT, so each sweep ends half way through one.
/// </para>
/// </remarks>
internal sealed class QgKernel
{
    // The filter is exp(−strength · excess⁴), where excess is how far K Δx lies above the cut-off.
    private const double FilterStrength = 23.6;
    private const double FilterCutoff = 0.65 * Math.PI;

    private readonly QgConstants _constants;
    private readonly StripFft _fft;

    // The wavenumber of each row or column, and the factor that a first derivative brings there.
    private readonly double[] _wavenumbers;
    private readonly double[] _slopes;

    // Two real tables in one: the real part is −1 / (2E) for the inversion, and the imaginary part is the filter.
    private readonly SquareGrid _scales;

    // q, u and v on their way to the grid, the fluxes (u + U) q and v q on their way back, and four strips to work in.
    private readonly SquareGrid _q;
    private readonly SquareGrid _u;
    private readonly SquareGrid _v;
    private readonly SquareGrid _xFlux;
    private readonly SquareGrid _yFlux;
    private readonly SquareGrid _scratch;

    // The tendency T = ∂q̂/∂t at this step, the last one, and the one before that.
    private SquareGrid _tendency;
    private SquareGrid _previous;
    private SquareGrid _earlier;
    private int _stepsTaken;

    public QgKernel(QgConstants constants, ReadOnlySpan<double> spectrum)
    {
        _constants = constants;
        int n = constants.Size;
        _fft = new StripFft(n);
        Spectrum = new SquareGrid(n);
        _scratch = new SquareGrid(n, strips: 4);
        _scales = new SquareGrid(n);
        _q = new SquareGrid(n);
        _u = new SquareGrid(n);
        _v = new SquareGrid(n);
        _xFlux = new SquareGrid(n);
        _yFlux = new SquareGrid(n);
        _tendency = new SquareGrid(n);
        _previous = new SquareGrid(n);
        _earlier = new SquareGrid(n);
        spectrum.CopyTo(Spectrum.Numbers);

        _wavenumbers = new double[n];
        _slopes = new double[n];
        for (int slot = 0; slot < n; slot++)
        {
            // An FFT keeps the negative wavenumbers in its second half.
            int cycles = slot < n / 2 ? slot : slot - n;
            _wavenumbers[slot] = 2 * Math.PI / constants.Side * cycles;

            // The shortest wave has no slope at the grid points. Giving it one would leak from one layer into the
            // other.
            _slopes[slot] = slot == n / 2 ? 0 : _wavenumbers[slot];
        }

        FillScales();
    }

    /// <summary>q̂₁ + i q̂₂.</summary>
    public SquareGrid Spectrum { get; }

    /// <summary>Advances <see cref="Spectrum"/> by one time step.</summary>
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
        (double weight, double previousWeight, double earlierWeight) = _stepsTaken switch
        {
            0 => (1, 0, 0),
            1 => (1.5, -0.5, 0),
            _ => (23.0 / 12, -16.0 / 12, 5.0 / 12),
        };
        double dt = _constants.Step;
        for (int strip = 0; strip < _q.Strips; strip++)
        {
            Update(strip, weight * dt, previousWeight * dt, earlierWeight * dt);
        }

        // Each tendency grows one step older, and the oldest gives up its room to the next.
        (_tendency, _previous, _earlier) = (_earlier, _tendency, _previous);
        _stepsTaken++;

        double speed = 0;
        for (int lane = 0; lane < Eight.Count; lane++)
        {
            speed = Math.Max(speed, fastest[lane]);
        }

        return speed * dt * _constants.Size / _constants.Side;
    }

    private void FillScales()
    {
        int n = _constants.Size;
        for (int row = 0; row < n; row++)
        {
            for (int column = 0; column < n; column++)
            {
                // K² = k² + l²
                double kSquared = _wavenumbers[row] * _wavenumbers[row] + _wavenumbers[column] * _wavenumbers[column];

                // E = K² (K² + F₁ + F₂). The mean, with K = 0, moves nothing, and is given no ψ.
                double determinant = kSquared * (kSquared + _constants.F1 + _constants.F2);
                double inversion = kSquared == 0 ? 0 : -0.5 / determinant;

                // The filter removes the shortest waves.
                double excess = Math.Max(0, Math.Sqrt(kSquared) * _constants.Side / n - FilterCutoff);
                double filter = Math.Exp(-FilterStrength * excess * excess * excess * excess);
                _scales[row, column] = new(inversion, filter);
            }
        }
    }

    /// <summary>
    /// Finds ψ̂, starts the tendency with its linear terms, and takes q, u and v half way to the grid.
    /// </summary>
    /// <remarks>
    /// In the spectrum ∇² is −K², so q̂₁ = −(K² + F₁) ψ̂₁ + F₁ ψ̂₂ and q̂₂ = F₂ ψ̂₁ − (K² + F₂) ψ̂₂. That is two linear
    /// equations for each wave, with the determinant E.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(int strip)
    {
        Span<Complex8> spectrum = Spectrum.Strip(strip);
        Span<Complex8> scales = _scales.Strip(strip);
        Span<Complex8> tendency = _tendency.Strip(strip);
        Span<Complex8> mirror = _scratch.Strip(0);
        Span<Complex8> q = _scratch.Strip(1);
        Span<Complex8> u = _scratch.Strip(2);
        Span<Complex8> v = _scratch.Strip(3);
        Spectrum.Mirror(strip, mirror);

        Eight k = Vector512.Create(_slopes, strip * Eight.Count);
        Eight xWavenumber = Vector512.Create(_wavenumbers, strip * Eight.Count);
        Eight f1 = Vector512.Create(_constants.F1);
        Eight f2 = Vector512.Create(_constants.F2);
        Eight kQ1 = k * _constants.Q1;
        Eight kQ2 = k * _constants.Q2;
        Eight xWavenumberSquared = xWavenumber * xWavenumber;
        for (int row = 0; row < spectrum.Length; row++)
        {
            // Twice each layer's q̂. With Z = q̂₁ + i q̂₂ and both layers real, conj Z(−k) = q̂₁ − i q̂₂. So
            // 2 q̂₁ = Z(k) + conj Z(−k) and 2 q̂₂ = (Z(k) − conj Z(−k)) / i.
            Eight upperRe = spectrum[row].Re + mirror[row].Re;
            Eight upperIm = spectrum[row].Im - mirror[row].Im;
            Eight lowerRe = spectrum[row].Im + mirror[row].Im;
            Eight lowerIm = mirror[row].Re - spectrum[row].Re;

            // K² = k² + l², and −1 / (2E), whose half undoes the doubling
            Eight kSquared = xWavenumberSquared + Vector512.Create(_wavenumbers[row] * _wavenumbers[row]);
            Eight inversion = scales[row].Re;

            // ψ̂₁ = −((K² + F₂) q̂₁ + F₁ q̂₂) / E
            Eight psi1Re = ((kSquared + f2) * upperRe + f1 * lowerRe) * inversion;
            Eight psi1Im = ((kSquared + f2) * upperIm + f1 * lowerIm) * inversion;

            // ψ̂₂ = −(F₂ q̂₁ + (K² + F₁) q̂₂) / E
            Eight psi2Re = (f2 * upperRe + (kSquared + f1) * lowerRe) * inversion;
            Eight psi2Im = (f2 * upperIm + (kSquared + f1) * lowerIm) * inversion;

            // T₁ = −ik Q₁ ψ̂₁ and T₂ = −ik Q₂ ψ̂₂ + r K² ψ̂₂, as T₁ + i T₂.
            Eight drag = kSquared * _constants.Drag;
            tendency[row].Re = kQ1 * psi1Im + kQ2 * psi2Re - drag * psi2Im;
            tendency[row].Im = kQ2 * psi2Im - kQ1 * psi1Re + drag * psi2Re;

            // ψ̂ = ψ̂₁ + i ψ̂₂
            Eight psiRe = psi1Re - psi2Im;
            Eight psiIm = psi1Im + psi2Re;

            // û = −il ψ̂
            double l = _slopes[row];
            u[row].Re = psiIm * l;
            u[row].Im = psiRe * -l;

            // v̂ = ik ψ̂
            v[row].Re = -(k * psiIm);
            v[row].Im = k * psiRe;
        }

        spectrum.CopyTo(q);
        HalfTransform(q, StripFft.Inverse, _q, strip);
        HalfTransform(u, StripFft.Inverse, _u, strip);
        HalfTransform(v, StripFft.Inverse, _v, strip);
    }

    /// <summary>Reaches the grid, forms the fluxes (u + U) q and v q there, and takes them half way back.</summary>
    /// <returns>The largest component of the velocity, in either layer, in each of the strip's columns.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Eight Advect(int strip)
    {
        Span<Complex8> q = _q.Strip(strip);
        Span<Complex8> u = _u.Strip(strip);
        Span<Complex8> v = _v.Strip(strip);
        _fft.Transform(q, StripFft.Inverse);
        _fft.Transform(u, StripFft.Inverse);
        _fft.Transform(v, StripFft.Inverse);

        Eight fastest = default;
        Eight current = Vector512.Create(_constants.U1);
        for (int row = 0; row < q.Length; row++)
        {
            // On the grid, the real part is the upper layer and the imaginary part is the lower.
            Eight upperU = u[row].Re + current;
            Eight lowerU = u[row].Im;
            Eight upperV = v[row].Re;
            Eight lowerV = v[row].Im;

            Eight fastestU = Vector512.Max(Vector512.Abs(upperU), Vector512.Abs(lowerU));
            Eight fastestV = Vector512.Max(Vector512.Abs(upperV), Vector512.Abs(lowerV));
            fastest = Vector512.Max(fastest, Vector512.Max(fastestU, fastestV));

            // Each flux takes the place of its velocity.
            Eight upperQ = q[row].Re;
            Eight lowerQ = q[row].Im;
            u[row].Re = upperU * upperQ;
            u[row].Im = lowerU * lowerQ;
            v[row].Re = upperV * upperQ;
            v[row].Im = lowerV * lowerQ;
        }

        HalfTransform(u, StripFft.Forward, _xFlux, strip);
        HalfTransform(v, StripFft.Forward, _yFlux, strip);
        return fastest;
    }

    /// <summary>
    /// Completes the tendency with the fluxes, steps, and filters. The weights include the time step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int strip, double weight, double previousWeight, double earlierWeight)
    {
        Span<Complex8> xFlux = _xFlux.Strip(strip);
        Span<Complex8> yFlux = _yFlux.Strip(strip);
        Span<Complex8> spectrum = Spectrum.Strip(strip);
        Span<Complex8> scales = _scales.Strip(strip);
        Span<Complex8> tendency = _tendency.Strip(strip);
        Span<Complex8> previous = _previous.Strip(strip);
        Span<Complex8> earlier = _earlier.Strip(strip);
        _fft.Transform(xFlux, StripFft.Forward);
        _fft.Transform(yFlux, StripFft.Forward);

        // The FFTs are unscaled. Their factor 1/N² is put into k and l, which saves a sweep.
        double fftScale = 1.0 / (_constants.Size * _constants.Size);
        Eight k = Vector512.Create(_slopes, strip * Eight.Count) * fftScale;
        for (int row = 0; row < spectrum.Length; row++)
        {
            // T ← T − ik · xFlux − il · yFlux
            double l = _slopes[row] * fftScale;
            Eight tendencyRe = tendency[row].Re + (k * xFlux[row].Im + yFlux[row].Im * l);
            Eight tendencyIm = tendency[row].Im - (k * xFlux[row].Re + yFlux[row].Re * l);
            tendency[row].Re = tendencyRe;
            tendency[row].Im = tendencyIm;

            // q̂ ← (q̂ + the weighted sum of the last three T) · filter
            Eight steppedRe =
                spectrum[row].Re
                + tendencyRe * weight
                + previous[row].Re * previousWeight
                + earlier[row].Re * earlierWeight;
            Eight steppedIm =
                spectrum[row].Im
                + tendencyIm * weight
                + previous[row].Im * previousWeight
                + earlier[row].Im * earlierWeight;
            Eight filter = scales[row].Im;
            spectrum[row].Re = steppedRe * filter;
            spectrum[row].Im = steppedIm * filter;
        }
    }

    /// <summary>
    /// The first half of a two-dimensional FFT: transforms a strip's columns, and stores them as rows.
    /// </summary>
    private void HalfTransform(Span<Complex8> columns, int sign, SquareGrid transposed, int strip)
    {
        _fft.Transform(columns, sign);
        transposed.SetRows(strip, columns);
    }
}
