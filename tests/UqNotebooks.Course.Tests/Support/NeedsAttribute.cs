using UqNotebooks.Course.Publishing;

namespace UqNotebooks.Course.Tests;

internal enum Tool
{
    Chromium,
    Nbclient,
    ClassicNotebook,
    JupyterServer,
    KernelTest,
    Rigs,
    Unix,
    Git,
    History,
}

/// <summary>A test that is skipped, with the reason, where a tool is absent. CI counts a skip as a failure.</summary>
internal sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params Tool[] tools) =>
        Skip = tools.Select(Absence).FirstOrDefault(reason => reason is not null);

    /// <summary>A Python that can import nbclient. Debian installs it for the system's Python only.</summary>
    public static string? Python { get; } =
        new[] { "/usr/bin/python3", Shell.Find("python3"), Shell.Find("python") }.FirstOrDefault(python =>
            File.Exists(python) && Ask(python, "-c", "import nbclient").ExitCode == 0
        );

    private static bool HasClassicNotebook { get; } =
        Shell.Find("jupyter-notebook") is { } server
        && Ask(server, "--version").Output.StartsWith("6.", StringComparison.Ordinal);

    private static string? Absence(Tool tool) =>
        tool switch
        {
            Tool.Chromium when Chromium.Executable is null => Chromium.Missing,
            Tool.Git when Shell.Find("git") is null || !Path.Exists(Path.Combine(Repository.Course.Root, ".git")) =>
                "This needs git, and the course in a git checkout.",
            Tool.Nbclient when Python is null => "No Python here can import nbclient.",
            Tool.ClassicNotebook when !HasClassicNotebook =>
                "This drives the page of Jupyter Notebook 6, which is not on PATH.",
            Tool.JupyterServer when Shell.Find("jupyter-server") is null => "jupyter-server is not on PATH.",
            Tool.KernelTest when Python is null || Ask(Python, "-c", "import jupyter_kernel_test").ExitCode != 0 =>
                "No Python here can import both nbclient and jupyter_kernel_test.",
            Tool.Rigs when !Rig.IsInstalled => "Real JupyterLab and VS Code are not installed. Run .ci/install-tools.",
            Tool.History when Absence(Tool.Git) is not null || !HasCommit(ReleaseTests.FirstRelease) =>
                "This needs a git checkout with the course's whole history.",
            Tool.Unix when OperatingSystem.IsWindows() => "This needs Unix signals or tools.",
            _ => null,
        };

    private static bool HasCommit(string commit) =>
        Ask("git", "-C", Repository.Course.Root, "cat-file", "-e", commit).ExitCode == 0;

    private static (int ExitCode, string Output) Ask(string program, params string[] arguments) =>
        Task.Run(() => Wait.ForExitAsync(Shell.Command(Path.GetTempPath(), program, arguments)))
            .GetAwaiter()
            .GetResult();
}
