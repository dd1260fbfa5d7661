using System.Diagnostics;
using System.Runtime.InteropServices;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course.Precompiling;

/// <summary>The ReadyToRun compiler, which adds machine code to an assembly.</summary>
/// <param name="Program">Its executable.</param>
internal sealed record Crossgen(string Program)
{
    /// <summary>The package is 12 MB. A network that swallows requests must not hold the course up for long.</summary>
    private static readonly TimeSpan DownloadLimit = TimeSpan.FromMinutes(1);

    private static readonly TimeSpan CompileLimit = TimeSpan.FromMinutes(10);

    /// <summary>Has NuGet put the compiler for this runtime and platform in a folder, not its shared one.</summary>
    /// <exception cref="CourseException">There is no network, or no such package.</exception>
    public static async Task<Crossgen> DownloadAsync(CourseFolder course, string folder, CancellationToken cancellation)
    {
        string package = $"microsoft.netcore.app.crossgen2.{PrecompiledCopy.Platform}";
        string version = Environment.Version.ToString();
        string project = Path.Combine(folder, "download.csproj");
        AtomicFile.Write(
            project,
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <DisableImplicitFrameworkReferences>true</DisableImplicitFrameworkReferences>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageDownload Include="{package}" Version="[{version}]" />
              </ItemGroup>
            </Project>
            """
        );

        // MSBuild reads these as properties. On its command line, a comma in a path would split the path.
        ProcessStartInfo restore = Shell.Command(course.Root, Shell.Dotnet, "restore", project);
        restore.Environment["RestorePackagesPath"] = folder;
        restore.Environment["RestoreRootConfigDirectory"] = course.Root;
        restore.Environment["ImportDirectoryBuildProps"] = "false";
        restore.Environment["ImportDirectoryBuildTargets"] = "false";
        restore.Environment["ImportDirectoryPackagesProps"] = "false";
        await RunAsync(restore, DownloadLimit, "NuGet did not supply the ReadyToRun compiler.", cancellation);

        string program = OperatingSystem.IsWindows() ? "crossgen2.exe" : "crossgen2";
        return new(Path.Combine(folder, package, version, "tools", program));
    }

    /// <summary>
    /// Compiles an assembly whose references are in a folder or in the runtime. The code assumes nothing of their
    /// insides, and no more of the processor than .NET does, so the cache can move between machines.
    /// </summary>
    public Task CompileAsync(string assembly, string references, string output, CancellationToken cancellation)
    {
        string[] arguments =
        [
            assembly,
            "--optimize",
            "--out",
            output,
            "--reference",
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll"),
            "--reference",
            Path.Combine(references, "*.dll"),
        ];
        string failure = $"The ReadyToRun compiler failed on {Path.GetFileName(assembly)}.";
        return RunAsync(Shell.Command(references, Program, arguments), CompileLimit, failure, cancellation);
    }

    private static async Task RunAsync(
        ProcessStartInfo command,
        TimeSpan limit,
        string failure,
        CancellationToken cancellation
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(limit);
        try
        {
            (int exitCode, _) = await Shell.CaptureAsync(command, deadline.Token, lowPriority: true);
            if (exitCode != 0)
            {
                // Ctrl+C also reaches the program, which then fails.
                cancellation.ThrowIfCancellationRequested();
                throw new CourseException(failure);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new CourseException(failure);
        }
    }
}
