using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace UqNotebooks.Numerics;

/// <summary>
/// A few doubles that one instruction handles together, so that a kernel is written once for every width.
/// Each lane rounds exactly as a lone double does: there is no fused multiply-add and no sum across lanes.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    /// <summary>The same value in every lane.</summary>
    static abstract T All(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);
}

/// <summary>One double, for a single state or a processor without vectors.</summary>
internal readonly record struct OneLane(double Value) : ILanes<OneLane>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane All(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane operator +(OneLane a, OneLane b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane operator -(OneLane a, OneLane b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane operator *(OneLane a, OneLane b) => new(a.Value * b.Value);
}

/// <summary>The runtime's usual vector: two doubles on Arm, four with AVX2.</summary>
internal readonly record struct NativeLanes(Vector<double> Value) : ILanes<NativeLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes All(double value) => new(new Vector<double>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator -(NativeLanes a, NativeLanes b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => new(a.Value * b.Value);
}

/// <summary>Eight doubles, for AVX-512, which <see cref="Vector{T}"/> does not use by default.</summary>
internal readonly record struct EightLanes(Vector512<double> Value) : ILanes<EightLanes>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes All(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator +(EightLanes a, EightLanes b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator -(EightLanes a, EightLanes b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EightLanes operator *(EightLanes a, EightLanes b) => new(a.Value * b.Value);
}
