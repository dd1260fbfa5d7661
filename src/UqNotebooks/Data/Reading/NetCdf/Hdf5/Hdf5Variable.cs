using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// A variable of a NetCDF-4 file. It is stored in chunks, each of which must be unpacked whole, so it is read in pieces
/// of a few chunks. Then no chunk is unpacked twice, and few are held at once.
/// </summary>
internal sealed class Hdf5Variable(
    Hdf5File hdf5,
    string path,
    CdfType type,
    CdfDimension[] dimensions,
    NativeDataset dataset,
    Hdf5Attributes attributes
) : CdfVariable(hdf5.File, path, type, dimensions)
{
    private const int ValuesInPiece = 1_000_000;
    private const int ChunksInPiece = 500;

    // Finding a chunk means reading a few nodes of an index.
    private const int IndexBytesPerChunk = 50_000;

    // Deflate packs at most about 1,000 bytes into one, and a chunk's entry in the index takes over 8.
    private const int MostValuesUnpackedPerByte = 2000;
    private const int LeastBytesPerChunk = 8;
    private const int FewChunks = 100_000;

    /// <summary>The part that was written, which may be shorter than an unlimited dimension.</summary>
    private long[] Extent => field ??= Array.ConvertAll(dataset.Space.Dimensions, length => (long)length);

    /// <summary>The shape of a chunk. Values that are not in chunks can be read one by one.</summary>
    private long[]? Chunk => field ??= hdf5.Guarded(ReadChunkShape);

    public override CdfProperty? Attribute(string name) => hdf5.Guarded(() => attributes.Find(name));

    public override string[] ReadWords()
    {
        if (Type == CdfType.Char)
        {
            return base.ReadWords();
        }

        CdfLimits.RequireReadable(this, Whole.Size * dataset.Type.Size);
        RequireModestChunks(Whole);
        var words = new string[(int)Whole.Size];
        Array.Fill(words, "");
        ReadPieces(Whole, words, piece => Array.ConvertAll(Read<string?[]>(piece), word => word?.Trim() ?? ""));
        return words;
    }

    protected override void RequireReadable(Slab slab)
    {
        base.RequireReadable(slab);
        RequireModestChunks(slab);
    }

    protected override void Fill(Slab slab, double[] numbers)
    {
        bool isBigEndian = IsBigEndian();
        Array.Fill(numbers, double.NaN);
        ReadPieces(slab, numbers, Decode);

        double[] Decode(Slab piece)
        {
            var decoded = new double[(int)piece.Size];
            Type.Decode(Read<byte[]>(piece), isBigEndian, decoded);
            return decoded;
        }
    }

    private static ulong[] Unsigned(long[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);

    /// <summary>
    /// PureHDF tells the order of a number's bytes only by refusing to decode the big-endian ones. This request is
    /// incomplete, so it is refused for that reason or for the next, and nothing is read.
    /// </summary>
    private bool IsBigEndian()
    {
        try
        {
            dataset.Read<short[]>(memorySelection: new AllSelection());
            return false;
        }
        catch (Exception refusal)
        {
            return refusal.GetBaseException().Message.StartsWith("Byte order conversion", StringComparison.Ordinal);
        }
    }

    private long[]? ReadChunkShape()
    {
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage)
        {
            throw new InvalidDataException($"The values of {this} are in other files.");
        }

        if (dataset.Layout.Class != H5DataLayoutClass.Chunked)
        {
            return null;
        }

        long[] chunk = Array.ConvertAll(dataset.Layout.Chunks, length => checked((long)length));
        bool isSound = chunk.Length == Extent.Length && !chunk.Contains(0);
        return isSound ? chunk : throw new InvalidDataException($"The chunks of {this} do not fit its shape.");
    }

    /// <summary>Reads the written part of a slab into its places among <paramref name="values"/>.</summary>
    private void ReadPieces<T>(Slab slab, T[] values, Func<Slab, T[]> read)
    {
        long[] writtenCounts = [.. slab.Counts.Select((count, d) => Math.Clamp(Extent[d] - slab.Starts[d], 0, count))];
        Slab written = slab with { Counts = writtenCounts };
        if (written.Size == 0)
        {
            return;
        }

        long[] strides = [.. Enumerable.Range(0, slab.Rank).Select(slab.Stride)];
        long origin = slab.Starts.Zip(strides, (start, stride) => start * stride).Sum();
        using var work = Work.Begin("Reading a variable", (long)written.Size);
        foreach (Slab piece in Pieces(written))
        {
            T[] rows = hdf5.Guarded(() => read(piece), ChunksIn(piece) * IndexBytesPerChunk + 2.0 * File.Length);
            long rowLength = piece.Counts.LastOrDefault(1);
            long copied = 0;
            foreach (long place in piece.RowPlaces(strides, depth: Math.Max(piece.Rank - 1, 0)))
            {
                Array.Copy(rows, copied, values, place - origin, rowLength);
                copied += rowLength;
            }

            work.Advance(copied);
        }
    }

    private void RequireModestChunks(Slab slab)
    {
        if (Chunk is null || slab.Size == 0)
        {
            return;
        }

        CdfLimits.RequireReadable(this, Slab.Whole(Chunk).Size * dataset.Type.Size / Type.Size());
        double unpacked = ValuesUnpackedFor(slab);
        bool hasTooManyChunks = ChunksIn(slab) > Math.Max(FewChunks, File.Length / LeastBytesPerChunk);
        if (hasTooManyChunks || unpacked > CdfLimits.MostValues + (double)MostValuesUnpackedPerByte * File.Length)
        {
            throw CdfLimits.TooPacked(this, unpacked);
        }
    }

    /// <summary>Halves a slab between chunks until each piece is small, or lies in one chunk.</summary>
    private IEnumerable<Slab> Pieces(Slab slab)
    {
        bool isSmall = ValuesUnpackedFor(slab) <= ValuesInPiece && ChunksIn(slab) <= ChunksInPiece;
        int d = Enumerable.Range(0, slab.Rank).FirstOrDefault(each => ChunksAlong(slab, each) > 1, -1);
        if (isSmall || d < 0)
        {
            return [slab];
        }

        long side = Chunk?[d] ?? 1;
        long cut = (slab.Starts[d] / side + ChunksAlong(slab, d) / 2) * side;
        Slab before = slab.With(d, slab.Starts[d], cut - slab.Starts[d]);
        Slab after = slab.With(d, cut, slab.Counts[d] - before.Counts[d]);
        return Pieces(before).Concat(Pieces(after));
    }

    private long ChunksAlong(Slab slab, int d)
    {
        long side = Chunk?[d] ?? 1;
        long last = slab.Starts[d] + slab.Counts[d] - 1;
        return last / side - slab.Starts[d] / side + 1;
    }

    private double ChunksIn(Slab slab) =>
        Chunk is null ? 0 : Enumerable.Range(0, slab.Rank).Aggregate(1.0, (count, d) => count * ChunksAlong(slab, d));

    private double ValuesUnpackedFor(Slab slab) => Chunk is null ? slab.Size : ChunksIn(slab) * Slab.Whole(Chunk).Size;

    private T Read<T>(Slab piece)
    {
        var everyChunk = new SimpleReadingChunkCache(chunkSlotCount: ChunksInPiece + 1, byteCount: int.MaxValue);
        Selection? selection =
            piece.Rank == 0 ? null : new HyperslabSelection(piece.Rank, Unsigned(piece.Starts), Unsigned(piece.Counts));
        return BoundedDeflate.During(() => dataset.Read<T>(new H5DatasetAccess(ChunkCache: everyChunk), selection));
    }
}
