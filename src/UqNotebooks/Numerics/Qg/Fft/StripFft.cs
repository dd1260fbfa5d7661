using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// Unscaled FFTs down every column of a strip, as an <see cref="FftPlan"/> derives and lists them. A library's
/// one-dimensional FFT, called row by row, alone takes several times as long as a whole QG step does with this.
/// </summary>
internal static class StripFft<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Transforms a strip in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(FftPlan plan, Span<ComplexLanes<T>> strip)
    {
        // The passes check no bounds, so the one check is here.
        ref ComplexLanes<T> top = ref MemoryMarshal.GetReference(strip[..plan.Size]);
        foreach (FftPlan.Pass pass in plan.Passes)
        {
            PlainButterflies(pass, ref top);
            TwiddledButterflies(pass, ref top);
        }

        if (plan.Eights is not null)
        {
            Eights(plan.Eights, plan.NextRow, ref top);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PlainButterflies(FftPlan.Pass pass, ref ComplexLanes<T> top)
    {
        (nint b, nint c, nint d) = (Bytes(pass.B), Bytes(pass.C), Bytes(pass.D));
        (nint plus, nint minus) = (Bytes(pass.Plus), Bytes(pass.Minus));
        foreach (int row in pass.Plain)
        {
            ref ComplexLanes<T> a = ref Unsafe.Add(ref top, row);
            var sums = new Sums(ref a, b, c, d);
            a = sums.Even + sums.Odd;
            At(ref a, b) = sums.Even - sums.Odd;
            At(ref a, plus) = sums.Gap + sums.Turned;
            At(ref a, minus) = sums.Gap - sums.Turned;
        }
    }

    /// <summary>Eight vectors of data, two of a factor and their products fit the sixteen registers of AVX2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TwiddledButterflies(FftPlan.Pass pass, ref ComplexLanes<T> top)
    {
        (nint b, nint c, nint d) = (Bytes(pass.B), Bytes(pass.C), Bytes(pass.D));
        (nint plus, nint minus) = (Bytes(pass.Plus), Bytes(pass.Minus));
        foreach (ref readonly FftPlan.Butterfly butterfly in pass.Twiddled.AsSpan())
        {
            ref ComplexLanes<T> a = ref Unsafe.Add(ref top, butterfly.Row);
            var sums = new Sums(ref a, b, c, d);
            a = sums.Even + sums.Odd;
            At(ref a, b) = (sums.Even - sums.Odd) * butterfly.Squared;
            At(ref a, plus) = (sums.Gap + sums.Turned) * butterfly.Plus;
            At(ref a, minus) = (sums.Gap - sums.Turned) * butterfly.Minus;
        }
    }

    /// <summary>
    /// A transform of length eight is two butterflies, for p = 0 and 1, and then four transforms of length two, each a
    /// sum and a difference. Doing them together saves a pass that would be all loads and stores.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Eights(FftPlan.Pass pass, int nextRow, ref ComplexLanes<T> top)
    {
        (nint b, nint c, nint d) = (Bytes(pass.B), Bytes(pass.C), Bytes(pass.D));
        (nint plus, nint minus) = (Bytes(pass.Plus), Bytes(pass.Minus));
        nint next = Bytes(nextRow);
        ref readonly FftPlan.Butterfly factors = ref pass.Twiddled[0];
        foreach (int row in pass.Plain)
        {
            ref ComplexLanes<T> first = ref Unsafe.Add(ref top, row);
            ref ComplexLanes<T> second = ref At(ref first, next);

            // Both butterflies at once would need more than sixteen registers, so half of one waits in the strip.
            var one = new Sums(ref second, b, c, d);
            At(ref second, plus) = (one.Gap + one.Turned) * factors.Plus;
            At(ref second, minus) = (one.Gap - one.Turned) * factors.Minus;
            ComplexLanes<T> sum = one.Even + one.Odd;
            ComplexLanes<T> difference = (one.Even - one.Odd) * factors.Squared;

            var zero = new Sums(ref first, b, c, d);
            Two(ref first, ref second, 0, zero.Even + zero.Odd, sum);
            Two(ref first, ref second, b, zero.Even - zero.Odd, difference);
            Two(ref first, ref second, plus, zero.Gap + zero.Turned, At(ref second, plus));
            Two(ref first, ref second, minus, zero.Gap - zero.Turned, At(ref second, minus));
        }
    }

    /// <summary>Stores the transform of (x, y), this many bytes on from each of two rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Two(
        ref ComplexLanes<T> first,
        ref ComplexLanes<T> second,
        nint bytes,
        ComplexLanes<T> x,
        ComplexLanes<T> y
    )
    {
        At(ref first, bytes) = x + y;
        At(ref second, bytes) = x - y;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Bytes(int rows) => (nint)rows * Unsafe.SizeOf<ComplexLanes<T>>();

    /// <summary>The row this many bytes further on. An address can include a distance in bytes at no cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ComplexLanes<T> At(ref ComplexLanes<T> row, nint bytes) =>
        ref Unsafe.AddByteOffset(ref row, bytes);

    /// <summary>The first half of a butterfly: a + c, a − c, b + d and i (b − d).</summary>
    private readonly struct Sums
    {
        public readonly ComplexLanes<T> Even;
        public readonly ComplexLanes<T> Gap;
        public readonly ComplexLanes<T> Odd;
        public readonly ComplexLanes<T> Turned;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Sums(ref ComplexLanes<T> first, nint toB, nint toC, nint toD)
        {
            ComplexLanes<T> a = first;
            ComplexLanes<T> c = At(ref first, toC);
            Even = a + c;
            Gap = a - c;

            ComplexLanes<T> b = At(ref first, toB);
            ComplexLanes<T> d = At(ref first, toD);
            Odd = b + d;
            Turned = new(d.Im - b.Im, b.Re - d.Re);
        }
    }
}
