using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace UqNotebooks.Course.Jupyter;

/// <summary>
/// A GitHub codespace, where the browser reaches Jupyter through a forwarded address. Jupyter refuses any origin
/// but its own, so it is told of that one. The token is still needed.
/// </summary>
/// <param name="Name">The codespace's name.</param>
/// <param name="Domain">The domain of its forwarded ports.</param>
internal sealed partial record Codespace(string Name, string Domain)
{
    private const int UsualPort = 8888;

    /// <summary>The codespace that this command runs in, if any.</summary>
    public static Codespace? Current =>
        UserSettings.Variable("CODESPACE_NAME") is { } name
        && UserSettings.Variable("GITHUB_CODESPACES_PORT_FORWARDING_DOMAIN") is { } domain
            ? new(name, domain)
            : null;

    /// <summary>What to add to Jupyter's arguments. A setting that the user gave is left to the user.</summary>
    /// <param name="application">The class that holds the server's settings, such as ServerApp.</param>
    /// <param name="given">The user's arguments.</param>
    public IEnumerable<string> Arguments(string application, string[] given)
    {
        string port = PortIn(given) ?? FreePort().ToString(CultureInfo.InvariantCulture);
        string host = $"{Name}-{port}.{Domain}".ToLowerInvariant();
        (string Name, string Value)[] settings =
        [
            // The address holds the port, so Jupyter must not move to another.
            ("port", port),
            ("port_retries", "0"),
            ("allow_origin", $"https://{host}"),
            ("local_hostnames", "localhost"),
            ("local_hostnames", host),
            ("custom_display_url", $"https://{host}/"),
        ];
        return settings
            .Where(setting => !given.Any(argument => Sets(argument, setting.Name)))
            .Select(setting => $"--{application}.{setting.Name}={setting.Value}");
    }

    /// <summary>Whether an argument such as --port-retries=5 or --ServerApp.port_retries gives a setting.</summary>
    private static bool Sets(string argument, string setting)
    {
        string name = argument.Split('=')[0].TrimStart('-').Split('.')[^1];
        return argument.StartsWith("--", StringComparison.Ordinal) && name.Replace('-', '_') == setting;
    }

    private static string? PortIn(string[] arguments) =>
        PortArgument().Match(string.Join(' ', arguments)) is { Success: true } match ? match.Groups[1].Value : null;

    private static int FreePort() => Enumerable.Range(UsualPort, 50).FirstOrDefault(IsFree, UsualPort);

    private static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"--(?:\w+\.)?port[= ](\d+)")]
    private static partial Regex PortArgument();
}
