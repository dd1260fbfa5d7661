using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Kernel;

/// <summary>The .NET Interactive kernel, at the version that the course's tool manifest pins.</summary>
/// <param name="Assembly">
/// Its entry assembly in the NuGet cache. Started directly, it works from any folder and is a single process.
/// </param>
internal sealed record KernelTool(string Assembly)
{
    private const string Package = "microsoft.dotnet-interactive";

    /// <summary>Finds the kernel, and downloads it only if it is absent.</summary>
    public static async Task<KernelTool> RestoreAsync(CourseFolder course, CancellationToken cancellation)
    {
        string manifest = Path.Combine(course.Root, ".config", "dotnet-tools.json");
        JsonNode? pin = JsonNode.Parse(await File.ReadAllTextAsync(manifest, cancellation))?["tools"]?[Package];
        if (pin?["version"]?.ToString() is not { } version)
        {
            throw new CourseException(
                $"{manifest} does not pin {Package}. Restore that file from a fresh copy of the course."
            );
        }

        string withinCache = Path.Combine(
            Package,
            version,
            "tools",
            "net10.0",
            "any",
            "Microsoft.DotNet.Interactive.App.dll"
        );

        // NuGet is asked only as a last resort, since a console's code page may be unable to spell the user's name.
        string usual = Path.Combine(UsualCache(), withinCache);
        if (File.Exists(usual))
        {
            return new(usual);
        }

        string configured = Path.Combine(await ConfiguredCacheAsync(course, cancellation), withinCache);
        if (!File.Exists(configured))
        {
            await DownloadAsync(course, pin, cancellation);
        }

        string? assembly = new[] { usual, configured }.FirstOrDefault(File.Exists);
        if (assembly is null)
        {
            throw new CourseException(
                $"The kernel is not at {configured}. Run \"dotnet tool restore\" in {course.Root} to see why."
            );
        }

        return new(assembly);
    }

    /// <summary>Restores the kernel alone. The course's manifest also pins tools that only authors need.</summary>
    private static async Task DownloadAsync(CourseFolder course, JsonNode pin, CancellationToken cancellation)
    {
        var tools = new JsonObject { [Package] = pin.DeepClone() };
        string manifest = Path.Combine(course.Root, ".course", "dotnet-tools.json");
        AtomicFile.Write(
            manifest,
            new JsonObject
            {
                ["version"] = 1,
                ["isRoot"] = true,
                ["tools"] = tools,
            }.ToJsonString()
        );

        const string Failure = "The kernel could not be downloaded. The first run needs a network:";
        await Shell.DotnetAsync(course.Root, ["tool", "restore", "--tool-manifest", manifest], Failure, cancellation);
    }

    private static string UsualCache() =>
        Path.GetFullPath(
            UserSettings.Variable("NUGET_PACKAGES") ?? Path.Combine(UserSettings.Home, ".nuget", "packages")
        );

    /// <summary>A nuget.config may move the cache.</summary>
    private static async Task<string> ConfiguredCacheAsync(CourseFolder course, CancellationToken cancellation)
    {
        string[] question = ["nuget", "locals", "global-packages", "--list", "--force-english-output"];
        string listing = await Shell.DotnetAsync(
            course.Root,
            question,
            "NuGet's package folder was not found:",
            cancellation
        );
        return listing.Split("global-packages:")[^1].Split('\n')[0].Trim();
    }
}
