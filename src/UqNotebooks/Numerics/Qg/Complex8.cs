using System.Runtime.Intrinsics;

namespace UqNotebooks.Numerics;

/// <summary>
/// Eight complex numbers, laid out for vector instructions: all the real parts, then all the imaginary parts. With the
/// parts interleaved, every product would have to shuffle lanes.
/// </summary>
internal struct Complex8(Vector512<double> re, Vector512<double> im)
{
    public Vector512<double> Re = re;
    public Vector512<double> Im = im;
}
