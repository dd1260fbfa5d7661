using System.Numerics;
using System.Runtime.CompilerServices;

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
/// two sweeps, and each does all that it can to a piece while that is in the cache. A two-dimensional FFT is one along
/// each axis, and the sweeps meet half way through, where a field is a function of k and y.
/// </para>
/// <list type="number">
/// <item>Band by band of rows: along x to the grid, the products, and back.</item>
/// <item>Pair by pair of strips: along y to the spectrum, the time step, and back with the new q, u and v.</item>
/// </list>
/// <para>No piece of a sweep touches another's numbers, so any thread may take it, with the same result.</para>
/// </remarks>
internal sealed class QgKernel<T> : IQgKernel
    where T : unmanaged, ILanes<T>
{
    // A thread with fewer columns than this would spend longer meeting the others than it saved them.
    private const int ColumnsPerThread = 32;

    private readonly QgConstants _constants;
    private readonly QgWaves<T> _waves;
    private readonly FftPlan _forward;
    private readonly FftPlan _inverse;
    private readonly Crew _crew;
    private readonly Crew.Job _sweepBand;
    private readonly Crew.Job _sweepPair;

    // q̂₁ + i q̂₂
    private readonly Strips<T> _spectrum;

    // q, u and v half way to the grid. The fluxes (u + U) q and v q come back in the places of u and v.
    private readonly Strips<T> _q;
    private readonly Strips<T> _u;
    private readonly Strips<T> _v;

    // Three strips for each thread to work in, and the largest component of the velocity in each band.
    private readonly Strips<T>[] _scratch;
    private readonly double[] _speeds;

    // The tendency T = ∂q̂/∂t at this step, the last one, and the one before that.
    private Strips<T> _tendency;
    private Strips<T> _previous;
    private Strips<T> _earlier;
    private int _stepsTaken;

    // Whether several threads share this step, so that q, u and v pass from one core's cache to another's.
    private bool _isShared;

    public QgKernel(QgConstants constants, Complex[][] spectrum)
    {
        int n = constants.Size;
        int strips = n / T.Count;
        _constants = constants;
        _waves = new QgWaves<T>(constants);
        _forward = FftPlan.Forward(n);
        _inverse = FftPlan.Inverse(n);
        _spectrum = PairedColumns<T>.Pack(spectrum);
        _q = new(strips, n);
        _u = new(strips, n);
        _v = new(strips, n);
        _tendency = new(strips, n);
        _previous = new(strips, n);
        _earlier = new(strips, n);
        _speeds = new double[strips];

        MostThreads = Math.Max(1, n / ColumnsPerThread);
        _crew = new Crew(MostThreads);
        _sweepBand = SweepBand;
        _sweepPair = SweepPair;
        _scratch = new Strips<T>[MostThreads];
        for (int thread = 0; thread < MostThreads; thread++)
        {
            _scratch[thread] = new(count: 3, rows: n + 1);
        }

        for (int strip = 0; strip < strips; strip++)
        {
            Prepare(strip, _tendency, thread: 0);
        }
    }

    public int MostThreads { get; }

    public Complex[][] Spectrum() => PairedColumns<T>.Unpack(_spectrum);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Step(int threads)
    {
        _isShared = threads > 1;
        _crew.Run(_sweepBand, pieces: _spectrum.Count, threads);
        _crew.Run(_sweepPair, pieces: _spectrum.Count / 2, threads);

        // Each tendency grows one step older. The oldest has given up its room to the next.
        (_tendency, _previous, _earlier) = (_earlier, _tendency, _previous);
        _stepsTaken++;

        double fastest = 0;
        foreach (double speed in _speeds)
        {
            fastest = Math.Max(fastest, speed);
        }

        return fastest * _constants.Step * _constants.Size / _constants.Side;
    }

    /// <summary>Takes a band to the grid, forms the fluxes there, and takes them half way back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepBand(int band, int thread)
    {
        if (_isShared)
        {
            _q.FetchBand(band);
            _u.FetchBand(band);
            _v.FetchBand(band);
        }

        Span<ComplexLanes<T>> q = _scratch[thread][0];
        Span<ComplexLanes<T>> u = _scratch[thread][1];
        Span<ComplexLanes<T>> v = _scratch[thread][2];
        PairedColumns<T>.ReadBand(_q, band, q);
        StripFft<T>.Transform(_inverse, q);
        PairedColumns<T>.ReadBand(_u, band, u);
        StripFft<T>.Transform(_inverse, u);
        PairedColumns<T>.ReadBand(_v, band, v);
        StripFft<T>.Transform(_inverse, v);

        // The FFTs leave the grid's points out of order, and expect them so. A product does not mind.
        _speeds[band] = Advect(q[.._constants.Size], u, v);

        StripFft<T>.Transform(_forward, v);
        PairedColumns<T>.WriteBand(v, _v, band);
        StripFft<T>.Transform(_forward, u);
        PairedColumns<T>.WriteBand(u, _u, band);
    }

    /// <summary>Finishes this step for a pair of strips, and starts the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepPair(int pair, int thread)
    {
        for (int strip = 2 * pair; strip < 2 * pair + 2; strip++)
        {
            if (_isShared)
            {
                _u.Fetch(strip);
                _v.Fetch(strip);
                _q.Claim(strip);
            }

            StripFft<T>.Transform(_forward, _u[strip]);
            StripFft<T>.Transform(_forward, _v[strip]);
            Update(strip);
        }

        // Each strip needs the other's new spectrum. The later one goes first, while it is in the fastest cache.
        Prepare(2 * pair + 1, _earlier, thread);
        Prepare(2 * pair, _earlier, thread);
    }

    /// <summary>Starts a step's tendency, and takes q, u and v half way to the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(int strip, Strips<T> tendency, int thread)
    {
        Span<ComplexLanes<T>> opposites = PairedColumns<T>.Opposites(_spectrum, strip, spare: _scratch[thread][0]);
        Invert(strip, opposites, tendency[strip]);
        StripFft<T>.Transform(_inverse, _q[strip]);
        StripFft<T>.Transform(_inverse, _u[strip]);
        StripFft<T>.Transform(_inverse, _v[strip]);
    }

    /// <summary>Finds ψ̂, and from it û, v̂ and the linear terms of the tendency.</summary>
    /// <remarks>
    /// In the spectrum ∇² is −K², so q̂₁ = −(K² + F₁) ψ̂₁ + F₁ ψ̂₂ and q̂₂ = F₂ ψ̂₁ − (K² + F₂) ψ̂₂. That is two linear
    /// equations for each wave, with the determinant E.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(int strip, Span<ComplexLanes<T>> opposites, Span<ComplexLanes<T>> tendency)
    {
        Span<ComplexLanes<T>> spectrum = _spectrum[strip];
        Span<ComplexLanes<T>> q = _q[strip];
        Span<ComplexLanes<T>> u = _u[strip];
        Span<ComplexLanes<T>> v = _v[strip];
        ReadOnlySpan<T> inversions = _waves.Inversions(strip);
        ReadOnlySpan<double> ySlopes = _waves.YSlopes;
        ReadOnlySpan<double> ySquares = _waves.YSquares;

        T k = _waves.XSlopes[strip];
        T xSquare = _waves.XSquares[strip];
        T f1 = T.All(_constants.F1);
        T f2 = T.All(_constants.F2);
        T kQ1 = k * T.All(_constants.Q1);
        T kQ2 = k * T.All(_constants.Q2);
        T r = T.All(_constants.Drag);
        for (int row = 0; row < spectrum.Length; row++)
        {
            // −row modulo N, which is a power of two
            int oppositeRow = -row & (spectrum.Length - 1);
            ComplexLanes<T> here = spectrum[row];
            ComplexLanes<T> opposite = opposites[oppositeRow];
            q[row] = here;

            // Twice each layer's q̂. With Z = q̂₁ + i q̂₂ and both layers real, conj Z(−k) = q̂₁ − i q̂₂. So
            // 2 q̂₁ = Z(k) + conj Z(−k) and 2 q̂₂ = (Z(k) − conj Z(−k)) / i.
            var upper = new ComplexLanes<T>(here.Re + opposite.Re, here.Im - opposite.Im);
            var lower = new ComplexLanes<T>(here.Im + opposite.Im, opposite.Re - here.Re);

            // K² = k² + l², and −1 / (2E), whose half undoes the doubling
            T kSquared = xSquare + T.All(ySquares[row]);
            T inversion = inversions[row];

            // ψ̂₁ = −((K² + F₂) q̂₁ + F₁ q̂₂) / E
            ComplexLanes<T> psi1 = (upper * (kSquared + f2) + lower * f1) * inversion;

            // ψ̂₂ = −(F₂ q̂₁ + (K² + F₁) q̂₂) / E
            ComplexLanes<T> psi2 = (upper * f2 + lower * (kSquared + f1)) * inversion;

            // T₁ = −ik Q₁ ψ̂₁ and T₂ = −ik Q₂ ψ̂₂ + r K² ψ̂₂, as T₁ + i T₂.
            T drag = kSquared * r;
            tendency[row].Re = kQ1 * psi1.Im + kQ2 * psi2.Re - drag * psi2.Im;
            tendency[row].Im = kQ2 * psi2.Im - kQ1 * psi1.Re + drag * psi2.Re;

            // ψ̂ = ψ̂₁ + i ψ̂₂
            var psi = new ComplexLanes<T>(psi1.Re - psi2.Im, psi1.Im + psi2.Re);

            // û = −il ψ̂
            T l = T.All(ySlopes[row]);
            u[row] = new(l * psi.Im, -(l * psi.Re));

            // v̂ = ik ψ̂
            v[row] = new(-(k * psi.Im), k * psi.Re);
        }
    }

    /// <summary>Puts the fluxes (u + U) q and v q in the places of u and v.</summary>
    /// <returns>The largest component of the velocity in either layer, or NaN if there is one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advect(Span<ComplexLanes<T>> q, Span<ComplexLanes<T>> u, Span<ComplexLanes<T>> v)
    {
        // Max may lose a NaN. But an FFT's first output is the sum of its inputs, so the first row shows any.
        T firstRow = T.Abs(u[0].Re) + T.Abs(u[0].Im) + T.Abs(v[0].Re) + T.Abs(v[0].Im);
        bool hasNaN = double.IsNaN(Largest(firstRow));

        T fastest = default;
        T current = T.All(_constants.U1);
        for (int row = 0; row < q.Length; row++)
        {
            // On the grid, the real part is the upper layer and the imaginary part is the lower.
            T upperU = u[row].Re + current;
            T lowerU = u[row].Im;
            T upperV = v[row].Re;
            T lowerV = v[row].Im;

            T fastestU = T.Max(T.Abs(upperU), T.Abs(lowerU));
            T fastestV = T.Max(T.Abs(upperV), T.Abs(lowerV));
            fastest = T.Max(fastest, T.Max(fastestU, fastestV));

            T upperQ = q[row].Re;
            T lowerQ = q[row].Im;
            u[row] = new(upperU * upperQ, lowerU * lowerQ);
            v[row] = new(upperV * upperQ, lowerV * lowerQ);
        }

        return hasNaN ? double.NaN : Largest(fastest);
    }

    /// <summary>Completes the tendency with the fluxes, steps, and filters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int strip)
    {
        Span<ComplexLanes<T>> xFlux = _u[strip];
        Span<ComplexLanes<T>> yFlux = _v[strip];
        Span<ComplexLanes<T>> spectrum = _spectrum[strip];
        Span<ComplexLanes<T>> tendency = _tendency[strip];
        Span<ComplexLanes<T>> previous = _previous[strip];
        Span<ComplexLanes<T>> earlier = _earlier[strip];
        ReadOnlySpan<T> filters = _waves.Filters(strip);
        ReadOnlySpan<double> ySlopes = _waves.YSlopes;

        // Adams–Bashforth of third order, once there are tendencies enough.
        (double now, double oneAgo, double twoAgo) = _stepsTaken switch
        {
            0 => (1, 0, 0),
            1 => (1.5, -0.5, 0),
            _ => (23.0 / 12, -16.0 / 12, 5.0 / 12),
        };
        T weight = T.All(now * _constants.Step);
        T previousWeight = T.All(oneAgo * _constants.Step);
        T earlierWeight = T.All(twoAgo * _constants.Step);

        // The FFTs are unscaled. Their factor 1/N² is put into k and l, which saves a sweep.
        T fftScale = T.All(1.0 / (_constants.Size * _constants.Size));
        T k = _waves.XSlopes[strip] * fftScale;
        for (int row = 0; row < spectrum.Length; row++)
        {
            // T ← T − i (k · xFlux + l · yFlux)
            T l = T.All(ySlopes[row]) * fftScale;
            ComplexLanes<T> outflow = xFlux[row] * k + yFlux[row] * l;
            var rate = new ComplexLanes<T>(tendency[row].Re + outflow.Im, tendency[row].Im - outflow.Re);
            tendency[row] = rate;

            // q̂ ← (q̂ + the weighted sum of the last three T) · filter
            ComplexLanes<T> stepped =
                spectrum[row] + rate * weight + previous[row] * previousWeight + earlier[row] * earlierWeight;
            spectrum[row] = stepped * filters[row];
        }
    }

    /// <summary>The largest lane, or NaN if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Largest(T sizes)
    {
        double largest = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            largest = Math.Max(largest, Lanes.At(ref sizes, lane));
        }

        return largest;
    }
}
