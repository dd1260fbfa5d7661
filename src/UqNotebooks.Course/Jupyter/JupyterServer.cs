using System.Diagnostics;
using System.Text.RegularExpressions;

namespace UqNotebooks.Course.Jupyter;

/// <summary>An installed JupyterLab or Jupyter Notebook.</summary>
internal static partial class JupyterServer
{
    public const string Missing =
        "Neither JupyterLab nor Jupyter Notebook is on PATH. "
        + "Install one with \"pipx install jupyterlab\" or \"pip install jupyterlab\" "
        + "(on Debian or Ubuntu, \"sudo apt install jupyter-notebook\"), or open the notebooks in VS Code.";

    private static readonly Version LeastLab = new(4, 5);

    public static string? Executable => Shell.Find("jupyter-lab", "jupyter-notebook");

    /// <summary>Serves the course until the user stops it.</summary>
    public static async Task<int> RunAsync(CourseFolder course, string[] arguments, CancellationToken cancellation)
    {
        string program = Executable ?? throw new CourseException(Missing);
        bool isLab = Path.GetFileNameWithoutExtension(program) == "jupyter-lab";
        Version? version = await VersionAsync(program, cancellation);
        if (isLab && version is not null && version < LeastLab)
        {
            await Console.Error.WriteLineAsync(
                $"Warning: the course needs JupyterLab {LeastLab} or later, and {program} is {version}. "
                    + "Upgrade it with \"pipx upgrade jupyterlab\" or \"pip install --upgrade jupyterlab\"."
            );
        }

        string application = !isLab && version?.Major < 7 ? "NotebookApp" : "ServerApp";
        IEnumerable<string> forwarding = Codespace.Current?.Arguments(application, arguments) ?? [];

        // Served from the root, so that a lesson's links to the manual work.
        string[] all = [$"--notebook-dir={course.Root}", .. forwarding, .. arguments, course.Lessons()[0]];
        using Process server = Process.Start(Shell.Command(course.Root, program, all))!;

        // Ctrl+C reaches the server too, and it asks whether to stop; a second request stops it and its kernels in good
        // order.
        await using CancellationTokenRegistration stop = cancellation.Register(() => AskToStop(server));
        await server.WaitForExitAsync(CancellationToken.None);
        return server.ExitCode;
    }

    /// <returns>The program's version, or null if it does not give one.</returns>
    private static async Task<Version?> VersionAsync(string program, CancellationToken cancellation)
    {
        (_, string output) = await Shell.CaptureAsync(
            Shell.Command(Path.GetTempPath(), program, "--version"),
            cancellation
        );
        return Version.TryParse(VersionNumber().Match(output).Value, out Version? version) ? version : null;
    }

    private static void AskToStop(Process server)
    {
        if (!OperatingSystem.IsWindows())
        {
            using Process signal = Process.Start(
                "/bin/sh",
                ["-c", FormattableString.Invariant($"kill -TERM {server.Id} 2>/dev/null")]
            );
        }
    }

    [GeneratedRegex(@"^\d+\.\d+(\.\d+)?", RegexOptions.Multiline)]
    private static partial Regex VersionNumber();
}
