using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace UqNotebooks.Numerics;

/// <summary>Two doubles, for Arm and for older x64 processors.</summary>
internal readonly record struct TwoLanes(Vector128<double> Value) : ILanes<TwoLanes>
{
    public static int Count => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes All(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes Load(ref double first) => new(Vector128.LoadUnsafe(ref first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes Abs(TwoLanes a) => new(Vector128.Abs(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes Round(TwoLanes a) => new(Vector128.Round(a.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes Max(TwoLanes a, TwoLanes b) => new(Vector128.MaxNative(a.Value, b.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes operator +(TwoLanes a, TwoLanes b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes operator -(TwoLanes a, TwoLanes b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes operator -(TwoLanes a) => new(-a.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes operator *(TwoLanes a, TwoLanes b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoLanes operator /(TwoLanes a, TwoLanes b) => new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double first) => Value.StoreUnsafe(ref first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(ref TwoLanes from, nint fromStride, ref TwoLanes to, nint toStride)
    {
        Vector128<double> a = from.Value;
        Vector128<double> b = Unsafe.Add(ref from, fromStride).Value;
        if (Sse2.IsSupported)
        {
            to = new(Sse2.UnpackLow(a, b));
            Unsafe.Add(ref to, toStride) = new(Sse2.UnpackHigh(a, b));
        }
        else if (AdvSimd.Arm64.IsSupported)
        {
            to = new(AdvSimd.Arm64.ZipLow(a, b));
            Unsafe.Add(ref to, toStride) = new(AdvSimd.Arm64.ZipHigh(a, b));
        }
        else
        {
            Lanes.TransposeSingly(ref from, fromStride, ref to, toStride);
        }
    }
}
