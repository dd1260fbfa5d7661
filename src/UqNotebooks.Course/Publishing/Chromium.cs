using PuppeteerSharp;

namespace UqNotebooks.Course.Publishing;

/// <summary>An installed Chromium, Chrome or Edge, run without a window and with no way out of this machine.</summary>
internal static class Chromium
{
    public const string Missing = "Chromium, Chrome or Edge was not found. Install one, or set CHROME_BIN to its path.";

    public static string? Executable { get; } =
        new[]
        {
            Environment.GetEnvironmentVariable("CHROME_BIN"),
            Shell.Find("chromium", "google-chrome", "chromium-browser", "microsoft-edge"),
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            @"C:\Program Files\Google\Chrome\Application\chrome.exe",
            @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
        }.FirstOrDefault(File.Exists);

    public static Task<IBrowser> LaunchAsync()
    {
        List<string> flags =
        [
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--no-proxy-server",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
        ];

        // Three-dimensional figures need WebGL, which a machine with no GPU draws in software.
        flags.AddRange("--use-angle=swiftshader", "--enable-unsafe-swiftshader");

        // The sandbox refuses to start as root, and a container denies it the namespaces that it needs.
        bool inContainer = UserSettings.Variable("DOTNET_RUNNING_IN_CONTAINER") == "true";
        if (OperatingSystem.IsLinux() && (Environment.IsPrivilegedProcess || inContainer))
        {
            flags.Add("--no-sandbox");
        }

        var options = new LaunchOptions
        {
            ExecutablePath = Executable ?? throw new CourseException(Missing),
            Headless = true,
            Timeout = 120_000,
            Args = [.. flags],
        };
        return Puppeteer.LaunchAsync(options);
    }
}
