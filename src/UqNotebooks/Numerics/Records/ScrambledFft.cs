using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// A complex FFT, in place, that leaves its frequencies out of order. A product of spectra does not care about their
/// order, and without the sorting nearly every operation is on whole vectors.
/// </summary>
/// <remarks>
/// Take the n values as the coefficients of a polynomial p(z). Its spectrum is its value at each root of zⁿ − 1.
/// If low + zʰ high is p's remainder on division by z²ʰ − r², then low + r high is its remainder by zʰ − r, and
/// low − r high by zʰ + r. So each block splits in two, until a block is one number: p at one root. At every level,
/// block k splits into blocks 2k and 2k + 1 with the same rₖ, where r₀ = 1, r₂ₖ² = rₖ and r₂ₖ₊₁² = −rₖ.
/// </remarks>
internal sealed class ScrambledFft
{
    // A block of this many values stays in the fastest cache while all its levels are done.
    private const int CachedBlock = 1024;

    // A longer transform's roots begin with a shorter one's, so all short transforms share these.
    private static readonly Complex[] FirstRoots = Roots(2048);

    private readonly int _size;
    private readonly int _width;
    private readonly Complex[] _roots;

    /// <param name="size">n, a power of two.</param>
    /// <param name="width">The most lanes to use, which does not change the result.</param>
    public ScrambledFft(int size, int width)
    {
        _size = size;
        _width = width;
        _roots = size / 2 <= FirstRoots.Length ? FirstRoots : Roots(size / 2);
    }

    /// <summary>Replaces n values by their spectrum.</summary>
    public void Forward(Span<double> real, Span<double> imaginary) =>
        SplitFully(real[.._size], imaginary[.._size], block: 0);

    /// <summary>Replaces a spectrum by n times the values that it came from.</summary>
    public void Backward(Span<double> real, Span<double> imaginary)
    {
        for (int half = 1; half < _size; half *= 2)
        {
            Level<Join>(real[.._size], imaginary[.._size], half, firstBlock: 0);
        }
    }

    /// <summary>rₖ = exp(iπf), where the binary fraction f has the digits of k in reverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[] Roots(int count)
    {
        var roots = new Complex[count];
        roots[0] = 1;
        for (int k = 1; k < count; k++)
        {
            // The highest digit of k is the lowest of f, and the other digits have their root already.
            int highestDigit = 1 << BitOperations.Log2((uint)k);
            if (k == highestDigit)
            {
                var (sin, cos) = double.SinCosPi(0.5 / k);
                roots[k] = new Complex(cos, sin);
            }
            else
            {
                roots[k] = roots[highestDigit] * roots[k - highestDigit];
            }
        }

        return roots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitFully(Span<double> real, Span<double> imaginary, int block)
    {
        int half = real.Length / 2;
        if (real.Length > CachedBlock)
        {
            Level<Split>(real, imaginary, half, block);
            SplitFully(real[..half], imaginary[..half], 2 * block);
            SplitFully(real[half..], imaginary[half..], 2 * block + 1);
            return;
        }

        for (int firstBlock = block; half >= 1; half /= 2, firstBlock *= 2)
        {
            Level<Split>(real, imaginary, half, firstBlock);
        }
    }

    /// <summary>Splits or joins neighbouring blocks, with the widest vectors that fit in half of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Level<TButterfly>(Span<double> real, Span<double> imaginary, int half, int firstBlock)
        where TButterfly : struct, IButterfly
    {
        ReadOnlySpan<Complex> roots = _roots.AsSpan(firstBlock, real.Length / (2 * half));
        switch (Math.Min(half, _width))
        {
            case 8:
                Level<TButterfly, EightLanes>(real, imaginary, half, roots);
                break;
            case 4:
                Level<TButterfly, FourLanes>(real, imaginary, half, roots);
                break;
            case 2:
                Level<TButterfly, TwoLanes>(real, imaginary, half, roots);
                break;
            default:
                Level<TButterfly, OneLane>(real, imaginary, half, roots);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Level<TButterfly, T>(
        Span<double> real,
        Span<double> imaginary,
        int half,
        ReadOnlySpan<Complex> roots
    )
        where TButterfly : struct, IButterfly
        where T : unmanaged, ILanes<T>
    {
        // There is a root for each block, so the loops stay within both spans.
        ref T re = ref Unsafe.As<double, T>(ref MemoryMarshal.GetReference(real));
        ref T im = ref Unsafe.As<double, T>(ref MemoryMarshal.GetReference(imaginary));
        nint vectorsInHalf = half / T.Count;
        nint low = 0;
        foreach (ref readonly Complex root in roots)
        {
            T rootRe = T.All(root.Real);
            T rootIm = T.All(root.Imaginary);
            for (nint end = low + vectorsInHalf; low < end; low++)
            {
                nint high = low + vectorsInHalf;
                TButterfly.Apply(
                    ref Unsafe.Add(ref re, low),
                    ref Unsafe.Add(ref im, low),
                    ref Unsafe.Add(ref re, high),
                    ref Unsafe.Add(ref im, high),
                    rootRe,
                    rootIm
                );
            }

            low += vectorsInHalf;
        }
    }

    /// <summary>What a level does to a number in the low half of a block and its partner in the high half.</summary>
    private interface IButterfly
    {
        static abstract void Apply<T>(ref T lowRe, ref T lowIm, ref T highRe, ref T highIm, T rootRe, T rootIm)
            where T : unmanaged, ILanes<T>;
    }

    /// <summary>(low, high) ← (low + r high, low − r high).</summary>
    private readonly struct Split : IButterfly
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Apply<T>(ref T lowRe, ref T lowIm, ref T highRe, ref T highIm, T rootRe, T rootIm)
            where T : unmanaged, ILanes<T>
        {
            T turnedRe = rootRe * highRe - rootIm * highIm;
            T turnedIm = rootRe * highIm + rootIm * highRe;
            T re = lowRe;
            T im = lowIm;
            lowRe = re + turnedRe;
            highRe = re - turnedRe;
            lowIm = im + turnedIm;
            highIm = im - turnedIm;
        }
    }

    /// <summary>(low, high) ← (low + high, (low − high) conj r), which undoes a split and doubles both.</summary>
    private readonly struct Join : IButterfly
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Apply<T>(ref T lowRe, ref T lowIm, ref T highRe, ref T highIm, T rootRe, T rootIm)
            where T : unmanaged, ILanes<T>
        {
            T differenceRe = lowRe - highRe;
            T differenceIm = lowIm - highIm;
            lowRe += highRe;
            lowIm += highIm;
            highRe = rootRe * differenceRe + rootIm * differenceIm;
            highIm = rootRe * differenceIm - rootIm * differenceRe;
        }
    }
}
