using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// A grid of complex numbers, cut into strips one vector wide. A strip is contiguous and fits the fastest cache, and an
/// FFT down it transforms all its columns at once with no shuffling between lanes.
/// </summary>
internal sealed class Strips<T>
    where T : unmanaged, ILanes<T>
{
    private const int NumbersPerCacheLine = 8;

    private readonly double[] _numbers;
    private readonly int _start;
    private readonly int _rows;
    private readonly int _numbersPerStrip;

    public Strips(int count, int rows)
    {
        // Strips a power of two apart would compete for the same few places in the cache, so a gap follows each.
        const int GapRows = 8;
        _rows = rows;
        Count = count;
        RowsBetweenStrips = rows + GapRows;
        _numbersPerStrip = 2 * T.Count * RowsBetweenStrips;
        _numbers = GC.AllocateArray<double>(count * _numbersPerStrip + NumbersPerCacheLine, pinned: true);
        _start = CacheLine.FirstIndexIn(_numbers);
    }

    public int Count { get; }

    /// <summary>How far it is in memory from a row to the same row of the next strip.</summary>
    public int RowsBetweenStrips { get; }

    /// <summary>The rows of one strip.</summary>
    public Span<ComplexLanes<T>> this[int strip]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Span<double> numbers = _numbers.AsSpan(_start + strip * _numbersPerStrip, 2 * T.Count * _rows);
            return MemoryMarshal.CreateSpan(ref Unsafe.As<double, ComplexLanes<T>>(ref numbers[0]), _rows);
        }
    }
}
