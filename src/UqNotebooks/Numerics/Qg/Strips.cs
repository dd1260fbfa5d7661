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

    /// <summary>Reads one number from each cache line of a strip, to bring it from another core.</summary>
    /// <remarks>
    /// A line can take a quarter of a microsecond to come. Amid a butterfly's arithmetic the processor sees only a few
    /// loads ahead, but in a loop with nothing else to do it asks for dozens of lines at once.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fetch(int strip)
    {
        Span<double> numbers = MemoryMarshal.Cast<ComplexLanes<T>, double>(this[strip]);
        for (int place = 0; place < numbers.Length; place += NumbersPerCacheLine)
        {
            // The compiler would drop a plain read whose value is not used.
            Volatile.Read(ref numbers[place]);
        }
    }

    /// <summary>The same for a band: as many rows of every strip as a vector has lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FetchBand(int band)
    {
        int numbersPerTile = 2 * T.Count * T.Count;
        int stride = _numbersPerStrip;
        Span<double> numbers = _numbers.AsSpan(_start, Count * stride);
        for (int line = 0; line < numbersPerTile; line += NumbersPerCacheLine)
        {
            for (int place = band * numbersPerTile + line; place < numbers.Length; place += stride)
            {
                Volatile.Read(ref numbers[place]);
            }
        }
    }

    /// <summary>
    /// The same for a strip that is about to be written over, which this spoils. Only a write makes another core give
    /// up its copy of a line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Claim(int strip)
    {
        Span<double> numbers = MemoryMarshal.Cast<ComplexLanes<T>, double>(this[strip]);
        for (int place = 0; place < numbers.Length; place += NumbersPerCacheLine)
        {
            numbers[place] = 0;
        }
    }
}
