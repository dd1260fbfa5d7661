using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace UqNotebooks.Numerics;

/// <summary>
/// N × N complex numbers, cut into strips eight columns wide. A strip is contiguous and fits the fastest cache, and an
/// FFT down it transforms its eight columns at once with no shuffling between vector lanes.
/// </summary>
internal sealed class SquareGrid
{
    public const int Lanes = 8;

    // A row of a strip is one Complex8.
    private const int NumbersPerRow = 2 * Lanes;

    private readonly double[] _data;
    private readonly int _start;

    /// <param name="size">N.</param>
    /// <param name="strips">How many strips to hold, if not the whole square.</param>
    public SquareGrid(int size, int? strips = null)
    {
        Size = size;
        Strips = strips ?? size / Lanes;

        // Eight spare numbers leave room to start on a cache line.
        _data = GC.AllocateArray<double>(NumbersPerRow * size * Strips + Lanes, pinned: true);
        _start = CacheLine.FirstIndexIn(_data);
    }

    public int Size { get; }

    public int Strips { get; }

    public Complex this[int row, int column]
    {
        get => Read(Numbers, Size, row, column);
        set
        {
            int place = Place(Size, row, column);
            Numbers[place] = value.Real;
            Numbers[place + Lanes] = value.Imaginary;
        }
    }

    /// <summary>All the numbers, in the order of storage.</summary>
    public Span<double> Numbers => _data.AsSpan(_start, _data.Length - Lanes);

    /// <summary>An entry of a copy of <see cref="Numbers"/>.</summary>
    public static Complex Read(ReadOnlySpan<double> numbers, int size, int row, int column)
    {
        int place = Place(size, row, column);
        return new(numbers[place], numbers[place + Lanes]);
    }

    /// <summary>The N rows of one strip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Complex8> Strip(int strip) =>
        MemoryMarshal.Cast<double, Complex8>(_data.AsSpan(_start + NumbersPerRow * Size * strip, NumbersPerRow * Size));

    /// <summary>
    /// Writes a strip of another grid into this one as eight rows, so that this becomes the other's transpose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRows(int strip, ReadOnlySpan<Complex8> columns)
    {
        // The strip is a stack of 8 × 8 tiles. Each is transposed into a different strip of this grid.
        for (int tile = 0; tile < Strips; tile++)
        {
            ReadOnlySpan<double> from = MemoryMarshal.Cast<Complex8, double>(columns.Slice(tile * Lanes, Lanes));
            ref double corner = ref MemoryMarshal.GetReference(from);
            Span<Complex8> to = Strip(tile).Slice(strip * Lanes, Lanes);
            for (int lane = 0; lane < to.Length; lane++)
            {
                ref double realTop = ref Unsafe.Add(ref corner, lane);
                ref double imaginaryTop = ref Unsafe.Add(ref corner, lane + Lanes);
                to[lane] = new(Column(ref realTop), Column(ref imaginaryTop));
            }
        }
    }

    /// <summary>
    /// Writes a strip of the grid turned about its origin: entry (r, c) of the result is entry (−r, −c) of this.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror(int strip, Span<Complex8> result)
    {
        // Lane 0 mirrors lane 0 of one strip; lanes 1 to 7 mirror lanes 7 to 1 of the strip before it.
        ReadOnlySpan<Complex8> first = Strip((Strips - strip) % Strips);
        ReadOnlySpan<Complex8> rest = Strip(Strips - 1 - strip);
        Vector512<long> backwards = Vector512.Create(0L, 7, 6, 5, 4, 3, 2, 1);
        Vector512<double> laneZero = Vector512.Create(-1L, 0, 0, 0, 0, 0, 0, 0).AsDouble();
        for (int row = 0; row < result.Length; row++)
        {
            // −row modulo N, which is a power of two.
            int opposite = -row & (Size - 1);
            result[row] = new(
                Vector512.ConditionalSelect(laneZero, first[opposite].Re, Reverse(in rest[opposite].Re, backwards)),
                Vector512.ConditionalSelect(laneZero, first[opposite].Im, Reverse(in rest[opposite].Im, backwards))
            );
        }
    }

    /// <summary>Reverses lanes 1 to 7. Where a shuffle is not one instruction, the lanes are picked by hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Reverse(in Vector512<double> v, Vector512<long> backwards) =>
        Vector512.IsHardwareAccelerated
            ? Vector512.Shuffle(v, backwards)
            : Vector512.Create(v[0], v[7], v[6], v[5], v[4], v[3], v[2], v[1]);

    /// <summary>The eight numbers of a tile from this one downwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Column(ref double top)
    {
        Vector256<double> firstFour = Vector256.Create(
            top,
            Unsafe.Add(ref top, NumbersPerRow),
            Unsafe.Add(ref top, 2 * NumbersPerRow),
            Unsafe.Add(ref top, 3 * NumbersPerRow)
        );
        Vector256<double> lastFour = Vector256.Create(
            Unsafe.Add(ref top, 4 * NumbersPerRow),
            Unsafe.Add(ref top, 5 * NumbersPerRow),
            Unsafe.Add(ref top, 6 * NumbersPerRow),
            Unsafe.Add(ref top, 7 * NumbersPerRow)
        );
        return Vector512.Create(firstFour, lastFour);
    }

    /// <summary>Where an entry's real part is stored. Its imaginary part is eight further on.</summary>
    private static int Place(int size, int row, int column)
    {
        int strip = column / Lanes;
        int lane = column % Lanes;
        return (strip * size + row) * NumbersPerRow + lane;
    }
}
