using System.Text;

namespace UqNotebooks.Data.Reading;

/// <summary>Files that are often taken for text tables. Each is known by how it begins.</summary>
internal static class OtherFormats
{
    private const string AsCsv = "Open it in a spreadsheet program and use Save As > CSV.";
    private const string RawFile = "Use the address of the raw file, not of the page that shows it.";

    private static readonly Format[] Known =
    [
        new(
            "PK\u0003\u0004",
            "a zip archive, or a workbook other than xlsx",
            AsCsv + " If it is an archive, unpack it."
        ),
        new("\u00D0\u00CF\u0011\u00E0", "an old Excel workbook, or one with a password", AsCsv),
        new("\u0089HDF", "a damaged NetCDF-4 file", CdfLimits.FetchAgain),
        new("\u001F\u008B", "compressed with gzip", "Unpack it first."),
        new("%PDF", "a PDF", "Look for the same table as CSV."),
        new("<!doctype html", "a web page", RawFile),
        new("<html", "a web page", RawFile),
        new("<?xml", "XML", "TrackSet.Read takes GPX; export anything else as CSV."),
    ];

    /// <summary>Throws, and says how to get a text table, if a file's first bytes show another format.</summary>
    public static void Refuse(byte[] head, TextFile file)
    {
        string start = Encoding.Latin1.GetString(head).TrimStart();
        foreach (Format format in Known)
        {
            if (start.StartsWith(format.Start, StringComparison.OrdinalIgnoreCase))
            {
                throw file.Error($"It is {format.Kind}, not a text table. {format.Cure}");
            }
        }
    }

    /// <param name="Start">Its first bytes, a letter for each.</param>
    /// <param name="Kind">What to call it.</param>
    /// <param name="Cure">How to get a text table from it.</param>
    private sealed record Format(string Start, string Kind, string Cure);
}
