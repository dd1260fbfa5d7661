using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace UqNotebooks.Course.Publishing;

/// <summary>
/// Encodes a picture with 256 colours. That is a quarter of the size of a browser's PNG, which matters because every
/// picture stays in git for good.
/// </summary>
internal static class PalettePng
{
    private const int MostColours = 256;
    private const byte BitDepth = 8;
    private const byte IndexedColour = 3;
    private const byte NoFilter = 0;

    /// <param name="rgba">Opaque pixels, four bytes each, row by row.</param>
    /// <param name="width">The pixels in a row.</param>
    public static byte[] Encode(byte[] rgba, int width)
    {
        int[] pixels = MemoryMarshal.Cast<byte, int>(rgba.AsSpan()).ToArray();
        int height = pixels.Length / width;
        Palette palette = ChoosePalette(pixels);

        // The three zeros choose the usual compression, the usual filtering, and no interlacing.
        byte[] header = [.. BigEndian((uint)width), .. BigEndian((uint)height), BitDepth, IndexedColour, 0, 0, 0];
        byte[] colours = [.. palette.Colours.SelectMany(colour => BitConverter.GetBytes(colour)[..3])];
        byte[] rows = CompressRows(pixels, width, palette);
        return
        [
            0x89,
            .. "PNG\r\n\x1a\n"u8,
            .. Chunk("IHDR"u8, header),
            .. Chunk("PLTE"u8, colours),
            .. Chunk("IDAT"u8, rows),
            .. Chunk("IEND"u8, []),
        ];
    }

    /// <summary>Adds, one at a time, the colour that is worst served: far from those chosen, and common.</summary>
    private static Palette ChoosePalette(int[] pixels)
    {
        Dictionary<int, int> counts = pixels.CountBy(pixel => pixel).ToDictionary();
        int[] colours = [.. counts.Keys];
        double[] weights = [.. counts.Values.Select(count => Math.Sqrt(count))];
        double[] errors = [.. colours.Select(_ => 1e9)];

        var palette = new Palette(Colours: [], IndexOf: []);
        while (palette.Colours.Count < Math.Min(MostColours, colours.Length))
        {
            int worstServed = Enumerable.Range(0, colours.Length).MaxBy(i => errors[i] * weights[i]);
            int chosen = colours[worstServed];
            for (int i = 0; i < colours.Length; i++)
            {
                int error = SquaredDistance(colours[i], chosen);
                if (error < errors[i])
                {
                    errors[i] = error;
                    palette.IndexOf[colours[i]] = (byte)palette.Colours.Count;
                }
            }

            palette.Colours.Add(chosen);
        }

        return palette;
    }

    private static int SquaredDistance(int first, int second)
    {
        int Gap(int shift) => ((first >> shift) & 255) - ((second >> shift) & 255);

        int red = Gap(0);
        int green = Gap(8);
        int blue = Gap(16);
        return red * red + green * green + blue * blue;
    }

    private static byte[] CompressRows(int[] pixels, int width, Palette palette)
    {
        using var compressed = new MemoryStream();
        using (var zip = new ZLibStream(compressed, CompressionLevel.SmallestSize))
        {
            foreach (int[] row in pixels.Chunk(width))
            {
                zip.Write([NoFilter, .. row.Select(pixel => palette.IndexOf[pixel])]);
            }
        }

        return compressed.ToArray();
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        uint checksum = Crc32.HashToUInt32([.. type, .. data]);
        return [.. BigEndian((uint)data.Length), .. type, .. data, .. BigEndian(checksum)];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    /// <param name="Colours">The colours chosen.</param>
    /// <param name="IndexOf">For each colour of the picture, the place of the nearest chosen one.</param>
    private sealed record Palette(List<int> Colours, Dictionary<int, byte> IndexOf);
}
