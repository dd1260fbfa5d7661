using System.Security.Cryptography;
using System.Text;
using UqNotebooks.Data.Reading;

namespace UqNotebooks.Data;

/// <summary>
/// Fetches a file once and keeps it. The readers do this for any web address; call it yourself to change the limits.
/// </summary>
public static class Download
{
    private static readonly HttpClient Client = new(
        new SocketsHttpHandler { AutomaticDecompression = System.Net.DecompressionMethods.All }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,

        // Many data servers refuse a client that does not say what it is.
        DefaultRequestHeaders = { UserAgent = { new("UqNotebooks", LibraryVersion) } },
    };

    private static string? LibraryVersion => typeof(Download).Assembly.GetName().Version?.ToString(3);

    /// <summary>
    /// Downloads a file, unless the cache has a copy that is under a day old or has the given checksum.
    /// </summary>
    /// <param name="url">An http or https address.</param>
    /// <param name="sha256">The file's SHA-256 in hexadecimal, to be sure of getting exactly that file.</param>
    /// <param name="timeoutSeconds">The longest that the whole download may take.</param>
    /// <param name="maxMegabytes">The largest file to accept.</param>
    /// <param name="cacheFolder">
    /// Where copies are kept; by default UqNotebooks/downloads in your local application data.
    /// </param>
    /// <returns>The path of the copy.</returns>
    /// <exception cref="DataFileException">
    /// The download failed, took too long, was too large, has another checksum or is a web page.
    /// </exception>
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
        cacheFolder ??= DefaultCacheFolder();
        string path = Path.Combine(cacheFolder, NameInCache(url, address));

        // The address is shown without its query or password, which may be secret.
        string shown = $"{address.Scheme}://{address.Authority}{address.AbsolutePath}";

        // The copy takes its name only once it is whole and checked.
        string draft = $"{path}.{Guid.NewGuid():N}.tmp";
        using var work = Work.Begin("Downloading", 100);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(timeoutSeconds));
        try
        {
            DiscardWebPage(path, sha256);
            if (IsUsableCopy(path, sha256))
            {
                return path;
            }

            Directory.CreateDirectory(cacheFolder);
            Task copying = Task.Run(() => CopyAsync(address, shown, draft, maxMegabytes, work, deadline.Token));
            copying.GetAwaiter().GetResult();
            RequireWantedFile(draft, sha256, shown);
            File.Move(draft, path, overwrite: true);
            return path;
        }
        catch (OperationCanceledException error) when (!work.Cancellation.IsCancellationRequested)
        {
            FormattableString cause =
                $"It took over {timeoutSeconds} s; Download.ToCache takes a longer timeoutSeconds.";
            throw Failure(shown, cause, path, error);
        }
        catch (Exception error) when (IsNetworkOrDiskFault(error))
        {
            throw Failure(shown, $"{error.Message}", path, error);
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

    internal static string Checksum(Stream bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    internal static void RequireChecksum(string found, string sha256, string shown)
    {
        RequireChecksumForm(sha256);
        if (!found.Equals(sha256, StringComparison.OrdinalIgnoreCase))
        {
            const string Cure = "If its publisher has updated it, pass the new sha256.";
            throw new DataFileException(
                $"{shown} has the SHA-256 {found}, not {sha256}, so it is not the file that you expect. {Cure}"
            );
        }
    }

    private static string DefaultCacheFolder()
    {
        string applicationData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(applicationData, "UqNotebooks", "downloads");
    }

    /// <summary>A hash that tells addresses apart, and then as much of the file's own name as is safe.</summary>
    private static string NameInCache(string url, Uri address)
    {
        static bool IsSafe(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_';
        string name = string.Concat(address.Segments[^1].Where(IsSafe).TakeLast(80));
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(url)));
        return $"{hash[..16]}-{name}";
    }

    /// <summary>A web page is never taken for the file, unless the user asks for it by its checksum.</summary>
    private static bool IsUnwantedPage(string path, string? sha256) => WebPage.IsAt(path) && !HasChecksum(path, sha256);

    private static bool HasChecksum(string path, string? sha256) =>
        sha256 is not null && Checksum(path).Equals(sha256, StringComparison.OrdinalIgnoreCase);

    /// <summary>Version 1.0 kept whatever a server sent, so the cache may hold a sign-in page.</summary>
    private static void DiscardWebPage(string path, string? sha256)
    {
        if (File.Exists(path) && IsUnwantedPage(path, sha256))
        {
            File.Delete(path);
        }
    }

    private static void RequireWantedFile(string draft, string? sha256, string shown)
    {
        if (IsUnwantedPage(draft, sha256))
        {
            const string Cure =
                "Use the address of the raw file. If the site wants you to sign in, save the file with your browser "
                + "and pass its path.";
            throw new DataFileException($"{shown} sent a web page, perhaps a sign-in form, and no data. {Cure}");
        }

        if (sha256 is not null)
        {
            RequireChecksum(Checksum(draft), sha256, shown);
        }
    }

    private static bool IsUsableCopy(string path, string? sha256)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        if (sha256 is not null)
        {
            return HasChecksum(path, sha256);
        }

        TimeSpan age = DateTime.UtcNow - File.GetLastWriteTimeUtc(path);
        return age < TimeSpan.FromDays(1);
    }

    private static bool IsNetworkOrDiskFault(Exception error) =>
        error is HttpRequestException or IOException or InvalidDataException or UnauthorizedAccessException;

    private static DataFileException Failure(string shown, FormattableString cause, string path, Exception error)
    {
        string cure = File.Exists(path)
            ? $"An older copy is at {path}; pass that path to use it."
            : "Check the address and the network, or save the file yourself and pass its path.";
        return new($"{shown} could not be downloaded. {cause} {cure}", error);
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
        using FileStream file = SharedFile.OpenRead(path);
        return Checksum(file);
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
        long promised = response.Content.Headers.ContentLength ?? 0;
        long reported = 0;
        while (Math.Max(promised, file.Length) <= maxMegabytes * 1e6)
        {
            int count = await body.ReadAsync(buffer, cancellation);
            if (count == 0)
            {
                work.Advance(100 - reported);
                return;
            }

            long percent = promised > 0 ? 99 * file.Length / promised : 0;
            work.Advance(percent - reported);
            reported = percent;
            await file.WriteAsync(buffer.AsMemory(0, count), cancellation);
        }

        throw new DataFileException(
            $"{shown} is larger than the limit of {maxMegabytes} MB. Download.ToCache takes a larger maxMegabytes."
        );
    }
}
