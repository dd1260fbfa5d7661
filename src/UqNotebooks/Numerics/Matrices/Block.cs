using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Numerics;

/// <summary>
/// A matrix for the filter's inner loop, where MathNet would allocate at every step. Each row is padded with zeros to
/// a multiple of eight numbers, which is a whole number of vectors on any processor. There is room for a multiple of
/// four rows, so that <see cref="Tiles"/> needs no special case for the last ones.
/// </summary>
internal sealed class Block
{
    public const int GroupSize = 8;

    private const int FewestNumbersToAlign = 256;

    private readonly double[] _data;

    // Where the first row starts in _data.
    private readonly int _start;
    private (Reflection[], double[])? _foldingRoom;

    public Block(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        Stride = (columns + GroupSize - 1) / GroupSize * GroupSize;
        int roomForRows = (rows + Tiles.Height - 1) / Tiles.Height * Tiles.Height;

        // Large blocks are worth starting on a cache line, which needs an array that never moves, and some spare room.
        bool align = rows * Stride >= FewestNumbersToAlign;
        _data = GC.AllocateArray<double>(checked(roomForRows * Stride + 2 * GroupSize + 1), pinned: align);

        // There is a zero before the first row and after the last, which PairProduct reads.
        _start = GroupSize + (align ? CacheLine.FirstIndexIn(_data) : 0);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The distance from each row to the next.</summary>
    public int Stride { get; }

    /// <summary>
    /// Room for the reflections that fold these rows into a triangle, kept from one fold to the next.
    /// </summary>
    public (Reflection[] Reflections, double[] Tails) FoldingRoom =>
        _foldingRoom ??= (
            new Reflection[Math.Min(Tiles.Depth, Columns)],
            new double[Math.Min(Tiles.Depth, Columns) * Rows]
        );

    /// <summary>Every row in turn, padding included.</summary>
    public Span<double> AllNumbers => _data.AsSpan(_start, Rows * Stride);

    public ref double this[int row, int column] => ref _data[_start + row * Stride + column];

    public static Block Of(Matrix<double> matrix)
    {
        var block = new Block(matrix.RowCount, matrix.ColumnCount);
        for (int i = 0; i < block.Rows; i++)
        {
            for (int j = 0; j < block.Columns; j++)
            {
                block[i, j] = matrix.At(i, j);
            }
        }

        return block;
    }

    public static Block Identity(int size)
    {
        var block = new Block(size, size);
        for (int i = 0; i < size; i++)
        {
            block[i, i] = 1;
        }

        return block;
    }

    /// <summary>A row, without its padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => _data.AsSpan(_start + row * Stride, Columns);

    public void Clear() => AllNumbers.Clear();

    /// <summary>Copies a block that is no wider into the left of this one, and clears the rest of those rows.</summary>
    public void CopyFrom(Block source)
    {
        if (source.Stride == Stride)
        {
            source.AllNumbers.CopyTo(AllNumbers);
            return;
        }

        for (int i = 0; i < source.Rows; i++)
        {
            Row(i)[source.Columns..].Clear();
            source.Row(i).CopyTo(Row(i));
        }
    }

    /// <summary>Copies each row j of the source into column j of this block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTransposed(Block source)
    {
        if (source.Rows > Columns || source.Columns > Rows)
        {
            throw new InvalidOperationException("The transpose does not fit.");
        }

        // Four rows are read side by side, so that each cache line that is written takes four numbers at a time.
        nint fromStride = source.Stride;
        nint toStride = Stride;
        int length = source.Columns;
        int j = 0;
        for (; j + 4 <= source.Rows; j += 4)
        {
            ref double from = ref source[j, 0];
            ref double to = ref this[0, j];
            for (nint i = 0; i < length; i++)
            {
                ref double entry = ref Unsafe.Add(ref from, i);
                ref double target = ref Unsafe.Add(ref to, i * toStride);
                target = entry;
                Unsafe.Add(ref target, 1) = Unsafe.Add(ref entry, fromStride);
                Unsafe.Add(ref target, 2) = Unsafe.Add(ref entry, 2 * fromStride);
                Unsafe.Add(ref target, 3) = Unsafe.Add(ref entry, 3 * fromStride);
            }
        }

        for (; j < source.Rows; j++)
        {
            for (int i = 0; i < length; i++)
            {
                this[i, j] = source[j, i];
            }
        }
    }

    /// <summary>The numbers row by row, with no padding.</summary>
    public double[] Pack()
    {
        double[] packed = GC.AllocateUninitializedArray<double>(Rows * Columns);
        Pack(packed);
        return packed;
    }

    /// <inheritdoc cref="Pack()"/>
    public void Pack(Span<double> packed)
    {
        for (int i = 0; i < Rows; i++)
        {
            Row(i).CopyTo(packed[(i * Columns)..]);
        }
    }

    /// <summary>The reverse of <see cref="Pack()"/>.</summary>
    public void Unpack(ReadOnlySpan<double> packed)
    {
        for (int i = 0; i < Rows; i++)
        {
            packed.Slice(i * Columns, Columns).CopyTo(Row(i));
        }
    }
}
