using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>The order in which the QG kernel keeps a spectrum's columns, and the copies into and out of it.</summary>
/// <remarks>
/// Taking the layers apart needs each wave beside its opposite. So strips come in pairs: an even strip holds a run of
/// columns m, and the next holds the columns −m in the same lanes. A pair then needs no shuffles, and nothing from any
/// other pair. Columns 0 and N/2 are their own opposites, and share lane 0 of the first pair.
/// </remarks>
internal static class PairedColumns<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The column, from 0 to N − 1, in a lane of a strip.</summary>
    public static int Column(int size, int strip, int lane)
    {
        int m = strip / 2 * T.Count + lane;
        if (strip % 2 == 0)
        {
            return m;
        }

        return m == 0 ? size / 2 : size - m;
    }

    /// <summary>The strips of amplitudes [column][row].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Strips<T> Pack(Complex[][] columns)
    {
        int size = columns.Length;
        var grid = new Strips<T>(size / T.Count, size);
        for (int strip = 0; strip < grid.Count; strip++)
        {
            Span<ComplexLanes<T>> rows = grid[strip];
            for (int lane = 0; lane < T.Count; lane++)
            {
                Complex[] column = columns[Column(size, strip, lane)];
                for (int row = 0; row < rows.Length; row++)
                {
                    rows[row][lane] = column[row];
                }
            }
        }

        return grid;
    }

    /// <summary>
    /// The amplitudes [column][row]. One array of them all would be a large object, and a run that made one a day would
    /// keep the garbage collector going through the notebook's whole heap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex[][] Unpack(Strips<T> grid)
    {
        int size = grid.Count * T.Count;
        var columns = new Complex[size][];
        for (int strip = 0; strip < grid.Count; strip++)
        {
            Span<ComplexLanes<T>> rows = grid[strip];
            for (int lane = 0; lane < T.Count; lane++)
            {
                Complex[] column = GC.AllocateUninitializedArray<Complex>(size);
                for (int row = 0; row < rows.Length; row++)
                {
                    column[row] = rows[row][lane];
                }

                columns[Column(size, strip, lane)] = column;
            }
        }

        return columns;
    }

    /// <summary>The opposites of a strip's columns, lane for lane. The first pair needs a spare strip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<ComplexLanes<T>> Opposites(Strips<T> grid, int strip, Span<ComplexLanes<T>> spare)
    {
        Span<ComplexLanes<T>> partner = grid[strip ^ 1];
        if (strip >= 2)
        {
            return partner;
        }

        Span<ComplexLanes<T>> own = grid[strip];
        partner.CopyTo(spare);
        for (int row = 0; row < own.Length; row++)
        {
            spare[row][0] = own[row][0];
        }

        return spare;
    }

    /// <summary>
    /// Transposes a band, which is as many rows as a vector has lanes, into a strip whose row m is column m. The strip
    /// needs N + 1 rows, because column N/2 sits where column −0 would, and so passes through row N.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReadBand(Strips<T> grid, int band, Span<ComplexLanes<T>> transposed)
    {
        int size = grid.Count * T.Count;
        ref ComplexLanes<T> corner = ref grid[0][band * T.Count];
        nint next = grid.RowsBetweenStrips;
        for (int pair = 0; pair < grid.Count / 2; pair++)
        {
            int m = pair * T.Count;
            ref ComplexLanes<T> tile = ref Unsafe.Add(ref corner, 2 * pair * next);
            Transpose(ref tile, 1, ref transposed[m], 1);
            Transpose(ref Unsafe.Add(ref tile, next), 1, ref transposed[size - m], -1);
        }

        transposed[size / 2] = transposed[size];
    }

    /// <summary>The reverse of <see cref="ReadBand"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteBand(Span<ComplexLanes<T>> transposed, Strips<T> grid, int band)
    {
        int size = grid.Count * T.Count;
        transposed[size] = transposed[size / 2];
        ref ComplexLanes<T> corner = ref grid[0][band * T.Count];
        nint next = grid.RowsBetweenStrips;
        for (int pair = 0; pair < grid.Count / 2; pair++)
        {
            int m = pair * T.Count;
            ref ComplexLanes<T> tile = ref Unsafe.Add(ref corner, 2 * pair * next);
            Transpose(ref transposed[m], 1, ref tile, 1);
            Transpose(ref transposed[size - m], -1, ref Unsafe.Add(ref tile, next), 1);
        }
    }

    /// <summary>Transposes a square tile. A direction is 1 if its rows run onwards, and −1 if backwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(ref ComplexLanes<T> from, int fromDirection, ref ComplexLanes<T> to, int toDirection)
    {
        // A row is two vectors.
        T.Transpose(ref from.Re, 2 * fromDirection, ref to.Re, 2 * toDirection);
        T.Transpose(ref from.Im, 2 * fromDirection, ref to.Im, 2 * toDirection);
    }
}
