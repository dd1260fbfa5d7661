namespace UqNotebooks.Data.Reading;

/// <summary>A variable of a classic file: big-endian values, in one block or a record at a time.</summary>
/// <param name="file">For messages.</param>
/// <param name="stream">The open file.</param>
/// <param name="entry">What the header says of it.</param>
/// <param name="recordBytes">From one of its records to the next, or null if it is in one block.</param>
internal sealed class ClassicVariable(DataSource file, Stream stream, ClassicHeader.Entry entry, long? recordBytes)
    : CdfVariable(file, entry.Name, entry.Type, entry.Dimensions)
{
    private const int ValuesAtOnce = 8192;

    public override CdfProperty? Attribute(string name) => entry.Attributes.GetValueOrDefault(name);

    protected override void Fill(Slab slab, double[] numbers)
    {
        Slab whole = Whole;
        long[] strides = [.. Enumerable.Range(0, slab.Rank).Select(d => whole.Stride(d) * Type.Size())];
        if (recordBytes is { } step)
        {
            strides[0] = step;
        }

        // Values lie side by side only along the last dimension, and not even there if it counts the records.
        int depth = Math.Max(slab.Rank - 1, recordBytes is null ? 0 : 1);
        int rowLength = depth < slab.Rank ? (int)slab.Counts[^1] : 1;
        var buffer = new byte[Math.Min(rowLength, ValuesAtOnce) * Type.Size()];
        using var work = Work.Begin("Reading a variable", numbers.Length);
        int filled = 0;
        foreach (long place in slab.RowPlaces(strides, depth))
        {
            stream.Position = entry.Begin + place;
            ReadRow(numbers.AsSpan(filled, rowLength), buffer);
            filled += rowLength;
            work.Advance(rowLength);
        }
    }

    private void ReadRow(Span<double> row, byte[] buffer)
    {
        for (int done = 0; done < row.Length; done += ValuesAtOnce)
        {
            int count = Math.Min(ValuesAtOnce, row.Length - done);
            Span<byte> bytes = buffer.AsSpan(0, count * Type.Size());
            if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            {
                throw File.Error($"It grew shorter while it was read. Wait until it is written, and try again.");
            }

            Type.Decode(bytes, isBigEndian: true, row.Slice(done, count));
        }
    }
}
