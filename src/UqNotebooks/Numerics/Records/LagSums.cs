using System.Numerics;
using System.Runtime.CompilerServices;
using FftFlat;

namespace UqNotebooks.Numerics;

/// <summary>
/// The sums Σ w(t + ℓ) conj w(t) for ℓ = 0 … maxLag, by real FFTs of pieces small enough to stay in the cache.
/// Each piece is padded by maxLag, so nothing wraps around. One instance serves one thread.
/// </summary>
/// <remarks>
/// The plain sums cost n operations for every lag. But the transform of Σ b(t + ℓ) a(t), as a function of ℓ, is
/// conj(â) b̂, so FFTs give all the lags at once. The pieces' spectra add up, and one inverse FFT serves them all.
/// </remarks>
internal sealed class LagSums
{
    private const int SmallestFft = 16;
    private const int CachedFft = 2048;

    private readonly int _maxLag;
    private readonly int _size;
    private readonly RealFourierTransform _fft;
    private readonly double[] _earlierPiece;
    private readonly double[] _laterPiece;
    private readonly Complex[] _spectrum;

    /// <summary>Prepares for sums over about <paramref name="terms"/> values of t.</summary>
    public LagSums(int maxLag, int terms)
    {
        _maxLag = maxLag;

        // One piece holds all the terms if it can. It outgrows the cache only to keep the padding down to a quarter.
        long largest = Math.Max(4L * maxLag, CachedFft);
        long wanted = Math.Clamp(terms + (long)maxLag, SmallestFft, largest);
        _size = (int)BitOperations.RoundUpToPowerOf2((uint)wanted);
        _fft = new RealFourierTransform(_size);

        // A real FFT writes its size/2 + 1 complex numbers over its input, which takes two more doubles.
        _earlierPiece = new double[_size + 2];
        _laterPiece = new double[_size + 2];
        _spectrum = new Complex[_size / 2 + 1];
    }

    /// <summary>
    /// Sums over from ≤ t &lt; to. The later factor may lie beyond <paramref name="to"/>, and is zero beyond the data.
    /// </summary>
    public Complex[] Of(Centred real, Centred? imaginary, int from, int to)
    {
        // With w = x + iy, and a prime for the later time: w′ conj w = x x′ + y y′ + i x y′ − i y x′.
        var sums = new Complex[_maxLag + 1];
        Add(real, real, 1);
        if (imaginary is Centred y)
        {
            Add(y, y, 1);
            Add(real, y, Complex.ImaginaryOne);
            Add(y, real, -Complex.ImaginaryOne);
        }

        return sums;

        void Add(Centred earlier, Centred later, Complex weight)
        {
            Span<double> products = Correlate(earlier, later, from, to);
            for (int lag = 0; lag < sums.Length; lag++)
            {
                sums[lag] += weight * products[lag];
            }
        }
    }

    /// <summary>Σ later(t + ℓ) earlier(t) over from ≤ t &lt; to, for two different series.</summary>
    public double[] Of(double[] earlier, double[] later, int from, int to) =>
        Correlate(new Centred(earlier), new Centred(later), from, to)[..(_maxLag + 1)].ToArray();

    /// <summary>Σ later(t + ℓ) earlier(t) over from ≤ t &lt; to, for each ℓ. The next call overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Correlate(Centred earlier, Centred later, int from, int to)
    {
        Complex[] spectrum = _spectrum;
        Array.Clear(spectrum);
        int start = from;
        while (start < to)
        {
            // The later factor reaches up to maxLag beyond the end of the piece.
            int length = Math.Min(_size - _maxLag, to - start);
            int laterLength = Math.Min(length + _maxLag, later.Values.Length - start);
            Span<Complex> earlierSpectrum = Transform(earlier, start, length, _earlierPiece);
            Span<Complex> laterSpectrum = Transform(later, start, laterLength, _laterPiece);
            for (int k = 0; k < spectrum.Length; k++)
            {
                spectrum[k] += Complex.Conjugate(earlierSpectrum[k]) * laterSpectrum[k];
            }

            start += length;
        }

        return _fft.Inverse(spectrum);
    }

    /// <summary>The spectrum of one piece, padded with zeros.</summary>
    private Span<Complex> Transform(Centred values, int start, int length, double[] buffer)
    {
        values.CopyTo(start, buffer.AsSpan(0, length));
        buffer.AsSpan(length).Clear();
        return _fft.Forward(buffer);
    }
}
