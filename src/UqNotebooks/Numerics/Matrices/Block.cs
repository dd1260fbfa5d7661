using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks.Numerics;

/// <summary>
/// A small matrix for the filter's inner loop, where MathNet would allocate at every step. Rows are padded with zeros
/// to whole groups of eight numbers. The runtime maps a group to whatever vectors the processor has, and since nothing
/// is summed across a group, the result is the same on all of them.
/// </summary>
internal sealed class Block
{
    private const int GroupSize = 8;
    private const int FewestNumbersToAlign = 256;

    private readonly double[] _data;

    // Where the first row starts in _data, and the distance from each row to the next.
    private readonly int _start;
    private readonly int _stride;

    public Block(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        _stride = (columns + GroupSize - 1) / GroupSize * GroupSize;

        // Large blocks are worth starting on a cache line, which needs an array that never moves, and a spare group
        // of room. A small one keeps its spare group at the end.
        bool align = rows * _stride >= FewestNumbersToAlign;
        _data = GC.AllocateArray<double>(checked(rows * _stride + GroupSize), pinned: align);
        _start = align ? CacheLine.FirstIndexIn(_data) : 0;
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The number of groups of eight in a row.</summary>
    public int Groups => _stride / GroupSize;

    /// <summary>Every row in turn, padding included.</summary>
    public Span<double> AllNumbers => _data.AsSpan(_start, Rows * _stride);

    /// <summary>The same, eight numbers at a time.</summary>
    public Span<Vector512<double>> AllGroups => MemoryMarshal.Cast<double, Vector512<double>>(AllNumbers);

    public ref double this[int row, int column] => ref _data[_start + row * _stride + column];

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
    public Span<double> Row(int row) => _data.AsSpan(_start + row * _stride, Columns);

    /// <summary>A row, padding included, eight numbers at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector512<double>> RowGroups(int row) =>
        MemoryMarshal.Cast<double, Vector512<double>>(_data.AsSpan(_start + row * _stride, _stride));

    public void Clear() => Array.Clear(_data);

    /// <summary>Copies a block that is no wider into the left of this one, and clears the rest of those rows.</summary>
    public void CopyFrom(Block source)
    {
        for (int i = 0; i < source.Rows; i++)
        {
            Span<Vector512<double>> from = source.RowGroups(i);
            Span<Vector512<double>> to = RowGroups(i);
            for (int g = 0; g < to.Length; g++)
            {
                to[g] = g < from.Length ? from[g] : default;
            }
        }
    }

    /// <summary>Copies each row j of the source into column j of this block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTransposed(Block source)
    {
        int stride = _stride;
        for (int j = 0; j < source.Rows; j++)
        {
            Span<double> row = source.Row(j);
            Span<double> column = _data.AsSpan(_start + j);
            for (int i = 0, at = 0; i < row.Length; i++, at += stride)
            {
                column[at] = row[i];
            }
        }
    }

    /// <summary>The numbers row by row, with no padding.</summary>
    public double[] Pack()
    {
        double[] packed = GC.AllocateUninitializedArray<double>(Rows * Columns);
        for (int i = 0; i < Rows; i++)
        {
            Row(i).CopyTo(packed.AsSpan(i * Columns));
        }

        return packed;
    }

    /// <summary>The reverse of <see cref="Pack"/>.</summary>
    public void Unpack(double[] packed)
    {
        for (int i = 0; i < Rows; i++)
        {
            packed.AsSpan(i * Columns, Columns).CopyTo(Row(i));
        }
    }
}
