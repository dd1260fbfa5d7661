using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace UqNotebooks.Numerics;

/// <summary>Eight doubles, for AVX-512.</summary>
internal readonly record struct EightLanes(Vector512<double> Value) : ILanes<EightLanes>
{
    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes All(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes Load(ref double first) => new(Vector512.LoadUnsafe(ref first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes Abs(EightLanes a) => new(Vector512.Abs(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes Round(EightLanes a) => new(Vector512.Round(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes Max(EightLanes a, EightLanes b) => new(Vector512.MaxNative(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator +(EightLanes a, EightLanes b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator -(EightLanes a, EightLanes b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator -(EightLanes a) => new(-a.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator *(EightLanes a, EightLanes b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator /(EightLanes a, EightLanes b) => new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double first) => Value.StoreUnsafe(ref first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(ref EightLanes from, nint fromStride, ref EightLanes to, nint toStride)
    {
        if (!Avx512F.IsSupported)
        {
            Lanes.TransposeSingly(ref from, fromStride, ref to, toStride);
            return;
        }

        Vector512<double> a = from.Value;
        Vector512<double> b = Unsafe.Add(ref from, fromStride).Value;
        Vector512<double> c = Unsafe.Add(ref from, 2 * fromStride).Value;
        Vector512<double> d = Unsafe.Add(ref from, 3 * fromStride).Value;
        Vector512<double> e = Unsafe.Add(ref from, 4 * fromStride).Value;
        Vector512<double> f = Unsafe.Add(ref from, 5 * fromStride).Value;
        Vector512<double> g = Unsafe.Add(ref from, 6 * fromStride).Value;
        Vector512<double> h = Unsafe.Add(ref from, 7 * fromStride).Value;

        // The pairs (a₀ b₀) (a₂ b₂) (a₄ b₄) (a₆ b₆), and those of the other vectors, make the even results.
        TransposePairs(
            Avx512F.UnpackLow(a, b),
            Avx512F.UnpackLow(c, d),
            Avx512F.UnpackLow(e, f),
            Avx512F.UnpackLow(g, h),
            ref to,
            2 * toStride
        );

        // (a₁ b₁) (a₃ b₃) (a₅ b₅) (a₇ b₇) and the rest make the odd ones.
        TransposePairs(
            Avx512F.UnpackHigh(a, b),
            Avx512F.UnpackHigh(c, d),
            Avx512F.UnpackHigh(e, f),
            Avx512F.UnpackHigh(g, h),
            ref Unsafe.Add(ref to, toStride),
            2 * toStride
        );
    }

    /// <summary>Transposes a 4 × 4 square, each of whose entries is a pair of lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposePairs(
        Vector512<double> a,
        Vector512<double> b,
        Vector512<double> c,
        Vector512<double> d,
        ref EightLanes to,
        nint toStride
    )
    {
        // (a₀ a₂ b₀ b₂) and (a₁ a₃ b₁ b₃), and the same for c and d
        const byte Even = 0b10_00_10_00;
        const byte Odd = 0b11_01_11_01;
        Vector512<double> abEven = Avx512F.Shuffle4x128(a, b, Even);
        Vector512<double> abOdd = Avx512F.Shuffle4x128(a, b, Odd);
        Vector512<double> cdEven = Avx512F.Shuffle4x128(c, d, Even);
        Vector512<double> cdOdd = Avx512F.Shuffle4x128(c, d, Odd);

        // The same choice again gives (a₀ b₀ c₀ d₀), and so on.
        to = new(Avx512F.Shuffle4x128(abEven, cdEven, Even));
        Unsafe.Add(ref to, toStride) = new(Avx512F.Shuffle4x128(abOdd, cdOdd, Even));
        Unsafe.Add(ref to, 2 * toStride) = new(Avx512F.Shuffle4x128(abEven, cdEven, Odd));
        Unsafe.Add(ref to, 3 * toStride) = new(Avx512F.Shuffle4x128(abOdd, cdOdd, Odd));
    }
}
