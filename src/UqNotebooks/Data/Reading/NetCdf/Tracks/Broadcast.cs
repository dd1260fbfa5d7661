namespace UqNotebooks.Data.Reading;

/// <summary>
/// Pairs the values of a variable with those of one that has fewer dimensions, or has them in another order.
/// </summary>
internal static class Broadcast
{
    /// <summary>
    /// For a place among the values of <paramref name="full"/>, the place in an array along some of its axes.
    /// </summary>
    public static Func<int, int> Places(CdfDimension[] axes, CdfVariable full)
    {
        Slab whole = full.Whole;
        long[] strides = [.. axes.Select(axis => whole.Stride(Array.IndexOf(full.Dimensions, axis)))];
        return place =>
        {
            long found = 0;
            for (int a = 0; a < axes.Length; a++)
            {
                long index = place / strides[a] % axes[a].Length;
                found = found * axes[a].Length + index;
            }

            return (int)found;
        };
    }
}
