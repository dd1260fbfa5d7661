using System.Numerics;
using System.Runtime.CompilerServices;
using FftFlat;

namespace UqNotebooks.Numerics;

/// <summary>
/// The sums Σ w(t+s) conj w(t) for s = 0 … maxLag, by real FFTs of pieces small enough to stay in the cache.
/// Each piece is padded by maxLag, so nothing wraps around. One instance serves one thread.
/// </summary>
internal sealed class LagSums
{
    private readonly int _maxLag,
        _size;
    private readonly RealFourierTransform _fft;
    private readonly double[] _piece,
        _extended;
    private readonly Complex[] _spectrum;

    /// <summary>Prepares for sums over about <paramref name="terms"/> values of t.</summary>
    public LagSums(int maxLag, int terms)
    {
        _maxLag = maxLag;
        _size = (int)
            BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(terms + (long)maxLag, 16, Math.Max(4L * maxLag, 2048)));
        (_fft, _piece, _extended, _spectrum) = (
            new(_size),
            new double[_size + 2],
            new double[_size + 2],
            new Complex[_size / 2 + 1]
        );
    }

    /// <summary>Sums over from ≤ t &lt; to. The later factor may lie beyond <paramref name="to"/>, and is zero beyond the data.</summary>
    public Complex[] Of(Centred real, Centred? imaginary, int from, int to)
    {
        var sums = new Complex[_maxLag + 1];
        Add(real, real, 1);
        if (imaginary is { } second)
        {
            Add(second, second, 1);
            Add(real, second, Complex.ImaginaryOne);
            Add(second, real, -Complex.ImaginaryOne);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Correlate(Centred earlier, Centred later, int from, int to)
    {
        Complex[] spectrum = _spectrum;
        Array.Clear(spectrum);
        for (int start = from, length; start < to; start += length)
        {
            length = Math.Min(_size - _maxLag, to - start);
            Span<Complex> a = Transform(earlier, start, length, _piece);
            Span<Complex> b = Transform(
                later,
                start,
                Math.Min(length + _maxLag, later.Values.Length - start),
                _extended
            );
            for (int k = 0; k < spectrum.Length; k++)
            {
                spectrum[k] += Complex.Conjugate(a[k]) * b[k];
            }
        }

        return _fft.Inverse(spectrum);
    }

    private Span<Complex> Transform(Centred values, int start, int length, double[] buffer)
    {
        values.CopyTo(start, buffer.AsSpan(0, length));
        buffer.AsSpan(length).Clear();
        return _fft.Forward(buffer);
    }
}
