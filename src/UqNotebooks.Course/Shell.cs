using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Unicode;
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
        string path = UserSettings.Variable("PATH") ?? "";
        string[] folders = path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat"] : [""];
        IEnumerable<string> candidates =
            from name in names
            from folder in folders
            from ending in endings
            select Path.Combine(folder, name + ending);
        return candidates.FirstOrDefault(File.Exists);
    }

    public static ProcessStartInfo Command(string folder, string program, params IEnumerable<string> arguments) =>
        new(program, arguments) { WorkingDirectory = folder };

    /// <summary>
    /// Runs a program to its end and returns all that it printed. Cancelling stops it and its children.
    /// </summary>
    public static async Task<(int ExitCode, string Output)> CaptureAsync(
        ProcessStartInfo command,
        CancellationToken cancellation,
        bool lowPriority = false
    )
    {
        command.RedirectStandardInput = true;
        command.RedirectStandardOutput = true;
        command.RedirectStandardError = true;

        // MSBuild's worker nodes outlive a build, and would hold our pipes open.
        command.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using Process process = Process.Start(command)!;
        if (lowPriority)
        {
            LowerPriority(process);
        }

        process.StandardInput.Close();
        Task<string> output = ReadAsync(process.StandardOutput.BaseStream, cancellation);
        Task<string> errors = ReadAsync(process.StandardError.BaseStream, cancellation);
        int exitCode = await WaitAsync(process, cancellation);
        return (exitCode, (await output + await errors).Trim());
    }

    /// <summary>Runs dotnet, and turns a failure into a message that ends with its output.</summary>
    public static async Task<string> DotnetAsync(
        string folder,
        string[] arguments,
        string failure,
        CancellationToken cancellation
    )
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

    /// <summary>
    /// Some programs write UTF-8 and some the console's code page; on Windows, dotnet chooses by the system's language.
    /// Accented text in a code page is almost never valid UTF-8, so the bytes tell which it was.
    /// </summary>
    public static string Decode(byte[] output, Encoding console) =>
        (Utf8.IsValid(output) ? Encoding.UTF8 : console).GetString(output);

    private static void LowerPriority(Process process)
    {
        try
        {
            process.PriorityClass = ProcessPriorityClass.BelowNormal;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has ended already, or has a lower priority still.
        }
    }

    private static async Task<string> ReadAsync(Stream stream, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();
        await stream.CopyToAsync(bytes, cancellation);
        return Decode(bytes.ToArray(), Console.OutputEncoding);
    }
}
