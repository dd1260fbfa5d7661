namespace UqNotebooks.Data.Reading;

/// <summary>A box of a variable's values: the first index, and how many, along each dimension.</summary>
internal sealed record Slab(long[] Starts, long[] Counts)
{
    public int Rank => Counts.Length;

    /// <summary>The number of values, as a double so that an absurd shape cannot overflow it.</summary>
    public double Size => Counts.Aggregate(1.0, (size, count) => size * count);

    public static Slab Whole(IEnumerable<long> shape)
    {
        long[] counts = [.. shape];
        return new(new long[counts.Length], counts);
    }

    /// <summary>The same box, with another range along one dimension.</summary>
    public Slab With(int dimension, long start, long count)
    {
        var changed = new Slab([.. Starts], [.. Counts]);
        changed.Starts[dimension] = start;
        changed.Counts[dimension] = count;
        return changed;
    }

    /// <summary>How many places apart neighbours along a dimension are, when the last index runs fastest.</summary>
    public long Stride(int dimension) => Counts[(dimension + 1)..].Aggregate(1L, (size, count) => size * count);

    /// <summary>
    /// The place of the first value of each row, in storage where neighbours along each dimension are
    /// <paramref name="strides"/> apart. The values in a row share their first <paramref name="depth"/> indices.
    /// </summary>
    public IEnumerable<long> RowPlaces(long[] strides, int depth)
    {
        long first = Starts.Zip(strides, (start, stride) => start * stride).Sum();
        long rows = Counts[..depth].Aggregate(1L, (size, count) => size * count);
        for (long row = 0; row < rows; row++)
        {
            long place = first;
            long rest = row;
            for (int d = depth - 1; d >= 0; d--)
            {
                (rest, long index) = Math.DivRem(rest, Counts[d]);
                place += index * strides[d];
            }

            yield return place;
        }
    }
}
