namespace UqNotebooks.Numerics;

/// <summary>
/// A few doubles that one instruction handles together. A kernel is written once, for any such T, and the runtime
/// compiles it afresh for the one that <see cref="Lanes.Width"/> selects.
/// </summary>
/// <remarks>
/// Each lane rounds exactly as a lone double does: there is no fused multiply-add and no sum across lanes. So every
/// width gives the same bits.
/// </remarks>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>How many doubles.</summary>
    static abstract int Count { get; }

    /// <summary>The same value in every lane.</summary>
    static abstract T All(double value);

    /// <summary>The doubles from this one on, with no bounds check.</summary>
    static abstract T Load(ref double first);

    static abstract T Abs(T a);

    /// <summary>The nearest whole number, or the even one of two that are as near.</summary>
    static abstract T Round(T a);

    /// <summary>The larger of two numbers. What a NaN gives depends on the processor.</summary>
    static abstract T Max(T a, T b);

    /// <summary>
    /// Copies a square of <see cref="Count"/> vectors, so that lane j of vector i becomes lane i of vector j. Vector i
    /// of a square lies i strides on from its first. There is no bounds check, and the squares must not overlap.
    /// </summary>
    static abstract void Transpose(ref T from, nint fromStride, ref T to, nint toStride);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>Writes over the doubles from this one on, with no bounds check.</summary>
    void Store(ref double first);
}
