using System.Diagnostics;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace UqNotebooks.Kernel.Interactive;

/// <summary>
/// A copy of .NET Interactive, in the user's cache, whose C# compiler is already machine code. The command makes it.
/// No kernelspec names it: it is looked for at each start, so that losing it costs only time.
/// </summary>
/// <param name="Original">The entry assembly of .NET Interactive, in NuGet's folder.</param>
/// <param name="Folder">Where the copy is, or would be.</param>
internal sealed record PrecompiledCopy(string Original, string Folder)
{
    /// <summary>The environment variable that turns precompiling off, when it is 0.</summary>
    public const string Switch = "UQNOTEBOOKS_PRECOMPILE";

    /// <summary>How the name of every copy's folder begins.</summary>
    public const string Prefix = "interactive-";

    /// <summary>This system and processor, as NuGet's packages name them.</summary>
    public static string Platform => $"{SystemName()}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();

    /// <summary>The copy's entry assembly.</summary>
    public string Assembly => Path.Combine(Folder, Path.GetFileName(Original));

    /// <summary>The file that holds what <see cref="Describe"/> gave when the copy was last written.</summary>
    public string Inventory => Path.Combine(Folder, "inventory.txt");

    /// <summary>Whether each file still has the length and the date that it was made with.</summary>
    public bool IsIntact
    {
        get
        {
            try
            {
                string recorded = File.ReadAllText(Inventory);
                IEnumerable<string> lines = recorded.Split('\n').SkipLast(1);
                return recorded == Describe([.. lines.Select(line => line.Split('\t')[0])]);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                return false;
            }
        }
    }

    /// <summary>The entry assembly that starts soonest: the copy's if it is intact, and else the original.</summary>
    public static string Fastest(string original) => Of(original) is { IsIntact: true } copy ? copy.Assembly : original;

    /// <returns>The copy for this tool, runtime and platform, made or not; or null if there is to be none.</returns>
    public static PrecompiledCopy? Of(string original)
    {
        string cache = UserCache();
        bool isOff = Environment.GetEnvironmentVariable(Switch) == "0";
        if (isOff || !Path.IsPathRooted(cache) || VersionOf(original) is not { Length: > 0 } version)
        {
            return null;
        }

        string name = $"{Prefix}{version}-runtime-{Environment.Version}";
        return new(original, Path.Combine(cache, "uqnotebooks", Platform, name));
    }

    /// <summary>A line for each file, and then their number, which an inventory that was cut short lacks.</summary>
    /// <param name="files">Paths within the copy.</param>
    public string Describe(string[] files)
    {
        string total = Invariant($"{files.Length} files");
        return string.Join('\n', files.Select(DescribeFile).Append(total));
    }

    /// <summary>The date is in whole seconds, which is all that a container's image keeps.</summary>
    private string DescribeFile(string file)
    {
        var found = new FileInfo(Path.Combine(Folder, file));
        long seconds = found.LastWriteTimeUtc.Ticks / TimeSpan.TicksPerSecond;
        return Invariant($"{file}\t{found.Length}\t{seconds}");
    }

    private static string? VersionOf(string assembly)
    {
        try
        {
            return FileVersionInfo.GetVersionInfo(assembly).FileVersion;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private static string UserCache()
    {
        static string Known(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen)
        {
            return chosen;
        }

        if (OperatingSystem.IsWindows())
        {
            return Known(Environment.SpecialFolder.LocalApplicationData);
        }

        string home = Known(Environment.SpecialFolder.UserProfile);
        return OperatingSystem.IsMacOS() ? Path.Combine(home, "Library", "Caches") : Path.Combine(home, ".cache");
    }

    /// <summary>A Linux distribution's own build of .NET gives its own name, for which there are no packages.</summary>
    private static string SystemName()
    {
        if (OperatingSystem.IsWindows())
        {
            return "win";
        }

        if (OperatingSystem.IsMacOS())
        {
            return "osx";
        }

        string build = RuntimeInformation.RuntimeIdentifier;
        return build.Contains("musl") || build.Contains("alpine") ? "linux-musl" : "linux";
    }
}
