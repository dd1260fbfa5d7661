using System.Diagnostics;
using System.Text;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course;

/// <summary>Finds and runs other programs.</summary>
internal static class Shell
{
    /// <summary>The dotnet host of the runtime that is running this command.</summary>
    public static string Dotnet => InteractiveStart.Dotnet;

    /// <summary>The first of the programs that is on PATH.</summary>
    public static string? Find(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat"] : [""];
        return (from name in names from folder in folders from ending in endings select Path.Combine(folder, name + ending)).FirstOrDefault(File.Exists);
    }

    public static ProcessStartInfo Command(string folder, string program, params IEnumerable<string> arguments) =>
        new(program, arguments) { WorkingDirectory = folder };

    /// <summary>Runs a program to its end and returns all that it printed. Cancelling stops it and its children.</summary>
    public static async Task<(int ExitCode, string Output)> CaptureAsync(ProcessStartInfo command, CancellationToken cancellation)
    {
        command.RedirectStandardInput = command.RedirectStandardOutput = command.RedirectStandardError = true;

        // Left alone, the output is read in the console's code page, which garbles a path such as C:\Users\José.
        command.StandardOutputEncoding = command.StandardErrorEncoding = Encoding.UTF8;
        command.Environment["DOTNET_CLI_FORCE_UTF8_ENCODING"] = "1";
        command.Environment["PYTHONIOENCODING"] = "utf-8";

        // MSBuild's worker nodes outlive a build, and would hold our pipes open.
        command.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using Process process = Process.Start(command)!;
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(cancellation), errors = process.StandardError.ReadToEndAsync(cancellation);
        int exitCode = await WaitAsync(process, cancellation);
        return (exitCode, (await output + await errors).Trim());
    }

    /// <summary>Runs dotnet, and turns a failure into a message that ends with its output.</summary>
    public static async Task<string> DotnetAsync(string folder, string[] arguments, string failure, CancellationToken cancellation)
    {
        (int exitCode, string output) = await CaptureAsync(Command(folder, Dotnet, arguments), cancellation);
        return exitCode == 0 ? output : throw new CourseException($"{failure}\n{output}");
    }

    public static async Task<int> WaitAsync(Process process, CancellationToken cancellation)
    {
        try
        {
            await process.WaitForExitAsync(cancellation);
            return process.ExitCode;
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
