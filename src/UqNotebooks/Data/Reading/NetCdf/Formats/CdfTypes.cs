using System.Runtime.InteropServices;

namespace UqNotebooks.Data.Reading;

/// <summary>How each type of value is stored.</summary>
internal static class CdfTypes
{
    /// <summary>The bytes in one value. A string is stored as the address of its letters.</summary>
    public static int Size(this CdfType type) =>
        type switch
        {
            CdfType.Int8 or CdfType.UInt8 or CdfType.Char => 1,
            CdfType.Int16 or CdfType.UInt16 => 2,
            CdfType.Int32 or CdfType.UInt32 or CdfType.Single => 4,
            CdfType.String => 16,
            _ => 8,
        };

    public static bool IsText(this CdfType type) => type is CdfType.Char or CdfType.String;

    public static bool IsFloating(this CdfType type) => type is CdfType.Single or CdfType.Double;

    /// <summary>What NetCDF stores where nothing was written. Bytes have none, since all 256 may be data.</summary>
    public static double? DefaultFill(this CdfType type) =>
        type switch
        {
            CdfType.Int16 => -32767,
            CdfType.UInt16 => ushort.MaxValue,
            CdfType.Int32 => -2147483647,
            CdfType.UInt32 => uint.MaxValue,
            CdfType.Int64 => long.MinValue + 2,
            CdfType.UInt64 => ulong.MaxValue - 1,
            CdfType.Single or CdfType.Double => 9.9692099683868690e36,
            _ => null,
        };

    /// <summary>Fills <paramref name="numbers"/> from stored bytes, which it may reorder.</summary>
    public static void Decode(this CdfType type, Span<byte> bytes, bool isBigEndian, Span<double> numbers)
    {
        int size = type.Size();
        bool mustReverse = isBigEndian == BitConverter.IsLittleEndian;
        for (int i = 0; i < numbers.Length; i++)
        {
            Span<byte> value = bytes.Slice(i * size, size);
            if (mustReverse)
            {
                value.Reverse();
            }

            numbers[i] = Number(type, value);
        }
    }

    private static double Number(CdfType type, ReadOnlySpan<byte> bytes) =>
        type switch
        {
            CdfType.Int8 => (sbyte)bytes[0],
            CdfType.Int16 => MemoryMarshal.Read<short>(bytes),
            CdfType.UInt16 => MemoryMarshal.Read<ushort>(bytes),
            CdfType.Int32 => MemoryMarshal.Read<int>(bytes),
            CdfType.UInt32 => MemoryMarshal.Read<uint>(bytes),
            CdfType.Int64 => MemoryMarshal.Read<long>(bytes),
            CdfType.UInt64 => MemoryMarshal.Read<ulong>(bytes),
            CdfType.Single => MemoryMarshal.Read<float>(bytes),
            CdfType.Double => MemoryMarshal.Read<double>(bytes),
            _ => bytes[0],
        };
}
