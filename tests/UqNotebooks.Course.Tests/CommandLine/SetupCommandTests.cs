using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Tests;

public class SetupCommandTests
{
    private const string FirstSpec = """
        {
          "argv": [
            "/old/dotnet",
            "/old/microsoft.dotnet-interactive/1.0.712001/tools/net10.0/any/Microsoft.DotNet.Interactive.App.dll",
            "jupyter",
            "--default-kernel",
            "csharp",
            "--http-local-only",
            "{connection_file}"
          ],
          "display_name": "C# (UqNotebooks)",
          "language": "C#",
          "env": {
            "DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT": "1",
            "DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE": "1",
            "DOTNET_TieredPGO": "0",
            "DOTNET_gcServer": "0",
            "Logging__LogLevel__Default": "Warning"
          }
        }
        """;

    [Fact]
    public async Task Setup_registers_the_kernel_and_replaces_another_only_when_asked()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-any", "1");
        string spec = course.KernelSpec;
        Assert.Contains("Registered", await Wait.ForSuccessAsync(course.Command("setup")), StringComparison.Ordinal);
        Assert.Contains(
            "already registered",
            await Wait.ForSuccessAsync(course.Command("setup")),
            StringComparison.Ordinal
        );

        await File.WriteAllTextAsync(spec, "{\"mine\": true}");
        Assert.Contains(
            "--replace-kernel",
            await Wait.ForSuccessAsync(course.Command("setup")),
            StringComparison.Ordinal
        );
        Assert.Equal("{\"mine\": true}", await File.ReadAllTextAsync(spec));

        await Wait.ForSuccessAsync(course.Command("setup", "--replace-kernel"));
        Assert.Contains("UqNotebooks.Kernel.dll", await File.ReadAllTextAsync(spec), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "", true, false)]
    [InlineData("\n", "\r\n", true, false)]
    [InlineData("\"Warning\"", "\"Debug\"", false, true)]
    [InlineData("\"--http-local-only\",", "", false, true)]
    [InlineData("C# (UqNotebooks)", "Mine", false, true)]
    [InlineData("/old/dotnet", "/old/wrapper", false, true)]
    [InlineData("\"jupyter\",", "\"stdio\",", false, false)]
    [InlineData("{\n", "", false, false)]
    public async Task The_first_releases_kernelspec_is_upgraded_unless_it_was_edited(
        string original,
        string edit,
        bool upgraded,
        bool warned
    )
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-any", "1");
        string spec = original == "" ? FirstSpec : FirstSpec.Replace(original, edit, StringComparison.Ordinal);
        AtomicFile.Write(course.KernelSpec, spec);
        string output = await Wait.ForSuccessAsync(course.Command("setup"));
        Assert.Equal(upgraded, await File.ReadAllTextAsync(course.KernelSpec) != spec);
        Assert.Equal(warned, output.Contains("HTTP port with no password", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Its_own_kernelspec_follows_a_moved_SDK_but_is_kept_once_edited()
    {
        using ScratchCourse course = await ScratchCourse.CreateWithKernelAsync();
        string written = await File.ReadAllTextAsync(course.KernelSpec);
        Assert.DoesNotContain(Repository.Course.Root, written, StringComparison.Ordinal);

        JsonObject moved = JsonNode.Parse(written)!.AsObject();
        moved["argv"]![0] = "/old/dotnet";
        await File.WriteAllTextAsync(course.KernelSpec, Jupyter.ExistingSpec.Sealed(moved).ToJsonString());
        await Wait.ForSuccessAsync(course.Command("setup"));
        Assert.Equal(written, await File.ReadAllTextAsync(course.KernelSpec));

        string edited = written.Replace("C# (UqNotebooks)", "Mine", StringComparison.Ordinal);
        await File.WriteAllTextAsync(course.KernelSpec, edited);
        Assert.DoesNotContain("Warning", await Wait.ForSuccessAsync(course.Command("setup")), StringComparison.Ordinal);
        Assert.Equal(edited, await File.ReadAllTextAsync(course.KernelSpec));
    }

    [Needs(Tool.Unix)]
    public async Task A_JupyterLab_older_than_4_5_is_told_to_upgrade()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-any", "1");
        foreach ((string version, bool warned) in new[] { ("4.4.10", true), ("4.5.0", false), ("4.10.0rc1", false) })
        {
            var command = course.Command("jupyter");
            command.Environment["PATH"] = course.OnlyProgram("jupyter-lab", $"echo {version}");
            string output = await Wait.ForSuccessAsync(command);
            Assert.Equal(warned, output.Contains("needs JupyterLab 4.5 or later", StringComparison.Ordinal));
        }
    }

    [Fact]
    public async Task Without_Jupyter_the_command_says_how_to_install_it()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-any", "1");
        var command = course.Command("jupyter");
        command.Environment["PATH"] = course.Folder.Root;
        (int exitCode, string output) = await Wait.ForExitAsync(command);
        Assert.Equal(1, exitCode);
        Assert.Contains("install jupyterlab", output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_dev_container_prepares_in_a_prebuild_for_a_user_who_is_not_root()
    {
        JsonNode container = JsonNode.Parse(
            File.ReadAllText(Path.Combine(Repository.Course.Root, ".devcontainer", "devcontainer.json"))
        )!;
        Assert.Equal("vscode", (string?)container["remoteUser"]);
        Assert.True(File.Exists(Path.Combine(Repository.Course.Root, (string)container["updateContentCommand"]![1]!)));
        Assert.Equal(
            ["ms-toolsai.jupyter"],
            container["customizations"]!["vscode"]!["extensions"]!.AsArray().GetValues<string>()
        );
    }
}
