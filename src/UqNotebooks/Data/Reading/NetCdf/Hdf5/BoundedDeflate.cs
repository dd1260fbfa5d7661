using System.IO.Compression;
using PureHDF.Filters;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// PureHDF inflates a chunk to whatever size it turns out to have. This filter stops at the size that was declared.
/// PureHDF's filters serve the whole process, so any other caller is passed on to the usual one.
/// </summary>
internal sealed class BoundedDeflate : IH5Filter
{
    // A checksum, or another filter's header, may have been packed with the values.
    private const int Slack = 64;

    private static readonly DeflateFilter Usual = new();

    [ThreadStatic]
    private static bool _isBounding;

    public ushort FilterId => Usual.FilterId;

    public string Name => Usual.Name;

    /// <summary>Runs a call to PureHDF with the bound in force.</summary>
    public static T During<T>(Func<T> read)
    {
        H5Filter.Register(new BoundedDeflate());
        _isBounding = true;
        try
        {
            return read();
        }
        finally
        {
            _isBounding = false;
        }
    }

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!_isBounding)
        {
            return Usual.Filter(info);
        }

        using var packed = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        var chunk = new byte[info.ChunkSize + Slack];
        int length = packed.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return length < chunk.Length
            ? chunk.AsMemory(0, length)
            : throw new InvalidDataException("A compressed chunk unpacks to more than its declared size.");
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        Usual.GetParameters(chunkDimensions, typeSize, options);
}
