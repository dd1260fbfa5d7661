using System.Diagnostics;
using UqNotebooks.Course.Precompiling;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course.Tests;

[Collection(RunningKernel.Shared)]
public class PrecompiledKernelTests(RunningKernel kernel)
{
    private const string WhichProgram = "Environment.GetCommandLineArgs()[0]";

    [Fact]
    public async Task The_kernel_starts_the_copy_unless_that_is_turned_off()
    {
        PrecompiledCopy copy = await CopyAsync();
        Assert.All(Parts.All, part => Assert.True(File.Exists(Path.Combine(copy.Folder, part)), part));
        Assert.Equal(copy.Assembly, kernel.Client.Run(WhichProgram).Value);

        using JupyterClient client = kernel.StartAnother((PrecompiledCopy.Switch, "0"));
        Assert.Equal(copy.Original, client.Run(WhichProgram).Value);
    }

    [Fact]
    public async Task The_kernel_passes_over_a_damaged_copy()
    {
        PrecompiledCopy copy = await CopyAsync();
        string cache = Path.Combine(kernel.Course.JupyterData, "cache");
        string folder = Path.Combine(cache, "uqnotebooks", PrecompiledCopy.Platform, Path.GetFileName(copy.Folder));
        PrecompiledCopy damaged = copy with { Folder = folder };
        AtomicFile.Write(damaged.Assembly, "torn");
        File.Copy(copy.Inventory, damaged.Inventory);

        using JupyterClient client = kernel.StartAnother(("XDG_CACHE_HOME", cache));
        Assert.Equal(copy.Original, client.Run(WhichProgram).Value);
    }

    [Fact]
    public async Task Without_the_package_setup_succeeds_and_a_short_run_never_asks_for_it()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-any", "1");
        const string NoSources = "<configuration><packageSources><clear /></packageSources></configuration>";
        AtomicFile.Write(Path.Combine(course.Folder.Root, "nuget.config"), NoSources);
        string cache = Path.Combine(course.JupyterData, "cache");
        Task<string> RunAsync(string verb)
        {
            ProcessStartInfo command = course.Command(verb);
            command.Environment["XDG_CACHE_HOME"] = cache;
            return Wait.ForSuccessAsync(command);
        }

        await RunAsync("check");

        // PowerShell, which .NET Interactive starts, makes a folder of its own there.
        Assert.False(Directory.Exists(Path.Combine(cache, "uqnotebooks")));
        Assert.Matches(@"Registered[\s\S]*start more slowly\. NuGet did not supply", await RunAsync("setup"));
    }

    private static async Task<PrecompiledCopy> CopyAsync()
    {
        PrecompiledCopy? copy = PrecompiledCopy.Of((await Repository.RunnerAsync()).Tool.Assembly);
        Assert.True(copy is { IsIntact: true }, "This test needs precompiling to be on, and once a network.");
        return copy;
    }
}
