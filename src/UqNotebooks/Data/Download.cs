using System.Security.Cryptography;
using System.Text;

namespace UqNotebooks.Data;

/// <summary>Fetches a file once and keeps it. The readers do this for any web address; call it yourself to change the limits.</summary>
public static class Download
{
    private static readonly HttpClient Client = new(
        new SocketsHttpHandler { AutomaticDecompression = System.Net.DecompressionMethods.All }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>Downloads a file, unless the cache has a copy that is under a day old or has the given checksum.</summary>
    /// <param name="url">An http or https address.</param>
    /// <param name="sha256">The file's SHA-256 in hexadecimal, to be sure of getting exactly that file.</param>
    /// <param name="timeoutSeconds">The longest that the whole download may take.</param>
    /// <param name="maxMegabytes">The largest file to accept.</param>
    /// <param name="cacheFolder">Where copies are kept; by default UqNotebooks/downloads in your local application data.</param>
    /// <returns>The path of the copy.</returns>
    /// <exception cref="DataFileException">The download failed, took too long, was too large or has another checksum.</exception>
    public static string ToCache(
        string url,
        string? sha256 = null,
        double timeoutSeconds = 60,
        double maxMegabytes = 200,
        string? cacheFolder = null
    )
    {
        if (!IsAddress(Guard.NotNull(url)) || !Uri.TryCreate(url, UriKind.Absolute, out Uri? address))
        {
            throw Guard.Error(
                nameof(url),
                $"url is \"{url}\". Pass a whole address that begins with https:// or http://."
            );
        }

        Guard.Between(timeoutSeconds, 0.001, 86_400);
        Guard.Positive(maxMegabytes);
        RequireChecksumForm(sha256);
        cacheFolder ??= Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "UqNotebooks",
            "downloads"
        );
        string name = string.Concat(
            address
                .Segments[^1]
                .Where(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_')
                .TakeLast(80)
        );
        string path = Path.Combine(
            cacheFolder,
            $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(url)))[..16]}-{name}"
        );
        if (
            File.Exists(path)
            && (
                sha256 is null
                    ? DateTime.UtcNow - File.GetLastWriteTimeUtc(path) < TimeSpan.FromDays(1)
                    : Checksum(path).Equals(sha256, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            return path;
        }

        // The address is shown without its query or password, which may be secret.
        string draft = $"{path}.{Guid.NewGuid():N}.tmp",
            shown = $"{address.Scheme}://{address.Authority}{address.AbsolutePath}";
        using var work = Work.Begin("Downloading", 100);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(timeoutSeconds));
        try
        {
            Directory.CreateDirectory(cacheFolder);
            Task.Run(() => CopyAsync(address, shown, draft, maxMegabytes, work, deadline.Token))
                .GetAwaiter()
                .GetResult();
            Verify(draft, shown, sha256);
            File.Move(draft, path, overwrite: true);
            return path;
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or InvalidDataException or UnauthorizedAccessException
                || (error is OperationCanceledException && !work.Cancellation.IsCancellationRequested)
            )
        {
            string cause =
                error is OperationCanceledException
                    ? FormattableString.Invariant(
                        $"It took over {timeoutSeconds} s; Download.ToCache takes a longer timeoutSeconds."
                    )
                    : error.Message;
            throw new DataFileException(
                $"{shown} could not be downloaded. {cause} {(File.Exists(path) ? $"An older copy is at {path}; pass that path to use it." : "Check the address and the network, or save the file yourself and pass its path.")}",
                error
            );
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    internal static bool IsAddress(string source) =>
        source.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        || source.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    internal static void Verify(string path, string shown, string? sha256)
    {
        RequireChecksumForm(sha256);
        if (
            sha256 is not null
            && Checksum(path) is var found
            && !found.Equals(sha256, StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new DataFileException(
                $"{shown} has the SHA-256 {found}, not {sha256}, so it is not the file that you expect. If its publisher has updated it, pass the new sha256."
            );
        }
    }

    private static void RequireChecksumForm(string? sha256)
    {
        if (sha256 is not null && (sha256.Length != 64 || !sha256.All(char.IsAsciiHexDigit)))
        {
            throw Guard.Error(nameof(sha256), $"sha256 is \"{sha256}\". Pass 64 hexadecimal digits, or leave it out.");
        }
    }

    private static string Checksum(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private static async Task CopyAsync(
        Uri address,
        string shown,
        string path,
        double maxMegabytes,
        Work work,
        CancellationToken cancellation
    )
    {
        using HttpResponseMessage response = await Client.GetAsync(
            address,
            HttpCompletionOption.ResponseHeadersRead,
            cancellation
        );
        response.EnsureSuccessStatusCode();
        await using Stream body = await response.Content.ReadAsStreamAsync(cancellation);
        await using FileStream file = File.Create(path);
        var buffer = new byte[1 << 16];
        long promised = response.Content.Headers.ContentLength ?? 0,
            reported = 0;
        while (Math.Max(promised, file.Length) <= maxMegabytes * 1e6)
        {
            int count = await body.ReadAsync(buffer, cancellation);
            long percent =
                count == 0 ? 100
                : promised > 0 ? 99 * file.Length / promised
                : 0;
            work.Advance(percent - reported);
            reported = percent;
            if (count == 0)
            {
                return;
            }

            await file.WriteAsync(buffer.AsMemory(0, count), cancellation);
        }

        throw new DataFileException(
            $"{shown} is larger than the limit of {maxMegabytes} MB. Download.ToCache takes a larger maxMegabytes."
        );
    }
}
