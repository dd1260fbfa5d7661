using System.IO.Compression;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// The zip archive that an xlsx file is. ExcelDataReader would unpack whatever it holds, so it is looked over first.
/// </summary>
internal static class WorkbookArchive
{
    private const long MostUnpackedBytes = 400_000_000;

    /// <summary>A sheet of data packs about ten times.</summary>
    private const int TightestPacking = 100;

    /// <summary>So little does no harm, however tightly it is packed.</summary>
    private const long HarmlessBytes = 5_000_000;

    private static readonly uint[] CrcOfByte = [.. Enumerable.Range(0, 256).Select(value => CrcOf((uint)value))];

    /// <summary>Whether a file is a workbook. Throws if it is one that is damaged or too large.</summary>
    public static bool Holds(DataSource source)
    {
        if (!source.Head.AsSpan().StartsWith("PK\u0003\u0004"u8))
        {
            return false;
        }

        try
        {
            using var archive = new ZipArchive(source.Open());
            if (!archive.Entries.Any(part => IsNamed(part, "workbook.xml")))
            {
                return false;
            }

            // Pictures and the like are never unpacked.
            ZipArchiveEntry[] parts = [.. archive.Entries.Where(part => IsNamed(part, ".xml", ".rels", ".bin"))];
            RequireModestSize(parts, source);
            Array.ForEach(parts, RequireIntact);
            return true;
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged(source, error);
        }
    }

    public static DataFileException Damaged(DataSource source, Exception cause)
    {
        const string Problem = "It is a workbook or a zip archive that is cut short or damaged.";
        const string Cure = "Fetch it again, or open it in a spreadsheet program and use Save As > CSV.";
        return new($"{source.Name}: {Problem} {Cure}", cause);
    }

    private static bool IsNamed(ZipArchiveEntry part, params string[] endings) =>
        endings.Any(ending => part.FullName.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>The declared lengths suffice, since .NET unpacks no more of a part than that.</summary>
    private static void RequireModestSize(ZipArchiveEntry[] parts, DataSource source)
    {
        double unpacked = parts.Sum(part => (double)(ulong)part.Length);
        if (unpacked > MostUnpackedBytes)
        {
            throw source.Error(
                $"It unpacks to {unpacked / 1e6:F0} MB, and the limit for a workbook is {MostUnpackedBytes / 1e6} MB.",
                $"Save the sheet that you need as CSV."
            );
        }

        bool IsTight(ZipArchiveEntry part) =>
            part.Length / TightestPacking > Math.Min(part.CompressedLength, source.Length);
        long tightlyPacked = parts.Where(IsTight).Sum(part => part.Length);
        if (tightlyPacked > HarmlessBytes)
        {
            throw source.Error(
                $"{tightlyPacked / 1e6:F0} MB of it is packed over {TightestPacking} times, as in a compression bomb.",
                $"If you trust it, save the sheet that you need as CSV."
            );
        }
    }

    /// <summary>.NET does not check a part's CRC-32, and a damaged part could give a wrong digit.</summary>
    private static void RequireIntact(ZipArchiveEntry part)
    {
        using Stream bytes = part.Open();
        Span<byte> buffer = stackalloc byte[1 << 14];
        uint crc = uint.MaxValue;
        for (int count = bytes.Read(buffer); count > 0; count = bytes.Read(buffer))
        {
            foreach (byte value in buffer[..count])
            {
                crc = CrcOfByte[(byte)crc ^ value] ^ (crc >> 8);
            }
        }

        if (~crc != part.Crc32)
        {
            throw new InvalidDataException($"{part.FullName} does not match its checksum.");
        }
    }

    private static uint CrcOf(uint value)
    {
        const uint Polynomial = 0xEDB88320;
        for (int bit = 0; bit < 8; bit++)
        {
            value = (value & 1) == 1 ? Polynomial ^ (value >> 1) : value >> 1;
        }

        return value;
    }
}
