using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace UqNotebooks.Course.Publishing;

/// <summary>Encodes a picture with 256 colours: a quarter of the size of a browser's PNG, and every picture stays in git for good.</summary>
internal static class PalettePng
{
    /// <param name="rgba">Opaque pixels, four bytes each, row by row.</param>
    /// <param name="width">The pixels in a row.</param>
    public static byte[] Encode(byte[] rgba, int width)
    {
        int[] pixels = MemoryMarshal.Cast<byte, int>(rgba.AsSpan()).ToArray();
        (List<int> palette, Dictionary<int, byte> nearest) = ChoosePalette(pixels);
        using var rows = new MemoryStream();
        using (var zip = new ZLibStream(rows, CompressionLevel.SmallestSize))
        {
            foreach (int[] row in pixels.Chunk(width))
            {
                // Each row begins with its filter type; 0 is none.
                zip.Write([0, .. row.Select(pixel => nearest[pixel])]);
            }
        }

        const byte BitDepth = 8,
            IndexedColour = 3;
        return
        [
            0x89,
            .. "PNG\r\n\x1a\n"u8,
            .. Chunk(
                "IHDR"u8,
                [
                    .. BigEndian((uint)width),
                    .. BigEndian((uint)(pixels.Length / width)),
                    BitDepth,
                    IndexedColour,
                    0,
                    0,
                    0,
                ]
            ),
            .. Chunk("PLTE"u8, [.. palette.SelectMany(colour => BitConverter.GetBytes(colour)[..3])]),
            .. Chunk("IDAT"u8, rows.ToArray()),
            .. Chunk("IEND"u8, []),
        ];
    }

    /// <summary>Adds, one at a time, the colour that is worst served: far from those chosen, and common.</summary>
    private static (List<int> Palette, Dictionary<int, byte> Nearest) ChoosePalette(int[] pixels)
    {
        (int Colour, double Weight)[] colours =
        [
            .. pixels.CountBy(pixel => pixel).Select(entry => (entry.Key, Math.Sqrt(entry.Value))),
        ];
        double[] errors = [.. colours.Select(_ => 1e9)];
        var palette = new List<int>();
        var nearest = new Dictionary<int, byte>();
        while (palette.Count < Math.Min(256, colours.Length))
        {
            int chosen = colours[Enumerable.Range(0, colours.Length).MaxBy(i => errors[i] * colours[i].Weight)].Colour;
            for (int i = 0; i < colours.Length; i++)
            {
                int Gap(int shift) => (colours[i].Colour >> shift & 255) - (chosen >> shift & 255);
                int error = Gap(0) * Gap(0) + Gap(8) * Gap(8) + Gap(16) * Gap(16);
                if (error < errors[i])
                {
                    (errors[i], nearest[colours[i].Colour]) = (error, (byte)palette.Count);
                }
            }

            palette.Add(chosen);
        }

        return (palette, nearest);
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data) =>
        [.. BigEndian((uint)data.Length), .. type, .. data, .. BigEndian(Crc32.HashToUInt32([.. type, .. data]))];

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
