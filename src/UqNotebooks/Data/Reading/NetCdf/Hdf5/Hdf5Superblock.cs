using System.Buffers.Binary;

namespace UqNotebooks.Data.Reading;

/// <summary>The first bytes of an HDF5 file, which is what a NetCDF-4 file is.</summary>
internal static class Hdf5Superblock
{
    private const int LeastBytes = 64;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10];

    public static bool Begins(DataSource file) => file.Head.AsSpan().StartsWith(Signature);

    /// <summary>Throws if the file is shorter than its superblock says.</summary>
    public static void RequireWhole(DataSource file)
    {
        byte[] head = file.Head;
        if (file.Length < LeastBytes)
        {
            throw CdfLimits.CutShort(file, LeastBytes);
        }

        // In every version the third address is that of the file's end.
        (int addressSize, int firstAddress) = head[Signature.Length] switch
        {
            0 => (head[13], 24),
            1 => (head[13], 28),
            _ => (head[9], 12),
        };
        ulong end = addressSize switch
        {
            4 => BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(firstAddress + 2 * 4)),
            8 => BinaryPrimitives.ReadUInt64LittleEndian(head.AsSpan(firstAddress + 2 * 8)),
            _ => throw CdfLimits.Damaged(file, $"its addresses have {addressSize} bytes"),
        };
        if (end > (ulong)file.Length)
        {
            throw CdfLimits.CutShort(file, end);
        }
    }
}
