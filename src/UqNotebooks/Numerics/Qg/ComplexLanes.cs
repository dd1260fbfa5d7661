using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// A few complex numbers, laid out for vector instructions: all the real parts, then all the imaginary parts. With the
/// parts interleaved, every product would have to shuffle lanes.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct ComplexLanes<T>(T re, T im)
    where T : unmanaged, ILanes<T>
{
    public T Re = re;
    public T Im = im;

    public Complex this[int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Lanes.At(ref Re, lane), Lanes.At(ref Im, lane));
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Lanes.At(ref Re, lane) = value.Real;
            Lanes.At(ref Im, lane) = value.Imaginary;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, T factor) => new(a.Re * factor, a.Im * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, in Complex factor)
    {
        T re = T.All(factor.Real);
        T im = T.All(factor.Imaginary);
        return new(a.Re * re - a.Im * im, a.Re * im + a.Im * re);
    }
}
