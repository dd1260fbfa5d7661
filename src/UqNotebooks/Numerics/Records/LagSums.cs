using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// The sums Σ w(t + ℓ) conj w(t) for ℓ = 0 … maxLag, by FFTs of pieces small enough to stay in the cache.
/// Each piece is padded by maxLag, so nothing wraps around. One instance serves one thread.
/// </summary>
/// <remarks>
/// The plain sums cost n operations for every lag. But the transform of Σ b(t + ℓ) conj a(t), as a function of ℓ, is
/// conj(â) b̂, so FFTs give all the lags at once. The pieces' spectra add up, and one inverse FFT serves them all.
/// Real pieces go two at a time, as a = a₁ + i a₂ and b = b₁ + i b₂: the real part of b conj a is b₁a₁ + b₂a₂.
/// </remarks>
internal sealed class LagSums
{
    private const int SmallestFft = 16;
    private const int CachedFft = 2048;

    private readonly int _maxLag;
    private readonly int _size;
    private readonly int _width;
    private readonly ScrambledFft _fft;
    private readonly Parts _earlier;
    private readonly Parts _later;
    private readonly Parts _total;

    /// <summary>Prepares for sums over about <paramref name="terms"/> values of t.</summary>
    public LagSums(int maxLag, int terms)
        : this(maxLag, terms, Lanes.Width) { }

    /// <summary>The same, on vectors of a given width, which does not change the sums.</summary>
    public LagSums(int maxLag, int terms, int width)
    {
        _maxLag = maxLag;
        _width = width;

        // Two pieces hold all the terms if they can. They outgrow the cache only to keep the padding down to a third.
        long largest = Math.Max(3L * maxLag, CachedFft);
        long wanted = Math.Clamp(terms / 2 + 1L + maxLag, SmallestFft, largest);
        _size = (int)BitOperations.RoundUpToPowerOf2((uint)wanted);
        _fft = new ScrambledFft(_size, width);
        _earlier = new Parts(_size);
        _later = new Parts(_size);
        _total = new Parts(_size);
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

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        Correlate(new Centred(earlier), new Centred(later), from, to).ToArray();

    /// <summary>Σ later(t + ℓ) earlier(t) over from ≤ t &lt; to, for each ℓ. The next call overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Correlate(Centred earlier, Centred later, int from, int to)
    {
        _total.Real.Clear();
        _total.Imaginary.Clear();
        int start = from;
        while (start < to)
        {
            start += LoadPiece(_earlier.Real, _later.Real);
            start += LoadPiece(_earlier.Imaginary, _later.Imaginary);
            _fft.Forward(_earlier.Real, _earlier.Imaginary);
            _fft.Forward(_later.Real, _later.Imaginary);
            AddProduct();
        }

        _fft.Backward(_total.Real, _total.Imaginary);
        Span<double> sums = _total.Real[..(_maxLag + 1)];
        foreach (ref double sum in sums)
        {
            sum /= _size;
        }

        return sums;

        // Returns the length of the piece, which is zero if no terms are left.
        int LoadPiece(Span<double> earlierPiece, Span<double> laterPiece)
        {
            // The later factor reaches up to maxLag beyond the end of the piece.
            int length = Math.Min(_size - _maxLag, to - start);
            int laterLength = length == 0 ? 0 : Math.Min(length + _maxLag, later.Values.Length - start);
            earlier.CopyTo(start, earlierPiece[..length]);
            earlierPiece[length..].Clear();
            later.CopyTo(start, laterPiece[..laterLength]);
            laterPiece[laterLength..].Clear();
            return length;
        }
    }

    private void AddProduct()
    {
        if (_width == 8)
        {
            AddProduct<EightLanes>();
        }
        else if (_width == 4)
        {
            AddProduct<FourLanes>();
        }
        else
        {
            AddProduct<TwoLanes>();
        }
    }

    /// <summary>total += conj(â) b̂.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProduct<T>()
        where T : unmanaged, ILanes<T>
    {
        Span<T> aRe = MemoryMarshal.Cast<double, T>(_earlier.Real);
        Span<T> aIm = MemoryMarshal.Cast<double, T>(_earlier.Imaginary);
        Span<T> bRe = MemoryMarshal.Cast<double, T>(_later.Real);
        Span<T> bIm = MemoryMarshal.Cast<double, T>(_later.Imaginary);
        Span<T> totalRe = MemoryMarshal.Cast<double, T>(_total.Real);
        Span<T> totalIm = MemoryMarshal.Cast<double, T>(_total.Imaginary);
        for (int k = 0; k < totalRe.Length; k++)
        {
            totalRe[k] += aRe[k] * bRe[k] + aIm[k] * bIm[k];
            totalIm[k] += aRe[k] * bIm[k] - aIm[k] * bRe[k];
        }
    }

    /// <summary>Complex numbers, with their real and imaginary parts apart, so that each fills whole vectors.</summary>
    private readonly struct Parts
    {
        private const int CacheLineLength = 8;

        private readonly double[] _numbers;
        private readonly int _first;
        private readonly int _size;

        public Parts(int size)
        {
            // Starting on a cache line needs a pinned array, which costs more than it saves in a short transform.
            bool isLong = size > CachedFft;
            _numbers = GC.AllocateArray<double>(2 * size + 2 * CacheLineLength, pinned: isLong);
            _first = isLong ? CacheLine.FirstIndexIn(_numbers) : 0;
            _size = size;
        }

        public Span<double> Real => _numbers.AsSpan(_first, _size);

        // The gap keeps the two parts from competing for the same places in the cache.
        public Span<double> Imaginary => _numbers.AsSpan(_first + _size + CacheLineLength, _size);
    }
}
