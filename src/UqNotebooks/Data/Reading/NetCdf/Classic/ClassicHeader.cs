using System.Buffers.Binary;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// Reads the header of a classic NetCDF file, by the grammar in Unidata's "File Format Specifications". Version 2
/// widens the offsets to 64 bits, and version 5 the counts too. No count is believed until the file has its bytes.
/// </summary>
internal sealed class ClassicHeader(DataSource file, Stream stream)
{
    private const int DimensionsTag = 10;
    private const int VariablesTag = 11;
    private const int AttributesTag = 12;

    /// <summary>The count of records in a file whose writer never went back to fill it in.</summary>
    private const long Streaming = -1;

    private int _version;

    public static bool Begins(DataSource file) => file.Head is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..];

    // header = magic numrecs dim_list gatt_list var_list
    public CdfVariable[] ReadVariables()
    {
        stream.Position = 0;
        _version = ReadPadded(4)[3];
        long records = ReadInteger(isWide: _version == 5);
        CdfDimension[] dimensions = ReadList(DimensionsTag, () => new CdfDimension(ReadName(), ReadCount()));
        ReadAttributes();
        Entry[] entries = ReadList(VariablesTag, () => ReadEntry(dimensions));

        // The dimension of length 0 is the unlimited one. Its variables take turns, a record of each at a time.
        CdfDimension? unlimited = Array.Find(dimensions, dimension => dimension.Length == 0);
        Entry[] inRecords = [.. entries.Where(entry => entry.Dimensions.Contains(unlimited))];
        double recordBytes = RecordBytes(inRecords, unlimited);
        if (inRecords.Length > 0)
        {
            unlimited!.Length = CountRecords(records, inRecords, recordBytes);
        }

        return [.. entries.Select(entry => Locate(entry, inRecords.Contains(entry) ? recordBytes : null))];
    }

    private static double Padded(double bytes) => 4 * Math.Ceiling(bytes / 4);

    /// <summary>Each variable's share of a record is padded to four bytes, unless it is the only one.</summary>
    private double RecordBytes(Entry[] inRecords, CdfDimension? unlimited)
    {
        if (Array.Find(inRecords, entry => entry.Dimensions.Skip(1).Contains(unlimited)) is { } odd)
        {
            throw CdfLimits.Damaged(file, $"the unlimited dimension of {TextFile.Quote(odd.Name)} is not its first");
        }

        return inRecords is [var only] ? only.Bytes(skip: 1) : inRecords.Sum(entry => Padded(entry.Bytes(skip: 1)));
    }

    private long CountRecords(long declared, Entry[] inRecords, double recordBytes)
    {
        if (declared == Streaming && recordBytes > 0)
        {
            long bytesOfRecords = file.Length - inRecords.Min(entry => entry.Begin);
            return (long)Math.Max(0, bytesOfRecords / recordBytes);
        }

        return declared >= 0 ? declared : throw CdfLimits.Damaged(file, $"it claims {declared} records");
    }

    /// <summary>Checks that all of a variable lies within the file, and after the header.</summary>
    private ClassicVariable Locate(Entry entry, double? recordBytes)
    {
        double end = recordBytes is { } step
            ? entry.Begin + step * (entry.Dimensions[0].Length - 1) + entry.Bytes(skip: 1)
            : entry.Begin + entry.Bytes(skip: 0);
        bool hasValues = entry.Dimensions.All(dimension => dimension.Length > 0);
        if (hasValues && !(end <= file.Length))
        {
            throw CdfLimits.CutShort(file, end);
        }

        if (hasValues && entry.Begin < stream.Position)
        {
            throw CdfLimits.Damaged(file, $"the values of {TextFile.Quote(entry.Name)} begin inside it");
        }

        return new(file, stream, entry, (long?)recordBytes);
    }

    // var = name nelems [dimid ...] vatt_list nc_type vsize begin
    private Entry ReadEntry(CdfDimension[] dimensions)
    {
        string name = ReadName();
        var own = new CdfDimension[ReadCount(most: CdfLimits.MostDimensionsOfVariable, "dimensions of a variable")];
        for (int d = 0; d < own.Length; d++)
        {
            long id = ReadCount();
            own[d] =
                id < dimensions.Length ? dimensions[id] : throw CdfLimits.Damaged(file, $"it has no dimension {id}");
        }

        Dictionary<string, CdfProperty> attributes = ReadAttributes();
        CdfType type = ReadType();

        // vsize overflows for a large variable, so the size is worked out from the shape.
        ReadCount();
        long begin = ReadInteger(isWide: _version != 1);
        return new(name, type, own, attributes, begin);
    }

    // attr = name nc_type nelems [values ...]
    private Dictionary<string, CdfProperty> ReadAttributes()
    {
        (string Name, CdfProperty Value)[] attributes = ReadList(AttributesTag, () => (ReadName(), ReadValues()));
        return attributes.DistinctBy(attribute => attribute.Name).ToDictionary();

        CdfProperty ReadValues()
        {
            CdfType type = ReadType();
            byte[] bytes = ReadPadded((double)ReadCount() * type.Size());
            return CdfProperty.FromBytes(type, bytes, isBigEndian: true);
        }
    }

    // list = ZERO ZERO | tag nelems [item ...]
    private T[] ReadList<T>(int tag, Func<T> readItem)
    {
        long found = ReadInteger(isWide: false);
        long count = ReadCount(most: CdfLimits.MostVariables, "items in a list");
        if (found != tag && (found != 0 || count != 0))
        {
            throw CdfLimits.Damaged(file, $"a list is marked {found}, not {tag}");
        }

        return [.. Enumerable.Range(0, (int)count).Select(_ => readItem())];
    }

    private CdfType ReadType()
    {
        var type = (CdfType)ReadInteger(isWide: false);
        CdfType last = _version == 5 ? CdfType.UInt64 : CdfType.Double;
        return type >= CdfType.Int8 && type <= last
            ? type
            : throw CdfLimits.Damaged(file, $"it has no type {(int)type}");
    }

    private string ReadName() => CdfProperty.Letters(ReadPadded(ReadCount()));

    private long ReadCount(int most, string what)
    {
        long count = ReadCount();
        return count <= most
            ? count
            : throw CdfLimits.Damaged(file, $"it claims {count} {what}, and the limit is {most}");
    }

    private long ReadCount()
    {
        long count = _version == 5 ? ReadInteger(isWide: true) : (uint)ReadInteger(isWide: false);
        return count >= 0 ? count : throw CdfLimits.Damaged(file, $"it has a count of {count}");
    }

    private long ReadInteger(bool isWide) =>
        isWide
            ? BinaryPrimitives.ReadInt64BigEndian(ReadPadded(8))
            : BinaryPrimitives.ReadInt32BigEndian(ReadPadded(4));

    /// <summary>Reads some bytes, and moves on to the next multiple of four.</summary>
    private byte[] ReadPadded(double count)
    {
        double end = stream.Position + Padded(count);
        if (end > CdfLimits.MostHeaderBytes)
        {
            throw CdfLimits.Damaged(file, $"it claims {end:G3} bytes, and the limit is {CdfLimits.MostHeaderBytes}");
        }

        if (end > file.Length)
        {
            throw CdfLimits.CutShort(file, end);
        }

        var bytes = new byte[(int)count];
        stream.ReadExactly(bytes);
        stream.Position = (long)end;
        return bytes;
    }

    /// <summary>What the header says of one variable. Begin is where its first value is in the file.</summary>
    internal sealed record Entry(
        string Name,
        CdfType Type,
        CdfDimension[] Dimensions,
        Dictionary<string, CdfProperty> Attributes,
        long Begin
    )
    {
        /// <summary>The size of its values, leaving out the first few dimensions.</summary>
        public double Bytes(int skip) =>
            Dimensions.Skip(skip).Aggregate((double)Type.Size(), (bytes, dimension) => bytes * dimension.Length);
    }
}
