using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace UqNotebooks.Kernel.Interactive;

/// <summary>
/// How .NET Interactive is started: in its stdio mode, which opens no port, and with the course's hook.
/// </summary>
internal static class InteractiveStart
{
    /// <summary>Settings that apply unless the user's environment has its own.</summary>
    private static readonly Dictionary<string, string> Defaults = new()
    {
        ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",

        // It always starts PowerShell, which has telemetry of its own.
        ["POWERSHELL_TELEMETRY_OPTOUT"] = "1",

        // It asks for the server collector, which holds on to far more memory than a lesson needs.
        ["DOTNET_gcServer"] = "0",

        // Profile-guided tiering compiles the C# compiler itself twice over, while the learner waits.
        ["DOTNET_TieredPGO"] = "0",

        // A method is optimised after 30 calls, so the library's wait in a queue behind thousands of the compiler's.
        // This is 1,024 calls, in hexadecimal.
        ["DOTNET_TC_CallCountThreshold"] = "400",
    };

    /// <summary>The dotnet host of the runtime that is running this program.</summary>
    public static string Dotnet { get; } =
        Path.GetFullPath(
            Path.Combine(
                RuntimeEnvironment.GetRuntimeDirectory(),
                "../../..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );

    public static string Hook { get; } = Path.Combine(AppContext.BaseDirectory, "UqNotebooks.KernelHook.dll");

    /// <param name="assembly">The entry assembly of .NET Interactive.</param>
    /// <param name="folder">The folder that cells run in.</param>
    /// <param name="audience">Whom the cells are run for.</param>
    /// <param name="lifeline">The handle of a pipe whose closing ends the process.</param>
    public static ProcessStartInfo Command(string assembly, string folder, Audience audience, string lifeline)
    {
        string program = PrecompiledCopy.Fastest(assembly);

        // "[vscode]" makes it pass requests for input to us. It does that unasked in Codespaces, so all places agree.
        string[] arguments = [program, "[vscode]", "stdio", "--default-kernel", "csharp", "--working-dir", folder];
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var command = new ProcessStartInfo(Dotnet, arguments)
        {
            WorkingDirectory = folder,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            StandardErrorEncoding = utf8,
        };
        command.Environment["DOTNET_STARTUP_HOOKS"] = Hook;
        command.Environment["UQNOTEBOOKS_LIFELINE"] = lifeline;
        command.Environment["UQNOTEBOOKS_FIGURES"] = audience == Audience.Command ? "json" : "live";
        foreach ((string name, string value) in Defaults)
        {
            command.Environment.TryAdd(name, value);
        }

        return command;
    }

    /// <summary>The code that runs before the first cell. A function that it declares hides an imported one.</summary>
    public static string Prelude =>
        $"""
            #r "{Hook.Replace('\\', '/')}"
            using static UqNotebooks.KernelHook.Prompts;

            /// <summary>Shows a value from the middle of a cell. Call Update on the result to change it.</summary>
            static Microsoft.DotNet.Interactive.Formatting.DisplayedValue display(
                object value, params string[] mimeTypes) =>
                UqNotebooks.KernelHook.Displays.Show(value, mimeTypes);

            /// <summary>Shows a value from the middle of a cell. Call Update on the result to change it.</summary>
            static Microsoft.DotNet.Interactive.Formatting.DisplayedValue Display(
                this object value, params string[] mimeTypes) =>
                UqNotebooks.KernelHook.Displays.Show(value, mimeTypes);

            UqNotebooks.KernelHook.Hook.Attach();
            """;
}
