using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace UqNotebooks.Numerics;

/// <summary>
/// Unscaled FFTs down the strips of a <see cref="SquareGrid"/>, by Stockham's radix-4 scheme, which needs no bit
/// reversal. A library's one-dimensional FFT, called row by row, alone takes longer than a whole QG step does with
/// this. One instance serves one thread.
/// </summary>
internal sealed class StripFft(int size)
{
    // The sign of the exponent.
    public const int Forward = -1;
    public const int Inverse = 1;

    private readonly SquareGrid _spare = new(size, strips: 1);

    // exp(2πi j / N) for each j. A product that indexes this is taken modulo N, by & (N − 1).
    private readonly (double Sin, double Cos)[] _turns =
    [
        .. Enumerable.Range(0, size).Select(i => double.SinCosPi(2.0 * i / size)),
    ];

    /// <summary>The two-dimensional transform, which comes out transposed. The source is overwritten.</summary>
    public SquareGrid Transform(SquareGrid source, int sign)
    {
        var result = new SquareGrid(size);
        for (int strip = 0; strip < source.Strips; strip++)
        {
            Transform(source.Strip(strip), sign);
            result.SetRows(strip, source.Strip(strip));
        }

        for (int strip = 0; strip < source.Strips; strip++)
        {
            Transform(result.Strip(strip), sign);
        }

        return result;
    }

    /// <summary>x[k] ← Σ x[j] exp(sign · 2πi jk / N), for each of the strip's eight columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(Span<Complex8> strip, int sign)
    {
        // Each pass leaves transforms a quarter as long to be done, and the strip and the spare exchange roles.
        Span<Complex8> from = strip[..size];
        Span<Complex8> to = _spare.Strip(0);
        int length = size;
        for (; length > 4; length /= 4)
        {
            Pass(from, to, length, sign);
            Span<Complex8> done = to;
            to = from;
            from = done;
        }

        // The last pass reads and writes the same places, so it can always end in the strip itself.
        if (length == 4)
        {
            Pass(from, strip, length, sign);
            return;
        }

        // N is not a power of four, so transforms of length two remain: a sum and a difference.
        for (int q = 0; q < size / 2; q++)
        {
            Complex8 a = from[q];
            Complex8 b = from[q + size / 2];
            strip[q] = new(a.Re + b.Re, a.Im + b.Im);
            strip[q + size / 2] = new(a.Re - b.Re, a.Im - b.Im);
        }
    }

    /// <summary>Splits each of N / length interleaved transforms into four that are a quarter as long.</summary>
    /// <remarks>
    /// Let a, b, c and d be entry p of each quarter of a transform's input, and w = exp(sign · 2πi p / length). Its
    /// outputs 4k, 4k + 1, 4k + 2 and 4k + 3 are then the shorter transforms, over p, of
    /// <code>
    /// (a + c) + (b + d)
    /// ((a − c) + sign · i (b − d)) w
    /// ((a + c) − (b + d)) w²
    /// ((a − c) − sign · i (b − d)) w³
    /// </code>
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(Span<Complex8> from, Span<Complex8> to, int length, int sign)
    {
        int stride = size / length;
        int quarter = size / 4;

        // Where the outputs with +i (b − d) and −i (b − d) go. Multiplying by −i rather than i only exchanges the
        // second and the fourth output.
        int plus = (sign > 0 ? 1 : 3) * stride;
        int minus = 4 * stride - plus;
        for (int p = 0; p < length / 4; p++)
        {
            // The powers of w.
            var (sinPlus, cosPlus) = _turns[(sign * p * plus) & (size - 1)];
            var (sinTwo, cosTwo) = _turns[(sign * 2 * p * stride) & (size - 1)];
            var (sinMinus, cosMinus) = _turns[(sign * p * minus) & (size - 1)];

            // Unsafe.Add(ref x, i) is x[i] with no bounds check.
            ref Complex8 inputs = ref Unsafe.Add(ref MemoryMarshal.GetReference(from), p * stride);
            ref Complex8 outputs = ref Unsafe.Add(ref MemoryMarshal.GetReference(to), 4 * p * stride);
            for (int q = 0; q < stride; q++)
            {
                ref Complex8 a = ref Unsafe.Add(ref inputs, q);
                ref Complex8 b = ref Unsafe.Add(ref a, quarter);
                ref Complex8 c = ref Unsafe.Add(ref b, quarter);
                ref Complex8 d = ref Unsafe.Add(ref c, quarter);

                // even = a + c, gap = a − c
                Eight evenRe = a.Re + c.Re;
                Eight evenIm = a.Im + c.Im;
                Eight gapRe = a.Re - c.Re;
                Eight gapIm = a.Im - c.Im;

                // odd = b + d, turned = i (b − d)
                Eight oddRe = b.Re + d.Re;
                Eight oddIm = b.Im + d.Im;
                Eight turnedRe = d.Im - b.Im;
                Eight turnedIm = b.Re - d.Re;

                ref Complex8 output = ref Unsafe.Add(ref outputs, q);
                output.Re = evenRe + oddRe;
                output.Im = evenIm + oddIm;
                Rotate(ref Unsafe.Add(ref output, plus), gapRe + turnedRe, gapIm + turnedIm, cosPlus, sinPlus);
                Rotate(ref Unsafe.Add(ref output, 2 * stride), evenRe - oddRe, evenIm - oddIm, cosTwo, sinTwo);
                Rotate(ref Unsafe.Add(ref output, minus), gapRe - turnedRe, gapIm - turnedIm, cosMinus, sinMinus);
            }
        }
    }

    /// <summary>target = (re + i · im) (cos + i · sin).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(ref Complex8 target, Eight re, Eight im, double cos, double sin)
    {
        target.Re = re * cos - im * sin;
        target.Im = re * sin + im * cos;
    }
}
