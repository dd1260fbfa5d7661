using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Kernel;

/// <summary>The .NET Interactive kernel, at the version that the course's tool manifest pins.</summary>
/// <param name="Assembly">Its entry assembly in the NuGet cache. Started directly, it works from any folder and is a single process.</param>
internal sealed record KernelTool(string Assembly)
{
    private const string Package = "microsoft.dotnet-interactive";

    /// <summary>Finds the kernel, and downloads it only if it is absent.</summary>
    public static async Task<KernelTool> RestoreAsync(CourseFolder course, CancellationToken cancellation)
    {
        string manifest = Path.Combine(course.Root, ".config", "dotnet-tools.json");
        string version = (string?)JsonNode.Parse(await File.ReadAllTextAsync(manifest, cancellation))?["tools"]?[Package]?["version"]
            ?? throw new CourseException($"{manifest} does not pin {Package}. Restore that file from a fresh copy of the course.");
        string listing = await Shell.DotnetAsync(course.Root, ["nuget", "locals", "global-packages", "--list", "--force-english-output"], "NuGet's package folder was not found:", cancellation);
        string packages = listing.Split("global-packages:")[^1].Split('\n')[0].Trim();
        string assembly = Path.Combine(packages, Package, version, "tools", "net10.0", "any", "Microsoft.DotNet.Interactive.App.dll");
        if (!File.Exists(assembly))
        {
            await Shell.DotnetAsync(course.Root, ["tool", "restore"], "The kernel could not be downloaded. The first run needs a network:", cancellation);
        }

        return File.Exists(assembly) ? new(assembly) : throw new CourseException($"The kernel is not at {assembly}. Run \"dotnet tool restore\" in {course.Root} to see why.");
    }
}
