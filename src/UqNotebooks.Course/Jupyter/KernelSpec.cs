using System.Text.Json;
using System.Text.Json.Nodes;
using UqNotebooks.Course.Kernel;

namespace UqNotebooks.Course.Jupyter;

/// <summary>The file that tells Jupyter and VS Code how to start the course's kernel.</summary>
internal static class KernelSpec
{
    public const string Name = "uqnotebooks";
    public const string DisplayName = "C# (UqNotebooks)";

    private const string PortWarning =
        "Warning: that kernelspec starts .NET Interactive's own Jupyter mode. It opens an HTTP port with no password, "
        + "through which a web page that you visit can run code as you.";

    /// <summary>Jupyter's data folder for this user, by the rules of <c>jupyter_core.paths</c>.</summary>
    private static string DataFolder()
    {
        if (UserSettings.Variable("JUPYTER_DATA_DIR") is { } chosen)
        {
            return chosen;
        }

        if (OperatingSystem.IsWindows())
        {
            return Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "jupyter");
        }

        if (OperatingSystem.IsMacOS())
        {
            return Path.Combine(UserSettings.Home, "Library", "Jupyter");
        }

        string data = UserSettings.Variable("XDG_DATA_HOME") ?? Path.Combine(UserSettings.Home, ".local", "share");
        return Path.Combine(data, "jupyter");
    }

    /// <summary>
    /// Installs the kernel for this user. A <c>kernel.json</c> that the user edited is kept, unless asked.
    /// </summary>
    /// <returns>What was done, in words.</returns>
    public static string Register(CourseFolder course, KernelTool tool, bool replace)
    {
        string folder = Path.GetFullPath(Path.Combine(DataFolder(), "kernels", Name));
        string path = Path.Combine(folder, "kernel.json");
        bool changed = KernelFiles.Install(course, folder);
        ExistingSpec? existing = File.Exists(path) ? new(File.ReadAllText(path)) : null;
        if (existing is { IsUnedited: false } && !replace)
        {
            string kept = $"Kept {path}, which has been edited. To replace it, run \"setup --replace-kernel\".";
            return existing.OpensPort ? $"{kept}\n{PortWarning}" : kept;
        }

        string text = Describe(folder, tool).ToJsonString(new JsonSerializerOptions { WriteIndented = true });
        changed |= AtomicFile.Write(path, text + "\n");
        if (existing is null)
        {
            return $"Registered the Jupyter kernel \"{DisplayName}\" in {path}.";
        }

        if (!changed)
        {
            return $"The Jupyter kernel \"{DisplayName}\" was already registered.";
        }

        string done = existing.IsUnedited ? "Upgraded" : "Replaced";
        return $"{done} the Jupyter kernel \"{DisplayName}\" in {path}. Restart any open kernel to use it.";
    }

    private static JsonObject Describe(string folder, KernelTool tool)
    {
        string program = Path.Combine(folder, KernelFiles.Program);
        return ExistingSpec.Sealed(
            new()
            {
                ["argv"] = new JsonArray(Shell.Dotnet, program, "--interactive", tool.Assembly, "{connection_file}"),
                ["display_name"] = DisplayName,
                ["language"] = "C#",

                // A message, unlike a signal, also works on Windows and in a script's background job.
                ["interrupt_mode"] = "message",
            }
        );
    }
}
