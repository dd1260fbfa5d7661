using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// The processor fetches memory in lines of 64 bytes, which is eight doubles. A vector that straddles two lines costs
/// two fetches, and the runtime does not start an array on a line.
/// </summary>
internal static class CacheLine
{
    private const int Bytes = 64;

    /// <summary>The first index, from 0 to 7, that starts a line. The array must be pinned, or it could move.</summary>
    public static int FirstIndexIn(double[] pinned)
    {
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);
        int bytesToNextLine = (int)(-address & (Bytes - 1));
        return bytesToNextLine / sizeof(double);
    }

    /// <summary>The first of these numbers that starts a line. If they are moved later, only speed is lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double FirstIn(Span<double> numbers)
    {
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref numbers[0]);
        int bytesToNextLine = (int)(-address & (Bytes - 1));
        return ref numbers[bytesToNextLine / sizeof(double)];
    }
}
