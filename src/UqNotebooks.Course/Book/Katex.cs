using System.Formats.Tar;
using System.IO.Compression;

namespace UqNotebooks.Course.Book;

/// <summary>The pinned KaTeX that typesets the book's formulae.</summary>
internal static class Katex
{
    private const string Version = "0.19.1";

    public const string Cdn = $"https://cdn.jsdelivr.net/npm/katex@{Version}/dist";

    /// <returns>
    /// The address of KaTeX's files as seen from a page: a local copy if npm can supply one, else the CDN.
    /// </returns>
    public static async Task<string> LocateAsync(string book, string? npm, CancellationToken cancellation)
    {
        string local = $"katex-{Version}";
        string folder = Path.Combine(book, local);
        if (!Directory.Exists(folder) && npm is not null)
        {
            await DownloadAsync(npm, folder, cancellation);
        }

        return Directory.Exists(folder) ? local : Cdn;
    }

    private static async Task DownloadAsync(string npm, string folder, CancellationToken cancellation)
    {
        string scratch = Directory.CreateDirectory($"{folder}.{Guid.NewGuid():N}.tmp").FullName;
        try
        {
            // "npm pack" only downloads the archive: no install script runs.
            string[] arguments =
            [
                "pack",
                $"katex@{Version}",
                "--prefer-offline",
                "--fetch-retries=0",
                "--fetch-timeout=20000",
                "--silent",
            ];
            (int exitCode, _) = await Shell.CaptureAsync(Shell.Command(scratch, npm, arguments), cancellation);
            if (exitCode == 0 && Directory.GetFiles(scratch, "*.tgz") is [string archive])
            {
                await ExtractAsync(archive, scratch, cancellation);
                Directory.Move(Path.Combine(scratch, "package", "dist"), folder);
            }
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static async Task ExtractAsync(string archive, string folder, CancellationToken cancellation)
    {
        await using var tar = new GZipStream(File.OpenRead(archive), CompressionMode.Decompress);
        await TarFile.ExtractToDirectoryAsync(tar, folder, overwriteFiles: false, cancellation);
    }
}
