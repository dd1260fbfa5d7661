using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace UqNotebooks.Numerics;

/// <summary>Four doubles, for AVX2.</summary>
internal readonly record struct FourLanes(Vector256<double> Value) : ILanes<FourLanes>
{
    public static int Count => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes All(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes Load(ref double first) => new(Vector256.LoadUnsafe(ref first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes Abs(FourLanes a) => new(Vector256.Abs(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes Round(FourLanes a) => new(Vector256.Round(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes Max(FourLanes a, FourLanes b) => new(Vector256.MaxNative(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes operator +(FourLanes a, FourLanes b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes operator -(FourLanes a, FourLanes b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes operator -(FourLanes a) => new(-a.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes operator *(FourLanes a, FourLanes b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourLanes operator /(FourLanes a, FourLanes b) => new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double first) => Value.StoreUnsafe(ref first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(ref FourLanes from, nint fromStride, ref FourLanes to, nint toStride)
    {
        if (!Avx.IsSupported)
        {
            Lanes.TransposeSingly(ref from, fromStride, ref to, toStride);
            return;
        }

        Vector256<double> a = from.Value;
        Vector256<double> b = Unsafe.Add(ref from, fromStride).Value;
        Vector256<double> c = Unsafe.Add(ref from, 2 * fromStride).Value;
        Vector256<double> d = Unsafe.Add(ref from, 3 * fromStride).Value;

        // (a₀ b₀ a₂ b₂) and (a₁ b₁ a₃ b₃), and the same for c and d
        Vector256<double> abEven = Avx.UnpackLow(a, b);
        Vector256<double> abOdd = Avx.UnpackHigh(a, b);
        Vector256<double> cdEven = Avx.UnpackLow(c, d);
        Vector256<double> cdOdd = Avx.UnpackHigh(c, d);

        // (a₀ b₀ c₀ d₀) is the first halves of two of those, and (a₂ b₂ c₂ d₂) is their second halves.
        const byte FirstHalves = 0x20;
        const byte SecondHalves = 0x31;
        to = new(Avx.Permute2x128(abEven, cdEven, FirstHalves));
        Unsafe.Add(ref to, toStride) = new(Avx.Permute2x128(abOdd, cdOdd, FirstHalves));
        Unsafe.Add(ref to, 2 * toStride) = new(Avx.Permute2x128(abEven, cdEven, SecondHalves));
        Unsafe.Add(ref to, 3 * toStride) = new(Avx.Permute2x128(abOdd, cdOdd, SecondHalves));
    }
}
