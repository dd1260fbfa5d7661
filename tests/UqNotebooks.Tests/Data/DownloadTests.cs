using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using UqNotebooks.Data;

namespace UqNotebooks.Tests.Data;

public class DownloadTests : ScratchFolder
{
    private const string Table = "t,v\n0,1\n1,2\n";
    private const string SignIn = "<!DOCTYPE html><title>Sign in</title><form></form>";
    private const string Good = "200 OK\r\nContent-Length: 12\r\n\r\n" + Table;

    private static readonly string Checksum = Convert.ToHexString(SHA256.HashData(Encoding.ASCII.GetBytes(Table)));

    [Fact]
    public void A_reader_takes_an_address()
    {
        using var server = new Server(Good);
        Assert.Equal([1, 2], TimeSeries.Read(server.Url, sha256: Checksum).Values);
        File.Delete(Download.ToCache(server.Url));
        Assert.Equal(1, server.Requests);
    }

    [Fact]
    public void The_cache_lasts_a_day_or_for_good_with_a_checksum()
    {
        using var server = new Server(Good);
        string path = Download.ToCache(server.Url, cacheFolder: Folder);
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-2));
        Download.ToCache(server.Url, Checksum, cacheFolder: Folder);
        Assert.Equal(1, server.Requests);
        Download.ToCache(server.Url, cacheFolder: Folder);
        File.WriteAllText(path, "damaged");
        Assert.Equal(Table, File.ReadAllText(Download.ToCache(server.Url, Checksum, cacheFolder: Folder)));
        Assert.Equal(3, server.Requests);
    }

    [Theory]
    [InlineData("404 Not Found\r\nContent-Length: 0\r\n\r\n", "404")]
    [InlineData("200 OK\r\nContent-Length: 999999999\r\n\r\n", "larger than the limit")]
    [InlineData("200 OK\r\n\r\n" + Table + Table + Table, "larger than the limit")]
    [InlineData("200 OK\r\nContent-Length: 20\r\n\r\nt,v", "could not be downloaded")]
    [InlineData("200 OK\r\nContent-Length: 3\r\n\r\nt,v", "SHA-256")]
    public void A_bad_download_is_explained_and_leaves_nothing(string response, string phrase)
    {
        using var server = new Server(response);
        Unreadable(() => Download.ToCache(server.Url, Checksum, maxMegabytes: 30e-6, cacheFolder: Folder), phrase);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void A_server_that_stalls_times_out()
    {
        using var server = new Server("200 OK\r\nContent-Length: 20\r\n\r\nt,v", stall: true);
        Unreadable(() => Download.ToCache(server.Url, timeoutSeconds: 0.3, cacheFolder: Folder), "timeoutSeconds");
    }

    [Fact]
    public void The_library_says_what_it_is()
    {
        using var server = new Server(Good);
        Download.ToCache(server.Url, cacheFolder: Folder);
        Assert.Contains(server.Headers, line =>
            line.StartsWith("User-Agent: UqNotebooks/1.", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("text/html", SignIn)]
    [InlineData("text/csv", "\uFEFF\r\n<!-- portal -->\n<HTML lang='en'>")]
    [InlineData("application/xhtml+xml", "<?xml version='1.0'?><!DOCTYPE html PUBLIC 'x'><html/>")]
    [InlineData("text/html", "<script>location = '/login'</script>")]
    [InlineData("text/html", "<center><h2>Sign in</h2><form method='post'>")]
    [InlineData("text/html", "Your session has ended.\n<html><body>")]
    public void A_web_page_is_never_kept(string type, string page)
    {
        using var server = new Server($"200 OK\r\nContent-Type: {type}\r\n\r\n{page}");
        Unreadable(() => Download.ToCache(server.Url, cacheFolder: Folder), "web page", "sign in");
        Unreadable(() => Download.ToCache(server.Url, Checksum, cacheFolder: Folder), "web page", "sign in");
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData(Table)]
    [InlineData("<pre>\n" + Table)]
    [InlineData("t,v,note\n0,1,<html> is a tag\n")]
    [InlineData("<?xml version='1.0'?><gpx><metadata><desc><![CDATA[\n<html>]]></desc></metadata></gpx>")]
    public void Data_that_is_labelled_as_a_page_is_kept(string data)
    {
        using var server = new Server($"200 OK\r\nContent-Type: text/html\r\n\r\n{data}");
        Assert.Equal(data, File.ReadAllText(Download.ToCache(server.Url, cacheFolder: Folder)));
    }

    [Fact]
    public void A_page_that_was_cached_earlier_is_not_trusted()
    {
        using var server = new Server(Good);
        string path = Download.ToCache(server.Url, cacheFolder: Folder);
        File.WriteAllText(path, SignIn);
        Assert.Equal(Table, File.ReadAllText(Download.ToCache(server.Url, cacheFolder: Folder)));

        // Nor is it offered as an older copy when the download fails.
        File.WriteAllText(path, SignIn);
        server.Response = "503 Unavailable\r\nContent-Length: 0\r\n\r\n";
        Unreadable(() => Download.ToCache(server.Url, cacheFolder: Folder), "503", "save the file yourself");
    }

    [Fact]
    public void A_redirect_to_a_sign_in_page_leaves_the_older_copy()
    {
        using var portal = new Server("200 OK\r\n\r\n" + SignIn);
        using var server = new Server(Good);
        string path = Download.ToCache(server.Url, cacheFolder: Folder);
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-2));
        server.Response = $"302 Found\r\nLocation: {portal.Url}\r\nContent-Length: 0\r\n\r\n";
        Unreadable(() => Download.ToCache(server.Url, cacheFolder: Folder), "sign in");
        Assert.Equal(Table, File.ReadAllText(path));
    }

    /// <summary>Gives one answer to every request, on loopback.</summary>
    private sealed class Server : IDisposable
    {
        private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
        private int _requests;

        public Server(string response, bool stall = false)
        {
            Response = response;
            _listener.Start();
            Url = $"http://{_listener.LocalEndpoint}/{Guid.NewGuid():N}/data.csv";
            _ = Task.Run(async () =>
            {
                while (true)
                {
                    using TcpClient client = await _listener.AcceptTcpClientAsync();
                    using var reader = new StreamReader(client.GetStream());
                    while (await reader.ReadLineAsync() is { Length: > 0 } line)
                    {
                        Headers.Enqueue(line);
                    }

                    Interlocked.Increment(ref _requests);
                    await client.GetStream().WriteAsync(Encoding.UTF8.GetBytes("HTTP/1.0 " + Response));
                    await (stall ? reader.ReadToEndAsync() : Task.CompletedTask);
                }
            });
        }

        public string Url { get; }

        public string Response { get; set; }

        public ConcurrentQueue<string> Headers { get; } = [];

        public int Requests => _requests;

        public void Dispose() => _listener.Dispose();
    }
}
