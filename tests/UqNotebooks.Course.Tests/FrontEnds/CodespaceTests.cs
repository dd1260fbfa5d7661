using System.Net;
using UqNotebooks.Course.Jupyter;

namespace UqNotebooks.Course.Tests;

/// <summary>
/// Every request goes to a server on this machine, with the headers that a forwarded port would give it.
/// </summary>
public class CodespaceTests
{
    [Needs(Tool.JupyterServer, Tool.Unix)]
    public Task JupyterLabs_server_admits_the_forwarded_origin_alone_and_still_wants_its_token() =>
        AssertAdmitsOnlyTheForwardedOriginAsync(
            "jupyter-lab",
            $"[ \"$1\" = --version ] && echo 4.6.0 || exec {Shell.Find("jupyter-server")} \"$@\""
        );

    [Needs(Tool.ClassicNotebook, Tool.Unix)]
    public Task So_does_Notebook_6() =>
        AssertAdmitsOnlyTheForwardedOriginAsync("jupyter-notebook", $"exec {Shell.Find("jupyter-notebook")} \"$@\"");

    [Theory]
    [InlineData("--port=8890")]
    [InlineData("--port 8890")]
    [InlineData("--port-retries=0 --ServerApp.port=8890")]
    public void The_origin_follows_the_users_port_which_is_not_given_twice(string given)
    {
        string[] added = [.. new Codespace("Name", "app.github.dev").Arguments("ServerApp", given.Split(' '))];
        Assert.Contains("--ServerApp.allow_origin=https://name-8890.app.github.dev", added);
        Assert.DoesNotContain(added, argument => argument.StartsWith("--ServerApp.port=", StringComparison.Ordinal));
    }

    private static async Task AssertAdmitsOnlyTheForwardedOriginAsync(string program, string script)
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-any", "1");
        await using RunningJupyter server = await RunningJupyter.StartAsync(
            course,
            program,
            script,
            ("CODESPACE_NAME", "workshop"),
            ("GITHUB_CODESPACES_PORT_FORWARDING_DOMAIN", "example.test")
        );
        string forwarded = $"workshop-{server.Port}.example.test";
        string local = $"localhost:{server.Port}";
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false, UseCookies = false });

        async Task<HttpResponseMessage> GetAsync(string query, string host, string origin, string cookie = "none=")
        {
            using var request = new HttpRequestMessage(
                HttpMethod.Get,
                $"http://127.0.0.1:{server.Port}/api/contents{query}"
            );
            request.Headers.Host = host;
            request.Headers.Add("Origin", origin);
            request.Headers.Add("Cookie", cookie);
            return await client.SendAsync(request);
        }

        // A token excuses any origin. A browser gives it once, and from then on is known by a cookie.
        foreach (string host in new[] { local, forwarded })
        {
            using HttpResponseMessage login = await GetAsync($"?token={server.Token}", host, $"https://{forwarded}");
            string cookie = string.Join(
                "; ",
                login.Headers.GetValues("Set-Cookie").Select(header => header.Split(';')[0])
            );
            Assert.Equal(HttpStatusCode.OK, (await GetAsync("", host, $"https://{forwarded}", cookie)).StatusCode);
            Assert.False(
                (await GetAsync("", host, $"https://other-{server.Port}.example.test", cookie)).IsSuccessStatusCode
            );
            Assert.Equal(HttpStatusCode.Forbidden, (await GetAsync("", host, $"https://{forwarded}")).StatusCode);
        }

        using HttpResponseMessage otherHost = await GetAsync(
            $"?token={server.Token}",
            "other.example.test",
            $"https://{forwarded}"
        );
        Assert.Equal(HttpStatusCode.Forbidden, otherHost.StatusCode);
    }
}
