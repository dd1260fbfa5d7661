using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace UqNotebooks.Numerics;

/// <summary>Eight complex numbers, laid out for vector instructions.</summary>
internal struct Complex8(Vector512<double> re, Vector512<double> im)
{
    public Vector512<double> Re = re,
        Im = im;
}

/// <summary>
/// N × N complex numbers, cut into strips eight columns wide. A strip is contiguous and fits the fastest cache, and an FFT
/// down it transforms its eight columns at once with no shuffling between vector lanes.
/// </summary>
internal sealed class SquareGrid
{
    public const int Lanes = 8;

    private readonly double[] _data;
    private readonly int _start;

    /// <param name="size">N.</param>
    /// <param name="strips">How many strips to hold, if not the whole square.</param>
    public SquareGrid(int size, int? strips = null)
    {
        (Size, Strips) = (size, strips ?? size / Lanes);
        _data = GC.AllocateArray<double>(2 * Lanes * size * Strips + Lanes, pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_data, 0) & 63) / sizeof(double);
    }

    public int Size { get; }

    public int Strips { get; }

    public System.Numerics.Complex this[int row, int column]
    {
        get => Read(Numbers, Size, row, column);
        set =>
            (Numbers[Place(Size, row, column)], Numbers[Place(Size, row, column) + Lanes]) = (
                value.Real,
                value.Imaginary
            );
    }

    /// <summary>All the numbers, in the order of storage.</summary>
    public Span<double> Numbers => _data.AsSpan(_start, _data.Length - Lanes);

    /// <summary>An entry of a copy of <see cref="Numbers"/>.</summary>
    public static System.Numerics.Complex Read(ReadOnlySpan<double> numbers, int size, int row, int column) =>
        new(numbers[Place(size, row, column)], numbers[Place(size, row, column) + Lanes]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Complex8> Strip(int strip) =>
        MemoryMarshal.Cast<double, Complex8>(_data.AsSpan(_start + 2 * Lanes * Size * strip, 2 * Lanes * Size));

    /// <summary>Writes a strip of another grid into this one as eight rows, so that this becomes the other's transpose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetRows(int strip, ReadOnlySpan<Complex8> columns)
    {
        for (int block = 0; block < Strips; block++)
        {
            ref double from = ref MemoryMarshal.GetReference(
                MemoryMarshal.Cast<Complex8, double>(columns.Slice(block * Lanes, Lanes))
            );
            Span<Complex8> to = Strip(block).Slice(strip * Lanes, Lanes);
            for (int lane = 0; lane < to.Length; lane++)
            {
                to[lane] = new(Column(ref Unsafe.Add(ref from, lane)), Column(ref Unsafe.Add(ref from, lane + Lanes)));
            }
        }
    }

    /// <summary>Writes a strip of the grid turned about its origin: entry (r, c) of the result is entry (−r, −c) of this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror(int strip, Span<Complex8> result)
    {
        // Lane 0 mirrors lane 0 of one strip; lanes 1 to 7 mirror lanes 7 to 1 of the strip before it.
        ReadOnlySpan<Complex8> first = Strip((Strips - strip) % Strips),
            rest = Strip(Strips - 1 - strip);
        Vector512<long> backwards = Vector512.Create(0L, 7, 6, 5, 4, 3, 2, 1);
        Vector512<double> laneZero = Vector512.Create(-1L, 0, 0, 0, 0, 0, 0, 0).AsDouble();
        for (int row = 0; row < result.Length; row++)
        {
            int opposite = -row & (Size - 1);
            result[row] = new(
                Vector512.ConditionalSelect(laneZero, first[opposite].Re, Reverse(in rest[opposite].Re, backwards)),
                Vector512.ConditionalSelect(laneZero, first[opposite].Im, Reverse(in rest[opposite].Im, backwards))
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Reverse(in Vector512<double> v, Vector512<long> backwards) =>
        Vector512.IsHardwareAccelerated
            ? Vector512.Shuffle(v, backwards)
            : Vector512.Create(v[0], v[7], v[6], v[5], v[4], v[3], v[2], v[1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Column(ref double top) =>
        Vector512.Create(
            Vector256.Create(top, Unsafe.Add(ref top, 16), Unsafe.Add(ref top, 32), Unsafe.Add(ref top, 48)),
            Vector256.Create(
                Unsafe.Add(ref top, 64),
                Unsafe.Add(ref top, 80),
                Unsafe.Add(ref top, 96),
                Unsafe.Add(ref top, 112)
            )
        );

    private static int Place(int size, int row, int column) =>
        (column / Lanes * size + row) * 2 * Lanes + column % Lanes;
}
